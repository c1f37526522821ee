"""What speaks for or against a candidate form, apart from its votes."""

import math
from itertools import repeat

from rapidfuzz.distance import Prefix

from analogy_fst.formats.corpora.tags import feature_set
from analogy_fst.learning.ballot import Ballot
from analogy_fst.learning.inflect.index import InflectIndex, Slot
from analogy_fst.learning.method import describes
from analogy_fst.learning.proportions import solve_words
from analogy_fst.morphology.alphabet import HARMONY_FEATURES
from analogy_fst.morphology.changes import aligned
from analogy_fst.stats.loglinear import Columns
from analogy_fst.stats.ngrams import EDGE, ngrams

#: The one feature that the shared network does not see, as it is for fewer examples than that had.
NEAREST_OF_FEW = "nearest of few"
#: The transducer is taken to leave at least this much for the forms that are no candidates.
MIN_UNLISTED = 1e-3
#: Like EDGE, it is in no word.
_APART = "\ud801"


@describes("letters", "letters each", "length")
def spelling(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Columns:
    """How unusual the form is as a word of the language."""
    settings, forms = index.settings, ballot.votes
    costs = index.alphabet.letters.costs_of(forms)
    return {
        "letters": [cost / settings.cost_scale for cost in costs],
        "letters each": [cost / (len(form) + 1) for cost, form in zip(costs, forms, strict=True)],
        "length": [len(form) / settings.length_scale for form in forms],
    }


@describes(*HARMONY_FEATURES)
def harmony(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Columns:
    """Whether the form's vowels agree as well as the lemma's do."""
    lemma, _ = slot
    return index.alphabet.describe_harmony(lemma, ballot.votes)


@describes("new", "new in cell")
def novelty(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Columns:
    """How many of the form's n-grams its lemma and siblings lack, and its cell lacks as well."""
    lemma, cell = slot
    order = index.settings.novelty_order
    paradigm = _APART.join([EDGE + word + EDGE for word in (lemma, *index.siblings(slot))])
    in_cell, new = index.cell_ngrams(cell), []
    for form in ballot.votes:
        # Those in the beginning that it shares with the lemma are not new.
        rest = (EDGE + form + EDGE)[max(Prefix.similarity(form, lemma) + 2 - order, 0) :]
        new.append({gram for gram in ngrams(rest, order) if gram not in paradigm})
    return {
        "new": [math.log1p(len(own)) for own in new],
        "new in cell": [math.log1p(len(own - in_cell)) for own in new],
    }


@describes("stem kept", "sibling kept", "is sibling")
def kinship(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Columns:
    """How much of the beginning of its lemma, or of a sibling, the form keeps."""
    lemma, _ = slot
    siblings, forms, whole = index.siblings(slot), ballot.votes, len(lemma) + 1
    shared = (max(map(Prefix.similarity, repeat(form), siblings), default=0) for form in forms)
    return {
        "stem kept": [Prefix.similarity(form, lemma) / whole for form in forms],
        "sibling kept": [length / whole for length in shared],
        "is sibling": [form in siblings for form in forms],
    }


@describes("rewriting cost", "rewriting cost above the least", "rewriting probability")
def rewriting(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Columns:
    """How likely the transducer is to write the form."""
    costs = index.rewriter.costs(*slot, ballot.votes)
    least = min(costs)
    return {
        "rewriting cost": list(map(math.log1p, costs)),
        "rewriting cost above the least": [math.log1p(cost - least) for cost in costs],
        "rewriting probability": [math.exp(-cost) for cost in costs],
    }


@describes("change in cell", "change anywhere", "changes inside")
def usualness(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Columns:
    """How many examples change at their edges as the lemma would."""
    lemma, cell = slot
    in_cell, scale = index.changes(cell), index.settings.log_scale
    changes = [aligned(lemma, form).change for form in ballot.votes]
    edges = [change.edges for change in changes]
    return {
        "change in cell": [math.log1p(in_cell.get(one, 0)) / scale for one in edges],
        "change anywhere": [math.log1p(index.all_changes.get(one, 0)) / scale for one in edges],
        "changes inside": [math.log1p(len(change.source.inside)) for change in changes],
    }


@describes(
    "cell is new", "examples of cell", "regularity of cell", "siblings", "new tags", "tags apart"
)
def circumstances(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Columns:
    """How much the examples know of the cell and the lemma, whatever the form."""
    _, cell = slot
    examples, tags, scale = (
        len(index.pairs.get(cell, ())),
        feature_set(cell),
        index.settings.log_scale,
    )
    nearest = cell if examples else index.nearest_cells(cell)[0]
    return {
        "cell is new": not examples,
        "examples of cell": math.log1p(examples) / scale,
        "regularity of cell": (examples - len(index.changes(cell))) / (examples + 1),
        "siblings": math.log1p(len(index.siblings(slot))) / scale,
        "new tags": not tags <= index.tags,
        "tags apart": math.log1p(len(tags ^ index.cells[nearest])),
    }


@describes(NEAREST_OF_FEW)
def nearest_of_few(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Columns:
    """Whether the example that ends most alike gives the form, if there is little else to go by."""
    lemma, cell = slot
    scarcity = max(1 - len(index.examples) / index.settings.scarce_examples, 0)
    nearest = None
    if scarcity and cell in index.cells:
        for shared, number in index.lemmas[cell].ending(lemma, 1):
            if shared:
                nearest = solve_words(index.settings, *index.pairs[cell][number], lemma)
    return {NEAREST_OF_FEW: [scarcity * (form == nearest) for form in ballot.votes]}


def writes(index: InflectIndex, slot: Slot, ballot: Ballot[str], form: str) -> float:
    """The transducer's probability of a form that is no candidate, among all such."""
    own, *listed = (math.exp(-cost) for cost in index.rewriter.costs(*slot, [form, *ballot.votes]))
    return own / max(1 - sum(listed), own, MIN_UNLISTED)


DESCRIBERS = [
    spelling,
    harmony,
    novelty,
    rewriting,
    usualness,
    circumstances,
    nearest_of_few,
    kinship,
]
