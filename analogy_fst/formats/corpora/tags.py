"""Tag bundles, such as UniMorph's `V;PST;NOM(3,SG)`. Only this module knows how one is written.

Tags are parted by `;`, `,` or `|`, and their order and repetition mean nothing. A tag may have a
bundle of its own in brackets, as in UniMorph 4. The *features* of `V;NOM(3,SG)` are `V`, `NOM`,
`NOM(3)` and `NOM(SG)`, so that the subject's number is never taken for the object's.

A conjunction such as `IN+ESS`, or a disjunction such as `NOM/ACC`, `{NOM/ACC}` or `Case=Acc,Nom`,
is one feature, whatever the order of its members.
"""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from analogy_fst.base import limits

_SEPARATORS = ";,|"
_CLOSING = {"(": ")", "{": "}"}
_BRACKET = re.compile(r"[(){}]")
_WITH_BUNDLE = re.compile(r"(?P<name>[^()]*)\((?P<inside>.*)\)", re.DOTALL)
_IN_BRACES = re.compile(r"(?P<name>\w*)\{(?P<inside>.*)\}", re.DOTALL)
_WITH_ATTRIBUTE = re.compile(r"(?P<attribute>[^=(){}]+=)(?P<value>.*)", re.DOTALL)
_CACHED_BUNDLES = 4096


class Feature(NamedTuple):
    """A tag in its place. Features sort by their places."""

    place: tuple[int, ...]  # Its position at each level of the bundle.
    path: tuple[str, ...]  # The tags whose brackets it is in, and then itself, as written.
    name: str  # The one form of all the ways to write it.


def is_balanced(text: str) -> bool:
    """Whether all brackets and braces pair up. If they do not, they are read as letters."""
    awaited: list[str] = []
    for bracket in _BRACKET.findall(text):
        if bracket in _CLOSING:
            awaited.append(_CLOSING[bracket])
        elif not awaited or awaited.pop() != bracket:
            return False
    return not awaited


def _split(text: str, separators: str) -> Iterator[tuple[str, str]]:
    """The parts between the separators outside all brackets, each after the separator before it."""
    nests = is_balanced(text)
    depth, start, before = 0, 0, ""
    for position, character in enumerate(text):
        if nests and character in "({":
            depth += 1
            if depth > limits.MAX_DEPTH:
                raise limits.too_deep()
        elif nests and character in ")}":
            depth -= 1
        elif depth == 0 and character in separators:
            yield before, text[start:position].strip()
            start, before = position + 1, character
    yield before, text[start:].strip()


def split_bundle(written: str) -> list[str]:
    """The tags of the top level, as they are written.

    >>> split_bundle("V; NOM(3,SG),PST"), split_bundle("Case=Acc,Nom|Number=Sing")
    (['V', 'NOM(3,SG)', 'PST'], ['Case=Acc,Nom', 'Number=Sing'])
    """
    tags: list[str] = []
    for separator, tag in _split(written, _SEPARATORS):
        if not tag:
            continue
        is_further_value = separator == "," and tags and "=" in tags[-1] and "=" not in tag
        if is_further_value:
            tags[-1] += f",{tag}"
        else:
            tags.append(tag)
    return tags


def _name_and_bundle(tag: str) -> tuple[str, str]:
    """`NOM` and `3,SG` for `NOM(3,SG)`. Most tags have an empty bundle."""
    found = _WITH_BUNDLE.fullmatch(tag)
    if found and is_balanced(found["inside"]):
        return found["name"].strip(), found["inside"]
    return tag, ""


@lru_cache(maxsize=_CACHED_BUNDLES)
def _canonical_tag(tag: str) -> str:
    name, inside = _name_and_bundle(tag)
    if inside:
        return f"{_canonical_tag(name)}({canonical_bundle(inside).replace(';', ',')})"
    if found := _WITH_ATTRIBUTE.fullmatch(name):
        return found["attribute"] + _canonical_value(found["value"])
    return _canonical_value(name)


def _canonical_value(text: str) -> str:
    """Conjunction binds more tightly than disjunction."""
    for signs, template in ("/" + _SEPARATORS, "{{{}}}"), ("+", "{}"):
        members = [member for _, member in _split(text, signs)]
        if len(members) > 1 and all(members):
            return template.format(signs[0].join(sorted(map(_canonical_tag, members))))
    found = _IN_BRACES.fullmatch(text)
    if not (found and is_balanced(found["inside"])):
        return text
    inside = _canonical_value(found["inside"].strip())
    return f"{found['name']}{{{inside}}}" if found["name"] else inside


@lru_cache(maxsize=_CACHED_BUNDLES)
def canonical_bundle(written: str) -> str:
    """The one form of all the ways to write a bundle.

    >>> canonical_bundle("V; NOM(SG;3),MASC/FEM")
    'NOM(3,SG);V;{FEM/MASC}'
    """
    return ";".join(sorted(set(map(_canonical_tag, split_bundle(written)))))


@lru_cache(maxsize=_CACHED_BUNDLES)
def sorted_bundle(written: str) -> str:
    """The bundle with its top level in order, and each tag as it was written."""
    return ";".join(sorted(set(split_bundle(written))))


@lru_cache(maxsize=_CACHED_BUNDLES)
def features(written: str) -> tuple[Feature, ...]:
    """The features of a bundle, in its order.

    Two brackets after the same tag at one level could not be told apart by it, so each of those
    is one feature as a whole.
    """
    tags = split_bundle(written)
    distinct = map(_name_and_bundle, set(map(_canonical_tag, tags)))
    brackets_after = Counter(name for name, inside in distinct if inside)
    found = []
    for position, tag in enumerate(tags):
        name, inside = _name_and_bundle(tag)
        if brackets_after[_canonical_tag(name)] > 1:
            name, inside = tag, ""
        outer = _canonical_tag(name)
        found.append(Feature((position,), (name,), outer))
        for inner in features(inside) if inside else ():
            place, path = (position, *inner.place), (name, *inner.path)
            found.append(Feature(place, path, f"{outer}({inner.name})"))
    return tuple(found)


@lru_cache(maxsize=_CACHED_BUNDLES)
def feature_set(written: str) -> frozenset[str]:
    """The names of a bundle's features.

    >>> sorted(feature_set("N;ACC(PL;PSS(1))"))
    ['ACC', 'ACC(PL)', 'ACC(PSS(1))', 'ACC(PSS)', 'N']
    """
    return frozenset(feature.name for feature in features(written))


def write_bundle(chosen: Iterable[Feature], like: str = "") -> str:
    """The bundle of these features, in their order, with the separators of the bundle `like`."""
    tags = split_bundle(like)
    separators = [separator for separator, _ in _split(like, _SEPARATORS)]
    between = min(filter(None, separators), key=";|,".index) if len(tags) > 1 else ";"
    within = ";" if any(";" in tag for tag in tags) else ","

    by_name: dict[str, Feature] = {}
    for feature in chosen:
        by_name.setdefault(feature.name, feature)
    return _joined([feature.path for feature in by_name.values()], between, within)


def _joined(paths: list[tuple[str, ...]], between: str, within: str) -> str:
    spelling: dict[str, str] = {}
    below: dict[str, list[tuple[str, ...]]] = {}
    for path in paths:
        tag = spelling.setdefault(_canonical_tag(path[0]), path[0])
        inner = below.setdefault(tag, [])
        if len(path) > 1:
            inner.append(path[1:])
    return between.join(
        f"{tag}({_joined(inner, within, within)})" if inner else tag for tag, inner in below.items()
    )


@lru_cache(maxsize=_CACHED_BUNDLES)
def part_of_speech(written: str) -> str:
    """The first tag of a bundle as it was written, without its subtype.

    >>> part_of_speech("V.PTCP;PST")
    'V'
    """
    return re.split("[;,|.(]", written)[0]
