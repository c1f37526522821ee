"""Results as HTML: small tables for notebooks, and a page of grids to browse."""

import json
from collections.abc import Iterable, Sequence
from html import escape
from pathlib import Path
from typing import Any

from analogy_fst.display.alignment import visible

_NOTEBOOK_ROWS = 50
_SHADES = ("#3b82f633", "#f59e0b33"), ("#a855f733", "#22c55e33")


def _table(caption: str, rows: Iterable[str]) -> str:
    body = "".join(f"<tr>{row}</tr>" for row in rows)
    # The classes keep MathJax away from dollar signs in words.
    start = '<table class="tex2jax_ignore mathjax_ignore">'
    return f"{start}<caption>{escape(caption)}</caption>{body}</table>"


def _cell(piece: object, style: str = "", tag: str = "td") -> str:
    return f'<{tag} style="text-align:left;{style}"><bdi>{escape(visible(piece))}</bdi></{tag}>'


def factor_table(caption: str, factors: Sequence[Sequence[Any]]) -> str:
    """The terms one under the other. Equal pieces of a factor share a colour."""
    count = len(factors[0]) if factors else 4
    names = "xyzt" if count == 4 else map(str, range(1, count + 1))
    rows = [_cell(name, tag="th") for name in names]
    for number, factor in enumerate(factors):
        for place, piece in enumerate(factor):
            shade = _SHADES[number % 2][visible(piece) != visible(factor[0])]
            rows[place] += _cell(piece, f"background:{shade}")
    return _table(caption, rows)


def grid_table(grid: Any) -> str:
    """The first rows of a grid."""
    head = "".join(_cell(column, tag="th") for column in grid.columns)
    rows = ["".join(_cell(word or "") for word in row) for row in grid.cells[:_NOTEBOOK_ROWS]]
    return _table(f"{len(grid.stems):,} stems, {grid.saturation:.0%} full", [head, *rows])


def grid_page(grids: Sequence[Any], title: str, *, fill: bool) -> str:
    """A page that needs no other file. A proposed word travels as a list of one."""
    data = [
        {
            "columns": grid.columns,
            "saturation": grid.saturation,
            "rows": [
                [
                    stem,
                    *(
                        [new] if fill and word is None else word
                        for word, new in zip(row, proposed, strict=True)
                    ),
                ]
                for stem, row, proposed in zip(grid.stems, grid.cells, grid.proposed, strict=True)
            ],
        }
        for grid in grids
    ]
    text = json.dumps({"title": title, "grids": data}, ensure_ascii=False, separators=(",", ":"))
    page = Path(__file__).with_name("grids.html").read_text("utf-8")
    return page.replace("DATA_GOES_HERE", text.replace("<", "\\u003c"))
