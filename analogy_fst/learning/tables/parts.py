"""Parts of speech: which cells make one table, and which table a new lemma has."""

from collections import Counter, defaultdict
from functools import cached_property
from itertools import permutations

from analogy_fst.base.symbols import has_capital
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.learning.inflect.index import InflectIndex
from analogy_fst.learning.retrieval import Neighbours
from analogy_fst.learning.tables.models import MAX_SHARED, VOTE_BASE

#: Two first tags are one part of speech if more than this share of each one's lemmas have the
#: other, or all the rarer one's do and it has one cell. That is so where tags name none.
MIN_OVERLAP = 0.5


class PartsOfSpeech:
    """A part of speech is named by the first tag of its bundles, as they were written.

    Attributes:
        cells: Those of each.
    """

    def __init__(self, index: InflectIndex) -> None:
        self._index = index
        first = {cell: part_of_speech(index.written(cell)) for cell in index.cells}
        lemmas: Counter[str] = Counter()
        both: Counter[tuple[str, ...]] = Counter()
        for table in index.paradigms.values():
            own = set(map(first.__getitem__, table))
            lemmas.update(own)
            both.update(permutations(own, 2))
        sizes, self._names = Counter(first.values()), dict[str, str]()
        for name in sorted(lemmas, key=lambda name: (-lemmas[name], name)):
            hosts = (
                self._names[other]
                for other in self._names
                if both[name, other] > MIN_OVERLAP * lemmas[name if sizes[name] == 1 else other]
            )
            self._names[name] = next(hosts, name)
        self.cells: defaultdict[str, list[str]] = defaultdict(list)
        for cell in index.cells:
            self.cells[self.of_cell(cell)].append(cell)

    def of_cell(self, cell: str) -> str:
        """Of a cell of the examples."""
        return self._names[part_of_speech(self._index.written(cell))]

    def of_lemma(self, lemma: str) -> list[str]:
        """Those of its examples; or else that of the lemmas in its case that end most alike."""
        if known := self._index.paradigms.get(lemma):
            return list(dict.fromkeys(map(self.of_cell, known)))
        lemmas, neighbours = self._by_case.get(has_capital(lemma)) or next(
            iter(self._by_case.values())
        )
        votes: defaultdict[str, float] = defaultdict(float)
        for shared, number in neighbours.ending(
            lemma, self._index.settings.part_of_speech_neighbours
        ):
            for part in self.of_lemma(lemmas[number]):
                votes[part] += VOTE_BASE ** min(shared, MAX_SHARED)
        return [max(votes, key=votes.__getitem__)]

    @cached_property
    def _by_case(self) -> dict[bool, tuple[list[str], Neighbours]]:
        lemmas = defaultdict(list)
        for lemma in self._index.paradigms:
            lemmas[has_capital(lemma)].append(lemma)
        return {case: (own, Neighbours(own)) for case, own in lemmas.items()}
