"""The options that `predict` and `evaluate` share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import click

from analogy_fst.api.tasks.predictions import (
    keeping_case,
)
from analogy_fst.base.stages import stage
from analogy_fst.cli import options
from analogy_fst.cli.options import FILE, flag, named_files
from analogy_fst.formats.endings import format_for
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.learning import Learner, learner_for
from analogy_fst.learning.tasks import TASKS


@dataclass(frozen=True)
class Training:
    """TASK, `--train` and `--save`."""

    task: str
    train: Sequence[str]
    save: str | None

    def sources(self, reading: ReadOptions, other_inputs: Sequence[str]) -> list[Source]:
        """The training files, open."""
        named_files(*self.train, *other_inputs)
        if self.save is not None:
            format_for(self.save, ["model"])
        # Examples have two columns or more, so a layout of one is meant for the input alone.
        if reading.input_format in ("text", "lines"):
            reading = replace(reading, input_format=None)
        if reading.columns and "," not in reading.columns:
            reading = replace(reading, columns=None)
        return [Source(path, keeping_case(reading)) for path in self.train]

    def learner(self, reading: ReadOptions, sources: Sequence[Source], jobs: int) -> Learner:
        """The fitted or loaded learner, saved if that was asked for."""
        learner = learner_for(
            self.task, normalize=reading.normalize, ignore_case=reading.ignore_case
        )
        with stage("Reading the examples"):
            learner.load_or_fit(*sources, threads=jobs)
        if self.save is not None:
            learner.save(self.save)
        return learner


def files_option(name: str, text: str) -> options.Decorator:
    """An option that takes one file or several."""
    text += " Repeat it to join files."
    return flag(name, type=FILE, required=True, multiple=True, metavar="FILE", help=text)


training_options = options.gathered(
    "training",
    Training,
    click.argument("task", type=click.Choice(list(TASKS)), metavar="TASK"),
    files_option("--train", "Examples, or a saved model."),
    flag("--save", type=FILE, metavar="FILE", help="Also write the fitted model."),
)
abstaining_options = options.together(
    flag("--strict", is_flag=True, help="Abstain rather than back off to parts of words."),
    flag(
        "--min-score",
        type=click.FloatRange(0, 1),
        default=0.0,
        metavar="P",
        help="Abstain from answers that are less likely than this to be right.",
    ),
)
