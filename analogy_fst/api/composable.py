"""An `Extension` that may stand on the right of `@`.

pynini's `@` raises an error for an operand that it does not know, where other types give way.
Python asks the right operand first only if its type is a subclass of the left one's.
"""

from typing import Any

from analogy_fst.base.openfst import pynini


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
