"""The `lazy` engine: the kernel walks the product and creates only the states it visits."""

from collections.abc import Iterator
from itertools import islice

from analogy_fst import kernel, limits


def kernel_degree(max_degree: int | None) -> int | None:
    """The bound in a form that fits a C integer."""
    return None if max_degree is None or max_degree > 2 * limits.MAX_TERM_LENGTH else max_degree


def ranked(
    x: str, y: str, z: str, max_degree: int | None, max_states: int
) -> Iterator[tuple[str, int, int]]:
    """Each solution with its degree and size, best first."""
    with limits.state_budget(max_states) as budget:
        best = kernel.best(x, y, z, kernel_degree(max_degree), budget)
        if best is None:
            return
        yield best
        others = kernel.Solutions(x, y, z, kernel_degree(max_degree), budget)
        others.next()
        yield from iter(others.next, None)


def more_than(count: int, x: str, y: str, z: str, max_degree: int | None, max_states: int) -> bool:
    """Whether there are more than `count` solutions."""
    if max_degree is not None:
        return any(islice(ranked(x, y, z, max_degree, max_states), count, None))
    with limits.state_budget(max_states) as budget:
        return kernel.more_solutions_than(x, y, z, count, budget)


def score(
    x: str, y: str, z: str, t: str, max_degree: int | None, max_states: int
) -> tuple[str, int, int] | None:
    """`t` with its degree and size, or None if it is no solution."""
    with limits.state_budget(max_states) as budget:
        found = kernel.factorise(x, y, z, t, kernel_degree(max_degree), budget)
    return None if found is None else (t, found[0], found[1])
