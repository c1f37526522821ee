"""Local processes and executors."""

import multiprocessing
import os
import pickle
import signal
import socket
import time
from concurrent.futures import Executor, Future, ProcessPoolExecutor, ThreadPoolExecutor
from functools import partial
from itertools import count, islice

import pytest

from analogy_fst import LimitError, solve_many
from analogy_fst.jobs import executors
from analogy_fst.jobs.chunks import run_chunks
from analogy_fst.jobs.parcels import SMALL_PARCEL, Parcel

TRIPLES = [("wolf", "wolves", f"{n}f") for n in range(5000)]


class Counted:
    """A task that says how many copies of it have reached its process."""

    arrivals = 0

    def __reduce__(self):
        return arrive, ()

    def __call__(self, chunk):
        return Counted.arrivals


def arrive():
    Counted.arrivals += 1
    return Counted()


def test_executors_give_the_same_and_get_the_task_once():
    spawn = multiprocessing.get_context("spawn")
    for executor in (ThreadPoolExecutor(2), ProcessPoolExecutor(2, spawn)):
        with executor:
            assert list(solve_many(TRIPLES, jobs=executor)) == list(solve_many(TRIPLES))
            assert max(run_chunks(Counted(), range(50), executor)) <= 1


class Weighing(ProcessPoolExecutor):
    """Counts the bytes of all that it is asked to send."""

    sent = 0

    def submit(self, *call):
        self.sent += len(pickle.dumps(call))
        return super().submit(*call)


def slow_sum(task_part, chunk):
    time.sleep(0.002)
    return len(task_part) + len(chunk.value)


def test_an_executor_is_sent_the_task_and_a_large_file_once_for_each_worker():
    size = 1_000_000
    task, named = partial(slow_sum, bytes(size)), Parcel("words", b"w" * size)
    with Weighing(2, multiprocessing.get_context("fork")) as executor:
        first, second = (run_chunks(task, [named] * 30, executor) for _ in range(2))
        assert set(zip(first, second, strict=True)) == {(2 * size, 2 * size)}
    jobs, workers, parcels = 2, 2, 2
    assert executor.sent // size <= jobs * workers * parcels


class Forgetful(Executor):
    """As if each call had a new worker."""

    _max_workers = 1

    def submit(self, function, *arguments):
        executors._parcels_of.cache_clear()
        future = Future()
        future.set_result(function(*arguments))
        return future


def test_an_executor_whose_workers_do_not_last(monkeypatch):
    monkeypatch.setattr(executors, "_TURN_SECONDS", 0)
    assert list(run_chunks(abs, range(20), Forgetful())) == list(range(20))


def test_a_broken_executor():
    with ProcessPoolExecutor(1) as executor, pytest.raises(LimitError, match="process died"):
        list(run_chunks(os._exit, [1], executor))


def arrivals(parcel):
    return parcel.value[0](None)


def test_a_local_worker_gets_a_large_file_once():
    named = Parcel("words", (Counted(), bytes(SMALL_PARCEL)))
    assert set(run_chunks(arrivals, [named] * 20, 2)) == {Counted.arrivals + 1}


def die_while_replying(chunk):
    def send_half(end, data):
        if b"reply" in data:
            end.send(data[: len(data) // 2])
            os.kill(os.getpid(), signal.SIGKILL)
        end.send(data)

    socket.socket.sendall = send_half
    return "reply" * 100


def test_a_worker_killed_while_sending_its_result():
    with pytest.raises(LimitError, match="died; it may have run out of memory"):
        list(run_chunks(die_while_replying, [1], 2))


def test_an_error_ends_the_workers_at_once():
    before = set(multiprocessing.active_children())
    with pytest.raises(ValueError, match="non-negative"):
        list(run_chunks(time.sleep, [-1, 600], 2))
    assert set(multiprocessing.active_children()) <= before


def test_few_chunks_are_in_flight():
    taken = count()
    slow = (0.04 for _ in taken)
    assert len(list(islice(run_chunks(time.sleep, slow, 2), 5))) == 5
    assert next(taken) <= 5 + 3 * 2
    taken = count()
    assert list(islice(run_chunks(abs, taken, 2), 5_000)) == list(range(5_000))
    assert next(taken) <= 5_000 + 128 * (1 + 3 * 2)


def test_a_local_worker_that_dies():
    with pytest.raises(LimitError, match="worker process died"):
        list(run_chunks(os._exit, [1], 2))


def with_two_jobs(triples):
    with pytest.warns(UserWarning, match="daemonic process cannot start workers"):
        return list(solve_many(triples, jobs=2))


def test_a_daemonic_process_does_the_work_itself():
    with multiprocessing.Pool(1) as pool:
        assert pool.apply(with_two_jobs, (TRIPLES,)) == list(solve_many(TRIPLES))


def test_a_worker_that_cannot_start_leaves_no_socket_open(monkeypatch):
    made, socketpair = [], socket.socketpair

    def refuse(process):
        raise OSError("no more processes")

    monkeypatch.setattr(socket, "socketpair", lambda: made.extend(socketpair()) or made[-2:])
    monkeypatch.setattr(multiprocessing.Process, "start", refuse)
    with pytest.raises(LimitError, match="cannot start a worker"):
        list(run_chunks(sum, [[1], [2], [3]], 2))
    assert {end.fileno() for end in made} == {-1}
