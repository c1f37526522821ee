"""Forms that are so evident that no further evidence is gathered, unless a score is wanted.

The nearest examples of the cell must all give the form, the transducer must be sure of it, and each
known form of the lemma must be regular. On the development files of fourteen languages, with 10,000
examples each, that settles two rows in five. The ranker preferred another form in 2 of those 5,900,
and was wrong both times.
"""

from analogy_fst.learning.ballot import Analogy
from analogy_fst.learning.inflect.index import InflectIndex, Slot
from analogy_fst.learning.proportions import solve_words
from analogy_fst.morphology.changes import aligned

#: So many of the examples that end most like the lemma must agree.
AGREEING = 4
#: The most that the form may cost by the transducer.
MAX_COST = 0.1
#: A transducer that has learned from fewer examples is often sure and wrong.
MIN_EXAMPLES = 3_000


def evident(index: InflectIndex, slot: Slot) -> Analogy | None:
    """The proportion with the nearest example, if its form is evident."""
    lemma, cell = slot
    is_taught = index.settings.lessons and len(index.examples) >= MIN_EXAMPLES
    if not is_taught or not index.is_well_attested(cell) or slot in index.outputs_of:
        return None
    (x, y), *others = (
        index.pairs[cell][at] for _, at in index.lemmas[cell].ending(lemma, AGREEING)
    )
    if not (form := aligned(x, y).apply(lemma)):
        return None
    is_evident = (
        all(aligned(*pair).apply(lemma) == form for pair in others)
        and all(_is_regular(index, lemma, *known) for known in index.known_forms(lemma).items())
        and index.rewriter.costs(lemma, cell, [form])[0] < MAX_COST
        and solve_words(index.settings, x, y, lemma) == form
    )
    return Analogy(x, y, lemma, form) if is_evident else None


def _is_regular(index: InflectIndex, lemma: str, cell: str, form: str) -> bool:
    """Whether the nearest other example of its cell gives a known form."""
    pairs = (index.pairs[cell][at] for _, at in index.lemmas[cell].ending(lemma, 2))
    return any(x != lemma and aligned(x, y).apply(lemma) == form for x, y in pairs)
