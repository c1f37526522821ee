"""Machines as OpenFst's binary files, archives and AT&T text, with readable symbol names."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Hashable, Iterable, Iterator
from pathlib import Path
from typing import TYPE_CHECKING

from analogy_fst.base.errors import InputError
from analogy_fst.base.openfst import pynini
from analogy_fst.base.symbols import is_invisible
from analogy_fst.formats.fst import layout, vector
from analogy_fst.formats.output import naming

if TYPE_CHECKING:
    from analogy_fst.formats.text.source import Source

EPSILON_NAME = "<eps>"

_HFST_NAMES = {"": "@0@", " ": "@_SPACE_@", "\t": "@_TAB_@"}
_ESCAPE = re.compile(r"<U\+(10[0-9A-F]{4}|[0-9A-F]{4,5})>")


def symbol_table(names: Iterable[tuple[int, str]]) -> pynini.SymbolTable:
    """A table of these labels. Names are made distinct, and free of white space."""
    table = pynini.SymbolTable()
    table.add_symbol(EPSILON_NAME, 0)
    for label, name in names:
        name = _ESCAPE.sub(lambda lookalike: f"<U+003C>{lookalike[0][1:]}", name)
        name = "".join(map(_escaped, name))
        while not name or table.member(name):
            name += f"<{label}>"
        table.add_symbol(name, label)
    return table


def _escaped(character: str) -> str:
    if character == " " or is_invisible(character):
        return f"<U+{ord(character):04X}>"
    return character


def name_in(table: pynini.SymbolTableView, label: int) -> str:
    """What a table calls one of its labels, without the changes that `symbol_table` makes."""
    try:
        name: str = table.find(label)
    except UnicodeDecodeError:
        raise InputError(f"the name of label {label} in the symbol table is not UTF-8") from None
    repeated = name.removesuffix(f"<{label}>")
    if repeated and table.member(repeated):
        name = repeated
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), name)


def token_table(tokens: Iterable[Hashable]) -> pynini.SymbolTable:
    """A table that gives the tokens the labels 1, 2, ..."""
    return symbol_table(enumerate(map(str, tokens), 1))


def with_names(
    fst: pynini.Fst, name_input: Callable[[int], str], name_output: Callable[[int], str]
) -> pynini.Fst:
    """A copy with symbol tables; one for both sides if they can share it."""
    pairs = {(arc.ilabel, arc.olabel) for state in fst.states() for arc in fst.arcs(state)}
    inputs = {label: name_input(label) for label, _ in pairs if label}
    outputs = {label: name_output(label) for _, label in pairs if label}
    sides_agree = all(inputs.get(label, name) == name for label, name in outputs.items())
    if sides_agree:
        inputs = outputs = inputs | outputs
    named = fst.copy().set_input_symbols(symbol_table(sorted(inputs.items())))
    return named.set_output_symbols(symbol_table(sorted(outputs.items())))


def symbol_file(named: pynini.Fst) -> str:
    """One table of all the names on a machine's arcs, for `fstcompile`."""
    labels: dict[str, int] = {}
    taken: set[int] = set()
    highest = 0
    for table in (named.input_symbols(), named.output_symbols()):
        for label, name in table or ():
            if name not in labels:
                labels[name] = highest + 1 if label in taken else label
                taken.add(labels[name])
                highest = max(highest, labels[name])
    return "".join(f"{name}\t{label}\n" for name, label in labels.items())


def hfst_lines(fst: pynini.Fst) -> Iterator[str]:
    """A machine with symbol tables as AT&T text, in the dialect that `hfst-txt2fst` reads."""
    reads, writes = map(_names_for_hfst, (fst.input_symbols(), fst.output_symbols()))
    start = fst.start()
    renumbered = {0: start, start: 0}
    for number in range(fst.num_states()):
        state = renumbered.get(number, number)
        for arc in fst.arcs(state):
            target = renumbered.get(arc.nextstate, arc.nextstate)
            yield f"{number}\t{target}\t{reads[arc.ilabel]}\t{writes[arc.olabel]}\t{arc.weight}\n"
        if math.isfinite(float(fst.final(state))):
            yield f"{number}\t{fst.final(state)}\n"


def _names_for_hfst(table: pynini.SymbolTableView) -> dict[int, str]:
    names = {label: name_in(table, label) if label else "" for label, _ in table}
    if unwritable := [name for name in names.values() if re.search("[\0\n\v\f\r]", name)]:
        raise InputError(f"AT&T text cannot hold the symbol {unwritable[0]!r}; write a .fst file")
    return {label: _HFST_NAMES.get(name, name) for label, name in names.items()}


def is_machine_file(source: Source) -> bool:
    """Whether the source starts as a binary FST or an FST archive (FAR) does."""
    return source.head.startswith((vector.MAGIC, *layout.ARCHIVE_MAGICS, layout.HFST_MAGIC))


def is_sound(fst: pynini.Fst) -> bool:
    """Whether arcs, weights and properties hold together. The symbol tables are left aside."""
    if fst.start() < pynini.NO_STATE_ID:  # `verify` would start its search there.
        return False
    return bool(vector.without_tables(fst).verify())


def parse_machine(source: Source) -> pynini.Fst:
    """A binary FST with tropical weights, from a file of its own or an archive of just that."""
    data = source.read_bytes()
    try:
        fst = pynini.Fst.read_from_string(layout.only_machine(data))
        if is_sound(fst):
            return fst
    except InputError as error:
        raise InputError(source.at(None, str(error))) from None
    except (pynini.FstIOError, pynini.FstOpError, ValueError):
        pass
    raise InputError(source.at(None, "not a sound OpenFst file: it is damaged or cut short"))


def archive_of(names: Iterable[str], machine: Callable[[str], pynini.Fst]) -> bytes:
    """An archive with a machine under each name. They are made one at a time."""
    import tempfile

    with naming("a temporary file"), tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "archive.far")
        with pynini.Far(str(path), "w", far_type="sttable") as archive:
            for name in sorted(names, key=str.encode):  # The format wants them so.
                archive[name] = machine(name)
        return path.read_bytes()
