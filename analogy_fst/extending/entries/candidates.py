"""The entries that could be behind the unknown words, with the forms that each would add."""

import math
from array import array
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, partial
from hashlib import blake2b
from itertools import chain

import numpy
from numpy.typing import NDArray
from scipy.sparse import csr_array

from analogy_fst.base.symbols import has_capital
from analogy_fst.extending.entries.classes import BARE, Classes, Floats, Marks
from analogy_fst.extending.entries.model import Model
from analogy_fst.extending.entries.unknown import Unknown
from analogy_fst.formats.corpora.hunspell.affixation import NO_AFFIXES, Affixation, Affixes
from analogy_fst.formats.corpora.hunspell.flags import NO_FLAGS
from analogy_fst.formats.corpora.hunspell.rules import AffixRule
from analogy_fst.jobs.chunks import Jobs, spread
from analogy_fst.stats.sparse import Rows

#: Affixes by the numbers of their rules, which mean the same in every process.
Cell = tuple[int, ...]


@dataclass(frozen=True)
class CandidateEntries:
    """A row for each candidate entry. A cell of a paradigm is known by its affixes.

    Attributes:
        stems, classes: The entries.
        is_old: Whether the stem has an entry already.
        has_capital: Whether the stem has one.
        log_prior: By `StemPrior`, and less for a rare class with many unseen forms.
        log_unformed: The share of that in which the stem is new, and is formed from no old one.
        cells: The columns of the next two.
        new: The cells whose forms the dictionary lacks.
        seen: Those of them whose forms the corpus has.
        words: The unknown words that it explains, stored in the same order as `seen`.
        form_keys: A number that stands for each form, stored in the same order as `new`.
    """

    stems: list[str]
    classes: list[int]
    is_old: Marks
    has_capital: Marks
    log_prior: Floats
    log_unformed: Floats
    cells: list[Affixes]
    new: csr_array
    seen: csr_array
    words: csr_array
    form_keys: NDArray[numpy.int64]

    def keys_of(self, candidate: int) -> NDArray[numpy.int64]:
        """Those of its new forms."""
        return self.form_keys[self.new.indptr[candidate] : self.new.indptr[candidate + 1]]

    def words_of(self, candidate: int) -> list[int]:
        """The numbers of the unknown words that it explains."""
        words = self.words
        numbers: list[int] = words.indices[
            words.indptr[candidate] : words.indptr[candidate + 1]
        ].tolist()
        return numbers


def rule_numbers(affixation: Affixation) -> dict[AffixRule | None, int]:
    """A number for each rule, and for none."""
    rules = dict.fromkeys([None, *affixation.prefixes, *affixation.suffixes])
    return {rule: number for number, rule in enumerate(rules)}


def cell_of(numbers: dict[AffixRule | None, int], affixes: Affixes) -> Cell:
    """By `rule_numbers`."""
    return tuple(map(numbers.__getitem__, affixes))


class CandidateTable:
    """`CandidateEntries`, row by row."""

    def __init__(self) -> None:
        self.columns: dict[Cell, int] = {}
        self.stems: list[str] = []
        self.classes: list[int] = []
        self.log_prior, self.log_unformed, self.form_keys = array("d"), array("d"), array("q")
        self.new, self.seen, self.words = Rows(), Rows(), Rows()

    def column(self, cell: Cell) -> int:
        """The cell's number. Cells are numbered as they come."""
        return self.columns.setdefault(cell, len(self.columns))

    def add(
        self, stem: str, number: int, log_prior: float, *, new: dict[int, int], seen: dict[int, int]
    ) -> None:
        """A stem in the class `number`.

        `new` has the column for each form's key, and `seen` that for each unknown word.
        """
        self.stems.append(stem)
        self.classes.append(number)
        self.log_prior.append(log_prior)
        self.form_keys.extend(new)
        self.new.add(new.values())
        self.seen.add(seen.values())
        self.words.add(seen)

    def extend(self, other: "CandidateTable") -> None:
        """Add the rows of another table."""
        renumbered = list(map(self.column, other.columns))
        self.stems += other.stems
        self.classes += other.classes
        self.log_prior += other.log_prior
        self.log_unformed += other.log_unformed
        self.form_keys += other.form_keys
        self.new.extend(other.new, renumbered)
        self.seen.extend(other.seen, renumbered)
        self.words.extend(other.words)

    def finished(self, model: Model, words: int) -> CandidateEntries:
        """`words` is the number of unknown words."""
        rules = list(rule_numbers(model.dictionary.affixation))
        return CandidateEntries(
            stems=self.stems,
            classes=self.classes,
            is_old=numpy.array([bool(model.prior.entries_of(stem)) for stem in self.stems], bool),
            has_capital=numpy.array(list(map(has_capital, self.stems)), bool),
            log_prior=numpy.array(self.log_prior),
            log_unformed=numpy.array(self.log_unformed),
            cells=[Affixes(*map(rules.__getitem__, cell)) for cell in self.columns],
            new=self.new.matrix(len(self.columns)),
            seen=self.seen.matrix(len(self.columns)),
            words=self.words.matrix(words),
            form_keys=numpy.array(self.form_keys),
        )


#: Beam width, in nats below the best account of a candidate's words.
BEAM = 8.0
#: What a form is taken to cost, in nats, before the sightings are fitted.
FORM_COST = 2.0
#: The weight of a class's log-trust for each form that is not seen, and the maximum number of forms
#: that count. One flag may make hundreds of forms, which stand or fall together.
UNSEEN_FORM_WEIGHT, MAX_UNSEEN_FORMS = 0.5, 10
#: Maximum number of classes in which a stem is tried: for all its words together, and for each.
MAX_CLASSES_PER_STEM, MAX_CLASSES_PER_WORD = 12, 4
_STEMS_PER_CHUNK = 2_000
_KEY_BYTES = 8

#: The unknown words that a stem could make: each one's number and spelling, and the affixes.
_Analyses = list[tuple[int, str, Affixes]]


def find_candidates(model: Model, unknown: Unknown, jobs: Jobs) -> CandidateEntries:
    """Undoes the affix rules on each word, and tries each stem in its likeliest classes."""
    trials = _Trials(model, unknown)
    chunks = [slice(at, at + _STEMS_PER_CHUNK) for at in range(0, len(trials), _STEMS_PER_CHUNK)]
    best = numpy.full(2 * len(unknown.words), -numpy.inf)
    for numbers, logs in spread("Weighing stems", trials.best_logs, chunks, jobs):
        numpy.maximum.at(best, numbers, logs)
    table = CandidateTable()
    for part in spread("Trying flags", partial(trials.table, best), chunks, jobs):
        table.extend(part)
    return table.finished(model, len(unknown.words))


class _Trials:
    """The stems that could make the unknown words. A chunk is a slice of them."""

    def __init__(self, model: Model, unknown: Unknown) -> None:
        self._model, self._unknown = model, unknown
        affixation, classes, prior = model.dictionary.affixation, model.classes, model.prior
        self._affix_flags = affixation.prefix_flags | affixation.suffix_flags
        self._cell_of = cache(partial(cell_of, rule_numbers(affixation)))
        by_stem: defaultdict[str, _Analyses] = defaultdict(list)
        for word, number in unknown.spellings.items():
            for stem, affixes in chain(
                [(word, NO_AFFIXES)], affixation.analyses(word, lambda _: self._affix_flags)
            ):
                if classes.allowing(*affixes.kinds).any() and stem and not prior.is_banned(stem):
                    by_stem[stem].append((number, word, affixes))
        self._stems = list(by_stem.items())

    def __reduce__(self) -> tuple[type["_Trials"], tuple[Model, Unknown]]:
        return _Trials, (self._model, self._unknown)

    def __len__(self) -> int:
        return len(self._stems)

    def best_logs(self, chunk: slice) -> tuple[list[int], Floats]:
        """For each word that a stem explains: its `_places`, and the stem's best log-prior."""
        words, logs = [], []
        for stem, analyses in self._stems[chunk]:
            numbers, explains = _explaining(analyses, self._model.classes)
            words += _places(stem, numbers)
            logs.append(numpy.where(explains, self._model.prior.logs(stem), -numpy.inf).max(axis=1))
        return words, numpy.concatenate(logs)

    def table(self, best: Floats, chunk: slice) -> CandidateTable:
        """The stems' candidates. `best` has the best log-prior of any stem, in each place."""
        table, classes, prior = CandidateTable(), self._model.classes, self._model.prior
        known_as = self._unknown.numbers
        # By affixes: the number of their cell in this table, and the classes that have it.
        column = cache(lambda one: (table.column(self._cell_of(one)), classes.allowing(*one.kinds)))
        for stem, analyses in self._stems[chunk]:
            numbers, explains = _explaining(analyses, classes)
            log_prior = prior.logs(stem)
            chosen = _promising(explains, log_prior, best[_places(stem, numbers)])
            if not chosen:
                continue
            forms = [(form, *column(one)) for form, one in self._forms(stem, analyses, chosen)]
            forms.reverse()  # The first way to make a form comes last, and so names its cell.
            keys = {form: _key_of(form) for form, _, _ in forms}
            for number in chosen:
                cells = {form: cell for form, cell, is_made in forms if is_made[number]}
                unseen = sum(form not in known_as for form in cells)
                penalty = (
                    UNSEEN_FORM_WEIGHT
                    * min(unseen, MAX_UNSEEN_FORMS)
                    * math.log(classes.trust[number])
                )
                table.add(
                    stem,
                    number,
                    log_prior[number] + penalty,
                    new={keys[form]: cell for form, cell in cells.items()},
                    seen={known_as[form]: cell for form, cell in cells.items() if form in known_as},
                )
            table.log_unformed.extend([prior.log_of_being_unformed(stem)] * len(chosen))
        return table

    def _forms(
        self, stem: str, analyses: _Analyses, chosen: list[int]
    ) -> Iterator[tuple[str, Affixes]]:
        """The new forms that these classes make of the stem, and the words that it may explain."""
        flags = NO_FLAGS.union(*(self._model.classes.flags[number] for number in chosen))
        yield from self._model.new_forms(stem, flags & self._affix_flags)
        yield from ((word, affixes) for _, word, affixes in analyses)


def _places(stem: str, numbers: list[int]) -> list[int]:
    """Each word has two. Stems with and without a capital do not compete until usage is weighed."""
    return [2 * number + has_capital(stem) for number in numbers]


def _key_of(form: str) -> int:
    """Unlike `hash`, it is the same in every process."""
    digest = blake2b(form.encode(errors="surrogatepass"), digest_size=_KEY_BYTES).digest()
    return int.from_bytes(digest, "little", signed=True)


def _explaining(analyses: _Analyses, classes: Classes) -> tuple[list[int], Marks]:
    """The words, and a row for each that marks the classes in which the stem makes it."""
    rows: dict[int, Marks] = {}
    for number, _, affixes in analyses:
        marks = classes.allowing(*affixes.kinds)
        rows[number] = rows[number] | marks if number in rows else marks
    return list(rows), numpy.array(list(rows.values()))


def _promising(explains: Marks, log_prior: Floats, best: Floats) -> list[int]:
    """The classes worth a closer look. `best` has each word's best log-prior on any stem."""
    if len(best) == 1 and log_prior[explains[0]].max() < best[0] - BEAM:
        return []
    sizes = explains.sum(axis=0)
    gains = log_prior + FORM_COST - (best + FORM_COST) @ explains
    chosen = _highest(numpy.where(sizes > 1, gains, -numpy.inf), MAX_CLASSES_PER_STEM)
    for marks, of_word in zip(explains, best, strict=True):
        count = MAX_CLASSES_PER_STEM if len(best) == 1 else MAX_CLASSES_PER_WORD
        chosen += _highest(numpy.where(marks, log_prior - of_word, -numpy.inf), count)
    # A word can always be an entry by itself.
    return sorted({*chosen, BARE} if sizes[BARE] and chosen else set(chosen))


def _highest(gains: Floats, count: int) -> list[int]:
    within = numpy.flatnonzero(gains > -BEAM)
    highest: list[int] = within[numpy.argsort(-gains[within], kind="stable")[:count]].tolist()
    return highest
