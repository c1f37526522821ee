"""An input file as numbered lines, and what happens to those that cannot be used."""

import io
import mmap
import os
import re
import stat
import sys
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext, suppress
from dataclasses import replace
from itertools import chain
from pathlib import Path
from typing import IO, BinaryIO

from analogy_fst.base import limits
from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.base.plurals import counted
from analogy_fst.base.stages import aside
from analogy_fst.formats.output import StrPath, note_input
from analogy_fst.formats.text import compression
from analogy_fst.formats.text.compression import BLOCK_SIZE, UnreadableError
from analogy_fst.formats.text.decoding import UNDECODABLE, Decoder, text_of
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.plain import Block, Layout, Stretch

#: A line's number, from 1, and its text without the ending; None for the text of an overlong one.
#: It is a plain pair because making a named one would slow down every reader.
Line = tuple[int, str | None]
Lines = Iterator[Line]

#: How many characters of bad input a message quotes.
QUOTED_LENGTH = 80

_MOST_SKIPS_NAMED = 10
_MOST_BYTES_PER_CHARACTER = 4
_BYTE_ORDER_MARK = "\ufeff"
_DOS_END_OF_FILE = "\x1a"
# Text with none of these needs no look at each of its lines.
_SUSPECT = re.compile(f"[\0{_DOS_END_OF_FILE}{_BYTE_ORDER_MARK}{UNDECODABLE}]")


class Source:
    """A file, or standard input for "-". It can be read once, and may be compressed.

    With `stream`, the path is only a name. The stream may give bytes or text, is read from where
    it stands, and is left open.
    """

    def __init__(
        self, path: StrPath, options: ReadOptions, *, stream: IO[bytes] | IO[str] | None = None
    ) -> None:
        self.path = path
        self.name = "<stdin>" if path == "-" else os.fspath(path)
        self.options = options
        self.skipped = 0
        #: A reader sets this once it knows which lines it would take as they are.
        self.layout: Layout | None = None
        #: Whether the caller has a use for `block_after`, in such a layout.
        self.takes_blocks: Callable[[Layout], bool] = lambda layout: False
        self._stretch: Stretch | None = None
        self._skips_reported = 0
        self._noted: set[str] = set()
        self._size: int | None = None
        self._bytes_read = 0
        self._lines_read = 0
        if stream is None:
            note_input(path)
        stored = self._file_blocks() if stream is None else self._stream_blocks(stream)
        with self._naming_damage():
            content = compression.expanded(stored)
        #: The first bytes, after decompression.
        self.head = content.head
        self._blocks = self._expanding(content.rest)
        self._inner_name = content.member or self.name

    @property
    def suffix(self) -> str:
        """The file name's ending in lower case, looking through compression."""
        return Path(compression.plain_name(self._inner_name.lower())).suffix

    @property
    def estimated_lines(self) -> int | None:
        """The number of lines, going by those read so far; None for a pipe."""
        if not (self._size and self._lines_read):
            return None
        return self._lines_read * self._size // self._bytes_read

    def silent_copy(self, content: bytes) -> "Source":
        """Some of its content under its name. The copy gives no notes, and skips bad rows."""
        options = replace(self.options, encoding="utf-8", skip_bad=True, notify=lambda note: None)
        copy = Source(self.path, options, stream=io.BytesIO(content))
        vars(copy)["_inner_name"] = self._inner_name
        return copy

    def note(self, message: str, line: int | None = None) -> None:
        """Tell the user about a choice made in reading."""
        self.options.notify(self.at(line, message))

    def note_once(self, message: str, line: int) -> None:
        """A note that many lines call for is given at the first of them."""
        if message not in self._noted:
            self._noted.add(message)
            self.note(message, line)

    def at(self, line: int | None, message: str) -> str:
        """The message, with the file and line that it is about."""
        return f"{self.name}: {message}" if line is None else f"{self.name}:{line}: {message}"

    def reject(self, line: int, cause: str) -> None:
        """Stop at a bad row or, with `skip_bad`, report and count it."""
        if not self.options.skip_bad:
            raise InputError(self.at(line, f"{cause} ({option('skip_bad', True)} skips such rows)"))
        self.skipped += 1
        if self.skipped <= _MOST_SKIPS_NAMED:
            self.note(f"skipped: {cause}", line)

    def finish(self) -> None:
        """Report the number of skipped rows, unless that has been done."""
        if self.skipped > self._skips_reported:
            self.note(f"skipped {counted(self.skipped, 'bad row')}")
        self._skips_reported = self.skipped

    def read_bytes(self) -> bytes:
        """The whole content, for binary formats. It may be asked for again."""
        data, limit = bytearray(self.head), limits.MAX_BINARY_FILE
        for block in self._blocks:
            data += block
            if len(data) > limit:
                raise LimitError(self.at(None, f"larger than the limit of {limit:,} bytes"))
        self.head = bytes(data)
        return self.head

    def mapped(self) -> memoryview:
        """The same as `read_bytes`. A plain file is mapped into memory, and not copied."""
        if self._size and self.path != "-":
            with suppress(OSError, ValueError), self._open() as stream:
                content = memoryview(mmap.mmap(stream.fileno(), 0, access=mmap.ACCESS_READ))
                if self.head and content[: len(self.head)] == self.head:  # It is not compressed.
                    return content
        return memoryview(self.read_bytes())

    def lines(self, encoding: str | None = None) -> Lines:
        """Each line with its number, without its ending. An overlong line is None.

        `encoding` is one that the format declares; the user's own choice overrides it.
        """
        decoder = Decoder(self.name, self.options.encoding or encoding, self.note)
        longest = limits.MAX_LINE_LENGTH
        first_number = 1
        pieces = decoder.as_utf8(chain([self.head], self._blocks))
        for utf8 in _at_line_ends(pieces, _MOST_BYTES_PER_CHARACTER * longest):
            if self.layout is not None and self.takes_blocks(self.layout):
                self._stretch = Stretch(utf8, first_number, self.layout)
                yield from self._inspected(self._stretch.lines(), decoder)
                self._lines_read = self._stretch.taken
                first_number = self._lines_read + 1
                continue
            text = text_of(utf8)
            lines = text.split("\n")[:-1]
            self._lines_read += len(lines)
            numbered = enumerate(lines, first_number)
            first_number += len(lines)
            if len(text) > longest or _SUSPECT.search(text):
                yield from self._inspected(numbered, decoder)
            else:
                yield from numbered

    def block_after(self, line: int, most: int) -> Block | None:
        """Up to `most` plain lines, which `lines` then leaves out.

        `line` is that of the caller's last row. There is no block while the reader is past it.
        """
        stretch = self._stretch
        return stretch.block(most) if stretch is not None and stretch.taken == line else None

    def _inspected(self, lines: Iterator[tuple[int, str]], decoder: Decoder) -> Lines:
        for number, line in lines:
            if "\0" in line:
                self.reject(number, f"a NUL byte: this is not text, or needs {option('encoding')}")
            elif len(line) > limits.MAX_LINE_LENGTH:
                yield number, None
            elif UNDECODABLE in line:
                shown = line[:QUOTED_LENGTH].replace(UNDECODABLE, "\N{REPLACEMENT CHARACTER}")
                cause = f"{shown!r} is not valid {decoder.encoding}; try {option('encoding')}"
                self.reject(number, cause)
            elif line != _DOS_END_OF_FILE:
                # Files that were joined have a mark at the start of each part.
                yield number, line.lstrip(_BYTE_ORDER_MARK)

    @contextmanager
    def _naming_damage(self) -> Iterator[None]:
        try:
            yield
        except UnreadableError as error:
            raise InputError(self.at(None, str(error))) from None
        except OSError as error:  # A zip archive is copied to a temporary file.
            raise InputError(self.at(None, f"cannot unpack it: {error.strerror}")) from None

    def _expanding(self, blocks: Iterator[bytes]) -> Iterator[bytes]:
        with self._naming_damage():
            yield from blocks

    def _file_blocks(self) -> Iterator[bytes]:
        try:
            with self._open() as stream:
                self._size = _size(stream)
                while block := _next_block(stream):
                    self._bytes_read += len(block)
                    yield block
        except IsADirectoryError:
            if self.path == "":
                raise InputError("the name of a file is empty") from None
            raise InputError(self.at(None, "this is a folder; name a file")) from None
        except OSError as error:
            raise InputError(self.at(None, f"cannot read it: {error.strerror}")) from None

    def _stream_blocks(self, stream: IO[bytes] | IO[str]) -> Iterator[bytes]:
        try:
            while block := stream.read(BLOCK_SIZE):
                if isinstance(block, str):
                    self.options = replace(self.options, encoding="utf-8")
                    block = block.encode(errors="surrogatepass")
                yield block
        except UnicodeDecodeError as error:
            advice = "open it with its own encoding, or give its path to have that detected"
            raise InputError(self.at(None, f"it is not valid {error.encoding}; {advice}")) from None
        except MemoryError:
            raise
        except Exception as error:  # The stream may be any library's view of a file.
            raise InputError(self.at(None, f"cannot read it: {error}")) from None

    def _open(self) -> AbstractContextManager[BinaryIO]:
        if self.path != "-":
            return Path(self.path).open("rb")
        if sys.stdin is None:
            raise InputError("standard input is closed")
        return nullcontext(sys.stdin.buffer)


def _next_block(stream: BinaryIO) -> bytes:
    with aside() if stream.isatty() else nullcontext():  # Someone is typing.
        return stream.read(BLOCK_SIZE)


def _size(stream: BinaryIO) -> int | None:
    try:
        status = os.fstat(stream.fileno())
    except OSError:
        return None
    return status.st_size if stat.S_ISREG(status.st_mode) else None


def _at_line_ends(pieces: Iterator[bytes], longest: int) -> Iterator[bytes]:
    """The same text, cut again into runs of whole lines, each with a line feed.

    Of a line that has more than `longest` bytes, only enough is kept to show that it does.
    """
    unfinished: list[bytes] = []
    unfinished_length = 0
    # The added line end closes the last line; at worst it makes a blank one.
    for piece in _with_line_feeds(chain(pieces, [b"\n"])):
        end = piece.rfind(b"\n") + 1
        if end:
            yield b"".join([*unfinished, memoryview(piece)[:end]])
            unfinished, unfinished_length = [], 0
        if unfinished_length <= longest:
            unfinished.append(piece[end:])
            unfinished_length += len(piece) - end


def _with_line_feeds(pieces: Iterator[bytes]) -> Iterator[bytes]:
    """The same text with a line feed for each CR LF, and for each lone carriage return."""
    is_after_return = False
    for piece in filter(None, pieces):
        rest = piece.removeprefix(b"\n") if is_after_return else piece
        is_after_return = piece.endswith(b"\r")
        yield rest.replace(b"\r\n", b"\n").replace(b"\r", b"\n") if b"\r" in rest else rest


def file_version(path: str) -> object:
    """A key that changes when the file does. For what is no regular file, it is never the same.

    What is cached under the key counts as read.
    """
    note_input(path)
    if path == "-" or not os.path.isfile(path):  # noqa: PTH113
        return object()
    status = Path(path).stat()
    return status.st_dev, status.st_ino, status.st_mtime_ns, status.st_size


def line_too_long() -> str:
    """The complaint about a line that `Source.lines` gave as None."""
    return f"the line is longer than the limit of {limits.MAX_LINE_LENGTH:,} characters"
