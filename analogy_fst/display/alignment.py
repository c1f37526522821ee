"""A factorisation as four rows with a column for each factor."""

import unicodedata
from collections.abc import Sequence
from itertools import cycle

from analogy_fst.base.symbols import VIRAMA_CLASS, is_invisible, script_of
from analogy_fst.formats.text.notation import FOUR_TERMS

# Factors take these pairs of colours in turn: one for the first piece, one for the other.
_COLOURS = (("cyan", "yellow"), ("magenta", "green"))
_COMBINING_CATEGORIES = ("Mn", "Mc", "Me")
_CARRIER = "◌"  # What a combining mark is shown on.
_VISIBLE_SPACE = "␣"
#: The zero-width non-joiner and joiner.
JOINERS = "\u200c\u200d"
#: Between letters of these scripts, a joiner changes nothing that a reader would notice.
_UNJOINED_SCRIPTS = ("LATIN", "GREEK", "CYRILLIC")


def visible(piece: object, *, joined: bool = False) -> str:
    """A piece of a term with nothing hidden: edge spaces, invisible marks, a lone accent.

    With `joined`, a joiner stays as it is where it shapes the letters, as in Persian words.
    """
    text = piece if isinstance(piece, str) else " ".join(map(str, _tokens(piece)))
    if not text.isprintable():
        text = "".join(
            f"<U+{ord(char):04X}>"
            if is_invisible(char) and not (joined and _shapes_letters(text, at))
            else char
            for at, char in enumerate(text)
        )
    if text and unicodedata.category(text[0]) in _COMBINING_CATEGORIES:
        text = _CARRIER + text
    core = text.strip(" ")
    leading = len(text) - len(text.lstrip(" "))
    trailing = len(text) - len(core) - leading
    return _VISIBLE_SPACE * leading + core + _VISIBLE_SPACE * trailing


def _shapes_letters(text: str, at: int) -> bool:
    """Whether a joiner stands here, after a virama or inside a word of a script that uses it."""
    if text[at] not in JOINERS or at == 0:
        return False
    if unicodedata.combining(text[at - 1]) == VIRAMA_CLASS:
        return True
    around = text[at - 1] + text[at + 1 : at + 2]
    if len(around) < 2 or " " in around or not around.isprintable():
        return False
    return any(not char.isascii() and script_of(char) not in _UNJOINED_SCRIPTS for char in around)


def _tokens(piece: object) -> Sequence[object]:
    """A plain tuple is a run of tokens. A named one, such as a tree, is one value."""
    return piece if type(piece) is tuple else [piece]


def align(
    factors: Sequence[Sequence[object]], *, colour: bool = False, names: Sequence[str] = "xyzt"
) -> str:
    """The terms, one under the other. With `colour`, equal pieces of a factor share a colour."""
    import click
    from rich.cells import cell_len

    rows: list[list[str]] = [[] for _ in names]
    for factor, (first_colour, other_colour) in zip(factors, cycle(_COLOURS)):
        pieces = [visible(piece) for piece in factor]
        first = next(filter(None, pieces), "")
        width = max(map(cell_len, pieces))
        for row, piece in zip(rows, pieces, strict=True):
            padding = " " * (width - cell_len(piece))
            if colour and piece:
                piece = click.style(piece, fg=first_colour if piece == first else other_colour)
            row.append(piece + padding)
    lines = [f"  {name}  {' │ '.join(row)}" for name, row in zip(names, rows, strict=True)]
    return "".join(line.rstrip(" ") + "\n" for line in lines)


def in_one_line(factors: Sequence[Sequence[object]], shape: Sequence[int] = FOUR_TERMS) -> str:
    """`wol|f : wol|ves :: lea|f : lea|ves`, for a cell of a table."""
    terms = ["|".join(visible(factor[place]) for factor in factors) for place in range(sum(shape))]
    return in_notation(terms, shape)


def in_notation(terms: Sequence[str], shape: Sequence[int] = FOUR_TERMS) -> str:
    """`x : y :: z : t`, for people to read."""
    left, right = terms[: shape[0]], terms[shape[0] :]
    return " : ".join(left) + " :: " + " : ".join(right)
