"""The rows that `predict --paradigm` writes."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import chain
from typing import Any

from analogy_fst.api.tasks.predictions import DOUBT, Answer, Answering
from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.base.plurals import counted
from analogy_fst.display.alignment import visible
from analogy_fst.display.tag_tables import tag_table
from analogy_fst.formats.corpora.lemmas import Wanted, read_lemmas
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.formats.tables.writer import Report
from analogy_fst.formats.text.source import Source, line_too_long
from analogy_fst.learning import InflectionTable, Inflector, Prediction
from analogy_fst.learning.attested import NO_WORDS, Attested
from analogy_fst.learning.tables.filling import as_given
from analogy_fst.learning.tables.requests import KnownExamples, requested_tables

_LEMMAS_PER_CHUNK = 4
_DEFAULT_WIDTH = 100
_GUESSED = "the part of speech is a guess, {}; a column after the lemma can give it"
_UNKNOWN_MODEL = "the model {!r} is no example, so its own table is a guess"
_MISFIT = "the lemma lacks something that the model's forms replace, so they fit only in part"


@dataclass(frozen=True, kw_only=True)
class Tabulating(Answering[Wanted]):
    """Fills each lemma's `n` likeliest tables. `like` is the model where a row names none."""

    learner: Inflector
    like: str | None = None
    words: Attested = NO_WORDS
    #: Of a table on a terminal, in characters.
    width: int | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.learner, Inflector):
            raise InputError(f"{option('paradigm', True)} is for the task inflect")

    @property
    def columns(self) -> list[str]:
        return [*self._answer_columns, *["model"] * self.shows_scores]

    @property
    def keys(self) -> list[str]:
        return [*self.columns, "table", "table_score"]

    @property
    def chunk_size(self) -> int:
        return _LEMMAS_PER_CHUNK

    def read(self, source: Source) -> Iterator[Wanted]:
        return read_lemmas(source, KnownExamples(self.learner))

    def given(self, row: Wanted) -> dict[str, Any]:
        return {"lemma": row.lemma, "tags": next(iter(row.tags), "")} if row.lemma else {}

    def answer(self, row: Wanted, counts: Counter[str], share: Any = None) -> Report:
        if not row.lemma:
            raise LimitError(line_too_long())
        row = row._replace(like=row.like or self.like)
        tables = requested_tables(self.learner, row, self.words, self.n)
        counts.update(DOUBT + doubt for doubt in self._doubts(row, tables[0]))
        for tags, one in tables[0].cells.items():
            self._count((row.lemma, tags), self._passing(one), counts)
        reports = [self._of_table(row, table, rank) for rank, table in enumerate(tables, 1)]
        views = list(zip(*reports, strict=True))[1:]
        return Report(self.columns, *map(chain.from_iterable, views))

    def _doubts(self, row: Wanted, table: InflectionTable) -> Iterator[str]:
        like, examples = row.like, KnownExamples(self.learner)
        if examples.must_guess(row):
            yield _GUESSED.format(part_of_speech(next(iter(table.cells))))
        if like is not None and not examples.is_lemma(like):
            yield _UNKNOWN_MODEL.format(like)
        elif like is not None and all(one.backed_off for one in table.cells.values()):
            yield _MISFIT

    def _passing(self, prediction: Prediction) -> Prediction | None:
        return prediction if prediction.passes(self.strict, self.min_score) else None

    def _of_table(self, row: Wanted, table: InflectionTable, rank: int) -> Report:
        lemma, like = row.lemma, row.like
        passing = {tags: self._passing(one) for tags, one in table.cells.items()}
        answers: list[Answer] = [
            (self._cells((lemma, tags), one and one.output), one)
            for tags, first in passing.items()
            for one in (first, *map(as_given, table.variants.get(tags, ())))
        ]
        report = self._report(answers)
        more = {"model": table.model, "table": rank, "table_score": table.score}
        heading = _heading(table, is_scored=like is None)
        return Report(
            self.columns,
            rows=([*row, *[table.model] * self.shows_scores] for row in report.rows),
            text=chain([f"{visible(lemma)}: {heading}\n"], report.text),
            objects=({**record, **more} for record in report.objects or ()),
            table=self._laid_out(lemma, passing, table.variants, heading),
        )

    def _laid_out(
        self,
        lemma: str,
        cells: dict[str, Prediction | None],
        variants: dict[str, tuple[str, ...]],
        heading: str,
    ) -> Iterator[str]:
        def shown(one: Prediction | None) -> str:
            if one is None:
                return "?"
            backed_off = ", back-off" if one.backed_off else ""
            return visible(one.output) + (f" ({one.score:.2f}{backed_off})" if self.scores else "")

        texts = {
            tags: ", ".join([shown(one), *map(visible, variants.get(tags, ()))])
            for tags, one in cells.items()
        }
        first, _, rest = tag_table(lemma, texts, self.width or _DEFAULT_WIDTH).partition("\n")
        yield f"{first}  ({heading})\n{rest}\n"


def _heading(table: InflectionTable, *, is_scored: bool) -> str:
    """Such as `like Hund but for 1 cell, 0.42`."""
    if table.model is None:
        return f"{table.score:.2f}"
    differences = f" but for {counted(len(table.differences), 'cell')}" * bool(table.differences)
    return f"like {visible(table.model)}{differences}" + f", {table.score:.2f}" * is_scored
