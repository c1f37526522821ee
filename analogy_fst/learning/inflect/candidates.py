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
from analogy_fst.learning.proportions import solve_words
from analogy_fst.learning.retrieval import Neighbour
from analogy_fst.morphology.changes import Change, aligned
from analogy_fst.morphology.frames import Frame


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
        for shared, number in neighbours:
            x, y = pairs[number]
            if form := solve_words(settings, x, y, lemma):
                ballot.vote(family, form, shared, Analogy(x, y, lemma, form))

    stems = _other_stems(index, lemma)
    for rank, (shared, number) in enumerate(ending[: settings.edge_neighbours]):
        x, y = pairs[number]
        for family, form, note in _by_parts(index, slot, number, rank, stems, beginning):
            ballot.vote(family, form, shared, Analogy(x, y, lemma, form, exact=False, note=note))


def _other_stems(index: InflectIndex, lemma: str) -> dict[str, str]:
    """The lemma with the inner changes of its known forms, each with a form that has them."""
    forms = list(index.known_forms(lemma).values())
    variants = [aligned(lemma, form).stem_variant for form in forms]
    commonest = Counter(variants).most_common(index.settings.stems)
    return {stem: forms[variants.index(stem)] for stem, _ in commonest if stem != lemma}


def _by_parts(
    index: InflectIndex,
    slot: Slot,
    number: int,
    rank: int,
    stems: dict[str, str],
    beginning: list[Neighbour],
) -> Iterator[tuple[str, str, str]]:
    """The family, form and note for each way to apply some changes of one example of the cell.

    The example has this `number` in the cell, and this `rank` among those that end alike.
    """
    lemma, cell = slot
    settings, pairs = index.settings, index.pairs[cell]
    change, model, *_ = aligned(*pairs[number])
    form, fits = at_the_edges(change, lemma)
    if fits:
        yield "edges", form, "only the change at the edges carries over"
    else:
        yield "loose edges", form, "the lemma lacks some of what the example replaces"
    if rank < settings.inner_neighbours:
        if not fits:
            form = change.loosened(lemma, by_length=True).apply(lemma) or ""
            yield "by length", form, "as many letters are replaced as in the example"
        for from_start in (False, True) if change.inside else ():
            form = (
                change.loosened(lemma).apply(lemma, model, from_start=from_start, force=True) or ""
            )
            yield "inside", form, "the stem changes at the same place"
    if fits or rank < settings.loose_stem_neighbours:
        for stem, sibling in stems.items():
            yield "stem", at_the_edges(change, stem)[0], f"on the stem of {sibling}"
    if fits and beginning and rank < settings.mixed_neighbours:
        _, nearest = beginning[0]
        x, y = pairs[nearest]
        mixed = Change.at_edges(aligned(x, y).change.beginning, change.ending)
        yield "mixed", at_the_edges(mixed, lemma)[0], f"its beginning changes as in {x} : {y}"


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
        z = forms[source]
        for shared, number in sources.ending(z, settings.source_neighbours):
            x, y = pairs[number]
            if form := solve_words(settings, x, y, z):
                analogy = Analogy(x, y, z, form, note=f"from {index.written(source)}")
                regular = settings.shared_weight * shared + settings.regularity_weight * regularity
                ballot.vote("form", form, regular, analogy)
                alike = settings.alikeness_weight * _alikeness(x, y)
                near = alike - settings.tag_distance_weight * tag_distance
                ballot.vote("near form", form, near, analogy)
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
            analogy = Analogy(x, y, lemma, form, exact=False, note=f"on the stem of {sibling}")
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
        analogy = Analogy(lemma, form, lemma, form, exact=False, note=BY_LETTERS)
        ballot.vote("rewriting", form, index.settings.rewriting_margin - cost, analogy)


@proposes("unchanged")
def unchanged(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> None:
    """The lemma itself, so that there is always an answer."""
    lemma, _ = slot
    analogy = Analogy(lemma, lemma, lemma, lemma, exact=False, note=UNCHANGED)
    ballot.vote("unchanged", lemma, 0, analogy)


@proposes("harmony")
def vowel_harmony(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> None:
    """The first candidates again, with the vowels that they add to the lemma made to agree."""
    lemma, _ = slot
    for form in ballot.candidates[: index.settings.harmonised_candidates]:
        harmonised = index.alphabet.harmonised(form, start=Prefix.similarity(form, lemma))
        if harmonised != form:
            closeness, analogy, _ = ballot.votes[form][0]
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
