"""What the labels of users' machines mean, and labelling our own so that they can come back.

A symbol table says what each label is. Without one, labels are UTF-8 bytes (pynini's default) if
they can all be read so, and otherwise code points. The code points of `ß°` are also the bytes of
another character, so a machine of ours that could be misread carries `code_point_table`.
"""

import re
from collections.abc import Callable, Iterable
from functools import cache
from itertools import chain
from typing import Literal, TypeAlias

from analogy_fst.base.arguments import option, require_choice
from analogy_fst.base.errors import InputError
from analogy_fst.base.openfst import pynini
from analogy_fst.base.symbols import NUL_LABEL, from_label, to_label
from analogy_fst.formats.fst.machine_files import name_in, symbol_table
from analogy_fst.formats.fst.vector import without_tables
from analogy_fst.formats.text.options import warn_caller
from analogy_fst.machines import intake, utf8
from analogy_fst.machines.basics import Language, alphabet_of, image
from analogy_fst.machines.moves import Move, mark, marked_name

Labelling = Literal["utf8", "byte"]
#: None leaves it to the labels to show.
TokenType = Labelling | None
Table: TypeAlias = pynini.SymbolTable | pynini.SymbolTableView
#: The text of each label.
Names = dict[int, str]

LABELLINGS = ("utf8", "byte")

ALL_BYTES_NOTE = (
    "the acceptor has a class of all bytes, which is too large to decode, so its labels are taken "
    'as code points; for letters outside ASCII, compile it with token_type="utf8"'
)

_CODE_POINT_TABLE = "code points"
_MARK_TABLE = "marked moves"
# The scripts from Latin to Georgian, further Latin and Greek letters, and punctuation.
_COMMON_CODE_POINTS = range(1, 0x1100), range(0x1E00, 0x2070)
_BYTE_NAME = re.compile(r"<0x([0-9A-Fa-f]{1,2})>")


@cache
def code_point_table() -> pynini.SymbolTable:
    """Says that labels are code points. It is always the same, so machines with it compose."""
    labels = (*range(1, utf8.LAST_BYTE + 1), NUL_LABEL)
    table = symbol_table((label, from_label(label)) for label in labels)
    table.set_name(_CODE_POINT_TABLE)
    return table


def mark_table(alphabet: Iterable[int], name: Callable[[int], str] = from_label) -> Table:
    """Names each move on each of these labels."""
    marks = (mark(label, move) for label in alphabet for move in Move)
    table = symbol_table((marked, marked_name(name, marked)) for marked in marks)
    table.set_name(_MARK_TABLE)
    return table


@cache
def _common_mark_table() -> Table:
    return mark_table(chain(*_COMMON_CODE_POINTS))


def common_mark_table(alphabet: Iterable[int]) -> Table | None:
    """The one for most alphabetic scripts, if it has these code points.

    OpenFst composes machines only if their tables are equal, whatever their own alphabets are.
    """
    has_all = all(any(label in some for some in _COMMON_CODE_POINTS) for label in alphabet)
    return _common_mark_table() if has_all else None


def names_marks(table: Table | None) -> bool:
    """Whether this is a `mark_table`."""
    return table is not None and _title(table) == _MARK_TABLE


def _title(table: Table) -> str | None:
    """A table's own name is often the path that it was read from, which need not be UTF-8."""
    try:
        return str(table.name())
    except UnicodeDecodeError:
        return None


def says_code_points(table: Table | None) -> bool:
    """Whether this is `code_point_table`. The machine may have gained labels that it lacks."""
    return table is not None and _title(table) == _CODE_POINT_TABLE


def naming(table: Table | None) -> Table | None:
    """The table, unless it leaves characters to their own labels."""
    if table is None or says_code_points(table):
        return None
    return None if _title(table) == pynini.generated_symbols().name() else table


def table_of(acceptor: pynini.Fst) -> Table | None:
    """An acceptor's symbol table, which may be on either side."""
    first, second = acceptor.input_symbols(), acceptor.output_symbols()
    if first is None or second is None:
        return second if first is None else first
    if first.labeled_checksum() != second.labeled_checksum():
        for label in alphabet_of(acceptor):
            if first.member(label) and second.member(label):
                read, written = name_in(first, label), name_in(second, label)
                if read != written:
                    raise InputError(
                        f"by its symbol tables the FST is a transducer, from {read!r} to "
                        f"{written!r}; project it on one side to get an acceptor"
                    )
    return first


def relabelled(acceptor: pynini.Fst, new_labels: dict[int, int]) -> pynini.Fst:
    """A copy of an acceptor with other labels, and no symbol tables."""
    fst, pairs = without_tables(acceptor), list(new_labels.items())
    return fst.relabel_pairs(pairs, pairs) if pairs else fst  # pynini refuses to relabel nothing.


def names_of(table: Table, alphabet: tuple[int, ...]) -> Names:
    """The text that a table gives each of these labels. A generated symbol is one character."""
    names = {}
    for label in alphabet:
        name = name_in(table, label) if table.member(label) else None
        is_bracketed = name is None or name.startswith("[")
        if is_bracketed and utf8.may_be_generated(label) and label <= NUL_LABEL:
            name = from_label(label)
        if name is None:
            raise InputError(f"label {label} is not in the FST's symbol table")
        names[label] = name
    return names


def as_text(name: str) -> str:
    """A symbol's name as characters. Tables in text files have to spell some of them out."""
    if name.lower() == "<space>":
        return " "
    byte = _BYTE_NAME.fullmatch(name)
    return chr(int(byte[1], 16)) if byte else name


def are_bytes(names: Names) -> bool:
    """Whether a table names bytes outside ASCII, as `<0xC3>`."""
    return any(
        _BYTE_NAME.fullmatch(name) and not as_text(name).isascii() for name in names.values()
    )


def named_characters(acceptor: pynini.Fst, names: Names) -> pynini.Fst:
    """The acceptor with the code points of its names, each of which must be one character."""
    characters = {label: as_text(name) for label, name in names.items()}
    for label, character in characters.items():
        if len(character) != 1:
            raise InputError(
                f"label {label} is named {character!r}; each label must be one character, except "
                f"in an equation between tokens ({option('tokens', 'words')})"
            )
    fst = relabelled(acceptor, {label: to_label(text) for label, text in characters.items()})
    return decoded(fst) if are_bytes(names) and utf8.writes_utf8(fst) else fst


def decoded(acceptor: pynini.Fst) -> pynini.Fst:
    """An acceptor of bytes, with each UTF-8 sequence as one label."""
    return utf8.writing_code_points(acceptor).project("output").rmepsilon()


def is_over_all_bytes(acceptor: pynini.Fst) -> bool:
    """Whether an acceptor has a class of all bytes, and so too many characters to decode."""
    table = table_of(acceptor)
    return naming(table) is None and not says_code_points(table) and utf8.writes_any_byte(acceptor)


def decoded_over(acceptor: pynini.Fst, alphabet: tuple[int, ...]) -> pynini.Fst:
    """The words of an acceptor of bytes that have these characters only, in code points."""
    decoder = utf8.encoder(alphabet).invert().arcsort("ilabel")
    return image(without_tables(acceptor), decoder).rmepsilon()


def in_code_points(
    language: Language, token_type: TokenType = None, *, keep_weights: bool = True
) -> pynini.Fst:
    """The same language, trim, with a code point on each arc and no symbol table.

    `token_type` says what the labels are if no symbol table does.
    """
    require_choice("token_type", token_type, (*LABELLINGS, None))
    fst = intake.acceptor(language, keep_weights=keep_weights).connect()
    if isinstance(language, str):
        return fst
    alphabet, table = alphabet_of(fst), table_of(fst)
    if table is not None and naming(table) is not None:
        return named_characters(fst, names_of(table, alphabet))
    if token_type is None and says_code_points(table):
        token_type = "utf8"
    fst = without_tables(fst)
    if alphabet and alphabet[-1] > NUL_LABEL:
        raise InputError(f"the label {alphabet[-1]} is not a code point")
    if token_type == "utf8":
        return fst
    if utf8.writes_utf8(fst):
        return decoded(fst)
    if token_type is None and utf8.writes_any_byte(fst):
        warn_caller(ALL_BYTES_NOTE)
    if token_type == "byte" and not all(map(utf8.is_own_byte, alphabet)):
        raise InputError("the acceptor's labels are not UTF-8 bytes")
    return fst


def for_user(acceptor: pynini.Fst, token_type: Labelling) -> pynini.Fst:
    """An acceptor of code points, which may be modified, labelled as the user asks."""
    require_choice("token_type", token_type, LABELLINGS)
    if token_type == "byte":
        return utf8.writing_bytes(acceptor).project("output")
    if utf8.writes_utf8(acceptor) or utf8.writes_any_byte(acceptor):
        acceptor.set_input_symbols(code_point_table()).set_output_symbols(code_point_table())
    return acceptor


def transducer_for_user(fst: pynini.Fst, token_type: Labelling) -> pynini.Fst:
    """A transducer between code points, with the labels that the user asks for on both sides."""
    require_choice("token_type", token_type, LABELLINGS)
    if token_type == "byte":
        fst = utf8.writing_bytes(utf8.writing_bytes(fst).invert()).invert()
    return fst.connect().arcsort("ilabel")
