"""`analogy compile`, `analogy derive` and `analogy rules`."""

import sys
from collections import Counter

import click

from analogy_fst.api.lexicon import Lexicon, lexicon_of, read_lexicon
from analogy_fst.api.tasks.derivations import Deriving
from analogy_fst.base.plurals import counted
from analogy_fst.base.stages import stage
from analogy_fst.cli import options
from analogy_fst.cli.command import Status, command
from analogy_fst.cli.options import FILE, Writing, count_option, flag, named_files, warn
from analogy_fst.cli.running import Running, running_options
from analogy_fst.cli.terms import typed_terms
from analogy_fst.formats.corpora.wordlists import WordLine
from analogy_fst.formats.endings import format_for
from analogy_fst.formats.sink import Sink
from analogy_fst.formats.tables.writer import FORMATS, TEXT, TSV, Report, text_line
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.row_task import FOUND, LIMIT
from analogy_fst.lexicon.reader import read_vocabulary
from analogy_fst.lexicon.store import Store
from analogy_fst.reports.rules import COLUMNS, rule_report

#: The format of a compiled lexicon.
_MACHINE = "fst"


@stage("Reading the lexicon")
def open_lexicon(path: str, reading: ReadOptions, *, listed: bool = False) -> Lexicon:
    """`listed` is for a job that goes through all the words."""
    found = read_vocabulary(Source(path, reading), reading)
    return lexicon_of(found.listed_store if listed else found.store)


@command("compile")
@click.argument("words", type=FILE, nargs=-1)
@flag("-o", "--output", type=FILE, required=True, metavar="FILE", help="Write here.")
@flag("--expand", is_flag=True, help="Take all the forms of a Hunspell dictionary, not its stems.")
@flag(
    "--lang",
    metavar="CODE",
    help="In place of WORDS, take this language's words and frequencies. It needs the extra "
    "`languages`.",
)
@count_option("--top", metavar="N", help="Keep only the N commonest words.")
@flag(
    "--format",
    "form",
    type=click.Choice([_MACHINE, *FORMATS]),
    help=f"Default: by the ending of -o, or else {_MACHINE}.",
)
@options.reading_options
def compile_command(
    words: tuple[str, ...],
    output: str,
    expand: bool,
    lang: str | None,
    top: int | None,
    form: str | None,
    reading: ReadOptions,
) -> None:
    """Compile a word list, so that other commands load it at once.

    The file is a minimal acceptor that OpenFst's tools can open, followed by any frequencies.
    With -o NAME.txt it is a plain list, a word on each line. A table has any frequencies too.
    Several files, or a folder, give one lexicon; a dictionary among them gives all its forms.

    \b
    Examples:
      analogy compile examples/words.txt -o words.fst
      analogy compile examples/english.dic --expand -o forms.txt
      analogy compile --lang en --top 20000 -o english.tsv
    """
    if bool(words) == (lang is not None):
        raise click.UsageError("give WORDS or --lang" + ", not both" * bool(words))
    form = format_for(output, [_MACHINE, *FORMATS], form) or _MACHINE
    with stage("Reading the lexicon"):
        if lang is not None:
            from analogy_fst.lexicon.languages import read_language

            language = read_language(lang, reading)
            store = language.store if top is None else language.commonest(top)
        else:
            store = _words_of(words, reading, expand)
            store = store if top is None else store.commonest(top)
    lexicon = lexicon_of(store)
    size = counted(len(lexicon), "word") if lexicon.is_finite else "infinitely many words"
    if form == _MACHINE:
        lexicon.save(output)
        size += f", {counted(lexicon.store.compiled.body.states, 'state')}"
    else:
        listing = _listing(lexicon.store)
        with stage("Writing the words"), Sink(output, form).open(listing.columns) as write:
            write(listing)
    warn(size if output == "-" else f"{output}: {size}")


def _words_of(names: tuple[str, ...], reading: ReadOptions, expand: bool) -> Store:
    given = options.corpus_of(names, reading)
    if isinstance(given, Source):
        return read_lexicon(given, expand=expand).store
    return read_vocabulary(given, reading).store


def _listing(store: Store) -> Report:
    """The words in code point order."""
    store.require_index()
    if (counts := store.frequencies()) is None:
        return Report(["word"], zip(store), map(text_line, store))
    exact = (int(count) if count.is_integer() else count for count in counts.tolist())
    return Report(["word", "count"], zip(store, exact, strict=True), map(text_line, store))


@command("derive")
@options.lexicon_argument
@click.argument("words", nargs=-1, metavar="[WORD]...")
@count_option("-n", metavar="K", default=1, help="Give up to K derivations of each word.")
@options.max_degree_option(2)
@flag("--leave-out", is_flag=True, help="Do not use the word itself, if it is known.")
@options.explain_option
@options.batch_option
@options.max_states_option
@options.reading_options
@options.writing_options()
@running_options
def derive_command(
    lexicon_path: str,
    words: tuple[str, ...],
    n: int,
    max_degree: int,
    leave_out: bool,
    explain: bool,
    batch: str | None,
    max_states: int,
    reading: ReadOptions,
    writing: Writing,
    running: Running,
) -> None:
    """Find words of LEXICON such that X : Y :: Z : WORD, lowest degree first.

    LEXICON is a word list or a compiled file. Tables have the columns word x y z degree.

    \b
    Example:
      analogy derive examples/words.txt leaves --explain
    """
    if bool(words) == (batch is not None):
        raise click.UsageError("give words to derive, or --batch")
    named_files(lexicon_path, batch)
    sink = writing.sink(TEXT if batch is None or explain else TSV)
    task = Deriving(
        lexicon=open_lexicon(lexicon_path, reading),
        n=n,
        max_degree=max_degree,
        leave_out=leave_out,
        max_states=max_states,
        form=sink.form,
        explain=explain,
        colour=sink.colour,
    )
    reading = task.normalizing(reading)
    if batch is not None:
        counts = running.answer(task, Source(batch, reading), sink, [lexicon_path])
        sys.exit(Status.LIMIT if counts[LIMIT] else Status.DONE)
    counts = Counter()
    rows = [WordLine(0, word) for word in typed_terms(words, reading)]
    text = "".join(task.written(task.answer(row, counts)) for row in rows)
    with sink.open(task.columns) as write:
        write(text)
    sys.exit(Status.NO_ANSWER if len(words) == 1 and not counts[FOUND] else Status.DONE)


@command("rules")
@options.lexicon_argument
@count_option("--top", default=50, help="Give the N best supported rules.")
@flag("--all", "every", is_flag=True, help="Give every rule.")
@count_option("--min-support", default=1, help="Leave out rules that fewer pairs attest.")
@options.max_degree_option(2)
@options.reading_options
@options.writing_options()
def rules_command(
    lexicon_path: str,
    top: int,
    every: bool,
    min_support: int,
    max_degree: int,
    reading: ReadOptions,
    writing: Writing,
) -> None:
    """List the affix swaps that LEXICON attests, with their contexts and examples.

    Degree 2 swaps prefixes and suffixes; 3 adds circumfixes and infixes. Tables have the columns
    rule kind support trials reliability contexts examples.

    \b
    Example:
      analogy rules examples/words.txt --top 5
    """
    sink = writing.sink(TEXT)
    lexicon = open_lexicon(lexicon_path, reading, listed=True)
    with sink.open(COLUMNS) as write:
        with stage("Counting rules"):
            rules = lexicon.rules(max_degree=max_degree, min_support=min_support)
        write(rule_report(rules if every else rules[:top]))
    if not rules:
        warn("No rule was found: no two words differ only in an affix, as often as is needed.")
