"""`solve(..., examples=...)`."""

import re

import pandas
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError, LimitError, check, kernel, solve, solve_many
from analogy_fst.learning import Analyzer, Inflector, Pronouncer
from analogy_fst.learning.inflect import QuickInflector
from tests.common import DATA
from tests.guided.english import IRREGULAR, ROWS, WORDS, as_file, without

LEMMAS = "city", "day", "bake", "walk", "stop", "plan", "cat", "box", "carry", "hope", "try"
EXAMPLES = without(*LEMMAS)
PAIRS = [row[:2] for row in EXAMPLES]


@pytest.mark.parametrize("terms", IRREGULAR)
@pytest.mark.parametrize("others", [{}, {"lexicon": WORDS}], ids=["alone", "with a list"])
def test_neither_pair_need_be_known(terms, others):
    (found,) = solve(*terms[:3], examples=EXAMPLES, **others)
    assert (found.terms, found.method, found.degree) == (terms, "examples", None)


@pytest.mark.parametrize("unknown", range(4))
@pytest.mark.parametrize(
    "terms", [("city", "cities", "day", "days"), ("carry", "carried", "walk", "walked")]
)
def test_the_unknown_may_stand_in_any_place(terms, unknown):
    known = [None if at == unknown else term for at, term in enumerate(terms)]
    assert solve(*known, examples=EXAMPLES)[0].terms == terms


@pytest.mark.parametrize(("x", "y", "z", "t"), IRREGULAR[:2])
def test_bare_pairs_serve(x, y, z, t):
    assert solve(x, y, z, examples=PAIRS)[0].term == t


def test_the_examples_know_what_no_rule_gives():
    rows = [*ROWS, ("go", "went", "V;PST"), ("go", "going", "V.PTCP;PRS"), ("see", "saw", "V;PST")]
    assert solve("walk", "walked", "go", examples=rows)[0].term == "went"
    assert solve("go", "went", "see", examples=rows)[0].term == "saw"
    assert solve("walked", "walking", "went", examples=rows)[0].term == "going"
    assert solve("walked", "walk", "saw", examples=rows)[0].term == "see"


def test_x_and_y_are_the_nearest_example():
    assert solve("kind", "unkindly", "fair", examples=EXAMPLES)[0].term == "unfairly"
    assert solve("sing", "sang", "drink", examples=EXAMPLES)[0].term == "drank"


def test_where_the_examples_lack_the_relation_the_plain_solution_stands():
    (found,) = solve("teach", "teacher", "write", examples=EXAMPLES)
    assert (found.term, found.method) == (solve("teach", "teacher", "write")[0].term, "plain")
    assert found.notes == ("the examples show no such relation",)


def test_the_notes_cite_real_examples_with_their_own_tags():
    def cited(*terms):
        (found,) = solve(*terms, examples=EXAMPLES)
        matches = (
            re.fullmatch(r"example: (\w+) : (\w+) :: .*  \[(.*)\]", note) for note in found.notes
        )
        return {match.groups() for match in matches if match}

    assert ("man", "manned", "V;PST") in cited("stop", "stopped", "plan") <= set(EXAMPLES)
    assert {tags for *_, tags in cited("hoped", "hoping", "tried")} == {"V;PST", "V.PTCP;PRS"}


@pytest.mark.parametrize("size", [95, 99, 100, 101])
def test_long_words_among_the_terms_and_the_examples(size):
    rows = [
        *ROWS,
        ("dog", "dog" + "s" * 250, "N;PL"),
        ("x" * 300, "xing", "V"),
        ("x" * 300, "xed", "V"),
    ]
    assert solve("cat", "cats", "c" * size, examples=rows)[0].term == "c" * size + "s"
    assert len(solve("cat", "cats", "dog", examples=rows)) == 1
    assert len(solve("xed", "xing", "zed", examples=rows)) == 1


short = st.text("abe", min_size=1, max_size=5)
rows = st.lists(st.tuples(short, short, st.sampled_from(["A", "B", ""])), min_size=1, max_size=12)


@given(
    st.lists(st.text("abe", max_size=5), min_size=3, max_size=3),
    st.integers(0, 3),
    rows,
    st.none() | st.sets(short),
)
def test_every_answer_is_marked_truly_and_cites_only_examples(known, unknown, examples, words):
    terms = [*known[:unknown], None, *known[unknown:]]
    attested = {word for row in examples for word in row[:2]} | set(known)
    for one in solve(*terms, examples=examples, lexicon=words, n=4, engine="lazy"):
        formal = check(*one.terms, engine="lazy")
        assert one.degree == (formal and formal.degree)
        assert one.terms == (*known[:unknown], one.term, *known[unknown:])
        assert 0 <= one.score <= 1
        cited = [note for note in one.notes if note.startswith("example: ")]
        assert bool(cited) == (one.method == "examples")
        for match in filter(None, (re.match(r"example: (\w*) : (\w*)", note) for note in cited)):
            assert set(match.groups()) <= attested | {""}


@pytest.mark.slow
def test_any_kind_of_examples_serves(write, tmp_path):
    nested = [((lemma, tags), form) for lemma, form, tags in EXAMPLES]
    inflector = Inflector().fit(nested)
    inflector.save(tmp_path / "inflect.model")
    Analyzer().fit([(form, given) for given, form in nested[::2]]).save(tmp_path / "analyze.model")
    kinds = [
        nested,
        str(write("unimorph.tsv", as_file(EXAMPLES))),
        write(
            "tags-second.tsv", "lemma\ttags\tform\n" + as_file((a, c, b) for a, b, c in EXAMPLES)
        ),
        pandas.DataFrame(EXAMPLES, columns=["lemma", "form", "tags"])[["tags", "form", "lemma"]],
    ]
    found = [solve("city", "cities", "day", examples=kind)[0] for kind in kinds]
    assert {(one.term, one.score) for one in found} == {("days", found[0].score)}
    (by_model,) = solve("city", "cities", "day", examples=inflector)
    (by_file,) = solve("city", "cities", "day", examples=tmp_path / "inflect.model")
    assert (by_model.term, by_model.score) == (by_file.term, by_file.score)
    assert by_model.term == "days"
    others = [
        tmp_path / "analyze.model",
        write("pairs.tsv", as_file(PAIRS)),
        write("pairs.csv", "lemma,form\n" + as_file(PAIRS).replace("\t", ",")),
        write("counted.tsv", as_file((*pair, "12") for pair in PAIRS)),
        pandas.DataFrame(PAIRS),
        dict(PAIRS),
    ]
    assert {solve("cat", "cats", "box", examples=kind)[0].term for kind in others} == {"boxes"}


def test_a_model_is_asked_itself_and_rows_need_no_training(monkeypatch):
    model = Inflector().fit([((lemma, tags), form) for lemma, form, tags in EXAMPLES])
    asked, scored = [], Inflector.scored
    monkeypatch.setattr(
        Inflector, "scored", lambda self, given: asked.append((self, given)) or scored(self, given)
    )
    monkeypatch.delattr(kernel, "teach")
    assert solve("walk", "walked", "carry", examples=model)[0].term == "carried"
    assert asked[0] == (model, ("carry", "PST;V"))
    asked.clear()
    assert solve("walk", "walked", "carry", examples=EXAMPLES[1:])[0].term == "carried"
    assert [(type(one), given) for one, given in asked[:1]] == [
        (QuickInflector, ("carry", "PST;V"))
    ]


def test_a_pair_may_have_several_forms(write):
    path = write("bats.txt", "walk\twalked\nplay\tplayed\ndream\tdreamed/dreamt\n")
    rows = [line.split() for line in path.read_text().splitlines()]
    assert solve("walk", "walked", "dream", examples=rows) == solve(
        "walk", "walked", "dream", examples=path
    )
    assert {one.term for one in solve("walk", "walked", "dream", examples=path, n=None)} >= {
        "dreamed",
        "dreamt",
    }


def test_a_released_model_serves_and_a_model_brings_its_treatment_of_case():
    assert solve("wolf", "wolves", "leaf", examples=DATA / "model-v1.bin")[0].term == "leaves"
    model = Inflector(ignore_case=True).fit(
        [((lemma.upper(), tags), form) for lemma, form, tags in EXAMPLES]
    )
    assert solve("City", "Cities", "Day", examples=model)[0].term == "days"


def test_workers_give_the_same_answers():
    equations = [terms[:3] for terms in IRREGULAR] * 12
    here, there = (
        [
            (one.term, one.score, one.notes)
            for (one,) in solve_many(equations, examples=EXAMPLES, jobs=jobs)
        ]
        for jobs in (1, 2)
    )
    assert here == there


@pytest.mark.parametrize(
    ("examples", "cause"),
    [
        ([], "no examples"),
        (Inflector(), "no examples"),
        (Pronouncer(), "must be a path"),
        (7, "must be a path"),
        (["walk", "walked"], "an example is"),
        ([("walk", 3)], "an example is"),
    ],
)
def test_what_are_no_examples_is_refused(examples, cause):
    with pytest.raises(InputError, match=cause):
        solve("cat", "cats", "dog", examples=examples)


def test_an_example_that_is_too_long_is_refused():
    with pytest.raises(LimitError, match="longer than the limit"):
        solve("cat", "cats", "dog", examples=[("a" * 600, "b")])
