"""The transducer's search, against its costs by brute force."""

import math
import signal
import threading
from itertools import product

import pytest

from analogy_fst.morphology.changes import aligned
from analogy_fst.stats.transducer import Course, Lesson, Transducer, TransducerSettings, train

WORDS = ["".join(letters) for size in (1, 2, 3) for letters in product("abc", repeat=size)]
LESSONS = [
    Lesson(aligned(word, form).factors, [tag, f";{tag}"])
    for word in WORDS[::2]
    for tag, form in {"PL": word + word[-1], "NEG": "ca" + word}.items()
]


def untrained(**changes):
    return Transducer(Course.of(LESSONS, "a"), TransducerSettings(**changes))


def trained(weights=b"", **changes):
    transducer = untrained(**changes)
    train([(transducer, LESSONS)], weights, are_final=True)
    return transducer


def rewritings(word, insertions):
    """The factors of each way to copy or delete each symbol, with so many insertions at most."""
    if not word:
        yield []
    else:
        for rest in rewritings(word[1:], insertions):
            yield from ([(word[0], kept), *rest] for kept in (word[0], ""))
    for symbol in "abc" if insertions else "":
        yield from ([("", symbol), *rest] for rest in rewritings(word, insertions - 1))


def test_it_learns_what_each_tag_does():
    transducer = trained()
    for word in WORDS[13::2]:
        assert transducer.best(word, ["PL"])[0][0] == word + word[-1]
        assert transducer.best(word, ["NEG", "unknown"])[0][0] == "ca" + word


@pytest.mark.parametrize("word", ["", "a", "cb", "z"])
def test_a_wide_search_finds_the_cheapest_rewritings(word):
    transducer = trained(lessons=20, rewritings=5000, rewriting_margin=12)
    costs = {}
    every = list(rewritings(word, 4))
    for factors, cost in zip(every, transducer.costs(every, ["PL"]), strict=True):
        form = "".join(new for _, new in factors)
        costs[form] = min(cost, costs.get(form, math.inf))
    cheapest = sorted(costs.items(), key=lambda item: item[1])[:2]
    assert dict(transducer.best(word, ["PL"])[:2]) == pytest.approx(dict(cheapest), abs=1e-4)
    assert sum(math.exp(-cost) for cost in costs.values()) <= 1


def test_training_is_repeatable_and_its_weights_are_all_that_it_knows():
    first = trained()
    assert first.rounded() == trained().rounded() != trained(seed=1).rounded()
    assert trained(first.rounded(), seed=1).best("abc", ["PL"]) == first.best("abc", ["PL"])


@pytest.mark.parametrize("threads", [1, 2, 8])
def test_several_learn_as_each_would_alone(threads):
    pupils = [(untrained(seed=seed), LESSONS) for seed in range(3)]
    alone = [trained(seed=seed).rounded() for seed in range(3)]
    assert train(pupils, b"", are_final=False, threads=threads) == b"".join(alone)


def test_ctrl_c_stops_every_thread():
    pupils = [(untrained(lessons=10**9), LESSONS) for _ in range(2)]
    threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        train(pupils, b"", are_final=False, threads=2)


def test_settings_that_cannot_be_used():
    with pytest.raises(ValueError, match="settings"):
        trained(units=10)
