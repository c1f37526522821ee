"""The order of symbols: one that the user gives, that of whole numbers, or that of a script."""

import re
import sys
import unicodedata
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import cache
from itertools import takewhile
from typing import NamedTuple

from analogy_fst.base.symbols import script_of
from analogy_fst.equations.programs import bits

_NUMBER = re.compile(r"-?[1-9][0-9]{0,17}|0")
# Forms of other letters, which have no places of their own.
_VARIANT = re.compile(r"\b(?:FINAL|WITH|SYMBOL|LETTER SMALL|LIGATURE)\b")
#: A script with more letters than this in a row is no alphabet.
_MAX_LETTERS = 400


class Rank(NamedTuple):
    """A symbol's place in an order. That is its letters, or else the type of a number."""

    order: tuple[Hashable, ...] | type
    place: int

    def symbol(self, steps: int, *, wraps: bool = False) -> Hashable | None:
        """The one that is so many places on; None if the letters end before that."""
        place = self.place + steps
        if isinstance(self.order, type):
            number: Hashable = self.order(place)
            return number
        if wraps or 0 <= place < len(self.order):
            return self.order[place % len(self.order)]
        return None


class Alphabets:
    """The user's order holds for its symbols, and the usual ones hold for any others."""

    def __init__(self, given: Sequence[Hashable] = ()) -> None:
        self._given = {symbol: Rank(tuple(given), place) for place, symbol in enumerate(given)}

    def rank(self, symbol: Hashable) -> Rank | None:
        """None if it is in no order."""
        if symbol in self._given:
            return self._given[symbol]
        if is_number(symbol):
            return Rank(type(symbol), int(str(symbol)))
        if isinstance(symbol, str) and len(symbol) == 1 and symbol in (letters := _letters(symbol)):
            return Rank(letters, letters.index(symbol))
        return None

    def distance(self, first: Hashable, second: Hashable) -> int | None:
        """The steps from one to the other, if they are in one order."""
        start, end = self.rank(first), self.rank(second)
        return end.place - start.place if start and end and start.order == end.order else None

    def spelled_out(self, symbols: Iterable[Hashable]) -> float:
        """Their bits. A word costs as much as its letters, unless the user's alphabet has it."""
        return sum(map(self._bits_of, symbols))

    def _bits_of(self, symbol: Hashable) -> float:
        if not isinstance(symbol, str) or len(symbol) == 1 or symbol in self._given:
            return bits.SYMBOL
        return len(symbol) * (bits.DIGIT if is_number(symbol) else bits.SYMBOL)


def is_number(symbol: Hashable) -> bool:
    """Whether it is a whole number, or one that is written plainly."""
    return type(symbol) is int or (isinstance(symbol, str) and bool(_NUMBER.fullmatch(symbol)))


@cache
def _letters(letter: str) -> tuple[str, ...]:
    """The letters of its script and case that stand around it in Unicode, less their variants."""
    if not letter.isalpha():
        return ()
    kind, code = (script_of(letter), unicodedata.category(letter)), ord(letter)

    def onwards(codes: range) -> Iterator[str]:
        assigned = (one for one in map(chr, codes) if unicodedata.category(one) != "Cn")
        return takewhile(lambda one: (script_of(one), unicodedata.category(one)) == kind, assigned)

    before = list(onwards(range(code - 1, max(code - _MAX_LETTERS, 0), -1)))
    around = [*before[::-1], *onwards(range(code, min(code + _MAX_LETTERS, sys.maxunicode)))]
    return tuple(filter(_has_own_place, around)) if len(around) < _MAX_LETTERS else ()


def _has_own_place(letter: str) -> bool:
    """Russian `й` has one, though Unicode takes it for `и` with a mark."""
    is_composed = not unicodedata.is_normalized("NFD", letter) and letter.lower() != "й"
    return not (is_composed or _VARIANT.search(unicodedata.name(letter, "")))
