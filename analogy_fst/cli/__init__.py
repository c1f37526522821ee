"""The `analogy` command: finds the subcommand, and sets the process up for it."""

import gc
import importlib
import io
import signal
import sys

import click

from analogy_fst.base.errors import MissingPackageError
from analogy_fst.cli.command import Command
from analogy_fst.version import __version__

# Each command's module, which is imported only when that command runs.
_COMMANDS = {
    "solve": "equations",
    "check": "equations",
    "draw": "draw",
    "grammars": "shipped",
    "compile": "lexicons",
    "derive": "lexicons",
    "rules": "lexicons",
    "extend": "extend",
    "entries": "entries",
    "density": "density",
    "clusters": "clusters",
    "grids": "clusters",
    "paradigms": "paradigms",
    "predict": "predict",
    "evaluate": "evaluate",
    "audit": "audit",
    "export": "export",
    "examples": "shipped",
}
# What `analogy --help` lists: each job's commands, with what they do for that job.
_JOBS = {
    "Solve equations": {
        "solve": "Solve X : Y :: Z : ?, formally or as a speaker would.",
        "check": "Say whether four terms are in proportion.",
        "grammars": "List the grammars and codings that solve can use.",
        "draw": "Draw the machine that solves an equation.",
        "derive": "Find three words of a list that give a word by analogy.",
        "density": "Measure how much of a list its other words derive.",
    },
    "Keep a dictionary or a lexicon": {
        "entries": "Add a text's missing words to a Hunspell dictionary.",
        "extend": "Propose the words that a plain word list lacks.",
        "predict": "Add missing words to a pronunciation dictionary.",
        "audit": "Find the wrong rows of a lexicon of forms or pronunciations.",
        "compile": "Make a word list from a dictionary, a text or a language.",
    },
    "Build a morphology": {
        "paradigms": "Sort a word list into paradigms and inflection classes.",
        "predict": "Learn from examples to inflect, analyse or segment words.",
        "evaluate": "Measure what predict gets right.",
        "export": "Write a model as lexc for HFST and foma, or as a transducer.",
        "rules": "List a word list's affix changes, and where each one holds.",
        "clusters": "List all the pairs of words that make each change.",
        "grids": "Lay such pairs out as analogical grids, as nlg does.",
    },
    "Try things out": {"examples": "Copy the sample files that each command's help uses."},
}


def _unavailable(name: str, error: MissingPackageError) -> click.Command:
    """Stands in for a command that cannot be imported, so that completion still lists it."""

    def refuse() -> None:
        raise error

    return Command(
        name,
        callback=refuse,
        help=f"Needs {error.name}; run it to see how to get that.",
        add_help_option=False,
        context_settings={"ignore_unknown_options": True, "allow_extra_args": True},
    )


class _Commands(Command, click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        try:
            module = importlib.import_module(f"{__name__}.{_COMMANDS[cmd_name]}")
        except MissingPackageError as error:
            return _unavailable(cmd_name, error)
        command: click.Command = getattr(module, f"{cmd_name}_command")
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        name = args[0]
        if name not in _COMMANDS and not name.startswith("-") and not ctx.resilient_parsing:
            from difflib import get_close_matches

            near = get_close_matches(name.lower(), _COMMANDS, n=1)
            is_equation = len(args) == 3 or "::" in " ".join(args)
            if near or is_equation:
                meant = near[0] if near else "solve"
                raise click.UsageError(f"No such command {name!r}. Did you mean {meant!r}?", ctx)
        return super().resolve_command(ctx, args)

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        super().format_options(ctx, formatter)
        width = max(map(len, _COMMANDS))
        for job, commands in _JOBS.items():
            with formatter.section(job):
                formatter.write_dl([(name.ljust(width), use) for name, use in commands.items()])


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="analogy")
def analogy() -> None:
    """Formal analogies on words and lexicons.

    \b
    Example:
      analogy solve wolf wolves leaf

    `analogy COMMAND --help` gives a command's options and examples.

    Exit status: 0 done; 1 no solution or no proportion (single queries only); 2 bad usage or
    input; 3 a limit was reached.
    """


def main() -> None:
    """Run the command line. All text is UTF-8, whatever the locale."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    gc.set_threshold(1_000_000)  # Rows make many objects and no cycles.
    # Unwinding removes a half-written output file.
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        analogy(prog_name="analogy")
    finally:
        gc.freeze()  # Spares the collection at exit, a tenth of a short command's time.
