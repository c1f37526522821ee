"""Every `pycon` and `console` example in the README and docs/ runs and prints what it shows."""

import doctest
import os
import re
import shutil
import subprocess
import sys

import pytest

from tests.common import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    (tmp_path / "scripts").symlink_to(ROOT / "scripts")
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, block in re.findall(
        r"^```(pycon|console)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S
    ):
        if re.search(r"(draw|machines\.).*\.(svg|png)", block) and not shutil.which("dot"):
            continue
        if kind == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed == 0
            names = test.globs
        else:
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                printed = shell(command)
                assert doctest.OutputChecker().check_output(shown, printed, FLAGS), (
                    command,
                    printed,
                )


def shell(command):
    setup = 'python() { "$PYTHON" "$@"; }; analogy() { python -m analogy_fst "$@"; }; '
    return subprocess.run(
        ["bash", "-c", setup + command],
        env={**os.environ, "PYTHON": sys.executable},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ).stdout


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
