"""From the features of an input's candidates to the probability that each is right.

A network that all languages share scores each candidate. A log-linear model that is fitted to the
learner's own examples corrects that score. One more candidate stands for "none of these", so the
probabilities add up to less than 1 where the right answer may be missing.

The shared network matters most when examples are few. It is one fit to held-out training rows of
many languages together, and `scripts/fit_priors.py` makes it again.
"""

import zlib
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path

from analogy_fst.stats import loglinear
from analogy_fst.stats.loglinear import Features, FitSettings, NBestList, Weights
from analogy_fst.stats.network import Network

#: The feature that is the network's score, and the one feature of the further candidate.
SHARED, NONE = "shared score", "none of these"
#: The weights that leave the network's probabilities as they are.
UNCORRECTED: Weights = {SHARED: 1.0, NONE: 0.0}
FOLDER = Path(__file__).with_name("networks")


def corrected(network: Network, weights: Weights) -> Network:
    """A task's network with the weights of a correction, as one."""
    return network.corrected(weights.get(SHARED, 0.0), weights, -weights.get(NONE, 0.0))


def fit(
    network: Network, lists: Sequence[NBestList], prior: Weights, settings: FitSettings
) -> Weights:
    """The weights of the correction."""
    completed = [
        NBestList(_completed(network, candidates), [*is_right, not any(is_right)])
        for candidates, is_right in lists
    ]
    return loglinear.fit(completed, prior, settings)


def _completed(network: Network, candidates: Sequence[Features]) -> list[Features]:
    both = zip(candidates, network.scores(candidates), strict=True)
    return [*(one | {SHARED: score} for one, score in both), {NONE: 1.0}]


def path_of(task: str) -> Path:
    """Where the task's network is, if it has one."""
    return FOLDER / f"{task}.json"


def shared_network(task: str, features: Iterable[str]) -> Network:
    """It takes the features that the task declares, and no others. The generic task's scores 0."""
    path = path_of(task)
    return (Network.load(path) if path.exists() else Network((), [[]], [0.0])).accepting(features)


@cache
def checksum(task: str) -> int:
    """A number that changes when the network does."""
    path = path_of(task)
    return zlib.crc32(b"".join(path.read_bytes().split())) if path.exists() else 0
