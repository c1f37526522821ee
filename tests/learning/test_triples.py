"""Finding the known inputs that form a proportion with a new one."""

from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import LimitError
from analogy_fst.base import limits
from analogy_fst.learning import Learner
from analogy_fst.learning.triples import Triples
from analogy_fst.structures import Atoms, Numbers, Records, Tags, Words

SENTENCES = st.lists(st.sampled_from(["a", "b", "ab"]), max_size=3).map(" ".join)
VALUES = [
    (Words(tokens="words"), SENTENCES),
    (Words(), st.lists(st.integers(0, 1), max_size=3).map(tuple)),
    (Records(Words(), Atoms()), st.tuples(st.text("ab", max_size=2), st.booleans())),
    (Records(Words(), Numbers()), st.tuples(st.text("ab", max_size=2), st.integers(0, 2))),
]


@pytest.mark.parametrize(("structure", "values"), VALUES)
@given(data=st.data())
def test_the_index_finds_what_a_scan_of_all_triples_does(structure, values, data):
    known, t = data.draw(st.lists(values, min_size=1, max_size=6, unique=True)), data.draw(values)
    triples = product([one for one in known if one != t], repeat=3)
    expected = {(x, *sorted([y, z])) for x, y, z in triples if structure.check(x, y, z, t)}
    found = Triples(structure, known, is_rationed=False).find(t, 1000)
    assert sorted((x, *sorted([y, z])) for x, y, z in found) == sorted(expected)


def test_thousands_of_sentences_need_no_scan(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EXAMPLE_PAIRS", 5_000)
    words = product(*([f"{letter}{number}" for number in range(15)] for letter in "svo"))
    rows = [(f"{s} {v} the {o}", f"{s} {o} wo {v}") for s, v, o in words]
    model = Learner(Words(tokens="words"), Words(tokens="words")).fit(rows[1:])
    assert model.predict(rows[0][0])[0].output == rows[0][1]


def test_records_of_words_and_tags():
    rows = [(("cat", "N;SG"), "cat"), (("cat", "PL;N"), "cats"), (("dog", "N;SG"), "dog")]
    model = Learner(Records(Words(), Tags()), Words()).fit(rows)
    assert model.predict(("dog", "N;PL"))[0].output == "dogs"


def test_a_scan_that_is_given_up_says_so(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EXAMPLE_PAIRS", 50)
    model = Learner(Numbers(), Numbers()).fit([(3**power, power) for power in range(20)])
    assert model.predict(5)[0].output == 2  # 1 : 3 :: 3 : 5 comes early.
    with pytest.raises(LimitError, match="among 50 pairs"):
        model.predict(0.5)
