"""The words of a text or a list, spelled as a lexicon would have them, and those that it lacks."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from analogy_fst.formats.corpora.running_text import TextRules
from analogy_fst.formats.corpora.wordlists import read_corpora, read_words
from analogy_fst.formats.text.source import Source, line_too_long
from analogy_fst.learning.pronounce.index import PronounceIndex
from analogy_fst.learning.pronounce.spelling import known_spelling

_MARKER = re.compile(r"<[\w-]+>|\[[\w-]+\]|\{[\w-]+\}")
#: Signs that stand around a word of a phrase.
_AROUND = '.,:;!?…"“”«»()'


class CountedWord(NamedTuple):
    """A word, its place among those of its file, and how often it occurs there."""

    line: int
    word: str
    occurrences: int | float


class _BesideLexicon(TextRules):
    """A token keeps its signs if the lexicon has it only so, or if it is a transcript's marker."""

    keeps_numbers = True
    word_signs = "<>[]{}"

    def __init__(self, index: PronounceIndex) -> None:
        super().__init__(is_corpus=True)
        self._index = index
        self.accepts = lambda word: bool(known_spelling(index, word) or _MARKER.fullmatch(word))

    def spellings(self) -> Iterable[str]:
        return map(str, self._index.outputs_of)

    def is_known(self, word: str) -> bool:
        return word in self._index.outputs_of


def counted_words(
    source: Source | Iterable[Source], index: PronounceIndex, *, missing: bool
) -> list[CountedWord]:
    """Each once, or only the `missing`. The commonest come first, and numbers last.

    A word is not missing if the lexicon has it in another case, or with another apostrophe.
    """
    counts: dict[str, float] = {}
    for entry, count in _entries(source, _BesideLexicon(index)):
        for word in _words_of(entry, index):
            if (known := known_spelling(index, word)) is None or not missing:
                spelled = known or index.habits.as_entry(word)
                counts[spelled] = counts.get(spelled, 0) + (1 if count is None else count)
    words = sorted(counts, key=lambda word: (not any(map(str.isalpha, word)), -counts[word]))
    return [
        CountedWord(place, word, int(counts[word]) if counts[word] % 1 == 0 else counts[word])
        for place, word in enumerate(words, 1)
    ]


def _entries(
    source: Source | Iterable[Source], rules: TextRules
) -> Iterator[tuple[str, float | None]]:
    """Those of one file or of several, with any counts."""
    if not isinstance(source, Source):
        yield from read_corpora(source, rules).items()
        return
    for line, entry, count in read_words(source, rules):
        if entry is None:
            source.reject(line, line_too_long())
        else:
            yield entry, count


def _words_of(entry: str, index: PronounceIndex) -> list[str]:
    """A list's phrase is one word only if the lexicon has it, or has many phrases."""
    if " " not in entry or index.habits.is_usual(" ") or known_spelling(index, entry):
        return [entry]
    words = (one if known_spelling(index, one) else one.strip(_AROUND) for one in entry.split())
    return list(filter(None, words))
