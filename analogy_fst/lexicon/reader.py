"""The one reader of words. Every command, option and argument that takes words asks it.

It decides what kind of thing it was given. The format of a text file is then one of
`formats.registry`, and docs/files.md has the table of what each kind means.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain

from analogy_fst.base import limits
from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.formats import word_collections
from analogy_fst.formats.corpora import grid_files, hunspell
from analogy_fst.formats.corpora.concordance import Concordance
from analogy_fst.formats.corpora.hunspell.dictionary import Dictionary, dictionary_in
from analogy_fst.formats.corpora.running_text import Spread, TextRules, is_running_text
from analogy_fst.formats.corpora.wordlists import (
    WordLine,
    read_corpora,
    read_counts,
    read_words,
    tally,
)
from analogy_fst.formats.folders import corpus_files
from analogy_fst.formats.fst import lexicon_file
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.sampling import head_lines
from analogy_fst.formats.text.source import Source, line_too_long
from analogy_fst.lexicon.store import Store, decoded_store
from analogy_fst.lexicon.vocabulary import (
    AcceptedWords,
    CountedWords,
    DictionaryForms,
    GivenWords,
    StoredWords,
    TaggedRow,
    Vocabulary,
)

#: In a lexicon with a larger share of phrases, lines of several words are entries and not text.
_MAX_PHRASE_SHARE = 0.2


def read_vocabulary(
    given: object,
    options: ReadOptions,
    *,
    stems: bool = False,
    with_tags: bool = False,
    whole_lines: bool = False,
    beside: Store | Dictionary | None = None,
    is_corpus: bool = False,
    may_be_empty: bool = False,
    spread: Spread = map,
) -> Vocabulary:
    """The words of a file, a collection, a pandas table, a `Lexicon` or an acceptor.

    >>> list(read_vocabulary(["Wolf", "leaf", "wolf"], ReadOptions(ignore_case=True)).words)
    ['wolf', 'leaf']

    Args:
        given: A file is a `Source`, a path or an open file. A folder, or a list of paths, stands
            for all their files. A `Vocabulary` is returned as it is.
        options: How to read and normalise. A `Source` has its own.
        stems: Of a Hunspell dictionary take the stems, and not all the forms.
        with_tags: Of tagged examples take the rows, whose forms are then the words.
        whole_lines: Never cut lines into words: they are sentences.
        beside: The known words that these will be compared with. Text is cut and capitalised to
            fit them, and a store's treatment of text overrides any other.
        is_corpus: Take any lines of several words as text, and not only sentences. Beside known
            words, also keep the text's concordance.
        may_be_empty: A file without words is no error.
        spread: As `TextRules` has it.
    """
    if isinstance(given, Vocabulary):
        return given
    given = word_collections.path_or_words(given)
    if (paths := corpus_files(given, options)) is not None:
        rules = _rules_beside(beside, is_corpus, whole_lines)
        rules.spread = spread
        return _of_several(paths, _treating_like(beside, options), rules, with_tags)
    if word_collections.is_file(given):
        given = word_collections.source_of(given, options)
    if isinstance(given, Source):
        rules = _text_rules(given, beside, is_corpus, whole_lines)
        rules.spread = spread
        found = _unless_listed(given, rules, stems=stems, with_tags=with_tags)
        if found is None:
            dictionary = dictionary_in(given) if stems else None
            found = CountedWords(read_counts(given, rules, may_be_empty), given.options)
            found.dictionary, found.concordance = dictionary, rules.concordance or None
        return found
    options = _treating_like(beside, options)
    if hasattr(given, "arc_type"):
        return AcceptedWords(given, options)
    if isinstance(store := getattr(given, "store", None), Store):
        return StoredWords(store, options, keeps_treatment=not isinstance(beside, Store))
    if with_tags:
        given = list(given) if isinstance(given, Iterator) else given
        if rows := word_collections.tagged_rows(given):
            return _of_rows(rows, options)
    return GivenWords(word_collections.given_words(given, options), options)


def _of_several(
    paths: Sequence[StrPath], options: ReadOptions, rules: TextRules, with_tags: bool
) -> Vocabulary:
    """The words of several files, each read as it would be alone."""
    others: list[Vocabulary] = []

    def texts_and_lists() -> Iterator[Source]:
        for source in (Source(path, options) for path in paths):
            if (found := _unless_listed(source, rules, with_tags=with_tags)) is None:
                yield source
            else:
                others.append(found)

    counts = read_corpora(texts_and_lists(), rules)
    if not counts and others and all(found.rows for found in others):
        return _of_rows([row for found in others for row in found.rows or ()], options)
    counts = tally(chain(counts.items(), *(found.counts.items() for found in others)))
    if not counts:
        raise InputError(f"{paths[0]}: there are no words in it, or in the other files")
    together = CountedWords(counts, options)
    together.concordance = rules.concordance or None
    return together


def stream_words(source: Source, beside: Store) -> Iterator[WordLine]:
    """The same words for a batch. Those of a list come as they are read, with repeats."""
    rules = _text_rules(source, beside)
    found = _unless_listed(source, rules)
    if found is None:
        return read_words(source, rules)
    return (WordLine(number, word) for number, word in enumerate(found.words, 1))


def words_of(given: object, options: ReadOptions) -> list[str]:
    """The distinct words, for a caller that would lose the weights and labels of a machine."""
    found = read_vocabulary(given, options)
    if found.machine is not None:
        raise InputError(f"{given}: give the machine itself here, as pynini.Fst.read returns it")
    return list(dict.fromkeys(map(options.cleaner(), found.words)))


def _unless_listed(
    source: Source, rules: TextRules, *, stems: bool = False, with_tags: bool = False
) -> Vocabulary | None:
    """The words of a file that has to be read whole; None for a list or a text."""
    options = source.options
    if lexicon_file.is_foreign_machine(source):
        from analogy_fst.formats.fst.machine_files import parse_machine

        return AcceptedWords(parse_machine(source), options, source.name)
    if lexicon_file.is_compiled(source):
        keeps_treatment = not isinstance(rules, _BesideStore)
        return StoredWords(decoded_store(source), options, keeps_treatment=keeps_treatment)
    if hunspell.is_declared(source):
        dictionary = None if stems else dictionary_in(source)
        return None if dictionary is None else DictionaryForms(dictionary, options)
    if with_tags:
        from analogy_fst.formats.corpora.examples import is_tagged

        if is_tagged(source):
            return _of_rows(_read_rows(source), options)
    if rules.is_corpus and not options.input_format and is_running_text(head_lines(source)):
        return None  # Its colons make no grids.
    if grid_files.is_grid_file(source):
        words, pairs = grid_files.read_grid_file(source)
        found = CountedWords(dict.fromkeys(sorted(words)), options)
        found.pairs = pairs
        return found
    return None


def _read_rows(source: Source) -> list[TaggedRow]:
    from analogy_fst.formats.corpora.example_formats import INFLECTIONS
    from analogy_fst.formats.corpora.examples import ExampleReader

    source.options = replace(source.options, ignore_case=False)  # Tags keep their case.
    reader, rows = ExampleReader(source, INFLECTIONS, answered=True), []
    reader.gaps = []
    for line, cells in reader.records():
        if not cells or max(len(cell or "") for cell in cells) > limits.MAX_TERM_LENGTH:
            raise LimitError(source.at(line, "a word is too long" if cells else line_too_long()))
        lemma, form, tags = (cell or "" for cell in cells)
        rows.append((lemma, form, tags))
    source.finish()
    if not rows:
        raise InputError(source.at(None, "there are no words in it"))
    if reader.gaps:
        source.note(
            f"rows without a form are gaps, from line {reader.gaps[0]}: {len(reader.gaps):,}"
        )
    remedy = f"; {option('columns', reader.column_of_forms)} finds paradigms from the forms alone"
    source.note(f"laid out by its lemmas and tags{remedy if reader.column_of_forms else ''}")
    return rows


def _of_rows(rows: list[TaggedRow], options: ReadOptions) -> Vocabulary:
    clean = options.cleaner()
    found = CountedWords(dict.fromkeys(clean(form) for _, form, _ in rows), options)
    found.rows = rows
    return found


def _treating_like(beside: Store | Dictionary | None, options: ReadOptions) -> ReadOptions:
    return beside.treating(options) if isinstance(beside, Store) else options


def _text_rules(
    source: Source,
    beside: Store | Dictionary | None,
    is_corpus: bool = False,
    whole_lines: bool = False,
) -> TextRules:
    """Also gives the source the treatment of text that `beside` asks for."""
    source.options = _treating_like(beside, source.options)
    return _rules_beside(beside, is_corpus, whole_lines)


def _rules_beside(
    beside: Store | Dictionary | None, is_corpus: bool, whole_lines: bool = False
) -> TextRules:
    if beside is None:
        return TextRules(is_corpus, whole_lines)
    rules: TextRules
    if isinstance(beside, Store):
        rules = _BesideStore(beside, is_corpus)
    else:
        rules = _BesideDictionary(beside, is_corpus)
    rules.concordance = Concordance() if is_corpus else None
    return rules


class _BesideStore(TextRules):
    def __init__(self, store: Store, is_corpus: bool) -> None:
        super().__init__(is_corpus)
        self._store = store

    @cached_property
    def _words(self) -> list[str]:
        return [] if self._store.index is None else list(self._store)

    def keeps_lines(self) -> bool:
        return sum(" " in word for word in self._words) > _MAX_PHRASE_SHARE * len(self._words)

    def spellings(self) -> Iterable[str]:
        return self._words

    def is_known(self, word: str) -> bool:
        return word in self._store


class _BesideDictionary(TextRules):
    def __init__(self, dictionary: Dictionary, is_corpus: bool) -> None:
        super().__init__(is_corpus)
        self._dictionary = dictionary
        self.accepts = dictionary.speller.accepts
        self.word_signs = dictionary.directives.word_characters or ""

    def __reduce__(self) -> tuple[type[_BesideDictionary], tuple[Dictionary, bool]]:
        return _BesideDictionary, (self._dictionary, self.is_corpus)

    def spellings(self) -> Iterable[str]:
        affixation = self._dictionary.affixation
        yield from (entry.stem for entry in self._dictionary.entries)
        yield from (rule.add for rule in (*affixation.prefixes, *affixation.suffixes))

    def is_known(self, word: str) -> bool:
        dictionary, speller = self._dictionary, self._dictionary.speller
        if dictionary.checker.accepts(dictionary.directives.as_looked_up(word)):
            return True
        return not speller.accepts(word.lower()) and speller.accepts(word)  # It is a compound.
