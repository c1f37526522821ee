"""Shuffle, subwords and complementation of rational languages (Yvon 2003, §3.1).

With w = `derivative`: `drive` is a subword of w; taking the subword `ive` out of w leaves
`derivat`, `derativ` or `dervati`, its complements; and w is in turn in the shuffle of `ive`
with any of these. Each construction composes its argument with a one-state transducer, so all
the work that grows with the argument happens inside OpenFst.
"""

from collections.abc import Iterable
from functools import lru_cache

import pynini

from analogy_fst.machines.basics import (
    EPSILON,
    Alphabet,
    Language,
    acceptor,
    alphabet_of,
    as_alphabet,
    image,
    named_like,
    star,
)
from analogy_fst.machines.moves import Move, mark

Moves = tuple[Move, ...]


@lru_cache(maxsize=256)
def _marker(alphabet: Alphabet, own: Moves, foreign: Moves) -> pynini.Fst:
    """Marks each symbol with one of its own moves, and inserts foreign moves anywhere."""
    return star(
        [(label, mark(label, move)) for label in alphabet for move in own]
        + [(EPSILON, mark(label, move)) for label in alphabet for move in foreign]
    )


def marked_shuffle(
    first: pynini.Fst, second: pynini.Fst, alphabet: Alphabet, moves: tuple[Moves, Moves]
) -> pynini.Fst:
    """The shuffle of two acceptors whose symbols are marked with `moves[0]` and `moves[1]`.

    A string belongs to it when each machine accepts its own part and ignores the other's, so
    it is an intersection, with one state for each pair of states.
    """
    left = image(first, _marker(alphabet, moves[0], moves[1]), trim=False)
    right = image(second, _marker(alphabet, moves[1], moves[0]), trim=False)
    return pynini.compose(left.arcsort("olabel"), right.arcsort("ilabel"), connect=False)


def shuffle(first: Language, second: Language) -> pynini.Fst:
    """The acceptor of all interleavings of a word of `first` with a word of `second`."""
    a, b = acceptor(first), acceptor(second)
    alphabet = alphabet_of(a, b)
    marked = marked_shuffle(a, b, alphabet, ((Move.COPY_Y,), (Move.COPY_Z,)))
    erase = star((mark(s, move), s) for s in alphabet for move in (Move.COPY_Y, Move.COPY_Z))
    return named_like(image(marked, erase), a, b)


def subword_transducer(alphabet: str | Iterable[int]) -> pynini.Fst:
    """The transducer that copies or erases each symbol: it maps a word to its subwords."""
    return star((s, written) for s in as_alphabet(alphabet) for written in (s, EPSILON))


def subwords(language: Language) -> pynini.Fst:
    """The acceptor of the scattered subwords of a language."""
    fst = acceptor(language)
    return named_like(image(fst, subword_transducer(alphabet_of(fst))), fst)


def complement_transducer(language: Language) -> pynini.Fst:
    """T_L, which reads a subword of a word of L and writes the rest of that word.

    Each arc `a` of L becomes two, `a:ε` and `ε:a`.
    """
    fst = acceptor(language)
    alphabet = alphabet_of(fst)
    cancel, copy = Move.CANCEL_Y, Move.COPY_Y
    marked = image(fst, _marker(alphabet, (cancel, copy), ()))
    if alphabet:
        marked.relabel_pairs(
            [(mark(s, cancel), s) for s in alphabet] + [(mark(s, copy), 0) for s in alphabet],
            [(mark(s, cancel), 0) for s in alphabet] + [(mark(s, copy), s) for s in alphabet],
        )
    return named_like(marked.arcsort("ilabel"), fst)


def complement(language: Language, removed: Language) -> pynini.Fst:
    """The acceptor of what is left when a word of `removed` is taken out of one of `language`."""
    whole, part = acceptor(language), acceptor(removed)
    named_like(part, whole, part)
    return named_like(image(part, complement_transducer(whole)), part)
