"""The tasks by name, and their files."""

from collections.abc import Sequence
from typing import SupportsIndex

from analogy_fst.base.arguments import (
    option,
    require_choice,
    suggesting_keywords,
    whole_number_or_none,
)
from analogy_fst.base.errors import InputError
from analogy_fst.base.symbols import Normalization
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.text.options import Columns, ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.chunks import Jobs
from analogy_fst.learning.analyze import Analyzer
from analogy_fst.learning.auditing import Suspect, suspects
from analogy_fst.learning.coding import ExampleFile
from analogy_fst.learning.datasets import Data, examples_in, is_path, paths_in
from analogy_fst.learning.index import Example
from analogy_fst.learning.inflect import Inflector
from analogy_fst.learning.pronounce import Pronouncer
from analogy_fst.learning.segment import Segmenter
from analogy_fst.learning.text import TextLearner
from analogy_fst.learning.transliterate import Transliterator

#: Each task's learner, which also knows the format of its files.
TASKS: dict[str, type[TextLearner]] = {
    kind.task: kind for kind in (Inflector, Analyzer, Pronouncer, Segmenter, Transliterator)
}


@suggesting_keywords
def learner_for(
    task: str, *, normalize: Normalization = "nfc", ignore_case: bool = False
) -> TextLearner:
    """A new learner for "inflect", "analyze", "pronounce", "segment" or "transliterate"."""
    require_choice("task", task, tuple(TASKS))
    return TASKS[task](normalize=normalize, ignore_case=ignore_case)


@suggesting_keywords
def read_examples(
    path: StrPath | Sequence[StrPath],
    task: str,
    *,
    encoding: str | None = None,
    input_format: str | None = None,
    columns: Columns | None = None,
    input_header: bool | None = None,
    normalize: Normalization = "nfc",
    skip_bad: bool = False,
) -> list[Example]:
    """The (input, output) pairs of a file, for `fit` or `evaluate`. Whatever is None is detected.

    Args:
        path: UniMorph or CoNLL-U for "inflect" and "analyze", a pronunciation dictionary for
            "pronounce", words with their trees or morphs for "segment", two columns of text for
            "transliterate"; or any table with those columns. It may be compressed. The examples of
            a list of paths are joined.
        task: One of those five. It decides which columns are the input.
        encoding: Any of Python's names for a text encoding.
        input_format: How cells are separated, such as "tsv", "csv", "jsonl" or "xlsx".
        columns: The columns to read, by name or by number from 1, as in "lemma,tags,form".
        input_header: Whether the file has a header.
        normalize: The Unicode form that terms are put in.
        skip_bad: Warn of the rows that cannot be read and skip them, and do not stop at the first.
    """
    options = ReadOptions(
        encoding=encoding,
        input_format=input_format,
        columns=columns,
        input_header=input_header,
        normalize=normalize,
        skip_bad=skip_bad,
    )
    learner = learner_for(task)
    return [pair for source in _sources(path, options) for pair in learner.read_examples(source)]


@suggesting_keywords
def load_or_fit(
    path: StrPath | Sequence[StrPath],
    task: str,
    *,
    encoding: str | None = None,
    input_format: str | None = None,
    columns: Columns | None = None,
    input_header: bool | None = None,
    normalize: Normalization = "nfc",
    ignore_case: bool = False,
    skip_bad: bool = False,
) -> TextLearner:
    """The task's learner, from a file that is a saved model or examples, or from a list of them.

    The options are those of `read_examples`. `ignore_case` puts words, but not tags or phones, in
    lower case. A saved model brings its own `normalize` and `ignore_case`, unless others are given.
    """
    learner = learner_for(task, normalize=normalize, ignore_case=ignore_case)
    options = ReadOptions(
        encoding=encoding,
        input_format=input_format,
        columns=columns,
        input_header=input_header,
        normalize=normalize,
        skip_bad=skip_bad,
    )
    return learner.load_or_fit(*_sources(path, options))


@suggesting_keywords
def audit(
    task: str,
    examples: Data,
    *,
    top: SupportsIndex | None = None,
    jobs: Jobs = 1,
    encoding: str | None = None,
    input_format: str | None = None,
    columns: Columns | None = None,
    input_header: bool | None = None,
    normalize: Normalization = "nfc",
    ignore_case: bool = False,
    skip_bad: bool = False,
) -> list[Suspect]:
    """The rows that the others contradict, most suspect first.

    Args:
        task: As for `read_examples`.
        examples: The path of a file, or (input, output) pairs, or a DataFrame.
        top: How many rows at most. With None, all that are at least a little suspect.
        jobs: A number of processes, an executor or a Dask client.

    The other options are those of `load_or_fit`.
    """
    top = whole_number_or_none("top", top)
    learner = learner_for(task, normalize=normalize, ignore_case=ignore_case)
    if is_path(examples):
        options = ReadOptions(
            encoding=encoding,
            input_format=input_format,
            columns=columns,
            input_header=input_header,
            normalize=normalize,
            skip_bad=skip_bad,
        )
        file = learner.read_file(Source(examples, options))
    else:
        file = ExampleFile(list(examples_in(examples, None, learner.example_format)), None)
    return suspects(learner, file, jobs)[:top]


def _sources(path: StrPath | Sequence[StrPath], options: ReadOptions) -> list[Source]:
    paths = paths_in(path)
    if not paths:
        raise InputError(f"{option('path')} must be a path or a list of them, not {path!r}")
    return [Source(each, options) for each in paths]
