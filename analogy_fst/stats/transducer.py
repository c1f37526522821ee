"""A word rewritten symbol by symbol, by a small network that is trained on the examples.

It copies, deletes and inserts, as in Makarov and Clematide (2018). Each move depends on the symbols
nearby, the last vowels written and each of the tags. So it can join the affixes of tags that it
has never seen together, and make their vowels agree. See `kernel/transducer/`.
"""

import struct
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from typing import NamedTuple

from analogy_fst import kernel
from analogy_fst.base.stages import stage

#: A word and what it becomes, piece by piece. Equal pieces are copied.
Factors = Sequence[tuple[str, str]]
#: What the kernel is told: who learns, from which lessons, how many times and how fast.
_Schooling = tuple[kernel.Transducer, list[tuple[Factors, list[int]]], int, float]

_BYTES_PER_WEIGHT = 2


@dataclass(frozen=True, kw_only=True)
class _KernelSettings:
    #: The size of the hidden layer, a multiple of 16.
    units: int = 128
    #: Number of the word's symbols that a move sees behind its place.
    behind: int = 1
    #: Number that it sees from its place on.
    ahead: int = 3
    #: Number that it sees at the word's beginning.
    first_symbols: int = 1
    #: Number that it sees at the word's end.
    last_symbols: int = 3
    #: Number of the last symbols written that it sees.
    written_symbols: int = 3
    #: Number of the last vowels written that it sees.
    written_vowels: int = 2
    #: It counts symbols read, symbols left and moves of one kind up to this.
    longest_count: int = 5
    #: The first weights are at most this far from 0.
    spread: float = 0.05
    #: The size of the first step of stochastic gradient descent. It falls to 0 at the last.
    learning_rate: float = 0.02
    #: How often a lesson lacks a symbol, for each step that it is away.
    feature_dropout: float = 0.08
    #: How often it lacks a hidden unit.
    unit_dropout: float = 0.1
    #: How often it lacks its last tag, which stands for the whole bundle.
    tag_dropout: float = 0.5
    #: The seed of all that is random.
    seed: int = 0


@dataclass(frozen=True, kw_only=True)
class TransducerSettings(_KernelSettings):
    """A lesson is one example, shown once."""

    #: The number of lessons is this times the number of examples to a power.
    lessons: int = 500
    #: That power.
    lesson_power: float = 0.6
    #: After training on most of the examples, it goes on with all of them for this share of that.
    further_lessons: float = 0.4
    #: It then starts at this share of the learning rate.
    further_pace: float = 0.5
    #: Maximum number of rewritings that the search keeps.
    rewritings: int = 4
    #: Maximum by which their cost exceeds the best one's.
    rewriting_margin: float = 7


class Lesson(NamedTuple):
    """A rewriting, under some tags."""

    factors: Factors
    tags: Sequence[str]


class Course(NamedTuple):
    """The symbols that a transducer knows, those that it may insert, its vowels and its tags."""

    symbols: str
    insertions: str
    vowels: str
    tags: Sequence[str]

    @classmethod
    def of(cls, lessons: Sequence[Lesson], vowels: Iterable[str]) -> "Course":
        """All that these have."""
        pieces = {pair for lesson in lessons for pair in lesson.factors}
        return cls(
            symbols=_alphabet(old + new for old, new in pieces),
            insertions=_alphabet(new for old, new in pieces if old != new),
            vowels=_alphabet(vowels),
            tags=sorted({tag for lesson in lessons for tag in lesson.tags}),
        )


class Transducer:
    """Its weights fit any transducer that is made for the same course."""

    def __init__(self, course: Course, settings: TransducerSettings) -> None:
        self._settings = settings
        self._numbers = self._taught = {tag: number for number, tag in enumerate(course.tags)}
        names = [field.name for field in fields(_KernelSettings)]
        self._kernel = kernel.Transducer(
            symbols=course.symbols,
            insertions=course.insertions,
            vowels=course.vowels,
            tags=len(course.tags),
            settings=kernel.TransducerSettings(**{name: getattr(settings, name) for name in names}),
        )

    def schooling(self, lessons: Iterable[Lesson], is_continued: bool) -> _Schooling:
        """What the kernel needs to teach it these."""
        settings, lessons = self._settings, list(lessons)
        self._taught = {tag: self._numbers[tag] for lesson in lessons for tag in lesson.tags}
        count, pace = settings.lessons * len(lessons) ** settings.lesson_power, 1.0
        if is_continued:
            count, pace = count * settings.further_lessons, settings.further_pace
        coded = [(factors, self._coded(tags)) for factors, tags in lessons]
        return self._kernel, coded, round(count), pace

    def rounded(self) -> bytes:
        """It goes on with just these weights, so that a saved model answers exactly as it does."""
        learned = self._kernel.weights
        weights = struct.pack(f"<{len(learned)}e", *learned)
        self.adopts(weights)
        return weights

    def adopts(self, weights: bytes | memoryview) -> bool:
        """Takes the weights, unless they were made for another course."""
        try:
            self._kernel.weights = struct.unpack(f"<{len(weights) // _BYTES_PER_WEIGHT}e", weights)
        except (ValueError, struct.error):
            return False
        return True

    def costs(self, rewritings: Sequence[Factors], tags: Sequence[str]) -> list[float]:
        """The negative logarithm of the probability of each. They are all of one word."""
        return self._kernel.costs(rewritings, self._coded(tags))

    def best(self, word: str, tags: Sequence[str]) -> list[tuple[str, float]]:
        """The likeliest rewritings with their costs, cheapest first."""
        width, margin = self._settings.rewritings, self._settings.rewriting_margin
        return self._kernel.best(word, self._coded(tags), width, margin)

    def _coded(self, tags: Sequence[str]) -> list[int]:
        return [self._taught[tag] for tag in tags if tag in self._taught]


def train(
    pupils: Sequence[tuple[Transducer, Iterable[Lesson]]],
    weights: bytes | memoryview,
    *,
    are_final: bool,
    threads: int = 1,
) -> bytes | memoryview:
    """Each learns some of one course: anew, or from any earlier weights, unless those are final.

    Returns the weights of each in turn, as 16-bit floats. Final ones must have learned it all.
    """
    size = len(weights) // len(pupils)
    parts = (weights[at * size : (at + 1) * size] for at in range(len(pupils)))
    is_continued = all(one.adopts(own) for (one, _), own in zip(pupils, parts, strict=True))
    if is_continued and are_final:
        return weights
    with stage("Training the transducer"):
        kernel.teach([one.schooling(lessons, is_continued) for one, lessons in pupils], threads)
    return b"".join(one.rounded() for one, _ in pupils)


def _alphabet(texts: Iterable[str]) -> str:
    return "".join(sorted(set("".join(texts))))
