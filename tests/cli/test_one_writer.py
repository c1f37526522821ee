"""A format that is added to `FORMATS`, and nowhere else, comes out of every command."""

import json
import subprocess
import sys

import pytest

from analogy_fst.cli import analogy
from tests.common import ROOT

WORDS, TRAIN = "examples/words.txt", "inflect --train examples/inflect.tsv"
COMMANDS = [
    "solve wolf wolves leaf --explain",
    "solve --batch examples/equations.tsv",
    "check --batch examples/equations.tsv",
    "grammars",
    f"derive {WORDS} leaves",
    f"derive {WORDS} --batch {WORDS}",
    f"rules {WORDS}",
    f"extend {WORDS} --top 3",
    "entries examples/english.dic examples/news.txt",
    f"density {WORDS}",
    f"clusters {WORDS} --min-size 9",
    f"grids {WORDS} --top 1",
    f"paradigms {WORDS} --top 1",
    f"predict {TRAIN} examples/inflect-new.tsv",
    "audit inflect examples/inflect.tsv",
    f"evaluate {TRAIN} --test examples/inflect-new.tsv",
]
# In a process of its own, since the commands take their choices when they are imported.
SCRIPT = """
import json, sys
from pathlib import Path
from click.testing import CliRunner
from analogy_fst.formats.tables.writer import FORMATS, OutputFormat

def line(row):
    return "|".join("" if cell is None else str(cell).replace("|", "/") for cell in row) + "\\n"

FORMATS["bars"] = OutputFormat("rows", line, start="BARS\\n")

from analogy_fst.batches import run_batch, solving
from analogy_fst.cli import analogy

def output(command, form):
    arguments = [*command.split(), "--format", form, "--header"]
    return CliRunner().invoke(analogy, arguments, catch_exceptions=False).stdout

folder, *commands = sys.argv[1:]
outputs = {command: [output(command, "bars"), output(command, "tsv")] for command in commands}
files = [Path(folder, "out.bars"), Path(folder, "out.tsv")]
for file in files:
    run_batch(solving(), "examples/equations.tsv", file, header=True)
outputs["run_batch"] = [file.read_text("utf-8") for file in files]
print(json.dumps(outputs))
"""


@pytest.mark.slow
def test_a_new_format_reaches_every_command_that_lists_results(tmp_path):
    commands = {name: analogy.get_command(None, name) for name in analogy.list_commands(None)}
    listing = {name for name, one in commands.items() if "header" in [p.name for p in one.params]}
    assert {command.split()[0] for command in COMMANDS} == listing

    script = [sys.executable, "-c", SCRIPT, tmp_path, *COMMANDS]
    outputs = json.loads(
        subprocess.run(script, stdout=subprocess.PIPE, cwd=ROOT, check=True).stdout
    )
    assert list(outputs) == [*COMMANDS, "run_batch"]
    for command, (bars, tsv) in outputs.items():
        expected = "BARS\n" + tsv.replace("|", "/").replace("\t", "|")
        assert len(tsv.splitlines()) > 1, command
        if command.startswith("evaluate"):  # Its last cell is the time that it took.
            bars, expected = bars.rpartition("|")[0], expected.rpartition("|")[0]
        assert bars == expected, command
