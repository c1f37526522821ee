"""Examples of pronunciation as strings of graphones, and the n-gram models of those.

Each phone and each graphone is coded as one character, so that sequences of them are strings.
"""

import math
import unicodedata
from bisect import bisect_right
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import accumulate, groupby
from typing import NamedTuple

from analogy_fst.learning.index import Example, TrainingSet, TripleIndex
from analogy_fst.learning.model_file import TRANSDUCER
from analogy_fst.learning.pronounce.habits import Habits
from analogy_fst.learning.settings import Settings
from analogy_fst.morphology.alphabet import Alphabet
from analogy_fst.stats.alignment import align_letters
from analogy_fst.stats.ngrams import SparseNGrams
from analogy_fst.stats.transducer import (
    Course,
    Factors,
    Lesson,
    Transducer,
    TransducerSettings,
    train,
)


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
        labels_of: The codes of each letter's graphones, as labels.
        forward: An n-gram model of the words' graphones.
        backward: The same from right to left.
        phones: An n-gram model of the coded phones.
        prosody: An n-gram model of what `marks_of` gives.
    """

    def __init__(self, training: TrainingSet, settings: PronounceSettings) -> None:
        super().__init__(training, settings)
        whole = training.whole or self.examples
        self.inventory: list[str] = self.kept_json(
            "phones", lambda: sorted({one for _, own in whole for one in self.symbols_of(own)})
        )
        self._code_of = {
            phone: chr(code) for code, phone in enumerate(self.inventory, _FIRST_PHONE)
        }
        self._phone_of = {code: phone for phone, code in self._code_of.items()}
        self._marks = {ord(code): prosody_of(phone) for code, phone in self._phone_of.items()}
        coded = cache(lambda: [self.encode(phones) for _, phones in self.examples])
        alignment = cache(
            lambda: _as_graphones(
                [letters_of(word) for word, _ in self.examples], coded(), settings, training.threads
            )
        )
        in_order = self.kept_json("graphones", lambda: alignment().graphones)
        self.graphones = {
            chr(code): Graphone(*one) for code, one in enumerate(in_order, _FIRST_GRAPHONE)
        }
        self._sounds = {ord(code): one.phones for code, one in self.graphones.items()}
        self._factors = [
            {code: (letter, phones[::step]) for code, (letter, phones) in self.graphones.items()}
            for step in _DIRECTIONS
        ]
        self.labels_of: dict[str, range] = {}
        for letter, codes in groupby(self.graphones, lambda code: self.graphones[code].letter):
            labels = list(map(ord, codes))
            self.labels_of[letter] = range(labels[0], labels[-1] + 1)
        self.kept("aligned", lambda: BOUNDARY.join(["", *alignment().words, ""]).encode())

        model = partial(SparseNGrams.kept, self.kept)
        is_large = len(self.examples) >= settings.large_from
        order = settings.large_graphone_order if is_large else settings.graphone_order
        self.forward = model("forward", lambda: self.aligned, order)
        self.backward = model("backward", lambda: (word[::-1] for word in self.aligned), order)
        self.phones = model("sounds", coded, settings.phone_order)
        self.prosody = model("marks", lambda: map(self.marks_of, coded()), settings.prosody_order)
        self._transducers = self._trained_transducers(training)

    @cached_property
    def _text(self) -> str:
        """The examples' graphones, with BOUNDARY around each word's."""
        return str(self.learned["aligned"], "utf-8", "replace")

    @cached_property
    def _starts(self) -> list[int]:
        return list(accumulate(len(word) + 1 for word in self._text.split(BOUNDARY)))

    @cached_property
    def aligned(self) -> list[str]:
        """The examples that have an alignment, as graphones."""
        return list(filter(None, self._text.split(BOUNDARY))) or [""]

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

    def _trained_transducers(self, training: TrainingSet) -> list[Transducer]:
        """One for each direction. They rewrite letters as coded phones."""
        whole = training.whole or self.examples

        def whole_course() -> Course:
            letters = sorted({letter for word, _ in whole for letter in letters_of(word)})
            every_symbol = Lesson([("".join(letters), "".join(self._phone_of))], ())
            vowels = Alphabet([self.encode(phones) for _, phones in whole]).vowels
            return Course.of([every_symbol], vowels)

        def lessons(side: int) -> Iterator[Lesson]:
            for word in self.aligned:
                yield Lesson(self._factors_of(word, side), ())

        course = Course(*self.kept_json("course", whole_course))
        transducers = [Transducer(course, self.settings) for _ in _DIRECTIONS]
        self.learned[TRANSDUCER] = train(
            [(one, lessons(side)) for side, one in enumerate(transducers)],
            training.learned.get(TRANSDUCER, b""),
            are_final=training.is_final,
            threads=training.threads,
        )
        return transducers

    def _factors_of(self, graphones: str, side: int) -> Factors:
        return list(map(self._factors[side].__getitem__, graphones[:: _DIRECTIONS[side]]))

    def rewriting_costs(self, paths: Collection[str]) -> list[float]:
        """For each string of graphones of one word, the mean of the two transducers' costs."""
        forward, backward = (
            one.costs([self._factors_of(path, side) for path in paths], ())
            for side, one in enumerate(self._transducers)
        )
        return [(ahead + behind) / 2 for ahead, behind in zip(forward, backward, strict=True)]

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

    def sounds_of(self, graphones: str) -> str:
        """Their coded phones."""
        return graphones.translate(self._sounds)

    def marks_of(self, coded: str) -> str:
        """The `prosody_of` coded phones."""
        return coded.translate(self._marks)

    def has_stretch(self, graphones: str) -> bool:
        """Whether an example has these graphones in a row. BOUNDARY matches an edge of a word."""
        return graphones in self._text

    def example_with(self, graphones: str) -> Example:
        """The first example that has this stretch."""
        position = self._text.find(graphones)
        if graphones.startswith(BOUNDARY):
            position += 1
        return self.examples[bisect_right(self._starts, position) - 1]


class _Alignment(NamedTuple):
    """Each word as codes, or empty if it has no alignment; and what the codes stand for."""

    words: list[str]
    graphones: list[tuple[str, str]]


def _as_graphones(
    words: list[str], coded: list[str], settings: PronounceSettings, threads: int
) -> _Alignment:
    """A letter's graphones have consecutive codes."""
    pairs = list(zip(words, coded, strict=True))
    ratios = sorted(len(phones) / max(len(letters), 1) for letters, phones in pairs)
    high_ratio = ratios[len(ratios) * settings.phones_percentile // 100]
    max_phones = min(math.ceil(high_ratio) + 1, settings.max_phones)
    alignments = align_letters(
        pairs, max_phones=max_phones, rounds=settings.alignment_rounds, threads=threads
    )
    code_of: dict[tuple[str, str], str] = {}
    aligned = []
    for (letters, phones), lengths in zip(pairs, alignments, strict=True):
        codes, start = [], 0
        for letter, length in zip(letters, lengths, strict=False):
            if (graphone := (letter, phones[start : start + length])) not in code_of:
                code_of[graphone] = chr(_FIRST_GRAPHONE + len(code_of))
            codes.append(code_of[graphone])
            start += length
        aligned.append("".join(codes))
    graphones = sorted(code_of)
    in_order = {ord(code_of[one]): code for code, one in enumerate(graphones, _FIRST_GRAPHONE)}
    return _Alignment([word.translate(in_order) for word in aligned], graphones)
