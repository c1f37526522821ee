"""Sets of words that a user names by a file, or writes out between bars."""

import os
from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from analogy_fst.api.lexicon import Lexicon, lexicon_of
from analogy_fst.base.errors import AnalogyError, Environment, InputError
from analogy_fst.formats.corpora.rows import Row
from analogy_fst.formats.output import note_input
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.parcels import Parcel
from analogy_fst.lexicon.options import read_option
from analogy_fst.machines.minimal import word_set

_FILE_MARK = "@"
_BETWEEN_WORDS = "|"


class FileTerm(str):
    """`@FILE` as it was written, with the file's language, or the error that its content gave."""

    content: Parcel


class LanguageReader:
    """Reads the files that terms name, each once, and normalises the other terms.

    Args:
        reading: For the files, with the treatment of text that all terms are to have.
    """

    def __init__(self, reading: ReadOptions) -> None:
        self._reading = reading
        self._clean = reading.cleaner()
        self._contents: dict[str, Parcel] = {}

    def rows(self, rows: Iterator[Row], source: Source) -> Iterator[Row]:
        """The rows of a batch. A file that cannot be opened stops it, even with `skip_bad`."""
        for row in rows:
            try:
                if source.path == "-" and f"{_FILE_MARK}-" in row.terms:
                    raise InputError("only one file can be standard input")
                loaded = self.row(row)
            except InputError as error:
                raise InputError(source.at(row.line, str(error))) from None
            yield loaded

    def row(self, row: Row) -> Row:
        """From a row as it was written."""
        terms = tuple(term and self._term(term) for term in row.terms)
        return row._replace(terms=terms, expected=row.expected and self._clean(row.expected))

    def _term(self, written: str) -> str:
        if not written.startswith(_FILE_MARK):
            return self._clean(written)
        path = written.removeprefix(_FILE_MARK)
        identity = path if path in ("", "-") else os.path.realpath(path)
        if identity not in self._contents:
            self._contents[identity] = Parcel(path, self._content(path))
        term = FileTerm(written)
        term.content = self._contents[identity]
        return term

    def _content(self, path: str) -> Any:
        if not path:
            return InputError(f"{_FILE_MARK} must be followed by the name of a file")
        note_input(path)  # Here, as a refusal is no fault of the row.
        environment = Environment()
        try:
            return self._language(path)
        except AnalogyError as error:
            if environment.caused(error):
                raise
            return error

    def _language(self, path: str) -> Any:
        """A user's machine as it is, and any other words as a Lexicon."""
        reading = self._reading
        found = read_option("languages", path, reading)
        if found.machine is not None:
            return found.machine
        lexicon = lexicon_of(found.store)
        # A compiled lexicon brings its own Unicode form, which the other terms may not have.
        if lexicon.is_finite and found.store.normalize != reading.normalize:
            return Lexicon(lexicon, normalize=reading.normalize)
        return lexicon


def is_language(term: str) -> bool:
    """Whether a term is written as a set of words or as a file."""
    return term.startswith(_FILE_MARK) or _BETWEEN_WORDS in term


def written_language(term: str) -> Any:
    """Of a term from a `LanguageReader`: its file, its words between bars, or the word itself."""
    if isinstance(term, FileTerm):
        content = term.content.value
        if isinstance(content, AnalogyError):
            raise type(content)(*content.args)
        return content
    return _between_bars(term) if _BETWEEN_WORDS in term else term


@lru_cache(maxsize=64)
def _between_bars(term: str) -> Any:
    return word_set(sorted(set(term.split(_BETWEEN_WORDS))))
