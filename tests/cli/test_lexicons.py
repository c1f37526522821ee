import json
import subprocess
import sys
from pathlib import Path

import pytest

from analogy_fst import Lexicon
from tests.common import ROOT

SAMPLE = ROOT / "examples" / "words.txt"


@pytest.fixture
def tiny(write):
    return write("tiny.txt", "wolf\nwolves\nleaf\n")


def test_a_compiled_lexicon_answers_as_its_list_does(run):
    assert "states" in run("compile", SAMPLE, "-o", "words.fst").stderr
    for command, *rest in (["derive", "leaves", "xyz"], ["extend"], ["density", "--models"]):
        assert run(command, "words.fst", *rest).stdout == run(command, SAMPLE, *rest).stdout != ""


@pytest.mark.parametrize(
    ("top", "kept"), [(1, "b\t9\n"), (2, "a\t5\nb\t9\n"), (10**30, "a\t5\nb\t9\nc\t5\nd\t1\n")]
)
def test_compile_keeps_the_commonest_words(run, write, top, kept):
    run("compile", write("counted.tsv", "d\t1\nc\t5\nb\t9\na\t5\n"), "--top", top, "-o", "top.tsv")
    assert Path("top.tsv").read_text() == kept


@pytest.mark.slow
def test_compile_takes_a_language_without_its_sentence_capitals(run):
    run("compile", "--lang", "en", "--top", 2000, "-o", "en.fst")
    words = Lexicon.load("en.fst")
    assert len(words) == 2000
    assert [word in words for word in ("is", "Is", "London")] == [True, False, True]
    assert words.frequency("the") == Lexicon.for_language("en").frequency("the") > 10**7


def test_compile_says_what_it_lacks(run, tiny):
    assert "give WORDS or --lang" in run("compile", "-o", "x.fst", status=2).stderr
    assert "not both" in run("compile", tiny, "--lang", "en", "-o", "x.fst", status=2).stderr
    assert "counts" in run("compile", tiny, "--top", 1, "-o", "x.fst", status=2).stderr
    assert not Path("x.fst").exists()


def test_derive(run, tiny):
    assert run("derive", tiny, "leaves").stdout == "wolf : wolves :: leaf : leaves\n"
    assert "t  lea │ ves" in run("derive", tiny, "leaves", "--explain").stdout
    assert (
        run("derive", tiny, "wolf", "--leave-out", "--format", "tsv", status=1).stdout
        == "wolf\t\t\t\t\n"
    )
    for jobs in (1, 2):
        result = run("derive", tiny, "--batch", "-", "-j", jobs, stdin="leaves\ncat\nleaves\n")
        assert (
            result.stdout
            == "leaves\twolf\twolves\tleaf\t2\ncat\t\t\t\t\nleaves\twolf\twolves\tleaf\t2\n"
        )
    limited = run("derive", tiny, "--batch", "-", stdin="a" * 3000 + "\nleaves\n", status=3)
    assert [line.split("\t")[4] for line in limited.stdout.splitlines()] == ["limit", "2"]


def test_extend(run, tiny, write):
    header, *rows = run("extend", SAMPLE, "--top", 7, "--header").stdout.splitlines()
    assert (header, len(rows)) == ("word\tscore\tx\ty\tz\tdegree", 7)
    assert run("extend", tiny, "--all").stdout == run("extend", tiny, "--all", "-j", 2).stdout
    write("new.txt", "leaves\nleafs\nwolf\n")
    text = run("extend", tiny, "--candidates", "new.txt", "--format", "text").stdout
    assert text.startswith("leaves  0.")
    assert text.endswith("  wolf : wolves :: leaf : leaves\n")


def test_density(run, tiny, write):
    write("test.txt", "leaves\nleafs\n")
    result = run("density", tiny, "--test", "test.txt", "--format", "jsonl", "--plot", "d.svg")
    assert json.loads(result.stdout)["density"] == 50
    assert "50.0" in Path("d.svg").read_text()
    assert len(json.loads(run("density", SAMPLE, "--format", "jsonl").stdout)["folds"]) == 10


@pytest.mark.slow
def test_a_folder_of_lists_with_a_bad_one(tmp_path):
    (tmp_path / "lists").mkdir()
    (tmp_path / "lists" / "a.txt").write_bytes(b"\0\1\2")
    (tmp_path / "lists" / "b.txt").write_bytes(SAMPLE.read_bytes())
    command = [sys.executable, ROOT / "scripts" / "extend_folder.py", "lists", "out", "--top", "5"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    _, bad, good = (line.split("\t") for line in done.stdout.splitlines())
    assert (done.returncode, "NUL" in bad[-1], good[2]) == (2, True, "5")
    assert len((tmp_path / "out" / "b.txt.new.tsv").read_text().splitlines()) == 6


def test_a_compiled_lexicons_settings_apply_to_every_query(run, write):
    write("list.txt", "Café\ncafés\nthé\nthés\nbar\n")
    run("compile", "list.txt", "-o", "l.fst", "--normalize", "nfd", "--ignore-case")
    assert run("solve", "a", "as", "CAFÉ", "--within", "l.fst").stdout == "cafe\u0301s\n"
    assert run("clusters", "l.fst", "--focus", "THÉ").stdout
    assert run("extend", "l.fst", "--pattern", "BAR.*").stdout.startswith("bars")
