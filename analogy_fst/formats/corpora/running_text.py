"""The words of running text, by Unicode's word boundaries (UAX #29)."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, lru_cache
from typing import Any

from analogy_fst.base.errors import LimitError
from analogy_fst.formats.corpora.concordance import (
    STARTS_PASSAGE,
    STARTS_SENTENCE,
    Concordance,
    Occurrence,
    Setting,
    set_apart,
)
from analogy_fst.formats.text.source import Lines, Source, line_too_long

# What may stand between one sentence's last word and the next one's first.
_SENTENCE_BREAK = re.compile(r"[.!?…:¿¡。！？\"“”«»„]")
# What parts the cells of a table that is drawn in text.
_CELL_BREAK = re.compile(r"[|│\t]")
# Trying only after white space keeps a long line without any from taking quadratic time.
_ADDRESS = re.compile(r"(?<!\S)(?:\S+://\S+|\S+@\S+\.\S+)")
_BARE_ADDRESS = re.compile(r"([(<\[\"“„«]*)(.+?)([)>\]\"”“».,;:!?]*)")
_CACHED_TOKENS = 100_000
# Colour codes, soft hyphens, marks of direction, and joiners of words that are no part of them.
_INVISIBLE = re.compile(
    r"\x1b\[[0-9;]*m|[\xad\u061c\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]"
)
# Unicode lets a narrow no-break space join words, for Mongolian. French puts it before `!` and `?`.
_CLINGING_SPACE = re.compile(r"\u202f(?![\u1800-\u18af])")
# A stop between two words, where the space after it is missing.
_RUN_ON = re.compile(r"(?<=[^\W\d_]{2})([.:])(?=[^\W\d_])")
_TWO_WORDS = re.compile(r"[^\W\d_][^\w\s]{0,3}\s+[^\w\s]{0,3}[^\W\d_]")
# Chinese and Japanese are written without spaces, unless a segmenter has put some in.
_UNSPACED = r"[\u3005\u3040-\u30ff\u3400-\u9fff\U00020000-\U0003134f]"
_UNSPACED_SENTENCE = re.compile(f"{_UNSPACED}[。！？]")
_SEGMENTED = re.compile(f"{_UNSPACED} {_UNSPACED}")
_SEGMENT = re.compile(f"({_UNSPACED}+)")
_CUT_WORD = re.compile(r"[^\W\d_][-‐]")
APOSTROPHES = "'’"
#: The signs that a word of any dictionary may have.
_JOINTS = "-." + APOSTROPHES
# The end of a sentence, after its second word or later. Names end in `Inc.` or `D.C.` instead.
_SENTENCE_END = re.compile(r"\s([^\W\d_]+)[.!?…。！？।؟]+[\"'’”»)]*(?:\s|$)")

#: Minimum mean number of words in a line of prose that has no punctuation to show its sentences.
_MIN_WORDS_PER_LINE = 6
#: Otherwise, minimum share of the lines in which a sentence ends.
_MIN_SENTENCE_SHARE = 1 / 3


Spread = Callable[[Callable[[Any], Any], Sequence[Any]], Iterable[Any]]


class TextRules:
    """When a file is cut into words, and how. Subclasses fit the words to a lexicon's.

    Args:
        is_corpus: Any lines of several words are text, and not only sentences.
        whole_lines: No lines are, unless the user says so.
    """

    #: A speller. A word keeps its hyphens, stops and apostrophes if that accepts it only so.
    accepts: Callable[[str], bool] | None = None
    #: Further signs that the speller's words may have.
    word_signs = ""
    #: Whether numbers, and words with digits, are words.
    keeps_numbers = False
    #: If there is one, it is given each word of the text.
    concordance: Concordance | None = None
    #: Like `map`. It may hand the stretches of a long text to workers, with a copy of these rules.
    spread: Spread = map

    def __init__(self, is_corpus: bool = False, whole_lines: bool = False) -> None:
        self.is_corpus = is_corpus
        self._whole_lines = whole_lines

    def is_text(self, sample: list[str], *, has_sentences: bool = False) -> bool:
        """Whether lines that start so are to be cut into words.

        With `has_sentences`, a list of phrases is not, even in a corpus.
        """
        takes_phrases = self.is_corpus and not has_sentences
        is_prose = is_running_text(sample) and (takes_phrases or _has_sentences(sample))
        return is_prose and not self.keeps_lines()

    def keeps_lines(self) -> bool:
        """Whether sentences are entries."""
        return self._whole_lines

    def spellings(self) -> Iterable[str]:
        """Known words or affixes, whose commoner apostrophe the text's words get."""
        return ()

    def is_known(self, word: str) -> bool:
        """Whether the word is known with its capital."""
        return False


def is_running_text(sample: list[str]) -> bool:
    """Whether most of the sample stands in lines of several words that are no rows of a table."""
    in_prose = sum(len(line) for line in sample if _has_several_words(line))
    return 2 * in_prose > sum(map(len, sample))


def _has_several_words(line: str) -> bool:
    has_several = _TWO_WORDS.search(line) or _UNSPACED_SENTENCE.search(line)
    return "\t" not in line.strip() and has_several is not None


def _has_sentences(sample: list[str]) -> bool:
    """Whether lines of several words are prose, and not a list of phrases or names."""
    lines = list(filter(_has_several_words, sample))
    if sum(len(line.split()) for line in lines) >= _MIN_WORDS_PER_LINE * len(lines):
        return True
    return sum(map(_ends_a_sentence, lines)) >= _MIN_SENTENCE_SHARE * len(sample)


def _ends_a_sentence(line: str) -> bool:
    last_words = _SENTENCE_END.findall(line)
    return any(end == end.lower() for end in last_words) or bool(_UNSPACED_SENTENCE.search(line))


def is_unspaced_character(word: str) -> bool:
    """Whether it is one character of Chinese or Japanese."""
    return len(word) == 1 and _SEGMENT.match(word) is not None


def whole_lines(source: Source, lines: Lines) -> Iterator[tuple[int, str]]:
    """A text cannot do without a line, so one that is too long is an error."""
    for number, line in lines:
        if line is None:
            raise LimitError(source.at(number, line_too_long()))
        yield number, line


def visible(line: str) -> str:
    """Without the symbols that are no part of any word, and that show nothing."""
    if line.isascii() and "\x1b" not in line:
        return line
    return _CLINGING_SPACE.sub(" ", _INVISIBLE.sub("", line))


def words_in(
    lines: Iterable[tuple[int, str]], segments: Callable[[str], Iterable[str]], keeps_numbers: bool
) -> Iterator[Occurrence]:
    """Each word of some numbered lines, with what it starts and how it is set."""
    starts, is_cut = STARTS_SENTENCE | STARTS_PASSAGE, False
    for number, line in lines:
        if not line.strip():
            starts = STARTS_SENTENCE | STARTS_PASSAGE
        text = line
        if "@" in line or "://" in line:
            text = _ADDRESS.sub(lambda address: " " * len(address[0]), line)
        stretches, end = list(set_apart(text))[::-1], 0
        for segment in segments(text):
            start, end = end, end + len(segment)
            if segment == " ":
                continue
            is_letters = segment.isalpha()
            if not (is_letters or any(map(str.isalnum, segment))):
                starts |= STARTS_SENTENCE if _SENTENCE_BREAK.search(segment) else 0
                starts |= STARTS_PASSAGE if _CELL_BREAK.search(segment) else 0
            # The word after a number still starts its sentence, whose own number that may be.
            elif is_letters or keeps_numbers or not any(map(str.isdigit, segment)):
                while stretches and stretches[-1][1] <= start:
                    stretches.pop()
                is_apart = stretches and stretches[-1][0] <= start
                setting = stretches[-1][2] if is_apart else Setting.PLAIN
                word = segment if isinstance(segment, _Unit) else segment.strip(APOSTROPHES + "_")
                mark = starts | (Setting.CODE if is_cut else setting)
                yield str(word), mark, number, start + segment.index(word)
                starts, is_cut = 0, False
        is_cut = _CUT_WORD.search(text[-2:]) is not None


#: The signs that join what stands on their two sides.
_INSIDE_TOKENS = frozenset("-‐'’")


def tokenizer(is_known: Callable[[str], bool]) -> Callable[[str], list[str]]:
    """Cuts text without spaces into a treebank's tokens, which together are all of it.

    Signs are tokens, except inside `NATO-hoz`, `2027'de`, `3,5`, an address or an abbreviation.

    >>> tokenizer({"etc."}.__contains__)("(well-known,etc.)...")
    ['(', 'well-known', ',', 'etc.', ')', '...']
    """
    segments = segmenter(None, "")

    @lru_cache(maxsize=_CACHED_TOKENS)
    def tokens(text: str) -> list[str]:
        if text.isalpha() and not _SEGMENT.search(text):
            return [text]
        if _ADDRESS.fullmatch(text) and (address := _BARE_ADDRESS.fullmatch(text)):
            return [*address[1], address[2], *address[3]]
        found: list[str] = []
        for piece in filter(None, segments(text)):
            last = found[-1] if found else ""
            if (
                piece[0].isalnum()
                and found[1:]
                and last in _INSIDE_TOKENS
                and found[-2][-1].isalnum()
            ):
                found[-2:] = [found[-2] + last + piece]
            elif last and _clings(last, piece, is_known):
                found[-1] += piece
            else:
                found.append(piece)
        return found

    return tokens


def _clings(last: str, piece: str, is_known: Callable[[str], bool]) -> bool:
    """A stop does to an initial, to a known abbreviation that is no word, and to other stops."""
    if piece == ".":
        is_letter = last[-1].isupper() or (last[-1].islower() and not is_known(last))
        is_initial = is_letter and last[-2:-1] in ("", ".")
        return not last.strip(".") or is_initial or (is_known(last + piece) and not is_known(last))
    return unicodedata.category(piece[0]) == "Cf" or unicodedata.category(last[-1]) == "Cf"


class _Unit(str):
    """A segment that the speller accepts only with its signs."""


def segmenter(
    accepts: Callable[[str], bool] | None, word_signs: str
) -> Callable[[str], Iterable[str]]:
    """Cuts a line at its word boundaries, but not inside `hocus-pocus`, `'twas` or `etc.`."""
    import regex

    by_unicode = regex.compile(r"\b", regex.WORD | regex.V1).split

    @cache
    def is_word(text: str) -> bool:
        return accepts is not None and any(map(accepts, {text, text.replace("’", "'")}))

    def at_boundaries(text: str) -> Iterator[str]:
        """Unicode would cut the words of segmented Chinese into characters."""
        pieces = _SEGMENT.split(text) if _SEGMENTED.search(text) else [text]
        for place, piece in enumerate(pieces):
            yield from [piece] if place % 2 else by_unicode(piece)

    def split(text: str) -> Iterator[str]:
        """Also inside `garden.Then`, but not inside `D.C.`, `example.com` or `EU:n`."""
        for segment in at_boundaries(text):
            parts = _RUN_ON.split(segment) if "." in segment or ":" in segment else ()
            is_run_on = parts[1:] and (
                all(part.istitle() for part in parts[2::2]) or all(map(is_word, parts[::2]))
            )
            yield from parts if is_run_on else [segment]

    if accepts is None:
        return split

    signs = "".join(sorted({one for one in _JOINTS + word_signs if not one.isalpha()}))
    sign, letter = f"[{regex.escape(signs)}]", r"[\p{L}\p{M}]"
    runs = regex.compile(f"(?<!{letter}|{sign}){letter}*+{sign}(?:{letter}|{sign})*").finditer

    @cache
    def unit_in(run: str) -> str | None:
        """The run, or that without the signs at its edges, if one of its words is no word alone."""
        if all(is_word(one) for one in split(run) if any(map(str.isalpha, one))):
            return None
        bare = run.strip(signs)
        start = run.index(bare)
        return next(
            (
                run[first:last]
                for first in (start, max(start - 1, 0))
                for last in (start + len(bare), start + len(bare) + 1)
                if is_word(run[first:last])
            ),
            None,
        )

    def segments(line: str) -> Iterator[str]:
        done = 0
        for found in runs(line):
            if (unit := unit_in(found[0])) is not None:
                start = found.start() + found[0].index(unit)
                yield from (*split(line[done:start]), _Unit(unit))
                done = start + len(unit)
        yield from split(line[done:])

    return segments
