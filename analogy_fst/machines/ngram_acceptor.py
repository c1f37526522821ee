"""N-gram models as weighted acceptors."""

from collections.abc import Iterable, Mapping

from analogy_fst.base.openfst import pynini
from analogy_fst.base.symbols import to_label
from analogy_fst.formats.fst.vector import Body
from analogy_fst.machines.builder import Builder
from analogy_fst.stats.ngrams import EDGE, NGrams, SparseNGrams

#: The state of the empty history.
UNIGRAM_STATE = 0


def ngram_acceptor(model: NGrams, scale: float = 1.0) -> pynini.Fst:
    """It has a state for each history. A path may back off early, by ε, and so cost less."""
    return Body.from_kernel(model.model.acceptor(scale)).to_fst().arcsort("ilabel")


def tier_acceptor(
    words: Iterable[str], tier_of: Mapping[str, str], order: int, scale: float
) -> pynini.Fst:
    """Weighs the order of what symbols put on a tier, such as accents, however far apart they are.

    Each mark pays its cost after the marks before it, less its cost alone: a model of the symbols
    themselves, which this is to be intersected with, counts that already.
    """
    tiers = ["".join(map(tier_of.__getitem__, word)) for word in words]
    model, alone = SparseNGrams(tiers, order), SparseNGrams(tiers, 1)
    builder = Builder(start=model.model.start)
    for state in range(model.model.states):
        builder.final(state, cost=scale * model.model.step(state, ord(EDGE))[0])
        for symbol, marks in tier_of.items():
            target, cost = state, 0.0
            for mark in marks:
                own, target = model.model.step(target, ord(mark))
                cost += own - alone.gram_cost(mark)
            label = to_label(symbol)
            builder.arc(state, target, reads=label, writes=label, cost=scale * cost)
    return builder.fst.connect().arcsort("ilabel")
