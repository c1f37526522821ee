"""Examples of pronunciation as strings of graphones, and the n-gram models of those.

Each phone and each graphone is coded as one character, so that sequences of them are strings.
"""

import math
import unicodedata
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate, pairwise
from statistics import fmean
from typing import NamedTuple

from analogy_fst.learning.index import Example, TrainingSet, TripleIndex
from analogy_fst.learning.pronounce.habits import Habits
from analogy_fst.learning.settings import Settings
from analogy_fst.morphology.alphabet import Alphabet
from analogy_fst.stats.alignment import align_letters
from analogy_fst.stats.ngrams import SparseNGrams
from analogy_fst.stats.transducer import Lesson, Transducer, TransducerSettings


@dataclass(frozen=True, kw_only=True)
class PronounceSettings(Settings, TransducerSettings):
    """A graphone is a letter with the phones that it stands for, which may be none."""

    revision: int = 3

    #: A graphone may have one phone more than the phones per letter of this percentile of words.
    phones_percentile: int = 99
    #: No graphone has more phones than this.
    max_phones: int = 6
    #: The rounds of expectation-maximisation that align letters with phones.
    alignment_rounds: int = 6

    #: The order of the n-gram models of graphones.
    graphone_order: int = 7
    #: From this many examples on, the order is `large_graphone_order`.
    large_from: int = 30_000
    #: The order for many examples, which keeps the acceptor smaller.
    large_graphone_order: int = 6
    #: How many of the cheapest strings of graphones are decoded.
    paths: int = 16
    #: A path that costs this much more than the cheapest is pruned.
    beam: float = 9.0

    #: Number of letters that a transducer sees behind its place.
    behind: int = 4
    #: Number of letters that it sees from its place on.
    ahead: int = 5
    #: A lesson lacks a letter less often than a lemma's, as spelling depends on wider contexts.
    feature_dropout: float = 0.03
    #: Each of the two transducers has fewer lessons than the one of inflection.
    lessons: int = 400

    #: The order of the model of the phones alone.
    phone_order: int = 4
    #: The order of the model of the stress, tone and length marks alone.
    prosody_order: int = 5
    #: Features that are the cost of a pronunciation are divided by this.
    cost_scale: float = 3


#: Stands before and after a word's graphones, where a stretch of them is looked up.
BOUNDARY = "\n"

_FIRST_PHONE = 0xF0000  # For private use, so that no letter is taken for a phone.
_FIRST_GRAPHONE = 0x10000
_DIRECTIONS = (1, -1)  # As steps of a slice.
# Combining marks, modifier letters, digits and modifier symbols.
_PROSODIC_CATEGORIES = ("Mn", "Lm", "Nd", "Sk")


class Graphone(NamedTuple):
    """A letter, and the coded phones that it stands for."""

    letter: str
    phones: str


def letters_of(word: str) -> str:
    """Decomposed, so that accents and jamo are letters of their own."""
    return unicodedata.normalize("NFD", word)


def prosody_of(phones: str) -> str:
    """The stress, tone and length marks alone, whose pattern spans a whole word."""
    symbols = letters_of(phones)
    return "".join(mark for mark in symbols if unicodedata.category(mark) in _PROSODIC_CATEGORIES)


class PronounceIndex(TripleIndex[PronounceSettings]):
    """A joint-sequence model of the examples, and models of their phones alone.

    Attributes:
        inventory: The phones, in code point order.
        graphones: The graphone that each code stands for.
        labels_of: The codes of each letter's graphones, as the acceptor's labels.
        aligned: The examples that have an alignment, as graphones.
        forward: An n-gram model of the words' graphones.
        backward: The same from right to left.
        acceptor: The forward model as a weighted acceptor.
        phones: An n-gram model of the coded phones.
        prosody: An n-gram model of what `prosody_of` gives.
    """

    def __init__(self, training: TrainingSet, settings: PronounceSettings) -> None:
        from analogy_fst.machines.ngram_acceptor import ngram_acceptor

        super().__init__(training, settings)
        self.inventory = sorted(
            {
                phone
                for _, phones in training.whole or self.examples
                for phone in self.symbols_of(phones)
            }
        )
        self._code_of = {
            phone: chr(code) for code, phone in enumerate(self.inventory, _FIRST_PHONE)
        }
        self._phone_of = {code: phone for phone, code in self._code_of.items()}
        pairs = [(letters_of(word), self.encode(phones)) for word, phones in self.examples]

        aligned, self.graphones = _as_graphones(pairs, settings)
        self.labels_of: defaultdict[str, list[int]] = defaultdict(list)
        for code, graphone in self.graphones.items():
            self.labels_of[graphone.letter].append(ord(code))
        self._text = BOUNDARY.join(["", *aligned, ""])
        self._starts = list(accumulate((len(word) + 1 for word in aligned), initial=1))

        is_large = len(self.examples) >= settings.large_from
        order = settings.large_graphone_order if is_large else settings.graphone_order
        words = self.aligned = [word for word in aligned if word] or [""]
        self.forward = SparseNGrams(words, order)
        self.backward = SparseNGrams([word[::-1] for word in words], order)
        self.acceptor = ngram_acceptor(self.forward)
        self._transducers = self._trained_transducers(training, words)
        self.learned = b"".join(transducer.weights for transducer in self._transducers)
        self.phones = SparseNGrams([phones for _, phones in pairs], settings.phone_order)
        patterns = [prosody_of(phones) for _, phones in self.examples]
        self.prosody = SparseNGrams(patterns, settings.prosody_order)

    def symbols_of(self, output: str) -> Sequence[str]:
        """Its phones."""
        return output.split(" ")

    def output_of(self, symbols: Sequence[str]) -> str:
        """The inverse of `symbols_of`."""
        return " ".join(symbols)

    def is_well_formed(self, output: str) -> bool:
        """Whether it may be a candidate. Any phones may follow one another."""
        return True

    @cached_property
    def habits(self) -> Habits:
        """How the examples are written."""
        return Habits([word for word, _ in self.examples])

    def _trained_transducers(self, training: TrainingSet, words: list[str]) -> list[Transducer]:
        """One for each direction. They rewrite letters as coded phones."""
        whole = training.whole or self.examples
        letters = sorted({letter for word, _ in whole for letter in letters_of(word)})
        every_symbol = Lesson([("".join(letters), "".join(self._phone_of))], ())
        vowels = Alphabet([self.encode(phones) for _, phones in whole]).vowels
        learned = training.learned or b""
        halves = learned[: len(learned) // 2], learned[len(learned) // 2 :]
        transducers = []
        for direction, weights in zip(_DIRECTIONS, halves, strict=True):
            lessons = [Lesson(self._factors(word, direction), ()) for word in words]
            transducers.append(Transducer([every_symbol], vowels, self.settings))
            transducers[-1].train(lessons, weights, are_final=training.is_final)
        return transducers

    def _factors(self, graphones: str, direction: int) -> list[tuple[str, str]]:
        in_order = map(self.graphones.__getitem__, graphones[::direction])
        return [(letter, phones[::direction]) for letter, phones in in_order]

    def rewriting_cost(self, graphones: str) -> float:
        """The mean of the two transducers' costs."""
        both = zip(self._transducers, _DIRECTIONS, strict=True)
        return fmean(one.cost(self._factors(graphones, direction), ()) for one, direction in both)

    def by_transducer(self, word: str, phones: str) -> float:
        """Their probability by the forward transducer, if they are among its best; or else 0."""
        coded, best = self.encode(phones), self._transducers[0].best(letters_of(word), ())
        return sum(math.exp(-cost) for written, cost in best if written == coded)

    def encode(self, phones: str) -> str:
        """An output of known phones, with one character for each."""
        return "".join([self._code_of[phone] for phone in self.symbols_of(phones)])

    def decode(self, coded: str) -> str:
        """The inverse of `encode`."""
        return self.output_of([self._phone_of[code] for code in coded])

    def has_stretch(self, graphones: str) -> bool:
        """Whether an example has these graphones in a row. BOUNDARY matches an edge of a word."""
        return graphones in self._text

    def example_with(self, graphones: str) -> Example:
        """The first example that has this stretch."""
        position = self._text.find(graphones)
        if graphones.startswith(BOUNDARY):
            position += 1
        return self.examples[bisect_right(self._starts, position) - 1]


def _as_graphones(
    pairs: list[tuple[str, str]], settings: PronounceSettings
) -> tuple[list[str], dict[str, Graphone]]:
    """Each pair as coded graphones, or empty if it has no alignment; and what the codes mean."""
    ratios = sorted(len(phones) / max(len(letters), 1) for letters, phones in pairs)
    high_ratio = ratios[len(ratios) * settings.phones_percentile // 100]
    max_phones = min(math.ceil(high_ratio) + 1, settings.max_phones)
    alignments = align_letters(pairs, max_phones=max_phones, rounds=settings.alignment_rounds)
    code_of: dict[tuple[str, str], str] = {}
    aligned = []
    for (letters, phones), lengths in zip(pairs, alignments, strict=True):
        cuts = accumulate(lengths, initial=0)
        pieces = [phones[start:end] for start, end in pairwise(cuts)]
        codes = []
        for graphone in zip(letters, pieces, strict=False):
            if graphone not in code_of:
                code_of[graphone] = chr(_FIRST_GRAPHONE + len(code_of))
            codes.append(code_of[graphone])
        aligned.append("".join(codes))
    return aligned, {code: Graphone(*graphone) for graphone, code in code_of.items()}
