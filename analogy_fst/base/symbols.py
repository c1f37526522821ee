"""From users' terms to symbols, and back.

Both engines see a word as a `str` with one code point for each symbol. For characters that is
the text itself. Tokens are numbered in sorted order, so that code point order is token order.
"""

import re
import unicodedata
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cache, partial
from typing import Any, Literal, Protocol, TypeVar

from analogy_fst.base.arguments import require_choice
from analogy_fst.base.errors import InputError

#: Unicode's combining class of the signs that take a consonant's vowel away.
VIRAMA_CLASS = 9


class Acceptor(Protocol):
    """A pynini machine. It is known by its methods, so that pynini need not be imported."""

    def arc_type(self) -> str: ...


class HasAcceptor(Protocol):
    """A Lexicon."""

    def to_fst(self) -> Any: ...


Term = Sequence[Hashable]
#: Solutions are text if the terms are, and otherwise tuples of tokens.
TermT = TypeVar("TermT", str, Sequence[Hashable])
#: A term that stands for many words.
LanguageTerm = Acceptor | HasAcceptor
Tokens = Literal["chars", "words"]
Normalization = Literal["nfc", "nfd", "none"]

NORMALIZERS: dict[str, Callable[[str], str]] = {
    "nfc": partial(unicodedata.normalize, "NFC"),
    "nfd": partial(unicodedata.normalize, "NFD"),
    "none": str,
}
# Text within these ranges, each a first and a last code point, is in that form already. For NFC
# they are the letters of Latin, Greek, Cyrillic, Georgian, kana, Han and Hangul.
_LETTERS = "\0\u02ff\u0388\u0482\u10a0\u10ff\u1e00\u1eff"
_LETTERS += "\u3041\u3098\u30a1\u30ff\u4e00\u9fff\uac00\ud7a3"
STABLE_RANGES = {"nfc": _LETTERS, "nfd": "\0\xbf", "none": "\0\U0010ffff"}

# OpenFst keeps label 0 for ε, so NUL gets the first label past Unicode.
NUL_LABEL = 0x110000

_WORD = re.compile(r"[\S\xa0\u2007\u202f]+")

#: A prefix followed by this sorts after every word that has the prefix.
AFTER_ALL_LETTERS = "\U0010ffff"


def normalizer(form: Normalization) -> Callable[[str], str]:
    """The function that puts text in this Unicode normalisation form."""
    require_choice("normalize", form, tuple(NORMALIZERS))
    return NORMALIZERS[form]


def cleaner(form: Normalization, ignore_case: bool) -> Callable[[str], str]:
    """The function that normalises a term, and with `ignore_case` puts it in lower case first."""
    normalize = normalizer(form)
    return partial(_lowered, normalize) if ignore_case else normalize


def _lowered(normalize: Callable[[str], str], text: str) -> str:
    return normalize(text.lower())


def split_words(text: str) -> list[str]:
    """Split at white space. No-break spaces do not break."""
    return _WORD.findall(text)


def to_label(symbol: str) -> int:
    """The OpenFst label of a character: its code point, as in pynini's "utf8" token type."""
    return ord(symbol) or NUL_LABEL


def from_label(label: int) -> str:
    """The character that an OpenFst label stands for."""
    return chr(label % NUL_LABEL)


def is_invisible(character: str) -> bool:
    """Whether a reader could miss this character, or take it for a plain space."""
    return character != " " and unicodedata.category(character)[0] in "CZ"


def script_of(character: str) -> str:
    """The first word of its Unicode name, which for a letter is its script: LATIN, HANGUL."""
    return unicodedata.name(character, "").partition(" ")[0]


def describe(symbol: Hashable) -> str:
    """A symbol as messages show it. One that is hard to see is named."""
    if not isinstance(symbol, str) or len(symbol) != 1:
        return repr(symbol)
    if is_invisible(symbol) or unicodedata.category(symbol)[0] == "M":
        return f"U+{ord(symbol):04X} {unicodedata.name(symbol, 'control character')}"
    return "space" if symbol == " " else f"'{symbol}'"


class Codec:
    """The terms of one query as words, with the way back for its answers."""

    def __init__(
        self,
        terms: Iterable[Term],
        tokens: Tokens = "chars",
        normalize: Normalization = "nfc",
        *,
        ignore_case: bool = False,
    ) -> None:
        require_choice("tokens", tokens, ("chars", "words"))
        terms = list(terms)
        clean = cleaner(normalize, ignore_case)
        split = [_symbols(term, tokens, clean) for term in terms]
        self._is_text = all(isinstance(term, str) for term in terms)
        #: The token that code point 1, 2, ... stands for; None if symbols are characters.
        self.tokens: list[Hashable] | None = None
        self.words: list[str] = [word for word in split if isinstance(word, str)]
        if len(self.words) < len(split):
            self.tokens = _in_order({symbol for word in split for symbol in word})
            self._codes = {token: chr(number) for number, token in enumerate(self.tokens, 1)}
            self.words = ["".join(self._codes[symbol] for symbol in word) for word in split]

    def symbol(self, code: str) -> Hashable:
        """The user's symbol for one code point of a word."""
        return code if self.tokens is None else self.tokens[ord(code) - 1]

    def code(self, symbol: Hashable) -> str:
        """The code point for a symbol, which need not occur in the terms."""
        if self.tokens is None:
            return str(symbol)
        if symbol not in self._codes:
            self.tokens.append(symbol)
            self._codes[symbol] = chr(len(self.tokens))
        return self._codes[symbol]

    def decode(self, word: str) -> Any:
        """A word in the form the terms came in: text, or else a tuple of tokens."""
        if self.tokens is None:
            return word
        symbols = tuple(map(self.symbol, word))
        return " ".join(map(str, symbols)) if self._is_text else symbols


def _symbols(term: Term, tokens: Tokens, normalize: Callable[[str], str]) -> Term:
    if isinstance(term, str):
        return normalize(term) if tokens == "chars" else split_words(normalize(term))
    if isinstance(term, (set, frozenset, dict)) or not isinstance(term, Iterable):
        raise InputError(f"a term is a string or a sequence of hashable tokens, not {term!r}")
    symbols = tuple(normalize(item) if isinstance(item, str) else item for item in term)
    try:
        hash(symbols)
    except TypeError:
        raise InputError(f"the tokens of a term must be hashable, unlike {term!r}") from None
    return symbols


def _in_order(tokens: set[Any]) -> list[Hashable]:
    """Sorted by value where the tokens compare, and in any case the same way in every run."""
    by_name = sorted(tokens, key=lambda token: (type(token).__name__, repr(token)))
    try:
        return sorted(by_name)
    except TypeError:
        return by_name


def has_capital(word: str) -> bool:
    """In any place."""
    return word != word.lower()


def without_accents(word: str) -> str:
    """Its base letters.

    >>> without_accents("Łódź"), without_accents("naïve"), without_accents("ışık")
    ('Lodz', 'naive', 'isik')
    """
    if word.isascii():
        return word
    return unicodedata.normalize(
        "NFC", "".join(map(_base_letter, unicodedata.normalize("NFD", word)))
    )


@cache
def _base_letter(letter: str) -> str:
    """Unicode does not take `ł` and `ø` apart, but their names say what they are made from."""
    if unicodedata.combining(letter):
        return ""
    name = unicodedata.name(letter, "").replace("DOTLESS ", "")
    try:
        return unicodedata.lookup(name.partition(" WITH ")[0])
    except KeyError:
        return letter
