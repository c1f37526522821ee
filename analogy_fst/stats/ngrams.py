"""N-grams, and a model of strings with interpolated Kneser-Ney smoothing (Kneser and Ney 1995).

An n-gram is a history and the symbol that follows it. Each count gives up a discount, and
what a history saves in this way is shared out by the model of the next shorter history.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from itertools import chain
from typing import TypeVar

from analogy_fst import kernel

#: Stands before and after each string. No file can hold it.
EDGE = "\ud800"
#: What each count gives up to the symbols that were not seen after its history.
DISCOUNT = 0.8
#: Estimated discounts are raised by this factor, which suits the choice of a best string.
_DISCOUNT_FACTOR = 1.15
_MIN_DISCOUNT = 0.1
_DISCOUNTED_COUNTS = (1, 2, 3)

Symbols = TypeVar("Symbols", str, tuple[str, ...])
#: Gives the bytes that it has under a name, or else builds them.
Keep = Callable[[str, Callable[[], bytes | memoryview]], bytes | memoryview]


def ngrams(symbols: Symbols, order: int) -> list[Symbols]:
    """Each stretch of `order` symbols, from left to right, with no padding.

    >>> ngrams("wolf", 3)
    ['wol', 'olf']
    """
    return [symbols[at : at + order] for at in range(len(symbols) - order + 1)]


def count_ngrams(words: Iterable[str], order: int) -> Counter[str]:
    """How often each n-gram occurs. A word is padded with EDGE, to `order` before and once after.

    >>> count_ngrams(["aaa"], 2)["aa"]
    2
    """
    start = EDGE * (order - 1)
    return Counter(chain.from_iterable(ngrams(start + word + EDGE, order) for word in words))


class NGrams:
    """Costs are negative natural logarithms of probabilities.

    Attributes:
        order: The length of the longest grams.
        start: The history of a string's first symbol.
        arrays: All that has been counted. They can stand in for the words.
        model: The kernel's view of those.
        cost: Gives that of a whole string, its end included unless a second argument is false.
        gram_cost: Gives that of a gram's last symbol after its history, backing off as needed.
    """

    def __init__(
        self, words: Iterable[str] | bytes | memoryview, order: int, discount: float = DISCOUNT
    ) -> None:
        self.order, self._discount = order, discount
        self.start = self._start()
        if not isinstance(words, (bytes, memoryview)):
            counts = kernel.NGramCounts(
                list(words), order=order, padding=len(self.start), edge=ord(EDGE)
            )
            words = counts.smoothed([self._discounts(counts, size) for size in range(1, order + 1)])
        self.arrays, self.model = words, kernel.NGramModel(words)
        self.cost, self.gram_cost = self.model.cost, self.model.gram_cost

    @classmethod
    def kept(
        cls, keep: Keep, name: str, words: Callable[[], Iterable[str]], order: int
    ) -> "NGrams":
        """The model of the words, unless its arrays have been kept under this name."""
        return cls(keep(f"{name}, order {order}", lambda: cls(words(), order).arrays), order)

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (bytes(self.arrays), self.order, self._discount)

    def _start(self) -> str:
        return EDGE * (self.order - 1)

    def _discounts(self, counts: kernel.NGramCounts, length: int) -> Sequence[float]:
        """What counts of 1, 2 and so on give up. The last is for all higher counts too."""
        return [self._discount]

    def grams(self, word: str) -> list[str]:
        """One for each symbol of the word, and one for its end."""
        padded = self.start + word + EDGE
        ends = range(len(self.start) + 1, len(padded) + 1)
        return [padded[max(end - self.order, 0) : end] for end in ends]

    def costs_of(self, words: Iterable[str]) -> list[float]:
        """The `cost` of each."""
        return list(map(self.cost, words))


class SparseNGrams(NGrams):
    """For long histories or many symbols, where most grams are rare.

    One EDGE stands before a word. Each further one would apply the counts of the first symbols
    again, and make the model too sure of how words begin. The discounts are estimated for each
    length and count, as in modified Kneser-Ney smoothing (Chen and Goodman 1999).
    """

    def _start(self) -> str:
        return EDGE if self.order > 1 else ""

    def _discounts(self, counts: kernel.NGramCounts, length: int) -> Sequence[float]:
        having = counts.counts_of_counts(length, _DISCOUNTED_COUNTS[-1] + 1)
        if not all(having[count] and having[count + 1] for count in _DISCOUNTED_COUNTS):
            return super()._discounts(counts, length)
        ratio = having[1] / (having[1] + 2 * having[2])
        discounts = []
        for count in _DISCOUNTED_COUNTS:
            estimate = count - (count + 1) * ratio * having[count + 1] / having[count]
            discounts.append(min(_DISCOUNT_FACTOR * max(estimate, _MIN_DISCOUNT), count))
        return discounts
