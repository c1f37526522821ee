"""Filling one lemma's table cell by cell, by beam search."""

import math
from collections.abc import Callable, Container, Mapping
from functools import cache
from heapq import nlargest
from typing import NamedTuple

from analogy_fst.learning.inflect.index import InflectIndex, Slot
from analogy_fst.learning.tables.implications import Implications, Step
from analogy_fst.morphology.lexemes import Table

#: Gives the probabilities of a slot's candidates, with the evidence of an index.
Scorer = Callable[[InflectIndex, Slot], Mapping[str, float]]

#: Number of partial tables that the search keeps, and the most by which one may trail the best.
BEAM, MARGIN = 6, 7.0
#: Number of a cell's own best forms that are tried, and the least share of votes of a further one.
FORMS_TRIED, MIN_VOTES = 4, 0.15
#: A form's probability is the inflector's, with this share of the transducer's, and at least FLOOR.
TRANSDUCER_SHARE, FLOOR = 0.1, 1e-4
#: A transducer that has learned from so many lemmas is believed where its cost is below the first
#: of these, if that of each known form is below the second.
MIN_LEMMAS_TO_TRUST, SURE_COST, REGULAR_COST = 1_000, 0.05, 0.7
#: The share of the votes that a form is taken to have where it has none.
NO_VOTES = 0.02
#: The weight of what other cells imply in the search, beside that of the cell's own score.
IMPLICATION_WEIGHT = 1.3
#: What each different form of a table gains, in nats, for being in the user's list.
ATTESTED_GAIN = 2.0


class Draft(NamedTuple):
    """A table so far, with the sums of the logarithms for its cells.

    Attributes:
        own: Of their probabilities, each by itself; and `worst` is the least of those.
        implied, implied_by_known: Of their shares of the votes of earlier cells, and of known ones.
        attested: The number of its different forms that are listed.
    """

    table: Table
    own: float = 0
    worst: float = 0
    implied: float = 0
    implied_by_known: float = 0
    attested: int = 0

    @property
    def merit(self) -> float:
        """What the search goes by."""
        return self.own + IMPLICATION_WEIGHT * self.implied + ATTESTED_GAIN * self.attested


class Search:
    """For one lemma, whose `known` forms stay as they are.

    Attributes:
        open_steps: The number of steps that have no known form.
    """

    def __init__(
        self,
        index: InflectIndex,
        implications: Implications,
        scorer: Scorer,
        lemma: str,
        known: Table,
        words: Container[str] = (),
    ) -> None:
        self.index = index.knowing(lemma, known)
        self._implications, self._lemma, self._known, self._words = (
            implications,
            lemma,
            known,
            words,
        )
        self._steps = implications.plan(frozenset(known))
        self.open_steps = sum(step.cells[0] not in known for step in self._steps)
        self._scorer, self._candidates = scorer, cache(self._find_candidates)
        self._is_regular = len(index.paradigms) >= MIN_LEMMAS_TO_TRUST and all(
            index.rewriter.costs(lemma, cell, [form])[0] < REGULAR_COST
            for cell, form in known.items()
        )
        #: Given a cell and a form, its probability there, whatever the other open cells have.
        self.probability = cache(self._probability)

    def _find_candidates(self, cell: str) -> Mapping[str, float]:
        """The votes are slow, and seldom overrule a transducer that is sure."""
        if self._is_regular:
            found = self.index.rewriter.best(self._lemma, cell)
            if found and found[0][1] < SURE_COST:
                return {form: math.exp(-cost) for form, cost in found}
        return self._scorer(self.index, (self._lemma, cell))

    def _probability(self, cell: str, form: str) -> float:
        by_transducer = math.exp(-self.index.rewriter.costs(self._lemma, cell, [form])[0])
        by_votes = self._candidates(cell).get(form, 0)
        return FLOOR + (1 - TRANSDUCER_SHARE) * by_votes + TRANSDUCER_SHARE * by_transducer

    def roughly(self, table: Table) -> float:
        """The mean logarithm of its forms' probabilities, by a test that is quick for any form."""
        cells = [step.cells[0] for step in self._steps if step.cells[0] in table]
        scores = (
            table[cell] == self._known[cell]
            if cell in self._known
            else self._candidates(cell).get(table[cell], 0)
            for cell in cells
        )
        return sum(math.log(FLOOR + score) for score in scores) / max(len(cells), 1)

    def drafts(self, fixed: Table, width: int = BEAM) -> list[Draft]:
        """The best whole tables that have these forms, but for the known ones."""
        beam = [Draft({})]
        for step in self._steps:
            given = (
                one[cell] for one in (self._known, fixed) for cell in step.cells if cell in one
            )
            chosen = next(given, None)
            grown = [one for draft in beam for one in self._grown(draft, step, chosen)]
            beam = nlargest(width, grown, key=lambda draft: draft.merit)
            beam = [draft for draft in beam if draft.merit >= beam[0].merit - MARGIN]
        return beam

    def _grown(self, draft: Draft, step: Step, chosen: str | None) -> list[Draft]:
        cell = step.cells[0]
        sources, is_open = [source for _, source in step.sources], cell not in self._known
        votes = [
            self._implications.votes(self._lemma, one, draft.table[one], cell) for one in sources
        ]
        odds = [regularity / (1 - regularity) for regularity, _ in step.sources]
        weights = [one / (1 + sum(odds)) for one in odds]
        trusts = [self._implications.trust(one, cell) for one in sources]
        forms = [chosen] if chosen is not None else self._tried(cell, votes)
        grown = []
        for form in forms:
            alone = self.probability(cell, form) if is_open else 1
            own = math.log(alone)
            implied = (
                NO_VOTES + trust * shares.get(form, 0) + (1 - trust) * alone
                for trust, shares in zip(trusts, votes, strict=True)
            )
            logs = [
                is_open * weight * math.log(one)
                for weight, one in zip(weights, implied, strict=True)
            ]
            of_known = (log for log, one in zip(logs, sources, strict=True) if one in self._known)
            is_new = is_open and form != self._lemma and form not in draft.table.values()
            filled = {one: self._known.get(one, form) for one in step.cells}
            grown.append(
                Draft(
                    draft.table | filled,
                    draft.own + own,
                    min(draft.worst, own),
                    draft.implied + sum(logs),
                    draft.implied_by_known + sum(of_known),
                    draft.attested + (is_new and form in self._words),
                )
            )
        return grown

    def _tried(self, cell: str, votes: list[Mapping[str, float]]) -> list[str]:
        scores = self._candidates(cell)
        best = nlargest(FORMS_TRIED, scores, key=scores.__getitem__)
        implied = (form for one in votes for form, share in one.items() if share >= MIN_VOTES)
        return list(dict.fromkeys([*best, *implied, *filter(self._words.__contains__, scores)]))
