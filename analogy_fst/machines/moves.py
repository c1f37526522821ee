"""Origin marks: labels that say what happened to a symbol of y or z."""

from collections.abc import Callable
from enum import IntEnum

from analogy_fst.base.errors import InputError


class Side(IntEnum):
    """The term that x matches in a factor. There t matches the other one."""

    Y = 0
    Z = 1


class Move(IntEnum):
    """The four moves of the solver. Each is numbered as the state of T_d that it leads to."""

    COPY_Y = 1
    CANCEL_Y = 2
    CANCEL_Z = 3
    COPY_Z = 4

    @property
    def copies(self) -> bool:
        """True if the symbol goes to the solution, False if it cancels one of x."""
        return self in COPYING_MOVES

    @property
    def side(self) -> Side:
        """The side of the factors that have this move."""
        return Side.Y if self in (Move.CANCEL_Y, Move.COPY_Z) else Side.Z


#: What can become of a symbol of y, and of one of z.
MOVES_ON_Y = (Move.COPY_Y, Move.CANCEL_Y)
MOVES_ON_Z = (Move.COPY_Z, Move.CANCEL_Z)
COPYING_MOVES = (Move.COPY_Y, Move.COPY_Z)

#: A label that `mark` never gives.
NO_MOVE = 1

_MOVE_COUNT = len(Move)
_MAX_LABEL = 2**29 - 2  # So that its marks fit OpenFst's 32-bit labels.


def mark(label: int, move: Move) -> int:
    """The label that stands for `move` made on the symbol `label`."""
    if not 0 < label <= _MAX_LABEL:
        raise InputError(f"label {label} cannot be marked; use labels from 1 to {_MAX_LABEL}")
    return _MOVE_COUNT * label + move - 1


def unmark(marked: int) -> tuple[int, Move]:
    """The symbol and the move that a marked label stands for."""
    label, offset = divmod(marked, _MOVE_COUNT)
    return label, Move(offset + 1)


def marked_name(symbol_name: Callable[[int], str], marked: int) -> str:
    """`a₁` for an `a` that is copied from y, and `#a₂` for one of z that is cancelled."""
    symbol, move = unmark(marked)
    cancelled = "" if move.copies else "#"
    origin = "₁" if move in MOVES_ON_Y else "₂"
    return f"{cancelled}{symbol_name(symbol)}{origin}"
