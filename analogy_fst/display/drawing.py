"""Machines as pictures and as files for OpenFst's tools."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Literal

from analogy_fst.base import limits
from analogy_fst.base.arguments import option, require_choice, suggesting_keywords
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.base.symbols import NUL_LABEL, from_label
from analogy_fst.display.dot import dot_text
from analogy_fst.formats.endings import format_for
from analogy_fst.formats.output import StrPath, write_file

if TYPE_CHECKING:
    import pynini

    from analogy_fst.machines.labels import Table, TokenType

Marked = Literal["input", "output"] | None

DRAWING_FORMATS = ("svg", "png", "pdf", "dot", "att", "fst")


class Drawing:
    """A machine with letters on its arcs. A notebook shows it as a picture."""

    def __init__(self, fst: pynini.Fst) -> None:
        self._fst = fst

    def save(self, path: StrPath) -> None:
        """Write it in the format that the file's ending names.

        The endings are .svg, .png and .pdf, which need Graphviz; .dot; .att or .txt for AT&T
        text; and .fst.
        """
        write_file(path, render(self._fst, format_of(path)))

    def _repr_svg_(self) -> str:
        return render(self._fst, "svg").decode()


@suggesting_keywords
def draw(
    fst: pynini.Fst,
    path: StrPath | None = None,
    *,
    marked: Marked = None,
    token_type: TokenType = None,
) -> Drawing:
    """A drawing of any machine, which is also saved if there is a `path`.

    Labels are named by the machine's symbol tables. Without one they are bytes if they can all be
    read as UTF-8, and otherwise code points; `token_type`, "byte" or "utf8", settles that.
    `marked` names a side that carries origin marks: the output of M_{y,z}, or the input of T_d.
    """
    from analogy_fst.machines import intake, labels

    require_choice("token_type", token_type, (*labels.LABELLINGS, None))
    require_choice("marked", marked, ("input", "output", None))
    if not hasattr(fst, "arc_type"):
        raise InputError(f"expected a pynini.Fst, such as solution_fst gives, not {fst!r}")
    drawing = Drawing(named(intake.copy_of(fst), marked=marked, token_type=token_type))
    if path is not None:
        drawing.save(path)
    return drawing


def format_of(path: StrPath, asked: str | None = None) -> str:
    """The format that is asked for, or else by the file's name. Text is AT&T's."""
    form = format_for(path, DRAWING_FORMATS, asked)
    if form is None:
        raise InputError(f"{path}: the name must end in .{', .'.join(DRAWING_FORMATS)}")
    return form if form in DRAWING_FORMATS else "att"


def named(
    fst: pynini.Fst,
    *,
    marked: Marked = None,
    symbol_name: Callable[[int], str] | None = None,
    token_type: TokenType = "utf8",
) -> pynini.Fst:
    """The machine with a readable name for every label.

    Symbols are named by `symbol_name`, or else by the machine's tables, or else by token type.
    """
    from analogy_fst.formats.fst.machine_files import with_names
    from analogy_fst.machines.labels import names_marks
    from analogy_fst.machines.moves import marked_name

    def namer(side: Literal["input", "output"]) -> Callable[[int], str]:
        table = fst.input_symbols() if side == "input" else fst.output_symbols()
        if side == marked and (symbol_name or not names_marks(table)):
            return partial(marked_name, symbol_name or partial(_name, table, False))
        return symbol_name or partial(_name, table, _is_in_bytes(fst, side, token_type))

    return with_names(fst, namer("input"), namer("output"))


def _is_in_bytes(fst: pynini.Fst, side: str, token_type: TokenType) -> bool:
    from analogy_fst.base.openfst import pynini
    from analogy_fst.machines import utf8

    if token_type is not None:
        return token_type == "byte"
    projected = pynini.arcmap(pynini.project(fst, side), map_type="to_std")
    if projected.output_symbols() is not None:
        return False
    return utf8.writes_utf8(projected) or utf8.writes_any_byte(projected)


def _name(table: Table | None, is_in_bytes: bool, label: int) -> str:
    from analogy_fst.formats.fst.machine_files import name_in
    from analogy_fst.machines import utf8

    if table is not None and table.member(label):
        return name_in(table, label)
    if is_in_bytes and utf8.LAST_ASCII < label <= utf8.LAST_BYTE:
        return f"<0x{label:02X}>"
    if label > NUL_LABEL:
        return f"<{label}>"
    return utf8.generated_name(label) or from_label(label)


def render(fst: pynini.Fst, form: str) -> bytes:
    """The bytes of a file that holds a machine made by `named`."""
    if form == "fst":
        return bytes(fst.write_to_string())
    if form == "att":
        return str(fst.print()).encode()
    if form == "dot":
        return dot_text(fst).encode()
    if fst.num_states() > limits.MAX_DRAWN_STATES:
        raise LimitError(
            f"the machine has {fst.num_states():,} states and a picture holds "
            f"{limits.MAX_DRAWN_STATES}; use {option('max_degree')} or shorter terms, "
            "or write .dot or .fst"
        )
    return _graphviz(dot_text(fst), form)


def _graphviz(dot: str, form: str) -> bytes:
    import subprocess

    try:
        done = subprocess.run(
            ["dot", f"-T{form}"],
            input=dot.encode(),
            capture_output=True,
            timeout=limits.MAX_DRAWING_SECONDS,
        )
    except FileNotFoundError:
        raise InputError(
            f"{form.upper()} needs Graphviz: apt install graphviz, brew install graphviz or conda "
            "install graphviz. The endings .dot, .att and .fst work without it"
        ) from None
    except subprocess.TimeoutExpired:
        raise LimitError("Graphviz took too long; draw a smaller machine, or write .dot") from None
    if done.returncode != 0:
        raise InputError(f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}")
    return done.stdout
