"""Where a table with no header has its lemmas, forms and tags, and whether they look the part.

UniMorph has `lemma form tags`. SIGMORPHON 2016 and 2023 have `lemma tags form`. The dictionaries of
taggers, such as Morfologik's and FreeLing's, have `form lemma tags`.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import permutations, starmap
from typing import NamedTuple

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.formats.corpora.example_formats import INFLECTIONS
from analogy_fst.formats.corpora.roles import (
    MIN_KINSHIP,
    MIN_RESEMBLANCE,
    Columns,
    Likeness,
    Records,
    is_spelled_out,
    likeness,
    resemblance,
)
from analogy_fst.formats.corpora.tags import is_balanced
from analogy_fst.formats.tables.splitting import split_at_spaces, split_cells
from analogy_fst.formats.text.sampling import mostly
from analogy_fst.formats.text.source import QUOTED_LENGTH, Source

_OPENED_BRACKET = re.compile(r"\w\(\w")
_PIECE = re.compile(r"[^\W_]+")

#: Minimum number of rows by which a layout can be judged, and by which tags can be seen to repeat.
_MIN_JUDGED, _MIN_JUDGED_FOR_REPEATS = 5, 20
#: Maximum share of the pieces of tags that are distinct.
_MAX_VARIETY = 0.7
_MAX_COLUMNS_TRIED = 8
#: A column has the lemmas of another if it has at most this many distinct words for each of those.
_MAX_LEMMAS_PER_FORM = 0.6


class TaggedColumns(NamedTuple):
    """The place of each column, from 0; None if the file lacks it."""

    lemma: int | None
    form: int | None
    tags: int | None


UNIMORPH = TaggedColumns(0, 1, 2)


def find_layout(source: Source, records: Records, usual: TaggedColumns = UNIMORPH) -> TaggedColumns:
    """The layout of rows with a lemma and a form: the usual one, unless content says otherwise.

    It is checked, and if it gives no plausible examples the others are tried. A note says when it
    is not UniMorph's.
    """
    columns = Columns(records)
    if _are_bare_pairs(columns):
        layout = TaggedColumns(columns.texts[0], columns.texts[1], None)
    else:
        layout = _likeliest_layout(source, records, usual)
    if (cause := _implausibility(records, layout)) is not None:
        others = [
            other
            for other in starmap(TaggedColumns, permutations(columns.texts[:_MAX_COLUMNS_TRIED], 3))
            if other.lemma < other.form  # type: ignore[operator]
            and _implausibility(records, other, is_second_guess=True) is None
        ]
        likeliest = columns.most_like_tags([other.tags or 0 for other in others]) if others else []
        others = [other for other in others if other.tags in likeliest]
        if len(others) != 1:
            shown = shown_example(_row(records[0], layout))
            remedy = (
                f"give the numbers of the lemma, the form and the tags with {option('columns')}"
            )
            raise InputError(source.at(None, f"{cause}: {shown}; {remedy}"))
        (layout,) = others
    layout = _oriented(records, layout, usual)
    if layout != UNIMORPH:
        lemma, form, tags = (place is not None and place + 1 for place in layout)
        taken = f"lemma, form and tags are taken from columns {lemma}, {form} and {tags}"
        if not tags:
            taken = f"lemma and form are taken from columns {lemma} and {form}, with no tags"
        shown = shown_example(_row(records[is_header(records, list(layout))], layout))
        source.note(f"{taken}; {shown}; {option('columns')} chooses others")
    return layout


def _oriented(records: Records, layout: TaggedColumns, usual: TaggedColumns) -> TaggedColumns:
    """Of two columns of words, the lemmas are those that repeat; or else as in the usual layout."""
    rows = [row for row in (_row(cells, layout) for cells in records) if row[0] and row[1]]
    firsts, seconds = (len({row[place] for row in rows}) for place in (0, 1))
    is_exchanged = (usual.form or 0) < (usual.lemma or 0)
    is_plain = min(firsts, seconds) <= _MAX_LEMMAS_PER_FORM * max(firsts, seconds)
    if is_plain and max(firsts, seconds) >= _MIN_JUDGED:
        is_exchanged = seconds < firsts
    return layout._replace(lemma=layout.form, form=layout.lemma) if is_exchanged else layout


def shown_example(row: Sequence[str | None] | None) -> str:
    """For a note on how a file was read."""
    parts = zip(TaggedColumns._fields, row or (), strict=False)
    named = ", ".join(f"{name} {cell[:QUOTED_LENGTH]!r}" for name, cell in parts if cell)
    return f"the first is read as {named}"


def _row(cells: Sequence[str], layout: Sequence[int | None]) -> list[str]:
    return ["".join(cells[place : place + 1]) if place is not None else "" for place in layout]


def _are_bare_pairs(columns: Columns) -> bool:
    if len(columns.texts) != 2 or len(columns.texts) + len(columns.numbers) > 3:
        return False
    has_tags = any(columns.likeness(place) == Likeness.SURE for place in columns.texts)
    # Single digits after the lemma may be tags. Other numbers are counts, or those of the rows.
    numbers = [cell for place in columns.numbers for cell in columns.cells(place)]
    are_tags = 0 not in columns.numbers and any(numbers) and all(len(cell) == 1 for cell in numbers)
    return not (has_tags or are_tags) and columns.resemblance(*columns.texts) >= MIN_KINSHIP


def _implausibility(
    records: Records, layout: TaggedColumns, *, is_second_guess: bool = False
) -> str | None:
    """Why the rows, read so, look like no examples; None if they do.

    The likeliest layout has the benefit of any doubt, and a second guess has not.
    """
    rows = [row for row in (_row(cells, layout) for cells in records) if row[0] and row[1]]
    if len(rows) < _MIN_JUDGED:
        return "there are too few rows" if is_second_guess else None
    lemmas, forms, bundles = zip(*rows, strict=True)
    if resemblance([row[:2] for row in rows]) < (
        MIN_RESEMBLANCE if is_second_guess else MIN_KINSHIP
    ):
        return "the forms do not resemble their lemmas"
    if mostly(is_spelled_out, lemmas) != mostly(is_spelled_out, forms):
        return "the lemmas or the forms look like phones"
    if layout.tags is None or mostly(likeness, bundles):
        return None
    if resemblance([(lemma, tags) for lemma, _, tags in rows]) >= MIN_RESEMBLANCE:
        return "the tags look like further forms, and no header names their cells"
    pieces = [piece for tags in bundles for piece in _PIECE.findall(tags) or [tags]]
    can_tell = is_second_guess or len(rows) >= _MIN_JUDGED_FOR_REPEATS
    is_varied = len(set(pieces)) > _MAX_VARIETY * len(pieces)
    return "the tags do not repeat" if can_tell and is_varied else None


def is_header(records: Records, places: Sequence[int | None]) -> bool:
    """Whether the first record is no example, above others that are, as `Wort Form Merkmale` is."""
    (lemma, form, tags), *others = (_row(cells, places) for cells in records)
    if not (others and lemma and form) or likeness(tags) == Likeness.SURE:
        return False
    names = INFLECTIONS.schema.find([lemma, form, tags])
    is_named = len(names) - names.count(None) > (resemblance([(lemma, form)]) >= MIN_RESEMBLANCE)
    has_no_tags = likeness(tags) == Likeness.NONE and all(likeness(row[2]) for row in others)
    is_unlike = not (form.startswith(lemma[:2]) or any(row[2] == tags for row in others))
    is_unique = not tags or all(row[2] != tags for row in others)
    return (is_named and is_unique and lemma != form) or (has_no_tags and is_unlike)


def _likeliest_layout(source: Source, records: Records, usual: TaggedColumns) -> TaggedColumns:
    columns = Columns(records)
    places = _places_to_consider(columns)
    if len(places) < len(usual):
        return usual
    candidates = columns.most_like_tags(places)
    if columns.likeness(candidates[0]) == Likeness.SURE and candidates[0] == UNIMORPH.tags:
        candidates = candidates[:1]  # Further columns are ignored.
    elif columns.likeness(candidates[0]) != Likeness.SURE:
        candidates = _by_resemblance(columns, places[:3], usual)
    if len(candidates) > 1:
        numbers = " and ".join(str(place + 1) for place in candidates)
        remedy = f"{option('columns', 'lemma,form,tags')}, or the numbers of those three columns"
        cause = f"columns {numbers} could each be tags, as in {list(records[0])}"
        raise InputError(source.at(None, f"{cause}; give {remedy}"))
    (tags,) = candidates
    lemma, form, *_ = (place for place in places if place != tags)
    return TaggedColumns(lemma, form, tags)


def _places_to_consider(columns: Columns) -> list[int]:
    """The first three, and further text. Row numbers are left out if there is enough without."""
    places = sorted({0, 1, 2, *columns.texts})
    is_numbered = 0 in columns.numbers and 1 not in columns.numbers and len(places) > 3
    return places[1:] if is_numbered else places


def _by_resemblance(columns: Columns, places: list[int], usual: TaggedColumns) -> list[int]:
    """The places that may hold tags, where none surely does. A form resembles its lemma."""
    lemma, *others = places
    filled = [place for place in others if columns.is_filled(place)]
    form = columns.form_among(lemma, others)
    if form is not None:
        return [place for place in others if place != form]
    likeliest = columns.most_like_tags(filled)
    if not filled or (len(likeliest) > 1 and columns.likeness(filled[0]) == Likeness.NONE):
        return [places[2 if usual.tags is None else usual.tags]]
    return likeliest


def find_lemma_and_tags(source: Source, records: Records, usual: TaggedColumns) -> TaggedColumns:
    """The layout of inputs to inflect, whose forms may be empty or absent."""
    columns = Columns(records)
    filled = [place for place in range(max(map(len, records))) if columns.is_filled(place)]
    if len(filled) > 2:
        return find_layout(source, records, usual)
    lemma, tags = filled if len(filled) == 2 else (0, 1)
    if columns.likeness(lemma) == Likeness.SURE and columns.likeness(tags) == Likeness.NONE:
        lemma, tags = tags, lemma
        shown = shown_example(_row(records[0], (lemma, None, tags)))
        taken = f"the tags are taken from column {tags + 1}"
        source.note(f"{taken}; {shown}; {option('columns')} chooses others")
    return TaggedColumns(lemma, None, tags)


def find_form(source: Source, records: Records, usual: TaggedColumns) -> TaggedColumns:
    """The layout of inputs to analyze, whose lemmas and tags may be empty or absent."""
    columns = Columns(records)
    width = max(map(len, records))
    filled = [place for place in range(width) if columns.is_filled(place)]
    if len(filled) > 2:
        return find_layout(source, records, usual)
    words = [place for place in filled if columns.likeness(place) != Likeness.SURE] or filled
    if width >= len(usual) and usual.form in words:
        return TaggedColumns(None, usual.form, None)
    return TaggedColumns(None, words[0], None)


# A file has few bundles.
_likeness = lru_cache(maxsize=4096)(likeness)


def fault(row: Sequence[str | None]) -> str | None:
    """What is wrong with a row of a lemma, a form and tags, any of which may be absent."""
    lemma, form, tags = row
    if not tags:
        return None
    is_swapped = _likeness(tags) == Likeness.NONE and likeness(form or "") == Likeness.SURE
    if form and is_swapped and form.casefold() != (lemma or "").casefold():
        remedy = f"all rows need one order, such as {option('columns', 'lemma,tags,form')}"
        return f"the form {form!r} looks like tags; {remedy}"
    if _OPENED_BRACKET.search(tags) and not is_balanced(tags):
        return f"the brackets in the tags {tags!r} do not pair up"
    return None


def tagged_dialect(sample: Sequence[str], fewest_cells: int) -> str | None:
    """The dialect in which lines with no tabs have a column of whole tag bundles.

    A bundle's own commas and semicolons would mislead a count of separators.
    """
    if any("\t" in line.strip() for line in sample):
        return None
    by_spaces = [split_at_spaces(line) for line in sample]
    by_commas = [split_cells(line, ",").cells for line in sample]
    for dialect, records in ("spaces", by_spaces), ("csv", by_commas):
        if _has_bundles(records, fewest_cells, dialect):
            return dialect
    return None


def _has_bundles(records: list[list[str]], fewest_cells: int, dialect: str) -> bool:
    def is_row(cells: list[str]) -> bool:
        has_stray_commas = dialect == "spaces" and any("," in (cell[0], cell[-1]) for cell in cells)
        is_wide_enough = fewest_cells <= len(cells) <= 3
        has_bundle = any(sign in cell for cell in cells[1:] for sign in ";=")
        is_whole = all(map(is_balanced, cells)) and not has_stray_commas
        return is_wide_enough and has_bundle and is_whole and not _is_part_of_csv(cells, dialect)

    if not mostly(is_row, records):
        return False
    columns = Columns(records)
    return any(columns.likeness(place) == Likeness.SURE for place in columns.texts[1:])


def _is_part_of_csv(cells: list[str], dialect: str) -> bool:
    """As `give` and `up,V;PST` are, where a lemma has a space."""
    before_commas = (cell.partition(",")[0] for cell in cells if "," in cell)
    return dialect == "spaces" and any(text.islower() and "=" not in text for text in before_commas)
