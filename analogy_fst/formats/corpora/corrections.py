"""A file of examples with some answers corrected, and every other byte as it was.

A correction is written `127: Räumn → Räumen`: a line, the answer that it has, and the one that it
should have. The answer is replaced where it stands in the line. The file is then read again, so
that no layout needs a writer of its own, and no replacement is kept unless it gives the right row.
"""

import json
import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from analogy_fst.base.errors import InputError
from analogy_fst.formats.corpora.editing import Edited, plain
from analogy_fst.formats.corpora.example_formats import ExampleFormat
from analogy_fst.formats.text.source import Source

ARROW = " → "
_CORRECTION = re.compile(rf"([0-9]{{1,12}}): (.+?){ARROW}(.+)")


class Correction(NamedTuple):
    """An answer of several cells has a space between them. `place` is for a message."""

    line: int
    old: str
    new: str
    place: str | None = None

    def __str__(self) -> str:
        return f"{self.line}: {self.old}{ARROW}{self.new}"

    @classmethod
    def parse(cls, text: str, place: str | None = None) -> "Correction":
        """The inverse of `str`."""
        if (found := _CORRECTION.fullmatch(text)) is None:
            cause = f"{text!r} is no correction, such as '127: Räumn{ARROW}Räumen'"
            raise InputError(f"{place}: {cause}" if place else cause)
        return cls(int(found[1]), found[2], found[3].strip(), place)

    def refusal(self, cause: str) -> InputError:
        """The error for one that cannot be made."""
        return InputError(f"{self.place}: {cause}" if self.place else cause)


def corrected(source: Source, kind: ExampleFormat, corrections: Iterable[Correction]) -> bytes:
    """The whole content. If any correction cannot be made, that is an error."""
    file = Edited(source, kind)
    content, rows, lines = source.read_bytes(), file.rows, file.lines
    pending: dict[int, tuple[Correction, Iterator[str]]] = {}
    for one in corrections:
        if one.line in pending:
            raise one.refusal(f"line {one.line} has two corrections; keep only one")
        old, new = (_cells(text, kind) for text in (one.old, one.new))
        own = rows.get(one.line, [])
        place = next((at for at, row in enumerate(own) if _answer(row, kind) == old), None)
        if place is None:
            cause = f"{source.name}:{one.line} has no answer {one.old!r}; the file may have changed"
            raise one.refusal(cause)
        if len(new) != len(old):
            raise one.refusal(f"{one.new!r} needs a lemma and tags, with a space between them")
        changed = dict(zip(kind.output_places, new, strict=True))
        own[place] = tuple(changed.get(at, cell) for at, cell in enumerate(own[place]))
        line = lines[one.line - 1] if one.line <= len(lines) else ""
        pending[one.line] = one, filter(file.can_hold, _attempts(line, old, new))
    while pending:
        for number, (one, attempts) in pending.items():
            if (attempt := next(attempts, None)) is None:
                cause = f"{one.new!r} cannot be written there as it is; change that line by hand"
                raise one.refusal(f"{source.name}:{number}: {cause}")
            lines[number - 1] = attempt
        content = file.encoded(lines)
        found = file.rows_of(content)
        pending = {at: one for at, one in pending.items() if found.get(at) != rows[at]}
    return content


def _cells(answer: str, kind: ExampleFormat) -> list[str]:
    return plain(answer).rsplit(" ", len(kind.output_places) - 1)


def _answer(row: Sequence[str | None], kind: ExampleFormat) -> list[str | None]:
    return [row[place] for place in kind.output_places] if row else []


def _attempts(line: str, old: list[str], new: list[str]) -> Iterator[str]:
    """The line with each changed cell replaced, in each place and spelling that it may have."""
    changed = [pair for pair in zip(old, new, strict=True) if pair[0] != pair[1]]
    for edits in product(*(list(_edits(line, *pair)) for pair in changed)):
        attempt = line
        for start, end, text in sorted(edits, reverse=True):
            attempt = attempt[:start] + text + attempt[end:]
        yield attempt


def _edits(line: str, old: str, new: str) -> Iterator[tuple[int, int, str]]:
    """Later places first, as an answer seldom comes before its input."""
    for sought, written in dict.fromkeys(zip(_spellings(old), _spellings(new), strict=True)):
        for found in reversed(list(re.finditer(f"(?={re.escape(sought)})", line))):
            yield found.start(), found.start() + len(sought), written


def _spellings(cell: str) -> Iterator[str]:
    """Phones may have tabs or nothing between them, and a treebank's features have bars."""
    for form in cell, unicodedata.normalize("NFD", cell):
        yield from (form, form.replace(" ", "\t"), form.replace(" ", ""), json.dumps(form)[1:-1])
        yield form[:1].upper() + form[1:]
        yield form.replace(";", "\t_\t", 1).replace(";", "|")
