"""Origin marks: labels that say what happened to a symbol of y or z."""

from enum import IntEnum

from analogy_fst.errors import InputError


class Move(IntEnum):
    """The four moves of the solver. Each is numbered as the state of T_d that it leads to."""

    COPY_Y = 1
    CANCEL_Y = 2
    CANCEL_Z = 3
    COPY_Z = 4

    @property
    def copies(self) -> bool:
        """True if the symbol goes to the solution, False if it cancels one of x."""
        return self in (Move.COPY_Y, Move.COPY_Z)

    @property
    def side(self) -> int:
        """0 in a factor where x matches y, 1 where it matches z."""
        return self % 2


_LARGEST_LABEL = 2**29 - 2


def mark(label: int, move: Move) -> int:
    """The label that stands for `move` made on the symbol `label`."""
    if not 0 < label <= _LARGEST_LABEL:
        raise InputError(f"label {label} cannot be marked; use labels from 1 to {_LARGEST_LABEL}")
    return 4 * label + move - 1


def unmark(marked: int) -> tuple[int, Move]:
    """The symbol and the move that a marked label stands for."""
    return marked // 4, Move(marked % 4 + 1)
