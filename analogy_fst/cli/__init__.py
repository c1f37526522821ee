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


def _unavailable(name: str, error: MissingPackageError) -> click.Command:
    """Stands in for a command that cannot be imported, so that `analogy --help` still lists it."""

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
        self.format_commands(ctx, formatter)


@click.group(cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="analogy")
def analogy() -> None:
    """Formal analogies on words and lexicons.

    \b
    Example:
      analogy solve wolf wolves leaf

    The examples in each command's help use the files that `analogy examples` writes.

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
