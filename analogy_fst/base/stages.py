"""Long work names its stages. The command line shows them; with no watcher they cost nothing."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from typing import Protocol, TypeVar

Item = TypeVar("Item")

#: Is told how much of the work is done, and how much there is if that is known.
Progress = Callable[[int, int | None], None]


class Watcher(Protocol):
    """Shows the innermost stage."""

    def stage(self, label: str) -> AbstractContextManager[Progress]: ...

    def aside(self) -> AbstractContextManager[None]: ...


_watchers: list[Watcher] = []


@contextmanager
def watched_by(watcher: Watcher) -> Iterator[None]:
    """Inside the block, the watcher is told of all stages."""
    _watchers.append(watcher)
    try:
        yield
    finally:
        _watchers.pop()


def could_be_shown() -> bool:
    """Whether a person is watching standard error, where nothing shows the stages yet."""
    is_terminal = sys.stderr is not None and sys.stderr.isatty()
    return is_terminal and os.environ.get("TERM") != "dumb" and not _watchers


@contextmanager
def stage(label: str) -> Iterator[Progress]:
    """A block or a function as a stage, such as "Counting rules". A block may count its work."""
    if not _watchers:
        yield lambda done, total: None
        return
    with _watchers[-1].stage(label) as progress:
        yield progress


def reporting(items: Iterable[Item], total: int | None, progress: Progress) -> Iterator[Item]:
    """The items, each counted as done when it comes."""
    for done, item in enumerate(items, 1):
        progress(done, total)
        yield item


def aside() -> AbstractContextManager[None]:
    """Inside the block, the terminal is free for other text."""
    return _watchers[-1].aside() if _watchers else nullcontext()
