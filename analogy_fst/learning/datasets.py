"""Examples and inputs, from the files, collections and DataFrames that a caller may have."""

import math
import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import Any, TypeAlias, TypeGuard, TypeVar

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.formats.corpora.example_formats import PAIRS, ExampleFormat
from analogy_fst.formats.corpora.examples import ExampleReader
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.tables.schema import Schema
from analogy_fst.formats.text.source import line_too_long
from analogy_fst.learning import model_file
from analogy_fst.learning.index import Example

#: The path of a file, a DataFrame, a Series, an array, or any other iterable.
Data: TypeAlias = StrPath | Iterable[Any]
Item = TypeVar("Item")


def is_path(data: object) -> TypeGuard[StrPath]:
    """Whether the data is in a file."""
    return isinstance(data, (str, os.PathLike))


def paths_in(data: object) -> list[StrPath]:
    """The paths, if the data is one or a list of them. An example is never a string."""
    if is_path(data):
        return [data]
    if isinstance(data, (list, tuple)) and all(map(is_path, data)):
        return list(data)
    return []


def read_rows(
    reader: ExampleReader, convert: Callable[[Sequence[str | None]], Item]
) -> Iterator[tuple[int, Item]]:
    """Each row's line, and what `convert` makes of it. Its errors are those of a bad row."""
    source = reader.source
    if model_file.is_whole_model(source):
        raise InputError(source.at(None, "this is a saved model, and not a file of examples"))
    for line, cells in reader.records():
        try:
            if not cells:
                raise LimitError(line_too_long())
            item = convert(cells)
        except LimitError as error:
            if not source.options.skip_bad:
                advice = f"{option('skip_bad', True)} skips such rows"
                raise LimitError(source.at(line, f"{error} ({advice})")) from None
            source.reject(line, str(error))
        except InputError as error:
            source.reject(line, str(error))
        else:
            yield line, item


def examples_in(data: Any, y: Any, kind: ExampleFormat) -> Iterator[Example]:
    """The examples in a table or in pairs; or the inputs in `data` with the outputs in `y`."""
    if y is not None:
        return _paired(inputs_in(data, kind), _values(y, kind, kind.output_places, "outputs"))
    table = as_table(data)
    if table is None:
        return map(_as_pair, _iterated(data, "examples"))
    first_row = next(table.rows, None)
    if first_row is None:
        return iter(())
    table = MemoryTable(table.names, chain([first_row], table.rows))
    if len(first_row) == 2 and any(isinstance(cell, (tuple, list)) for cell in first_row):
        kind = PAIRS  # A lemma and its tags share a cell, as they do in a list of examples.
    rows = table.select(table.find(kind.schema, kind.places))
    return ((kind.input_of(row), kind.output_of(row)) for row in rows)


def inputs_in(data: Any, kind: ExampleFormat) -> Iterator[Any]:
    """The inputs in a table, or in any iterable."""
    return _values(data, kind, kind.input_places, "inputs")


def _values(data: Any, kind: ExampleFormat, wanted: Sequence[int], what: str) -> Iterator[Any]:
    table = as_table(data)
    if table is None:
        return _iterated(data, what)
    if kind is PAIRS and kind.schema.find(table.names)[wanted[0]] is None:
        places = list(range(len(table.names)))  # A row is one value, such as a vector.
    else:
        places = table.find(kind.schema, wanted)
    rows = table.select(places)
    return (row[0] for row in rows) if len(places) == 1 else map(tuple, rows)


def _iterated(data: Any, what: str) -> Iterator[Any]:
    if isinstance(data, (str, bytes)) or not isinstance(data, Iterable):
        raise InputError(f"the {what} must be in a list, an array or a table, not {data!r}")
    if hasattr(data, "tolist") and getattr(data, "ndim", None) == 1:
        values: list[Any] = data.tolist()  # Python's own strings and numbers, and not NumPy's.
        return iter(values)
    return iter(data)


def _as_pair(example: object) -> Example:
    if not isinstance(example, (tuple, list)) or len(example) != 2:
        shape = "(input, output), such as (('go', 'V;PST'), 'went')"
        raise InputError(f"an example is a pair {shape}, not {example!r}")
    return example[0], example[1]


def _paired(inputs: Iterable[Any], outputs: Iterable[Any]) -> Iterator[Example]:
    inputs, outputs = list(inputs), list(outputs)
    if len(inputs) != len(outputs):
        raise InputError(
            f"inputs and outputs must be as many, but they are {len(inputs):,} and {len(outputs):,}"
        )
    return zip(inputs, outputs, strict=True)


@dataclass(frozen=True)
class MemoryTable:
    """A table in memory. An array's columns are named by their numbers."""

    names: list[str]
    rows: Iterator[Sequence[Any]]

    def find(self, schema: Schema, wanted: Sequence[int]) -> list[int]:
        """Where the table has the schema's `wanted` columns: by name, and otherwise by position.

        By position, it has either just those columns, or all that a file would have.
        """
        named = {role: at for role, at in enumerate(schema.find(self.names)) if at is not None}
        if all(role in named for role in wanted):
            return [named[role] for role in wanted]
        unnamed = [at for at in range(len(self.names)) if at not in named.values()]
        for roles in wanted, range(len(schema.roles)):
            lacking = [role for role in roles if role not in named]
            if len(roles) == len(self.names) and len(lacking) == len(unnamed):
                places = named | dict(zip(lacking, unnamed, strict=True))
                return [places[role] for role in wanted]
        if len(self.names) > len(schema.roles) and all(role == at for role, at in named.items()):
            return list(wanted)
        needed = ", ".join(schema.names[role] for role in wanted)
        raise InputError(f"the table needs the columns {needed}, and has {self.names}")

    def select(self, places: Sequence[int]) -> Iterator[list[Any]]:
        """These cells of each row. None of them may be missing."""
        for position, row in enumerate(self.rows):
            for at in places:
                if _is_missing(row[at]):
                    raise InputError(
                        f"the row at position {position} has no value in the column "
                        f"{self.names[at]!r}; pandas reads words such as 'null' as missing "
                        "unless it is given keep_default_na=False"
                    )
            yield [row[at] for at in places]


def as_table(data: Any) -> MemoryTable | None:
    """A DataFrame or a two-dimensional array as a `MemoryTable`; None for anything else."""
    if hasattr(data, "columns") and hasattr(data, "itertuples"):
        return MemoryTable(list(map(str, data.columns)), data.itertuples(index=False, name=None))
    if hasattr(data, "columns") and getattr(data, "ndim", 2) == 2:
        columns = [data[name] for name in data.columns]
        return MemoryTable(list(map(str, data.columns)), zip(*columns, strict=True))
    if getattr(data, "ndim", None) == 2:
        return MemoryTable(list(map(str, range(data.shape[1]))), (row.tolist() for row in data))
    return None


def _is_missing(cell: object) -> bool:
    is_nan = isinstance(cell, float) and math.isnan(cell)
    return cell is None or is_nan or type(cell).__name__ == "NAType"
