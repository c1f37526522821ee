"""Continuation classes as lexc (Beesley and Karttunen 2003), which HFST and foma both compile."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, zip_longest
from typing import NamedTuple

from analogy_fst.base.errors import InputError

ROOT, END = "Root", "#"
#: On both sides of a pair, this stands for any one letter, which is copied.
ANY = "<any letter>"

#: What a flag diacritic starts with.
FLAG = "@P.GUESS."

_LETTER = "Letter"
_KEYWORDS = ("LEXICON", "END", "MULTICHAR", "DEFINITIONS", "NOFLAGS")
_SPECIAL = re.compile(r"[\x00-/:-@\[-`{-\x7f0]")
_CLUSTER = re.compile(".[\u0300-\u036f\u1ab0-\u1abe\u1dc0-\u1dff\u20d0-\u20f0\ufe20-\ufe2d]+")
_FIRST_PRIVATE = 0xF0000
_PLAIN_IN_A_TAG = "+._"
_WEIGHT_DECIMALS = 3

#: A symbol of the upper side and one of the lower. A tag is one symbol, and "" is none.
SymbolPair = tuple[str, str]


class Entry(NamedTuple):
    """Some pairs of symbols, and the name of the class that they go on in."""

    pairs: tuple[SymbolPair, ...]
    continuation: str
    weight: float = 0
    comment: str = ""


class Sublexicon(NamedTuple):
    """A continuation class."""

    name: str
    entries: Sequence[Entry]
    comment: str = ""


class Clusters:
    """Letters with accents that Unicode has no one character for, as in `воды́`.

    foma's look-up takes each for one symbol, so no stem may end inside it. While the classes are
    made, each has a private character in its place.
    """

    def __init__(self, words: Iterable[str]) -> None:
        text = "\n".join(words)
        unused = (one for one in map(chr, count(_FIRST_PRIVATE)) if one not in text)
        #: The character of each.
        self.codes = dict(zip(sorted(set(_CLUSTER.findall(text))), unused, strict=False))

    def packed(self, word: str) -> str:
        """One of the words, with those characters."""
        return _CLUSTER.sub(lambda found: self.codes[found[0]], word)


def paired(upper: Iterable[str], lower: Iterable[str]) -> tuple[SymbolPair, ...]:
    """Two strings of symbols, aligned from the left as lexc aligns them."""
    return tuple(zip_longest(upper, lower, fillvalue=""))


def turning(continuation: str, weight: float = 0) -> Entry:
    """An entry that reads and writes nothing, where an open stem may start or end.

    It is a flag diacritic that always passes. Compilers determinise, and without this they would
    follow every ending at every letter of a stem, which takes them far too long.
    """
    flag = f"{FLAG}{re.sub('[^A-Za-z1-9]', 'o', continuation)}@"
    return Entry(((flag, flag),), continuation, weight)


def tag_symbol(tag: str) -> str:
    """Such as `+PL`."""
    return "+" + "_".join(tag.split())


def name_for(text: str) -> str:
    """A name that lexc allows a class."""
    kept = (one if one.isalnum() or unicodedata.category(one)[0] == "M" else "_" for one in text)
    return "".join(kept).replace("0", "o")


def tags_in(sublexicons: Iterable[Sublexicon]) -> list[str]:
    """The symbols of several characters."""
    symbols = {upper for one in sublexicons for entry in one.entries for upper, _ in entry.pairs}
    return sorted(symbol for symbol in symbols if len(symbol) > 1 and symbol != ANY)


def lexc_text(
    sublexicons: Sequence[Sublexicon], alphabet: Sequence[str], clusters: Clusters
) -> str:
    """The file. `alphabet` has the letters that ANY stands for.

    >>> root = Sublexicon(ROOT, [Entry(paired(["0", "+PL"], "0s"), END)])
    >>> print(lexc_text([root], "", Clusters([])))
    Multichar_Symbols
    +PL
    <BLANKLINE>
    LEXICON Root
    %0+PL:%0s # ;
    <BLANKLINE>
    """
    text = "".join(_lines(sublexicons, alphabet, [*tags_in(sublexicons), *clusters.codes.values()]))
    spelled = {code: _escaped(one[0]) + one[1:] for one, code in clusters.codes.items()}
    return text.translate(str.maketrans(spelled))


def _lines(
    sublexicons: Sequence[Sublexicon], alphabet: Sequence[str], tags: list[str]
) -> Iterator[str]:
    if tags:
        yield from ("Multichar_Symbols\n", *(f"{_escaped(tag)}\n" for tag in tags), "\n")
    if alphabet:
        yield f"Definitions\n{_LETTER} = {' | '.join(map(_in_regex, alphabet))} ;\n\n"
    for place, (name, entries, comment) in enumerate(_with_weights_apart(sublexicons)):
        yield "\n" * bool(place) + f"LEXICON {name}{_remark(comment)}\n"
        for entry in entries:
            weight = round(entry.weight, _WEIGHT_DECIMALS)
            gloss = f' "weight: {weight:f}"' if weight else ""
            yield f"{_sides(entry.pairs)}{entry.continuation}{gloss} ;{_remark(entry.comment)}\n"


def _with_weights_apart(sublexicons: Iterable[Sublexicon]) -> Iterator[Sublexicon]:
    """HFST ignores the weight of a regular expression, so each pays in a further class."""
    for one in sublexicons:
        entries, further = [], list[Sublexicon]()
        for entry in one.entries:
            if (ANY, ANY) in entry.pairs and entry.weight:
                name = name_for(f"{one.name}_cost_{len(further) + 1}")
                further.append(Sublexicon(name, [entry._replace(pairs=())]))
                entries.append(Entry(entry.pairs, name))
            else:
                entries.append(entry)
        yield from (one._replace(entries=entries), *further)


def _remark(comment: str) -> str:
    return f"  ! {' '.join(comment.split())}" if comment else ""


def _sides(pairs: Sequence[SymbolPair]) -> str:
    if (ANY, ANY) in pairs:
        written = (_LETTER if a == ANY else f"{_in_regex(a)}:{_in_regex(b)}" for a, b in pairs)
        return f"< {' '.join(written)} > "
    upper, lower = ("".join([_escaped(pair[side]) for pair in pairs]) for side in (0, 1))
    sides = upper if upper == lower else f"{upper or 0}:{lower or 0}"
    return "%" * sides.upper().startswith(_KEYWORDS) + sides + " " * bool(sides)


def _escaped(symbol: str) -> str:
    if re.search("[\0\t\n\r]", symbol):
        raise InputError(f"lexc cannot hold the symbol {symbol!r}; write a .fst file")
    if symbol.startswith(FLAG):
        return symbol
    plain = _PLAIN_IN_A_TAG if len(symbol) > 1 else ""
    return _SPECIAL.sub(lambda found: "%" * (found[0] not in plain) + found[0], symbol)


def _in_regex(symbol: str) -> str:
    """There, any sign may be an operator."""
    escaped = (one if _is_plain(one) else f"%{one}" for one in symbol)
    return "".join(escaped) or "0"


def _is_plain(character: str) -> bool:
    return (character.isalnum() and character != "0") or ord(character) >= _FIRST_PRIVATE
