"""The length of each part of a description. docs/programs.md lists them for users."""

import math

#: Any letter, digit or symbol of a given alphabet.
SYMBOL = math.log2(26)
#: Each digit of a longer number.
DIGIT = math.log2(10)

# How a term is read.
#: A layout other than the plain one, and each place of its pattern.
LAYOUT, PATTERN_PLACE = 3.0, 1.0
#: Reading a term from its end, and taking its groups' lengths for the items.
BACKWARDS, BY_LENGTHS = 4.0, 3.0
#: Saying that the items are a run, or that they rise.
RUN, RISING = 1.0, 3.0
#: The kind of a flaw.
FLAW = 4.0

# How y is built.
#: What is done with a piece.
COPY, STEP, REVERSE, REPEAT, ONCE = 1.0, 2.0, 3.0, 3.0, 4.0
#: Going on with a run, past either of its ends.
GO_ON = 5.0
#: A step that is counted in the alphabet, and not in the steps of a run.
OWN_STEP = 3.0
#: A step that goes round the end of the alphabet.
WRAP = 2.0
#: The start of a constant; and a factor of a formal solution.
CONSTANT, FACTOR = 3.5, 1.0
#: A piece that starts at the start or where the last one stopped, or that stops at the end.
USUAL_PLACE = 1.0
#: A piece that stops after one item; and the end from which any other place is counted.
ONE_ITEM, SIDE = 3.0, 2.0


def of_number(number: int) -> float:
    """Of a positive one, as in Elias's gamma code, but without its rounding."""
    return 1 + 2 * math.log2(number)


def of_step(size: int) -> float:
    """Of a whole number that is not 0. Steps back are rarer."""
    return of_number(abs(size)) + (size < 0)
