"""The report of `paradigms`."""

from collections.abc import Iterator, Sequence
from itertools import repeat

from analogy_fst.base.plurals import counted
from analogy_fst.display.alignment import in_notation, visible
from analogy_fst.display.pages.grids import Cell, PageTable, Solved, tables_page
from analogy_fst.display.tables import EMPTY_CELL, in_blocks, some
from analogy_fst.display.tag_tables import tag_table
from analogy_fst.formats.tables.writer import Report, lazily, text_line
from analogy_fst.grouping.paradigms.tables import Paradigm, ParadigmTable

#: Maximum number of a row's other forms in a table, and of its analogies with `explain`.
_MAX_OTHERS, _MAX_ANALOGIES = 6, 8

#: Each paradigm, with the new words proposed for it and their scores.
_Filled = Iterator[tuple[Paradigm, dict[str, float]]]


def columns(*, fill: bool, by_cell: bool) -> list[str]:
    """Those of a table. It has a row for each word, or `by_cell` for each cell of a tagged file."""
    return ["paradigm", "word", *["score"] * fill, *["lemma", "tags"] * by_cell]


def paradigm_report(
    tables: list[ParadigmTable],
    title: str,
    *,
    focus: Sequence[Paradigm] | None,
    fill: bool,
    explain: bool,
    by_cell: bool,
    rows: int,
    width: int,
) -> Report:
    """Rows and text have each paradigm's distinct words, and objects all about it.

    Those three keep to the paradigms in `focus`. `explain`, `rows` and `width` are for the tables.
    """

    def laid_out(table: ParadigmTable) -> str:
        if focus is not None and table.tags:
            return _by_tags(table, width)
        return _by_stems(table, rows=rows, width=width, explain=explain)

    return Report(
        columns(fill=fill, by_cell=by_cell),
        rows=_rows_by_cell(tables, focus, fill) if by_cell else _rows(_filled(tables, focus), fill),
        text=_text(_filled(tables, focus), fill),
        objects=(
            _object(paradigm) | ({"proposed": proposed} if fill else {})
            for paradigm, proposed in _filled(tables, focus)
        ),
        table=map(laid_out, tables),
        page=lazily(_page, tables, title),
    )


def _filled(tables: list[ParadigmTable], only: Sequence[Paradigm] | None) -> _Filled:
    for table in tables:
        for paradigm, words, scores in zip(
            table.paradigms, table.proposed, table.scores, strict=True
        ):
            if only is None or paradigm in only:
                cells = zip(words, scores, strict=True)
                yield paradigm, {word: n for word, n in cells if word and n is not None}


def _rows(paradigms: _Filled, fill: bool) -> Iterator[tuple[object, ...]]:
    no_score = (None,) if fill else ()
    for paradigm, proposed in paradigms:
        yield from ((paradigm.number, word, *no_score) for word in dict.fromkeys(paradigm.forms))
        yield from ((paradigm.number, word, score) for word, score in proposed.items())


def _rows_by_cell(
    tables: list[ParadigmTable], only: Sequence[Paradigm] | None, fill: bool
) -> Iterator[tuple[object, ...]]:
    for table in tables:
        for one, words, scores in zip(table.paradigms, table.proposed, table.scores, strict=True):
            known = zip(one.forms, repeat(None), one.tags, strict=False)
            for word, score, tags in (*known, *zip(words, scores, table.tags, strict=False)):
                if word and (only is None or one in only):
                    yield one.number, word, *[score] * fill, one.lemma, tags


def _text(paradigms: _Filled, fill: bool) -> Iterator[str]:
    for place, (paradigm, proposed) in enumerate(paradigms):
        words = dict.fromkeys(paradigm.forms)
        escaped = (f"\\{word}" if fill and word.startswith("*") else word for word in words)
        lines = [*escaped, *(f"*{word}" for word in proposed)]
        yield "\n" * bool(place) + "".join(map(text_line, lines))


def _object(paradigm: Paradigm) -> dict[str, object]:
    record: dict[str, object] = {
        "paradigm": paradigm.number,
        "stem": paradigm.stem,
        "class": paradigm.inflection_class,
        "forms": paradigm.forms,
    }
    if paradigm.tags:
        return record | {"lemma": paradigm.lemma, "tags": paradigm.tags}
    return record | {"analogies": paradigm.analogies}


def _by_stems(table: ParadigmTable, *, rows: int, width: int, explain: bool) -> str:
    """The first rows, in as many blocks of columns as the width asks for."""
    shown = range(min(rows, len(table.cells)))
    has_others = any(table.others[at] for at in shown)
    headings = table.tags or table.columns
    lines = [["lemma" if table.paradigms[0].lemma else "stem", *map(visible, headings)]]
    lines[0] += ["other forms" if headings else "forms"] * has_others
    for at, stem in zip(shown, table.stems, strict=False):
        others = [some(table.others[at], _MAX_OTHERS)] * has_others
        lines.append([visible(stem), *_cells(table, at), *others])
    if table.tags:
        # A tagged class has every bundle that any of its lemmas has.
        is_kept = [any(line[at] != EMPTY_CELL for line in lines[1:]) for at in range(len(lines[0]))]
        lines = [[cell for cell, kept in zip(line, is_kept, strict=True) if kept] for line in lines]
    text = f"{_heading(table)}: {_summary(table)}\n{in_blocks(lines, width)}"
    if more := len(table.cells) - len(shown):
        text += f"and {more:,} more\n"
    if explain:
        analogies = table.paradigms[0].analogies[:_MAX_ANALOGIES]
        text += "".join(f"  {in_notation(list(map(visible, terms)))}\n" for terms in analogies)
    return text + "\n"


def _by_tags(table: ParadigmTable, width: int) -> str:
    """The first row of a tagged table, as a table of its own."""
    paradigm, cells = table.paradigms[0], dict[str, list[str]]()
    for tags, form in zip(paradigm.tags, paradigm.forms, strict=True):
        cells.setdefault(tags, []).append(visible(form))
    for tags, text in zip(table.tags, _cells(table, 0), strict=True):
        if text != EMPTY_CELL:
            cells.setdefault(tags, [text])
    joined = {tags: " / ".join(forms) for tags, forms in sorted(cells.items())}
    return tag_table(table.stems[0], joined, width) + "\n"


def _heading(table: ParadigmTable) -> str:
    return "Without a class" if table.number is None else f"Class {table.number}"


def _summary(table: ParadigmTable) -> str:
    sizes = f"{counted(len(table.cells), 'paradigm')}, {counted(table.size, 'form')}"
    return f"{sizes}, {table.saturation:.0%} full" if table.number else sizes


def _cells(table: ParadigmTable, at: int) -> list[str]:
    def shown(word: str | None, new: str | None, score: float | None) -> str:
        if word is not None or new is None:
            return EMPTY_CELL if word is None else visible(word)
        return f"({visible(new)})" if score is None else f"*{visible(new)} {score:.2f}"

    return list(map(shown, table.cells[at], table.proposed[at], table.scores[at]))


def _page(tables: list[ParadigmTable], title: str) -> str:
    """The page of grids, with classes on it."""
    return tables_page(map(_page_table, tables), title, nouns=("table", "paradigm"))


def _page_table(table: ParadigmTable) -> PageTable:
    has_others = any(table.others)
    rows: list[list[Cell]] = []
    for at, stem in enumerate(table.stems):
        cells = zip(table.cells[at], table.proposed[at], table.scores[at], strict=True)
        row = [
            word if word or new is None else Solved(word=new, score=score, isNew=score is not None)
            for word, new, score in cells
        ]
        rows.append([stem, *row, *[table.others[at]] * has_others])
    headings = table.tags or table.columns
    columns = [*headings, *["other forms" if headings else "forms"] * has_others]
    saturation = table.saturation if table.number else None
    return PageTable(heading=_heading(table), columns=columns, saturation=saturation, rows=rows)
