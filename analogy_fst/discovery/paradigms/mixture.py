"""Classes as distributions over cells, and the steps that fit them to the paradigms."""

from collections.abc import Sequence

import numpy
from numpy.typing import NDArray
from scipy.sparse import csr_array

from analogy_fst.discovery.paradigms.cells import FEWEST, NO_CLASS, Cell, Integers, Option
from analogy_fst.stats.sparse import Rows

#: A class has the cells that this share of its members have, and a member has this
#: share of its forms in them.
CELL_SHARE, FIT = 0.1, 1 / 3
#: Two classes are one if the Bhattacharyya coefficient of their cells is this high.
SAME_CLASS = 0.8
#: If this share of a class's forms have the same symbol next to the stem, it belongs to the stem.
STRAY_SYMBOL_SHARE = 0.9
#: In nats: to spell a symbol, and to say that a form is in no cell of its class.
SYMBOL_COST, OUTSIDE_COST = 2.5, 4.0
ROWS_AT_ONCE = 10_000


class Mixture:
    """A mixture of multinomials, fitted by hard EM. `chosen` has an option for each paradigm."""

    def __init__(
        self, options: Sequence[Option], rows: list[list[int]], cells: list[Cell], firsts: Integers
    ) -> None:
        self._matrix, self._firsts = Rows(rows).matrix(len(cells)), firsts
        lengths = numpy.array([sum(map(len, frame)) for _, frame in cells])
        self._outside = OUTSIDE_COST + SYMBOL_COST * lengths
        symbols = numpy.array([option.symbols for option in options])
        self._unclassed = SYMBOL_COST * symbols + self._matrix @ self._outside
        forms = numpy.array([len(set(option.member.cutting.frames)) for option in options])
        self._fewest_fitting = numpy.maximum(FEWEST, FIT * forms)
        self._paradigm = numpy.searchsorted(firsts, numpy.arange(len(options)), side="right") - 1
        stems = numpy.array([len("".join(option.member.cutting.stem)) for option in options])
        self._has_longer_stem = stems < numpy.maximum.reduceat(stems, firsts)[self._paradigm]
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
        enough = numpy.maximum(FEWEST, CELL_SHARE * members.sum(axis=1))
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
        is_alike = (roots @ roots.T).toarray() >= SAME_CLASS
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
        for start in range(0, len(best_gain), ROWS_AT_ONCE):
            rows = slice(start, start + ROWS_AT_ONCE)
            gains = (self._matrix[rows] @ savings.T).toarray() + log_prior
            fitting = (self._matrix[rows] @ has_cell.T).toarray()
            gains[fitting < self._fewest_fitting[rows, None]] = -numpy.inf
            best_class[rows] = gains.argmax(axis=1)
            best_gain[rows] += gains.max(axis=1)
        chosen = numpy.lexsort((-best_gain, self._paradigm))[self._firsts]
        return chosen, numpy.where(numpy.isfinite(best_gain[chosen]), best_class[chosen], NO_CLASS)


def _shares(counts: csr_array) -> NDArray[numpy.float64]:
    """Each stored count as a share of its row."""
    return numpy.asarray(counts.data / counts.sum(axis=1).repeat(numpy.diff(counts.indptr)))
