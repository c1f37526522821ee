"""The shape of the package: imports, public names, and help."""

import importlib
import re
import shlex
import shutil
import subprocess
import sys

import click
import pytest

from analogy_fst.cli import analogy
from tests.common import ROOT

PUBLIC = [
    "analogy_fst",
    "analogy_fst.machines",
    "analogy_fst.structures",
    "analogy_fst.learning",
    "analogy_fst.batches",
]
COMMANDS = {name: analogy.get_command(None, name) for name in analogy.list_commands(None)}


@pytest.mark.parametrize("package", PUBLIC)
def test_every_public_name_has_a_docstring_and_is_in_the_reference(package):
    module, reference = (
        importlib.import_module(package),
        (ROOT / "docs" / "api.md").read_text("utf-8"),
    )
    for name in module.__all__:
        assert getattr(module, name).__doc__
        assert re.search(rf"`{name}\b", reference), name


def test_a_single_equation_imports_nothing_heavy():
    script = "import sys; from analogy_fst.cli import main; import atexit"
    script += "; atexit.register(lambda: print(*sys.modules)); main()"
    loaded = subprocess.check_output(
        [sys.executable, "-c", script, "solve", "a", "ab", "c"], text=True
    )
    heavy = {
        "numpy",
        "rich",
        "charset_normalizer",
        "matplotlib",
        "distributed",
        "rapidfuzz",
        "openpyxl",
    }
    for_batches = ["formats.tables.reader", "formats.text.values", "jobs.chunks", "jobs.batch"]
    for_batches += ["formats.text.source", "formats.text.plain", "display.progress"]
    heavy |= {"scipy", "lightgbm", "regex", *(f"analogy_fst.{module}" for module in for_batches)}
    assert not heavy & set(loaded.split())


def test_derive_does_without_numpy(tmp_path):
    (tmp_path / "words.txt").write_text("a\nab\nc\n")
    script = "import sys; from analogy_fst.cli import main; import atexit"
    script += "; atexit.register(lambda: print(*sys.modules)); main()"
    command = [sys.executable, "-c", script, "derive", tmp_path / "words.txt", "cb"]
    assert "numpy" not in subprocess.check_output(command, text=True).split()


def test_help_groups_all_the_commands_by_job_and_cuts_no_sentence(run):
    sections = dict(re.findall(r"^(\w.*):\n((?:  .*\n)+)", run("--help").stdout, re.M))
    del sections["Options"]
    jobs = {job: re.findall(r"^  (\w+) +.*\w\.$", text, re.M) for job, text in sections.items()}
    assert {name for names in jobs.values() for name in names} == set(COMMANDS)
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [job for job in jobs if f"\n## {job}\n" in readme] == list(jobs)[:3]


def test_help_groups_the_options_under_headings(run):
    sections = re.findall(r"^(\w.*):\n((?:  .*\n)+)", run("solve", "--help").stdout, re.M)
    flags = {
        heading: re.findall(r"^  (?:-\w, )?(-[-\w]+)", text, re.M) for heading, text in sections
    }
    assert flags["Jobs"] == ["--jobs", "--scheduler", "--resume"]
    assert flags["Output"] == ["--format", "--header", "--output"]
    assert max(map(len, flags.values())) <= 7


@pytest.mark.parametrize("name", COMMANDS)
def test_each_help_has_examples_that_run(run, tmp_path, name):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    examples = re.findall(
        r"^ +analogy (.*)", run(name, "--help").stdout.partition("Example")[2], re.M
    )
    assert examples
    for example in examples:
        if ".svg" not in example or shutil.which("dot"):
            run(*shlex.split(example))


def test_a_flag_means_the_same_everywhere():
    kinds = {}
    for command in COMMANDS.values():
        for option in command.params:
            for flag in option.opts if isinstance(option, click.Option) else ():
                kinds.setdefault(flag, set()).add((option.name, option.is_flag))
    assert {flag: found for flag, found in kinds.items() if len(found) > 1} == {}


def test_version_and_completion(run):
    assert re.fullmatch(r"analogy, version \d\S+\n", run("--version").stdout)
    env = {"_ANALOGY_COMPLETE": "bash_complete", "COMP_WORDS": "analogy ex", "COMP_CWORD": "1"}
    completed = subprocess.check_output(
        [sys.executable, "-m", "analogy_fst"], env=env, cwd=ROOT, text=True
    )
    assert completed == "plain,extend\nplain,export\nplain,examples\n"
