"""What frequencies say of a candidate: `mice` is as common as the plural of `mouse` should be.

They also show that an irregular form is to be looked for, as `mouses` is far too rare.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from heapq import nsmallest

from rapidfuzz.distance import Levenshtein, Prefix

from analogy_fst.guided.equation import Equation
from analogy_fst.lexicon.store import Store
from analogy_fst.stats.loglinear import Features

#: The level of a word that is only in a list without frequencies, beside a list that has them.
UNCOUNTED_LEVEL = 3.0
#: A ratio of two frequencies is trusted in full if the rarer word has this level.
TRUSTED_LEVEL = 4.0
#: Irregular forms are looked for among this many of a list's commonest words, if the regular ones
#: are below the expected level by MIN_SHORTFALL. They may be below it by MAX_SHORTFALL.
COMMON_WORDS, MIN_SHORTFALL, MAX_SHORTFALL = 15_000, 1.5, 2.0
#: Number of those that are looked at closely. They are the least unlike z's stem.
MAX_COMPARED = 60
#: A word is unlike that stem by so much for each edit between their consonants, each edit of any
#: kind, each symbol of their difference in length, and each level that it is off; and less so for
#: each consonant that both begin with.
_CONSONANT_COST, _EDIT_COST, _LENGTH_COST, _LEVEL_COST, _START_GAIN = 1.1, 0.8, 0.5, 0.7, 1.1
#: It costs this much more if it has a regular form itself that is at most so many levels rarer.
_LEMMA_COST, _MAX_GAP = 1.4, 3.5


class Frequencies:
    """Those of several lists. It is false if none of them has any.

    A word's *level* is the logarithm of its frequency, as a multiple of its list's lowest. It is 0
    for a word that was never counted.
    """

    def __init__(self, stores: Sequence[Store]) -> None:
        self._lowest: dict[Store, float] = {}
        self._uncounted = []
        self._highest_level = 0.0
        for store in stores:
            counts = store.frequencies()
            if counts is None or not counts.any():
                self._uncounted.append(store)
            else:
                self._lowest[store] = lowest = float(counts[counts > 0].min())
                self._highest_level = max(self._highest_level, math.log1p(counts.max() / lowest))

    def __bool__(self) -> bool:
        return bool(self._lowest)

    def level(self, word: str) -> float:
        """The highest that any list gives it."""
        counted = [(store.frequency(word) or 0) / lowest for store, lowest in self._lowest.items()]
        is_listed = any(word in store for store in self._uncounted)
        return max(
            math.log1p(max(counted, default=0)), UNCOUNTED_LEVEL * (is_listed and bool(counted))
        )

    @cached_property
    def _common(self) -> dict[str, dict[str, float]]:
        """The commonest words with their levels, by their first symbols."""
        found: defaultdict[str, dict[str, float]] = defaultdict(dict)
        for store, lowest in self._lowest.items():
            counts = store.frequencies()
            assert counts is not None
            (counted,) = counts.nonzero()
            for number in counted[(-counts[counted]).argsort(kind="stable")[:COMMON_WORDS]]:
                word = store.automaton.word_of(number)
                found[word[:1]][word] = math.log1p(counts[number] / lowest)
        return found

    def _expected(self, equation: Equation) -> float:
        """The level that is as far from z's as y's is from x's."""
        return max(self.level(equation.z) + self.level(equation.y) - self.level(equation.x), 0)

    def _shortfall(self, equation: Equation, regular: Iterable[str]) -> float:
        """How far the commonest of these regular forms is below the expected level."""
        forms = (t for t in regular if t != equation.z or equation.x == equation.y)
        return max(self._expected(equation) - max(map(self.level, forms), default=0), 0)

    def _regular_levels(self, equation: Equation, t: str) -> tuple[float, float]:
        """The levels of t's own regular form, and of a word but z whose regular form it is."""
        change = equation.model.change.edges
        form, source = change.loosened(t).apply(t), change.inverse.apply(t)
        return (
            self.level(form) if form and form != t else 0,
            self.level(source) if source and source not in (t, equation.z) else 0,
        )

    def irregular_forms(self, equation: Equation, regular: Iterable[str]) -> dict[str, float]:
        """If the regular forms are too rare, common words with how unlike z's stem each is."""
        if self._shortfall(equation, regular) < MIN_SHORTFALL:
            return {}
        z, consonants = equation.z, equation.alphabet.consonants
        stem = equation.model.change.edges.loosened(z).source.trimmed(z) or z
        skeleton, expected = consonants(stem), self._expected(equation)
        costs = {}
        for t, level in self._common.get(stem[:1], {}).items():
            if level >= expected - MAX_SHORTFALL:
                own = consonants(t)
                costs[t] = (
                    _CONSONANT_COST * Levenshtein.distance(skeleton, own)
                    + _EDIT_COST * Levenshtein.distance(stem, t)
                    + _LENGTH_COST * abs(len(t) - len(stem))
                    + _LEVEL_COST * abs(level - expected)
                    - _START_GAIN * Prefix.similarity(skeleton, own)
                )

        def is_lemma(t: str) -> bool:
            return self._regular_levels(equation, t)[0] > self.level(t) - _MAX_GAP

        compared = nsmallest(MAX_COMPARED, costs, key=costs.__getitem__)
        return {t: costs[t] + _LEMMA_COST * is_lemma(t) for t in compared}

    def describe(
        self, equation: Equation, candidates: list[str], regular: Iterable[str]
    ) -> list[Features]:
        """How common each is: by itself, beside z as y is beside x, and beside the others."""
        x, y, z = map(self.level, (equation.x, equation.y, equation.z))
        expected = self._expected(equation)
        of_plain = 0 if equation.plain is None else self.level(equation.plain)
        shared: Features = {
            "has frequencies": 1,
            "highest level": self._highest_level,
            "level of x": x,
            "level of y": y,
            "level of z": z,
            "level of the formal solution": of_plain,
            "the formal solution is rarer than z by": max(z - of_plain, 0),
            "the regular forms are rarer than expected by": self._shortfall(equation, regular),
        }
        trust, described = min(z / TRUSTED_LEVEL, 1), []
        for t in candidates:
            level, (of_form, of_source) = self.level(t), self._regular_levels(equation, t)
            own: Features = {
                "is counted": level > 0,
                "level": level,
                "level above z's": max(level - z, 0),
                "level below z's": max(z - level, 0),
                "level above the expected": trust * max(level - expected, 0),
                "level below the expected": trust * max(expected - level, 0),
                "level above the formal solution's": max(level - of_plain, 0),
                # A word that has a common regular form is a lemma, and no irregular form.
                "level above its own form's": max(level - of_form, 0),
                "level above another source's": max(level - of_source, 0),
            }
            described.append(shared | own)
        return described
