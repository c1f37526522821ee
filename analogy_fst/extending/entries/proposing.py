"""For each family of unknown words, the entry to propose and the model that it follows."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

import numpy

from analogy_fst.base.symbols import has_capital
from analogy_fst.extending.entries.candidates import CandidateEntries
from analogy_fst.extending.entries.classes import Floats, Marks
from analogy_fst.extending.entries.inference import CorpusEvidence, Family, infer
from analogy_fst.extending.entries.model import Model
from analogy_fst.extending.entries.patterns import ModelFinder, with_restrictions
from analogy_fst.extending.entries.precedents import precedents
from analogy_fst.extending.entries.trials import find_candidates
from analogy_fst.extending.entries.unknown import Unknown, is_writable
from analogy_fst.extending.triage.kinds import NAME, WORD, place_of
from analogy_fst.extending.triage.mixture import Mixture, chances_of_kinds, likeliest_kind
from analogy_fst.extending.triage.shapes import Shapes
from analogy_fst.formats.corpora.concordance import Concordance, Context
from analogy_fst.formats.corpora.hunspell.dictionary import Dictionary
from analogy_fst.formats.corpora.hunspell.entries import entry_text, parse_entry
from analogy_fst.formats.corpora.hunspell.writing import encoding_of
from analogy_fst.jobs.chunks import Jobs, slices, spread


@dataclass(frozen=True, slots=True)
class NewEntry:
    """A line that a Hunspell dictionary lacks.

    Attributes:
        entry: As the .dic file would have it, such as "blog/SDG".
        score: From 0 to 1: the share of the words that it lets in that can be expected to be real
            words of the language, or for a name to be forms of that name.
        model: The entry that it is analogous to, with the same flags. A word without flags has
            none if no such entry ends as it does.
        forms: The words of the corpus that it explains.
        unseen: The other words that it lets in.
        count: How often those of the corpus occur there, together.
        extends: The entry that it adds flags to, if the stem has one already.
        kind: What the words are taken for: "word", "name", "foreign", "slip" or "other".
        contexts: Up to three places where running text has them. Each has a `file`, a `line`, the
            `text` around the word, and the `word`.
    """

    entry: str
    score: float
    model: str | None
    forms: tuple[str, ...]
    unseen: tuple[str, ...] = field(default=(), repr=False)
    count: float = field(default=0, repr=False)
    extends: str | None = field(default=None, repr=False)
    kind: str = field(default=WORD, repr=False)
    contexts: tuple[Context, ...] = field(default=(), repr=False, compare=False)

    @property
    def stem(self) -> str:
        """What stands before the slash."""
        return parse_entry(self.entry).stem

    @property
    def flags(self) -> str:
        """What stands after it."""
        return parse_entry(self.entry).flag_field


#: A form is worth letting in if it is this likely. For the F-measure, the best threshold is half
#: the measure itself (Lipton et al. 2014).
MIN_FORM_PROBABILITY = 0.45
#: A text's words are less like the dictionary's than a clean list's are, and need more evidence.
MIN_FORM_PROBABILITY_IN_TEXT = 0.7
#: Between entries that let in the same forms, the likelier one wins by this much of its posterior.
POSTERIOR_WEIGHT = 1e-3
#: Minimum posterior of a candidate that counts in the choice.
MIN_POSTERIOR = 1e-3
#: Maximum number of a family's best candidates among which one with a fitting model is sought, and
#: of the others that a reviewer is offered.
MAX_TRIED, MAX_ALTERNATIVES = 6, 4
#: Each stem is offered in so many classes before any is offered in more.
MAX_CLASSES_FIRST = 2

#: Scores are rounded to this many digits. Between equal ones, the commoner entry comes first.
_SCORE_DIGITS = 3
_FAMILIES_PER_CHUNK = 1_000


class _Verdict(NamedTuple):
    """What is thought of the candidate that was chosen for a family, which has this number."""

    score: float
    kind: str
    family: int


class _Choice(NamedTuple):
    """A family's candidate, and the best of its entries that the dictionary's file can hold."""

    candidate: int
    verdict: _Verdict
    entry: NewEntry | None


class Proposer:
    """`entries` has one for each family: words, then names, then the rest, each best first."""

    def __init__(
        self, dictionary: Dictionary, unknown: Unknown, text: Concordance | None, jobs: Jobs
    ) -> None:
        self._unknown, self._text = unknown, text
        self._verdicts: dict[str, _Verdict] = {}
        self.entries: list[NewEntry] = []
        if not unknown.words:
            return
        model = Model(dictionary, unknown.corpus.counts)
        self._candidates = candidates = find_candidates(model, unknown, jobs)
        if not candidates.stems:
            return
        stems = [member.stem for member in model.members]
        mixture = Mixture(unknown.corpus, self._as_words(), model.known, stems)
        known = precedents(model, unknown.corpus.counts)
        families = infer(CorpusEvidence(candidates, known, mixture, len(stems)))
        self._judge = _Judge(model, unknown, candidates, families, mixture.capitalises_nouns)
        chunks = slices(len(families), _FAMILIES_PER_CHUNK)
        chosen = chain.from_iterable(spread("Choosing entries", self._judge, chunks, jobs))
        best_first = sorted(chosen, key=lambda one: -one.verdict.score)
        for _, verdict, entry in self._without_redundant(best_first):
            if entry is None:
                word = unknown.written[families[verdict.family].words[0]][0]
                dictionary.note(f"{word!r} gets no entry, as the file could hold none that fits")
            elif entry.entry not in self._verdicts:
                self._verdicts[entry.entry] = verdict
                self.entries.append(self._with_contexts(entry))
        self.entries.sort(key=lambda one: (place_of(one.kind), -one.score, -one.count, one.entry))

    def alternatives(self, entry: NewEntry) -> list[NewEntry]:
        """Other likely entries for its words."""
        others = (one for one in self._judge.others(self._verdicts[entry.entry]) if one != entry)
        return list(map(self._with_contexts, islice(others, MAX_ALTERNATIVES)))

    def _with_contexts(self, entry: NewEntry) -> NewEntry:
        if self._text is None:
            return entry
        counted = [self._as_counted.get(form, form) for form in entry.forms]
        return replace(entry, contexts=self._text.contexts(counted))

    @cached_property
    def _as_counted(self) -> dict[str, str]:
        return {written: counted for counted, written in self._unknown.unfolded.items()}

    def _as_words(self) -> Floats:
        """For each unknown word, the log-prior of its likeliest entry."""
        words = self._candidates.words
        logs = numpy.full(len(self._unknown.words), -numpy.inf)
        sizes = numpy.diff(words.indptr)
        numpy.maximum.at(logs, words.indices, self._candidates.log_prior.repeat(sizes))
        return logs

    def _without_redundant(self, best_first: list[_Choice]) -> Iterator[_Choice]:
        """An entry is not needed if better ones explain all its words."""
        explained: set[int] = set()
        for choice in best_first:
            words = self._candidates.words_of(choice.candidate)
            if not explained.issuperset(words):
                yield choice
                explained.update(words)


class _Judge:
    """Chooses for each of a slice of the families. A worker that is sent one makes it again."""

    def __init__(
        self,
        model: Model,
        unknown: Unknown,
        candidates: CandidateEntries,
        families: list[Family],
        capitalises_nouns: bool,
    ) -> None:
        self._arguments = model, unknown, candidates, families, capitalises_nouns
        self._model, self._unknown, self._candidates, self._families, _ = self._arguments
        self._dictionary = dictionary = model.dictionary
        self._encoding = encoding_of(dictionary)
        self._models = ModelFinder(model, unknown.corpus.counts)
        self._shapes = Shapes(dictionary.affixation.oriented(one.stem) for one in model.members)
        self._is_name = candidates.has_capital & (not capitalises_nouns)

    def __reduce__(self) -> tuple[type["_Judge"], tuple[object, ...]]:
        return _Judge, self._arguments

    def __call__(self, chunk: slice) -> list[_Choice]:
        return [
            _Choice(one, verdict, self._entry(one, verdict) or next(self.others(verdict), None))
            for one, verdict in map(self._judged, range(len(self._families))[chunk])
        ]

    def others(self, verdict: _Verdict) -> Iterator[NewEntry]:
        """All the family's entries by their probability, but other stems before many classes."""
        stems, family = self._candidates.stems, self._families[verdict.family]
        order = numpy.argsort(-family.posterior, kind="stable")
        turns: defaultdict[str, int] = defaultdict(int)
        ranked: list[tuple[int, int, int]] = []
        for candidate in family.candidates[order].tolist():
            ranked.append((min(turns[stems[candidate]], MAX_CLASSES_FIRST), len(ranked), candidate))
            turns[stems[candidate]] += 1
        return filter(None, (self._entry(candidate, verdict) for *_, candidate in sorted(ranked)))

    def _judged(self, number: int) -> tuple[int, _Verdict]:
        family = self._families[number]
        candidates, is_name = self._candidates, self._is_name[family.candidates]
        as_word, as_name = (
            family.real * family.posterior[marks].sum() for marks in (~is_name, is_name)
        )
        chances = chances_of_kinds(as_word, as_name, family.noise.mean(axis=0))
        # A name keeps its capital. Any other entry is the one that would be right for a word.
        of_kind = NAME if chances[NAME] == max(chances.values()) or is_name.all() else WORD
        suits = candidates.has_capital[family.candidates] if of_kind == NAME else ~is_name
        is_listed = self._unknown.corpus.usage is None
        least = MIN_FORM_PROBABILITY if is_listed else MIN_FORM_PROBABILITY_IN_TEXT
        ranked = _by_least_risk(family, suits, candidates, self._model.classes.trust, least)
        with_models = (
            (one, precision)
            for one, precision in ranked
            if self._models.choice(candidates.stems[one], int(candidates.classes[one])).is_alike
        )
        candidate, precision = next(with_models, ranked[0])
        stem = self._dictionary.affixation.oriented(candidates.stems[candidate])
        if not candidates.is_old[candidate]:
            chances = self._shapes.revised(chances, stem)
        kind = likeliest_kind(chances)
        right = chances[NAME if kind == NAME else WORD]
        return candidate, _Verdict(float(right * precision), kind, number)

    def _entry(self, candidate: int, verdict: _Verdict) -> NewEntry | None:
        """None if the dictionary's file cannot hold it."""
        dictionary, unknown, classes = self._dictionary, self._unknown, self._model.classes
        stem, number = self._candidates.stems[candidate], int(self._candidates.classes[candidate])
        oriented, (model, _) = dictionary.affixation.oriented, self._models.choice(stem, number)
        flag_field = with_restrictions(self._model, stem, model.entry.flag_field if model else "")
        if flag_field is None or not is_writable(oriented(stem), self._encoding):
            return None
        new_forms = dict(self._model.new_forms(stem, classes.flags[number]))
        places = {unknown.numbers.get(form): at for at, form in enumerate(new_forms)}
        words = sorted(
            self._candidates.words_of(candidate), key=lambda one: places.get(one, len(places))
        )
        forms = list(chain.from_iterable(unknown.written[word] for word in words))
        unfolded = unknown.unfolded if has_capital(stem) else {}
        as_written = dictionary.directives.output_conversion.apply
        extended = (
            old.entry.text
            for old in self._model.prior.entries_of(stem)
            if classes.including(old.flags)[number]
        )
        return NewEntry(
            entry=entry_text(oriented(stem), flag_field),
            score=round(verdict.score, _SCORE_DIGITS),
            model=model.entry.text if model else None,
            forms=tuple(unfolded.get(form, form) for form in forms),
            unseen=tuple(
                as_written(oriented(one)) for one in new_forms if one not in unknown.numbers
            ),
            count=sum(unknown.rejected[form] for form in forms),
            extends=next(extended, None),
            kind=verdict.kind,
        )


def _by_least_risk(
    family: Family, suits: Marks, candidates: CandidateEntries, trust: Floats, least: float
) -> list[tuple[int, float]]:
    """The suitable candidates whose forms gain most on average, with the share to be expected.

    A form gains by how much likelier it is than `least`. The first need not be the likeliest: a
    flag that half the candidates have is a poor bet.
    """
    posterior = family.posterior + numpy.finfo(float).tiny
    posterior = posterior * suits if suits.any() else posterior
    posterior /= posterior.sum()
    has_say = posterior >= min(MIN_POSTERIOR, posterior.max())
    numbers, posterior = family.candidates[has_say].tolist(), posterior[has_say]
    keys = list(map(candidates.keys_of, numbers))
    sizes = numpy.array(list(map(len, keys)))
    _, forms = numpy.unique(numpy.concatenate(keys), return_inverse=True)
    chances = numpy.bincount(forms, (posterior / posterior.sum()).repeat(sizes))
    expected = numpy.add.reduceat(chances[forms], sizes.cumsum() - sizes)
    seen = len(family.words)
    expected = seen + (expected - seen) * trust[candidates.classes[numbers]]
    gains = expected - least * sizes + POSTERIOR_WEIGHT * posterior
    best = numpy.argsort(-gains, kind="stable")[:MAX_TRIED].tolist()
    return [(numbers[at], min(float(expected[at] / sizes[at]), 1.0)) for at in best]
