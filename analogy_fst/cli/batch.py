"""Running a command over many rows: workers, progress, warnings and the exit status."""

import sys
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from analogy_fst.cli.common import Sink, warn
from analogy_fst.formats.source import Source
from analogy_fst.jobs import run_chunks

#: In a table's degree column, for a row that was given up: not the same as having no answer.
LIMIT = "limit"


@dataclass
class Answers:
    """What a task makes of one chunk of rows."""

    text: str = ""
    last_line: int = 0
    #: The line and cause of each row that met a limit.
    limited: list[tuple[int, str]] = field(default_factory=list)
    counts: Counter[str] = field(default_factory=Counter)


@contextmanager
def progress_bar(label: str, *, wanted: bool = True) -> Iterator[Callable[[int, int | None], None]]:
    """Gives a function to call with the work done and in all. Only a terminal shows the bar."""
    if not (wanted and sys.stderr.isatty()):
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    # No refresh thread: workers are forked while the bar is up.
    console = Console(file=sys.stderr)
    with Progress(
        console=console, auto_refresh=False, transient=True, redirect_stdout=False
    ) as bar:
        task = bar.add_task(label, total=None)
        drawn = 0.0

        def update(done: int, total: int | None) -> None:
            nonlocal drawn
            if time.monotonic() - drawn > 0.1:
                bar.update(task, completed=done, total=total, refresh=True)
                drawn = time.monotonic()

        yield update


@contextmanager
def working(label: str) -> Iterator[None]:
    """Shows on a terminal that a step of unknown length is under way."""
    with progress_bar(label) as show:
        show(0, None)
        yield


def run_batch(
    task: Callable[[list[Any]], Answers],
    chunks: Iterable[list[Any]],
    source: Source,
    sink: Sink,
    columns: Sequence[str],
    flags: dict[str, Any],
    inputs: Sequence[str] = (),
) -> Counter[str]:
    """Write the answers to every chunk, and return their counts. LIMIT counts rows given up."""
    counts: Counter[str] = Counter()
    with (
        sink.open(columns, [str(source.path), *inputs]) as write,
        progress_bar("Answering", wanted=not sink.is_terminal) as show,
    ):
        for answers in run_chunks(task, chunks, flags["jobs"]):
            write(answers.text)
            for line, cause in answers.limited:
                warn(source.at(line, cause))
            counts.update(answers.counts)
            counts[LIMIT] += len(answers.limited)
            show(answers.last_line, source.estimated_lines)
    return counts
