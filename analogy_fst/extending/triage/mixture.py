"""The unknown words of a corpus as a mixture of missing words and of several kinds of noise.

Each kind has its habits of usage and its spelling. Those of the language's words are learned from
the known ones. The others start from fixed shares and are fitted to the corpus, so a text that
quotes English learns what English looks like. No word is spelled by a model that has seen it.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from itertools import compress

import numpy
from numpy.typing import NDArray
from rapidfuzz.distance import Prefix
from scipy.special import logsumexp

from analogy_fst import kernel
from analogy_fst.base.symbols import has_capital
from analogy_fst.extending.found_words import repetition_evidence
from analogy_fst.extending.triage.coinages import Joinings, as_repetition
from analogy_fst.extending.triage.kinds import FOREIGN, KINDS, NAME, OTHER, SLIP, WORD
from analogy_fst.extending.triage.slips import LETTER_SAMPLE, weigh_slips
from analogy_fst.extending.triage.usage import Case, Floats, Habits, Usage, fitted, log_likelihoods
from analogy_fst.stats import even_sample, stable_hash
from analogy_fst.stats.ngrams import NGrams


class Noise(IntEnum):
    """The parts of the mixture beside the missing words. The first three are spelled as a whole."""

    NAME = 0
    FOREIGN = 1
    OTHER = 2
    SLIP = 3
    WRONG_CASE = 4
    WRONG_ACCENT = 5


EM_ROUNDS = 5
SPELLED = [Noise.NAME, Noise.FOREIGN, Noise.OTHER]
#: The kind that each is reported as.
KIND_OF_NOISE = (NAME, FOREIGN, OTHER, SLIP, SLIP, SLIP)
#: How many words of each a corpus is taken to have, for every PRIOR_MISSING words or entries. A fit
#: starts from these proportions, and adds them as pseudo-counts.
PRIOR_MISSING = 14.0
PRIOR_RATES = numpy.array([2.0, 1.0, 1.0, 4.0, 1.0, 1.0])


def _habits(company: list[float], setting: list[float], case: list[float]) -> Habits:
    return Habits(*(numpy.array(shares) / sum(shares) for shares in (company, setting, case)))


#: The habits that the fit starts from, in per cent. The columns are those of `usage.py`.
WORD_HABITS = _habits([3, 1, 4, 25, 67], [95, 1, 3, 1], [87, 8, 3, 1.8, 0.2])
NAME_HABITS = _habits([10, 2, 12, 38, 38], [88, 3, 7, 2], [0.5, 30, 58, 7, 4.5])
NOISE_HABITS = [
    NAME_HABITS,
    _habits([4, 68, 20, 6, 2], [92.5, 0.5, 5, 2], [72, 10, 15, 2.8, 0.2]),
    _habits([20, 35, 17, 16, 12], [35, 42, 15, 8], [70, 2, 3, 18, 7]),
]
#: The share of the foreign words and other things that a text uses as its own words, as a manual
#: does the names of programs.
BORROWED_SHARE = 0.1
#: How each of those three is spelled: by the corpus's own words of that kind, as a word of the
#: language, by the language's pairs of letters, and by its letters in no order.
SPELLING_SHARES = numpy.array([[70, 3, 22, 5], [80, 0.3, 14.7, 5], [55, 0.3, 9.7, 35]]) / 100
#: The order of the model of a kind's own words, and the maximum number that it is counted on.
OWN_ORDER, MAX_OWN_WORDS = 4, 3_000
#: That model is trusted by half once it has this many words.
HALF_TRUSTED_WORDS = 100
#: The words are parted into this many folds, by so many first letters that relatives stay together.
FOLDS, FOLD_LETTERS = 3, 4
#: What a further word of a family of noise costs, in nats: at all, and for each letter of its own.
RELATIVE_COST, RELATIVE_LETTER_COST = 1.0, 2.0
#: What each further word with the same slip costs.
REPEATED_SLIP_COST = 3.5
#: A language writes its nouns with capitals if these shares of its stems, and of the known words
#: inside sentences, need one. The second counts only in a text with so many of those.
MIN_CAPITALISED_STEMS, MIN_CAPITALISED_WORDS, MIN_WORDS_TO_JUDGE = 0.3, 0.25, 200


@dataclass(frozen=True)
class Corpus:
    """Unknown words in code point order, and what is known around them.

    Attributes:
        counts: Of all the corpus's words, as multiples of the least count.
        usage: That of the unknown words, if there is running text.
        foreign: Words of the corpus that the user has set aside as another language's.
    """

    words: list[str]
    counts: Mapping[str, float]
    usage: Usage | None
    foreign: Sequence[str]


class Mixture:
    """The parameters, and the log-likelihoods that they give.

    Those of usage are beside the likelihood as a word of the language in small letters.

    Attributes:
        capitalises_nouns: Whether a stem with a capital may be a word, and not only a name.
        repeated: For each word, the log-odds that its count gives against its being a slip.
        as_capitalised: For each word, that of its usage as a stem with a capital.
        as_noise: For each word, that of its spelling and usage as each `Noise`.
    """

    def __init__(
        self, corpus: Corpus, as_word: Floats, known: kernel.Automaton, stems: Sequence[str]
    ) -> None:
        """`as_word` has the log-probability of each word's spelling, among missing words."""
        self._corpus, words, usage = corpus, corpus.words, corpus.usage
        self.capitalises_nouns = _capitalises_nouns(stems, usage)
        may_be_lower = [False] * len(words) if usage is None else usage.may_be_lower.tolist()
        self.slips = weigh_slips(words, corpus.counts, as_word, known, stems, may_be_lower)
        counts = numpy.array([corpus.counts[word] for word in words], float)
        spread = numpy.zeros(len(words)) if usage is None else usage.spread
        self.repeated = repetition_evidence(numpy.where(spread > 0, spread, counts).tolist())
        self._lowered = [word.lower() for word in words]
        self._folds = numpy.array(list(map(_fold_of, self._lowered)))
        sample = [stem.lower() for stem in even_sample(stems, LETTER_SAMPLE)] or [""]
        pairs, letters = (NGrams(sample, order) for order in (2, 1))
        by_letters = (-numpy.array(one.costs_of(self._lowered)) for one in (pairs, letters))
        self._by_language = numpy.column_stack([as_word, *by_letters])
        joinings = Joinings({} if usage is None else corpus.counts)
        self._as_coinage = numpy.logaddexp(
            [as_repetition(one, letters) for one in self._lowered],
            [
                joinings.log_of(one) if n else -numpy.inf
                for one, n in zip(words, spread, strict=True)
            ],
        )
        self._is_no_name = ~numpy.array(list(map(has_capital, words)), bool)
        self._is_only_listed = spread == 0
        self._head = cache(self._find_head)
        self.refit(None)

    def refit(self, posterior: Floats | None) -> None:
        """One step of EM, given each word's probability of being each `Noise`; or the start."""
        self._usage_logs = numpy.zeros((len(self._lowered), len(Noise)))
        self.as_capitalised = numpy.zeros(len(self._lowered))
        if self._corpus.usage is not None:
            self._refit_usage(self._corpus.usage, posterior)
        self._spelling_logs = numpy.column_stack(
            [
                *(self._spelled(one, posterior) for one in SPELLED),
                self.slips.as_slip - self.repeated,
                self.slips.as_wrong_case - self.repeated,
                self.slips.as_wrong_accent,  # Writers keep to this slip.
            ]
        )
        self._spelling_logs[self._is_no_name, Noise.NAME] = -numpy.inf
        other = self._spelling_logs[:, Noise.OTHER] - self.repeated * self._is_only_listed
        self._spelling_logs[:, Noise.OTHER] = numpy.logaddexp(other, self._as_coinage)
        self.as_noise = self._spelling_logs + self._usage_logs

    def _refit_usage(self, usage: Usage, posterior: Floats | None) -> None:
        of_lower = fitted(usage.of_lower, None, WORD_HABITS)
        as_lower = log_likelihoods(usage.of_words, of_lower)
        usual = of_lower._replace(case=NAME_HABITS.case) if self.capitalises_nouns else NAME_HABITS
        of_capitalised = fitted(usage.of_capitalised, None, usual)
        self.as_capitalised = log_likelihoods(usage.of_words, of_capitalised) - as_lower
        for noise, prior in zip(SPELLED, NOISE_HABITS, strict=True):
            shares = (
                prior if posterior is None else fitted(usage.of_words, posterior[:, noise], prior)
            )
            self._usage_logs[:, noise] = log_likelihoods(usage.of_words, shares) - as_lower
            if posterior is not None and noise != Noise.NAME:
                # Only its spelling shows a borrowed word, and that has to be learned first.
                size = posterior[:, noise].sum()
                borrowed = BORROWED_SHARE * size / (size + HALF_TRUSTED_WORDS)
                logs = [self._usage_logs[:, noise], numpy.zeros(len(as_lower))]
                self._usage_logs[:, noise] = logsumexp(logs, axis=0, b=[[1 - borrowed], [borrowed]])
        for noise in Noise.SLIP, Noise.WRONG_ACCENT:
            self._usage_logs[:, noise] = self.as_capitalised.clip(0)

    def _spelled(self, noise: Noise, posterior: Floats | None) -> Floats:
        """The log-probability of each word among those of this kind."""
        own = list(self._corpus.foreign) if noise == Noise.FOREIGN else []
        if posterior is not None:
            # A list shows nothing but spellings, so what it taught would only confirm itself.
            own += compress(self._lowered, (posterior[:, noise] > 1 / 2) & ~self._is_only_listed)
        own = list(even_sample(own, MAX_OWN_WORDS))
        by_own, folds = numpy.full(len(self._lowered), -numpy.inf), list(map(_fold_of, own))
        for fold in range(FOLDS):
            if others := [word for word, its in zip(own, folds, strict=True) if its != fold]:
                is_in = self._folds == fold
                costs = NGrams(others, OWN_ORDER).costs_of(compress(self._lowered, is_in))
                by_own[is_in] = -numpy.array(costs)
        shares = SPELLING_SHARES[noise].copy()
        shares[0] *= len(own) / (len(own) + HALF_TRUSTED_WORDS)
        logs = numpy.column_stack([by_own, self._by_language])
        return numpy.asarray(logsumexp(logs, axis=1, b=shares / shares.sum()))

    def as_families(self, numbers: NDArray[numpy.intp]) -> Floats:
        """For each row and each `Noise`, the log-likelihood that these are forms of one such word.

        A slip that runs through a family is as likely as it is in its least likely word. Up to half
        of them may be near no known word, as the dictionary may lack the form that was meant.
        """
        size = numbers.shape[1]
        heads, letters = numpy.array(list(map(self._head, map(tuple, numbers.tolist())))).T
        each = self._spelling_logs[numbers]
        # Forms are an edit from each other, which does not make them all slips.
        each[numpy.isinf(self.slips.edits[numbers]), Noise.SLIP] = -numpy.inf
        each.sort(axis=1)
        lacking = numpy.isinf(each).sum(axis=1).clip(max=size // 2)
        logs = numpy.take_along_axis(each, lacking[:, None], axis=1)[:, 0]
        logs -= REPEATED_SLIP_COST * (size - 1 + lacking)
        costs = RELATIVE_COST * (size - 1) + RELATIVE_LETTER_COST * letters
        logs[:, SPELLED] = self._spelling_logs[heads][:, SPELLED] - costs[:, None]
        # In a list, its forms are the best evidence for a word.
        is_listed = self._is_only_listed[numbers].all(axis=1)
        logs[numpy.ix_(is_listed, [Noise.FOREIGN, Noise.OTHER])] = -numpy.inf
        return numpy.asarray(logs + self._usage_logs[numbers].sum(axis=1))

    def _find_head(self, numbers: tuple[int, ...]) -> tuple[int, int]:
        """A family's shortest word, and the number of letters that the others have beside it."""
        head, *others = sorted(numbers, key=lambda number: len(self._lowered[number]))
        return head, sum(_own_letters(self._lowered[one], self._lowered[head]) for one in others)


def chances_of_kinds(as_word: float, as_name: float, noise: Floats) -> dict[str, float]:
    """From the probabilities of a missing word, a missing name, and each `Noise`."""
    chances = dict.fromkeys(KINDS, 0.0) | {WORD: as_word, NAME: as_name}
    for kind, chance in zip(KIND_OF_NOISE, noise.tolist(), strict=True):
        chances[kind] += chance
    return chances


def likeliest_kind(chances: dict[str, float]) -> str:
    """It is a word only if that is likelier than all the other kinds together."""
    others = {kind: chances[kind] for kind in KINDS if kind != WORD}
    return WORD if chances[WORD] >= sum(others.values()) else max(others, key=others.__getitem__)


def _own_letters(word: str, head: str) -> int:
    """How many it has beside the shortest word of its family. `d'iconv` has two beside `iconv`."""
    return len(word) - (len(head) if head in word else Prefix.similarity(word, head))


def _fold_of(word: str) -> int:
    return stable_hash(word[:FOLD_LETTERS]) % FOLDS


def _capitalises_nouns(stems: Sequence[str], usage: Usage | None) -> bool:
    if sum(map(has_capital, stems)) < MIN_CAPITALISED_STEMS * len(stems):
        return False
    if usage is None:
        return True
    capitalised = usage.of_capitalised.case[:, Case.CAPITALISED].sum()
    inside = capitalised + usage.of_lower.case[:, Case.LOWER].sum()
    return bool(inside < MIN_WORDS_TO_JUDGE or capitalised >= MIN_CAPITALISED_WORDS * inside)
