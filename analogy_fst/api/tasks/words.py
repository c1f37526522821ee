"""What `solve` and `check` need to know about a kind of term; and the kinds made of words."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

from analogy_fst.api.settings import guide_among, guided
from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.base.symbols import split_words
from analogy_fst.equations.diagnosis import reason
from analogy_fst.equations.dispatch import best_solutions, checked, holds
from analogy_fst.equations.options import EquationSettings
from analogy_fst.equations.query import PLACES, Query
from analogy_fst.formats.text import notation

if TYPE_CHECKING:
    from analogy_fst.formats.corpora.rows import Row
    from analogy_fst.formats.text.options import ReadOptions
    from analogy_fst.formats.text.source import Source


@dataclass(frozen=True, kw_only=True)
class Solver(ABC):
    """Finds the solutions of a row. They have a `term`, `terms`, `factors`, and each score.

    Attributes:
        checking: Rows are proportions to check, whose only solution is their last term.
        n: How many solutions to give; None for all.
        is_batch: Rows come from a file, and so the lazy engine is the default.
        shape: How many terms stand on each side of `::`.
    """

    settings: EquationSettings
    checking: bool = False
    n: int | None = 1
    is_batch: bool = False
    shape: notation.Shape = notation.FOUR_TERMS

    @property
    def names(self) -> Sequence[str]:
        """The names of the terms."""
        return PLACES

    @property
    def reads_languages(self) -> bool:
        """Whether a term may be a set of words or name a file."""
        return False

    def guided(self, options: Mapping[str, Any], reading: ReadOptions | None = None) -> Solver:
        """The solver with the word list or examples among the options, if there are any."""
        if (name := guide_among(options)) is None:
            return self
        if not isinstance(self, WordSolver) or self.languages:
            raise InputError(f"{option(name)} is for equations of four single words")
        return replace(self, settings=guided(self.settings, options, reading))

    def all_settings(self) -> list[EquationSettings]:
        """Its own, and those of any word solvers among its parts."""
        return [self.settings]

    @property
    def scores(self) -> Sequence[str]:
        """The attributes of a solution that have a column."""
        return "degree", "size"

    @property
    def all_scores(self) -> Sequence[str]:
        """Those that an object has."""
        return self.scores

    @property
    def chunk_size(self) -> int:
        """How many rows make a small fraction of a second of work."""
        from analogy_fst.equations.batch import chunk_size
        from analogy_fst.jobs.chunks import SLOW_ROWS

        return min(chunk_size(self.settings, self.n), SLOW_ROWS)

    @abstractmethod
    def read(self, source: Source) -> Iterator[Row]:
        """The rows of a batch."""

    def solve_together(self, rows: list[Row]) -> Sequence[Any]:
        """For each row its solutions or its error, where that is faster than `solve`; or None."""
        return [None] * len(rows)

    @abstractmethod
    def solve(self, row: Row) -> list[Any]:
        """The solutions of a row."""

    @abstractmethod
    def why_not(self, row: Row) -> str:
        """Why a row has no solution."""

    def succeeds(self, found: list[Any]) -> bool:
        """Whether what `solve` gave is a solution, or a proportion that holds."""
        if found and self.checking and self.settings.guide is not None:
            return holds(found[0], self.settings.max_degree)
        return bool(found)

    def is_expected(self, solution: Any, expected: str) -> bool:
        """Whether a solution is the one that the row's next column gives."""
        if self.settings.tokens == "words":
            expected = " ".join(split_words(expected))
        return bool(solution.term == expected)

    def written(self, terms: Sequence[Any]) -> Sequence[str]:
        """Terms as text."""
        return terms

    def values(self, terms: Sequence[Any]) -> Sequence[Any]:
        """Terms as the fields of an object."""
        return self.written(terms)

    def written_factors(self, solution: Any) -> Sequence[Sequence[Any]]:
        """A solution's factors, as text."""
        factors: Sequence[Sequence[Any]] = solution.factors
        return factors


@dataclass(frozen=True, kw_only=True)
class WordSolver(Solver):
    """Four words or sentences. With `languages`, `a|b` is a set of words and `@FILE` a file."""

    languages: bool = False

    def __post_init__(self) -> None:
        if self.languages:
            self.settings.require_fst(option("languages", True))

    @property
    def reads_languages(self) -> bool:
        return self.languages

    @property
    def scores(self) -> Sequence[str]:
        is_judging = self.checking and self.settings.guide is not None
        return (*super().scores, "score") if is_judging else super().scores

    @property
    def all_scores(self) -> Sequence[str]:
        if self.settings.guide is not None:
            return *super().scores, "score", "method"
        has_cost = self.languages or self.settings.weighted_by or self.settings.method == "program"
        return (*self.scores, "cost") if has_cost else self.scores

    @property
    def chunk_size(self) -> int:
        from analogy_fst.equations.batch import chunk_size

        return chunk_size(self.settings, self.n)

    def read(self, source: Source) -> Iterator[Row]:
        from analogy_fst.formats.corpora.equations import read_equations, read_proportions

        return read_proportions(source) if self.checking else read_equations(source)

    def solve_together(self, rows: list[Row]) -> Sequence[Any]:
        from analogy_fst.equations.batch import solve_chunk

        if self.checking or self.languages:
            return super().solve_together(rows)
        return solve_chunk(self.settings, self.n, [row.terms for row in rows])

    def solve(self, row: Row) -> list[Any]:
        if not self.checking:
            return best_solutions(self._query(row), self.n)
        if self.settings.guide is not None:  # Its score is wanted even if it does not hold.
            return [self.settings.guide.judged(self._query(row))]
        solution = checked(self._query(row))
        return [] if solution is None else [solution]

    def why_not(self, row: Row) -> str:
        guide = self.settings.guide
        if guide is not None:
            plain = replace(self, settings=self.settings.changed(guide=None))
            return f"{plain.why_not(row)}; {guide.failure(self._query(row))}"
        return reason(self._query(row)) or "no reason is known"

    def _query(self, row: Row) -> Query:
        terms: Sequence[Any] = row.terms
        if self.languages:
            from analogy_fst.api.tasks.languages import written_language

            terms = [term and written_language(term) for term in terms]
        query = (Query.proportion if self.checking else Query.equation)(terms, self.settings)
        return query.in_batch() if self.is_batch else query


@dataclass(frozen=True, kw_only=True)
class NwaySolver(Solver):
    """More than four words. With `languages`, a term that is not one word is refused."""

    languages: bool = False

    def __post_init__(self) -> None:
        self.settings.require_fst("an n-way proportion")

    @property
    def names(self) -> Sequence[str]:
        return [f"term{number}" for number in range(1, sum(self.shape) + 1)]

    def read(self, source: Source) -> Iterator[Row]:
        from analogy_fst.formats.corpora.equations import read_nway

        return read_nway(source, self.shape, checking=self.checking)

    def solve(self, row: Row) -> list[Any]:
        from analogy_fst.equations.nway import best_nway, require_unknowns

        require_unknowns(row.terms, 0 if self.checking else 1)
        if self.languages:
            from analogy_fst.api.tasks.languages import is_language

            for term in filter(is_language, filter(None, row.terms)):
                cause = f"{option('languages', True)} is for proportions of four terms"
                raise InputError(f"{cause}, so {term!r} cannot be read as a language")
        left_count = self.shape[0]
        return best_nway(row.terms[:left_count], row.terms[left_count:], self.n, self.settings)

    def why_not(self, row: Row) -> str:
        cause, bound = "the two sides share no shuffle", self.settings.max_degree
        return cause if bound is None else f"{cause} of degree {bound} or less"
