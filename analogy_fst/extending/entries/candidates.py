"""The entries that could be behind the unknown words, with the forms that each would add."""

import zlib
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import repeat
from typing import Any, NamedTuple

import numpy
from numpy.typing import NDArray
from scipy.sparse import csr_array

from analogy_fst.base.symbols import has_capital
from analogy_fst.extending.entries.classes import Floats, Marks
from analogy_fst.extending.entries.model import Model, Spelling
from analogy_fst.formats.corpora.hunspell.affixation import Affixation, Affixes
from analogy_fst.formats.corpora.hunspell.rules import AffixRule
from analogy_fst.stats.sparse import matrix_of

#: The weight of a class's log-trust for each form that is not seen, and the maximum number of forms
#: that count. One flag may make hundreds of forms, which stand or fall together.
UNSEEN_FORM_WEIGHT, MAX_UNSEEN_FORMS = 0.5, 10

Numbers = NDArray[numpy.int32]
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
        log_of_spelling: The part of that which is a new stem's own.
        log_unformed: The share of the prior in which the stem is new and formed from no old one.
        cells: The columns of the next two.
        new: The cells whose forms the dictionary lacks.
        seen: Those of them whose forms the corpus has.
        words: The unknown words that it explains, stored in the same order as `seen`.
        form_keys: A number that stands for each form, stored in the same order as `new`.
    """

    stems: list[str]
    classes: Numbers
    is_old: Marks
    has_capital: Marks
    log_prior: Floats
    log_of_spelling: Floats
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


class CandidateRows(NamedTuple):
    """Some of the `CandidateEntries`, as a worker gives them.

    Attributes:
        stems, spellings: For each stem.
        cells: Those that the rows have, by their places here.
        stem_of, classes, log_prior, new_sizes, seen_sizes: For each candidate.
        new, form_keys: For each of its new forms in turn.
        seen, words: For each of its unknown words in turn.
    """

    stems: list[str]
    spellings: list[Spelling]
    cells: list[Cell]
    stem_of: Numbers
    classes: Numbers
    log_prior: Floats
    new_sizes: Numbers
    seen_sizes: Numbers
    new: Numbers
    form_keys: NDArray[numpy.int64]
    seen: Numbers
    words: Numbers


class TriedStems:
    """Stems with their classes and their forms. `numbers` has those of the unknown words."""

    def __init__(self, model: Model, numbers: Mapping[str, int]) -> None:
        self._model, self._numbers = model, numbers
        self._stems: list[str] = []
        self._spellings: list[Spelling] = []
        self._sizes: list[tuple[int, int]] = []
        self._classes: list[int] = []
        self._logs: list[Floats] = [numpy.zeros(0)]
        self._forms: list[tuple[str, Affixes]] = []

    def add(
        self,
        stem: str,
        spelling: Spelling,
        classes: Sequence[int],
        logs: Floats,
        forms: list[tuple[str, Affixes]],
    ) -> None:
        """`logs` are those of the classes. The first way to make a form names its cell."""
        self._stems.append(stem)
        self._spellings.append(spelling)
        self._sizes.append((len(classes), len(forms)))
        self._classes += classes
        self._logs.append(logs)
        self._forms += forms

    def rows(self) -> CandidateRows:
        """A row for each stem in each of its classes, with the forms that the class makes."""
        model, forms = self._model, [form for form, _ in self._forms]
        places: dict[Affixes, int] = {}
        cells = _numbers([places.setdefault(one, len(places)) for _, one in self._forms])
        words = _numbers(list(map(self._numbers.get, forms, repeat(-1))))
        keys = numpy.array(list(map(_key_of, forms)), numpy.int64)
        class_counts, form_counts = _numbers(self._sizes).reshape(-1, 2).T
        stem_of = numpy.arange(len(self._stems), dtype=numpy.int32).repeat(class_counts)
        classes = _numbers(self._classes)

        # Each candidate is paired with each way to make a form of its stem, equal forms together.
        by_form = numpy.lexsort((keys, numpy.arange(len(self._stems)).repeat(form_counts)))
        sizes, firsts = form_counts[stem_of], (form_counts.cumsum() - form_counts)[stem_of]
        row = numpy.arange(len(classes)).repeat(sizes)
        way = by_form[numpy.arange(len(row)) + (firsts - sizes.cumsum() + sizes)[row]]
        allowing = numpy.array([model.classes.allowing(*one.kinds) for one in places], bool)
        is_made = allowing.reshape(len(places), len(model.classes))[cells[way], classes[row]]
        row, way = row[is_made], way[is_made]
        is_first = (numpy.diff(row, prepend=-1) != 0) | (numpy.diff(keys[way], prepend=0) != 0)
        row, way = row[is_first], way[is_first]

        is_seen = words[way] >= 0
        pairs = row[is_seen] * (1 + int(words.max(initial=0))) + words[way[is_seen]]
        seen = is_seen.nonzero()[0][numpy.unique(pairs, return_index=True)[1]]
        unseen = numpy.bincount(row[~is_seen], minlength=len(classes)).clip(max=MAX_UNSEEN_FORMS)
        log_prior = numpy.concatenate(self._logs)
        log_prior += numpy.array([one.log for one in self._spellings])[stem_of]
        log_prior += UNSEEN_FORM_WEIGHT * unseen * numpy.log(model.classes.trust)[classes]
        rules = _rule_numbers(model.dictionary.affixation)
        return CandidateRows(
            stems=self._stems,
            spellings=self._spellings,
            cells=[tuple(map(rules.__getitem__, one)) for one in places],
            stem_of=stem_of,
            classes=classes,
            log_prior=log_prior,
            new_sizes=_numbers(numpy.bincount(row, minlength=len(classes))),
            seen_sizes=_numbers(numpy.bincount(row[seen], minlength=len(classes))),
            new=cells[way],
            form_keys=keys[way],
            seen=cells[way[seen]],
            words=words[way[seen]],
        )


def joined(parts: Sequence[CandidateRows], model: Model, words: int) -> CandidateEntries:
    """The rows of all the parts. `words` is the number of unknown words."""
    parts = parts or [TriedStems(model, {}).rows()]
    columns: dict[Cell, int] = {}
    renumbered = [
        (part, _numbers([columns.setdefault(cell, len(columns)) for cell in part.cells]))
        for part in parts
    ]

    def whole(field: str) -> Any:
        return numpy.concatenate([getattr(part, field) for part in parts])

    def by_stem(values: Callable[[CandidateRows], Iterable[object]], kind: type) -> Any:
        return numpy.concatenate([numpy.fromiter(values(one), kind)[one.stem_of] for one in parts])

    def by_cell(field: str, sizes: Numbers) -> csr_array:
        cells = numpy.concatenate([own[getattr(part, field)] for part, own in renumbered])
        return matrix_of(sizes, cells, len(columns))

    rules, seen_sizes = list(_rule_numbers(model.dictionary.affixation)), whole("seen_sizes")
    return CandidateEntries(
        stems=by_stem(lambda part: part.stems, object).tolist(),
        classes=whole("classes"),
        is_old=by_stem(lambda part: map(bool, map(model.prior.entries_of, part.stems)), bool),
        has_capital=by_stem(lambda part: map(has_capital, part.stems), bool),
        log_prior=whole("log_prior"),
        log_of_spelling=by_stem(lambda part: (one.log for one in part.spellings), float),
        log_unformed=by_stem(lambda part: (one.log_unformed for one in part.spellings), float),
        cells=[Affixes(*map(rules.__getitem__, cell)) for cell in columns],
        new=by_cell("new", whole("new_sizes")),
        seen=by_cell("seen", seen_sizes),
        words=matrix_of(seen_sizes, whole("words"), words),
        form_keys=whole("form_keys"),
    )


def _numbers(values: Any) -> Numbers:
    return numpy.array(values, numpy.int32)


@lru_cache(maxsize=1)
def _rule_numbers(affixation: Affixation) -> dict[AffixRule | None, int]:
    """A number for each rule, and for none."""
    rules = dict.fromkeys([None, *affixation.prefixes, *affixation.suffixes])
    return {rule: number for number, rule in enumerate(rules)}


def _key_of(form: str) -> int:
    """Unlike `hash`, it is the same in every process."""
    encoded = form.encode(errors="surrogatepass")
    return zlib.crc32(encoded) << 31 ^ zlib.adler32(encoded)
