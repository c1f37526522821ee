"""How a learner's inputs and outputs are read, made canonical, compared and written."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache
from typing import Any, ClassVar, NamedTuple

from analogy_fst.base.errors import InputError
from analogy_fst.formats.corpora.example_formats import PAIRS, ExampleFormat, Order
from analogy_fst.formats.corpora.examples import ExampleReader
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.learning import datasets
from analogy_fst.learning.datasets import Data
from analogy_fst.learning.index import Example
from analogy_fst.learning.retrieval import key_of
from analogy_fst.structures import Structure


class ExampleFile(NamedTuple):
    """What a file of examples, or a saved model, has to teach. A treebank has sentences too."""

    examples: list[Example]
    column_order: Order | None
    sentences: Sequence[Sequence[Example]] = ()
    #: The line of each example, if they were read from rows.
    lines: Sequence[int] = ()


class Coding:
    """The part of a learner that knows its values and no examples. Tasks on text override it.

    Here a value is its own canonical form, and its structure parses and writes it.
    """

    example_format: ClassVar[ExampleFormat] = PAIRS
    #: The order of the columns in the first file that was learnt from, if there was one.
    column_order: Order | None = None

    def __init__(self, inputs: Structure, outputs: Structure) -> None:
        self.inputs, self.outputs = inputs, outputs

    def canonical_input(self, given: Any) -> Any:
        """The one form of all the ways to write an input. It refuses what is no input."""
        return given

    def canonical_output(self, output: Any) -> Any:
        """The one form of all the ways to write an output. It refuses what is no output."""
        return output

    def read_examples(self, source: Source) -> list[Example]:
        """The (input, output) pairs of an open file that has answers."""
        return self.read_file(source).examples

    def read_file(self, source: Source) -> ExampleFile:
        """The same, with the order of its columns and any sentences."""
        kind = self.example_format
        reader = ExampleReader(source, kind, answered=True)

        @cache  # A treebank repeats most of its rows.
        def example(*row: str | None) -> Example:
            parsed = self._parsed(kind.input_of(row), kind.output_of(row))
            self.canonical(parsed)  # A term that is refused is refused here, with its line.
            return parsed

        examples, lines, sentences = [], [], defaultdict(list)
        for line, one in datasets.read_rows(reader, lambda row: example(*row)):
            examples.append(one)
            lines.append(line)
            if reader.first_lines:
                sentences[reader.first_lines[-1]].append(one)
        if not examples:
            raise InputError(source.at(None, "there are no examples in it"))
        return ExampleFile(examples, reader.order, list(sentences.values()), lines)

    def _read_inputs(self, source: Source) -> Iterator[Any]:
        def checked_input(row: Sequence[str | None]) -> Any:
            given = self._from_text(self.inputs, self.example_format.input_of(row))
            self.canonical_input(given)
            return given

        rows = datasets.read_rows(self.input_reader(source, self.column_order), checked_input)
        return (given for _, given in rows)

    def input_reader(self, source: Source, order: Order | None) -> ExampleReader:
        """For a file of inputs, whose columns are in this order unless it shows another."""
        return ExampleReader(source, self.example_format, answered=False, order=order)

    def _files_in(self, data: Data, y: Iterable[Any] | None) -> list[ExampleFile]:
        """The examples of each file, or those of any other data as if they were in one."""
        if y is not None and datasets.is_path(data):
            raise InputError("a file has its own outputs, so give no y with it")
        if y is None and (paths := datasets.paths_in(data)):
            return [self.read_file(self._opened(path)) for path in paths]
        return [ExampleFile(list(datasets.examples_in(data, y, self.example_format)), None)]

    def _inputs_in(self, data: Data) -> Iterator[Any]:
        if datasets.is_path(data):
            return self._read_inputs(self._opened(data))
        return datasets.inputs_in(data, self.example_format)

    def _opened(self, path: StrPath) -> Source:
        return Source(path, ReadOptions())

    def canonical(self, example: Example) -> Example:
        """Both its sides in their canonical forms."""
        given, output = example
        return self.canonical_input(given), self.canonical_output(output)

    def _parsed(self, given: Any, output: Any) -> Example:
        """An example from a row of a file, or from a saved model."""
        return self._from_text(self.inputs, given), self._from_text(self.outputs, output)

    def _written(self, example: Example) -> list[Any]:
        """An example for a saved model."""
        given, output = example
        return [self._to_text(self.inputs, given), self._to_text(self.outputs, output)]

    def _from_text(self, structure: Structure, text: Any) -> Any:
        return structure.parse(text)

    def _to_text(self, structure: Structure, value: Any) -> Any:
        text = structure.write(value)
        if key_of(structure.parse(text)) != key_of(value):
            raise InputError(f"{value!r} cannot be saved: its structure reads it back differently")
        return text

    def _symbols(self, output: Any) -> Sequence[str]:
        """The symbols between which edit distance is measured."""
        return self.outputs.write(output)

    def _text_options(self) -> dict[str, Any]:
        """How text is normalised, for a saved model."""
        return {}

    def _adopt(self, text_options: dict[str, Any]) -> None:
        """Take up a saved model's `_text_options`."""
