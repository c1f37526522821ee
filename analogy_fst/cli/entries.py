"""`analogy entries`."""

from pathlib import Path

import click

from analogy_fst.base.plurals import counted
from analogy_fst.base.stages import stage
from analogy_fst.cli import options
from analogy_fst.cli.command import command
from analogy_fst.cli.options import FILE, Writing, count_option, flag, named_files, warn
from analogy_fst.cli.running import Running, working_options
from analogy_fst.extending.entries import interface
from analogy_fst.extending.entries.interface import USUAL_MIN_SCORE, Survey
from analogy_fst.extending.triage.selection import selection_of
from analogy_fst.formats.corpora.hunspell.writing import new_lines, save, with_entries
from analogy_fst.formats.endings import compression_of
from analogy_fst.formats.tables.writer import PAGE, TEXT, TSV
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.reports.entries import columns, entry_report

#: The layout in which the output is no report, but the dictionary itself.
_DICTIONARY = "dic"


@command("entries")
@click.argument("dictionary_path", metavar="DICT.dic", type=FILE)
@click.argument("corpus", type=FILE, nargs=-1, required=True)
@count_option("--top", help="Give the N best entries.")
@flag(
    "--min-score",
    type=options.SHARE,
    help=f"Leave out lower scores (default 0; {USUAL_MIN_SCORE} for a dictionary as output).",
)
@flag("--explain", is_flag=True, help="Show each entry's unseen forms, and its lines in the text.")
@options.triage_options("entries")
@options.feedback_options("Entries")
@options.reading_options
@options.writing_options(PAGE, _DICTIONARY)
@working_options
def entries_command(
    dictionary_path: str,
    corpus: tuple[str, ...],
    top: int | None,
    min_score: float | None,
    explain: bool,
    kind: tuple[str, ...],
    ignore: tuple[str, ...],
    min_count: int,
    accept: tuple[str, ...],
    reject: tuple[str, ...],
    reading: ReadOptions,
    writing: Writing,
    running: Running,
) -> None:
    """Propose entries for the words that a Hunspell dictionary rejects.

    Each CORPUS is running text, a word list, or a folder of those, and the input options describe
    them. Words are listed first, then names, then foreign words, slips and the rest. Tables have
    the columns entry score model forms. With -o NAME.dic, the output is the dictionary with the
    entries added; names only if --kind asks for them. With -o NAME.html, it is a page on which to
    review them. Give the file that it saves to --accept or --reject; a dictionary then gets only
    the accepted entries, unless --min-score is given. There, blog/dream takes the flags of dream.

    \b
    Examples:
      analogy entries examples/english.dic examples/news.txt --explain
      analogy entries examples/english.dic examples/news.txt -o new.dic
    """
    named_files(dictionary_path, *corpus, *ignore, *accept, *reject)
    sink = writing.sink(TEXT if explain else TSV, on_terminal=TEXT)
    if sink.form == _DICTIONARY and compression_of(sink.output):
        raise click.UsageError("Hunspell reads no such compressed file; name the output NAME.dic")
    dictionary = interface.open_dictionary(dictionary_path, reading)
    plain = interface.as_lines(reading)
    to_accept, to_reject = ([Source(path, plain) for path in paths] for paths in (accept, reject))
    decided = interface.decided_entries(to_accept, to_reject, dictionary, reading)
    selection = selection_of(kind, list(map(Path, ignore)), min_count, reading)
    with running.workers() as runner, stage("Proposing entries"):
        given = options.corpus_of(corpus, reading)
        words = interface.read_corpus(given, dictionary, reading, runner)
        survey = interface.survey(dictionary, words, decided, selection, runner)
    if sink.form == _DICTIONARY:
        is_reviewed = bool(accept or decided.accepted) and min_score is None
        threshold = USUAL_MIN_SCORE if min_score is None else min_score
        proposed = [] if is_reviewed else [one.entry for one in survey.to_write(threshold, top)]
        _write_dictionary(survey, decided.accepted + proposed, writing.output)
        names = len(survey.best(threshold)) - len(survey.to_write(threshold))
        if left := len(survey.entries) - len(proposed):
            warn(f"Left out {counted(left, 'entry', 'entries')}; --min-score sets the threshold.")
        if names and not is_reviewed:
            remedy = "--kind word --kind name writes those too"
            warn(f"That includes {counted(names, 'likely name')}; {remedy}.")
        return
    found = survey.best(min_score or 0, top)
    with sink.open(columns(explain=explain)) as write:
        name = Path(dictionary_path).name
        earlier, others = decided.made, survey.alternatives
        write(entry_report(found, name, explain=explain, earlier=earlier, alternatives=others))
    if not found:
        warn(
            "No entry was found."
            if survey.unknown.rejected
            else "The dictionary accepts every word."
        )


def _write_dictionary(survey: Survey, lines: list[str], output: str) -> None:
    lines = new_lines(survey.dictionary, lines)
    fuller = with_entries(survey.dictionary, lines)
    save(fuller, output)
    before, after = survey.percent_unknown(), survey.percent_unknown(fuller)
    warn(
        f"Added {counted(len(lines), 'entry', 'entries')}. "
        f"Unknown tokens: {before:.2f}% before, {after:.2f}% after."
    )
