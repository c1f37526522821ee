"""Plain text to plain text."""

import pytest

from analogy_fst.learning import Transliterator, audit
from tests.learning.examples import KNOWN, NEW, in_cyrillic

NAMES = [(name, in_cyrillic(name)) for name in KNOWN]


@pytest.fixture(scope="module")
def model():
    return Transliterator().fit(NAMES)


def best(model, text, **options):
    return model.predict(text, **options)[0].output


def test_it_learns_letters_in_their_contexts(model):
    assert model.evaluate([(name, in_cyrillic(name)) for name in NEW]).accuracy == 100


def test_capitals_signs_and_digits_carry_over(model):
    assert best(model, "Tomas Rusi-Malo, 2") == "Томас Руши-Мало, 2"
    assert best(model, "TOMAS") == "ТОМАС"
    assert model.score("Tomas", "Томас") == model.predict("tomas")[0].score


@pytest.mark.slow
def test_capitals_are_taken_as_the_examples_have_them():
    model = Transliterator().fit([(name.title(), other.title()) for name, other in NAMES])
    assert [best(model, one) for one in ("TOMAS", "Tomas")] == ["ТОМАС", "Томас"]


@pytest.mark.slow
def test_within_one_script_a_new_accent_is_kept():
    model = Transliterator().fit([(name.replace("t", "th"), name) for name in KNOWN])
    assert model.answers("thomé", 1, False, 0)[0].output == "tomé"


def test_a_letter_that_nothing_explains_is_copied_and_marked(model):
    with pytest.warns(UserWarning, match="copied"):
        (found,) = model.predict("taξi")
    assert (found.output, found.score, found.method) == ("таξи", 0, "unexplained")


@pytest.mark.slow
def test_outputs_may_have_spaces_and_syllables():
    pairs = [("hana", "하나"), ("nami", "나미"), ("mina", "미나"), ("han", "한"), ("min", "민")]
    assert best(Transliterator().fit(pairs), "hami") == "하미"
    found = Transliterator().fit(pairs).predict("nanmin", None)
    assert {len(one.output) for one in found} == {2}  # No jamo is left outside a syllable.
    pairs = [(f"{stem}que", f"{stem} et") for stem in KNOWN[:40]]
    assert best(Transliterator().fit(pairs), f"{NEW[0]}que") == f"{NEW[0]} et"


@pytest.mark.slow
def test_a_list_prefers_its_words(run, write):
    pairs = [(name + "e", name + "эе"[at % 3 > 0]) for at, name in enumerate(KNOWN)]
    model, name = Transliterator().fit(pairs), NEW[0]
    first, second = (one.output for one in model.predict(name + "e", 2))
    assert best(model, name + "e", lexicon=[second.title(), "other"]) == second
    assert best(model, name + "e") == first
    train = write("train.tsv", "".join(f"{source}\t{target}\n" for source, target in pairs))
    command = "predict", "transliterate", "--train", train, "-", "--lexicon", write("w", second)
    assert run(*command, stdin=name + "e").stdout == f"{name}e\t{second}\n"


@pytest.mark.slow
def test_its_rows_can_be_audited():
    (name, right), *others = NAMES
    first, *_ = audit("transliterate", [(name, right[:2] + "ш" + right[3:]), *others])
    assert (first.line, first.expected.output) == (1, right)
