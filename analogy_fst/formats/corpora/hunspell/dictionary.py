"""A .dic file with its .aff file, for the work that needs both."""

from __future__ import annotations

import io
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property
from typing import Any

from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.formats.cache import Shelf
from analogy_fst.formats.corpora.hunspell.affixation import Affixation
from analogy_fst.formats.corpora.hunspell.checker import Checker
from analogy_fst.formats.corpora.hunspell.directives import Directives
from analogy_fst.formats.corpora.hunspell.encodings import (
    AffixFile,
    NoAffixFileError,
    encoding_with,
    with_byte_flags_restored,
)
from analogy_fst.formats.corpora.hunspell.entries import (
    Entry,
    EntryList,
    is_declared,
    note_if_cut_short,
    parse_entries,
)
from analogy_fst.formats.corpora.hunspell.flags import Flags
from analogy_fst.formats.corpora.hunspell.speller import Speller
from analogy_fst.formats.corpora.hunspell.stems import is_sound
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source, line_too_long


class Dictionary:
    """The two files, parsed when first needed. It pickles as their bytes.

    Attributes:
        name: The path of the .dic file.
        content: Its bytes, after decompression.
        affix_file: The other file.
    """

    def __init__(self, name: str, content: bytes, affix_file: AffixFile) -> None:
        self.name, self.content, self.affix_file = name, content, affix_file
        self._notes_on_entries: dict[str, None] = {}

    @cached_property
    def shelf(self) -> Shelf:
        """Keeps what depends on the two files alone, from one run to the next."""
        affix_source = self.affix_file.source
        return Shelf("dictionary", [self.content, affix_source.head], affix_source.options)

    def check(self) -> None:
        """Give the notes and the errors of parsing it, which an earlier run may have done."""

        def notes() -> list[str]:
            _ = self.parsed
            return list(self._notes_on_entries)

        for note in self.shelf.kept_json(f"notes on {self.name}", notes):
            self._note_once(note)
        _ = self.directives

    def _note_once(self, note: str) -> None:
        if note not in self._notes_on_entries:
            self._notes_on_entries[note] = None
            self.affix_file.source.options.notify(note)

    def source(self) -> Source:
        """The .dic file, to read once more."""
        return Source(self.name, self.affix_file.source.options, stream=io.BytesIO(self.content))

    def note(self, message: str) -> None:
        """Tell the user something about it."""
        self.affix_file.source.options.notify(f"{self.name}: {message}")

    @cached_property
    def directives(self) -> Directives:
        """The affix file's."""
        return Directives(self.affix_file)

    @cached_property
    def parsed(self) -> EntryList:
        """The .dic file's lines."""
        source = self.source()
        source.options = replace(source.options, notify=self._note_once)
        lines = source.lines(encoding_with(source, self.affix_file))
        parsed = parse_entries(with_byte_flags_restored(lines, source, self.affix_file))
        for number in parsed.overlong_lines:
            if not source.options.skip_bad:
                raise LimitError(source.at(number, line_too_long()))
            source.reject(number, line_too_long())
        note_if_cut_short(source, parsed)
        source.finish()
        return parsed

    @cached_property
    def entries(self) -> list[Entry]:
        """Those that mean what they seem to, in order."""
        return list(filter(is_sound, self.parsed.entries))

    @cached_property
    def flags(self) -> Flags:
        """All that its entries have, its affixes answer to, or its directives name."""
        directives, affixation = self.directives, self.affixation
        named = filter(None, [directives.forbidden, directives.need_affix])
        in_entries = map(directives.flag_syntax.many, {one.flag_field for one in self.entries})
        return affixation.prefix_flags.union(affixation.suffix_flags, named, *in_entries)

    @cached_property
    def checker(self) -> Checker:
        """Looks up the forms of entries."""
        return Checker(self.entries, self.directives)

    @property
    def affixation(self) -> Affixation:
        """The affix rules."""
        return self.checker.affixation

    @cached_property
    def speller(self) -> Speller:
        """Judges written words."""
        return Speller(self.directives, self.checker)

    def __reduce__(self) -> tuple[Callable[..., Dictionary], tuple[Any, ...]]:
        affix_source = self.affix_file.source
        options = replace(affix_source.options, notify=_say_nothing)
        return _restored, (self.name, self.content, affix_source.name, affix_source.head, options)


def _say_nothing(message: str) -> None:
    """Notes are for the process that read the files."""


def _restored(
    name: str, content: bytes, affix_name: str, affix_content: bytes, options: ReadOptions
) -> Dictionary:
    affix_source = Source(affix_name, options, stream=io.BytesIO(affix_content))
    return Dictionary(name, content, AffixFile(affix_source))


def dictionary_in(source: Source) -> Dictionary | None:
    """The dictionary, if the source is named or declared as one and has its affix file."""
    if is_declared(source):
        with suppress(NoAffixFileError):
            affix_file = AffixFile.beside(source)
            return Dictionary(source.name, source.read_bytes(), affix_file)
    return None


def read_dictionary(source: Source) -> Dictionary:
    """The dictionary of a .dic file, which must have its affix file beside it."""
    if source.suffix == ".aff":
        raise InputError(source.at(None, "this is an affix file; give the .dic file beside it"))
    try:
        affix_file = AffixFile.beside(source)
    except NoAffixFileError as problem:
        cause = f"this needs a Hunspell dictionary with its affix file, but {problem}"
        raise InputError(source.at(None, cause)) from None
    return Dictionary(source.name, source.read_bytes(), affix_file)
