"""Worker processes on this machine that end as soon as their parent has no use for them."""

import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor
from contextlib import contextmanager
from multiprocessing.connection import Connection, wait
from typing import Any

from analogy_fst.errors import LimitError

_task: Callable[[Any], Any]


@contextmanager
def local_workers(
    task: Callable[[Any], Any], jobs: int
) -> Iterator[Callable[[Any], Callable[[], Any]]]:
    """Gives a function that starts `task` on a chunk and returns a way to await the result."""
    listener, stopper = multiprocessing.Pipe(duplex=False)
    with listener, stopper, ProcessPoolExecutor(jobs, None, _start, (task, listener)) as pool:
        try:
            yield lambda chunk: pool.submit(_run, chunk).result
        except BrokenExecutor:
            raise LimitError("a worker process died; it may have run out of memory") from None
        except BaseException:
            stopper.send(None)  # The pool itself would wait for running chunks.
            raise


def _start(task: Callable[[Any], Any], listener: Connection) -> None:
    global _task
    _task = task
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_when_told, args=(listener,), daemon=True).start()


def _exit_when_told(listener: Connection) -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    wait([listener, parent.sentinel])
    os._exit(1)


def _run(chunk: Any) -> Any:
    return _task(chunk)
