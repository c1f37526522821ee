import json

import pytest

CASES = [
    ("set", '["a", 1]', '["a", 2]', '["b", 1]', '[2, "b"]'),
    ("set", "{a, b}", "{a, c}", "{d, b}", '["c", "d"]'),
    ("multiset", '["a", "a"]', '{"a": 3}', '["b"]', '["a", "b"]'),
    ("tags", "V;PRS;SG", "V;PST;SG", "V;PRS;PL", "V;PST;PL"),
    ("number", "0.1", "0.3", "1", "1.2"),
    ("ratio", "3", "2", "5", "10/3"),
    ("vector", "[1, 2]", "[2, 2.5]", "[0, 0]", "[1, 0.5]"),
    (
        "features",
        '{"n": "sg", "p": 1}',
        '{"n": "pl", "p": 1}',
        '{"n": "sg", "p": 3}',
        '{"n": "pl", "p": 3}',
    ),
    ("language", '["cat"]', '["cat", "cats"]', '["dog"]', '["dog", "dogs"]'),
    ("tree", "(N cat)", "(NP (D -LRB-) (N cat))", "(N dog)", "(NP (D -LRB-) (N dog))"),
    ("word,atom", '["eat", "V"]', '["eater", "N"]', '["cheat", "V"]', '["cheater", "N"]'),
]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[0])
def test_each_type_alone_and_in_batches(run, case):
    kind, *terms = case
    assert run("solve", "--type", kind, *terms[:3]).stdout == terms[3] + "\n"
    assert run("check", "--type", kind, *terms, "--explain").stdout.startswith("holds")
    assert run("solve", "--type", kind, terms[0], "?", *terms[2:]).stdout
    batch = ["--type", kind, "--batch", "-"]
    scored = run(
        "solve", *batch, "--score", "--format", "jsonl", "--explain", stdin="\t".join(terms)
    )
    assert "top-1: 100.00%" in scored.stderr
    assert json.loads(scored.stdout)["method"] == "exact"
    assert run("check", *batch, stdin=scored.stdout).stdout.split("\t")[4] == "2"


def test_a_treebank_file_is_read_three_trees_at_a_time(run):
    trees = "( (N\n    cat) )\n\n( (N cats))\n( (V cat))\n"
    assert (
        run("solve", "--type", "tree", "--batch", "-", stdin=trees).stdout.split("\t")[3]
        == "( (V cats))"
    )
    failed = run("solve", "--type", "tree", "--batch", "-", stdin=trees + "(N a\n", status=2)
    assert "<stdin>:6: the ( that opens" in failed.stderr


def test_failures(run):
    assert "x has 'a', which" in run("solve", "--type", "set", "{a}", "{b}", "{c}", status=1).stderr
    assert (
        "in y, the ( at position 1"
        in run("solve", "--type", "tree", "a", "(b", "c", status=2).stderr
    )
    assert "100 levels" in run("solve", "--type", "set", "[" * 5000, "[]", "[]", status=3).stderr
    assert (
        "does not apply" in run("solve", "--type", "set", *"aaa", "--reduplicate", status=2).stderr
    )
    rows = "1\t2\t3\n1\tx\t3\n4\t5\t6\n"
    batch = ["solve", "--type", "number", "--batch", "-"]
    assert "<stdin>:2: in y, 'x' is not a number" in run(*batch, stdin=rows, status=2).stderr
    assert len(run(*batch, "--skip-bad", stdin=rows).stdout.splitlines()) == 2


@pytest.mark.parametrize(
    ("kind", "term"),
    [
        ("set", '["\\ud800"]'),
        ("language", '[["b"]]'),
        ("features", '{"$ref": 1}'),
        ("multiset", '{"a": -1}'),
    ],
)
def test_bad_values(run, kind, term):
    assert "in x, " in run("solve", "--type", kind, term, term, term, status=2).stderr
