"""The report of `audit`."""

from collections.abc import Sequence
from typing import Any

from analogy_fst.display.alignment import visible
from analogy_fst.display.pages.review import Phrase, ReviewItem, review_page
from analogy_fst.formats.corpora.corrections import Correction
from analogy_fst.formats.corpora.example_formats import ExampleFormat, Order
from analogy_fst.formats.decisions import Decision
from analogy_fst.formats.tables.writer import Report, lazily
from analogy_fst.learning import Suspect
from analogy_fst.learning.results import analogy_line

#: From this score on, the page calls a row a likely error.
LIKELY = 0.5


def suspects_report(
    suspects: Sequence[Suspect],
    kind: ExampleFormat,
    order: Order,
    *,
    explain: bool,
    title: str = "",
    earlier: Sequence[Decision] = (),
) -> Report:
    """The row's own columns are in this order. Rows have the reasons only with `explain`."""
    columns = ["line", *(kind.schema.names[place] for place in order), "score", "expected"]

    def cells(one: Suspect) -> list[Any]:
        row = kind.row_of(one.input, one.output)
        return [one.line, *(row[place] for place in order), one.score, _expected(one)]

    def row(one: Suspect) -> list[Any]:
        return cells(one) + ["; ".join(one.remarks), "; ".join(_reasons(one))] * explain

    def record(one: Suspect) -> dict[str, Any]:
        more = {"remarks": one.remarks, "analogies": _reasons(one)}
        return dict(zip(columns, cells(one), strict=True)) | more

    def text(one: Suspect) -> str:
        line, *own, score, expected = cells(one)
        advice = "" if expected is None else f"; expected {visible(expected)}"
        lines = [f"{line}: {'  '.join(map(visible, own))}  ({score:.2f}{advice})"]
        return "\n  ".join([*lines, *one.remarks, *_reasons(one)]) + "\n"

    return Report(
        columns + ["remarks", "analogies"] * explain,
        map(row, suspects),
        map(text, suspects),
        map(record, suspects),
        page=lazily(_page, suspects, title, earlier),
    )


def _page(suspects: Sequence[Suspect], title: str, earlier: Sequence[Decision]) -> str:
    """A row's text is its correction. One that has been decided is among the earlier ones."""
    decided = {Correction.parse(one.text, one.place)[:2] for one in earlier}
    items = [_item(one) for one in suspects if (one.line, _as_text(one.output)) not in decided]
    nouns = "correction", "corrections", "group"
    return review_page(items, title=("Suspect rows of ", title), nouns=nouns, earlier=earlier)


def _item(one: Suspect) -> ReviewItem:
    own, advice = _as_text(one.output), "✓ takes the suggestion, ✗ keeps the row as it is"
    reasons: list[list[Phrase]] = [[("", reason)] for reason in _reasons(one)]
    return ReviewItem(
        heading=(f"{'Likely' if one.score >= LIKELY else 'Possible'} errors: {advice}",),
        text=str(Correction(one.line, own, _expected(one) or own)),
        score=one.score,
        notes=[("for ", _as_text(one.input))],
        reasons=[*([(remark,)] for remark in one.remarks), *reasons],
    )


def _as_text(value: str | Sequence[str]) -> str:
    """A word and its tags have a space between them."""
    return value if isinstance(value, str) else " ".join(value)


def _expected(one: Suspect) -> str | None:
    return None if one.expected is None else _as_text(one.expected.output)


def _reasons(one: Suspect) -> list[str]:
    return [] if one.expected is None else list(map(analogy_line, one.expected.reasons))
