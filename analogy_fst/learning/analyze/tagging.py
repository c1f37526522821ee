"""Analysing the words of a sentence together.

Each word has a few readings: those that the examples give it or its spelling without capitals, or
else guesses. With a treebank for examples, the neighbours' tags choose among them.
"""

from __future__ import annotations

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from functools import lru_cache
from itertools import chain, repeat
from operator import attrgetter

from analogy_fst.base import limits
from analogy_fst.formats.corpora import conllu
from analogy_fst.formats.corpora.universal import NUMBER, PUNCTUATION, SYMBOL, UNKNOWN
from analogy_fst.learning.analyze.from_rows import RowGuesser
from analogy_fst.learning.analyze.guessing import Analyse, Guesser, Reading
from analogy_fst.learning.analyze.index import Analysis
from analogy_fst.learning.analyze.sequences import Sequences
from analogy_fst.learning.attested import NO_WORDS, Attested
from analogy_fst.learning.index import Example
from analogy_fst.morphology.reliability import reliability

#: Maximum number of a word's analyses in the lattice, and the least share of the best one's score.
MAX_ANALYSES, MIN_SHARE = 5, 0.02
#: Without a treebank, the share of capitals that are not the lemma's: at the start, and inside.
USUAL_NEEDLESS_CAPITALS = {True: 0.7, False: 0.05}
#: Beside a new name, a known word with a needless capital is this much likelier than a new one.
KNOWN_GAIN = 3.0
_CACHED_WORDS = 200_000


class Tagger:
    """Without sentences to learn from, each word gets its own likeliest analysis.

    Args:
        examples: Forms with their analyses.
        sentences: Those of a treebank, as examples.
        analyse: Gives the analyses of a new form.
    """

    def __init__(
        self,
        examples: Sequence[Example],
        sentences: Sequence[Sequence[Example]],
        analyse: Analyse,
    ) -> None:
        self._guesser = (Guesser if sentences else RowGuesser)(examples, analyse)
        tokens = Counter(chain.from_iterable(sentences))
        self._counts: defaultdict[str, dict[Analysis, float]] = defaultdict(dict)
        for example in examples:
            form, (lemma, tags) = example
            counts = self._counts[conllu.cased_like(form, lemma)]
            counts[lemma, tags] = counts.get((lemma, tags), 0) + (tokens[example] or 1)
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
            guessed = [self._guessed(form, shares[form], is_first, attested) for form in unknown]
            found += chain.from_iterable(guessed)
            # Without a treebank it may be a noun or a name, though nothing explains it as one.
            if not (guessed[0] or self.sequences or is_first or word.isupper()):
                found = []
        total = sum(one.score for one in found) or 1
        best = sorted(found, key=attrgetter("score"), reverse=True)[:MAX_ANALYSES]
        best = [one for one in best if one.score >= MIN_SHARE * best[0].score]
        if not best:
            spellings = sorted(shares, key=shares.__getitem__, reverse=True)
            lemmas = (lemma for form in spellings for lemma in attested.lemmas_of(form))
            is_lowered = is_first and not attested.may_be_a_name(spellings[0])
            return [_as_it_is(word, next(lemmas, spellings[0] if is_lowered else word))]
        return [one._replace(score=one.score / total) for one in best]

    def _guessed(
        self, word: str, share: float, is_first: bool, attested: Attested
    ) -> list[Reading]:
        if len(word) > limits.MAX_LEARNED_LENGTH:
            return []
        found = self._guesser.readings(word, is_first, attested)
        return found if share == 1 else [one._replace(score=share * one.score) for one in found]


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
            if (is_first or form[0].isupper()) and form[0].isalpha() and tokens[example] == 1:
                seen[is_first].append(not lemma[0].isupper())
    return {
        is_first: reliability(float(sum(each)), len(each), USUAL_NEEDLESS_CAPITALS[is_first])
        for is_first, each in seen.items()
    }
