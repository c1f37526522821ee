"""Inflection classes: paradigms that take the same frames.

A list shows only some forms of each lexeme, so paradigms of one class may have different frames and
even seem to have different stems. A class is a distribution over cells. Classes are seeded
greedily, and then each paradigm takes the class and the cutting that describe it most briefly.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

import numpy
from numpy.typing import NDArray
from scipy.sparse import csr_array

from analogy_fst.discovery.paradigms.stems import Cutting, Frame
from analogy_fst.stats.sparse import Rows

#: A frame, after its tags where the forms have some.
Cell = tuple[str, Frame]

#: A seed is two cells. Its class has the cells that this share of the paradigms with both have,
#: and takes the paradigms that have this share of their forms in those.
SEED_CELL_SHARE, SEED_FIT = 0.25, 2 / 3
#: After that, a class has the cells that this share of its members have, and a member has this
#: share of its forms in them.
CELL_SHARE, FIT = 0.1, 0.5
#: An analogy takes two paradigms and two cells.
FEWEST = 2
MOST_CLASSES = 500
ROUNDS = 3
#: In nats: to spell a symbol, and to say that a form is in no cell of its class.
SYMBOL_COST, OUTSIDE_COST = 2.5, 4.0
ROWS_AT_ONCE = 10_000

_NO_CLASS = -1
_Integers = NDArray[numpy.intp]


class Member(NamedTuple):
    """A paradigm's place among those given, and how its class cuts it."""

    paradigm: int
    cutting: Cutting


class InflectionClass(NamedTuple):
    """Its cells come commonest first."""

    cells: list[Cell]
    members: list[Member]


class Option(NamedTuple):
    """A way to cut a paradigm, with the cells that its forms are then in."""

    member: Member
    cells: list[Cell]
    #: The length of the stem, and of the forms that lack it.
    symbols: int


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
    model = _Model(options, rows, cells, firsts)
    chosen, classes = firsts, _seeded([rows[first] for first in firsts])
    for _ in range(ROUNDS):
        chosen, classes = model.assigned(chosen, classes)
    counts = model.cell_counts(chosen, classes)
    found = []
    for number, (start, end) in enumerate(zip(counts.indptr, counts.indptr[1:], strict=False)):
        commonest = counts.indices[start:end][numpy.argsort(-counts.data[start:end], kind="stable")]
        members = [options[at].member for at in chosen[classes == number]]
        if len(commonest) >= FEWEST:
            found.append(InflectionClass([cells[at] for at in commonest], members))
    return found


def _seeded(rows: list[list[int]]) -> _Integers:
    """A first class for each paradigm, from the commonest cell left and its best partner."""
    classes = numpy.full(len(rows), _NO_CLASS)
    having: dict[int, set[int]] = {}
    for paradigm, row in enumerate(rows):
        for cell in row:
            having.setdefault(cell, set()).add(paradigm)
    having = {cell: paradigms for cell, paradigms in having.items() if len(paradigms) >= FEWEST}
    # The paradigms that each cell may still seed a class with.
    untried = {cell: set(paradigms) for cell, paradigms in having.items()}
    sizes = numpy.zeros(max(having, default=0) + 1, int)
    sizes[list(untried)] = list(map(len, untried.values()))
    number = 0
    while number < MOST_CLASSES and sizes[cell := int(sizes.argmax())] >= FEWEST:
        partners = Counter(chain.from_iterable(rows[one] for one in sorted(untried[cell])))
        del partners[cell]
        seeds = untried[cell]
        if partners and max(partners.values()) >= FEWEST:
            seeds = seeds & having[max(partners, key=partners.__getitem__)]
            members = _gathered(seeds, rows, having)
            classes[members] = number
            number += bool(members)
            for paradigm in members:
                for own in filter(having.__contains__, rows[paradigm]):
                    having[own].discard(paradigm)
                    untried[own].discard(paradigm)
                    sizes[own] = len(untried[own])
        untried[cell] = untried[cell] - seeds
        sizes[cell] = len(untried[cell])
    return classes


def _gathered(seeds: set[int], rows: list[list[int]], having: dict[int, set[int]]) -> list[int]:
    """The paradigms without a class that fit the cells which these share."""
    counts = Counter(chain.from_iterable(rows[one] for one in seeds))
    enough = max(FEWEST, SEED_CELL_SHARE * len(seeds))
    fits = Counter(chain.from_iterable(having[cell] for cell, n in counts.items() if n >= enough))
    members = [one for one, fit in fits.items() if fit >= max(FEWEST, SEED_FIT * len(rows[one]))]
    return members if len(members) >= FEWEST else []


class _Model:
    """A mixture of multinomials, fitted by hard EM. `chosen` has an option for each paradigm."""

    def __init__(
        self, options: Sequence[Option], rows: list[list[int]], cells: list[Cell], firsts: _Integers
    ) -> None:
        self._matrix, self._firsts = Rows(rows).matrix(len(cells)), firsts
        lengths = numpy.array([sum(map(len, frame)) for _, frame in cells])
        self._outside = OUTSIDE_COST + SYMBOL_COST * lengths
        symbols = numpy.array([option.symbols for option in options])
        self._unclassed = SYMBOL_COST * symbols + self._matrix @ self._outside
        forms = numpy.array([len(set(option.member.cutting.frames)) for option in options])
        self._fewest_fitting = numpy.maximum(FEWEST, FIT * forms)

    def cell_counts(self, chosen: _Integers, classes: _Integers) -> csr_array:
        """A row for each class, with the number of its members that have each of its cells."""
        is_member = classes != _NO_CLASS
        places = classes[is_member], chosen[is_member]
        shape = classes.max() + 1, self._matrix.shape[0]
        members = csr_array((numpy.ones(is_member.sum()), places), shape=shape)
        counts = csr_array(members @ self._matrix)
        enough = numpy.maximum(FEWEST, CELL_SHARE * members.sum(axis=1))
        counts.data[counts.data < enough.repeat(numpy.diff(counts.indptr))] = 0
        counts.eliminate_zeros()
        counts.sort_indices()
        return counts

    def assigned(self, chosen: _Integers, classes: _Integers) -> tuple[_Integers, _Integers]:
        """The next choices."""
        counts = self.cell_counts(chosen, classes)
        if not counts.nnz:
            return chosen, numpy.full(len(classes), _NO_CLASS)
        shares = counts.data / counts.sum(axis=1).repeat(numpy.diff(counts.indptr))
        savings, has_cell = counts.copy(), counts.copy()
        savings.data, has_cell.data = (
            numpy.log(shares) + self._outside[counts.indices],
            1 + 0 * shares,
        )
        sizes = numpy.bincount(classes[classes != _NO_CLASS])
        log_prior = numpy.log(sizes.clip(1) / len(classes))
        best_class, best_gain = numpy.zeros(len(self._unclassed), int), -self._unclassed
        for start in range(0, len(best_gain), ROWS_AT_ONCE):
            rows = slice(start, start + ROWS_AT_ONCE)
            gains = (self._matrix[rows] @ savings.T).toarray() + log_prior
            fitting = (self._matrix[rows] @ has_cell.T).toarray()
            gains[fitting < self._fewest_fitting[rows, None]] = -numpy.inf
            best_class[rows] = gains.argmax(axis=1)
            best_gain[rows] += gains.max(axis=1)
        paradigm = numpy.searchsorted(self._firsts, numpy.arange(len(best_gain)), side="right")
        chosen = numpy.lexsort((-best_gain, paradigm))[self._firsts]
        return chosen, numpy.where(numpy.isfinite(best_gain[chosen]), best_class[chosen], _NO_CLASS)
