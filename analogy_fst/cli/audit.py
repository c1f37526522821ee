"""`analogy audit`."""

from collections.abc import Sequence
from pathlib import Path

import click

from analogy_fst.api.tasks.predictions import keeping_case
from analogy_fst.base.plurals import counted
from analogy_fst.base.stages import stage
from analogy_fst.cli import options
from analogy_fst.cli.command import command
from analogy_fst.cli.options import FILE, Writing, count_option, flag, named_files, warn
from analogy_fst.cli.running import Running, working_options
from analogy_fst.formats.corpora.corrections import Correction, corrected
from analogy_fst.formats.corpora.running_text import whole_lines
from analogy_fst.formats.decisions import Decision, read_decisions
from analogy_fst.formats.endings import promised_among
from analogy_fst.formats.output import write_file
from analogy_fst.formats.tables.writer import PAGE, TEXT, TSV
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.learning import learner_for
from analogy_fst.learning.auditing import suspects
from analogy_fst.learning.tasks import TASKS
from analogy_fst.reports.suspects import suspects_report


@command("audit")
@click.argument("task", type=click.Choice(list(TASKS)), metavar="TASK")
@click.argument("path", metavar="FILE", type=FILE)
@count_option("--top", help="Only the N most suspect rows.")
@flag("--explain", is_flag=True, help="Add the columns remarks and analogies.")
@flag(
    "--accept",
    type=FILE,
    multiple=True,
    metavar="DECISIONS",
    help="Write a copy of FILE with the corrections that the review page saved.",
)
@options.reading_options
@options.writing_options(PAGE)
@working_options
def audit_command(
    task: str,
    path: str,
    top: int | None,
    explain: bool,
    accept: Sequence[str],
    reading: ReadOptions,
    writing: Writing,
    running: Running,
) -> None:
    """List the rows of FILE that its other rows contradict, most suspect first.

    TASK is as for `predict`. TSV has the line, the row's own columns, the probability that the row
    is wrong, and the answer that analogy expects. A terminal shows the proportions too, and
    -o NAME.html is a page on which to keep or correct each row.

    \b
    Example:
      analogy audit inflect examples/german.tsv --top 3
    """
    named_files(path, *accept)
    learner = learner_for(task, normalize=reading.normalize, ignore_case=reading.ignore_case)
    kind, source = learner.example_format, Source(path, keeping_case(reading))
    decisions = _decisions(accept)
    if accept and writing.form != PAGE and not promised_among(writing.output, [PAGE]):
        if writing.form is not None:
            raise click.UsageError("the corrected copy has the format of FILE; leave out --format")
        taken = [Correction.parse(one.text, one.place) for one in decisions if one.is_accepted]
        write_file(writing.output, corrected(source, kind, taken))
        warn(f"{counted(len(taken), 'row is', 'rows are')} corrected")
        return
    sink = writing.sink(TSV, on_terminal=TEXT)
    with stage("Reading the examples"):
        file = learner.read_file(source)
    order = file.column_order or kind.places
    with sink.open(suspects_report([], kind, order, explain=explain).columns) as write:
        with running.workers() as runner:
            found = suspects(learner, file, runner)
        if not found:
            warn(f"{source.name}: no row is contradicted by the others")
        title = Path(source.name).name
        write(
            suspects_report(
                found[:top], kind, order, explain=explain, title=title, earlier=decisions
            )
        )


def _decisions(paths: Sequence[str]) -> list[Decision]:
    """A plain list has a correction on each line."""

    def read_list(given: object) -> list[str]:
        assert isinstance(given, Source)
        return [line.strip() for _, line in whole_lines(given, given.lines())]

    reading = ReadOptions(notify=options.note)
    sources = [Source(path, reading) for path in paths]
    return read_decisions(
        sources, [], reading, read_list=read_list, checked=lambda _, __, text: text
    ).made
