"""A log-linear ranker: a candidate's probability is the softmax of its weighted features.

Fitting maximises the probability of the right candidates of each n-best list, with an L2 penalty
on the distance from prior weights. The optimiser is Newton's method with backtracking. It takes
less time than SciPy's takes to import.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import repeat
from typing import TYPE_CHECKING, NamedTuple

from analogy_fst import kernel

if TYPE_CHECKING:
    import numpy
    from numpy.typing import NDArray

    Array = NDArray[numpy.float64]

#: A value for each feature that a candidate has. The others are 0.
Features = dict[str, float]
#: For each feature, a list or a tuple with a value for each candidate; or one value for them all.
Columns = dict[str, float | Sequence[float]]
Weights = dict[str, float]

# Keeps a logarithm finite where every right candidate's probability underflows.
_FLOOR = 1e-30
# Rounding the weights hides the last bits, in which machines' linear algebra differs.
_DECIMALS = 4


@dataclass(slots=True)
class FeatureColumns:
    """The features of so many candidates. They are quicker to make and to score than rows."""

    size: int
    columns: Columns

    def rows(self) -> list[Features]:
        """Each candidate's."""
        whole = (
            one if isinstance(one, (list, tuple)) else repeat(one, self.size)
            for one in self.columns.values()
        )
        return [dict(zip(self.columns, row, strict=True)) for row in zip(*whole, strict=True)]


class NBestList(NamedTuple):
    """The candidates for one input, and whether each is right."""

    candidates: list[Features]
    is_right: list[bool]


@dataclass(frozen=True, kw_only=True)
class FitSettings:
    """How weights are fitted."""

    #: How strongly the weights are held to the prior, which is all there is when examples are few.
    l2_strength: float = 3.0
    #: Added to the Hessian's diagonal beyond the L2 strength, which shortens the steps a little.
    damping: float = 0.1
    #: A candidate with less probability than this hardly bends the loss, so the Hessian omits it.
    negligible_probability: float = 1e-4
    #: No step is longer than this, which is seldom less than a whole Newton step.
    trust_radius: float = 64.0
    #: Fitting stops after a step that lowers the loss by less than this.
    min_gain: float = 0.05
    #: Fitting stops after this many steps, whether they were taken or refused.
    max_steps: int = 30


def softmax(scores: Sequence[float]) -> list[float]:
    """The probabilities whose logarithms differ as these scores do."""
    best = max(scores, default=0.0)
    powers = [math.exp(score - best) for score in scores]
    total = sum(powers)
    return [power / total for power in powers]


def reweighed(scores: Sequence[float], gains: Iterable[float]) -> list[float]:
    """Each probability times its gain, scaled so that together they are what they were."""
    weights = [score * gain for score, gain in zip(scores, gains, strict=True)]
    scale = sum(scores) / (sum(weights) or 1)
    return [scale * weight for weight in weights]


def feature_matrix(candidates: Sequence[Features], column_of: dict[str, int]) -> Array:
    """A row for each candidate."""
    import numpy

    matrix = numpy.zeros((len(candidates), len(column_of)))
    kernel.fill_feature_rows(matrix, candidates, column_of)
    return matrix


def fit(lists: Sequence[NBestList], prior: Weights, settings: FitSettings) -> Weights:
    """A weight for each feature of the prior or the lists. A feature's prior is 0 unless given."""
    informative = [one for one in lists if any(one.is_right) and not all(one.is_right)]
    if not informative:
        return dict(prior)
    from numpy.linalg import norm, solve

    objective = Objective(informative, prior, settings)
    point, loss, step = objective.prior, objective.loss(objective.prior), None
    for _ in range(settings.max_steps):
        if step is None:
            step = solve(objective.hessian(point), objective.gradient(point))
            step /= max(float(norm(step)) / settings.trust_radius, 1)
        gain = loss - objective.loss(point - step)
        if gain < 0:
            step /= 2
            continue
        point, loss, step = point - step, loss - gain, None
        if gain < settings.min_gain:
            break
    weights = (round(float(weight), _DECIMALS) for weight in point)
    return dict(zip(objective.names, weights, strict=True))


class Objective:
    """The penalised negative log-likelihood of the right candidates, and its derivatives.

    Attributes:
        names: The features, in the order that a vector of weights has them.
        prior: The prior weights as such a vector.
    """

    def __init__(self, lists: Sequence[NBestList], prior: Weights, settings: FitSettings) -> None:
        import numpy

        candidates = [features for one in lists for features in one.candidates]
        self.names = sorted(set(prior).union(*candidates))
        self.prior: Array = numpy.array([prior.get(name, 0.0) for name in self.names], dtype=float)
        self._settings = settings

        # The design matrix has a row for each candidate, one list after the other.
        column_of = {name: column for column, name in enumerate(self.names)}
        self._matrix = feature_matrix(candidates, column_of)
        self._is_right = numpy.array([is_right for one in lists for is_right in one.is_right])
        self._sizes = numpy.array([len(one.candidates) for one in lists])
        self._starts = numpy.cumsum(self._sizes) - self._sizes

    def loss(self, weights: Array) -> float:
        """The value at these weights."""
        import numpy

        powers = self._powers(weights)
        inverse_likelihoods = self._list_sums(powers) / self._list_sums(powers * self._is_right)
        penalty = self._settings.l2_strength / 2 * ((weights - self.prior) ** 2).sum()
        return float(numpy.log(inverse_likelihoods).sum() + penalty)

    def gradient(self, weights: Array) -> Array:
        """The expected features of all candidates less those of the right ones, and the penalty."""
        powers = self._powers(weights)
        excess = self._normalised(powers) - self._normalised(powers * self._is_right)
        return self._matrix.T @ excess + self._settings.l2_strength * (weights - self.prior)

    def hessian(self, weights: Array) -> Array:
        """The features' covariance within lists, damped.

        Without the damping it is the Hessian where each list has one right candidate, and an upper
        bound on it otherwise, but for the negligible candidates.
        """
        import numpy

        settings = self._settings
        shares = self._normalised(self._powers(weights))
        weighted = self._matrix * shares[:, None]
        likely = shares > settings.negligible_probability
        means = self._list_sums(weighted)
        covariance = weighted[likely].T @ self._matrix[likely] - means.T @ means
        diagonal = (settings.l2_strength + settings.damping) * numpy.eye(len(self.names))
        hessian: Array = covariance + diagonal
        return hessian

    def _powers(self, weights: Array) -> Array:
        """Each candidate's exponentiated score, relative to the best of its list."""
        import numpy

        scores = self._matrix @ weights
        best = numpy.maximum.reduceat(scores, self._starts)
        powers: Array = numpy.exp(scores - best.repeat(self._sizes)) + _FLOOR
        return powers

    def _list_sums(self, values: Array) -> Array:
        import numpy

        return numpy.add.reduceat(values, self._starts)

    def _normalised(self, values: Array) -> Array:
        return values / self._list_sums(values).repeat(self._sizes)
