"""Chunks travel in bundles, and long steps are spread over workers, with the same results."""

import multiprocessing
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

import pytest

from analogy_fst import InputError, Lexicon, entries
from analogy_fst.extending import proposals
from analogy_fst.extending.entries import proposing, trials, unknown
from analogy_fst.extending.ranking import ranker
from analogy_fst.formats.corpora import text_counts
from analogy_fst.jobs.chunks import Bundle, Done, next_size, run_bundle, run_chunks
from tests.common import ROOT

EXAMPLES = ROOT / "examples"


class CountingExecutor(ThreadPoolExecutor):
    calls = 0

    def submit(self, *arguments):
        self.calls += 1
        return super().submit(*arguments)


def sleeping(chunk):
    number, seconds = chunk
    time.sleep(seconds)
    return number


def refusing_700(number):
    if number == 700:
        raise InputError("not this one")
    return -number


@pytest.mark.parametrize(
    ("chunks", "seconds", "size"), [(1, 0, 4), (10, 2, 5), (1, 60, 1), (100, 0.01, 128)]
)
def test_a_bundle_is_sized_to_take_a_second(chunks, seconds, size):
    assert next_size(Done([None] * chunks, seconds), 1) == size


def test_quick_chunks_travel_together_and_slow_ones_alone():
    with CountingExecutor(2) as executor:
        assert list(run_chunks(abs, range(5_000), executor)) == list(range(5_000))
        assert executor.calls < 1_000
        executor.calls = 0
        list(run_chunks(time.sleep, [0.04] * 12, executor))
        assert executor.calls == 12


def test_a_worker_gives_back_the_rest_of_a_bundle_that_is_too_slow():
    assert run_bundle(time.sleep, Bundle([0.01] * 9, seconds=0.001)).results == [None]
    chunks = [0] * 500 + [0.02] * 30 + [0] * 50
    assert list(run_chunks(sleeping, enumerate(chunks), 2)) == list(range(len(chunks)))


def test_an_error_inside_a_bundle_comes_after_the_results_before_it():
    results = []
    with pytest.raises(InputError, match="not this one"):
        results.extend(run_chunks(refusing_700, range(1_000), 2))
    assert results == [-number for number in range(700)]


@pytest.fixture(scope="module", params=["forked", "spawned"])
def jobs(request):
    if request.param == "forked":
        yield 2
        return
    with ProcessPoolExecutor(2, multiprocessing.get_context("spawn")) as executor:
        yield executor


@pytest.mark.slow
def test_extend_is_the_same_on_workers(jobs, monkeypatch):
    lexicon = Lexicon.load(EXAMPLES / "words.txt")
    monkeypatch.setattr(proposals, "candidate_count", lambda size: 3_000)
    alone = lexicon.extend(60)
    monkeypatch.setattr(ranker, "_WORDS_PER_CHUNK", 900)
    monkeypatch.setattr(proposals, "_PROPOSALS_PER_CHUNK", 25)
    assert list(map(vars_of, lexicon.extend(60, jobs=jobs))) == list(map(vars_of, alone)) != []


@pytest.mark.slow
def test_entries_are_the_same_on_workers(jobs, monkeypatch):
    files = EXAMPLES / "english.dic", EXAMPLES / "news.txt"
    alone = entries(*files, notify=print)
    monkeypatch.setattr(trials, "_STEMS_PER_CHUNK", 5)
    monkeypatch.setattr(unknown, "_WORDS_PER_CHUNK", 5)
    monkeypatch.setattr(proposing, "_FAMILIES_PER_CHUNK", 1)
    monkeypatch.setattr(text_counts, "STRETCH_LENGTH", 10)
    found = entries(*files, jobs=jobs, notify=print)
    assert found == alone != []
    assert [one.contexts for one in found] == [one.contexts for one in alone]


def vars_of(proposal):
    return proposal.word, proposal.score, proposal.x, proposal.y, proposal.z, proposal.reasons
