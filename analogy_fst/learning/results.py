"""A learner's answers and their evaluation, for one input or for many on workers."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import asdict, astuple, dataclass
from functools import partial
from typing import Any, NamedTuple, SupportsIndex

from analogy_fst.base.errors import AnalogyError
from analogy_fst.display.alignment import in_notation, visible
from analogy_fst.jobs.chunks import Jobs, Runner, chunked, run_chunks, until_error
from analogy_fst.learning.ballot import Analogy

SCORE_DECIMALS = 6
BACK_OFF = "back-off"
_SIGNIFICANT_DIGITS = 3
# How many analogies are enough to explain an answer. Each one of a back-off tells only a part.
_EXACT_REASONS = 3
_BACK_OFF_REASONS = 5
_COLUMNS, _NOTEBOOK_ROWS = ("output", "score", "method", "analogies"), 50


@dataclass(frozen=True)
class Prediction:
    """An output, the probability that it is right, and the analogies behind it, best first."""

    output: Any
    score: float
    analogies: tuple[Analogy, ...]

    @property
    def backed_off(self) -> bool:
        """True if no proportion between whole, attested terms gives it."""
        return not any(analogy.exact for analogy in self.analogies)

    def passes(self, strict: bool, min_score: float) -> bool:
        """Whether it is an answer for a user who would abstain so."""
        return self.score >= min_score and not (strict and self.backed_off)

    @property
    def method(self) -> str:
        """How it was found, in a word: "analogy" or "back-off"; or "unlisted" if it was not."""
        if not self.analogies:
            return "unlisted"
        return BACK_OFF if self.backed_off else "analogy"

    @property
    def reasons(self) -> tuple[Analogy, ...]:
        """The first few analogies, which an explanation shows."""
        exact = tuple(analogy for analogy in self.analogies if analogy.exact)
        return exact[:_EXACT_REASONS] or self.analogies[:_BACK_OFF_REASONS]

    def _repr_html_(self) -> str:
        return Predictions([self])._repr_html_()


class Unexplained(Prediction):
    """For an input with symbols that no example has. They stand in the output, and it scores 0."""

    @property
    def method(self) -> str:
        """Always "unexplained"."""
        return "unexplained"


class Predictions(list[Prediction]):
    """A list of the answers for one input, best first, which a notebook shows as one table."""

    def _repr_html_(self) -> str:
        """The first answers. Each further reason for an answer has a row to itself."""
        from analogy_fst.display.html import cell, table

        if not self:
            return table("no answer", [])
        rows = ["".join(cell(name, tag="th") for name in _COLUMNS)]
        for prediction in self[:_NOTEBOOK_ROWS]:
            start = [prediction.output, f"{prediction.score:.2f}", prediction.method]
            for reason in list(map(analogy_line, prediction.reasons)) or [""]:
                rows.append("".join(map(cell, [*start, reason])))
                start = ["" for _ in start]
        is_cut = len(self) > _NOTEBOOK_ROWS
        return table(f"the first {_NOTEBOOK_ROWS} of {len(self):,} answers" * is_cut, rows)


def rounded(score: float) -> float:
    """To SCORE_DECIMALS, but so that a very small one keeps some digits."""
    is_small = score < 10 ** (_SIGNIFICANT_DIGITS - SCORE_DECIMALS - 1)
    return float(f"{score:.{_SIGNIFICANT_DIGITS}g}") if is_small else round(score, SCORE_DECIMALS)


def analogy_line(analogy: Analogy) -> str:
    """`x : y :: z : t  [note]`, for people to read. A guessed form has a star."""
    terms = zip("xyzt", map(visible, analogy.terms), strict=True)
    line = in_notation([f"*{term}" if place in analogy.guessed else term for place, term in terms])
    return f"{line}  [{visible(analogy.note)}]" if analogy.note else line


class Case(NamedTuple):
    """An input to be tested, and the outputs that are right for it."""

    given: Any
    right: list[Any]


@dataclass(frozen=True)
class Evaluation:
    """Counts, which add up, and the percentages made from them."""

    inputs: int = 0
    answered: int = 0
    correct: int = 0
    backed_off: int = 0
    total_distance: int = 0

    def __add__(self, other: "Evaluation") -> "Evaluation":
        counts = zip(astuple(self), astuple(other), strict=True)
        return Evaluation(*(ours + theirs for ours, theirs in counts))

    @property
    def accuracy(self) -> float:
        """Right answers among all inputs, in percent."""
        return 100 * self.correct / max(self.inputs, 1)

    @property
    def coverage(self) -> float:
        """Inputs that got an answer, in percent."""
        return 100 * self.answered / max(self.inputs, 1)

    @property
    def precision(self) -> float:
        """Right answers among the answers, in percent."""
        return 100 * self.correct / max(self.answered, 1)

    @property
    def distance(self) -> float:
        """The mean edit distance to the nearest right output; no answer counts as an empty one."""
        return self.total_distance / max(self.inputs, 1)


#: Number of inputs in a chunk: a fraction of a second of work. Checkpoints count these chunks.
CHUNK_SIZE = 128

Predict = Callable[[Any], Predictions]
Judge = Callable[[Any, list[Any]], Evaluation]


def is_local(jobs: Jobs) -> bool:
    """Whether the work runs in this process or in ones that it starts."""
    return isinstance(jobs.jobs if isinstance(jobs, Runner) else jobs, SupportsIndex)


def predict_all(predict: Predict, inputs: Iterable[Any], jobs: Jobs) -> Iterator[Predictions]:
    """`map(predict, inputs)`. With no workers, no input is read before its answer is wanted."""
    chunks = chunked(inputs, 1 if jobs == 1 else CHUNK_SIZE)
    answered = until_error(run_chunks(partial(_predict_until_error, predict), chunks, jobs))
    return (predictions for chunk in answered for predictions in chunk)


def _predict_until_error(
    predict: Predict, inputs: list[Any]
) -> tuple[list[Any], AnalogyError | None]:
    predictions = []
    for given in inputs:
        try:
            predictions.append(predict(given))
        except AnalogyError as error:
            return predictions, error
    return predictions, None


def judge_all(judge: Judge, cases: Iterable[Case], jobs: Jobs) -> Evaluation:
    """The sum of the cases' evaluations."""
    parts = run_chunks(partial(_judge_chunk, judge), chunked(cases, CHUNK_SIZE), jobs)
    return sum((Evaluation(**counts) for counts in parts), Evaluation())


def _judge_chunk(judge: Judge, cases: list[Case]) -> dict[str, int]:
    """Plain counts, which a checkpoint can hold."""
    return asdict(sum((judge(*case) for case in cases), Evaluation()))
