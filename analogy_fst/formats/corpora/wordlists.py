"""The words of a file in any format, with a check that they look like words.

A format that was guessed is first tried on the start of the file. If what comes out looks like no
words, the next format that recognises the file is tried. If none serves, the file is refused.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain, islice
from typing import NamedTuple

from analogy_fst.base import limits
from analogy_fst.base.arguments import option
from analogy_fst.base.errors import AnalogyError, InputError, LimitError
from analogy_fst.base.plurals import counted
from analogy_fst.formats.corpora import hunspell
from analogy_fst.formats.corpora.probe import Format, Probe, Written, announcing, formats_of
from analogy_fst.formats.corpora.running_text import TextRules
from analogy_fst.formats.corpora.text_counts import TextCounter
from analogy_fst.formats.corpora.word_counts import COUNT, without_thousands_points
from analogy_fst.formats.text.sampling import mostly
from analogy_fst.formats.text.source import QUOTED_LENGTH, Source

#: Words with their frequencies; None where a word has none.
Counts = dict[str, float | None]

# An element of XML, or fields with a sign between them that parts no table's cells.
_MARKUP = re.compile(r"^<[^<>]*\w\w[^<>]*>|\w\w(?: ?[|=] ?|:|<)\w\w")
# A table of nothing but such cells is an index, such as a corpus has beside its text.
_NUMBER_OR_ADDRESS = re.compile(r"[-0-9.,:]+|\w+://\S+")
#: Minimum number of entries by which a reading can be judged.
_MIN_JUDGED = 5


class WordLine(NamedTuple):
    """A line of a word list. `word` is None if the line was too long to read."""

    line: int
    word: str | None
    frequency: float | None = None


def read_counts(
    source: Source, rules: TextRules | None = None, may_be_empty: bool = False
) -> Counts:
    """The distinct words, with their frequencies."""
    counts = tally(_within_limit(source, read_words(source, rules)))
    if not (counts or may_be_empty):
        raise InputError(source.at(None, "there are no words in it"))
    return counts


def read_corpora(sources: Iterable[Source], rules: TextRules) -> Counts:
    """The words of several files. Their texts are counted as one, with one note for them all."""
    counter, texts, listed = TextCounter(rules), [], list[tuple[str, float | None]]()
    for source in sources:
        probe, form = _chosen(source, rules)
        if form.text is not None:
            counter.add(source, form.text(probe))
            texts.append(source)
        else:
            listed += _within_limit(source, _counted(source, _written(probe, form)))
    if not texts:
        return tally(listed)
    others = f", with {counted(len(texts) - 1, 'other file')}," if texts[1:] else ""
    return tally(chain(listed, counter.counts(texts[0], read_as=f"read{others} as").items()))


def _within_limit(source: Source, words: Iterator[WordLine]) -> Iterator[tuple[str, float | None]]:
    for line, word, count in words:
        if word is not None and len(word) <= limits.MAX_TERM_LENGTH:
            yield word, count
            continue
        cause = f"a word longer than the limit of {limits.MAX_TERM_LENGTH:,} symbols"
        if not source.options.skip_bad:
            raise LimitError(source.at(line, f"{cause} ({option('skip_bad', True)} skips it)"))
        source.reject(line, cause)


def tally(entries: Iterable[tuple[str, float | None]]) -> Counts:
    """The frequencies of repeated words add up."""
    counts: Counts = {}
    for word, count in entries:
        before = counts.get(word)
        counts[word] = count if before is None else before + (count or 0)
    return counts


def read_words(source: Source, rules: TextRules | None = None) -> Iterator[WordLine]:
    """Each entry, in order and with repeats. Of a text, each word once, numbered from 1."""
    probe, form = _chosen(source, rules)
    if form.text is None:
        yield from _counted(source, _written(probe, form))
        return
    counter = TextCounter(probe.rules)
    counter.add(source, form.text(probe))
    for number, (word, count) in enumerate(counter.counts(source).items(), 1):
        yield WordLine(number, word, float(count))


def is_corpus_text(source: Source) -> bool:
    """Whether the source, given as a corpus, would be cut into words. This uses it up."""
    _, form = _chosen(source, TextRules(is_corpus=True))
    return form.text is not None


def _counted(source: Source, entries: Iterator[Written]) -> Iterator[WordLine]:
    for number, word, count in without_thousands_points(source, entries):
        if not count:
            yield WordLine(number, word)
        elif COUNT.fullmatch(count):
            yield WordLine(number, word, float(count))
        else:
            source.reject(number, f"the count {count!r} is not a plain number such as 1234")
    source.finish()


def _chosen(source: Source, rules: TextRules | None) -> tuple[Probe, Format]:
    """The format that the user names, or else the first that gives plausible words."""
    declared = hunspell.declared_encoding(source) if hunspell.is_declared(source) else None
    probe, named = Probe(source, rules, declared), source.options.input_format
    first_reading: Sequence[str] = ()
    for _, form in formats_of(probe):
        if form.is_sure or form.text is not None or named == "lines":
            return probe, form
        words = _tried(probe, form)
        if named:
            if probe.rules.is_corpus and probe.rules.is_text(words, has_sentences=True):
                source.note(f"its entries look like text; {option('input_format', 'text')} cuts it")
            return probe, form
        is_whole = not first_reading or 2 * len(words) > len(probe.sample)
        if is_whole and (source.options.columns or _look_like_words(probe, words)):
            return probe, form
        first_reading = first_reading or words
    cause = f"its entries do not look like words: the first is {first_reading[0][:QUOTED_LENGTH]!r}"
    remedy = f"name its format with {option('input_format')}, such as lines or text"
    raise InputError(source.at(None, f"{cause}; {remedy}"))


def _look_like_words(probe: Probe, words: list[str]) -> bool:
    if len(words) < _MIN_JUDGED:
        return True
    has_tabs = any("\t" in line.strip() for line in probe.sample)
    is_index = has_tabs and mostly(_NUMBER_OR_ADDRESS.fullmatch, words)
    return not (is_index or mostly(_MARKUP.search, words))


def _tried(probe: Probe, form: Format) -> list[str]:
    """The words of the sample. A fault is left for the real reading to report."""
    try:
        entries = _entries(probe.trial(), form)
        return [word for _, word, _ in islice(entries, len(probe.sample)) if word]
    except AnalogyError:
        return []


def _entries(probe: Probe, form: Format) -> Iterator[Written]:
    if form.words is not None:
        return form.words(probe)
    assert form.inflections is not None
    rows = form.inflections(probe)
    return ((number, (row[1] or row[0]) if row else None, None) for number, row in rows)


def _written(probe: Probe, form: Format) -> Iterator[Written]:
    def shown(entry: Written) -> str:
        _, word, count = entry
        return f"the first word is {(word or '')[:QUOTED_LENGTH]!r}" + (
            f", with the count {count}" if count else ""
        )

    remedy = f"{option('input_format', 'lines')} takes whole lines"
    return announcing(probe, form, _entries(probe, form), shown, form.remedy() or remedy)
