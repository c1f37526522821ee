import json

import pytest

from tests.common import ROOT

SAMPLE = ROOT / "examples" / "equations.tsv"


@pytest.mark.parametrize(
    ("arguments", "answer"),
    [
        (["wolf", "wolves", "leaf"], "leaves"),
        (["wolf : wolves :: leaf : ?"], "leaves"),
        (["wolf:wolves::leaf:?"], "leaves"),
        (["wolf : wolves = leaf : x"], "leaves"),
        (["wolf", ":", "wolves", "::", "leaf", ":", "?"], "leaves"),
        (["? : wolves :: leaf : leaves"], "wolf"),
        (["wolf", "?", "leaf", "leaves"], "wolves"),
        (["wolf : wolves :: ? : leaves"], "leaf"),
        (["sms:a : sms:ar :: mejla : ?"], "mejlar"),
        (["a", "a?", "?"], "??"),
        (["[97]", "[97]\\", "a["], "a[\\"),
        (["", "", ""], ""),
        (["--", "-er", "-ers", "-ist"], "-ists"),
        (["--tokens", "words", "I go", "I will go", "we go"], "we will go"),
        (["--ignore-case", "Wolf", "wolves", "Leaf"], "leaves"),
    ],
)
def test_ways_to_ask(run, engine, arguments, answer):
    assert run("solve", "--engine", engine, *arguments).stdout == answer + "\n"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["solve"], "give three terms"),
        (["solve", "a", "b", "c", "d"], "put ?"),
        (["solve", "? : ? :: a : b"], "one unknown"),
        (["solve", "sms:a:sms:ar::b:?"], "spaces around colons"),
        (["solve", "a", "b", "c", "--all", "-n", "2"], "not both"),
        (["solve", "a", "b", "c", "--score"], "needs --batch"),
        (["solve", "-er", "-ers", "a"], "Put -- before"),
        (["solve", "--batch", "missing.tsv"], "missing.tsv: cannot read it"),
        (["check", "a", "b", "c"], "four terms"),
    ],
)
def test_bad_usage(run, arguments, message):
    assert message in run(*arguments, status=2).stderr


def test_no_solution_says_why(run):
    result = run("solve", "wolf", "wolves", "cat", status=1)
    assert result.stdout == ""
    assert "x has an 'f' that neither y nor z has" in result.stderr
    assert "x has an 'f'" in run("solve", "wolf", "wolves", "cat", "--explain", status=1).stdout


def test_formats(run):
    assert run("solve", "c", "ac", "bc", "--all").stdout == "abc\nbac\nacb\nbca\n"
    assert run("solve", "c", "ac", "bc", "--all", "--max-degree", 2).stdout == "abc\nbac\n"
    assert run("solve", "c : ? :: bc : abc", "--format", "tsv", "--header").stdout == (
        "x\ty\tz\tt\tdegree\tsize\nc\tac\tbc\tabc\t2\t3\n"
    )
    record = json.loads(run("solve", "a", "ab", "c", "--format", "jsonl", "--explain").stdout)
    assert (record["t"], record["degree"]) == ("cb", 2)
    assert record["factors"][1] == {"x": "", "y": "b", "z": "", "t": "b"}


def test_check(run, engine):
    assert (
        run("check", "--engine", engine, "a : ab :: c : cb").stdout == "holds: degree 2, size 2\n"
    )
    failed = run("check", "a", "ab", "c", "cc", "--format", "tsv", "--engine", engine, status=1)
    assert failed.stdout == "a\tab\tc\tcc\t\t\n"


def test_batches_are_the_same_however_they_run(run, write):
    path = write("many.tsv", SAMPLE.read_bytes() * 8)
    for command in (["solve"], ["solve", "-n", 3], ["check"], ["solve", "--explain"]):
        outputs = {
            run(*command, "--batch", path, "--engine", engine, "--jobs", jobs).stdout
            for engine in ("fst", "lazy")
            for jobs in (1, 2)
        }
        assert len(outputs) == 1
    lines = run("solve", "--batch", "-", stdin=SAMPLE.read_bytes()).stdout.splitlines()
    assert (lines[0], lines[-1]) == ("wolf\twolves\tleaf\tleaves\t2\t6", "go\twent\tsee\t\t\t")


def test_score(run, write):
    path = write(
        "gold.tsv", "c\tac\tbc\tabc\nc\tac\tbc\tbac\na\tb\tc\td\na\t?\tc\tcb\tab\na\ta\tb\n"
    )
    assert run("solve", "--batch", path, "--score", "-n", 2).stderr.splitlines() == [
        "solved: 75.00% (3 of 4)",
        "top-1: 50.00% (2 of 4)",
        "top-2: 75.00% (3 of 4)",
        "not scored, for want of an expected answer: 1",
    ]
    unscored = run("solve", "--batch", "-", "--score", stdin="a\tab\tc\n", status=2)
    assert "fourth column" in unscored.stderr


def test_limits_exit_with_3(run, write):
    assert "the limit is 2,000" in run("solve", "a", "b" * 2001, "a", status=3).stderr
    refused = run("solve", "wolf", "wolves", "leaf", "--all", "--max-solutions", 5, status=3)
    assert (refused.stdout, "more than 5" in refused.stderr) == ("", True)


@pytest.mark.parametrize("length", [3000, 11_000_000])
def test_an_oversized_row_does_not_stop_a_batch(run, write, length):
    write("in.tsv", f"a\tab\tc\na\t{'b' * length}\ta\nd\tde\tf\n")
    result = run("solve", "--batch", "in.tsv", status=3)
    assert [line.split("\t")[3:5] for line in result.stdout.splitlines()] == [
        ["cb", "2"],
        ["", "limit"],
        ["fe", "2"],
    ]
    assert result.stderr.startswith("in.tsv:2: ")
