"""Examples of inflection, by cell and by lemma. A cell is named by its canonical tag bundle."""

from collections import Counter, defaultdict
from copy import copy
from functools import cache, lru_cache
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from analogy_fst.formats.corpora.tags import feature_set
from analogy_fst.learning.ballot import Guessed
from analogy_fst.learning.index import Index, TrainingSet
from analogy_fst.learning.inflect.rewriter import NoRewriter, Rewriter
from analogy_fst.learning.inflect.settings import InflectSettings
from analogy_fst.learning.inflect.steps import Steps
from analogy_fst.learning.retrieval import Neighbours
from analogy_fst.morphology.alphabet import Alphabet
from analogy_fst.morphology.changes import Change, aligned
from analogy_fst.morphology.frames import Pair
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


@lru_cache(maxsize=_CACHED_WORDS)
def ngram_set(word: str, order: int) -> frozenset[str]:
    """The n-grams of a word, with each of its two edges as one symbol."""
    return frozenset(ngrams(EDGE + word + EDGE, order))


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
        # A language may have thousands of cells, so they are compared as arrays.
        self._names = numpy.array(list(self.cells), object)
        self._alphabetical_ranks = self._names.argsort().argsort()
        self._example_counts = numpy.array(list(map(len, self.pairs.values())))
        self._tag_counts = numpy.array(list(map(len, self.cells.values())))
        cells_with = defaultdict(list)
        for number, tags in enumerate(self.cells.values()):
            for tag in tags:
                cells_with[tag].append(number)
        self._cells_with = {tag: numpy.array(numbers) for tag, numbers in cells_with.items()}

        self.alphabet = Alphabet([form for _, form in self.examples])

        self.all_changes = Counter(
            aligned(lemma, form).change.edges for (lemma, _), form in self.examples
        )
        self.rewriter = Rewriter(training, settings) if settings.lessons else NoRewriter()
        self.learned = self.rewriter.weights

        self.changes = cache(self._changes_of)
        self.mapping = cache(self._mapping)
        self.similar_cells = cache(self._similar_cells)
        self.nearest_cells = cache(self._nearest_cells)
        self.form_of = lru_cache(maxsize=_CACHED_WORDS)(self._form_of)
        self.steps = Steps(self.cells, self.pairs, self.paradigms, self.form_of, settings)
        self.cell_ngrams = cache(self._cell_ngrams)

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
        paradigms = (self.paradigms[lemma] for lemma, _ in self.pairs.get(target, ()))
        pairs = [(forms[source], forms[target]) for forms in paradigms if source in forms]
        sample = pairs[: self.settings.regularity_sample]
        changes = [aligned(*pair).change.edges for pair in sample]
        return CellMapping(pairs, Neighbours([form for form, _ in pairs]), regularity(changes))

    def _changes_of(self, cell: str) -> Counter[Change]:
        return Counter(aligned(*pair).change.edges for pair in self.pairs.get(cell, ()))

    def _similar_cells(self, cell: str) -> list[SimilarCell]:
        """Other cells by the tags and the changes that they share with this one, closest first."""
        settings, changes = self.settings, self.changes(cell)
        shared, apart = self._tags_compared(cell)
        jaccard = shared / numpy.maximum(shared + apart, 1)
        by_tags = numpy.lexsort((self._alphabetical_ranks, -jaccard))[: settings.cells_compared + 1]
        others = [number for number in by_tags.tolist() if self._names[number] != cell]
        found = []
        for number in others[: settings.cells_compared]:
            other = self._names[number]
            shared_changes = len(changes.keys() & self.changes(other).keys())
            for_tags = settings.shared_tags_weight * float(jaccard[number])
            for_changes = settings.shared_changes_weight * shared_changes / (len(changes) + 1)
            found.append(SimilarCell(for_tags + for_changes, other))
        return sorted(found, reverse=True)[: settings.similar_cells]

    def _nearest_cells(self, cell: str) -> list[str]:
        """All known cells, by how many tags they differ in, and then by how many examples."""
        _, apart = self._tags_compared(cell)
        nearest: list[str] = self._names[numpy.lexsort((-self._example_counts, apart))].tolist()
        return nearest

    def _tags_compared(self, cell: str) -> tuple[NDArray[numpy.int64], NDArray[numpy.int64]]:
        """For each known cell, how many tags both it and this one have, and how many only one."""
        tags, shared = feature_set(cell), numpy.zeros_like(self._tag_counts)
        for tag in tags & self.tags:
            shared[self._cells_with[tag]] += 1
        return shared, self._tag_counts + len(tags) - 2 * shared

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
        weight = settings.guess_vote_weight
        return Guessed(
            min(
                votes, key=lambda form: self.rewriter.cost(lemma, cell, form) - weight * votes[form]
            )
        )

    def _cell_ngrams(self, cell: str) -> set[str]:
        order = self.settings.novelty_order
        return set().union(*(ngram_set(form, order) for _, form in self.pairs.get(cell, ())))
