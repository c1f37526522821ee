"""`analogy predict`."""

import io
import shutil
import sys
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import click

from analogy_fst.api.tasks.predictions import (
    BACKED_OFF,
    Answering,
    Predicting,
    Scoring,
    keeping_case,
)
from analogy_fst.api.tasks.pronunciations import Pronouncing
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
from analogy_fst.cli.training import Training, abstaining_options, training_options
from analogy_fst.formats.corpora.dictionary_layout import DictionaryFile, DictionaryLayout
from analogy_fst.formats.corpora.sentences import has_sentences, is_prose
from analogy_fst.formats.folders import corpus_files
from analogy_fst.formats.output import StrPath, write_file
from analogy_fst.formats.sink import Sink
from analogy_fst.formats.tables.writer import CONLLU, DICTIONARY, TABLE, TEXT, TSV
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.row_task import LIMIT
from analogy_fst.learning import (
    Analyzer,
    Inflector,
    Learner,
    Pronouncer,
    Transliterator,
    model_file,
)
from analogy_fst.learning.attested import Attested, attested_words

_WORDS_ARE_FOR = (
    "--lexicon and --lang are for --paradigm, for transliterate, or for analysing a text"
)


@dataclass(frozen=True)
class Asked:
    """The options that choose what is answered."""

    n: int
    paradigm: bool
    like: str | None
    missing: bool
    merge: bool
    lexicon: str | None
    lang: str | None
    given: bool
    scores: bool
    explain: bool

    @property
    def has_words(self) -> bool:
        """Whether a list or a language is given."""
        return (self.lexicon, self.lang) != (None, None)

    def check(self, task: str, abstains: bool, form: str) -> None:
        """Refuses those that do not go together, or do not suit the task or the format."""
        is_entries, is_plain = form == DICTIONARY, not (self.explain or self.given)
        takes_words = self.paradigm or (
            task in (Analyzer.task, Transliterator.task) and not self.given
        )
        faults = {
            "--paradigm is for the task inflect": self.paradigm and task != Inflector.task,
            "--like is for --paradigm": self.like is not None and not self.paradigm,
            _WORDS_ARE_FOR: self.has_words and not takes_words,
            "--given scores each row, without --paradigm, --missing, -n or abstaining": self.given
            and (self.paradigm or self.missing or abstains or self.n > 1),
            "CoNLL-U is for the task analyze, without -n, --explain or --given": form == CONLLU
            and not (task == Analyzer.task and self.n == 1 and is_plain),
            "--format table is for --paradigm, without --explain": form == TABLE
            and (self.explain or not self.paradigm),
            "--missing, --merge and --format dictionary are for the task pronounce": (
                (self.missing or is_entries) and task != Pronouncer.task
            ),
            "a dictionary has no place for --scores, --explain or --given": is_entries
            and (self.scores or not is_plain),
        }
        for fault in filter(faults.__getitem__, faults):
            raise click.UsageError(fault)


_asked_options = options.gathered(
    "asked",
    Asked,
    count_option(
        "-n", metavar="K", default=1, help="Give the K best answers for each row, or tables."
    ),
    flag(
        "--paradigm",
        is_flag=True,
        help="inflect: choose each lemma's whole table, and keep the forms that INPUT has.",
    ),
    flag("--like", metavar="MODEL", help="With --paradigm: inflect as this lemma does."),
    flag(
        "--missing",
        is_flag=True,
        help="pronounce: only the words of a text or a list that the examples lack, with counts.",
    ),
    flag(
        "--merge", is_flag=True, help="pronounce: write the first training file with those added."
    ),
    flag(
        "--lexicon",
        type=FILE,
        metavar="LEXICON",
        help="Prefer its words: as forms with --paradigm, as a text's lemmas, or as spellings.",
    ),
    flag("--lang", metavar="CODE", help="Prefer this language's words, likewise."),
    flag("--given", is_flag=True, help="Score the answers that INPUT has. It implies --scores."),
    flag("--scores", is_flag=True, help="Add the columns score and method."),
    flag("--explain", is_flag=True, help="Show the analogies behind each answer."),
)


@command("predict")
@training_options
@abstaining_options
@click.argument("input_path", metavar="INPUT", type=FILE)
@_asked_options
@options.reading_options
@options.writing_options(TABLE, CONLLU, DICTIONARY)
@running_options
def predict_command(
    training: Training,
    input_path: str,
    strict: bool,
    min_score: float,
    asked: Asked,
    reading: ReadOptions,
    writing: Writing,
    running: Running,
) -> None:
    """Fill in the answers of INPUT by analogy with the examples.

    \b
    TASK           columns          INPUT gives
    inflect        lemma form tags  lemma and tags
    analyze        lemma form tags  form; or running text, or CoNLL-U
    pronounce      word phones      word; or running text, or a folder of texts
    segment        word tree        word
    transliterate  source target    source

    The output has the columns in the order of the first training file. For pronounce, --format
    dictionary has that file's whole layout.

    \b
    Example:
      analogy predict inflect --train examples/inflect.tsv examples/inflect-new.tsv --explain
    """
    if asked.merge:
        asked = replace(asked, missing=True)
    sink = _sink(asked, writing)
    asked.check(training.task, strict or min_score > 0, sink.form)
    is_corpus = training.task == Pronouncer.task and input_path and not asked.given
    files = corpus_files(Path(input_path), reading) if is_corpus else None
    source = Source(input_path, keeping_case(reading), stream=io.BytesIO() if files else None)
    sources = training.sources(reading, named_files(input_path, asked.lexicon))
    dictionary = _dictionary(sources[0], asked.merge) if sink.form == DICTIONARY else None
    learner = training.learner(reading, sources, running.jobs)
    common: dict[str, Any] = {
        "n": asked.n,
        "strict": strict,
        "min_score": share("min_score", min_score),
        "scores": asked.scores or asked.given,
        "column_names": reading.columns,
        "form": sink.form,
        "explain": asked.explain,
    }
    layout = dictionary.layout if dictionary else DictionaryLayout()
    words = attested_words(asked.lexicon, asked.lang, reading.without_layout())
    task = _task(learner, source, files or (), asked, words, layout, common)
    if asked.merge:
        assert isinstance(task, Pronouncing)
        assert dictionary is not None
        with running.workers() as runner:
            task.prepare()
            write_file(sink.output, task.merged(source, dictionary, runner))
        return
    counts = running.answer(task, source, sink, named_files(*training.train, asked.lexicon))
    if counts[BACKED_OFF] and not task.shows_scores and sink.form != DICTIONARY:
        answers = counted(counts[BACKED_OFF], "answer is", "answers are")
        warn(f"{answers} by back-off; --scores marks them")
    sys.exit(Status.LIMIT if counts[LIMIT] else Status.DONE)


def _sink(asked: Asked, writing: Writing) -> Sink:
    """A dictionary's layout is its own, whatever its name ends in."""
    if asked.merge and writing.form not in (None, DICTIONARY):
        raise click.UsageError("--merge writes the training file's own layout; leave out --format")
    if asked.merge or writing.form == DICTIONARY:
        return Sink(writing.output, DICTIONARY)
    is_table = asked.paradigm and not asked.explain
    return writing.sink(TEXT if asked.explain else TSV, on_terminal=TABLE if is_table else None)


def _dictionary(source: Source, is_needed: bool) -> DictionaryFile | None:
    """None for a saved model."""
    if not model_file.is_model(source):
        with stage("Reading the examples"):
            return DictionaryFile(source)
    if is_needed:
        raise InputError(source.at(None, "--merge needs the dictionary itself, not a saved model"))
    source.note("a saved model keeps no layout, so a tab parts each word from its phones")
    return None


def _task(
    learner: Learner,
    source: Source,
    files: Sequence[StrPath],
    asked: Asked,
    words: Attested,
    layout: DictionaryLayout,
    common: dict[str, Any],
) -> Answering[Any]:
    """What answers each row, table, sentence or word of the source, or of a folder's files."""
    if asked.given:
        return Scoring(learner=learner, **common)
    form = common["form"]
    if isinstance(learner, Inflector) and asked.paradigm:
        width = shutil.get_terminal_size().columns if form == TABLE else None
        like = asked.like and typed_text(asked.like)
        return Tabulating(learner=learner, like=like, words=words, width=width, **common)
    if isinstance(learner, Analyzer):
        if form == CONLLU or has_sentences(source, learner.longest_form):
            return Tagging(learner=learner, attested=words, **common)
        if asked.has_words:
            raise click.UsageError(_WORDS_ARE_FOR)
    if isinstance(learner, Pronouncer) and (
        files or asked.missing or form == DICTIONARY or is_prose(source)
    ):
        return Pronouncing(
            learner=learner, missing=asked.missing, layout=layout, texts=files, **common
        )
    if isinstance(learner, Transliterator):
        learner = learner.preferring(words)
    return Predicting(learner=learner, **common)
