"""The `lazy` engine: the kernel walks the product and creates only the states it visits."""

from collections.abc import Callable, Iterator, Sequence
from itertools import islice
from typing import Any

from analogy_fst import kernel
from analogy_fst.base import limits
from analogy_fst.base.symbols import NORMALIZERS, STABLE_RANGES, Normalization
from analogy_fst.equations.engines import Answer
from analogy_fst.kernel.budget import kernel_budget, state_budget

# The best solution is sought by branch and bound with iterative deepening, and further ones by an
# n-best-strings search (Mohri and Riley 2002). These change speed and budget, never an answer.
_SETTINGS = kernel.SolverSettings(
    # Maximum steps and degree for branch and bound, which is exponential in the degree. Past
    # either, it hands the equation to the n-best search.
    most_steps=20_000,
    deepest_degree=16,
    # Up to this degree, searching is cheaper than building the tables that would guide it.
    unguided_degree=3,
    # Each solution gives back this much budget, about what one takes, so that a long list is not
    # mistaken for a hard search.
    states_per_solution=200,
    # Number of states that the n-best search adds to its lattice each time that it doubles it.
    least_growth=256,
)


def kernel_degree(max_degree: int | None) -> int | None:
    """The bound in a form that fits a C integer."""
    highest_possible = 2 * limits.MAX_TERM_LENGTH
    return None if max_degree is None or max_degree > highest_possible else max_degree


def walk_solutions(
    x: str, y: str, z: str, max_degree: int | None, max_states: int
) -> Iterator[Answer]:
    """Each solution, best first."""
    with state_budget(max_states) as budget:
        best = kernel.best(x, y, z, kernel_degree(max_degree), budget, _SETTINGS)
        if best is None:
            return
        yield Answer(best.word, best.degree, best.size)
        others = kernel.Solutions(x, y, z, kernel_degree(max_degree), budget, _SETTINGS)
        others.next()  # The best again.
        while (found := others.next()) is not None:
            yield Answer(found.word, found.degree, found.size)


def best_word_within_budget(x: str, y: str, z: str, max_degree: int, max_states: int) -> str | None:
    """The best solution; None if there is none, or if finding it takes more than the budget."""
    return kernel.best_words([(x, y)], z, max_degree, max_states, _SETTINGS)[0]


def best_words_within_budget(
    pairs: Sequence[tuple[str, str]], z: str, max_degree: int, max_states: int
) -> list[str | None]:
    """The same for each x and y."""
    return kernel.best_words(pairs, z, max_degree, max_states, _SETTINGS)


def best_of_each(
    equations: list[Any],
    solution_type: type,
    solve_singly: Callable[[Any], Any],
    *,
    normalize: Normalization,
    max_degree: int | None,
    max_states: int,
) -> list[Any]:
    """For each equation, a list of its best solution, an empty list, or a LimitError.

    What is not three plain, normalised strings gets whatever `solve_singly` returns for it.
    """
    result = kernel.best_of_each(
        equations,
        solution_type=solution_type,
        normalize=NORMALIZERS[normalize],
        stable_ranges=STABLE_RANGES[normalize],
        max_length=limits.MAX_TERM_LENGTH,
        max_degree=kernel_degree(max_degree),
        max_states=kernel_budget(max_states),
        settings=_SETTINGS,
    )
    outcomes = result.solutions
    for place in result.not_plain:
        outcomes[place] = solve_singly(equations[place])
    for place in result.out_of_budget:
        outcomes[place] = limits.out_of_states(max_states)
    return outcomes


def solve_block(
    blocks: kernel.Blocks, lines: bytes, max_degree: int | None, max_states: int, *, is_scored: bool
) -> kernel.BlockAnswers:
    """The best solution for each plain line."""
    return blocks.solve(
        lines,
        is_scored=is_scored,
        max_degree=kernel_degree(max_degree),
        max_states=kernel_budget(max_states),
        settings=_SETTINGS,
    )


def check_block(
    blocks: kernel.Blocks, lines: bytes, max_degree: int | None, max_states: int
) -> kernel.BlockAnswers:
    """What `score` gives for each plain line."""
    budget = kernel_budget(max_states)
    return blocks.check(
        lines, max_degree=kernel_degree(max_degree), max_states=budget, settings=_SETTINGS
    )


def more_than(count: int, x: str, y: str, z: str, max_degree: int | None, max_states: int) -> bool:
    """Whether there are more than `count` solutions."""
    if max_degree is not None:
        return any(islice(walk_solutions(x, y, z, max_degree, max_states), count, None))
    with state_budget(max_states) as budget:
        return kernel.more_solutions_than(x, y, z, count, budget)


def is_solvable(x: str, y: str, z: str, max_states: int) -> bool:
    """Whether there is a solution of any degree."""
    with state_budget(max_states) as budget:
        return kernel.solvable(x, y, z, budget)


def score(x: str, y: str, z: str, t: str, max_degree: int | None, max_states: int) -> Answer | None:
    """`t` with its degree and size, or None if it is no solution."""
    with state_budget(max_states) as budget:
        found = kernel.factorise(x, y, z, t, kernel_degree(max_degree), budget)
    return None if found is None else Answer(t, found.degree, found.size)


def best_factors(
    x: str, y: str, z: str, t: str, max_states: int
) -> list[tuple[str, str, str, str]]:
    """The pieces of x, y, z and t in each factor of a proportion that holds."""
    with state_budget(max_states) as budget:
        found = kernel.factorise(x, y, z, t, None, budget)
    assert found is not None
    factors = []
    for factor in found.factors:
        of_x, x = x[: factor.cancelled], x[factor.cancelled :]
        of_t, t = t[: factor.copied], t[factor.copied :]
        of_y, of_z = (of_t, of_x) if factor.crossed else (of_x, of_t)
        factors.append((of_x, of_y, of_z, of_t))
    return factors


def least_size(x: str, y: str, z: str, t: str, max_states: int) -> int:
    """The least size over all factorisations of a proportion that holds."""
    with state_budget(max_states) as budget:
        return kernel.least_size(x, y, z, t, budget)


def least_empty_run(x: str, y: str, z: str, t: str, max_states: int) -> int:
    """The ε-order with respect to x of a proportion that holds."""
    with state_budget(max_states) as budget:
        return kernel.least_empty_run(x, y, z, t, budget)
