"""The n-best lists that weights are fitted to, by cross-validation on the examples."""

from collections import defaultdict
from collections.abc import Container, Hashable, Iterator
from contextlib import suppress
from random import Random
from typing import Any, NamedTuple

from analogy_fst.base.stages import reporting, stage
from analogy_fst.learning.index import Example, TrainingSet
from analogy_fst.learning.method import Method
from analogy_fst.learning.model_file import Arrays
from analogy_fst.learning.retrieval import key_of
from analogy_fst.learning.settings import Settings
from analogy_fst.learning.triples import OutOfPairsError
from analogy_fst.stats.loglinear import NBestList


class HeldOut(NamedTuple):
    """The lists, and what the last fold's index has learned, which the whole one goes on from."""

    lists: list[NBestList]
    learned: Arrays


class _Fold(NamedTuple):
    """The keys of the inputs that are predicted, and of all that are held out."""

    predicted: list[Hashable]
    held_out: set[Hashable]


def held_out(method: Method[Any, Any, Any], training: TrainingSet, settings: Settings) -> HeldOut:
    """A list for each predicted input, proposed from an index of the examples outside its fold."""
    by_input: defaultdict[Hashable, list[Example]] = defaultdict(list)
    for example in training.examples:
        by_input[key_of(example[0])].append(example)
    lists = []
    learned: Arrays = {}
    for fold in _folds(by_input, method, settings):
        index = method.index(
            without(training._replace(is_for_fitting=True), fold.held_out), settings
        )
        with stage("Predicting held-out examples") as progress, suppress(OutOfPairsError):
            for key in reporting(fold.predicted, len(fold.predicted), progress):
                given, _ = by_input[key][0]
                right = {key_of(output) for _, output in by_input[key]}
                ballot, features = method.candidates(index, given)
                lists.append(NBestList(features.rows(), [one in right for one in ballot.votes]))
        learned = index.learned
    return HeldOut(lists, learned)


def without(training: TrainingSet, inputs: Container[Hashable]) -> TrainingSet:
    """Less the examples whose inputs have these keys."""
    rest = [example for example in training.examples if key_of(example[0]) not in inputs]
    return training._replace(examples=rest, whole=training.examples)


def _folds(
    by_input: dict[Hashable, list[Example]], method: Method[Any, Any, Any], settings: Settings
) -> Iterator[_Fold]:
    """Until there are enough. A fold has inputs at random, and whole kinds of input besides."""
    keys, random = list(by_input), Random(settings.seed)
    if len(keys) < 2:
        return
    random.shuffle(keys)
    kinds = _kinds(by_input, keys, method, settings)
    predicted = 0
    for number in range(min(settings.folds, len(keys))):
        single = keys[number :: settings.folds][: settings.max_held_out]
        of_kinds = [key for kind in kinds[number :: settings.kind_folds] for key in kind]
        some = random.sample(of_kinds, min(len(of_kinds), len(single) // 2))
        fold = _Fold(list(dict.fromkeys(single + some)), {*single, *of_kinds})
        yield fold
        predicted += len(fold.predicted)
        if predicted > settings.enough_held_out:
            return


def _kinds(
    by_input: dict[Hashable, list[Example]],
    keys: list[Hashable],
    method: Method[Any, Any, Any],
    settings: Settings,
) -> list[list[Hashable]]:
    """The keys of each kind of input, in a random order; none if one kind is too much to spare."""
    if method.kind_of is None:
        return []
    by_kind = defaultdict(list)
    for key in keys:
        by_kind[method.kind_of(by_input[key][0][0])].append(key)
    kinds = [kind for kind in by_kind.values() if len(kind) <= len(keys) / settings.folds]
    Random(settings.seed).shuffle(kinds)
    return kinds
