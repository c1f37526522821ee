"""The first classes, made greedily. A paradigm is a row of the numbers of its cells."""

from collections import Counter
from itertools import chain, combinations
from typing import NamedTuple

import numpy

from analogy_fst.discovery.paradigms.cells import FEWEST, NO_CLASS, Integers


class Seeding(NamedTuple):
    """A seed is the paradigms that have two given cells.

    Its class has the cells that enough of those have, by number and by share. It takes the
    paradigms with at least `fit` of their forms in those cells.
    """

    fewest: int
    share: float
    fit: float


#: The second is for large paradigms of which a list has only a sparse sample.
SEEDINGS = Seeding(fewest=2, share=0.25, fit=2 / 3), Seeding(fewest=1, share=0, fit=0.4)
#: Of a seed's commonest cells, two are rivals if chance would have enough paradigms with both, and
#: less than this share of that many are there.
RIVAL_CELLS, FEWEST_EXPECTED, RIVAL_OVERLAP = 8, 4, 0.25
MOST_CLASSES = 500


def seeded(rows: list[list[int]]) -> Integers:
    """The class of each paradigm, or NO_CLASS."""
    classes = numpy.full(len(rows), NO_CLASS)
    for seeding in SEEDINGS:
        _seed(classes, rows, seeding)
    return classes


def _seed(classes: Integers, rows: list[list[int]], seeding: Seeding) -> None:
    """Adds classes for the paradigms that have none, from the commonest cell and its partner."""
    having: dict[int, set[int]] = {}
    for paradigm in numpy.flatnonzero(classes == NO_CLASS).tolist():
        for cell in rows[paradigm]:
            having.setdefault(cell, set()).add(paradigm)
    having = {cell: paradigms for cell, paradigms in having.items() if len(paradigms) >= FEWEST}
    # The paradigms that each cell may still seed a class with.
    untried = {cell: set(paradigms) for cell, paradigms in having.items()}
    sizes = numpy.zeros(max(having, default=0) + 1, int)
    sizes[list(untried)] = list(map(len, untried.values()))
    number = int(classes.max()) + 1
    while number < MOST_CLASSES and sizes[cell := int(sizes.argmax())] >= FEWEST:
        partners = Counter(chain.from_iterable(rows[one] for one in sorted(untried[cell])))
        del partners[cell]
        seeds = untried[cell]
        if partners and max(partners.values()) >= FEWEST:
            seeds = _of_one_kind(
                seeds & having[max(partners, key=partners.__getitem__)], rows, having
            )
            members = _gathered(seeds, rows, having, seeding)
            classes[members] = number
            number += bool(members)
            for paradigm in members:
                for own in filter(having.__contains__, rows[paradigm]):
                    having[own].discard(paradigm)
                    untried[own].discard(paradigm)
                    sizes[own] = len(untried[own])
        untried[cell] = untried[cell] - seeds
        sizes[cell] = len(untried[cell])


def _of_one_kind(seeds: set[int], rows: list[list[int]], having: dict[int, set[int]]) -> set[int]:
    """`*ed` and `*ing` seed both `walk` and `bake`. Of rival cells, the commoner is followed."""
    counts = Counter(chain.from_iterable(rows[one] for one in sorted(seeds)))
    common = [seeds & having[cell] for cell, n in counts.most_common(RIVAL_CELLS) if n >= FEWEST]
    for one, other in combinations(common, 2):
        expected = len(one) * len(other) / len(seeds)
        if expected >= FEWEST_EXPECTED and len(one & other) < RIVAL_OVERLAP * expected:
            return _of_one_kind(one, rows, having)
    return seeds


def _gathered(
    seeds: set[int], rows: list[list[int]], having: dict[int, set[int]], seeding: Seeding
) -> list[int]:
    """The paradigms without a class that fit the cells which these share."""
    counts = Counter(chain.from_iterable(rows[one] for one in seeds))
    enough = max(seeding.fewest, seeding.share * len(seeds))
    fits = Counter(
        chain.from_iterable(having.get(cell, ()) for cell, n in counts.items() if n >= enough)
    )
    members = [one for one, fit in fits.items() if fit >= max(FEWEST, seeding.fit * len(rows[one]))]
    return members if len(members) >= FEWEST else []
