import json
import random
import resource
import signal
import subprocess
import sys
import time
import zlib

import pytest

from analogy_fst.jobs import checkpoint
from analogy_fst.jobs.chunks import Runner, run_chunks
from analogy_fst.jobs.recording import Recording
from tests.common import COMMAND, DATA, ROOT, process

WORDS = ROOT / "examples" / "words.txt"


def equations(count):
    return "".join(f"wolf\twolves\tleaf{n}f\n" for n in range(count))


def kill_when(command, path, size):
    """kill -9 as soon as the file has this size. False if the command ended first."""
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.DEVNULL) as child:
        while child.poll() is None:
            try:
                if path.stat().st_size >= size:
                    child.send_signal(signal.SIGKILL)
            except FileNotFoundError:
                pass
            time.sleep(0.002)
    return child.returncode == -signal.SIGKILL


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_kill_at_random_points(write, tmp_path, seed):
    command = ["solve", "--batch", write("in.tsv", equations(40_000)), "--header"]
    unbroken, out, rng = process(*command).stdout, tmp_path / "out.tsv", random.Random(seed)
    saved, kills = tmp_path / "out.tsv.checkpoint", 0
    for size in sorted(rng.sample(range(len(unbroken)), 3)):
        again = [*command, "-o", out, "-j", rng.randint(1, 2)] + ["--resume"] * bool(kills or seed)
        if not kill_when([*COMMAND, *again], saved, size):
            break
        kills += 1
        with saved.open("ab") as stream:
            stream.write(b'0000 ["torn')
    assert kills
    assert process(*command, "-o", out, "--resume").returncode == 0
    assert out.read_bytes() == unbroken
    assert sorted(path.name for path in tmp_path.iterdir()) == ["in.tsv", "out.tsv"]


@pytest.fixture
def interrupted(write, tmp_path):
    """A job that a full disk has stopped."""
    write("in.tsv", equations(5000))
    command = ["solve", "--batch", "in.tsv", "-o", "out.tsv", "--resume"]

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000))

    assert process(*command, cwd=tmp_path, preexec_fn=small_disk).returncode == 2
    return command


def rewrite(path, number, change):
    lines = path.read_bytes().splitlines(keepends=True)
    line = json.dumps(change(json.loads(lines[number][9:]))).encode() + b"\n"
    lines[number] = b"%08x %s" % (zlib.crc32(line), line)
    path.write_bytes(b"".join(lines))


def test_finished_chunks_are_not_done_again(run, interrupted, tmp_path):
    rewrite(
        tmp_path / "out.tsv.checkpoint",
        1,
        lambda old: old | {"result": ["kept\n", *old["result"][1:]]},
    )
    run(*interrupted)
    unbroken = run("solve", "--batch", "in.tsv").stdout.splitlines()
    assert (tmp_path / "out.tsv").read_text().splitlines() == ["kept", *unbroken[1024:]]


def test_refusals_say_why_and_keep_the_checkpoint(run, interrupted, write, tmp_path):
    assert "the option n has changed" in run(*interrupted, "-n", 2, status=2).stderr
    write("in.tsv", equations(5001))
    assert "the input in.tsv has changed" in run(*interrupted, status=2).stderr
    rewrite(tmp_path / "out.tsv.checkpoint", 0, lambda job: job | {"version": 9})
    assert "format version is 9" in run(*interrupted, status=2).stderr
    assert "needs -o FILE" in run("solve", "--batch", "in.tsv", "--resume", status=2).stderr
    run(*interrupted[:-1])
    write("out.tsv.checkpoint", "notes of mine\n")
    assert "in the way" in run(*interrupted[:-1], status=2).stderr


def test_format_version_1_opens(write, tmp_path):
    content = (DATA / "checkpoint-v1.txt").read_bytes()
    write("out.checkpoint", content)
    job = json.loads(content.splitlines()[0][9:])
    with checkpoint.open_checkpoint(tmp_path / "out", job, resume=True) as saved:
        assert (saved.has_more(), saved.next_result(), saved.has_more()) == (
            True,
            ["é\n", 1],
            False,
        )


def test_the_checkpoint_of_release_0_1_0_is_refused_and_left_alone(run, write):
    content = (DATA / "checkpoint-v1.txt").read_bytes()
    saved, rows = write("out.checkpoint", content), write("in.tsv", equations(1))
    message = run("solve", "--batch", rows, "-o", "out", "--resume", status=2).stderr
    assert "made by analogy_fst 0.1.0" in message
    assert "format version is 1" in message
    assert saved.read_bytes() == content


def test_format_version_2_opens(write, tmp_path):
    content = (DATA / "checkpoint-v2.txt").read_bytes()
    write("out.checkpoint", content)
    job = json.loads(content.splitlines()[0][9:])
    with checkpoint.open_checkpoint(tmp_path / "out", job, resume=True) as saved:
        runner = Runner(1, Recording(saved, resume=True))
        assert list(run_chunks(len, [[("a", 1)], [("b", 2)]], runner)) == ["recorded", 1]


def test_format_version_3_opens_as_far_as_its_records_are_whole(write, tmp_path):
    content = (DATA / "checkpoint-v3.txt").read_bytes()
    job = json.loads(content.splitlines()[0][9:])
    records = [["é\tb\n".encode(), 1], [b"c\nd\n", 2]]
    for cut, whole in (0, 2), (1, 1), (4, 1), (5, 1):
        write("out.checkpoint", content[: len(content) - cut])
        with checkpoint.open_checkpoint(tmp_path / "out", job, resume=True) as saved:
            assert [saved.next_result() for _ in iter(saved.has_more, False)] == records[:whole]


def test_density_resumes(write, tmp_path):
    command = ["density", WORDS, "--max-degree", 3, "--folds", 300, "--models", "--format", "jsonl"]
    out = tmp_path / "out"
    assert kill_when([*COMMAND, *command, "-o", out], tmp_path / "out.checkpoint", 1500)
    process(*command, "-o", out, "--resume")
    assert out.read_bytes() == process(*command).stdout != b""


@pytest.mark.slow
def test_the_folder_script_resumes(tmp_path):
    (tmp_path / "lists").mkdir()
    for number in range(6):
        (tmp_path / "lists" / f"{number:02}.txt").write_bytes(WORDS.read_bytes())
    command = [
        sys.executable,
        ROOT / "scripts" / "extend_folder.py",
        tmp_path / "lists",
        tmp_path / "out",
    ]
    assert kill_when(command, tmp_path / "out" / "summary.tsv.checkpoint", 10_000)
    assert len(subprocess.check_output([*command, "--resume"]).splitlines()) == 7
    assert len({path.read_bytes() for path in (tmp_path / "out").glob("*.new.tsv")}) == 1
