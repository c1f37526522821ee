"""One paradigm as a grammar would print it: some tags across, and the others down."""

from collections import Counter
from collections.abc import Mapping
from itertools import combinations

from analogy_fst.display.alignment import visible
from analogy_fst.display.tables import EMPTY_CELL, in_blocks
from analogy_fst.formats.corpora.tags import split_bundle

#: Person by number fits.
MOST_COLUMNS = 6

_Bundle = tuple[str, ...]


def tag_table(lemma: str, cells: Mapping[str, str], width: int) -> str:
    """`cells` has what to show for each bundle. The tags that all have go in the heading.

    >>> forms = {"N;NOM;SG": "ev", "N;NOM;PL": "evler", "N;DAT;SG": "eve", "N;DAT;PL": "evlere"}
    >>> print(tag_table("ev", forms, 80), end="")
    ev  N
         SG   PL
    ───  ───  ──────
    NOM  ev   evler
    DAT  eve  evlere
    """
    bundles = {tuple(split_bundle(tags)): text for tags, text in cells.items()}
    shared = [tag for tag in next(iter(bundles), ()) if all(tag in other for other in bundles)]
    bundles = {_without(bundle, set(shared)): text for bundle, text in bundles.items()}
    across = _tags_across(list(bundles))
    grid: dict[frozenset[str], dict[_Bundle, str]] = {}
    labels: dict[frozenset[str], _Bundle] = {}
    apart = []
    for bundle, text in bundles.items():
        down, column = _without(bundle, across), tuple(tag for tag in bundle if tag in across)
        if column:
            labels.setdefault(frozenset(down), down)
            grid.setdefault(frozenset(down), {})[column] = text
        else:
            apart.append([_label(down), text])
    columns = sorted({column for row in grid.values() for column in row}, key=_column_order)
    rows = [
        [_label(labels[down]), *(row.get(column, EMPTY_CELL) for column in columns)]
        for down, row in grid.items()
    ]
    blocks = [in_blocks([["", *map(_label, columns)], *rows], width)] if rows else []
    blocks += [in_blocks(apart, width, has_header=False)] if apart else []
    return f"{visible(lemma)}  {_label(tuple(shared))}".rstrip() + "\n" + "\n".join(blocks)


def _label(bundle: _Bundle) -> str:
    return visible(";".join(bundle)) if bundle else ""


def _without(bundle: _Bundle, tags: set[str]) -> _Bundle:
    return tuple(tag for tag in bundle if tag not in tags)


def _column_order(column: _Bundle) -> tuple[bool, bool, _Bundle]:
    """UniMorph's singular comes before its dual and its plural."""
    return "SG" not in column, "DU" not in column, column


def _tags_across(bundles: list[_Bundle]) -> set[str]:
    """Whole dimensions, as many as fit, that leave the fewest cells in the table."""

    def size(tags: set[str]) -> tuple[int, int]:
        columns = {frozenset(tags.intersection(bundle)) for bundle in bundles} - {frozenset()}
        return len({frozenset(_without(bundle, tags)) for bundle in bundles}), len(columns)

    dimensions = _dimensions(bundles)
    options = [*dimensions, *(one | other for one, other in combinations(dimensions, 2))]
    fitting = [tags for tags in options if size(tags)[1] <= min(MOST_COLUMNS, size(tags)[0] + 1)]
    # Of two that are as good, the later in the bundle goes across.
    return min(
        reversed(fitting or [one for one in dimensions if size(one)[1] <= MOST_COLUMNS]),
        key=size,
        default=set(),
    )


def _dimensions(bundles: list[_Bundle]) -> list[set[str]]:
    """Groups of tags that replace each other and never meet, such as the cases."""
    in_place: dict[frozenset[str], list[str]] = {}
    for bundle in bundles:
        for tag in bundle:
            in_place.setdefault(frozenset(bundle) - {tag}, []).append(tag)
    swaps = Counter(pair for tags in in_place.values() for pair in combinations(sorted(tags), 2))
    meeting = {pair for bundle in bundles for pair in combinations(sorted(bundle), 2)}
    group = {tag: {tag} for bundle in bundles for tag in bundle}
    for (one, other), _ in swaps.most_common():
        joined = group[one] | group[other]
        if meeting.isdisjoint(combinations(sorted(joined), 2)):
            group |= dict.fromkeys(joined, joined)
    return [set(tags) for tags in dict.fromkeys(map(frozenset, group.values())) if len(tags) > 1]
