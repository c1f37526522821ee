"""The columns of each task's examples, and which of them are its input."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from analogy_fst.formats.tables.schema import Schema

#: A schema's places, from left to right as a file has them: (0, 2, 1) is `lemma tags form`.
Order = tuple[int, ...]


@dataclass(frozen=True)
class ExampleFormat:
    """How a task's inputs and outputs lie in the rows of a file.

    Attributes:
        schema: The columns.
        input_places: Which of them are the input. The others are the output.
    """

    schema: Schema
    input_places: tuple[int, ...]

    @cached_property
    def places(self) -> tuple[int, ...]:
        """Those of all the columns."""
        return tuple(range(len(self.schema.roles)))

    @cached_property
    def output_places(self) -> tuple[int, ...]:
        """Which columns are the output."""
        return tuple(place for place in self.places if place not in self.input_places)

    def input_of(self, row: Sequence[Any]) -> Any:
        """A row's input: one cell, or a tuple of several."""
        return _packed([row[place] for place in self.input_places])

    def output_of(self, row: Sequence[Any]) -> Any:
        """A row's output: one cell, or a tuple of several."""
        return _packed([row[place] for place in self.output_places])

    def row_of(self, given: Any, output: Any) -> list[Any]:
        """The row of an input and its output. An output of None leaves its cells None."""
        row: list[Any] = [None for _ in self.places]
        for places, value in (self.input_places, given), (self.output_places, output):
            if value is not None:
                cells = value if len(places) > 1 else [value]
                for place, cell in zip(places, cells, strict=True):
                    row[place] = cell
        return row

    def column_order(self, columns: str | None) -> Order | None:
        """The order that the option `columns` says a file has, if it says one."""
        names, items = self.schema.names, column_items(columns)
        if sorted(items) == sorted(names):
            return tuple(map(names.index, items))
        if len(items) == len(names) and all(map(str.isdecimal, items)):
            return self.order_of([int(item) for item in items])
        return None

    def order_of(self, positions: Sequence[int | None]) -> Order:
        """The order of a file that has each column at these positions."""
        return tuple(sorted(self.places, key=lambda place: positions[place] or 0))


def _packed(cells: list[Any]) -> Any:
    return cells[0] if len(cells) == 1 else tuple(cells)


def column_items(columns: str | None) -> list[str]:
    """The names or numbers in the option `columns`."""
    return [item.strip() for item in (columns or "").lower().split(",")]


#: What a header may call the column of a word list's words.
WORD_NAMES = (
    *("word", "words", "form", "orthform", "wordform"),
    *("token", "term", "lemma", "entry", "sentence"),
)
#: What Paralex has in place of a form that does not exist, or is not known.
NO_FORM = ("#DEF#", "#MISSING#", "#def#", "#missing#")

_LEMMA = ("lemma", "lexeme")
_FORM = ("form", "wordform", "orthform", "word", "inflected")
_TAGS = ("tags", "tag", "features", "msd", "cell")
_WORD = ("word", "spelling", "form", "orthform")
_UNIMORPH = Schema((_LEMMA, _FORM, _TAGS), required=3, has_tags=True)
_WIKIPRON = Schema((_WORD, ("phones", "pronunciation", "ipa", "phonform", "segments")), required=2)
_TREES = Schema((_WORD, ("tree", "segmentation", "segments", "morphs")), required=2)
_SPELLINGS = Schema(
    (("source", "input", "name", "word"), ("target", "output", "spelling", "transliteration")),
    required=2,
)

INFLECTIONS = ExampleFormat(_UNIMORPH, input_places=(0, 2))
ANALYSES = ExampleFormat(_UNIMORPH, input_places=(1,))
PRONUNCIATIONS = ExampleFormat(_WIKIPRON, input_places=(0,))
SEGMENTATIONS = ExampleFormat(_TREES, input_places=(0,))
TRANSLITERATIONS = ExampleFormat(_SPELLINGS, input_places=(0,))
#: Values of any two structures.
PAIRS = ExampleFormat(Schema((("input",), ("output",)), required=2), input_places=(0,))
