"""The rows that `predict` writes."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import starmap
from typing import Any

from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.base.plurals import counted
from analogy_fst.display.alignment import visible
from analogy_fst.formats.corpora.examples import ExampleReader, Record
from analogy_fst.formats.tables.writer import Report
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source, line_too_long
from analogy_fst.jobs.row_task import FOUND, RowT, RowTask
from analogy_fst.learning import Learner, Prediction
from analogy_fst.learning.results import BACK_OFF, CHUNK_SIZE, analogy_line
from analogy_fst.learning.text import TextLearner

#: The count of inputs whose best answer is by back-off.
BACKED_OFF = "backed off"
#: Starts the name of the count of the inputs that raise one doubt, which follows it.
DOUBT = "doubt: "

_MAX_ANALOGIES_IN_OBJECT = 5

#: The cells of a row, and the prediction that is in them.
Answer = tuple[list[Any], Prediction | None]


def keeping_case(reading: ReadOptions) -> ReadOptions:
    """The learner lowers the case itself, of words and not of tags or phones."""
    return replace(reading, ignore_case=False)


@dataclass(frozen=True, kw_only=True)
class Answering(RowTask[RowT]):
    """Writes a learner's answers, in the training file's columns or in `column_names`."""

    learner: Learner
    n: int
    strict: bool
    scores: bool
    min_score: float = 0
    column_names: str | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.learner, TextLearner):
            kinds = "Inflector, Analyzer, Pronouncer, Segmenter or Transliterator"
            raise InputError(f"expected a fitted {kinds}, not {self.learner!r}")

    @cached_property
    def _order(self) -> tuple[int, ...]:
        kind = self.learner.example_format
        return kind.column_order(self.column_names) or self.learner.column_order or kind.places

    @property
    def shows_scores(self) -> bool:
        """Whether the output has each answer's score and method."""
        return self.scores or self.view in ("text", "objects")

    @property
    def columns(self) -> list[str]:
        return self._answer_columns

    @cached_property
    def _answer_columns(self) -> list[str]:
        names = self.learner.example_format.schema.names
        columns = [names[place] for place in self._order]
        if self.shows_scores:
            columns += ["score", "method"]
        if self.explain:
            columns.append("analogies")
        return columns

    def normalizing(self, reading: ReadOptions) -> ReadOptions:
        return keeping_case(reading)

    def prepare(self) -> None:
        self.learner.build_indexes()

    def _found(self, given: Any, counts: Counter[str]) -> list[Prediction]:
        learner, is_brief = self.learner, not self.explain
        if is_brief and self.n == 1 and not (self.min_score or self.shows_scores):
            found = learner.best_alone(given, self.strict)
        else:
            found = learner.answers(given, self.n, self.strict, self.min_score, is_brief)
        self._count(given, next(iter(found), None), counts)
        return found

    def _count(self, given: Any, best: Prediction | None, counts: Counter[str]) -> None:
        counts.update(DOUBT + doubt for doubt in self.learner.doubts_about(given))
        counts[FOUND] += best is not None
        if best is not None and best.method == BACK_OFF:
            counts[BACKED_OFF] += 1

    def _report(self, answers: list[Answer]) -> Report:
        rows, text = starmap(self._row, answers), starmap(self._text, answers)
        return Report(self.columns, rows, text, starmap(self._object, answers))

    def notes(self, counts: Counter[str]) -> Iterator[str]:
        for name, count in counts.items():
            if name.startswith(DOUBT):
                yield f"in {counted(count, 'input')}, {name.removeprefix(DOUBT)}"

    def _cells(self, given: Any, output: Any) -> list[Any]:
        row = self.learner.example_format.row_of(given, output)
        return [row[place] for place in self._order]

    def _row(self, cells: list[Any], prediction: Prediction | None) -> list[Any]:
        if prediction is None:
            return cells + [None for _ in self._answer_columns[len(cells) :]]
        scores = [prediction.score, prediction.method] if self.shows_scores else []
        analogies = ["; ".join(map(analogy_line, prediction.reasons))] if self.explain else []
        return [*cells, *scores, *analogies]

    def _object(self, cells: list[Any], prediction: Prediction | None) -> dict[str, Any]:
        record = dict(zip(self._answer_columns, self._row(cells, prediction), strict=True))
        if self.explain and prediction is not None:
            shown = prediction.analogies[:_MAX_ANALOGIES_IN_OBJECT]
            record["analogies"] = [one._asdict() | {"guessed": list(one.guessed)} for one in shown]
        return record

    def _text(self, cells: list[Any], prediction: Prediction | None) -> str:
        row = "  ".join(visible(cell or "?") for cell in cells)
        if prediction is None:
            return f"{row}  (no answer)\n"
        text = f"{row}  ({prediction.score:.2f}, {prediction.method})\n"
        if self.explain:
            text += "".join(f"  {analogy_line(reason)}\n" for reason in prediction.reasons)
        return text


@dataclass(frozen=True, kw_only=True)
class Predicting(Answering[Record]):
    """Fills in each row's answer by itself."""

    @property
    def chunk_size(self) -> int:
        return CHUNK_SIZE

    def read(self, source: Source) -> Iterator[Record]:
        return self.learner.input_reader(source, self._order).records()

    def given(self, row: Record) -> dict[str, Any]:
        kind = self.learner.example_format
        if not row.cells:
            return {}
        return {kind.schema.names[place]: row.cells[place] for place in kind.input_places}

    def answer(self, row: Record, counts: Counter[str], share: Any = None) -> Report:
        if not row.cells:
            raise LimitError(line_too_long())
        given = self.learner.example_format.input_of(row.cells)
        found = self._found(given, counts)
        answers: list[Answer] = [(self._cells(given, one.output), one) for one in found]
        return self._report(answers or [(self._cells(given, None), self.learner.non_answer(given))])


@dataclass(frozen=True, kw_only=True)
class Scoring(Predicting):
    """Gives the probability of each row's own answer."""

    def read(self, source: Source) -> Iterator[Record]:
        kind = self.learner.example_format
        return ExampleReader(source, kind, answered=True, order=self._order).records()

    def answer(self, row: Record, counts: Counter[str], share: Any = None) -> Report:
        if not row.cells:
            raise LimitError(line_too_long())
        kind = self.learner.example_format
        given, output = kind.input_of(row.cells), kind.output_of(row.cells)
        self._count(given, judged := self.learner.judged(given, output), counts)
        return self._report([(self._cells(given, output), judged)])
