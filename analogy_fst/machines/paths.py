"""The distinct strings of a weighted acceptor, cheapest first, without determinising it."""

import heapq
import math
from collections.abc import Iterator
from itertools import islice

import pynini

from analogy_fst.errors import LimitError
from analogy_fst.machines.basics import chain

# OpenFst takes weights this close for equal. Its default, 1/1024, would blur our units.
DELTA = 1e-7

_GRID = 2.0**16
# Removing ε arcs can square the number of arcs. In larger machines we follow them ourselves.
_SMALL = 3_000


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
    fst = pynini.project(fst, "output")
    if fst.num_states() <= _SMALL:
        fst.rmepsilon(delta=DELTA)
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
        todo = [(so_far, state) for state, so_far in states.items()]
        heapq.heapify(todo)
        while todo:
            so_far, state = heapq.heappop(todo)
            if so_far > states[state]:
                continue
            _, final, arcs = look_up(state)
            whole = min(whole, so_far + final)
            for label, cost, target in arcs:
                reached = longer.setdefault(label, {}) if label else states
                if so_far + cost < reached.get(target, math.inf):
                    reached[target] = so_far + cost
                    if not label:
                        heapq.heappush(todo, (so_far + cost, target))
        if whole < math.inf:
            heapq.heappush(heap, (whole, prefix, {}))
        for label, reached in longer.items():
            best = min(cost + look_up(state)[0] for state, cost in reached.items())
            heapq.heappush(heap, (best, (*prefix, label), reached))


def cheapest_paths(fst: pynini.Fst) -> Iterator[tuple[tuple[int, ...], list[int], float]]:
    """Each output string once, cheapest first, with the input and weight of its best path.

    Ever wider parts of the machine are read, so the first strings cost little more than a prune.
    """
    given: set[tuple[int, ...]] = set()
    for slack in (2.0**-9, 1, 2, 4, 8, math.inf) if fst.num_states() else ():
        part = near_best(fst, slack) if slack < math.inf else fst
        bound = None
        for cost, word in ranked_strings(part):
            bound = cost + slack - 2.0**-10 if bound is None else bound  # Less any rounding.
            if cost > bound:
                break
            if word not in given:
                given.add(word)
                best = pynini.shortestpath(pynini.compose(part, chain(word)), delta=DELTA).paths()
                yield word, [label for label in best.ilabels() if label], exact(best.weight())


def more_strings_than(fst: pynini.Fst, count: int) -> bool:
    """Whether a trim machine writes more than `count` different strings."""
    if fst.num_states() > 10 * _SMALL:
        raise LimitError("the solutions are too many to count; use -n or --max-degree")
    written = pynini.project(fst, "output").rmepsilon()
    if written.properties(pynini.CYCLIC, True) == pynini.CYCLIC:
        return True
    return any(True for _ in islice(all_strings(written), count, None))
