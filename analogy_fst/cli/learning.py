"""`analogy predict` and `analogy evaluate`."""

import math
import shutil
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import click

from analogy_fst.api.tasks.predictions import (
    BACKED_OFF,
    Answering,
    Predicting,
    Scoring,
    keeping_case,
)
from analogy_fst.api.tasks.sentences import Tagging
from analogy_fst.api.tasks.tables import Tabulating
from analogy_fst.base.arguments import share
from analogy_fst.base.errors import InputError
from analogy_fst.base.plurals import counted
from analogy_fst.base.stages import stage
from analogy_fst.cli import options
from analogy_fst.cli.command import Status, command
from analogy_fst.cli.options import FILE, Writing, count_option, flag, named_files, warn
from analogy_fst.cli.running import Running, running_options
from analogy_fst.cli.terms import typed_text
from analogy_fst.formats.corpora.sentences import has_sentences
from analogy_fst.formats.endings import format_for
from analogy_fst.formats.tables.writer import CONLLU, TABLE, TEXT, TSV, Report
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.chunks import counting_chunks
from analogy_fst.jobs.row_task import LIMIT
from analogy_fst.learning import Analyzer, Evaluation, Inflector, Learner, learner_for
from analogy_fst.learning.analyze.scoring import by_token
from analogy_fst.learning.attested import attested_words
from analogy_fst.learning.results import CHUNK_SIZE
from analogy_fst.learning.tasks import TASKS

_FIGURES = ("accuracy", "coverage", "precision", "distance", "inputs", "backed_off")
_WORDS_ARE_FOR = "--lexicon and --lang are for --paradigm, or for analysing a text"


@dataclass(frozen=True)
class Training:
    """TASK, `--train` and `--save`."""

    task: str
    train: Sequence[str]
    save: str | None

    def learner(self, reading: ReadOptions, other_inputs: Sequence[str]) -> Learner:
        """The fitted or loaded learner, saved if that was asked for."""
        named_files(*self.train, *other_inputs)
        if self.save is not None:
            format_for(self.save, ["model"])
        sources = [Source(path, keeping_case(reading)) for path in self.train]
        learner = learner_for(
            self.task, normalize=reading.normalize, ignore_case=reading.ignore_case
        )
        with stage("Reading the examples"):
            learner.load_or_fit(*sources)
        if self.save is not None:
            learner.save(self.save)
        return learner


def _files_option(name: str, text: str) -> options.Decorator:
    text += " Repeat it to join files."
    return flag(name, type=FILE, required=True, multiple=True, metavar="FILE", help=text)


_training_options = options.gathered(
    "training",
    Training,
    click.argument("task", type=click.Choice(list(TASKS)), metavar="TASK"),
    _files_option("--train", "Examples, or a saved model."),
    flag("--save", type=FILE, metavar="FILE", help="Also write the fitted model."),
)
_abstaining_options = options.together(
    flag("--strict", is_flag=True, help="Abstain rather than back off to parts of words."),
    flag(
        "--min-score",
        type=click.FloatRange(0, 1),
        default=0.0,
        metavar="P",
        help="Abstain from answers that are less likely than this to be right.",
    ),
)


@command("predict")
@_training_options
@_abstaining_options
@click.argument("input_path", metavar="INPUT", type=FILE)
@count_option("-n", metavar="K", default=1, help="Give the K best answers for each row, or tables.")
@flag(
    "--paradigm",
    is_flag=True,
    help="inflect: choose each lemma's whole table, and keep the forms that INPUT has.",
)
@flag("--like", metavar="MODEL", help="With --paradigm: inflect as this lemma does.")
@flag(
    "--lexicon",
    type=FILE,
    metavar="LEXICON",
    help="Prefer its words, as forms with --paradigm or as the lemmas of a text.",
)
@flag("--lang", metavar="CODE", help="Prefer this language's words, likewise.")
@flag("--given", is_flag=True, help="Score the answers that INPUT has. It implies --scores.")
@flag("--scores", is_flag=True, help="Add the columns score and method.")
@flag("--explain", is_flag=True, help="Show the analogies behind each answer.")
@options.reading_options
@options.writing_options(TABLE, CONLLU)
@running_options
def predict_command(
    training: Training,
    input_path: str,
    strict: bool,
    min_score: float,
    n: int,
    paradigm: bool,
    like: str | None,
    lexicon: str | None,
    lang: str | None,
    given: bool,
    scores: bool,
    explain: bool,
    reading: ReadOptions,
    writing: Writing,
    running: Running,
) -> None:
    """Fill in the answers of INPUT by analogy with the examples.

    \b
    TASK       columns          INPUT gives
    inflect    lemma form tags  lemma and tags
    analyze    lemma form tags  form; or running text, or CoNLL-U
    pronounce  word phones      word
    segment    word tree        word

    The output has the columns in the order of the first training file.

    \b
    Example:
      analogy predict inflect --train examples/inflect.tsv examples/inflect-new.tsv --explain
    """
    if paradigm and training.task != "inflect":
        raise click.UsageError("--paradigm is for the task inflect")
    if not paradigm and like is not None:
        raise click.UsageError("--like is for --paradigm")
    needs_text = not paradigm and (lexicon, lang) != (None, None)
    if needs_text and training.task != Analyzer.task:
        raise click.UsageError(_WORDS_ARE_FOR)
    if given and (paradigm or strict or min_score or n > 1):
        raise click.UsageError("--given scores each row, without --paradigm, -n or abstaining")
    source = Source(input_path, keeping_case(reading))
    is_table = paradigm and not explain
    sink = writing.sink(TEXT if explain else TSV, on_terminal=TABLE if is_table else None)
    if sink.form == CONLLU and (training.task != Analyzer.task or n > 1 or explain or given):
        raise click.UsageError("CoNLL-U is for the task analyze, without -n, --explain or --given")
    if sink.form == TABLE and not is_table:
        raise click.UsageError("--format table is for --paradigm, without --explain")
    learner = training.learner(reading, named_files(input_path, lexicon))
    is_text = (
        not given
        and isinstance(learner, Analyzer)
        and (sink.form == CONLLU or has_sentences(source, learner.longest_form))
    )
    if needs_text and not is_text:
        raise click.UsageError(_WORDS_ARE_FOR)
    common: dict[str, Any] = {
        "n": n,
        "strict": strict,
        "min_score": share("min_score", min_score),
        "scores": scores or given,
        "column_names": reading.columns,
        "form": sink.form,
        "explain": explain,
    }
    words = attested_words(lexicon, lang, reading.without_layout())
    task: Answering[Any]
    if paradigm:
        assert isinstance(learner, Inflector)
        task = Tabulating(
            learner=learner,
            like=like and typed_text(like),
            words=words,
            width=shutil.get_terminal_size().columns if sink.form == TABLE else None,
            **common,
        )
    elif is_text:
        assert isinstance(learner, Analyzer)
        task = Tagging(learner=learner, attested=words, **common)
    else:
        task = (Scoring if given else Predicting)(learner=learner, **common)
    counts = running.answer(task, source, sink, named_files(*training.train, lexicon))
    if counts[BACKED_OFF] and not task.shows_scores:
        answers = counted(counts[BACKED_OFF], "answer is", "answers are")
        warn(f"{answers} by back-off; --scores marks them")
    sys.exit(Status.LIMIT if counts[LIMIT] else Status.DONE)


@command("evaluate")
@_training_options
@_abstaining_options
@_files_option("--test", "Rows with answers.")
@flag("--unseen", is_flag=True, help="Leave out test inputs that are among the examples.")
@options.reading_options
@options.writing_options()
@running_options
def evaluate_command(
    training: Training,
    strict: bool,
    min_score: float,
    test: Sequence[str],
    unseen: bool,
    reading: ReadOptions,
    writing: Writing,
    running: Running,
) -> None:
    """Train on some files and score on others. TASK is as for `predict`.

    Accuracy, coverage and precision (where answered) are in percent; distance is the mean edit
    distance. An input with several rows counts once, and any of its answers is right. But
    analyze scores a treebank token by token, and adds the accuracies of lemma, upos and feats.

    \b
    Example:
      analogy evaluate inflect --train examples/inflect.tsv --test examples/inflect-new.tsv
    """
    start, sink = time.perf_counter(), writing.sink(TEXT)
    inputs = named_files(*training.train, *test)
    read = learner_for(training.task).read_file
    files = [read(Source(path, keeping_case(reading))) for path in test]
    examples = [pair for file in files for pair in file.examples]
    learner = training.learner(reading, test)
    if isinstance(learner, Analyzer) and all(file.sentences for file in files):
        sentences = [one for file in files for one in file.sentences]
        with running.workers() as runner:
            counts = by_token(learner, sentences, strict, min_score, unseen, runner)
        if not counts.whole.inputs:
            raise InputError(f"{', '.join(test)}: --unseen leaves no words")
        with sink.open([*_FIGURES, "seconds", *counts.parts]) as write:
            write(_report(counts.whole, start, counts.parts))
        return
    try:
        cases = learner.cases(examples, unseen=unseen)
    except InputError as error:
        raise InputError(f"{', '.join(test)}: {error}") from None
    with (
        running.open(sink.output, inputs) as runner,
        sink.open([*_FIGURES, "seconds"]) as write,
    ):
        with counting_chunks("Testing", runner, math.ceil(len(cases) / CHUNK_SIZE)):
            result = learner.evaluate_cases(cases, strict=strict, min_score=min_score, jobs=runner)
        write(_report(result, start, {}))


def _report(result: Evaluation, start: float, further: dict[str, float]) -> Report:
    figures = {name: round(getattr(result, name), 3) for name in _FIGURES}
    figures["seconds"] = round(time.perf_counter() - start, 1)
    figures |= {name: round(value, 3) for name, value in further.items()}
    text = (f"{name:11} {value}\n" for name, value in figures.items())
    return Report(list(figures), [list(figures.values())], text)
