"""Tokens that do not look like a dictionary's words: identifiers, file names, other scripts."""

import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import groupby

#: A shape that this share of the stems have is as likely to be noise as a word.
DOUBTFUL_SHARE = 0.005
#: A shape that none has is counted as so many stems.
UNSEEN_COUNT = 0.05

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
        self._doubtful = max(DOUBTFUL_SHARE * self._counts.total(), 1)

    def plausibility(self, stem: str) -> float:
        """From 0 to 1. The dictionary's own script has 1, in small letters or as a name."""
        shape = _shape(stem)
        if shape in self._ordinary:
            return 1.0
        count = self._counts[shape] + UNSEEN_COUNT
        return count / (count + self._doubtful)


def _shape(word: str) -> _Shape:
    return tuple(kind for kind, _ in groupby(filter(None, map(_kind, word))))


@cache
def _kind(character: str) -> str:
    """Nothing for a mark, which belongs to its letter."""
    category = unicodedata.category(character)
    if category[0] == "L":
        return f"{unicodedata.name(character, '').partition(' ')[0]} {character.isupper()}"
    return {"M": "", "N": "digit"}.get(category[0], character)
