import json
from random import Random

import numpy
import pytest

from analogy_fst.stats import network_fitting
from analogy_fst.stats.loglinear import FeatureColumns, NBestList
from analogy_fst.stats.network import Network, Provenance
from tests.common import ROOT


def by_definition(layers, rows):
    units = numpy.maximum(rows @ layers.hidden[:-1] + layers.hidden[-1], 0)
    powers = numpy.exp(units @ layers.output[:-1] + layers.output[-1])
    return powers / (powers.sum() + 1)


@pytest.mark.parametrize("units", [0, 5, 16, 70])
def test_rows_and_columns_score_as_the_definition_says(units):
    random = numpy.random.default_rng(units)
    layers = network_fitting.Layers(random.normal(size=(4, units)), random.normal(size=units + 1))
    ranker = Network("abc", layers.hidden.tolist(), layers.output.tolist())
    columns = FeatureColumns(3, {"a": [0.5, 0, -1], "c": 0.25, "b": (True, False, 2)})
    rows = numpy.array([[one[name] for name in "abc"] for one in columns.rows()])
    for given in columns, columns.rows():
        assert ranker.probabilities(given) == pytest.approx(by_definition(layers, rows), abs=1e-5)
    expected = 0.5 * numpy.array(ranker.scores(columns)) + rows @ [2, 0, -3] + 1
    corrected = ranker.corrected(0.5, {"a": 2, "c": -3}, 1)
    assert corrected.scores(columns) == pytest.approx(expected, abs=1e-4)
    with pytest.raises(ValueError, match="each needs a value"):
        ranker.scores(FeatureColumns(2, {"a": [1]}))


def test_the_gradients_are_those_of_the_loss():
    random = numpy.random.default_rng(0)
    ranker = network_fitting.Layers(random.normal(size=(3, 4)), random.normal(size=5))
    rows = random.normal(size=(3, 3, 2)).astype(numpy.float32)
    labels = numpy.array([[0, 1, 0], [0, 0, 0], [1, 1, 0]], float)

    def loss():
        total = 0
        for candidates, is_right in zip(rows, labels, strict=True):
            shares = by_definition(ranker, candidates)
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
    fitted = network_fitting.fit(
        [network_fitting.packed(lists)], ["a", "b", "constant"], network_fitting.NetworkSettings()
    )
    fitted.save(tmp_path / "network.json", Provenance("fit.py", "0", {"sizes": [1]}))
    ranker = Network.load(tmp_path / "network.json")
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
        made_by = Provenance(**json.loads(path.read_bytes())["provenance"])
        assert (ROOT / made_by.script).is_file()
        assert len(bytes.fromhex(made_by.data_digest)) == 32
        settings = network_fitting.NetworkSettings(**made_by.settings["network"])
        assert len(Network.load(path).hidden[0]) % (settings.units * settings.members) == 0
