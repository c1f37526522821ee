"""How likely a stem and a class are to make a missing entry, before the corpus is looked at."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from itertools import islice
from typing import NamedTuple

import numpy

from analogy_fst import kernel
from analogy_fst.base import limits
from analogy_fst.base.openfst import pynini
from analogy_fst.base.stages import stage
from analogy_fst.extending.entries.classes import Classes, Floats, ModelEntry, members_of
from analogy_fst.extending.entries.formation import MIN_SURE_PART, Formation
from analogy_fst.formats.corpora.hunspell.affixation import Affixes
from analogy_fst.formats.corpora.hunspell.dictionary import Dictionary
from analogy_fst.formats.corpora.hunspell.flags import Flags
from analogy_fst.formats.fst.vector import Body
from analogy_fst.lexicon.expansion.forms import banned_forms, own_forms
from analogy_fst.machines.continuations import minimized
from analogy_fst.stats.ngrams import NGrams

#: A new stem that is formed from no old one is spelled by letter models of these orders, in these
#: shares. The short ones are for loans and coinages.
LETTER_ORDERS = {6: 0.63, 4: 0.31, 2: 0.06}
#: The weight of derivation; and for each compound of two old stems, how many have one.
DERIVED_WEIGHT, WITH_A_NEW_PART = 0.7, 0.3
#: Maximum number of stems that the letter models are counted on.
LETTER_SAMPLE = 80_000
#: Beside a class that has all of an entry's flags and more, one that does not has this weight.
HOMONYM_WEIGHT = 0.02
#: The probability of each missing flag after the first.
FURTHER_FLAG = 0.1
#: Number of entries sampled to estimate how much room for more flags an entry has.
ROOM_SAMPLE = 500
_CACHED_ENDINGS = 5_000


class Spelling(NamedTuple):
    """The log-probability of a new stem, and of its being neither derived nor a compound."""

    log: float
    log_unformed: float


#: An old stem has its probability from its classes alone.
_OF_AN_OLD_STEM = Spelling(0.0, -math.inf)


@dataclass(frozen=True, eq=False)
class ClassLogs:
    """The log-probability of each class, for stems of one kind. It is hashed by its identity."""

    logs: Floats


class StemPrior:
    """A new stem is spelled as the others are. An old one may lack flags that its like have."""

    def __init__(
        self,
        dictionary: Dictionary,
        members: list[ModelEntry],
        restricted: list[ModelEntry],
        classes: Classes,
        corpus: Mapping[str, float],
    ) -> None:
        self._dictionary, self._members, self._classes = dictionary, members, classes
        self._old: dict[str, list[ModelEntry]] = {}
        for member in members + restricted:
            self._old.setdefault(member.stem, []).append(member)
        self._formation = Formation(self._old, corpus, dictionary.shelf)
        unformed = 1 - self._formation.formed_share
        # Backwards, so that the model starts from the ending.
        sample = [member.stem[::-1] for member in members[:: len(members) // LETTER_SAMPLE + 1]]
        self._letters = [
            (
                math.log(unformed * share),
                NGrams.kept(dictionary.shelf.kept, "stems", lambda: sample or [""], order),
            )
            for order, share in LETTER_ORDERS.items()
        ]
        self._class_logs = lru_cache(_CACHED_ENDINGS)(self._find_class_logs)
        self._of_further_flags = cache(self._weigh_further_flags)
        self._sizes = numpy.array(list(map(len, classes.flags)))

    def entries_of(self, stem: str) -> list[ModelEntry]:
        """The dictionary's entries with this stem that make words."""
        return self._old.get(stem, [])

    def is_banned(self, stem: str) -> bool:
        """Whether the dictionary forbids it."""
        checker = self._dictionary.checker
        homonyms = checker.homonyms.get(self._dictionary.affixation.oriented(stem), ())
        return any(map(checker.is_banned, homonyms))

    def spelling(self, stem: str) -> Spelling:
        """With `class_logs`, it gives that of an entry: among new stems, or among old ones."""
        if stem in self._old:
            return _OF_AN_OLD_STEM
        formation, (_, letters), backwards = self._formation, self._letters[0], stem[::-1]
        by_letters = _log_of_sum([share - one.cost(backwards) for share, one in self._letters])
        formed, logs = DERIVED_WEIGHT * formation.as_derived(stem), [by_letters]
        for first, last, of_first, of_last in formation.cuts(stem):
            old, new = (last, first) if of_last else (first, last)
            if of_first and of_last:
                formed += formation.compound_share * of_first * of_last
            elif len(old) >= MIN_SURE_PART:
                share = formation.compound_share * WITH_A_NEW_PART / 2 * (of_last or of_first)
                logs.append(math.log(share) - letters.cost(new[::-1]))
        logs += [math.log(formed)] if formed else []
        log = _log_of_sum(logs) if logs[1:] else by_letters
        return Spelling(log, by_letters - log)

    def class_logs(self, stem: str) -> ClassLogs:
        """By its ending, and by the flags that it has already."""
        flags = tuple([member.flags for member in self._old.get(stem, ())])
        return self._class_logs(self._classes.ending_of(stem), flags)

    def _find_class_logs(self, ending: str, old: tuple[Flags, ...]) -> ClassLogs:
        if not old:
            return ClassLogs(numpy.log(self._classes.shares(ending)))
        return ClassLogs(numpy.log(self._with_more_flags(ending, old)) - self._log_of_all_room)

    def _with_more_flags(self, ending: str, old: Iterable[Flags]) -> Floats:
        shares = self._classes.shares(ending)
        weights = HOMONYM_WEIGHT * shares
        for flags in old:
            is_fuller = self._classes.including(flags)
            if is_fuller.any():
                fuller = shares * is_fuller
                weights += fuller / fuller.sum() * self._of_further_flags(flags)
        return weights

    def _weigh_further_flags(self, flags: Flags) -> Floats:
        least = self._sizes[self._classes.including(flags)].min()
        weights: Floats = FURTHER_FLAG ** (self._sizes - least - 1).clip(0)
        return weights

    @cached_property
    def _log_of_all_room(self) -> float:
        sample = self._members[:: len(self._members) // ROOM_SAMPLE + 1]
        room = 0.0
        for member in sample:
            old = (one.flags for one in self._old[member.stem])
            weights = self._with_more_flags(self._classes.ending_of(member.stem), old)
            own = self._classes.number(member.flags)
            room += weights.sum() - (0 if own is None else weights[own])
        return math.log(max(room / len(sample), HOMONYM_WEIGHT) * len(self._members))


class Model:
    """A worker that is sent one builds it again from the dictionary.

    Attributes:
        known: The dictionary's forms, oriented as `Affixation` has them.
    """

    def __init__(self, dictionary: Dictionary, corpus: Mapping[str, float]) -> None:
        """`corpus` has the counts of the corpus's words, oriented likewise."""
        self.dictionary, self._corpus = dictionary, corpus
        with stage("Studying the dictionary"):
            self.known = _oriented_automaton(own_forms, dictionary)
            self.members, restricted = members_of(dictionary)
            self.classes = Classes(dictionary, self.members)
            self.prior = StemPrior(dictionary, self.members, restricted, self.classes, corpus)
            self._banned = _oriented_automaton(banned_forms, dictionary)
        # Whether the forms with several affixes are too many to list.
        self._one_affix = self.known.words > limits.MAX_MEAN_FORMS * len(dictionary.entries)

    def __reduce__(self) -> tuple[type["Model"], tuple[Dictionary, Mapping[str, float]]]:
        return Model, (self.dictionary, self._corpus)

    def forms(self, stem: str, flags: Flags) -> Iterator[tuple[str, Affixes]]:
        """Those of an entry. A form comes once for each way of making it."""
        forms = self.dictionary.affixation.forms(stem, flags, one_affix=self._one_affix)
        return islice(forms, limits.MAX_ENTRY_FORMS)

    def new_forms(self, stem: str, flags: Flags) -> Iterator[tuple[str, Affixes]]:
        """Those that the entry would add."""
        is_known, is_banned = self.known.accepts, self._banned.accepts
        forms = self.forms(stem, flags)
        return (form for form in forms if not (is_known(form[0]) or is_banned(form[0])))


def _oriented_automaton(
    forms_of: Callable[[Dictionary], pynini.Fst], dictionary: Dictionary
) -> kernel.Automaton:
    def built() -> bytes:
        forms = forms_of(dictionary)
        if dictionary.affixation.is_backwards:
            forms = minimized(pynini.reverse(forms))
        return Body.of(forms).packed()

    return Body.unpacked(dictionary.shelf.kept(forms_of.__name__, built)).to_automaton()


def _log_of_sum(logs: list[float]) -> float:
    most = max(logs)
    return most + math.log(sum([math.exp(log - most) for log in logs]))
