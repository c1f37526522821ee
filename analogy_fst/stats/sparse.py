"""Building a sparse matrix row by row."""

from array import array
from collections.abc import Iterable

import numpy
from scipy.sparse import csr_array


class Rows:
    """The rows of a sparse matrix of ones, as they are found."""

    def __init__(self, rows: Iterable[Iterable[int]] = ()) -> None:
        self._columns, self._starts = array("q"), array("q", [0])
        for row in rows:
            self.add(row)

    def add(self, columns: Iterable[int]) -> None:
        """One more row."""
        self._columns.extend(columns)
        self._starts.append(len(self._columns))

    def matrix(self, width: int) -> csr_array:
        """The columns of each row stay in the order given."""
        parts = (
            numpy.ones(len(self._columns)),
            numpy.array(self._columns),
            numpy.array(self._starts),
        )
        return csr_array(parts, shape=(len(self._starts) - 1, width))
