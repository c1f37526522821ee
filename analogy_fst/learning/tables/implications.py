"""What the form in one cell says of the others (Wurzel 1989; Ackerman, Blevins and Malouf 2009).

Any lemma with two known forms is evidence, so this holds where examples are scattered too. Cells
that are always equal are filled as one. Each of the others follows the few that predict it best.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from heapq import nlargest
from itertools import combinations
from typing import NamedTuple

from analogy_fst.learning.inflect.index import InflectIndex
from analogy_fst.learning.proportions import solve_words
from analogy_fst.learning.retrieval import Neighbours
from analogy_fst.morphology.changes import aligned
from analogy_fst.morphology.frames import Pair
from analogy_fst.stats import even_sample

#: Two cells are one if so many lemmas have both, and all of those have them equal.
MIN_EQUAL = 10
#: Maximum number of lemmas in which equal forms are counted.
MAX_LEMMAS = 20_000
#: Number of cells that may predict one: for having nearly its tags, and for often being equal.
NEAR_CELLS, EQUAL_CELLS = 8, 4
#: Number of those that a cell follows.
MAX_SOURCES = 3
#: So many pairs of forms vote. Each last symbol that one shares, up to a maximum, doubles its vote.
VOTERS, MAX_SHARED = 8, 6
#: The share of the votes that pairs have whose first form is to its lemma as the given form is.
ALIKE_SHARE = 0.85
#: The votes of so many pairs are half believed. A few pairs show none of the rarer changes.
DOUBTED_PAIRS = 15
#: A known form is preferred as a source, as if it were more regular by this.
KNOWN_GAIN = 0.15
_CACHED_FORMS, _CACHED_PLANS = 50_000, 256

#: Pairs of forms, with their first forms indexed.
_Pairs = tuple[list[Pair], Neighbours]


class Step(NamedTuple):
    """Cells that are always equal; and earlier cells, each with how regularly it predicts them."""

    cells: tuple[str, ...]
    sources: tuple[tuple[float, str], ...]


class Implications:
    """Among some cells of an index, such as those of one part of speech."""

    def __init__(self, index: InflectIndex, cells: Sequence[str]) -> None:
        self._index = index
        self._cells = sorted(cells, key=lambda cell: (-len(index.pairs.get(cell, ())), cell))
        self._equal = _equal_forms(index, set(cells))
        self._regularity: defaultdict[str, dict[str, float]] = defaultdict(dict)
        for cell in self._cells:
            for other in self._partners(cell):
                if other not in self._regularity[cell]:
                    regularity = index.mapping(other, cell).regularity
                    self._regularity[cell][other] = self._regularity[other][cell] = regularity
        self._groups = self._syncretisms()
        self._pairs = cache(self._pairs_by_change)
        #: Given a lemma, a cell, its form there and another cell, the shares of the votes for that.
        self.votes = lru_cache(_CACHED_FORMS)(self._votes)
        #: Given the set of the cells whose forms are known, the order in which all are filled.
        self.plan = lru_cache(_CACHED_PLANS)(self._plan)

    def _partners(self, cell: str) -> Iterator[str]:
        own = set(self._cells) - {cell}
        yield from [one for one in self._index.nearest_cells(cell) if one in own][:NEAR_CELLS]
        yield from (other for other, _ in self._equal[cell].most_common(EQUAL_CELLS))

    def _syncretisms(self) -> list[tuple[str, ...]]:
        """The cells in groups. The first of a group has the most examples."""
        group_of = {cell: {cell} for cell in self._cells}
        for cell in self._cells:
            for other, count in self._equal[cell].items():
                if count >= MIN_EQUAL and other not in group_of[cell]:
                    pairs = self._index.mapping(other, cell).pairs
                    if all(first == second for first, second in pairs):
                        joined = group_of[cell] | group_of[other]
                        group_of.update(dict.fromkeys(joined, joined))
        in_order = cache(lambda group: tuple(cell for cell in self._cells if cell in group))
        return list(dict.fromkeys(in_order(frozenset(group_of[cell])) for cell in self._cells))

    def _plan(self, known: frozenset[str]) -> list[Step]:
        """Known cells come first, and then always the best predicted, as in Prim's algorithm."""
        left: dict[tuple[str, ...], list[tuple[float, str]]] = {one: [] for one in self._groups}
        steps = []
        while left:
            group = max(
                left, key=lambda one: (not known.isdisjoint(one), max(left[one] or [(0, "")])[0])
            )
            cells = tuple(sorted(group, key=lambda cell: cell not in known))
            best_sources = nlargest(
                MAX_SOURCES,
                left.pop(group),
                key=lambda one: one[0] + KNOWN_GAIN * (one[1] in known),
            )
            steps.append(Step(cells, tuple(best_sources)))
            for other, sources in left.items():
                links = [(self._regularity[other[0]].get(cell, 0), cell) for cell in cells]
                sources += [best] if (best := max(links))[0] else []
        return steps

    def _pairs_by_change(self, source: str, target: str) -> dict[Hashable, _Pairs]:
        """The two cells' pairs of forms, by the change from the lemma to the first; and all."""
        groups: defaultdict[Hashable, list[Pair]] = defaultdict(list)
        for lemma, form in self._index.pairs[target]:
            if (first := self._index.paradigms[lemma].get(source)) is not None:
                for key in _relation(lemma, first), None:
                    groups[key].append((first, form))
        return {key: (own, Neighbours([x for x, _ in own])) for key, own in groups.items()}

    def _votes(self, lemma: str, source: str, form: str, target: str) -> Mapping[str, float]:
        """`Tagen` loses an `n` in the nominative, and `Blumen` does not, as their lemmas show."""
        groups = self._pairs(source, target)
        alike = self._shares(groups.get(_relation(lemma, form)), form)
        shares = defaultdict(float, {made: ALIKE_SHARE * share for made, share in alike.items()})
        for made, share in self._shares(groups.get(None), form).items():
            shares[made] += (1 - ALIKE_SHARE * bool(alike)) * share
        return shares

    def trust(self, source: str, target: str) -> float:
        """How far the votes from one cell to another are believed, by the number of their pairs."""
        pairs = len(self._index.mapping(source, target).pairs)
        return pairs / (pairs + DOUBTED_PAIRS)

    def _shares(self, voters: _Pairs | None, form: str) -> dict[str, float]:
        if voters is None:
            return {}
        votes: defaultdict[str, float] = defaultdict(float)
        pairs, sources = voters
        for shared, number in sources.ending(form, VOTERS):
            x, y = pairs[number]
            change = aligned(x, y).change
            made = (
                solve_words(self._index.settings, x, y, form)
                if change.inside
                else change.apply(form)
            )
            if made:
                votes[made] += 2 ** min(shared, MAX_SHARED)
        total = sum(votes.values())
        return {made: count / total for made, count in votes.items()}


def _relation(lemma: str, form: str) -> Hashable:
    """The change at the edges, and whether there is one inside."""
    change = aligned(lemma, form).change
    return change.edges, bool(change.inside)


def _equal_forms(index: InflectIndex, cells: Collection[str]) -> defaultdict[str, Counter[str]]:
    """For each two cells, the number of lemmas that have one form in both."""
    equal: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for table in even_sample(list(index.paradigms.values()), MAX_LEMMAS):
        by_form = defaultdict(list)
        for cell in filter(cells.__contains__, table):
            by_form[table[cell]].append(cell)
        for alike in by_form.values():
            for first, second in combinations(alike, 2):
                equal[first][second] += 1
                equal[second][first] += 1
    return equal
