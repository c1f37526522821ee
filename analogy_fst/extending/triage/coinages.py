"""Strings that are made up and are no words: `hahaha`, and the names of programs and files."""

import math
import re
from collections import Counter
from collections.abc import Mapping

from analogy_fst.stats.ngrams import NGrams

#: The share of other things that say a syllable three times or more, as `hahaha` does.
REPETITION_SHARE = 0.02
#: The share of them that are words of the corpus joined together, as `virtualbox` is. It is lower
#: than the true share, since the language's own compounds look the same.
JOINED_SHARE = 0.005
#: A part of those is drawn by this power of its count. After two, another has this probability.
JOINING_POWER, FURTHER_PART = 0.5, 0.2

_REPETITION = re.compile(r"(.{1,4}?)\1{2,}")
_MIN_REPEATED_LENGTH = 6


def as_repetition(word: str, letters: NGrams) -> float:
    """Its log-probability among other things, if a repeated syllable is most of it."""
    found = max(_REPETITION.finditer(word), key=lambda one: len(one[0]), default=None)
    if found is None or len(found[0]) < max(_MIN_REPEATED_LENGTH, len(word) / 2):
        return -math.inf
    return math.log(REPETITION_SHARE) - letters.cost(word.replace(found[0], found[1]))


class Joinings:
    """Words of a corpus that are drawn one after another, and written as one.

    >>> joinings = Joinings({"file": 9, "of": 25, "test": 4})
    >>> joinings.log_of("testfile") > joinings.log_of("fileoftest") > joinings.log_of("test")
    True
    """

    def __init__(self, counts: Mapping[str, float]) -> None:
        weights: Counter[str] = Counter()
        for word, count in counts.items():
            weights[word.lower()] += count**JOINING_POWER
        scale = FURTHER_PART / (weights.total() or 1)
        #: That of each word as a further part. Their beginnings have 0, and nothing else is there.
        self._shares = {word: scale * weight for word, weight in weights.items()}
        for word in weights:
            beginning = word[:-1]
            while beginning not in self._shares:
                self._shares[beginning], beginning = 0.0, beginning[:-1]

    def log_of(self, written: str) -> float:
        """Its log-probability among other things. With just a first capital, it is a name."""
        # The word may be held backwards.
        if written in (written.capitalize(), written[::-1].capitalize()[::-1]):
            return -math.inf
        word = written.lower()
        of_start = [1.0] + [0.0] * len(word)
        for start, chance in enumerate(of_start):
            for end in range(start + 1, len(word) + (start > 0)) if chance else ():
                if (share := self._shares.get(word[start:end])) is None:
                    break
                of_start[end] += chance * share
        chance = JOINED_SHARE * of_start[-1] * (1 - FURTHER_PART) / FURTHER_PART**2
        return math.log(chance) if chance else -math.inf
