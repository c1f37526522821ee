"""The coding `finals`, for letters that have a form of their own at the end of a word.

`ספר : ספרים :: מלך` gives `מלךים` as it stands. In code every letter has its plain form, and
decoding gives the final form to those that then end a word: `מלכים`.
"""

import unicodedata
from functools import lru_cache

from analogy_fst.machines import labels
from analogy_fst.machines.basics import Alphabet, labels_of, star
from analogy_fst.machines.builder import Builder
from analogy_fst.symbols import from_label
from analogy_fst.words.weighted.stages import Stages, composing

NAME = "finals"
DESCRIPTION = "Letters with a final form, in Hebrew and Greek: ספר : ספרים :: מלך : מלכים."
PLAIN, FINAL = "כמנפצσ", "ךםןףץς"

# What the last letter written asks of the next symbol that is no mark.
_ANYTHING, _A_LETTER, _NO_LETTER = "anything", "a letter", "no letter"


class FinalLetters:
    """Its attributes are those of a `TableCoding`."""

    def __init__(self) -> None:
        self.letters = tuple(sorted(labels_of(PLAIN + FINAL)))
        self.names: labels.Names = {}

    def stages(self, alphabet: Alphabet) -> Stages:
        """For words over this alphabet and the coding's own letters."""
        return _stages(tuple(sorted({*alphabet, *self.letters})))


@lru_cache(maxsize=64)
def _stages(alphabet: Alphabet) -> Stages:
    final_of = dict(zip(labels_of(PLAIN), labels_of(FINAL), strict=True))
    plain_of = {final: plain for plain, final in final_of.items()}
    encoder = star((label, plain_of.get(label, label)) for label in alphabet)
    decoder = Builder(start=_ANYTHING)
    for label in (label for label in alphabet if label not in plain_of):
        category = unicodedata.category(from_label(label))[0]
        if category == "M":
            for state in _ANYTHING, _A_LETTER, _NO_LETTER:
                decoder.arc(state, state, reads=label, writes=label)
            continue
        for state in _ANYTHING, _A_LETTER if category == "L" else _NO_LETTER:
            if label in final_of:
                decoder.arc(state, _A_LETTER, reads=label, writes=label)
                decoder.arc(state, _NO_LETTER, reads=label, writes=final_of[label])
            else:
                decoder.arc(state, _ANYTHING, reads=label, writes=label)
    decoder.final(_ANYTHING, _NO_LETTER)
    return Stages(composing(encoder), composing(decoder.fst.arcsort("ilabel")))
