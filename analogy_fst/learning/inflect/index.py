"""Examples of inflection, by cell and by lemma. A cell is named by its canonical tag bundle."""

from collections import Counter, defaultdict
from copy import copy
from functools import cache, lru_cache
from heapq import nsmallest
from typing import NamedTuple

from analogy_fst.formats.corpora.tags import feature_set
from analogy_fst.learning.ballot import Guessed
from analogy_fst.learning.index import Index, TrainingSet
from analogy_fst.learning.inflect.rewriter import NoRewriter, Rewriter
from analogy_fst.learning.inflect.settings import InflectSettings
from analogy_fst.learning.inflect.steps import Steps
from analogy_fst.learning.retrieval import Neighbours
from analogy_fst.morphology.alphabet import Alphabet
from analogy_fst.morphology.changes import Change, aligned
from analogy_fst.morphology.frames import Frame, Pair
from analogy_fst.morphology.reliability import regularity
from analogy_fst.stats.ngrams import EDGE, ngrams

_CACHED_WORDS = 20_000

#: A lemma and a cell.
Slot = tuple[str, str]


class CellMapping(NamedTuple):
    """How the forms of one cell give those of another.

    Attributes:
        pairs: The two forms of each lemma that has both.
        sources: The first forms, for finding neighbours.
        regularity: From 0 towards 1, how often a pair repeats the changes of an earlier one.
    """

    pairs: list[Pair]
    sources: Neighbours
    regularity: float


class SimilarCell(NamedTuple):
    """A cell that can stand in for another."""

    closeness: float
    cell: str


def at_the_edges(change: Change, word: str) -> tuple[str, bool]:
    """The word with its edges changed as far as it has their letters, and whether it has all."""
    form = change.apply(word)
    return (change.loosened(word).apply(word) or "", False) if form is None else (form, True)


class InflectIndex(Index[InflectSettings]):
    """What concerns a cell or a pair of cells is worked out when first asked for, and kept.

    Attributes:
        pairs: Each cell's lemmas with their forms.
        lemmas: The lemmas of those pairs, for finding neighbours.
        paradigms: Each lemma's known form in each cell.
        given: In a view, the forms that a user has given for one lemma.
        cells: Each cell's tags.
        alphabet: The letters and vowels of the forms.
    """

    def __init__(self, training: TrainingSet, settings: InflectSettings) -> None:
        super().__init__(training, settings)
        self.pairs: defaultdict[str, list[Pair]] = defaultdict(list)
        self.paradigms: defaultdict[str, dict[str, str]] = defaultdict(dict)
        for (lemma, cell), form in self.examples:
            self.pairs[cell].append((lemma, form))
            self.paradigms[lemma][cell] = form
        self.given: dict[str, dict[str, str]] = {}
        self.lemmas = {
            cell: Neighbours([lemma for lemma, _ in pairs]) for cell, pairs in self.pairs.items()
        }
        self.cells = {cell: feature_set(cell) for cell in self.pairs}
        self.tags = frozenset().union(*self.cells.values())
        # A language may have thousands of cells, so their tags are compared as bits.
        self._bits = {tag: 1 << number for number, tag in enumerate(self.tags)}
        self._masks = {
            cell: sum(map(self._bits.__getitem__, own)) for cell, own in self.cells.items()
        }
        self._commonest_first = sorted(self.pairs, key=lambda cell: -len(self.pairs[cell]))

        self.alphabet = Alphabet([form for _, form in self.examples])

        self.all_changes = {
            Change(Frame(source), Frame(result)): count
            for (source, result), count in self.kept_json("changes", self._count_changes)
        }
        self.rewriter = Rewriter(training, self) if settings.lessons else NoRewriter()

        self.changes = cache(self._changes_of)
        self._tables_with = cache(self._tables_of)
        self.mapping = cache(self._mapping)
        self.similar_cells = cache(self._similar_cells)
        self.nearest_cells = cache(self._nearest_cells)
        self.form_of = lru_cache(maxsize=_CACHED_WORDS)(self._form_of)
        self.steps = Steps(self.cells, self.pairs, self.paradigms, self.form_of, settings)
        self.cell_ngrams = cache(self._cell_ngrams)

    def _count_changes(self) -> list[tuple[Change, int]]:
        changes = (aligned(lemma, form).change.edges for (lemma, _), form in self.examples)
        return list(Counter(changes).items())

    def known_forms(self, lemma: str) -> dict[str, str]:
        """The lemma's form in each cell where the examples have one."""
        return self.given.get(lemma) or self.paradigms.get(lemma, {})

    def knowing(self, lemma: str, forms: dict[str, str]) -> "InflectIndex":
        """A view in which these are the lemma's known forms. They are examples for no other."""
        view = copy(self)
        view.given = {lemma: {cell: form for cell, form in forms.items() if cell in self.cells}}
        return view

    def siblings(self, slot: Slot) -> list[str]:
        """Some of the lemma's known forms in other cells."""
        lemma, cell = slot
        forms = [form for other, form in self.known_forms(lemma).items() if other != cell]
        return forms[: self.settings.siblings]

    def is_well_attested(self, cell: str) -> bool:
        """Whether the cell has enough examples to do without other cells."""
        return len(self.pairs.get(cell, ())) >= self.settings.few_examples

    def _mapping(self, source: str, target: str) -> CellMapping:
        pairs = [(one[source], one[target]) for one in self._tables_with(target) if source in one]
        sample = pairs[: self.settings.regularity_sample]
        changes = [aligned(*pair).change.edges for pair in sample]
        return CellMapping(pairs, Neighbours([form for form, _ in pairs]), regularity(changes))

    def _tables_of(self, cell: str) -> list[dict[str, str]]:
        return [self.paradigms[lemma] for lemma, _ in self.pairs.get(cell, ())]

    def _changes_of(self, cell: str) -> Counter[Change]:
        return Counter(aligned(*pair).change.edges for pair in self.pairs.get(cell, ()))

    def _similar_cells(self, cell: str) -> list[SimilarCell]:
        """Other cells by the tags and the changes that they share with this one, closest first."""
        settings, changes = self.settings, self.changes(cell)
        mask, unknown = self._mask_of(cell)
        by_tags = [
            (-(mask & own).bit_count() / ((mask | own).bit_count() + unknown or 1), other)
            for other, own in self._masks.items()
            if other != cell
        ]
        found = []
        for minus_jaccard, other in nsmallest(settings.cells_compared, by_tags):
            shared_changes = len(changes.keys() & self.changes(other).keys())
            for_tags = settings.shared_tags_weight * -minus_jaccard
            for_changes = settings.shared_changes_weight * shared_changes / (len(changes) + 1)
            found.append(SimilarCell(for_tags + for_changes, other))
        return sorted(found, reverse=True)[: settings.similar_cells]

    def _nearest_cells(self, cell: str) -> list[str]:
        """All known cells, by how many tags they differ in, and then by how many examples."""
        (mask, _), masks = self._mask_of(cell), self._masks
        return sorted(self._commonest_first, key=lambda other: (mask ^ masks[other]).bit_count())

    def _mask_of(self, cell: str) -> tuple[int, int]:
        """The bits of its tags, and the number of those that no example has."""
        tags = feature_set(cell)
        return sum(self._bits.get(tag, 0) for tag in tags), len(tags - self.tags)

    def _form_of(self, lemma: str, cell: str) -> str:
        """The lemma's form in a known cell: the example's, or else a `Guessed` one."""
        if (known := self.known_forms(lemma).get(cell)) is not None:
            return known
        settings = self.settings
        votes = Counter(dict.fromkeys((form for form, _ in self.rewriter.best(lemma, cell)[:1]), 0))
        for _, number in self.lemmas[cell].ending(lemma, settings.guess_voters):
            change = aligned(*self.pairs[cell][number]).change
            form, fits = at_the_edges(change, lemma)
            votes[form] += fits
        costs = dict(zip(votes, self.rewriter.costs(lemma, cell, votes), strict=True))
        weight = settings.guess_vote_weight
        return Guessed(min(votes, key=lambda form: costs[form] - weight * votes[form]))

    def _cell_ngrams(self, cell: str) -> set[str]:
        order = self.settings.novelty_order
        padded = (EDGE + form + EDGE for _, form in self.pairs.get(cell, ()))
        return set().union(*(ngrams(form, order) for form in padded))
