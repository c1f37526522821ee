"""A character n-gram model of a word list, as an acceptor weighted by negative log probability."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable

import pynini

from analogy_fst.errors import InputError
from analogy_fst.machines.basics import EPSILON, build, weight
from analogy_fst.symbols import to_label

ORDER = 4
#: What one nat counts for, beside 1 for each factor.
SCALE = 0.2

_EDGE = "\ud800"  # Cannot come from a file.


class Preference:
    """Witten-Bell interpolation, with the usual ε arcs for backing off."""

    def __init__(self, words: Iterable[str]) -> None:
        grams: Counter[str] = Counter()
        for word in words:
            padded = _EDGE * (ORDER - 1) + word + _EDGE
            grams.update([padded[at : at + ORDER] for at in range(len(word) + 1)])
        if not grams:
            raise InputError("there are no words to prefer")
        after: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for gram, count in grams.items():
            for start in range(ORDER):
                after[gram[start:-1]][gram[-1]] += count
        pasts = sorted(after, key=lambda past: (past != _EDGE * (ORDER - 1), past))
        states = {past: number for number, past in enumerate(pasts)}

        chance: dict[str, float] = {}
        arcs, finals = [], {}
        for past in sorted(after, key=len):
            seen = after[past]
            mass = seen.total() + len(seen)
            for symbol, count in seen.items():
                lower = chance[past[1:] + symbol] if past else 1 / (len(seen) + 1)
                chance[past + symbol] = (count + len(seen) * lower) / mass
                cost = -SCALE * math.log(chance[past + symbol])
                if symbol == _EDGE:
                    finals[states[past]] = cost
                else:
                    label, target = to_label(symbol), states[(past + symbol)[1 - ORDER :]]
                    arcs.append((states[past], label, label, cost, target))
            backoff = -SCALE * math.log(len(seen) / mass)
            if past:
                arcs.append((states[past], EPSILON, EPSILON, backoff, states[past[1:]]))
            else:
                self._unseen_cost = backoff + SCALE * math.log(len(seen) + 1)
        self._fst = build(arcs, []).arcsort("ilabel")
        for state, cost in finals.items():
            self._fst.set_final(state, cost)
        self._no_past = states[""]
        self._letters = set(map(to_label, after[""]))

    def acceptor(self, alphabet: Iterable[int]) -> pynini.Fst:
        """The model, able to read these labels too. It must not be modified."""
        if unseen := set(alphabet) - self._letters:
            cost, state = weight(self._unseen_cost), self._no_past
            self._fst = self._fst.copy()
            for label in unseen:
                self._fst.add_arc(state, pynini.Arc(label, label, cost, state))
            self._fst.arcsort("ilabel")
            self._letters = self._letters | unseen
        return self._fst
