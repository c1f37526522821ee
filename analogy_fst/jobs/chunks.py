"""An ordered, bounded map over chunks.

Chunks go to workers in bundles, as many at a time as make the journey worth its cost. A chunk has a
fixed number of rows, so that a checkpoint serves any later run. Only the bundles depend on measured
time, and no result depends on them.
"""

import time
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import count, islice
from typing import Any, NamedTuple, Protocol, TypeAlias, TypeVar

from analogy_fst.base.arguments import Wording, current_wording, option, whole_number, worded
from analogy_fst.base.errors import AnalogyError
from analogy_fst.base.stages import reporting, stage
from analogy_fst.formats.text.options import warn_caller
from analogy_fst.jobs.parcels import Bundle, Workers

#: Maximum size of a bundle: as a multiple of the last one timed, and in chunks.
_MAX_GROWTH, _MAX_CHUNKS = 4, 128
#: Maximum time for a bundle, as a multiple of its allowance. A worker then gives up the rest.
_MAX_OVERRUN = 4


class Done(NamedTuple):
    """The results of a bundle's chunks, or of the first of them; and their time."""

    results: list[Any]
    seconds: float


def run_bundle(task: Callable[[Any], Any], bundle: Bundle) -> Done:
    """In a worker. It stops early if the chunks are much slower than expected, or one fails.

    The rest is then sent again. So only the first chunk's error need be raised.
    """
    start, results = time.perf_counter(), []
    for chunk in bundle.chunks:
        try:
            results.append(task(chunk))
        except Exception:
            if not results:
                raise
            break
        if time.perf_counter() - start > _MAX_OVERRUN * bundle.seconds:
            break
    return Done(results, time.perf_counter() - start)


def next_size(done: Done, wanted_seconds: float) -> int:
    """How many chunks like these take that long.

    >>> next_size(Done([None] * 10, seconds=0.5), wanted_seconds=1)
    20
    """
    chunks = len(done.results)
    limit = min(_MAX_GROWTH * chunks, _MAX_CHUNKS)
    if done.seconds * limit <= wanted_seconds * chunks:
        return limit
    return max(int(chunks * wanted_seconds / done.seconds), 1)


Item = TypeVar("Item")
Result = TypeVar("Result")

#: A number of local processes, a `concurrent.futures.Executor`, a Dask `Client`, or a `Runner`.
Jobs: TypeAlias = Any
Results: TypeAlias = Generator[Result, None, None]
#: Runs one task on any chunks.
Compute: TypeAlias = Callable[[Iterator[Any]], Results[Any]]

#: Rows in a chunk, where a row takes microseconds and where it takes milliseconds.
QUICK_ROWS, SLOW_ROWS = 1024, 32
_BUNDLES_IN_FLIGHT_PER_WORKER = 3
#: Bounds the memory that a backlog takes.
_MAX_BACKLOG_CHUNKS = 1024


class Recorder(Protocol):
    """Keeps results from one run of a job for the next."""

    def results(
        self, task: object, chunks: Iterator[Any], compute: Compute, keep: Callable[[Any], bool]
    ) -> Results[Any]:
        """What `compute(chunks)` gives, with no work done twice."""


@dataclass
class Runner:
    """Workers, with a recorder and listeners. Results must then be plain JSON data."""

    jobs: Jobs
    recorder: Recorder | None = None
    on_result: Callable[[], None] = lambda: None
    #: Is told when the job has to wait for workers.
    notify: Callable[[str], None] = warn_caller

    @property
    def is_remote(self) -> bool:
        """Whether the workers are on a cluster, and so share no memory with this process."""
        return _is_dask_client(self.jobs)


@contextmanager
def counting_chunks(label: str, runner: Runner, chunks: int | None) -> Iterator[None]:
    """A stage that shows how many of its chunks the runner has done."""
    with stage(label) as progress:
        done = count(1)
        runner.on_result = lambda: progress(next(done), chunks)
        yield


def _is_dask_client(jobs: Jobs) -> bool:
    return hasattr(jobs, "run_on_scheduler")


def checked_jobs(jobs: Jobs) -> Jobs:
    """An executor or client as it is, and a number of processes as an `int`."""
    return jobs if hasattr(jobs, "submit") else whole_number("jobs", jobs, 1)


class CutShort(list[Item]):
    """The items before a failure to read. Another run may get further, so it is not recorded."""


def chunked(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    """Lists of `size` items. If reading fails, the items before the failure still come out."""
    source = iter(items)
    while True:
        chunk: list[Item] = []
        try:
            chunk.extend(islice(source, size))
        except Exception:
            if chunk:
                yield CutShort(chunk)
            raise
        if not chunk:
            return
        yield chunk


def run_chunks(
    task: Callable[[Item], Result],
    chunks: Iterable[Item],
    jobs: Jobs = 1,
    *,
    keep: Callable[[Result], bool] = lambda result: True,
) -> Results[Result]:
    """`map(task, chunks)`, wherever `jobs` says. The task goes to each worker once.

    A result must depend on the task and the chunk alone, so neither may name a file to be read.
    `keep` says whether a checkpoint may hold a result.
    """
    if not isinstance(jobs, Runner):
        return _computed(task, checked_jobs(jobs), warn_caller, iter(chunks))
    compute = partial(_computed, task, checked_jobs(jobs.jobs), jobs.notify)
    if jobs.recorder is None:
        return _announced(compute(iter(chunks)), jobs)
    return _announced(jobs.recorder.results(task, iter(chunks), compute, keep), jobs)


def spread(
    label: str, task: Callable[[Item], Result], chunks: Sequence[Item], jobs: Jobs
) -> list[Result]:
    """`run_chunks` as one stage of a longer job. Its results are not for a checkpoint."""
    return list(spreading(label, task, chunks, jobs))


def spreading(
    label: str, task: Callable[[Item], Result], chunks: Sequence[Item], jobs: Jobs
) -> Iterator[Result]:
    """`spread`, for a caller that works on each result while the workers go on."""
    if len(chunks) < 2:
        jobs = 1
    elif isinstance(jobs, Runner):
        jobs = Runner(jobs.jobs, notify=jobs.notify)
    with stage(label) as progress, closing(run_chunks(task, chunks, jobs)) as results:
        yield from reporting(results, len(chunks), progress)


def slices(count: int, size: int) -> list[slice]:
    """The chunks of a list of `count` items, for a task that has the list."""
    return [slice(start, start + size) for start in range(0, count, size)]


def local_cores(jobs: Jobs) -> int:
    """How many threads of this process may work at once. It is 1 if the workers are elsewhere."""
    return jobs if isinstance(jobs := checked_jobs(jobs), int) else 1


def until_error(chunks: Results[tuple[Result, AnalogyError | None]]) -> Iterator[Result]:
    """For a task that returns its answers so far with any error: those answers, then the error."""
    with closing(chunks):  # A traceback must not keep the workers alive.
        for answers, error in chunks:
            yield answers
            if error is not None:
                raise error


def _announced(results: Results[Result], runner: Runner) -> Results[Result]:
    with closing(results):
        for result in results:
            runner.on_result()
            yield result


def _computed(
    task: Callable[[Item], Result],
    jobs: Jobs,
    notify: Callable[[str], None],
    chunks: Iterator[Item],
) -> Results[Result]:
    if isinstance(jobs, int) and jobs > 1 and _is_daemon():
        notify(f"a daemonic process cannot start workers, so {option('jobs', jobs)} is ignored")
        jobs = 1
    if jobs == 1:
        return (task(chunk) for chunk in chunks)
    worded_task = partial(_run_worded, current_wording(), partial(run_bundle, task))
    return _in_order(_workers(worded_task, jobs, notify), chunks)


def _is_daemon() -> bool:
    """As the workers of `multiprocessing.Pool`, Celery and Dask are."""
    import multiprocessing

    return multiprocessing.current_process().daemon


def _run_worded(wording: Wording, task: Callable[[Item], Result], chunk: Item) -> Result:
    """A worker's messages name arguments as those of the main process do."""
    with worded(wording):
        return task(chunk)


def _workers(
    task: Callable[[Any], Any], jobs: Jobs, notify: Callable[[str], None]
) -> AbstractContextManager[Workers]:
    if _is_dask_client(jobs):
        from analogy_fst.jobs.cluster import cluster_workers

        return cluster_workers(task, jobs, notify)
    if isinstance(jobs, int):
        from analogy_fst.jobs.local import local_workers

        return local_workers(task, jobs)
    from analogy_fst.jobs.executors import executor_workers

    return executor_workers(task, jobs)


def _have_enough(workers: Workers, sizes: list[int], size: int) -> bool:
    """Whether bundles of these sizes are as much as may be on its way. A full one has `size`."""
    backlog = min(size * workers.backlog_seconds() / workers.bundle_seconds(), _MAX_BACKLOG_CHUNKS)
    return len(sizes) > _BUNDLES_IN_FLIGHT_PER_WORKER * workers.capacity() and sum(sizes) > backlog


def _in_order(unstarted: AbstractContextManager[Workers], chunks: Iterator[Any]) -> Results[Any]:
    """The workers start with the first chunk, if there is one."""
    bundle = list(islice(chunks, 1))
    if not bundle:
        return
    waiting: deque[tuple[list[Any], Callable[[], Done]]] = deque()
    size, failure = 1, None
    with unstarted as workers:

        def sending(bundle: list[Any]) -> tuple[list[Any], Callable[[], Done]]:
            return bundle, workers.submit(Bundle(bundle, workers.bundle_seconds()))

        while bundle or waiting:
            if bundle:
                waiting.append(sending(bundle))
            while waiting and (
                not bundle or _have_enough(workers, [len(sent) for sent, _ in waiting], size)
            ):
                sent, wait = waiting.popleft()
                done = wait()
                size = next_size(done, workers.bundle_seconds())
                yield from done.results
                rest = [sending(part) for part in chunked(sent[len(done.results) :], size)]
                waiting.extendleft(reversed(rest))
            bundle = []
            try:
                bundle.extend(islice(chunks, 0 if failure else size))
            except Exception as error:
                failure = error  # Raised after the results before it, as `map` would.
    if failure is not None:
        raise failure
