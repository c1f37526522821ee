"""Looking examples up: by their keys, and by how they begin or end."""

from collections.abc import Hashable, Sequence
from functools import cached_property
from typing import Any

from analogy_fst import kernel

#: How many symbols a word shares with the query, and its place among the indexed words.
Neighbour = tuple[int, int]


class Neighbours:
    """Words in order of their beginnings and of their endings, for binary search."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = words

    def __reduce__(self) -> tuple[object, ...]:
        return Neighbours, (self._words,)

    @cached_property
    def _forward(self) -> kernel.SortedWords:
        return kernel.SortedWords(self._words, backwards=False)

    @cached_property
    def _backward(self) -> kernel.SortedWords:
        return kernel.SortedWords(self._words, backwards=True)

    def beginning(self, word: str, count: int) -> list[Neighbour]:
        """The `count` words that begin most like this one, closest first."""
        return self._forward.nearest(word, count)

    def ending(self, word: str, count: int) -> list[Neighbour]:
        """The `count` words that end most like this one, closest first."""
        return self._backward.nearest(word, count)

    def shared_beginning(self, word: str) -> int:
        """The most symbols that any of the words shares with this one at its beginning."""
        return sum(shared for shared, _ in self._forward.nearest(word, 1))

    def shared_ending(self, word: str) -> int:
        """The same at its end."""
        return sum(shared for shared, _ in self._backward.nearest(word, 1))


def key_of(value: Any) -> Hashable:
    """A hashable stand-in for a value of any structure. Text stands for itself."""
    if isinstance(value, str):
        return value
    if type(value) is tuple:
        return tuple([part if type(part) is str else key_of(part) for part in value])
    if isinstance(value, dict):
        return frozenset((name, key_of(part)) for name, part in value.items())
    if isinstance(value, (set, frozenset)):
        return frozenset(value)
    if hasattr(value, "__iter__"):
        return tuple(map(key_of, value))
    atom: Hashable = value
    return atom
