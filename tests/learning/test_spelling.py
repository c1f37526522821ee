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


@pytest.mark.parametrize(
    ("word", "expected", "method", "doubt"),
    [
        ("pat kit", "P AA T K IY T", "analogy", "several words"),
        ("pat-kit", "P AA T K IY T", "analogy", "silent"),
        ("pat19", "P AA T <19>", "unexplained", "between < and >"),
        ("1.5pat", "<1.5> P AA T", "unexplained", "between < and >"),
    ],
)
def test_a_word_is_read_piece_by_piece(model, word, expected, method, doubt):
    with pytest.warns(UserWarning, match=doubt):
        (best,) = model.predict(word, 3)
    assert (best.output, best.method, best.score) == (expected, method, method == "analogy")
    assert model.answers(word, 1, False, 0.5) == [best] * (method == "analogy")


def test_no_symbol_is_dropped_in_silence(run, write):
    lexicon = write("lexicon.tsv", "".join(f"{word}\t{phones}\n" for word, phones in EXAMPLES))
    done = run("predict", "pronounce", "--train", lexicon, "-", "--scores", stdin="pat1\n北\n")
    assert done.stdout == "pat1\tP AA T <1>\t0.0\tunexplained\n北\t\t0.0\tunexplained\n"
    assert "in 2 inputs, there are symbols that no example has" in done.stderr
