"""From the options `lexicon`, `lang` and `examples` to settings that have a guide."""

from __future__ import annotations

import os
from functools import lru_cache
from typing import TYPE_CHECKING

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.base.stages import stage
from analogy_fst.equations.options import EquationSettings
from analogy_fst.formats import word_collections
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source, file_version
from analogy_fst.guided.evidence import Sources
from analogy_fst.guided.guide import Guide
from analogy_fst.lexicon.lemmas import LemmaList, lemma_list
from analogy_fst.lexicon.options import read_for_search
from analogy_fst.lexicon.store import Store

if TYPE_CHECKING:
    from analogy_fst.guided.example_files import Examples

#: Number of guides and sets of examples to cache, for a loop that calls `solve`.
_CACHE_SIZE = 2
#: Maximum number of bare pairs to give to an inflector. More are taken as a language's are.
MAX_INFLECTED_PAIRS = 100_000


@stage("Reading the words")
def with_guide(
    settings: EquationSettings,
    lexicon: object,
    lang: object,
    examples: object,
    reading: ReadOptions | None = None,
) -> EquationSettings:
    """Reads the files at once. A compiled lexicon or a model brings its own treatment of text.

    `reading` has their encoding, and takes the notes about them.
    """
    given = {"lexicon": lexicon, "lang": lang, "examples": examples}
    settings.require_guidable(option(next(name for name in given if given[name] is not None)))
    reading = settings.treating_text((reading or ReadOptions()).without_layout())
    rows = None if examples is None else _examples(examples, reading)
    if rows is not None:
        reading = reading.over(ReadOptions(normalize=rows.normalize, ignore_case=rows.ignore_case))
    store = None if lexicon is None else read_for_search("lexicon", lexicon, reading)
    text = reading if store is None else store.read_options
    text = ReadOptions(normalize=text.normalize, ignore_case=text.ignore_case)
    language = None
    if lang is not None:
        from analogy_fst.lexicon.languages import read_language

        language = read_language(lang, text)
    guide = _guide(store, language, rows, text)
    return settings.changed(guide=guide, normalize=text.normalize, ignore_case=text.ignore_case)


@lru_cache(maxsize=_CACHE_SIZE)
def _guide(
    store: Store | None, language: LemmaList | None, rows: Examples | None, text: ReadOptions
) -> Guide:
    sources = Sources(lemma_lists=() if language is None else (language,))
    if store is not None:
        if not store.is_finite:
            remedy = f"{option('within')} takes an infinite language"
            raise InputError(f"{option('lexicon')} must be a finite list of words; {remedy}")
        store.require_index()
        sources = sources._replace(lists=(store,))
    if rows is None:
        return Guide(sources)
    examples = rows.cleaned(text)
    if len(examples) > MAX_INFLECTED_PAIRS and not any(example.cell for example in examples):
        pairs = lemma_list(((lemma, form) for lemma, form, _ in examples), {}, text)
        return Guide(sources._replace(lemma_lists=(*sources.lemma_lists, pairs)))
    return Guide(sources._replace(examples=examples, model=rows.model_for(text)))


def _examples(examples: object, reading: ReadOptions) -> Examples:
    from analogy_fst.guided.example_files import examples_of, read_examples

    if isinstance(examples, (str, os.PathLike)):
        path = os.fspath(examples)
        return _examples_in(path, file_version(path), reading)
    if word_collections.is_file(examples):
        return read_examples(word_collections.source_of(examples, reading))
    return examples_of(examples)


@lru_cache(maxsize=_CACHE_SIZE)
def _examples_in(path: str, version: object, reading: ReadOptions) -> Examples:
    from analogy_fst.guided.example_files import read_examples

    return read_examples(Source(path, reading))
