"""The readings of a word of a text that no example has.

A treebank is a sample of text, so an analyser that has learned from one is believed. Rows of
inflection are not: they lack articles, pronouns and adverbs, and most of the commonest lemmas. An
analysis by them is therefore tested in the other direction, and a word may be left with none.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from analogy_fst.base.symbols import has_capital
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.learning.analyze.index import Analysis
from analogy_fst.learning.attested import Attested
from analogy_fst.learning.index import Example
from analogy_fst.learning.inflect import QuickInflector

#: Analyses, with their tags as written. Each has its probability,
#: and whether a whole proportion supports it.
Scores = Mapping[Analysis, tuple[float, bool]]
#: Gives those of a form, for which some lemmas may be suggested.
Analyse = Callable[[str, Collection[str]], Scores]

#: The share of an analysis's score that is its lemma's, as the lemma counts most.
LEMMA_SHARE = 0.5
#: What is left of a lemma's probability if the user's list lacks it, or the language gives others:
#: with a treebank, and with rows of inflection.
UNLISTED_IN_TREEBANK, UNLISTED_IN_ROWS = 0.1, 0.001
#: What is left of the probability that no guess is right, if the language gives a lemma.
NONE_BESIDE_A_LEMMA = 0.05
#: A form of a new lemma must be as long as the shortest such share of the examples' forms are.
SHORT_SHARE = 0.03
#: At least this share of a part of speech's examples must be in a lemma's case.
MIN_CASE_SHARE = 0.03
#: An analysis is borne out if the inflector makes the form with this probability.
MIN_REGENERATED = 0.05
#: The analyses that pass the tests need this probability together: those of known or listed lemmas,
#: or else the others.
MIN_OF_KNOWN, MIN_OF_NEW = 0.005, 0.3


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
    """For the examples of a treebank. They are forms, each with its lemma and its tags."""

    unlisted = UNLISTED_IN_TREEBANK

    def __init__(self, examples: Sequence[Example], analyse: Analyse) -> None:
        self._examples, self._analyse = examples, analyse
        self._lemmas = {lemma for _, (lemma, _) in examples}

    def readings(self, word: str, attested: Attested) -> list[Reading]:
        """Those whose lemmas are in the word's own case."""
        scores = self._scores(word, attested)
        by_lemma: defaultdict[str, float] = defaultdict(float)
        for (lemma, _), (score, _) in scores.items():
            by_lemma[lemma] += score
        is_capitalised, own_share = has_capital(word[:1]), 1 - LEMMA_SHARE
        return [
            Reading(lemma, tags, score**own_share * by_lemma[lemma] ** LEMMA_SHARE, word, is_exact)
            for (lemma, tags), (score, is_exact) in scores.items()
            if has_capital(lemma[:1]) == is_capitalised
        ]

    def _scores(self, word: str, attested: Attested) -> Scores:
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


class TestingGuesser(Guesser):
    """For rows of inflection."""

    unlisted = UNLISTED_IN_ROWS

    def _scores(self, word: str, attested: Attested) -> Scores:
        if not any(map(str.isalpha, word)) or attested.is_uninflected(word):
            return {}
        given = attested.lemmas_of(word)
        scores = self._analyse(word, given)
        is_short = len(word) < self._least_length

        def is_plausible(lemma: str, tags: str, is_exact: bool) -> bool:
            if given:
                return lemma in given and not (is_short and lemma == word)
            if lemma in self._lemmas:
                return is_exact or self._is_regenerated(word, lemma, tags)
            return is_exact and not is_short

        kept = {
            (lemma, tags): (score, is_exact)
            for (lemma, tags), (score, is_exact) in scores.items()
            if self._suits_case(lemma, tags) and is_plausible(lemma, tags, is_exact)
        }
        of_known, of_new = 0.0, 0.0
        for (lemma, _), (score, _) in kept.items():
            if given or lemma in self._lemmas or lemma in attested:
                of_known += score
            elif not attested.stores:
                of_new += score
        if of_known < MIN_OF_KNOWN and of_new < MIN_OF_NEW:
            return {}
        return self._favouring(kept, scores, word, attested)

    def _suits_case(self, lemma: str, tags: str) -> bool:
        """A German word in small letters is no noun."""
        in_case = self._cases[part_of_speech(tags)]
        return in_case[has_capital(lemma)] >= MIN_CASE_SHARE * in_case.total()

    def _is_regenerated(self, word: str, lemma: str, tags: str) -> bool:
        """Whether the word is likely to be in that cell of the lemma's table."""
        _, scores = self._inflector.scored(self._inflector.canonical_input((lemma, tags)))
        return scores.get(word, 0) >= MIN_REGENERATED

    @cached_property
    def _inflector(self) -> QuickInflector:
        return QuickInflector().fit([(analysis, form) for form, analysis in self._examples])

    @cached_property
    def _least_length(self) -> int:
        """Of a form, but for the shortest few. `dem` is no form of a new verb."""
        lengths = sorted(map(len, {form for form, _ in self._examples}))
        return lengths[int(SHORT_SHARE * len(lengths))]

    @cached_property
    def _cases(self) -> dict[str, Counter[bool]]:
        """For each part of speech, how many forms have a capital, and how many have none."""
        cases: defaultdict[str, Counter[bool]] = defaultdict(Counter)
        for _, (lemma, tags) in self._examples:
            cases[part_of_speech(tags)][has_capital(lemma)] += 1
        return cases
