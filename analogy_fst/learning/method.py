"""A task's method: an index of the examples, proposers of candidates, and features of those.

A proposer or a describer is a function of the index, the input and the ballot, which declares the
names that it uses. To add a family of candidates or a feature, write one such function and list it
in its module's `PROPOSERS` or `DESCRIBERS`. Its weights start from 0 until the task's shared
network is fitted again, and saved models are refitted when they are next opened.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, Generic, NamedTuple, TypeVar

from analogy_fst.learning.ballot import Analogy, Ballot, Key, vote_features
from analogy_fst.learning.index import Index, TrainingSet
from analogy_fst.learning.ranking import UNCORRECTED
from analogy_fst.learning.retrieval import key_of
from analogy_fst.learning.settings import Settings
from analogy_fst.stats.loglinear import Columns, FeatureColumns

#: The family of the outputs that the examples give for the input itself. It is never fitted.
KNOWN = "known"
#: Features that all the candidates of an input have alike: how many there are of these.
EXAMPLES, CANDIDATES = "examples", "candidates"

TaskIndex = TypeVar("TaskIndex", bound=Index[Settings])
Given = TypeVar("Given")

Propose = Callable[[TaskIndex, Given, Ballot[Key]], None]
Describe = Callable[[TaskIndex, Given, Ballot[Key]], Columns]


@dataclass(frozen=True)
class Proposer(Generic[TaskIndex, Given, Key]):
    """Casts votes in these families. It sees the votes of the proposers before it."""

    families: tuple[str, ...]
    propose: Propose[TaskIndex, Given, Key]


@dataclass(frozen=True)
class Describer(Generic[TaskIndex, Given, Key]):
    """Gives these features of the ballot's candidates."""

    features: tuple[str, ...]
    describe: Describe[TaskIndex, Given, Key]


def proposes(
    *families: str,
) -> Callable[[Propose[TaskIndex, Given, Key]], Proposer[TaskIndex, Given, Key]]:
    """Makes a function a `Proposer`."""
    return lambda propose: Proposer(families, propose)


def describes(
    *features: str,
) -> Callable[[Describe[TaskIndex, Given, Key]], Describer[TaskIndex, Given, Key]]:
    """Makes a function a `Describer`."""
    return lambda describe: Describer(features, describe)


class Candidates(NamedTuple):
    """The votes for one input, and all the features of each candidate."""

    ballot: Ballot[Any]
    features: FeatureColumns


def _voted_analogies(
    index: Index[Settings], given: object, ballot: Ballot[Key], candidate: Key
) -> tuple[Analogy, ...]:
    return ballot.analogies(candidate)


@dataclass(frozen=True, kw_only=True)
class Method(Generic[TaskIndex, Given, Key]):
    """The parts of a task, put together.

    Attributes:
        index: Builds the index from the examples and the task's settings.
        proposers: They run in this order, which breaks ties between candidates.
        describers: They add to the features that sum up the votes.
        explain: The analogies to show for a candidate; by default, those of its votes.
        writes: The share of the unlisted outputs that a generative model gives to one of them.
        at_a_glance: The probability of an output by a quick part of the model alone.
        relatives: The outputs of the inputs that are related to one.
        evident: The analogy of an output that needs no votes to be the best, if there is one.
        kind_of: An input's kind. Whole kinds are held out, to learn how to answer for new ones.
    """

    index: Callable[[TrainingSet, Any], TaskIndex]
    proposers: Sequence[Proposer[TaskIndex, Given, Key]]
    describers: Sequence[Describer[TaskIndex, Given, Key]] = ()
    explain: Callable[[TaskIndex, Given, Ballot[Key], Key], tuple[Analogy, ...]] = _voted_analogies
    writes: Callable[[TaskIndex, Given, Ballot[Key], Key], float] | None = None
    at_a_glance: Callable[[TaskIndex, Given, Key], float] | None = None
    relatives: Callable[[TaskIndex, Given], Iterable[Key]] | None = None
    evident: Callable[[TaskIndex, Given], Analogy | None] | None = None
    kind_of: Callable[[Given], Hashable] | None = None

    @property
    def feature_names(self) -> list[str]:
        """Every feature whose weight can be fitted, in alphabetical order."""
        names = {name for describer in self.describers for name in describer.features}
        names |= {*UNCORRECTED, EXAMPLES, CANDIDATES}
        for proposer in self.proposers:
            for family in proposer.families:
                names.update(vote_features(family))
        return sorted(names)

    def candidates(self, index: TaskIndex, given: Given) -> Candidates:
        """Propose outputs for an input in its canonical form, and describe them."""
        ballot: Ballot[Any] = Ballot(index.settings)
        for proposer in self.proposers:
            proposer.propose(index, given, ballot)
        for output in index.outputs_of.get(key_of(given), ()):
            analogy = Analogy(output, output, output, output, note="a known example")
            ballot.vote(KNOWN, key_of(output), index.settings.max_closeness, analogy)
        scale = index.settings.log_scale
        columns, size = ballot.features(), len(ballot.votes)
        examples = min(len(index.examples), index.settings.many_examples)
        columns[EXAMPLES] = math.log1p(examples) / scale
        columns[CANDIDATES] = math.log1p(size) / scale
        for describer in self.describers if size else ():
            columns.update(describer.describe(index, given, ballot))
        return Candidates(ballot, FeatureColumns(size, columns))
