"""The transducers of Yvon (2003), built with pynini.

Wherever a language is asked for, pass a string or any `pynini.Fst` acceptor over the tropical
semiring: finite or cyclic, weighted or not. Strings are taken literally, one label for each code
point, which matches pynini's "utf8" token type. Arguments are never modified.

Each function takes `token_type`, "utf8" or "byte", for the labels of its result. By default they
are like those of its arguments: by their symbol table, in bytes, or else in code points.
"""

from analogy_fst.machines.minimal import minimal_acceptor
from analogy_fst.machines.moves import Move, mark, unmark
from analogy_fst.machines.rational import (
    acceptor,
    complement,
    complement_transducer,
    shuffle,
    subword_transducer,
    subwords,
)
from analogy_fst.machines.solver import (
    analogy_transducer,
    degree_transducer,
    pdist_transducer,
    solution_lattice,
    solver_transducer,
)

__all__ = [
    "Move",
    "acceptor",
    "analogy_transducer",
    "complement",
    "complement_transducer",
    "degree_transducer",
    "mark",
    "minimal_acceptor",
    "pdist_transducer",
    "shuffle",
    "solution_lattice",
    "solver_transducer",
    "subword_transducer",
    "subwords",
    "unmark",
]
