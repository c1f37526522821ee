"""The entries that could be behind the unknown words, with the forms that each would add."""

import math
from array import array
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice

import numpy
from numpy.typing import NDArray
from scipy.sparse import csr_array

from analogy_fst import kernel
from analogy_fst.discovery.entries.classes import BARE, Classes, Floats, Marks
from analogy_fst.discovery.entries.stems import StemPrior
from analogy_fst.discovery.entries.unknown import Unknown
from analogy_fst.formats.corpora.hunspell.affixation import NO_AFFIXES, Affixation, Affixes
from analogy_fst.formats.corpora.hunspell.flags import NO_FLAGS, Flags
from analogy_fst.stats.sparse import Rows

#: A candidate is dropped if it is so many nats less likely than the best account of its words.
BEAM = 8.0
#: What a form is taken to cost, in nats, before the sightings are fitted.
FORM_COST = 2.0
#: How much of a class's want of trust counts against it, for each form that is not seen, up to so
#: many. One flag may make hundreds of forms, which stand or fall together.
DOUBT, MOST_DOUBTED = 0.5, 10
#: A stem is tried in so many classes for all its words together, and in so many for each.
CLASSES_FOR_A_STEM, CLASSES_FOR_A_WORD = 12, 4
#: Where an entry has more forms than this on average, only those with one affix are listed.
MANY_FORMS = 300
#: No more are listed for a stem.
MOST_FORMS = 1_000

#: The unknown words that a stem could make: each one's number, and the affixes that would.
_Analyses = list[tuple[int, Affixes]]


@dataclass(frozen=True)
class Candidates:
    """A row for each candidate entry. A cell of a paradigm is known by its affixes.

    Attributes:
        stems, classes: The entries.
        is_old: Whether the stem has an entry already.
        log_prior: By `StemPrior`, and less for a rare class with many unseen forms.
        cells: The columns of the next two.
        new: The cells whose forms the dictionary lacks.
        seen: Those of them whose forms the corpus has.
        words: The unknown words that it explains, stored in the same order as `seen`.
        form_keys: A number that stands for each form, stored in the same order as `new`.
    """

    stems: list[str]
    classes: list[int]
    is_old: Marks
    log_prior: Floats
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


class Paradigms:
    """Lists the forms that entries would add to a dictionary."""

    def __init__(
        self,
        affixation: Affixation,
        known: kernel.Automaton,
        banned: kernel.Automaton,
        entries: int,
    ) -> None:
        self._affixation, self._known, self._banned = affixation, known, banned
        #: Whether the forms with several affixes are too many to list.
        self.are_partial = known.words > MANY_FORMS * entries

    def new_forms(self, stem: str, flags: Flags) -> Iterator[tuple[str, Affixes]]:
        """A form comes once for each way of making it."""
        forms = self._affixation.forms(stem, flags, one_affix=self.are_partial)
        is_known, is_banned = self._known.accepts, self._banned.accepts
        return (
            form
            for form in islice(forms, MOST_FORMS)
            if not (is_known(form[0]) or is_banned(form[0]))
        )


def find_candidates(
    unknown: Unknown,
    affixation: Affixation,
    classes: Classes,
    prior: StemPrior,
    paradigms: Paradigms,
) -> Candidates:
    """Undoes the affix rules on each word, and tries each stem in its likeliest classes."""
    affix_flags = affixation.prefix_flags | affixation.suffix_flags
    by_stem: defaultdict[str, _Analyses] = defaultdict(list)
    for number, word in enumerate(unknown.words):
        for stem, affixes in chain(
            [(word, NO_AFFIXES)], affixation.analyses(word, lambda _: affix_flags)
        ):
            if classes.allowing(*affixes.kinds).any() and stem and not prior.is_banned(stem):
                by_stem[stem].append((number, affixes))
    best = numpy.full(len(unknown.words), -numpy.inf)
    for stem, analyses in by_stem.items():
        numbers, explains = _explaining(analyses, classes)
        best[numbers] = numpy.maximum(
            best[numbers], numpy.where(explains, prior.logs(stem), -numpy.inf).max(axis=1)
        )

    table = _Table(unknown)
    for stem, analyses in by_stem.items():
        numbers, explains = _explaining(analyses, classes)
        log_prior = prior.logs(stem)
        chosen = _promising(explains, log_prior, best[numbers])
        if not chosen:
            continue
        flags = NO_FLAGS.union(*(classes.flags[number] for number in chosen)) & affix_flags
        analysed = ((unknown.words[number], affixes) for number, affixes in analyses)
        forms = table.numbered(chain(paradigms.new_forms(stem, flags), analysed), classes)
        for number in chosen:
            cells = {form: cell for form, cell, is_made in forms if is_made[number]}
            unseen = sum(form not in unknown.numbers for form in cells)
            doubt = DOUBT * min(unseen, MOST_DOUBTED) * math.log(classes.trust[number])
            table.add(
                stem, number, cells, log_prior[number] + doubt, is_old=bool(prior.entries_of(stem))
            )
    return table.finished()


def _explaining(analyses: _Analyses, classes: Classes) -> tuple[list[int], Marks]:
    """The words, and a row for each that marks the classes in which the stem makes it."""
    rows: dict[int, Marks] = {}
    for number, affixes in analyses:
        marks = classes.allowing(*affixes.kinds)
        rows[number] = rows[number] | marks if number in rows else marks
    return list(rows), numpy.array(list(rows.values()))


def _promising(explains: Marks, log_prior: Floats, best: Floats) -> list[int]:
    """The classes worth a closer look. `best` has each word's best log-prior on any stem."""
    if len(best) == 1 and log_prior[explains[0]].max() < best[0] - BEAM:
        return []
    sizes = explains.sum(axis=0)
    gains = log_prior + FORM_COST - (best + FORM_COST) @ explains
    chosen = _highest(numpy.where(sizes > 1, gains, -numpy.inf), CLASSES_FOR_A_STEM)
    for marks, of_word in zip(explains, best, strict=True):
        most = CLASSES_FOR_A_STEM if len(best) == 1 else CLASSES_FOR_A_WORD
        chosen += _highest(numpy.where(marks, log_prior - of_word, -numpy.inf), most)
    # A word can always be an entry by itself.
    return sorted({*chosen, BARE} if sizes[BARE] and chosen else set(chosen))


def _highest(gains: Floats, most: int) -> list[int]:
    within = numpy.flatnonzero(gains > -BEAM)
    highest: list[int] = within[numpy.argsort(-gains[within], kind="stable")[:most]].tolist()
    return highest


class _Table:
    """`Candidates`, row by row."""

    def __init__(self, unknown: Unknown) -> None:
        self._unknown = unknown
        self._cells: dict[Affixes, tuple[int, Marks]] = {}
        self._stems: list[str] = []
        self._classes: list[int] = []
        self._is_old: list[bool] = []
        self._log_prior, self._form_keys = array("d"), array("q")
        self._new, self._seen, self._words = Rows(), Rows(), Rows()

    def numbered(
        self, forms: Iterable[tuple[str, Affixes]], classes: Classes
    ) -> list[tuple[str, int, Marks]]:
        """Each form with its cell and the classes that have that. The first form comes last."""
        found = []
        for form, affixes in forms:
            if affixes not in self._cells:
                self._cells[affixes] = len(self._cells), classes.allowing(*affixes.kinds)
            found.append((form, *self._cells[affixes]))
        return found[::-1]

    def add(
        self, stem: str, number: int, cells: dict[str, int], log_prior: float, *, is_old: bool
    ) -> None:
        numbers = self._unknown.numbers
        seen = {numbers[form]: cell for form, cell in cells.items() if form in numbers}
        self._stems.append(stem)
        self._classes.append(number)
        self._is_old.append(is_old)
        self._log_prior.append(log_prior)
        self._form_keys.extend(map(hash, cells))
        self._new.add(cells.values())
        self._seen.add(seen.values())
        self._words.add(seen)

    def finished(self) -> Candidates:
        return Candidates(
            stems=self._stems,
            classes=self._classes,
            is_old=numpy.array(self._is_old, bool),
            log_prior=numpy.array(self._log_prior),
            cells=list(self._cells),
            new=self._new.matrix(len(self._cells)),
            seen=self._seen.matrix(len(self._cells)),
            words=self._words.matrix(len(self._unknown.words)),
            form_keys=numpy.array(self._form_keys),
        )
