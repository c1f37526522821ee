"""The changes that take one word to another, for analogies over parts of words.

`singen` → `gesungen` adds `ge` at the beginning and changes `i` to `u` inside. Another word can
take the changes at the edges alone, or the inner ones too where it has the same letters.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein, Postfix, Prefix


class Edits(NamedTuple):
    """Each change is (old, new); an inner one also has its distances from both ends."""

    beginning: tuple[str, str]
    ending: tuple[str, str]
    inner: tuple[tuple[str, str, int, int], ...]
    #: The first word with only the inner changes made: its stem as the second word has it.
    variant: str


@lru_cache(maxsize=1 << 17)
def edits(x: str, y: str) -> Edits:
    """The stem runs from the first to the last stretch that the words share in earnest."""
    blocks = [(b.a, b.b, b.size) for b in Levenshtein.opcodes(x, y).as_matching_blocks() if b.size]
    for side in (-1, 0):
        while len(blocks) > 1:
            (a, b, size), (c, d, _) = blocks[-2:] if side else blocks[:2]
            gap = max(c - a, d - b) - size
            if (
                blocks[side][2] > gap
                or blocks[side][2] == max(block[2] for block in blocks)
                or (gap == 1 and c - a == d - b)
            ):
                break
            blocks.pop(side)
    if not blocks:
        return Edits(("", ""), (x, y), (), x)
    (i, j, _), (k, m, size) = blocks[0], blocks[-1]
    inner = tuple(
        (x[a + n : c], y[b + n : d], a + n, len(x) - c) for (a, b, n), (c, d, _) in pairwise(blocks)
    )
    variant = x[:i] + y[j : m + size] + x[k + size :]
    return Edits((x[:i], y[:j]), (x[k + size :], y[m + size :]), inner, variant)


def at_the_edges(change: Edits, word: str) -> tuple[str, bool]:
    """The word with the outer changes made, and whether it had the letters that they replace."""
    (before, new_before), (after, new_after) = change.beginning, change.ending
    head = Prefix.similarity(word, before)
    tail = Postfix.similarity(word[head:], after)
    fits = head == len(before) and tail == len(after)
    return new_before + word[head : len(word) - tail] + new_after, fits


def by_length(change: Edits, word: str) -> str:
    """The word with as many symbols replaced at its end as the model had, whatever they are."""
    head = Prefix.similarity(word, change.beginning[0])
    return (
        change.beginning[1]
        + word[head : max(len(word) - len(change.ending[0]), head)]
        + change.ending[1]
    )


def inside(change: Edits, word: str) -> Iterator[str]:
    """The word with the inner changes made as far from its end, and then from its start."""
    for from_end in (True, False) if change.inner else ():
        changed = word
        for old, new, start, end in reversed(change.inner):
            at = len(word) - end - len(old) if from_end else start
            if 0 < at <= len(word) - len(old):
                changed = changed[:at] + new + changed[at + len(old) :]
        yield changed
