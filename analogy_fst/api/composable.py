"""What lets an `Extension` stand on the right of `@`, and so at the end of a cascade.

pynini's `@` raises an error for an operand that it does not know, where other types give way.
Python asks the right operand first only if its type is a subclass of the left one's.
"""

from collections.abc import Callable
from typing import Any

from analogy_fst.base.errors import InputError
from analogy_fst.base.openfst import pynini
from analogy_fst.formats.fst.vector import without_tables
from analogy_fst.machines import operands
from analogy_fst.machines.basics import unweighted


class AskedFirst(pynini.Fst):  # type: ignore[misc]
    """It has none of a machine's states, so it is marked as failed: OpenFst refuses to use it."""

    __copy__ = __deepcopy__ = _repr_svg_ = None
    __ne__, __str__ = object.__ne__, object.__str__

    def __init__(self) -> None:
        super().__init__()
        self.set_properties(pynini.ERROR, pynini.ERROR)

    @property
    def arc_type(self) -> Any:
        """Our functions know a machine by this method."""
        raise AttributeError("an Extension is no machine; to_fst() builds that")


def is_transducer(language: object) -> bool:
    """Whether it is a machine with an arc that does not write what it reads."""
    return isinstance(language, pynini.Fst) and not language.properties(pynini.ACCEPTOR, True)


def restricted(transducer: pynini.Fst, compose: Callable[..., pynini.Fst]) -> pynini.Fst:
    """With only the outputs that `compose` keeps, and their weights added."""
    (words,), result = operands.acceptors([unweighted(pynini.project(transducer, "output"))], None)
    if result.token_type is None:
        raise InputError("the outputs of a transducer before an extension must be text")
    kept = without_tables(result.acceptor(compose(words, token_type="utf8")))
    return transducer @ kept
