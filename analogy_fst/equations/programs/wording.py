"""A description in words that a student can follow."""

from collections.abc import Callable, Iterator

from analogy_fst.base.plurals import counted
from analogy_fst.equations.programs import pieces, readings
from analogy_fst.equations.programs.pieces import END, START, Part, Piece, Place
from analogy_fst.equations.programs.readings import HOLE, Reading, Symbols
from analogy_fst.equations.programs.search import Description, bits_of_pair

#: Gives some symbols as the user would write them.
Show = Callable[[Symbols], str]


def in_words(found: Description, terms: tuple[Symbols, ...], show: Show) -> Iterator[str]:
    """A line for each of the two readings, and one for the program. The terms are x, y and z."""
    x, y, z = terms
    of_x, of_z = found.of_x, found.of_z
    of_both = bits_of_pair(of_x, of_z)
    yield f"read {show(x)} as {_reading(of_x, show)} ({of_x.bits:.1f} bits)"
    steps = (
        one for one in found.parts if isinstance(one, Piece) and one.action.name == pieces.STEP
    )
    borrowed = f", with the steps of {show(x)}" * (of_z.step is None and any(steps))
    yield f"read {show(z)} as {_reading(of_z, show)}{borrowed} ({of_both - of_x.bits:.1f} bits)"
    made = f"to make {show(y)} from {show(x)}, and {show(found.t)} from {show(z)}"
    program = ", then ".join(_part(one, show) for one in found.parts)
    yield f"{made}: {program} ({found.bits - of_both:.1f} bits)"


def _reading(reading: Reading, show: Show) -> str:
    values = [show((item.value,)) for item in reading.items]
    text = f"the items {' '.join(values)}" if values else "no items"
    if reading.step is not None and not values[1:]:
        text = f"a run that has only {values[0]}"
    elif reading.step is not None:
        text = f"the run from {values[0]} to {values[-1]}"
        text += f" in steps of {abs(reading.step)}" * (abs(reading.step) > 1)
    if reading.layout == readings.PATTERN:
        pattern = reading.items[0].pattern[:: -1 if reading.is_backwards else 1]
        text += (
            f", each in the pattern {show(tuple('_' if one is HOLE else one for one in pattern))}"
        )
    elif reading.layout == readings.GROUPS:
        text += f", in groups of {', '.join(str(len(one.pattern)) for one in reading.items)}"
    elif reading.layout == readings.LENGTHS:
        text += ", the lengths of its groups"
    text += f", with {reading.flaw}" * bool(reading.flaw)
    return text + ", from right to left" * reading.is_backwards


def _part(part: Part, show: Show) -> str:
    if not isinstance(part, Piece):
        return f"write {show(part)}"
    (name, amount), items = part.action, _items(part.start, part.stop)
    if name in (pieces.STEP, pieces.OWN_STEP):
        where = "along the run" if name == pieces.STEP else "in the alphabet"
        way = "on" if amount > 0 else "back"
        return f"move {items} {way} by {counted(abs(amount), 'step')} {where}"
    if name == pieces.GO_ON:
        side = "after its end" if amount > 0 else "before its start"
        return f"extend the run by {counted(abs(amount), 'item')} {side}"
    if name == pieces.REPEAT:
        return f"write {items}, each {amount} times"
    return f"write {items}, each alone" if name == pieces.ONCE else f"{name} {items}"


def _items(start: Place, stop: Place) -> str:
    def some(end: str, number: int) -> str:
        return f"the {end} item" if number == 1 else f"the {end} {number} items"

    if start.is_from_end and not stop.is_from_end:
        return f"those of {some('last', start.offset)} that are among {some('first', stop.offset)}"
    if start.is_from_end == stop.is_from_end:
        end, (near, far) = "last" if stop.is_from_end else "first", sorted([start[0], stop[0]])
        if near == 0:
            return some(end, far)
        numbers = f"item {far}" if far - near == 1 else f"items {near + 1} to {far}"
        return numbers + " from the end" * stop.is_from_end
    left_out = [some("first", start.offset)] * (start != START)
    left_out += [some("last", stop.offset)] * (stop != END)
    return f"all but {' and '.join(left_out)}" if left_out else "all the items"
