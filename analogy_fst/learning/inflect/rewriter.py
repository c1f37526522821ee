"""The transducer of `stats/transducer.py`, from a lemma and its cell to a form."""

import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache, partial

from analogy_fst.base.symbols import NORMALIZERS
from analogy_fst.formats.corpora.tags import feature_set
from analogy_fst.learning.index import Example, Index, TrainingSet
from analogy_fst.learning.inflect.settings import InflectSettings
from analogy_fst.learning.model_file import TRANSDUCER
from analogy_fst.morphology.alphabet import Alphabet
from analogy_fst.morphology.changes import aligned
from analogy_fst.stats.transducer import Course, Lesson, Transducer, train

# It works on decomposed letters, so that an accent can move, and Hangul has jamo.
_decomposed, _composed = NORMALIZERS["nfd"], NORMALIZERS["nfc"]
_CACHED_BUNDLES = 4096


class Rewriter:
    """It adds its course and its weights to what the index has learned."""

    def __init__(self, training: TrainingSet, index: Index[InflectSettings]) -> None:
        whole, lesson = training.whole or training.examples, cache(_lesson)
        forms = [form for _, form in whole]
        self._is_composed = all(map(partial(unicodedata.is_normalized, "NFC"), forms))
        course = index.kept_json(
            "course", lambda: Course.of(list(map(lesson, whole)), Alphabet(forms).decomposed_vowels)
        )
        self._transducer = Transducer(Course(*course), index.settings)
        index.learned[TRANSDUCER] = train(
            [(self._transducer, map(lesson, training.examples))],
            training.learned.get(TRANSDUCER, b""),
            are_final=training.is_final,
        )

    def best(self, lemma: str, cell: str) -> list[tuple[str, float]]:
        """The likeliest forms with their costs, cheapest first."""
        found = self._transducer.best(_decomposed(lemma), _tags(cell))
        is_composed = self._is_composed and _composed(lemma) == lemma
        return [(_composed(form) if is_composed else form, cost) for form, cost in found if form]

    def costs(self, lemma: str, cell: str, forms: Iterable[str]) -> list[float]:
        """The negative logarithm of each form's probability."""
        source = _decomposed(lemma)
        rewritings = [aligned(source, _decomposed(form)).factors for form in forms]
        return self._transducer.costs(rewritings, _tags(cell))


class NoRewriter:
    """Stands in for it where there is no time to train. It writes nothing, and prefers no form."""

    def best(self, lemma: str, cell: str) -> list[tuple[str, float]]:
        """No forms."""
        return []

    def costs(self, lemma: str, cell: str, forms: Iterable[str]) -> list[float]:
        """The same for all."""
        return [0.0 for _ in forms]


def _lesson(example: Example) -> Lesson:
    (lemma, cell), form = example
    return Lesson(aligned(_decomposed(lemma), _decomposed(form)).factors, _tags(cell))


@lru_cache(maxsize=_CACHED_BUNDLES)
def _tags(cell: str) -> tuple[str, ...]:
    """The features, and then the whole bundle, under a name that no feature has."""
    return *sorted(feature_set(cell)), f";{cell}"
