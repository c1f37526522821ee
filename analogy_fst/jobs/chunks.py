"""An ordered, bounded map over chunks."""

from collections import deque
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import TypeVar

from analogy_fst.errors import require_count

Item = TypeVar("Item")
Result = TypeVar("Result")


def chunked(items: Iterable[Item], size: int) -> Iterator[list[Item]]:
    """Lists of `size` items. If reading fails, the items before the failure still come out."""
    source = iter(items)
    while True:
        chunk: list[Item] = []
        try:
            chunk.extend(islice(source, size))
        except Exception:
            if chunk:
                yield chunk
            raise
        if not chunk:
            return
        yield chunk


def run_chunks(
    task: Callable[[Item], Result], chunks: Iterable[Item], jobs: int = 1
) -> Iterator[Result]:
    """`map(task, chunks)` on `jobs` processes. The task goes to each worker once."""
    require_count("jobs", jobs, 1)
    return map(task, chunks) if jobs == 1 else _on_workers(task, iter(chunks), jobs)


def _on_workers(
    task: Callable[[Item], Result], chunks: Iterator[Item], jobs: int
) -> Iterator[Result]:
    from analogy_fst.jobs.local import local_workers

    with local_workers(task, jobs) as submit:
        waiting: deque[Callable[[], Result]] = deque()
        failure = None
        while True:
            try:
                chunk = next(chunks)
            except StopIteration:
                break
            except Exception as error:
                failure = error  # Raised after the results before it, as `map` would.
                break
            waiting.append(submit(chunk))
            if len(waiting) > 3 * jobs:
                yield waiting.popleft()()
        while waiting:
            yield waiting.popleft()()
        if failure is not None:
            raise failure
