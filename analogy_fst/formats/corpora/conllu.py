"""CoNLL-U, the format of Universal Dependencies, and CoNLL-U Plus, which names its own fields.

A line is a comment, a blank between sentences, or fields between single tabs. Nothing is quoted,
so a form may be `"`, and it may hold spaces. `_` is a field with no value. An ID such as `3-4`
marks a token that the next lines split into words, and one such as `3.1` a node that is not in the
text. Neither is a word.

The `conllu` package is not used: it also splits at two spaces, and accepts lines that lack fields.
"""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.formats.corpora.probe import Format, Probe, Written
from analogy_fst.formats.text.sampling import mostly
from analogy_fst.formats.text.source import Lines, Source

SUFFIXES = (".conllu", ".conllup")
FIELDS = ("id", "form", "lemma", "upos", "xpos", "feats", "head", "deprel", "deps", "misc")
#: Stands for UPOS and FEATS together, as one bundle.
TAGS = "tags"

NO_VALUE = "_"
_OWN_FIELDS = re.compile(r"# *global\.columns *=(?P<names>.*)")
_ID = re.compile(r"[0-9]+(?:[-.][0-9]+)?")
_HEAD = re.compile(r"[0-9]+|_")
_RELATION = re.compile(r"[^\W\d].*")
# After these a new sentence may start inside the treebank's own, as in quoted speech.
_BREAK = re.compile('[.!?…:"“„«»‘–—-]')
_SIGNS = ("PUNCT", "SYM")
_OTHER_NAMES = {"word": "form", "features": "feats"}
_CACHED_BUNDLES = 4096

#: A word's line, and its wanted fields with None for no value. No fields: the line is too long.
Word = tuple[int, list[str | None] | None]


def looks_like(sample: Sequence[str]) -> bool:
    """Whether these first lines are a treebank's."""
    if sample and _OWN_FIELDS.match(sample[0]):
        return True
    return mostly(_is_node, [line for line in sample if not line.startswith("#")])


def _is_node(line: str) -> bool:
    cells = _cells(line)
    if len(cells) != len(FIELDS):
        return False
    node = dict(zip(FIELDS, cells, strict=True))
    is_attached = _HEAD.fullmatch(node["head"]) and _RELATION.fullmatch(node["deprel"])
    return bool(_ID.fullmatch(node["id"]) and is_attached)


def _cells(line: str) -> list[str]:
    return line.strip(" \t").split("\t")


def read_words(
    source: Source,
    lines: Lines,
    wanted: Sequence[str],
    *,
    lowering: bool = False,
    first_lines: list[int] | None = None,
) -> Iterator[Word]:
    """Some fields of each word, which are wanted by name or by number from 1.

    With `lowering`, a form loses a capital that only starts a sentence. The line of each
    sentence's first word is added to `first_lines`.
    """
    starts_sentence = is_first = True
    clean = source.options.cleaner()
    fields: Sequence[str] = FIELDS
    names = None
    for number, line in lines:
        if line is None:
            yield number, None
        elif not line.strip(" \t") or line.startswith("#"):
            starts_sentence = is_first = True
            if declared := declared_fields(line):
                fields, names = declared, None
        else:
            names = names or [_field_name(source, fields, item) for item in wanted]
            if node := word_on(source, number, line, fields):
                form, is_first = node.get("form", ""), is_first or node.get("id") == "1"
                if lowering and (starts_sentence or is_first) and "form" in node:
                    node["form"] = cased_like(form, node.get("lemma", NO_VALUE))
                if is_first and first_lines is not None:
                    first_lines.append(number)
                starts_sentence, is_first = _is_start_after(form, starts_sentence), False
                yield number, [(value := _value(node, name)) and clean(value) for name in names]


def declared_fields(comment: str) -> tuple[str, ...] | None:
    """Those of CoNLL-U Plus, if this is the line that names them."""
    declared = _OWN_FIELDS.match(comment)
    return tuple(declared["names"].lower().split()) if declared else None


def word_on(source: Source, number: int, line: str, fields: Sequence[str]) -> dict[str, str] | None:
    """A line's fields, unless it is no word. A bad one goes to `Source.reject`."""
    cells = _cells(line)
    if cause := _fault(fields, cells):
        source.reject(number, cause)
        return None
    node = dict(zip(fields, cells, strict=True))
    return node if node.get("id", "1").isdigit() else None


def sentence_starts(forms: Sequence[str]) -> Iterator[bool]:
    """Whether each of a sentence's words stands where any word may have a capital."""
    is_start = True
    for form in forms:
        yield is_start
        is_start = _is_start_after(form, is_start)


def _is_start_after(form: str, is_start: bool) -> bool:
    return not any(map(str.isalpha, form)) and (is_start or bool(_BREAK.search(form)))


def cased_like(form: str, lemma: str) -> str:
    """The form with a small first letter if its lemma has one. Turkish pairs İ with i, I with ı."""
    if not lemma[:1].islower() or not form[:1].isupper() or (form[1:] and form.isupper()):
        return form
    is_own_capital = form[0] in (lemma[0].upper(), "İ" * (lemma[0] == "i"))
    return (lemma[0] if is_own_capital else form[0].lower()) + form[1:]


def _field_name(source: Source, fields: Sequence[str], item: str) -> str:
    name = item.strip().lower()
    by_number = {str(number): field for number, field in enumerate(fields, 1)}
    name = by_number.get(name) or _OTHER_NAMES.get(name, name)
    if name in fields or name == TAGS:
        return name
    cause = f"CoNLL-U has no field {item!r} here; {option('columns')} chooses among"
    raise InputError(source.at(None, f"{cause} {', '.join(fields)}"))


def _fault(fields: Sequence[str], cells: list[str]) -> str | None:
    if len(cells) != len(fields):
        return f"expected the {len(fields)} fields of CoNLL-U between tabs, but found {len(cells)}"
    if "" in cells:
        return f"the field {fields[cells.index('')].upper()} is empty; CoNLL-U writes _ for that"
    if "id" in fields and not _ID.fullmatch(cells[fields.index("id")]):
        return "the ID is not a number, a range such as 3-4, or a decimal such as 3.1"
    return None


def _value(node: dict[str, str], name: str) -> str | None:
    if name == TAGS:
        return _bundle(node.get("upos", NO_VALUE), node.get("feats", NO_VALUE))
    if node[name] != NO_VALUE:
        return node[name]
    # Only its part of speech tells a real underscore from a form that is withheld.
    is_underscore = node.get("form") == node.get("lemma") and node.get("upos") in _SIGNS
    return NO_VALUE if is_underscore and name in ("form", "lemma") else None


@lru_cache(maxsize=_CACHED_BUNDLES)
def _bundle(upos: str, features: str) -> str | None:
    return ";".join(tag for tag in (upos, *features.split("|")) if tag != NO_VALUE) or None


def complete_words(
    source: Source,
    lines: Lines,
    wanted: Sequence[str],
    needed: Sequence[int],
    *,
    lowering: bool = False,
    first_lines: list[int] | None = None,
) -> Iterator[Word]:
    """The words that have a value at each `needed` place of `wanted`. The others are counted."""
    left_out = 0
    for number, values in read_words(
        source, lines, wanted, lowering=lowering, first_lines=first_lines
    ):
        if values is None or all(map(values.__getitem__, needed)):
            yield number, values
        else:
            left_out += 1
    if left_out:
        names = " or ".join(wanted[place] for place in needed)
        source.note(f"words with _ for their {names} are left out: {left_out:,}")


def _recognises(probe: Probe) -> bool:
    # A treebank's first lines may be all comments, or damaged.
    starts_so = any(line[0] in "#1" for line in probe.sample[:1])
    is_named_so = probe.source.suffix in SUFFIXES and starts_so
    return probe.lines is not None and (is_named_so or looks_like(probe.sample))


def _words(probe: Probe) -> Iterator[Written]:
    """Each occurrence counts once."""
    source = probe.source
    field, *others = (source.options.columns or "form").split(",")
    if others:
        cause = f"CoNLL-U has no counts, so {option('columns')} takes one field, such as lemma"
        raise InputError(source.at(None, cause))
    for number, values in complete_words(source, probe.text_lines(), [field], needed=[0]):
        yield (number, values[0], "1") if values else (number, None, None)


FORMAT = Format(
    recognises=_recognises,
    title="CoNLL-U, counting the words' forms",
    is_evident=lambda probe: bool(probe.source.options.columns),
    remedy=lambda: f"{option('columns', 'lemma')} takes their lemmas",
    words=_words,
    is_sure=True,
)
