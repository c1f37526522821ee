"""What a word list says of an equation: which of its words are near, and which rules it attests.

`daily` is about as near to solving `city : cities :: day : ?` as `days` is. But the list has
`*ay → *ays` for most words in `ay`, and `*ay → *aily` for two. The rules and their counts are those
of `morphology/table.py`, counted for one candidate at a time. They also spell words that the list
lacks: if it has `ways` and `trays`, it need not have `days`.
"""

import math
from collections.abc import Sequence
from functools import partial
from heapq import nsmallest
from itertools import islice

from rapidfuzz.distance import Postfix, Prefix

from analogy_fst import kernel
from analogy_fst.base.limits import MAX_GUIDED_LENGTH
from analogy_fst.guided.equation import BEAM, Equation
from analogy_fst.guided.frequencies import Frequencies
from analogy_fst.lexicon.store import Store
from analogy_fst.morphology.changes import Change, aligned
from analogy_fst.morphology.reliability import reliability
from analogy_fst.stats.loglinear import Features

#: Maximum length of the contexts in which a rule is counted, and maximum number of words to try.
MAX_CONTEXT, SAMPLE = 4, 100
#: The ranker sees the counts in each of these contexts.
DESCRIBED_CONTEXTS = (0, 1, 2, MAX_CONTEXT)
#: Up to `max_neighbours` words that end like z are each paired with the words that begin like them,
#: if those are at most `max_relatives`, until there are `max_pairs`. A pair keeps `min_stem`
#: symbols. It may remove `max_extra_removed` more than x : y does, and differ from it in growth by
#: `max_growth`. What it adds is at most `max_distance` edits from what x : y adds, and
#: `max_distance_per_symbol` more for each symbol of that. Its vote grows by `context_base` for each
#: symbol, up to `max_context`, that its stem shares with z's. The best `changes` have the most
#: votes, whose logarithm falls by `distance_cost` for each edit. To remove a symbol more or less
#: than x : y does is `removal_distance` edits.
_ending_search = partial(
    kernel.EndingSearch,
    max_relatives=1500,
    min_stem=3,
    max_extra_removed=3,
    max_growth=3,
    context_base=3.0,
    max_context=5,
    changes=16,
    distance_cost=3.0,
    removal_distance=0.25,
    max_distance=1.5,
    max_distance_per_symbol=0.25,
)
ENDING_SEARCH = _ending_search(max_neighbours=1000, max_pairs=10_000)
#: The same from each listed candidate, to find the word that it would be made from.
SEARCH_BACK = _ending_search(max_neighbours=40, max_pairs=400)
#: Maximum number of the words so made that are candidates. They are the nearest to a solution,
#: where the logarithm of a word's votes is worth VOTES_GAIN in the edit machine's costs.
MAX_SPELLED, VOTES_GAIN = 8, 3.0
#: The stem of z lacks at most MAX_CUT of its symbols, has at least MIN_STEM, and begins at most so
#: many words. Each symbol that one shares with z or y is worth 1, and each that it is longer or
#: shorter than expected costs GROWTH_COST. Up to MAX_ON_THE_STEM of them are further candidates.
MAX_CUT, MIN_STEM, MAX_WORDS_ON_A_STEM, GROWTH_COST, MAX_ON_THE_STEM = 5, 2, 400, 0.4, 6
#: Maximum number of common words that are candidates as irregular forms. Few words begin with such
#: a form, so the logarithm of their number has a cost; and other pairs often differ as z and it do.
MAX_IRREGULAR, EXTENSIONS_COST, ATTESTED_GAIN = 16, 0.65, 2.3
#: The reliability of a rule before any of its trials, so that none is 0.
_PRIOR, _PRIOR_TRIALS = 0.01, 2.0
#: Lists that are longer than this are all alike.
_LONG_LIST = 80_000
#: Shares below this hardly differ from 0.
_RARE = 0.005
#: Maximum number of words from which the list's alphabet is learned.
_SAMPLED_WORDS = 3000
_LONGEST_ENDING = "longest context with its affixes"


class WordList:
    """Finite lexicons as one guide. Rules are counted on `core`, or else on the longest."""

    def __init__(self, stores: Sequence[Store], core: Store | None = None) -> None:
        self._stores = stores
        self._index = (max(stores, key=len) if core is None else core).require_index()
        self.frequencies = Frequencies(stores)

    def __contains__(self, word: str) -> bool:
        return any(word in store for store in self._stores)

    def __len__(self) -> int:
        """The number of words that rules are counted on."""
        return len(self._index)

    def sample(self) -> list[str]:
        """Some words from all over the list."""
        size = len(self._index)
        return [self._index.word(at) for at in range(0, size, size // _SAMPLED_WORDS + 1)]

    def propose(self, equation: Equation) -> list[str]:
        """The words that are nearest to solving it."""
        found = (equation.machine.nearest(store.automaton, BEAM) for store in self._stores)
        return sorted(dict.fromkeys(word for words in found for word in words), key=equation.cost)

    def on_the_stem(self, equation: Equation) -> list[str]:
        """Words that begin as z does and end as y does, whatever is between; the likest first."""
        x, y, z, (old, new) = equation.x, equation.y, equation.z, equation.model.change.beginning
        base = new + z[len(old) :] if z.startswith(old) else z
        places = range(0)
        for size in range(len(base), max(len(base) - MAX_CUT, MIN_STEM) - 1, -1):
            first, end = self._index.beginning(base[:size])
            if end - first > MAX_WORDS_ON_A_STEM:
                break
            places = range(first, end)

        def unlikeness(t: str) -> float:
            growth = abs(len(t) - len(z) - len(y) + len(x))
            return GROWTH_COST * growth - Prefix.similarity(base, t) - Postfix.similarity(y, t)

        return sorted((t for t in map(self._index.word, places) if t[-1] == y[-1:]), key=unlikeness)

    def spelled(self, equation: Equation) -> dict[str, float]:
        """What the words that end like z make of it, with their votes, and the best first."""
        votes = self._votes(equation, equation.z, equation.model.change, ENDING_SEARCH)
        usable = (t for t in votes if 0 < len(t) <= MAX_GUIDED_LENGTH)
        ranked = sorted(usable, key=lambda t: equation.cost(t) - VOTES_GAIN * math.log(votes[t]))
        return {t: votes[t] for t in ranked}

    def irregular_forms(self, equation: Equation, votes: dict[str, float]) -> list[str]:
        """Common words that may be the answer, where frequencies show that it is irregular."""
        if not self.frequencies:
            return []
        costs = self.frequencies.irregular_forms(equation, _regular_forms(equation, votes))

        def unlikeness(t: str) -> float:
            return (
                costs[t]
                + EXTENSIONS_COST * math.log1p(self._extensions(t))
                - ATTESTED_GAIN * (self.support(equation.z, t) > 0)
            )

        return nsmallest(MAX_IRREGULAR, costs, key=unlikeness)

    def _votes(
        self, equation: Equation, word: str, change: Change, search: kernel.EndingSearch
    ) -> dict[str, float]:
        """What the words that end like this one make of it, by changes that are like this one."""
        old, new = change.beginning if word.startswith(change.beginning[0]) else ("", "")
        changes = kernel.ending_changes(
            self._index,
            word,
            beginning=(old, new),
            ending=change.ending,
            vowels=equation.alphabet.vowels,
            search=search,
        )
        return {new + word[len(old) : len(word) - cut] + end: votes for cut, end, votes in changes}

    def _sources(self, equation: Equation, t: str) -> Features:
        """Whether the way back from t leads to z or to another word: `placed` is from `place`."""
        if t not in self:
            return {}
        z, back = equation.z, self._votes(equation, t, equation.model.change.inverse, SEARCH_BACK)
        stem = Prefix.similarity(z, t)
        rivals = {word: votes for word, votes in back.items() if word != z and word in self}
        # The other forms of z are no rivals, and share no more with t than z does.
        closer = (votes for word, votes in rivals.items() if Prefix.similarity(word, t) > stem)
        own, rival = math.log1p(back.get(z, 0)), math.log1p(max(closer, default=0))
        return {
            "votes back": own,
            "votes back to another": math.log1p(max(rivals.values(), default=0)),
            "votes back to a closer word": rival,
            "a closer word has more votes back": max(rival - own, 0),
        }

    def counts(
        self, change: Change, stem: str, sample: int = SAMPLE
    ) -> list[tuple[float, float, float]]:
        """The trials, results and hits of a change at the edges, on all stems but this one.

        There is a count for each of the stem's contexts, from the widest.
        """
        return kernel.rule_evidence(
            self._index,
            stem,
            (change.source.before, change.source.after),
            (change.result.before, change.result.after),
            looks_at_start=change.is_prefixing,
            longest_context=MAX_CONTEXT,
            sample=sample,
        )

    def support(self, source: str, result: str) -> float:
        """How many other pairs of the list differ as these two words do."""
        (_, _, hits), *_ = self.counts(*aligned(source, result).around_longest_part())
        return hits

    def describe(
        self, equation: Equation, candidates: list[str], votes: dict[str, float]
    ) -> list[Features]:
        """Whether each is listed, and how well its rule is attested, beside that of x : y."""
        x, y, z, has = equation.x, equation.y, equation.z, self.__contains__
        model, model_stem = aligned(x, y).around_longest_part()
        of_model = self._attestation(model, model_stem)
        shared: Features = {
            "x is listed": has(x),
            "y is listed": has(y),
            "z is listed": has(z),
            "size of the list": math.log1p(min(len(self._index), _LONG_LIST)),
            "the formal solution is listed": equation.plain is not None and has(equation.plain),
            "hits of x : y": of_model["hits, context 0"],
            # A list that has the form y for one word in twenty may well lack a right answer.
            "reliability of x : y": of_model["reliability, context 0"],
            "converse of x : y": of_model["converse, context 0"],
            "words that begin with z": math.log1p(self._extensions(z)),
        }
        described = []
        for t in candidates:
            change, stem = aligned(z, t).around_longest_part()
            own = self._attestation(change, stem)
            features = shared | {
                "is listed": has(t),
                "votes": math.log1p(votes.get(t, 0)),
                # Then it may be a form of that word, as `planed` is of `plane` and not of `plan`.
                "begins with a longer word than z": len(t) > len(z) + 1 and has(t[: len(z) + 1]),
                # Then the rule is another relation than x : y, as `day's` is beside `cities`.
                "its rule gives x another form": self._gives_another(change, x, y),
                "its rule gives y another source": self._gives_another(change.inverse, y, x),
                # Then it belongs to another word than z.
                "the rule of x : y gives it another source": self._gives_another(
                    model.inverse, t, z
                ),
            }
            features |= self._contrast(model, change) | self._sources(equation, t)
            for name, value in own.items():
                is_rate = name.startswith(("reliability", "converse"))
                features[name] = value - of_model[name] if is_rate else value
            features["converse"] = own["converse, context 0"]
            features["reliability"] = own["reliability, context 2"]
            features["keeps all of z"] = stem == z
            described.append(features)
        for name in "hits, context 0", "hits, context 1", "reliability", "votes", _LONGEST_ENDING:
            most = max([features[name] for features in described], default=0)
            for features in described:
                features[f"{name}, below the most"] = most - features[name]
        if self.frequencies:
            counted = self.frequencies.describe(
                equation, candidates, _regular_forms(equation, votes)
            )
            for features, more in zip(described, counted, strict=True):
                features |= more
        return described

    def describe_families(self, equation: Equation, candidates: list[str]) -> list[Features]:
        """How many forms x, y and each candidate seem to have in the list."""
        model, _ = aligned(equation.x, equation.y).around_longest_part()
        # Where x has few forms, y may stand for several of z's, and no answer can be sure.
        shared: Features = {
            "words that begin with x": math.log1p(self._extensions(equation.x)),
            "words that begin with y": math.log1p(self._extensions(equation.y)),
        }
        return [
            shared
            | {
                # Then it is a lemma, as `thank` is and `thought` is not.
                "takes the change of x : y": self._gives_another(model.loosened(t), t, t),
                "words that begin with it": math.log1p(self._extensions(t)),
            }
            for t in candidates
        ]

    def _extensions(self, word: str) -> int:
        first, end = self._index.beginning(word)
        return end - first

    def _contrast(self, model: Change, change: Change) -> Features:
        """Whether stems take both y's affix and t's. Variants of one affix are never so found."""
        (before, after), (own_before, own_after) = model.result, change.result
        start, end = Postfix.similarity(before, own_before), Prefix.similarity(after, own_after)
        of_y = before[: len(before) - start], after[end:]
        of_t = own_before[: len(own_before) - start], own_after[end:]
        if of_y == of_t:
            return {"has y's affixes": 1}
        ((trials, results, hits),) = kernel.rule_evidence(
            self._index, "", of_y, of_t, looks_at_start=False, longest_context=0, sample=SAMPLE
        )
        rarer = min(trials, results)
        return {
            "contrasts with y's affixes": math.log1p(
                reliability(hits, rarer, 0, _PRIOR_TRIALS) / _RARE
            ),
            "pairs that contrast them": math.log1p(math.log1p(hits)),
            "words that could": math.log1p(math.log1p(rarer)),
        }

    def _gives_another(self, change: Change, word: str, expected: str) -> bool:
        result = change.apply(word)
        return result is not None and result not in (word, expected) and result in self

    def _attestation(self, change: Change, stem: str) -> Features:
        counts = self.counts(change, stem)[: max(len(stem), 1) + 1]
        features: Features = {
            "longest context with a hit": sum([hits > 0 for _, _, hits in counts]),
            _LONGEST_ENDING: sum([results > 0 for _, results, _ in counts]),
        }
        for size in DESCRIBED_CONTEXTS:
            trials, results, hits = counts[min(size, len(counts) - 1)]
            features[f"hits, context {size}"] = math.log1p(math.log1p(hits))
            features[f"trials, context {size}"] = math.log1p(math.log1p(trials))
            features[f"results, context {size}"] = math.log1p(math.log1p(results))
            features[f"reliability, context {size}"] = math.log(
                reliability(hits, trials, _PRIOR, _PRIOR_TRIALS)
            )
            features[f"converse, context {size}"] = math.log(
                reliability(hits, results, _PRIOR, _PRIOR_TRIALS)
            )
        return features


def _regular_forms(equation: Equation, votes: dict[str, float]) -> list[str]:
    """What x : y itself makes of z, and the word that the list's rules spell best."""
    return [*equation.imitations.values(), *islice(votes, 1)]
