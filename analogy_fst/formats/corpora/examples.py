"""Reading a task's examples, or its inputs, from a file in any format that can hold them."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.formats.corpora import conllu, dictionaries, inflections, morphs
from analogy_fst.formats.corpora.example_formats import (
    INFLECTIONS,
    NO_FORM,
    PRONUNCIATIONS,
    SEGMENTATIONS,
    ExampleFormat,
    Order,
    column_items,
)
from analogy_fst.formats.corpora.inflections import UNIMORPH, shown_example, tagged_dialect
from analogy_fst.formats.corpora.probe import Format, Probe, announcing
from analogy_fst.formats.corpora.roles import Columns, Likeness
from analogy_fst.formats.registry import INPUT_FORMATS, input_format
from analogy_fst.formats.tables.reader import Rows, Table
from analogy_fst.formats.tables.schema import Places, Schema, header_key
from analogy_fst.formats.tables.splitting import DELIMITERS, split_cells
from analogy_fst.formats.text.options import DIALECTS
from analogy_fst.formats.text.sampling import mostly
from analogy_fst.formats.text.source import Lines, Source

_BLANKS = " \t"
# A cell between tabs; or in a line without any, between commas or spaces.
_CELL = re.compile(r"[^\t]+(?=\t)|(?<=\t)[^\t]+|[^\t, ]+")
_MAX_HEADER_LINE = 3  # Lines; a title may come before it.


class Record(NamedTuple):
    """A row in the task's columns, with None for what is absent. No cells: the line is too long."""

    line: int
    cells: tuple[str | None, ...]


class ExampleReader:
    """Reads a training file if `answered`, and otherwise one whose answers may be absent.

    Attributes:
        order: That of the file's columns, once it has been read. Until then it is the order to
            assume where content shows none, such as the training file's for an input.
        column_of_forms: The value of the option `columns` that would take the forms alone, once
            the file has been read. It is empty where none would.
        first_lines: In a treebank, the line of each sentence's first word so far.
        gaps: If it is a list, a row without its form is no fault, and its line is added there.
        needs_tags: False for a file of bare pairs, and for the inputs to a model of those.
    """

    def __init__(
        self, source: Source, kind: ExampleFormat, *, answered: bool, order: Order | None = None
    ) -> None:
        self.source, self.kind, self.answered = source, kind, answered
        self.order = order or kind.places
        self._needed = kind.places if answered else kind.input_places
        self.needs_tags, self.column_of_forms = True, "2"
        self.first_lines: list[int] = []
        self.gaps: list[int] | None = None
        self._sample: list[str] = []
        self._lines: Lines | None = None  # None for a workbook.

    def records(self) -> Iterator[Record]:
        """The rows. Bad ones go to `Source.reject`."""
        for line, row in self._rows():
            if row is None:
                yield Record(line, ())
            elif self.answered and self.kind.schema.has_tags and row[1] in NO_FORM:
                continue
            elif self.gaps is not None and row[0] and row[2] and not row[1]:
                self.gaps.append(line)
            elif cause := self._fault(row):
                self.source.reject(line, cause)
            else:
                yield Record(line, tuple(row) if self.needs_tags else (*row[:2], row[2] or ""))
        self.source.finish()

    def _fault(self, row: list[str | None]) -> str | None:
        for place in self._needed:
            if not row[place] and (self.needs_tags or place != UNIMORPH.tags):
                return f"the column {self.kind.schema.names[place]} is empty"
        return inflections.fault(row) if self.kind.schema.has_tags else None

    def _rows(self) -> Rows:
        source, kind = self.source, self.kind
        self.order = kind.column_order(source.options.columns) or self.order
        probe = Probe(source)
        self._lines = probe.lines
        self._sample = [] if probe.lines is None else probe.sample
        form = self._format(probe)
        if form is conllu.FORMAT:
            self.column_of_forms = "form"
            return self._from_treebank(probe.text_lines())
        if form is not None and form.inflections is not None and kind.schema.has_tags:
            remedy = f"{option('input_format')} names another format"
            rows, self.column_of_forms = form.inflections(probe), ""
            return announcing(probe, form, rows, lambda row: shown_example(row[1]), remedy)
        if kind is PRONUNCIATIONS:
            is_dictionary = not source.options.columns and dictionaries.looks_like(self._sample)
            is_guessed = is_dictionary and source.options.input_format is None
            return self._pronunciations(is_guessed or form is dictionaries.FORMAT)
        if kind is SEGMENTATIONS:
            return self._segmentations()
        if self.answered:
            return self._table(kind.schema)
        has_columns = self._is_table() or self._tagged_dialect() is not None
        if self._lines is not None and not has_columns:
            if len(kind.input_places) == 1:
                return self._by_line(self._lines, lambda line: kind.row_of(line, None))
            if not self.needs_tags:
                return self._by_line(self._lines, lambda line: [line, None, None])
        return self._input_table()

    def _format(self, probe: Probe) -> Format | None:
        """None for a plain table. A format that is named for training need not be the inputs'."""
        options = self.source.options
        if options.input_format is None:
            return _recognised(probe)
        named: Format = input_format(options.input_format)
        if not _holds_examples(named):
            return None
        if self.answered and named is not dictionaries.FORMAT:
            return named
        self.source.options = replace(options, input_format=None)
        return named if self.answered else _recognised(probe)

    def _from_treebank(self, lines: Lines) -> Rows:
        source, kind = self.source, self.kind
        if self.answered and not kind.schema.has_tags:
            raise InputError(
                source.at(None, f"CoNLL-U has no {kind.schema.names[1]} to learn from")
            )
        wanted, items = ["lemma", "form", conllu.TAGS], column_items(source.options.columns)
        if not kind.schema.has_tags:
            wanted = ["form", "form"]
        elif source.options.columns and sorted(items) != sorted(wanted):
            wanted = kind.schema.parse_choice(source.options.columns)[: len(wanted)]
        taken = ", ".join(wanted[place] for place in self._needed)
        # An analyser meets capitals in its input, and must learn to take them off.
        lowering = kind is INFLECTIONS
        rows = conllu.complete_words(
            source, lines, wanted, self._needed, lowering=lowering, first_lines=self.first_lines
        )
        first = list(islice(rows, 1))
        shown = [shown_example(row) for _, row in first if kind.schema.has_tags]
        taken = taken.replace(conllu.TAGS, "UPOS with FEATS")
        source.note("; ".join([f"read as CoNLL-U, taking {taken}", *shown]))
        return chain(first, rows)

    def _pronunciations(self, is_dictionary: bool) -> Rows:
        if self._lines is not None:
            self._sample = [line for line in self._sample if not dictionaries.is_comment(line)]
            self._lines = dictionaries.without_comments(self._lines)
        is_table = self._is_table(or_commas=not is_dictionary)
        if is_dictionary and dictionaries.has_tabs_between_phones(self._sample):
            is_table = False
        if self._lines is not None and not is_table:
            if not (self.answered or is_dictionary or self.source.options.input_format == "spaces"):
                return self._by_line(self._lines, lambda line: [self._bare_word(line), None])
            rows = self._by_line(self._lines, dictionaries.split_entry)
        else:
            if self._lines is not None and self._has_tabs():
                self._lines = dictionaries.with_tabs(self._lines)
            rows = (
                self._table(_with_spare_cells(self.kind.schema))
                if self.answered
                else self._inputs()
            )
        return dictionaries.pronunciations(self.source, rows) if self.answered else rows

    def _bare_word(self, line: str) -> str:
        return line if self.source.options.input_format == "lines" else dictionaries.word_of(line)

    def _inputs(self) -> Rows:
        for line, row in self._input_table():
            yield line, row and [row[0] and dictionaries.headword(row[0]), None]

    def _segmentations(self) -> Rows:
        if self._lines is not None and not self._is_table(or_commas=True):
            lines = dictionaries.without_comments(self._lines)
            rows = self._by_line(lines, morphs.line_splitter(self._sample if self.answered else []))
        else:
            rows = self._table(self.kind.schema) if self.answered else self._input_table()
        return morphs.checked(self.source, rows) if self.answered else rows

    def _has_tabs(self) -> bool:
        return any("\t" in line.strip() for line in self._sample)

    def _is_table(self, *, or_commas: bool = False) -> bool:
        sample = self._sample
        is_declared = self.source.options.input_format not in (None, "spaces", "lines")
        is_json = bool(sample) and sample[0].startswith('{"')
        with_commas = sum(1 for line in sample if dictionaries.COMMA_BETWEEN_CELLS.search(line))
        has_commas = or_commas and 2 * with_commas > len(sample)
        is_csv = self.source.suffix == ".csv" or has_commas
        return is_declared or is_csv or self._has_tabs() or is_json

    def _by_line(self, lines: Lines, split: Callable[[str], Sequence[str | None]]) -> Rows:
        clean = self.source.options.cleaner()
        for number, line in lines:
            if line is None:
                yield number, None
            elif line.strip(_BLANKS):
                yield number, list(split(clean(line.strip(_BLANKS))))

    def _table(self, schema: Schema) -> Rows:
        """The rows of a table that has all the columns."""
        if schema.has_tags:
            schema = replace(schema, guess=self._guess_tagged, is_header=inflections.is_header)
            if self._names_no_tags():
                schema, self.needs_tags = replace(schema, required=len(UNIMORPH) - 1), False
        table = Table(self.source, schema, self._lines, self._tagged_dialect())
        if table.dialect in DELIMITERS and not self.source.options.columns:
            self._take_order_of_header(DELIMITERS[table.dialect])
        return table.rows()

    def _names_no_tags(self) -> bool:
        """Whether the user or a header gives only two columns, or the lines have only two cells."""
        if self.source.options.columns:
            return len(column_items(self.source.options.columns)) == len(UNIMORPH) - 1
        cells = [_CELL.findall(line) for line in self._sample]
        return self._tagged_dialect() is None and mostly(lambda row: len(row) == 2, cells)

    def _tagged_dialect(self) -> str | None:
        if self.source.options.input_format or not self.kind.schema.has_tags:
            return None
        return tagged_dialect(self._sample, len(self._needed))

    def _take_order_of_header(self, delimiter: str) -> None:
        for line in self._sample[:_MAX_HEADER_LINE]:
            if places := self.kind.schema.from_header(split_cells(line, delimiter).cells):
                self.order = self.kind.order_of(places)
                return

    def _guess_tagged(self, records: Sequence[list[str]]) -> Places:
        """The places of the lemma, the form and the tags, by content."""
        usual = inflections.TaggedColumns(*map(self.order.index, self.kind.places))
        records = [cells for cells in records if not cells[0].startswith("# ")] or records
        if self.answered:
            layout = inflections.find_layout(self.source, records, usual)
            self.needs_tags &= layout.tags is not None
            last = max(map(len, records))
            self.order = self.kind.order_of([last if at is None else at for at in layout])
        elif self.kind is INFLECTIONS:
            layout = inflections.find_lemma_and_tags(self.source, records, usual)
        else:
            layout = inflections.find_form(self.source, records, usual)
        return list(layout)

    def _input_table(self) -> Rows:
        """The inputs of a table that has all the columns of the training file, or only theirs."""
        source, kind = self.source, self.kind
        # Any answer is read too, to check that the row is in that order.
        places = (*kind.input_places, *kind.output_places)

        def guess(records: Sequence[list[str]]) -> Places:
            found = self._guess_tagged(records) if kind.schema.has_tags else kind.schema.in_order()
            return [found[place] for place in places]

        source.options = replace(source.options, columns=self._input_columns())
        roles = tuple(kind.schema.roles[place] for place in places)
        required = len(kind.input_places) if self.needs_tags else 1
        schema = replace(kind.schema, roles=roles, required=required, guess=guess)
        dialect = source.options.input_format or self._tagged_dialect()
        if dialect is None and any("\t" in line for line in self._sample):
            dialect = "tsv"
        for line, cells in Table(source, schema, self._lines, dialect).rows():
            if cells is None:
                yield line, None
            else:
                cell_at = dict(zip(places, cells, strict=False))
                yield line, [cell_at.get(place) for place in kind.places]

    def _input_columns(self) -> str | None:
        """The option `columns` for the inputs alone, where it lists those of a training file."""
        columns = self.source.options.columns
        names, items = self.kind.schema.names, column_items(columns)
        if len(items) != len(names):
            return columns
        if sorted(items) == sorted(names):
            items = [str(items.index(name) + 1) for name in names]
        wanted = [items[place] for place in self.kind.input_places]
        start = header_key(" ".join(self._sample[:_MAX_HEADER_LINE]))
        if self._sample and not all(one.isdecimal() or header_key(one) in start for one in wanted):
            return None  # They are the names of the training file's header, which this file lacks.
        widths = {line.rstrip(_BLANKS).count("\t") + 1 for line in self._sample}
        if widths == {len(wanted)} and all(map(str.isdecimal, wanted)):
            in_order = sorted(wanted, key=int)
            wanted = [str(in_order.index(item) + 1) for item in wanted]
        return ",".join(wanted)


def _holds_examples(form: Format) -> bool:
    return form.inflections is not None or form in (conllu.FORMAT, dictionaries.FORMAT)


def _recognised(probe: Probe) -> Format | None:
    formats = filter(_holds_examples, map(input_format, INPUT_FORMATS))
    return next((form for form in formats if form.recognises(probe)), None)


def is_tagged(source: Source) -> bool:
    """Whether a file has lemmas, forms and tags: by what the user names, or by its first lines."""
    options = source.options
    if options.columns:
        return options.columns.count(",") + 1 >= len(UNIMORPH)
    if options.input_format not in (None, *DIALECTS):
        form = input_format(options.input_format)
        return form is conllu.FORMAT or form.inflections is not None
    probe = Probe.of_head(source)
    if options.input_format is None and _recognised(probe) not in (None, dictionaries.FORMAT):
        return True
    if not probe.sample or tagged_dialect(probe.sample, len(UNIMORPH)):
        return bool(probe.sample)
    tables = (
        [split_cells(line, sign).cells for line in probe.sample] for sign in DELIMITERS.values()
    )
    return any(map(_has_lemmas_and_tags, tables))


def _has_lemmas_and_tags(records: list[list[str]]) -> bool:
    if not mostly(lambda cells: len(cells) >= len(UNIMORPH), records):
        return False
    columns = Columns(records)
    has_tags = any(columns.likeness(place) == Likeness.SURE for place in columns.texts)
    is_named = None not in INFLECTIONS.schema.find(records[0])
    return is_named or (has_tags and len(columns.texts) >= len(UNIMORPH))


def _with_spare_cells(schema: Schema) -> Schema:
    """The schema, with room for an aligner's probabilities. No header has a name with a space."""
    spare = tuple((f"cell {number}",) for number in range(dictionaries.MAX_PROBABILITIES))
    return replace(schema, roles=schema.roles + spare)
