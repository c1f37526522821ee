"""An answer is the same whether or not its score is asked for."""

import random

import pytest

from analogy_fst.learning import Inflector
from analogy_fst.learning.inflect.evident import evident


def plural(stem):
    return stem[:-1] + "ves" if stem.endswith("f") else stem + "s"


@pytest.fixture(scope="module")
def stems():
    rng = random.Random(0)
    made = ("".join(map(rng.choice, ["bdkl", "aeiou", "mnrst", "aeo", "fkt"])) for _ in range(400))
    return list(dict.fromkeys(made))


@pytest.fixture(scope="module")
def model(stems):
    rows = [((stem, "N;PL"), plural(stem)) for stem in stems[60:]]
    return Inflector().fit([*rows, ((stems[0], "N;DU"), "other"), ((stems[60], "N;DU"), "x")])


def test_regular_forms_need_no_votes_and_get_the_same_answer(model, stems, monkeypatch):
    slots = [(stem, "N;PL") for stem in stems[:60]]
    voted = [model.predict(slot)[0].output for slot in slots]
    monkeypatch.setitem(evident.__globals__, "MIN_EXAMPLES", 100)
    asked, scored = [], model.scored
    monkeypatch.setattr(model, "scored", lambda slot: asked.append(slot[0]) or scored(slot))
    assert [model.best_alone(slot, strict=False)[0].output for slot in slots] == voted
    assert stems[0] in asked  # Its known form is irregular.
    assert len(asked) < len(slots) / 2
    assert [model.predict(slot)[0].output for slot in slots] == voted


def test_nothing_is_evident_from_few_examples(model, stems):
    index = model._indexed()
    assert not any(evident(index, model.canonical_input((stem, "N;PL"))) for stem in stems[:60])
