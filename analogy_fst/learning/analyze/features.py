"""What speaks for or against a candidate analysis, apart from its votes."""

import math
from collections import Counter
from collections.abc import Iterator

from analogy_fst.learning.analyze.index import Analysis, AnalyzeIndex, change_of, edges_of
from analogy_fst.learning.ballot import Ballot
from analogy_fst.learning.method import describes
from analogy_fst.morphology.changes import Change
from analogy_fst.stats.loglinear import Features

_OF_A_LEMMA = (
    *("known lemma", "forms of lemma", "letters", "length", "change in any cell"),
    *("ending lost", "other changes", "votes for lemma"),
)
_IN_A_PART = (
    *("lemma's beginning", "lemma's end", "lemma's last letter"),
    *("lemma in part of speech", "ending cost", "ending cost, each"),
)


@describes(*_OF_A_LEMMA, *_IN_A_PART, "cell taken", "tags", "change")
def analyses(index: AnalyzeIndex, form: str, ballot: Ballot[Analysis]) -> Iterator[Features]:
    """Whether the lemma is known or looks like one, and how usual its change and its cell are.

    Many candidates differ in their cells alone, and share the rest.
    """
    scale, votes = index.settings.log_scale, Counter[str]()
    for (lemma, _), own in ballot.votes.items():
        votes[lemma] += len(own)
    changes = {lemma: change_of(form, lemma) for lemma in votes}
    cells = {lemma: index.cells_with(change.edges) for lemma, change in changes.items()}
    total = votes.total()
    of_lemma = {
        lemma: _of_lemma(index, lemma, changes[lemma], cells[lemma].total(), votes[lemma] / total)
        for lemma in votes
    }
    in_part: dict[tuple[str, str], Features] = {}
    for lemma, cell in ballot.votes:
        if (key := (lemma, index.part(cell))) not in in_part:
            in_part[key] = of_lemma[lemma] | _in_part(index, *key, changes[lemma].source.after)
        yield in_part[key] | {
            "cell taken": cell in index.cells_of.get(lemma, ()),
            "tags": math.log(index.cell_counts[cell]) / scale,
            "change": math.log1p(cells[lemma].get(cell, 0)) / scale,
        }


def _of_lemma(index: AnalyzeIndex, lemma: str, change: Change, uses: int, votes: float) -> Features:
    settings, forms = index.settings, len(index.cells_of.get(lemma, ()))
    return {
        "known lemma": forms > 0,
        "forms of lemma": math.log1p(forms) / settings.log_scale,
        "letters": 0 if forms else index.letters.cost(lemma) / settings.cost_scale,
        "length": len(lemma) / settings.length_scale,
        "change in any cell": math.log1p(uses) / settings.log_scale,
        "ending lost": len(change.source.after) / settings.length_scale,
        "other changes": len(change.inside) + any(change.beginning) + bool(change.result.after),
        "votes for lemma": math.sqrt(votes),
    }


def _in_part(index: AnalyzeIndex, lemma: str, part: str, ending: str) -> Features:
    cost, scale = index.ending_cost(part, ending), index.settings.cost_scale
    first, last = edges_of(lemma, index.settings)
    return {
        "lemma's beginning": index.edge_cost(part, first, False) / scale,
        "lemma's end": index.edge_cost(part, last, True) / scale,
        "lemma's last letter": index.edge_cost(part, last[:1], True) / scale,
        "lemma in part of speech": part in index.parts_of.get(lemma, ()),
        "ending cost": cost / scale,
        "ending cost, each": cost / (len(ending) + 1) / index.settings.log_scale,
    }


DESCRIBERS = [analyses]
