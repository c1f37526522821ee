"""The kinds of the words that a plain list lacks. Each stands alone, as there are no classes."""

from collections.abc import Callable
from typing import NamedTuple

import numpy
from scipy.special import softmax

from analogy_fst.base import limits
from analogy_fst.base.stages import stage
from analogy_fst.base.symbols import has_capital
from analogy_fst.extending.found_words import in_multiples
from analogy_fst.extending.triage.kinds import NAME, SLIP, WORD
from analogy_fst.extending.triage.mixture import (
    EM_ROUNDS,
    PRIOR_MISSING,
    PRIOR_RATES,
    Corpus,
    Mixture,
    chances_of_kinds,
    likeliest_kind,
)
from analogy_fst.extending.triage.shapes import Shapes
from analogy_fst.extending.triage.usage import Floats, usage_of
from analogy_fst.lexicon.store import Store
from analogy_fst.lexicon.vocabulary import Vocabulary
from analogy_fst.stats import even_sample
from analogy_fst.stats.ngrams import NGrams

#: The order of the model by which a missing word is spelled, and how many words it is counted on.
ORDER, SAMPLE = 5, 40_000


class Triaged(NamedTuple):
    """A word's likeliest kind; and the probability that it is a name, if that is its kind, or else
    that it is a word or a slip. A ranker that knows the list's rules tells those two apart."""

    kind: str
    chance: float


@stage("Sorting the candidates")
def triaged(
    store: Store, corpus: Vocabulary, is_known: Callable[[str], bool], foreign: set[str]
) -> dict[str, Triaged]:
    """Each word of the corpus that is neither known nor among the `foreign` ones."""
    counts, text = in_multiples(corpus.counts), corpus.concordance
    new = (word for word in counts if len(word) <= limits.MAX_TERM_LENGTH and not is_known(word))
    words = sorted(set(new) - foreign)
    if not words:
        return {}
    usage = None
    if text is not None:
        rows = {word: at for at, word in enumerate(words)}
        usage = usage_of(text, rows, len(words), lambda one: is_known(one) or is_known(one.lower()))
    listed = list(store)
    sample = even_sample(listed, SAMPLE)
    as_word = -numpy.array(NGrams(sample, ORDER).costs_of(words))
    mixture = Mixture(
        Corpus(words, counts, usage, sorted(foreign)), as_word, store.automaton, listed
    )
    capitals = numpy.array(list(map(has_capital, words)))
    shapes, found = Shapes(sample), {}
    for word, (*noise, real) in zip(
        words, _fitted(mixture, as_word, capitals).tolist(), strict=True
    ):
        is_name = has_capital(word) and not mixture.capitalises_nouns
        chances = chances_of_kinds(real * (not is_name), real * is_name, numpy.array(noise))
        chances = shapes.revised(chances, word)
        kind = likeliest_kind(chances)
        found[word] = Triaged(
            kind, chances[NAME] if kind == NAME else chances[WORD] + chances[SLIP]
        )
    return found


def _fitted(mixture: Mixture, as_word: Floats, capitals: Floats) -> Floats:
    """For each word, the probability of each `Noise`, and last that of its being missing."""
    usual = numpy.array([*PRIOR_RATES, PRIOR_MISSING])

    def posterior(rates: Floats) -> Floats:
        logs = numpy.column_stack([mixture.as_noise, as_word + capitals * mixture.as_capitalised])
        return numpy.asarray(softmax(logs + numpy.log(rates), axis=1))

    found = posterior(usual)
    for _ in range(EM_ROUNDS):
        mixture.refit(found[:, :-1])
        found = posterior(usual + found.sum(axis=0))
    return found
