"""The second program: pieces of the items, each with something done to it, and constants."""

from collections.abc import Hashable, Iterator, Sequence
from itertools import chain
from typing import NamedTuple

from analogy_fst.equations.programs import bits
from analogy_fst.equations.programs.alphabets import Alphabets
from analogy_fst.equations.programs.readings import HOLE, Item, Reading, Symbols

COPY, REVERSE, REPEAT, ONCE = "copy", "reverse", "repeat", "once"
#: A step is counted in the steps of the run, or in the places of the alphabet.
STEP, OWN_STEP = "step", "own step"
#: So many further items of the run: after its end, or if the amount is negative, before its start.
GO_ON = "go on"

#: Maximum number of times that an item is repeated, and of items that a run or a group gains.
MAX_REPEATS = 6


class Action(NamedTuple):
    """What is done with a piece. `amount` is the size of a step, or the number of repeats."""

    name: str
    amount: int = 0

    @property
    def bits(self) -> float:
        """Its length in a description."""
        if self.name in (STEP, OWN_STEP):
            return bits.STEP + bits.of_step(self.amount) + bits.OWN_STEP * (self.name == OWN_STEP)
        if self.name == GO_ON:
            return bits.GO_ON + bits.of_step(self.amount)
        if self.name == REPEAT:
            return bits.REPEAT + bits.of_number(self.amount - 1)
        return {COPY: bits.COPY, REVERSE: bits.REVERSE, ONCE: bits.ONCE}[self.name]


class Place(NamedTuple):
    """Between two items: so many from the start, or from the end."""

    offset: int
    is_from_end: bool = False

    def among(self, count: int) -> int:
        """The number of items before it, among so many."""
        return count - self.offset if self.is_from_end else self.offset


START, END = Place(0), Place(0, is_from_end=True)


class Piece(NamedTuple):
    """The items between two places."""

    action: Action
    start: Place
    stop: Place

    @property
    def boldness(self) -> int:
        """It breaks ties. A change counts, and so does stretching, unless that copies the start."""
        is_changed = self.action.name != COPY
        stretches = self.start.is_from_end != self.stop.is_from_end
        return is_changed + (stretches and (is_changed or self.start != START))


#: A piece, or a constant.
Part = Piece | Symbols


def place_bits(piece: Piece, last_stop: Place) -> float:
    """Those of its two places, after a piece that stopped there."""
    action, start, stop = piece
    if action.name == GO_ON:
        return 0

    def counted(place: Place) -> float:
        return bits.SIDE + bits.of_number(max(place.offset, 1))

    of_start = bits.USUAL_PLACE if start in (START, last_stop) else counted(start)
    is_one = start.is_from_end == stop.is_from_end and abs(start.offset - stop.offset) == 1
    of_stop = bits.USUAL_PLACE if stop == END else bits.ONE_ITEM if is_one else counted(stop)
    return of_start + of_stop


class Builder:
    """Carries out pieces on one reading. `step` serves if its own items are no run."""

    def __init__(self, reading: Reading, alphabets: Alphabets, step: int | None = None) -> None:
        self.items, self._alphabets = reading.items, alphabets
        self._step, self._is_run = reading.step or step, reading.step is not None

    def built(self, piece: Piece) -> tuple[Symbols, float] | None:
        """Its symbols, and the bits for any step round the end; None if it cannot be done."""
        start, stop = (place.among(len(self.items)) for place in piece[1:])
        if not 0 <= start <= stop <= len(self.items):
            return None
        items = self.items[start:stop][:: -1 if piece.action.name == REVERSE else 1]
        deeds = [(piece.action, item) for item in items]
        if piece.action.name == GO_ON:
            if not self._is_run:
                return None
            count = piece.action.amount
            edge, steps = (-1, range(1, count + 1)) if count > 0 else (0, range(count, 0))
            deeds = [(Action(STEP, amount), self.items[edge]) for amount in steps]
        for extra in 0, bits.WRAP:
            each = [self._done(*deed, wraps=extra > 0) for deed in deeds]
            if None not in each:
                return tuple(chain.from_iterable(filter(None, each))), extra
        return None

    def _done(self, action: Action, item: Item, *, wraps: bool) -> Symbols | None:
        if action.name == REPEAT:
            return item.symbols * action.amount
        if action.name == ONCE:
            return item.pattern if item.is_count else (item.value,)
        if action.name not in (STEP, OWN_STEP):
            return item.symbols
        unit, rank = self._step if action.name == STEP else 1, self._alphabets.rank(item.value)
        value = rank.symbol(action.amount * unit, wraps=wraps) if rank and unit else None
        if value is None:
            return None
        if item.is_count and (int(str(value)) < 1 or abs(action.amount) > MAX_REPEATS):
            return None
        return item._replace(value=value).symbols

    def matches(self, term: Symbols, at: int) -> Iterator[tuple[Action, int, int, int]]:
        """The pieces that the term has from there: each action, its two places, and its end."""
        # One further item is a step of the item at that end.
        for count in (*range(2, MAX_REPEATS + 1), *range(-MAX_REPEATS, -1)) if self._is_run else ():
            action, place = Action(GO_ON, count), len(self.items) if count > 0 else 0
            further, wrapping = self.built(Piece(action, START, START)) or ((), 0)
            if further and not wrapping and term[at : at + len(further)] == further:
                yield action, place, place, at + len(further)
        for first, item in enumerate(self.items):
            for action in self._actions(item, term[at : at + len(item.pattern)]):
                is_reversed, end = action.name == REVERSE, at
                for last in range(first, -1, -1) if is_reversed else range(first, len(self.items)):
                    symbols = self._done(action, self.items[last], wraps=True)
                    if not symbols or term[end : end + len(symbols)] != symbols:
                        break
                    end += len(symbols)
                    if not is_reversed:
                        yield action, first, last + 1, end
                    elif last < first:
                        yield action, last, first + 1, end

    def _actions(self, item: Item, coming: Sequence[Hashable]) -> Iterator[Action]:
        """Those that may make these symbols of the item."""
        if coming[0] == item.symbols[0]:
            yield from (Action(COPY), Action(REVERSE))
            yield from (Action(REPEAT, times) for times in range(2, MAX_REPEATS + 1))
        if len(self.items) < sum(len(one.pattern) for one in self.items) or item.is_count:
            yield Action(ONCE)
        if item.is_count:
            yield from (Action(STEP, amount) for amount in (1, -1))
        elif len(coming) == len(item.pattern):
            distance = self._alphabets.distance(item.value, coming[item.pattern.index(HOLE)])
            if distance:
                yield Action(OWN_STEP, distance)
            if distance and self._step and distance % self._step == 0:
                yield Action(STEP, distance // self._step)
