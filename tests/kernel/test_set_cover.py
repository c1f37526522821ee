"""The lazy greedy cover, against one that works every gain out at each step."""

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import kernel

ITEMS = 7
SETS = st.lists(st.tuples(st.sets(st.integers(0, ITEMS - 1)), st.integers(-9, 9)), max_size=8)


def cover(sets, alone):
    starts = numpy.cumsum([0, *(len(items) for items, _ in sets)], dtype=numpy.uint32)
    items = numpy.array([item for items, _ in sets for item in items], numpy.uint32)
    worth = numpy.array([worth for _, worth in sets], float)
    return kernel.greedy_cover(starts, items, worth, numpy.array(alone, float))


# With costs that are logarithms of probabilities, a gain can only fall as items are taken.
@given(SETS, st.lists(st.integers(-5, 0), min_size=ITEMS, max_size=ITEMS))
def test_each_group_is_the_set_that_gains_most(sets, alone):
    free, groups = set(range(ITEMS)), []
    while offers := [
        (gain, -number, left)
        for number, (items, worth) in enumerate(sets)
        if len(left := items & free) > 1 and (gain := worth - sum(alone[at] for at in left)) > 0
    ]:
        groups.append(max(offers)[2])
        free -= groups[-1]
    groups += [{item} for item in sorted(free)]
    assert all(item in groups[number] for item, number in enumerate(cover(sets, alone)))


def test_an_item_that_is_not_there():
    with pytest.raises(ValueError, match="do not match"):
        cover([({0, 3}, 1)], [0, 0])
