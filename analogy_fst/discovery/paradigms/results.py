"""What `paradigms` returns."""

from dataclasses import dataclass, field, replace

from analogy_fst.display.html import grid_table


@dataclass(frozen=True, slots=True)
class Paradigm:
    """The forms of one lexeme.

    Attributes:
        number: From 1, in the order of the tables.
        stem: What its forms share. A star marks where they differ inside, as in "s*ng".
        forms: In code point order, or in the order of `tags`.
        inflection_class: The number of its table; None if no other paradigm is like it.
        analogies: Proportions (x, y, z, t) that connect its forms z and t, strongest first.
            x and y are forms of another paradigm.
        lemma, tags: From a tagged file: its lemma, and the tags of each form.
    """

    number: int
    stem: str
    forms: tuple[str, ...]
    inflection_class: int | None
    analogies: tuple[tuple[str, str, str, str], ...] = field(default=(), repr=False)
    lemma: str | None = field(default=None, repr=False)
    tags: tuple[str, ...] = field(default=(), repr=False)


@dataclass(frozen=True, slots=True)
class ParadigmTable:
    """An inflection class, with a row for each paradigm, fullest first.

    Attributes:
        number: From 1. It is None for the paradigms without a class, whose only columns are tags.
        columns: Patterns such as "*ed", where a star stands for the stem or a part of it.
        tags: From a tagged file, those of each column. Its pattern is then the commonest one.
        paradigms: One for each row.
        cells: The rows, with None where the paradigm has no such form.
        others: For each row, its forms that are in no column.
        proposed: The rows again, with the solution for each empty cell if that was asked for.
        scores: Likewise, from 0 to 1. It is None for a solution that is in the list.
    """

    number: int | None
    columns: tuple[str, ...]
    tags: tuple[str, ...] = field(repr=False)
    paradigms: tuple[Paradigm, ...] = field(repr=False)
    cells: tuple[tuple[str | None, ...], ...] = field(repr=False)
    others: tuple[tuple[str, ...], ...] = field(repr=False)
    proposed: tuple[tuple[str | None, ...], ...] = field(repr=False)
    scores: tuple[tuple[float | None, ...], ...] = field(repr=False)

    @property
    def stems(self) -> tuple[str, ...]:
        """The heading of each row: its stem, or its lemma if it has one."""
        return tuple(paradigm.lemma or paradigm.stem for paradigm in self.paradigms)

    @property
    def size(self) -> int:
        """The number of its paradigms' forms."""
        return sum(len(paradigm.forms) for paradigm in self.paradigms)

    @property
    def saturation(self) -> float:
        """The share of the cells that have a word."""
        filled = sum(len(row) - row.count(None) for row in self.cells)
        return filled / (len(self.cells) * len(self.columns) or 1)

    def _repr_html_(self) -> str:
        return grid_table(replace(self, columns=self.tags or self.columns))
