"""Fitting the model to a corpus by expectation-maximisation, with no labels.

New stems, missing flags and each kind of noise arise at a rate of their own. The rates are fitted
too, so a clean list of words is trusted more than the unknown words of a careless text. The unknown
words are grouped into families by greedy weighted set cover (Chvátal 1979).
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy
from numpy.typing import ArrayLike, NDArray
from scipy.sparse import csr_array

from analogy_fst import kernel
from analogy_fst.base.stages import stage
from analogy_fst.extending.entries.candidates import CandidateEntries
from analogy_fst.extending.entries.classes import Floats
from analogy_fst.extending.entries.sightings import Likelihoods, Paradigms, Sightings
from analogy_fst.extending.triage.mixture import (
    EM_ROUNDS,
    PRIOR_MISSING,
    PRIOR_RATES,
    REPEATED_SLIP_COST,
    Mixture,
    Noise,
)
from analogy_fst.stats.sparse import matrix_of

Places = NDArray[numpy.intp]

#: What it costs an entry, in nats, to make a word of another family as well.
OVERLAP_COST = 2.0
#: The share of slips that run through a word's forms, as `recieve` and `recieved` do.
FAMILY_SLIPS = 0.1
#: The weight, among slips, of those that are near no known word. They look like new stems, but are
#: formed from no old one.
GARBLED_SLIPS = 0.6
#: Minimum number of entries that such a slip is spread over, however few a dictionary has.
MIN_ENTRIES = 50_000

#: The shares of new stems and of missing flags that the fit starts from.
PRIOR_SHARES = numpy.array([6, 1]) / 7


class Family(NamedTuple):
    """Words that one entry explains.

    Attributes:
        candidates: The entries that explain them all.
        posterior: The probability of each, if the words are real.
        real: The probability that they are real.
        noise: For each word, the probability that it is each `Noise`.
    """

    words: list[int]
    candidates: Places
    posterior: Floats
    real: float
    noise: Floats


@dataclass(frozen=True)
class CorpusEvidence:
    """What is known before the fit, which changes the mixture.

    Attributes:
        precedents: Known entries, with the forms of theirs that the corpus has.
        entries: How many the dictionary has.
    """

    candidates: CandidateEntries
    precedents: Paradigms
    mixture: Mixture
    entries: int


class _Runs:
    """An array in consecutive runs of these sizes, none of which is 0."""

    def __init__(self, sizes: Places) -> None:
        self.sizes, self.starts = sizes, sizes.cumsum() - sizes

    def reduced(self, operation: numpy.ufunc, values: ArrayLike) -> Floats:
        """For each run."""
        return numpy.asarray(operation.reduceat(values, self.starts))

    def log_of_sums(self, logs: Floats) -> Floats:
        """For each run."""
        most = numpy.nan_to_num(self.reduced(numpy.maximum, logs), neginf=0)
        with numpy.errstate(divide="ignore"):
            return most + numpy.log(
                self.reduced(numpy.add, numpy.exp(logs - most.repeat(self.sizes)))
            )

    def first_highest(self, values: Floats) -> Places:
        """The place of each run's."""
        (highest,) = (values == self.reduced(numpy.maximum, values).repeat(self.sizes)).nonzero()
        return numpy.asarray(highest[highest.searchsorted(self.starts)])

    def slices(self) -> Iterator[slice]:
        """For each run."""
        return (slice(*pair) for pair in pairwise([*self.starts.tolist(), self.sizes.sum()]))


class _Families(NamedTuple):
    """The fields of each `Family` in turn. Words and candidates come in runs, one for a family."""

    words: Places
    of_words: _Runs
    candidates: Places
    of_candidates: _Runs
    posterior: Floats
    real: Floats
    noise: Floats


@stage("Fitting the model")
def infer(evidence: CorpusEvidence) -> list[Family]:
    """The families of the unknown words."""
    candidates, mixture = evidence.candidates, evidence.mixture
    sightings = Sightings(
        Paradigms(candidates.cells, candidates.new, candidates.seen), evidence.precedents
    )
    explaining = candidates.words.T.tocsr()
    usual = numpy.array([*PRIOR_RATES, *PRIOR_MISSING * PRIOR_SHARES])
    rates = usual * (1 + len(mixture.as_noise) / usual.sum())
    for _ in range(EM_ROUNDS):
        likelihoods = sightings.likelihoods()
        found = _families(evidence, explaining, likelihoods, rates)
        shares = found.real.repeat(found.of_candidates.sizes) * found.posterior
        posterior = numpy.bincount(found.candidates, shares, len(candidates.stems)).astype(float)
        noise = numpy.zeros_like(mixture.as_noise)
        noise[found.words] = found.noise
        entries = sightings.refit(posterior, likelihoods)
        mixture.refit(noise)
        of_entries = entries[~candidates.is_old].sum(), entries[candidates.is_old].sum()
        rates = usual + numpy.array([*noise.sum(axis=0), *of_entries])
    found = _families(evidence, explaining, sightings.likelihoods(), rates)
    words = found.words.tolist()
    runs = zip(
        found.of_words.slices(), found.of_candidates.slices(), found.real.tolist(), strict=True
    )
    return [
        Family(words[own], found.candidates[its], found.posterior[its], real, found.noise[own])
        for own, its, real in runs
    ]


def _families(
    evidence: CorpusEvidence, explaining: csr_array, likelihoods: Likelihoods, rates: Floats
) -> _Families:
    """`rates` has those of each `Noise`, and then those of new stems and of missing flags."""
    candidates, mixture = evidence.candidates, evidence.mixture
    of_noise, (of_new, of_old) = numpy.log(rates[: len(Noise)]), numpy.log(rates[len(Noise) :])
    log_prior = candidates.log_prior + numpy.where(candidates.is_old, of_old, of_new)
    sizes = numpy.diff(candidates.words.indptr)
    log_rates = log_prior + likelihoods.total
    log_rates += candidates.has_capital * (candidates.words @ mixture.as_capitalised)
    as_noise = numpy.logaddexp.reduce(mixture.as_noise + of_noise, axis=1)
    alone = log_prior.repeat(sizes) + likelihoods.alone
    alone += candidates.has_capital.repeat(sizes) * mixture.as_capitalised[candidates.words.indices]
    apart = _with_logs_added(as_noise, candidates.words.indices, alone)

    words, of_words, chosen, of_chosen = _grouped(candidates.words, explaining, log_rates, apart)
    logs = log_rates[chosen] - OVERLAP_COST * (
        sizes[chosen] > of_words.sizes.repeat(of_chosen.sizes)
    )
    as_real, best = of_chosen.log_of_sums(logs), chosen[of_chosen.first_highest(logs)]
    # That all the words are noise of one kind, and for one cause.
    together = numpy.full((len(best), len(Noise)), -numpy.inf)
    for size in numpy.unique(of_words.sizes[of_words.sizes > 1]):
        is_so = of_words.sizes == size
        together[is_so] = mixture.as_families(words[of_words.starts[is_so, None] + range(size)])
    # The same entry, but with a stem that is a slip for an old one.
    misspelt = as_real - of_new - candidates.log_of_spelling[best]
    misspelt += math.log(FAMILY_SLIPS / max(evidence.entries, MIN_ENTRIES))
    misspelt += of_words.reduced(numpy.minimum, mixture.slips.edits[words])
    misspelt -= of_words.reduced(numpy.maximum, mixture.repeated[words])
    misspelt[(of_words.sizes == 1) | candidates.is_old[best]] = -numpy.inf
    garbled = of_chosen.log_of_sums(logs + candidates.log_unformed[chosen]) - of_new
    garbled += math.log(GARBLED_SLIPS) - of_words.reduced(numpy.add, mixture.repeated[words])
    garbled -= REPEATED_SLIP_COST * (of_words.sizes - 1)
    as_slips = numpy.maximum(together[:, Noise.SLIP], misspelt)
    together[:, Noise.SLIP] = numpy.logaddexp(as_slips, garbled)

    separately = of_words.reduced(numpy.add, as_noise[words])
    odds = numpy.column_stack([as_real, separately, together + of_noise])
    shares = numpy.exp(odds - numpy.logaddexp.reduce(odds, axis=1, keepdims=True))
    _, each, joint = numpy.split(shares.repeat(of_words.sizes, axis=0), [1, 2], axis=1)
    noise = each * numpy.exp(mixture.as_noise[words] + of_noise - as_noise[words, None]) + joint
    posterior = numpy.exp(logs - as_real.repeat(of_chosen.sizes))
    return _Families(words, of_words, chosen, of_chosen, posterior, shares[:, 0], noise)


def _with_logs_added(logs: Floats, places: Places, more: Floats) -> Floats:
    most = logs.copy()
    numpy.maximum.at(most, places, more)
    sums = numpy.exp(logs - most) + numpy.bincount(
        places, numpy.exp(more - most[places]), len(logs)
    )
    return numpy.asarray(most + numpy.log(sums))


def _grouped(
    explained: csr_array, explaining: csr_array, log_rates: Floats, apart: Floats
) -> tuple[Places, _Runs, Places, _Runs]:
    """The words by their families, and for each family the candidates that explain it all.

    A candidate gains by how much likelier it is than its words are `apart`.
    """
    starts, items = (one.astype(numpy.uint32) for one in (explained.indptr, explained.indices))
    family_of = numpy.array(kernel.greedy_cover(starts, items, log_rates, apart))
    words = family_of.argsort(kind="stable")
    words = words[numpy.diff(explaining.indptr)[words] > 0]
    _, sizes = numpy.unique(family_of[words], return_counts=True)
    shared = matrix_of(sizes, words, len(apart)) @ explaining
    shared.sort_indices()
    is_whole = shared.data == sizes.repeat(numpy.diff(shared.indptr))
    counts = numpy.add.reduceat(is_whole, shared.indptr[:-1], dtype=numpy.intp)
    return words, _Runs(sizes), shared.indices[is_whole], _Runs(counts)
