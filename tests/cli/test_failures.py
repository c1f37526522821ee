"""Failures as a user meets them, in real processes."""

import bz2
import gzip
import lzma
import os
import resource
import signal
import subprocess
import sys
import time

import pytest

from tests.common import COMMAND, process

ROW = "wolf\twolves\tleaf\n"
SLOW = "\t".join(["a" * 300] * 3) + "\n"


def test_output_never_overwrites_an_input(run, write, tmp_path):
    path = write("in.tsv", ROW)
    (tmp_path / "link.tsv").symlink_to(path)
    for command in (["solve", "--batch"], ["compile"], ["extend"], ["density"]):
        assert "also an input" in run(*command, "in.tsv", "-o", "link.tsv", status=2).stderr
    with path.open("rb") as stream:
        assert process("solve", "--batch", "-", "-o", path, stdin=stream).returncode == 2
    with path.open("ab") as stream:
        assert process("solve", "--batch", path, stdout=stream).returncode == 2
    assert path.read_text() == ROW


def test_a_bad_row_leaves_earlier_output_whole(run, write, tmp_path):
    write("in.tsv", ROW * 2000 + "oops\n")
    old = write("out.tsv", "old")
    assert "in.tsv:2001: " in run("solve", "--batch", "in.tsv", "-o", old, status=2).stderr
    assert (old.read_text(), len(list(tmp_path.iterdir()))) == ("old", 2)
    assert len(run("solve", "--batch", "in.tsv", "-j", 2, status=2).stdout.splitlines()) == 2000


def test_folders_and_missing_places(run, write):
    write("in.tsv", ROW)
    assert (
        run("solve", "--batch", ".", status=2).stderr == "Error: .: this is a folder; name a file\n"
    )
    for place in (".", "no/such/out.tsv"):
        assert "cannot write" in run("solve", "--batch", "in.tsv", "-o", place, status=2).stderr


def test_a_full_disk(write, tmp_path):
    path, old = write("in.tsv", ROW * 5000), write("out.tsv", "old")

    def small_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))

    done = process("solve", "--batch", path, "-o", old, preexec_fn=small_disk)
    assert (done.returncode, done.stderr.count(b"\n"), old.read_text()) == (2, 1, "old")
    assert len(list(tmp_path.iterdir())) == 2
    if os.access("/dev/full", os.W_OK):
        with open("/dev/full", "wb") as full:  # noqa: PTH123
            done = process("solve", "a", "ab", "c", stdout=full)
        assert (done.returncode, done.stderr.count(b"\n")) == (2, 1)


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_a_closed_pipe_is_quiet(write, jobs):
    command = [*COMMAND, "solve", "--batch", write("in.tsv", ROW * 50_000), "-j", jobs]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.readline()
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)


@pytest.mark.slow
@pytest.mark.parametrize("jobs", ["1", "2"])
def test_ctrl_c_stops_a_long_search(write, tmp_path, jobs):
    old = write("out.tsv", "old")
    command = [*COMMAND, "solve", "--batch", write("in.tsv", SLOW * 2000), "-n", "2", "-o", old]
    # Tests started in a shell's background inherit an ignored SIGINT.
    with subprocess.Popen(
        [*command, "-j", jobs],
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        while len(list(tmp_path.iterdir())) < 4 and child.poll() is None:
            time.sleep(0.02)
        time.sleep(0.3)
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[1] == b"Interrupted.\n"
    assert (child.returncode, old.read_text(), len(list(tmp_path.iterdir()))) == (130, "old", 2)


def test_the_locale_makes_no_difference(write):
    plain = {"LC_ALL": "C", "LANG": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    env = os.environ | plain
    assert process("solve", "été", "étés", "語", env=env).stdout == "語s\n".encode()
    assert "'é'".encode() in process("solve", "é", "b", "c", env=env).stderr
    assert (
        process("solve", "--batch", "-", input="é\tés\t語".encode(), env=env).stdout.count(
            "語".encode()
        )
        == 2
    )


def test_a_batch_runs_in_flat_memory(write):
    meter = (
        "import resource as r, subprocess as s, sys; s.run(sys.argv[1:]); print(r.getrusage(-1)[2])"
    )

    def peak(rows):
        command = [*COMMAND, "solve", "--batch", write("in.tsv", ROW * rows), "-o", os.devnull]
        return int(subprocess.check_output([sys.executable, "-c", meter, *command]))

    assert peak(200_000) < 1.2 * peak(20_000)


def test_no_other_file_is_lost(run, write):
    words, train = write("words.txt", "leaf\n"), write("train.tsv", "go\tgoes\tV\n")
    run("solve", "--languages", "wolf", "wolves", f"@{words}", "-o", words, status=2)
    run("solve", "a", "b", "c", "-o", words, status=1)
    run("predict", "inflect", "--train", train, train, "--save", "same", "-o", "same", status=2)
    assert words.read_text() == "leaf\n"


def test_the_ending_of_the_output_is_honoured(run, tmp_path):
    run("solve", "--batch", "-", "-o", "out.csv.gz", stdin=ROW * 2000)
    assert len(run("check", "--batch", "out.csv.gz").stdout.splitlines()) == 2000
    assert (tmp_path / "out.csv.gz").read_bytes()[:2] == b"\x1f\x8b"
    assert ".csv" in run("solve", "a", "a", "a", "-o", "out.xlsx", status=2).stderr


@pytest.mark.parametrize(("ending", "module"), [("gz", gzip), ("bz2", bz2), ("XZ", lzma)])
@pytest.mark.parametrize("rows", [1, 3000])
def test_the_output_is_compressed_as_its_name_says(run, tmp_path, ending, module, rows):
    for name in "out.csv", f"out.csv.{ending}":
        run("solve", "--batch", "-", "-o", name, stdin=ROW * rows)
    compressed = (tmp_path / f"out.csv.{ending}").read_bytes()
    assert module.decompress(compressed) == (tmp_path / "out.csv").read_bytes()


@pytest.mark.parametrize("name", ["out.tsv.zip", "out.tsv.zst", "out.tar.gz"])
def test_other_containers_are_not_written(run, tmp_path, name):
    assert ".xz" in run("solve", "a", "a", "a", "-o", name, status=2).stderr
    assert not (tmp_path / name).exists()
