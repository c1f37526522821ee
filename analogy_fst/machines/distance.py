"""Lepage's pseudo-distance as a transducer (Yvon 2003, §4)."""

from collections.abc import Iterable

import pynini

from analogy_fst.machines.basics import EPSILON, as_alphabet, build


def pdist_transducer(alphabet: str | Iterable[int]) -> pynini.Fst:
    """T_p: the edit transducer in which inserting is free and deleting or replacing costs 1.

    The shortest path of u ∘ T_p ∘ v is |u| less the length of their longest common subword.
    """
    labels = (EPSILON, *as_alphabet(alphabet))
    arcs = ((0, a, b, int(a not in (b, EPSILON)), 0) for a in labels for b in labels if a or b)
    return build(arcs, [0]).arcsort("ilabel")
