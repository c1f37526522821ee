"""Undoing the affix rules on the unknown words, and trying each stem in its likeliest classes."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, lru_cache, partial
from itertools import chain
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from analogy_fst.base.symbols import has_capital
from analogy_fst.extending.entries.candidates import (
    CandidateEntries,
    CandidateRows,
    TriedStems,
    joined,
)
from analogy_fst.extending.entries.classes import BARE, Floats, Marks, by_ending
from analogy_fst.extending.entries.model import ClassLogs, Model, Spelling
from analogy_fst.extending.entries.unknown import Unknown
from analogy_fst.formats.corpora.hunspell.affixation import NO_AFFIXES, Affixes
from analogy_fst.formats.corpora.hunspell.flags import NO_FLAGS, Flags
from analogy_fst.jobs.chunks import Jobs, slices, spread

#: Beam width, in nats below the best account of a candidate's words.
BEAM = 8.0
#: What a form is taken to cost, in nats, before the sightings are fitted.
FORM_COST = 2.0
#: Maximum number of classes in which a stem is tried: for all its words together, and for each.
MAX_CLASSES_PER_STEM, MAX_CLASSES_PER_WORD = 12, 4
_STEMS_PER_CHUNK = 2_000
_CACHED_RANKINGS = 20_000

#: The unknown words that a stem could make: each one's number and spelling, and the affixes.
_Analyses = list[tuple[int, str, Affixes]]
#: The affixes by which a stem could make one word.
_Ways = tuple[Affixes, ...]


class _Weighed(NamedTuple):
    """Of a chunk's stems: for each word that one explains, its `_place` and the best log-prior."""

    places: list[int]
    logs: list[float]
    spellings: list[Spelling]


def find_candidates(model: Model, unknown: Unknown, jobs: Jobs) -> CandidateEntries:
    """Each stem is weighed first, so that it is tried only where it can compete with the others."""
    trials = _Trials(model, unknown)
    chunks = slices(len(trials), _STEMS_PER_CHUNK)
    weighed = spread("Weighing stems", trials.weighed, chunks, jobs)
    best = numpy.full(2 * len(unknown.words), -numpy.inf)
    for places, logs, _ in weighed:
        numpy.maximum.at(best, places, logs)
    with_spellings = list(zip(chunks, (one.spellings for one in weighed), strict=True))
    parts = spread("Trying flags", partial(trials.rows, best.tolist()), with_spellings, jobs)
    return joined(parts, model, len(unknown.words))


class _Trials:
    """The stems that could make the unknown words. A chunk is a slice of them.

    They are in the order of their endings, since stems that end alike rank the classes alike.
    """

    def __init__(self, model: Model, unknown: Unknown) -> None:
        self._model, self._unknown = model, unknown
        affixation = model.dictionary.affixation
        self._affix_flags = affixation.prefix_flags | affixation.suffix_flags
        self._allowing = cache(self._find_allowing)
        self._ranked = lru_cache(_CACHED_RANKINGS)(self._rank)
        self._shared = lru_cache(_CACHED_RANKINGS)(self._find_shared)
        self._flags_of = lru_cache(_CACHED_RANKINGS)(self._find_flags)
        is_made = cache(lambda affixes: self._allowing((affixes,)).any())
        by_stem: defaultdict[str, _Analyses] = defaultdict(list)
        for word, number in unknown.spellings.items():
            analyses = affixation.analyses(word, lambda _: self._affix_flags)
            for stem, affixes in chain([(word, NO_AFFIXES)], analyses):
                if stem and is_made(affixes):
                    by_stem[stem].append((number, word, affixes))
        stems = sorted((one for one in by_stem if not model.prior.is_banned(one)), key=by_ending)
        self._stems = [(stem, by_stem[stem]) for stem in stems]

    def __reduce__(self) -> tuple[type["_Trials"], tuple[Model, Unknown]]:
        return _Trials, (self._model, self._unknown)

    def __len__(self) -> int:
        return len(self._stems)

    def _find_allowing(self, ways: _Ways) -> Marks:
        """The classes that make a word in any of these ways."""
        marks: Marks = numpy.any([self._model.classes.allowing(*one.kinds) for one in ways], axis=0)
        return marks

    def _rank(self, class_logs: ClassLogs, ways: _Ways) -> list[tuple[float, int]]:
        """The likeliest of those classes, each after its logarithm."""
        (numbers,) = self._allowing(ways).nonzero()
        best = numbers[(-class_logs.logs[numbers]).argsort(kind="stable")[:MAX_CLASSES_PER_STEM]]
        return list(zip(class_logs.logs[best].tolist(), best.tolist(), strict=True))

    def _find_shared(self, words: tuple[_Ways, ...]) -> tuple[NDArray[numpy.intp], Marks]:
        """The classes that make several of these words; and for each word, which of those do."""
        explains = numpy.array(list(map(self._allowing, words)))
        (numbers,) = (explains.sum(axis=0) > 1).nonzero()
        return numbers, explains[:, numbers]

    def _find_flags(self, chosen: tuple[int, ...]) -> Flags:
        flags = map(self._model.classes.flags.__getitem__, chosen)
        return NO_FLAGS.union(*flags) & self._affix_flags

    def weighed(self, chunk: slice) -> _Weighed:
        """How well each stem can account for its words."""
        found, prior = _Weighed([], [], []), self._model.prior
        for stem, analyses in self._stems[chunk]:
            found.spellings.append(spelling := prior.spelling(stem))
            class_logs = prior.class_logs(stem)
            for number, ways in _by_word(analyses).items():
                found.places.append(_place(stem, number))
                found.logs.append(self._ranked(class_logs, ways)[0][0] + spelling.log)
        return found

    def rows(self, best: list[float], chunk: tuple[slice, list[Spelling]]) -> CandidateRows:
        """The stems' candidates. `best` has the best log-prior of any stem, in each place."""
        model, (stems, spellings) = self._model, chunk
        tried = TriedStems(model, self._unknown.numbers)
        for (stem, analyses), spelling in zip(self._stems[stems], spellings, strict=True):
            class_logs, words = model.prior.class_logs(stem), _by_word(analyses)
            to_beat = [best[_place(stem, number)] for number in words]
            promising = self._promising(class_logs, spelling.log, tuple(words.values()), to_beat)
            if chosen := tuple(sorted(set(promising))):
                if self._allowing(sum(words.values(), ()))[BARE] and BARE not in chosen:
                    chosen = BARE, *chosen  # A word can always be an entry by itself.
                forms = list(model.new_forms(stem, self._flags_of(chosen)))
                forms += [(word, affixes) for _, word, affixes in analyses]
                tried.add(stem, spelling, chosen, class_logs.logs.take(chosen), forms)
        return tried.rows()

    def _promising(
        self, class_logs: ClassLogs, offset: float, words: tuple[_Ways, ...], best: list[float]
    ) -> Iterator[int]:
        """The classes worth a closer look. `best` has each word's best log-prior on any stem."""
        count = MAX_CLASSES_PER_STEM if len(words) == 1 else MAX_CLASSES_PER_WORD
        for ways, of_word in zip(words, best, strict=True):
            least = of_word - BEAM - offset
            yield from [one for log, one in self._ranked(class_logs, ways)[:count] if log > least]
        if len(words) > 1:
            numbers, explains = self._shared(words)
            apart: Floats = (numpy.array(best) + FORM_COST) @ explains
            gains = class_logs.logs[numbers] + (offset + FORM_COST) - apart
            highest = (-gains).argsort(kind="stable")[:MAX_CLASSES_PER_STEM]
            yield from numbers[highest[gains[highest] > -BEAM]].tolist()


def _by_word(analyses: _Analyses) -> dict[int, _Ways]:
    words: dict[int, _Ways] = {}
    for number, _, affixes in analyses:
        words[number] = (*words.get(number, ()), affixes)
    return words


def _place(stem: str, word: int) -> int:
    """Each word has two. Stems with and without a capital do not compete until usage is weighed."""
    return 2 * word + has_capital(stem)
