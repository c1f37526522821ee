"""Inflection classes: paradigms that take the same frames.

A list shows only some forms of each lexeme, so paradigms of one class may have different frames and
even seem to have different stems. A class is a distribution over cells. Classes are seeded
greedily, and then each paradigm takes the class and the cutting that describe it most briefly.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy

from analogy_fst.discovery.paradigms.cells import FEWEST, Cell, Member, Option
from analogy_fst.discovery.paradigms.mixture import Mixture
from analogy_fst.discovery.paradigms.seeding import seeded

ROUNDS = 4


class InflectionClass(NamedTuple):
    """Its cells come commonest first."""

    cells: list[Cell]
    members: list[Member]


def find_classes(options: Sequence[Option]) -> list[InflectionClass]:
    """A paradigm's options are together, the most evident first. Some paradigms get no class."""
    if not options:
        return []
    numbers: dict[Cell, int] = {}
    rows = [
        sorted({numbers.setdefault(cell, len(numbers)) for cell in one.cells}) for one in options
    ]
    cells = list(numbers)
    _, firsts = numpy.unique([one.member.paradigm for one in options], return_index=True)
    model = Mixture(options, rows, cells, firsts)
    chosen, classes = firsts, seeded([rows[first] for first in firsts])
    for _ in range(ROUNDS):
        classes = model.merged(chosen, model.without_miscut(chosen, classes))
        chosen, classes = model.assigned(chosen, classes)
    counts = model.cell_counts(chosen, classes)
    found = []
    for number, (start, end) in enumerate(zip(counts.indptr, counts.indptr[1:], strict=False)):
        commonest = counts.indices[start:end][numpy.argsort(-counts.data[start:end], kind="stable")]
        members = [options[at].member for at in chosen[classes == number]]
        if len(commonest) >= FEWEST:
            found.append(InflectionClass([cells[at] for at in commonest], members))
    return found
