"""The families of candidate forms, from whole proportions down to mere guesses."""

from collections import Counter
from collections.abc import Iterator
from heapq import nlargest
from operator import itemgetter
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from analogy_fst.formats.corpora.tags import feature_set
from analogy_fst.learning.ballot import Analogy, Ballot
from analogy_fst.learning.inflect.chains import steps_between_cells
from analogy_fst.learning.inflect.index import InflectIndex, Slot, at_the_edges
from analogy_fst.learning.inflect.reasons import BY_LETTERS, UNCHANGED
from analogy_fst.learning.method import proposes
from analogy_fst.learning.proportions import solve_by_each
from analogy_fst.morphology.changes import Change, aligned
from analogy_fst.morphology.frames import Frame, Pair, Stem

#: A family, a form and a note: what some of an example's changes make of the lemma.
_Lent = tuple[str, str, str]
_AT_EDGES = "only the change at the edges carries over"
_LOOSELY = "the lemma lacks some of what the example replaces"


@proposes("ending", "beginning", "edges", "loose edges", "by length", "inside", "stem", "mixed")
def same_cell(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> None:
    """From examples of the cell whose lemmas are like this one: `walk : walked :: talk : ?`."""
    lemma, cell = slot
    if cell not in index.cells:
        return
    settings, pairs = index.settings, index.pairs[cell]
    ending = index.lemmas[cell].ending(lemma, settings.ending_neighbours)
    beginning = index.lemmas[cell].beginning(lemma, settings.beginning_neighbours)
    for family, neighbours in ("ending", ending), ("beginning", beginning):
        near = [pairs[number] for _, number in neighbours]
        solved = zip(neighbours, near, solve_by_each(settings, near, lemma), strict=True)
        for (shared, _), (x, y), form in solved:
            if form:
                ballot.vote(family, form, shared, (x, y, lemma, form, True, ""))

    stems = _other_stems(index, lemma)
    fitted: dict[Change, tuple[str, bool]] = {}  # Most neighbours change alike.
    for rank, (shared, number) in enumerate(ending[: settings.edge_neighbours]):
        x, y = pairs[number]
        change, model, _, _ = aligned(x, y)
        if (at_edges := fitted.get(change)) is None:
            at_edges = fitted[change] = at_the_edges(change, lemma)
        form, fits = at_edges
        lent = [("edges", form, _AT_EDGES) if fits else ("loose edges", form, _LOOSELY)]
        if rank < settings.inner_neighbours and (not fits or len(model) > 1):
            lent += _forced(change, model, lemma, fits)
        if fits or rank < settings.loose_stem_neighbours:
            for stem, sibling in stems.items():
                lent.append(("stem", at_the_edges(change, stem)[0], f"on the stem of {sibling}"))
        if fits and beginning and rank < settings.mixed_neighbours:
            lent.append(_mixed(change, form, pairs[beginning[0][1]], lemma))
        for family, form, note in lent:
            ballot.vote(family, form, shared, (x, y, lemma, form, False, note))


def _other_stems(index: InflectIndex, lemma: str) -> dict[str, str]:
    """The lemma with the inner changes of its known forms, each with a form that has them."""
    forms = list(index.known_forms(lemma).values())
    if not any(len(aligned(lemma, form).stem) > 1 for form in forms):
        return {}
    variants = [aligned(lemma, form).stem_variant for form in forms]
    commonest = Counter(variants).most_common(index.settings.stems)
    return {stem: forms[variants.index(stem)] for stem, _ in commonest if stem != lemma}


def _forced(change: Change, model: Stem, lemma: str, fits: bool) -> Iterator[_Lent]:
    """With an ending that does not fit taken off by its length, and with the changes inside."""
    if not fits:
        form = change.loosened(lemma, by_length=True).apply(lemma) or ""
        yield "by length", form, "as many letters are replaced as in the example"
    for from_start in (False, True) if change.inside else ():
        form = change.loosened(lemma).apply(lemma, model, from_start=from_start, force=True) or ""
        yield "inside", form, "the stem changes at the same place"


def _mixed(change: Change, form: str, other: Pair, lemma: str) -> _Lent:
    """The form that the change gives, but with the beginning changed as in another example."""
    if (beginning := aligned(*other).change.beginning) != change.beginning:
        form, _ = at_the_edges(Change.at_edges(beginning, change.ending), lemma)
    return "mixed", form, "its beginning changes as in {} : {}".format(*other)


@proposes("form", "near form")
def other_forms(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> None:
    """From the lemma's known forms: `sings : singing :: brings : ?`.

    Each solution gets two votes: one that is closer where the two cells are regularly related, and
    one that is closer where they are alike in their tags and forms.
    """
    lemma, cell = slot
    settings, forms, tags = index.settings, index.known_forms(lemma), feature_set(cell)
    by_distance = sorted(
        (len(index.cells[source] ^ tags), source) for source in forms if source != cell
    )
    used = 0
    for tag_distance, source in by_distance[: settings.sources_tried]:
        pairs, sources, regularity = index.mapping(source, cell)
        if not pairs:
            continue
        z, note = forms[source], f"from {index.written(source)}"
        neighbours = sources.ending(z, settings.source_neighbours)
        near = [pairs[number] for _, number in neighbours]
        solved = zip(neighbours, near, solve_by_each(settings, near, z), strict=True)
        for (shared, _), (x, y), form in solved:
            if form:
                analogy = x, y, z, form, True, note
                regular = settings.shared_weight * shared + settings.regularity_weight * regularity
                ballot.vote("form", form, regular, analogy)
                alike = settings.alikeness_weight * _alikeness(x, y)
                closeness = alike - settings.tag_distance_weight * tag_distance
                ballot.vote("near form", form, closeness, analogy)
        used += 1
        if used == settings.sources_used:
            break


@proposes("sibling's stem")
def stems_of_siblings(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> None:
    """An example's affixes on the stem that a known form has between like affixes.

    Maltese `tkexkex` is `tkexkix` before `-t` and `tkexkx` before `-u`, whatever follows those.
    """
    lemma, cell = slot
    settings, siblings = index.settings, index.siblings(slot)
    if cell not in index.cells or not siblings:
        return
    for _, number in index.lemmas[cell].ending(lemma, settings.affix_lenders):
        x, y = index.pairs[cell][number]
        made = on_stems_of(siblings, lemma, aligned(x, y).change.result, settings.max_junction)
        for closeness, form, sibling in nlargest(settings.stem_lenders, made, itemgetter(0)):
            analogy = x, y, lemma, form, False, f"on the stem of {sibling}"
            ballot.vote("sibling's stem", form, closeness, analogy)


def on_stems_of(
    siblings: list[str], lemma: str, wanted: Frame, max_junction: int
) -> Iterator[tuple[int, str, str]]:
    """For each known form, how like the wanted affixes its own are, its stem in those, and it."""
    for sibling in siblings:
        own = aligned(lemma, sibling).change.result
        junction = min(Prefix.similarity(wanted.after, own.after), max_junction)
        begins_alike = wanted.before[:1] == own.before[:1]
        # A prefix keeps its first symbol, and is joined to the stem as the sibling's is.
        before = (
            wanted.before[0] + own.before[1:] if wanted.before and own.before else wanted.before
        )
        closeness = junction + begins_alike + (bool(wanted.before) == bool(own.before))
        yield closeness, before + (own.trimmed(sibling) or "") + wanted.after, sibling


def _alikeness(x: str, y: str) -> float:
    """The part of the longer word, from 0 to 1, that both words begin or end with."""
    shared = Prefix.similarity(x, y) + Postfix.similarity(x, y)
    return min(shared / max(len(x), len(y), 1), 1)


class _Guess(NamedTuple):
    """The lemma's form in another cell, as the t of an analogy."""

    analogy: Analogy
    closeness: int


def _guesses(index: InflectIndex, lemma: str, cell: str, count: int) -> list[_Guess]:
    """The lemma's known form in a known cell, or else one by each of the nearest examples."""
    settings, note = index.settings, f"as for {index.written(cell)}, which has similar tags"
    known = index.known_forms(lemma).get(cell)
    if known is not None:
        analogy = Analogy(lemma, known, lemma, known, exact=False, note=note)
        return [_Guess(analogy, settings.known_form_closeness)]
    guesses = []
    for shared, number in index.lemmas[cell].ending(lemma, count):
        x, y = index.pairs[cell][number]
        form, fits = at_the_edges(aligned(x, y).change, lemma)
        closeness = min(shared, settings.max_guess_closeness)
        if not fits:
            closeness -= settings.misfit_penalty
        analogy = Analogy(x, y, lemma, form, exact=False, note=note)
        guesses.append(_Guess(analogy, closeness))
    return guesses


@proposes("similar", "substitute")
def similar_cells(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> None:
    """The lemma's form in a cell that is like a rare one, or a substitute for an unknown one."""
    lemma, cell = slot
    if index.is_well_attested(cell):
        return
    settings = index.settings
    family = "similar" if cell in index.cells else "substitute"
    for cell_closeness, other in index.similar_cells(cell):
        for guess in _guesses(index, lemma, other, settings.guess_neighbours):
            closeness = cell_closeness + settings.shared_weight * guess.closeness
            ballot.vote(family, guess.analogy.t, closeness, guess.analogy)


@proposes("rewriting")
def rewritings(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> None:
    """The transducer's best forms, the likelier the closer."""
    lemma, cell = slot
    for form, cost in index.rewriter.best(lemma, cell):
        analogy = lemma, form, lemma, form, False, BY_LETTERS
        ballot.vote("rewriting", form, index.settings.rewriting_margin - cost, analogy)


@proposes("unchanged")
def unchanged(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> None:
    """The lemma itself, so that there is always an answer."""
    lemma, _ = slot
    analogy = lemma, lemma, lemma, lemma, False, UNCHANGED
    ballot.vote("unchanged", lemma, 0, analogy)


@proposes("harmony")
def vowel_harmony(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> None:
    """The first candidates again, with the vowels that they add to the lemma made to agree."""
    lemma, _ = slot
    for form in ballot.candidates[: index.settings.harmonised_candidates]:
        harmonised = index.alphabet.harmonised(form, start=Prefix.similarity(form, lemma))
        if harmonised != form:
            closeness, analogy = next(ballot.cast_for(form))
            note = "; ".join(filter(None, [analogy.note, "vowels agree with the stem"]))
            analogy = analogy._replace(t=harmonised, exact=False, note=note)
            ballot.vote("harmony", harmonised, closeness, analogy)


PROPOSERS = [
    same_cell,
    other_forms,
    stems_of_siblings,
    similar_cells,
    steps_between_cells,
    rewritings,
    unchanged,
    vowel_harmony,
]
