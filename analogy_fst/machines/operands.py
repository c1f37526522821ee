"""The arguments of a public construction in one labelling, and its result in the one wanted."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from analogy_fst.base.arguments import require_choice
from analogy_fst.base.errors import InputError
from analogy_fst.base.openfst import pynini
from analogy_fst.base.symbols import from_label
from analogy_fst.formats.fst.machine_files import symbol_table
from analogy_fst.formats.fst.vector import without_tables
from analogy_fst.machines import intake, labels, utf8
from analogy_fst.machines.basics import Alphabet, Language, alphabet_of, labels_of, star
from analogy_fst.machines.builder import EPSILON
from analogy_fst.machines.labels import LABELLINGS, Labelling, Table, TokenType

#: The characters of a string, labels, or the symbols of a table.
Symbols: TypeAlias = str | Iterable[int] | Table
Side = Literal["input", "output"]


@dataclass(frozen=True)
class Result:
    """How to label a machine made from some operands: by a token type, by a table, or not anew."""

    token_type: Labelling | None = None
    table: Table | None = None

    def acceptor(self, fst: pynini.Fst) -> pynini.Fst:
        """The acceptor, ready for the user."""
        if self.token_type is None:
            return self.transducer(fst)
        return labels.for_user(fst, self.token_type)

    def transducer(self, fst: pynini.Fst, *, marked: Side | None = None) -> pynini.Fst:
        """The transducer, ready for the user. A side of marked moves stays as it is."""
        if self.token_type == "byte":
            if marked != "output":
                fst = utf8.writing_bytes(fst)
            if marked != "input":
                fst = utf8.writing_bytes(fst.invert()).invert()
            fst.arcsort("ilabel")
        if marked != "input":
            fst.set_input_symbols(self.table)
        if marked != "output":
            fst.set_output_symbols(self.table)
        return fst


def acceptors(
    languages: Sequence[Language], token_type: TokenType, *, keep_bytes: bool = False
) -> tuple[list[pynini.Fst], Result]:
    """The languages as acceptors whose labels mean the same, and how to label what they make.

    Without a `token_type`, the result is labelled as the languages are. With `keep_bytes`,
    languages that are all in bytes are not even decoded in between.
    """
    require_choice("token_type", token_type, (*LABELLINGS, None))
    given = list(map(_checked, languages))
    if token_type == "byte" and any(map(labels.is_over_all_bytes, given)):
        return list(map(_as_bytes, given)), Result()
    if token_type is not None:
        return list(map(labels.in_code_points, given)), Result(token_type)
    tables = [labels.naming(labels.table_of(fst)) for fst in given]
    first_table = next((table for table in tables if table is not None), None)
    if first_table is not None:
        return _in_one_table(given, first_table)

    plain = list(map(without_tables, given))
    if any(map(labels.is_over_all_bytes, given)):
        return plain, Result()
    in_bytes = list(map(_is_in_bytes, given))
    others = [fst for fst, is_bytes in zip(plain, in_bytes, strict=True) if not is_bytes]
    stays_in_bytes = any(in_bytes) and all(map(utf8.is_own_byte, alphabet_of(*others)))
    if stays_in_bytes and keep_bytes:
        return plain, Result()
    characters = [
        labels.decoded(fst) if is_bytes else fst
        for fst, is_bytes in zip(plain, in_bytes, strict=True)
    ]
    return characters, Result("byte" if stays_in_bytes else "utf8")


def _checked(language: Language) -> pynini.Fst:
    """The acceptor. That of a string says that its labels are code points."""
    fst = intake.acceptor(language)
    return fst.set_input_symbols(labels.code_point_table()) if isinstance(language, str) else fst


def _as_bytes(fst: pynini.Fst) -> pynini.Fst:
    if labels.is_over_all_bytes(fst):
        return without_tables(fst)
    return labels.for_user(labels.in_code_points(fst), "byte")


def _is_in_bytes(fst: pynini.Fst) -> bool:
    return not labels.says_code_points(labels.table_of(fst)) and utf8.writes_utf8(fst)


def _in_one_table(given: list[pynini.Fst], first: Table) -> tuple[list[pynini.Fst], Result]:
    """The acceptors labelled by the first table, which gains the symbols that it lacks."""
    merged, relabelled = first.copy(), []
    for fst in given:
        table, alphabet = labels.table_of(fst), alphabet_of(fst)
        if table is None:  # pynini attaches no table to a string that it compiles with one.
            uses_first = all(map(first.member, alphabet))
        else:
            uses_first = table.labeled_checksum() == first.labeled_checksum()
        if uses_first:
            relabelled.append(without_tables(fst))
            continue
        if table is not None and labels.naming(table) is not None:
            names = labels.names_of(table, alphabet)
        else:
            fst = labels.in_code_points(fst)
            names = {label: from_label(label) for label in alphabet_of(fst)}
        relabelled.append(labels.relabelled(fst, _entered(names, merged)))
    return relabelled, Result(table=merged)


def _entered(names: labels.Names, table: pynini.SymbolTable) -> dict[int, int]:
    """Each label's counterpart in the table. A new symbol keeps its label if that is free."""
    known = labels.names_of(table, tuple(label for label, _ in table if label != EPSILON))
    label_of = {labels.as_text(name): label for label, name in known.items()}
    spelled = symbol_table(names.items())
    counterparts = {}
    for label, name in names.items():
        text = labels.as_text(name)
        if text not in label_of:
            label_of[text] = table.available_key() if table.member(label) else label
            table.add_symbol(spelled.find(label), label_of[text])
        counterparts[label] = label_of[text]
    return counterparts


def alphabet(symbols: Symbols, token_type: TokenType) -> tuple[Alphabet, Result]:
    """The labels of an alphabet, and how to label a machine over it."""
    require_choice("token_type", token_type, (*LABELLINGS, None))
    if isinstance(symbols, str):
        return _in_order(labels_of(symbols)), Result(token_type)
    if not isinstance(symbols, (pynini.SymbolTable, pynini.SymbolTableView)):
        return _in_order(symbols), Result(token_type)
    own_labels = _in_order(label for label, _ in symbols)
    if token_type is None:
        return own_labels, Result(table=symbols)
    characters = list(map(labels.as_text, labels.names_of(symbols, own_labels).values()))
    for character in characters:
        if len(character) != 1:
            raise InputError(f"the symbol {character!r} is not one character")
    return _in_order(labels_of("".join(characters))), Result(token_type)


def closure(symbols: Symbols) -> pynini.Fst:
    """The acceptor of all words over an alphabet, which says what its labels are if it can."""
    own, result = alphabet(symbols, None)
    table = labels.code_point_table() if isinstance(symbols, str) else result.table
    return star((label, label) for label in own).set_input_symbols(table).set_output_symbols(table)


def _in_order(alphabet_labels: Iterable[int]) -> Alphabet:
    return tuple(sorted(set(alphabet_labels) - {EPSILON}))
