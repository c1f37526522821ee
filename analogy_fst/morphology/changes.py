"""What changes from one form of a word to another: how it is derived, and how it is applied.

`singen` and `gesungen` share the stem `s…ngen`. What each has around it is a frame, and the two
frames are the change: `*i* → ge*u*`. The same change takes `trinken` to `getrunken`.

>>> aligned("singen", "gesungen").change.pattern, aligned("singen", "gesungen").apply("trinken")
('*i* → ge*u*', 'getrunken')
"""

from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Postfix, Prefix

from analogy_fst import kernel
from analogy_fst.morphology.frames import Frame, Pair, Stem
from analogy_fst.stats.ngrams import EDGE

# A stem gains `match` for each symbol, and `anchor` if it begins both words. It loses `gap` for
# each change inside it, and `gap_symbol` for each symbol of that change. So one letter is worth a
# step over one replaced letter, as in an Arabic root, but not a step over a whole affix.
_SCORES = kernel.StemScores(match=10, anchor=4, gap=5, gap_symbol=2)
_CACHED_PAIRS = 1 << 15


class Change(NamedTuple):
    """The frame that a stem has before the change, and the frame that it has afterwards."""

    source: Frame
    result: Frame

    @classmethod
    def at_edges(cls, beginning: Pair, ending: Pair) -> "Change":
        """The change that replaces a prefix and a suffix. Each pair is the old one and the new."""
        return cls(Frame((beginning[0], ending[0])), Frame((beginning[1], ending[1])))

    @property
    def beginning(self) -> Pair:
        """The old prefix and the new."""
        return self.source[0], self.result[0]

    @property
    def inside(self) -> tuple[Pair, ...]:
        """The old piece and the new at each break in the stem."""
        return tuple(zip(self.source[1:-1], self.result[1:-1], strict=True))

    @property
    def ending(self) -> Pair:
        """The old suffix and the new."""
        return self.source[-1], self.result[-1]

    @property
    def edges(self) -> "Change":
        """The change without what it does inside the stem. Words that share this inflect alike."""
        return self if len(self.source) == 2 else self.at_edges(self.beginning, self.ending)

    @property
    def inverse(self) -> "Change":
        """The change that undoes it."""
        return Change(self.result, self.source)

    @property
    def removed(self) -> str:
        """All that it takes away, as one string with a mark where the stem begins."""
        return self.source[0] + EDGE + "".join(self.source[1:])

    @property
    def added(self) -> str:
        """All that it adds, in the same form."""
        return self.result[0] + EDGE + "".join(self.result[1:])

    @property
    def pattern(self) -> str:
        """Such as `*y → *ies`, where a star stands for the stem or a part of it."""
        return f"{self.source.pattern} → {self.result.pattern}"

    @property
    def is_prefixing(self) -> bool:
        """Whether it changes the beginning of a word and leaves the end as it is."""
        return self.source[0] != self.result[0] and self.source[-1] == self.result[-1]

    def in_context(self, stem: str, size: int) -> "Change":
        """The change with `size` symbols of the stem taken into both frames, next to the affix.

        >>> aligned("day", "days").change.in_context("day", 2).pattern
        '*ay → *ays'
        """
        if self.is_prefixing:
            return Change(*(frame.with_piece(0, frame.before + stem[:size]) for frame in self))
        context = stem[max(len(stem) - size, 0) :]
        return Change(*(frame.with_piece(-1, context + frame.after) for frame in self))

    def apply(
        self, word: str, model: Stem = (), *, from_start: bool = False, force: bool = False
    ) -> str | None:
        """The changed word; None if it lacks the prefix or the suffix that is to be replaced.

        Args:
            model: A stem that undergoes the change, which shows where the changes inside belong.
                Each is made as far from the stem's end as it is there, or else as far from its
                beginning. One that fits neither place is left out, as all are without a model.
            from_start: Try the place that is counted from the beginning first.
            force: Where a change fits neither place, replace whatever stands at the first.
        """
        stem = self.source.trimmed(word)
        if stem is None:
            return None
        if len(model) > 1:
            stem = self._changed_inside(stem, model, from_start, force)
        return self.result[0] + stem + self.result[-1]

    def _changed_inside(self, stem: str, model: Stem, from_start: bool, force: bool) -> str:
        offset = sum(map(len, (*model, *self.source.inside)))
        longer, limit = len(stem) - offset, len(stem)
        for (old, new), part in zip(reversed(self.inside), reversed(model), strict=False):
            offset -= len(old) + len(part)
            both = (offset, offset + longer) if from_start else (offset + longer, offset)
            places = [at for at in both if 0 < at <= limit - len(old)]
            fitting = [at for at in places if stem.startswith(old, at)]
            for at in (fitting or (places if force else []))[:1]:
                stem, limit = stem[:at] + new + stem[at + len(old) :], at
        return stem

    def loosened(self, word: str, *, by_length: bool = False) -> "Change":
        """A like change that fits the word: it replaces only the affix letters that the word has.

        With `by_length` it replaces as long a suffix as this change does, whatever its letters.

        >>> change = aligned("city", "cities").change
        >>> change.loosened("tax").pattern, change.loosened("tax", by_length=True).pattern
        ('* → *ies', '*x → *ies')
        """
        start = Prefix.similarity(word, self.source[0])
        suffix = len(self.source[-1]) if by_length else Postfix.similarity(word, self.source[-1])
        end = max(len(word) - suffix, start)
        return Change(Frame((word[:start], *self.source.inside, word[end:])), self.result)


class Alignment(NamedTuple):
    """Two words as one stem in the two frames of a change.

    Attributes:
        factors: What the two words have in each place, from left to right. A part of the stem is
            the same on both sides. An edge at which nothing changes has no factor.
        kept: The length of the stem.
    """

    change: Change
    stem: Stem
    factors: list[Pair]
    kept: int

    def apply(self, word: str) -> str | None:
        """What the change makes of another word, with these two as the model."""
        return self.change.apply(word, self.stem)

    @property
    def stem_variant(self) -> str:
        """The first word with only the changes inside made: `sungen` for `singen : gesungen`."""
        source, result = self.change
        return Frame((source.before, *result.inside, source.after)).spell(self.stem)

    def around_longest_part(self) -> tuple[Change, str]:
        """The words as affixes around the longest part of their stem: `si* → sa*` around `ng`."""
        if len(self.stem) == 1:
            return self.change, self.stem[0]
        at = self.stem.index(max(self.stem, key=len))
        source, result = (
            Frame(
                (
                    Frame(frame[: at + 1]).spell(self.stem[:at]),
                    Frame(frame[at + 1 :]).spell(self.stem[at + 1 :]),
                )
            )
            for frame in self.change
        )
        return Change(source, result), self.stem[at]


@lru_cache(maxsize=_CACHED_PAIRS)
def aligned(first: str, second: str) -> Alignment:
    """Words that share nothing have an empty stem, and differ in their endings."""
    stretches = kernel.shared_stem(first, second, _SCORES) or [(0, 0, 0)]
    factors: list[Pair] = []
    source, result, stem = [], [], []
    i = j = kept = 0
    for start, other_start, size in stretches:
        source.append(old := first[i:start])
        result.append(new := second[j:other_start])
        stem.append(part := first[start : start + size])
        factors += ((old, new), (part, part)) if factors or old or new else ((part, part),)
        i, j, kept = start + size, other_start + size, kept + size
    old, new = first[i:], second[j:]
    if old or new:
        factors.append((old, new))
    change = Change(Frame((*source, old)), Frame((*result, new)))
    return Alignment(change, tuple(stem), factors, kept)
