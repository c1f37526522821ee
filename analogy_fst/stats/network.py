"""A ranker with one hidden layer, for features whose worth depends on one another.

Each candidate gets a score from its features. Its probability is the softmax of the scores of its
list and of a 0, which stands for "none of these". `network_fitting.py` makes the weights.

A shipped network is a JSON file with a line for each feature. Under `provenance` it has the script
that fitted it, a digest of the data, and the settings.
"""

from __future__ import annotations

import json
import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from analogy_fst import kernel
from analogy_fst.stats.loglinear import FeatureColumns, Features, softmax

_DECIMALS = 3


class Provenance(NamedTuple):
    """What made a network: a script's path in the repository, and the SHA-256 of its data."""

    script: str
    data_digest: str
    settings: dict[str, Any]


class Network:
    """`hidden` has a row for each feature and a last one of biases; `output` ends with a bias.

    A candidate with a feature that is not among the `names` is a fault, and raises a `KeyError`.
    """

    def __init__(
        self, names: Iterable[str], hidden: list[list[float]], output: list[float]
    ) -> None:
        self.places = {name: place for place, name in enumerate(names)}
        self.hidden, self.output = hidden, output
        self._scorer = kernel.Scorer(hidden, output)

    def scores(self, candidates: Sequence[Features] | FeatureColumns) -> list[float]:
        """The logarithm of each one's odds against none being right."""
        try:
            if isinstance(candidates, FeatureColumns):
                return self._scorer.of_columns(candidates.size, candidates.columns, self.places)
            return self._scorer.of_rows(candidates, self.places)
        except KeyError as unknown:
            raise KeyError(f"the network has no feature {unknown}; fit it again") from None

    def probabilities(self, candidates: Sequence[Features] | FeatureColumns) -> list[float]:
        """Each candidate's probability. What they leave of 1 is that of none being right."""
        return softmax([*self.scores(candidates), 0.0])[:-1]

    def accepting(self, names: Iterable[str]) -> Network:
        """The same network, with weights of 0 for those of these features that it lacks."""
        new = [name for name in names if name not in self.places]
        zeros = [[0.0] * len(self.hidden[-1]) for _ in new]
        return Network([*new, *self.places], zeros + self.hidden, self.output)

    def corrected(self, scale: float, weights: Mapping[str, float], bias: float) -> Network:
        """The network whose score is this one's times `scale`, plus a weighted sum and a bias.

        Two further units carry the sum, one where it is positive and one where it is negative.
        """
        own = [*(weights.get(name, 0.0) for name in self.places), 0.0]
        hidden = [[*row, one, -one] for row, one in zip(self.hidden, own, strict=True)]
        *output, last = (scale * weight for weight in self.output)
        return Network(self.places, hidden, [*output, 1.0, -1.0, last + bias])

    def save(self, path: Path, provenance: Provenance) -> None:
        """Write the weights, rounded, with each feature's under its name."""
        *by_feature, biases, output = (
            [round(weight, _DECIMALS) for weight in row] for row in (*self.hidden, self.output)
        )
        stored = {
            "provenance": provenance._asdict(),
            "output": output,
            "biases": biases,
            "features": dict(zip(self.places, by_feature, strict=True)),
        }
        text = json.dumps(stored, separators=(",", ":"))
        path.write_text(re.sub(r'([]}],)"', r'\1\n"', text) + "\n", "utf-8")

    @classmethod
    def load(cls, path: Path) -> Network:
        """What `save` wrote."""
        stored = json.loads(path.read_bytes())
        hidden = [*stored["features"].values(), stored["biases"]]
        return cls(stored["features"], hidden, stored["output"])
