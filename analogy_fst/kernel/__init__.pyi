"""A word is a `str` whose code points are the symbols. Searches release the GIL."""

from collections.abc import Callable
from typing import Any

class OutOfBudget(Exception):
    """A search needed more than `max_states` states."""

class Solutions:
    """The distinct solutions of `x : y :: z : ?`, best first."""

    def __init__(
        self, x: str, y: str, z: str, max_degree: int | None, max_states: int, /
    ) -> None: ...
    def next(self) -> tuple[str, int, int] | None:
        """The next term with its degree and size, or None after the last."""

def best(
    x: str, y: str, z: str, max_degree: int | None, max_states: int, /
) -> tuple[str, int, int] | None:
    """What `Solutions` gives first, found faster."""

def best_of_each(
    equations: list[Any],
    solution_type: type,
    normalize: Callable[[str], str],
    stable_below: int,
    max_length: int,
    max_degree: int | None,
    max_states: int,
    /,
) -> tuple[list[Any], bool]:
    """For each equation, a list of its best solution or an empty one; and whether all are lists.

    The entry is False where the search ran out of budget. It is None where the equation is not
    three strings of at most `max_length` symbols that `normalize` leaves as they are. Code
    points below `stable_below` are taken to be normalised.
    """

def factorise(
    x: str, y: str, z: str, t: str, max_degree: int | None, max_states: int, /
) -> tuple[int, int, list[tuple[int, int, int]]] | None:
    """Degree, size and factors of the best factorisation, or None if there is none.

    A factor is (0 if x matches y in it and 1 if x matches z, length in x, length in t).
    """

def more_solutions_than(x: str, y: str, z: str, count: int, max_states: int, /) -> bool:
    """Whether there are more than `count` solutions of any degree."""

def solvable(x: str, y: str, z: str, max_states: int, /) -> bool:
    """Whether `x : y :: z : ?` has a solution of any degree."""

def least_size(x: str, y: str, z: str, t: str, max_states: int, /) -> int:
    """The least size over all factorisations of a proportion that holds."""

def least_empty_run(x: str, y: str, z: str, t: str, max_states: int, /) -> int:
    """The ε-order with respect to x of a proportion that holds."""
