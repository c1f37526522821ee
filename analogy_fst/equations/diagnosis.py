"""Why an equation has no solution, or a proportion does not hold."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter
from typing import NamedTuple

from analogy_fst.base.symbols import (
    describe,
    is_invisible,
)
from analogy_fst.equations.dispatch import checked, solutions_of, weighted
from analogy_fst.equations.engines import lazy_engine
from analogy_fst.equations.query import PLACES, Query, T, X, Y, Z

_NAMED_WITH_A_VOWEL = [describe(letter) for letter in "aefhilmnorsx"]


def reason(query: Query) -> str | None:
    """The plainest reason why the query fails, or None if it does not."""
    if query.is_weighted:
        return weighted(query).reason()
    if query.settings.method == "program":
        return _without_a_program(query)
    if (miscount := _miscount(query)) is not None:
        return miscount
    states, bound = query.settings.max_states, query.settings.max_degree
    if query.unknown is None:
        best = lazy_engine.score(*query.known, query.words[T], None, states)
        if best is None:
            return "the symbols add up, but no factorisation puts them in this order"
    else:
        best = next(lazy_engine.walk_solutions(*query.known, None, states), None)
        if best is None:
            return _misorder(query)
    if bound is not None and best.degree > bound:
        return f"the least degree is {best.degree}, above the maximum of {bound}"
    if query.settings.method == "lepage":
        found = checked(query) if query.unknown is None else next(solutions_of(query), None)
        return None if found else "Lepage's algorithm misses it, though the exact method does not"
    return None


def _without_a_program(query: Query) -> str | None:
    best = next(solutions_of(query), None)
    if best is None:
        x, y, _ = (PLACES[place] for place in query.roles)
        return f"no program that fits all three terms makes {y} from {x} in fewer bits than it has"
    if query.unknown is None and checked(query) is None:
        return f"the shortest program gives {best.term!r}, and none that is nearly as short gives t"
    return None


class _Surplus(NamedTuple):
    """A symbol that one pair of terms has more often than the other pair."""

    code: str
    holders: tuple[int, int]
    suppliers: tuple[int, int]
    held: int
    supplied: int


def _surpluses(query: Query) -> list[_Surplus]:
    """x and t together must have the same symbols as y and z together."""
    extremes, means = (X, T), (Y, Z)
    surpluses = []
    for holders, suppliers in ((extremes, means), (means, extremes)):
        if query.unknown in suppliers:
            continue
        held = Counter("".join(query.words[place] for place in holders))
        supplied = Counter("".join(query.words[place] for place in suppliers))
        for code in held - supplied:
            surpluses.append(_Surplus(code, holders, suppliers, held[code], supplied[code]))
    return surpluses


def _miscount(query: Query) -> str | None:
    """Names a symbol that does not add up; first of all one that the user cannot see."""

    def is_hidden(surplus: _Surplus) -> bool:
        symbol = query.codec.symbol(surplus.code)
        return isinstance(symbol, str) and any(map(is_invisible, symbol))

    surplus = max(_surpluses(query), key=is_hidden, default=None)
    if surplus is None:
        return None
    owners = [PLACES[place] for place in surplus.holders if surplus.code in query.words[place]]
    subject = " and ".join(owners) + (" has" if len(owners) == 1 else " have")
    first, second = (PLACES[place] for place in surplus.suppliers)
    symbol = describe(query.codec.symbol(surplus.code))
    if surplus.supplied == 0:
        article = "an" if symbol in _NAMED_WITH_A_VOWEL else "a"
        return f"{subject} {article} {symbol} that neither {first} nor {second} has"
    return (
        f"{subject} {symbol} {surplus.held} times, "
        f"but {first} and {second} have only {surplus.supplied}"
    )


def _misorder(query: Query) -> str:
    """Names the first symbol of x that cannot be cancelled after those before it."""
    x, y, z = query.known
    max_states = query.settings.max_states
    stuck = bisect_left(
        range(len(x)),
        True,
        key=lambda at: not lazy_engine.is_solvable(x[: at + 1], y, z, max_states),
    )
    name, first, second = (PLACES[place] for place in query.roles)
    return (
        f"{first} and {second} have the symbols of {name}, but not in its order: after "
        f"{query.codec.decode(x[:stuck])!r} they have no {describe(query.codec.symbol(x[stuck]))} "
        "left"
    )
