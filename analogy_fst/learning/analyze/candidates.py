"""The families of candidate analyses."""

import math
from itertools import islice

from rapidfuzz.distance import Postfix

from analogy_fst.learning.analyze.index import Analysis, AnalyzeIndex, change_of
from analogy_fst.learning.ballot import Ballot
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
            x, y, cell, tags, change, needs_solver = index.entries[number]
            if needs_solver:
                lemma = solve_words(settings, x, y, form)
            elif (lemma := at_edges.get(change)) is None:
                lemma = at_edges[change] = change.apply(form) or ""
            if lemma:
                ballot.vote(family, (lemma, cell), closeness, (x, y, form, lemma, True, tags))
            elif rank < settings.edge_neighbours and (lemma := change.loosened(form).apply(form)):
                note = f"{tags}; only the change at the edges carries over"
                ballot.vote("edges", (lemma, cell), closeness, (x, y, form, lemma, False, note))


@proposes("stem")
def known_stems(index: AnalyzeIndex, form: str, ballot: Ballot[Analysis]) -> None:
    """The form may be a known stem with a new ending, in the cell of a form that ends like it."""
    stems = (form[:end] for end in range(len(form), 0, -1) if form[:end] in index.lemmas_of)
    alike: dict[str, list[int]] = {}
    for stem in islice(stems, index.settings.stems):
        for lemma in islice(index.lemmas_of[stem], index.settings.stems):
            for part in index.parts_of[lemma]:
                if part not in alike:
                    alike[part] = index.ending_alike(form, part)
                for number in alike[part]:
                    x, y, cell, tags, _, _ = index.entries[number]
                    note = f"{tags}; a known stem, and an ending like this one"
                    analogy = x, y, form, lemma, False, note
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
        for cell, count in islice(
            index.usage_of(changes).by_cell.items(), settings.cells_per_change
        ):
            x, y = index.witnesses[changes, cell]
            note = f"{index.written(cell)}; a known lemma, with the same change at the edges"
            analogy = x, y, form, lemma, False, note
            ballot.vote("lemma", (lemma, cell), math.log(count), analogy)


PROPOSERS = [similar_forms, known_stems, known_lemmas]
