"""A stem and a class as a line of the dictionary: its model, and the flags that it must keep."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Mapping
from functools import cache
from itertools import islice, repeat
from typing import NamedTuple

from rapidfuzz.distance import Postfix

from analogy_fst.base import limits
from analogy_fst.base.symbols import AFTER_ALL_LETTERS, has_capital
from analogy_fst.extending.entries.classes import RESTRICTIONS, ModelEntry
from analogy_fst.extending.entries.model import Model
from analogy_fst.formats.corpora.hunspell.flags import NO_FLAGS, Flags, FlagType
from analogy_fst.formats.corpora.hunspell.rules import Letters, meets

#: Maximum number of entries with one ending to consider as models.
MAX_MODELS = 50
#: A model is the better for each last letter that it shares with the stem, up to a maximum. It
#: gains so much if the corpus has it; and so much if it ends the stem, as a compound's head does.
MAX_SHARED, FAMILIAR_GAIN, HEAD_GAIN, MIN_HEAD = 7, 2.5, 3.0, 5
#: Without so many last letters in common, a model has no such gain, and a bare entry no model.
MIN_SHARED = 3


class Choice(NamedTuple):
    """A model, if there is one; and whether it undergoes the same rules as the new stem."""

    model: ModelEntry | None
    is_alike: bool


class ModelFinder:
    """Finds the entry that a person would name. `counts` are those of the corpus's words."""

    def __init__(self, model: Model, counts: Mapping[str, float]) -> None:
        self._classes, self._counts = model.classes, counts
        self._suffixes = model.dictionary.affixation.suffixes
        #: For each class, the members that the corpus has, in the order of their endings.
        self._familiar: defaultdict[int | None, list[ModelEntry]] = defaultdict(list)
        for member in sorted((one for one in model.members if one.stem in counts), key=_ending):
            self._familiar[model.classes.number(member.flags)].append(member)
        self._endings = defaultdict(
            list, {number: list(map(_ending, own)) for number, own in self._familiar.items()}
        )
        self._conditions = cache(self._find_conditions)
        #: Given a stem and a class, the member that is most like it, of those that suit best.
        self.choice = cache(self._choose)

    def _find_conditions(self, flags: Flags) -> list[tuple[Letters, ...]]:
        own = (rule.condition for rule in self._suffixes if rule.kind.flag in flags)
        return list(dict.fromkeys(own))

    def _choose(self, stem: str, number: int) -> Choice:
        """It should undergo the same rules, and have no flags that the corpus is silent on."""
        flags, inwards = self._classes.flags[number], stem[::-1]
        met = [one for one in self._conditions(flags) if meets(one, inwards)]

        def faults(member: ModelEntry) -> tuple[bool, bool, bool]:
            its = member.stem[::-1]
            return (
                member.stem == stem,
                not all(map(meets, met, repeat(its))),
                member.flags != flags,
            )

        def is_sound(member: ModelEntry) -> bool:
            return member.flags == flags and not any(faults(member))

        def is_near(member: ModelEntry) -> bool:
            return member.stem.endswith(ending) and has_capital(member.stem) == is_capitalised

        def merit(member: ModelEntry) -> tuple[float, float, int]:
            own = member.stem
            shared, count = Postfix.similarity(lowered, own.lower()), self._counts.get(own, 0)
            gain = FAMILIAR_GAIN * (count > 0) + HEAD_GAIN * (shared == len(own) >= MIN_HEAD)
            return min(shared, MAX_SHARED) + (gain and gain * is_near(member)), count, -len(own)

        lowered, ending, is_capitalised = stem.lower(), stem[-MIN_SHARED:], has_capital(stem)
        familiar, endings = self._familiar[number], self._endings[number]
        at = bisect_left(endings, inwards)
        first, end = max(at - MAX_MODELS // 2, 0), at + MAX_MODELS // 2
        members: list[ModelEntry] = []
        for alike in self._classes.models(stem, number, MAX_MODELS):
            members += alike
            if (sound := next(filter(is_sound, alike), None)) is not None:
                # A familiar member that shares less than this one does, and is not near, is worse.
                shared = inwards[: min(Postfix.similarity(stem, sound.stem), MIN_SHARED)]
                first = max(first, bisect_left(endings, shared))
                end = min(end, bisect_left(endings, shared + AFTER_ALL_LETTERS))
                break
        members = sorted(familiar[first:end] + members, key=merit, reverse=True)
        best = next(filter(is_sound, members), None)
        if not flags:
            return Choice(best if best is not None and is_near(best) else None, is_alike=True)
        if best is not None:
            return Choice(best, is_alike=True)
        best = min(members, key=faults, default=None)
        return Choice(best, is_alike=best is not None and not faults(best)[1])


def _ending(member: ModelEntry) -> str:
    return member.stem[::-1]


def with_restrictions(model: Model, stem: str, field: str) -> str | None:
    """The field, with each flag such as NOSUGGEST that one of the entry's words has already.

    Without it the entry would lift the restriction. None if no alias stands for that set of flags.
    The stem is oriented as `Affixation` has it.
    """
    dictionary = model.dictionary
    directives, affixation, checker = (
        dictionary.directives,
        dictionary.affixation,
        dictionary.checker,
    )
    syntax = directives.flag_syntax
    written = {
        directives.optional_flag(keyword): row[0]
        for keyword in RESTRICTIONS
        for row in directives.rows(keyword)
    }
    if not written:
        return field
    flags = syntax.many(field)
    forms = islice(affixation.forms(stem, flags, one_affix=True), limits.MAX_ENTRY_FORMS)
    known = (affixation.oriented(form) for form, _ in forms if model.known.accepts(form))
    roots = [checker.root(form) or NO_FLAGS for form in known]
    roots += checker.homonyms.get(affixation.oriented(stem), ())
    lacking = sorted(flag for flag in NO_FLAGS.union(*roots) - flags if flag in written)
    if not lacking:
        return field
    if syntax.aliases:
        wanted = flags.union(lacking)
        return next((str(at) for at, one in enumerate(syntax.aliases, 1) if one == wanted), None)
    joint = "," if syntax.flag_type is FlagType.NUMBER else ""
    return joint.join(
        filter(None, [field, *(one if one.isascii() else written[one] for one in lacking)])
    )
