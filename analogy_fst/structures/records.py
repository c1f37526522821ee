"""Tuples and dictionaries, field by field (Yvon 2003, §1.1)."""

import heapq
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from itertools import islice
from typing import Any

from analogy_fst.base.errors import InputError
from analogy_fst.equations.solution import Factor
from analogy_fst.formats.text import values
from analogy_fst.structures.base import Explanation, Structure


class Records(Structure):
    """`Records(Words(), Tags())` takes tuples; `Records(form=Words(), tags=Tags())`, mappings."""

    def __init__(self, *fields: Structure, **named: Structure) -> None:
        if bool(fields) == bool(named):
            raise InputError("give the fields' structures either by position or by name")
        self.names = list(named)
        self.fields = fields or tuple(named.values())

    def _split(self, term: Any) -> Sequence[Any]:
        if self.names and isinstance(term, Mapping) and set(term) == set(self.names):
            return [term[name] for name in self.names]
        if not self.names and isinstance(term, (tuple, list)) and len(term) == len(self.fields):
            return term
        raise InputError(
            f"expected a record of {self.names or len(self.fields)} fields, not {term!r}"
        )

    def _joined(self, parts: Sequence[Any]) -> Any:
        return dict(zip(self.names, parts, strict=True)) if self.names else tuple(parts)

    def _by_field(self, *terms: Any) -> Iterator[tuple[Any, ...]]:
        return zip(self.fields, *map(self._split, terms), strict=True)

    def check(self, x: Any, y: Any, z: Any, t: Any) -> bool:
        return all(field.check(*terms) for field, *terms in self._by_field(x, y, z, t))

    def solve(self, x: Any, y: Any, z: Any) -> Iterator[Any]:
        """In order of the sum of the fields' ranks."""
        sources = [iter(field.solve(*terms)) for field, *terms in self._by_field(x, y, z)]
        found: list[list[Any]] = [[] for _ in sources]
        # The sum of the ranks, each field's rank, and the first field whose rank may still rise,
        # which lets each combination be reached in one way only.
        heap = [(0, (0,) * len(sources), 0)]
        while heap:
            total, ranks, first_free = heapq.heappop(heap)
            for source, known, rank in zip(sources, found, ranks, strict=True):
                known += islice(source, max(rank + 1 - len(known), 0))
                if rank >= len(known):
                    break
            else:
                yield self._joined([known[rank] for known, rank in zip(found, ranks, strict=True)])
                for field in range(first_free, len(ranks)):
                    next_ranks = (*ranks[:field], ranks[field] + 1, *ranks[field + 1 :])
                    heapq.heappush(heap, (total + 1, next_ranks, field))

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Explanation | None:
        """Each field is a factor."""
        explained = [field.explain(*terms) for field, *terms in self._by_field(x, y, z, t)]
        parts = [part for part in explained if part is not None]
        if len(parts) < len(self.fields):
            return None
        factors = tuple(Factor(*part.terms) for part in parts)
        method = next((part.method for part in parts if part.method != "exact"), "exact")
        return Explanation((x, y, z, t), factors, max(part.degree for part in parts), method)

    def conserved(self, value: Any) -> Iterable[Hashable] | None:
        """Those of the fields that have any, each with its field's number."""
        each = [field.conserved(part) for field, part in self._by_field(value)]
        if all(symbols is None for symbols in each):
            return None
        return [(number, one) for number, symbols in enumerate(each) for one in symbols or ()]

    def why_not(self, x: Any, y: Any, z: Any) -> str:
        for number, (field, *terms) in enumerate(self._by_field(x, y, z)):
            if not list(islice(field.solve(*terms), 1)):
                name = self.names[number] if self.names else number + 1
                return f"in field {name}, {field.why_not(*terms)}"
        return super().why_not(x, y, z)

    def parse(self, text: str) -> Any:
        parts = []
        for field, part in self._by_field(values.parse_json(text, '["eat", "V"]')):
            parts.append(field.parse(part if isinstance(part, str) else values.write_json(part)))
        return self._joined(parts)

    def write(self, value: Any) -> str:
        return values.write_json(self._joined([f.write(part) for f, part in self._by_field(value)]))
