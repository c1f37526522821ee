"""Formal analogies: `wolf : wolves :: leaf : ?` gives `leaves`.

>>> solve("wolf", "wolves", "leaf")[0].term
'leaves'

The names listed here, and those of `analogy_fst.machines`, are the public interface.
"""

from analogy_fst.display.drawing import draw
from analogy_fst.errors import AnalogyError, InputError, LimitError
from analogy_fst.words.batch import solve_many
from analogy_fst.words.checking import check, degree, epsilon_order, is_proportion, size
from analogy_fst.words.diagnosis import why_not
from analogy_fst.words.solution import Factor, Solution
from analogy_fst.words.solving import solution_fst, solutions, solve

__version__ = "0.1.0"

__all__ = [
    "AnalogyError",
    "Factor",
    "InputError",
    "LimitError",
    "Solution",
    "check",
    "degree",
    "draw",
    "epsilon_order",
    "is_proportion",
    "size",
    "solution_fst",
    "solutions",
    "solve",
    "solve_many",
    "why_not",
]
