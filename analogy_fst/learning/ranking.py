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
from typing import TYPE_CHECKING

from analogy_fst.stats import loglinear
from analogy_fst.stats.loglinear import Features, FitSettings, NBestList, Weights

if TYPE_CHECKING:
    from analogy_fst.stats.network import Network

#: The feature that is the network's score, and the one feature of the further candidate.
SHARED, NONE = "shared score", "none of these"
#: The weights that leave the network's probabilities as they are.
UNCORRECTED: Weights = {SHARED: 1.0, NONE: 0.0}
FOLDER = Path(__file__).with_name("networks")


class Ranker:
    """A task's network, if it has one, with the weights of a correction."""

    def __init__(self, network: "Network | None", weights: Weights) -> None:
        self._network, self._weights = network, weights
        if network is not None:
            import numpy

            self._by_column = numpy.array([weights.get(name, 0.0) for name in network.columns])

    def probabilities(self, candidates: Sequence[Features]) -> list[float]:
        """That of each candidate."""
        if self._network is None:
            return loglinear.probabilities(self._weights, _completed(None, candidates))[:-1]
        rows, trust = self._network.rows(candidates), self._weights.get(SHARED, 0.0)
        both = zip(self._network.scores(rows), (rows @ self._by_column).tolist(), strict=True)
        scores = [trust * shared + own for shared, own in both]
        return loglinear.softmax([*scores, self._weights.get(NONE, 0.0)])[:-1]


def fit(
    network: "Network | None", lists: Sequence[NBestList], prior: Weights, settings: FitSettings
) -> Weights:
    """The weights of the correction."""
    completed = [
        NBestList(_completed(network, candidates), [*is_right, not any(is_right)])
        for candidates, is_right in lists
    ]
    return loglinear.fit(completed, prior, settings)


def _completed(network: "Network | None", candidates: Sequence[Features]) -> list[Features]:
    if network is not None:
        scores = network.scores(candidates)
        candidates = [one | {SHARED: score} for one, score in zip(candidates, scores, strict=True)]
    return [*candidates, {NONE: 1.0}]


def path_of(task: str) -> Path:
    """Where the task's network is, if it has one."""
    return FOLDER / f"{task}.json"


def shared_network(task: str, features: Iterable[str]) -> "Network | None":
    """None for the generic task. It takes the features that the task declares, and no others."""
    from analogy_fst.stats.network import Network

    path = path_of(task)
    return Network.load(path).accepting(features) if path.exists() else None


@cache
def checksum(task: str) -> int:
    """A number that changes when the network does."""
    path = path_of(task)
    return zlib.crc32(b"".join(path.read_bytes().split())) if path.exists() else 0
