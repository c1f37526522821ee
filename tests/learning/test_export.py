"""What a learner has learned, as machines."""

import math
import shutil
import subprocess
import unicodedata
from random import Random

import pynini
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analogy_fst import InputError
from analogy_fst.learning import Analyzer, Inflector, Pronouncer, Segmenter
from analogy_fst.machines.basics import word_acceptor
from analogy_fst.machines.ngram_acceptor import tier_acceptor
from analogy_fst.morphology.pair_rules import cell_transducer
from tests.guided.english import ROWS
from tests.learning.examples import FEW, FORMS, KNOWN, NEW, inflected, spoken


def best(word, transducer, output="utf8", token_type="utf8"):
    path = pynini.shortestpath(pynini.accep(word, token_type=token_type) @ transducer)
    return path.string(output) if path.num_states() else None


@pytest.fixture(scope="module")
def english():
    return Inflector().fit(
        [((lemma, tags), form) for lemma, form, tags in [*ROWS, ("go", "went", "V;PST")]]
    )


@pytest.fixture(scope="module")
def pronouncer():
    return Pronouncer().fit(
        [(word, spoken(word)) for word in KNOWN] + [("pé", "p eː"), ("한", "h a n"), ("가", "k a")]
    )


def test_rules_apply_in_their_contexts_and_exceptions_win(english):
    past = english.to_fst("PST;V")
    forms = {"stray": "strayed", "pry": "pried", "fake": "faked", "shop": "shopped", "go": "went"}
    assert {lemma: best(lemma, past) for lemma in forms} == forms
    assert {form: best(form, past.copy().invert()) for form in ("pried", "went")} == {
        "pried": "pry",
        "went": "go",
    }


def test_with_few_lemmas_the_transducer_has_the_model_s_forms():
    stems = {"go": "wend", "be": "sid", "do": "fak", "see": "vid", "eat": "mand"}
    endings = {"V;1": "o", "V;2": "as", "V;3": "at"}
    rows = {
        (lemma, tags): stem + end for lemma, stem in stems.items() for tags, end in endings.items()
    }
    del rows["go", "V;3"]
    assert best("go", Inflector().fit(list(rows.items())).to_fst("V;3")) == "wendat"


def test_changes_at_the_beginning_and_inside():
    ablaut = cell_transducer([("singen", "gesungen"), ("binden", "gebunden")], "abdefgiklnsu")
    assert best("finden", ablaut) == "gefunden"
    assert best("dinalek", cell_transducer([("tinem", "natunem")], "adeiklmntu")) == "nadunalek"


words = st.text("ab\0é", max_size=5)


@settings(max_examples=60)
@given(st.dictionaries(words, words, min_size=1, max_size=8))
def test_the_shortest_path_gives_each_example(forms):
    from analogy_fst.base.symbols import from_label
    from analogy_fst.machines.basics import word_acceptor

    transducer = cell_transducer(list(forms.items()), "ab\0é")
    for lemma, form in forms.items():
        labels = pynini.shortestpath(word_acceptor(lemma) @ transducer).paths().olabels()
        assert "".join(map(from_label, filter(None, labels))) == form


def test_the_alphabet_and_bytes(english):
    assert best("café", english.to_fst("N;PL")) is None
    in_bytes = english.to_fst("N;PL", alphabet="é", token_type="byte")
    assert best("café", in_bytes, "byte", "byte") == "cafés"
    with pytest.raises(InputError, match="token_type"):
        english.to_fst("N;PL", token_type="words")


@pytest.mark.slow
def test_a_bundle_that_no_example_has():
    model = Inflector().fit([example for example in FORMS if example[0][1] != "N;PL;LOC"])
    transducer = model.to_fst("N;PL;LOC")
    assert [best(stem, transducer) for stem in NEW[:9]] == [
        inflected(stem, "PL", "LOC") for stem in NEW[:9]
    ]
    with pytest.warns(UserWarning, match="no example has the tag 'DU'"):
        model.to_fst("N;DU;LOC")
    with pytest.raises(InputError, match="no examples yet"):
        Inflector().to_fst("N")


def test_letters_to_phones(pronouncer):
    transducer = pronouncer.to_fst()
    phones = transducer.output_symbols()
    assert [best(word, transducer, phones) for word in NEW[:20]] == list(map(spoken, NEW[:20]))
    for word in "pé", "Pé", unicodedata.normalize("NFD", "pé"):
        assert best(word, transducer, phones) == "p eː"
    assert best("간", transducer, phones) == "k a n"
    assert transducer.input_symbols().find(ord("é")) == "é"


def test_a_tier_weighs_marks_across_any_distance():
    marks = {"a": "", "á": "'", "t": ""}
    one_accent = tier_acceptor(["táta", "tatá", "át", "tatatá", "tátata"] * 9, marks, 3, 1)

    def cost(word):
        return float(pynini.shortestpath(word_acceptor(word) @ one_accent).paths().weight())

    assert cost("tá") == pytest.approx(cost("tatatatatátatata"))
    assert min(cost("tátatatatatatatá"), cost("tatatatatatatata")) > cost("tá") + 2


@pytest.mark.slow
def test_the_transducer_keeps_one_accent_to_a_word():
    """No n-gram of five letters reaches from one vowel of these words to the next."""
    random = Random(0)

    def example():
        gaps = ["".join(random.choices("ptk", k=5)) for _ in range(3)]
        word, accented = "a".join(gaps), random.choice([5, 11])
        return word, " ".join("á" if at == accented else one for at, one in enumerate(word))

    transducer = Pronouncer().fit([example() for _ in range(60)]).to_fst()
    answers = [best(example()[0], transducer, transducer.output_symbols()) for _ in range(40)]
    assert {answer.count("á") for answer in answers} == {1}


@pytest.mark.slow
@pytest.mark.parametrize("kind", FEW)
def test_a_lattice_is_the_list_of_answers(kind):
    model = kind().fit(FEW[kind])
    given = {Inflector: (NEW[0], "N;PL;DAT"), Analyzer: NEW[0] + "nki", Segmenter: "unmaly"}.get(
        kind, "sise"
    )
    for n in 2, None:
        lattice = model.lattice(given, n)
        tokens = lattice.output_symbols() if kind is Pronouncer else "utf8"
        paths = lattice.paths(input_token_type=tokens, output_token_type=tokens).items()
        found = {text: math.exp(-float(weight)) for text, _, weight in paths}
        wanted = {
            "\t".join(p.output) if kind is Analyzer else p.output: p.score
            for p in model.predict(given, n)
        }
        assert found == pytest.approx(wanted, abs=1e-5)


@pytest.mark.skipif(not shutil.which("farextract"), reason="needs OpenFst's tools")
def test_openfsts_tools_read_the_archives(run, english, pronouncer, tmp_path):
    def shell(command):
        return subprocess.check_output(command, shell=True, cwd=tmp_path, text=True)

    def applied(word, name):
        pynini.accep(word, token_type="utf8").write(str(tmp_path / "word.fst"))
        steps = "fstshortestpath | fstproject --project_type=output | fstrmepsilon | fsttopsort"
        lines = shell(f"fstcompose word.fst '{name}' | {steps} | fstprint").splitlines()
        return [line.split("\t")[3] for line in lines[:-1]]

    for name, model in ("en", english), ("phones", pronouncer):
        model.save(tmp_path / f"{name}.model")
        assert run("export", f"{name}.model", "-o", f"{name}.far").output == ""
        shell(f"farextract {name}.far")
    assert shell("farinfo en.far").split("# of FSTs")[1].split()[0] == "4"
    assert "".join(chr(int(label)) for label in applied("pry", "V;PST")) == "pried"
    assert applied("sima", "pronounce") == ["ʃ", "i", "m", "a"]


def test_what_cannot_be_exported_is_named(run, write, english, tmp_path):
    write("rows.tsv", "cat\tcats\tN;PL\n")
    assert (
        "rows.tsv: this is no saved model"
        in run("export", "rows.tsv", "-o", "a.far", status=2).stderr
    )
    Segmenter().fit(FEW[Segmenter]).save(tmp_path / "trees.model")
    assert "a model for segment" in run("export", "trees.model", "-o", "a.far", status=2).stderr
    english.save(tmp_path / "en.model")
    run("export", "en.model", "-o", "en.model", status=2)
    assert not (tmp_path / "a.far").exists()
    run("export", "en.model", "-o", "a.far", "--token-type", "byte")
    assert best("pry", pynini.Far(str(tmp_path / "a.far"))["V;PST"], "byte", "byte") == "pried"


def test_an_archive_reads_the_letters_that_are_named(run, english, pronouncer, tmp_path):
    english.save(tmp_path / "en.model")
    run("export", "en.model", "-o", "a.far", "--alphabet", "ø")
    assert best("pøt", pynini.Far(str(tmp_path / "a.far"))["N;PL"], "utf8", "utf8") == "pøts"
    pronouncer.save(tmp_path / "phones.model")
    refused = run("export", "phones.model", "-o", "b.far", "--alphabet", "ø", status=2)
    assert "--alphabet is for inflection" in refused.stderr
