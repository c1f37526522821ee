"""`analogy draw`."""

import click

from analogy_fst.base.errors import InputError
from analogy_fst.base.openfst import pynini
from analogy_fst.base.symbols import Tokens
from analogy_fst.cli import options
from analogy_fst.cli.command import command
from analogy_fst.cli.options import FILE, flag, warn
from analogy_fst.cli.terms import typed_equation, typed_terms
from analogy_fst.display import drawing
from analogy_fst.equations import named_machines
from analogy_fst.equations.options import EquationSettings
from analogy_fst.formats.endings import format_for
from analogy_fst.formats.fst.machine_files import symbol_file
from analogy_fst.formats.output import write_file
from analogy_fst.formats.tables.writer import TEXT, TSV
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.machines.basics import is_empty


@command("draw")
@click.argument("terms", nargs=-1, required=True)
@flag(
    "-m",
    "--machine",
    type=click.Choice(named_machines.MACHINE_NAMES),
    default="lattice",
    metavar="NAME",
    help="The machine to draw (default lattice).",
)
@options.output_option
@flag(
    "--format",
    "form",
    type=click.Choice(drawing.DRAWING_FORMATS),
    help="Default: the ending of -o, or dot on standard output.",
)
@flag("--symbols", type=FILE, metavar="FILE", help="Also write a symbol table.")
@options.max_degree_option()
@options.tokens_option
@options.text_options
def draw_command(
    terms: tuple[str, ...],
    machine: str,
    output: str,
    form: str | None,
    symbols: str | None,
    max_degree: int | None,
    tokens: Tokens,
    reading: ReadOptions,
) -> None:
    """Draw a machine, or write it for OpenFst's tools. Pictures need Graphviz.

    \b
    Machines, with their terms:
      lattice X Y Z               every path to every solution; weights add up to the degree
      solutions X Y Z             the same language, deterministic and minimal
      analogy X Y LETTERS         from any z over the letters to its solutions
      word W                      the acceptor of W
      shuffle U V                 all interleavings of U and V
      subwords W                  the subwords of W
      subword-transducer LETTERS  copies or erases each letter
      complement W                reads a subword of W and writes the rest
      solver Y Z                  M_{y,z}: reads x and writes marked moves
      degree LETTERS              T_d: reads marked moves and counts factors
      pdist LETTERS               T_p: Lepage's pseudo-distance

    \b
    Examples:
      analogy draw wolf wolves leaf -m solutions --max-degree 3 -o leaves.svg
      analogy draw -m shuffle ab cd -o shuffle.fst
    """
    form = drawing.format_of(output, form or ("dot" if output == "-" else None))
    if symbols is not None:
        format_for(symbols, [TEXT, TSV])
    settings = EquationSettings(max_degree=max_degree, tokens=tokens, normalize=reading.normalize)
    fst = _machine(machine, typed_terms(terms, reading), settings)
    write_file(output, drawing.render(fst, form))
    if symbols is not None:
        write_file(symbols, symbol_file(fst).encode())


def _machine(name: str, terms: list[str], settings: EquationSettings) -> pynini.Fst:
    if name in named_machines.EQUATION_MACHINES:
        fst = named_machines.equation_machine(name, typed_equation(terms), settings)
        if is_empty(fst):
            warn("The equation has no solution, so the machine is empty.")
        return fst
    try:
        return named_machines.constructed_machine(name, terms, settings)
    except InputError as error:
        raise click.UsageError(str(error)) from None
