"""The words of a text in their order, with how each is set, and a few of its lines."""

import re
from array import array
from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

#: Maximum number of lines that are kept for a word, and of symbols shown on each side of it.
MAX_CONTEXTS, CONTEXT_WIDTH = 3, 60
#: Bits of a token's mark. The lower ones have its `Setting`. A passage is a paragraph or a cell.
STARTS_SENTENCE, STARTS_PASSAGE = 4, 8
SETTING_BITS = 3


class Setting(IntEnum):
    """What stands between the spaces around a word."""

    PLAIN = 0
    #: A path, an option, a tag, a call or a variable; or part of a word that a line's end has cut.
    CODE = 1
    HYPHENATED = 2
    #: The word alone between quotation marks.
    QUOTED = 3


_CHUNK = re.compile(r"[^\s|│]+")
_SETTINGS = {
    Setting.CODE: re.compile(
        r"\w[_/\\@:.+*#&%~^]\w|[=<>{}$\\`]|\w\(\d?\)|\w/|(?<![\w-])(?:[/&]|\.(?<!\.\.)|--?)\w"
        r"|\d[^\W\d]|[^\W\d]\d|\w-$"
    ),
    Setting.HYPHENATED: re.compile(r"\w-\w"),
    Setting.QUOTED: re.compile(r"[\"'«»“„‘]\w+[\"'«»”“’]"),
}
_HAS_A_SETTING = re.compile("|".join(pattern.pattern for pattern in _SETTINGS.values()))


def set_apart(line: str) -> Iterator[tuple[int, int, Setting]]:
    """The start, the end and the setting of each stretch of a line that is not plain.

    >>> [setting.name for _, _, setting in set_apart('Run "make" in /usr/src, by e-mail.')]
    ['QUOTED', 'CODE', 'HYPHENATED']
    """
    for chunk in _CHUNK.finditer(line) if _HAS_A_SETTING.search(line) else ():
        if not chunk[0].isalpha():
            found = (one for one, pattern in _SETTINGS.items() if pattern.search(chunk[0]))
            if (setting := next(found, None)) is not None:
                yield *chunk.span(), setting


class Context(NamedTuple):
    """A place where a text has a word.

    Attributes:
        file: As it was named.
        line: Counted from 1.
        text: The part of the line around the word.
        word: As it stands there.
    """

    file: str
    line: int
    text: str
    word: str


#: A word as it is written, its mark, the number of its line, and where it starts there.
Occurrence = tuple[str, int, int, int]


class Stretch(NamedTuple):
    """The words of some lines, which are numbered from 0.

    Attributes:
        written: The different words, which the tokens number.
        tokens, marks: As in a `Concordance`.
        places: For each word, its line and start in the first few different lines that have it.
    """

    written: list[str]
    tokens: "array[int]"
    marks: "array[int]"
    places: list[list[tuple[int, int]]]


def stretch_of(occurrences: Sequence[Occurrence], lines: Sequence[str]) -> Stretch:
    """From all those in the lines."""
    places: dict[str, list[tuple[int, int]]] = {}
    for word, _, line, start in occurrences:
        if (own := places.get(word)) is None:
            places[word] = [(line, start)]
        elif len(own) < MAX_CONTEXTS and all(lines[line] != lines[other] for other, _ in own):
            own.append((line, start))
    numbers = {word: number for number, word in enumerate(places)}
    tokens = array("I", [numbers[one[0]] for one in occurrences])
    marks = array("B", [one[1] for one in occurrences])
    return Stretch(list(places), tokens, marks, list(places.values()))


class Token(NamedTuple):
    """A word as it stands in a line, from the place `start`."""

    written: str
    line_number: int
    line: str
    start: int


class Concordance:
    """Of one text or several. It is false while it has no token.

    Attributes:
        numbers: A number for each normalised word, in its own case.
        tokens: Those numbers, in the text's order.
        marks: One for each token.
        counted_as: What a word at the start of a sentence is counted as, if it loses its capital.
    """

    def __init__(self) -> None:
        self.numbers: dict[str, int] = {}
        self.tokens, self.marks = array("I"), array("B")
        self.counted_as: dict[str, str] = {}
        self._places: list[list[tuple[str, Token]]] = []

    def __bool__(self) -> bool:
        return bool(self.tokens)

    def extend(
        self,
        stretch: Stretch,
        words: Sequence[str],
        file: str,
        line_numbers: Sequence[int],
        lines: Sequence[str],
    ) -> None:
        """The text's next stretch, with its words normalised and its lines numbered."""
        numbers = [self.numbers.setdefault(word, len(self.numbers)) for word in words]
        self.tokens.extend(map(numbers.__getitem__, stretch.tokens))
        self.marks += stretch.marks
        self._places += [[] for _ in range(len(self.numbers) - len(self._places))]
        for number, written, more in zip(numbers, stretch.written, stretch.places, strict=True):
            places = self._places[number]
            for at, start in more if len(places) < MAX_CONTEXTS else ():
                token = Token(written, line_numbers[at], lines[at], start)
                if len(places) < MAX_CONTEXTS and all(token.line != one.line for _, one in places):
                    places.append((file, token))

    def unfolded(self) -> dict[str, str]:
        """The words that are counted in small letters but never so written, as they are written."""
        return {low: word for word, low in self.counted_as.items() if low not in self.numbers}

    def contexts(self, words: Sequence[str]) -> tuple[Context, ...]:
        """A few lines, taken in turn from each of these words, as they are counted."""
        first = (word[:1].upper() + word[1:] for word in words)
        written = [*words, *(word for word in first if word in self.counted_as)]
        places = [self._places[self.numbers[word]] for word in written if word in self.numbers]
        in_turn = (own[turn] for turn in range(MAX_CONTEXTS) for own in places if turn < len(own))
        lines: dict[tuple[str, int], Context] = {}
        for file, token in in_turn:
            if len(lines) < MAX_CONTEXTS and (file, token.line_number) not in lines:
                context = Context(file, token.line_number, _excerpt(token), token.written)
                lines[file, token.line_number] = context
        return tuple(lines.values())


def _excerpt(token: Token) -> str:
    """Whole words, with an ellipsis where the line goes on."""
    end = token.start + len(token.written)
    before = token.line[max(token.start - CONTEXT_WIDTH, 0) : token.start]
    after = token.line[end : end + CONTEXT_WIDTH]
    if token.line[: token.start - len(before)][-CONTEXT_WIDTH:].strip():
        before = "… " + before.split(" ", 1)[-1]
    if token.line[end + len(after) :][:CONTEXT_WIDTH].strip():
        after = after.rsplit(" ", 1)[0] + " …"
    return " ".join((before + token.written + after).split())
