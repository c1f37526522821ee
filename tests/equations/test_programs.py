"""The method `program`."""

import json
from string import ascii_lowercase

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError, LimitError, check, solve, solve_many, why_not
from analogy_fst.base.limits import Budget
from analogy_fst.equations.programs.alphabets import Alphabets
from analogy_fst.equations.programs.pieces import Builder, Piece
from analogy_fst.equations.programs.readings import readings_of
from analogy_fst.equations.programs.search import Search

WORDS = st.text("abcd", max_size=5)


def answers(*terms, n=1, **options):
    return [one.term for one in solve(*terms, n=n, method="program", **options)]


@pytest.mark.parametrize(
    "puzzle",
    [
        "abc abd ijk ijl",
        "abc abd mrrjjj mrrkkk",
        "abc abd iijjkk iijjll",
        "abc abd 135 137",
        "aabc aabd ijkk ijll",
        "abc cba xyz zyx",
        "abc abcd ponm ponml",
        "bcd acd gxixkx exixkx",
        "abc bca wxyz xyzw",
        "ab ac pqr pqs",
        "ab abab xyz xyzxyz",
        "abc abccba pq pqqp",
        "aabbcc abc xxyy xy",
        "abqde abcde 97131 97531",
        "abbcd abcd ppqqrrrrss ppqqrrss",
        "abd abcd ijl ijkl",
        "bdca abcd zxwy wxyz",
        "高兴 高高兴兴 干净 干干净净",
        "αβγ αβδ οπρ οπσ",
        "абв абг жзи жзй",
        "12 13 199 200",
        "10 11 25 26",
        "12 13 29 30",
        "abc abcde pq pqrs",
        "cde abcde mnop klmnop",
        "abd abc mrrkkk mrrjjj",
        "wolf wolves leaf leaves",
        "car cars dog dogs",
    ],
)
def test_puzzles(puzzle):
    x, y, z, t = puzzle.split()
    assert answers(x, y, z) == answers(x, z, y) == [t]
    assert check(x, y, z, t, method="program").method == "program"


def test_where_people_disagree_the_first_answers_are_theirs():
    assert set(answers("abc", "abd", "kji", n=4)) == {"kjh", "kjj", "lji", "kjd"}
    assert set(answers("abc", "abd", "xyz", n=3)) == {"xya", "wyz", "xyd"}
    assert {"mrrjjjj", "mrrjjk"} <= set(answers("abc", "abd", "mrrjjj", n=4))


@pytest.mark.parametrize("place", range(4))
def test_the_unknown_may_stand_anywhere(place):
    terms = ["abc", "abd", "ijk", "ijl"]
    (best,) = solve(*terms[:place], None, *terms[place + 1 :], method="program")
    assert (best.term, list(best.terms)) == (terms[place], terms)


@given(st.permutations(ascii_lowercase), st.integers(0, 3), st.integers(8, 12), st.integers(1, 2))
def test_any_alphabet_serves_as_the_usual_one_does(letters, first, second, step):
    x, z = letters[first : first + 4], letters[second : second + 5 * step : step]
    found = answers(x[:-1], x, z[:-1], alphabet=letters)
    assert found == [tuple(z)]


def test_words_and_numbers_are_symbols():
    assert answers("cold", "cool", "warm", alphabet="cold cool warm hot") == ["hot"]
    assert answers("qwe", "qwr", "WER", alphabet="QWERTY", ignore_case=True) == ["wet"]
    assert answers("a b c", "a b c d", "8 4 0", tokens="words") == ["8 4 0 -4"]
    assert answers((1, 2), (1, 2, 3), (10, 20, 30)) == [(10, 20, 30, 40)]
    for tokens in "chars", "words":
        terms = "John loves Mary", "Mary loves John", "Tom sees Sue"
        assert answers(*terms, tokens=tokens) == ["Sue sees Tom"]


@given(WORDS, WORDS, WORDS)
def test_answers_are_distinct_in_order_and_include_a_formal_one(x, y, z):
    found = solve(x, y, z, n=None, method="program")
    assert len({one.term for one in found}) == len(found)
    assert [one.cost for one in found] == sorted(one.cost for one in found)
    assert found or not solve(x, y, z)
    assert {(one.term, one.cost) for one in solve(x, z, y, n=None, method="program")} == {
        (one.term, one.cost) for one in found
    }
    for one in found:
        formal = check(x, y, z, one.term)
        assert one.degree == (formal and formal.degree)


@given(st.text("abcx", max_size=8))
def test_a_reading_without_a_flaw_spells_its_term(term):
    for reading in readings_of(tuple(term), Alphabets()):
        spelled = tuple(symbol for item in reading.items for symbol in item.symbols)
        assert (spelled == tuple(term)) == (not reading.flaw)


@given(WORDS, WORDS, WORDS)
def test_each_program_makes_y_from_x_and_t_from_z(x, y, z):
    alphabets = Alphabets()

    def run(parts, builder):
        made = (builder.built(one)[0] if isinstance(one, Piece) else one for one in parts)
        return sum(made, ())

    for _, found in Search(tuple(map(tuple, (x, y, z))), alphabets, Budget(10**6)).descriptions():
        if found is not None:
            assert run(found.parts, Builder(found.of_x, alphabets)) == tuple(y)
            t = run(found.parts, Builder(found.of_z, alphabets, found.of_x.step))
            assert found.t == (t[::-1] if found.of_z.is_backwards else t)


def test_no_program_is_no_answer_and_a_spent_budget_is_an_error():
    assert answers("cat", "dog", "sun") == answers("go", "went", "see") == []
    assert "no program" in why_not("cat", "dog", "sun", method="program")
    assert "gives 'ijl'" in why_not("abc", "abd", "ijk", "qqq", method="program")
    with pytest.raises(LimitError, match="search for programs"):
        answers("abc", "abd", "mrrjjj", max_states=200)


@pytest.mark.parametrize(
    "options",
    [{"engine": "fst"}, {"max_degree": 2}, {"alphabet": "a b a"}, {"alphabet": 3}, {"lang": "en"}],
)
def test_options_that_do_not_suit_it_are_refused(options):
    with pytest.raises(InputError):
        answers("abc", "abd", "ijk", **options)


def test_batches(run, write):
    rows = [("abc", "abd", "ijk"), ("cat", "dog", "sun")]
    found = solve_many(rows, method="program", jobs=2)
    assert [[one.term for one in each] for each in found] == [["ijl"], []]
    command = "solve", "--batch", write("puzzles.tsv", "abc\tabd\tijk\ncat\tdog\tsun\n")
    assert (
        run(*command, "--method=program").stdout == "abc\tabd\tijk\tijl\t\t\ncat\tdog\tsun\t\t\t\n"
    )
    done = run(*command, "--method=program", "--explain", "--format=jsonl")
    first = json.loads(done.stdout.splitlines()[0])
    assert (first["cost"], "the run from i to k" in first["reason"]) == (23.4, True)
    assert "--method program" in run(*command, "--alphabet=abc", status=2).stderr
