"""New entries for a pronunciation dictionary, in its own layout.

The layout is found by analogy with the file's lines. Each is cut into its word, its phones and its
numbers, and what is most often left around those is the model. What is written is then read again,
so that no entry is kept unless it gives the right row.
"""

import re
import statistics
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.formats.corpora import dictionaries
from analogy_fst.formats.corpora.editing import Edited
from analogy_fst.formats.corpora.example_formats import PRONUNCIATIONS
from analogy_fst.formats.text.source import Source
from analogy_fst.stats import even_sample

#: Pronunciations with their scores, best first.
Variants = Sequence[tuple[str, float]]

#: Number of lines that are compared.
SAMPLE = 2_000
#: A layout with numbers is taken if this share of the lines have it. An aligner's may have none.
MIN_NUMBERED = 0.1
#: A file is in an order if this share of its words are not before the one above.
MIN_IN_ORDER = 0.98
#: New words are put in capitals if more than this share of the file's are.
MIN_IN_CAPITALS = 0.99
#: The lowest probability that is written. The Montreal Forced Aligner takes none below it.
MIN_PROBABILITY = 0.01

# They stand for the parts of an entry in its model. No text file has them.
_WORD, _PHONES, _NUMBER = "\ud800", "\ud801", "\ud802"
_PARTS = re.compile(f"[{_WORD}{_PHONES}{_NUMBER}]")
_A_NUMBER = re.compile(r"[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_VARIANT_NUMBER = re.compile(rf"(?<={_WORD})\(([0-9]+)\)")
_ORDERS: tuple[Callable[[str], str], ...] = (str, str.lower, str.upper)


class DictionaryLayout(NamedTuple):
    """By default, a tab between the word and its phones.

    Attributes:
        model: A line, with a mark for each of its parts.
        numbers: The usual value of each number. None for the pronunciation's own probability.
        second_variant: The number in brackets after a word's second entry, if the file has any.
    """

    model: str = f"{_WORD}\t{_PHONES}\n"
    between_phones: str = " "
    numbers: tuple[str | None, ...] = ()
    second_variant: int | None = None
    is_in_capitals: bool = False

    def headword(self, word: str) -> str:
        """As the file would have it, though the learner may ignore case."""
        return word.upper() if self.is_in_capitals else word

    def can_hold(self, word: str) -> bool:
        """Whether the word has nothing that would end it, or hide it, there."""
        after = self.model.partition(_WORD)[2][:1]
        is_other = dictionaries.is_comment(f"{word} ") or dictionaries.headword(word) != word
        return not (is_other or after in word or "\t" in word or "\n" in word)

    def entries(self, word: str, variants: Variants) -> Iterator[str]:
        """A probability is relative to the best variant's, as Kaldi and the aligner want it."""
        best = max((score for _, score in variants), default=0) or 1
        for place, (phones, score) in enumerate(variants):
            is_numbered = place and self.second_variant is not None
            number = f"({(self.second_variant or 0) + place - 1})" if is_numbered else ""
            probability = str(max(round(score / best, 2), MIN_PROBABILITY)) if place else "1.0"
            numbers = (one or probability for one in self.numbers)
            yield self._line(
                self.headword(word) + number, phones.replace(" ", self.between_phones), numbers
            )

    def _line(self, word: str, phones: str, numbers: Iterator[str]) -> str:
        parts = {_WORD: word, _PHONES: phones}
        return _PARTS.sub(lambda mark: parts.get(mark[0]) or next(numbers), self.model)


class DictionaryFile:
    """A dictionary whose content can be read whole, with its `layout`."""

    def __init__(self, source: Source) -> None:
        self._file = Edited(source, PRONUNCIATIONS)
        self._words = {line: str(rows[0][0]) for line, rows in self._file.rows.items() if rows[0]}
        # Without any entries, reading it as examples will say what is wrong.
        self.layout = self._found_layout() if self._words else DictionaryLayout()

    def _found_layout(self) -> DictionaryLayout:
        found: defaultdict[tuple[str, str], list[list[str]]] = defaultdict(list)
        variant_numbers, lines = [], self._file.lines
        sample = even_sample([line for line in self._words if line <= len(lines)], SAMPLE)
        for line in sample:
            word, phones = map(str, self._file.rows[line][0])
            if " " in phones and (cut := _cut(lines[line - 1].lstrip("\ufeff"), word, phones)):
                model, between = _VARIANT_NUMBER.sub("", cut[0]), cut[1]
                found[_A_NUMBER.sub(_NUMBER, model), between].append(_A_NUMBER.findall(model))
        for line, word in self._words.items():
            text = lines[line - 1] if line <= len(lines) else ""
            variant_numbers += _VARIANT_NUMBER.findall(text.replace(word, _WORD, 1))
        total = sum(map(len, found.values()))

        def merit(key: tuple[str, str]) -> tuple[bool, int]:
            return _NUMBER in key[0] and len(found[key]) >= MIN_NUMBERED * total, len(found[key])

        best = max(found, key=merit, default=None)
        # Letters that differ from line to line, such as a part of speech, cannot be made up.
        if best is None or (any(map(str.isalpha, best[0])) and len(found[best]) < total - 1):
            raise self._refusal("its lines have no one layout of just words, phones and numbers")
        model = best[0] if best[0].endswith(("\n", "\r")) else best[0] + "\n"
        second = min(map(int, variant_numbers), default=None)
        cases = Counter(
            word.isupper() for word in self._words.values() if word.lower() != word.upper()
        )
        is_in_capitals = cases[True] > MIN_IN_CAPITALS * cases.total()
        return DictionaryLayout(model, best[1], tuple(_usual(found[best])), second, is_in_capitals)

    def _refusal(self, cause: str) -> InputError:
        remedy = f"{option('format', 'tsv')} writes the new entries alone"
        return InputError(self._file.source.at(None, f"{cause}; {remedy}"))

    def can_hold(self, word: str, variants: Variants) -> bool:
        """Whether the file's encoding can hold entries that its layout can."""
        return self._file.can_hold("".join(self.layout.entries(word, variants)))

    def merged(self, new: Mapping[str, Variants]) -> bytes:
        """The content with these words: each in its place if the file is in order, or else last."""
        new = {self.layout.headword(word): variants for word, variants in new.items()}
        numbers, words = list(self._words), list(self._words.values())
        order, lines = _order_of(words), list(self._file.lines)
        before: defaultdict[int, list[str]] = defaultdict(list)
        for word in sorted(new, key=order or str):
            place = bisect_right(words, order(word), key=order) if order else len(words)
            line = numbers[place] - 1 if place < len(words) else numbers[-1]
            before[line] += self.layout.entries(word, new[word])
        if numbers[-1] in before and not lines[numbers[-1] - 1].endswith(("\n", "\r")):
            lines[numbers[-1] - 1] += self.layout.model[len(self.layout.model.rstrip("\r\n")) :]
        mark = "\ufeff" * lines[0].startswith("\ufeff")
        lines[0] = lines[0].removeprefix(mark)
        joined = (text for at, own in enumerate([*lines, ""]) for text in (*before[at], own))
        content = self._file.encoded([mark, *joined])
        self._check(content, new)
        return content

    def _check(self, content: bytes, new: Mapping[str, Variants]) -> None:
        old, now = (
            Counter((row[0], str(row[1]).replace(" ", "")) for own in rows for row in own if row)
            for rows in (self._file.rows.values(), self._file.rows_of(content).values())
        )
        wanted = old + Counter((word, one.replace(" ", "")) for word in new for one, _ in new[word])
        for word, _ in (wanted - now) + (now - wanted):
            raise self._refusal(f"{word!r} would not be read back as it is written")


def _cut(line: str, word: str, phones: str) -> tuple[str, str] | None:
    """The line with marks for the word and its phones, and what stands between two phones."""
    for between in " ", "\t", "":
        before, found, after = line.rpartition(phones.replace(" ", between))
        if found and word in before + after:
            return (before + _PHONES + after).replace(word, _WORD, 1), between
    return None


def _usual(rows: list[list[str]]) -> Iterator[str | None]:
    """The first is a probability, unless it is a count. The others get their medians."""
    for place, column in enumerate(zip(*rows, strict=True)):
        is_probability = place == 0 and all(float(one) <= 1 for one in column)
        median = statistics.median_low([(float(one), one) for one in column])[1]
        yield None if is_probability else median


def _order_of(words: Sequence[str]) -> Callable[[str], str] | None:
    """The key by which nearly all are sorted, if there is one."""

    def in_order(key: Callable[[str], str]) -> int:
        return sum(first <= second for first, second in pairwise(map(key, words)))

    best = max(_ORDERS, key=in_order)
    return best if in_order(best) >= MIN_IN_ORDER * (len(words) - 1) else None
