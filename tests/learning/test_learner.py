import pickle
from concurrent.futures import ThreadPoolExecutor
from itertools import count, islice, product

import numpy
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError, is_proportion
from analogy_fst.formats import container
from analogy_fst.learning import Analyzer, Inflector, Learner, Pronouncer, Segmenter
from analogy_fst.learning.retrieval import Neighbours
from analogy_fst.structures import Numbers, Sets, Tags, Words
from tests.common import DATA
from tests.learning.examples import CELLS, FEW, FORMS, KNOWN, NEW, TREES, inflected, spoken


@pytest.mark.slow
def test_inflection_with_true_reasons():
    model = Inflector().fit(FORMS)
    for stem, (number, case) in product(NEW[:20], CELLS):
        (best,) = model.predict((stem, f"{case};N;{number}"))
        assert (best.output, best.backed_off) == (inflected(stem, number, case), False)
        assert all(is_proportion(*a[:4], engine="lazy") for a in best.analogies if a.exact)
    scores = [p.score for p in model.predict((NEW[0], "N;PL;DAT"), None)]
    assert scores == sorted(scores, reverse=True)
    assert sum(scores) == pytest.approx(1, abs=1e-3)
    table = model.paradigm(NEW[0])
    assert {tags: found[0].output for tags, found in table.items()} == {
        "N;{};{}".format(*cell): inflected(NEW[0], *cell) for cell in CELLS
    }


def test_unseen_tags_come_from_a_proportion_between_bundles():
    model = Inflector().fit(example for example in FORMS if example[0][1] != "N;PL;LOC")
    (best,) = model.predict((NEW[1], "N;PL;LOC"))
    assert (best.output, best.backed_off) == (inflected(NEW[1], "PL", "LOC"), True)
    assert model.predict((NEW[1], "N;PL;LOC"), strict=True) == []


def test_a_known_example_wins_and_other_forms_of_a_lemma_serve():
    odd = [(("go", "N;SG;DAT"), "wentki"), (("go", "N;PL;NOM"), "zzz")]
    model = Inflector().fit(FORMS + odd)
    assert model.predict(("go", "N;PL;NOM"))[0].output == "zzz"
    assert "wentdos" in [p.output for p in model.predict(("go", "N;SG;LOC"), 5, strict=True)]


def test_analysis():
    model = Analyzer().fit((form, given) for given, form in FORMS)
    cases = [
        (inflected(stem, "PL", "LOC"), (stem, "LOC;PL;N")) for stem in NEW if stem[-1] in "iou"
    ]
    found = model.evaluate(cases)
    assert (found.accuracy, found.coverage, found.distance) == (100, 100, 0)
    assert model.predict(cases[0][0])[0].output[1] == "N;PL;LOC"


@pytest.mark.slow
def test_pronunciation_backs_off_to_parts_of_known_words():
    words = [*KNOWN, "xa", "taxo", "mixi", "xuxe"]
    model = Pronouncer().fit((word, spoken(word)) for word in words)
    assert model.evaluate((word, spoken(word)) for word in NEW).accuracy > 95
    (best,) = model.predict("sixalunamoke")
    assert (best.output, best.backed_off) == (spoken("sixalunamoke"), True)
    assert all(a.x in words and a.note.partition(" as in ")[0] in a.x for a in best.analogies)
    assert model.predict("sixalunamoke", strict=True) == model.predict("語") == []


def test_segmentation():
    model = Segmenter().fit(TREES[:300])
    assert model.evaluate(TREES[300:]).accuracy == 100


def test_any_structures(tmp_path):
    prices = {"": 0, "a": 1, "b": 10, "c": 100, "bc": 110}
    model = Learner(Sets(), Numbers()).fit((set(items), price) for items, price in prices.items())
    model.save(tmp_path / "model")
    for learner in (model, Learner.load(tmp_path / "model", Sets(), Numbers())):
        assert learner.predict(set("abc"))[0].output == 111
    tagger = Learner(Words(), Tags()).fit([("cat", "N;SG"), ("cats", "N;PL"), ("pig", "N;SG")])
    assert tagger.predict("pigs")[0].analogies[0].note == "cat : cats :: pig : pigs"
    assert tagger.predict("zebra") == []


@pytest.mark.slow
def test_saving(tmp_path):
    model = Inflector().fit(FORMS)
    model.save(tmp_path / "model")
    given = NEW[0], "N;PL;DAT"
    for copy in (Inflector.load(tmp_path / "model"), pickle.loads(pickle.dumps(model))):
        assert copy.predict(given, 5) == model.predict(given, 5)
    with pytest.raises(InputError, match="a model for inflect, not for pronounce"):
        Pronouncer.load(tmp_path / "model")
    for content in (
        (tmp_path / "model").read_bytes()[:-3],
        container.seal(b"x", "model", 1, task="inflect"),
    ):
        (tmp_path / "bad").write_bytes(content)
        with pytest.raises(InputError, match="bad: "):
            Inflector.load(tmp_path / "bad")


def test_format_version_1_opens():
    assert Inflector.load(DATA / "model-v1.bin").predict(("shelf", "N;PL"))[0].output == "shelves"


@pytest.mark.slow
@pytest.mark.parametrize("kind", [Inflector, Analyzer, Pronouncer, Segmenter])
@given(
    st.lists(
        st.tuples(st.text("ab é", min_size=1, max_size=4), st.text("ab", min_size=1, max_size=3)),
        min_size=1,
        max_size=4,
    ),
    st.text("ab(c", max_size=4),
)
def test_tiny_training_sets(kind, pairs, word):
    shapes = {
        Inflector: lambda a, b: ((a, "N"), b),
        Analyzer: lambda a, b: (a, (b, "N")),
        Pronouncer: lambda a, b: (a, " ".join(b)),
        Segmenter: lambda a, b: (a, f"({b})"),
    }
    examples = [shapes[kind](*pair) for pair in pairs]
    model = kind().fit(examples)
    assert model.evaluate(examples).accuracy == 100
    assert all(p.analogies for p in model.predict(shapes[kind](word, "a")[0], None))


@given(
    st.lists(st.text("abc", max_size=4), max_size=9), st.text("abc", max_size=4), st.integers(1, 4)
)
def test_neighbours_are_the_nearest(words, word, count):
    def shared(a, b):
        return next(
            (at for at, pair in enumerate(zip(a, b, strict=False)) if len(set(pair)) > 1),
            min(len(a), len(b)),
        )

    found = Neighbours(words).beginning(word, count)
    assert [c for c, _ in found] == sorted((shared(word, w) for w in words), reverse=True)[:count]
    assert all(shared(word, words[number]) == c for c, number in found)


@pytest.fixture(scope="module")
def inflector():
    return Inflector().fit(FEW[Inflector])


def test_many_predictions_are_the_single_ones_in_order(inflector):
    inputs = [(stem, "N;PL;DAT") for stem in NEW * 3]
    singly = [inflector.predict(given, 2, strict=True) for given in inputs]
    with ThreadPoolExecutor(2) as threads:
        for jobs in (1, numpy.int64(2), threads):
            found = inflector.predict_many(iter(inputs), numpy.int64(2), strict=True, jobs=jobs)
            assert list(found) == singly


def test_many_predictions_stream(inflector):
    numbers = count()
    found = inflector.predict_many((f"ta{number}", "N") for number in numbers)
    assert len(list(islice(found, 3))) == 3 == next(numbers)


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_bad_input_raises_after_the_answers_before_it(inflector, jobs):
    found = inflector.predict_many([("ta", "N"), "ta", ("ta", "N")], jobs=jobs)
    assert next(found) == inflector.predict(("ta", "N"))
    with pytest.raises(InputError, match="expected a word and its tags"):
        next(found)


def test_bad_arguments_are_refused_at_the_call(inflector):
    for call, message in [
        (lambda: Inflector().predict_many([]), "no examples yet"),
        (lambda: inflector.predict_many([], -1), "n must be"),
        (lambda: inflector.predict_many([], jobs=0), "jobs must be"),
        (lambda: inflector.predict_many(7), "inputs must be in a list"),
        (lambda: inflector.predict_many([], job=2), "did you mean 'jobs'"),
        (lambda: Inflector(ignorecase=True), "did you mean 'ignore_case'"),
    ]:
        with pytest.raises(InputError, match=message):
            call()


def test_evaluation_of_unseen_inputs_and_on_workers(inflector):
    whole = inflector.evaluate(FORMS[:170])
    assert inflector.evaluate(FORMS[:170], jobs=2) == whole
    unseen = inflector.evaluate(FORMS[:170], unseen=True)
    assert unseen + inflector.evaluate(FEW[Inflector]) == whole
    with pytest.raises(InputError, match="so unseen=True leaves none"):
        inflector.evaluate(FEW[Inflector], unseen=True)


def test_fitting_again_forgets_the_first_examples():
    model = Analyzer().fit([("cats", ("cat", "PL;N"))])
    assert model.predict("pigs")[0].output == ("pig", "PL;N")
    assert model.fit([("oxen", ("ox", "N;PL"))]).predict("hien")[0].output == ("hi", "N;PL")


def test_predictions_show_as_tables_of_text():
    model = Inflector().fit([(("<b>", "V;<i>"), "<b>&"), (("go", "V;<i>"), "went")])
    found = model.predict(("<a>", "V;<i>"), 2)
    for shown in (found._repr_html_(), found[0]._repr_html_()):
        assert "&lt;b&gt; : &lt;b&gt;&amp; :: &lt;a&gt; : &lt;a&gt;&amp;" in shown
        assert not any(markup in shown for markup in ("<a>", "<b>", "<i>"))
    assert f"{found[1].score:.2f}" in found._repr_html_()
    assert (found, repr(found)) == (list(found), repr(list(found)))
    assert "no answer" in model.predict(("x", "N"), strict=True)._repr_html_()
