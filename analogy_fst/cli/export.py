"""`analogy export`."""

from dataclasses import replace

import click

from analogy_fst.base.errors import InputError
from analogy_fst.base.openfst import pynini
from analogy_fst.base.stages import stage
from analogy_fst.cli import options
from analogy_fst.cli.command import command
from analogy_fst.cli.options import FILE, flag, named_files, warn
from analogy_fst.cli.running import Running, working_options
from analogy_fst.cli.terms import typed_text
from analogy_fst.formats.corpora.lemmas import read_lemmas
from analogy_fst.formats.endings import format_for
from analogy_fst.formats.fst.machine_files import archive_of, hfst_lines
from analogy_fst.formats.output import open_output
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source, line_too_long
from analogy_fst.learning import Analyzer, Inflector, Pronouncer, model_file
from analogy_fst.learning.attested import attested_words
from analogy_fst.learning.tables.requests import KnownExamples
from analogy_fst.machines.labels import LABELLINGS, Labelling
from analogy_fst.morphology import lexical

_ARCHIVE = "far"


@command("export")
@click.argument("model_path", metavar="MODEL", type=FILE)
@flag(
    "-o",
    "--output",
    type=FILE,
    required=True,
    metavar="FILE",
    help="Its ending chooses the format: .lexc, .att, .fst, .tsv or .far.",
)
@flag("--lemmas", type=FILE, metavar="FILE", help="Further lemmas, as for predict --paradigm.")
@flag(
    "--lexicon", type=FILE, metavar="LEXICON", help="Complete the tables with these words in view."
)
@flag(
    "--lang", metavar="CODE", help="The same with a language, whose forms also correct the tables."
)
@flag("--attested", is_flag=True, help="Leave out the forms that would be predicted.")
@flag("--guesser", is_flag=True, help="Add weighted open stems, for words that it lacks.")
@flag(
    "--alphabet",
    default="",
    metavar="LETTERS",
    help="Letters that open stems may have beside those of the examples.",
)
@flag(
    "--token-type",
    type=click.Choice(LABELLINGS),
    default="utf8",
    show_default=True,
    help="For inflection in a .far file, whether labels are code points or bytes.",
)
@working_options
def export_command(
    model_path: str,
    output: str,
    lemmas: str | None,
    lexicon: str | None,
    lang: str | None,
    attested: bool,
    guesser: bool,
    alphabet: str,
    token_type: Labelling,
    running: Running,
) -> None:
    """Write a saved model as a lexicon or a transducer.

    A model for inflect or analyze becomes one machine from lemma+TAG+TAG to the form, with every
    example and the completed tables of their lemmas. A model for pronounce becomes one from letters
    to phones.

    \b
    .lexc  stems and inflection classes, for HFST, foma and people
    .att   AT&T text, for hfst-txt2fst
    .fst   an OpenFst machine with symbol tables
    .tsv   UniMorph's rows: lemma, form, tags
    .far   an OpenFst archive, with a machine of open rules for each tag bundle

    \b
    Example:
      analogy predict inflect --train examples/inflect.tsv --save en.model examples/inflect-new.tsv
      analogy export en.model -o en.lexc
    """
    form = format_for(output, [*lexical.FORMATS, _ARCHIVE])
    if form is None:
        warn(f"{output}: the name has no ending that chooses a format, so it gets a .far archive")
        form = _ARCHIVE
    if form not in (*lexical.FORMATS, _ARCHIVE):
        raise InputError(f"{output}: end the name with .lexc, .att, .fst, .tsv or .far")
    reading = ReadOptions(notify=options.note)
    named_files(model_path, lemmas, lexicon)
    source = Source(model_path, reading)
    if not model_file.is_model(source):
        raise InputError(source.at(None, "this is no saved model; `predict --save` writes one"))
    task = model_file.task_of(source)
    if task not in (Inflector.task, Analyzer.task, Pronouncer.task):
        cause = f"a model for {task}; inflect, analyze and pronounce have transducers"
        raise InputError(source.at(None, cause))
    has_words = lexicon is not None or lang is not None
    is_of_tables = form != _ARCHIVE and task != Pronouncer.task
    if (lemmas or has_words or attested or guesser) and not is_of_tables:
        named = "--lemmas, --lexicon, --lang, --attested and --guesser"
        raise click.UsageError(f"{named} are for a lexicon of inflection")
    if has_words and attested:
        raise click.UsageError("--attested predicts nothing, so --lexicon and --lang cannot help")
    if guesser and form == "tsv":
        raise click.UsageError("a guesser's words have no end, so no .tsv file can list them")
    if token_type != "utf8" and (form != _ARCHIVE or task == Pronouncer.task):
        raise click.UsageError("--token-type is for inflection in a .far file; this has symbols")
    if alphabet and not (guesser or (form == _ARCHIVE and task != Pronouncer.task)):
        raise click.UsageError("--alphabet is for inflection, with --guesser or in a .far file")
    with open_output(output) as write:
        if task == Pronouncer.task:
            write(_of_pronouncer(Pronouncer().read(source), form, output))
            return
        model, letters = Inflector().read(source), typed_text(alphabet)
        if form == _ARCHIVE:
            write(_archive(model, token_type, letters))
            return
        wanted = list(read_lemmas(Source(lemmas, reading), KnownExamples(model))) if lemmas else []
        for row in wanted:
            if not row.lemma:
                raise InputError(f"{lemmas}:{row.line}: {line_too_long()}")
        if guessed := sum(KnownExamples(model).must_guess(row) for row in wanted):
            warn(f"{lemmas}: the part of speech is a guess for {guessed:,} of the lemmas")
        words = attested_words(lexicon, lang, replace(reading, **model.text_options))
        with running.workers() as runner:
            completed = model.lexicon(wanted, attested, guesser, letters, words, runner)
        with stage("Building the transducer"):
            write(completed.written(form))


def _of_pronouncer(model: Pronouncer, form: str, output: str) -> bytes:
    if form == _ARCHIVE:
        return archive_of([Pronouncer.task], lambda _: model.to_fst())
    if form == "fst":
        return bytes(model.to_fst().write_to_string())
    if form == "att":
        return "".join(hfst_lines(model.to_fst())).encode()
    raise InputError(f"{output}: a model for pronounce has no lexicon; write .far, .fst or .att")


def _archive(model: Inflector, token_type: Labelling, alphabet: str) -> bytes:
    bundles = sorted(model.bundles.values(), key=str.encode)
    done = {tags: number for number, tags in enumerate(bundles)}
    with stage("Exporting") as show:

        def transducer(tags: str) -> pynini.Fst:
            show(done[tags], len(bundles))
            return model.to_fst(tags, alphabet=alphabet, token_type=token_type)

        return archive_of(bundles, transducer)
