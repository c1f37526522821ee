import math
import pickle
from contextlib import suppress
from itertools import product

import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst.machines.basics import word_acceptor
from analogy_fst.machines.ngram_acceptor import ngram_acceptor
from analogy_fst.stats.ngrams import DISCOUNT, EDGE, NGrams, SparseNGrams, count_ngrams


@given(
    st.lists(st.text("ab", max_size=5), min_size=1, max_size=6),
    st.text("ab", min_size=2, max_size=2),
)
def test_ngram_probabilities_add_up_to_one(words, history):
    model = NGrams(words, 3)
    symbols = {*"".join(words), EDGE, "?"}
    assert sum(math.exp(-model.gram_cost(history + s)) for s in symbols) == pytest.approx(1)


@given(st.lists(st.text("ab", max_size=4), max_size=4), st.integers(1, 4))
def test_each_symbol_and_each_end_is_counted_once_with_its_history(words, order):
    grams = []
    for word in words:
        history = EDGE * (order - 1)
        for symbol in word + EDGE:
            grams.append(history + symbol)
            history = (history + symbol)[1:]
    assert sorted(count_ngrams(words, order).elements()) == sorted(grams)


@given(st.lists(st.text("abc", max_size=6), max_size=6))
def test_many_strings_cost_what_each_does(words):
    model = NGrams(["ab", "abba", "b"], 3)
    assert model.costs_of(words) == [model.cost(word) for word in words]


@given(st.lists(st.text("abcd", max_size=6), min_size=1, max_size=60), st.integers(1, 5), st.data())
def test_sparse_probabilities_add_up_to_one(words, order, data):
    model = SparseNGrams(words, order)
    history = model.start + data.draw(st.text("abcd", max_size=5))
    symbols = {*"".join(words), EDGE, "?"}
    assert sum(math.exp(-model.gram_cost(history + s)) for s in symbols) == pytest.approx(1)


def test_a_longer_history_makes_a_sparse_model_no_surer_of_how_words_begin():
    words = ["ab", "ab", "ba", "bb"]
    costs = [SparseNGrams(words, order).cost("aa") for order in (4, 7)]
    assert costs[0] == pytest.approx(costs[1])


def test_discounts_are_estimated_where_there_are_counts_to_go_by():
    # Four symbols once, two twice, and one each 3 and 4 times: 1 gives up 0.5, 2 gives up 1.25.
    model = SparseNGrams(["abceeffggghhhh"], 1)
    given_up = 1.15 * (4 * 0.5 + 2 * 1.25 + 2 * 1)
    assert math.exp(-model.gram_cost("?")) == pytest.approx(given_up / 15 / 9)


def kneser_ney(words, order, gram):
    """The probability of a gram's last symbol, straight from the definition."""
    whole = count_ngrams(words, order)

    def count(piece):
        ending_so = [one for one in whole if one.endswith(piece)]
        if len(piece) == order or (len(piece) > 1 and piece[0] == EDGE):
            return sum(whole[one] for one in ending_so)
        return len({one[-len(piece) - 1] for one in ending_so})

    symbols = {*"".join(words), EDGE}
    if not gram:
        return 1 / (len(symbols) + 1)
    shorter = kneser_ney(words, order, gram[1:])
    counts = [one for symbol in symbols if (one := count(gram[:-1] + symbol))]
    if not counts:
        return shorter
    return (max(count(gram) - DISCOUNT, 0) + DISCOUNT * len(counts) * shorter) / sum(counts)


WORDS = st.lists(st.text("abc", max_size=5), min_size=1, max_size=8)


@given(WORDS, st.integers(1, 4), st.text("abcd", max_size=5))
def test_costs_are_those_of_the_definition(words, order, word):
    model = NGrams(words, order)
    costs = [-math.log(kneser_ney(words, order, gram)) for gram in model.grams(word)]
    assert list(map(model.gram_cost, model.grams(word))) == pytest.approx(costs)
    assert model.cost(word) == pytest.approx(sum(costs))
    assert model.cost(word, with_end=False) == pytest.approx(sum(costs[:-1]))


@given(WORDS, st.integers(1, 4), st.sampled_from([NGrams, SparseNGrams]))
def test_the_acceptor_has_a_path_with_the_cost_of_each_word(words, order, kind):
    model = kind(words, order)
    lattice = word_acceptor(words[0][::-1]) @ ngram_acceptor(model)
    paths = pynini.shortestpath(lattice, nshortest=5000).paths()
    assert pytest.approx(model.cost(words[0][::-1]), abs=1e-3) in list(map(float, paths.weights()))


@given(
    st.lists(st.text("abcd", max_size=5), max_size=12).map(lambda words: [*words, "abcd"]),
    st.integers(1, 4),
    st.lists(st.sampled_from(["a", "ab", "bcd", "abcd"]), max_size=4),
    st.sampled_from([0.5, 3, math.inf]),
)
def test_the_likeliest_strings_are_the_cheapest_of_all(words, order, choices, beam):
    model = SparseNGrams(words, order)
    layers = [[(0, ord(one[0]), ord(one[-1]), 0)] for one in choices]
    found = dict(model.model.likeliest(layers, 10, beam, 1000))
    assert list(found.values()) == pytest.approx(sorted(model.costs_of(found)))
    assert 0 <= max(found.values()) - min(found.values()) <= beam
    if beam == math.inf:
        every = sorted(model.costs_of(map("".join, product(*choices))))
        assert list(found.values()) == pytest.approx(every[:10])


def test_a_path_keeps_to_the_places_of_its_arcs():
    model, (a, b) = SparseNGrams(["aa", "aa", "bb"], 2).model, b"ab"
    layers = [[(0, a, a, 1), (0, b, b, 2)], [(1, b, b, 0), (2, b, b, 0), (3, a, a, 0)]]
    assert [word for word, _ in model.likeliest(layers, 5, math.inf, 5)] == ["bb", "ab"]
    assert model.likeliest([*layers, [(1, a, b, 1)]], 5, math.inf, 5) == []


@given(st.data())
def test_spoiled_arrays_are_refused_or_safe_to_use(data):
    arrays = bytearray(SparseNGrams(["ab", "abba", "b"], 3).arrays)
    arrays[data.draw(st.integers(0, len(arrays) - 1))] = data.draw(st.integers(0, 255))
    with suppress(ValueError):
        model = SparseNGrams(bytes(arrays), 3)
        assert math.isfinite(model.cost("babc"))
        assert len(model.model.likeliest([[(0, 97, 98, 0)]] * 3, 4, 9, 9)) <= 4
    with pytest.raises(ValueError, match="not the arrays"):
        SparseNGrams(bytes(arrays[: data.draw(st.integers(0, len(arrays) - 1))]), 3)


def test_a_model_pickles():
    model = SparseNGrams(["ab", "abba", "b"], 3)
    assert pickle.loads(pickle.dumps(model)).cost("bab") == model.cost("bab")
