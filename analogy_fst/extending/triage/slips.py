"""How likely an unknown word is as a slip for other words, or as a name without its capital."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from heapq import nlargest
from itertools import chain

import numpy
from rapidfuzz import process
from rapidfuzz.distance import OSA

from analogy_fst import kernel
from analogy_fst.base.symbols import has_capital, without_accents
from analogy_fst.extending.triage.usage import Floats
from analogy_fst.lexicon import building
from analogy_fst.stats import even_sample

#: The shares of Damerau's (1964) four errors, and of doubling a letter.
OMISSION, TRANSPOSITION, SUBSTITUTION, INSERTION, DOUBLING = 0.25, 0.2, 0.3, 0.15, 0.1
#: The share of the words that can lose an accent, or get a wrong one.
ACCENTED_SHARE = 0.2
#: Maximum number of stems that show the language's letters and their pairs.
LETTER_SAMPLE = 5_000
#: The assumed number of letters that a wrong one is drawn from.
ALPHABET_SIZE = 25
#: The share of slips that are for the corpus's own words; the rest are for any of the dictionary's.
CORPUS_SLIP_SHARE = 0.35
#: Maximum number of forms for each entry that are common enough to be misspelt.
MAX_COMMON_FORMS = 20
#: Minimum number of names that a wrong case is spread over.
MIN_NAMES = 1_000
#: The probability, among slips, of any one way to make two edits in a word.
DOUBLE_SLIP = 2e-5
#: Maximum number of the corpus's words that two edits are tried on, and their minimum length.
MAX_DOUBLY_MISSPELT, MIN_DOUBLY_MISSPELT_LENGTH = 1_000, 8
#: The share of slips that lose the space between two words, and the maximum length of the shorter.
LOST_SPACE, MAX_CLINGING_LENGTH = 0.1, 4
_WORDS_AT_ONCE = 4096


@dataclass(frozen=True)
class Slips:
    """Log-probabilities, for each unknown word.

    Attributes:
        as_slip: Among slips.
        as_wrong_case: Among the known words with capitals, written without.
        as_wrong_accent: Among words with an accent that is lost or wrong.
        edits: The sum over its known neighbours, of the slip from each.
    """

    as_slip: Floats
    as_wrong_case: Floats
    as_wrong_accent: Floats
    edits: Floats


def weigh_slips(
    words: list[str],
    counts: Mapping[str, float],
    as_word: Floats,
    known: kernel.Automaton,
    stems: Sequence[str],
    may_be_lower: Sequence[bool],
) -> Slips:
    """Of unknown words in code point order. `counts` has all the corpus's words.

    `as_word` ranks the unknown words. One can be a slip only for another that ranks higher. One
    that `may_be_lower` can be a slip for a word in small letters too.
    """
    others, tokens = building.prefix_tree(words).to_automaton(), sum(counts.values())
    of_a_form = 1 / max(min(known.words, MAX_COMMON_FORMS * len(stems)), 1)
    rank = {word: (counts[word], log) for word, log in zip(words, as_word.tolist(), strict=True)}
    shares = {word: count / tokens for word, count in counts.items() if word not in rank}
    long = (word for word in shares if len(word) >= MIN_DOUBLY_MISSPELT_LENGTH)
    common = nlargest(MAX_DOUBLY_MISSPELT, long, key=shares.__getitem__)

    def share_of(word: str) -> float:
        """A rare word that has lost its space may be nowhere else in the corpus."""
        if word in counts:
            return counts[word] / tokens
        return min(of_a_form, 1 / tokens) * known.accepts(word)

    with_accents = _by_bare_letter(chain(even_sample(stems, LETTER_SAMPLE), counts))
    choices_of = cache(lambda letter: with_accents.get(_bare(letter)) or letter)
    as_slip, as_wrong_accent, edits = [], [], []
    doubly = _within_two_edits(words, common, shares)
    for word, is_open, near in zip(words, may_be_lower, doubly, strict=True):
        from_known = _slips(word, known)
        if is_open and has_capital(word):
            from_known |= _slips(word.lower(), known)
        from_unknown = {one: p for one, p in _slips(word, others).items() if rank[one] > rank[word]}
        in_corpus = sum(counts.get(one, 0) * p for one, p in (from_known | from_unknown).items())
        in_corpus = in_corpus / tokens + _run_together(word, share_of)
        if len(word) >= MIN_DOUBLY_MISSPELT_LENGTH and not from_known:
            in_corpus += DOUBLE_SLIP * near
        bare = _bare(word)
        # Any number of accents may be lost, or on the wrong letters.
        choices = list(map(choices_of, word))
        from_known = dict.fromkeys(kernel.words_spelled_from(known, choices), 0.0) | from_known
        accented = [
            one
            for one in from_known | from_unknown
            if _bare(one) == bare and one.lower() != word.lower()
        ]
        of_accented = sum(
            CORPUS_SLIP_SHARE * counts.get(one, 0) / tokens
            + (1 - CORPUS_SLIP_SHARE) * of_a_form * (one in from_known)
            for one in accented
        )
        as_wrong_accent.append(of_accented / ACCENTED_SHARE)
        edits.append(sum(from_known.values()) + len(from_known.keys() & accented))
        as_slip.append(
            CORPUS_SLIP_SHARE * in_corpus + (1 - CORPUS_SLIP_SHARE) * of_a_form * edits[-1]
        )
    names = max(sum(map(has_capital, stems)), MIN_NAMES)
    as_wrong_case = [any(map(known.accepts, _with_capitals(one))) / names for one in words]
    with numpy.errstate(divide="ignore"):
        return Slips(*map(numpy.log, (as_slip, as_wrong_case, as_wrong_accent, edits)))


def _within_two_edits(
    words: list[str], common: list[str], shares: Mapping[str, float]
) -> Iterator[float]:
    """For each word, the sum of the shares of the common words that are so near."""
    of_common = numpy.array([shares[word] for word in common])
    for start in range(0, len(words), _WORDS_AT_ONCE):
        some = words[start : start + _WORDS_AT_ONCE]
        distances = process.cdist(
            some, common, scorer=OSA.distance, score_cutoff=2, dtype=numpy.int8
        )
        near, of = (distances <= 2).nonzero()
        yield from numpy.bincount(near, of_common[of], len(some)).tolist()


def _run_together(written: str, share_of: Callable[[str], float]) -> float:
    """The probability that it is two words, of which one is short."""
    cuts = range(1, len(written))
    short = (cut for cut in cuts if min(cut, len(written) - cut) <= MAX_CLINGING_LENGTH)
    firsts = ((cut, share) for cut in short if (share := share_of(written[:cut])))
    return LOST_SPACE * sum(share * share_of(written[cut:]) for cut, share in firsts)


def _slips(written: str, words: kernel.Automaton) -> dict[str, float]:
    """Each word that one slip turns into the written one, with the probability of that."""
    found: dict[str, float] = {}
    for meant in kernel.neighbours_of(words, written):
        found[meant] = found.get(meant, 0) + _of_edit(meant, written)
    return found


def _with_capitals(word: str) -> set[str]:
    """The word may be held backwards."""
    return {word.upper(), word.capitalize(), word[::-1].capitalize()[::-1]}


def _of_edit(meant: str, written: str) -> float:
    places = max(len(meant), 1)
    if len(written) < len(meant):
        return OMISSION / places
    if len(written) == len(meant):
        if sorted(written) == sorted(meant):
            return TRANSPOSITION / places
        return SUBSTITUTION / (places * ALPHABET_SIZE)
    is_doubled = any(meant[: at + 1] + meant[at:] == written for at in range(len(meant)))
    # Either of the two letters may be the one too many, so a doubling is found twice.
    return DOUBLING / (2 * places) if is_doubled else INSERTION / (places * ALPHABET_SIZE)


def _by_bare_letter(words: Iterable[str]) -> dict[str, str]:
    """The letters of these words, in both cases, by what they are without their accents."""
    letters = set("".join(words))
    found: defaultdict[str, str] = defaultdict(str)
    for letter in sorted(letters | {one for one in map(str.lower, letters) if len(one) == 1}):
        found[_bare(letter)] += letter
    return found


def _bare(word: str) -> str:
    """In small letters, and without accents."""
    return without_accents(word.lower())
