"""`solve(..., lexicon=...)`."""

import math
import pickle
import re
import unicodedata
from itertools import islice
from pathlib import Path

import pynini
import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import (
    InputError,
    Lexicon,
    LimitError,
    as_records,
    batches,
    check,
    solutions,
    solve,
    solve_many,
)
from tests.common import ROOT
from tests.guided.english import IRREGULAR, WORDS

LEXICON = Lexicon(WORDS)
AMERICAN = Path("/usr/share/dict/american-english")


@pytest.mark.parametrize("terms", IRREGULAR)
@pytest.mark.parametrize("unknown", range(4))
def test_the_nearest_word_in_each_place(terms, unknown):
    (found,) = solve(
        *(None if at == unknown else term for at, term in enumerate(terms)), lexicon=LEXICON
    )
    assert (found.term, found.terms, found.method) == (terms[unknown], terms, "lexicon")
    assert (found.degree, found.size, found.cost) == (None, None, math.inf)


@pytest.mark.parametrize(("x", "y", "z", "t"), IRREGULAR)
def test_y_and_z_may_be_exchanged(x, y, z, t):
    assert solve(x, z, y, lexicon=LEXICON)[0].terms == (x, z, y, t)


@pytest.mark.skipif(not AMERICAN.exists(), reason="needs Debian's wamerican")
def test_a_whole_dictionary():
    found = solve_many([terms[:3] for terms in IRREGULAR], lexicon=AMERICAN)
    assert [best.terms for (best,) in found] == IRREGULAR
    (new,) = solve("cat", "cats", "blorp", lexicon=AMERICAN)
    assert (new.term, new.method) == ("blorps", "plain")


@pytest.mark.skipif(not AMERICAN.exists(), reason="needs Debian's wamerican")
@pytest.mark.parametrize(
    "terms",
    [
        "carry carried play played",
        "foot feet tooth teeth",
        "sink sank ring rang",
        "drink drank sing sang",
        "teach teacher write writer",
    ],
)
def test_a_dense_list_does_no_harm(terms):
    *known, t = terms.split()
    assert solve(*known, lexicon=AMERICAN)[0].term == t


@pytest.mark.skipif(not AMERICAN.exists(), reason="needs Debian's wamerican")
def test_a_list_spells_words_that_it_lacks():
    equations = [terms for terms in IRREGULAR[:5] if terms[3] != "planned"]  # It has `planed`.
    words = set(Lexicon.load(AMERICAN)) - {terms[3] for terms in equations}
    found = solve_many([terms[:3] for terms in equations], lexicon=words)
    assert [(one.terms, one.method) for (one,) in found] == [(one, "edits") for one in equations]


def test_an_exact_solution_that_is_an_unrelated_word_does_not_win():
    assert check("city", "cities", "day", "ideas")
    for words in LEXICON, ["days", "ideas"], ["city", "cities", "day", "days", "ideas"]:
        assert solve("city", "cities", "day", lexicon=words)[0].term == "days"


def test_a_formal_solution_keeps_its_degree_and_factors():
    (found,), (plain,) = (
        solve("wolf", "wolves", "leaf", lexicon=LEXICON),
        solve("wolf", "wolves", "leaf"),
    )
    assert (found, found.factors, found.method) == (plain, plain.factors, "lexicon")
    assert found.score > 0.5
    assert (plain.score, plain.method, plain.notes) == (None, "plain", ())


def test_where_no_word_is_near_the_plain_solutions_stand():
    found = solve("cat", "cats", "zebra", lexicon=LEXICON, n=3)
    assert found == solve("cat", "cats", "zebra", n=3)
    assert {(one.method, one.notes) for one in found} == {
        ("plain", ("no word of the list is likelier",))
    }
    assert solve("bake", "quop", "zigzag", lexicon=LEXICON) == []
    assert solve("cat", "cats", "dog", lexicon=[])[0].term == "dogs"
    assert solve("a", "ab", "a" * 150, lexicon=LEXICON) == solve("a", "ab", "a" * 150)


def test_the_notes_name_the_edits_and_count_the_rule_truly():
    (found,) = solve("city", "cities", "day", lexicon=LEXICON)
    *edits, rule = found.notes
    assert edits == [
        "edit: day has nothing where city has 'y'",
        "edit: days has 's' where cities has 'ies'",
    ]
    hits, trials = map(
        int,
        re.fullmatch(
            r"the list has days; \*ay → \*ays holds for (\d+) of (\d+) other words", rule
        ).groups(),
    )
    others = [word for word in WORDS if word.endswith("ay") and word != "day"]
    assert (hits, trials) == (sum(word + "s" in WORDS for word in others), len(others))


short = st.text("abe", max_size=5)


@given(st.lists(short, min_size=3, max_size=3), st.integers(0, 3), st.sets(short, max_size=15))
def test_every_answer_is_marked_truly(known, unknown, words):
    terms = [*known[:unknown], None, *known[unknown:]]
    found = solve(*terms, lexicon=words, n=5, engine="lazy")
    assert len({one.term for one in found}) == len(found)
    assert sum(one.score for one in found) <= 1.001
    if not found or found[0].method == "plain":
        assert found == solve(*terms, n=5, engine="lazy")
    for one in found:
        formal = check(*one.terms, engine="lazy")
        assert (one.degree, one.size) == ((formal.degree, formal.size) if formal else (None, None))
        assert one.terms == (*known[:unknown], one.term, *known[unknown:])
        assert tuple("".join(factor[at] for factor in one.factors) for at in range(4)) == one.terms
        assert (one.method == "lexicon") <= (one.term in words)
        assert one.method != "edits" or one.term not in words
        assert bool(formal) != any(note.startswith("edit") for note in one.notes)


def test_several_answers_come_by_score():
    found = solve("bake", "baking", "walk", lexicon=LEXICON, n=None)
    assert found == list(solutions("bake", "baking", "walk", lexicon=LEXICON))
    assert [one.score for one in found] == sorted((one.score for one in found), reverse=True)
    assert {"walking", "walked"} <= {one.term for one in found} <= set(WORDS)
    with pytest.raises(LimitError):
        solve("bake", "baking", "walk", lexicon=LEXICON, n=None, max_solutions=1)
    assert solve("bake", "baking", "walk", lexicon=LEXICON, max_degree=1) == []


def test_workers_and_pickles_keep_the_answers_and_not_the_list():
    equations = [terms[:3] for terms in IRREGULAR] * 12
    here, there = (list(solve_many(equations, lexicon=LEXICON, jobs=jobs)) for jobs in (1, 2))
    assert as_records(here) == as_records(there)
    assert [one.notes for (one,) in here] == [one.notes for (one,) in there]
    assert list(as_records(here)[0])[-2:] == ["score", "method"]
    assert len(pickle.dumps(here[0])) < 1000
    assert "no formal solution" in here[0][0]._repr_html_()


def test_any_kind_of_list_serves(write):
    path = write("words.txt", "\n".join(WORDS))
    LEXICON.save(path.with_suffix(".fst"))
    with path.open() as file:
        kinds = [path, str(path), path.with_suffix(".fst"), file, iter(WORDS), LEXICON.to_fst()]
        assert {solve("city", "cities", "day", lexicon=kind)[0].term for kind in kinds} == {"days"}
    write("words.txt", "zebra\n")
    assert solve("city", "cities", "day", lexicon=path)[0].term == "daies"
    assert (
        solve("walk", "walked", "bake", lexicon=ROOT / "examples" / "english.dic")[0].term
        == "baked"
    )


def test_the_list_and_the_terms_are_normalised_alike():
    assert (
        solve("City", "CITIES", "day", lexicon=map(str.upper, WORDS), ignore_case=True)[0].term
        == "days"
    )
    assert (
        solve("City", "CITIES", "Day", lexicon=Lexicon(WORDS, ignore_case=True))[0].term == "days"
    )
    decomposed = Lexicon(["café", "cafés"], normalize="nfd")
    (found,) = solve("cat", "cats", "café", lexicon=decomposed)
    assert (found.term, found.method) == (unicodedata.normalize("NFD", "cafés"), "lexicon")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"grammar": "turkish"}, "lexicon cannot be used with grammar"),
        ({"within": WORDS}, "lexicon cannot be used with within"),
        ({"tokens": "words"}, "cannot be used with tokens"),
        ({"method": "lepage"}, "cannot be used with method"),
        ({"lexicon": 3}, "lexicon must be a path"),
        ({"lexicon": "absent.txt"}, "absent.txt"),
        ({"lexicon": pynini.accep("a").closure()}, "finite"),
        ({"z": [1, 2]}, "terms are strings"),
        ({"z": LEXICON}, "terms are strings"),
    ],
)
def test_what_cannot_be_used_is_named(options, cause):
    with pytest.raises(InputError, match=cause):
        solve(**{"x": "cat", "y": "cats", "z": "dog", "lexicon": LEXICON} | options)


@pytest.mark.parametrize("guide", ["lexicon", "examples"])
def test_a_batch_keeps_the_guide_s_file_and_counts_plain_solutions(tmp_path, guide):
    path, rows = tmp_path / "guide.tsv", tmp_path / "rows.tsv"
    content = {"lexicon": "cat\ncats\n", "examples": "cat\tcats\tN;PL\n"}[guide]
    path.write_text(content)
    rows.write_text("x" * 101 + "\t" + "x" * 102 + "\tz\n")
    task = batches.solving(**{guide: path})
    with pytest.raises(InputError, match="also an input"):
        batches.run_batch(task, rows, path)
    assert path.read_text() == content
    with pytest.warns(UserWarning, match="for 1 equation .* the plain solution is given"):
        batches.run_batch(task, rows, tmp_path / "out.tsv")


COUNTS = {"cat": 500, "cats": 200, "wolf": 200, "wolves": 100, "wolfs": 1, "dog": 800, "dogs": 300}
COUNTS |= {"have": 9000, "has": 4000, "haves": 2, "walk": 700, "walks": 150, "house": 900}
COUNTS |= {"mouse": 300, "mice": 150, "mouses": 1, "houses": 200}


@pytest.mark.parametrize(
    "terms", ["cat cats wolf wolves", "walk walks have has", "cat cats mouse mice"]
)
def test_a_rare_homograph_loses_to_a_common_form_in_a_short_list(terms):
    *given, right = terms.split()
    assert solve(*given, lexicon=COUNTS)[0].term == right


@pytest.mark.parametrize("is_counted", [False, True])
def test_a_corpus_that_lacks_a_rare_form_does_not_spoil_it(is_counted):
    wordfreq = pytest.importorskip("wordfreq")
    counts = dict(islice(wordfreq.get_frequency_dict("fr").items(), 50_000))
    lexicon = Lexicon(counts if is_counted else list(counts))
    for terms in (
        "ressembler ressemblaient attacher attachaient",
        "manquer manquas augmenter augmentas",
        "remarier remarient refermer referment",
        "creuser creuserons confronter confronterons",
    ):
        *given, right = terms.split()
        assert solve(*given, lexicon=lexicon)[0].term == right


def test_a_corpus_s_counts_bring_irregular_forms():
    wordfreq = pytest.importorskip("wordfreq")
    counted = Lexicon(dict(islice(wordfreq.get_frequency_dict("en").items(), 40_000)))
    for terms in "cat cats man men", "walk walked take took", "cat cats dog dogs":
        *given, right = terms.split()
        assert solve(*given, lexicon=counted)[0].term == right
