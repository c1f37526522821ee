"""What speaks for or against a candidate analysis, apart from its votes."""

import math

from analogy_fst.learning.analyze.index import Analysis, AnalyzeIndex, change_of, edges_of
from analogy_fst.learning.ballot import Ballot
from analogy_fst.learning.method import describes
from analogy_fst.morphology.changes import Change
from analogy_fst.morphology.frames import Pair
from analogy_fst.stats.loglinear import Columns

_OF_A_LEMMA = (
    *("known lemma", "forms of lemma", "letters", "length", "change in any cell"),
    *("ending lost", "other changes", "votes for lemma"),
)
_IN_A_PART = (
    *("lemma's beginning", "lemma's end", "lemma's last letter"),
    *("lemma in part of speech", "ending cost", "ending cost, each"),
)
_NAMES = (*_OF_A_LEMMA, *_IN_A_PART, "cell taken", "tags", "change")

#: Features in the order of their names.
Row = tuple[float, ...]


@describes(*_NAMES)
def analyses(index: AnalyzeIndex, form: str, ballot: Ballot[Analysis]) -> Columns:
    """Whether the lemma is known or looks like one, and how usual its change and its cell are.

    Many candidates differ in their cells alone, and share the rest.
    """
    scale, votes = index.settings.log_scale, dict[str, int]()
    for (lemma, _), own in ballot.votes.items():
        votes[lemma] = votes.get(lemma, 0) + len(own)
    total, of_lemma = sum(votes.values()), {}
    for lemma, count in votes.items():
        change = change_of(form, lemma)
        usage, edges = index.usage_of(change.edges), edges_of(lemma, index.settings)
        row = _of_lemma(index, lemma, change, usage.total, count / total)
        taken = index.cells_of.get(lemma, ())
        of_lemma[lemma] = row, usage.by_cell, taken, edges, change.source.after
    in_part: dict[tuple[str, str], Row] = {}
    rows = []
    for lemma, cell in ballot.votes:
        (row, by_cell, taken, edges, ending), part = of_lemma[lemma], index.part(cell)
        if (shared := in_part.get((lemma, part))) is None:
            shared = in_part[lemma, part] = row + _in_part(index, lemma, part, edges, ending)
        of_cell, of_change = math.log(index.cell_counts[cell]), math.log1p(by_cell.get(cell, 0))
        rows.append((*shared, cell in taken, of_cell / scale, of_change / scale))
    return dict(zip(_NAMES, zip(*rows, strict=True), strict=True))


def _of_lemma(index: AnalyzeIndex, lemma: str, change: Change, uses: int, votes: float) -> Row:
    settings, forms = index.settings, len(index.cells_of.get(lemma, ()))
    (before, *inside, after), (new_before, *_, new_after) = change
    return (
        forms > 0,
        math.log1p(forms) / settings.log_scale,
        0 if forms else index.letters.cost(lemma) / settings.cost_scale,
        len(lemma) / settings.length_scale,
        math.log1p(uses) / settings.log_scale,
        len(after) / settings.length_scale,
        len(inside) + bool(before or new_before) + bool(new_after),
        math.sqrt(votes),
    )


def _in_part(index: AnalyzeIndex, lemma: str, part: str, edges: Pair, ending: str) -> Row:
    (first, last), models, scale = edges, index.models_of(part), index.settings.cost_scale
    cost, with_end = models.endings.cost(ending), False
    return (
        models.first_letters.cost(first, with_end) / scale,
        models.last_letters.cost(last, with_end) / scale,
        models.last_letters.cost(last[:1], with_end) / scale,
        part in index.parts_of.get(lemma, ()),
        cost / scale,
        cost / (len(ending) + 1) / index.settings.log_scale,
    )


DESCRIBERS = [analyses]
