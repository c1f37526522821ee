import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError, machines
from analogy_fst.machines import Move, acceptor
from analogy_fst.machines.paths import ranked_strings
from tests import reference
from tests.common import ALPHABETS, equations, language, words


def weighted_languages(count):
    def over(letters):
        one = st.dictionaries(
            st.text(letters, max_size=3), st.integers(0, 3), min_size=1, max_size=3
        )
        return st.tuples(*[one] * count)

    return ALPHABETS.flatmap(over)


def machine(weights):
    return pynini.union(*(acceptor(w) + pynini.accep("", weight=c) for w, c in weights.items()))


def cheapest(pairs):
    found = {}
    for word, cost in pairs:
        found[word] = min(cost, found.get(word, cost))
    return found


def apply(word, transducer):
    return language(pynini.compose(acceptor(word), transducer).project("output"))


@given(weighted_languages(2))
def test_shuffle_and_complement_of_weighted_languages(languages):
    a, b = languages
    assert language(machines.shuffle(machine(a), machine(b))) == cheapest(
        (w, a[u] + b[v]) for u in a for v in b for w in reference.shuffle(u, v)
    )
    assert language(machines.complement(machine(a), machine(b))) == cheapest(
        (rest, a[w] + b[part]) for w in a for part, rest in reference.splits(w) if part in b
    )
    assert language(machines.subwords(machine(a))) == cheapest(
        (part, a[w]) for w in a for part, _ in reference.splits(w)
    )


@given(weighted_languages(3))
def test_lattice_of_weighted_languages(languages):
    a, b, c = languages
    expected = cheapest(
        (t, a[x] + b[y] + c[z] + degree)
        for x in a
        for y in b
        for z in c
        for t, degree, _ in reference.ranked(x, y, z)
    )
    lattice = machines.solution_lattice(*map(machine, languages))
    assert language(lattice) == expected
    assert [cost for cost, _ in ranked_strings(lattice)] == sorted(expected.values())


@given(words(3, longest=3))
def test_laws_of_the_shuffle(terms):
    u, v, w = terms
    shuffle = machines.shuffle
    assert language(shuffle(u, v)) == language(shuffle(v, u))
    assert language(shuffle(shuffle(u, v), w)) == language(shuffle(u, shuffle(v, w)))
    assert language(shuffle(u, "")) == {u: 0}
    assert apply(u, machines.subword_transducer(u)) == language(machines.subwords(u))


@given(equations.filter(any))
def test_solver_composed_with_the_degree_transducer(equation):
    x, y, z = equation
    both = pynini.compose(machines.solver_transducer(y, z), machines.degree_transducer(y + z))
    assert apply(x, both) == {t: degree for t, degree, _ in reference.ranked(x, y, z)}


def test_degree_transducer_has_five_states():
    t_d = machines.degree_transducer("a")
    assert [float(t_d.final(state)) == 0 for state in t_d.states()] == [False] + [True] * 4
    for state in t_d.states():
        for arc in t_d.arcs(state):
            assert machines.unmark(arc.ilabel) == (ord("a"), Move(arc.nextstate))
            assert float(arc.weight) == (state == 0 or (state + arc.nextstate) % 2)
    t_d.delete_states()
    assert machines.degree_transducer("a").num_states() == 5


def test_complement_example():
    expected = {"derativ", "dervati", "derivat"}
    assert set(apply("ive", machines.complement_transducer("derivative"))) == expected


def test_cyclic_acceptors():
    mixed = machines.shuffle(pynini.closure("a"), pynini.closure("b"))
    assert pynini.equivalent(mixed.optimize(), pynini.union("a", "b").closure().optimize())
    lattice = machines.solution_lattice("a", "ab", pynini.closure("c"))
    assert apply("cccb", lattice) == {"cccb": 2}


def test_symbol_tables_are_kept():
    table = pynini.SymbolTable()
    for name in ("<eps>", "go", "on"):
        table.add_symbol(name)
    go, on = (
        pynini.accep(word, token_type=table).set_input_symbols(table).set_output_symbols(table)
        for word in ("go", "on")
    )
    for result in (machines.shuffle(go, on), machines.solution_lattice(go, go + on, on)):
        assert result.output_symbols().find(2) == "on"
    assert machines.complement(go + on, go).string(table) == "on"


@pytest.mark.parametrize("bad", [pynini.cross("a", "b"), pynini.accep("a", arc_type="log"), 3])
def test_only_tropical_acceptors_are_languages(bad):
    with pytest.raises(InputError):
        machines.shuffle(bad, "a")
