"""Finding known inputs x, y and z such that `x : y :: z : input`, without a cubic scan.

Strings of characters go through the lexicon machine. Most other values have symbols that a
proportion conserves: x and t together have those of y and z. So one of y and z has the input's
rarest symbol, the other has the rarest that this lacks, and the symbols of x follow (Langlais and
Yvon 2008). Only for values without such symbols is every pair solved for x.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations_with_replacement, islice
from random import Random
from typing import Any

from analogy_fst.base import limits
from analogy_fst.base.errors import LimitError
from analogy_fst.base.limits import Budget
from analogy_fst.deriving.derivation import INDEXED_DEGREE, derive
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.learning.retrieval import key_of
from analogy_fst.lexicon.store import store_for_search
from analogy_fst.structures import Structure, Words

Triple = tuple[Any, Any, Any]

#: A symbol's random number has so many bits, so that no sum of a few values' overflows.
_SIGNATURE_BITS = 48
#: So many pairs are looked up by their signatures in the time that one is solved.
_LOOK_UPS_PER_STEP = 500


class OutOfPairsError(LimitError):
    """The search for an input's proportions was given up before it had found any."""

    def __init__(self, limit: int) -> None:
        super().__init__(
            f"no proportion was found among {limit:,} pairs of examples, which is the limit; give "
            "fewer examples, or a structure that has `conserved` symbols"
        )

    def __reduce__(self) -> tuple[object, ...]:
        return LimitError, (str(self),)


class Triples:
    """Among the known values of a structure.

    Args:
        is_rationed: All inputs share the budget that each would have otherwise.
    """

    def __init__(self, structure: Structure, known: Sequence[Any], is_rationed: bool) -> None:
        self._structure, self._is_rationed = structure, is_rationed
        self._known = {key_of(value): value for value in known}
        self._budget = Budget(limits.MAX_EXAMPLE_PAIRS, OutOfPairsError)
        self._lexicon, self._bags = None, None
        is_plain = isinstance(structure, Words) and structure.is_plain
        if is_plain and all(isinstance(value, str) for value in known):
            self._lexicon = store_for_search(set(known), ReadOptions(normalize="none"))
        elif known and structure.conserved(known[0]) is not None:
            self._bags = _Bags([self._bag(value) for value in self._known.values()])
            self._values = list(self._known.values())
            self._places = {key: place for place, key in enumerate(self._known)}

    def _bag(self, value: Any) -> Counter[Hashable]:
        return Counter(self._structure.conserved(value) or ())

    def find(self, value: Any, count: int) -> list[Triple]:
        """Up to `count`, none of which has the value itself."""
        if self._lexicon is not None:
            return self._derived(value, count)
        if not self._is_rationed:
            self._budget.renew()
        found: list[Triple] = []
        try:
            found.extend(islice((self._by_symbols if self._bags else self._by_pairs)(value), count))
        except OutOfPairsError:
            if not found:
                raise
        return found

    def _derived(self, word: str, count: int) -> list[Triple]:
        assert self._lexicon is not None
        try:
            derivations = derive(
                self._lexicon,
                word,
                n=count,
                max_degree=INDEXED_DEGREE,
                max_states=limits.MAX_STATES,
                leave_out=True,
            )
        except LimitError:
            return []
        return [derivation.terms[:3] for derivation in derivations]

    def _by_symbols(self, value: Any) -> Iterator[Triple]:
        assert self._bags is not None
        own = self._places.get(key_of(value))
        for places in self._bags.balancing(self._bag(value), self._budget):
            x, y, z = map(self._values.__getitem__, places)
            if own not in places and self._structure.check(x, y, z, value):
                yield x, y, z

    def _by_pairs(self, value: Any) -> Iterator[Triple]:
        own_key = key_of(value)
        others = [known for key, known in self._known.items() if key != own_key]
        for y, z in combinations_with_replacement(others, 2):
            self._budget.spend()
            for x in islice(self._structure.solve(value, y, z), 1):
                if key_of(x) in self._known:
                    yield self._known[key_of(x)], y, z


class _Bags:
    """Multisets of symbols. A bag's signature is the sum of a random number for each symbol."""

    def __init__(self, bags: Sequence[Counter[Hashable]]) -> None:
        import numpy

        self._bags, random = bags, Random(0)
        having: defaultdict[tuple[Hashable, int], list[int]] = defaultdict(list)
        self._numbers: dict[Hashable, int] = {}
        for place, bag in enumerate(bags):
            for symbol, count in bag.items():
                self._numbers.setdefault(symbol, random.getrandbits(_SIGNATURE_BITS))
                for least in range(1, count + 1):
                    having[symbol, least].append(place)
        self._having = {key: numpy.array(places) for key, places in having.items()}
        signatures = list(map(self._signature, bags))
        self._signatures = numpy.array(signatures, numpy.int64)
        self._sorted, self._all = numpy.sort(self._signatures), numpy.arange(len(bags))
        self._with_signature: defaultdict[int, list[int]] = defaultdict(list)
        for place, signature in enumerate(signatures):
            self._with_signature[signature].append(place)

    def _signature(self, bag: Counter[Hashable]) -> int:
        return sum(self._numbers[symbol] * count for symbol, count in bag.items())

    def _with_rarest(self, needs: Iterable[tuple[Hashable, int]]) -> Any:
        """The places of the bags that meet the hardest of these needs: a symbol, so many times."""
        return min(
            (self._having.get(one, self._all[:0]) for one in needs), key=len, default=self._all
        )

    def balancing(self, t: Counter[Hashable], budget: Budget) -> Iterator[tuple[int, int, int]]:
        """The places of x, y and z such that x + t = y + z. Of y and z, only one order is given."""
        if not t.keys() <= self._numbers.keys():
            return
        signature, seen = self._signature(t), set()
        for y in self._with_rarest(
            (symbol, (count + 1) // 2) for symbol, count in t.items()
        ).tolist():
            zs = self._with_rarest((t - self._bags[y]).items())
            budget.spend(1 + len(zs) // _LOOK_UPS_PER_STEP)
            wanted = self._signatures[zs] + (self._signatures[y] - signature)
            is_known = self._sorted.take(self._sorted.searchsorted(wanted), mode="clip") == wanted
            seen.add(y)
            for z, of_x in zip(zs[is_known].tolist(), wanted[is_known].tolist(), strict=True):
                for x in self._with_signature[of_x] if z == y or z not in seen else ():
                    budget.spend()
                    yield x, y, z
