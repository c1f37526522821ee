"""Votes for candidate outputs, and the features that sum them up."""

import math
from collections import defaultdict
from collections.abc import Hashable
from typing import Any, NamedTuple

Features = dict[str, float]


class Analogy(NamedTuple):
    """`x : y :: z : t`, which supports the answer t.

    Attributes:
        exact: Whether it is a true proportion between whole terms that are known. If not, it
            relates parts of them, or forms that were predicted themselves.
        note: What led to it, such as the proportion between the inputs.
    """

    x: Any
    y: Any
    z: Any
    t: Any
    exact: bool = True
    note: str = ""


class Ballot:
    """Votes come in families, one for each way of retrieving. Closer examples weigh more."""

    def __init__(self) -> None:
        self.analogies: defaultdict[Any, list[tuple[float, Analogy]]] = defaultdict(list)
        #: Whatever a task wants to remember about an output until it has described it.
        self.details: dict[Hashable, Any] = {}
        self._votes: defaultdict[str, defaultdict[Hashable, list[float]]] = defaultdict(
            lambda: defaultdict(list)
        )

    def vote(self, family: str, output: Hashable, closeness: float, analogy: Analogy) -> None:
        """`closeness` is usually the number of symbols shared with the example."""
        self._votes[family][output].append(min(closeness, 20))
        self.analogies[output].append((closeness, analogy))

    def features(self) -> dict[Any, Features]:
        """For each output and family: whether it has votes, what share, and how close they are."""
        found: dict[Any, Features] = {output: {} for output in self.analogies}
        for family, votes in self._votes.items():
            weights = {output: sum([3.0**c for c in its]) for output, its in votes.items()}
            total, count = sum(weights.values()), sum(map(len, votes.values()))
            closest = max(map(max, votes.values()))
            names = [family + end for end in ("", " weight", " share", " count", " gap", " close")]
            for output, its in votes.items():
                best = max(its)
                values = (
                    1.0,
                    weights[output] / total,
                    math.sqrt(len(its) / count),
                    math.log(len(its)) / 2,
                    math.log1p(closest - best) / 2,
                    math.log1p(max(best, 0)) / 2,
                )
                found[output].update(zip(names, values, strict=True))
        return found

    def support(self, output: Hashable) -> tuple[Analogy, ...]:
        """An output's analogies: exact ones first, and then the closest."""
        ranked = sorted(self.analogies[output], key=lambda vote: (not vote[1].exact, -vote[0]))
        distinct: dict[str, Analogy] = {}
        for _, analogy in ranked:
            distinct.setdefault(repr(analogy[:4]), analogy)
        return tuple(distinct.values())
