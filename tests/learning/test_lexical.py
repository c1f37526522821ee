"""The lexical transducer, in pynini and as HFST and foma read it."""

import os
import shutil
import subprocess
from pathlib import Path

import pynini
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analogy_fst import InputError, paradigms
from analogy_fst.formats.fst.machine_files import name_in
from analogy_fst.learning import Analyzer, Inflector
from analogy_fst.morphology.lexemes import Lexeme
from analogy_fst.morphology.lexical import LexicalTransducer
from tests.common import ROOT

GERMAN = ROOT / "examples" / "german.tsv"
ODD = [
    *((lemma, lemma + "s", "N;PL") for lemma in ["0", "10%", "a:b", "ad hoc", "x;y", "!", "END"]),
    *((lemma, lemma + "s", "N;PL") for lemma in ["<a>", '"q"', "#1", "a@b", "LEXICON", "{?}", "é"]),
    ("вода", "воды\u0301", "N;GEN;SG"),
    ("рука", "рука\u0301", "N;NOM;SG"),
    ("حَصَلَ", "حَصَلْتُ", "V;1;SG;PST"),
    ("go", "went", "V;PST"),
    ("put up", "puts up", "V;3;SG;NOM(3,SG)"),
    ("be", "was", "V;PST"),
    ("be", "were", "V;PST"),
    ("one", "ones", "N;10;Number[psor]=Plur"),
]
ROWS = [*(tuple(line.split("\t")) for line in GERMAN.read_text().splitlines()), *ODD]
UTF8 = os.environ | {"LC_ALL": "C.UTF-8"}


def upper(lemma, tags):
    return "+".join([lemma, *tags.split(";")])


def pairs_of(fst):
    table, paths = fst.input_symbols(), fst.paths()
    while not paths.done():
        sides = paths.ilabels(), paths.olabels()
        yield tuple("".join(name_in(table, one) for one in side if one) for side in sides)
        paths.next()


def best(fst, word, tags="", *, backwards=False):
    """The other side of the shortest path. With tags and `backwards`, of one that has those."""
    table = fst.input_symbols()
    spelled = " ".join(f"+{tag}" for tag in tags.split(";") if tag)
    of_tags, of_word = (
        pynini.accep(spelled, token_type=table),
        pynini.accep(word, token_type="utf8"),
    )
    if not backwards:
        found = (of_word + of_tags) @ fst
    else:
        found = fst @ of_word
        letters = (pynini.accep(one, token_type=table) for _, one in table if len(one) == 1)
        found = (pynini.union(*letters).closure() + of_tags) @ found if tags else found
    found = pynini.shortestpath(found).set_input_symbols(table)
    return next(pairs_of(found))[not backwards] if found.num_states() else None


@pytest.fixture(scope="module")
def model():
    return Inflector().fit([((lemma, tags), form) for lemma, form, tags in ROWS])


@pytest.fixture(scope="module")
def saved(model, tmp_path_factory):
    path = tmp_path_factory.mktemp("lexical") / "de.model"
    model.save(path)
    return path


WORDS = st.text("ab0 ", min_size=1, max_size=5)


@settings(max_examples=60)
@given(st.lists(st.tuples(WORDS, st.lists(st.tuples(WORDS, st.sampled_from("AB")), min_size=1))))
def test_the_machine_has_just_the_lexemes_forms(tables):
    lexemes = [
        Lexeme(tuple(form for form, _ in cells), lemma=lemma, tags=tuple(tags for _, tags in cells))
        for lemma, cells in tables
    ]
    wanted = {(upper(lemma, tags), form) for lemma, cells in tables for form, tags in cells}
    assert set(pairs_of(LexicalTransducer({"N": lexemes}).to_fst())) == wanted


def test_it_is_closed_and_has_the_tables_of_all_its_lemmas(model):
    attested = {(upper(lemma, tags), form) for lemma, form, tags in ROWS}
    assert set(pairs_of(model.to_fst(attested=True))) == attested
    whole = model.to_fst(lemmas=["Traum", ("malen", "V")])
    assert attested < set(pairs_of(whole))
    for tags, form in model.tables("Traum")[0].forms.items():
        assert best(whole, "Traum", tags) == form
    assert best(whole, "gemalt", backwards=True) == "malen+V.PTCP+PST"
    assert best(whole, "xqzt", backwards=True) is None


def test_the_guesser_serves_in_both_directions_behind_the_listed_words():
    fst = Inflector().fit(GERMAN).to_fst(guesser=True, attested=True)
    for lemma, form, tags in [
        ("Kind", "Kinder", "N;NOM;PL"),
        ("Rechnung", "Rechnungen", "N;NOM;PL"),
        ("Traum", "Träumen", "N;DAT;PL"),
        ("schmachten", "geschmachtet", "V.PTCP;PST"),
    ]:
        assert best(fst, lemma, tags) == form
        assert best(fst, form, tags, backwards=True) == upper(lemma, tags)
    assert best(fst, "Büchern", backwards=True) == "Buch+N+DAT+PL"


def looked_up(command, words):
    output = subprocess.check_output(command, input="\n".join([*words, ""]), text=True, env=UTF8)
    rows = (line.split("\t") for line in output.splitlines() if line)
    return {(row[0], row[1]) for row in rows if not row[1].endswith("+?")}


def compiled(tool, name):
    """The commands that look up from the upper side, and from the lower."""
    if tool == "foma":
        script = ["foma", "-e", f"read lexc {name}", "-e", "save stack x.foma", "-s"]
        subprocess.run(script, check=True, capture_output=True, env=UTF8)
        return ["flookup", "-i", "x.foma"], ["flookup", "x.foma"]
    steps = (
        f"{tool} -q {name} -o x.hfst; hfst-fst2fst -w x.hfst -o down.hfstol;"
        "hfst-invert x.hfst | hfst-fst2fst -w -o up.hfstol"
    )
    subprocess.run(["sh", "-ec", steps], check=True, env=UTF8)
    return (["hfst-lookup", "-q", f"{way}.hfstol"] for way in ("down", "up"))


TOOLS = [
    pytest.param(
        tool, name, marks=pytest.mark.skipif(not shutil.which(tool), reason=f"needs {tool}")
    )
    for tool, name in [("hfst-lexc", "x.lexc"), ("hfst-txt2fst", "x.att"), ("foma", "x.lexc")]
]


@pytest.mark.parametrize(("tool", "name"), TOOLS)
def test_other_tools_look_up_every_example_both_ways(run, saved, tool, name):
    run("export", saved, "-o", name, "--attested")
    down, up = compiled(tool, name)
    pairs = {(upper(lemma, tags), form) for lemma, form, tags in ROWS}
    assert looked_up(down, [analysis for analysis, _ in pairs]) == pairs
    assert looked_up(up, [*(form for _, form in pairs), "xqzt"]) == {pair[::-1] for pair in pairs}


@pytest.mark.parametrize(("tool", "name"), TOOLS)
def test_other_tools_compile_the_guesser(run, saved, tool, name):
    run("export", saved, "-o", name, "--guesser", "--attested")
    down, up = compiled(tool, name)
    pair = "Traum+N+DAT+PL", "Träumen"
    assert pair in looked_up(down, [pair[0]])
    assert pair[::-1] in looked_up(up, [pair[1]])
    if tool != "foma":
        lightest = looked_up([*up, "-b", "0"], ["Rechnungen", "Träumen"])
        assert {analysis.partition("+")[0] for _, analysis in lightest} == {"Rechnung", "Traum"}


@pytest.mark.parametrize(("tool", "name"), TOOLS)
def test_a_bare_list_has_its_frames_for_tags(run, tool, name):
    words = ROOT / "examples" / "spanish.txt"
    run("paradigms", words, "-o", name)
    _, up = compiled(tool, name)
    found = looked_up(up, words.read_text().split())
    assert {form for form, _ in found} == set(words.read_text().split())
    assert ("nadaron", "nada+*aron") in found
    assert {pair[::-1] for pair in found} == set(pairs_of(paradigms(words).to_fst()))


def test_the_lexc_has_a_class_named_for_each_model(run, saved, write):
    run("export", saved, "-o", "x.lexc", "--lemmas", write("new", "Traum\tRaum\nBlog\tN\tAuto\n"))
    text = Path("x.lexc").read_text()
    assert "\nTraum N_Baum ;\nTraum:Träum N_Baum_2 ;\n" in text
    assert "\nBlog N_Auto ;\n" in text
    assert "\n+N+DAT+PL:en # ;  ! Bäumen\n" in text


def test_the_other_formats_have_the_same_words(run, saved):
    run("export", saved, "-o", "x.tsv")
    run("export", saved, "-o", "x.fst", "--jobs", 2)
    rows = [line.split("\t") for line in Path("x.tsv").read_text().splitlines() if '"' not in line]
    in_machine = {pair for pair in pairs_of(pynini.Fst.read("x.fst")) if '"' not in pair[0]}
    assert {(upper(lemma, tags), form) for lemma, form, tags in rows} == in_machine


def test_a_model_for_analysis_is_exported_alike(run):
    Analyzer().fit(GERMAN).save("de.model")
    run("export", "de.model", "-o", "x.tsv")
    assert sorted(Path("x.tsv").read_text().splitlines()) == sorted(GERMAN.read_text().splitlines())


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (["-o", "x.tsv", "--guesser"], "no end"),
        (["-o", "x.far", "--attested"], "--attested"),
        (["-o", "x.hfst"], ".lexc"),
        (["-o", "x.txt"], ".lexc"),
        (["-o", "x.fst", "--token-type", "byte"], "--token-type"),
        (["-o", "x.lexc", "--lemmas", "absent"], "absent"),
    ],
)
def test_what_cannot_be_written_is_refused(run, saved, options, cause):
    assert cause in run("export", saved, *options, status=2).stderr
    assert not list(Path().glob("x.*"))


def test_options_of_the_other_machine_are_refused(model):
    for options in {"tags": "N;PL", "guesser": True}, {"token_type": "byte"}, {"lemmas": "Traum"}:
        with pytest.raises(InputError):
            model.to_fst(**options)
