"""A file of examples as lines that can be changed, with every other byte kept."""

import io
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace

from analogy_fst.formats.corpora.example_formats import ExampleFormat
from analogy_fst.formats.corpora.examples import ExampleReader
from analogy_fst.formats.text.decoding import Decoder, marked_encoding
from analogy_fst.formats.text.source import Source

_AFTER_A_LINE_END = re.compile(r"(?<=\n)|(?<=\r)(?!\n)")
_KEEPING_BYTES = "surrogateescape"

#: The rows of each line.
Rows = dict[int, list[tuple[str | None, ...]]]


class Edited:
    """The source must not have been read, except whole.

    Attributes:
        lines: With their ends, and any byte order mark.
        rows: Those that the file has now.
    """

    def __init__(self, source: Source, kind: ExampleFormat) -> None:
        content = source.read_bytes()
        self.source, self._kind, self._encoding = source, kind, _encoding_of(content, source)
        self.rows = self.rows_of(content)
        self.lines = _AFTER_A_LINE_END.split(content.decode(self._encoding, _KEEPING_BYTES))

    def rows_of(self, content: bytes) -> Rows:
        """Those that the file would have with this content. Bad ones are left out."""
        options = replace(self.source.options, skip_bad=True, notify=lambda note: None)
        copy, rows = Source(self.source.path, options, stream=io.BytesIO(content)), Rows()
        for line, cells in ExampleReader(copy, self._kind, answered=True).records():
            rows.setdefault(line, []).append(tuple(cell and plain(cell) for cell in cells))
        return rows

    def encoded(self, lines: Iterable[str]) -> bytes:
        """In the file's encoding."""
        return "".join(lines).encode(self._encoding, _KEEPING_BYTES)

    def can_hold(self, text: str) -> bool:
        """Whether that encoding can."""
        try:
            self.encoded([text])
        except UnicodeError:
            return False
        return True


def plain(text: str) -> str:
    """A cell as `rows` has it."""
    return unicodedata.normalize("NFC", " ".join(text.split()))


def _encoding_of(content: bytes, source: Source) -> str:
    """One that keeps a byte order mark as a character."""
    decoder = Decoder(source.name, source.options.encoding, lambda note: None)
    for _ in decoder.as_utf8(iter([content])):
        pass
    encoding = marked_encoding(content, with_byte_order=True) or decoder.encoding or "utf-8"
    return encoding.removesuffix("-sig")
