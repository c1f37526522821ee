"""Words that a pronunciation lexicon would spell otherwise."""

import pytest

from analogy_fst.learning import Pronouncer
from tests.learning.test_audit import SOUNDS

EXAMPLES = [*SOUNDS, ("mana", "M UW N IY")]


@pytest.fixture(scope="module")
def model():
    return Pronouncer().fit(EXAMPLES)


@pytest.mark.parametrize(
    ("word", "doubts"),
    [("Mana", ["another case"]), ("mäná", ["accents"]), ("MÄNA", ["accents", "another case"])],
)
def test_a_known_word_is_found_in_another_case_or_without_its_accents(model, word, doubts):
    with pytest.warns(UserWarning) as told:
        (best,) = model.predict(word, 5)
    assert (best.output, best.score) == ("M UW N IY", 1)
    assert all(doubt in str(one.message) for doubt, one in zip(doubts, told, strict=True))
    assert model.judged(word, "M UW N IY").score == 1


def test_no_symbol_is_dropped_in_silence(run, write):
    lexicon = write("lexicon.tsv", "".join(f"{word}\t{phones}\n" for word, phones in EXAMPLES))
    done = run("predict", "pronounce", "--train", lexicon, "-", stdin="pat1\nsat1\n北\npat sat\n")
    assert "in 2 inputs, no example has the symbol '1'" in done.stderr
    assert "in 1 input, no example has the symbol '北'" in done.stderr
    assert "in 1 input, there are several words" in done.stderr
