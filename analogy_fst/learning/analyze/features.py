"""What speaks for or against a candidate analysis, apart from its votes."""

import math
from collections import Counter
from collections.abc import Iterator

from analogy_fst.learning.analyze.index import Analysis, AnalyzeIndex, change_of, edges_of
from analogy_fst.learning.ballot import Ballot
from analogy_fst.learning.method import describes
from analogy_fst.morphology.changes import Change
from analogy_fst.morphology.frames import Pair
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
    total, of_lemma = votes.total(), {}
    for lemma, count in votes.items():
        change = change_of(form, lemma)
        cells, edges = index.cells_with(change.edges), edges_of(lemma, index.settings)
        features = _of_lemma(index, lemma, change, cells.total(), count / total)
        of_lemma[lemma] = features, cells, edges, change.source.after
    in_part: dict[tuple[str, str], Features] = {}
    for lemma, cell in ballot.votes:
        (features, cells, edges, ending), part = of_lemma[lemma], index.part(cell)
        if (shared := in_part.get((lemma, part))) is None:
            shared = in_part[lemma, part] = features | _in_part(index, lemma, part, edges, ending)
        yield shared | {
            "cell taken": cell in index.cells_of.get(lemma, ()),
            "tags": math.log(index.cell_counts[cell]) / scale,
            "change": math.log1p(cells.get(cell, 0)) / scale,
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


def _in_part(index: AnalyzeIndex, lemma: str, part: str, edges: Pair, ending: str) -> Features:
    (first, last), models, scale = edges, index.models_of(part), index.settings.cost_scale
    cost = models.endings.cost(ending)
    return {
        "lemma's beginning": models.first_letters.cost(first, with_end=False) / scale,
        "lemma's end": models.last_letters.cost(last, with_end=False) / scale,
        "lemma's last letter": models.last_letters.cost(last[:1], with_end=False) / scale,
        "lemma in part of speech": part in index.parts_of.get(lemma, ()),
        "ending cost": cost / scale,
        "ending cost, each": cost / (len(ending) + 1) / index.settings.log_scale,
    }


DESCRIBERS = [analyses]
