"""Cells in columns, for a terminal."""

from collections.abc import Sequence


def aligned_columns(
    rows: Sequence[Sequence[str]], *, has_header: bool = False, widest: int | None = None
) -> str:
    """A line for each row, with two spaces between columns and a rule under any header.

    A cell that is wider than `widest` sticks out, and does not widen its column.

    >>> print(aligned_columns([["*", "*s"], ["cat", "cats"]], has_header=True), end="")
    *    *s
    ───  ────
    cat  cats
    """
    from rich.cells import cell_len

    widths = [
        max((width for width in map(cell_len, column) if not widest or width <= widest), default=0)
        for column in zip(*rows, strict=True)
    ]
    if has_header:
        rows = [rows[0], ["─" * width for width in widths], *rows[1:]]
    lines = []
    for row in rows:
        padded = (
            cell + " " * (width - cell_len(cell)) for cell, width in zip(row, widths, strict=True)
        )
        lines.append("  ".join(padded).rstrip(" ") + "\n")
    return "".join(lines)
