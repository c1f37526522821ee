"""The input of `predict --paradigm`: lemmas, each with any tags, known forms and model.

| Row | Asks for |
|---|---|
| `Blog` | The table of the part of speech that it seems to have |
| `Blog  N` | The table of a noun; other tags pick the bundles that have them |
| `Blog  Blogs  N;NOM;PL` | The table that has this form |
| `Blog  N  Auto` | The table of a noun like `Auto` |

The rows of one lemma that follow each other are one request.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple, Protocol

from analogy_fst.base.arguments import option
from analogy_fst.formats.corpora import conllu
from analogy_fst.formats.corpora.example_formats import INFLECTIONS, NO_FORM
from analogy_fst.formats.corpora.probe import Probe
from analogy_fst.formats.corpora.roles import Likeness, likeness
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.formats.tables.reader import Table
from analogy_fst.formats.tables.schema import Schema
from analogy_fst.formats.text.source import Source

_DELIMITER = re.compile(r'[,"]|;;')
_SCHEMA = Schema((*INFLECTIONS.schema.roles, ("like", "model")), required=1, has_tags=True)


class Examples(Protocol):
    """What the examples know, which tells a row's cells apart."""

    def are_tags(self, cell: str) -> bool: ...
    def is_bundle(self, tags: str) -> bool: ...
    def is_lemma(self, cell: str) -> bool: ...


class Wanted(NamedTuple):
    """What is asked of a lemma. An empty lemma: the line is too long.

    Attributes:
        tags: Those of each row, if any row asks for a form. With none, the whole table is wanted.
        known: Bundles with their forms.
    """

    line: int
    lemma: str
    tags: tuple[str, ...] = ()
    known: tuple[tuple[str, str], ...] = ()
    like: str | None = None


def read_lemmas(source: Source, examples: Examples) -> Iterator[Wanted]:
    """Bad rows go to `Source.reject`."""
    probe = Probe(source)
    if source.options.input_format in (None, "conllu") and conllu.looks_like(probe.sample):
        source.note("read as CoNLL-U, taking lemma and UPOS")
        for line, word in conllu.complete_words(source, probe.text_lines(), ["lemma", "upos"], [0]):
            yield Wanted(line, word[0] or "", (word[1] or "",)) if word else Wanted(line, "")
        return
    rows = _rows(probe, examples)
    for _, group in groupby(rows, key=lambda row: (row.lemma or row.line, row.like)):
        yield _joined(list(group))


def _rows(probe: Probe, examples: Examples) -> Iterator[Wanted]:
    source = probe.source
    is_plain = source.suffix != ".csv" and not any(one.startswith("{") for one in probe.sample[:1])
    has_tabs = any("\t" in line for line in probe.sample)
    is_lines = not has_tabs and not any(_DELIMITER.search(line) for line in probe.sample)
    is_guessed = source.options.input_format is None and is_plain and (has_tabs or is_lines)
    for line, cells in Table(source, _SCHEMA, probe.lines, "tsv" if is_guessed else None).rows():
        if cells is None:
            yield Wanted(line, "")
        elif not cells[0]:
            source.reject(line, "the column lemma is empty")
        elif cells[0].startswith("# "):
            continue
        elif (
            examples.is_bundle(cells[0]) and likeness(cells[0]) == Likeness.SURE and any(cells[1:])
        ):
            advice = f"{option('columns')} names the columns of lemma, form and tags"
            source.reject(line, f"{cells[0]!r} are tags, where the lemma should be; {advice}")
        else:
            lemma, *others, like = cells
            yield _row(line, lemma or "", [one for one in others if one], like or None, examples)


def _row(line: int, lemma: str, cells: list[str], like: str | None, examples: Examples) -> Wanted:
    if len(cells) == 1 and not examples.are_tags(cells[0]) and examples.is_lemma(cells[0]):
        return Wanted(line, lemma, ("",), like=like or cells[0])
    tags = max(reversed(cells), key=lambda one: (examples.are_tags(one), likeness(one)), default="")
    other = next((one for one in cells if one != tags), None)
    if other is None or other in NO_FORM:
        return Wanted(line, lemma, (tags,), like=like)
    if examples.is_bundle(tags) or (tags != part_of_speech(tags) and not examples.is_lemma(other)):
        return Wanted(line, lemma, known=((tags, other),), like=like)
    return Wanted(line, lemma, (tags,), like=like or other)


def _joined(rows: Sequence[Wanted]) -> Wanted:
    asks = any(row.tags for row in rows) and all(row.tags != ("",) for row in rows)
    tags = (one for row in rows for one in row.tags or (row.known[0][0],)) if asks else ()
    known = (pair for row in rows for pair in row.known)
    return rows[0]._replace(tags=tuple(dict.fromkeys(tags)), known=tuple(known))
