"""What a lexicon's methods return."""

from dataclasses import dataclass

from analogy_fst import limits
from analogy_fst.words.solution import Factor, factorise


@dataclass(frozen=True, slots=True)
class Derivation:
    """Three words of a lexicon such that `x : y :: z : word`, with that proportion's degree."""

    word: str
    x: str
    y: str
    z: str
    degree: int

    @property
    def terms(self) -> tuple[str, str, str, str]:
        """The proportion (x, y, z, word)."""
        return self.x, self.y, self.z, self.word

    @property
    def factors(self) -> tuple[Factor, ...]:
        """A factorisation of that degree."""
        return factorise(self.terms, limits.MAX_STATES)

    def _repr_html_(self) -> str:
        from analogy_fst.display.html import factor_table

        return factor_table(f"degree {self.degree}", self.factors)


@dataclass(frozen=True, slots=True)
class Proposal(Derivation):
    """A new word with its best derivation, and a score from 0 to 1 for the lexicon's support."""

    score: float
