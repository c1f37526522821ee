"""Small machines built arc by arc, so that no text passes through pynini's string compiler.

That compiler parses its input: it reads `[97]` as `a`, refuses `a[` and drops NUL.
"""

from collections.abc import Iterable
from functools import lru_cache
from typing import TypeAlias

import pynini

from analogy_fst.errors import InputError
from analogy_fst.symbols import to_label

Language: TypeAlias = str | pynini.Fst
Alphabet = tuple[int, ...]
Labels = tuple[int, ...]
#: Source, labels read, labels written, weight, target.
Route = tuple[int, Labels, Labels, float, int]

EPSILON = 0


@lru_cache(maxsize=4096)
def weight(value: float) -> pynini.Weight:
    """A tropical weight. Making one costs more than making an arc, so they are shared."""
    return pynini.Weight("tropical", value)


def build(arcs: Iterable[tuple[int, int, int, float, int]], finals: Iterable[int]) -> pynini.Fst:
    """The machine that starts in state 0, from (source, input, output, weight, target) rows."""
    arcs, finals = list(arcs), list(finals)
    fst = pynini.Fst()
    fst.add_states(1 + max([0, *finals, *(max(arc[0], arc[4]) for arc in arcs)]))
    fst.set_start(0)
    for source, ilabel, olabel, cost, target in arcs:
        fst.add_arc(source, pynini.Arc(ilabel, olabel, weight(cost), target))
    for state in finals:
        fst.set_final(state)
    return fst


def routes(rows: Iterable[Route], finals: Iterable[int]) -> pynini.Fst:
    """Like `build`, where a row may read and write several labels. Arcs are sorted by input."""
    rows, finals = list(rows), list(finals)
    spare = 1 + max([0, *finals, *(max(row[0], row[4]) for row in rows)])
    arcs: list[tuple[int, int, int, float, int]] = []
    shared: dict[tuple[int, int], int] = {}
    for source, read, written, cost, target in rows:
        while len(read) > 1:  # Rows that begin alike share states, and write when they part.
            if shared.setdefault((source, read[0]), spare) == spare:
                arcs.append((source, read[0], EPSILON, 0, spare))
                spare += 1
            source, read = shared[source, read[0]], read[1:]
        while len(written) > 1:
            arcs.append((source, read[0] if read else 0, written[0], cost, spare))
            source, read, written, cost, spare = spare, read[1:], written[1:], 0, spare + 1
        arcs.append((source, read[0] if read else 0, written[0] if written else 0, cost, target))
    return build(arcs, finals).arcsort("ilabel")


def labels_of(word: str) -> Labels:
    """A word's labels."""
    return tuple(map(to_label, word))


def chain(labels: Iterable[int]) -> pynini.Fst:
    """The acceptor of one sequence of labels."""
    fst, free = pynini.Fst(), weight(0)
    state = fst.add_state()
    fst.set_start(state)
    for label in labels:
        fst.add_arc(state, pynini.Arc(label, label, free, fst.add_state()))
        state += 1
    return fst.set_final(state)


def star(pairs: Iterable[tuple[int, int]]) -> pynini.Fst:
    """The one-state transducer that applies these label pairs in any order and number."""
    return build(((0, ilabel, olabel, 0, 0) for ilabel, olabel in pairs), [0]).arcsort("ilabel")


def acceptor(language: Language) -> pynini.Fst:
    """A string as an acceptor, symbol for symbol; or a checked copy of an acceptor."""
    if isinstance(language, str):
        return chain(map(to_label, language))
    if not isinstance(language, pynini.Fst):
        raise InputError(f"a language is a string or a pynini.Fst, not {type(language).__name__}")
    if language.weight_type() != "tropical":
        raise InputError(f"the FST has {language.weight_type()} weights; tropical ones are needed")
    if language.properties(pynini.ACCEPTOR, True) != pynini.ACCEPTOR:
        raise InputError("the FST is a transducer; project it on one side to get an acceptor")
    return language.copy()


def alphabet_of(*acceptors: pynini.Fst) -> Alphabet:
    """The labels that occur in these acceptors, sorted, without ε."""
    labels = {arc.ilabel for fst in acceptors for state in fst.states() for arc in fst.arcs(state)}
    return tuple(sorted(labels - {EPSILON}))


def as_alphabet(symbols: str | Iterable[int]) -> Alphabet:
    """An alphabet given as the characters of a string or as labels."""
    labels = map(to_label, symbols) if isinstance(symbols, str) else symbols
    return tuple(sorted(set(labels) - {EPSILON}))


def image(language: pynini.Fst, transducer: pynini.Fst, *, trim: bool = True) -> pynini.Fst:
    """The acceptor of what the transducer writes on reading the language."""
    return pynini.compose(language, transducer, connect=trim).project("output")


def named_like(result: pynini.Fst, *sources: pynini.Fst) -> pynini.Fst:
    """Give the result the symbol table that its sources share, if they have one."""
    tables = [table for fst in sources if (table := fst.input_symbols()) is not None]
    if len({table.labeled_checksum() for table in tables}) > 1:
        raise InputError("the acceptors have different symbol tables; relabel them to share one")
    table = tables[0] if tables else None
    return result.set_input_symbols(table).set_output_symbols(table)
