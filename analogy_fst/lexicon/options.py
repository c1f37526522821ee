"""The words that an option names, kept for the next call and the next run."""

from __future__ import annotations

import os
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from analogy_fst.base import limits
from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.formats.cache import Shelf
from analogy_fst.formats.corpora import hunspell
from analogy_fst.formats.corpora.hunspell.encodings import NoAffixFileError, affix_path
from analogy_fst.formats.fst import lexicon_file
from analogy_fst.formats.fst.lexicon_file import Compiled
from analogy_fst.formats.fst.vector import Body
from analogy_fst.formats.text.compression import plain_name
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source, file_version
from analogy_fst.lexicon.reader import read_vocabulary
from analogy_fst.lexicon.store import Store
from analogy_fst.lexicon.vocabulary import (
    CountedWords,
    GivenWords,
    StoredWords,
    Vocabulary,
)

#: Number of vocabularies to cache, for a loop that calls `solve` with the same options.
_CACHE_SIZE = 4


def read_option(name: str, given: Any, options: ReadOptions) -> Vocabulary:
    """The words of a solver's option, such as `lexicon` or `within`.

    The layout in `options` is a batch's and does not apply, unless it is one that only words have.
    The same words, or an unchanged file, give the same object again, so whatever is made from it
    can be cached.
    """
    options = _for_an_option(options)
    if isinstance(given, (str, os.PathLike)):
        path = os.fspath(given)
        return _cached_file(path, _version(path), options)
    if isinstance(store := getattr(given, "store", None), Store):
        return _cached_store(store, options)
    if not (isinstance(given, (Iterable, Source)) or hasattr(given, "arc_type")):
        kinds = "a path, a Lexicon or a collection of words"
        raise InputError(f"{option(name)} must be {kinds}, not {given!r}")
    found = read_vocabulary(given, options)
    if isinstance(found, GivenWords):
        with suppress(InputError):  # Values that are no frequencies are passed over.
            return _cached_words(frozenset(found.counts.items()), options)
        return _cached_words(frozenset(dict.fromkeys(found.words).items()), options)
    return found


def read_for_search(name: str, given: Any, options: ReadOptions) -> Store:
    """The `search_store` of `read_option`. That of a long list is kept for the next run."""
    if isinstance(given, (str, os.PathLike)) and os.path.isfile(given):  # noqa: PTH113
        path = os.fspath(given)
        return _searched_file(path, _version(path), _for_an_option(options))
    return read_option(name, given, options).search_store


@lru_cache(maxsize=_CACHE_SIZE)
def _searched_file(path: str, version: object, options: ReadOptions) -> Store:
    source, notes = Source(path, options), list[str]()
    is_whole = lexicon_file.is_compiled(source) or hunspell.is_declared(source)
    if is_whole or Path(path).stat().st_size > limits.MAX_BINARY_FILE:
        return _cached_file(path, version, options).search_store

    def noting(note: str) -> None:
        notes.append(note)
        options.notify(note)

    @cache
    def read() -> Compiled:
        reading = replace(options, notify=noting)
        return read_vocabulary(Source(path, reading), reading).search_store.compiled

    shelf = Shelf("list", [Path(path).read_bytes(), os.fsencode(path)], options)
    body = Body.unpacked(shelf.kept("words", lambda: read().body.packed()))
    frequencies = bytes(shelf.kept("frequencies", lambda: read().frequencies))
    for note in shelf.kept_json("notes", lambda: read() and notes)[len(notes) :]:
        options.notify(note)
    return Store(Compiled(body, frequencies, options.normalize, options.ignore_case))


def _for_an_option(options: ReadOptions) -> ReadOptions:
    return options if options.input_format in ("lines", "text") else options.without_layout()


def _version(path: str) -> object:
    """A key that changes when the file does, or a dictionary's affix file."""
    if plain_name(path).lower().endswith(hunspell.SUFFIX):
        with suppress(NoAffixFileError):
            return file_version(path), file_version(affix_path(path))
    return file_version(path)


@lru_cache(maxsize=_CACHE_SIZE)
def _cached_file(path: str, version: object, options: ReadOptions) -> Vocabulary:
    return read_vocabulary(Source(path, options), options)


@lru_cache(maxsize=_CACHE_SIZE)
def _cached_store(store: Store, options: ReadOptions) -> Vocabulary:
    return StoredWords(store, options, keeps_treatment=True)


@lru_cache(maxsize=_CACHE_SIZE)
def _cached_words(counts: frozenset[tuple[str, float | None]], options: ReadOptions) -> Vocabulary:
    return CountedWords(dict(sorted(counts)), options)
