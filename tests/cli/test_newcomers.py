"""Equations as newcomers type them, and the hints that they get."""

import os
import pty
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import solve
from tests.common import COMMAND

DUMB = os.environ | {"TERM": "dumb"}


@pytest.mark.parametrize(
    "typed",
    [
        "sing:sang::ring",
        "sing : sang :: ring",
        "sing:sang :: ring:?",
        "sing : sang = ring : ?",
        "sing is to sang as ring is to ?",
        "sing is to sang, as ring is to",
        "sing : sang :: ring : ؟",
        "sing：sang：：ring：？",
    ],
)
def test_notations(run, typed):
    assert run("solve", *typed.split()).stdout == "rang\n"
    assert run("solve", typed).stdout == "rang\n"


def test_what_has_another_reading_keeps_it(run):
    assert run("solve", "sing", "sang", "？", "rang").stdout == "ring\n"
    assert run("solve", "sms:a", "sms:ar", "mejla").stdout == "mejlar\n"
    assert run("solve", "sms:a : sms:ar :: mejla").stdout == "mejlar\n"
    assert run("solve", "a : a؟ :: ؟ : ?").stdout == "؟؟\n"
    assert "cannot read" in run("solve", "sms:a:sms:ar::mejla", status=2).stderr
    assert "cannot read" in run("solve", "a is to b as c as d is to ?", status=2).stderr
    assert run("check", "sing is to sang as ring is to rang").stdout.startswith("holds")


@pytest.mark.parametrize(
    ("terms", "status", "hint"),
    [
        (["Wolf", "wolves", "leaf"], 1, "--ignore-case gives leaves"),
        (["가다", "간다", "오다"], 1, "--normalize nfd gives 온다"),
        (["abc", "abd", "mrrjjj"], 1, "--method program gives mrrkkk"),
        (["abc", "cba", "xyz"], 1, "--method program gives zyx"),
        (["まつ", "まちます", "はたらく"], 1, "--coding kana gives はたらきます"),
        (["ספר", "ספרים", "מלך"], 0, "--coding finals gives מלכים"),
        (
            ["I like cats", "I do not like cats", "we eat fish"],
            0,
            "--tokens words gives we do not eat fish",
        ),
    ],
)
def test_hints(run, terms, status, hint):
    result = run("solve", *terms, status=status)
    assert f"Hint: {hint}\n" in result.stderr
    assert "Hint" not in result.stdout
    assert "Hint" not in run("solve", "--batch", "-", stdin="\t".join(terms)).stderr


def test_no_hint_where_nothing_helps(run):
    assert run("solve", "wolf", "wolves", "leaf").stderr == ""
    assert run("solve", "a cat", "a cats", "a dog", "--tokens", "chars").stderr == ""
    assert "Hint" not in run("solve", "xyzzy", "went", "see", "--max-degree", 2, status=1).stderr


def test_where_no_option_helps_a_word_list_is_mentioned(run):
    hint = "Hint: --lang CODE, --lexicon WORDS or --examples FILE gives the nearest word\n"
    for terms in ("bake", "baking", "walk"), ("parler", "parlé", "finir"):
        assert run("solve", *terms, status=1).stderr.endswith(hint)


def test_numbers_are_pointed_to_their_type(run):
    assert "--type number" in run("solve", 1, 2, 3, status=1).stderr
    assert "--type number" in run("solve", 10, 20, 15).stderr


def test_an_equation_with_two_unknowns_is_refused(run):
    for typed in ["cat : cats :: ? : ?"], ["cat", "cats", "?", "?"]:
        assert "one unknown" in run("solve", *typed, status=2).stderr
    batch = run("solve", "--batch", "-", stdin="cat : cats :: ? : ?", status=2)
    assert "one unknown" in batch.stderr
    assert run("solve", "cat", "cats", "?").stdout == "?s\n"


def test_on_a_terminal_a_plain_answer_says_that_it_is_formal():
    def said(*arguments):
        ours, theirs = pty.openpty()
        command = [*COMMAND, "solve", *arguments]
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=theirs, env=DUMB, check=True)
        os.write(theirs, b".")
        text = os.read(ours, 10_000).decode()
        os.close(ours), os.close(theirs)
        return text.removesuffix(".").splitlines()

    (line,) = said("ev", "evler", "kitap")
    assert line.startswith("Note: this is the formal answer; --lang CODE")
    assert said("ev", "evler", "kitap", "--grammar", "turkish") == []


@pytest.mark.parametrize(
    ("typed", "meant"), [("slove", "solve"), ("paradigm", "paradigms"), ("a:b::c:?", "solve")]
)
def test_a_mistyped_command(run, typed, meant):
    assert f"Did you mean {meant!r}?" in run(typed, status=2).stderr


def test_final_letters():
    assert solve("ספרים", "ספר", "מלכים", coding="finals")[0].term == "מלך"
    assert solve("κακό", "κακότητα", "φως", coding="finals")[0].term == "φωστητα"


@given(st.text("ασ \u0301", max_size=6))
def test_sigma_is_final_just_where_lower_case_has_it_so(text):
    word = "α" + text.replace(" ", " α")
    [found] = solve("", "", word, coding="finals", normalize="none")
    assert found.term == word.upper().lower()


@pytest.mark.parametrize(
    "line",
    [
        "sing:sang::ring",
        "sing : sang :: ring\trang",
        "sing is to sang as ring is to ?",
        "sing is to sang as ring is to",
        "sing : sang :: ring : ？\trang",
        "sing : ؟ :: ring : rang",
    ],
)
def test_a_batch_is_read_in_the_same_notations(run, line):
    assert run("solve", "--batch", "-", stdin=line).stdout == "sing\tsang\tring\trang\t2\t4\n"
