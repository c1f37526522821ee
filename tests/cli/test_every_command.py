"""What holds for all commands: no file is dropped, and no warning is raw."""

import subprocess
import sys

import click
import pytest

from analogy_fst.cli import analogy
from analogy_fst.cli.command import names_a_file
from analogy_fst.cli.folder import extend_folder
from tests.common import ROOT

# The options that take free text, other than a file's name.
NO_FILES = {"encoding", "columns", "scheduler", "type_name", "shape", "split_at", "focus"}
NO_FILES |= {"from_word", "pattern", "alphabet", "lang", "like"}


@pytest.mark.parametrize("name", analogy.list_commands(None))
def test_a_repeated_file_option_is_joined_or_refused(run, name):
    for option in analogy.get_command(None, name).params:
        if not isinstance(option, click.Option) or option.multiple:
            continue
        if names_a_file(option):
            repeated = [option.opts[0], "one", f"{option.opts[-1]}=two"]
            assert "takes one file, but is given 2 times" in run(name, *repeated, status=2).stderr
        elif option.type is click.STRING:
            assert option.name in NO_FILES


def test_a_term_may_look_like_a_file_option(run):
    assert run("solve", "--", "-o", "-os", "-o").stdout == "-os\n"


WARNING_SCRIPT = """
import multiprocessing, sys, warnings
from analogy_fst.cli.command import command
from analogy_fst.formats.text.options import warn_caller
from analogy_fst.jobs.chunks import Runner, run_chunks

def task(chunk):
    warn_caller("a note")
    warnings.warn("two\\n  lines", RuntimeWarning)

@command()
def main():
    for character in "12":
        warnings.warn(f"Glyph {character} (x) missing from font(s) DejaVu Sans.")
    list(run_chunks(task, [1, 2], Runner(2)))

if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv.pop())
    main()
"""


@pytest.mark.parametrize("start", ["fork", "spawn"])
def test_warnings_are_plain_lines_in_workers_too(write, start):
    command = [sys.executable, write("script.py", WARNING_SCRIPT), start]
    done = subprocess.run(command, capture_output=True, text=True, cwd=ROOT, check=True)
    assert set(done.stderr.splitlines()) == {
        "Warning: the font lacks some characters of the plot, which may show as boxes",
        "a note",
        "Warning: two lines",
    }


def test_the_folder_script_skips_what_describes_the_lists(tmp_path, capsys):
    skipped = ["README", "readme.txt", "README_en_US.txt", "LICENSE-MIT", "Licence.txt", "about.md"]
    lists = ["authors.txt", "license_plates.txt", "news.txt"]
    (tmp_path / "in").mkdir()
    for name in skipped + lists:
        (tmp_path / "in" / name).write_text("a\nas\nb\n")
    with pytest.raises(SystemExit) as ended:
        extend_folder([str(tmp_path / "in"), str(tmp_path / "out")])
    assert ended.value.code == 0
    output, notes = capsys.readouterr()
    assert [line.split("\t")[0] for line in output.splitlines()[1:]] == lists
    assert all(f"{name}: skipped" in notes for name in skipped)
