"""A real Dask scheduler with worker processes on loopback."""

import asyncio
import json
import socket
import subprocess
import sys
import threading
import time
from contextlib import ExitStack

import pytest

from analogy_fst import InputError, solve_many
from analogy_fst.jobs.chunks import Runner, run_chunks
from tests.common import COMMAND, ROOT, process
from tests.jobs.test_resume import WORDS, equations
from tests.jobs.test_workers import TRIPLES, Counted

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    """Gives the scheduler's address, a client, and a function that starts a worker."""
    distributed = pytest.importorskip("distributed")
    folder = tmp_path_factory.mktemp("dask")
    with ExitStack() as stack:

        def start(kind, *arguments, first=ROOT):
            command = [sys.executable, "-m", f"distributed.cli.dask_{kind}", "--host", "127.0.0.1"]
            command += ["--no-dashboard", "--dashboard-address", "127.0.0.1:0", *arguments]
            child = subprocess.Popen(command, cwd=first, stderr=subprocess.DEVNULL)
            stack.callback(child.wait)
            stack.callback(child.kill)
            return child

        start("scheduler", "--port", "0", "--scheduler-file", folder / "scheduler.json")
        client = stack.enter_context(
            distributed.Client(scheduler_file=str(folder / "scheduler.json"), timeout=60)
        )
        address = json.loads((folder / "scheduler.json").read_text())["address"]

        def worker(**options):
            before = len(client.nthreads())
            child = start(
                "worker",
                address,
                "--nthreads",
                "1",
                "--no-nanny",
                "--local-directory",
                folder,
                **options,
            )
            client.wait_for_workers(before + 1, timeout=60)
            return child

        worker()
        yield address, client, worker


def test_a_client_in_python(cluster):
    client = cluster[1]
    assert list(solve_many(TRIPLES, jobs=client)) == list(solve_many(TRIPLES))
    assert set(run_chunks(Counted(), range(20), client)) == {1}


@pytest.mark.parametrize(
    "command",
    [
        ["derive", WORDS, "--batch", WORDS, "--leave-out"],
        ["extend", WORDS, "--candidates", ROOT / "examples" / "unknown.txt"],
        ["density", WORDS, "--models"],
        ["predict", "inflect", "--train", *[ROOT / "examples" / "inflect.tsv"] * 2],
    ],
    ids=lambda command: command[0],
)
def test_commands_write_the_same_on_a_cluster(cluster, run, command):
    assert run(*command, "--scheduler", cluster[0]).stdout == run(*command).stdout != ""


def test_a_worker_killed_in_mid_job(cluster, write):
    address, _, worker = cluster
    victim = worker()
    command = ["solve", "--batch", write("in.tsv", equations(60_000))]
    with subprocess.Popen(
        [*COMMAND, *command, "--scheduler", address], stdout=subprocess.PIPE
    ) as job:
        start = job.stdout.read(300_000)
        victim.kill()
        assert start + job.stdout.read() == process(*command).stdout
    assert job.returncode == 0


@pytest.mark.parametrize(
    ("package", "message"),
    [('__version__ = "0.0.1"', "has version 0.0.1"), ("import absent_module", "no analogy_fst")],
)
def test_a_worker_with_the_wrong_package(cluster, run, write, tmp_path, package, message):
    address, client, worker = cluster
    # In the worker's working folder, this comes before the real package, even an editable one.
    setup = "import sys; sys.meta_path[:] = [f for f in sys.meta_path if 'Scikit' not in str(f)]"
    write("analogy_fst.py", package)
    known = set(client.nthreads())
    stranger = worker(first=tmp_path)
    client.run(exec, setup, workers=list(set(client.nthreads()) - known))
    result = run("solve", "--batch", "-", "--scheduler", address, stdin="a\tab\tc", status=2)
    stranger.kill()
    while len(client.nthreads()) > len(known):
        time.sleep(0.05)
    assert message in result.stderr


def test_a_worker_in_another_folder_opens_no_path(cluster, run, write):
    write("mine.grammar", "a : ä :: o : ö\n")
    write("words.txt", "mo\n" + "".join(f"{n**7:x}\n" for n in range(300)))
    write("few.txt", "mo\n")
    write("in.tsv", "la\tlä\t@few.txt\nla\tlä\t@words.txt\n")
    command = ["solve", "--batch", "in.tsv", "--languages", "--grammar", "mine.grammar"]
    there = run(*command, "--skip-bad", "--scheduler", cluster[0]).stdout
    assert there == run(*command).stdout
    assert there.startswith("la\tlä\tmo\tmö\t")


@pytest.fixture
def small_cluster():
    """A scheduler and its workers as threads of this process, which start and stop quickly."""
    distributed = pytest.importorskip("distributed")
    place = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(
        n_workers=0, threads_per_worker=1, processes=False, **place
    ) as local:
        yield local


def test_each_wait_for_workers_is_announced(small_cluster, monkeypatch):
    monkeypatch.setattr("analogy_fst.jobs.cluster._SECONDS_BETWEEN_LOOKS", 0.05)
    # Each result is then awaited before the next chunk is read.
    monkeypatch.setattr("analogy_fst.jobs.chunks._have_enough", lambda *_: True)
    notes = []

    def start_a_worker(note):
        notes.append(note)
        small_cluster.scale(1)

    def chunks():
        yield -1
        small_cluster.scale(0)
        while client.nthreads() or small_cluster.workers:
            time.sleep(0.01)
        yield -2

    with small_cluster.get_client() as client:
        assert list(run_chunks(abs, chunks(), Runner(client, notify=start_a_worker))) == [1, 2]
    assert notes == [f"{small_cluster.scheduler_address} has no workers; waiting for one"] * 2


def test_a_reply_that_is_slow_to_fetch_is_asked_for_once(small_cluster, monkeypatch):
    monkeypatch.setattr("analogy_fst.jobs.cluster._SECONDS_BETWEEN_LOOKS", 0.01)
    gather, requests = small_cluster.scheduler.handlers["gather"], []

    async def delayed(keys, serializers=None):
        requests.append(keys)
        await asyncio.sleep(0.2)
        return await gather(keys, serializers)

    small_cluster.scheduler.handlers["gather"] = delayed
    small_cluster.scale(1)
    with small_cluster.get_client() as client:
        assert list(run_chunks(abs, [-1], Runner(client, notify=print))) == [1]
    assert len(requests) == 1


def slowly(chunk):
    time.sleep(0.25)
    return threading.get_ident()


def test_an_adaptive_cluster_starts_and_grows(small_cluster):
    small_cluster.adapt(minimum=0, maximum=4, interval="100ms", target_duration="2s")
    with small_cluster.get_client() as client:
        threads = list(run_chunks(slowly, range(60), Runner(client, notify=print)))
        assert len(threads) == 60
        assert len(set(threads)) >= 3


def test_a_connection_lost_in_mid_job(small_cluster):
    def chunks():
        yield 1
        client.close()  # As Dask does when it cannot reconnect.
        yield from range(10)

    small_cluster.scale(1)
    with small_cluster.get_client() as client, pytest.raises(InputError, match="was lost"):
        list(run_chunks(abs, chunks(), Runner(client, notify=print)))


def test_a_killed_scheduler_is_one_line(write, tmp_path):
    pytest.importorskip("distributed")
    command = [sys.executable, "-m", "distributed.cli.dask_scheduler", "--host", "127.0.0.1"]
    command += ["--port", "0", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as scheduler:
        try:
            address = next(line for line in scheduler.stderr if "Scheduler at" in line).split()[-1]
            batch = ["solve", "--batch", write("in.tsv", equations(1)), "--scheduler", address]
            job = subprocess.Popen([*COMMAND, *batch], stderr=subprocess.PIPE, text=True)
            assert job.stderr.readline() == f"{address} has no workers; waiting for one\n"
        finally:
            scheduler.kill()
    message = f"Error: the connection to the Dask scheduler at {address} was lost\n"
    assert (job.communicate(timeout=60)[1], job.returncode) == (message, 2)


def test_an_unreachable_scheduler(run):
    pytest.importorskip("distributed")
    with socket.socket() as ours:  # Bound and not listening, so that connections are refused.
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        result = run("solve", "--batch", "-", "--scheduler", address, stdin="a\tab\tc", status=2)
    assert f"cannot reach a Dask scheduler at {address}" in result.stderr
