"""How a text uses its words: in what company, between what signs, and in what case.

Each of those is a distribution over a few categories, and each word has its own, drawn from a
Dirichlet distribution for its kind. So the hundredth occurrence says much less than the second
(Madsen, Kauchak and Elkan 2005). All the occurrences in one stretch of the text count as one.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from enum import IntEnum
from typing import NamedTuple

import numpy
from numpy.typing import NDArray
from scipy.special import gammaln

from analogy_fst.formats.corpora.concordance import (
    SETTING_BITS,
    STARTS_PASSAGE,
    STARTS_SENTENCE,
    Concordance,
    Setting,
)

Floats = NDArray[numpy.float64]
Numbers = NDArray[numpy.integer]

#: Number of tokens in a stretch, and of neighbours on each side that are a token's company.
STRETCH, NEIGHBOURS = 200, 3
#: A token is alone, or the share of known words in its company is below one of these, or above all.
KNOWN_SHARES = (0.3, 0.55, 0.9)
#: A known word that keeps worse company than this on average is there as a foreign word. If that is
#: so of the known words together, the lexicon lacks the common words, and company says nothing.
MIN_NATIVE_COMPANY = 0.55
#: Maximum number of stretches with a known word that shows how a missing one would be used.
MAX_SPREAD_OF_A_MODEL = 5
#: A word has a capital of its own if so many more stretches have it with a needless one.
MIN_OWN_CAPITALS = 1.5


class Case(IntEnum):
    """How a token is written. FIRST has a capital where any word would."""

    LOWER = 0
    FIRST = 1
    CAPITALISED = 2
    UPPER = 3
    MIXED = 4


class Habits(NamedTuple):
    """A number for each category. In a table of words or of kinds, each has a row of them."""

    company: Floats
    setting: Floats
    case: Floats


#: The Dirichlet concentrations. The lower they are, the more a word keeps to its own habits.
CONCENTRATIONS = (5.0, 4.0, 3.0)
#: The weight, in words, of the shares that a fit starts from.
PRIOR_WORDS = 20.0


@dataclass(frozen=True)
class Usage:
    """What the text shows of some unknown words. One that it lacks has counts of 0.

    Attributes:
        of_words: Their counts, which add up to the number of stretches that have the word.
        of_lower, of_capitalised: The same for rare known words, by the case that they need.
    """

    of_words: Habits
    of_lower: Habits
    of_capitalised: Habits

    @property
    def spread(self) -> Floats:
        """The number of stretches that have each word."""
        return numpy.asarray(self.of_words.case.sum(axis=1))

    @property
    def may_be_lower(self) -> NDArray[numpy.bool_]:
        """Whether each word may owe its capitals to a sentence or a heading."""
        case = self.of_words.case
        unforced = case[:, Case.CAPITALISED :].sum(axis=1)
        return numpy.asarray(
            (self.spread > 0) & (unforced < case[:, Case.LOWER] + MIN_OWN_CAPITALS)
        )


def usage_of(
    concordance: Concordance, numbers: Mapping[str, int], size: int, is_known: Callable[[str], bool]
) -> Usage:
    """`numbers` has the row, below `size`, of each word that is asked for, as it is counted."""
    written = list(concordance.numbers)
    tokens = numpy.frombuffer(concordance.tokens, numpy.uint32).astype(numpy.intp)
    marks = numpy.frombuffer(concordance.marks, numpy.uint8)
    known = numpy.array(list(map(is_known, written)), bool)
    cases = numpy.array(list(map(_case_of, written)), numpy.uint8)[tokens]
    cases[(cases == Case.CAPITALISED) & (marks & (STARTS_SENTENCE | STARTS_PASSAGE) > 0)] = (
        Case.FIRST
    )
    company, is_native = _company(tokens, marks, known)
    categories = company, marks & SETTING_BITS, cases
    inside, first = (
        numpy.array([numbers.get(word, -1) for word in counted], int)[tokens]
        for counted in (written, [concordance.counted_as.get(word, word) for word in written])
    )
    of_words = _tallied(numpy.where(marks & STARTS_SENTENCE, first, inside), size, categories)

    in_any_case: dict[str, int] = {}
    models = numpy.array([in_any_case.setdefault(one.lower(), len(in_any_case)) for one in written])
    of_known = _tallied(numpy.where(is_native, models, -1)[tokens], len(in_any_case), categories)
    spread = of_known.case.sum(axis=1)
    rare = numpy.flatnonzero((spread > 0) & (spread <= MAX_SPREAD_OF_A_MODEL))
    lowered = list(in_any_case)
    is_lower = numpy.array([is_known(lowered[at]) for at in rare.tolist()], bool)
    lower, capitalised = (
        Habits(*(counts[rare[chosen]] for counts in of_known)) for chosen in (is_lower, ~is_lower)
    )
    return Usage(of_words, lower, capitalised)


def _case_of(word: str) -> Case:
    if word == word.lower():
        return Case.LOWER
    if word[1:] == word[1:].lower():
        return Case.CAPITALISED
    return Case.UPPER if word.isupper() else Case.MIXED


def _company(
    tokens: Numbers, marks: Numbers, known: NDArray[numpy.bool_]
) -> tuple[Numbers | None, NDArray[numpy.bool_]]:
    """The category of each token's company; and which words are known and keep good company."""
    passages = numpy.cumsum(marks & STARTS_PASSAGE > 0)

    def around(values: NDArray[numpy.bool_]) -> Numbers:
        sums = numpy.zeros(len(tokens), numpy.uint8)
        for step in range(1, NEIGHBOURS + 1):
            is_near = passages[step:] == passages[:-step]
            sums[step:] += values[:-step] & is_near
            sums[:-step] += values[step:] & is_near
        return sums

    sizes = around(numpy.ones(len(tokens), bool))
    of_known, of_all = (
        numpy.bincount(tokens, sums, len(known)) for sums in (around(known[tokens]), sizes)
    )
    if of_known[known].sum() <= MIN_NATIVE_COMPANY * of_all[known].sum():
        return None, known
    is_native = known & (of_known >= MIN_NATIVE_COMPANY * of_all)
    shares = around(is_native[tokens]) / sizes.clip(1)
    return numpy.where(sizes > 0, 1 + numpy.digitize(shares, KNOWN_SHARES), 0), is_native


def _tallied(rows: Numbers, size: int, categories: tuple[Numbers | None, ...]) -> Habits:
    """The counts of the tokens that have a row."""
    places = numpy.flatnonzero(rows >= 0)
    rows = rows[places]
    _, together, counts = numpy.unique(
        places // STRETCH * size + rows, return_inverse=True, return_counts=True
    )
    widths = len(KNOWN_SHARES) + 2, len(Setting), len(Case)
    tables = [numpy.zeros((size, width)) for width in widths]
    for table, own in zip(tables, categories, strict=True):
        if own is not None:
            numpy.add.at(table, (rows, own[places]), 1 / counts[together])
    return Habits(*tables)


def fitted(counts: Habits, weights: Floats | None, prior: Habits) -> Habits:
    """The mean shares of words that are of one kind with these probabilities."""
    shares = []
    for own, usual in zip(counts, prior, strict=True):
        each = own / own.sum(axis=1, keepdims=True).clip(1)
        total = (each.sum(axis=0) if weights is None else weights @ each) + PRIOR_WORDS * usual
        shares.append(total / total.sum())
    return Habits(*shares)


def log_likelihoods(counts: Habits, shares: Habits) -> Floats:
    """Of each word's occurrences, less a term that is the same for all kinds."""
    logs = numpy.zeros(len(counts.case))
    for own, mean, concentration in zip(counts, shares, CONCENTRATIONS, strict=True):
        rows, columns = own.nonzero()  # A count of 0 adds nothing, and most are 0.
        prior = concentration * mean
        terms = gammaln(prior[columns] + own[rows, columns]) - gammaln(prior)[columns]
        logs += numpy.bincount(rows, terms, len(logs))
    return logs
