"""What `paradigms` returns: numbered paradigms, and a table for each class."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from typing import NamedTuple

from analogy_fst.base.stages import stage
from analogy_fst.display.html import grid_table
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.grouping.paradigms.classes import (
    Cell,
    ClassMember,
    CuttingOption,
    SparseClass,
    find_classes,
)
from analogy_fst.morphology.frames import Frame
from analogy_fst.morphology.lexemes import Lexeme
from analogy_fst.morphology.stems import Cutting, cuttings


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
        scores: Likewise, from 0 to 1. Without tags it is None for a solution that is in the list.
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


#: Gives each word that the list lacks a score, and the others None.
Scorer = Callable[[list[str]], Mapping[str, float | None]]
#: Gives a tagged paradigm's forms for the bundles that it lacks, with their scores.
Completer = Callable[[Paradigm], Mapping[str, tuple[str, float]]]


class ParadigmRow(NamedTuple):
    """A paradigm, as its class cuts it."""

    paradigm: Paradigm
    cutting: Cutting


class ClassLayout(NamedTuple):
    """A class before its cells are filled in."""

    number: int | None
    columns: list[Cell]
    rows: list[ParadigmRow]


@stage("Finding inflection classes")
def lay_out(
    lexemes: list[Lexeme], frequencies: Mapping[str, float], *, is_prefixing: bool
) -> list[ClassLayout]:
    """The classes, largest first, and then the paradigms without one."""
    options = [
        _option(place, lexeme, cutting)
        for place, lexeme in enumerate(lexemes)
        if len(lexeme.forms) > 1 or lexeme.lemma
        for cutting in cuttings(
            [*lexeme.forms, *filter(None, [lexeme.lemma])], is_prefixing=is_prefixing
        )
    ]
    classes = find_classes(options)
    classes.sort(key=lambda one: -sum(len(lexemes[at].forms) for at, _ in one.members))
    evident = {option.member.paradigm: option.member for option in reversed(options)}
    classed = {member.paradigm for one in classes for member in one.members}
    others = [
        evident.get(place) or ClassMember(place, Cutting(lexeme.forms, (Frame(("", "")),)))
        for place, lexeme in enumerate(lexemes)
        if place not in classed
    ]
    layouts, numbers = [], count(1)
    unclassed = [(None, SparseClass([], part)) for part in _by_part_of_speech(others, lexemes)]
    for number, (cells, members) in [*enumerate(classes, 1), *unclassed]:
        order = partial(_row_order, lexemes, frequencies, {frame for _, frame in cells})
        rows = []
        for place, cutting in sorted(members, key=order):
            forms, analogies, lemma, tags = lexemes[place]
            stem = "*".join(cutting.stem)
            paradigm = Paradigm(next(numbers), stem, forms, number, analogies, lemma, tags)
            rows.append(ParadigmRow(paradigm, cutting))
        layouts.append(ClassLayout(number, _columns(cells, rows), rows))
    return layouts


def _by_part_of_speech(
    members: list[ClassMember], lexemes: list[Lexeme]
) -> list[list[ClassMember]]:
    """Tagged paradigms share their columns even without a class. Others make one group."""
    groups: dict[str, list[ClassMember]] = {}
    for member in members:
        tags = lexemes[member.paradigm].tags
        groups.setdefault(part_of_speech(tags[0]) if tags else "", []).append(member)
    return sorted(groups.values(), key=len, reverse=True)


def _row_order(
    lexemes: list[Lexeme], frequencies: Mapping[str, float], frames: set[Frame], member: ClassMember
) -> tuple[int, float, int]:
    """The row with most forms in the class's frames and fewest outside; then the commonest."""
    forms = lexemes[member.paradigm].forms
    outside = sum(frame not in frames for frame in member.cutting.frames) if frames else 0
    frequency = sum(frequencies[form] for form in forms) if frequencies else 0
    return 2 * outside - len(forms), -frequency, member.paradigm


def _option(place: int, lexeme: Lexeme, with_lemma: Cutting) -> CuttingOption:
    """A lemma is cut as one more form, and its cell has no tags."""
    cutting = with_lemma._replace(frames=with_lemma.frames[: len(lexeme.forms)])
    framed = zip(lexeme.forms, cutting.frames, strict=True)
    symbols = sum(map(len, (*cutting.stem, *(form for form, frame in framed if not frame))))
    cells = _cells_of(lexeme.tags and (*lexeme.tags, ""), with_lemma)
    return CuttingOption(ClassMember(place, cutting), [cell for cell in cells if cell[1]], symbols)


def _cells_of(tags: tuple[str, ...], cutting: Cutting) -> Iterator[Cell]:
    """An irregular form has an empty frame."""
    for at, frame in enumerate(cutting.frames):
        yield tags[at] if tags else "", frame or Frame()


def _columns(cells: list[Cell], rows: list[ParadigmRow]) -> list[Cell]:
    """With tags, there is one for each that any row has, with its commonest frame if any."""
    if not rows[0].paradigm.tags:
        return sorted(cells)
    frames = dict(reversed(cells))
    return sorted({(tags, frames.get(tags, Frame())) for row in rows for tags in row.paradigm.tags})


def of_one_row(row: ParadigmRow) -> ClassLayout:
    """A paradigm without a class, in columns of its own."""
    cells = {cell for cell in _cells_of(row.paradigm.tags, row.cutting) if cell[1]}
    return ClassLayout(None, _columns(sorted(cells), [row]), [row])


def completed(layout: ClassLayout, complete: Completer) -> ParadigmTable:
    """A tagged class's table, with all that its lemmas' whole tables add to it."""
    completions, frames = [complete(row.paradigm) for row in layout.rows], dict(layout.columns)
    columns = [
        (tags, frames.get(tags, Frame())) for tags in sorted(set(frames).union(*completions))
    ]
    table, proposed, scores = table_of(layout._replace(columns=columns)), [], []
    for found in completions:
        row = [found.get(tags, (None, None)) for tags in table.tags]
        proposed.append(tuple(form for form, _ in row))
        scores.append(tuple(score for _, score in row))
    return replace(table, proposed=tuple(proposed), scores=tuple(scores))


def filled_in(layouts: list[ClassLayout], scorer: Scorer) -> list[ParadigmTable]:
    """The tables of a bare list, with each empty cell's frame spelled on its row's stem."""
    tables = list(map(table_of, layouts))
    solved = [
        tuple(
            _solved(layout.columns, row, cells)
            for row, cells in zip(layout.rows, table.cells, strict=True)
        )
        for layout, table in zip(layouts, tables, strict=True)
    ]
    scores = scorer(sorted({word for rows in solved for row in rows for word in row if word}))
    return [
        replace(
            table,
            proposed=rows,
            scores=tuple(tuple(scores[word] if word else None for word in row) for row in rows),
        )
        for table, rows in zip(tables, solved, strict=True)
    ]


def table_of(layout: ClassLayout) -> ParadigmTable:
    """With its empty cells left empty."""
    is_tagged = bool(layout.rows[0].paradigm.tags)
    places = {(tags if is_tagged else frame): at for at, (tags, frame) in enumerate(layout.columns)}
    cells, others = [], []
    for paradigm, cutting in layout.rows:
        row: list[str | None] = [None] * len(places)
        outside = []
        for form, (tags, frame) in zip(
            paradigm.forms, _cells_of(paradigm.tags, cutting), strict=True
        ):
            place = places.get(tags if is_tagged else frame)
            if place is None or row[place] is not None:
                outside.append(form)
            else:
                row[place] = form
        cells.append(tuple(row))
        others.append(tuple(outside))
    nothing = ((None,) * len(places),) * len(cells)
    return ParadigmTable(
        number=layout.number,
        columns=tuple(frame.pattern for _, frame in layout.columns),
        tags=tuple(tags for tags, _ in layout.columns if is_tagged),
        paradigms=tuple(row.paradigm for row in layout.rows),
        cells=tuple(cells),
        others=tuple(others),
        proposed=nothing,
        scores=nothing,
    )


def _solved(
    columns: list[Cell], row: ParadigmRow, cells: tuple[str | None, ...]
) -> tuple[str | None, ...]:
    stem = row.cutting.stem
    return tuple(
        frame.spell(stem) if cell is None and len(frame) == len(stem) + 1 else None
        for (_, frame), cell in zip(columns, cells, strict=True)
    )
