"""Counting the words of running text, a stretch at a time, so that workers can share it."""

from collections import Counter
from collections.abc import Callable
from functools import cache
from itertools import compress, islice
from operator import not_
from typing import NamedTuple

from analogy_fst.base import limits
from analogy_fst.base.arguments import option
from analogy_fst.base.plurals import counted
from analogy_fst.formats.corpora.concordance import STARTS_SENTENCE, Stretch, stretch_of
from analogy_fst.formats.corpora.running_text import (
    APOSTROPHES,
    TextRules,
    is_unspaced_character,
    segmenter,
    visible,
    whole_lines,
    words_in,
)
from analogy_fst.formats.text.sampling import mostly
from analogy_fst.formats.text.source import QUOTED_LENGTH, Lines, Source

#: The symbols in a stretch, and in all that are held in memory before they are cut into words.
STRETCH_LENGTH, MAX_WAITING_LENGTH = 500_000, 32_000_000
#: So many of the lines before a stretch show whether it begins inside a sentence.
_LEADING_LINES = 8


class _Uncut(NamedTuple):
    """Consecutive lines of a file, and the last few before them."""

    before: list[str]
    lines: list[str]


class _Origin(NamedTuple):
    """A file's name, the numbers of some of its lines, and how its words are normalised."""

    file: str
    numbers: list[int]
    spelled: Callable[[str], str]


class _Cut(NamedTuple):
    """A stretch, and how often each of its words occurs: inside a sentence, and first in one."""

    stretch: Stretch
    inside: Counter[int]
    at_start: Counter[int]


class _Cutter:
    """A worker that is sent one makes it again from the rules."""

    def __init__(self, rules: TextRules) -> None:
        self._rules, self._segments = rules, segmenter(rules.accepts, rules.word_signs)

    def __reduce__(self) -> tuple[type["_Cutter"], tuple[TextRules]]:
        return _Cutter, (self._rules,)

    def __call__(self, uncut: _Uncut) -> _Cut:
        lines = enumerate(map(visible, uncut.before + uncut.lines), -len(uncut.before))
        found = words_in(lines, self._segments, self._rules.keeps_numbers)
        stretch = stretch_of([one for one in found if one[2] >= 0], uncut.lines)
        are_first = [mark & STARTS_SENTENCE for mark in stretch.marks]
        inside = Counter(compress(stretch.tokens, map(not_, are_first)))
        return _Cut(stretch, inside, Counter(compress(stretch.tokens, are_first)))


class TextCounter:
    """Counts the words of one text or several, normalised. Addresses are left out."""

    def __init__(self, rules: TextRules) -> None:
        self._rules = rules
        curly, straight = map("".join(rules.spellings()).count, "’'")
        self._apostrophe = "’" if curly > straight else "'"
        self._cutter = _Cutter(rules)
        self._waiting: list[tuple[_Origin, _Uncut]] = []
        self._waiting_length = 0
        self._inside: Counter[str] = Counter()
        self._at_start: Counter[str] = Counter()

    def add(self, source: Source, lines: Lines) -> None:
        """Count these lines of the source."""
        clean = source.options.cleaner()
        alike = dict.fromkeys(map(ord, APOSTROPHES), self._apostrophe)
        spelled = cache(lambda word: clean(word).translate(alike))
        length, uncut = STRETCH_LENGTH, _Uncut([], [])
        for number, line in whole_lines(source, lines):
            if length >= STRETCH_LENGTH:
                if self._waiting_length >= MAX_WAITING_LENGTH:
                    self._count_waiting()
                origin = _Origin(source.name, [], spelled)
                length, uncut = 0, _Uncut((uncut.before + uncut.lines)[-_LEADING_LINES:], [])
                self._waiting.append((origin, uncut))
            origin.numbers.append(number)
            uncut.lines.append(line)
            length += len(line) + 1
            self._waiting_length += len(line) + 1
        source.finish()

    def _count_waiting(self) -> None:
        is_long = self._waiting_length > 2 * STRETCH_LENGTH
        mapped = self._rules.spread if is_long else map
        cuts = mapped(self._cutter, [uncut for _, uncut in self._waiting])
        for (origin, uncut), (stretch, inside, at_start) in zip(self._waiting, cuts, strict=True):
            words = list(map(origin.spelled, stretch.written))
            for number, count in at_start.items():
                self._at_start[words[number]] += count
            for number, count in inside.items():
                self._inside[words[number]] += count
            if (concordance := self._rules.concordance) is not None:
                lines = list(map(visible, uncut.lines))
                concordance.extend(stretch, words, origin.file, origin.numbers, lines)
        self._waiting, self._waiting_length = [], 0

    def counts(self, source: Source, read_as: str = "read as") -> Counter[str]:
        """How often each word occurs. A note on the source says that it was read so.

        A capital that only starts a sentence is folded, unless the word is known with it or the
        text has it inside sentences more often with the capital than without.
        """
        self._count_waiting()
        clean, inside, counts = source.options.cleaner(), self._inside.copy(), self._inside.copy()
        for word, count in self._inside.items():
            if self._apostrophe in word:  # A possessive shows the case of its name.
                inside[word.partition(self._apostrophe)[0]] += count
        for word, count in self._at_start.items():
            folded = clean(word.lower()) if word[1:] == word[1:].lower() else word
            keeps_capital = self._rules.is_known(word) or inside[word] > inside[folded]
            counts[word if keeps_capital else folded] += count
            if self._rules.concordance is not None and not keeps_capital and folded != word:
                self._rules.concordance.counted_as[word] = folded
        if overlong := [word for word in counts if len(word) > limits.MAX_TERM_LENGTH]:
            limit = f"the limit of {limits.MAX_TERM_LENGTH:,} symbols"
            source.note(f"left out {counted(len(overlong), 'word')} longer than {limit}")
            for word in overlong:
                del counts[word]
        if mostly(is_unspaced_character, list(counts)):
            source.note("this text is cut into single characters; put spaces between its words")
        if source.options.input_format is None:
            shown = "".join(f", such as {word[:QUOTED_LENGTH]!r}" for word in islice(counts, 1))
            whole = (
                "tsv or csv takes whole cells"
                if source.options.columns
                else "lines takes whole lines"
            )
            source.note(
                f"{read_as} running text of {counts.total():,} words, {len(counts):,} of them "
                f"different{shown}; {option('input_format')} {whole}"
            )
        return counts
