"""How likely a stem and a class are to make a missing entry, before the corpus is looked at."""

import math
from collections.abc import Callable, Iterator, Mapping
from functools import cache, cached_property
from itertools import islice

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
        #: Gives the log-probability of a new stem.
        self.log_of_spelling = cache(self._find_log_of_spelling)
        self._log_of_letters = cache(self._find_log_of_letters)
        self._sizes = numpy.array(list(map(len, classes.flags)))

    def entries_of(self, stem: str) -> list[ModelEntry]:
        """The dictionary's entries with this stem that make words."""
        return self._old.get(stem, [])

    def is_banned(self, stem: str) -> bool:
        """Whether the dictionary forbids it."""
        checker = self._dictionary.checker
        homonyms = checker.homonyms.get(self._dictionary.affixation.oriented(stem), ())
        return any(map(checker.is_banned, homonyms))

    def _find_log_of_letters(self, stem: str) -> float:
        return _log_of_sum([share - letters.cost(stem[::-1]) for share, letters in self._letters])

    def _find_log_of_spelling(self, stem: str) -> float:
        formation, (_, letters) = self._formation, self._letters[0]
        formed, logs = DERIVED_WEIGHT * formation.as_derived(stem), [self._log_of_letters(stem)]
        for first, last, of_first, of_last in formation.cuts(stem):
            old, new = (last, first) if of_last else (first, last)
            if of_first and of_last:
                formed += formation.compound_share * of_first * of_last
            elif len(old) >= MIN_SURE_PART:
                share = formation.compound_share * WITH_A_NEW_PART / 2 * (of_last or of_first)
                logs.append(math.log(share) - letters.cost(new[::-1]))
        logs += [math.log(formed)] if formed else []
        return _log_of_sum(logs)

    def log_of_being_unformed(self, stem: str) -> float:
        """The log-probability that it is new, and neither derived nor a compound."""
        if stem in self._old:
            return -math.inf
        return self._log_of_letters(stem) - self.log_of_spelling(stem)

    def logs(self, stem: str) -> Floats:
        """The log-probability of the stem in each class: among new stems, or among old ones."""
        if stem not in self._old:
            return numpy.log(self._classes.shares(stem)) + self.log_of_spelling(stem)
        return numpy.log(self._with_more_flags(stem)) - self._log_of_all_room

    def _with_more_flags(self, stem: str) -> Floats:
        shares = self._classes.shares(stem)
        weights = HOMONYM_WEIGHT * shares
        for member in self._old[stem]:
            is_fuller = self._classes.including(member.flags)
            if is_fuller.any():
                fuller = shares * is_fuller
                further = (self._sizes - self._sizes[is_fuller].min() - 1).clip(0)
                weights += fuller / fuller.sum() * FURTHER_FLAG**further
        return weights

    @cached_property
    def _log_of_all_room(self) -> float:
        sample = self._members[:: len(self._members) // ROOM_SAMPLE + 1]
        room = 0.0
        for member in sample:
            weights, own = self._with_more_flags(member.stem), self._classes.number(member.flags)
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
    return most + math.log(sum(math.exp(log - most) for log in logs))
