"""The rows that `solve` and `check` write, for one query or a chunk of a batch."""

from collections import Counter
from dataclasses import dataclass
from typing import Any

from analogy_fst.cli.batch import LIMIT, Answers
from analogy_fst.display.alignment import align, in_one_line, visible
from analogy_fst.errors import AnalogyError, LimitError
from analogy_fst.formats import notation, records
from analogy_fst.formats.equations import Row
from analogy_fst.formats.source import line_too_long
from analogy_fst.symbols import split_words
from analogy_fst.words.batch import Outcome, solve_chunk
from analogy_fst.words.checking import checked
from analogy_fst.words.diagnosis import reason
from analogy_fst.words.options import Settings
from analogy_fst.words.query import Query
from analogy_fst.words.solution import Solution


@dataclass(frozen=True)
class Answering:
    """Answers rows and renders them. It pickles, so workers do both."""

    settings: Settings
    form: str
    checking: bool = False
    n: int | None = 1
    explain: bool = False
    score: bool = False
    colour: bool = False

    @property
    def columns(self) -> list[str]:
        """The names of the output's columns."""
        explanation = ["factors", "reason"] if self.explain else []
        return ["x", "y", "z", "t", "degree", "size", *explanation]

    def __call__(self, rows: list[Row]) -> Answers:
        answers = Answers(last_line=rows[-1].line)
        texts = []
        for row, outcome in zip(rows, self.outcomes(rows), strict=True):
            try:
                if not row.terms:
                    raise LimitError(line_too_long())
                if isinstance(outcome, AnalogyError):
                    raise outcome
                texts.append(self.render(row, outcome, in_batch=True))
            except LimitError as error:
                outcome = []
                answers.limited.append((row.line, str(error)))
                texts.append(self._given_up(row, str(error)))
            if self.score:
                self._count(row, outcome, answers.counts)
        answers.text = "".join(texts)
        return answers

    def outcomes(self, rows: list[Row]) -> list[Outcome]:
        """The solutions of each row, or its error."""
        if self.checking:
            return [self._checked(row) for row in rows]
        return solve_chunk(self.settings, self.n, [row.terms for row in rows])

    def _checked(self, row: Row) -> Outcome:
        try:
            solution = checked(self._query(row))
        except AnalogyError as error:
            return error
        return [] if solution is None else [solution]

    def _query(self, row: Row) -> Query:
        return (Query.proportion if self.checking else Query.equation)(row.terms, self.settings)

    def why_not(self, row: Row) -> str:
        """Why a row has no answer."""
        return reason(self._query(row)) or "no reason is known"

    def render(self, row: Row, found: list[Solution], *, in_batch: bool) -> str:
        """The output for one row."""
        if self.form == "text":
            return self._text(row, found, in_batch)
        lines: list[list[Any]] = [[*s.terms, s.degree, s.size] for s in found]
        if self.explain:
            for line, solution in zip(lines, found, strict=True):
                factors = solution.factors
                as_json = [factor._asdict() for factor in factors]
                line += [as_json if self.form == "jsonl" else in_one_line(factors), None]
        if not found:
            explanation = [None, self.why_not(row)] if self.explain else []
            lines = [[*_four(row), None, None, *explanation]]
        return records.encode_rows(self.form, self.columns, lines)

    def _text(self, row: Row, found: list[Solution], in_batch: bool) -> str:
        failure = "does not hold" if self.checking else "no solution"
        if self.explain:
            text = "\n".join(map(self._explained, found)) or f"{failure}: {self.why_not(row)}\n"
            return f"{_written(row)}\n{text}\n" if in_batch else text
        if self.checking:
            return self._heading(found[0]) if found else failure + "\n"
        text = "".join(records.text_line(solution.term) for solution in found)
        # In a batch, a blank line stands for no solution, or closes a list of several.
        return text + "\n" if in_batch and (self.n != 1 or not found) else text

    def _heading(self, solution: Solution) -> str:
        scores = f"degree {solution.degree}, size {solution.size}"
        return f"holds: {scores}\n" if self.checking else f"{visible(solution.term)}  ({scores})\n"

    def _explained(self, solution: Solution) -> str:
        return self._heading(solution) + align(solution.factors, colour=self.colour)

    def _given_up(self, row: Row, cause: str) -> str:
        if self.form == "text":
            return f"({LIMIT} reached)\n" + "\n" * (self.explain or self.n != 1)
        if self.form == "jsonl":
            cells = [*_four(row), None, None]
            return records.json_line(dict(zip(self.columns, cells, strict=False), error=cause))
        explanation = [None, cause] if self.explain else []
        return records.encode_rows(self.form, (), [[*_four(row), LIMIT, None, *explanation]])

    def _count(self, row: Row, found: list[Solution], counts: Counter[str]) -> None:
        terms = [solution.term for solution in found]
        expected = row.expected
        if expected is None or (expected == "" and "" not in terms):
            counts["unscored"] += 1
            return
        if self.settings.tokens == "words":
            expected = " ".join(split_words(expected))
        counts["scored"] += 1
        counts["solved"] += bool(terms)
        counts["first"] += terms[:1] == [expected]
        counts["among"] += expected in terms


def _four(row: Row) -> list[str | None]:
    return [*row.terms, None, None, None, None][:4]


def _written(row: Row) -> str:
    x, y, z, t = (notation.UNKNOWN if term is None else visible(term) for term in _four(row))
    return f"{x} : {y} :: {z} : {t}"
