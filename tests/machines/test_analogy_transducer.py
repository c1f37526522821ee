"""Machines for people who build with pynini."""

import pickle

import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import Extension, Lexicon, draw, machines, solve

WORDS = st.text("abы", max_size=3)


def weights(acceptor, token_type="utf8"):
    paths = machines.minimal_acceptor(acceptor, token_type=token_type).paths(token_type, token_type)
    return {word: float(weight) for _, word, weight in paths.items()}


@given(WORDS, WORDS, WORDS, st.sampled_from(["utf8", "byte"]))
def test_it_takes_z_to_the_solutions_with_their_degrees(x, y, z, token_type):
    transducer = machines.analogy_transducer(x, y, "abы", token_type=token_type)
    found = (pynini.accep(z, token_type=token_type) @ transducer).project("output")
    expected = {one.term: one.degree for one in solve(x, y, z, n=None)}
    assert weights(found, token_type) == expected


def test_it_takes_the_symbols_of_a_table():
    table = pynini.SymbolTable()
    for symbol in "<eps>", "cat", "dog", "PL":
        table.add_symbol(symbol)
    x, y, z = (pynini.accep(text, token_type=table) for text in ("cat", "cat PL", "dog"))
    found = z @ machines.analogy_transducer(x, y, table)
    assert "dog PL" in set(found.paths(output_token_type=table).ostrings())


def test_the_command_draws_it(run):
    assert "ε:s" in run("draw", "-m", "analogy", "a", "as", "cat").stdout


@pytest.mark.parametrize("letter", "aы北")
def test_marked_moves_print_as_letters_and_still_compose(letter, tmp_path):
    solver = machines.solver_transducer(letter, "b")
    assert {f"{letter}₁", f"#{letter}₁", "b₂"} <= set(str(solver).split())
    moves = machines.acceptor("b") @ solver @ machines.degree_transducer(letter + "bcd")
    assert pynini.shortestpath(moves).string("utf8") == letter
    assert "#b₂" in str(machines.degree_transducer("b"))
    draw(solver, tmp_path / "marked.dot", marked="output")
    assert f"#{letter}₁" in (tmp_path / "marked.dot").read_text("utf-8")


def test_an_extension_composes_on_either_side():
    extension = Lexicon(["wolf", "wolves", "leaf"]).extension(max_degree=2)
    words = pynini.union("leaves", "leafs")
    for one in extension, pickle.loads(pickle.dumps(extension)):
        assert isinstance(one, Extension)
        assert (
            weights(words @ one) == weights(one @ words) == weights("leaves" @ one) == {"leaves": 2}
        )
    cascade = pynini.cross("LEAF", pynini.accep("leaves", weight=1) | "leafs") @ extension
    assert weights(cascade.copy().project("output")) == {"leaves": 3}
    russian = Lexicon(["кот", "коты", "рот"]).extension(max_degree=2)
    for token_type in "byte", "utf8":
        plural = pynini.cross("X", pynini.accep("роты", token_type=token_type))
        assert pynini.shortestpath(plural @ russian).string(token_type) == "роты"
    with pytest.raises(pynini.FstOpError):
        pynini.compose(words, extension)
