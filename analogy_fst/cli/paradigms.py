"""`analogy paradigms`."""

import shutil
from pathlib import Path

import click

from analogy_fst.base.plurals import counted
from analogy_fst.base.stages import stage
from analogy_fst.cli import options
from analogy_fst.cli.command import command
from analogy_fst.cli.options import FILE, Writing, count_option, flag, warn
from analogy_fst.cli.terms import typed_text
from analogy_fst.display.alignment import visible
from analogy_fst.formats.endings import promised_among
from analogy_fst.formats.output import open_output
from analogy_fst.formats.tables.writer import PAGE, TABLE, TSV
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.grouping.paradigms.interface import USUAL_MIN_LINK, Paradigms
from analogy_fst.lexicon.reader import read_vocabulary
from analogy_fst.reports.paradigms import columns, paradigm_report

_TABLES_ON_A_TERMINAL = 10
_MACHINES = ("lexc", "att", "fst")


@command("paradigms")
@click.argument("paths", metavar="WORDS...", type=FILE, nargs=-1, required=True)
@count_option("--top", help=f"Only the N largest classes ({_TABLES_ON_A_TERMINAL} as tables).")
@flag("--focus", metavar="WORD", help="Only the paradigm of WORD; in a table, with its class.")
@flag("--fill", is_flag=True, help="Propose words for the empty cells, with scores.")
@flag("--explain", is_flag=True, help="Under each table, the analogies behind its first row.")
@flag(
    "--by-cell", is_flag=True, help="For a tagged file: a row for each cell, with lemma and tags."
)
@count_option("--rows", default=8, help="Rows of each table on a terminal.")
@flag(
    "--min-link",
    type=options.SHARE,
    default=USUAL_MIN_LINK,
    show_default=True,
    help="Higher makes smaller paradigms, with fewer derived words.",
)
@options.reading_options
@options.writing_options(TABLE, PAGE)
def paradigms_command(
    paths: tuple[str, ...],
    top: int | None,
    focus: str | None,
    fill: bool,
    explain: bool,
    by_cell: bool,
    rows: int,
    min_link: float,
    reading: ReadOptions,
    writing: Writing,
) -> None:
    """Put each word of WORDS in one paradigm, and the paradigms in inflection classes.

    WORDS are word lists, running text, or folders of those. A file with lemmas and tags is laid
    out by those. A terminal shows a table for each class, and -o NAME.html a page to search. TSV
    has the columns paradigm word. Text is a word a line, with blank lines between paradigms.
    -o NAME.lexc, NAME.att or NAME.fst writes a lexical transducer, as `export` does.

    \b
    Examples:
      analogy paradigms examples/words.txt --top 3 --format table
      analogy paradigms examples/words.txt --focus climb --fill --explain
    """
    if writing.form is None and (form := promised_among(writing.output, _MACHINES)):
        vocabulary = read_vocabulary(options.corpus_of(paths, reading), reading, with_tags=True)
        with open_output(writing.output) as write_bytes:
            with stage("Finding paradigms"):
                found = Paradigms(vocabulary, min_link)
            tables = found.tables(top, focus=focus and typed_text(focus), fill=fill)
            with stage("Building the transducer"):
                write_bytes(found.lexicon(tables).written(form))
        return
    sink = writing.sink(TABLE if explain else TSV, on_terminal=TABLE)
    vocabulary = read_vocabulary(options.corpus_of(paths, reading), reading, with_tags=True)
    focus = focus and typed_text(focus)
    if by_cell and not vocabulary.rows:
        raise click.UsageError("--by-cell is for a file with lemmas and tags")
    with sink.open(columns(fill=fill, by_cell=by_cell)) as write:
        with stage("Finding paradigms"):
            found = Paradigms(vocabulary, min_link)
        is_cut = sink.form == TABLE and top is None
        with stage("Laying out tables"):
            tables = found.tables(_TABLES_ON_A_TERMINAL if is_cut else top, focus=focus, fill=fill)
        report = paradigm_report(
            tables,
            f"Paradigms of {visible(Path(paths[0]).name)}",
            focus=None if focus is None else found.of(focus),
            fill=fill,
            explain=explain,
            by_cell=by_cell,
            rows=rows,
            width=shutil.get_terminal_size().columns,
        )
        write(report)
    left = len(found) - sum(len(table.paradigms) for table in tables)
    if is_cut and focus is None and left:
        warn(f"The other tables have {counted(left, 'paradigm')}; --top shows more.")
    if vocabulary.rows is None and all(len(paradigm.forms) == 1 for paradigm in found):
        warn("No two words were joined: that takes two stems with the same two affixes, or more.")
        if any(" " in word for word in vocabulary.words):
            warn("Lines were taken as phrases; --input-format text cuts them into words.")
