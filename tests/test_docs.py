"""Every `pycon` and `console` example in the manual runs and prints what it shows."""

import doctest
import os
import re
import runpy
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

from tests.common import ROOT

PAGES = [ROOT / "README.md", ROOT / "CHANGELOG.md", *sorted((ROOT / "docs").rglob("*.md"))]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
EXAMPLE = re.compile(r"^```(pycon|console)\n(.*?)^```", re.M | re.S)
DEBIAN = "/usr/share/hunspell/en_US.dic", "/usr/share/common-licenses"
#: What an example may need from outside: how to tell that it does, and whether that is here.
NEEDS = {
    "Graphviz": (r"(draw|machines\.).*\.(svg|png)", shutil.which("dot")),
    "Hunspell": (r"\| hunspell ", shutil.which("hunspell")),
    "HFST": (r"hfst-", shutil.which("hfst-lexc")),
    "Debian's en_US and licences": (r"en_US|-d \./new", all(map(os.path.exists, DEBIAN))),
}

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def shell(command):
    setup = 'python() { "$PYTHON" "$@"; }; analogy() { python -m analogy_fst "$@"; }; '
    return subprocess.run(
        ["bash", "-c", setup + command],
        env={**os.environ, "PYTHON": sys.executable},
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
    ).stdout


def is_as_shown(printed, shown):
    return doctest.OutputChecker().check_output(shown, printed, FLAGS)


@pytest.mark.parametrize(
    "page",
    [
        pytest.param(page, marks=[] if page.parent == ROOT else [pytest.mark.slow])
        for page in PAGES
        if EXAMPLE.search(page.read_text("utf-8"))
    ],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_examples(page, tmp_path, monkeypatch):
    starts_in_an_empty_folder = page.parent.name == "tutorials" or page.name == "install.md"
    if not starts_in_an_empty_folder:
        shutil.copytree(ROOT / "examples", tmp_path / "examples")
        (tmp_path / "scripts").symlink_to(ROOT / "scripts")
    monkeypatch.chdir(tmp_path)
    names, missing = {}, set()
    for kind, block in EXAMPLE.findall(page.read_text("utf-8")):
        lacks = {
            name for name, (sign, here) in NEEDS.items() if re.search(sign, block) and not here
        }
        if lacks:
            missing |= lacks
        elif kind == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, None, 0)
            assert doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False).failed == 0
            names = test.globs
        else:
            for command, shown in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
                printed = shell(command)
                assert is_as_shown(printed, shown), (command, printed)
    if missing:
        pytest.skip(f"the examples ran, except those that need {', '.join(sorted(missing))}")


@each_page
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_references_are_the_works_that_are_cited():
    references = ROOT / "docs" / "references.md"
    entries = re.findall(r"^- (\w+)[^(]*\((\d{4})\)", references.read_text("utf-8"), re.M)
    text = " ".join(
        " ".join(page.read_text("utf-8").split()) for page in PAGES if page != references
    )
    coauthors = r"(?:, [A-Z]\w+)*(?: and (?:others|[A-Z]\w+))?"
    cited = set(re.findall(rf"\b([A-Z][a-z]\w*){coauthors} \(?((?:19|20)\d\d)\b", text))
    assert cited == set(entries)


def test_the_notebook_is_the_first_tutorial():
    script = runpy.run_path(ROOT / "scripts" / "make_notebook.py")
    made = script["notebook_of"](script["PAGE"].read_text("utf-8"))
    assert nbformat.read(script["NOTEBOOK"], as_version=4) == made, "run scripts/make_notebook.py"


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("dot"), reason="needs Graphviz")
def test_the_notebook_runs_and_shows_what_the_tutorial_does(tmp_path, monkeypatch):
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=os.pathsep)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path / "ipython"))
    notebook = nbformat.read(ROOT / "examples" / "solving.ipynb", as_version=4)
    NotebookClient(notebook, resources={"metadata": {"path": tmp_path}}).execute()
    pictures = []
    for cell in (cell for cell in notebook.cells if cell.cell_type == "code"):
        values = [output.data for output in cell.outputs if "data" in output]
        texts = [output.get("text", "") for output in cell.outputs]
        printed = "".join(texts + [value["text/plain"] for value in values])
        printed = printed.rpartition("\x1b[K")[2]  # A slow machine shows and erases a progress bar.
        assert is_as_shown(printed, cell.metadata.shown), (cell.source, printed)
        pictures += [value["image/svg+xml"] for value in values if "image/svg+xml" in value]
    assert len(pictures) == 1
    assert "ö" in pictures[0]
