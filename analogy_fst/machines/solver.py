"""The solver M_{y,z}, and the transducers that score its paths (Yvon 2003, §3.2 and §3.4).

To solve `wolf : wolves :: leaf : ?`, shuffle `wolves` with `leaf` and take `wolf` out. M_{y,z}
reads x and writes what it did to each symbol of y and z, for instance: cancel `wol` in y, copy
`lea` from z, cancel `f` in z, copy `ves` from y. T_d reads those marks, writes the copied symbols
(`leaves`), and charges 1 for each factor: here 2, since x matched first y and then z. T_p gives
Lepage's pseudo-distance (§4).
"""

from collections.abc import Iterable
from functools import lru_cache

from analogy_fst.base.arguments import suggesting_keywords
from analogy_fst.base.openfst import pynini
from analogy_fst.machines import labels, operands, scoring
from analogy_fst.machines.basics import (
    Alphabet,
    Language,
    alphabet_of,
    image,
    star,
)
from analogy_fst.machines.builder import EPSILON, Builder
from analogy_fst.machines.labels import TokenType
from analogy_fst.machines.moves import COPYING_MOVES, MOVES_ON_Y, MOVES_ON_Z, NO_MOVE, Move, mark
from analogy_fst.machines.operands import Symbols
from analogy_fst.machines.rational import marked_shuffle
from analogy_fst.machines.utf8 import LAST_ASCII

# The costs of T_p.
MATCH_COST = 0
INSERT_COST = 0
DELETE_COST = 1
REPLACE_COST = 1

_EDITING = "editing"


@lru_cache(maxsize=256)
def _reader(alphabet: Alphabet) -> pynini.Fst:
    """Reads a symbol of x for each cancelling move, and nothing for a copy."""
    return star(
        (EPSILON if move.copies else symbol, mark(symbol, move))
        for symbol in alphabet
        for move in Move
    )


@lru_cache(maxsize=256)
def _counter(alphabet: Alphabet) -> pynini.Fst:
    return scoring.with_degree_zero(scoring.move_counter(alphabet))


@suggesting_keywords
def degree_transducer(alphabet: Symbols, *, token_type: TokenType = None) -> pynini.Fst:
    """T_d: reads marked moves, writes the copied symbols, and charges 1 for each factor.

    State 0 starts; states 1 to 4 are final and are entered by the `Move` of that number. An arc
    costs 1 when it leaves state 0 or crosses between {1, 3} and {2, 4}.
    """
    symbols, result = operands.alphabet(alphabet, token_type)
    counter = result.transducer(scoring.move_counter(symbols), marked="input")
    is_text = isinstance(alphabet, str)
    return counter.set_input_symbols(labels.common_mark_table(symbols) if is_text else None)


@suggesting_keywords
def solver_transducer(y: Language, z: Language, *, token_type: TokenType = None) -> pynini.Fst:
    """M_{y,z}: reads x and writes the marked moves that take x out of a shuffle of y and z."""
    (first, second), result = operands.acceptors([y, z], token_type, keep_bytes=True)
    alphabet = alphabet_of(first, second)
    shuffled = marked_shuffle(first, second, alphabet, MOVES_ON_Y, MOVES_ON_Z)
    solver = result.transducer(pynini.compose(_reader(alphabet), shuffled), marked="output")
    if result.table is not None:
        names = labels.names_of(result.table, alphabet)
        return solver.set_output_symbols(labels.mark_table(alphabet, names.__getitem__))
    if result.token_type is None and max(alphabet, default=0) > LAST_ASCII:
        return solver  # Its labels are bytes, which are no letters.
    common = labels.common_mark_table(alphabet)
    return solver.set_output_symbols(labels.mark_table(alphabet) if common is None else common)


def marked_lattice(
    x: pynini.Fst, y: pynini.Fst, z: pynini.Fst, alphabet: Alphabet, used_up: Iterable[int] = ()
) -> pynini.Fst:
    """M_{y,z}(x) ∘ T_d: from moves to solutions, weighted by the number of factors.

    `used_up` are symbols known to be in no solution. Not copying them avoids most dead ends.
    """
    # (x ∘ reader) ∘ shuffle is x ∘ M_{y,z}, and spares building M_{y,z} on its own.
    wanted = image(x, _reader(alphabet), trim=False)
    barred = [(mark(symbol, move), NO_MOVE) for symbol in used_up for move in COPYING_MOVES]
    if barred:
        wanted.relabel_pairs(barred, barred)
    shuffled = marked_shuffle(y, z, alphabet, MOVES_ON_Y, MOVES_ON_Z)
    moves = pynini.compose(wanted.arcsort("olabel"), shuffled)
    return pynini.compose(moves, _counter(alphabet), connect=False)


@suggesting_keywords
def solution_lattice(
    x: Language, y: Language, z: Language, *, token_type: TokenType = None
) -> pynini.Fst:
    """The acceptor of the solutions of `x : y :: z : ?`.

    A solution has many paths. The least weight among them is its degree, plus the weights that
    the three languages give to the words it comes from.
    """
    (first, second, third), result = operands.acceptors([x, y, z], token_type)
    lattice = marked_lattice(first, second, third, alphabet_of(first, second, third))
    return result.acceptor(lattice.project("output"))


@suggesting_keywords
def analogy_transducer(
    x: Language, y: Language, alphabet: Symbols, *, token_type: TokenType = None
) -> pynini.Fst:
    """The relation from z to the solutions of `x : y :: z : ?`, weighted by degree.

    z is any word over the alphabet and the symbols of x and y. The machine is the lattice of the
    solutions for all those words at once, behind a reader of what each move does to z.

    >>> plural = analogy_transducer("стол", "столы", "завод")
    >>> pynini.shortestpath(pynini.accep("завод", token_type="utf8") @ plural).string("utf8")
    'заводы'
    """
    (first, second, any_z), result = operands.acceptors(
        [x, y, operands.closure(alphabet)], token_type
    )
    symbols = alphabet_of(first, second, any_z)
    any_z = star((symbol, symbol) for symbol in symbols)
    reader = star(
        (symbol if move in MOVES_ON_Z else EPSILON, mark(symbol, move))
        for symbol in symbols
        for move in Move
    )
    relation = pynini.compose(
        reader.arcsort("olabel"), marked_lattice(first, second, any_z, symbols)
    )
    return result.transducer(relation.arcsort("ilabel"))


@suggesting_keywords
def pdist_transducer(alphabet: Symbols, *, token_type: TokenType = None) -> pynini.Fst:
    """T_p: the edit transducer in which inserting is free and deleting or replacing costs 1.

    The shortest path of u ∘ T_p ∘ v is |u| less the length of their longest common subword.
    """
    symbols, result = operands.alphabet(alphabet, token_type)
    edits = Builder(start=_EDITING)
    for symbol in symbols:
        edits.arc(_EDITING, _EDITING, writes=symbol, cost=INSERT_COST)
    for symbol in symbols:
        edits.arc(_EDITING, _EDITING, reads=symbol, cost=DELETE_COST)
        for written in symbols:
            cost = MATCH_COST if written == symbol else REPLACE_COST
            edits.arc(_EDITING, _EDITING, reads=symbol, writes=written, cost=cost)
    edits.final(_EDITING)
    return result.transducer(edits.fst.arcsort("ilabel"))
