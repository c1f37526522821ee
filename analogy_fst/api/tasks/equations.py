"""The rows that `solve` and `check` write."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

from analogy_fst import kernel
from analogy_fst.api.tasks.words import Solver, WordSolver
from analogy_fst.base.errors import AnalogyError, LimitError
from analogy_fst.base.plurals import counted
from analogy_fst.display.alignment import align, in_notation, in_one_line, visible
from analogy_fst.equations.engines import lazy_engine
from analogy_fst.equations.solution import PLAIN, PROGRAM
from analogy_fst.formats.corpora.rows import Row
from analogy_fst.formats.tables.writer import Report, text_line
from analogy_fst.formats.text import notation
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.jobs.row_task import FOUND, RowTask

if TYPE_CHECKING:
    from analogy_fst.api.tasks.languages import LanguageReader
    from analogy_fst.formats.text.plain import Layout
    from analogy_fst.formats.text.source import Source

#: With `score`, the counts of rows: with and without an expected answer; and of the former, those
#: with a solution, those whose first solution is right, and those with a right one among them.
SCORED, UNSCORED, SOLVED, FIRST, AMONG = "scored", "unscored", "solved", "first", "among"
#: With a word list or examples, the count of rows that get the plain solution all the same.
UNGUIDED = "unguided"

_EXPLANATION = ("factors", "reason")


@dataclass(frozen=True, kw_only=True)
class Answering(RowTask[Row]):
    """Equations or proportions. With `score`, solutions are compared with the expected ones."""

    solver: Solver
    score: bool = False
    #: The files that the solver's word list and examples were read from.
    guide_files: tuple[str, ...] = ()

    @cached_property
    def _is_guided(self) -> bool:
        return self.solver.settings.guide is not None

    @cached_property
    def _by_programs(self) -> bool:
        return bool(self.solver.settings.method == PROGRAM)

    @cached_property
    def columns(self) -> list[str]:
        return [*self.solver.names, *self.solver.scores, *_EXPLANATION * self.explain]

    @cached_property
    def keys(self) -> list[str]:
        return [*self.solver.names, *self.solver.all_scores, *_EXPLANATION * self.explain]

    @property
    def chunk_size(self) -> int:
        return self.solver.chunk_size

    def normalizing(self, reading: ReadOptions) -> ReadOptions:
        if self.solver.reads_languages:  # A file's name stays as it is; `read_all` does the rest.
            return replace(reading, normalize="none", ignore_case=False)
        return self.solver.settings.treating_text(reading)

    def read(self, source: Source) -> Iterator[Row]:
        return self.solver.read(source)

    def read_all(self, source: Source) -> Iterator[Row]:
        if not self.solver.reads_languages:
            return self.read(source)
        return self._language_reader(source.options).rows(self.read(source), source)

    def typed_row(self, terms: tuple[str | None, ...], reading: ReadOptions) -> Row:
        """What `read_all` would make of terms that are in no file."""
        row = Row(0, terms)
        return self._language_reader(reading).row(row) if self.solver.reads_languages else row

    def _language_reader(self, reading: ReadOptions) -> LanguageReader:
        from analogy_fst.api.tasks.languages import LanguageReader

        return LanguageReader(self.solver.settings.treating_text(reading))

    @property
    def files(self) -> list[str]:
        named = [name for settings in self.solver.all_settings() for name in settings.files]
        return [*named, *self.guide_files]

    def prepare(self) -> None:
        for settings in self.solver.all_settings():
            settings.load()

    def takes_blocks(self, layout: Layout) -> bool:
        return isinstance(self.solver, WordSolver) and not self.solver.languages

    def row_of(self, line: int, columns: list[str | None]) -> Row:
        from analogy_fst.formats.corpora.equations import equation_in

        row = Row(line, tuple(columns)) if self.solver.checking else equation_in(line, columns)
        assert row is not None  # A plain line has its first three terms.
        return row

    def answer_block(
        self, blocks: kernel.Blocks, lines: bytes, counts: Counter[str]
    ) -> kernel.BlockAnswers:
        settings = self.solver.settings
        search = blocks, lines, settings.max_degree, settings.max_states
        if self.solver.checking:
            answers = lazy_engine.check_block(*search)
        else:
            answers = lazy_engine.solve_block(*search, is_scored=self.score)
        counts[FOUND] += answers.found
        if self.score:
            counts[SCORED] += answers.scored
            counts[UNSCORED] += answers.answered - answers.scored
            counts[SOLVED] += answers.scored_and_found
            counts[FIRST] += answers.right
            counts[AMONG] += answers.right
        return answers

    def block_answerer(self, layout: Layout) -> kernel.Blocks | None:
        from analogy_fst.equations.batch import is_for_the_kernel
        from analogy_fst.jobs.blocks import DEGREE, SIZE, TERMS, block_answerer

        solver = self.solver
        if self.explain or not is_for_the_kernel(solver.settings, solver.n):
            return None
        row = Row(0, TERMS if solver.checking else TERMS[:-1])
        solution = SimpleNamespace(term=TERMS[-1], terms=TERMS, degree=DEGREE, size=SIZE)
        found, not_found = (self.answer(row, Counter(), share) for share in ([solution], []))
        return block_answerer(layout, self.form, found=found, not_found=not_found)

    def answer_together(self, rows: list[Row]) -> Sequence[Any]:
        return self.solver.solve_together(rows)

    def given(self, row: Row) -> dict[str, Any]:
        names = self.solver.names
        return dict.fromkeys(names) | dict(zip(names, row.terms, strict=False))

    def answer(self, row: Row, counts: Counter[str], share: Any = None) -> Report:
        if self.score:
            counts[SCORED if row.expected else UNSCORED] += 1
        if not row.terms:
            from analogy_fst.formats.text.source import line_too_long

            raise LimitError(line_too_long())
        if isinstance(share, AnalogyError):
            raise share
        found = self.solver.solve(row) if share is None else share
        counts[FOUND] += self.solver.succeeds(found)
        if self._is_guided and found and found[0].method == PLAIN and not self.solver.checking:
            counts[UNGUIDED] += 1
        if self.score and row.expected and found:
            is_right = [self.solver.is_expected(solution, row.expected) for solution in found]
            counts[SOLVED] += 1
            counts[FIRST] += is_right[0]
            counts[AMONG] += any(is_right)
        rows, text, objects = (
            self._rows(row, found),
            self._text(row, found),
            self._objects(row, found),
        )
        return Report(self.columns, rows, text, objects)

    def notes(self, counts: Counter[str]) -> Iterator[str]:
        if (guide := self.solver.settings.guide) and counts[UNGUIDED]:
            equations = counted(counts[UNGUIDED], "equation")
            yield f"for {equations} {guide.failure()}, so the plain solution is given"

    def _rows(self, row: Row, found: list[Any]) -> Iterator[list[Any]]:
        solver = self.solver
        for one in found:
            cells = [*solver.written(one.terms), *[getattr(one, name) for name in solver.scores]]
            if self.explain:
                cells += in_one_line(solver.written_factors(one), solver.shape), self._reason(one)
            yield cells
        if not found:
            yield list(self._failure(row, self.columns).values())

    def _objects(self, row: Row, found: list[Any]) -> Iterator[dict[str, Any]]:
        solver, names = self.solver, self.solver.names
        for one in found:
            record = dict(zip(names, solver.values(one.terms), strict=True))
            for name in solver.all_scores:
                record[name] = getattr(one, name)
            if self.explain:
                factors = [dict(zip(names, f, strict=True)) for f in solver.written_factors(one)]
                record.update(factors=factors, reason=self._reason(one))
            yield record
        if not found:
            yield self._failure(row, self.keys)

    def _reason(self, solution: Any) -> str | None:
        return "; ".join(solution.notes) if self._is_guided or self._by_programs else None

    def _failure(self, row: Row, names: list[str]) -> dict[str, Any]:
        record = dict.fromkeys(names) | self.given(row)
        return record | {"reason": self.solver.why_not(row)} if self.explain else record

    def _text(self, row: Row, found: list[Any]) -> Iterator[str]:
        solver = self.solver
        if self.explain:
            yield self._explained_text(row, found)
        elif solver.checking:
            yield self._heading(found[0]) if found else "does not hold\n"
        else:
            yield from map(text_line, solver.written([solution.term for solution in found]))
            # In a batch, a blank line stands for no solution, or closes a list of several.
            if solver.is_batch and (solver.n != 1 or not found):
                yield "\n"

    def _explained_text(self, row: Row, found: list[Any]) -> str:
        solver = self.solver
        if found:
            text = "\n".join(self._heading(one) + self._aligned(one) for one in found)
        else:
            failure = "does not hold" if solver.checking else "no solution"
            text = f"{failure}: {solver.why_not(row)}\n"
        if not solver.is_batch:
            return text
        given = self.given(row).values()
        terms = [notation.UNKNOWN if term is None else visible(term) for term in given]
        return f"{in_notation(terms, solver.shape)}\n{text}\n"

    def _aligned(self, solution: Any) -> str:
        factors = self.solver.written_factors(solution)
        notes = solution.notes if self._is_guided or self._by_programs else ()
        aligned = align(factors, colour=self.colour, names=self.solver.names)
        if self._by_programs and notes[1:]:  # Its factors, if it has any, are not the reason.
            aligned = ""
        return aligned + "".join(f"  {note}\n" for note in notes)

    def _heading(self, solution: Any) -> str:
        named = ((name, getattr(solution, name)) for name in self.solver.scores if name != "score")
        scores = ", ".join(f"{name} {value}" for name, value in named if value is not None)
        if self._is_guided and self.solver.checking:
            scores = f"{scores or 'no formal proportion'}; probability {solution.score:.2f}"
        elif self._is_guided:
            scores = f"{scores or 'no formal solution'}; {solution.method}, {solution.score:.2f}"
        elif self._by_programs:
            scores = f"{solution.cost:g} bits" + f"; {scores}" * bool(scores)
        elif getattr(solution, "cost", solution.degree) != solution.degree:
            scores += f", cost {solution.cost:g}"
        if self.solver.checking:
            return f"{'holds' if self.solver.succeeds([solution]) else 'does not hold'}: {scores}\n"
        (term,) = self.solver.written([solution.term])
        return f"{visible(term)}  ({scores})\n"
