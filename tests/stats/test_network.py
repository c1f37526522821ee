import json
from random import Random

import numpy
import pytest

from analogy_fst.stats import network
from analogy_fst.stats.loglinear import NBestList
from tests.common import ROOT


def test_the_gradients_are_those_of_the_loss():
    random = numpy.random.default_rng(0)
    ranker = network.Network(["a", "b"], random.normal(size=(3, 4)), random.normal(size=5))
    rows = random.normal(size=(3, 3, 2)).astype(numpy.float32)
    labels = numpy.array([[0, 1, 0], [0, 0, 0], [1, 1, 0]], float)

    def loss():
        total = 0
        for candidates, is_right in zip(rows, labels, strict=True):
            shares = ranker.probabilities([dict(zip("ab", row, strict=True)) for row in candidates])
            total -= numpy.log(is_right @ shares if is_right.any() else 1 - sum(shares))
        return total / len(rows)

    gradients = ranker.gradients(list(zip(rows, labels, strict=True)))
    for weights, gradient in zip((ranker.hidden, ranker.output), gradients, strict=True):
        for place in numpy.ndindex(weights.shape):
            before = loss()
            weights[place] += 1e-6
            assert gradient[place] == pytest.approx((loss() - before) / 1e-6, abs=1e-4)


def test_it_learns_what_no_linear_ranker_can_and_when_none_is_right(tmp_path):
    random = Random(0)
    kinds = [{"a": a, "b": 10 * b, "constant": 3} for a in (0, 1) for b in (0, 1)]
    lists = []
    for _ in range(2000):
        candidates = random.sample(kinds, 2)
        lists.append(NBestList(candidates, [one["a"] != one["b"] / 10 for one in candidates]))
    fitted = network.fit([network.packed(lists)], ["a", "b", "constant"], network.NetworkSettings())
    fitted.save(tmp_path / "network.json", network.Provenance("fit.py", "0", {"sizes": [1]}))
    ranker = network.Network.load(tmp_path / "network.json")
    assert ranker.probabilities(kinds[:2]) == pytest.approx([0, 1], abs=0.05)
    assert ranker.probabilities(kinds[::3]) == pytest.approx([0, 0], abs=0.05)
    with pytest.raises(KeyError, match="no feature 'unknown'"):
        ranker.probabilities([{"a": 1, "unknown": 5}])
    wider = ranker.accepting(["a", "unknown"])
    assert wider.probabilities([{"a": 1, "unknown": 5}]) == ranker.probabilities([kinds[2]])
    assert ranker.probabilities([]) == []


def test_each_shipped_network_says_what_made_it():
    paths = list(ROOT.glob("analogy_fst/*/networks/*.json"))
    assert len(paths) == 11
    for path in paths:
        made_by = network.Provenance(**json.loads(path.read_bytes())["provenance"])
        assert (ROOT / made_by.script).is_file()
        assert len(bytes.fromhex(made_by.data_digest)) == 32
        settings = network.NetworkSettings(**made_by.settings["network"])
        assert network.Network.load(path).hidden.shape[1] % (settings.units * settings.members) == 0
