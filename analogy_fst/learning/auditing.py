"""The rows of a file that its other rows contradict.

The inputs are dealt into folds, and each is predicted from the other folds. A row is suspect as far
as its output is likelier as a mistake than as the right one (see `odds.py`). So `went` passes if
`underwent` is there, and a form that disagrees with its own table does not.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Container, Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import islice
from random import Random
from typing import Any

from rapidfuzz.distance import Prefix

from analogy_fst.base.stages import stage
from analogy_fst.jobs.chunks import Jobs, spread
from analogy_fst.learning.coding import ExampleFile
from analogy_fst.learning.index import Example
from analogy_fst.learning.results import SCORE_DECIMALS, Prediction
from analogy_fst.learning.retrieval import key_of
from analogy_fst.learning.text import TextLearner

#: The share of a lexicon's rows that are taken to be wrong, before any is looked at.
MISTAKE_RATE = 0.01
#: The number of folds. Each is predicted by a model of its own, so a large file has fewer.
FOLDS, FOLDS_OF_MANY, MANY_ROWS = 8, 4, 30_000
#: In such a file, a row passes at once if a quick part of the model gives it this probability.
MIN_AT_A_GLANCE = 0.1
#: A row with a lower score than this is listed only for a symbol or a tag that no other has.
MIN_SCORE = 0.01
#: A symbol or a tag that occurs once is named if the file has at least so many rows for each kind.
MIN_ROWS_PER_SYMBOL = 10
#: What such a row gains in log-odds.
RARITY_GAIN = 2.0
_CONTRADICTION = "line {} gives the same input another answer"
_TWIN = "line {} gives the same answer for {}"
_TINY = 1e-300


@dataclass(frozen=True)
class Suspect:
    """A row that may be wrong.

    Attributes:
        line: Its line in the file, counted from 1; or its place among the examples, from 1.
        input, output: As the row has them.
        score: The probability that it is wrong, if one row in a hundred is.
        expected: The best other output, with the proportions that give it; None if there is none.
        remarks: What else is odd about it, in words.
    """

    line: int
    input: Any
    output: Any
    score: float
    expected: Prediction | None
    remarks: tuple[str, ...] = ()
    log_odds: float = field(default=0, repr=False, compare=False)


def suspects(learner: TextLearner, file: ExampleFile, jobs: Jobs) -> list[Suspect]:
    """Most suspect first. The learner's weights are fitted to the file."""
    with stage("Training"):
        learner.fit_weights([file])
    rows = [learner.canonical(example) for example in file.examples]
    lines = file.lines or range(1, len(rows) + 1)
    places, alike = (_places_of(row[side] for row in rows) for side in (0, 1))
    rarities, is_large = _rarities(learner, rows), len(rows) >= MANY_ROWS
    dealt = _dealt(list(places), FOLDS_OF_MANY if is_large else FOLDS, learner.settings.seed)
    folds = [[[rows[place] for place in places[key]] for key in keys] for keys in dealt]
    unscreened = {key_of(rows[place][0]) for place in rarities} if is_large else None
    task = partial(_judged, learner, unscreened)
    judged = spread("Predicting each row from the others", task, folds, jobs)
    verdicts = {key: verdict for fold in judged for key, verdict in fold.items()}
    found, seen = [], set()
    for place, (row, written) in enumerate(zip(rows, file.examples, strict=True)):
        if (key := key_of(row)) in verdicts and key not in seen:
            seen.add(key)
            log_odds, expected = verdicts[key]
            log_odds += RARITY_GAIN * (place in rarities)
            score = round(_probability(log_odds), SCORE_DECIMALS)
            if score < MIN_SCORE and place not in rarities:
                continue
            rivals = [lines[at] for at in places[key_of(row[0])] if key_of(rows[at]) != key]
            twins = (at for at in alike[key_of(row[1])] if key_of(rows[at]) != key)
            remarks = (
                *rarities.get(place, ()),
                *map(_CONTRADICTION.format, rivals),
                *(
                    _TWIN.format(lines[at], _as_text(file.examples[at][0]))
                    for at in islice(twins, 1)
                ),
            )
            found.append(Suspect(lines[place], *written, score, expected, remarks, log_odds))
    return sorted(found, key=lambda one: -one.log_odds)


def _places_of(values: Iterable[Any]) -> dict[Hashable, list[int]]:
    places = defaultdict(list)
    for place, value in enumerate(values):
        places[key_of(value)].append(place)
    return places


def _as_text(given: object) -> str:
    return " ".join(given) if isinstance(given, (tuple, list)) else str(given)


def _dealt(keys: list[Hashable], count: int, seed: int) -> list[list[Hashable]]:
    """Folds in which inputs that begin or end alike are apart, and so speak for each other."""
    if len(keys) < 2:
        return []
    texts = list(map(_as_text, keys))
    nearest: list[list[tuple[int, int]]] = [[] for _ in keys]
    for spelled in texts, [text[::-1] for text in texts]:
        in_order = sorted(range(len(keys)), key=spelled.__getitem__)
        for distance in range(1, count // 2 + 1):
            for first, second in zip(in_order, in_order[distance:], strict=False):
                shared = Prefix.similarity(spelled[first], spelled[second])
                nearest[first].append((second, shared))
                nearest[second].append((first, shared))
    folds: list[list[Hashable]] = [[] for _ in range(count)]
    fold_of: dict[int, int] = {}
    for place in Random(seed).sample(range(len(keys)), len(keys)):
        closest = [0] * count
        for other, shared in nearest[place]:
            if other in fold_of:
                closest[fold_of[other]] = max(closest[fold_of[other]], shared)
        fold_of[place] = min(range(count), key=lambda at: (closest[at], len(folds[at])))
        folds[fold_of[place]].append(keys[place])
    return list(filter(None, folds))


def _judged(
    learner: TextLearner, unscreened: Container[Hashable] | None, fold: list[list[Example]]
) -> dict[Hashable, tuple[float, Prediction | None]]:
    """For each row, the log-odds that it is wrong, and what is expected if they are not too low.

    With any `unscreened` inputs, the others are left out if their rows look right at a glance.
    """
    index = learner.index_without({key_of(rows[0][0]) for rows in fold})
    verdicts, glance = {}, learner.method.at_a_glance
    for rows in fold:
        given = rows[0][0]
        is_screened = unscreened is not None and key_of(given) not in unscreened
        if is_screened and glance and all(glance(index, *row) >= MIN_AT_A_GLANCE for row in rows):
            continue
        ballot, scores = learner.scored(given, index)
        own = Counter(key_of(output) for _, output in rows)
        for row in rows:
            beside = learner.field(index, given, ballot, scores, row[1])
            as_right = beside.listed + learner.odds.as_unlisted(beside)
            as_mistake = learner.odds.as_mistake(beside, own[key_of(row[1])])
            log_odds = math.log(MISTAKE_RATE * as_mistake + _TINY) - math.log(as_right + _TINY)
            expected, others = None, [one for one in scores if one != key_of(row[1])]
            if others and _probability(log_odds + RARITY_GAIN) >= MIN_SCORE:
                best = max(others, key=scores.__getitem__)
                expected = learner.prediction(index, given, ballot, best, scores[best])
            verdicts[key_of(row)] = log_odds, expected
    return verdicts


def _probability(log_odds: float) -> float:
    return (1 + math.tanh(log_odds / 2)) / 2


def _rarities(learner: TextLearner, rows: Sequence[Example]) -> dict[int, list[str]]:
    """For the places of some rows, remarks on the symbols and tags that no other row has."""
    pieces = [set(learner.pieces(row)) for row in rows]
    counts = Counter(piece for own in pieces for piece in own)
    kinds = Counter(kind for kind, _ in counts)
    remarks = defaultdict(list)
    for place, own in enumerate(pieces):
        for kind, piece in sorted(one for one in own if counts[one] == 1):
            if len(rows) >= MIN_ROWS_PER_SYMBOL * kinds[kind]:
                remarks[place].append(f"no other row has the {kind} {piece!r}")
    return remarks
