"""Worker processes of our own, each at the end of its own pipe.

The workers of a `ProcessPoolExecutor` share one pipe for their results, and one that is killed
while writing leaves the reader waiting for ever. Here a death closes the pipe, which the reader
sees. For the same reason a worker may be killed at any moment, to stop a job at once.
"""

import multiprocessing
import os
import pickle
import signal
import socket
import struct
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing, contextmanager, suppress
from queue import SimpleQueue
from typing import Any

from analogy_fst.base.errors import LimitError
from analogy_fst.jobs.parcels import WORKER_DIED, Packed, Parcel, Workers, pack, reply_to, result_of

_SECONDS_TO_EXIT = 1
_LENGTH = struct.Struct("!Q")
_DISMISSAL = b""


@contextmanager
def local_workers(task: Callable[[Any], Any], jobs: int) -> Iterator[Workers]:
    """Processes started by multiprocessing's current method, and a thread to wait for each."""
    parcel = Parcel("task", task)
    workers: list[_Worker] = []
    idle: SimpleQueue[_Worker] = SimpleQueue()
    couriers = ThreadPoolExecutor(jobs)  # It starts no thread until all workers are forked.

    def exchange(packed: Packed) -> bytes:
        worker = idle.get()
        try:
            return worker.exchange(packed)
        finally:
            idle.put(worker)

    def submit(chunk: Any) -> Callable[[], Any]:
        reply = couriers.submit(exchange, pack(chunk))
        return lambda: result_of(reply.result())

    try:
        for _ in range(jobs):
            workers.append(_Worker(parcel))
            idle.put(workers[-1])
        yield Workers(submit, lambda: jobs)
        for worker in workers:
            worker.dismiss()
    finally:
        for worker in workers:
            worker.kill()
        couriers.shutdown(cancel_futures=True)
        for worker in workers:
            worker.close()


class _Pipe:
    """Messages over a socket. A `multiprocessing.Pipe` copies a long one several times more."""

    def __init__(self, end: socket.socket) -> None:
        end.setblocking(True)  # Whatever default timeout the program has set.
        self._end, self._incoming = end, end.makefile("rb")

    def send(self, message: bytes) -> None:
        self._end.sendall(_LENGTH.pack(len(message)))
        self._end.sendall(message)

    def receive(self) -> bytes:
        (length,) = _LENGTH.unpack(self._read(_LENGTH.size))
        return self._read(length)

    def _read(self, length: int) -> bytes:
        if len(data := self._incoming.read(length)) < length:
            raise EOFError
        return data

    def close(self) -> None:
        self._incoming.close()
        self._end.close()


class _Worker:
    """The main process's end of one worker."""

    def __init__(self, task: Parcel) -> None:
        is_forked = multiprocessing.get_start_method() == "fork"
        #: A forked worker shares the task's memory. Any other gets it before its first chunk.
        self._unsent_task = None if is_forked else task
        self._delivered: set[str] = set()
        try:
            ours, theirs = socket.socketpair()
            self._pipe = _Pipe(ours)
            with theirs, ExitStack() as unless_started:
                unless_started.callback(self._pipe.close)
                arguments = theirs, task if is_forked else None
                self._process = multiprocessing.Process(target=_serve, args=arguments, daemon=True)
                self._process.start()
                unless_started.pop_all()
        except (OSError, EOFError) as error:
            raise LimitError(f"cannot start a worker process: {error}") from None

    def exchange(self, packed: Packed) -> bytes:
        """Sends a chunk with the parcels that the worker lacks, and waits for the reply."""
        new = {key: packed.parcels[key] for key in packed.parcels.keys() - self._delivered}
        self._delivered.update(new)
        try:
            if self._unsent_task is not None:
                self._pipe.send(pickle.dumps(self._unsent_task))
                self._unsent_task = None
            self._pipe.send(pickle.dumps(new))
            self._pipe.send(packed.chunk)
            return self._pipe.receive()
        except (OSError, EOFError):
            raise LimitError(self._cause_of_death()) from None

    def _cause_of_death(self) -> str:
        self._process.join(_SECONDS_TO_EXIT)
        status = self._process.exitcode
        if status is None or status < 0:  # By a signal.
            return WORKER_DIED
        return (
            f"a worker process died with status {status}; a script that starts workers must do so "
            'under `if __name__ == "__main__":`'
        )

    def dismiss(self) -> None:
        """Lets an idle worker end by itself, and so flush what it has printed."""
        if self._unsent_task is None:
            with suppress(OSError):
                self._pipe.send(_DISMISSAL)
                self._process.join(_SECONDS_TO_EXIT)

    def kill(self) -> None:
        self._process.kill()

    def close(self) -> None:
        self._process.join()
        self._pipe.close()


def _serve(end: socket.socket, inherited_task: Parcel | None) -> None:
    """A worker's life. Ctrl-C is for the main process to act on."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    threading.Thread(target=_exit_with_parent, daemon=True).start()
    parcels: dict[str, Parcel] = {}
    with closing(_Pipe(end)) as pipe, suppress(OSError, EOFError):  # The main process has gone.
        task = inherited_task or pickle.loads(pipe.receive())
        for new_parcels in iter(pipe.receive, _DISMISSAL):
            parcels.update(pickle.loads(new_parcels))
            pipe.send(reply_to(task, pipe.receive(), parcels))


def _exit_with_parent() -> None:
    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    os._exit(1)
