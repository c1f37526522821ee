"""A word as the examples would spell it: `Hello` as `hello`, and `naïve` as `naive`."""

from typing import NamedTuple

from analogy_fst.base.symbols import without_accents
from analogy_fst.learning.pronounce.index import PronounceIndex, letters_of

OTHER_CASE = "the examples have the word in another case, and that was taken"
BASE_LETTERS = "letters that no example has were taken without their accents"
SEVERAL_WORDS = "there are several words, which were read as one; give each its own line"
UNEXPLAINED = "no example has the symbol {!r}, so it has no phones"


class Respelling(NamedTuple):
    """The word to pronounce, and what the user should be told of it."""

    word: str
    doubts: list[str]


def respelled(index: PronounceIndex, word: str) -> Respelling:
    """A known word stays as it is. So does a symbol that has no known base letter."""
    if word in index.outputs_of:
        return Respelling(word, [])

    def is_known(symbol: str) -> bool:
        cases = symbol, symbol.lower(), symbol.upper()
        return any(all(map(index.labels_of.__contains__, letters_of(one))) for one in cases)

    def known_letter(symbol: str) -> str:
        base = without_accents(symbol)
        return base if not is_known(symbol) and is_known(base) else symbol

    plain = "".join(map(known_letter, word))
    doubts = [BASE_LETTERS] * (plain != word)
    cases = plain, plain.lower(), plain.upper(), plain.capitalize()
    if (known := next((one for one in cases if one in index.outputs_of), plain)) != plain:
        return Respelling(known, [*doubts, OTHER_CASE])
    for symbol in dict.fromkeys(plain):
        if not is_known(symbol):
            doubts.append(SEVERAL_WORDS if symbol.isspace() else UNEXPLAINED.format(symbol))
    return Respelling(plain, doubts)
