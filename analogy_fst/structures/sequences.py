"""Atoms, words, and sequences of any structure's values (§3.4 and §4.1)."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import islice
from typing import TYPE_CHECKING, Any

from analogy_fst.base.arguments import suggesting_keywords, taking, whole_number
from analogy_fst.equations.diagnosis import reason
from analogy_fst.equations.dispatch import checked, solutions_of
from analogy_fst.equations.options import EquationSettings, WordOptions
from analogy_fst.equations.query import Query
from analogy_fst.equations.solution import Solution
from analogy_fst.structures.base import Explanation, Structure, is_atomic

if TYPE_CHECKING:
    from typing_extensions import Unpack

#: What a factor of four items in proportion costs, for each rank of its solution.
_ITEM_COST = 0.25


class Atoms(Structure):
    """Values with no parts: only `a : a :: b : b` and `a : b :: a : b` hold."""

    def solve(self, x: Any, y: Any, z: Any) -> Iterator[Any]:
        return iter([z] if x == y else [y] if x == z else [])

    def check(self, x: Any, y: Any, z: Any, t: Any) -> bool:
        return is_atomic(x, y, z, t)

    def conserved(self, value: Any) -> Iterable[Hashable] | None:
        """The value itself. All that cannot be hashed count as one symbol."""
        try:
            return {value}
        except TypeError:
            return [None]

    def why_not(self, x: Any, y: Any, z: Any) -> str:
        return "x is neither y nor z"


class Words(Structure):
    """The word solver, with the options of `solve`. The lazy engine is the default."""

    @taking(WordOptions)
    def __init__(
        self,
        **options: Unpack[WordOptions],
    ) -> None:
        self.settings = EquationSettings(**options)
        #: Whether terms are plain strings of characters, with no grammar or constraint.
        self.is_plain = self.settings.tokens == "chars" and not self.settings.weighted_by

    def solve(self, x: Any, y: Any, z: Any) -> Iterator[Any]:
        query = Query.equation((x, y, z), self.settings).in_batch()
        return (solution.term for solution in solutions_of(query))

    def _checked(self, *terms: Any) -> Solution[Any] | None:
        return checked(Query.proportion(terms, self.settings).in_batch())

    def check(self, x: Any, y: Any, z: Any, t: Any) -> bool:
        return self._checked(x, y, z, t) is not None

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Explanation | None:
        found = self._checked(x, y, z, t)
        return None if found is None else Explanation.of((x, y, z, t), found.factors)

    def conserved(self, value: Any) -> Iterable[Hashable] | None:
        if self.settings.weighted_by:
            return None
        codec = self.settings.codec([value])
        return map(codec.symbol, codec.words[0])

    def why_not(self, x: Any, y: Any, z: Any) -> str:
        return reason(Query.equation((x, y, z), self.settings)) or super().why_not(x, y, z)


class Sequences(Structure):
    """Tuples of another structure's values; four items in proportion may make a factor.

    Such a factor offers the item structure's `width` best solutions. Checking has no such bound.
    """

    @suggesting_keywords
    def __init__(self, of: Structure, width: int = 3) -> None:
        self.of, self.width = of, whole_number("width", width)

    def _query(self, terms: Sequence[Iterable[Any] | None]) -> tuple[Query, list[Any]]:
        """Items need not be hashable, so the word solver gets their numbers."""
        from analogy_fst.equations.weighted.grammar import Grammar

        items: list[Any] = []

        def number(item: Any) -> int:
            if item not in items:
                items.append(item)
            return items.index(item)

        def fourth(
            triple: Sequence[Any], known: set[Any] | None
        ) -> Iterator[tuple[Hashable, float]]:
            x, y, z = (items[n] for n in triple)
            if known is not None:
                return ((t, _ITEM_COST) for t in known if self.of.check(x, y, z, items[t]))
            best = islice(self.of.solve(x, y, z), self.width)
            return ((number(t), _ITEM_COST * rank) for rank, t in enumerate(best, 1))

        numbered = [None if term is None else tuple(map(number, term)) for term in terms]
        return Query(numbered, EquationSettings(grammar=Grammar.from_function(fourth))), items

    def solve(self, x: Any, y: Any, z: Any) -> Iterator[tuple[Any, ...]]:
        query, items = self._query((x, y, z, None))
        return (tuple(items[n] for n in solution.term) for solution in solutions_of(query))

    def check(self, x: Any, y: Any, z: Any, t: Any) -> bool:
        return self.explain(x, y, z, t) is not None

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Explanation | None:
        query, items = self._query((x, y, z, t))
        if (found := checked(query)) is None:
            return None
        factors = ([tuple(items[n] for n in piece) for piece in factor] for factor in found.factors)
        return Explanation.of((x, y, z, t), factors)
