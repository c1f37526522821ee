"""Grids: paradigm tables whose rows are stems and whose columns are alternations.

The largest cluster that no grid explains yet gives two columns and the first rows. Columns that
enough of the rows fill are added. Rows that fill enough of the columns stay or join, and the others
wait for a narrower grid. Every cell is its column's frame around its row's stem, so any four cells
in a rectangle form a proportion.
"""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import combinations, islice, takewhile

from rapidfuzz.distance import Postfix, Prefix

from analogy_fst.display.html import grid_table
from analogy_fst.errors import InputError
from analogy_fst.lexicon.clusters import Change, Frame, WordList
from analogy_fst.symbols import Normalization, Tokens

_MOST_FORMS = 150  # Of one stem; a short stem begins many words that are not its forms.
_SAMPLED_ROWS = 1000
_LINKED_COLUMNS = 8
_MOST_GROWTH = 16

#: The parts before and after a middle; the second is empty if the change is not in the middle.
Stem = tuple[str, str]


@dataclass(frozen=True, slots=True)
class Grid:
    """A table of words.

    Attributes:
        stems: One for each row; a star in it marks where a change in the middle goes.
        columns: Patterns such as "*ed", where a star stands for the stem or a part of it.
        cells: The rows, with None where the list has no such word.
        proposed: The rows again, with the solution for each empty cell and None elsewhere.
    """

    stems: tuple[str, ...]
    columns: tuple[str, ...]
    cells: tuple[tuple[str | None, ...], ...]
    proposed: tuple[tuple[str | None, ...], ...]

    @property
    def size(self) -> int:
        """The number of cells that have a word."""
        return sum(len(row) - row.count(None) for row in self.cells)

    @property
    def saturation(self) -> float:
        """The share of the cells that have a word."""
        return self.size / (len(self.stems) * len(self.columns))

    def _repr_html_(self) -> str:
        return grid_table(self)


def _spell(frame: Frame, stem: Stem) -> str:
    return frame.before + stem[0] + (frame.middle or "") + stem[1] + frame.after


def _stem(x: str, y: str, first: Frame, second: Frame) -> Stem | None:
    """The stem on which the two frames make these words."""
    if first.middle is None:
        stems = [(x[len(first.before) : len(x) - len(first.after)], "")]
    else:
        stems = [(x[:at], x[at + len(first.middle) :]) for at in range(len(x), -1, -1)]
    return next((s for s in stems if _spell(first, s) == x and _spell(second, s) == y), None)


def _reduced(first: Frame, second: Frame) -> frozenset[Frame]:
    """The cluster's own frames: what both have next to the stem belongs to the stem."""
    head = Postfix.similarity(first.before, second.before)
    tail = Prefix.similarity(first.after, second.after)
    return frozenset(
        f._replace(before=f.before[: len(f.before) - head], after=f.after[tail:])
        for f in (first, second)
    )


class _Builder:
    def __init__(
        self, words: WordList, changes: list[Change], saturation: float, min_stem: int
    ) -> None:
        self._words, self._saturation, self._min_stem = words, saturation, min_stem
        self._known = set(words.coded)
        self._backward = sorted(word[::-1] for word in words.coded)
        self._changes = {frozenset(change[:2]): change for change in changes}
        #: For each word, the rows and columns of grids that it stands in.
        self._lines: defaultdict[str, set[int]] = defaultdict(set)
        self._line_count = 0

    def _pairs(self, change: Change) -> Iterator[tuple[str, str]]:
        word = self._words.coded.__getitem__
        return zip(map(word, change.numbers[::2]), map(word, change.numbers[1::2]), strict=True)

    def grids(self, seed: Change, min_size: int) -> Iterator[Grid]:
        """The grids that grow from a cluster, while a good part of it is unexplained."""
        new, lines = list(self._pairs(seed)), self._lines
        fewest = max(min_size, len(new) / 4)
        while True:
            new = [
                (x, y) for x, y in new if x not in lines or lines[x].isdisjoint(lines.get(y, ()))
            ]
            if len(new) < fewest:
                return
            frames = [seed.first, seed.second]
            stems = {stem for pair in new if (stem := _stem(*pair, *frames))}
            wider = frames + self._more_columns(frames, stems)
            full = {stem for stem in stems if self._fills(stem, wider)}
            if len(full) >= 2:
                frames, stems = wider, full | self._more_rows(wider, stems)
            frames.sort(
                key=lambda f: (len(f.before), len(_spell(f, ("", ""))), _spell(f, ("", "")))
            )
            yield self._finished(frames, sorted(stems))
            fewest = min_size

    def _fills(self, stem: Stem, frames: list[Frame]) -> bool:
        """A row that only just reaches the saturation usually belongs to another paradigm."""
        count = sum(_spell(frame, stem) in self._known for frame in frames)
        return count == len(frames) or count > self._saturation * len(frames)

    def _more_columns(self, frames: list[Frame], stems: set[Stem]) -> list[Frame]:
        counts: Counter[Frame] = Counter()
        sample = sorted(stems)[:: len(stems) // _SAMPLED_ROWS + 1]
        for left, right in sample:
            found = set()
            for frame in frames:
                start, end = frame.before + left, left + frame.after
                for rest in _continuations(self._words.coded, start):
                    if frame.middle is None:
                        found.add(frame._replace(after=rest))
                    elif rest.endswith(right):
                        found.add(frame._replace(middle=rest[: len(rest) - len(right)]))
                for rest in (
                    _continuations(self._backward, end[::-1]) if frame.middle is None else ()
                ):
                    found.add(frame._replace(before=rest[::-1]))
            counts.update(found)
        enough = max(2, self._saturation * len(sample))
        return sorted(
            (f for f, n in counts.items() if n >= enough and f not in frames),
            key=lambda f: (-counts[f], f),
        )

    def _more_rows(self, frames: list[Frame], stems: set[Stem]) -> set[Stem]:
        """A row that fills most columns is in the smaller clusters between them too."""
        found = set()
        for a, b in islice(combinations(frames[:_LINKED_COLUMNS], 2), 1, None):
            change = self._changes.get(_reduced(a, b))
            if change and len(change.numbers) <= _MOST_GROWTH * len(stems):
                found |= {_stem(x, y, a, b) or _stem(y, x, a, b) for x, y in self._pairs(change)}
        return {
            stem
            for stem in found - stems
            if stem is not None
            and len(stem[0] + stem[1]) >= self._min_stem
            and self._fills(stem, frames)
        }

    def _finished(self, frames: list[Frame], stems: list[Stem]) -> Grid:
        decode, first_column = self._words.codec.decode, self._line_count
        self._line_count += len(frames)
        cells, proposed = [], []
        for stem in stems:
            row = [(word := _spell(frame, stem), word in self._known) for frame in frames]
            for column, (word, is_known) in enumerate(row, first_column):
                if is_known:
                    self._lines[word].update((column, self._line_count))
            self._line_count += 1
            cells.append(tuple(decode(word) if is_known else None for word, is_known in row))
            proposed.append(tuple(None if is_known else decode(word) for word, is_known in row))
        pattern, is_middle = self._words.pattern, frames[0].middle is not None
        names = tuple(pattern(left, right if is_middle else None) for left, right in stems)
        return Grid(
            names, tuple(pattern(*frame) for frame in frames), tuple(cells), tuple(proposed)
        )


def _continuations(ordered: list[str], start: str) -> Iterator[str]:
    at = bisect_left(ordered, start)
    words = map(ordered.__getitem__, range(at, min(at + _MOST_FORMS, len(ordered))))
    return (word[len(start) :] for word in takewhile(lambda word: word.startswith(start), words))


def grids(
    words: Iterable[str],
    *,
    min_saturation: float = 0.5,
    max_degree: int = 3,
    min_size: int = 2,
    min_stem: int = 1,
    focus: str | None = None,
    pairs: Iterable[tuple[str, str]] | None = None,
    tokens: Tokens = "chars",
    normalize: Normalization = "nfc",
) -> list[Grid]:
    """The grids of some words, those with most words first. Other options are as in `clusters`.

    >>> grids("walk walks walked jump jumps jumped play plays".split())[0].cells
    (('jump', 'jumps', 'jumped'), ('play', 'plays', None), ('walk', 'walks', 'walked'))

    Args:
        min_saturation: The least share of a grid's cells that have a word.
        pairs: Grow grids only from these pairs of words, such as those of a file of clusters.
    """
    if not 0 <= min_saturation <= 1:
        raise InputError(f"min_saturation is a share from 0 to 1, not {min_saturation!r}")
    listed = WordList(words, tokens, normalize)
    changes = list(listed.changes(max_degree, min_size, min_stem, None))
    if pairs is not None:
        allowed = set(map(frozenset, pairs))
        changes = [change.only(allowed, listed.texts) for change in changes]
        changes.sort(key=lambda change: -len(change.numbers))
    # A cluster in the middle holds those at the ends, which make the better start.
    seeds = sorted(changes, key=lambda change: change.first.middle is not None)
    builder = _Builder(listed, changes, min_saturation, min_stem)
    found = [grid for seed in seeds for grid in builder.grids(seed, min_size)]
    if focus is not None:
        word = listed.texts[listed.number(focus)]
        found = [grid for grid in found if any(word in row for row in grid.cells)]
    return sorted(found, key=lambda grid: -grid.size)
