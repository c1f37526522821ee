"""A word as the examples would spell it: `Hello` as `hello`, and `naïve` as `naive`.

Symbols that no example has cut it into pieces, so `covid19` is `covid` with `19` after it.
"""

import re
import unicodedata
from itertools import groupby
from typing import NamedTuple

from analogy_fst.base.symbols import without_accents
from analogy_fst.learning.pronounce.index import PronounceIndex, letters_of

_APOSTROPHES = "'’ʼ"
_APOSTROPHE = re.compile(f"[{_APOSTROPHES}]")


class Piece(NamedTuple):
    """A stretch of a word: as it was written, and as it is looked up.

    Attributes:
        spelled: Empty if no example has its symbols.
        lacks_accents: Whether letters that no example has were taken without their accents.
    """

    written: str
    spelled: str = ""
    lacks_accents: bool = False

    @property
    def capitals_lost(self) -> int:
        """How many fewer it has as it is looked up. That is negative if it has more."""
        return sum(map(str.isupper, self.written)) - sum(map(str.isupper, self.spelled))


def known_spelling(index: PronounceIndex, word: str) -> str | None:
    """The example that is this word, but for its case or the shape of its apostrophes."""
    if word in index.outputs_of:
        return word
    signs = _APOSTROPHES if _APOSTROPHE.search(word) else _APOSTROPHES[0]
    shapes = (_APOSTROPHE.sub(sign, word) for sign in signs)
    cases = (case for one in shapes for case in (one, one.lower(), one.upper(), one.capitalize()))
    return next(filter(index.outputs_of.__contains__, cases), None)


def pieces_of(index: PronounceIndex, word: str, *, are_signs_silent: bool) -> list[Piece]:
    """Together they are the word. One that is known, or has only known symbols, is one piece.

    If `are_signs_silent`, a new apostrophe is left out, a sign that few examples have is not read,
    and punctuation alone is no word. Otherwise an accent stays if outputs have its base letter.
    """
    if (known := known_spelling(index, word)) is not None:
        return [Piece(word, known)]
    if word.isalpha() and index.labels_of.keys() >= set(letters_of(word)):
        return [Piece(word, index.habits.as_taught(word))]

    def is_known(symbol: str) -> bool:
        cases = symbol, symbol.lower(), symbol.upper()
        return any(all(map(index.labels_of.__contains__, letters_of(one))) for one in cases)

    def stand_in(symbol: str) -> str | None:
        """A mark that has no letter of its own is left out, as an accent is."""
        is_sign = unicodedata.category(symbol)[0] in "PSNZ" and symbol not in _APOSTROPHES
        if are_signs_silent and is_sign and not index.habits.is_usual(symbol):
            return None
        if is_known(symbol):
            return symbol
        if symbol in _APOSTROPHES:
            return next(filter(is_known, _APOSTROPHES), "" if are_signs_silent else None)
        base = without_accents(symbol)
        is_copied = not are_signs_silent and base.lower() in index.inventory
        return base if is_known(base) and not is_copied else None

    pieces: list[Piece] = []
    for is_gap, symbols in groupby(word, lambda symbol: stand_in(symbol) is None):
        written = "".join(symbols)
        plain = "" if is_gap else "".join(stand_in(symbol) or "" for symbol in written)
        known = known_spelling(index, plain)
        if are_signs_silent and known is None and all(map(_is_punctuation, plain)):
            plain = ""
        if not plain and pieces and not pieces[-1].spelled:
            written = pieces.pop().written + written
        spelled = plain and (known or index.habits.as_taught(plain))
        lacks_accents = bool(plain) and _APOSTROPHE.sub("", plain) != _APOSTROPHE.sub("", written)
        pieces.append(Piece(written, spelled, lacks_accents))
    return pieces


def _is_punctuation(symbol: str) -> bool:
    return unicodedata.category(symbol)[0] == "P"
