"""Progress bars, on a pseudo-terminal."""

import os
import pty
import re
import signal
import subprocess
import sys
import time
from contextlib import nullcontext, suppress
from itertools import pairwise

import pytest

from analogy_fst import Lexicon
from analogy_fst.base.stages import watched_by
from analogy_fst.learning import Inflector
from tests.common import COMMAND, ROOT

EXAMPLES = ROOT / "examples"
# The command waits for a signal inside a C function, holding the GIL as OpenFst does.
STUCK = """
import ctypes, signal, sys
from analogy_fst.cli.command import command
from analogy_fst.cli.options import warn
from analogy_fst.base.errors import InputError
from analogy_fst.base.stages import stage

@command("stuck")
def stuck():
    signal.signal(signal.SIGUSR1, lambda *_: None)
    signal.signal(signal.SIGINT, signal.default_int_handler)  # A background job ignores it.
    signal.alarm(60)  # If a signal is lost, the test fails and does not hang.
    with stage("Composing") as progress:
        ctypes.PyDLL(None).pause()
        warn("a note")
        progress(1, 4)
        with stage("Pruning"):
            pass
        ctypes.PyDLL(None).pause()
    raise InputError("the end")

stuck()
"""


class Terminal:
    """A command whose output and errors go to a terminal."""

    def __init__(self, *command, term="xterm"):
        self._screen, theirs = pty.openpty()
        environment = os.environ | {"TERM": term, "COLUMNS": "80"}
        self.process = subprocess.Popen(
            list(map(str, command)),
            stdin=subprocess.PIPE,
            stdout=theirs,
            stderr=theirs,
            env=environment,
        )
        os.close(theirs)
        self.data = b""

    def read_until(self, text, times=1):
        while self.data.count(text.encode()) < times:
            self.data += os.read(self._screen, 4096)

    def lines(self):
        """What is left on the screen, once every process has let go of it."""
        self.process.stdin.close()
        with suppress(OSError):
            while more := os.read(self._screen, 4096):
                self.data += more
        os.close(self._screen)
        self.process.wait()
        return [shown(line) for line in self.data.decode().split("\r\n")]


def shown(line):
    text = ""
    for part in re.sub("\x1b\\[[0-9;]*m", "", line).split("\r"):
        before, erases, after = part.partition("\x1b[K")
        text = before + after if erases else before + text[len(before) :]
    return text


@pytest.mark.slow
def test_the_bar_moves_while_the_gil_is_held_and_leaves_no_trace():
    terminal, drawn = Terminal(sys.executable, "-c", STUCK), []
    for times in range(1, 6):
        terminal.read_until("Composing", times)
        drawn.append(time.monotonic())
    assert min(later - earlier for earlier, later in pairwise(drawn)) < 1
    terminal.process.send_signal(signal.SIGUSR1)
    terminal.read_until("25%", 2)
    terminal.process.send_signal(signal.SIGUSR1)
    assert terminal.lines() == ["a note", "Error: the end", ""]
    assert terminal.process.returncode == 2


@pytest.mark.slow
@pytest.mark.parametrize(
    ("number", "left"), [(signal.SIGINT, ["Interrupted.", ""]), (signal.SIGKILL, [""])]
)
def test_the_bar_ends_with_its_command(number, left):
    terminal = Terminal(sys.executable, "-c", STUCK)
    terminal.read_until("Composing", 2)
    terminal.process.send_signal(number)
    assert terminal.lines() == left


def test_a_command_names_its_stage_while_it_waits_for_its_input(tmp_path):
    terminal = Terminal(*COMMAND, "compile", "-", "-o", tmp_path / "out.fst")
    terminal.read_until("Reading the lexicon", 3)
    terminal.process.stdin.write(b"cat\n")
    assert terminal.lines() == [f"{tmp_path / 'out.fst'}: 1 word, 4 states", ""]


def test_answers_on_the_terminal_are_whole():
    terminal = Terminal(*COMMAND, "solve", "--batch", "-", "--format", "text", "--jobs", 2)
    terminal.read_until("Running solve", 2)
    terminal.process.stdin.write(b"wolf\twolves\tleaf\n" * 3_000)
    assert terminal.lines() == ["leaves"] * 3_000 + [""]


def test_a_dumb_terminal_gets_no_bar():
    terminal = Terminal(*COMMAND, "solve", "--batch", "-", term="dumb")
    time.sleep(1)
    assert (terminal.lines(), terminal.data) == ([""], b"")


@pytest.mark.slow
def test_long_steps_have_names(tmp_path):
    labels = []

    class Watcher:
        def stage(self, label):
            labels.append(label)
            return nullcontext(lambda done, total: None)

        aside = nullcontext

    with watched_by(Watcher()):
        Lexicon.load(EXAMPLES / "words.txt").extend(3)
        Inflector().fit(EXAMPLES / "inflect.tsv").save(tmp_path / "model")
        Inflector.load(tmp_path / "model").build_indexes()
    wanted = "Counting rules", "Fitting the ranker", "Scoring candidates", "Finding reasons"
    assert {*wanted, "Training", "Loading the model", "Indexing the examples"} <= set(labels)
