"""True reasons, honest scores, and bundles that no example has."""

import json
import os
import re
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analogy_fst import InputError, is_proportion
from analogy_fst.learning import Analyzer, Inflector, read_examples
from analogy_fst.learning.results import analogy_line
from tests.common import ROOT
from tests.learning.examples import FEW, FORMS, KNOWN, NEW, inflected

REAL = Path(os.environ.get("ANALOGY_DATA", ROOT.parent / "shared" / "data"))


def assert_true_reasons(model, examples, inputs):
    attested = {word for (lemma, _), form in examples for word in (lemma, form)}
    for lemma, tags in inputs:
        for prediction in model.answers((lemma, tags), 2, False, 0):
            assert prediction.reasons
            for analogy in prediction.analogies:
                assert analogy.t == prediction.output
                assert analogy.exact == (prediction.method == "analogy")
                shown = re.split(" ::? ", analogy_line(analogy))
                for at, place in enumerate("xyz"):
                    is_attested = analogy[at] in attested or analogy[at] == lemma
                    assert is_attested or place in analogy.guessed
                    assert shown[at].startswith("*") == (place in analogy.guessed)
                if analogy.exact:
                    assert not analogy.guessed
                    assert is_proportion(*analogy.terms, engine="lazy")
                else:
                    assert len(analogy.note.split()) > 3


@pytest.mark.slow
@pytest.mark.skipif(not REAL.is_dir(), reason="needs the SIGMORPHON files")
@pytest.mark.parametrize(
    ("train", "dev"),
    [
        ("inflection/turkish-train-medium", "inflection/turkish-dev"),
        ("inflection/navajo-train-low", "inflection/navajo-dev"),
        ("inflection-2022/kaz_small.train", "inflection-2022/kaz.dev"),
    ],
)
def test_reasons_are_true_of_real_data(train, dev):
    examples, cases = (read_examples(REAL / name, "inflect") for name in (train, dev))
    assert_true_reasons(Inflector().fit(examples), examples, [given for given, _ in cases[::4]])


words = st.text("abe", min_size=1, max_size=4)
slots = st.tuples(words, st.sampled_from(["A;X", "A;Y", "B;X", "B;Y", "C"]))


@pytest.mark.slow
@settings(max_examples=30)
@given(st.lists(st.tuples(slots, words), min_size=1, max_size=8), st.lists(slots, max_size=6))
def test_reasons_are_true_of_any_examples(examples, inputs):
    assert_true_reasons(Inflector().fit(examples), examples, inputs)


def harmonic(stem, number, owner, case):
    """An agglutinating language, whose suffixes take the stem's last vowel's a or e."""
    suffixes = {"PL": "l.r", "P1": "m.z", "LOC": "d.", "ABL": "t.n"}
    vowel = "a" if stem[-2] in "aou" else "e"
    return stem + "".join(suffixes.get(tag, "") for tag in (number, owner, case)).replace(
        ".", vowel
    )


BUNDLES = list(product(["SG", "PL"], ["P0", "P1"], ["NOM", "LOC", "ABL"]))
UNSEEN = [("PL", "P1", "ABL"), ("PL", "P1", "LOC"), ("SG", "P1", "ABL")]


@pytest.fixture(scope="module")
def agglutinating():
    rows = [
        (stem + "k", bundle) for stem in KNOWN[:60] for bundle in BUNDLES if bundle not in UNSEEN
    ]
    return Inflector().fit(
        [((stem, ";".join(tags)), harmonic(stem, *tags)) for stem, tags in rows[::2]]
    )


@pytest.mark.parametrize("stems", [KNOWN[:20], NEW[:20]], ids=["known", "new"])
def test_a_new_bundle_is_put_together_from_its_tags(agglutinating, stems):
    cases = [
        ((stem + "k", ";".join(tags)), harmonic(stem + "k", *tags))
        for stem in stems
        for tags in UNSEEN
    ]
    assert agglutinating.evaluate(cases).accuracy >= 90


def test_a_step_from_a_guessed_form_is_starred_and_names_tags_as_written(agglutinating):
    (best,) = agglutinating.predict((NEW[0] + "k", "SG;P1;ABL"))
    lines = list(map(analogy_line, best.reasons))
    assert best.method == "back-off"
    assert any(re.search(r":: \*\w+ : .*\[from [SP][GL];P[01];[A-Z]+, as ", line) for line in lines)


def test_a_back_off_says_what_became_of_the_examples_change():
    stems = {vowel: [re.sub("[aeiou]", vowel, stem) + "k" for stem in KNOWN[:60]] for vowel in "ae"}
    examples = [((stem, "LOC"), harmonic(stem, "", "P1", "LOC")) for stem in stems["e"]]
    examples += [((stem, "PL"), harmonic(stem, "PL", "", "")) for stem in stems["a"] + stems["e"]]
    found = {one.output: one for one in Inflector().fit(examples).predict(("tarak", "LOC"), None)}
    assert "adds -mezde there, adds -mazda here (e → a)" in found["tarakmazda"].reasons[0].note


def test_an_analysis_shows_tags_as_written():
    (best,) = Analyzer().fit([("cats", ("cat", "PL;N"))]).predict("pigs")
    assert best.reasons[0].note == "PL;N"


def test_a_tag_that_no_example_has_is_named(run, write):
    model = Inflector().fit(FEW[Inflector])
    with pytest.warns(UserWarning, match="no example has the tag 'BANANA'$"):
        (doubted,) = model.predict((NEW[0], "N;PL;BANANA"))
    assert doubted.score < 0.5
    with pytest.warns(UserWarning, match="no example has the tag 'pl'; did you mean 'PL'"):
        model.evaluate([((NEW[0], "N;pl;NOM"), "?")])
    write("train.tsv", "cat\tcats\tN;PL\n")
    write("new.tsv", "dog\tdogs\tn;PL\npig\tpigs\tn;PL\n")
    result = run("predict", "inflect", "--train", "train.tsv", "new.tsv", "-j", 2)
    assert "new.tsv: in 2 inputs, no example has the tag 'n'; did you mean 'N'?" in result.stderr
    result = run("evaluate", "inflect", "--train", "train.tsv", "--test", "new.tsv")
    assert result.stderr.count("no example has the tag 'n'") == 1


@pytest.mark.slow
def test_scores_follow_how_often_answers_are_right():
    """In one cell the ending is sure, and in the other it is any of four."""

    def form(number, stem, tags):
        return stem + ("ki" if tags == "SURE" else ["pa", "to", "mu", "les"][number * 7 % 11 % 4])

    rows = [
        ((s, t), form(at, s, t))
        for at, s in enumerate(KNOWN)
        for t in ["SURE", "UNSURE"][at % 2 :: 2]
    ]
    model = Inflector().fit(rows)
    scores = {
        tags: [model.predict((stem, tags))[0].score for stem in NEW] for tags in ("SURE", "UNSURE")
    }
    assert min(scores["SURE"]) > 0.85
    assert sum(scores["UNSURE"]) / len(NEW) < 0.5


@pytest.mark.parametrize("kind", FEW)
def test_scores_leave_room_for_none_being_right(kind):
    given = ("zzz", "N;PL;DAT") if kind is Inflector else "zzpa"
    assert sum(one.score for one in kind().fit(FEW[kind][:3]).predict(given, None)) < 0.99


@pytest.mark.slow
def test_min_score_abstains(run, write):
    model = Inflector().fit(FORMS)
    given = NEW[0], "N;PL;DAT"
    found = model.predict(given, None)
    assert model.predict(given, None, min_score=found[1].score) == found[:2]
    assert list(model.predict_many([given], min_score=1)) == [[]]
    assert model.evaluate([(given, inflected(NEW[0], "PL", "DAT"))], min_score=1).coverage == 0
    with pytest.raises(InputError, match="from 0 to 1"):
        model.predict(given, min_score=50)
    write("train.tsv", "cat\tcats\tN;PL\n")
    write("new.tsv", "cat\tcats\tN;PL\ndog\tdogs\tN;PL\n")
    options = "inflect", "--train", "train.tsv", "--min-score", 0.999
    assert run("predict", *options, "new.tsv").stdout == "cat\tcats\tN;PL\ndog\t\tN;PL\n"
    assert (
        json.loads(run("evaluate", *options, "--test", "new.tsv", "--format", "jsonl").stdout)[
            "coverage"
        ]
        == 50
    )
