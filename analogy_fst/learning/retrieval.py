"""Finding the examples that could form a proportion with an input, without a cubic scan."""

from bisect import bisect_left
from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import combinations_with_replacement, islice
from typing import Any

from rapidfuzz.distance import Prefix

from analogy_fst.base import limits
from analogy_fst.base.errors import LimitError
from analogy_fst.deriving.derivation import INDEXED_DEGREE, derive
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon.store import Store, store_of_words
from analogy_fst.structures import Structure, Words

#: How many symbols a word shares with the query, and its place among the indexed words.
Neighbour = tuple[int, int]


class _Sorted:
    """The longest common prefixes lie around a word's own place, and grow shorter away from it."""

    def __init__(self, words: Sequence[str]) -> None:
        self._numbers = sorted(range(len(words)), key=words.__getitem__)
        self._words = [words[number] for number in self._numbers]

    def most_shared(self, word: str) -> int:
        place = bisect_left(self._words, word)
        beside = self._words[max(place - 1, 0) : place + 1]
        return max([Prefix.similarity(word, other) for other in beside], default=0)

    def nearest(self, word: str, count: int) -> list[Neighbour]:
        """It merges the words after that place with those before. Ties go to the nearer place."""
        words, numbers, shared, found = self._words, self._numbers, Prefix.similarity, []
        after = place = bisect_left(words, word)
        before, end = place - 1, len(words)
        of_before = shared(word, words[before]) if before >= 0 else -1
        of_after = shared(word, words[after]) if after < end else -1
        for _ in range(min(count, end)):
            lead = of_after - of_before or (place - before) - (after - place)
            if lead > 0 or (lead == 0 and numbers[after] < numbers[before]):
                found.append((of_after, numbers[after]))
                after += 1
                of_after = shared(word, words[after]) if after < end else -1
            else:
                found.append((of_before, numbers[before]))
                before -= 1
                of_before = shared(word, words[before]) if before >= 0 else -1
        return found


class Neighbours:
    """Words in order of their beginnings and of their endings, for binary search."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = words

    @cached_property
    def _forward(self) -> _Sorted:
        return _Sorted(self._words)

    @cached_property
    def _backward(self) -> _Sorted:
        return _Sorted([word[::-1] for word in self._words])

    def beginning(self, word: str, count: int) -> list[Neighbour]:
        """The `count` words that begin most like this one, closest first."""
        return self._forward.nearest(word, count)

    def ending(self, word: str, count: int) -> list[Neighbour]:
        """The `count` words that end most like this one, closest first."""
        return self._backward.nearest(word[::-1], count)

    def shared_beginning(self, word: str) -> int:
        """The most symbols that any of the words shares with this one at its beginning."""
        return self._forward.most_shared(word)

    def shared_ending(self, word: str) -> int:
        """The same at its end."""
        return self._backward.most_shared(word[::-1])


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
    if isinstance(value, str) or (type(value) is tuple and set(map(type, value)) == {str}):
        return value
    if isinstance(value, dict):
        return frozenset((name, key_of(part)) for name, part in value.items())
    if isinstance(value, (set, frozenset)):
        return frozenset(value)
    if hasattr(value, "__iter__"):
        return tuple(map(key_of, value))
    atom: Hashable = value
    return atom
