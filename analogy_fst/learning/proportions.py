"""Whole proportions: the equations that tasks solve, and the method for any two structures."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import islice, product
from typing import Any

from analogy_fst.equations.engines import lazy_engine
from analogy_fst.learning.ballot import Analogy, Ballot
from analogy_fst.learning.index import TripleIndex
from analogy_fst.learning.method import Method, proposes
from analogy_fst.learning.retrieval import key_of
from analogy_fst.learning.settings import Settings
from analogy_fst.morphology.frames import Pair
from analogy_fst.structures import Structure

TRIPLE = "triple"


def solve_words(settings: Settings, x: str, y: str, z: str) -> str | None:
    """The best solution of `x : y :: z : ?`, unless it is too far-fetched to deserve a vote."""
    return lazy_engine.best_word_within_budget(x, y, z, settings.max_degree, settings.max_states)


def solve_by_each(settings: Settings, pairs: Sequence[Pair], z: str) -> list[str | None]:
    """The same for each x and y."""
    return lazy_engine.best_words_within_budget(pairs, z, settings.max_degree, settings.max_states)


def vote_by_triples(
    index: TripleIndex[Settings],
    given: Any,
    ballot: Ballot[Any],
    solve_outputs: Callable[[Any, Any, Any], Any],
) -> None:
    """For known inputs with `x : y :: z : given`, vote for the solution between their outputs."""
    settings = index.settings
    for triple in index.triples.find(given, settings.max_triples):
        note = "{} : {} :: {} : {}".format(*map(index.inputs.write, (*triple, given)))
        equations = product(*(index.outputs_of[key_of(known)] for known in triple))
        for x, y, z in islice(equations, settings.equations_per_triple):
            t = solve_outputs(x, y, z)
            if t is not None:
                ballot.vote(TRIPLE, key_of(t), 0, Analogy(x, y, z, t, note=note))


def _best_solution(structure: Structure, x: Any, y: Any, z: Any) -> Any:
    return next(iter(structure.solve(x, y, z)), None)


@proposes(TRIPLE)
def _triples(index: TripleIndex[Settings], given: Any, ballot: Ballot[Any]) -> None:
    vote_by_triples(index, given, ballot, partial(_best_solution, index.outputs))


BY_TRIPLES = Method(index=TripleIndex, proposers=[_triples])
