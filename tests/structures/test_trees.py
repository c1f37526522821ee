import math
from functools import cache
from itertools import count, permutations, product

import numpy
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analogy_fst import InputError, LimitError, solve
from analogy_fst.formats.corpora.brackets import parse_tree
from analogy_fst.structures import FeatureStructures, Languages, Tree, Trees
from analogy_fst.structures.trees import LINEARISATIONS, delinearise, linearise

EXACT = Trees("exact")
METHODS = ["auto", "exact", "arity", "parenthesised"]
ACTIVE = "(S (NP {}) (VP (V {}) (NP {})))"
PASSIVE = "(S (NP {2}) (VP (AUX is) (V {1} ed) (PP by (NP {0}))))"


def antichains(tree):
    """Algorithm 1's states: each top of the tree, with None for variables, and what is cut off."""
    yield None, [tree]
    if isinstance(tree, str):
        yield tree, []
        return
    for parts in product(*map(antichains, tree.children)):
        yield (
            Tree(tree.label, tuple(top for top, _ in parts)),
            [t for _, below in parts for t in below],
        )


def filled(top, trees):
    if top is None:
        return next(trees)
    return (
        top
        if isinstance(top, str)
        else Tree(top.label, tuple(filled(c, trees) for c in top.children))
    )


@cache
def by_definition(x, y, z):
    """Each solution with its degree, trying all antichains and all ways to name the variables."""
    found = {}
    for own, other in (y, z), (z, y):
        for (top, xs), (own_top, owns), (rest, others) in product(
            *map(antichains, (x, own, other))
        ):
            if top != own_top or len(xs) != len(others) or (top is None and rest is None):
                continue
            for order in permutations(range(len(xs))):
                holes = [
                    by_definition(xs[at], owns[at], part).items()
                    for at, part in zip(order, others, strict=True)
                ]
                for chosen in product(*holes):
                    t = filled(rest, (part for part, _ in chosen))
                    found[t] = min(found.get(t, math.inf), 1 + sum(degree for _, degree in chosen))
    return found


def trees(leaves):
    def node(children):
        return st.builds(
            Tree, st.sampled_from("fg"), st.lists(children, min_size=1, max_size=2).map(tuple)
        )

    return st.recursive(st.sampled_from("ab"), node, max_leaves=leaves).filter(
        lambda t: len(str(t)) < 14
    )


@st.composite
def ordered_proportions(draw, depth=2):
    """Proportions whose variables keep their order, as Propositions 13 and 14 ask."""
    holes = [
        draw(ordered_proportions(depth - 1)) for _ in range(draw(st.integers(0, 2 * bool(depth))))
    ]

    def top():
        children = [None] * len(holes)
        children.insert(draw(st.integers(0, len(holes))), draw(st.sampled_from("abc")))
        bare = len(holes) == 1 and draw(st.booleans())
        return None if bare else Tree(draw(st.sampled_from("fg")), tuple(children))

    a, b = top(), top()
    tops = (a, b, a, b) if draw(st.booleans()) else (a, a, b, b)
    return tuple(filled(t, (hole[at] for hole in holes)) for at, t in enumerate(tops))


@settings(max_examples=150)
@given(trees(3), trees(3), trees(3), trees(3))
def test_the_exact_solver_is_the_definition(x, y, z, other):
    expected = by_definition(x, y, z)
    found = list(EXACT.explained(x, y, z))
    assert {e.terms[3]: e.degree for e in found} == expected
    assert [e.degree for e in found] == sorted(expected.values())
    assert EXACT.check(x, y, z, other) == (other in expected)


@given(ordered_proportions())
def test_symmetries_and_propositions_13_and_14(terms):
    x, y, z, t = terms
    forms = [terms, (x, z, y, t), (z, t, x, y), (t, y, z, x)]
    assert len({EXACT.explain(*form).degree for form in forms}) == 1
    assert Trees("parenthesised").check(*terms)
    assert Trees("arity").check(*terms)
    for place, term in enumerate(terms):
        text = "$0"
        for number, factor in zip(count(), EXACT.explain(*terms).factors):
            text = text.replace(f"${number}", str(factor[place]))
        assert text == str(term)


def test_the_automaton_has_one_state_more_than_the_product_over_the_children():
    assert len(list(antichains(parse_tree("(f a b c)")))) == 1 + 2**3


@pytest.mark.parametrize("method", METHODS)
def test_demilitarization(method):
    derived = "(N (V (P de) (V {} (S ize))) (S ation))"
    x, z = "(A military)", "(N colony)"
    found = next(Trees(method).explained(x, derived.format(x), z))
    assert str(found.terms[3]) == derived.format(z)
    assert found.method == method.replace("auto", "exact")


def test_only_the_exact_method_moves_constituents():
    one, two = ("(D the) (N cat)", "chase", "(N mice)"), ("(D a) (N dog)", "follow", "(N people)")
    terms = ACTIVE.format(*one), PASSIVE.format(*one), ACTIVE.format(*two), PASSIVE.format(*two)
    simple = [
        s.format(*w)
        for w in (("cat", "chase", "mouse"), ("dog", "follow", "man"))
        for s in (ACTIVE, PASSIVE)
    ]
    assert str(next(Trees().solve(*simple[:3]))) == simple[3]
    assert EXACT.check(*terms)
    assert not Trees("arity").check(*terms)
    assert next(
        EXACT.solve(
            "(and (cow x) (mature x))", "(and (cow x) (young x))", "(and (horse x) (mature x))"
        )
    ) == (parse_tree("(and (horse x) (young x))"))


def test_large_trees_are_proposed_and_confirmed():
    def sentence(first, last):
        return f"(S {first} " + " ".join(f"(NP (D d{n}) (N n{n}))" for n in range(12)) + f" {last})"

    found = next(Trees().explained(sentence("a", "b"), sentence("c", "b"), sentence("a", "d")))
    assert (str(found.terms[3]), found.method) == (sentence("c", "d"), "arity+exact")
    with pytest.raises(LimitError, match="steps"):
        next(
            Trees("exact", max_steps=50).solve(
                sentence("a", "b"), sentence("c", "b"), sentence("a", "d")
            )
        )


@pytest.mark.parametrize("method", METHODS[2:])
@given(trees(3), trees(3), trees(3))
def test_linearisations_give_only_trees(method, x, y, z):
    for t, _ in zip(Trees(method).solve(x, y, z), range(5), strict=False):
        assert parse_tree(str(t)) == t
        assert Trees(method).check(x, y, z, t)


@pytest.mark.parametrize("method", LINEARISATIONS)
@given(trees(3), st.randoms(use_true_random=False))
def test_only_a_linearisation_reads_back_as_a_tree(method, tree, random):
    tokens = linearise(tree, method)
    assert delinearise(tokens, method) == tree
    assert delinearise(tokens[:-1], method) is None
    assert delinearise(tokens + tokens, method) is None
    random.shuffle(tokens)
    found = delinearise(tokens, method)
    assert found is None or linearise(found, method) == tokens


@pytest.mark.parametrize("structure", [Trees, Languages, FeatureStructures])
def test_budgets_are_checked_when_a_structure_is_made(structure):
    kept = structure(max_steps=numpy.int64(50)).max_steps
    assert (kept, type(kept)) == (50, int)
    assert structure(max_steps=1e7).max_steps == 10_000_000
    for bad in -1, "many", None:
        with pytest.raises(InputError, match="max_steps must be a whole number"):
            structure(max_steps=bad)
    with pytest.raises(TypeError, match=rf"{structure.__name__}\(\) .* did you mean 'max_steps'"):
        structure(maxsteps=50)


def test_trees_like_nltks_come_back_as_they_came():
    class Foreign(list):
        def __init__(self, label, children):
            super().__init__(children)
            self.label = lambda: label

    found = next(Trees().solve(Foreign("N", ["cat"]), Foreign("N", ["("]), Foreign("V", ["cat"])))
    assert (type(found), found.label(), Trees().write(found)) == (Foreign, "V", "(V -LRB-)")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("(S (NP a)", r"the \( at position 1 is never closed"),
        ("(S a))", r"the \) at position 6 closes nothing"),
        ("(S\n (NP a\n", "line 2, position 2"),
        ("(S a) (S b)", "goes on after the tree"),
    ],
)
def test_unbalanced_brackets(text, message):
    with pytest.raises(InputError, match=message):
        parse_tree(text)


def test_depth():
    deep = "(a " * 99 + "{}" + ")" * 99
    assert Trees("arity").check(*(deep.format(leaf) for leaf in "xyxy"))
    assert str(parse_tree("( (S a) )")) == "( (S a))"
    with pytest.raises(LimitError, match="100 levels"):
        parse_tree("(a " * 5000)


WITH_WORDS = Trees(leaves="words")


def test_leaves_may_form_proportions_as_words():
    x, y, z = "(S (NP cat) (VP runs))", "(S (NP cats) (VP run))", "(S (NP dog) (VP barks))"
    (best,) = WITH_WORDS.complete(x, y, z)
    assert (str(best.terms[3]), best.degree) == ("(S (NP dogs) (VP bark))", 5)
    assert ("cat", "cats", "dog", "dogs") in best.factors
    assert "leaves='words'" in EXACT.why_not(x, y, z)
    passive = "(S (NP mice) (VP are chased (PP by (NP cats))))"
    moved = WITH_WORDS.solve(
        "(S (NP cats) (VP chase (NP mice)))", passive, "(S (NP we) (VP love (NP dogs)))"
    )
    assert str(next(moved)) == "(S (NP dogs) (VP are loved (PP by (NP we))))"
    with pytest.raises(InputError, match="cannot be used"):
        Trees("arity", leaves="words")


@given(*[st.text("ab", min_size=1, max_size=3)] * 3)
def test_one_leaf_has_the_solutions_of_its_words(x, y, z):
    found = WITH_WORDS.solve(*(Tree("N", (word,)) for word in (x, y, z)))
    assert {one.children[0] for one in found} == {one.term for one in solve(x, y, z, n=None)} - {""}


@given(ordered_proportions())
def test_words_at_the_leaves_lose_no_proportion(terms):
    assert WITH_WORDS.check(*terms)
