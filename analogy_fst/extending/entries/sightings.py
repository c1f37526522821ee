"""Which of an entry's forms a corpus shows: a Rasch model, with entries for persons.

A form is seen with log-odds that are the sum of its entry's commonness and its cell's ease. The
first is unknown, and is summed over a few levels. So a missing plural tells against a class when
the other forms are all there, and a missing possessive hardly ever does. The eases are fitted to
the missing entries and to known ones together, each group with its own levels.
"""

from collections.abc import Hashable
from typing import NamedTuple

import numpy
from scipy.optimize import minimize
from scipy.sparse import csr_array
from scipy.special import expit, logsumexp

from analogy_fst.extending.entries.classes import Floats
from analogy_fst.formats.corpora.hunspell.affixation import Affixes
from analogy_fst.stats.sparse import Rows

#: The levels of commonness, and the normal distribution over them that the fit starts from.
LEVELS = numpy.arange(-6.0, 9.0, 1.5)
PRIOR_LEVEL, LEVEL_SPREAD = -1.0, 3.0
#: The weight of that distribution as a prior, in entries.
LEVEL_STRENGTH = 20.0
#: What an affix is taken to add to a cell's ease, until the corpus says otherwise.
AFFIX_EASE = -1.5
#: Maximum number of entries that one seen entry stands for.
MAX_ENTRIES_PER_SEEN = 20.0
#: Maximum iterations of L-BFGS in one step of EM.
MAX_ITERATIONS = 30
_RANDOM_RANGE = 1 << 32


class Likelihoods(NamedTuple):
    """Logarithms. `none` and `seen` have a row for each pattern and a column for each level.

    Attributes:
        none: That the level is this one, and none of the forms is seen.
        seen: The same, that just those are seen that were.
        total: That over all levels, for each candidate.
        alone: That just one form is seen, for each seen form, in the order of the candidates.
    """

    none: Floats
    seen: Floats
    total: Floats
    alone: Floats


class Paradigms(NamedTuple):
    """A row for each entry and a column for each cell: the forms that it makes, and those seen."""

    cells: list[Affixes]
    made: csr_array
    seen: csr_array


class _Group:
    """Entries that have one distribution over the levels. `features` has a row for each cell.

    Entries that make the same cells, and show the same of them, have one *pattern*.
    """

    def __init__(self, paradigms: Paradigms, features: csr_array) -> None:
        _, made, seen = paradigms
        self._features, self._all_seen = features, seen
        # Sums of random whole numbers tell the patterns apart, and are exact in any order.
        random = numpy.random.default_rng(0).integers(_RANDOM_RANGE, size=(2, made.shape[1], 2))
        first, second = (made @ random[0] + seen @ random[1]).astype(numpy.uint64).T
        _, typical, self._pattern_of = numpy.unique(
            first * numpy.uint64(_RANDOM_RANGE + 1) + second, return_index=True, return_inverse=True
        )
        self._made, self._seen = made[typical], seen[typical]
        bell = numpy.exp(-(((LEVELS - PRIOR_LEVEL) / LEVEL_SPREAD) ** 2) / 2)
        self._level_shares = self._prior_shares = bell / bell.sum()

    def likelihoods(self, weights: Floats) -> Likelihoods:
        ease, all_seen = self._features @ weights, self._all_seen
        log_odds = ease[:, None] + LEVELS
        none = numpy.log(self._level_shares) - self._made @ numpy.logaddexp(0, log_odds)
        seen = none + self._seen @ log_odds
        of_any_one = logsumexp(none + LEVELS, axis=1)[self._pattern_of]
        alone = of_any_one.repeat(numpy.diff(all_seen.indptr)) + ease[all_seen.indices]
        return Likelihoods(none, seen, logsumexp(seen, axis=1)[self._pattern_of], alone)

    def refit(self, posterior: Floats, likelihoods: Likelihoods) -> tuple[Floats, Floats, Floats]:
        """Gives the entries that each row stands for, and each cell's trials and hits by level."""
        of_pattern = numpy.bincount(self._pattern_of, posterior, len(likelihoods.seen))[:, None]
        levels = numpy.exp(likelihoods.seen - logsumexp(likelihoods.seen, axis=1)[:, None])
        none = numpy.exp(likelihoods.none)
        some = (1 - none.sum(axis=1, keepdims=True)).clip(1 / MAX_ENTRIES_PER_SEEN)
        for_each = levels + none / some
        entries = of_pattern * for_each
        at_levels = entries.sum(axis=0) + LEVEL_STRENGTH * self._prior_shares
        self._level_shares = at_levels / at_levels.sum()
        standing_for = posterior * for_each.sum(axis=1)[self._pattern_of]
        return standing_for, self._made.T @ entries, self._seen.T @ (of_pattern * levels)


class Sightings:
    """The model's parameters. An ease is a sum of weights, which similar cells share."""

    def __init__(self, candidates: Paradigms, known: Paradigms) -> None:
        numbers: dict[Hashable, int] = {}
        features = Rows(
            [numbers.setdefault(feature, len(numbers)) for feature in _features(cell)]
            for cell in (*candidates.cells, *known.cells)
        )
        self._features, first = features.matrix(len(numbers)), len(candidates.cells)
        self._candidates = _Group(candidates, self._features[:first])
        self._known = _Group(known, self._features[first:])
        self._prior_weights = AFFIX_EASE * numpy.isin(
            numpy.arange(len(numbers)), [numbers.get(place, -1) for place in Affixes._fields]
        )
        self._weights: Floats = self._prior_weights.astype(float)

    def likelihoods(self) -> Likelihoods:
        """Of each candidate's forms being seen as they were."""
        return self._candidates.likelihoods(self._weights)

    def refit(self, posterior: Floats, likelihoods: Likelihoods) -> Floats:
        """One step of EM. Gives the number of entries that each candidate stands for.

        That is more than its posterior, since entries like it left no trace in the corpus.
        """
        standing_for, *of_candidates = self._candidates.refit(posterior, likelihoods)
        known = self._known.likelihoods(self._weights)
        _, *of_known = self._known.refit(numpy.ones(len(known.total)), known)
        trials, hits = map(numpy.vstack, zip(of_candidates, of_known, strict=True))

        def loss(weights: Floats) -> tuple[float, Floats]:
            """With a standard normal prior on each weight."""
            log_odds, change = (
                (self._features @ weights)[:, None] + LEVELS,
                weights - self._prior_weights,
            )
            value = (trials * numpy.logaddexp(0, log_odds) - hits * log_odds).sum()
            slope = self._features.T @ (trials * expit(log_odds) - hits).sum(axis=1)
            return value + (change**2).sum() / 2, slope + change

        options = {"maxiter": MAX_ITERATIONS}
        self._weights = minimize(
            loss, self._weights, jac=True, method="L-BFGS-B", options=options
        ).x
        return standing_for


def _features(cell: Affixes) -> list[Hashable]:
    features: list[Hashable] = ["any"]
    for place, rule in zip(Affixes._fields, cell, strict=True):
        if rule is not None:
            features += [place, (place, "flag", rule.kind.flag), (place, rule.add), (place, rule)]
    if cell.prefix is not None and cell.inner is not None:
        features.append("cross product")
    return features
