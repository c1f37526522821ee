"""Building a sparse matrix row by row."""

from array import array
from collections.abc import Iterable
from typing import Any

import numpy
from numpy.typing import NDArray
from scipy.sparse import csr_array


class Rows:
    """The rows of a sparse matrix of ones, as they are found."""

    def __init__(self, rows: Iterable[Iterable[int]] = ()) -> None:
        self.columns, self.starts = array("q"), array("q", [0])
        for row in rows:
            self.add(row)

    def add(self, columns: Iterable[int]) -> None:
        """One more row."""
        self.columns.extend(columns)
        self.starts.append(len(self.columns))

    def matrix(self, width: int) -> csr_array:
        """The columns of each row stay in the order given."""
        return matrix_of(numpy.diff(self.starts), numpy.array(self.columns), width)


def matrix_of(sizes: NDArray[Any], columns: NDArray[Any], width: int) -> csr_array:
    """Each row has ones in so many of the columns in turn, which stay in that order."""
    is_small = max(len(columns), width) <= numpy.iinfo(numpy.int32).max
    starts = numpy.append(0, sizes.cumsum()).astype(numpy.int32 if is_small else numpy.int64)
    parts = numpy.ones(len(columns)), columns.astype(starts.dtype, copy=False), starts
    return csr_array(parts, shape=(len(sizes), width))
