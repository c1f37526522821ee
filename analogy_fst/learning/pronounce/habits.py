"""How a lexicon writes its words: in which case, and with which signs."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property

#: A new entry keeps its case if this share of the words have that case.
MIN_SHARE_OF_ENTRIES = 0.01
#: A word is pronounced in its own case only if this share have it. Fewer teach too little.
MIN_SHARE_TO_LEARN = 0.25
#: With this share of words in none of the three cases, capitals are letters of their own.
MIN_MIXED_SHARE = 0.25
#: A sign or a digit is part of the spelling if this share of the words have it, and so many.
MIN_SIGN_SHARE, MIN_SIGN_WORDS = 0.005, 5

_CASES: tuple[Callable[[str], str], ...] = (str.lower, str.upper, str.title)


def _case_of(word: str) -> Callable[[str], str] | None:
    if word.islower():
        return str.lower
    if word[:1].isupper() and word[1:].islower():  # `title` would not give `O'clock`.
        return str.title
    return next((case for case in _CASES if case(word) == word), None)


class Habits:
    """Of these words."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = words
        self._cases = Counter(_case_of(word) for word in words if word.lower() != word.upper())

    @cached_property
    def _having(self) -> Counter[str]:
        return Counter(symbol for word in self._words for symbol in set(word))

    def as_entry(self, word: str) -> str:
        """In the commonest case, if hardly any word has its own."""
        return self._cased(word, MIN_SHARE_OF_ENTRIES)

    def as_taught(self, word: str) -> str:
        """In the commonest case, unless many have its own."""
        return self._cased(word, MIN_SHARE_TO_LEARN)

    def _cased(self, word: str, least: float) -> str:
        total = self._cases.total()
        if (
            self._cases[None] >= MIN_MIXED_SHARE * total
            or self._cases[_case_of(word)] >= least * total
        ):
            return word
        return max(_CASES, key=self._cases.__getitem__)(word)

    def is_usual(self, sign: str) -> bool:
        """Whether more than a few abbreviations, phrases or markers have it."""
        return self._having[sign] >= max(MIN_SIGN_SHARE * len(self._words), MIN_SIGN_WORDS)
