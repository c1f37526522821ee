"""Clustering words by their links, and the analogies that hold each cluster together."""

import numpy
from numpy.typing import NDArray

from analogy_fst import kernel
from analogy_fst.grouping.paradigms.links import Links
from analogy_fst.morphology.lexemes import Lexeme, Proportion


def clustered(size: int, links: Links, min_link: float) -> list[int]:
    """For each word, the first word of its cluster. Clusters join by average link."""
    weights = links.probability * links.stands_for
    return kernel.average_link(size, links.first, links.second, weights, min_link)


def lexemes_of(words: list[str], links: Links, min_link: float) -> list[Lexeme]:
    """Each word in one."""
    groups = clustered(len(words), links, min_link)
    forms: dict[int, list[str]] = {}
    for word, group in zip(words, groups, strict=True):
        forms.setdefault(group, []).append(word)
    analogies: dict[int, list[Proportion]] = {}
    for x, y, z, t in _spanning_analogies(links, numpy.array(groups, numpy.uint32)):
        if (len(words[z]), z) > (len(words[t]), t):
            x, y, z, t = y, x, t, z
        analogies.setdefault(groups[z], []).append((words[x], words[y], words[z], words[t]))
    return [Lexeme(tuple(own), tuple(analogies.get(group, ()))) for group, own in forms.items()]


def _spanning_analogies(links: Links, groups: NDArray[numpy.uint32]) -> list[list[int]]:
    """The strongest links that connect each cluster, each after a like pair of another cluster."""
    inside = links.where(groups[links.first] == groups[links.second])
    if not len(inside.first):
        return []
    group = groups[inside.first]
    best = _strongest_like(inside, numpy.ones(len(group), bool))
    is_elsewhere = group != group[best]
    witness = numpy.where(is_elsewhere, best, _strongest_like(inside, is_elsewhere))
    # Where no other cluster has the alternation, it holds nothing together.
    usable = numpy.flatnonzero(witness >= 0)
    forest = usable[
        kernel.spanning_forest(
            len(groups), inside.first[usable], inside.second[usable], inside.probability[usable]
        )
    ]
    ends = [
        words[rows] for rows in (witness[forest], forest) for words in (inside.first, inside.second)
    ]
    proportions: list[list[int]] = numpy.column_stack(ends).tolist()
    return proportions


def _strongest_like(links: Links, is_eligible: NDArray[numpy.bool_]) -> NDArray[numpy.int32]:
    """For each link, the strongest eligible one with the same alternation, or else -1."""
    strength = numpy.where(is_eligible, links.probability, numpy.float32(-1))
    most = numpy.zeros(int(links.alternation.max()) + 1, numpy.float32)
    numpy.maximum.at(most, links.alternation, strength)
    strongest = numpy.flatnonzero(strength == most[links.alternation]).astype(numpy.int32)
    rows = numpy.full(len(most), -1, numpy.int32)
    numpy.maximum.at(rows, links.alternation[strongest], strongest)
    return rows[links.alternation]
