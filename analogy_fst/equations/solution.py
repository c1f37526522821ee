"""What solving and checking return."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Generic, NamedTuple

from analogy_fst.base import limits
from analogy_fst.base.symbols import TermT
from analogy_fst.equations.engines import Answer, lazy_engine
from analogy_fst.equations.query import Query


class Factor(NamedTuple):
    """One column of a factorisation. Either x == y and z == t, or x == z and y == t."""

    x: Any
    y: Any
    z: Any
    t: Any


class Found(NamedTuple):
    """A query with the word that answers it."""

    query: Query
    word: str


class Spelled(NamedTuple):
    """A proportion that a weighted path has spelled out already."""

    terms: tuple[Any, ...]
    factors: tuple[Any, ...]
    cost: float


class Described(NamedTuple):
    """A proportion with its shortest description, in bits and in words."""

    terms: tuple[Any, ...]
    factors: tuple[Factor, ...]
    cost: float
    notes: tuple[str, ...]


#: How an answer was found: by the definition alone, as a word of a list, by examples, or by editing
#: a solution so that x : y's change fits z.
PLAIN, LEXICON, EXAMPLES, EDITS = "plain", "lexicon", "examples", "edits"
#: Or as the shortest program.
PROGRAM = "program"
#: Ends the note that names a better answer than the term that was checked.
IS_LIKELIER = " is likelier"


class Guided(NamedTuple):
    """An answer that a word list or examples have weighed. A formal one has no `factors` here."""

    terms: tuple[Any, ...]
    factors: tuple[Factor, ...] | None
    score: float
    method: str
    notes: Iterable[str]


@dataclass(frozen=True, slots=True)
class Solution(Generic[TermT]):
    """A term that completes a proportion.

    Attributes:
        term: A string, or a tuple of tokens if the terms were given as sequences.
        degree: The fewest factors of any factorisation.
        size: The least size among the factorisations of that degree.

    With `lexicon`, `lang`, `examples` or the method "program" it may be no formal solution, and
    have no degree or size.
    """

    # The kernel fills these four slots itself in batches; there `_given` is plain (x, y, z).
    term: TermT
    degree: int | Any  # Only a caller that gives a lexicon or examples need test for None.
    size: int | Any
    _given: Found | Spelled | Guided | Described | tuple[str, str, str] = field(
        repr=False, compare=False
    )

    @property
    def cost(self) -> float:
        """The degree, plus any weights of languages, grammars and preferences; or infinity.

        With the method "program", it is the length of the shortest description in bits.
        """
        if isinstance(self._given, (Spelled, Described)):
            return self._given.cost
        return math.inf if self.degree is None else self.degree

    @property
    def score(self) -> float | None:
        """With `lexicon`, `lang` or `examples`, the estimated probability that it is right."""
        return self._given.score if isinstance(self._given, Guided) else None

    @property
    def method(self) -> str:
        """How it was found: "plain", "lexicon", "examples", "edits" or "program"."""
        if isinstance(self._given, Described):
            return PROGRAM
        return self._given.method if isinstance(self._given, Guided) else PLAIN

    @property
    def notes(self) -> tuple[str, ...]:
        """With `lexicon`, `lang` or `examples`, the edits that it needs and what speaks for it.

        With the method "program", that program in words.
        """
        return tuple(self._given.notes) if isinstance(self._given, (Guided, Described)) else ()

    @property
    def terms(self) -> tuple[TermT, ...]:
        """The whole proportion (x, y, z, t), normalised, with the unknown filled in."""
        if isinstance(self._given, (Spelled, Guided, Described)):
            return self._given.terms
        if not isinstance(self._given, Found):
            plain: tuple[Any, ...] = (*self._given, self.term)
            return plain
        query, word = self._given
        return tuple(map(query.codec.decode, query.completed(word)))

    @property
    def factors(self) -> tuple[Factor, ...]:
        """A factorisation that has this degree and size. It is worked out when asked for.

        For what is no formal solution, it is an alignment in which some factors need edits; or,
        for a program, the four terms as one factor.
        """
        if isinstance(self._given, Guided):
            return self._given.factors or factorise(self._given.terms, limits.MAX_STATES)
        if isinstance(self._given, (Spelled, Described)):
            return self._given.factors
        if not isinstance(self._given, Found):
            return factorise((*self._given, str(self.term)), limits.MAX_STATES)
        query, word = self._given
        factors = factorise(tuple(query.completed(word)), query.settings.max_states)
        return tuple(Factor(*map(query.codec.decode, factor)) for factor in factors)

    def _repr_html_(self) -> str:
        from analogy_fst.display.html import factor_table

        facts = (
            "no formal solution"
            if self.degree is None
            else f"degree {self.degree}, size {self.size}"
        )
        return factor_table("; ".join([facts, *self.notes]), self.factors)


def factorise(words: tuple[str, ...], max_states: int) -> tuple[Factor, ...]:
    """The best factorisation of four words that form a proportion."""
    x, y, z, t = words
    factors = lazy_engine.best_factors(x, y, z, t, max(max_states, limits.MAX_STATES))
    return tuple(Factor(*pieces) for pieces in factors)


def solution_of(query: Query, answer: Answer) -> Solution[Any]:
    """An engine's answer in the user's terms."""
    word, degree, size = answer
    return Solution(query.codec.decode(word), degree, size, Found(query, word))
