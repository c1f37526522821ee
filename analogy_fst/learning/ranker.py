"""A log-linear choice among candidates."""

import math
from collections.abc import Sequence

from analogy_fst.learning.ballot import Features

#: The features of each candidate for one input, and which candidates are right.
Contest = tuple[list[Features], list[bool]]


def probabilities(weights: Features, candidates: Sequence[Features]) -> list[float]:
    """Each candidate's share of the whole."""
    scores = [sum([weights.get(name, 0.0) * v for name, v in its.items()]) for its in candidates]
    top = max(scores, default=0.0)
    total = sum(powers := [math.exp(score - top) for score in scores])
    return [power / total for power in powers]


def fit(contests: Sequence[Contest], prior: Features, stiffness: float) -> Features:
    """The weights under which the right candidates are likeliest, by Newton's method.

    `stiffness` pulls them towards the prior, which is all there is when examples are few.
    """
    contests = [contest for contest in contests if any(contest[1]) and not all(contest[1])]
    if not contests:
        return dict(prior)
    import numpy

    rows = [features for candidates, _ in contests for features in candidates]
    names = {name: at for at, name in enumerate(sorted(set(prior).union(*rows)))}
    table = numpy.zeros((len(rows), len(names)))
    table[
        numpy.repeat(numpy.arange(len(rows)), [len(row) for row in rows]),
        [names[name] for row in rows for name in row],
    ] = [value for row in rows for value in row.values()]
    right = numpy.array([is_right for _, marks in contests for is_right in marks])
    sizes = [len(marks) for _, marks in contests]
    starts = numpy.cumsum([0, *sizes[:-1]])
    centre = numpy.array([prior.get(name, 0.0) for name in names])

    def assess(weights: "numpy.ndarray") -> tuple[float, "numpy.ndarray", "numpy.ndarray"]:
        scores = table @ weights
        powers = (
            numpy.exp(scores - numpy.repeat(numpy.maximum.reduceat(scores, starts), sizes)) + 1e-30
        )
        totals, good = (numpy.add.reduceat(p, starts) for p in (powers, powers * right))
        loss = numpy.log(totals / good).sum() + stiffness / 2 * ((weights - centre) ** 2).sum()
        return (
            loss,
            powers / numpy.repeat(totals, sizes),
            powers * right / numpy.repeat(good, sizes),
        )

    weights = centre
    loss, shares, wanted = assess(weights)
    for _ in range(20):
        live = shares > 1e-4  # The rest hardly bend the loss.
        means = numpy.add.reduceat(table * shares[:, None], starts)
        curvature = (table[live] * shares[live, None]).T @ table[live] - means.T @ means
        slope = table.T @ (shares - wanted) + stiffness * (weights - centre)
        step = numpy.linalg.solve(curvature + (stiffness + 0.1) * numpy.eye(len(names)), slope)
        while (trial := assess(weights - step))[0] > loss and abs(step).max() > 1e-6:
            step /= 2
        weights, gain, (loss, shares, wanted) = weights - step, loss - trial[0], trial
        if gain < 0.05:
            break
    # Rounding hides the last bits, in which machines' linear algebra differs.
    return {name: round(float(weight), 4) for name, weight in zip(names, weights, strict=True)}
