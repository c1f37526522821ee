import json
from dataclasses import replace

import pytest

from analogy_fst.learning import Inflector
from tests.common import ROOT

TRAIN = ROOT / "examples" / "inflect.tsv"
TEST = ROOT / "examples" / "inflect-new.tsv"


@pytest.mark.slow
@pytest.mark.parametrize(
    "row", ["shelf\t\tN;PL", "shelf\tN;PL", "shelf\twrong\tN;PL", "Lemma,Tags\nshelf,N;PL"]
)
def test_the_form_may_be_empty_or_absent(run, row):
    assert (
        run("predict", "inflect", "--train", TRAIN, "-", stdin=row).stdout
        == "shelf\tshelves\tN;PL\n"
    )


@pytest.mark.slow
@pytest.mark.parametrize("columns", ["lemma,tags,form", "1,3,2"])
@pytest.mark.parametrize("row", ["shelf\tN;PL", "shelf\tN;PL\t"])
def test_the_order_of_2016(run, write, columns, row):
    rows = (line.split("\t") for line in TRAIN.read_text().splitlines())
    write("2016", "".join(f"{lemma}\t{tags}\t{form}\n" for lemma, form, tags in rows))
    command = ["predict", "inflect", "--train", "2016", "-"]
    assert run(*command, "--columns", columns, stdin=row).stdout == "shelf\tN;PL\tshelves\n"
    recognised = run(*command, "--save", "m", stdin=row)
    assert recognised.stdout == "shelf\tN;PL\tshelves\n"
    assert recognised.stderr.startswith(
        "2016: lemma, form and tags are taken from columns 1, 3 and 2"
    )
    assert run("predict", "inflect", "--train", "m", "-", stdin=row).stdout == recognised.stdout


@pytest.mark.slow
def test_every_row_is_answered_or_marked(run):
    command = ["predict", "inflect", "--train", TRAIN, "-"]
    rows = "jump\tV;PST\nred\tADJ;CMPR\n"
    assert run(*command, "--strict", stdin=rows).stdout == "jump\tjumped\tV;PST\nred\t\tADJ;CMPR\n"
    lines = run(*command, "--format", "jsonl", "--explain", "-j", 2, stdin=rows).stdout.splitlines()
    assert [json.loads(line)["method"] for line in lines] == ["analogy", "back-off"]
    assert "by back-off" in run(*command, stdin=rows).stderr
    table = run(*command, "--paradigm", stdin="talk\n").stdout
    assert [line.split("\t")[1] for line in table.splitlines()] == ["talks", "talked", "talking"]


def test_evaluate_and_saved_models(run):
    first = run(
        "evaluate", "inflect", "--train", TRAIN, "--test", TEST, "--save", "m", "--format", "jsonl"
    )
    assert (
        json.loads(first.stdout).items()
        >= {"accuracy": 100, "coverage": 100, "distance": 0}.items()
    )
    assert run("predict", "inflect", "--train", "m", TEST).stdout == TEST.read_text()
    assert "not for segment" in run("predict", "segment", "--train", "m", TEST, status=2).stderr


@pytest.mark.parametrize("row", ["shelves", "\tshelves\t", "x\tshelves\ty"])
def test_analyze(run, row):
    assert (
        run("predict", "analyze", "--train", TRAIN, "-", stdin=row).stdout
        == "shelf\tshelves\tN;PL\n"
    )


@pytest.mark.parametrize(
    "train",
    [
        "bat\tB AE T\nbad\tB AE D\nmat\tM AE T\nmat\tM AA T\n",
        ";;; note\nbat  B AE T\nbad B AE D # a comment\nmat M AE T\nmat(2) M AA T\n",
    ],
)
def test_pronounce(run, write, train):
    result = run(
        "predict",
        "pronounce",
        "--train",
        write("train", train),
        "-",
        "-n",
        2,
        "--strict",
        stdin="mad\n",
    )
    assert sorted(result.stdout.splitlines()) == ["mad\tM AA D", "mad\tM AE D"]


def test_segment(run, write):
    write("train", "slowly (S (slow:stem) (ly:suffix))\nbadly  (S (bad:stem) (ly:suffix)\n")
    command = ["predict", "segment", "--train", "train", "-"]
    assert (
        "train:2: in the tree, the ( at position 1" in run(*command, stdin="dimly", status=2).stderr
    )
    assert (
        run(*command, "--skip-bad", stdin="dimly").stdout == "dimly\t(S (dim:stem) (ly:suffix))\n"
    )


def test_spaces_between_columns_and_case(run):
    command = ["predict", "inflect", "-", "--train"]
    first = run(*command, TRAIN, "--ignore-case", "--save", "m", stdin="Jump V;PST\n").stdout
    assert first == run(*command, "m", stdin="Jump V;PST\n").stdout == "Jump\tjumped\tV;PST\n"


def test_the_wrong_file_and_nothing_to_test(run):
    assert "is no tree" in run("predict", "segment", "--train", TRAIN, TRAIN, status=2).stderr
    run("evaluate", "inflect", "--train", TRAIN, "--test", TRAIN, "--unseen", status=2)


def test_a_model_of_another_design_is_refitted_with_a_note(run, monkeypatch):
    command = ["predict", "inflect", TEST, "--train"]
    run(*command, TRAIN, "--save", "m")
    assert run(*command, "m").stderr == ""
    monkeypatch.setattr(Inflector, "settings", replace(Inflector.settings, folds=5))
    result = run(*command, "m", "--scores")
    assert result.stderr.startswith("m: the model was fitted with other settings ('folds')")
    assert result.stdout == run(*command, TRAIN, "--scores").stdout


def test_a_model_is_no_test_file(run):
    run("predict", "inflect", TEST, "--train", TRAIN, "--save", "m")
    result = run("evaluate", "inflect", "--train", TRAIN, "--test", "m", status=2)
    assert "m: this is a saved model" in result.stderr


def test_inputs_alone_keep_the_order_of_columns_past_the_ninth(run, write):
    write("wide", "-\t" * 7 + "cats\tcat\tN;PL\n")
    command = ["predict", "inflect", "--train", "wide", "-", "--columns", "9,8,10"]
    assert run(*command, stdin="pig\tN;PL\n").stdout == "pigs\tpig\tN;PL\n"


def test_several_files_are_joined_each_in_its_own_format(run, write):
    write("verbs", "walk\tV;PST\twalked\n")
    write("nouns.csv", "form,lemma,tags\ncats,cat,N;PL\n")
    write("bank", "1\ttaller\ttall\tADJ\t_\tDegree=Cmp\t0\troot\t_\t_\n")
    train = ["--train", "verbs", "--train", "nouns.csv", "--train", "bank"]
    rows = "talk\tV;PST\ndog\tN;PL\nsmall\tDegree=Cmp|ADJ\n"
    expected = "talk\tV;PST\ttalked\ndog\tN;PL\tdogs\nsmall\tDegree=Cmp|ADJ\tsmaller\n"
    assert run("predict", "inflect", *train, "-", stdin=rows).stdout == expected
    write("right", "talk\ttalked\tV;PST\n")
    write("wrong", "go\tV;PST\twent\n")
    tests = ["--test", "right", "--test", "wrong", "--format", "jsonl"]
    figures = json.loads(run("evaluate", "inflect", *train, *tests).stdout)
    assert (figures["inputs"], figures["accuracy"]) == (2, 50)
    assert (
        "also an input" in run("evaluate", "inflect", *train, *tests, "-o", "bank", status=2).stderr
    )
    assert (
        "standard input" in run("predict", "inflect", *train, "--train", "-", "-", status=2).stderr
    )


@pytest.mark.parametrize("files", [("m", "nouns"), ("nouns", "m")])
def test_a_saved_model_is_joined_too(run, write, files):
    write("verbs", "walk\twalked\tV;PST\n")
    write("nouns", "cat\tcats\tN;PL\n")
    run("predict", "inflect", "--train", "verbs", "verbs", "--save", "m")
    train = [word for name in files for word in ("--train", name)]
    result = run("predict", "inflect", *train, "-", stdin="talk\tV;PST\ndog\tN;PL\n")
    assert result.stdout == "talk\ttalked\tV;PST\ndog\tdogs\tN;PL\n"
    assert result.stderr.startswith("m: the model's examples are joined")


def test_the_output_follows_the_header_of_the_training_file(run, write):
    write("train", "form\ttags\tlemma\ncats\tN;PL\tcat\n")
    result = run("predict", "inflect", "--train", "train", "-", "--header", stdin="dog\tN;PL\n")
    assert result.stdout == "form\ttags\tlemma\ndogs\tN;PL\tdog\n"


def test_a_feature_belongs_to_its_bracket(run, write):
    write("train", "tul\ttulan\tV;NOM(1,SG);ACC(2,PL)\ntul\ttulok\tV;NOM(2,SG);ACC(1,PL)\n")
    rows = "mer\tACC(PL;2);V;NOM(SG;1)\nmer\tV;NOM(2,SG);ACC(1,PL)\n"
    lines = run("predict", "inflect", "--train", "train", "-", stdin=rows).stdout.splitlines()
    assert [line.split("\t")[1] for line in lines] == ["meran", "merok"]


def test_flat_morphs_are_answered_as_such(run, write):
    write("train", "slowly\tslow @@ly\t010\ncat\tcat\t000\nunkind\tun @@kind\t010\n")
    result = run(
        "predict", "segment", "--train", "train", "-", "--save", "m", stdin="dimly\nunfair\n"
    )
    assert result.stdout == "dimly\tdim @@ly\nunfair\tun @@fair\n"
    assert (
        run("predict", "segment", "--train", "m", "-", stdin="dimly").stdout == "dimly\tdim @@ly\n"
    )
    write("trees", "redo (S (re) (do))\n")
    mixed = run("predict", "segment", "--train", "train", "--train", "trees", "trees", status=2)
    assert "mix trees and flat morphs" in mixed.stderr


def test_any_listed_pronunciation_is_right(run, write):
    write("train", "mad\tm æ d\n")
    write("test", "mad\t/mɛd/, /mæd/\n")
    command = ["evaluate", "pronounce", "--train", "train", "--test", "test", "--format", "jsonl"]
    assert json.loads(run(*command).stdout).items() >= {"inputs": 1, "accuracy": 100}.items()
