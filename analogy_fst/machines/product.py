"""The solver in its general form: any number of tapes, and any table of moves.

A move reads a few symbols from some of the tapes. `cancel f against z` reads `f` from x and `f`
from z; the base proportion `s : z :: f : v` reads one symbol from each of x, y and z, and writes
`v`. Each tape accepts the strings of moves whose readings spell one of its words, and the solver is
the intersection of these languages. With the four plain moves this is x ∘ M_{y,z} again.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import pynini

from analogy_fst.machines.basics import Labels, Route, image, routes
from analogy_fst.machines.moves import Move
from analogy_fst.machines.solver import ROUGH_UNIT, SIZE_UNIT, size_steps

#: The kinds of step that are no plain `Move`.
BASE_PROPORTION, BREAK = "base proportion", "break"


class Step(NamedTuple):
    """A move: its pieces of x, y, z and t, its kind, and what it costs beyond its factor."""

    pieces: tuple[Labels, ...]
    kind: Move | str
    cost: float = 0.0


def plain_steps(x: Iterable[int], y: Iterable[int], z: Iterable[int]) -> list[Step]:
    """The copies and cancellations that are possible on these alphabets."""
    wanted = set(x)
    return [
        *(Step(((), (s,), (), (s,)), Move.COPY_Y) for s in y),
        *(Step(((), (), (s,), (s,)), Move.COPY_Z) for s in z),
        *(Step(((s,), (s,), (), ()), Move.CANCEL_Y) for s in y if s in wanted),
        *(Step(((s,), (), (s,), ()), Move.CANCEL_Z) for s in z if s in wanted),
    ]


def agreed_moves(tapes: Sequence[tuple[pynini.Fst, Sequence[Labels]]]) -> pynini.Fst:
    """The strings of moves 1, 2, ... that all tapes accept, given what each move reads on each."""
    agreed = None
    for number, (language, readings) in enumerate(tapes, 1):
        marker = routes(((0, read, (move,), 0, 0) for move, read in enumerate(readings, 1)), [0])
        accepted = image(language, marker, trim=False).arcsort("ilabel")
        last = number == len(tapes)
        agreed = accepted if agreed is None else pynini.compose(agreed, accepted, connect=last)
    return agreed


def scorer(steps: Sequence[Step], *, sized: bool) -> pynini.Fst:
    """T_d for any steps: reads their numbers, writes t, and charges 1 for each factor.

    A base proportion is a factor of its own. If there is a BREAK step, a factor can end only by
    taking it. With `sized`, size and roughness are added in their small units.
    """
    by_kind: dict[Move | str, list[tuple[Labels, Step]]] = {}
    for label, step in enumerate(steps, 1):
        by_kind.setdefault(step.kind, []).append(((label,), step))
    plain, ends = size_steps()
    must_break, after_base = BREAK in by_kind, max(ends) + 1
    rows: list[Route] = []
    for source, move, cost, target, opens in plain:
        sources = [source] if source == 0 or not (opens and must_break) else []
        sources += [after_base] if source == 0 and not must_break else []
        for number, step in by_kind.get(move, []):
            rows += [(s, number, step.pieces[3], opens + sized * cost, target) for s in sources]
    for number, step in by_kind.get(BASE_PROPORTION, []):
        in_x, in_t = len(step.pieces[0]), len(step.pieces[3])
        cost = 1 + step.cost + sized * size_weight(in_x, in_t)
        sources = [0] if must_break else [*ends, after_base]
        rows += [(source, number, step.pieces[3], cost, after_base) for source in sources]
    for number, step in by_kind.get(BREAK, []):
        rows += [(source, number, step.pieces[3], 0, 0) for source in [*ends[1:], after_base]]
    return routes(rows, [*ends, after_base])


def size_weight(in_x: int, in_t: int) -> float:
    """What a factor with pieces of these lengths adds for size and roughness."""
    return max(in_x, in_t) * SIZE_UNIT + (0 if in_x == in_t else 1 if in_x else 2) * ROUGH_UNIT


def at_most(degree: int, sides: dict[int, int | None]) -> pynini.Fst:
    """The strings of moves that make at most `degree` factors.

    `sides` gives each move's side: 0 or 1; 2 for a factor of its own; None for a break.
    """
    rows: list[Route] = []
    for count in range(degree + 1):
        for last in range(3):
            for move, side in sides.items():
                after = count + (side == 2 or side not in (last, None))
                if after <= degree:
                    # Having no side (2) is the start, so that it is state 0.
                    target = 3 * after + 2 - (2 if side is None else side)
                    rows.append((3 * count + 2 - last, (move,), (move,), 0, target))
    return routes(rows, range(3 * degree + 3)).arcsort("olabel")
