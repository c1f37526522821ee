"""Lattices, Boolean algebras and sets (Stroppa and Yvon 2007, §3.3.4, Propositions 6 and 7).

A proportion holds when each term is the join of what it shares with its two neighbours. If x is,
then y ∨ z is a solution; in a Boolean algebra, so is everything between (y ∨ z) ∧ ¬x and it.
"""

from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import starmap
from typing import Any

from analogy_fst.base.errors import InputError
from analogy_fst.formats.corpora import tags
from analogy_fst.formats.text import values
from analogy_fst.structures.base import (
    Structure,
    in_order,
    is_atomic,
    suggesting_fields,
    variations,
)

Operation = Callable[[Any, Any], Any]


@suggesting_fields
@dataclass(frozen=True)
class Lattice(Structure):
    """Any lattice, such as `Lattice(math.gcd, math.lcm)`.

    Without its `elements`, only the plainest solutions can be found, and asking for more raises
    an error. With them, the solutions that lie lowest come next.

    Args:
        meet: The greatest lower bound of two elements.
        join: Their least upper bound.
        elements: All of them, if the lattice is finite.
    """

    meet: Operation
    join: Operation
    elements: Sequence[Any] | None = None

    def check(self, x: Any, y: Any, z: Any, t: Any) -> bool:
        with_neighbours = (x, y, z), (y, x, t), (z, x, t), (t, y, z)
        return all(starmap(self._is_made_of, with_neighbours))

    def _is_made_of(self, term: Any, one: Any, other: Any) -> Any:
        """Whether the term is the join of what it shares with two others."""
        return self.join(self.meet(term, one), self.meet(term, other)) == term

    def solve(self, x: Any, y: Any, z: Any) -> Iterator[Any]:
        if not self._is_made_of(x, y, z):
            return
        given: list[Any] = []
        for t in self._candidates(x, y, z):
            if t not in given and self.check(x, y, z, t):
                given.append(t)
                yield t
        if self.elements is None:
            raise InputError("to list all solutions, the lattice must be given its elements")

    def _candidates(self, x: Any, y: Any, z: Any) -> Iterator[Any]:
        if x == y:
            yield z
        if x == z:
            yield y
        solutions = [t for t in self.elements or () if self.check(x, y, z, t)]

        def solutions_below(t: Any) -> int:
            return sum(self.meet(other, t) == other for other in solutions)

        yield from sorted(solutions, key=solutions_below)
        yield self.join(y, z)

    def factors(self, x: Any, y: Any, z: Any, t: Any) -> Iterable[Sequence[Any]]:
        if is_atomic(x, y, z, t):
            return [(x, y, z, t)]
        xy, zt = self.meet(x, y), self.meet(z, t)
        xz, yt = self.meet(x, z), self.meet(y, t)
        return [(xy, xy, zt, zt), (xz, yt, xz, yt)]

    def why_not(self, x: Any, y: Any, z: Any) -> str:
        return "x is not made of what it shares with y and with z"


@suggesting_fields
@dataclass(frozen=True, kw_only=True)
class BooleanAlgebra(Lattice):
    """A lattice with complements. The first solution is (y ∧ ¬x) ∨ (z ∧ ¬x) ∨ (y ∧ z)."""

    complement: Callable[[Any], Any]

    def _candidates(self, x: Any, y: Any, z: Any) -> Iterator[Any]:
        lowest = self.meet(self.join(y, z), self.complement(x))
        yield self.join(lowest, self.meet(y, z))
        yield lowest
        yield from super()._candidates(x, y, z)


_SUBSETS = Lattice(frozenset.intersection, frozenset.union)


class Sets(Structure):
    """Solutions are frozensets: first (y - x) | (z - x) | (y & z), then the nearest to it."""

    def _members(self, term: Any) -> frozenset[Any]:
        try:
            return frozenset(term)
        except TypeError:
            raise InputError(f"expected a set of hashable members, not {term!r}") from None

    def solve(self, x: Any, y: Any, z: Any) -> Iterator[Any]:
        x, y, z = map(self._members, (x, y, z))
        if x <= y | z:
            yield from variations((y - x) | (z - x) | (y & z), in_order(x))

    def check(self, x: Any, y: Any, z: Any, t: Any) -> bool:
        return _SUBSETS.check(*map(self._members, (x, y, z, t)))

    def factors(self, x: Any, y: Any, z: Any, t: Any) -> Iterable[Sequence[Any]]:
        return _SUBSETS.factors(*map(self._members, (x, y, z, t)))

    def why_not(self, x: Any, y: Any, z: Any) -> str:
        x, y, z = map(self._members, (x, y, z))
        return f"x has {in_order(x - y - z)[0]!r}, which neither y nor z has"

    def parse(self, text: str) -> Any:
        return frozenset(values.parse_members(text))

    def write(self, value: Any) -> str:
        return values.write_json(in_order(value))


class Tags(Sets):
    """UniMorph bundles such as `V;PST;NOM(3,SG)`. A solution keeps y's and z's order.

    Order is free within a level, and a feature belongs to its bracket: the members of that bundle
    are `V`, `PST`, `NOM`, `NOM(3)` and `NOM(SG)`.
    """

    def _members(self, term: Any) -> frozenset[Any]:
        return frozenset(feature.name for feature in _features(term))

    def conserved(self, value: Any) -> Iterable[Hashable] | None:
        """Its tags. A learner thus passes over the proportions where just three terms have one."""
        return self._members(value)

    def solve(self, x: Any, y: Any, z: Any) -> Iterator[str]:
        by_place = sorted([*_features(y), *_features(z)])
        like = max((term for term in (y, z) if isinstance(term, str)), key=len, default="")
        for members in super().solve(x, y, z):
            chosen = [feature for feature in by_place if feature.name in members]
            bundle = tags.write_bundle(chosen, like)
            if tags.feature_set(bundle) == members:  # No bundle has NOM(3) without NOM.
                yield bundle

    def parse(self, text: str) -> Any:
        return text

    def write(self, value: Any) -> str:
        if isinstance(value, str):
            return tags.write_bundle(tags.features(value), like=value)
        return tags.write_bundle(_features(value))


def _features(bundle: Any) -> Sequence[tags.Feature]:
    """Those of a bundle that is written out, or is a collection of tags."""
    if isinstance(bundle, str):
        return tags.features(bundle)
    if not isinstance(bundle, Iterable):
        raise InputError(f"expected tags such as 'V;PST', not {bundle!r}")
    return [
        feature._replace(place=(position, *feature.place[1:]))
        for position, tag in enumerate(in_order(bundle))
        for feature in tags.features(str(tag))
    ]
