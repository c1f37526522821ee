"""A lemma's likeliest tables: the candidates, their features, and their ranking."""

import math
from collections.abc import Container, Mapping, Sequence
from functools import cache, lru_cache
from heapq import nlargest
from types import MappingProxyType
from typing import NamedTuple

from analogy_fst.learning import ranking
from analogy_fst.learning.inflect.index import InflectIndex
from analogy_fst.learning.tables.implications import Implications
from analogy_fst.learning.tables.models import Imitation, Models
from analogy_fst.learning.tables.search import ATTESTED_GAIN, BEAM, Draft, Scorer, Search
from analogy_fst.morphology.lexemes import Table
from analogy_fst.stats.loglinear import Features, reweighed
from analogy_fst.stats.network import Network

#: The name of the shared network, and its features.
NETWORK = "tables"
FEATURES = (
    *("cells", "cells, each", "cells, below the best", "worst cell"),
    *("implied", "implied, each", "implied, below the best", "implied by known forms"),
    *("open cells", "has known forms", "lemmas"),
    *("is a class", "members", "shared ending", "votes", "agreement", "has whole models"),
)
#: Number of the classes' tables that are candidates: those whose forms score best, and those with
#: the most votes.
BEST_CLASSES, NEAREST_CLASSES = 8, 3
#: The share of the votes that a table is taken to have where it has none.
_NO_VOTES = 0.01
#: More lemmas than this are as good as this many, as far as a feature can tell.
MANY = 3_000
_CACHED_CELL_SETS = 32


@cache
def _ranker() -> Network:
    return ranking.shared_network(NETWORK, FEATURES)


class Choice(NamedTuple):
    """A table, the probability that all of it is right, and the imitation that is most like it.

    `replaced` has the predicted forms of the cells that have a language's form in their place.
    """

    table: Table
    score: float
    imitation: Imitation | None
    replaced: Mapping[str, str] = MappingProxyType({})


class Shortlist(NamedTuple):
    """The candidates for one lemma."""

    search: Search
    drafts: list[Draft]
    features: list[Features]
    nearest: list[Imitation | None]


class Chooser:
    """What it learns of a set of cells is kept for the next lemma."""

    def __init__(self, index: InflectIndex, scorer: Scorer) -> None:
        self._index, self._scorer = index, scorer
        self._studied = lru_cache(_CACHED_CELL_SETS)(self._study)

    def _study(self, cells: frozenset[str]) -> tuple[Implications, Models]:
        return Implications(self._index, sorted(cells)), Models(self._index, cells)

    def shortlist(
        self, lemma: str, cells: Sequence[str], known: Table, words: Container[str], n: int
    ) -> Shortlist:
        """Enough candidates for the `n` best. The `known` forms are in some of the cells."""
        implications, models = self._studied(frozenset(cells))
        search = Search(self._index, implications, self._scorer, lemma, known, words)
        imitations = [one for one in models.imitations(lemma) if one.model != lemma]
        drafts = search.drafts({}, max(BEAM, n))
        whole = [one for one in imitations if len(one.table) >= models.whole_size]
        if search.open_steps:
            best = nlargest(max(BEST_CLASSES, n), whole, key=lambda one: search.roughly(one.table))
            nearest = nlargest(NEAREST_CLASSES, whole, key=lambda one: one.votes)
            drafts += [search.drafts(one.table, 1)[0] for one in (*best, *nearest)]
        drafts = list({tuple(draft.table.values()): draft for draft in drafts}.values())
        described = [_by_models(draft.table, imitations, whole) for draft in drafts]
        shared = {
            "has known forms": bool(known),
            "lemmas": math.log1p(min(len(models.tables), MANY)),
        }
        features = [
            _by_cells(draft, drafts, search.open_steps) | more | shared
            for draft, (more, _) in zip(drafts, described, strict=True)
        ]
        return Shortlist(search, drafts, features, [one for _, one in described])


def ranked(shortlist: Shortlist) -> list[Choice]:
    """Best first. The scores leave room for none being right."""
    _, drafts, features, nearest = shortlist
    if not shortlist.search.open_steps:
        return [Choice(drafts[0].table, 1.0, nearest[0])]
    # Listed forms move probability between the tables, and take none from the unlisted rest.
    scores = _ranker().probabilities(features)
    most = max(draft.attested for draft in drafts)
    gains = (math.exp(ATTESTED_GAIN * (draft.attested - most)) for draft in drafts)
    choices = map(Choice, (one.table for one in drafts), reweighed(scores, gains), nearest)
    return sorted(choices, key=lambda choice: -choice.score)


def _by_cells(draft: Draft, drafts: list[Draft], open_steps: int) -> Features:
    own, implied, size = max(-draft.own, 0), max(-draft.implied, 0), max(open_steps, 1)
    return {
        "cells": math.log1p(own),
        "cells, each": math.log1p(own / size),
        "cells, below the best": math.log1p(max(one.own for one in drafts) - draft.own),
        "worst cell": math.log1p(-draft.worst),
        "implied": math.log1p(implied),
        "implied, each": implied / size,
        "implied, below the best": math.log1p(max(one.implied for one in drafts) - draft.implied),
        "implied by known forms": math.log1p(
            max(one.implied_by_known for one in drafts) - draft.implied_by_known
        ),
        "open cells": math.log(size),
    }


def _by_models(
    table: Table, imitations: list[Imitation], whole: list[Imitation]
) -> tuple[Features, Imitation | None]:
    """How far the models bear it out; and the one that does so best."""

    def agreement(one: Imitation) -> float:
        return len(one.table.items() & table.items()) / len(one.table)

    agreeing = [one for one in imitations if one.table.items() <= table.items()]
    nearest = max(
        whole or agreeing or imitations,
        key=lambda one: (agreement(one), len(one.table) * (not whole), one.shared, one.members),
        default=None,
    )
    classes = [one for one in agreeing if one.members]
    votes = sum(one.votes for one in agreeing) / (sum(one.votes for one in imitations) or 1)
    features: Features = {
        "is a class": bool(classes),
        "members": math.log1p(sum(one.members for one in classes)),
        "shared ending": math.log1p(max([one.shared for one in classes], default=0)),
        "votes": math.log(_NO_VOTES + votes),
        "agreement": agreement(nearest) if nearest and whole else 0,
        "has whole models": bool(whole),
    }
    return features, nearest
