"""`paradigms`, in Python and on the command line."""

import itertools
import json

import numpy
import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError, Lexicon, as_records, degree, kernel, paradigms
from analogy_fst.display.tag_tables import tag_table
from analogy_fst.grouping.paradigms.links import WEIGHTS, LinkEvidence
from analogy_fst.morphology.stems import cuttings
from tests.common import ROOT, lexicons

SAMPLE = ROOT / "examples" / "words.txt"
STEMS = [
    "katub",
    "qetil",
    "doras",
    "fihem",
    "sukor",
    "nizal",
    "lubes",
    "rokib",
    "hasem",
    "gesul",
    "bidor",
    "mulak",
]
#: Made-up languages: a form for each cell, with digits for the letters of the stem.
LANGUAGES = {
    "suffixes": "12345 12345im 12345ot 12345ak",
    "prefixes": "12345 mi12345 to12345 ya12345",
    "both ends": "12345 12345im ya12345 ya12345im ti12345 ti12345im",
    "infixes": "12345 1um2345 1in2345",
    "vowel patterns": "1a3a5 1i3u5 1o3e5 1a3a5u 1i3u5u",
}


def conjugated(patterns):
    return [
        sorted(patterns.translate(str.maketrans("12345", stem)).split()) for stem in sorted(STEMS)
    ]


@pytest.mark.parametrize("language", LANGUAGES)
def test_each_kind_of_morphology_gives_one_class(language):
    lexemes = conjugated(LANGUAGES[language])
    found = paradigms(itertools.chain(*lexemes))
    assert sorted(list(one.forms) for one in found) == sorted(lexemes)
    [table] = found.tables()
    assert (len(table.stems), len(table.columns), table.saturation) == (12, len(lexemes[0]), 1)


def test_the_samples_classes():
    found = paradigms(SAMPLE)
    by_columns = {table.columns: table for table in found.tables()}
    assert "carr" in by_columns["*ied", "*ies", "*y", "*ying"].stems
    assert "wol" in by_columns["*f", "*ves"].stems
    assert found.of("marry") != found.of("mark")
    sizes = [table.size for table in found.tables() if table.number]
    assert sizes == sorted(sizes, reverse=True)
    assert [one.number for one in found] == list(range(1, len(found) + 1))


@pytest.mark.slow
def test_a_common_ending_that_all_forms_share_stays_in_the_stem(run):
    run("compile", "--lang", "es", "--top", 20_000, "-o", "es.fst")
    found = paradigms("es.fst")
    assert [found.of(word)[0].stem for word in ("ciudad", "tímido", "hablar")] == [
        "ciudad",
        "tímid",
        "habl",
    ]


def test_a_sparse_sample_of_large_paradigms_is_one_class():
    rng = numpy.random.default_rng(0)
    slots = ["", "ni", "yki", "nchik"], ["", "kuna"], ["", "ta", "pi", "man", "wan", "paq", "rayku"]
    endings = list(map("".join, itertools.product(*slots)))
    stems = [stem + "a" for stem in STEMS] + [stem[::-1] + "i" for stem in STEMS]
    words = [stem + ending for stem in stems for ending in rng.permutation(endings)[:18]]
    assert sorted(paradigms(words).tables()[0].stems) == sorted(stems)


@given(lexicons(most=30, longest=6), st.booleans())
def test_a_partition_with_true_analogies_and_true_tables(words, has_counts):
    words = words - {""}
    found = paradigms({word: len(word) for word in words} if has_counts else words)
    assert sorted(form for one in found for form in one.forms) == sorted(words)
    for one in found:
        for x, y, z, t in one.analogies:
            assert {z, t} <= set(one.forms) and {x, y} <= words - set(one.forms)
            assert degree(x, y, z, t, engine="lazy")
    for table in found.tables():
        assert table.number is None or len(table.paradigms) >= 2
        for one, cells, others in zip(table.paradigms, table.cells, table.others, strict=True):
            assert one.inflection_class == table.number
            assert sorted([*filter(None, cells), *others]) == list(one.forms)
            for column, cell in zip(table.columns, cells, strict=True):
                assert cell is None or cell == column.replace("*", "{}").format(
                    *one.stem.split("*")
                )


@given(st.lists(st.text("abc", min_size=1, max_size=7), min_size=1, max_size=6), st.booleans())
def test_every_cutting_spells_its_forms(forms, is_prefixing):
    for stem, frames in cuttings(forms, is_prefixing=is_prefixing):
        for form, frame in zip(forms, frames, strict=True):
            assert frame is None or frame.spell(stem) == form


@given(st.randoms(use_true_random=True))
def test_average_link_against_brute_force(random):
    size, threshold = 9, 0.2
    pairs = [pair for pair in itertools.combinations(range(size), 2) if random.random() < 0.4]
    weights = {pair: random.random() for pair in pairs}
    groups = [{item} for item in range(size)]

    def mean(two):
        cross = (tuple(sorted(pair)) for pair in itertools.product(*two))
        return sum(weights.get(pair, 0) for pair in cross) / (len(two[0]) * len(two[1]))

    while (
        len(groups) > 1
        and mean(two := max(itertools.combinations(groups, 2), key=mean)) > threshold
    ):
        groups = [group for group in groups if group not in two] + [two[0] | two[1]]
    first, second = numpy.array(pairs * 2, numpy.uint32).reshape(-1, 2).T.copy()
    repeated = numpy.array([*weights.values(), *[0.0] * len(pairs)], numpy.float32)
    assert kernel.average_link(size, first, second, repeated, threshold) == [
        next(min(group) for group in groups if item in group) for item in range(size)
    ]


def test_min_link_and_frequencies():
    assert len(paradigms(SAMPLE, min_link=1)) == len(Lexicon(SAMPLE))
    lexemes = conjugated(LANGUAGES["suffixes"])
    counts = {form: at + 1 for at, forms in enumerate(lexemes) for form in forms}
    assert list(paradigms(counts)[0].forms) == lexemes[-1]


def test_fill_scores_as_extend_does():
    [table] = paradigms(SAMPLE).tables(focus="climb", fill=True)
    at = table.columns.index("*s")
    assert (table.stems[0], table.cells[0][at], table.proposed[0][at]) == ("climb", None, "climbs")
    [proposal] = Lexicon(SAMPLE).extend(1, pattern="climbs")
    assert table.scores[0][at] == round(proposal.score, 3)
    assert as_records([table])[0]["*ed"] == "climbed"
    assert "<td" in table._repr_html_()


TAGGED = [
    (lemma, form, tags)
    for lemma, plural in [("cat", "cats"), ("dog", "dogs"), ("sheep", "sheep")]
    for form, tags in [(lemma, "N;SG"), (plural, "N;PL")]
]


def test_tagged_forms_are_laid_out_by_their_tags(run, write):
    table = paradigms(TAGGED).tables()[0]
    assert (table.tags, table.columns) == (("N;PL", "N;SG"), ("*s", "*"))
    assert table.cells[:2] == (("cats", "cat"), ("dogs", "dog"))
    assert "N;PL" in table._repr_html_()
    assert list(paradigms(pandas.DataFrame(TAGGED, columns=["lemma", "form", "tags"]))) == list(
        paradigms(TAGGED)
    )
    write("nouns.tsv", "".join("\t".join(row) + "\n" for row in TAGGED))
    assert "lemma  N;PL   N;SG\n" in run("paradigms", "nouns.tsv", "--format", "table").stdout
    assert run("paradigms", "nouns.tsv").stdout.count("sheep") == 1
    assert (
        run("paradigms", "nouns.tsv", "--focus", "sheep", "--format", "table").stdout.count("sheep")
        == 3
    )
    assert "lemma" not in run("paradigms", "nouns.tsv", "--columns", 2, "--format", "table").stdout


@given(
    st.sets(
        st.tuples(*map(st.sampled_from, (["", "NEG"], "123", ["SG", "PL", ""], ["PRS", "PST"])))
    )
)
def test_a_table_by_tags_shows_each_form_once(bundles):
    cells = {";".join(filter(None, tags)): f"<{at}>" for at, tags in enumerate(sorted(bundles))}
    text = tag_table("lemma", cells, 40)
    assert all(text.count(form) == 1 for form in cells.values())


def test_predict_shows_a_paradigm_as_a_table(run, write):
    endings = {"1;SG": "o", "2;SG": "as", "1;PL": "amos", "2;PL": "áis"}
    rows = [
        f"{stem}ar\t{stem}{sign}{ending}\tV;{tense};{tags}\n"
        for stem in ("cant", "bail")
        for tense, sign in [("PRS", ""), ("PST", "ab")]
        for tags, ending in endings.items()
    ]
    arguments = "predict", "inflect", "--train", write("train", "".join(rows)), "-"
    lines = run(*arguments, "--paradigm", "--format", "table", stdin="mirar\n").stdout.splitlines()
    assert (lines[0][:22], lines[3].split()) == (
        "mirar  V  (like cantar",
        ["PRS", "miro", "miras", "miramos", "miráis"],
    )
    assert "--paradigm" in run(*arguments, "--format", "table", stdin="mirar\n", status=2).stderr


WORDS = "walk\nwalks\nwalked\njump\njumps\njumped\nplay\nplays\nthe\n"


def test_each_format(run):
    def output(*options):
        return run("paradigms", "-", *options, stdin=WORDS).stdout

    assert output("--header").splitlines()[:2] == ["paradigm\tword", "1\tjump"]
    assert (
        output("--format", "text")
        == "jump\njumped\njumps\n\nwalk\nwalked\nwalks\n\nplay\nplays\n\nthe\n"
    )
    assert output("--focus", "plays") == "3\tplay\n3\tplays\n"
    assert "\n3\tplayed\t0." in output("--fill")
    assert "the" not in output("--top", 1)
    record = json.loads(output("--format", "jsonl", "--focus", "play"))
    assert (record["stem"], record["class"], record["analogies"][0][2:]) == (
        "play",
        1,
        ["play", "plays"],
    )
    assert "play  play  ·       plays\n" in output("--format", "table")
    assert " :: jump" in output("--explain")
    assert (
        "'zz' is not in the list"
        in run("paradigms", "-", "--focus", "zz", stdin=WORDS, status=2).stderr
    )
    assert "No two words were joined" in run("paradigms", "-", stdin="one\n").stderr


def test_running_text_and_compiled_lists(run, write):
    write(
        "text", "Cats walk, and dogs walked. The cat walks; the dog jumps, jumped and will jump.\n"
    )
    assert "\ncat\ncats\n" in run("paradigms", "text", "--format", "text").stdout
    run("compile", SAMPLE, "-o", "words.fst")
    assert run("paradigms", "words.fst").stdout == run("paradigms", SAMPLE).stdout


def test_a_wide_table_goes_in_blocks(run, monkeypatch):
    monkeypatch.setenv("COLUMNS", "40")
    text = run("paradigms", SAMPLE, "--top", 1, "--format", "table").stdout
    assert max(map(len, text.splitlines()[1:])) <= 40
    assert text.count("stem ") == 2


@pytest.mark.parametrize("options", [{"min_link": 2}, {"min_link": "low"}, {"normalize": "nfz"}])
def test_bad_options_are_named(options):
    with pytest.raises(InputError, match=next(iter(options))):
        paradigms(["a"], **options)


@pytest.mark.parametrize("between", ['"\t"', '";"', '","'])
def test_tagged_files_from_a_spreadsheet(write, between):
    path = write("nouns.csv", "".join(f'"{between.join(row)}"\n' for row in TAGGED))
    with pytest.warns(UserWarning):
        assert list(paradigms(path)) == list(paradigms(TAGGED))


def test_lemmas_without_a_class_keep_their_tags_and_all_their_forms(run, write):
    write("x.tsv", "leaf\tleaves\tN;PL\nleave\tleaves\tV;3;SG\nleave\tleft\tV;PST\n")
    rows = run("paradigms", "x.tsv", "--focus", "leaves").stdout.splitlines()
    assert sorted(row.split("\t")[1] for row in rows) == ["leaves", "leaves", "left"]
    assert "lemma  V;3;SG  V;PST" in run("paradigms", "x.tsv", "--format", "table").stdout


def test_each_weight_has_a_feature_and_an_unknown_name_is_an_error(monkeypatch):
    with_patterns = [f"ji{stem[0]}{stem[2]}e{stem[4]}u" for stem in STEMS]
    with_patterns += ["a".join(stem[::2]) for stem in STEMS]
    words = sorted({*SAMPLE.read_text("utf-8").split(), *with_patterns})
    described = LinkEvidence(words, list(range(1, len(words) + 1))).describe()
    assert {name for _, features in described for name in features} == WEIGHTS.keys()
    with pytest.raises(KeyError, match="suport"):
        LinkEvidence(words).links(WEIGHTS | {"suport": 1.0})
    monkeypatch.delitem(WEIGHTS, "support")
    with pytest.raises(KeyError, match="support"):
        next(LinkEvidence(words).describe())


@pytest.mark.parametrize(("affixed", "stem"), [("{}ta", "kal"), ("ta{}", "mis")])
def test_tagged_forms_are_cut_at_the_end_that_they_change(affixed, stem):
    rows = [(lemma, affixed.format(lemma), "N;PL") for lemma in ("mil", "nub", "pex")]
    found = paradigms([*rows, ("kalomis", "kalumis", "V;PST")])
    assert [one.stem for one in found if one.lemma == "kalomis"] == [stem]
