"""The protocol: check, solve best first, explain."""

import sys
from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import combinations, islice
from typing import Any, TypeVar

from analogy_fst.base import limits
from analogy_fst.base.arguments import suggesting_keywords, whole_number, whole_number_or_none
from analogy_fst.equations.query import ROLES, four_places, turned_back, unknown_place
from analogy_fst.equations.solution import Factor


@dataclass(frozen=True)
class Explanation:
    """How a proportion holds.

    Attributes:
        terms: x, y, z and t.
        factors: Simpler proportions that the structure's own operation joins into this one.
        degree: Their number; for a record, the highest degree of a field.
        method: What found or confirmed it: "exact", unless the structure has other methods.
    """

    terms: tuple[Any, ...]
    factors: tuple[Factor, ...]
    degree: int
    method: str = "exact"

    @classmethod
    def of(
        cls, terms: Iterable[Any], factors: Iterable[Sequence[Any]], method: str = "exact"
    ) -> "Explanation":
        """With the number of factors as its degree."""
        listed = tuple(Factor(*factor) for factor in factors)
        return cls(tuple(terms), listed, len(listed), method)

    def _repr_html_(self) -> str:
        from analogy_fst.display.html import factor_table

        return factor_table(f"degree {self.degree}, {self.method}", self.factors)


class Structure(ABC):
    """A kind of value on which proportions are defined. A subclass needs only `solve`."""

    @abstractmethod
    def solve(self, x: Any, y: Any, z: Any) -> Iterator[Any]:
        """Each t with `x : y :: z : t` once, best first."""

    def check(self, x: Any, y: Any, z: Any, t: Any) -> bool:
        """Whether `x : y :: z : t` holds. Override this if there can be many solutions."""
        return any(t == solution for solution in self.solve(x, y, z))

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Explanation | None:
        """How the proportion holds, or None if it does not."""
        if not self.check(x, y, z, t):
            return None
        return Explanation.of((x, y, z, t), self.factors(x, y, z, t))

    def explained(self, x: Any, y: Any, z: Any) -> Iterator[Explanation]:
        """The solutions, each as its explanation."""
        return filter(None, (self.explain(x, y, z, t) for t in self.solve(x, y, z)))

    @suggesting_keywords
    def complete(
        self,
        x: Any,
        y: Any,
        z: Any,
        t: Any = None,
        *,
        n: int | None = 1,
        max_degree: int | None = None,
        max_solutions: int = limits.MAX_SOLUTIONS,
    ) -> list[Explanation]:
        """The `n` best ways to fill the place where None stands; all of them if `n` is None.

        Each explanation has its terms and factors in the order given. `max_degree` leaves out
        higher degrees, and a list longer than `max_solutions` is refused with a LimitError.

        >>> from analogy_fst.structures import Numbers
        >>> Numbers().complete(2, None, 10, 13)[0].terms
        (2, 5, 10, 13)
        """
        n = whole_number_or_none("n", n)
        max_degree = whole_number_or_none("max_degree", max_degree)
        most = min(whole_number("max_solutions", max_solutions, 1), sys.maxsize - 1)
        terms = four_places((x, y, z, t))
        unknown = unknown_place(terms)
        known = [terms[place] for place in ROLES[unknown]]
        if n is None or n > most:
            # Counting without explaining is many times quicker.
            if any(True for _ in islice(self.solve(*known), most, None)):
                raise limits.too_many_solutions(most)
            n = most
        found = islice(self.explained(*known), most)
        wanted = (one for one in found if max_degree is None or one.degree <= max_degree)
        return [_turned_back(one, unknown) for one in islice(wanted, n)]

    def factors(self, x: Any, y: Any, z: Any, t: Any) -> Iterable[Sequence[Any]]:
        """A factorisation of a proportion that holds. By default it is its own only factor."""
        return [(x, y, z, t)]

    def conserved(self, value: Any) -> Iterable[Hashable] | None:
        """The value's symbols, if x and t together have just those of y and z; or else None.

        A learner then finds proportions by an index, and does not try every pair of examples.
        """
        return None

    def why_not(self, x: Any, y: Any, z: Any) -> str:
        """Why an equation that has no solution has none."""
        return "no value completes the proportion"

    def parse(self, text: str) -> Any:
        """The value that a text stands for, on the command line or in a file."""
        return text

    def write(self, value: Any) -> str:
        """What `parse` reads."""
        return str(value)


def _turned_back(explanation: Explanation, unknown: int | None) -> Explanation:
    factors = tuple(Factor(*turned_back(factor, unknown)) for factor in explanation.factors)
    return replace(
        explanation, terms=tuple(turned_back(explanation.terms, unknown)), factors=factors
    )


def is_atomic(x: Any, y: Any, z: Any, t: Any) -> bool:
    """Whether the proportion is `a : a :: b : b` or `a : b :: a : b`."""
    return bool((x == y and z == t) or (x == z and y == t))


def in_order(values: Iterable[Any]) -> list[Any]:
    """Values of any types, in an order that is the same in every run."""

    def key(value: Any) -> tuple[str, Any]:
        if isinstance(value, frozenset):
            return "set", sorted(map(repr, value))
        if isinstance(value, (int, float)):
            return "", value
        return type(value).__name__, repr(value)

    return sorted(values, key=key)


def variations(first: frozenset[Any], free: Sequence[Any]) -> Iterator[frozenset[Any]]:
    """`first`, then the sets that differ from it in one of the free members, in two, and so on."""
    for count in range(len(free) + 1):
        yield from (first.symmetric_difference(changed) for changed in combinations(free, count))


Instance = TypeVar("Instance")


def suggesting_fields(cls: type[Instance]) -> type[Instance]:
    """Gives a dataclass's constructor `suggesting_keywords`. It stands above `@dataclass`."""
    cls.__init__ = suggesting_keywords(cls.__init__)  # type: ignore[method-assign]
    return cls


def keep_max_steps(structure: object, max_steps: object) -> None:
    """Check a frozen structure's budget. A float such as 1e7 or infinity serves as well."""
    if not isinstance(max_steps, float):
        object.__setattr__(structure, "max_steps", whole_number("max_steps", max_steps))
