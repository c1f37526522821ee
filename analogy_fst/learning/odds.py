"""The probability of any output for an input: as the right one, and as a mistake.

The ranker shares probability among the candidates, and leaves some for none of them. That rest goes
to the other outputs: to those that the task's own generative model can write, to those that are a
few edits from a candidate or from a relative, and a little to any string at all.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from typing import NamedTuple

from rapidfuzz.distance import OSA

from analogy_fst.stats import even_sample
from analogy_fst.stats.ngrams import NGrams

#: An output as its symbols: letters, phones or the tokens of a tree.
Symbols = Sequence[str]

#: The shares of the unlisted right outputs that the task's model writes, that are near a candidate,
#: that are near a relative, and that are like nothing.
WRITTEN, NEAR_A_CANDIDATE, NEAR_A_RELATIVE, UNLIKE = 0.9, 0.03, 0.06, 0.01
#: The shares of mistakes that are slips of the hand, that follow a wrong analogy, that belong to
#: a relative's row or to any other, and that are like nothing.
SLIP, WRONG_ANALOGY, WRONG_CELL, MISPLACED, GARBLED = 0.5, 0.2, 0.15, 0.1, 0.05
#: The probability of a further edit: in a slip, and between a form and its relative.
FURTHER_SLIP, FURTHER_CHANGE = 0.1, 0.6
#: A wrong analogy is chosen by this power of its probability, so that an unlikely one may be.
WRONG_ANALOGY_POWER = 0.3
#: The order of the model of any output, and the maximum number of outputs that it is counted on.
ORDER, SAMPLE = 3, 20_000
#: Candidates that are less likely than this are the source of nothing.
_NEGLIGIBLE = 1e-3
#: However sure the ranker is, this much is left for none of the candidates.
_MIN_REST = 1e-6
_FIRST_CODE = 0x10000


class Field(NamedTuple):
    """An output, beside what the learner makes of its input.

    Attributes:
        listed: Its probability as a candidate, or 0.
        rivals: The other candidates with their probabilities.
        written: Its share of the unlisted outputs by the task's own model, if there is one.
        relatives: Outputs of related inputs, such as the other forms of a lemma.
    """

    output: Symbols
    listed: float
    rivals: Sequence[tuple[Symbols, float]]
    written: float | None
    relatives: Sequence[Symbols]


class Odds:
    """What all the examples' outputs say of any one."""

    def __init__(self, outputs: Iterable[Symbols]) -> None:
        self._counts: Counter[tuple[str, ...]] = Counter(map(tuple, outputs))
        symbols = sorted(set(chain.from_iterable(self._counts)))
        self._codes: Mapping[str, str] = {
            one: chr(at) for at, one in enumerate(symbols, _FIRST_CODE)
        }
        self._any = NGrams(map(self._coded, even_sample(list(self._counts), SAMPLE)), ORDER)

    def _coded(self, symbols: Symbols) -> str:
        return "".join([self._codes.get(symbol, "?") for symbol in symbols])

    def as_right(self, field: Field) -> float:
        """Its probability by the ranker, or else its share of what the ranker leaves."""
        return field.listed or self.as_unlisted(field)

    def as_unlisted(self, field: Field) -> float:
        """The probability that no candidate is right, and this output is."""
        rest = max(1 - field.listed - sum(score for _, score in field.rivals), _MIN_REST)
        near = self._near(field.output, field.rivals, FURTHER_CHANGE)
        related = self._near(field.output, [(one, 1) for one in field.relatives], FURTHER_CHANGE)
        return rest * (
            WRITTEN * (near if field.written is None else field.written)
            + NEAR_A_CANDIDATE * near
            + NEAR_A_RELATIVE * related
            + UNLIKE * self._as_anything(field.output)
        )

    def as_mistake(self, field: Field, own_rows: int) -> float:
        """Its probability, if the row is wrong. So many rows of the input itself have it."""
        weights = [math.pow(score, WRONG_ANALOGY_POWER) for _, score in field.rivals]
        own = math.pow(field.listed, WRONG_ANALOGY_POWER)
        others = max(self._counts[tuple(field.output)] - own_rows, 0)
        return (1 - field.listed) * (
            SLIP * self._near(field.output, field.rivals, FURTHER_SLIP)
            + WRONG_ANALOGY * own / (own + sum(weights) - max(weights, default=0) or 1)
            + WRONG_CELL * (field.output in field.relatives) / max(len(field.relatives), 1)
            + MISPLACED * others / self._counts.total()
            + GARBLED * self._as_anything(field.output)
        )

    def _as_anything(self, output: Symbols) -> float:
        return math.exp(-self._any.cost(self._coded(output)))

    def _near(
        self, output: Symbols, sources: Sequence[tuple[Symbols, float]], further: float
    ) -> float:
        """The probability that one of the sources, drawn by its weight, is edited into it."""
        total = sum(weight for _, weight in sources)
        likely = ((one, weight) for one, weight in sources if weight >= _NEGLIGIBLE * total)
        edited = sum(weight * self._by_edits(output, one, further) for one, weight in likely)
        return edited / (total or 1)

    def _by_edits(self, output: Symbols, source: Symbols, further: float) -> float:
        """An edit has a place. Half of them drop or swap symbols, and the others choose one."""
        edits = max(OSA.distance(source, output), 1)
        dropped = min(max(len(source) - len(output), 0), edits)
        places = math.comb(max(len(source), edits) + 1, edits)
        choices = 2**edits * (2 * len(self._codes)) ** (edits - dropped)
        return math.exp(
            math.log(1 - further) + (edits - 1) * math.log(further) - math.log(places * choices)
        )
