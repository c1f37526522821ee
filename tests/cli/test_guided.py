"""`analogy solve --lexicon` and `--examples`."""

import json

import pytest

from analogy_fst.batches import run_batch, solving
from analogy_fst.learning import Pronouncer
from tests.guided.english import IRREGULAR, ROWS, WORDS, as_file

GUIDES = [("--lexicon", "words.txt"), ("--examples", "rows.tsv")]
guides = pytest.mark.parametrize("guide", [*GUIDES, GUIDES[0] + GUIDES[1]], ids=" ".join)


@pytest.fixture(autouse=True)
def files(write):
    write("words.txt", "\n".join(WORDS))
    write("rows.tsv", as_file(ROWS))
    write("batch.tsv", as_file([*IRREGULAR, ("wolf", "wolves", "leaf", "leaves")] * 10))


@guides
def test_one_equation(run, guide):
    result = run("solve", "city", "cities", "day", *guide)
    assert (result.stdout, result.stderr) == (
        "days\n",
        "Note: days is no formal solution; --explain shows its edits\n",
    )
    assert (
        run("solve", "city : cities :: ? : days", *guide, "--format", "tsv").stdout
        == "city\tcities\tday\tdays\t\t\n"
    )
    assert run("solve", "wolf", "wolves", "leaf", *guide).output == "leaves\n"
    assert len(run("solve", "city", "cities", "day", *guide, "-n", 2).stdout.split()) == 2


@guides
def test_json_has_a_score_and_a_method(run, guide):
    row = json.loads(run("solve", "bake", "baking", "walk", *guide, "--format", "jsonl").stdout)
    assert 0.5 < row.pop("score") <= 1
    assert row.pop("method") == guide[-2].removeprefix("--")
    assert row == {
        "x": "bake",
        "y": "baking",
        "z": "walk",
        "t": "walking",
        "degree": None,
        "size": None,
    }


def test_an_explanation_aligns_the_terms_and_shows_the_edit(run):
    heading, *lines = run(
        "solve", "stop", "stopped", "plan", *GUIDES[0], "--explain"
    ).output.splitlines()
    assert heading.startswith("planned  (no formal solution; lexicon, ")
    assert lines == [
        "  x  stop │",
        "  y  stop │ ped",
        "  z  plan │",
        "  t  plan │ ned",
        "  edit: planned has 'ned' where stopped has 'ped'",
        "  the list has planned; *an → *anned holds for 4 of 7 other words",
    ]
    cells = run(
        "solve", "stop", "stopped", "plan", *GUIDES[1], "--explain", "--format", "tsv"
    ).stdout.split("\t")
    assert cells[6] == "stop| : stop|ped :: plan| : plan|ned"
    assert "example: plan : planned  [V;PST]" in cells[7]


def test_it_says_so_where_no_word_is_near(run):
    result = run("solve", "cat", "cats", "zebra", *GUIDES[0])
    assert (result.stdout, result.stderr) == (
        "zebras\n",
        "Note: no word of the list is likelier, so this is the plain solution\n",
    )
    failed = run("solve", "bake", "quop", "zigzag", *GUIDES[0], status=1)
    assert failed.stderr.startswith("No solution: x has a")
    assert failed.stderr.endswith("; no word of the list is likelier\n")
    batch = run("solve", "--batch", "-", *GUIDES[0], stdin="cat\tcats\tzebra\ncat\tcats\tdog\n")
    assert "for 1 equation no word of the list is likelier" in batch.stderr


@pytest.mark.slow
@guides
def test_a_batch_is_scored_and_workers_change_nothing(run, guide):
    alone, shared = (
        run("solve", "--batch", "batch.tsv", *guide, "--score", "--explain", "-j", jobs)
        for jobs in (1, 2)
    )
    assert "top-1: 100.00% (70 of 70)" in alone.stderr
    assert (alone.stdout, alone.stderr) == (shared.stdout, shared.stderr)


def test_a_batch_in_python(run, tmp_path):
    task = solving(lexicon=WORDS, examples=tmp_path / "rows.tsv", score=True)
    assert run_batch(task, tmp_path / "batch.tsv", tmp_path / "out.tsv").first_right == 70
    assert (tmp_path / "out.tsv").read_text() == run(
        "solve", "--batch", "batch.tsv", *GUIDES[0], *GUIDES[1]
    ).stdout


@pytest.mark.parametrize("guide", GUIDES)
@pytest.mark.parametrize(
    ("others", "cause"),
    [
        (["--grammar", "turkish"], "cannot be used with --grammar"),
        (["--tokens", "words"], "cannot be used with --tokens words"),
        (["--languages"], "is for equations of four single words"),
        (["--type", "set"], "is for equations of four single words"),
    ],
)
def test_other_kinds_of_term_are_refused(run, guide, others, cause):
    assert f"{guide[0]} {cause}" in run("solve", "a", "b", "c", *guide, *others, status=2).stderr


@pytest.mark.parametrize("guide", GUIDES)
def test_the_output_never_replaces_the_guide(run, guide, tmp_path):
    before = (tmp_path / guide[1]).read_text()
    run("solve", "cat", "cats", "dog", *guide, "-o", guide[1], status=2)
    assert (tmp_path / guide[1]).read_text() == before


def test_bad_examples_are_named_with_their_line(run, write, tmp_path):
    def error(name, *others, status=2):
        return run("solve", "cat", "cats", "dog", "--examples", name, *others, status=status).stderr

    write("short.tsv", "walk\twalked\nplay\tplayed\nsee\njump\tjumped\n")
    assert "short.tsv:3" in error("short.tsv")
    assert ":3" in error("short.tsv", "--skip-bad", status=0)
    assert "words.txt" in error("words.txt")
    write("long.tsv", f"walk\twalked\n{'a' * 600}\tb\n")
    assert "long.tsv:2" in error("long.tsv", status=3)
    Pronouncer().fit([("at", "A T")]).save(tmp_path / "phones.model")
    assert "a model for pronounce" in error("phones.model")


def test_the_true_cause_of_a_plain_answer_is_given(run):
    bounded = run("solve", "walk", "walked", "talk", *GUIDES[0], "--max-degree", 1, status=1)
    assert "no word of the list is likelier with at most 1 factor" in bounded.stderr
    assert "longer than the 100 symbols" in run("solve", "a", "ab", "c" * 101, *GUIDES[0]).stderr


def test_a_slip_of_case_gets_a_hint(run):
    assert "--ignore-case" in run("solve", "Cat", "cats", "dog", *GUIDES[0]).stderr


def test_an_edit_in_the_stem_is_shown_alone(run, write):
    write("words.txt", "kitap\nkitabı\nkol\nkolu\nat\natı\n")
    explained = run("solve", "at", "atı", "kitap", *GUIDES[0], "--explain").stdout
    assert "edit: kitabı has 'b' where kitap has 'p'" in explained
