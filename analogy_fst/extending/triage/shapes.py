"""Whether a word mixes scripts, cases and signs as the known words do."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import groupby

from analogy_fst.base.symbols import script_of
from analogy_fst.extending.triage.kinds import FOREIGN, OTHER
from analogy_fst.morphology.reliability import reliability

#: A shape that this share of the stems have is as likely to be noise as a word.
RARE_SHAPE_SHARE = 0.005
#: Added to the count of each shape, so that an unseen one is not impossible.
SHAPE_PSEUDO_COUNT = 0.05

_Shape = tuple[str, ...]


class Shapes:
    """A shape is a word's runs of each script, case and sign.

    >>> shapes = Shapes(["a", "wolf", "leaf"])
    >>> [round(shapes.plausibility(word), 2) for word in ("elf", "Elf", "ELF", "эльф")]
    [1.0, 1.0, 0.05, 0.05]
    """

    def __init__(self, stems: Iterable[str]) -> None:
        examples: dict[_Shape, str] = {}
        self._counts: Counter[_Shape] = Counter()
        for stem in stems:
            shape = _shape(stem)
            self._counts[shape] += 1
            examples.setdefault(shape, stem)
        # Doubled, so that a word of one letter has a small letter after its capital.
        usual = [2 * examples[shape] for shape, _ in self._counts.most_common(1)]
        self._ordinary = {_shape(case) for one in usual for case in (one.lower(), one.capitalize())}
        self._rare_count = max(RARE_SHAPE_SHARE * self._counts.total(), 1)
        self._scripts = set(map(script_of, filter(str.isalpha, "".join(usual))))

    def revised(self, chances: dict[str, float], word: str) -> dict[str, float]:
        """The probabilities of the kinds. An odd shape is another language's if its script is."""
        odd = 1 - self.plausibility(word)
        revised = {kind: chance * (1 - odd) for kind, chance in chances.items()}
        is_foreign = self._scripts.isdisjoint(map(script_of, filter(str.isalpha, word)))
        revised[FOREIGN if is_foreign else OTHER] += odd
        return revised

    def plausibility(self, stem: str) -> float:
        """From 0 to 1. The dictionary's own script has 1, in small letters or as a name."""
        shape = _shape(stem)
        if shape in self._ordinary:
            return 1.0
        count = self._counts[shape] + SHAPE_PSEUDO_COUNT
        return reliability(count, count, prior_trials=self._rare_count)


def _shape(word: str) -> _Shape:
    if word.isascii() and word.isalpha() and word[2:].islower():
        word = word[:3]  # It has the same runs, and this is the usual case.
    return tuple(kind for kind, _ in groupby(filter(None, map(_kind, word))))


@cache
def _kind(character: str) -> str:
    """Nothing for a mark, which belongs to its letter."""
    category = unicodedata.category(character)
    if category[0] == "L":
        return f"{script_of(character)} {character.isupper()}"
    return {"M": "", "N": "digit"}.get(category[0], character)
