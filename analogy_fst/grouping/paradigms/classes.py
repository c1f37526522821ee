"""Inflection classes: paradigms that take the same frames.

A list shows only some forms of each lexeme, so paradigms of one class may have different frames and
even seem to have different stems. A class is a distribution over cells. Classes are seeded
greedily, and then each paradigm takes the class and the cutting that describe it most briefly.
"""

from collections import Counter
from collections.abc import Sequence
from itertools import chain, combinations
from typing import NamedTuple

import numpy
from numpy.typing import NDArray
from scipy.sparse import csr_array

from analogy_fst.base import limits
from analogy_fst.morphology.frames import Frame
from analogy_fst.morphology.stems import Cutting
from analogy_fst.stats.sparse import Rows

#: A frame, after its tags where the forms have some.
Cell = tuple[str, Frame]
Integers = NDArray[numpy.intp]

#: An analogy takes two paradigms and two cells.
MIN_COUNT = 2
NO_CLASS = -1


class ClassMember(NamedTuple):
    """A paradigm's place among those given, and how its class cuts it."""

    paradigm: int
    cutting: Cutting


class CuttingOption(NamedTuple):
    """A way to cut a paradigm, with the cells that its forms are then in."""

    member: ClassMember
    cells: list[Cell]
    #: The length of the stem, and of the forms that lack it.
    symbols: int


#: Minimum share of a class's members that have each of its cells, and of a member's forms that are
#: in those cells.
MIN_CELL_SHARE, MIN_FIT = 0.1, 1 / 3
#: Two classes are merged if the Bhattacharyya coefficient of their cells reaches this.
MERGE_SIMILARITY = 0.8
#: If this share of a class's forms have the same symbol next to the stem, it belongs to the stem.
STRAY_SYMBOL_SHARE = 0.9
#: In nats: to spell a symbol, and to say that a form is in no cell of its class.
SYMBOL_COST, OUTSIDE_COST = 2.5, 4.0
#: What a paradigm saves by moving a symbol that all its forms have from the stem to the frames. The
#: ends of stems are easy to predict, so it is little: `ciudad, ciudades` is not `ciu` with `*dad`.
SHARED_SYMBOL_COST = 1.0
ROWS_PER_CHUNK = 10_000


class Mixture:
    """A mixture of multinomials, fitted by hard EM. `chosen` has an option for each paradigm."""

    def __init__(
        self,
        options: Sequence[CuttingOption],
        rows: list[list[int]],
        cells: list[Cell],
        firsts: Integers,
    ) -> None:
        self._matrix, self._firsts = Rows(rows).matrix(len(cells)), firsts
        lengths = numpy.array([sum(map(len, frame)) for _, frame in cells])
        self._outside = OUTSIDE_COST + SYMBOL_COST * lengths
        symbols = numpy.array([option.symbols for option in options])
        self._unclassed = SYMBOL_COST * symbols + self._matrix @ self._outside
        forms = numpy.array([len(set(option.member.cutting.frames)) for option in options])
        self._min_fitting = numpy.maximum(MIN_COUNT, MIN_FIT * forms)
        self._paradigm = numpy.searchsorted(firsts, numpy.arange(len(options)), side="right") - 1
        stems = numpy.array([len("".join(option.member.cutting.stem)) for option in options])
        given_up = numpy.maximum.reduceat(stems, firsts)[self._paradigm] - stems
        self._has_longer_stem = given_up > 0
        self._unclassed += (SYMBOL_COST - SHARED_SYMBOL_COST) * given_up
        numbers: dict[tuple[int, str], int] = {}
        self._touching = Rows(
            [
                numbers.setdefault(one, len(numbers))
                for one in enumerate((frame[0][-1:], frame[-1][:1]))
                if one[1]
            ]
            for _, frame in cells
        ).matrix(len(numbers) + 1)

    def cell_counts(self, chosen: Integers, classes: Integers) -> csr_array:
        """A row for each class, with the number of its members that have each of its cells."""
        is_member = classes != NO_CLASS
        places = classes[is_member], chosen[is_member]
        shape = classes.max() + 1, self._matrix.shape[0]
        members = csr_array((numpy.ones(is_member.sum()), places), shape=shape)
        counts = csr_array(members @ self._matrix)
        enough = numpy.maximum(MIN_COUNT, MIN_CELL_SHARE * members.sum(axis=1))
        counts.data[counts.data < enough.repeat(numpy.diff(counts.indptr))] = 0
        counts.eliminate_zeros()
        counts.sort_indices()
        return counts

    def without_miscut(self, chosen: Integers, classes: Integers) -> Integers:
        """Dissolves a class such as `*onner *onne *onnons`, which is another with shorter stems."""
        shares = self.cell_counts(chosen, classes)
        shares.data = _shares(shares)
        has_stray = (shares @ self._touching).toarray().max(axis=1) >= STRAY_SYMBOL_SHARE
        is_member = classes != NO_CLASS
        votes = numpy.where(self._has_longer_stem[chosen], 1, -1)
        could_grow = numpy.bincount(classes[is_member], votes[is_member]) > 0
        return numpy.where(numpy.append(has_stray & could_grow, False)[classes], NO_CLASS, classes)

    def merged(self, chosen: Integers, classes: Integers) -> Integers:
        """Each class joins the largest that is like it, unless that has joined another."""
        roots = self.cell_counts(chosen, classes)
        roots.data = numpy.sqrt(_shares(roots))
        is_alike = (roots @ roots.T).toarray() >= MERGE_SIMILARITY
        joined = numpy.arange(len(is_alike))
        largest_first = numpy.argsort(-numpy.bincount(classes[classes != NO_CLASS]), kind="stable")
        for place, number in enumerate(largest_first):
            larger = largest_first[:place]
            hosts = larger[is_alike[number, larger] & (joined[larger] == larger)]
            joined[number] = hosts[0] if len(hosts) else number
        return numpy.append(joined, NO_CLASS)[classes]

    def assigned(self, chosen: Integers, classes: Integers) -> tuple[Integers, Integers]:
        """The next choices."""
        counts = self.cell_counts(chosen, classes)
        if not counts.nnz:
            return chosen, numpy.full(len(classes), NO_CLASS)
        shares = _shares(counts)
        savings, has_cell = counts.copy(), counts.copy()
        savings.data = numpy.log(shares) + self._outside[counts.indices]
        has_cell.data = numpy.ones_like(shares)
        sizes = numpy.bincount(classes[classes != NO_CLASS])
        log_prior = numpy.log(sizes.clip(1) / len(classes))
        best_class, best_gain = numpy.zeros(len(self._unclassed), int), -self._unclassed
        for start in range(0, len(best_gain), ROWS_PER_CHUNK):
            rows = slice(start, start + ROWS_PER_CHUNK)
            gains = (self._matrix[rows] @ savings.T).toarray() + log_prior
            fitting = (self._matrix[rows] @ has_cell.T).toarray()
            gains[fitting < self._min_fitting[rows, None]] = -numpy.inf
            best_class[rows] = gains.argmax(axis=1)
            best_gain[rows] += gains.max(axis=1)
        chosen = numpy.lexsort((-best_gain, self._paradigm))[self._firsts]
        return chosen, numpy.where(numpy.isfinite(best_gain[chosen]), best_class[chosen], NO_CLASS)


def _shares(counts: csr_array) -> NDArray[numpy.float64]:
    """Each stored count as a share of its row."""
    return numpy.asarray(counts.data / counts.sum(axis=1).repeat(numpy.diff(counts.indptr)))


class Seeding(NamedTuple):
    """A seed is the paradigms that have two given cells.

    Its class has the cells that enough of those have, by number and by share. It takes the
    paradigms with at least `min_fit` of their forms in those cells.
    """

    min_count: int
    min_share: float
    min_fit: float


#: The second is for large paradigms of which a list has only a sparse sample.
SEEDINGS = (
    Seeding(min_count=2, min_share=0.25, min_fit=2 / 3),
    Seeding(min_count=1, min_share=0, min_fit=0.4),
)
#: Among a seed's RIVAL_CELLS commonest cells, two are rivals if chance would give MIN_EXPECTED
#: paradigms both, and the observed number is below MAX_RIVAL_OVERLAP of the expected one.
RIVAL_CELLS, MIN_EXPECTED, MAX_RIVAL_OVERLAP = 8, 4, 0.25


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
    having = {cell: paradigms for cell, paradigms in having.items() if len(paradigms) >= MIN_COUNT}
    # The paradigms that each cell may still seed a class with.
    untried = {cell: set(paradigms) for cell, paradigms in having.items()}
    sizes = numpy.zeros(max(having, default=0) + 1, int)
    sizes[list(untried)] = list(map(len, untried.values()))
    number = int(classes.max()) + 1
    while number < limits.MAX_PARADIGM_CLASSES and sizes[cell := int(sizes.argmax())] >= MIN_COUNT:
        partners = Counter(chain.from_iterable(rows[one] for one in sorted(untried[cell])))
        del partners[cell]
        seeds = untried[cell]
        if partners and max(partners.values()) >= MIN_COUNT:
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
    common = [seeds & having[cell] for cell, n in counts.most_common(RIVAL_CELLS) if n >= MIN_COUNT]
    for one, other in combinations(common, 2):
        expected = len(one) * len(other) / len(seeds)
        if expected >= MIN_EXPECTED and len(one & other) < MAX_RIVAL_OVERLAP * expected:
            return _of_one_kind(one, rows, having)
    return seeds


def _gathered(
    seeds: set[int], rows: list[list[int]], having: dict[int, set[int]], seeding: Seeding
) -> list[int]:
    """The paradigms without a class that fit the cells which these share."""
    counts = Counter(chain.from_iterable(rows[one] for one in seeds))
    enough = max(seeding.min_count, seeding.min_share * len(seeds))
    fits = Counter(
        chain.from_iterable(having.get(cell, ()) for cell, n in counts.items() if n >= enough)
    )
    members = [
        one for one, fit in fits.items() if fit >= max(MIN_COUNT, seeding.min_fit * len(rows[one]))
    ]
    return members if len(members) >= MIN_COUNT else []


EM_ROUNDS = 4


class SparseClass(NamedTuple):
    """A class of which each member shows only some cells. They come commonest first."""

    cells: list[Cell]
    members: list[ClassMember]


def find_classes(options: Sequence[CuttingOption]) -> list[SparseClass]:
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
    for _ in range(EM_ROUNDS):
        classes = model.merged(chosen, model.without_miscut(chosen, classes))
        chosen, classes = model.assigned(chosen, classes)
    counts = model.cell_counts(chosen, classes)
    found = []
    for number, (start, end) in enumerate(zip(counts.indptr, counts.indptr[1:], strict=False)):
        commonest = counts.indices[start:end][numpy.argsort(-counts.data[start:end], kind="stable")]
        members = [options[at].member for at in chosen[classes == number]]
        if len(commonest) >= MIN_COUNT:
            found.append(SparseClass([cells[at] for at in commonest], members))
    return found
