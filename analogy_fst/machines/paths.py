"""The distinct strings of a weighted acceptor, cheapest first, without determinising it."""

import heapq
import math
from collections.abc import Iterator

import pynini

# OpenFst takes weights this close for equal. Its default, 1/1024, would blur our units.
DELTA = 1e-7

_GRID = 2.0**16


def exact(weight: pynini.Weight) -> float:
    """A weight as a multiple of 2⁻¹⁶. pywrapfst hands floats over as rounded decimal text."""
    value = float(weight)
    return round(value * _GRID) / _GRID if math.isfinite(value) else math.inf


def least_weight(fst: pynini.Fst) -> float:
    """The weight of the shortest path; infinite if there is none."""
    path = pynini.shortestpath(fst, delta=DELTA)
    if path.num_states() == 0:
        return math.inf
    return exact(path.paths().weight())


def near_best(fst: pynini.Fst, slack: float) -> pynini.Fst:
    """The part of the machine that lies on paths within `slack` of the shortest."""
    return pynini.prune(fst, delta=DELTA, weight=slack)


def all_strings(fst: pynini.Fst) -> Iterator[tuple[int, ...]]:
    """Each output string of a trim, acyclic machine once, in order of labels."""
    fst = pynini.project(fst, "output").rmepsilon()
    never = pynini.Weight.zero("tropical")
    stack: list[tuple[tuple[int, ...], set[int]]] = (
        [((), {fst.start()})] if fst.num_states() else []
    )
    while stack:
        prefix, states = stack.pop()
        if any(fst.final(state) != never for state in states):
            yield prefix
        longer: dict[int, set[int]] = {}
        for state in states:
            for arc in fst.arcs(state):
                longer.setdefault(arc.olabel, set()).add(arc.nextstate)
        stack += [((*prefix, label), longer[label]) for label in sorted(longer, reverse=True)]


def ranked_strings(fst: pynini.Fst) -> Iterator[tuple[float, tuple[int, ...]]]:
    """Each output string once, with its least weight, by weight and then by labels.

    This is a best-first walk over prefixes, each with the states it leads to. OpenFst gives the
    exact distance from every state to the end, so no prefix is a dead end.
    """
    fst = pynini.project(fst, "output").rmepsilon(delta=DELTA)
    if fst.num_states() == 0:
        return
    distances = pynini.shortestdistance(fst, delta=DELTA, reverse=True)
    seen: dict[int, tuple[float, float, list[tuple[int, float, int]]]] = {}

    def look_up(state: int) -> tuple[float, float, list[tuple[int, float, int]]]:
        if state not in seen:
            arcs = [(arc.olabel, exact(arc.weight), arc.nextstate) for arc in fst.arcs(state)]
            seen[state] = exact(distances[state]), exact(fst.final(state)), arcs
        return seen[state]

    # A whole string is queued with no states.
    heap: list[tuple[float, tuple[int, ...], dict[int, float]]] = [(0.0, (), {fst.start(): 0.0})]
    while heap:
        best, prefix, states = heapq.heappop(heap)
        if not states:
            yield best, prefix
            continue
        whole = math.inf
        longer: dict[int, dict[int, float]] = {}
        for state, so_far in states.items():
            _, final, arcs = look_up(state)
            whole = min(whole, so_far + final)
            for label, cost, target in arcs:
                reached = longer.setdefault(label, {})
                if so_far + cost < reached.get(target, math.inf):
                    reached[target] = so_far + cost
        if whole < math.inf:
            heapq.heappush(heap, (whole, prefix, {}))
        for label, reached in longer.items():
            best = min(cost + look_up(state)[0] for state, cost in reached.items())
            heapq.heappush(heap, (best, (*prefix, label), reached))
