"""The first program: a term as some items in a layout.

`k x j x i x` is the run from `k` downwards, with `x` after each item. The items may also be what
the term would have but for one flaw, as `a b q d` has `a b c d`.
"""

import math
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from analogy_fst.equations.programs import bits
from analogy_fst.equations.programs.alphabets import Alphabets

Symbols = tuple[Hashable, ...]

#: Maximum number of places in a pattern.
MAX_PERIOD = 6
#: A run with a flaw has at least so many items. Two of the first few are taken to be in place.
MIN_FLAWED, FIRST_FEW = 3, 4
#: Any two letters are some steps apart, so they are a run only up to so many.
MAX_STEP_OF_TWO = 2
#: Stands for the item in a pattern.
HOLE = object()


class Item(NamedTuple):
    """A value, and the pattern that it is written in. With `is_count`, it repeats that pattern."""

    value: Hashable
    pattern: Symbols = (HOLE,)
    is_count: bool = False

    @property
    def symbols(self) -> Symbols:
        """As it stands in a term."""
        if self.is_count:
            return self.pattern * int(str(self.value))
        return tuple([self.value if one is HOLE else one for one in self.pattern])


class Reading(NamedTuple):
    """One way to describe a term.

    Attributes:
        layout: The name of how the items are written.
        step: That from each item to the next, if they are a run.
        flaw: The name of how the term departs from the items, if it does.
    """

    items: tuple[Item, ...]
    bits: float
    layout: str = ""
    step: int | None = None
    flaw: str = ""
    is_backwards: bool = False

    def backwards(self) -> "Reading":
        """The same term, read from its end."""
        items = tuple(one._replace(pattern=one.pattern[::-1]) for one in self.items[::-1])
        step = self.step and -self.step
        return self._replace(
            items=items, bits=self.bits + bits.BACKWARDS, step=step, is_backwards=True
        )


PATTERN, GROUPS, LENGTHS = "pattern", "groups", "lengths"
REPLACED, REPEATED, ADDED = "one item replaced", "one item repeated", "one item added"
MISSING, REORDERED = "one item missing", "items out of order"


class _Base(NamedTuple):
    """Values, with the bits that give the term's own from nothing."""

    values: Symbols
    bits: float
    step: int | None = None
    flaw: str = ""


def readings_of(term: Symbols, alphabets: Alphabets) -> Iterator[Reading]:
    """The plain one comes first."""
    for pattern, values in _patterns(term):
        constants = dict.fromkeys(one for one in pattern if one is not HOLE)
        cost = bits.LAYOUT + bits.PATTERN_PLACE * len(pattern) + alphabets.spelled_out(constants)
        is_plain = len(pattern) == 1
        for base in (*_bases(values, alphabets), *_flawed(values, alphabets)):
            items = tuple(Item(value, pattern) for value in base.values)
            total = base.bits + (0 if is_plain else cost)
            yield Reading(items, total, "" if is_plain else PATTERN, base.step, base.flaw)
    yield from _in_groups(term, alphabets)


def _patterns(term: Symbols) -> Iterator[tuple[Symbols, Symbols]]:
    """Each pattern that the term repeats with a changing value, and those values."""
    yield (HOLE,), term
    for period in range(2, min(MAX_PERIOD, len(term) // 2) + 1):
        columns = [term[place::period] for place in range(period)]
        changing = {column for column in columns if len(set(column)) > 1}
        if len(term) % period == 0 and len(changing) == 1:
            yield tuple(HOLE if one in changing else one[0] for one in columns), changing.pop()


def _in_groups(term: Symbols, alphabets: Alphabets) -> Iterator[Reading]:
    """Stretches of one symbol. Either their symbols or their lengths are the items."""
    groups = [(symbol, len(list(same))) for symbol, same in groupby(term)]
    if len(groups) == len(term):
        return
    symbols, counts = zip(*groups, strict=True)
    step = _step_of(counts, alphabets)
    of_counts = sum(map(bits.of_number, counts))
    if step is not None:
        of_counts = min(of_counts, bits.RUN + bits.of_number(counts[0]) + bits.of_step(step))
    bases = list(_bases(symbols, alphabets))
    for base in bases:
        items = tuple(Item(symbol, (HOLE,) * count) for symbol, count in groups)
        yield Reading(items, bits.LAYOUT + of_counts + base.bits, GROUPS, base.step)
    if step is not None:
        cost = bits.LAYOUT + bits.BY_LENGTHS + of_counts + min(base.bits for base in bases)
        items = tuple(Item(count, (symbol,), is_count=True) for symbol, count in groups)
        yield Reading(items, cost, LENGTHS, step)


def _step_of(values: Symbols, alphabets: Alphabets) -> int | None:
    """If they are a run. One value that has an order is the shortest."""
    if len(values) == 1:
        return 1 if alphabets.rank(values[0]) else None
    steps = {alphabets.distance(*pair) for pair in pairwise(values)}
    step = steps.pop() if len(steps) == 1 else None
    return step if step and (values[2:] or abs(step) <= MAX_STEP_OF_TWO) else None


def _run_bits(first: Hashable, step: int, alphabets: Alphabets) -> float:
    return bits.RUN + alphabets.spelled_out([first]) + bits.of_step(step)


def _bases(values: Symbols, alphabets: Alphabets) -> Iterator[_Base]:
    """The values as they are: a list, and perhaps a run."""
    yield _Base(values, alphabets.spelled_out(values))
    if (step := _step_of(values, alphabets)) is not None:
        yield _Base(values, _run_bits(values[0], step, alphabets), step)


def _flawed(values: Symbols, alphabets: Alphabets) -> Iterator[_Base]:
    """The runs from which they differ by one edit or by their order; or else the rising list."""
    if len(values) < MIN_FLAWED or _step_of(values, alphabets) is not None:
        return
    for run, step in dict.fromkeys(_runs_near(values, alphabets)):
        if Levenshtein.distance(run, values, score_cutoff=1) == 1:
            flaw, cost = _edit(run, values, alphabets)
            yield _Base(run, _run_bits(run[0], step, alphabets) + bits.FLAW + cost, step, flaw)
    places = {one: alphabets.distance(values[0], one) for one in values}
    if len(places) < len(values) or None in places.values():
        return
    rising = tuple(sorted(values, key=lambda one: places[one] or 0))
    if (rise := _step_of(rising, alphabets)) is not None:
        for run, step in (rising, rise), (rising[::-1], -rise):
            cost = _run_bits(run[0], step, alphabets) + bits.FLAW + _swap_bits(run, values)
            yield _Base(run, cost, step, REORDERED)
    elif rising != values:
        yield _Base(rising, bits.RISING + alphabets.spelled_out(values), None, REORDERED)


def _runs_near(values: Symbols, alphabets: Alphabets) -> Iterator[tuple[Symbols, int]]:
    """Those through two neighbours among the first values, with one item more or less."""
    for first, second in combinations(range(min(FIRST_FEW, len(values))), 2):
        distance, rank = (
            alphabets.distance(values[first], values[second]),
            alphabets.rank(values[first]),
        )
        if not distance or rank is None or distance % (second - first):
            continue
        step = distance // (second - first)
        for before in range(max(first - 1, 0), first + 2):
            for length in range(max(len(values) - 1, MIN_FLAWED), len(values) + 2):
                run = tuple(rank.symbol((place - before) * step) for place in range(length))
                if None not in run:
                    yield run, step


def _edit(run: Symbols, values: Symbols, alphabets: Alphabets) -> tuple[str, float]:
    """The one that makes the values of the run, and its bits."""
    place, new = math.log2(len(values)), Counter(values) - Counter(run)
    if len(values) < len(run):
        return MISSING, place
    if len(values) > len(run) and tuple(value for value, _ in groupby(values)) == run:
        return REPEATED, place
    return ADDED if len(values) > len(run) else REPLACED, place + alphabets.spelled_out(new)


def _swap_bits(run: Sequence[Hashable], values: Sequence[Hashable]) -> float:
    """Those of the fewest swaps that make the one of the other."""
    current, swaps = list(run), 0
    for place, value in enumerate(values):
        if current[place] != value:
            current[current.index(value)], current[place] = current[place], value
            swaps += 1
    return swaps * math.log2(math.comb(len(run), 2))
