"""Choosing among the readings of a sentence's words by their neighbours' tags.

The readings make a lattice, which is composed with weighted acceptors for the sequences of bundles
and of parts of speech. The shortest path is the best, as in a hidden Markov model (Brants 2000).
"""

import math
from collections import Counter
from collections.abc import Sequence

from analogy_fst.base.openfst import pynini
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.learning.analyze.guessing import Reading
from analogy_fst.learning.index import Example
from analogy_fst.machines.builder import weight
from analogy_fst.machines.ngram_acceptor import ngram_acceptor
from analogy_fst.stats.ngrams import NGrams

#: The order and the weight of the model of bundles, and of the model of parts of speech.
BUNDLE_ORDER, BUNDLE_WEIGHT, PART_ORDER, PART_WEIGHT = 2, 0.45, 3, 0.35
#: Bundles and parts of speech are numbered from this code point on.
_FIRST_SYMBOL = 0x10000


class Sequences:
    """The weighted model of a treebank's sequences of tags."""

    def __init__(self, sentences: Sequence[Sequence[Example]]) -> None:
        bundles = [[tags for _, (_, tags) in sentence] for sentence in sentences]
        counts = Counter(tags for sentence in bundles for tags in sentence)
        parts: Counter[str] = Counter()
        for tags, count in counts.items():
            parts[part_of_speech(tags)] += count
        of_bundle, of_part = (
            {name: at for at, name in enumerate(names, _FIRST_SYMBOL)} for names in (counts, parts)
        )
        self._labels = of_bundle
        to_part = {label: of_part[part_of_speech(tags)] for tags, label in of_bundle.items()}
        written = ["".join([chr(of_bundle[tags]) for tags in sentence]) for sentence in bundles]
        self._by_bundles = ngram_acceptor(NGrams(written, BUNDLE_ORDER), BUNDLE_WEIGHT)
        self._by_bundles.relabel_pairs(opairs=list(to_part.items())).arcsort("ilabel")
        in_parts = (sentence.translate(to_part) for sentence in written)
        self._by_parts = ngram_acceptor(NGrams(in_parts, PART_ORDER), PART_WEIGHT)
        # A word's own scores count how common its tags are, and so do the two models.
        self._counted_twice = {
            tags: BUNDLE_WEIGHT * math.log(count / counts.total())
            + PART_WEIGHT * math.log(parts[part_of_speech(tags)] / counts.total())
            for tags, count in counts.items()
        }

    def weighted(self, lattice: list[list[Reading]]) -> pynini.Fst:
        """The lattice, composed with both models.

        An arc reads the number of a reading, and writes its bundle if the model knows that.
        """
        fst = pynini.Fst()
        fst.add_states(len(lattice) + 1)
        fst.set_start(0).set_final(len(lattice))
        for place, readings in enumerate(lattice):
            for number, (_, tags, score, _, _) in enumerate(readings, 1):
                cost = self._counted_twice.get(tags, 0) - math.log(score or 1)
                arc = pynini.Arc(
                    number, self._labels.get(tags, 0), weight(round(cost, 1)), place + 1
                )
                fst.add_arc(place, arc)
        for model in self._by_bundles, self._by_parts:
            fst = pynini.compose(fst, model, connect=False)
        return fst

    def best(self, lattice: list[list[Reading]]) -> list[Reading]:
        """The readings on the shortest path."""
        chosen = filter(None, pynini.shortestpath(self.weighted(lattice)).paths().ilabels())
        return [readings[number - 1] for readings, number in zip(lattice, chosen, strict=True)]
