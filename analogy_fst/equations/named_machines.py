"""The machines that `analogy draw` knows by name, built from terms and ready to render."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from analogy_fst import machines
from analogy_fst.base import limits
from analogy_fst.base.arguments import option, require_choice
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.base.openfst import pynini
from analogy_fst.base.symbols import Term, from_label
from analogy_fst.display import drawing
from analogy_fst.equations.dispatch import lattice_of
from analogy_fst.equations.engines import fst_engine
from analogy_fst.equations.options import EquationSettings
from analogy_fst.equations.query import Query
from analogy_fst.machines.minimal import minimized_within


class Construction(NamedTuple):
    """A machine that is made from words, and the side that carries origin marks."""

    term_names: tuple[str, ...]
    build: Callable[..., pynini.Fst]
    marked: drawing.Marked = None


EQUATION_MACHINES = ("lattice", "solutions")
CONSTRUCTIONS = {
    "word": Construction(("W",), machines.acceptor),
    "shuffle": Construction(("U", "V"), machines.shuffle),
    "subwords": Construction(("W",), machines.subwords),
    "subword-transducer": Construction(("LETTERS",), machines.subword_transducer),
    "complement": Construction(("W",), machines.complement_transducer),
    "solver": Construction(("Y", "Z"), machines.solver_transducer, marked="output"),
    "analogy": Construction(("X", "Y", "LETTERS"), machines.analogy_transducer),
    "pdist": Construction(("LETTERS",), machines.pdist_transducer),
    "degree": Construction(("LETTERS",), machines.degree_transducer, marked="input"),
}
MACHINE_NAMES = (*EQUATION_MACHINES, *CONSTRUCTIONS)


def equation_machine(
    name: str, terms: Sequence[Term | None], settings: EquationSettings
) -> pynini.Fst:
    """One of EQUATION_MACHINES, with symbol tables. It is empty if there is no solution."""
    require_choice("machine", name, EQUATION_MACHINES)
    lattice = lattice_of(Query.equation(terms, settings))
    if name == "lattice":
        return drawing.named(lattice.topsort())
    minimal = minimized_within(lattice, limits.MAX_DETERMINISTIC_STATES)
    if minimal is None:
        raise LimitError(
            f"the solutions need more than {limits.MAX_DETERMINISTIC_STATES:,} states; "
            f"use {option('max_degree')}"
        )
    return drawing.named(minimal)


def _require_fitting(name: str, terms: Sequence[Term], settings: EquationSettings) -> None:
    """Refuse terms or settings that a construction does not take."""
    require_choice("machine", name, tuple(CONSTRUCTIONS))
    term_names = CONSTRUCTIONS[name].term_names
    if len(terms) != len(term_names):
        raise InputError(f"the {name} machine takes the terms {' '.join(term_names)}")
    if settings.max_degree is not None:
        raise InputError(f"{option('max_degree')} applies to lattice and solutions only")


def constructed_machine(name: str, terms: Sequence[Term], settings: EquationSettings) -> pynini.Fst:
    """One of CONSTRUCTIONS, with symbol tables."""
    _require_fitting(name, terms, settings)
    construction = CONSTRUCTIONS[name]
    codec = settings.codec(terms)
    for term_name, word in zip(construction.term_names, codec.words, strict=True):
        limits.require_length(term_name, word)
    is_product = len(codec.words) > 1
    if is_product:
        fst_engine.require_small("", *codec.words[:2])

    def symbol_name(label: int) -> str:
        return str(codec.symbol(from_label(label)))

    fst = construction.build(*codec.words)
    return drawing.named(fst, marked=construction.marked, symbol_name=symbol_name)
