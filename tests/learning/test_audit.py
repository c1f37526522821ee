"""`score`, `predict --given` and `audit`."""

import json
import re
from itertools import product
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError
from analogy_fst.formats.decisions import HEADER
from analogy_fst.learning import Inflector, audit, auditing, learner_for
from analogy_fst.learning.odds import Field, Odds
from tests.common import ROOT
from tests.guided.english import ROWS, as_file

GERMAN = ROOT / "examples" / "german.tsv"
PHONES = dict(zip("ptkmnsaiu", ["P", "T", "K", "M", "N", "S", "AA", "IY", "UW"], strict=True))
WORDS = ["".join(letters) for letters in product("ptkmns", "aiu", "ptkmns")]
SOUNDS = [(word, " ".join(map(PHONES.get, word))) for word in WORDS]


@pytest.fixture(scope="module")
def german():
    return Inflector().fit(GERMAN)


def as_pairs(rows):
    return [((lemma, tags), form) for lemma, form, tags in rows]


def test_a_listed_answer_has_its_own_score(german):
    for one in german.predict(("Traum", "N;NOM;PL"), None):
        assert german.score(("Traum", "PL;N;NOM"), one.output) == pytest.approx(one.score, abs=1e-6)


@given(st.sets(st.text("Träumen", min_size=1, max_size=8), max_size=8))
def test_the_scores_of_different_answers_add_up_to_one_at_most(german, forms):
    forms |= {one.output for one in german.predict(("Traum", "N;DAT;PL"), 3)}
    scores = [german.score(("Traum", "N;DAT;PL"), form) for form in forms]
    assert min(scores) > 0
    assert sum(scores) <= 1 + 1e-5


def test_edits_share_no_more_than_the_candidates_leave():
    odds, rivals = Odds(["ab", "ba", "abb"]), [("ab", 0.5), ("abb", 0.2)]
    every = ("".join(one) for size in range(7) for one in product("ab", repeat=size))
    fields = (Field(one, 0, rivals, None, ["ba"]) for one in every if one not in dict(rivals))
    assert 0.03 < sum(map(odds.as_right, fields)) <= 0.3


@pytest.mark.parametrize(
    ("task", "examples", "word", "answers"),
    [
        ("pronounce", SOUNDS[1:], "pap", ["P AA P", "P AA", "ZZ ZZ ZZ"]),
        ("analyze", GERMAN, "Träumen", [(one, "N;DAT;PL") for one in ["Traum", "Trau", "xqzxqz"]]),
        (
            "segment",
            [(word + "s", f"{word} @@s") for word in WORDS[1:]],
            "paps",
            ["pap @@s", "pa @@ps", "x @@y @@z"],
        ),
    ],
)
def test_each_task_scores_any_answer(task, examples, word, answers):
    model = learner_for(task).fit(examples)
    right, near, far = (model.score(word, answer) for answer in answers)
    assert right > near > far > 0


@pytest.mark.slow
def test_the_command_scores_the_given_answers(run):
    rows = "Traum\tTräume\tN;NOM;PL\nTraum\tTrqume\tN;NOM;PL\n"
    command = "predict", "inflect", "--train", GERMAN, "-", "--given"
    listed, unlisted = (one.split("\t") for one in run(*command, stdin=rows).stdout.splitlines())
    assert (listed[1], listed[4], unlisted[1], unlisted[4]) == (
        "Träume",
        "analogy",
        "Trqume",
        "unlisted",
    )
    assert float(listed[3]) > 0.3 > float(unlisted[3]) > 0
    gap = run(*command, stdin=rows + "Traum\t\tN;DAT;PL\n", status=2)
    assert "<stdin>:3: the column form is empty" in gap.stderr
    assert "--given" in run(*command, "--paradigm", stdin=rows, status=2).stderr


@pytest.mark.slow
def test_slips_come_before_irregular_forms_that_have_relatives():
    wrong = {"jumped": "jumqed", "tables": "tabls", "pulling": "pulls"}
    rows = [(lemma, wrong.get(form, form), tags) for lemma, form, tags in ROWS]
    rows += [(start + "go", start + "went", "V;PST") for start in ("", "under", "fore", "out")]
    found = audit("inflect", as_pairs(rows))
    likely = {one.expected.output: one.output for one in found if one.score > 0.5}
    assert wrong.items() <= likely.items()
    assert len(likely) <= len(wrong) + 1
    assert all(rows[one.line - 1][1] == one.output for one in found)
    assert not [one for one in found if one.output.endswith("went") and one.score > 0.5]


@pytest.mark.slow
def test_a_row_never_votes_for_itself_however_often_it_is_repeated():
    rows = [("pap", "P AA K")] * 5 + SOUNDS[1:]
    first, *others = audit("pronounce", rows)
    assert (first.line, first.input, first.expected.output) == (1, "pap", "P AA P")
    assert first.score > 0.5 > max([one.score for one in others], default=0)


@pytest.mark.slow
def test_rare_tags_and_rows_that_contradict_each_other_are_named(run, write):
    rows = [*ROWS, ("walk", "walkt", "V;PST"), ("jump", "jumped", "V;PSTT")]
    source = write("rows.tsv", "lemma\tform\ttags\n\n" + as_file(rows))
    records = map(json.loads, run("audit", "inflect", source, "--format=jsonl").stdout.splitlines())
    by_line = {one["line"]: one for one in records}
    walked = ROWS.index(("walk", "walked", "V;PST")) + 3
    contradicted, mistagged = by_line[len(rows) + 1], by_line[len(rows) + 2]
    assert contradicted["remarks"] == [f"line {walked} gives the same input another answer"]
    assert (contradicted["expected"], len(contradicted["analogies"]) > 0) == ("walked", True)
    jumped = ROWS.index(("jump", "jumped", "V;PST")) + 3
    assert mistagged["remarks"] == [
        "no other row has the tag 'PSTT'",
        f"line {jumped} gives the same answer for jump V;PST",
    ]


@pytest.mark.parametrize("seed", range(5))
def test_an_irregular_form_is_never_held_out_with_its_relative(seed):
    keys = [(lemma, tags) for lemma, _, tags in ROWS]
    keys = list(dict.fromkeys([*keys, ("go", "V;PST"), ("undergo", "V;PST")]))
    folds = auditing._dealt(keys, auditing.FOLDS, seed)
    assert sorted(key for fold in folds for key in fold) == sorted(keys)
    assert not any({("go", "V;PST"), ("undergo", "V;PST")} <= set(fold) for fold in folds)


@pytest.mark.slow
def test_a_large_file_is_screened_and_keeps_its_suspects(monkeypatch):
    monkeypatch.setattr(auditing, "MANY_ROWS", len(SOUNDS))
    first, *_ = audit("pronounce", [*SOUNDS[:-1], (WORDS[-1], "S UW K")])
    assert (first.line, first.expected.output) == (len(SOUNDS), SOUNDS[-1][1])


@pytest.mark.slow
def test_the_rows_keep_the_file_s_columns_with_any_number_of_jobs(run, write):
    rows = [(lemma, tags, form.replace("jumped", "jumqed")) for lemma, form, tags in ROWS]
    command = "audit", "inflect", write("rows.tsv", as_file(rows)), "--top", "2"
    output = run(*command).stdout
    line, *own, _, expected = output.splitlines()[0].split("\t")
    assert (tuple(own), expected) == (rows[int(line) - 1], "jumped")
    assert run(*command, "--jobs", "2").stdout == output


def test_too_few_rows_have_no_suspects_and_none_are_refused():
    assert audit("pronounce", SOUNDS[:1]) == []
    with pytest.raises(InputError, match="no examples"):
        audit("pronounce", [])


def test_the_command_says_that_no_row_is_suspect(run, write):
    done = run("audit", "inflect", write("rows.tsv", as_file(ROWS[:1])).name)
    assert (done.stdout, done.stderr) == ("", "rows.tsv: no row is contradicted by the others\n")


@pytest.mark.slow
def test_the_page_s_decisions_give_a_corrected_copy(run, write):
    right = as_file(ROWS)
    source = write("rows.tsv", right.replace("jumped", "jumqed").replace("tables", "tabls"))
    run("audit", "inflect", source, "-o", "page.html")
    taken, kept = (
        re.search(rf"\d+: {one}", Path("page.html").read_text())[0]
        for one in ("jumqed → jumped", "tabls → tables")
    )
    saved = write("decisions.txt", f"{HEADER}\naccept {taken}\nreject {kept}\n")
    command = "audit", "inflect", source, "--accept", saved, "-o"
    assert "1 row is corrected" in run(*command, "fixed.tsv").stderr
    assert Path("fixed.tsv").read_text() == right.replace("tables", "tabls")
    run(*command, "later.html")
    assert Path("later.html").read_text().count(taken) == 1
    assert "also an input" in run(*command, source, status=2).stderr
    stale = run("audit", "inflect", "fixed.tsv", "--accept", saved, "-o", "again.tsv", status=2)
    assert "decisions.txt:2: fixed.tsv:" in stale.stderr
    assert not Path("again.tsv").exists()
