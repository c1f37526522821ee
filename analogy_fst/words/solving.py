"""Solving one equation."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import TYPE_CHECKING

from analogy_fst.errors import LimitError, require_count
from analogy_fst.symbols import Term
from analogy_fst.words import lazy_engine
from analogy_fst.words.options import Options, Settings
from analogy_fst.words.query import Query
from analogy_fst.words.solution import Solution, solution_of

if TYPE_CHECKING:
    import pynini
    from typing_extensions import Unpack


def solve(
    x: Term | None,
    y: Term | None,
    z: Term | None,
    t: Term | None = None,
    *,
    n: int | None = 1,
    **options: Unpack[Options],
) -> list[Solution]:
    """The `n` best solutions of `x : y :: z : ?`; all of them if `n` is None.

    A term is a string or a sequence of hashable tokens. To solve for another place, give four
    terms with None in that place. Solutions are ordered by degree, then size, then roughness
    (see docs/equations.md), then code points.

    >>> solve("wolf", "wolves", "leaf")
    [Solution(term='leaves', degree=2, size=6)]
    >>> solve("wolf", "wolves", None, "leaves")[0].term
    'leaf'

    Options, shared by the other functions on words:
        max_degree: Leave out solutions of a higher degree.
        engine: "fst" or "lazy"; both give the same result. By default "fst" takes a single
            equation of word length, and "lazy" takes longer ones and batches.
        tokens: "chars", or "words" to split strings at white space.
        normalize: "nfc", "nfd" or "none".
        max_solutions: Refuse to return a longer list.
        max_states: The lazy engine's budget.

    Raises:
        InputError: A term or an option cannot be used.
        LimitError: A limit was reached. A shortened list is never returned in its place.
    """
    if n is not None:
        require_count("n", n)
    return best_solutions(Query.equation((x, y, z, t), Settings(**options)), n)


def solutions(
    x: Term | None,
    y: Term | None,
    z: Term | None,
    t: Term | None = None,
    **options: Unpack[Options],
) -> Iterator[Solution]:
    """Every solution once, best first, each computed when asked for. Options as in `solve`.

    >>> [solution.term for solution in solutions("c", "ac", "bc")]
    ['abc', 'bac', 'acb', 'bca']
    """
    return ranked(Query.equation((x, y, z, t), Settings(**options)))


def solution_fst(
    x: Term | None,
    y: Term | None,
    z: Term | None,
    t: Term | None = None,
    **options: Unpack[Options],
) -> pynini.Fst:
    """The acceptor of all solutions. The least weight of a string is its degree.

    Labels are code points (pynini's "utf8" token type); for tokens, a symbol table is attached.
    A string may have many paths, and determinising can take exponential time.
    """
    from analogy_fst.words import fst_engine

    return fst_engine.lattice_of(Query.equation((x, y, z, t), Settings(**options)))


def ranked(query: Query) -> Iterator[Solution]:
    """The solutions of a query, best first."""
    settings = query.settings
    if query.uses_fst:
        from analogy_fst.words import fst_engine

        found = fst_engine.ranked(*query.known, settings.max_degree)
    else:
        found = lazy_engine.ranked(*query.known, settings.max_degree, settings.max_states)
    return (solution_of(query, *answer) for answer in found)


def best_solutions(query: Query, n: int | None) -> list[Solution]:
    """The first `n` solutions, or a LimitError if those are more than `max_solutions`."""
    settings = query.settings
    most = min(settings.max_solutions, 2**31)
    if n is not None and n <= most:
        return list(islice(ranked(query), n))
    # The kernel counts for either engine, so that the refusal is quick.
    if lazy_engine.more_than(most, *query.known, settings.max_degree, settings.max_states):
        raise LimitError(
            f"there are more than {most:,} solutions; use -n or --max-degree, or raise "
            "--max-solutions (n, max_degree, max_solutions in Python)"
        )
    return list(ranked(query))
