"""The one writer of results: text, or tables and JSON Lines that `reader` reads back unchanged.

A job puts its results into a `Report` and knows no format. A format is one entry of `FORMATS`, and
knows no job. Every command, `run_batch` and the kernel's templates take the formats from there.
The `LAYOUTS` are formats too, but only the commands whose reports have those views offer them.
"""

import json
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal, NamedTuple, ParamSpec

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError

P = ParamSpec("P")

# A spreadsheet runs a cell that starts like this. A leading apostrophe stops it, and text that
# already has apostrophes there gets one more, so that the reader can always take one off.
FORMULA = re.compile(r"'*[=+\-@\t\r]")

# What a cell must be quoted for. TSV's pattern searches a whole line too.
_CSV_SPECIAL = re.compile(r'[",;\t\r\n]|^ | $')
_TSV_SPECIAL = re.compile(r'[\r\n]|(?:^|\t)[" ]| (?:\t|$)')
_BREAKS_TSV = re.compile("[\t\r\n]")
# The line breaks of Unicode that `json.dumps` leaves as they are.
_UNESCAPED_BREAK = re.compile("[\x85\u2028\u2029]")


class Report(NamedTuple):
    """Some results, in each of the views that a format may take of them.

    Only one view is read, and only once. So give generators, and the others cost nothing.

    Attributes:
        columns: The names of a table's columns.
        rows: Each row's cells, which are text, numbers or None.
        text: Whole lines for people, with their line feeds.
        objects: Records with further or nested fields. By default, the rows by their columns.
        table: Whole lines of tables that are laid out for a terminal.
        page: A page of HTML.
        treebank: Sentences in CoNLL-U.
        dictionary: Lines in the layout of a pronunciation dictionary.
    """

    columns: Sequence[str]
    rows: Iterable[Sequence[object]]
    text: Iterable[str]
    objects: Iterable[Mapping[str, object]] | None = None
    table: Iterable[str] = ()
    page: Iterable[str] = ()
    treebank: Iterable[str] = ()
    dictionary: Iterable[str] = ()


def lazily(make: Callable[P, str], *arguments: P.args, **keywords: P.kwargs) -> Iterator[str]:
    """A view that is one piece of text, which is made only if the view is read."""
    yield make(*arguments, **keywords)


class Escapes(NamedTuple):
    """What keeps a format from writing a term as it is, besides controls and a space at an end."""

    anywhere: str = ""
    at_start: str = ""


class OutputFormat(NamedTuple):
    """How a report becomes lines.

    Attributes:
        view: The attribute of a `Report` that it writes.
        line: Writes one item of that view.
        start: What a file begins with.
        escapes: If known, the kernel writes the rows of a batch that have none of them.
    """

    view: Literal["rows", "objects", "text", "table", "page", "treebank", "dictionary"]
    line: Callable[[Any], str]
    start: str = ""
    escapes: Escapes | None = None


def render(form: str, report: Report) -> str:
    """The report's lines in the format of that name.

    >>> render("jsonl", Report(["word", "degree"], rows=[("cats", 2)], text=["cats\\n"]))
    '{"word": "cats", "degree": 2}\\n'
    """
    return "".join(lines(form, report))


def lines(form: str, report: Report) -> Iterator[str]:
    """The same in pieces, each made when it is asked for."""
    view, line, _, _ = output_format(form)
    items = getattr(report, view)
    if items is None:
        items = (dict(zip(report.columns, row, strict=True)) for row in report.rows)
    return map(line, items)


def opening(form: str, columns: Sequence[str], header: bool) -> str:
    """What comes before the results."""
    view, line, start, _ = output_format(form)
    return start + line(columns) if header and view == "rows" else start


def output_format(name: str) -> OutputFormat:
    """One of the `FORMATS` or `LAYOUTS`."""
    return FORMATS.get(name) or LAYOUTS[name]


def _json_line(record: Mapping[str, object]) -> str:
    """One object on one line, for readers that split at any Unicode line break too."""
    line = json.dumps(record, ensure_ascii=False)
    return _UNESCAPED_BREAK.sub(lambda found: f"\\u{ord(found[0]):04x}", line) + "\n"


def text_line(term: str) -> str:
    """A term alone on a line."""
    if "\n" in term or "\r" in term:
        raise _cannot_hold("text output", term)
    return term + "\n"


def _tsv_line(row: Sequence[object]) -> str:
    cells = ["" if cell is None else str(cell) for cell in row]
    line = "\t".join(cells)
    tabs_only_separate = line.count("\t") < len(cells)
    if tabs_only_separate and not _TSV_SPECIAL.search(line):
        return line + "\n"
    for cell in cells:
        if _BREAKS_TSV.search(cell):
            raise _cannot_hold("TSV", cell)
    return "\t".join(quoted(cell) if _TSV_SPECIAL.search(cell) else cell for cell in cells) + "\n"


def _csv_line(row: Sequence[object]) -> str:
    return ",".join(map(_csv_cell, row)) + "\r\n"


def _csv_cell(cell: object) -> str:
    if not isinstance(cell, str):
        return "" if cell is None else str(cell)
    if "\r" in cell:  # Readers turn it into a line feed.
        raise _cannot_hold("CSV", cell)
    text = "'" + cell if FORMULA.match(cell) else cell
    return quoted(text) if _CSV_SPECIAL.search(text) else text


def quoted(cell: str) -> str:
    """The cell between CSV's quotes."""
    return '"' + cell.replace('"', '""') + '"'


def _cannot_hold(form: str, term: str) -> InputError:
    remedy = option("format", "jsonl")
    return InputError(f"{form} cannot hold the tab or line break in {term!r}; use {remedy}")


#: The formats that a command may have as its default: for people, for programs, and the layouts.
TEXT, TSV, TABLE, PAGE, CONLLU = "text", "tsv", "table", "html", "conllu"
DICTIONARY = "dictionary"

#: By the name that `--format` takes, which is also the ending of a file in that format.
FORMATS = {
    TEXT: OutputFormat("text", str, escapes=Escapes()),
    TSV: OutputFormat("rows", _tsv_line, escapes=Escapes(at_start='"')),
    # Excel takes CSV for UTF-8 only after a byte-order mark.
    "csv": OutputFormat("rows", _csv_line, start="\ufeff", escapes=Escapes('",;', "'=+-@")),
    "jsonl": OutputFormat("objects", _json_line, escapes=Escapes('"\\\x85\u2028\u2029')),
}
LAYOUTS = {
    TABLE: OutputFormat("table", str),
    PAGE: OutputFormat("page", str),
    CONLLU: OutputFormat("treebank", str),
    DICTIONARY: OutputFormat("dictionary", str),
}
