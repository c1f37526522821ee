"""Lexemes, and the inflection class that some share (Ahlberg, Forsberg and Hulden 2014).

A lexeme's stem is what all its forms keep of the lemma, and its class is the frames around that.
`Baum` has the stem `B…um`, and `Traum` inflects like it because the same frames spell its forms.

>>> tree = Lexeme(("Baum", "Bäume", "Bäumen"), lemma="Baum", tags=("SG", "PL", "DAT;PL"))
>>> kind, stem = classified(tree)
>>> stem, [frame.pattern for _, frame in kind.cells]
(('B', 'um'), ['*ä*en', '*ä*e', '*a*'])
>>> kind.table(kind.stems("Traum", like=stem)[0])["PL"]
'Träume'
"""

from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from analogy_fst.morphology.changes import aligned
from analogy_fst.morphology.frames import Frame, Stem

#: `x : y :: z : t`, where z and t are forms of a paradigm, and x and y of another.
Proportion = tuple[str, str, str, str]
#: The form in each cell.
Table = dict[str, str]

#: Maximum number of the ways to cut a lemma that are compared, and of those that are tried.
_MAX_CUTS, MAX_STEMS = 50, 2


class Lexeme(NamedTuple):
    """Forms of one word. A tagged file gives its lemma, and the tags of each form."""

    forms: tuple[str, ...]
    analogies: tuple[Proportion, ...] = ()
    lemma: str | None = None
    tags: tuple[str, ...] = ()

    @classmethod
    def of_table(cls, lemma: str, table: Table) -> "Lexeme":
        """With one form in each cell."""
        return cls(tuple(table.values()), lemma=lemma, tags=tuple(table))


class InflectionClass(NamedTuple):
    """The frame of the lemma, and that of each cell. A cell may have several."""

    lemma: Frame
    cells: tuple[tuple[str, Frame], ...]

    def table(self, stem: Stem) -> Table:
        """The forms of a member."""
        return {cell: frame.spell(stem) for cell, frame in self.cells}

    def stems(self, lemma: str, like: Stem) -> list[Stem]:
        """Those on which it spells this lemma, first that which is cut most as a member's is."""
        if not like:
            return [()] * (lemma == self.lemma.before)
        rest = self.lemma.trimmed(lemma)
        if not rest:
            return []
        if len(like) == 1:
            return [(rest,)]

        def unlikeness(stem: Stem) -> tuple[int, int]:
            """A compound grows at one end, so all the parts but one keep their lengths."""
            gaps = [abs(len(own) - len(part)) for own, part in zip(stem, like, strict=True)]
            return sum(gaps) - max(gaps), sum(gaps[1:])

        return sorted(islice(_cuts(rest, self.lemma.inside), _MAX_CUTS), key=unlikeness)[:MAX_STEMS]


def _cuts(text: str, pieces: tuple[str, ...]) -> Iterator[Stem]:
    """The ways to find the pieces in the text with something around each, from its end."""
    if not pieces:
        yield (text,)
        return
    *others, last = pieces
    for at in range(len(text) - len(last) - 1, 0, -1):
        if text.startswith(last, at):
            yield from ((*parts, text[at + len(last) :]) for parts in _cuts(text[:at], (*others,)))


def classified(lexeme: Lexeme) -> tuple[InflectionClass, Stem]:
    """The class and the stem of a lexeme that has a lemma and tags."""
    lemma = lexeme.lemma or ""
    places = {form: _places_in(lemma, form) for form in {lemma, *lexeme.forms}}
    kept = sorted(set(range(len(lemma))).intersection(*places.values()))
    breaks = [
        (last, first)
        for last, first in pairwise(kept)
        if any(own[first] != own[last] + 1 for own in places.values())
    ]
    bounds = [*kept[:1], *(place for pair in breaks for place in pair), *kept[-1:]]
    parts = list(zip(bounds[::2], bounds[1::2], strict=True))

    def frame(form: str) -> Frame:
        own = places[form]
        ends = [0, *(at for first, last in parts for at in (own[first], own[last] + 1)), len(form)]
        return Frame(form[start:end] for start, end in zip(ends[::2], ends[1::2], strict=True))

    cells = sorted(set(zip(lexeme.tags, map(frame, lexeme.forms), strict=True)))
    stem = tuple(lemma[first : last + 1] for first, last in parts)
    return InflectionClass(frame(lemma), tuple(cells)), stem


def _places_in(lemma: str, form: str) -> dict[int, int]:
    """For each place of the lemma whose symbol the form keeps, its place there."""
    if form.startswith(lemma):
        return {at: at for at in range(len(lemma))}
    places, start, other_start = dict[int, int](), 0, 0
    for old, new in aligned(lemma, form).factors:
        if old == new:
            places.update((start + at, other_start + at) for at in range(len(old)))
        start, other_start = start + len(old), other_start + len(new)
    return places
