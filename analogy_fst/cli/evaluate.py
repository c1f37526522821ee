"""`analogy evaluate`."""

import math
import time
from collections.abc import Sequence

from analogy_fst.api.tasks.predictions import (
    keeping_case,
)
from analogy_fst.base.errors import InputError
from analogy_fst.cli import options
from analogy_fst.cli.command import command
from analogy_fst.cli.options import Writing, flag, named_files
from analogy_fst.cli.running import Running, running_options
from analogy_fst.cli.training import Training, abstaining_options, files_option, training_options
from analogy_fst.formats.tables.writer import TEXT, Report
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.chunks import counting_chunks
from analogy_fst.learning import Analyzer, Evaluation, learner_for
from analogy_fst.learning.analyze.scoring import by_token
from analogy_fst.learning.results import CHUNK_SIZE

_FIGURES = ("accuracy", "coverage", "precision", "distance", "inputs", "backed_off")


@command("evaluate")
@training_options
@abstaining_options
@files_option("--test", "Rows with answers.")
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
    learner = training.learner(reading, training.sources(reading, test), running.jobs)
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
