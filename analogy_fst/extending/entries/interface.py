"""`entries` and `add_entries`. They check arguments, read the files, and hand over."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path

from analogy_fst.base.arguments import share, suggesting_keywords, whole_number_or_none
from analogy_fst.base.errors import InputError
from analogy_fst.base.stages import stage
from analogy_fst.extending.entries.notation import Models
from analogy_fst.extending.entries.proposing import NewEntry, Proposer
from analogy_fst.extending.entries.unknown import Unknown, unknown_words
from analogy_fst.extending.triage.kinds import NAME
from analogy_fst.extending.triage.selection import Ignored, Kinds, Selection, selection_of
from analogy_fst.formats import word_collections
from analogy_fst.formats.corpora.hunspell import writing
from analogy_fst.formats.corpora.hunspell.dictionary import Dictionary, read_dictionary
from analogy_fst.formats.corpora.hunspell.entries import parse_entry
from analogy_fst.formats.corpora.hunspell.flags import as_text
from analogy_fst.formats.corpora.wordlists import read_words
from analogy_fst.formats.decisions import Decisions, read_decisions
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.text.options import Columns, ReadOptions, warn_caller
from analogy_fst.formats.text.source import QUOTED_LENGTH, Source
from analogy_fst.formats.word_collections import WordCollection
from analogy_fst.jobs.chunks import Jobs, checked_jobs, spreading
from analogy_fst.lexicon.reader import read_vocabulary
from analogy_fst.lexicon.vocabulary import Vocabulary

#: Entries as text or as results; a file that lists them; or the file that the review page saves.
Decided = Iterable[str | NewEntry] | word_collections.WordFile

#: A dictionary is written with the entries that score this much, unless the user says otherwise.
USUAL_MIN_SCORE = 0.5


@suggesting_keywords
def entries(
    dictionary: StrPath,
    corpus: WordCollection | str,
    *,
    top: int | None = None,
    min_score: float = 0.0,
    kind: Kinds = None,
    ignore: Ignored = None,
    min_count: int = 1,
    accept: Decided = (),
    reject: Decided = (),
    jobs: Jobs = 1,
    encoding: str | None = None,
    input_format: str | None = None,
    columns: Columns | None = None,
    skip_bad: bool = False,
    notify: Callable[[str], None] = warn_caller,
) -> list[NewEntry]:
    """Entries that would let a Hunspell dictionary accept the words of a corpus.

    Words come first, then names, and then the other kinds; each of the three best first.

    >>> entries("examples/english.dic", ["stream", "streamed", "streaming"])[0].entry
    'stream/SDG'

    Args:
        dictionary: The path of a .dic file, with its .aff file beside it.
        corpus: The path of running text, of a word list or of a folder of those; a list of
            `pathlib.Path`s; or words, as `Lexicon` takes them.
        top: Maximum number of entries.
        min_score: Leave out those that score less.
        kind: Only entries of this kind, or of these: "word", "name", "foreign", "slip", "other".
        ignore: Another language's lexicon, or a list of several. Their words are set aside.
        min_count: Leave out those whose words the corpus has less often, together.
        accept: Entries that a reviewer has accepted. They count as part of the dictionary.
            "blog/dream" takes the flags of the entry "dream", and `notify` is told its forms.
            The file that the review page saves gives its rejected entries too.
        reject: Entries that a reviewer has rejected. Their stems are not proposed again.
            That file means the same here.
        jobs: A number of processes, an executor or a Dask client.
        encoding: That of the corpus. The dictionary declares its own.
        input_format: That of the corpus, as for `Lexicon.load`.
        columns: Those of the corpus, likewise.
        skip_bad: Report and skip the rows that cannot be read.
        notify: Is told of guesses and skipped rows, which are otherwise warnings.
    """
    top = whole_number_or_none("top", top)
    jobs = checked_jobs(jobs)
    min_score = share("min_score", min_score)
    reading = ReadOptions(
        encoding=encoding,
        input_format=input_format,
        columns=columns,
        skip_bad=skip_bad,
        notify=notify,
    )
    known = open_dictionary(dictionary, reading)
    decided = decided_entries([accept], [reject], known, reading)
    selection = selection_of(kind, ignore, min_count, reading)
    words = read_corpus(Path(corpus) if isinstance(corpus, str) else corpus, known, reading, jobs)
    return survey(known, words, decided, selection, jobs).best(min_score, top)


def add_entries(dictionary: StrPath, new: Decided, output: StrPath) -> None:
    """Write a copy of a .dic file with these entries at its end, and its count mended.

    Args:
        dictionary: The path of the .dic file.
        new: What `entries` gave, or lines such as "blog/SDG" and "blog/dream", or a `Path` to a
            file of them. Of the file that the review page saves, the accepted entries are taken.
        output: The path of the copy. The .aff file is copied beside it, unless one is there.
    """
    reading = ReadOptions()
    known = open_dictionary(dictionary, reading)
    accepted = decided_entries([new], [], known, reading).accepted
    writing.save(writing.with_entries(known, accepted), output)


@dataclass(frozen=True)
class Survey:
    """What a corpus shows about a dictionary.

    Attributes:
        dictionary: As it was given.
        unknown: The words that it rejects.
        entries: The wanted ones, for the words that are left after the accepted entries.
        alternatives: Gives other likely entries for the words of one of those.
        has_chosen_kinds: Whether the user has said which kinds are wanted.
    """

    dictionary: Dictionary
    unknown: Unknown
    entries: list[NewEntry]
    alternatives: Callable[[NewEntry], list[NewEntry]]
    has_chosen_kinds: bool

    def best(self, min_score: float, top: int | None = None) -> list[NewEntry]:
        """The first entries whose score is at least `min_score`."""
        return [entry for entry in self.entries if entry.score >= min_score][:top]

    def to_write(self, min_score: float, top: int | None = None) -> list[NewEntry]:
        """The same for a dictionary, which gets names only if they were asked for."""
        best = self.best(min_score)
        return [entry for entry in best if self.has_chosen_kinds or entry.kind != NAME][:top]

    def percent_unknown(self, dictionary: Dictionary | None = None) -> float:
        """Of the corpus's tokens, for the dictionary or for one with more entries."""
        rejected = self.unknown.rejected
        if dictionary is not None:
            accepts = dictionary.speller.accepts
            rejected = {word: count for word, count in rejected.items() if not accepts(word)}
        return 100 * sum(rejected.values()) / (self.unknown.tokens or 1)


def survey(
    dictionary: Dictionary,
    corpus: Vocabulary,
    decided: Decisions,
    selection: Selection,
    jobs: Jobs = 1,
) -> Survey:
    """Find the unknown words, and propose entries for them."""
    if not dictionary.entries:
        raise InputError(f"{dictionary.name}: there are no entries in it")
    fuller = dictionary
    left = unknown = unknown_words(dictionary, corpus, selection.is_ignored, jobs)
    if decided.accepted:
        fuller = writing.with_entries(dictionary, decided.accepted)
        left = unknown_words(fuller, corpus, selection.is_ignored, jobs)
    proposer = Proposer(fuller, left, corpus.concordance, jobs)
    refused = {parse_entry(text).stem for text in decided.rejected}
    wanted = (one for one in proposer.entries if selection.wants(one.kind, one.count))
    kept = [one for one in wanted if one.stem not in refused]
    return Survey(dictionary, unknown, kept, proposer.alternatives, bool(selection.kinds))


def open_dictionary(path: StrPath, reading: ReadOptions) -> Dictionary:
    """The options describe a corpus. Their encoding counts only if the declared one fails."""
    if not isinstance(path, (str, os.PathLike)):
        raise InputError(f"a dictionary is given by the path of its .dic file, not {path!r}")
    plain = ReadOptions(skip_bad=reading.skip_bad, notify=reading.notify)
    if reading.encoding is not None:
        try:
            _ = read_dictionary(Source(path, ReadOptions(notify=lambda note: None))).entries
        except InputError:
            plain = replace(plain, encoding=reading.encoding)
    return read_dictionary(Source(path, plain))


@stage("Reading the corpus")
def read_corpus(
    corpus: object, dictionary: Dictionary, reading: ReadOptions, jobs: Jobs = 1
) -> Vocabulary:
    """Its words, where those of a text get the apostrophe that the dictionary has."""
    cutting = partial(spreading, "Cutting the text into words", jobs=jobs)
    return read_vocabulary(corpus, reading, beside=dictionary, is_corpus=True, spread=cutting)


def decided_entries(
    accept: Sequence[object], reject: Sequence[object], dictionary: Dictionary, reading: ReadOptions
) -> Decisions:
    """The decisions in some files and collections. A `Source` among them has `as_lines` options."""
    reader = _EntryReader(dictionary)
    return read_decisions(
        accept, reject, as_lines(reading), read_list=reader.listed, checked=reader.checked
    )


def as_lines(reading: ReadOptions) -> ReadOptions:
    """The options for a file of entries, given those of the corpus."""
    return ReadOptions(
        input_format="lines",
        input_header=False,
        normalize="none",
        skip_bad=reading.skip_bad,
        notify=reading.notify,
    )


class _EntryReader:
    """A reviewer's entries, as the dictionary would store them."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary, self._models = dictionary, Models(dictionary)

    def listed(self, given: object) -> list[str]:
        """Those of a plain list, or of a collection."""
        if isinstance(given, Source):
            texts = [self.checked(given, line, text) for line, text, _ in read_words(given)]
            given.finish()
            return list(filter(None, texts))
        if isinstance(given, (str, bytes)) or not isinstance(given, Iterable):
            raise InputError(f"give a list of entries, or a file as a pathlib.Path, not {given!r}")
        return [self._resolved(one) for one in given]

    def _resolved(self, given: object) -> str:
        if isinstance(given, NewEntry):
            return given.entry
        if not isinstance(given, str):
            raise InputError(f"an entry is a string such as 'blog/SDG', not {given!r}")
        entry = writing.as_entry(given, self._encoding)
        resolved = entry and self._models.resolved(entry)
        return given if resolved is None or resolved is entry else resolved.text

    def checked(self, source: Source, line: int, text: str | None) -> str | None:
        """The entry on a line of a file. If Hunspell would not take it as meant, the row is bad."""
        entry = None if text is None else writing.as_entry(text, self._encoding)
        if entry is not None:
            stored = self._as_stored.get(entry.flag_field, entry.flag_field)
            entry = self._models.resolved(entry._replace(flag_field=stored))
        if cause := writing.objection(entry, self._dictionary):
            source.reject(line, f"{(text or '')[:QUOTED_LENGTH]!r} {cause}")
        return None if cause or entry is None else entry.text

    @cached_property
    def _encoding(self) -> str:
        return writing.encoding_of(self._dictionary)

    @cached_property
    def _as_stored(self) -> dict[str, str]:
        fields = {entry.flag_field for entry in self._dictionary.entries}
        return {as_text(field): field for field in fields}
