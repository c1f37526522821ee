"""A batch run from Python writes what the command writes, and resumes as it does."""

import subprocess
import sys

import pytest

from analogy_fst import InputError, Lexicon
from analogy_fst.batches import Summary, checking, deriving, predicting, run_batch, solving
from analogy_fst.learning import Inflector
from analogy_fst.structures import Sets, Words
from tests.common import ROOT

EQUATIONS, WORDS, UNKNOWN, TRAIN, NEW = (
    ROOT / "examples" / name
    for name in ("equations.tsv", "words.txt", "unknown.txt", "inflect.tsv", "inflect-new.tsv")
)
CASES = {
    "solve": (lambda: solving(n=2, explain=True), EQUATIONS, ["solve", "-n", 2, "--explain"]),
    "grammar": (
        lambda: solving(Words(grammar="turkish", ignore_case=True), max_degree=3),
        "EV\tEvler\tKitap\n",
        ["solve", "--grammar", "turkish", "--ignore-case", "--max-degree", 3],
    ),
    "sets": (lambda: solving(Sets()), "{a}\t?\t{c}\t{b, c}\n", ["solve", "--type", "set"]),
    "nway": (lambda: solving(shape=(3, 2)), "a\tb\tc\tab\t?\n", ["solve", "--shape", "3:2"]),
    "languages": (lambda: solving(languages=True), "a\tas\tb|c\n", ["solve", "--languages"]),
    "check": (checking, EQUATIONS, ["check"]),
    "derive": (lambda: deriving(Lexicon.load(WORDS), n=2), UNKNOWN, ["derive", WORDS, "-n", 2]),
    "predict": (
        lambda: predicting(Inflector().fit(TRAIN), scores=True),
        NEW,
        ["predict", "inflect", "--train", TRAIN, "--scores"],
    ),
}


@pytest.mark.slow
@pytest.mark.parametrize("form", ["tsv", "jsonl"])
@pytest.mark.parametrize("name", CASES)
def test_python_writes_what_the_command_does(name, form, run, write, tmp_path):
    task, rows, command = CASES[name]
    path = write("in.tsv", rows) if isinstance(rows, str) else rows
    summary = run_batch(task(), path, tmp_path / f"out.{form}", header=True)
    batch = [path] if name == "predict" else ["--batch", path]
    printed = run(*command, *batch, "--format", form, "--header").stdout
    assert (tmp_path / f"out.{form}").read_text("utf-8") == printed
    assert summary.answered > 0


def test_the_summary_counts_each_kind_of_row(write, tmp_path):
    rows = ["c\tac\tbc\tbac", "a\tab\tc\tcb", "a\tb\tc\td", "short", "a" * 3000 + "\tb\tc"]
    with pytest.warns(UserWarning, match="in.tsv") as notes:
        summary = run_batch(
            solving(n=2, score=True),
            write("in.tsv", "\n".join(rows)),
            tmp_path / "out",
            skip_bad=True,
            jobs=2,
        )
    assert summary == Summary(
        answered=2, limited=1, skipped=1, scored=3, first_right=1, any_right=2
    )
    assert any("in.tsv:5: x has 3,000 symbols" in str(note.message) for note in notes)


def test_a_checkpoint_serves_the_same_task_in_another_process_and_no_other(write, tmp_path):
    path, output = write("in.tsv", "a\tab\tc\n" * 40 + "short\n"), tmp_path / "out.tsv"
    program = (
        "from analogy_fst.batches import *; from analogy_fst.structures import Words;"
        "run_batch(solving(Words(within={'cb', 'bc', 'x', 'y', 'z'})), 'in.tsv', 'out.tsv',"
        "resume=True)"
    )
    for _ in range(2):
        done = subprocess.run([sys.executable, "-c", program], cwd=tmp_path, capture_output=True)
        assert b"in.tsv:41: expected 3 columns" in done.stderr
    with pytest.raises(InputError, match=r"option solver has changed.*leave out resume=True"):
        run_batch(solving(Words(within={"cb"})), path, output, resume=True)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: run_batch("solve", EQUATIONS, "-"), "a task comes from"),
        (lambda: run_batch(solving(), EQUATIONS, EQUATIONS), "also an input"),
        (lambda: run_batch(solving(), EQUATIONS, "-", format="xml"), "format must be one of"),
        (lambda: solving(Sets(), shape=(3, 3)), "shape is for proportions of words"),
        (lambda: solving("set"), "expected a structure"),
        (lambda: deriving(["a"]), "expected a Lexicon"),
        (lambda: predicting(Inflector), "expected a fitted"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(InputError, match=message):
        call()
