"""The exact search for proportions between trees (Stroppa and Yvon 2007, §5.2 to §5.3.2).

A state of the factorisation automaton of Algorithm 1 is an antichain: the places where a tree's
variables stand. A factor takes x and y to the same antichain, by a top that they share, and z and
t likewise; or, crossed, the same with y and z exchanged. The variable check pairs the places of the
two antichains, in any order, which is how constituents move. Each pair, a hole, is a smaller
proportion that does not depend on the others. So the search is dynamic programming: a hole is
solved once and kept, and the automata's product is never built. What stays exponential is the
choice of the antichains.

Where the forest counts letters, four bare words fill a hole if they form a proportion (§5.4).
"""

import math
from collections.abc import Iterator
from functools import cache
from itertools import count
from typing import NamedTuple

from analogy_fst.base import limits
from analogy_fst.equations.engines.lazy_engine import score, walk_solutions
from analogy_fst.formats.corpora.brackets import Tree
from analogy_fst.structures.forest import Forest, Node

#: x, y, z, and t or None.
Terms = tuple[Node, Node, Node, Node | None]
#: A set of a tree's nodes, with a bit for each position in prefix order.
NodeSet = int
#: A degree, then a size in nodes, then how far the variables move; infinite for "impossible".
Cost = float

_FACTOR_COST = 1 << 40
_NODE_COST = 1 << 20
_PAIRS_PER_STEP = 4  # Looking at a pair of places is quicker than the budget's other steps.


class Place(NamedTuple):
    """Where a variable may stand in the top that two trees share."""

    position: int  # In the first tree, in prefix order.
    nodes: NodeSet  # Of the first tree, at or below it.
    first: Node
    second: Node | None
    gain: int  # The second tree's counts less the first's; with no second, the first's own.


class Top(NamedTuple):
    """What two trees share from the root down. With no second tree, all of the first."""

    places: list[Place]
    partings: NodeSet  # Where the two differ. Each must be under a variable.


class TreeSearch:
    """Least costs and solutions, remembered for the subtrees of one equation."""

    def __init__(self, forest: Forest, budget: limits.Budget) -> None:
        self.forest = forest
        self.budget = budget
        self.top = cache(self._top)
        self.least_cost = cache(self._least_cost)
        self.first_factor = cache(lambda terms: _FirstFactor(self, terms))
        self.solutions_within = cache(self._solutions_within)

    def _top(self, first_root: Node, second_root: Node | None) -> Top:
        forest = self.forest
        places = []
        partings = 0
        queue = [(0, first_root, second_root)]
        for position, first, second in queue:
            gain = forest.counts[first]
            if second is not None:
                gain = forest.counts[second] - gain
            nodes = ((1 << forest.size[first]) - 1) << position
            places.append(Place(position, nodes, first, second, gain))
            if second is not None and forest.kind[first] != forest.kind[second]:
                partings |= 1 << position
                continue
            counterparts = None if second is None else forest.children[second]
            position += 1
            for index, child in enumerate(forest.children[first] or ()):
                queue.append((position, child, counterparts[index] if counterparts else None))
                position += forest.size[child]
        self.budget.spend(len(places))
        return Top(sorted(places), partings)

    def _least_cost(self, terms: Terms) -> Cost:
        """The cost of the proportion or, without t, of the equation's best solution."""
        x, y, z, t = terms
        straight, crossed = terms, (x, z, y, t)
        if x == y and t in (z, None):
            return self.first_factor(straight).least_cost(0, 0)
        if x == z and t in (y, None):
            return self.first_factor(crossed).least_cost(0, 0)
        if (words := self._words(terms)) is not None:
            if t is None:
                answers = walk_solutions(*words, None, limits.MAX_STATES)
                found = next((one for one in answers if one.word), None)
            else:
                found = score(*words, self.forest.labels[t], None, limits.MAX_STATES)
            return math.inf if found is None else _word_cost(found.degree)
        straight_cost = self.first_factor(straight).least_cost(0, 0)
        return min(straight_cost, self.first_factor(crossed).least_cost(0, 0))

    def _words(self, terms: Terms) -> tuple[str, str, str] | None:
        """x, y and z, if all the terms are bare words that may form a proportion as such."""
        forest, (x, y, z, t) = self.forest, terms
        are_bare = all(one is None or forest.children[one] is None for one in terms)
        if not (forest.counts_letters and are_bare) or (x, t) in ((y, z), (z, y)):
            return None
        return forest.labels[x], forest.labels[y], forest.labels[z]

    def _solutions_within(self, terms: Terms, bound: Cost) -> dict[Node, Cost]:
        """Each solution that costs at most `bound`, with its least cost."""
        x, y, z, _ = terms
        found: dict[Node, Cost] = {}
        for matched, frame in (y, z), (z, y):
            factor = self.first_factor((x, matched, frame, None))
            for cost, subtrees in factor.fillings(0, 0, bound, 0):
                self.budget.spend(self.forest.size[frame])
                t = self.forest.replaced(frame, subtrees)
                found[t] = min(cost, found.get(t, cost))
        if (words := self._words(terms)) is not None:
            for rank, answer in enumerate(walk_solutions(*words, None, limits.MAX_STATES)):
                self.budget.spend(len(answer.word))
                if (cost := _word_cost(answer.degree) + rank) > bound:
                    break
                if answer.word:  # No tree has an empty leaf.
                    found.setdefault(self.forest.node(answer.word, None), cost)
        return found

    def degree(self, terms: Terms) -> int:
        """Of a proportion that holds. Four words that fill a hole count with their own degree."""
        return int(self.least_cost(terms) // _FACTOR_COST)

    def holds(self, terms: Terms) -> bool:
        """Whether four trees form a proportion."""
        return self.least_cost(terms) < math.inf

    def solutions(self, x: Node, y: Node, z: Node) -> Iterator[Node]:
        """By cost, through iterative deepening: the best, and then a degree at a time."""
        equation = x, y, z, None
        least = self.least_cost(equation)
        if least == math.inf:
            return
        highest_degree = self.forest.size[y] + self.forest.size[z]
        if self.forest.counts_letters:
            highest_degree += sum(len(str(self.forest.tree(one))) for one in (y, z))
        degrees = range(int(least // _FACTOR_COST), highest_degree + 1)
        previous_bound = -math.inf
        for bound in (least, *map(_highest_cost, degrees)):
            new = [
                (cost, str(self.forest.tree(t)), t)
                for t, cost in self.solutions_within(equation, bound).items()
                if cost > previous_bound
            ]
            for _, _, t in sorted(new):
                self.budget.renew()
                yield t
            previous_bound = bound

    def factors(self, terms: Terms) -> list[tuple[Tree | str, ...]]:
        """A best factorisation of a proportion that holds. Factor i + 1 replaces variable $i."""
        numbers = count(1)
        factors: list[tuple[Tree | str, ...]] = []
        queue = [terms]
        for proportion in queue:
            if self._words(proportion) is not None:
                factors.append(tuple(self.forest.tree(one or 0) for one in proportion))
                continue
            straight_cost = self.first_factor(proportion).least_cost(0, 0)
            is_crossed = straight_cost > self.least_cost(proportion)
            oriented = _crossed(proportion) if is_crossed else proportion
            in_left, in_right = {}, {}
            for left, right in self.first_factor(oriented).best_holes():
                variable = self.forest.node(f"${next(numbers)}", None)
                in_left[left.position] = in_right[right.position] = variable
                inside = _inside(left, right)
                queue.append(_crossed(inside) if is_crossed else inside)
            left_tree, _, right_tree, _ = oriented
            left_top = self.forest.tree(self.forest.replaced(left_tree, in_left))
            right_top = self.forest.tree(self.forest.replaced(right_tree, in_right))
            if is_crossed:
                factors.append((left_top, right_top, left_top, right_top))
            else:
                factors.append((left_top, left_top, right_top, right_top))
        return factors


def _word_cost(degree: int) -> Cost:
    return degree * _FACTOR_COST + _NODE_COST


def _highest_cost(degree: float) -> Cost:
    return (degree + 1) * _FACTOR_COST - 1


def _crossed(terms: Terms) -> Terms:
    x, y, z, t = terms
    return x, z, y, t


def _inside(left: Place, right: Place) -> Terms:
    """The proportion in a hole."""
    assert left.second is not None
    return left.first, left.second, right.first, right.second


class _FirstFactor:
    """The choice of variables for a first factor in which x matches y and z matches t.

    The left side is x and y, and the right side z and t. The arguments `in_x` and `in_z` are the
    nodes under the variables that have been chosen so far.
    """

    def __init__(self, search: TreeSearch, terms: Terms) -> None:
        self._search = search
        x, y, z, t = terms
        self._x_size, self._z_size = search.forest.size[x], search.forest.size[z]
        self._left_places, self._left_partings = search.top(x, y)
        self._right_places, self._right_partings = search.top(z, t)
        self.least_cost = cache(self._least_cost)

    def _covers_partings(self, in_x: NodeSet, in_z: NodeSet) -> bool:
        return not (self._left_partings & ~in_x or self._right_partings & ~in_z)

    def _own_cost(self, in_x: NodeSet, in_z: NodeSet) -> Cost:
        size = max(self._x_size - in_x.bit_count(), self._z_size - in_z.bit_count())
        return _FACTOR_COST + _NODE_COST * size

    def _holes(
        self, in_x: NodeSet, in_z: NodeSet, start: int = 0
    ) -> Iterator[tuple[Place, Place, Cost]]:
        """The holes that can come next, each as its two places and its least cost.

        The next covers the first parting that is still open. When none is, it lies at or after
        position `start` of x. So no set of holes is made in two orders.
        """
        lefts = [place for place in self._left_places if not place.nodes & in_x]
        rights = [place for place in self._right_places if not place.nodes & in_z]
        if uncovered := self._left_partings & ~in_x:
            first_parting = uncovered & -uncovered  # The lowest bit.
            lefts = [place for place in lefts if place.nodes & first_parting]
        elif uncovered := self._right_partings & ~in_z:
            first_parting = uncovered & -uncovered
            rights = [place for place in rights if place.nodes & first_parting]
        else:
            lefts = [place for place in lefts if place.position >= start]
        pairing = len(lefts) * len(rights) // _PAIRS_PER_STEP
        self._search.budget.spend(1 + pairing + len(self._right_places) // _PAIRS_PER_STEP)
        guards = self._search.forest.guards
        is_solving = bool(rights) and rights[0].second is None
        for left in lefts:
            # x and t together have the nodes of y and z together.
            if is_solving:  # So no count of y + z - x is negative.
                guarded = left.gain + guards
                fitting = [right for right in rights if (guarded + right.gain) & guards == guards]
            else:
                fitting = [right for right in rights if left.gain == right.gain]
            for right in fitting:
                if left.position == right.position == 0:  # The whole is not a part of itself.
                    continue
                cost = self._search.least_cost(_inside(left, right))
                if cost < math.inf:
                    yield left, right, cost + abs(left.position - right.position)

    def _least_cost(self, in_x: NodeSet, in_z: NodeSet) -> Cost:
        """The least cost of this factor and of the holes that it still needs."""
        if self._covers_partings(in_x, in_z):
            return self._own_cost(in_x, in_z)
        costs = (
            cost + self.least_cost(in_x | left.nodes, in_z | right.nodes)
            for left, right, cost in self._holes(in_x, in_z)
        )
        return min(costs, default=math.inf)

    def best_holes(self) -> list[tuple[Place, Place]]:
        """The holes of a cheapest factorisation, traced back through the least costs."""
        in_x = in_z = 0
        holes = []
        while not self._covers_partings(in_x, in_z):
            least = self.least_cost(in_x, in_z)
            left, right = next(
                (left, right)
                for left, right, cost in self._holes(in_x, in_z)
                if cost + self.least_cost(in_x | left.nodes, in_z | right.nodes) == least
            )
            holes.append((left, right))
            in_x |= left.nodes
            in_z |= right.nodes
        return holes

    def fillings(
        self, in_x: NodeSet, in_z: NodeSet, bound: Cost, start: int
    ) -> Iterator[tuple[Cost, dict[int, Node]]]:
        """Each way to finish within the bound: its cost, and what goes at each position of z.

        This is branch and bound, with `least_cost` as an exact lower bound.
        """
        if self.least_cost(in_x, in_z) > bound:
            return
        is_complete = self._covers_partings(in_x, in_z)
        if is_complete:
            yield self._own_cost(in_x, in_z), {}
            if bound < 2 * _FACTOR_COST:  # There is no room for this factor and another.
                return
        for left, right, hole_cost in self._holes(in_x, in_z, start):
            next_x, next_z = in_x | left.nodes, in_z | right.nodes
            if hole_cost + self.least_cost(next_x, next_z) > bound:
                continue
            distance = abs(left.position - right.position)
            next_start = left.position if is_complete else 0
            for cost, subtrees in self.fillings(next_x, next_z, bound - hole_cost, next_start):
                room = bound - cost - distance
                inner = self._search.solutions_within(_inside(left, right), _shared_bound(room))
                for t, inner_cost in inner.items():
                    self._search.budget.spend()
                    if inner_cost <= room:
                        yield cost + distance + inner_cost, {**subtrees, right.position: t}


def _shared_bound(bound: Cost) -> Cost:
    """Rounds up a bound that is nearly all of a degree, so that its results can be used again."""
    degree, rest = divmod(bound, _FACTOR_COST)
    return bound if rest < _FACTOR_COST // 2 else _highest_cost(degree)
