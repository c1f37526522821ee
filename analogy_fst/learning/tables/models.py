"""The examples' lexemes as models: the tables that a new lemma has if it inflects like them."""

import statistics
from collections import defaultdict
from collections.abc import Collection, Iterator
from functools import cache
from typing import NamedTuple

from rapidfuzz.distance import Postfix

from analogy_fst.base.symbols import has_capital
from analogy_fst.learning.inflect.index import InflectIndex, at_the_edges
from analogy_fst.learning.retrieval import Neighbours
from analogy_fst.morphology.changes import aligned
from analogy_fst.morphology.frames import Stem
from analogy_fst.morphology.lexemes import InflectionClass, Lexeme, Table, classified

#: Number of the lexemes that end most like a lemma. Each votes for its class.
NEIGHBOURS = 40
#: Each last symbol that one shares, up to a maximum, multiplies its vote by this.
VOTE_BASE, MAX_SHARED = 3.0, 7
#: A lexeme is whole if it has this share of the cells; or the second, where half the lexemes do.
WHOLE_SHARE, USUAL_WHOLE_SHARE = 0.75, 0.35
#: At most so many whole lexemes are classed, and so many of their classes are always tried.
MAX_WHOLE_LEXEMES, MAX_CLASSES = 2_000, 150


class Imitation(NamedTuple):
    """The lemma's forms by the class of a model, in the cells that the model has.

    Attributes:
        shared: How many last symbols the two lemmas share.
        votes: Those of all the class's members that end like the lemma.
        members: How many whole lexemes the class has.
    """

    table: Table
    model: str
    shared: int
    votes: float
    members: int


class Models:
    """The lexemes that have some of these cells."""

    def __init__(self, index: InflectIndex, cells: Collection[str]) -> None:
        tables = (
            (lemma, {cell: form for cell, form in table.items() if cell in cells})
            for lemma, table in index.paradigms.items()
        )
        self.tables = {lemma: table for lemma, table in tables if table}
        self._lemmas = list(self.tables)
        self._neighbours = Neighbours(self._lemmas)
        self._classified = cache(self._classify)
        usual = statistics.median(list(map(len, self.tables.values())) or [0])
        is_usual = usual >= USUAL_WHOLE_SHARE * len(cells)
        #: The number of cells from which a lexeme is whole.
        self.whole_size = (USUAL_WHOLE_SHARE if is_usual else WHOLE_SHARE) * len(cells)
        whole = [lemma for lemma, table in self.tables.items() if len(table) >= self.whole_size]
        self._members: defaultdict[InflectionClass, list[str]] = defaultdict(list)
        for lemma in whole[:MAX_WHOLE_LEXEMES]:
            self._members[self._classified(lemma)[0]].append(lemma)
        self._largest = sorted(self._members, key=lambda one: -len(self._members[one]))[
            :MAX_CLASSES
        ]

    def _classify(self, lemma: str) -> tuple[InflectionClass, Stem]:
        return classified(Lexeme.of_table(lemma, self.tables[lemma]))

    def imitations(self, lemma: str) -> Iterator[Imitation]:
        """For each class that fits the lemma. Its model is the member that ends most alike."""
        votes: defaultdict[InflectionClass, float] = defaultdict(float)
        models: dict[InflectionClass, str] = {}
        for shared, number in self._neighbours.ending(lemma, NEIGHBOURS):
            model = self._lemmas[number]
            kind, _ = self._classified(model)
            is_alike = has_capital(model) == has_capital(lemma)
            votes[kind] += VOTE_BASE ** (min(shared, MAX_SHARED) * is_alike)
            models.setdefault(kind, model)
        for kind in self._largest:
            models.setdefault(kind, self._members[kind][0])
        for kind, model in models.items():
            shared, members = Postfix.similarity(model, lemma), len(self._members.get(kind, ()))
            for stem in kind.stems(lemma, like=self._classified(model)[1]):
                yield Imitation(kind.table(stem), model, shared, votes[kind], members)


def imitated(lemma: str, model: str, table: Table) -> tuple[Table, bool]:
    """The lemma's forms if it inflects like a model with this table; and whether its class fits.

    If not, each form gets as much of the model's change as it can.
    """
    kind, like = classified(Lexeme.of_table(model, table))
    for stem in kind.stems(lemma, like):
        return kind.table(stem), True
    changes = {cell: aligned(model, form) for cell, form in table.items()}
    made = {
        cell: one.apply(lemma) or at_the_edges(one.change, lemma)[0] or lemma
        for cell, one in changes.items()
    }
    return made, False
