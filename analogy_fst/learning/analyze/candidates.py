"""The families of candidate analyses."""

import math
from itertools import islice

from rapidfuzz.distance import Postfix

from analogy_fst.learning.analyze.index import Analysis, AnalyzeIndex, change_of
from analogy_fst.learning.ballot import Analogy, Ballot
from analogy_fst.learning.method import proposes
from analogy_fst.learning.proportions import solve_words
from analogy_fst.morphology.changes import Change


@proposes("ending", "beginning", "edges")
def similar_forms(index: AnalyzeIndex, form: str, ballot: Ballot[Analysis]) -> None:
    """`wolves : wolf :: leaves : ?`, or failing that the example's changes at the edges."""
    settings, is_scarce = index.settings, index.is_scarce
    ending_alike = index.forms.ending(
        form, settings.scarce_ending_neighbours if is_scarce else settings.ending_neighbours
    )
    siblings = index.forms.beginning(
        form, settings.scarce_beginning_neighbours if is_scarce else settings.beginning_neighbours
    )
    # The nearest may share the form's stem, so those are as close as their endings are alike.
    for rank, (_, number) in enumerate(siblings[: settings.beginning_neighbours]):
        siblings[rank] = Postfix.similarity(index.examples[number][0], form) + 1, number
    at_edges: dict[Change, str] = {}
    for family, neighbours in ("ending", ending_alike), ("beginning", siblings):
        for rank, (closeness, number) in enumerate(neighbours):
            (x, (y, cell)), change = index.examples[number], index.changes[number]
            # Only the solver places a change inside the word. It is slow, but finds more.
            if is_scarce or change.source.inside:
                lemma = solve_words(settings, x, y, form)
            elif (lemma := at_edges.get(change)) is None:
                lemma = at_edges[change] = change.apply(form) or ""
            if lemma:
                analogy = Analogy(x, y, form, lemma, note=index.written(cell))
                ballot.vote(family, (lemma, cell), closeness, analogy)
            elif rank < settings.edge_neighbours and (lemma := change.loosened(form).apply(form)):
                note = f"{index.written(cell)}; only the change at the edges carries over"
                analogy = Analogy(x, y, form, lemma, exact=False, note=note)
                ballot.vote("edges", (lemma, cell), closeness, analogy)


@proposes("stem")
def known_stems(index: AnalyzeIndex, form: str, ballot: Ballot[Analysis]) -> None:
    """The form may be a known stem with a new ending, in the cell of a form that ends like it."""
    stems = (form[:end] for end in range(len(form), 0, -1) if form[:end] in index.lemmas_of)
    for stem in islice(stems, index.settings.stems):
        for lemma in islice(index.lemmas_of[stem], index.settings.stems):
            for part in index.parts_of[lemma]:
                for number in index.ending_alike(form, part):
                    x, (y, cell) = index.examples[number]
                    note = f"{index.written(cell)}; a known stem, and an ending like this one"
                    analogy = Analogy(x, y, form, lemma, exact=False, note=note)
                    ballot.vote("stem", (lemma, cell), len(stem), analogy)


@proposes("lemma")
def known_lemmas(index: AnalyzeIndex, form: str, ballot: Ballot[Analysis]) -> None:
    """A known lemma may be the one, in the cells where the way to it is a known change."""
    settings = index.settings
    siblings = index.forms.beginning(form, settings.beginning_neighbours)
    lemmas = [*index.suggested, *(index.examples[number][1][0] for _, number in siblings)]
    proposed = dict.fromkeys(lemma for lemma, _ in ballot.candidates if lemma in index.cells_of)
    for lemma in dict.fromkeys([*lemmas, *islice(proposed, settings.lemma_candidates)]):
        changes = change_of(form, lemma).edges
        cells = index.cells_with(changes)
        for cell, count in cells.most_common(settings.cells_per_change) if cells else ():
            x, y = index.witnesses[changes, cell]
            note = f"{index.written(cell)}; a known lemma, with the same change at the edges"
            analogy = Analogy(x, y, form, lemma, exact=False, note=note)
            ballot.vote("lemma", (lemma, cell), math.log(count), analogy)


PROPOSERS = [similar_forms, known_stems, known_lemmas]
