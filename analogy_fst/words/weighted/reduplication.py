"""Reduplication: a copy of the word becomes one symbol, which the plain solver can move.

`susulat` repeats the first two symbols of `sulat`, so it may also be read as `Rsulat`. Then
`sulat : Rsulat :: basa` gives `Rbasa`, where R stands for the first two symbols of `basa`.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field

from analogy_fst.machines.basics import Labels, labels_of

#: What a reading costs that ignores a copy which is there.
LITERAL_COST = 0.5

_LONGEST_PART = 6


@dataclass
class Copies:
    """Other readings of x, y and z, in which copies have labels of their own."""

    readings: tuple[list[Labels], ...] = field(default_factory=lambda: ([], [], []))
    #: What each such label spells in x, y, z and t. One with no spelling in t must cancel.
    spellings: tuple[dict[int, str], ...] = field(default_factory=lambda: ({}, {}, {}, {}))


def _parts(word: str) -> dict[int, str]:
    """What can be copied, by name: 0 is the whole word, k its first k symbols, -k its last."""
    sizes = range(1, min(len(word), _LONGEST_PART + 1))
    parts = {0: word} | {k: word[:k] for k in sizes} | {-k: word[-k:] for k in sizes}
    return parts if word else {}


def _copies(word: str, piece: str) -> Iterator[int]:
    """Where the piece stands next to itself, with at most a hyphen or the like between."""
    for at in range(len(word)):
        for gap in (0, 1) if word.startswith(piece, at) else ():
            second = at + len(piece) + gap
            if word.startswith(piece, second) and not word[second - gap : second].isalnum():
                yield from (at, second)


def find_copies(words: tuple[str, str, str], first_label: int) -> Copies:
    """Copies that y or z adds to x, and copies that x has and y or z lacks."""
    copies, x = Copies(), words[0]

    def read(place: int, piece: str, label: int) -> None:
        word = words[place]
        for at in _copies(word, piece):
            rest = labels_of(word[at + len(piece) :])
            copies.readings[place].append((*labels_of(word[:at]), label, *rest))
            copies.spellings[place][label] = piece

    def gains(longer: str, shorter: str, piece: str) -> bool:
        return len(list(_copies(longer, piece))) > len(list(_copies(shorter, piece)))

    labels = iter(range(first_label, first_label + 1000))
    for model, other in (1, 2), (2, 1):
        for name, piece in _parts(x).items():
            if gains(words[model], x, piece) and name in _parts(words[other]):
                read(model, piece, label := next(labels))
                copies.spellings[3][label] = _parts(words[other])[name]
        for name, piece in _parts(words[model]).items():
            if gains(x, words[model], piece):
                read(0, piece, label := next(labels))
                word = words[other]
                sizes = [abs(name)] if name else range(len(word) // 2, len(word) // 3, -1)
                starts = range(len(word))[:: -1 if name < 0 else 1]
                pieces = (word[at : at + k] for k in sizes for at in starts if at + k <= len(word))
                if theirs := next((p for p in pieces if list(_copies(word, p))), None):
                    read(other, theirs, label)
    return copies
