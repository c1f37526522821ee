"""Finding the examples that could form a proportion with an input, without a cubic scan."""

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import combinations_with_replacement, islice
from typing import Any

from analogy_fst import kernel
from analogy_fst.base import limits
from analogy_fst.base.errors import LimitError
from analogy_fst.deriving.derivation import INDEXED_DEGREE, derive
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon.store import Store, store_of_words
from analogy_fst.structures import Structure, Words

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


class Triples:
    """Finds known inputs x, y, z such that `x : y :: z : input`."""

    def __init__(self, structure: Structure, known: Sequence[Any]) -> None:
        self._structure = structure
        self._known = {key_of(value): value for value in known}
        self._lexicon: Store | None = None
        is_plain = isinstance(structure, Words) and structure.is_plain
        if is_plain and all(isinstance(value, str) for value in known):
            self._lexicon = store_of_words(known, ReadOptions(normalize="none"))

    def find(self, value: Any, count: int) -> list[tuple[Any, ...]]:
        """Words go through the lexicon machine. Otherwise each pair (y, z) is solved for x."""
        if self._lexicon is None:
            return list(islice(self._by_pairs(value), count))
        try:
            derivations = derive(
                self._lexicon,
                value,
                n=count,
                max_degree=INDEXED_DEGREE,
                max_states=limits.MAX_STATES,
                leave_out=True,
            )
        except LimitError:
            return []
        return [derivation.terms[:3] for derivation in derivations]

    def _by_pairs(self, value: Any) -> Iterator[tuple[Any, Any, Any]]:
        own_key = key_of(value)
        others = [known for key, known in self._known.items() if key != own_key]
        for y, z in combinations_with_replacement(others, 2):
            for x in islice(self._structure.solve(value, y, z), 1):
                if key_of(x) in self._known:
                    yield self._known[key_of(x)], y, z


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
