"""The candidates for an equation, and all that word lists, lemmas and examples say of each."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property, lru_cache
from itertools import chain, islice
from typing import TYPE_CHECKING, NamedTuple

from analogy_fst.base import limits
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.guided.equation import Equation
from analogy_fst.guided.families import Families, relatives
from analogy_fst.guided.word_list import MAX_ON_THE_STEM, MAX_SPELLED, WordList
from analogy_fst.jobs.chunks import SLOW_ROWS
from analogy_fst.lexicon.lemmas import LemmaList
from analogy_fst.lexicon.store import Store, store_for_search
from analogy_fst.morphology.alphabet import Alphabet
from analogy_fst.morphology.changes import aligned
from analogy_fst.morphology.counterparts import Counterparts
from analogy_fst.stats.loglinear import Features

if TYPE_CHECKING:
    from analogy_fst.guided.example_index import Example, ExampleIndex
    from analogy_fst.guided.inflecting import Route
    from analogy_fst.learning import Inflector

#: Maximum number of the list's nearest words that are candidates where there are examples too.
MAX_NEAR_WORDS_BESIDE_EXAMPLES = 6
#: Two words are related by the length of their stem, and SUPPORT_WEIGHT times the logarithm of the
#: number of pairs that differ as they do. To be taken for the model, x and z must be more related
#: than x and y by CROSSING_MARGIN, and their stem may be shorter by at most MAX_STEM_SHORTFALL.
SUPPORT_WEIGHT, CROSSING_MARGIN, MAX_STEM_SHORTFALL = 1.0, 1.5, 3
#: Number of the words that a list spells which are candidates in harmony with z as well.
MAX_HARMONISED = 3
#: Maximum numbers of lemmas and of forms that show which vowels take turns.
SAMPLED_LEMMAS, SAMPLED_FORMS = 300, 20_000
# An answer is explained only when that is asked for, which is usually within one chunk of a batch.
_CACHED_SHORTLISTS = 2 * SLOW_ROWS


class Sources(NamedTuple):
    """What a guide is made from. All the words are normalised alike.

    Attributes:
        lists: Word lists, with or without frequencies.
        lemma_lists: Languages, and bare pairs that are too many for an inflector.
        model: An inflector that was fitted to just the `examples`.
    """

    lists: tuple[Store, ...] = ()
    lemma_lists: tuple[LemmaList, ...] = ()
    examples: Sequence[Example] | None = None
    model: Inflector | None = None


class Shortlist(NamedTuple):
    """An equation with its candidates and their features. Lemmas and examples have the others."""

    equation: Equation
    candidates: list[str]
    features: list[Features]
    families: Families | None
    route: Route | None


class Evidence:
    """The sources, indexed. `words` has all their lists."""

    def __init__(self, sources: Sources) -> None:
        lists, self._lemma_lists, examples, model = sources
        stores = [*lists, *(one.store for one in self._lemma_lists)]
        cores = [*lists, *(one.core for one in self._lemma_lists)]
        self.words = WordList(stores, max(cores, key=len)) if stores else None
        own_words = {word for lemma, form, _ in examples or () for word in (lemma, form)}
        # The lists, or the examples' words if they are more.
        if self.words is not None and len(self.words) >= len(own_words):
            self._any_words = self.words
        else:
            self._any_words = WordList([store_for_search(own_words, ReadOptions(normalize="none"))])
        self.alphabet = Alphabet(self._any_words.sample())
        self.examples: ExampleIndex | None = None
        if examples is not None:
            from analogy_fst.guided.example_index import ExampleIndex

            self.examples = ExampleIndex(examples, model)
        self.shortlist = lru_cache(maxsize=_CACHED_SHORTLISTS)(self._shortlist)

    @cached_property
    def _counterparts(self) -> Counterparts:
        paradigms = self._lemma_lists[0].sample(SAMPLED_LEMMAS, SAMPLED_FORMS)
        return Counterparts(paradigms, self.alphabet.vowels)

    def prepare(self) -> None:
        """Build now what nearly every equation needs."""
        if self.examples is not None:
            self.examples.forward.inflector.build_indexes()

    @property
    def kind(self) -> str:
        """What there is: a "lexicon", one with "lemmas", tagged "examples", "pairs", or "both"."""
        if self.examples is None:
            return "lemmas" if self._lemma_lists else "lexicon"
        if self.words is not None:
            return "both"
        return "examples" if self.examples.is_tagged else "pairs"

    def is_crossed(self, x: str, y: str, z: str) -> bool:
        """Whether x : z shows the relation, and not x : y, as in `walk : talk :: walked : ?`."""
        if self._lemma_lists:
            of_x = relatives(self._lemma_lists, x)
            if (y in of_x) != (z in of_x):
                return z in of_x
        with_y, with_z = aligned(x, y).kept, aligned(x, z).kept
        if x == y or with_z < with_y - MAX_STEM_SHORTFALL:
            return False
        of_y, of_z = (math.log1p(self._any_words.support(x, other)) for other in (y, z))
        return with_z - with_y + SUPPORT_WEIGHT * (of_z - of_y) > CROSSING_MARGIN

    def _shortlist(self, x: str, y: str, z: str, *further: str) -> Shortlist:
        """For an equation in which x : y shows the relation, with any further candidates."""
        equation, families, route = Equation(x, y, z, self.alphabet), None, None
        # Without tags, the rules that the examples' own words follow must say what tags would.
        words = self._any_words if self.kind == "pairs" else self.words
        proposed, votes = [], {}
        if words is not None:
            near, votes = words.propose(equation), words.spelled(equation)
            if self.examples is None:
                proposed = [*near, *islice(votes, MAX_SPELLED), *equation.imitations.values()]
            else:
                proposed = near[:MAX_NEAR_WORDS_BESIDE_EXAMPLES]
            if self._lemma_lists:
                families = Families(self._lemma_lists, equation, self._counterparts)
                made = [*equation.imitations.values(), *islice(votes, MAX_HARMONISED)]
                proposed += families.propose(words.frequencies.level)
                proposed += map(families.in_harmony, made)
            elif self.examples is None:
                new = [t for t in words.on_the_stem(equation) if t not in proposed]
                proposed += new[:MAX_ON_THE_STEM]
            proposed += words.irregular_forms(equation, votes)
        # Further words, by the name of the feature that has their share of the votes for them.
        voted: dict[str, dict[str, float]] = {}
        if self.examples is not None:
            from analogy_fst.guided.inflecting import route_of

            route = route_of(self.examples, equation)
            if self.kind == "pairs":
                voted["by variants"] = route.last.by_variants()
                voted["on known stems"] = route.last.on_known_stems()
            proposed = [*route.last.candidates(), *chain(*voted.values()), *proposed]
        distinct = dict.fromkeys([*proposed, equation.plain, *further])
        candidates = [t for t in distinct if t is not None and len(t) <= limits.MAX_GUIDED_LENGTH]
        descriptions = [equation.describe(candidates)]
        if words is not None:
            descriptions.append(words.describe(equation, candidates, votes))
            if words is self.words:
                descriptions.append(words.describe_families(equation, candidates))
            if families is not None:
                descriptions.append(families.describe(candidates, words.frequencies.level))
        if route is not None:
            from analogy_fst.guided.example_features import describe

            descriptions.append(describe(route, candidates))
        for name, shares in voted.items():
            descriptions.append([{name: math.sqrt(shares.get(t, 0))} for t in candidates])
        for features, *others in zip(*descriptions, strict=True):
            for more in others:
                features.update(more)
        return Shortlist(equation, candidates, descriptions[0], families, route)
