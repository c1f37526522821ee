"""`solve(..., lang=...)`, frequencies, and `check` with a guide."""

import json

import pytest

from analogy_fst import InputError, LimitError, batches, check, solve, solve_many
from analogy_fst.guided import loading
from tests.guided.english import IRREGULAR, ROWS, WORDS

ENGLISH = [
    *IRREGULAR,
    ("carry", "carried", "play", "played"),
    ("cat", "cats", "mouse", "mice"),
    ("cat", "cats", "wolf", "wolves"),
    ("cat", "cats", "child", "children"),
    ("foot", "feet", "tooth", "teeth"),
    ("go", "went", "see", "saw"),
    ("walk", "walks", "have", "has"),
    ("sink", "sank", "ring", "rang"),
    ("small", "smaller", "big", "bigger"),
    ("cats", "cat", "mice", "mouse"),
    ("cat", "cats", "blorp", "blorps"),
]


@pytest.mark.slow
@pytest.mark.parametrize("terms", ENGLISH, ids=":".join)
def test_a_language_needs_no_file(terms):
    assert solve(*terms[:3], lang="en")[0].term == terms[3]


def test_the_notes_give_the_lemma_and_the_frequencies():
    notes = "\n".join(solve("cat", "cats", "mouse", lang="en")[0].notes)
    assert "mice is a form of mouse" in notes
    assert "times as common as mouses" in notes


def test_a_language_combines_with_a_list_and_with_examples():
    alone, listed = (
        solve("walk", "walked", "glorp", lang="en", lexicon=words)[0]
        for words in (None, ["glorped"])
    )
    assert (alone.method, listed.method, listed.term) == ("plain", "lexicon", "glorped")
    assert solve("cat", "cats", "mouse", lang="en", lexicon=WORDS)[0].term == "mice"
    rows = [*ROWS, ("glorp", "glurp", "V;PST")]
    assert solve("walk", "walked", "glorp", lang="en", examples=rows)[0].term == "glurp"
    assert solve("go", "went", "see", lang="en", examples=rows)[0].term == "saw"


def test_workers_get_the_language_and_the_case_may_be_ignored():
    equations = [terms[:3] for terms in ENGLISH] * 5
    assert list(solve_many(equations, lang="en", jobs=2)) == list(solve_many(equations, lang="en"))
    with pytest.raises(InputError, match="lang cannot be used with grammar"):
        solve("cat", "cats", "dog", lang="en", grammar="turkish")


def test_many_bare_pairs_are_taken_as_a_language_is(monkeypatch):
    monkeypatch.setattr(loading, "MAX_INFLECTED_PAIRS", 10)
    pairs = [row[:2] for row in ROWS] + [("go", "went"), ("go", "going"), ("see", "saw")]
    (found,) = solve("go", "went", "see", examples=[*pairs, ("see", "seeing")])
    assert (found.term, found.notes[-1]) == ("saw", "saw is a form of see")


def test_a_rare_homograph_loses_to_a_common_form(write):
    counts = dict.fromkeys(WORDS, 300) | {"wolf": 900, "wolves": 700, "wolfs": 1}
    listed = write("counts.tsv", "".join(f"{word}\t{count}\n" for word, count in counts.items()))
    for lexicon in counts, listed:
        assert solve("cat", "cats", "wolf", lexicon=lexicon)[0].term == "wolves"
    assert (
        solve("cat", "cats", "wolf", lexicon=counts | {"wolves": 1, "wolfs": 700})[0].term
        == "wolfs"
    )


def test_check_says_how_likely_a_proportion_is():
    played, plaied = (check("carry", "carried", "play", t, lang="en") for t in ("played", "plaied"))
    assert played.score == solve("carry", "carried", "play", lang="en")[0].score > 0.8
    assert (played.degree, plaied.degree, plaied.notes[0]) == (None, 2, "played is likelier")
    assert plaied.score < 0.05
    assert check("carry", "carried", "play", "banana", lang="en") is None
    assert check("carry", "carried", "play", "played", lexicon=WORDS).score > 0.5
    assert check("carry", "carried", "play", "played", examples=ROWS).score > 0.5
    with pytest.raises(LimitError, match="longer than the 100"):
        check("a", "ab", "c", "c" * 101, lexicon=WORDS)


def test_the_command_check_gives_the_score_whether_or_not_it_holds(run, write):
    terms = "check", "carry", "carried", "play"
    assert run(*terms, "played", "--lang", "en").stdout.startswith("holds: no formal proportion; p")
    refused = run(*terms, "plays", "--lang", "en", status=1)
    assert refused.stdout.startswith("does not hold: no formal proportion; probability 0.0")
    assert refused.stderr == "Note: played is likelier\n"
    rows = write("rows.tsv", "".join(f"carry\tcarried\tplay\t{t}\n" for t in ("played", "plays")))
    table = run("check", "--batch", rows, "--lang", "en", "--header").stdout.splitlines()
    assert table[0].split() == ["x", "y", "z", "t", "degree", "size", "score"]
    lines = run("check", "--batch", rows, "--lang", "en", "--format", "jsonl").stdout.splitlines()
    assert [json.loads(line)["score"] > 0.5 for line in lines] == [True, False]
    assert batches.run_batch(batches.checking(lang="en"), rows, "out.tsv").answered == 1
