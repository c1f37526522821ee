"""Sends a query to what answers it: a guide, the weighted machines, or one of the engines."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import TYPE_CHECKING, Any

from analogy_fst.base import limits
from analogy_fst.base.errors import InputError
from analogy_fst.equations.engines import lazy_engine, lepage
from analogy_fst.equations.query import Query, T
from analogy_fst.equations.solution import Solution, solution_of

if TYPE_CHECKING:
    import pynini

    from analogy_fst.equations.weighted.problem import Problem

#: Minimum score of a proportion that holds though it is no formal one. Two variants of a form, such
#: as `dreamed` and `dreamt`, share their probability.
MIN_SCORE_TO_HOLD = 0.2


def lattice_of(query: Query) -> pynini.Fst:
    """The acceptor of a query's solutions."""
    from analogy_fst.equations.engines import fst_engine

    if query.settings.method != "exact":
        raise InputError(f"the method {query.settings.method} gives no machine")
    if not query.is_weighted:
        return fst_engine.lattice_of(query)
    return fst_engine.with_tokens(weighted(query).acceptor(), query)


def weighted(query: Query) -> Problem:
    """The machines for a query with languages, grammars or constraints."""
    from analogy_fst.equations.weighted.problem import Problem

    return Problem(query)


def solutions_of(query: Query) -> Iterator[Solution[Any]]:
    """The solutions of a query, best first."""
    if (guide := query.settings.guide) is not None:
        return guide.solutions(query, partial(_formal_solutions, query))
    return _formal_solutions(query)


def _formal_solutions(query: Query, *, at_once: bool = False) -> Iterator[Solution[Any]]:
    settings = query.settings
    if query.is_weighted:
        return weighted(query).solutions()
    if settings.method == "program":
        from analogy_fst.equations.programs.solving import program_solutions

        return program_solutions(query)
    if settings.method == "lepage":
        found = lepage.sole_solution(*query.known, settings.max_degree, settings.max_states)
    elif query.uses_fst:
        from analogy_fst.equations.engines import fst_engine

        found = fst_engine.compose_solutions(*query.known, settings.max_degree, at_once=at_once)
    else:
        found = lazy_engine.walk_solutions(*query.known, settings.max_degree, settings.max_states)
    return (solution_of(query, answer) for answer in found)


def best_solutions(query: Query, n: int | None) -> list[Solution[Any]]:
    """The first `n` solutions, or a LimitError if those are more than `max_solutions`."""
    settings = query.settings
    most = min(settings.max_solutions, limits.MAX_KERNEL_COUNT)
    if n is not None and n <= most:
        return list(islice(solutions_of(query), n))
    if settings.guide is not None or settings.method == "program":
        found = list(islice(solutions_of(query), most + 1))
        if len(found) > most:
            raise limits.too_many_solutions(most)
        return found
    if query.is_weighted:
        problem = weighted(query)
        if problem.more_than(most):
            raise limits.too_many_solutions(most)
        return list(problem.solutions())
    # The kernel counts for either engine, so that the refusal is quick.
    bounds = settings.max_degree, settings.max_states
    if settings.method == "exact" and lazy_engine.more_than(most, *query.known, *bounds):
        raise limits.too_many_solutions(most)
    return list(_formal_solutions(query, at_once=True))


def holds(judged: Solution[Any], max_degree: int | None) -> bool:
    """Whether a proportion that a guide has judged is a formal one, or else likely enough."""
    is_likely = judged.degree is not None or (judged.score or 0) >= MIN_SCORE_TO_HOLD
    return is_likely and (max_degree is None or len(judged.factors) <= max_degree)


def checked(query: Query) -> Solution[Any] | None:
    """The query's last term as a solution, if it is one."""
    settings, t = query.settings, query.words[T]
    if settings.guide is not None:
        judged: Solution[Any] = settings.guide.judged(query)
        return judged if holds(judged, settings.max_degree) else None
    if query.is_weighted:
        return next(solutions_of(query), None)
    if settings.method != "exact":
        return next((one for one in solutions_of(query) if one.term == query.codec.decode(t)), None)
    if query.uses_fst:
        from analogy_fst.equations.engines import fst_engine

        found = next(fst_engine.compose_solutions(*query.known, settings.max_degree, t), None)
    else:
        found = lazy_engine.score(*query.known, t, settings.max_degree, settings.max_states)
    return None if found is None else solution_of(query, found)
