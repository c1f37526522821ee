"""Fit each task's shared network, and write it to analogy_fst/learning/networks/.

    python scripts/fit_priors.py DATA [NAME...] --jobs 2

It is fitted to held-out rows of training files alone, of the languages that are in view.
"""

import os
from dataclasses import asdict, replace
from functools import partial
from pathlib import Path
from random import Random
from typing import NamedTuple

import click
from learning_data import Files, files, load
from measuring import provenance

from analogy_fst.cli.command import command
from analogy_fst.jobs.chunks import run_chunks
from analogy_fst.learning import Learner, ranking
from analogy_fst.learning.inflect import QuickInflector
from analogy_fst.learning.tasks import TASKS
from analogy_fst.stats import network_fitting
from analogy_fst.stats.loglinear import NBestList

LEARNERS: dict[str, type[Learner]] = {
    **{task: kind for task, kind in TASKS.items() if not kind.shares_network_of},
    QuickInflector.task: QuickInflector,
}
NETWORK = network_fitting.NetworkSettings(units=32, epochs=10)
#: For inflection and analysis, the mean of three fits is a little better than one.
NETWORK_OF = dict.fromkeys(["inflect", "analyze"], replace(NETWORK, members=3))
#: For each setting of inflection, one language in this number is used.
ONE_IN = {
    "inflect": {"low": 1, "medium": 1, "high": 6, "small": 2, "large": 3},
    "inflect-quick": {"low": 1, "medium": 3, "high": 6, "small": 2, "large": 3},
    "analyze": {"low": 1, "medium": 1, "high": 4},
}
#: Samples of these sizes are taken too, as users' own files may be small.
FEW_INFLECTIONS, FEW_WORDS = (8, 25), (8, 25, 100, 300, 1000)
#: Number of tag bundles in a sample of inflections.
FEW_CELLS = 4


class Part(NamedTuple):
    """A training file, or a sample of it."""

    language: Files
    size: int | None = None
    seed: int = 0


def parts(data: Path, name: str) -> list[Part]:
    """What one network is fitted to."""
    task = name.removesuffix("-quick")

    def in_view(setting: str) -> list[Files]:
        return [language for language in files(data, task, setting) if language.is_in_view]

    if task in ONE_IN:
        whole = [one for setting, step in ONE_IN[name].items() for one in in_view(setting)[::step]]
        few = [Part(language, size) for language in in_view("medium") for size in FEW_INFLECTIONS]
        return [*map(Part, whole), *few]
    languages = in_view("high")
    seeds = range(1 if len(languages) > 1 else 8)
    few = [Part(one, size, seed) for one in languages for size in FEW_WORDS for seed in seeds]
    return [*map(Part, languages), *few]


def held_out_lists(learner: type[Learner], task: str, part: Part) -> list[NBestList]:
    """What one part gives, without the features that only the learner's own fit weighs."""
    examples, random = load(part.language.train, task), Random(part.seed)
    if part.size is not None:
        if task in ONE_IN:
            tags = [(given if task == "inflect" else output)[1] for given, output in examples]
            chosen = random.sample(tags, FEW_CELLS)
            examples = [one for one, own in zip(examples, tags, strict=True) if own in chosen]
        examples = random.sample(examples, min(part.size, len(examples)))
    lists = learner().held_out_lists(examples)
    for features in (features for one in lists for features in one.candidates):
        for name in learner.prior:
            features.pop(name, None)
    return lists


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("names", nargs=-1, type=click.Choice(list(LEARNERS)))
@click.option("--jobs", default=1)
def main(data: Path, names: tuple[str, ...], jobs: int) -> None:
    """Rewrite the networks of these names, or all."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for name in names or LEARNERS:
        learner, task = LEARNERS[name], name.removesuffix("-quick")
        chosen = parts(data, name)
        found = run_chunks(partial(held_out_lists, learner, task), chosen, jobs)
        features = [one for one in learner.method.feature_names if one not in learner.prior]
        of_network = NETWORK_OF.get(name, NETWORK)
        fitted = network_fitting.fit(map(network_fitting.packed, found), features, of_network)
        settings = {"network": asdict(of_network), "learner": asdict(learner.settings)}
        read = {part.language.train for part in chosen}
        fitted.save(ranking.path_of(name), provenance(__file__, read, settings))


if __name__ == "__main__":
    main()
