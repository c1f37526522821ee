"""Examples of analysis, by form, by lemma and by stem. A cell is named by its canonical bundle."""

from collections import Counter, defaultdict
from collections.abc import Collection
from copy import copy
from functools import cache, lru_cache
from typing import NamedTuple

from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.learning.analyze.settings import AnalyzeSettings
from analogy_fst.learning.index import Index, TrainingSet
from analogy_fst.learning.retrieval import Neighbours
from analogy_fst.morphology.changes import Change, aligned
from analogy_fst.morphology.frames import Frame
from analogy_fst.stats.ngrams import NGrams

#: A lemma and a cell.
Analysis = tuple[str, str]

_BARE = Frame(("", ""))
_CACHED_ENDINGS = 100_000


def change_of(form: str, lemma: str) -> Change:
    """From a form to its lemma. Most only lose an ending, which takes no alignment to see."""
    if form.startswith(lemma):
        return _losing(form[len(lemma) :])
    return aligned(form, lemma).change


def edges_of(lemma: str, settings: AnalyzeSettings) -> tuple[str, str]:
    """Its first letters, and its last ones backwards."""
    return lemma[: settings.edge_letters], lemma[: -settings.edge_letters - 1 : -1]


@lru_cache(maxsize=_CACHED_ENDINGS)
def _losing(ending: str) -> Change:
    return Change(Frame(("", ending)), _BARE)


class Entry(NamedTuple):
    """An example, with its bundle as it was written and the change from its form to its lemma.

    It `needs_solver` where that change is inside the word, or examples are scarce. The solver is
    slower than a change at the edges, but finds more.
    """

    form: str
    lemma: str
    cell: str
    tags: str
    change: Change
    needs_solver: bool


class Usage(NamedTuple):
    """How many examples have a change: in all, and in each cell, the commonest first."""

    total: int
    by_cell: dict[str, int]


class PartModels(NamedTuple):
    """Of a part of speech: the `edges_of` its lemmas, and the endings that its forms lose."""

    first_letters: NGrams
    last_letters: NGrams
    endings: NGrams


class AnalyzeIndex(Index[AnalyzeSettings]):
    """The look-ups that analysis needs.

    Attributes:
        forms: The examples' forms, for finding neighbours.
        entries: One for each example.
        cells_of: The cells in which each lemma has a known form.
        parts_of: The parts of speech of those.
        lemmas_of: For each stem, which is a lemma or a form without its ending, the lemmas.
        cell_counts: How many examples each cell has.
        witnesses: For some changes and a cell, a form and its lemma that have them.
        letters: An n-gram model of the lemmas.
        suggested: Further lemmas that the next form may have.
    """

    suggested: Collection[str] = ()

    def __init__(self, training: TrainingSet, settings: AnalyzeSettings) -> None:
        super().__init__(training, settings)
        #: Whether the examples are so few that the nearest ones are not enough.
        self.is_scarce = len(training.whole or self.examples) < settings.ample_examples
        #: Gives a cell's part of speech.
        self.part = cache(lambda cell: part_of_speech(self.written(cell)))
        self.forms = Neighbours([form for form, _ in self.examples])
        self.entries: list[Entry] = []
        self.cells_of: defaultdict[str, set[str]] = defaultdict(set)
        self.parts_of: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self.lemmas_of: defaultdict[str, dict[str, None]] = defaultdict(dict)
        self.cell_counts = Counter(cell for _, (_, cell) in self.examples)
        self.witnesses: dict[tuple[Change, str], tuple[str, str]] = {}
        self._cells_by_changes: defaultdict[Change, list[str]] = defaultdict(list)
        self._in_part: defaultdict[str, list[int]] = defaultdict(list)
        for number, (form, (lemma, cell)) in enumerate(self.examples):
            whole = change_of(form, lemma)
            change, part, tags = whole.edges, self.part(cell), self.written(cell)
            needs_solver = self.is_scarce or change is not whole
            self.entries.append(Entry(form, lemma, cell, tags, whole, needs_solver))
            self.cells_of[lemma].add(cell)
            self.parts_of[lemma][part] = None
            for stem in lemma, form[: len(form) - len(change.source.after)]:
                self.lemmas_of[stem][lemma] = None
            self.witnesses[change, cell] = form, lemma
            self._cells_by_changes[change].append(cell)
            self._in_part[part].append(number)
        self.letters = self.ngram_model(self.cells_of, settings.letter_order)
        #: Gives the `Usage` of a change at the edges, from form to lemma.
        self.usage_of = lru_cache(_CACHED_ENDINGS)(self._usage_of)
        #: Gives the `PartModels` of a part of speech.
        self.models_of = cache(self._models_of)
        self._forms_in = cache(
            lambda part: Neighbours([self.examples[number][0] for number in self._in_part[part]])
        )

    def suggesting(self, lemmas: Collection[str]) -> "AnalyzeIndex":
        """A view with these as its `suggested` lemmas."""
        if not lemmas:
            return self
        view = copy(self)
        view.suggested = lemmas
        return view

    def _usage_of(self, edges: Change) -> Usage:
        by_cell = dict(Counter(self._cells_by_changes.get(edges)).most_common())
        return Usage(sum(by_cell.values()), by_cell)

    def ending_alike(self, form: str, part: str) -> list[int]:
        """The numbers of a few examples of a part of speech."""
        nearest = self._forms_in(part).ending(form, self.settings.stem_neighbours)
        return [self._in_part[part][number] for _, number in nearest]

    def _models_of(self, part: str) -> PartModels:
        settings, numbers = self.settings, self._in_part[part]
        lemmas = dict.fromkeys(self.examples[number][1][0] for number in numbers)
        edges = zip(*(edges_of(lemma, settings) for lemma in lemmas), strict=True)
        first, last = (self.ngram_model(one, settings.edge_letters + 1) for one in edges)
        endings = (self.entries[number].change.source.after for number in numbers)
        return PartModels(first, last, self.ngram_model(endings, settings.letter_order))
