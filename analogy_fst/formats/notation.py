"""The notation `x : y :: z : t`. A colon separates only where it stands between spaces."""

import re

from analogy_fst.errors import InputError

UNKNOWN = "?"
EXAMPLE = "wolf : wolves :: leaf : ?"

_COLON, _DOUBLE, _EQUALS = (re.compile(rf"(?<![^ \t]){s}(?![^ \t])") for s in (":", "::", "="))
_TIGHT = re.compile(r"([^:]*):([^:]*)::([^:]*):([^:]*)")


def split_groups(text: str) -> list[list[str]]:
    """The terms of `a : b :: c : d :: ...`, group by group. Lepage's `=` may stand for `::`."""
    groups = (_DOUBLE if _DOUBLE.search(text) else _EQUALS).split(text)
    return [[term.strip(" \t") for term in _COLON.split(group)] for group in groups]


def split_proportion(text: str) -> list[str] | None:
    """The four terms, or None. Spaces may be left out if no term has a colon of its own."""
    groups = split_groups(text)
    if [len(group) for group in groups] == [2, 2]:
        return groups[0] + groups[1]
    tight = _TIGHT.fullmatch(text)
    return [term.strip(" \t") for term in tight.groups()] if tight else None


def not_a_proportion(text: str) -> str:
    """The complaint about text that `split_proportion` cannot read."""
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
