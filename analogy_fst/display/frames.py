"""Results as plain rows, for pandas and the like."""

from collections.abc import Iterable, Iterator
from dataclasses import fields, is_dataclass
from typing import Any

from analogy_fst.errors import InputError


def as_records(results: Iterable[Any]) -> list[dict[str, Any]]:
    """A dictionary for each result, so that `pandas.DataFrame(as_records(results))` is a table.

    Lists of lists, as from `solve_many`, are flattened; a cluster gives a row for each pair, and a
    grid one for each stem.

    >>> from analogy_fst import solve
    >>> as_records(solve("wolf", "wolves", "leaf"))
    [{'x': 'wolf', 'y': 'wolves', 'z': 'leaf', 't': 'leaves', 'degree': 2, 'size': 6, 'cost': 2}]
    """
    listed = [results] if is_dataclass(results) else results
    flat = (one for item in listed for one in (item if isinstance(item, list) else [item]))
    return [row for number, result in enumerate(flat, 1) for row in _rows(number, result)]


def _rows(number: int, result: Any) -> Iterator[dict[str, Any]]:
    if not is_dataclass(result):
        raise InputError(f"{result!r} is not one of this package's results")
    row = {f.name: getattr(result, f.name) for f in fields(result) if not f.name.startswith("_")}
    if "pairs" in row:
        pattern = " → ".join(row["pattern"])
        yield from (
            {"cluster": number, "pattern": pattern, "x": x, "y": y} for x, y in row["pairs"]
        )
    elif "cells" in row:
        for stem, cells in zip(row["stems"], row["cells"], strict=True):
            yield {"grid": number, "stem": stem, **dict(zip(row["columns"], cells, strict=True))}
    else:
        derived = ("cost", "backed_off", "density", "spread", "accuracy", "coverage", "precision")
        row |= {name: getattr(result, name) for name in derived if hasattr(result, name)}
        terms = getattr(result, "terms", ()) if "word" not in row else ()
        names = "xyzt" if len(terms) == 4 else [f"term{at}" for at in range(1, len(terms) + 1)]
        others = {name: value for name, value in row.items() if name not in ("term", "terms")}
        yield dict(zip(names, terms, strict=True)) | others
