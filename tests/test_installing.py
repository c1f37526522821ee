"""What a new user meets: the samples, and the advice where a package is missing."""

import platform
import re
import subprocess
import sys

import pytest
from packaging.markers import Marker

from analogy_fst.base.errors import pynini_advice
from tests.common import ROOT

SAMPLES = sorted(path.name for path in (ROOT / "examples").iterdir() if path.is_file())


def without_pynini(code, *arguments, failure="ModuleNotFoundError('no', name='pynini')"):
    script = f"""
import sys
class Refusal:
    def find_spec(self, name, path, target=None):
        if name in ("pynini", "pywrapfst"):
            raise {failure}
sys.meta_path.insert(0, Refusal())
{code}"""
    command = [sys.executable, "-c", script, *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", cwd=ROOT)


def command_without_pynini(*arguments, **options):
    return without_pynini("from analogy_fst.cli import main; main()", *arguments, **options)


@pytest.mark.parametrize(
    ("name", "system", "machine", "library", "advice"),
    [
        ("linux", "Linux", "x86_64", "glibc", "Run `pip install pynini`"),
        ("linux", "Linux", "aarch64", "glibc", "Linux on aarch64. Run `conda install"),
        ("linux", "Linux", "x86_64", "", "--enable-grm"),
        ("darwin", "Darwin", "arm64", "", "macOS. Run `conda install -c conda-forge pynini`"),
        ("win32", "Windows", "AMD64", "", "WSL"),
        ("freebsd14", "FreeBSD", "amd64", "libc", "--enable-grm"),
    ],
)
def test_the_advice_suits_the_platform(monkeypatch, name, system, machine, library, advice):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "platform", name)
        patch.setattr(platform, "system", lambda: system)
        patch.setattr(platform, "machine", lambda: machine)
        patch.setattr(platform, "libc_ver", lambda: (library, ""))
        given = pynini_advice()
    assert advice in given


def test_a_python_without_wheels_is_spared_pynini_and_told_why(monkeypatch):
    marker = re.search(r'"pynini>=[^;]*; (.*)"', (ROOT / "pyproject.toml").read_text())[1]
    linux = {"sys_platform": "linux", "platform_machine": "x86_64"}
    needed = [Marker(marker).evaluate(linux | {"python_version": v}) for v in ("3.14", "3.15")]
    assert needed == [True, False]
    with monkeypatch.context() as patch:
        patch.setattr(sys, "version_info", (3, 15, 0))
        patch.setattr(sys, "platform", "linux")
        patch.setattr(platform, "machine", lambda: "x86_64")
        patch.setattr(platform, "libc_ver", lambda: ("glibc", ""))
        advice = pynini_advice()
    assert "only up to Python 3.14" in advice


@pytest.mark.parametrize(
    "command",
    [
        "solve wolf wolves leaf",
        "solve --batch examples/equations.tsv --engine fst --jobs 2",
        "solve --batch examples/equations.tsv --engine fst --skip-bad",
        "draw -m word cat",
        "extend examples/words.txt",
        "entries examples/english.dic examples/news.txt",
    ],
)
def test_a_command_says_how_to_get_pynini(command):
    done = command_without_pynini(*command.split())
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.endswith(f"this needs pynini, which is not installed. {pynini_advice()}\n")
    assert "Traceback" not in done.stderr


def test_a_broken_pynini_is_told_from_a_missing_one():
    failure = "ImportError('libfst.so.26: cannot open it', name='_pynini')"
    done = command_without_pynini("solve", "a", "b", "a", failure=failure)
    assert "does not load (libfst.so.26: cannot open it)" in done.stderr


def test_help_and_the_lazy_engine_need_no_pynini():
    assert "extend" in command_without_pynini("--help").stdout
    done = command_without_pynini("solve", "wolf", "wolves", "leaf", "--engine", "lazy")
    assert done.stdout == "leaves\n"


def test_in_python_it_is_an_import_error_and_one_of_ours():
    done = without_pynini("""
from analogy_fst import AnalogyError, solve
try:
    solve("a", "b", "a")
except ImportError as error:
    print(isinstance(error, AnalogyError), error.name)""")
    assert done.stdout == "True pynini\n"


def test_the_samples_are_copied(run, tmp_path):
    assert run("examples", "new/here").stdout.split() == [f"new/here/{name}" for name in SAMPLES]
    for name in SAMPLES:
        copy, sample = tmp_path / "new" / "here" / name, ROOT / "examples" / name
        assert copy.read_bytes() == sample.read_bytes()


def test_a_changed_sample_is_kept(run, write):
    run("examples")
    mine = write("examples/words.txt", "mine\n")
    again = run("examples")
    assert mine.read_text() == "mine\n"
    assert "words.txt differs from the sample, and is kept" in again.stderr
    assert len(again.stdout.split()) == len(SAMPLES) - 1


def test_a_folder_that_cannot_be_made_is_named(run, write):
    write("taken", "")
    assert "taken/in" in run("examples", "taken/in", status=2).stderr
