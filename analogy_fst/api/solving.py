"""`solve` and its kin. They check their arguments, and the package `equations` does the rest."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from analogy_fst.api.settings import settings_of
from analogy_fst.base.arguments import option, taking, whole_number_or_none
from analogy_fst.base.errors import InputError
from analogy_fst.base.symbols import LanguageTerm, Term, TermT
from analogy_fst.equations.batch import solve_each
from analogy_fst.equations.dispatch import best_solutions, lattice_of, solutions_of
from analogy_fst.equations.options import (
    GrammarOptions,
    GuidedOptions,
    GuideOptions,
    SearchOptions,
    WordOptions,
)
from analogy_fst.equations.query import Query
from analogy_fst.equations.solution import Solution
from analogy_fst.jobs.chunks import Jobs

if TYPE_CHECKING:
    import pynini
    from typing_extensions import Unpack

    from analogy_fst.machines.labels import Labelling


@taking(GuidedOptions, describing=(SearchOptions, GrammarOptions, GuideOptions))
def solve(
    x: TermT | LanguageTerm | None,
    y: TermT | LanguageTerm | None,
    z: TermT | LanguageTerm | None,
    t: TermT | LanguageTerm | None = None,
    *,
    n: int | None = 1,
    **options: Unpack[GuidedOptions],
) -> list[Solution[TermT]]:
    """The `n` best solutions of `x : y :: z : ?`; all of them if `n` is None.

    A term is a string or a sequence of hashable tokens. To solve for another place, give four
    terms with None in that place. Solutions are ordered by degree, then size, then roughness
    (see docs/equations.md), then code points.

    >>> solve("wolf", "wolves", "leaf")
    [Solution(term='leaves', degree=2, size=6)]
    >>> solve("wolf", "wolves", None, "leaves")[0].term
    'leaf'
    >>> solve("city", "cities", "day", lexicon=["day", "days", "ideas", "way", "ways"])
    [Solution(term='days', degree=None, size=None)]

    Raises:
        InputError: A term or an option cannot be used.
        LimitError: A limit was reached. A shortened list is never returned in its place.
    """
    query = Query.equation((x, y, z, t), settings_of(options))
    return best_solutions(query, whole_number_or_none("n", n))


@taking(GuidedOptions)
def solutions(
    x: TermT | LanguageTerm | None,
    y: TermT | LanguageTerm | None,
    z: TermT | LanguageTerm | None,
    t: TermT | LanguageTerm | None = None,
    **options: Unpack[GuidedOptions],
) -> Iterator[Solution[TermT]]:
    """Every solution once, best first, each computed when asked for. Options as in `solve`.

    >>> [solution.term for solution in solutions("c", "ac", "bc")]
    ['abc', 'bac', 'acb', 'bca']
    """
    return solutions_of(Query.equation((x, y, z, t), settings_of(options)))


@taking(GuidedOptions)
def solve_many(
    equations: Iterable[Sequence[TermT | LanguageTerm | None]],
    *,
    n: int | None = 1,
    jobs: Jobs = 1,
    **options: Unpack[GuidedOptions],
) -> Iterator[list[Solution[TermT]]]:
    """What `solve` returns for each equation, in input order, in constant memory.

    An equation is three terms, or four with None for the unknown. The default engine is "lazy".
    `jobs` is a number of processes, an executor or a Dask client. Workers pay off when an equation
    takes longer to solve than to send: on the fst engine, on sentences, or with a large `n`. An
    equation that cannot be answered raises its error after all those before it have been given.
    Other options are as in `solve`; the files that they name are read at once, in this process.

    >>> [[s.term for s in found] for found in solve_many([("go", "goes", "do"), ("a", "b", "c")])]
    [['does'], []]
    """
    settings = settings_of(options)
    return solve_each(equations, settings, whole_number_or_none("n", n), jobs)


@taking(WordOptions)
def solution_fst(
    x: Term | LanguageTerm | None,
    y: Term | LanguageTerm | None,
    z: Term | LanguageTerm | None,
    t: Term | LanguageTerm | None = None,
    *,
    token_type: Labelling = "utf8",
    **options: Unpack[WordOptions],
) -> pynini.Fst:
    """The acceptor of all solutions. The least weight of a string is its degree.

    >>> import pynini
    >>> pynini.shortestpath(solution_fst("стол", "столы", "завод")).string("utf8")
    'заводы'

    Labels are code points, so read them with "utf8": pynini takes them for bytes otherwise, and
    garbles all but ASCII. With `token_type="byte"` they are UTF-8 bytes, which is how pynini
    compiles and reads strings by default. For tokens, a symbol table is attached.
    A string may have many paths, and determinising can take exponential time.
    """
    query = Query.equation((x, y, z, t), settings_of(options))
    from analogy_fst.machines.labels import for_user

    if query.codec.tokens is None:
        return for_user(lattice_of(query), token_type)
    if token_type != "utf8":
        raise InputError(
            f"{option('token_type', token_type)} is for characters; the labels of tokens are "
            "those of the machine's symbol table"
        )
    return lattice_of(query)


@taking(WordOptions)
def solve_nway(
    left: Sequence[TermT | None],
    right: Sequence[TermT | None],
    *,
    n: int | None = 1,
    **options: Unpack[WordOptions],
) -> list[Solution[TermT]]:
    """The `n` terms with the fewest factors that make the two sides share a shuffle.

    One term is None. `Solution.terms` and each factor list the left terms and then the right
    ones, and `Solution.size` is the number of symbols on a side.

    >>> solve_nway(["poison", "foisonner", "empeser"], ["foison", "empoisonner", None])[0].term
    'peser'

    `n`, `max_degree`, `tokens`, `normalize`, `ignore_case` and `max_solutions` are as in `solve`.
    The rest are there so that one set of options serves both: `max_states` has no effect, and
    the lazy engine, other methods, grammars, codings and constraints are refused.
    """
    from analogy_fst.equations.nway import best_nway, require_unknowns

    require_unknowns((*left, *right), 1)
    return best_nway(left, right, n, settings_of(options))
