"""Rules and alternations come from one matrix. Each against its definition, and the two counters
against each other.
"""

from collections import Counter, defaultdict
from itertools import combinations, combinations_with_replacement, permutations, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import Lexicon, kernel
from analogy_fst.morphology.shapes import Shape

VOWELS = "ae"
SHAPES = [
    Shape("suffix", max_after=3),
    Shape("prefix", max_before=3, min_stem=2),
    Shape("circumfix", max_before=1, max_after=2, max_frames=9),
    Shape("infix", max_inside=2, min_stem=3),
    Shape("pattern", max_before=1, max_inside=3, max_after=2, min_stem=2),
]
dense_lists = st.sampled_from(["ab", "abc", "aeb"]).flatmap(
    lambda letters: st.sets(st.text(letters, min_size=1, max_size=5), min_size=10, max_size=60)
)


def kind_of(shape):
    return shape.kind


def consonants(text):
    return "".join(symbol for symbol in text if symbol not in VOWELS)


def cuts(word, shape):
    """Each stem, with its frame as what stands before, inside and after."""
    for begin, end in combinations_with_replacement(range(len(word) + 1), 2):
        before, inside, after = word[:begin], word[begin:end], word[end:]
        fits = len(before) <= shape.max_before and len(after) <= shape.max_after
        if shape.kind == "infix":
            fits = before and after and len(inside) <= shape.max_inside
            stem, frame = (before, after), ("", "", inside)
        elif shape.kind == "pattern":
            slots = "".join(symbol if symbol in VOWELS else "*" for symbol in inside)
            fits &= slots[:1] == slots[-1:] == "*" and slots.count("*") <= shape.max_inside
            stem, frame = (consonants(inside),), (before, slots, after)
        else:
            stem, frame = (inside,), (before, "", after)
        if fits and len("".join(stem)) >= shape.min_stem:
            yield stem, frame


def contrast(one, other, kind):
    (before, inside, after), (other_before, other_inside, other_after) = one, other
    if kind == "pattern":
        lefts = consonants(before)[-1:], consonants(other_before)[-1:]
        rights = consonants(after)[:1], consonants(other_after)[:1]
        return inside != other_inside and all(a != b or not a for a, b in (lefts, rights))
    left = after[-1:] != other_after[-1:] if kind == "infix" else before[-1:] != other_before[-1:]
    return (left or kind == "suffix") and (after[:1] != other_after[:1] or kind == "prefix")


def matrix(words, shape, min_words):
    """For each frame, the word that it makes of each stem."""
    columns = defaultdict(dict)
    for word in words:
        for stem, frame in cuts(word, shape):
            columns[frame][stem] = word
    columns = {frame: stems for frame, stems in columns.items() if len(stems) >= min_words}
    frames = Counter(stem for stems in columns.values() for stem in stems)
    return {
        frame: {stem: word for stem, word in stems.items() if frames[stem] <= shape.max_frames}
        for frame, stems in columns.items()
    }


def rules_of(counts):
    """The sides of each rule's two frames."""
    frames = counts.rule_frames()
    return list(zip(map(counts.frame, frames.first), map(counts.frame, frames.second), strict=True))


@pytest.mark.parametrize("shape", SHAPES, ids=kind_of)
@given(words=dense_lists, min_stems=st.integers(1, 4))
def test_alternations_against_brute_force(shape, words, min_stems):
    columns, expected = matrix(words, shape, min_stems), Counter()
    for one, other in combinations(columns, 2):
        shared = columns[one].keys() & columns[other].keys()
        if len(shared) >= min_stems and contrast(one, other, shape.kind):
            pairs = ({columns[one][stem], columns[other][stem]} for stem in shared)
            expected.update((*sorted(pair), len(shared)) for pair in pairs if len(pair) == 2)
    store = Lexicon(words).store
    settings = kernel.AlternationSettings(
        min_stems=min_stems, max_links=999, information_midpoint=-99, information_scale=1
    )
    table = kernel.find_alternations(store.index, shape.for_kernel(VOWELS), settings)
    rows = zip(table.first, table.second, table.support[table.alternation], strict=True)
    assert Counter((*sorted(map(store.index.word, pair)), n) for *pair, n in rows) == expected


@pytest.mark.parametrize("shape", SHAPES[:-1], ids=kind_of)
@given(words=dense_lists, min_hits=st.integers(1, 4), min_share=st.sampled_from([0, 0.25, 0.5]))
def test_rules_against_brute_force(shape, words, min_hits, min_share):
    columns, expected = matrix(words, shape, min_hits), {}
    for one, other in permutations(columns, 2):
        hits, trials = len(columns[one].keys() & columns[other].keys()), len(columns[one])
        if hits >= max(min_hits, min_share * trials) and contrast(one, other, shape.kind):
            expected[one[::2], other[::2]] = hits, trials
    store = Lexicon(words).store
    counts = kernel.RuleCounts(
        store.index, shape.for_kernel(), min_hits=min_hits, min_share=min_share
    )
    rows = counts.context_rows(min_hits=0)
    widest = rows.context_length == 0
    found = zip(rows.hits[widest], rows.trials[widest], strict=True)
    assert dict(zip(rules_of(counts), found, strict=True)) == expected


@pytest.mark.parametrize("shape", SHAPES[:-2], ids=kind_of)
@given(words=st.sets(st.text("ab", min_size=5, max_size=6), min_size=10, max_size=40))
def test_a_rule_counted_on_demand_agrees_with_the_table(shape, words):
    store, at_start = Lexicon(words).store, shape.kind != "suffix"
    shape = shape._replace(max_frames=999)
    counts = kernel.RuleCounts(store.index, shape.for_kernel(), min_hits=1, min_share=0)
    rules, rows = rules_of(counts), counts.context_rows(min_hits=0)
    for rule, number, hits, trials in zip(
        rows.rule, rows.context, rows.hits, rows.trials, strict=True
    ):
        context = counts.context(number)
        # The stem that is asked about is left out of the count, so take one that no word has.
        *_, on_demand = kernel.rule_evidence(
            store.index,
            context + "z" if at_start else "z" + context,
            *rules[rule],
            looks_at_start=at_start,
            longest_context=len(context),
            sample=len(words),
        )
        assert on_demand[::2] == (trials, hits)


@pytest.mark.parametrize(
    ("shape", "min_hits", "cause"),
    [
        (SHAPES[-1], 1, "a pattern makes no rules"),
        (SHAPES[0], 0, "a frame a word"),
        (Shape("suffix", min_stem=0), 1, "a stem needs a symbol"),
    ],
)
def test_settings_without_a_meaning_are_refused(shape, min_hits, cause):
    store = Lexicon(["walk", "walks"]).store
    with pytest.raises(ValueError, match=cause):
        kernel.RuleCounts(store.index, shape.for_kernel(), min_hits=min_hits, min_share=0)


affixes = st.tuples(*[st.text("ab", max_size=1)] * 2)


@given(
    st.sets(st.text("ab", max_size=5), max_size=40),
    st.text("ab", max_size=3),
    affixes,
    affixes,
    st.booleans(),
)
def test_a_rule_is_counted_on_the_other_stems(listed, stem, source, result, looks_at_start):
    def stems(affix, size):
        before, after = affix
        found = {word[len(before) : len(word) - len(after)] for word in listed}
        found = {other for other in found - {stem} if before + other + after in listed}
        if looks_at_start:
            return {other for other in found if other.startswith(stem[:size])}
        return {other for other in found if other.endswith(stem[max(len(stem) - size, 0) :])}

    store = Lexicon(listed).store
    counts = kernel.rule_evidence(
        store.index,
        stem,
        source,
        result,
        looks_at_start=looks_at_start,
        longest_context=2,
        sample=99,
    )
    sets = [(stems(source, size), stems(result, size)) for size in range(3)]
    assert counts == [(len(first), len(second), len(first & second)) for first, second in sets]


@given(
    st.sets(st.text("abé", min_size=1, max_size=3), min_size=1),
    st.lists(st.sampled_from(["a", "ab", "éa", "abé", ""]), max_size=3),
)
def test_the_words_spelled_from_choices_are_those_of_their_product(words, choices):
    expected = [word for word in map("".join, product(*choices)) if word in words]
    assert kernel.words_spelled_from(Lexicon(words).store.automaton, choices) == expected
