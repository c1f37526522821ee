"""What the search for inflection classes works on."""

from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from analogy_fst.discovery.paradigms.stems import Cutting, Frame

#: A frame, after its tags where the forms have some.
Cell = tuple[str, Frame]
Integers = NDArray[numpy.intp]

#: An analogy takes two paradigms and two cells.
FEWEST = 2
NO_CLASS = -1


class Member(NamedTuple):
    """A paradigm's place among those given, and how its class cuts it."""

    paradigm: int
    cutting: Cutting


class Option(NamedTuple):
    """A way to cut a paradigm, with the cells that its forms are then in."""

    member: Member
    cells: list[Cell]
    #: The length of the stem, and of the forms that lack it.
    symbols: int
