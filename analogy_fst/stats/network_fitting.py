"""Fitting a `Network`: Adam (Kingma and Ba 2015) maximises the probability of what is right."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from analogy_fst.stats.loglinear import NBestList, feature_matrix
from analogy_fst.stats.network import Network

Array = NDArray[numpy.float32]

# A feature that varies less than this varies only by rounding, and gets no weight.
_MIN_SPREAD = 1e-3
# Adam's usual decay rates for the mean and the variance of the gradient, and its guard against 0.
_MEAN_DECAY, _VARIANCE_DECAY, _TINY = 0.9, 0.999, 1e-8


@dataclass(frozen=True, kw_only=True)
class NetworkSettings:
    """How a network is fitted."""

    #: The size of the hidden layer, whose units are rectified.
    units: int = 64
    #: How often each list is seen.
    epochs: int = 20
    #: How many lists make one step.
    batch_size: int = 64
    #: The size of the first step. It falls to 0 at the last.
    learning_rate: float = 0.006
    #: The share of each weight that a step of size 1 takes away.
    weight_decay: float = 0.05
    #: For the first weights and the order of the lists.
    seed: int = 0
    #: How many networks are fitted, with seeds from that one on. Their scores are averaged.
    members: int = 1
    #: The fitted scores are divided by this, which makes the probabilities less sure if above 1.
    temperature: float = 1.0


class Layers(NamedTuple):
    """A network's weights, as arrays."""

    hidden: Array
    output: Array

    def gradients(self, lists: Sequence[tuple[Array, Array]]) -> tuple[Array, Array]:
        """Of the mean loss, for `hidden` and `output`. A list is its rows, and 1 if right."""
        rows, is_right = map(numpy.concatenate, zip(*lists, strict=True))
        sizes = numpy.array([len(labels) for _, labels in lists])
        starts = sizes.cumsum() - sizes
        units = numpy.maximum(rows @ self.hidden[:-1] + self.hidden[-1], 0)
        scores = units @ self.output[:-1] + self.output[-1]
        best = numpy.maximum(numpy.maximum.reduceat(scores, starts), 0)
        powers = numpy.exp(scores - best.repeat(sizes)) + _TINY
        of_all = numpy.add.reduceat(powers, starts) + numpy.exp(-best)
        of_right = numpy.add.reduceat(powers * is_right, starts)
        of_right[of_right == 0] = 1
        excess = (powers / of_all.repeat(sizes) - powers * is_right / of_right.repeat(sizes)) / len(
            lists
        )
        at_units = numpy.outer(excess, self.output[:-1]) * (units > 0)
        hidden = numpy.vstack([rows.T @ at_units, at_units.sum(axis=0)])
        return hidden, numpy.append(excess @ units, excess.sum())


def _mean_of(networks: Sequence[Layers]) -> Layers:
    """The network with the hidden units of them all, whose score is the mean of theirs."""
    outputs = numpy.array([one.output for one in networks]) / len(networks)
    output = numpy.append(outputs[:, :-1], outputs[:, -1].sum())
    return Layers(numpy.hstack([one.hidden for one in networks]), output)


class PackedLists(NamedTuple):
    """N-best lists as arrays, which take a tenth of the memory. Each list has some of the rows."""

    names: list[str]
    rows: Array
    is_right: Array
    sizes: list[int]


def packed(lists: Iterable[NBestList]) -> PackedLists:
    """Those that have candidates. A list may have no right one."""
    kept = [one for one in lists if one.candidates]
    candidates = [features for one in kept for features in one.candidates]
    names = sorted(set[str]().union(*candidates))
    rows = feature_matrix(candidates, {name: column for column, name in enumerate(names)})
    is_right = numpy.array([label for one in kept for label in one.is_right], numpy.float32)
    sizes = [len(one.candidates) for one in kept]
    return PackedLists(names, rows.astype(numpy.float32), is_right, sizes)


def fit(packs: Iterable[PackedLists], names: Sequence[str], settings: NetworkSettings) -> Network:
    """A network over these features, which include those of all the lists."""
    column_of = {name: column for column, name in enumerate(names)}
    data: list[tuple[Array, Array]] = []
    for pack in (one for one in packs if one.sizes):
        rows = numpy.zeros((len(pack.rows), len(names)), numpy.float32)
        rows[:, [column_of[name] for name in pack.names]] = pack.rows
        ends = numpy.cumsum(pack.sizes)[:-1]
        data += zip(numpy.split(rows, ends), numpy.split(pack.is_right, ends), strict=True)
    every_row = numpy.concatenate([rows for rows, _ in data])
    mean, spread = (
        summary(every_row, axis=0, dtype=float).astype(numpy.float32)
        for summary in (numpy.mean, numpy.std)
    )
    spread[spread < _MIN_SPREAD] = numpy.inf
    del every_row
    data = [((rows - mean) / spread, labels) for rows, labels in data]
    seeds = range(settings.seed, settings.seed + settings.members)
    hidden, output = _mean_of([_descend(data, names, replace(settings, seed=one)) for one in seeds])
    # The standardisation is folded into the weights.
    hidden[:-1] /= spread[:, None]
    hidden[-1] -= mean @ hidden[:-1]
    return Network(names, hidden.tolist(), (output / settings.temperature).tolist())


def _descend(
    data: list[tuple[Array, Array]], names: Sequence[str], settings: NetworkSettings
) -> Layers:
    random = numpy.random.default_rng(settings.seed)
    shapes = (len(names) + 1, settings.units), (settings.units + 1,)
    weights = [
        (random.normal(size=shape) / shape[0] ** 0.5).astype(numpy.float32) for shape in shapes
    ]
    network = Layers(*weights)
    means, variances = (list(map(numpy.zeros_like, weights)) for _ in range(2))
    order = numpy.concatenate([random.permutation(len(data)) for _ in range(settings.epochs)])
    for step, start in enumerate(range(0, len(order), settings.batch_size), 1):
        batch = [data[number] for number in order[start : start + settings.batch_size]]
        rate = settings.learning_rate * (1 - start / len(order))
        unbiased = (1 - _VARIANCE_DECAY**step) ** 0.5 / (1 - _MEAN_DECAY**step)
        for weight, gradient, mean, variance in zip(
            weights, network.gradients(batch), means, variances, strict=True
        ):
            mean += (1 - _MEAN_DECAY) * (gradient - mean)
            variance += (1 - _VARIANCE_DECAY) * (gradient**2 - variance)
            weight -= rate * (
                unbiased * mean / (variance**0.5 + _TINY) + settings.weight_decay * weight
            )
    return network
