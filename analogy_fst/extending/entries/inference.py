"""Fitting the model to a corpus by expectation-maximisation, with no labels.

New stems, missing flags and each kind of noise arise at a rate of their own. The rates are fitted
too, so a clean list of words is trusted more than the unknown words of a careless text. The unknown
words are grouped into families by greedy weighted set cover (Chvátal 1979).
"""

import heapq
import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy
from numpy.typing import NDArray
from scipy.special import logsumexp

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
from analogy_fst.stats.sparse import Rows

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


@dataclass(frozen=True)
class Family:
    """Words that one entry explains.

    Attributes:
        candidates: The entries that explain them all.
        posterior: The probability of each, if the words are real.
        real: The probability that they are real.
        noise: For each word, the probability that it is each `Noise`.
    """

    words: list[int]
    candidates: NDArray[numpy.intp]
    posterior: Floats
    real: float
    noise: Floats


@dataclass(frozen=True)
class CorpusEvidence:
    """What is known before the fit, which changes the mixture.

    Attributes:
        precedents: Known entries, with the forms of theirs that the corpus has.
        entries: How many the dictionary has.
        log_of_spelling: Gives the log-probability of a new stem alone.
    """

    candidates: CandidateEntries
    precedents: Paradigms
    mixture: Mixture
    entries: int
    log_of_spelling: Callable[[str], float]


@stage("Fitting the model")
def infer(evidence: CorpusEvidence) -> list[Family]:
    """The families of the unknown words."""
    candidates, mixture = evidence.candidates, evidence.mixture
    sightings = Sightings(
        Paradigms(candidates.cells, candidates.new, candidates.seen), evidence.precedents
    )
    usual = numpy.array([*PRIOR_RATES, *PRIOR_MISSING * PRIOR_SHARES])
    rates = usual * (1 + len(mixture.as_noise) / usual.sum())
    for _ in range(EM_ROUNDS):
        likelihoods = sightings.likelihoods()
        posterior, noise = numpy.zeros(len(candidates.stems)), numpy.zeros_like(mixture.as_noise)
        for family in _families(evidence, likelihoods, rates):
            posterior[family.candidates] += family.real * family.posterior
            noise[family.words] = family.noise
        entries = sightings.refit(posterior, likelihoods)
        mixture.refit(noise)
        of_entries = entries[~candidates.is_old].sum(), entries[candidates.is_old].sum()
        rates = usual + numpy.array([*noise.sum(axis=0), *of_entries])
    return _families(evidence, sightings.likelihoods(), rates)


def _families(evidence: CorpusEvidence, likelihoods: Likelihoods, rates: Floats) -> list[Family]:
    """`rates` has those of each `Noise`, and then those of new stems and of missing flags."""
    candidates, mixture = evidence.candidates, evidence.mixture
    of_noise, (of_new, of_old) = numpy.log(rates[: len(Noise)]), numpy.log(rates[len(Noise) :])
    of_kind = numpy.where(candidates.is_old, of_old, of_new)
    log_prior = candidates.log_prior + of_kind
    sizes = numpy.diff(candidates.words.indptr)
    log_rates = log_prior + likelihoods.total
    log_rates += candidates.has_capital * (candidates.words @ mixture.as_capitalised)
    as_noise = logsumexp(mixture.as_noise + of_noise, axis=1)
    noise_shares = numpy.exp(mixture.as_noise + of_noise - as_noise[:, None])
    alone = log_prior.repeat(sizes) + likelihoods.alone
    alone += candidates.has_capital.repeat(sizes) * mixture.as_capitalised[candidates.words.indices]
    apart = as_noise.copy()
    numpy.logaddexp.at(apart, candidates.words.indices, alone)
    of_a_family_slip = math.log(FAMILY_SLIPS / max(evidence.entries, MIN_ENTRIES))

    groups = cover(candidates, log_rates, apart)
    shared = (Rows(groups).matrix(len(apart)) @ candidates.words.T).tocsr()
    shared.sort_indices()
    families = []
    for words, start, end in zip(groups, shared.indptr, shared.indptr[1:], strict=False):
        explaining = shared.indices[start:end][shared.data[start:end] == len(words)]
        if not len(explaining):
            continue
        logs = log_rates[explaining] - OVERLAP_COST * (sizes[explaining] > len(words))
        as_real = numpy.logaddexp.reduce(logs)
        # That all the words are noise of one kind, and for one cause.
        together, best = numpy.full(len(Noise), -numpy.inf), explaining[logs.argmax()]
        if len(words) > 1:
            together = mixture.as_one_family(words)
        if len(words) > 1 and not candidates.is_old[best]:
            # The same entry, but with a stem that is a slip for an old one.
            as_stem = of_kind[best] + evidence.log_of_spelling(candidates.stems[best])
            as_stem_slip = mixture.slips.edits[words].min() - mixture.repeated[words].max()
            misspelt = as_real - as_stem + of_a_family_slip + as_stem_slip
            together[Noise.SLIP] = max(together[Noise.SLIP], misspelt)
        garbled = numpy.logaddexp.reduce(logs + candidates.log_unformed[explaining]) - of_new
        garbled += math.log(GARBLED_SLIPS) - mixture.repeated[words].sum()
        garbled -= REPEATED_SLIP_COST * (len(words) - 1)
        together[Noise.SLIP] = numpy.logaddexp(together[Noise.SLIP], garbled)
        odds = numpy.array([as_real, as_noise[words].sum(), *(together + of_noise)])
        real, each, *joint = numpy.exp(odds - numpy.logaddexp.reduce(odds)).tolist()
        noise = each * noise_shares[words] + joint
        families.append(Family(words, explaining, numpy.exp(logs - as_real), real, noise))
    return families


def cover(candidates: CandidateEntries, log_rates: Floats, apart: Floats) -> list[list[int]]:
    """Each word in one family.

    A candidate gains by how much likelier it is than its words are `apart`. The one that gains most
    takes its words, and the others go on with those that are left.
    """
    gains = log_rates - candidates.words @ apart
    joining = numpy.flatnonzero((gains > 0) & (numpy.diff(candidates.words.indptr) > 1))
    queue = list(zip((-gains[joining]).tolist(), joining.tolist(), strict=True))
    heapq.heapify(queue)
    of_word, is_taken = apart.tolist(), [False] * len(apart)
    sizes = numpy.diff(candidates.words.indptr).tolist()
    families = []
    while queue:
        _, candidate = heapq.heappop(queue)
        free = [word for word in candidates.words_of(candidate) if not is_taken[word]]
        if len(free) == sizes[candidate]:
            families.append(sorted(free))
            for word in free:
                is_taken[word] = True
        elif (
            len(free) > 1 and (gain := log_rates[candidate] - sum(of_word[one] for one in free)) > 0
        ):
            sizes[candidate] = len(free)
            heapq.heappush(queue, (-gain, candidate))
    return families + [[word] for word, taken in enumerate(is_taken) if not taken]
