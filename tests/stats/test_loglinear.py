import math
import subprocess
import sys
from random import Random

import numpy
import pytest

from analogy_fst.stats.loglinear import FitSettings, NBestList, Objective, fit, softmax

PRIOR = {"a": 1.0, "unused": -2.0}


def random_lists(seed, spread=1.0, right=1):
    rng = Random(seed)
    lists = []
    for _ in range(12):
        size = rng.randint(right + 1, 5)
        candidates = [{n: rng.gauss(0, spread) for n in rng.sample("abc", 2)} for _ in range(size)]
        lists.append(NBestList(candidates, [place < right for place in range(size)]))
    return lists


def loss_by_definition(lists, weights, prior, l2_strength):
    loss = l2_strength / 2 * sum((w - prior.get(name, 0)) ** 2 for name, w in weights.items())
    for candidates, is_right in lists:
        scores = [sum(weights[name] * one[name] for name in one) for one in candidates]
        shares = zip(softmax(scores), is_right, strict=True)
        loss -= math.log(sum(share for share, right in shares if right))
    return loss


def test_the_ranker_finds_the_feature_that_matters():
    lists = [
        NBestList([{"good": 1.0, "noise": n % 2}, {"noise": 1 - n % 2}], [True, False])
        for n in range(40)
    ]
    weights = fit(lists, {}, FitSettings(l2_strength=1.0))
    assert weights["good"] > 2 > 0.01 > abs(weights["noise"])


@pytest.mark.parametrize("right", [1, 2])
def test_the_loss_and_its_derivatives(right):
    lists = random_lists(0, right=right)
    objective = Objective(lists, PRIOR, FitSettings(damping=0, negligible_probability=0))
    point, steps = numpy.array([0.3, -0.5, 0.2, 1.0]), 1e-6 * numpy.eye(4)
    weights = dict(zip(objective.names, point, strict=True))
    assert objective.loss(point) == pytest.approx(loss_by_definition(lists, weights, PRIOR, 3))

    def derivative(function):
        return numpy.array([(function(point + s) - function(point - s)) / 2e-6 for s in steps])

    assert objective.gradient(point) == pytest.approx(derivative(objective.loss), abs=1e-5)
    excess = objective.hessian(point) - derivative(objective.gradient)
    assert numpy.linalg.eigvalsh(excess).min() > -1e-5
    assert (abs(excess).max() < 1e-5) == (right == 1)


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("spread", [1, 10])
def test_no_nearby_weights_are_much_better(seed, spread):
    """With a wide spread, a whole Newton step from the prior overshoots."""
    lists, settings = random_lists(seed, spread), FitSettings()
    weights = fit(lists, PRIOR, settings)
    assert weights["unused"] == PRIOR["unused"]
    loss = loss_by_definition(lists, weights, PRIOR, settings.l2_strength)
    for name in weights:
        for step in (-1, -0.1, -0.01, 0.01, 0.1, 1):
            moved = weights | {name: weights[name] + step}
            assert loss_by_definition(lists, moved, PRIOR, 3) > loss - settings.min_gain


def test_lists_that_offer_no_choice_leave_the_prior_and_load_no_optimiser():
    lists = [NBestList([{"a": 1}], [True]), NBestList([{"a": 1}, {}], [False, False])]
    assert fit([*lists, NBestList([], [])], PRIOR, FitSettings()) == PRIOR
    script = "import sys, analogy_fst.learning as l; l.Inflector().fit([(('a', 'N'), 'b')])"
    script += "; print('scipy' in sys.modules, 'pandas' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False False\n"
