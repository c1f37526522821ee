"""An equation in which x : y shows the relation, and what its terms alone say of a candidate.

The solver's machine with edit moves says how near any word is to solving the equation. `stop :
stopped :: plan : planned` is no proportion, but it is one edit from being one: where the machine
copies `ped` from y, it writes `n` for `p`. See `kernel/near/edit_machine.hpp`.
"""

import math
from functools import cached_property, lru_cache

from rapidfuzz.distance import Indel, Levenshtein, Postfix, Prefix

from analogy_fst import kernel
from analogy_fst.base import limits
from analogy_fst.equations.engines import lazy_engine
from analogy_fst.morphology.alphabet import Alphabet
from analogy_fst.morphology.changes import Alignment, aligned
from analogy_fst.stats.loglinear import FeatureColumns, Features

#: The cost of each edit, and its cost where only vowels are concerned, in the kernel's order. They
#: decide which words are looked at and how those are aligned. The ranker then weighs each word by
#: what the list or the examples attest.
EDIT_COSTS = {
    # z changes in a way that x does not. This costs most, as it leads to unrelated words.
    "t replaces in z's stem": (11, 4),
    "t drops from z's stem": (9, 3),
    "t adds to z's stem": (9, 5),
    # x and z have different affixes: `bake`, `walk`.
    "z replaces in x's affix": (7, 3),
    "z drops from x's affix": (4, 3),
    "z adds to x's affix": (5, 5),
    # y and t have different affixes: `cities`, `days`.
    "t replaces in y's affix": (9, 3),
    "t drops from y's affix": (6, 3),
    "t adds to y's affix": (9, 5),
}
#: The cost of leaving out one of the changes from x to y altogether.
SKIP_COST = 12
#: The search goes on with `width` beginnings of each length. It gives up to `words` words that cost
#: at most `margin` above the nearest, and up to `more_words` others within `close_margin` of it.
BEAM = kernel.Beam(width=200, words=7, margin=30, more_words=13, close_margin=14)


@lru_cache
def edit_costs(vowels: str) -> kernel.EditCosts:
    """The costs for a language with these vowels."""
    plain, of_vowels = zip(*EDIT_COSTS.values(), strict=True)
    return kernel.EditCosts(plain=plain, of_vowels=of_vowels, skip=SKIP_COST, vowels=vowels)


#: A formal solution of a higher degree, or one that takes more states to find, is no candidate.
MAX_DEGREE, MAX_STATES = 8, 20_000
_STEPS = ("cost of z's stem", "cost of x's affix", "cost of y's affix")


class Equation:
    """`x : y :: z : ?`.

    Attributes:
        model: The alignment of x with y.
        machine: The solver's machine with edit moves.
        plain: The best formal solution, if there is one that is not far-fetched.
    """

    def __init__(self, x: str, y: str, z: str, alphabet: Alphabet) -> None:
        self.x, self.y, self.z, self.alphabet = x, y, z, alphabet
        self.model = aligned(x, y)
        self.machine = kernel.EditMachine(self.model.factors, z, edit_costs(alphabet.vowels))
        self.plain = lazy_engine.best_word_within_budget(x, y, z, MAX_DEGREE, MAX_STATES)

    @cached_property
    def imitations(self) -> dict[str, str]:
        """What x : y itself makes of z, in each of several ways that give a word."""
        z, model = self.z, self.model
        fitted = model.change.loosened(z)
        made = {
            "has the change of x : y": model.apply(z),
            "has the edges of x : y": fitted.apply(z),
            "replaces as much as x : y": model.change.loosened(z, by_length=True).apply(z),
        }
        edges = made["has the edges of x : y"] or z
        made["has the edges, in harmony"] = self.alphabet.harmonised(
            edges, Prefix.similarity(edges, z)
        )
        return {way: t for way, t in made.items() if t}

    def cost(self, t: str) -> int:
        """How far a word is from solving the equation."""
        return self.machine.path(t).cost

    def describe(self, candidates: list[str]) -> list[Features]:
        """How near each is to a solution, and how like x : y its change from z is."""
        columns = self.alphabet.describe_harmony(self.z, candidates)
        harmony = FeatureColumns(len(candidates), columns).rows()
        described = [
            self._nearness(t) | self._likeness(t) | self._spelling(t) | of_vowels | self._of_model
            for t, of_vowels in zip(candidates, harmony, strict=True)
        ]
        least = min((features["cost"] for features in described), default=0)
        most = max((features["z kept"] for features in described), default=0)
        for features in described:
            features["cost above the least"] = math.log1p(features["cost"] - least)
            features["cost"] = math.log1p(features["cost"])
            features["z kept below the most"] = most - features["z kept"]
        return described

    @cached_property
    def _of_model(self) -> Features:
        x, y, z, model = self.x, self.y, self.z, self.model
        return {
            "has a formal solution": self.plain is not None,
            "degree of the formal solution": self._degree_of_plain(),
            "x is y": x == y,
            "y doubles": _doubles(model),
            "x kept": model.kept / max(len(x), 1),
            "y's affixes": math.log1p(len(y) - model.kept),
            "x's affixes": math.log1p(len(x) - model.kept),
            "x changes inside": len(model.change.inside),
            "x's beginning changes": any(model.change.beginning),
            "length of z": math.log1p(len(z)),
            "x and z end alike": math.log1p(Postfix.similarity(x, z)),
            "x and z begin alike": math.log1p(Prefix.similarity(x, z)),
        }

    def _degree_of_plain(self) -> int:
        terms = self.x, self.y, self.z, self.plain or ""
        found = None if self.plain is None else lazy_engine.score(*terms, None, limits.MAX_STATES)
        return MAX_DEGREE + 1 if found is None else found.degree

    def _spelling(self, t: str) -> Features:
        """How unusual it is as a word, in those of its parts that it has not taken from z."""
        letters = self.alphabet.letters
        of_z = letters.grams(self.z)
        costs = [letters.gram_cost(gram) for gram in letters.grams(t) if gram not in of_z]
        return {
            "new letters": math.log1p(sum(costs)),
            "new letters, each": sum(costs) / (len(costs) + 1),
            "oddest new letter": max(costs, default=0),
        }

    def _nearness(self, t: str) -> Features:
        path = self.machine.path(t)
        features: Features = dict(zip(EDIT_COSTS, map(math.log1p, path.edits), strict=True))
        features.update(zip(_STEPS, map(math.log1p, path.step_costs), strict=True))
        features["cost"] = path.cost
        reverse = kernel.EditMachine(
            aligned(self.z, t).factors, self.x, edit_costs(self.alphabet.vowels)
        )
        features["cost of y, from z : t"] = math.log1p(reverse.path(self.y).cost)
        return features

    def _likeness(self, t: str) -> Features:
        x, y, z, model, own = self.x, self.y, self.z, self.model, aligned(self.z, t)
        consonants = self.alphabet.consonants
        theirs, ours = model.change.added, own.change.added
        distance = Levenshtein.distance(theirs, ours)
        y_beginning, *_, y_ending = model.change.result
        same_end, same_start = Postfix.similarity(y, t), Prefix.similarity(y, t)
        z_consonants = consonants(z)
        return {way: t == made for way, made in self.imitations.items()} | {
            "is the formal solution": t == self.plain,
            "is y": t == y,
            "is z": t == z,
            "is z as x is y": t == z and x == y,
            "z kept": own.kept / max(len(z), 1),
            "stem": math.log1p(own.kept),
            "more dropped": _signed_log(len(z) - own.kept - len(x) + model.kept),
            "more added": _signed_log(len(t) - own.kept - len(y) + model.kept),
            "grows otherwise": math.log1p(abs(len(t) - len(z) - len(y) + len(x))),
            "consonants lost": math.log1p(
                len(z_consonants) - Indel.similarity(z_consonants, consonants(t)) // 2
            ),
            "changes inside": len(own.change.inside),
            "beginning changes": any(own.change.beginning),
            "doubles": _doubles(own),
            "doubles as y does": _doubles(own) and _doubles(model),
            "same beginning": own.change.beginning == model.change.beginning,
            "same inside": own.change.inside == model.change.inside,
            "same ending": own.change.ending == model.change.ending,
            "affixes apart": math.log1p(distance),
            "affixes apart, each": distance / max(len(theirs), len(ours)),
            "affixes' consonants apart": math.log1p(
                Levenshtein.distance(consonants(theirs), consonants(ours))
            ),
            "ends like y": math.log1p(same_end),
            "begins like y": math.log1p(same_start),
            "has y's ending": min(same_end + 1, len(y_ending) + 1) / (len(y_ending) + 1),
            "has y's beginning": min(same_start + 1, len(y_beginning) + 1) / (len(y_beginning) + 1),
            "consonants end like y's": math.log1p(Postfix.similarity(consonants(y), consonants(t))),
            "consonants begin like y's": math.log1p(
                Prefix.similarity(consonants(y), consonants(t))
            ),
            "ends like z": math.log1p(Postfix.similarity(z, t))
            - math.log1p(Postfix.similarity(x, y)),
            "begins like z": math.log1p(Prefix.similarity(z, t)),
            "last two like y's": Levenshtein.distance(y[-2:], t[-2:]),
            "last four like y's": Levenshtein.distance(y[-4:], t[-4:]),
            "first four like y's": Levenshtein.distance(y[:4], t[:4]),
            "symbols out of balance": math.log1p(_imbalance(x + t, y + z)),
            "consonants out of balance": math.log1p(
                _imbalance(consonants(x + t), consonants(y + z))
            ),
        }


def _doubles(alignment: Alignment) -> bool:
    """Whether the second word's ending starts by repeating the stem's last symbol."""
    ending = alignment.change.ending[1]
    return bool(ending) and alignment.factors[-2][1][-1:] == ending[0]


def _signed_log(number: int) -> float:
    return math.copysign(math.log1p(abs(number)), number)


def _imbalance(first: str, second: str) -> int:
    """How many symbols one has and the other lacks. In a proportion, x + t has those of y + z."""
    return Indel.distance("".join(sorted(first)), "".join(sorted(second)))
