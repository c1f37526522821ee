"""The answers to `x : y :: z : ?`, in the order of their shortest descriptions.

A description is a reading of x, one of z, and a program that builds y from x's items. The same
program builds t from z's. Programs are found by A*, part by part, under the exact cost of the rest
of y where places cost the least they can.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from heapq import heappop, heappush
from itertools import count, product
from typing import NamedTuple

from analogy_fst.base.limits import Budget
from analogy_fst.equations.programs import bits
from analogy_fst.equations.programs.alphabets import Alphabets
from analogy_fst.equations.programs.pieces import (
    START,
    Builder,
    Part,
    Piece,
    Place,
    place_bits,
)
from analogy_fst.equations.programs.readings import Reading, Symbols, readings_of

#: A program is a detour if another makes y from the same items with so many bits fewer.
MAX_DETOUR = 4.5
_DECIMALS, _ROUNDING = 6, 1e-6


class Description(NamedTuple):
    """Of all four terms. `bits` counts the readings too."""

    bits: float
    t: Symbols
    of_x: Reading
    of_z: Reading
    parts: tuple[Part, ...]


class _Plan:
    """The parts that build y from one reading of x."""

    def __init__(self, reading: Reading, y: Symbols, alphabets: Alphabets, budget: Budget) -> None:
        self._y, self._alphabets = y, alphabets
        builder, size = Builder(reading, alphabets), len(reading.items)
        #: For each place in y, the pieces that start there, each with its end.
        self.pieces: list[list[tuple[Piece, int]]] = [[] for _ in y]
        #: The least that the rest of y can cost from each place.
        self.rest = [0.0] * (len(y) + 1)
        for at in reversed(range(len(y))):
            budget.spend(size + len(y) - at)
            for action, first, last, end in builder.matches(y, at):
                budget.spend()
                starts, stops = ((Place(one), Place(size - one, True)) for one in (first, last))
                self.pieces[at] += [(Piece(action, *two), end) for two in product(starts, stops)]
            costs = [cost + self.rest[end] for _, cost, end in self.constants(at)]
            costs += [
                piece.action.bits + place_bits(piece, piece.start) + self.rest[end]
                for piece, end in self.pieces[at]
            ]
            self.rest[at] = min(costs)

    def constants(self, at: int) -> Iterator[tuple[Symbols, float, int]]:
        """Each stretch of y from there, with its bits and its end."""
        spelled = 0.0
        for end in range(at + 1, len(self._y) + 1):
            spelled += self._alphabets.spelled_out(self._y[end - 1 : end])
            yield self._y[at:end], bits.CONSTANT + bits.of_number(end - at) + spelled, end


class _Partial(NamedTuple):
    """A program that builds y up to `at`, with its own bits, for one pair of readings."""

    pair: int
    at: int = 0
    t: Symbols = ()
    last_stop: Place = START
    bits: float = 0
    parts: tuple[Part, ...] = ()


class Search:
    """For x, y and z as symbols."""

    def __init__(self, terms: tuple[Symbols, ...], alphabets: Alphabets, budget: Budget) -> None:
        x, self._y, z = terms
        self._budget = budget
        budget.spend(len(x) + len(z))
        self._plan = cache(lambda reading: _Plan(reading, self._y, alphabets, budget))
        of_z = list(readings_of(z, alphabets))
        of_z += [one.backwards() for one in of_z if one.step and len(one.items) > 1]
        self._pairs = [
            (first, second, cost, cache(Builder(second, alphabets, first.step).built))
            for first in readings_of(x, alphabets)
            for second in of_z
            if (cost := bits_of_pair(first, second)) < math.inf
        ]
        # A program must say more of y than y does itself.
        as_it_is = (
            bits.CONSTANT + bits.of_number(len(self._y) or 1) + alphabets.spelled_out(self._y)
        )
        self._most = defaultdict[Reading, float](lambda: as_it_is)
        self._order, self._seen = count(), set[object]()
        # A pair's plan is made only when the pair comes up. A tie goes to the less bold program.
        self._queue: list[tuple[float, int, int, _Partial]] = sorted(
            (cost, 0, next(self._order), _Partial(pair))
            for pair, (_, _, cost, _) in enumerate(self._pairs)
        )

    def descriptions(self) -> Iterator[tuple[float, Description | None]]:
        """The shortest first, with their bits. Several may have the same t.

        Between them come lower bounds with None, at which a caller may stop.
        """
        while self._queue:
            total, _, _, partial = heappop(self._queue)
            of_x, of_z, _, _ = self._pairs[partial.pair]
            is_after_constant = bool(partial.parts) and not isinstance(partial.parts[-1], Piece)
            if (key := (*partial[:4], is_after_constant)) in self._seen:
                continue
            self._seen.add(key)
            if partial.at < len(self._y):
                yield total, None
                self._extend(partial, is_after_constant)
            elif partial.parts and partial.bits < self._most[of_x]:
                self._most[of_x] = min(self._most[of_x], partial.bits + MAX_DETOUR)
                t = partial.t[::-1] if of_z.is_backwards else partial.t
                yield total, Description(total, t, of_x, of_z, partial.parts)

    def _extend(self, partial: _Partial, is_after_constant: bool) -> None:
        of_x, _, of_pair, built = self._pairs[partial.pair]
        plan = self._plan(of_x)

        def push(part: Part, symbols: Symbols, cost: float, end: int, stop: Place) -> None:
            own, parts = partial.bits + cost, (*partial.parts, part)
            longer = _Partial(partial.pair, end, partial.t + symbols, stop, own, parts)
            total = round(of_pair + own + plan.rest[end], _DECIMALS)
            changes = sum(one.boldness for one in parts if isinstance(one, Piece))
            heappush(self._queue, (total, changes, next(self._order), longer))

        left = self._most[of_x] - partial.bits - _ROUNDING
        self._budget.spend(len(plan.pieces[partial.at]) + len(self._y) - partial.at)
        for piece, end in plan.pieces[partial.at]:
            cost = piece.action.bits + place_bits(piece, partial.last_stop)
            if cost + plan.rest[end] < left and (found := built(piece)) is not None:
                push(piece, found[0], cost + found[1], end, piece.stop)
        for symbols, cost, end in () if is_after_constant else plan.constants(partial.at):
            if cost + plan.rest[end] < left:
                push(symbols, symbols, cost, end, partial.last_stop)


def bits_of_pair(of_x: Reading, of_z: Reading) -> float:
    """They are one program, so they have one kind of flaw, and name a common layout once."""
    if of_z.flaw != of_x.flaw:
        return math.inf
    is_alike = bool(of_x.layout) and of_x.layout == of_z.layout
    return of_x.bits + of_z.bits - bits.LAYOUT * is_alike
