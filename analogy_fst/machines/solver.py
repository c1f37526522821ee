"""The solver M_{y,z}, and the transducers that score its paths (Yvon 2003, §3.2 and §3.4).

To solve `wolf : wolves :: leaf : ?`, shuffle `wolves` with `leaf` and take `wolf` out. M_{y,z}
reads x and writes what it did to each symbol of y and z, for instance: cancel `wol` in y, copy
`lea` from z, cancel `f` in z, copy `ves` from y. T_d reads those marks, writes the copied symbols
(`leaves`), and charges 1 for each factor: here 2, since x matched first y and then z.
"""

from collections.abc import Iterable
from functools import cache, lru_cache

import pynini

from analogy_fst.machines.basics import (
    EPSILON,
    Alphabet,
    Language,
    acceptor,
    alphabet_of,
    as_alphabet,
    build,
    image,
    named_like,
    star,
)
from analogy_fst.machines.moves import Move, mark
from analogy_fst.machines.rational import marked_shuffle

# Powers of two, so that degree + size + roughness is exact in a 32-bit float.
SIZE_UNIT = 2.0**-9
ROUGH_UNIT = 2.0**-16

_COPIES = (Move.COPY_Y, Move.COPY_Z)
_NO_MOVE = 1  # Below every marked label.
_ORIGINS = ((Move.COPY_Y, Move.CANCEL_Y), (Move.COPY_Z, Move.CANCEL_Z))


@lru_cache(maxsize=256)
def _reader(alphabet: Alphabet) -> pynini.Fst:
    """Reads a symbol of x for each cancelling move, and nothing for a copy."""
    return star((EPSILON if m.copies else s, mark(s, m)) for s in alphabet for m in Move)


@lru_cache(maxsize=256)
def _degree(alphabet: Alphabet) -> pynini.Fst:
    arcs = [
        (state, mark(s, move), s if move.copies else EPSILON, cost, int(move))
        for state in range(5)
        for move in Move
        for cost in [int(state == 0 or Move(state).side != move.side)]
        for s in alphabet
    ]
    return build(arcs, range(1, 5)).arcsort("ilabel")


@lru_cache(maxsize=256)
def _degree_from_zero(alphabet: Alphabet) -> pynini.Fst:
    """T_d with a final start state, which gives four empty terms the degree 0."""
    return _degree(alphabet).copy().set_final(0)


@cache
def size_steps() -> tuple[list[tuple[int, Move, float, int, bool]], list[int]]:
    """An automaton with one string of moves for each factorisation, weighted by size and roughness.

    A factor first cancels and copies by turns, then only cancels or only copies. Returns the
    steps, as (source, move, weight, target, whether it opens a factor), and the final states.
    """
    steps: list[tuple[int, Move, float, int, bool]] = []
    finals = [0]
    for side, cancel, copy in ((0, Move.CANCEL_Y, Move.COPY_Z), (1, Move.CANCEL_Z, Move.COPY_Y)):
        half, paired, cancelling, copying = range(1 + 4 * side, 5 + 4 * side)
        outside = [0, *range(6 - 4 * side, 9 - 4 * side)]
        for state in (*outside, paired):
            opens = state != paired
            steps += [
                (state, cancel, SIZE_UNIT, half, opens),
                (state, cancel, SIZE_UNIT + ROUGH_UNIT, cancelling, opens),
                (state, copy, SIZE_UNIT + ROUGH_UNIT * (1 + opens), copying, opens),
            ]
        steps += [
            (half, copy, 0, paired, False),
            (cancelling, cancel, SIZE_UNIT, cancelling, False),
            (copying, copy, SIZE_UNIT, copying, False),
        ]
        finals += [paired, cancelling, copying]
    return steps, finals


@lru_cache(maxsize=256)
def size_acceptor(alphabet: Alphabet) -> pynini.Fst:
    """`size_steps` over marked labels. It is shared between callers and must not be modified."""
    steps, finals = size_steps()
    arcs = (
        (source, mark(s, move), mark(s, move), cost, target)
        for source, move, cost, target, _ in steps
        for s in alphabet
    )
    return build(arcs, finals).arcsort("olabel")


def degree_transducer(alphabet: str | Iterable[int]) -> pynini.Fst:
    """T_d: reads marked moves, writes the copied symbols, and charges 1 for each factor.

    State 0 starts; states 1 to 4 are final and are entered by the `Move` of that number. An arc
    costs 1 when it leaves state 0 or crosses between {1, 3} and {2, 4}.
    """
    return _degree(as_alphabet(alphabet)).copy()


def solver_transducer(y: Language, z: Language) -> pynini.Fst:
    """M_{y,z}: reads x and writes the marked moves that take x out of a shuffle of y and z."""
    first, second = acceptor(y), acceptor(z)
    alphabet = alphabet_of(first, second)
    return pynini.compose(_reader(alphabet), marked_shuffle(first, second, alphabet, _ORIGINS))


def marked_lattice(
    x: pynini.Fst, y: pynini.Fst, z: pynini.Fst, alphabet: Alphabet, used_up: Iterable[int] = ()
) -> pynini.Fst:
    """M_{y,z}(x) ∘ T_d: from moves to solutions, weighted by the number of factors.

    `used_up` are symbols known to be in no solution. Not copying them avoids most dead ends.
    """
    # (x ∘ reader) ∘ shuffle is x ∘ M_{y,z}, and spares building M_{y,z} on its own.
    wanted = image(x, _reader(alphabet), trim=False)
    if barred := [(mark(s, move), _NO_MOVE) for s in used_up for move in _COPIES]:
        wanted.relabel_pairs(barred, barred)
    moves = pynini.compose(wanted.arcsort("olabel"), marked_shuffle(y, z, alphabet, _ORIGINS))
    return pynini.compose(moves, _degree_from_zero(alphabet), connect=False)


def solution_lattice(x: Language, y: Language, z: Language) -> pynini.Fst:
    """The acceptor of the solutions of `x : y :: z : ?`.

    A solution has many paths. The least weight among them is its degree, plus the weights that
    the three languages give to the words it comes from.
    """
    terms = acceptor(x), acceptor(y), acceptor(z)
    return named_like(marked_lattice(*terms, alphabet_of(*terms)).project("output"), *terms)
