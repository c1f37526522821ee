"""A factorisation as four rows with a column for each factor."""

import unicodedata
from collections.abc import Sequence

from analogy_fst.symbols import is_invisible

_COLOURS = (("cyan", "yellow"), ("magenta", "green"))


def visible(piece: object) -> str:
    """A piece of a term with nothing hidden: edge spaces, invisible marks, a lone accent."""
    text = piece if isinstance(piece, str) else " ".join(map(str, _items(piece)))
    text = "".join(f"<U+{ord(c):04X}>" if is_invisible(c) else c for c in text)
    if text and unicodedata.category(text[0]) in ("Mn", "Mc", "Me"):
        text = "◌" + text
    core = text.strip(" ")
    before = len(text) - len(text.lstrip(" "))
    return "␣" * before + core + "␣" * (len(text) - len(core) - before)


def _items(piece: object) -> Sequence[object]:
    return piece if type(piece) is tuple else [piece]


def align(
    factors: Sequence[Sequence[object]], *, colour: bool = False, names: Sequence[str] = "xyzt"
) -> str:
    """The terms, one under the other. With `colour`, equal pieces of a factor share a colour."""
    import click
    from rich.cells import cell_len

    rows: list[list[str]] = [[] for _ in names]
    for number, factor in enumerate(factors):
        pieces = [visible(piece) for piece in factor]
        width = max(map(cell_len, pieces))
        for row, piece in zip(rows, pieces, strict=True):
            shade = _COLOURS[number % 2][piece != next(filter(None, pieces), "")]
            shown = click.style(piece, fg=shade) if colour and piece else piece
            row.append(shown + " " * (width - cell_len(piece)))
    lines = (
        f"  {name}  {' │ '.join(row)}".rstrip(" ") for name, row in zip(names, rows, strict=True)
    )
    return "".join(line + "\n" for line in lines)


def in_one_line(factors: Sequence[Sequence[object]], shape: Sequence[int] = (2, 2)) -> str:
    """`wol|f : wol|ves :: lea|f : lea|ves`, for a cell of a table."""
    places = range(sum(shape))
    return in_notation(
        ["|".join(visible(factor[at]) for factor in factors) for at in places], shape
    )


def in_notation(terms: Sequence[str], shape: Sequence[int] = (2, 2)) -> str:
    """`x : y :: z : t`, for people to read."""
    return " : ".join(terms[: shape[0]]) + " :: " + " : ".join(terms[shape[0] :])
