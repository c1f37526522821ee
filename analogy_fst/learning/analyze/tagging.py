"""Analysing the words of a sentence together.

Each word has a few analyses: those that the examples give it, or else the analyser's. They make a
lattice, which is composed with weighted acceptors for the sequences of bundles and of parts of
speech. The shortest path is the best reading, as in a hidden Markov model (Brants 2000).
"""

from __future__ import annotations

import math
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, cached_property, lru_cache
from heapq import nlargest
from itertools import chain, repeat
from typing import NamedTuple

from analogy_fst.base import limits
from analogy_fst.base.openfst import pynini
from analogy_fst.base.symbols import has_capital
from analogy_fst.formats.corpora import conllu
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.formats.corpora.universal import NUMBER, PUNCTUATION, SYMBOL, UNKNOWN
from analogy_fst.learning.analyze.index import Analysis
from analogy_fst.learning.attested import NO_WORDS, Attested
from analogy_fst.learning.index import Example
from analogy_fst.machines.builder import weight
from analogy_fst.machines.ngram_acceptor import ngram_acceptor
from analogy_fst.morphology.reliability import reliability
from analogy_fst.stats.ngrams import NGrams

#: Analyses, with their tags as written. Each has its probability,
#: and whether a whole proportion supports it.
Scores = Mapping[Analysis, tuple[float, bool]]

#: Maximum number of a word's analyses in the lattice, and the least share of the best one's score.
MAX_ANALYSES, MIN_SHARE = 5, 0.02
#: The order and the weight of the model of bundles, and of the model of parts of speech.
BUNDLE_ORDER, BUNDLE_WEIGHT, PART_ORDER, PART_WEIGHT = 2, 0.45, 3, 0.35
#: The share of an analysis's score that is its lemma's, as the lemma counts most.
LEMMA_SHARE = 0.5
#: Without a treebank, the share of capitals that are not the lemma's: at the start, and inside.
USUAL_NEEDLESS_CAPITALS = {True: 0.7, False: 0.05}
#: Beside a new name, a known word with a needless capital is this much likelier than a new one.
KNOWN_GAIN = 3.0
#: Without one the examples lack the small words. So a lemma needs this probability, by whether it
#: is known; and this share of its part of speech must be in its case.
MIN_LEMMA_SCORES, MIN_CASE_SHARE = {False: 0.6, True: 0.25}, 0.03
#: And a new lemma, and its form, must be as long as the shortest such share of the examples' are.
SHORT_SHARE = 0.03
#: What is left of a lemma's probability if the user's list lacks it, or the language gives others:
#: without a treebank, and with one.
UNLISTED = {False: 0.001, True: 0.1}
#: What is left of the probability that no guess is right, if the language gives a lemma.
NONE_BESIDE_A_LEMMA = 0.05
#: Bundles and parts of speech are numbered from this code point on.
_FIRST_SYMBOL = 0x10000
_CACHED_WORDS = 200_000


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


class Tagger:
    """Without sentences to learn from, each word gets its own likeliest analysis.

    Args:
        examples: Forms with their analyses.
        sentences: Those of a treebank, as examples.
        guess: Gives the analyses of a new form.
    """

    def __init__(
        self,
        examples: Sequence[Example],
        sentences: Sequence[Sequence[Example]],
        guess: Callable[[str], Scores],
    ) -> None:
        self._guess = guess
        tokens = Counter(example for sentence in sentences for example in sentence)
        self._counts: defaultdict[str, dict[Analysis, float]] = defaultdict(dict)
        for example in examples:
            form, (lemma, tags) = example
            counts = self._counts[conllu.cased_like(form, lemma)]
            counts[lemma, tags] = counts.get((lemma, tags), 0) + (tokens[example] or 1)
        self._lemmas = {lemma for _, (lemma, _) in examples}
        self._needless = _needless_capitals(sentences, tokens)
        self.sequences = Sequences(sentences) if sentences else None
        self.readings = lru_cache(_CACHED_WORDS)(self._readings)

    def __contains__(self, form: str) -> bool:
        return form in self._counts or any(one in self._counts for one in _lowered(form))

    def tagged(self, words: Sequence[str], attested: Attested = NO_WORDS) -> list[Reading]:
        """The best reading of each."""
        lattice = list(map(self.readings, words, conllu.sentence_starts(words), repeat(attested)))
        if self.sequences is None or all(len(readings) == 1 for readings in lattice):
            return [readings[0] for readings in lattice]
        return self.sequences.best(lattice)

    def _readings(self, word: str, is_first: bool, attested: Attested = NO_WORDS) -> list[Reading]:
        """Best first."""
        lowered = _lowered(word)
        needless = self._needless[is_first or word.isupper()] * bool(lowered)
        shares = {word: 1 - needless} | dict.fromkeys(lowered, needless)
        found = [
            Reading(*analysis, share * count, form)
            for form, share in shares.items()
            for analysis, count in self._counts.get(form, {}).items()
        ]
        # Inside a sentence, a capital may well make a known word a new name.
        if not found or (word not in self._counts and not is_first):
            scale = sum(one.score for one in found) / needless if found else 1
            found = [one._replace(score=one.score / scale * KNOWN_GAIN) for one in found]
            unknown = [word, *([] if found else lowered[:1])]
            guessed = [list(self._guessed(form, shares[form], attested)) for form in unknown]
            found += chain.from_iterable(guessed)
            # Without a treebank it may be a noun or a name, though nothing explains it as one.
            if not (guessed[0] or self.sequences or is_first or word.isupper()):
                found = []
        total = sum(one.score for one in found) or 1
        best = nlargest(MAX_ANALYSES, found, key=lambda one: one.score)
        best = [one for one in best if one.score >= MIN_SHARE * best[0].score]
        if not best:
            lemmas = (lemma for form in shares for lemma in attested.lemmas_of(form))
            return [_as_it_is(word, next(lemmas, word))]
        return [one._replace(score=one.score / total) for one in best]

    def _guessed(self, word: str, share: float, attested: Attested) -> Iterator[Reading]:
        is_wordlike = any(map(str.isalpha, word)) or (self.sequences and word[0].isdigit())
        if not is_wordlike or len(word) > limits.MAX_LEARNED_LENGTH:
            return
        scores = self._reweighed(word, attested)
        by_lemma: defaultdict[str, float] = defaultdict(float)
        for (lemma, _), (score, _) in scores.items():
            by_lemma[lemma] += score
        is_capitalised = has_capital(word[:1])
        for (lemma, tags), (score, is_exact) in scores.items():
            least = 0 if self.sequences else MIN_LEMMA_SCORES[lemma in self._lemmas]
            if by_lemma[lemma] >= least and has_capital(lemma[:1]) == is_capitalised:
                own = score ** (1 - LEMMA_SHARE) * by_lemma[lemma] ** LEMMA_SHARE
                yield Reading(lemma, tags, share * own, word, is_exact)

    def _reweighed(self, word: str, attested: Attested) -> Scores:
        """The guesses, where nonsense and unlisted lemmas have left their shares to the others."""
        scores = self._guess(word)
        if self.sequences and not attested.stores:
            return scores

        given = attested.lemmas_of(word)

        @cache
        def weight_of(lemma: str) -> float:
            is_listed = not attested.stores or lemma in self._lemmas or lemma in attested
            is_favoured = lemma in given if given else is_listed
            return 1 if is_favoured else UNLISTED[self.sequences is not None]

        kept = {
            (lemma, tags): (score * weight_of(lemma), is_exact)
            for (lemma, tags), (score, is_exact) in scores.items()
            if self.sequences or (self._suits(word, lemma, tags) and (is_exact or lemma in given))
        }
        of_none = max(1 - sum(score for score, _ in scores.values()), 0)
        of_none *= NONE_BESIDE_A_LEMMA if given else 1
        total = sum(score for score, _ in kept.values()) + of_none or 1
        return {one: (score / total, is_exact) for one, (score, is_exact) in kept.items()}

    def _suits(self, word: str, lemma: str, tags: str) -> bool:
        """A German word in small letters is no noun, and `dem` is no form of a new verb."""
        in_case, (least_form, least_lemma) = self._cases[part_of_speech(tags)], self._least_lengths
        is_usual = in_case[has_capital(lemma)] >= MIN_CASE_SHARE * in_case.total()
        is_long = len(word) >= least_form and len(lemma) >= least_lemma
        return is_usual and (is_long or lemma in self._lemmas)

    @cached_property
    def _least_lengths(self) -> tuple[int, int]:
        """Of a form and of a lemma, but for the shortest few."""
        forms, lemmas = (sorted(map(len, words)) for words in (self._counts, self._lemmas))
        return forms[int(SHORT_SHARE * len(forms))], lemmas[int(SHORT_SHARE * len(lemmas))]

    @cached_property
    def _cases(self) -> dict[str, Counter[bool]]:
        """For each part of speech, how many forms have a capital, and how many have none."""
        cases: defaultdict[str, Counter[bool]] = defaultdict(Counter)
        for analyses in self._counts.values():
            for lemma, tags in analyses:
                cases[part_of_speech(tags)][has_capital(lemma)] += 1
        return cases


def _as_it_is(word: str, lemma: str) -> Reading:
    """For a sign, a number, or a word that nothing explains."""
    kinds = {unicodedata.category(symbol)[0] for symbol in word}
    if kinds & {"L", "M"}:
        return Reading(lemma, UNKNOWN, 0, word, is_exact=False)
    return Reading(
        word, NUMBER if "N" in kinds else SYMBOL if "S" in kinds else PUNCTUATION, 1, word
    )


def _lowered(word: str) -> list[str]:
    """Its spellings with fewer capitals. Turkish has a small `ı` for `I`, and an `i` for `İ`."""
    if word == word.lower() or (word[1:] != word[1:].lower() and not word.isupper()):
        return []
    plain, turkish = (word.replace("İ", "i").replace("I", small).lower() for small in "iı")
    spellings = plain, turkish, word[0] + plain[1:], word[0] + turkish[1:]
    return [one for one in dict.fromkeys(spellings) if one != word]


def _needless_capitals(
    sentences: Sequence[Sequence[Example]], tokens: Mapping[Example, int]
) -> dict[bool, float]:
    """The share of rare words with a capital whose lemma has none: at the start, and inside."""
    seen: dict[bool, list[bool]] = {True: [], False: []}
    for sentence in sentences:
        starts = conllu.sentence_starts([form for form, _ in sentence])
        for example, is_first in zip(sentence, starts, strict=True):
            form, (lemma, _) = example
            if tokens[example] == 1 and form[0].isalpha() and (is_first or form[0].isupper()):
                seen[is_first].append(not lemma[0].isupper())
    return {
        is_first: reliability(float(sum(each)), len(each), USUAL_NEEDLESS_CAPITALS[is_first])
        for is_first, each in seen.items()
    }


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
        self._by_bundles, _ = ngram_acceptor(NGrams(written, BUNDLE_ORDER), BUNDLE_WEIGHT)
        self._by_bundles.relabel_pairs(opairs=list(to_part.items())).arcsort("ilabel")
        in_parts = (sentence.translate(to_part) for sentence in written)
        self._by_parts, _ = ngram_acceptor(NGrams(in_parts, PART_ORDER), PART_WEIGHT)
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
            for number, (_, tags, score, *_) in enumerate(readings, 1):
                cost = self._counted_twice.get(tags, 0) - math.log(score or 1)
                arc = pynini.Arc(
                    number, self._labels.get(tags, 0), weight(round(cost, 1)), place + 1
                )
                fst.add_arc(place, arc)
        return pynini.compose(pynini.compose(fst, self._by_bundles), self._by_parts)

    def best(self, lattice: list[list[Reading]]) -> list[Reading]:
        """The readings on the shortest path."""
        chosen = filter(None, pynini.shortestpath(self.weighted(lattice)).paths().ilabels())
        return [readings[number - 1] for readings, number in zip(lattice, chosen, strict=True)]
