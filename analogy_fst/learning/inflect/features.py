"""What speaks for or against a candidate form, apart from its votes."""

import math
from collections.abc import Iterator
from itertools import repeat

from rapidfuzz.distance import Prefix

from analogy_fst.formats.corpora.tags import feature_set
from analogy_fst.learning.ballot import Ballot
from analogy_fst.learning.inflect.index import InflectIndex, Slot, ngram_set
from analogy_fst.learning.method import describes
from analogy_fst.learning.proportions import solve_words
from analogy_fst.morphology.alphabet import HARMONY_FEATURES
from analogy_fst.morphology.changes import aligned
from analogy_fst.stats.loglinear import Features

#: The one feature that the shared network does not see, as it is for fewer examples than that had.
NEAREST_OF_FEW = "nearest of few"
#: The transducer is taken to leave at least this much for the forms that are no candidates.
MIN_UNLISTED = 1e-3


@describes("letters", "letters each", "length")
def spelling(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Iterator[Features]:
    """How unusual the form is as a word of the language."""
    settings = index.settings
    for form in ballot.candidates:
        cost = index.alphabet.letters.cost(form)
        yield {
            "letters": cost / settings.cost_scale,
            "letters each": cost / (len(form) + 1),
            "length": len(form) / settings.length_scale,
        }


@describes(*HARMONY_FEATURES)
def harmony(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Iterator[Features]:
    """Whether the form's vowels agree as well as the lemma's do."""
    lemma, _ = slot
    return index.alphabet.describe_harmony(lemma, ballot.candidates)


@describes("new", "new in cell")
def novelty(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Iterator[Features]:
    """How many of the form's n-grams its lemma and siblings lack, and its cell lacks as well."""
    lemma, cell = slot
    order = index.settings.novelty_order
    siblings = index.siblings(slot)
    in_paradigm = ngram_set(lemma, order).union(*(ngram_set(form, order) for form in siblings))
    in_cell = index.cell_ngrams(cell)
    for form in ballot.candidates:
        new = ngram_set(form, order) - in_paradigm
        yield {"new": math.log1p(len(new)), "new in cell": math.log1p(len(new - in_cell))}


@describes("stem kept", "sibling kept", "is sibling")
def kinship(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Iterator[Features]:
    """How much of the beginning of its lemma, or of a sibling, the form keeps."""
    lemma, _ = slot
    siblings = index.siblings(slot)
    for form in ballot.candidates:
        of_sibling = max([Prefix.similarity(form, sibling) for sibling in siblings], default=0)
        yield {
            "stem kept": Prefix.similarity(form, lemma) / (len(lemma) + 1),
            "sibling kept": of_sibling / (len(lemma) + 1),
            "is sibling": form in siblings,
        }


@describes("rewriting cost", "rewriting cost above the least", "rewriting probability")
def rewriting(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Iterator[Features]:
    """How likely the transducer is to write the form."""
    costs = [index.rewriter.cost(*slot, form) for form in ballot.candidates]
    least = min(costs)
    for cost in costs:
        yield {
            "rewriting cost": math.log1p(cost),
            "rewriting cost above the least": math.log1p(cost - least),
            "rewriting probability": math.exp(-cost),
        }


@describes("change in cell", "change anywhere", "changes inside")
def usualness(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Iterator[Features]:
    """How many examples change at their edges as the lemma would."""
    lemma, cell = slot
    in_cell, scale = index.changes(cell), index.settings.log_scale
    for form in ballot.candidates:
        change = aligned(lemma, form).change
        yield {
            "change in cell": math.log1p(in_cell[change.edges]) / scale,
            "change anywhere": math.log1p(index.all_changes[change.edges]) / scale,
            "changes inside": math.log1p(len(change.inside)),
        }


@describes(
    "cell is new", "examples of cell", "regularity of cell", "siblings", "new tags", "tags apart"
)
def circumstances(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Iterator[Features]:
    """How much the examples know of the cell and the lemma, whatever the form."""
    _, cell = slot
    examples, tags, scale = (
        len(index.pairs.get(cell, ())),
        feature_set(cell),
        index.settings.log_scale,
    )
    nearest = cell if examples else index.nearest_cells(cell)[0]
    features = {
        "cell is new": not examples,
        "examples of cell": math.log1p(examples) / scale,
        "regularity of cell": (examples - len(index.changes(cell))) / (examples + 1),
        "siblings": math.log1p(len(index.siblings(slot))) / scale,
        "new tags": not tags <= index.tags,
        "tags apart": math.log1p(len(tags ^ index.cells[nearest])),
    }
    return repeat(features, len(ballot.candidates))


@describes(NEAREST_OF_FEW)
def nearest_of_few(index: InflectIndex, slot: Slot, ballot: Ballot[str]) -> Iterator[Features]:
    """Whether the example that ends most alike gives the form, if there is little else to go by."""
    lemma, cell = slot
    scarcity = max(1 - len(index.examples) / index.settings.scarce_examples, 0)
    nearest = None
    if scarcity and cell in index.cells:
        for shared, number in index.lemmas[cell].ending(lemma, 1):
            if shared:
                nearest = solve_words(index.settings, *index.pairs[cell][number], lemma)
    return ({NEAREST_OF_FEW: scarcity * (form == nearest)} for form in ballot.candidates)


def writes(index: InflectIndex, slot: Slot, ballot: Ballot[str], form: str) -> float:
    """The transducer's probability of a form that is no candidate, among all such."""
    own, *listed = (math.exp(-index.rewriter.cost(*slot, one)) for one in (form, *ballot.votes))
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
