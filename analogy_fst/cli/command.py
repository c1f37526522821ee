"""A click command with headings in its help, whose errors and warnings become plain lines."""

import os
import re
import sys
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from enum import IntEnum
from typing import Any, NoReturn

import click

from analogy_fst.base.arguments import Wording, is_file_metavar, worded
from analogy_fst.base.errors import AnalogyError, LimitError
from analogy_fst.base.stages import aside, could_be_shown
from analogy_fst.formats.output import guarding
from analogy_fst.formats.sink import for_a_terminal
from analogy_fst.formats.text.options import ReadingNote

# matplotlib warns of each character, and again of its script.
_MISSING_GLYPH = re.compile(r"Glyph \d+ .*missing from|Matplotlib currently does not support")
_MISSING_GLYPHS = "the font lacks some characters of the plot, which may show as boxes"


class _Lines:
    """Stands in for `warnings.showwarning`, and says each thing once."""

    def __init__(self) -> None:
        self._said: set[str] = set()

    def __call__(self, message: Warning | str, category: type[Warning], *_: object) -> None:
        line = " ".join(part.strip() for part in str(message).splitlines())
        if not issubclass(category, ReadingNote):
            line = f"Warning: {_MISSING_GLYPHS if _MISSING_GLYPH.match(line) else line}"
        if line not in self._said and sys.stderr is not None:
            self._said.add(line)
            with aside():  # In one piece, so that the lines of two workers do not mix.
                sys.stderr.write(for_a_terminal(line) + "\n")


def _show_plainly() -> None:
    if not isinstance(warnings.showwarning, _Lines):
        warnings.showwarning = _Lines()  # type: ignore[assignment]


@contextmanager
def plain_warnings() -> Iterator[None]:
    """Inside the block each warning is one line, in forked workers too."""
    with warnings.catch_warnings():
        _show_plainly()
        yield


class WordingWithPlainWarnings:
    """A wording goes to every worker. This one brings plain warnings to those not forked."""

    def __init__(self, wording: Wording) -> None:
        self._wording = wording

    def __call__(self, name: str, value: object) -> str:
        return self._wording(name, value)

    def __reduce__(self) -> tuple[Callable[[Wording], Wording], tuple[Wording]]:
        return _arrive_in_worker, (self._wording,)


def _arrive_in_worker(wording: Wording) -> Wording:
    _show_plainly()
    return WordingWithPlainWarnings(wording)


_RENAMED = {"n": "-n", "output": "-o", "from_word": "--from", "exact": "--all"}


def as_flag(name: str, value: object) -> str:
    """A `Wording`.

    >>> as_flag("max_degree", 2), as_flag("skip_bad", True), as_flag("input_header", False)
    ('--max-degree 2', '--skip-bad', '--no-input-header')
    """
    flag = _RENAMED.get(name, "--" + name.replace("_", "-"))
    if value is False:
        return flag.replace("--", "--no-", 1)
    return flag if value is None or value is True else f"{flag} {value}"


DEFAULT_HEADING = "Options"
#: The parameters that name a file to write. Any other file that a command names is an input.
_OUTPUTS = ("output", "save", "symbols", "plot")


class Status(IntEnum):
    """The exit statuses."""

    DONE = 0
    NO_ANSWER = 1
    BAD_INPUT = 2
    LIMIT = 3
    INTERRUPTED = 130


class Option(click.Option):
    """An option that `--help` lists under a heading."""

    heading = DEFAULT_HEADING


class Command(click.Command):
    """While it runs, the library's messages name flags, and each warning is a plain line."""

    def main(self, *arguments: Any, **settings: Any) -> Any:
        with plain_warnings():
            return super().main(*arguments, **settings)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        if not ctx.resilient_parsing:
            self._refuse_repeated_files(ctx, args)
        return super().parse_args(ctx, args)

    def _refuse_repeated_files(self, ctx: click.Context, args: list[str]) -> None:
        """click would keep the last file of an option that takes one, and drop the others."""
        _, _, occurrences = self.make_parser(ctx).parse_args(list(args))
        for parameter, times in Counter(occurrences).items():
            if times > 1 and names_a_file(parameter) and not parameter.multiple:
                name = "/".join(parameter.opts)
                raise click.UsageError(f"{name} takes one file, but is given {times} times", ctx)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            with (
                worded(WordingWithPlainWarnings(as_flag)),
                self._guard(ctx),
                self._progress_bar(ctx),
            ):
                return super().invoke(ctx)
        except click.NoSuchOption as error:
            if not error.option_name.startswith("--"):
                hint = "Put -- before terms that start with a dash."
                raise click.UsageError(f"{error.format_message()} {hint}", error.ctx) from None
            raise
        except LimitError as error:
            _fail(f"Error: {error}", Status.LIMIT)
        except AnalogyError as error:
            _fail(f"Error: {error}", Status.BAD_INPUT)
        except MemoryError:
            _fail("Error: out of memory", Status.LIMIT)
        except KeyboardInterrupt:
            _fail("Interrupted.", Status.INTERRUPTED)
        except BrokenPipeError:
            _fail(None, Status.DONE)

    def _guard(self, ctx: click.Context) -> AbstractContextManager[None]:
        """Before any work, the files that it is to write are checked against all the others."""
        outputs: dict[str, str] = {}
        inputs: list[str] = []
        for parameter in filter(names_a_file, self.params):
            value = ctx.params.get(parameter.name or "")
            if parameter.name in _OUTPUTS and value is not None:
                other = outputs.setdefault(os.path.realpath(value), parameter.opts[0])
                # A symbol table may follow its machine on standard output.
                if other != parameter.opts[0] and (parameter.name, value) != ("symbols", "-"):
                    both = f"{other} and {parameter.opts[0]}"
                    raise click.UsageError(f"{both} must name different files", ctx)
            else:
                inputs += _names_in(value)
        written = [ctx.params[name] for name in _OUTPUTS if ctx.params.get(name) is not None]
        if not inputs:
            return guarding(written, [])
        from analogy_fst.formats.folders import with_affix_files

        return guarding(written, with_affix_files(inputs))

    def _progress_bar(self, ctx: click.Context) -> AbstractContextManager[None]:
        if isinstance(self, click.Group) or not could_be_shown():
            return nullcontext()
        from analogy_fst.display.progress import showing_stages

        return showing_stages(f"Running {ctx.info_name}")

    def format_options(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        sections: dict[str, list[tuple[str, str]]] = {DEFAULT_HEADING: []}
        for parameter in self.get_params(ctx):
            if isinstance(parameter, click.Option) and (record := parameter.get_help_record(ctx)):
                heading = parameter.heading if isinstance(parameter, Option) else DEFAULT_HEADING
                sections.setdefault(heading, []).append(record)
        for heading, records in sections.items():
            with formatter.section(heading):
                formatter.write_dl(records)


def command(
    name: str | None = None, *, help: str | None = None
) -> Callable[[Callable[..., None]], click.Command]:
    """Makes a function a `Command`. Its help is by default the function's docstring."""
    return click.command(name, cls=Command, help=help)


def names_a_file(parameter: click.Parameter) -> bool:
    """Whether the parameter's value is, or may be, the name of a file."""
    is_path = isinstance(parameter.type, (click.Path, click.File))
    return is_path or is_file_metavar(parameter.metavar)


def _names_in(value: Any) -> list[str]:
    """A parameter may be repeated, and may take several values each time."""
    if isinstance(value, tuple):
        return [name for part in value for name in _names_in(part)]
    return [] if value is None else [os.fspath(value)]


def _fail(message: str | None, status: Status) -> NoReturn:
    if message is not None:
        click.echo(message, err=True)
    try:
        sys.stdout.flush()
    except OSError:  # Python would try again at exit, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)
