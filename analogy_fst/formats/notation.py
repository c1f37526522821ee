"""The notation `x : y :: z : t`. A colon separates only where it stands between spaces."""

import re

from analogy_fst.errors import InputError

UNKNOWN = "?"
EXAMPLE = "wolf : wolves :: leaf : ?"

#: How many terms stand on each side of `::`.
Shape = tuple[int, ...]
FOUR_TERMS = (2, 2)

_COLON, _DOUBLE, _EQUALS = (re.compile(rf"(?<![^ \t]){s}(?![^ \t])") for s in (":", "::", "="))
_TIGHT = re.compile(r"([^:]*):([^:]*)::([^:]*):([^:]*)")


def split_groups(text: str) -> list[list[str]]:
    """The terms of `a : b :: c : d :: ...`, group by group. Lepage's `=` may stand for `::`."""
    groups = (_DOUBLE if _DOUBLE.search(text) else _EQUALS).split(text)
    return [[term.strip(" \t") for term in _COLON.split(group)] for group in groups]


def split_proportion(text: str, shape: Shape = FOUR_TERMS) -> list[str] | None:
    """The terms, or None. Spaces may be left out if no term has a colon of its own."""
    groups = split_groups(text)
    if tuple(map(len, groups)) == shape:
        return groups[0] + groups[1]
    tight = _TIGHT.fullmatch(text) if shape == FOUR_TERMS else None
    return [term.strip(" \t") for term in tight.groups()] if tight else None


def not_a_proportion(text: str) -> str:
    """The complaint about text that `split_proportion` cannot read."""
    sizes = [len(group) for group in split_groups(text)]
    if len(sizes) == 2 and min(sizes) > 1 and sizes != [2, 2]:
        return f"{text[:200]!r} has {sum(sizes)} terms; give --shape {sizes[0]}:{sizes[1]}"
    return f"cannot read {text[:200]!r} as four terms; write {EXAMPLE}, with spaces around colons"


def with_unknown(terms: list[str]) -> list[str]:
    """In written equations, nlg's final `x` is the unknown when no `?` is."""
    return [*terms[:3], UNKNOWN] if UNKNOWN not in terms and terms[3] in ("x", "X") else terms


def join_groups(groups: list[list[str]]) -> str:
    """The notation for these groups; refused if it would read back as something else."""
    text = " :: ".join(" : ".join(group) for group in groups)
    read = [[term.strip(" \t") for term in _COLON.split(group)] for group in _DOUBLE.split(text)]
    if read != groups or re.search("[\t\r\n]", text):
        raise InputError(f"text output cannot keep the terms of {text!r} apart; use --format jsonl")
    return text
