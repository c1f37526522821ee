"""The flags of `solve` and `check` that choose a solver, most of them from `equations.options`."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import click

from analogy_fst.api.settings import settings_of
from analogy_fst.api.tasks.words import NwaySolver, Solver, WordSolver
from analogy_fst.base import limits
from analogy_fst.base.arguments import keywords_of, option
from analogy_fst.cli import options
from analogy_fst.cli.options import DECLARED, count_option, declared_flag, flag, together
from analogy_fst.equations.options import (
    EquationSettings,
    GrammarOptions,
    GuideOptions,
    SearchOptions,
    WordOptions,
    files_named_by,
)
from analogy_fst.formats.text import notation
from analogy_fst.formats.text.options import ReadOptions

#: The declared options that hold for every `--type`. The others are for words.
_FOR_ANY_TYPE = ("max_degree", "max_solutions", "max_states", "method")
#: Those whose flags stand under another heading, or take more values than the word solver does.
_PLACED_APART = ("max_degree", "tokens", "normalize", "ignore_case", "method")


@dataclass(frozen=True)
class SolverFlags:
    """The flags about kinds of term, and `--max-steps`; and the declared options, by name."""

    type_name: str
    shape: str | None
    languages: bool
    leaves: Any
    max_steps: int
    declared: dict[str, Any]

    @property
    def files(self) -> list[str]:
        """The files that the options name."""
        return files_named_by(self.declared)

    def settings(self, reading: ReadOptions) -> EquationSettings:
        """With the word lists read. A compiled one brings its own treatment of text."""
        given = {name: value for name, value in self.declared.items() if value not in (None, ())}
        given = {name: given[name] for name in keywords_of(WordOptions) if name in given}
        if self.type_name != "word":
            given.pop("method", None)
        given.update(normalize=reading.normalize, ignore_case=reading.ignore_case)
        return settings_of(given, reading)

    def solver(self, settings: EquationSettings, shape: notation.Shape) -> Solver:
        """The solver for terms of this type and number."""
        if self.leaves != "atoms" and "tree" not in self.type_name:
            raise click.UsageError("--leaves is for --type tree")
        if self.type_name != "word":
            from analogy_fst.api.tasks.structures import StructureSolver
            from analogy_fst.structures.registry import structure_named

            self._refuse_word_options(shape)
            method: Any = self.declared["method"] or "auto"
            structure = structure_named(
                self.type_name, method=method, max_steps=self.max_steps, leaves=self.leaves
            )
            return StructureSolver(settings=settings, structure=structure)
        if shape != notation.FOUR_TERMS:
            return NwaySolver(settings=settings, shape=shape, languages=self.languages)
        return WordSolver(settings=settings, languages=self.languages)

    def _refuse_word_options(self, shape: notation.Shape) -> None:
        is_given = {
            option(name): self.declared.get(name) not in (keyword.default, None, ())
            for name, keyword in keywords_of(WordOptions).items()
            if name not in _FOR_ANY_TYPE
        }
        is_exact = self.declared["method"] in (None, "exact")
        is_given["--languages"] = self.languages
        is_given["--shape"] = shape != notation.FOUR_TERMS
        is_given["--method"] = not is_exact and "tree" not in self.type_name
        for name, given in is_given.items():
            if given:
                raise click.UsageError(f"{name} does not apply to --type {self.type_name}")


_term_options = together(
    options.tokens_option,
    flag(
        "--type",
        "type_name",
        default="word",
        metavar="TYPE",
        help="word (default), set, multiset, tags, number, ratio, vector, features, language, "
        "tree or atom; several with commas make a record.",
    ),
    flag(
        "--leaves",
        type=click.Choice(["atoms", "words"]),
        default="atoms",
        help="With words, a tree's leaves may form proportions by their letters.",
    ),
    flag("--shape", metavar="N:M", help="A batch has N terms before :: and M after it."),
    flag("--languages", is_flag=True, help="Read a|b as a set of words, @FILE as a file."),
    heading="Terms",
)
_method_option = flag(
    "--method",
    type=click.Choice([*DECLARED["method"].choices, "auto", "arity", "parenthesised"]),
    metavar="NAME",
    help="For words, exact (default), lepage, or program for puzzles such as abc : abd :: mrrjjj. "
    "For trees, auto (default), exact, arity or parenthesised.",
)
_max_steps_option = count_option(
    "--max-steps", default=limits.MAX_STEPS, help="With --type, give up past this many steps."
)


def solver_options(*, without: Iterable[str] = ()) -> options.Decorator:
    """Gives `solving: SolverFlags`."""
    left_out = {*_PLACED_APART, *without}

    def flags_of(group: type) -> list[options.Decorator]:
        return [declared_flag(name) for name in keywords_of(group) if name not in left_out]

    def gather(
        type_name: str,
        shape: str | None,
        languages: bool,
        leaves: str,
        max_steps: int,
        **declared: Any,
    ) -> SolverFlags:
        return SolverFlags(type_name, shape, languages, leaves, max_steps, declared)

    return options.gathered(
        "solving",
        gather,
        options.max_degree_option(),
        together(*flags_of(GuideOptions), heading="As a speaker would"),
        _term_options,
        together(*flags_of(GrammarOptions), heading="Grammars and constraints"),
        together(_method_option, *flags_of(SearchOptions), _max_steps_option, heading="Search"),
        keywords=DECLARED.keys() - {"normalize", "ignore_case"},  # `reading_options` has those.
    )
