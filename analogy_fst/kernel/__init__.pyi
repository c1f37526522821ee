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
    stable_ranges: str,
    max_length: int,
    max_degree: int | None,
    max_states: int,
    /,
) -> tuple[list[Any], bool]:
    """For each equation, a list of its best solution or an empty one; and whether all are lists.

    The entry is False where the search ran out of budget. It is None where the equation is not
    three strings of at most `max_length` symbols that `normalize` leaves as they are. Code
    points within `stable_ranges`, pairs of a first and a last, are taken to be normalised.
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

class Automaton:
    """A deterministic acceptor, from the states of an OpenFst "vector" file.

    Raises ValueError if the bytes are anything else. The three numbers need an acyclic one.
    """

    def __init__(self, body: bytes, states: int, start: int, /) -> None: ...
    def accepts(self, word: str, /) -> bool: ...
    @property
    def acyclic(self) -> bool: ...
    @property
    def words(self) -> int:
        """The number of words, up to 2**62."""
    @property
    def symbols(self) -> int:
        """The length of all words together, up to 2**62."""
    @property
    def longest(self) -> int: ...

class WordIndex:
    """The words of an acyclic automaton, numbered in code point order."""

    def __init__(self, automaton: Automaton, /) -> None: ...
    def __len__(self) -> int: ...
    def word(self, number: int, /) -> str: ...
    def find(self, word: str, /) -> int | None: ...
    def underived(self, folds: bytes, fold: int, max_degree: int, max_states: int, /) -> list[int]:
        """The words of `fold` that the other folds do not derive with degree 2 or less.

        `folds` has a native 16-bit number for each word.
        """
    def clusters(
        self, max_degree: int, min_stem: int, min_size: int, focus: int | None, max_pairs: int, /
    ) -> list[tuple[bool, str, str, str, str, bytes]]:
        """Largest first: whether the change is in the middle; what stands before and after the
        stem in the first word and in the second (a middle counts as after); and the words'
        numbers, as native 32-bit pairs.
        """

class Proposer:
    """Ranked new words. `lexicon/proposals.py` explains the parameters."""

    def __init__(
        self,
        index: WordIndex,
        shapes: list[tuple[int, int]],
        rarest_affix: int,
        busiest_stem: int,
        fewest_hits: int,
        least_share: float,
        candidates: int,
        caution: float,
        rate: float,
    ) -> None: ...
    def __len__(self) -> int: ...
    def candidate(self, rank: int, /) -> tuple[str, float]: ...
    def score(self, word: str, /) -> float:
        """The score of a word that is not in the lexicon; 0 if no rule makes it."""
    def made_from(self, source: str, /) -> list[tuple[str, float]]:
        """The new words that rules make from a known word, each with the rule's rate nearby."""
    def witness(self, word: str, source: str | None, /) -> tuple[str, str, str] | None:
        """x, y and z by the most reliable rule that makes the word; z is `source`, if given."""

def prefix_tree(words: list[str], /) -> tuple[bytes, int]:
    """The states, and their number, of an acceptor of sorted, distinct words. The last starts."""

def derive(
    lexicon: Automaton,
    index: WordIndex | None,
    word: str,
    max_degree: int | None,
    wanted: int,
    leave_out: bool,
    max_states: int,
    /,
) -> list[tuple[str, str, str, int]]:
    """Triples that derive the word, with their degrees, lowest first. The index adds speed."""

def compose_extension(
    lexicon: Automaton,
    pattern: Automaton,
    max_degree: int | None,
    weighted: bool,
    max_states: int,
    /,
) -> tuple[bytes, int]:
    """The states, and their number, of A(lexicon) ∩ pattern. State 0 starts.

    It is weighted by degree, or else deterministic.
    """

def align(pairs: list[tuple[str, str]], longest: int, rounds: int, /) -> list[list[int]]:
    """For each (letters, phones), how many phones each letter takes; empty if none fits."""
