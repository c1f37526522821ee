"""Analysing running text and CoNLL-U, sentence by sentence."""

import json
import math
from itertools import product

import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError
from analogy_fst.formats.corpora.running_text import tokenizer
from analogy_fst.learning import Analyzer, Inflector
from tests.common import ROOT

TREEBANK, GERMAN = (ROOT / "examples" / name for name in ("treebank.conllu", "german.tsv"))
TEXT = "She walks to the lakes. The walks\ncalmed the visitors in Rome, etc.\n\nDogs play."


@pytest.fixture(scope="module")
def english():
    return Analyzer().fit(TREEBANK)


def words_of(output):
    return [line.split("\t") for line in output.splitlines() if line[:1].isdigit()]


def analyses(model, sentence):
    words = sentence.split()
    return {word: best.output for word, (best,) in zip(words, model.tag(words), strict=True)}


def test_the_neighbours_decide_between_a_forms_analyses(english):
    assert analyses(english, "She walks .")["walks"] == ("walk", "VERB;Person=3;Tense=Pres")
    assert analyses(english, "The walks .")["walks"] == ("walk", "NOUN;Number=Plur")
    assert analyses(english, "He jumps .")["jumps"] == ("jump", "VERB;Person=3;Tense=Pres")
    assert analyses(english, "The old jumps .")["jumps"] == ("jump", "NOUN;Number=Plur")


def test_a_capital_is_the_sentences_or_a_names(english):
    found = analyses(english, "Lakes opened in Lisbon .")
    assert (found["Lakes"][0], found["Lisbon"]) == ("lake", ("Lisbon", "PROPN;Number=Sing"))
    assert analyses(english, "London opened .")["London"][0] == "London"
    assert analyses(english, "THE DOGS PLAY")["DOGS"][0] == "dog"


def test_the_shortest_path_is_the_best_of_all_readings(english):
    words = ["the", "cooks", "plays", "walks", "jumps"]
    lattice = [english.tagger.readings(word, False) for word in words]
    sequences = english.tagger.sequences

    def cost(readings):
        machine = sequences.weighted([[one] for one in readings])
        return float(pynini.shortestdistance(machine, reverse=True)[machine.start()])

    assert math.prod(map(len, lattice)) >= 16
    assert cost(sequences.best(lattice)) == pytest.approx(min(map(cost, product(*lattice))))


@given(st.text("aB1.-,'’(:@/\u00ad\u0301中é", min_size=1, max_size=12))
def test_the_tokens_are_all_of_the_text(text):
    tokens = tokenizer({"a."}.__contains__)(text)
    assert "".join(tokens) == text
    assert all(tokens)


@pytest.mark.parametrize(
    ("text", "expected"),
    [("z.", ["z."]), ("e.g.", ["e.g."]), ("o.", ["o", "."]), ("2027'de,", ["2027'de", ","])],
)
def test_an_abbreviation_and_a_number_s_ending_stay_whole(text, expected):
    assert tokenizer({"o"}.__contains__)(text) == expected


def test_small_words_are_not_taken_for_inflected_ones():
    readings = Analyzer().fit(GERMAN).readings(["Wir", "sind", "im", "Zoo", "mit", "dem", "Kinde"])
    assert [one.tags for one in readings if len(one.word) < 4] == ["X"] * 5


@pytest.mark.slow
def test_a_language_s_lemma_gets_tags_and_its_uninflected_words_get_none():
    pytest.importorskip("simplemma")
    tagged = Analyzer().fit(GERMAN).tag(["Die", "Jahre", "gestern"], lang="de")
    article, noun, adverb = (best.output for (best,) in tagged)
    assert (article, noun[0], noun[1][0], adverb) == (("der", "X"), "Jahr", "N", ("gestern", "X"))


def test_a_known_lemma_is_taken_only_if_it_has_the_form():
    rows = [("Gässchen", "Gässchen"), ("Wagen", "Wagen"), ("Faden", "Fäden"), ("Boden", "Böden")]
    model = Analyzer().fit([(form, (lemma, "N;PL")) for lemma, form in rows])
    first, _, noun = model.readings(["Und", "die", "Gärten"])
    assert first.lemma == "und"
    assert noun.lemma in ("Garten", "Gärten")


def spanish_verbs():
    stems = "cant habl nombr sembr compr lleg mir tom pas busc salt cort dej llam trabaj viaj"
    endings = {"ar": "NFIN", "e": "SBJV;3;SG", "a": "IND;3;SG", "ara": "SBJV;PST;3;SG"}
    endings |= {"aras": "SBJV;PST;2;SG", "ares": "SBJV;FUT;2;SG", "ábamos": "IPFV;1;PL"}
    endings |= {"ando": "V.CVB", "aremos": "FUT;1;PL", "es": "SBJV;2;SG", "as": "IND;2;SG"}
    endings |= {"aste": "PFV;2;SG", "are": "SBJV;FUT;3;SG", "aré": "FUT;1;SG"}
    return [
        (stem + ending, (stem + "ar", f"V;{tags}"))
        for stem in stems.split()
        for ending, tags in endings.items()
        if (stem, ending) != ("cant", "e")
    ]


def test_rows_give_a_new_lemma_only_for_a_telling_ending():
    readings = Analyzer().fit(spanish_verbs()).readings(["y", "bailábamos", "cante", "noche"])
    assert [one[:2] for one in readings[1:]] == [
        ("bailar", "V;IPFV;1;PL"),
        ("cantar", "V;SBJV;3;SG"),
        ("noche", "X"),
    ]


@pytest.mark.slow
def test_a_languages_lemma_has_a_part_of_speech_only_if_its_forms_show_it():
    pytest.importorskip("simplemma")
    words = ["y", "piensa", "no", "escritor", "palabras"]
    tagged = Analyzer().fit(spanish_verbs()).tag(words, lang="es")
    assert [best.output for (best,) in tagged[1:]] == [
        ("pensar", "V;IND;3;SG"),
        ("no", "X"),
        ("escritor", "X"),
        ("palabra", "X"),
    ]


def test_a_list_or_a_language_chooses_the_lemma(run, write):
    pytest.importorskip("simplemma")
    command = "predict", "analyze", "--train", GERMAN, "-", "--format=conllu"

    def lemmas(*options):
        done = run(*command, *options, stdin="Wir hatten die Lösungen.")
        return [word[2] for word in words_of(done.stdout)]

    assert lemmas("--lang", "de")[1::2] == ["haben", "Lösung"]
    assert lemmas("--lexicon", write("with.txt", "Lösung\nHund\n"))[3] == "Lösung"
    assert lemmas("--lexicon", write("without.txt", "Hund\n"))[3] == "Lösungen"
    (best,), *_ = Analyzer().fit(GERMAN).tag(["Lösungen"], lexicon=["Lösung"])
    assert best.output[0] == "Lösung"
    refused = run("predict", "inflect", "--train", GERMAN, "-", "--lang=de", stdin="a", status=2)
    assert "for analysing a text" in refused.stderr


def test_text_becomes_conllu(run):
    done = run("predict", "analyze", "--train", TREEBANK, "-", "--format", "conllu", stdin=TEXT)
    texts = [line[9:] for line in done.stdout.splitlines() if line.startswith("# text")]
    assert texts == [
        "She walks to the lakes.",
        "The walks calmed the visitors in Rome, etc.",
        "Dogs play.",
    ]
    words = words_of(done.stdout)
    assert words[4] == ["5", "lakes", "lake", "NOUN", "_", "Number=Plur", *"___", "SpaceAfter=No"]
    assert [word[2] for word in words[6:11]] == ["the", "walk", "calm", "the", "visitor"]
    assert done.stdout.endswith("\n\n")


def test_text_is_not_taken_for_one_word(run):
    done = run("predict", "analyze", "--train", TREEBANK, "-", stdin=TEXT)
    assert done.stdout.startswith("she\tShe\tPRON;Number=Sing\nwalk\twalks\tVERB;")
    for short in "She walks home\n", "walks .\n":
        words = run("predict", "analyze", "--train", TREEBANK, "-", stdin=short).stdout.splitlines()
        assert len(words) == len(short.split())
    listed = run("predict", "analyze", "--train", TREEBANK, "-", stdin="ice creams\n")
    assert listed.stdout.startswith("ice cream\tice creams\t")


def test_every_other_field_and_comment_is_kept(run, write):
    lines = [
        "# newdoc id = 1",
        "# any remark",
        "1-2\tShe's\t_\t_\t_\t_\t_\t_\t_\t_",
        "1\tShe\twrong\tX\tPRP\tA=B\t2\tnsubj\t2:nsubj\tGloss=a b",
        "2\twalks\t_\t_\t_\t_\t0\troot\t_\t_",
        "2.1\twalks\tkept\tVERB\t_\t_\t_\t_\t0:root\t_",
        "3\tcafe\u0301s\t_\t_\t_\t_\t2\tobj\t_\t_",
        "4\t" + "x" * 300 + "\t_\t_\t_\t_\t2\tdep\t_\t_",
        "",
    ]
    source = write("in.conllu", "\n".join(lines))
    run("predict", "analyze", "--train", TREEBANK, source, "-o", "out.conllu")
    output = source.with_name("out.conllu").read_text().split("\n")[:-1]
    assert output[3] == "1\tShe\tshe\tPRON\tPRP\tNumber=Sing\t2\tnsubj\t2:nsubj\tGloss=a b"
    for before, after in zip(lines, output, strict=True):
        old, new = before.split("\t"), after.split("\t")
        if old[0].isdigit():
            assert "_" not in new[2:4]
            old[2:4], old[5] = new[2:4], new[5]
        assert old == new


def test_a_bad_line_is_named_or_kept(run, write):
    source = write("in.conllu", TREEBANK.read_text().replace("2\tdog\tdog\t", "2\tdog\t"))
    command = "predict", "analyze", "--train", TREEBANK, source, "--format", "conllu"
    assert "in.conllu:4: expected the 10 fields" in run(*command, status=2).stderr
    kept = run(*command, "--skip-bad").stdout.splitlines()
    assert (kept[3], len(kept)) == (
        source.read_text().splitlines()[3],
        source.read_text().count("\n"),
    )


@pytest.mark.parametrize("kind", [Inflector, Analyzer])
def test_one_saved_model_does_both_tasks_and_keeps_its_sentences(run, kind):
    kind().fit(TREEBANK).save("en.model")
    tagged = run("predict", "analyze", "--train", "en.model", "-", "--format=conllu", stdin=TEXT)
    assert [word[3] for word in words_of(tagged.stdout) if word[1] == "walks"] == ["VERB", "NOUN"]
    given = "they\tPRON;Number=Plur\nlake\tNOUN;Number=Plur\n"
    inflected = run("predict", "inflect", "--train", "en.model", "-", stdin=given)
    assert [line.split("\t")[1] for line in inflected.stdout.splitlines()] == ["they", "lakes"]


def test_unimorphs_tags_become_universal_ones(run):
    text = "Gekauft hat er 3 Bücher."
    done = run("predict", "analyze", "--train", GERMAN, "-", "--format=conllu", stdin=text)
    first, _, _, number, books, stop = (word[2:6] for word in words_of(done.stdout))
    assert first == ["kaufen", "VERB", "V.PTCP;PST", "Tense=Past|VerbForm=Part"]
    assert (number[1], books[:2], stop[1]) == ("NUM", ["Buch", "NOUN"], "PUNCT")


def test_a_treebank_is_scored_by_token(run, write):
    test = write("test.conllu", TREEBANK.read_text().replace("\tthe\tDET", "\tze\tDET"))
    command = "evaluate", "analyze", "--train", TREEBANK, "--test", test, "--format", "jsonl"
    figures, words = json.loads(run(*command).stdout), words_of(test.read_text())
    right = 100 * sum(word[2] != "ze" for word in words) / len(words)
    assert (figures["inputs"], figures["upos"]) == (len(words), 100)
    assert figures["lemma"] == figures["accuracy"] == pytest.approx(right, abs=0.001)


def test_bad_sentences_are_refused(english):
    assert english.tag([]) == []
    for words in "She walks", ["She", ""], [3]:
        with pytest.raises(InputError):
            english.tag(words)
