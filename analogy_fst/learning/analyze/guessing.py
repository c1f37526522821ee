"""The readings of a word of a text that no example has."""

from collections import defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from typing import NamedTuple

from analogy_fst.base.symbols import has_capital
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.learning.analyze.index import Analysis
from analogy_fst.learning.attested import Attested
from analogy_fst.learning.index import Example

#: Analyses, with their tags as written. Each has its probability,
#: and whether a whole proportion supports it.
Scores = Mapping[Analysis, tuple[float, bool]]
#: Gives those of a form, for which some lemmas may be suggested.
Analyse = Callable[[str, Collection[str]], Scores]

#: The share of an analysis's score that is its lemma's, as the lemma counts most.
LEMMA_SHARE = 0.5
#: What is left of the probability that no guess is right, if the language gives a lemma.
NONE_BESIDE_A_LEMMA = 0.05


class Reading(NamedTuple):
    """An analysis, its probability for the word alone, and the word as it was looked up."""

    lemma: str
    tags: str
    score: float
    word: str
    #: Whether it is attested, or a whole proportion supports it.
    is_exact: bool = True

    def passes(self, strict: bool, min_score: float) -> bool:
        """As for a `Prediction`."""
        return self.score >= min_score and (self.is_exact or not strict)


class Guesser:
    """For a treebank, which is a sample of text, so that its analyser is believed.

    The examples are forms, each with its lemma and its tags.
    """

    #: What is left of a lemma's probability if a list lacks it, or the language gives others.
    unlisted = 0.1

    def __init__(self, examples: Sequence[Example], analyse: Analyse) -> None:
        self._examples, self._analyse = examples, analyse
        #: Each with its parts of speech.
        self._lemmas: dict[str, dict[str, None]] = {}
        for _, (lemma, tags) in examples:
            self._lemmas.setdefault(lemma, {})[part_of_speech(tags)] = None

    def readings(self, word: str, is_first: bool, attested: Attested) -> list[Reading]:
        """Those whose lemmas are in the word's own case. It `is_first` if it starts a sentence."""
        scores = self._scores(word, is_first, attested)
        by_lemma: defaultdict[str, float] = defaultdict(float)
        for (lemma, _), (score, _) in scores.items():
            by_lemma[lemma] += score
        is_capitalised, own_share = has_capital(word[:1]), 1 - LEMMA_SHARE
        return [
            Reading(lemma, tags, score**own_share * by_lemma[lemma] ** LEMMA_SHARE, word, is_exact)
            for (lemma, tags), (score, is_exact) in scores.items()
            if has_capital(lemma[:1]) == is_capitalised
        ]

    def _scores(self, word: str, is_first: bool, attested: Attested) -> Scores:
        if not (word[0].isdigit() or any(map(str.isalpha, word))):
            return {}
        scores = self._analyse(word, ())
        return self._favouring(scores, scores, word, attested) if attested.stores else scores

    def _favouring(self, kept: Scores, scores: Scores, word: str, attested: Attested) -> Scores:
        """Some of the scores. The others, and unlisted lemmas, leave their shares to them."""
        given = attested.lemmas_of(word)

        def is_favoured(lemma: str) -> bool:
            if given:
                return lemma in given
            return not attested.stores or lemma in self._lemmas or lemma in attested

        lemmas = {lemma for lemma, _ in kept}
        weight_of = {lemma: 1 if is_favoured(lemma) else self.unlisted for lemma in lemmas}
        weighed = {one: score * weight_of[one[0]] for one, (score, _) in kept.items()}
        of_none = max(1 - sum(score for score, _ in scores.values()), 0)
        total = sum(weighed.values()) + of_none * (NONE_BESIDE_A_LEMMA if given else 1) or 1
        return {one: (weighed[one] / total, is_exact) for one, (_, is_exact) in kept.items()}
