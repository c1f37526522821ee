"""Inflection classes: the sets of flags that a dictionary's entries have, and who has which."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from operator import itemgetter
from typing import NamedTuple

import numpy
from numpy.typing import NDArray
from rapidfuzz.distance import Prefix

from analogy_fst.base import limits
from analogy_fst.base.symbols import AFTER_ALL_LETTERS
from analogy_fst.formats.corpora.hunspell.dictionary import Dictionary
from analogy_fst.formats.corpora.hunspell.entries import Entry
from analogy_fst.formats.corpora.hunspell.flags import NO_FLAGS, Flags
from analogy_fst.formats.corpora.hunspell.rules import Kind
from analogy_fst.morphology.reliability import reliability

Floats = NDArray[numpy.float64]
Marks = NDArray[numpy.bool_]

#: Maximum length of an ending that is compared.
MAX_ENDING = 12
#: The Pitman-Yor parameters with which an ending backs off to the next shorter one.
DISCOUNT, STRENGTH = 0.9, 3.0
#: The number of members at which a class is trusted by half.
TRUST_PRIOR_MEMBERS = 1.0
#: The class without flags, which any word can be given.
BARE = 0
#: The directives whose flags let a word pass, but with a restriction.
RESTRICTIONS = ("WARN", "NOSUGGEST", "SUBSTANDARD", "KEEPCASE")

_CACHED_ENDINGS = 20_000


class ModelEntry(NamedTuple):
    """An entry that can be a model. Its stem is oriented as `Affixation` has it."""

    stem: str
    flags: Flags
    entry: Entry


def members_of(dictionary: Dictionary) -> tuple[list[ModelEntry], list[ModelEntry]]:
    """The entries that make ordinary words, and those that make words with a restriction."""
    directives, oriented = dictionary.directives, dictionary.affixation.oriented
    of_no_word = {directives.forbidden, directives.only_in_compound}
    restrictions = set(map(directives.optional_flag, RESTRICTIONS))
    ordinary: list[ModelEntry] = []
    restricted: list[ModelEntry] = []
    for entry in dictionary.entries:
        flags = directives.flag_syntax.many(entry.flag_field)
        if of_no_word.isdisjoint(flags):
            member = ModelEntry(oriented(directives.without_ignored(entry.stem)), flags, entry)
            (ordinary if restrictions.isdisjoint(flags) else restricted).append(member)
    return ordinary, restricted


def by_ending(stem: str) -> str:
    """Stems that inflect alike sort together: by their case, and then from the end."""
    case = "a" if stem == stem.lower() else "A" if stem.isupper() else "c"
    return f"{case}{stem[::-1]}\n"


class Classes:
    """The classes are numbered. Flags that make no forms, such as a compound's, do not count."""

    def __init__(self, dictionary: Dictionary, members: Iterable[ModelEntry]) -> None:
        self._affixation = affixation = dictionary.affixation
        inflecting = affixation.prefix_flags | affixation.suffix_flags
        self._inflecting = inflecting.union(filter(None, [dictionary.directives.need_affix]))
        keyed = sorted(((by_ending(one.stem), one) for one in members), key=itemgetter(0))
        self._keys, self._members = [key for key, _ in keyed], [one for _, one in keyed]
        inflecting_of = cache(self._inflecting.intersection)
        sets = [inflecting_of(member.flags) for member in self._members]
        by_size = Counter(sets).most_common(limits.MAX_ENTRY_CLASSES)
        commonest = [flags for flags, _ in by_size if flags]
        #: The flags of each class.
        self.flags = [NO_FLAGS, *commonest]
        self._numbers = {flags: number for number, flags in enumerate(self.flags)}
        # The rarer classes are counted together, after the others.
        self._class_of = numpy.array([self._numbers.get(one, len(self)) for one in sets], int)
        self._places: defaultdict[int, list[int]] = defaultdict(list)
        for place, number in enumerate(self._class_of.tolist()):
            self._places[number].append(place)
        sizes = numpy.bincount(self._class_of, minlength=len(self))[: len(self)].clip(1)
        #: For each class, the chance that a new stem which seems to be in it has all its forms.
        #: One member is poor evidence that its flags go together.
        self.trust: Floats = reliability(sizes, sizes, prior_trials=TRUST_PRIOR_MEMBERS)
        self._shares = lru_cache(_CACHED_ENDINGS)(self._find_shares)
        self._models = lru_cache(_CACHED_ENDINGS)(self._find_models)
        self._having = cache(self._find_having)
        #: Given the kinds of a form's affixes, marks the classes that make such a form.
        self.allowing = cache(self._find_allowing)
        #: Given an entry's flags, marks the classes that have all of them.
        self.including = cache(self._find_including)

    def __len__(self) -> int:
        return len(self.flags)

    def number(self, flags: Flags) -> int | None:
        """The class of an entry with these flags, unless it is too rare."""
        return self._numbers.get(flags & self._inflecting)

    def _find_allowing(self, prefix: Kind | None, inner: Kind | None, outer: Kind | None) -> Marks:
        allows = self._affixation.make_a_word
        if prefix is None and inner is None:
            return numpy.array([allows(flags, None, None, None) for flags in self.flags])
        own = [kind.flag for kind in (prefix, inner) if kind is not None]
        marks = numpy.zeros(len(self), bool)
        for needed in ([own[0]], [own[-1]], own):
            if allows(frozenset(needed), prefix, inner, outer):
                marks |= self._having(needed[0]) & self._having(needed[-1])
        return marks

    def _find_including(self, flags: Flags) -> Marks:
        inflecting = flags & self._inflecting
        return numpy.array([inflecting <= of_class for of_class in self.flags])

    def _find_having(self, flag: str) -> Marks:
        return numpy.array([flag in flags for flags in self.flags])

    def ending_of(self, stem: str) -> str:
        """As much of its `by_ending` as an entry has too."""
        return by_ending(stem)[: 1 + min(self.shared_ending(stem), MAX_ENDING)]

    def shares(self, ending: str) -> Floats:
        """The probability of each class for a stem, by the entries that have its `ending_of`.

        Each ending's counts are interpolated with the next shorter one's, as in a Pitman-Yor model.
        """
        return self._shares(ending)[:-1]

    def shared_ending(self, stem: str) -> int:
        """How many last letters it shares with the entry that ends most like it."""
        key = by_ending(stem)
        at = bisect_left(self._keys, key)
        nearest = self._keys[max(at - 1, 0) : at + 1]
        return max([1, *map(Prefix.similarity, (key, key), nearest)]) - 1

    def _find_shares(self, start: str) -> Floats:
        size = len(self) + 1
        wider = self._shares(start[:-1]) if start else numpy.full(size, 1 / size)
        counts = numpy.bincount(self._class_of[self._alike(start)], minlength=size)
        left = STRENGTH + DISCOUNT * numpy.count_nonzero(counts)
        shares: Floats = ((counts - DISCOUNT).clip(0) + left * wider) / (counts.sum() + STRENGTH)
        return shares

    def _alike(self, start: str) -> slice:
        keys = self._keys
        return slice(bisect_left(keys, start), bisect_left(keys, start + AFTER_ALL_LETTERS))

    def models(self, stem: str, number: int, most: int) -> Iterable[list[ModelEntry]]:
        """Up to `most` members of a class that end as the stem does, for ever shorter endings."""
        key = by_ending(stem)
        for length in range(1 + self.shared_ending(stem), -1, -1):
            if found := self._models(key[:length], number, most):
                yield found

    def _find_models(self, start: str, number: int, most: int) -> list[ModelEntry]:
        alike, places = self._alike(start), self._places[number]
        first, end = bisect_left(places, alike.start), bisect_left(places, alike.stop)
        return [self._members[at] for at in places[first : end : (end - first) // most + 1]]
