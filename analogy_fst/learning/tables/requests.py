"""From what a user asks of a lemma, in the user's own spelling of tags, to tables."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Any, NamedTuple, Protocol

from analogy_fst.formats.corpora.lemmas import Wanted
from analogy_fst.formats.corpora.tags import feature_set, part_of_speech
from analogy_fst.learning.attested import Attested
from analogy_fst.learning.results import SCORE_DECIMALS, Prediction
from analogy_fst.learning.tables.filling import InflectionTable, Request, Tabulator, as_given


class Inflecting(Protocol):
    """What is needed of an inflector."""

    @property
    def tabulator(self) -> Tabulator: ...
    def cells(self, lemma: str, like: str = "") -> list[str]: ...
    def canonical_input(self, given: Any) -> tuple[str, str]: ...
    def canonical_output(self, output: Any) -> Any: ...
    def answers(self, given: Any, n: int, strict: bool, min_score: float) -> list[Prediction]: ...


class Plan(NamedTuple):
    """What a user wants of a lemma, sorted out.

    Attributes:
        requests: One for each part of speech, with the cells that are wanted of it.
        apart: The bundles that no example has, with their forms if those are given.
        bundles: All of them, in the user's order.
        variants: The further forms that are given for some of them.
    """

    requests: list[tuple[Request, list[str]]]
    apart: dict[str, str | None]
    bundles: list[str]
    variants: dict[str, tuple[str, ...]]


class KnownExamples(NamedTuple):
    """What the reader of lemmas asks of an inflector."""

    inflector: Inflecting

    def are_tags(self, cell: str) -> bool:
        """Whether the examples have them all."""
        tabulator = self.inflector.tabulator
        return cell in tabulator.parts.cells or feature_set(cell) <= tabulator.index.tags

    def is_bundle(self, tags: str) -> bool:
        """Whether they name one cell."""
        return self.inflector.canonical_input(("", tags))[1] in self.inflector.tabulator.index.cells

    def is_lemma(self, cell: str) -> bool:
        """Whether it is one of the examples'."""
        return self.inflector.canonical_output(cell) in self.inflector.tabulator.index.paradigms

    def must_guess(self, wanted: Wanted) -> bool:
        """Whether nothing says which of several parts of speech is wanted."""
        is_told = any(wanted.tags) or wanted.known or self.is_lemma(wanted.like or wanted.lemma)
        return not is_told and len(self.inflector.tabulator.parts.cells) > 1


def part_of(inflector: Inflecting, tags: str) -> str:
    """The part of speech of a bundle, which the examples need not have."""
    tabulator, (_, cell) = inflector.tabulator, inflector.canonical_input(("", tags))
    return tabulator.parts.of_cell(cell) if cell in tabulator.index.cells else part_of_speech(tags)


def requests_of(inflector: Inflecting, wanted: Wanted, words: Attested) -> Plan:
    """With no tags, the part of speech is that of the known forms or the model, or is guessed."""
    index, parts = inflector.tabulator.index, inflector.tabulator.parts
    lemma = inflector.canonical_output(wanted.lemma)
    like = None if wanted.like is None else inflector.canonical_output(wanted.like)

    def cell_of(bundle: str) -> str:
        return inflector.canonical_input((lemma, bundle))[1]

    forms: dict[str, dict[str, None]] = {}
    for tags, form in wanted.known:
        forms.setdefault(cell_of(tags), {})[inflector.canonical_output(form)] = None
    given = {cell: first for cell, (first, *_) in forms.items()}
    bundles = [
        one for tags in filter(None, wanted.tags) for one in _bundles(inflector, lemma, tags)
    ]
    if not bundles and given:
        # Where the examples lack that part of speech, the lemma has just the given forms.
        own = dict.fromkeys(part_of(inflector, tags) for tags, _ in wanted.known)
        bundles = sorted(index.written(cell) for part in own for cell in parts.cells.get(part, ()))
    elif not bundles:
        bundles = inflector.cells(like or lemma)
    spellings: dict[str, str] = {}
    for tags in *bundles, *dict(wanted.known):
        cell = cell_of(tags)
        spellings.setdefault(cell, index.written(cell) if cell in index.cells else tags)
    by_part: dict[str, list[str]] = {}
    for cell in filter(index.cells.__contains__, spellings):
        by_part.setdefault(parts.of_cell(cell), []).append(cell)
    requests = [
        (Request(lemma, part, {at: given[at] for at in cells if at in given}, like, words), cells)
        for part, cells in by_part.items()
    ]
    apart = {tags: given.get(cell) for cell, tags in spellings.items() if cell not in index.cells}
    variants = {spellings[cell]: tuple(own)[1:] for cell, own in forms.items() if len(own) > 1}
    return Plan(requests, apart, list(spellings.values()), variants)


def requested_tables(
    inflector: Inflecting, wanted: Wanted, words: Attested, n: int
) -> list[InflectionTable]:
    """As `Inflector.tables`. A bundle that no example has is predicted by itself."""
    requests, unknown, order, variants = requests_of(inflector, wanted, words)
    lemma = inflector.canonical_output(wanted.lemma)
    apart = {
        tags: inflector.answers((lemma, tags), 1, False, 0)[0] if form is None else as_given(form)
        for tags, form in unknown.items()
    }
    found = [inflector.tabulator.tables(request, cells, n) for request, cells in requests]
    # Where several parts of speech are asked for, the later tables differ in the first alone.
    first, *others = found or [[InflectionTable(lemma, 1.0, None, (), {})]]
    joined = (_joined([table, *(best for best, *_ in others)], apart, order) for table in first)
    return [replace(table, variants=variants) for table in joined]


def _bundles(inflector: Inflecting, lemma: str, tags: str) -> list[str]:
    """A whole bundle of the examples stands for itself alone."""
    index, (_, cell) = inflector.tabulator.index, inflector.canonical_input((lemma, tags))
    if cell in index.cells and cell not in inflector.tabulator.parts.cells:
        return [index.written(cell)]
    return inflector.cells(lemma, tags) or [tags]


def _joined(
    tables: list[InflectionTable], apart: dict[str, Prediction], order: list[str]
) -> InflectionTable:
    cells = {tags: one for table in tables for tags, one in table.cells.items()} | apart
    score = math.prod([one.score for one in tables] + [one.score for one in apart.values()])
    return InflectionTable(
        tables[0].lemma,
        round(score, SCORE_DECIMALS),
        tables[0].model,
        tables[0].differences,
        {tags: cells[tags] for tags in order},
    )
