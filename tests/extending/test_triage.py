"""Telling a text's missing words from names, foreign words, slips and code."""

import json
import shutil
import subprocess
from itertools import permutations, product
from pathlib import Path
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analogy_fst import InputError, Lexicon, add_entries, entries
from analogy_fst.extending.entries.formation import Formation
from analogy_fst.extending.triage.mixture import likeliest_kind
from tests.common import ROOT
from tests.formats.test_hunspell_program import SHORT_WORDS, expansion, generated, written

ENGLISH, FORUM = ROOT / "examples" / "english.dic", ROOT / "examples" / "forum.txt"
AMERICAN = Path("/usr/share/hunspell/en_US.dic")
KINDS = {
    **dict.fromkeys(["podcast", "podcasts", "stream", "streamed", "streaming"], "word"),
    **dict.fromkeys(["leider", "keinen", "unsere", "wohnen", "gleich", "kommen"], "foreign"),
    **dict.fromkeys(["usr", "bin", "arecord"], "other"),
    "Marlowe": "name",
    "teahcer": "slip",
}


def quietly(corpus, dictionary=ENGLISH, **options):
    return entries(dictionary, corpus, notify=lambda note: None, **options)


def by_form(found):
    return {form: one for one in found for form in one.forms}


def like_english(write, directives="", lines=""):
    write("x.aff", ENGLISH.with_suffix(".aff").read_text() + directives)
    return write("x.dic", ENGLISH.read_text() + lines)


def test_each_kind_is_told_and_only_words_and_names_score():
    found = quietly(FORUM)
    assert {form: by_form(found)[form].kind for form in KINDS} == KINDS
    assert [one.kind for one in found[:3]] == ["word", "word", "name"]
    assert {one.stem for one in found if one.score >= 0.5} == {"podcast", "stream", "Marlowe"}


def test_company_decides_between_a_word_and_a_foreign_one(write):
    texts = (FORUM.read_text().replace(old, " plinder ") for old in (" every ", " aber "))
    at_home, abroad = (by_form(quietly(write("text", text)))["plinder"] for text in texts)
    assert at_home.score > 10 * abroad.score


@pytest.mark.parametrize("counts", [(5, 3), (1, 1), (1, 40)])
def test_two_forms_are_no_slips_for_each_other(counts):
    [found] = quietly(dict(zip(["podcast", "podcasts"], counts, strict=True)))
    assert (found.entry, found.kind, found.score > 0.5) == ("podcast/S", "word", True)


@pytest.fixture(scope="module")
def american(tmp_path_factory):
    """The entries that Debian's dictionary lacks for a short text."""
    if not AMERICAN.exists():
        pytest.skip("needs hunspell-en-us")
    folder = tmp_path_factory.mktemp("american")
    lines = AMERICAN.read_text().splitlines(keepends=True)
    (folder / "x.dic").write_text("".join(one for one in lines if not one.startswith("library/")))
    shutil.copy(AMERICAN.with_suffix(".aff"), folder / "x.aff")
    (folder / "text").write_text(
        "The library in our town has a dictionary that is older than most libraries.\n"
        "Its pages are printable, and their printability is a comfort to us all.\n"
        "We read the book with some trenchility and then we put it back on the shelf.\n"
        "The package manager will install the package for you when you configure it.\n"
    )
    return by_form(quietly(folder / "text", folder / "x.dic"))


def test_a_word_that_is_formed_from_a_known_one_is_likelier(american):
    assert american["printability"].score > max(0.8, american["trenchility"].score)


def test_the_model_is_a_word_that_a_person_would_name(american):
    found = american["libraries"]
    assert (found.stem, found.model.partition("/")[0]) == ("library", "dictionary")


def test_a_short_word_that_clings_to_a_known_one_is_a_slip(write):
    text = write("text", FORUM.read_text() + "\nWe walk to the school and talk to theteacher.\n")
    assert by_form(quietly(text))["theteacher"].kind in ("slip", "other")


def test_a_word_is_likelier_than_all_the_other_kinds_together():
    chances = {"word": 0.4, "name": 0.0, "foreign": 0.35, "slip": 0.25, "other": 0.0}
    assert likeliest_kind(chances) == "foreign"
    assert likeliest_kind(chances | {"word": 0.6, "slip": 0.05}) == "word"


def test_a_compound_needs_a_link_that_others_have_and_no_function_word():
    parts = ["wind", "mill", "door", "bell", "farm", "yard", "with"]
    linked = [f"{first}s{last}" for first, last in permutations(parts[:4], 2)]
    formation = Formation(parts + linked, {"with": 500, "farm": 3})

    def of_first(stem):
        return max(cut.of_first for cut in formation.cuts(stem) if cut.last == "yard")

    assert of_first("farmyard") > 20 * of_first("farmdeyard") > 0
    assert of_first("farmsyard") >= of_first("farmeyard")
    assert of_first("withyard") == 0


def test_known_entries_show_which_forms_a_text_uses(write):
    """`-o` is a verb's first person or a noun's singular, and `-a` a verb's third person."""
    rules = "SFX V Y 2\nSFX V ar o ar\nSFX V ar a ar\nSFX N Y 1\nSFX N 0 s o\n"
    write("x.aff", rules)
    roots = ["".join(letters) for letters in product("bcdfg", "aeiou", "lmnrt")]
    lines = [f"{root}ar/V" for root in roots[::2]] + [f"{root}o/N" for root in roots[1::2]]
    dic = write("x.dic", "\n".join([str(len(lines)), *lines, ""]))
    verbs, nouns = roots[::2], roots[1::2]

    def stem_beside(known):
        return by_form(quietly([*known, "pelo"], dic))["pelo"].stem

    assert stem_beside([root + "a" for root in verbs] + [root + "o" for root in nouns]) == "pelo"
    plurals = [root + end for root in nouns for end in ("o", "os")]
    assert stem_beside([root + "o" for root in verbs] + plurals) == "pelar"


def test_an_accent_on_the_wrong_letter_is_a_slip(write):
    write("x.aff", "SET UTF-8\n")
    words = "difícil nación canción camión estación relación atención razón sin con que una la es"
    dic = write("x.dic", "\n".join(["14", *words.split(), ""]))
    found = by_form(quietly({"difícil": 9, "díficil": 1, "nación": 5, "nacíon": 1}, dic))
    assert {one.kind for one in found.values()} == {"slip"}
    assert set(found) == {"díficil", "nacíon"}


def test_a_word_that_is_typed_without_any_of_its_accents_is_a_slip(write):
    write("x.aff", "SET UTF-8\nSFX A Y 1\nSFX A y ego y\n")
    lines = ["właściwy/A", "główny/A", "żywy/A", "dobry/A", "nowy/A", "stary/A", "mały/A", "dom"]
    dic = write("x.dic", "\n".join(["8", *lines, ""]))
    typed = {"wlasciwy": 4, "wlasciwego": 3, "glowny": 2, "glownego": 2, "maly": 5}
    found = by_form(quietly(typed | {"dobry": 5, "dom": 9}, dic))
    assert {form: one.kind for form, one in found.items()} == dict.fromkeys(typed, "slip")


def test_contexts_name_the_file_and_the_line(write):
    first = write("a.txt", "We walk to the school.\n\nPodcasts are new. " + "We talk. " * 40 + "\n")
    second = write("b.txt", "She likes a podcast.\n" * 2 + "They like the podcast and talk.\n" * 5)
    contexts = by_form(quietly([first, second]))["podcast"].contexts
    assert [(Path(one.file).name, one.line, one.word) for one in contexts] == [
        ("b.txt", 1, "podcast"),
        ("a.txt", 3, "Podcasts"),
        ("b.txt", 3, "podcast"),
    ]
    assert contexts[0].text == "She likes a podcast."
    assert contexts[1].text.startswith("Podcasts are new.")
    assert contexts[1].text.endswith(" …")
    assert quietly(["podcast"])[0].contexts == ()


def test_a_name_that_only_starts_sentences_keeps_its_capital(write):
    filler = "We walk to the school and talk with the teacher. " * 25
    text = write(
        "text", "".join(f"Zbigniew {verb} it. {filler}\n" for verb in ["likes", "opens"] * 3)
    )
    assert [(one.stem, one.kind, one.forms) for one in quietly(text)] == [
        ("Zbigniew", "name", ("Zbigniew",))
    ]


def test_kinds_counts_and_other_languages_choose(write):
    def stems(**options):
        return {one.stem for one in quietly(FORUM, **options)}

    assert stems(kind="name") == {"Marlowe"}
    assert stems(kind="word") == {"podcast", "stream"}
    assert stems(kind=["word", "name"]) == {"podcast", "stream", "Marlowe"}
    assert stems(min_count=2) >= {"podcast", "stream", "Marlowe"}
    assert not stems(min_count=2) & {"teahcer", "leider"}
    write("de.aff", "SFX N Y 1\nSFX N 0 n .\n")
    dic, listed = write("de.dic", "1\nkeine/N\n"), write("de.txt", "leider\nwir\n")
    for ignore in [dic, listed], [str(dic), str(listed)], ["keinen", "leider"]:
        forms = by_form(quietly(FORUM, ignore=ignore))
        assert not {"keinen", "leider"} & set(forms)
        assert "unsere" in forms
    assert "leider" not in by_form(quietly(FORUM, ignore=Lexicon(["leider"])))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"kind": "noun"}, "kind"),
        ({"kind": 3}, "kind"),
        ({"min_count": 0}, "min_count"),
        ({"ignore": "absent.txt"}, "absent.txt"),
        ({"ignore": 3}, "ignore must be"),
    ],
)
def test_bad_choices_are_named(options, cause):
    with pytest.raises(InputError, match=cause):
        quietly(FORUM, **options)


def test_the_command_gives_kinds_and_writes_names_only_when_asked(run):
    lines = run("entries", ENGLISH, FORUM, "--explain", "--format", "jsonl").stdout.splitlines()
    first = json.loads(lines[0])
    assert {"entry", "score", "forms", "unseen", "kind", "contexts"} <= set(first)
    assert list(first["contexts"][0]) == ["file", "line", "text", "word"]
    assert f"{FORUM}:1: Our neighbours" in run("entries", ENGLISH, FORUM, "--explain").stdout
    assert "1 likely name" in run("entries", ENGLISH, FORUM, "-o", "words.dic").stderr
    run("entries", ENGLISH, FORUM, "--kind", "word", "--kind", "name", "-o", "both.dic")
    assert expansion(Path("both.dic")) - expansion(Path("words.dic")) <= {"Marlowe", "Marlowes"}
    assert "Marlowe" in expansion(Path("both.dic")) - expansion(Path("words.dic"))
    assert (
        "also an input"
        in run("entries", ENGLISH, FORUM, "--ignore", "both.dic", "-o", "both.dic", status=2).stderr
    )


def test_the_page_has_kinds_contexts_and_other_entries(run):
    run("entries", ENGLISH, FORUM, "-o", "page.html")
    page = Path("page.html").read_text()
    for piece in '"kind":"name"', "Foreign words", "forum.txt:2", '"alternatives":[{"text":"':
        assert piece in page


def test_extend_sorts_its_candidates_alike(run):
    listed = Path("listed.txt")
    common = [word for word in expansion(ENGLISH) if word != "cooking"]
    listed.write_text("\n".join([*common, *Lexicon.load(ROOT / "examples" / "words.txt")]))
    words = Lexicon.load(listed)
    text = Path("text.txt")
    text.write_text(
        "The painters are cooking in the garden and the students walk with them.\n\n"
        + "\n".join(FORUM.read_text().splitlines()[4:6]).replace("Garten", "cookers")
    )
    with pytest.warns(UserWarning, match="running text"):
        found = {one.word: one for one in words.extend(None, candidates=text)}
    assert (found["painters"].kind, found["cookers"].kind) == ("word", "foreign")
    assert found["painters"].score > 5 * found["cookers"].score
    assert found["painters"].contexts[0].line == 1
    command = "extend", listed, "--candidates", text
    assert "cookers" not in run(*command, "--kind", "word").stdout
    Path("other.txt").write_text("painters\n")
    assert "painters" not in run(*command, "--ignore", "other.txt").stdout
    assert not run(*command, "--min-count", 2).stdout
    assert "--candidates" in run(*command[:2], "--kind", "word", status=2).stderr


def test_company_says_nothing_beside_a_list_without_the_common_words():
    words = Lexicon.load(ROOT / "examples" / "words.txt")
    with pytest.warns(UserWarning, match="running text"):
        found = words.extend(2, candidates=ROOT / "examples" / "story.txt")
    assert {(one.word, one.kind) for one in found} == {("painters", "word"), ("cooking", "word")}
    assert min(one.score for one in found) > 0.5


@pytest.mark.parametrize("directive", ["NOSUGGEST", "KEEPCASE", "WARN", "SUBSTANDARD"])
def test_an_entry_keeps_its_restriction(write, directive):
    dic = like_english(write, f"{directive} !\n", "blockhead/!\n")
    [found] = quietly({"blockheads": 40}, dic)
    assert (found.entry, found.extends) == ("blockhead/S!", "blockhead/!")


def test_a_restriction_needs_an_alias_and_a_kept_case_is_no_new_word(write):
    aff = "KEEPCASE k\nAF {}\nAF S\nAF k\n{}SFX S Y 1\nSFX S 0 s .\n"
    dic = write("x.dic", "3\noak/1\nelm/1\nohm/2\n")
    write("x.aff", aff.format(3, "AF Sk\n"))
    assert [one.entry for one in quietly({"ohms": 9, "Ohm": 9, "OHM": 9}, dic)] == ["ohm/3"]
    write("x.aff", aff.format(2, ""))
    assert not any(one.stem == "ohm" for one in quietly({"ohms": 9}, dic))


def test_a_repeated_syllable_is_no_word(write):
    text = write(
        "text", FORUM.read_text() + f"She said {'no' * 25} and then {'la' * 12} to them.\n"
    )
    found = by_form(quietly(text))
    assert [(found[one].kind, found[one].score) for one in ("no" * 25, "la" * 12)] == [
        ("other", 0)
    ] * 2


def test_what_passes_as_it_stands_is_not_proposed(write):
    write("x.aff", "SET UTF-8\nWORDCHARS '·\nCOMPOUNDBEGIN B\nCOMPOUNDEND E\nONLYINCOMPOUND O\n")
    dic = write("x.dic", "6\n'twas\nl·l\nGrund/B\nsatz/EO\nist\nold\n")
    assert quietly(write("text", "Grundsatz ist old. 'twas ’twas l·l, old 'old'.\n"), dic) == []


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("hunspell"), reason="needs Hunspell")
@settings(max_examples=25)
@given(st.sampled_from(range(25)).map(Random))
def test_no_entry_is_for_a_word_that_hunspell_accepts_in_the_text(tmp_path_factory, rng):
    aff, lines, _ = generated(rng)
    folder = tmp_path_factory.mktemp("text")
    dic = written(folder, aff, lines)
    cases = str, str, str.capitalize, str.upper
    words = [rng.choice(cases)(one) for one in rng.choices(sorted(SHORT_WORDS - {""}), k=40)]
    text = folder / "text.txt"
    text.write_text("".join(one + rng.choice([" ", " ", ", ", ". "]) for one in words), "utf-8")
    command = ["hunspell", "-i", "utf-8", "-d", dic.with_suffix(""), "-l", text]
    rejected = subprocess.check_output(command, encoding="utf-8", env={"LC_ALL": "C.UTF-8"}).split()
    proposed = by_form(quietly(text, dic, input_format="text"))
    assert {form.lower() for form in proposed} <= {word.lower() for word in rejected}, aff + lines


def test_like_this_one(run, write, tmp_path):
    notes = []
    assert entries(ENGLISH, ["blogs", "bloged"], accept=["blog/dream"], notify=notes.append) == []
    assert "blog/dream is taken as blog/SDG, which lets in blog, bloged, bloging, blogs" in notes[0]
    with pytest.warns(UserWarning, match="ferries"):
        add_entries(ENGLISH, ["ferry/city", "vlog/S"], tmp_path / "new.dic")
    assert (tmp_path / "new.dic").read_text().endswith("\nferry/S\nvlog/S\n")
    done = run("entries", ENGLISH, FORUM, "--accept", write("yes", "beam/dream\n"), "-o", "a.dic")
    assert "which lets in beam, beamed" in done.stderr
    assert Path("a.dic").read_text().endswith("\nbeam/SDG\n")
    refused = run("entries", ENGLISH, FORUM, "--accept", write("bad", "a/drema\n"), status=2)
    assert "bad:1: " in refused.stderr
    assert "nor is 'drema' one of its stems" in refused.stderr
