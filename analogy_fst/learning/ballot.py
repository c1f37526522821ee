"""Votes for candidate outputs, and the features that sum them up."""

from collections import defaultdict
from collections.abc import Hashable, Iterator
from functools import cache
from typing import Any, Generic, NamedTuple, TypeVar

from analogy_fst import kernel
from analogy_fst.learning.settings import Settings
from analogy_fst.stats.loglinear import Columns

#: A candidate output, in a form that can be hashed.
Key = TypeVar("Key", bound=Hashable)


class Guessed(str):
    """A form that no example has, and that the learner has predicted on the way to an answer."""

    __slots__ = ()


def starred(term: Any) -> Any:
    """The term, with a star before it if it is guessed."""
    return f"*{term}" if isinstance(term, Guessed) else term


class Analogy(NamedTuple):
    """`x : y :: z : t`, which supports the answer t.

    Attributes:
        exact: Whether it is a true proportion between whole terms, of which x, y and z are attested
            or given. If not, it relates parts of them, or forms that were predicted themselves.
        note: What led to it, such as the proportion between the inputs.
    """

    x: Any
    y: Any
    z: Any
    t: Any
    exact: bool = True
    note: str = ""

    @property
    def terms(self) -> tuple[Any, Any, Any, Any]:
        """x, y, z and t."""
        return self.x, self.y, self.z, self.t

    @property
    def guessed(self) -> tuple[str, ...]:
        """Which of "x", "y" and "z" are forms that the learner has predicted itself."""
        terms = zip("xyz", self.terms, strict=False)
        return tuple(place for place, term in terms if isinstance(term, Guessed))


#: An analogy, or a plain tuple of its fields, which is quicker to make.
Reason = tuple[Any, Any, Any, Any, bool, str]
#: How close an example is, usually by the symbols that it shares with the input; its analogy; and
#: the vote's family.
Vote = tuple[float, Reason, str]

_EXACT = Analogy._fields.index("exact")


class VoteFeatures(NamedTuple):
    """The names of the features that sum up one family's votes for a candidate.

    Attributes:
        voted: 1, since the family has voted for it.
        weight: Its part of the family's votes, where closer ones weigh exponentially more.
        share: The square root of its part of the family's votes, all counted alike.
        number: The logarithm of the number of its votes.
        gap: The logarithm of how far its closest vote is behind the family's closest.
        close: The logarithm of the closeness of its closest vote.
    """

    voted: str
    weight: str
    share: str
    number: str
    gap: str
    close: str


@cache
def vote_features(family: str) -> VoteFeatures:
    """The features of a family."""
    return VoteFeatures(
        voted=family,
        weight=f"{family} weight",
        share=f"{family} share",
        number=f"{family} count",
        gap=f"{family} gap",
        close=f"{family} close",
    )


class Ballot(Generic[Key]):
    """The votes for one input. They come in families, one for each way of finding a candidate.

    Attributes:
        votes: Each candidate's votes. Candidates are in the order of their first votes.
        derivations: How a family derived a candidate, if its features or analogies need that.
    """

    def __init__(self, settings: Settings) -> None:
        self.votes: defaultdict[Key, list[Vote]] = defaultdict(list)
        self.derivations: dict[Key, str] = {}
        self._settings = settings

    @property
    def candidates(self) -> list[Key]:
        """Those that have votes so far."""
        return list(self.votes)

    def vote(self, family: str, candidate: Key, closeness: float, analogy: Reason) -> None:
        """Cast one vote."""
        self.votes[candidate].append((closeness, analogy, family))

    def features(self) -> Columns:
        """The `VoteFeatures` of each family that has voted. They are 0 where it has not."""
        settings = self._settings
        most, base, scale = settings.max_closeness, settings.closeness_base, settings.log_scale
        return kernel.tallies(self.votes, vote_features, most, base, scale)

    def cast_for(self, candidate: Key) -> Iterator[tuple[float, Analogy]]:
        """The closeness and the analogy of each of its votes."""
        votes = self.votes.get(candidate, ())
        return ((closeness, Analogy._make(reason)) for closeness, reason, _ in votes)

    def first_analogy(self, candidate: Key) -> Analogy:
        """That of its first exact vote, or else of its first."""
        return Analogy._make(self._first_exact(candidate) or self.votes[candidate][0][1])

    def has_exact_vote(self, candidate: Key) -> bool:
        """Whether a whole proportion supports the candidate."""
        return self._first_exact(candidate) is not None

    def _first_exact(self, candidate: Key) -> Reason | None:
        for _, reason, _ in self.votes[candidate]:
            if reason[_EXACT]:
                return reason
        return None

    def analogies(self, candidate: Key) -> tuple[Analogy, ...]:
        """A candidate's distinct analogies: exact ones first, and then the closest."""
        best_first = sorted(
            self.cast_for(candidate), key=lambda vote: (not vote[1].exact, -vote[0])
        )
        distinct: dict[str, Analogy] = {}
        for _, analogy in best_first:
            distinct.setdefault(repr(analogy.terms), analogy)  # Terms may be unhashable.
        return tuple(distinct.values())
