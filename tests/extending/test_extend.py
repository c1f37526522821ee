import io
import os
import random
import re
import sys
from collections import Counter
from fnmatch import fnmatchcase

import pytest

from analogy_fst import AnalogyError, InputError, Lexicon, LimitError, degree
from tests.common import ROOT, process

SAMPLE = Lexicon(ROOT / "examples" / "words.txt")


def words_of(proposals):
    return [proposal.word for proposal in proposals]


def invented_language(seed):
    """Nouns and verbs look alike; only a stem's other endings tell them apart."""
    rng, words = random.Random(seed), set()
    for _ in range(1500):
        stem = "".join(rng.choice("ptkmnslr") + rng.choice("aeiou") for _ in range(4))
        words |= {stem + end for end in rng.choice([("", "s", "ba", "bas"), ("", "d", "go", "vi")])}
    return sorted(words)


@pytest.mark.slow
def test_hidden_words_come_first():
    words = invented_language(0)
    hidden = set(random.Random(1).sample(words, len(words) // 10))
    found = Lexicon(set(words) - hidden).extend(len(hidden))
    assert len(hidden.intersection(words_of(found))) > 0.9 * len(hidden)


@pytest.mark.parametrize("bound", [2, 3])
def test_proposals_are_new_ordered_and_witnessed(bound):
    found = SAMPLE.extend(400, max_degree=bound)
    assert len(set(words_of(found))) == 400
    assert [p.score for p in found] == sorted((p.score for p in found), reverse=True)
    for p in found:
        assert [term in SAMPLE for term in p.terms] == [True, True, True, False]
        assert degree(*p.terms, engine="lazy") == p.degree <= bound
    assert SAMPLE.extend(400, max_degree=bound, min_score=found[20].score)[:21] == found[:21]


def test_one_example_is_enough_in_a_small_lexicon():
    assert "leaves" in words_of(Lexicon(["wolf", "wolves", "leaf"]).extend())
    assert Lexicon([]).extend() == Lexicon(["a"]).extend() == SAMPLE.extend(max_degree=1) == []


def test_degree_3_finds_circumfixes_and_infixes():
    german = Lexicon(["machen", "gemacht", "sagen", "gesagt", "lachen", "gelacht", "holen"])
    tagalog = Lexicon(["sulat", "sumulat", "basa", "bumasa", "kain", "kumain", "lakad"])
    for lexicon, word in (german, "geholt"), (tagalog, "lumakad"):
        assert word not in words_of(lexicon.extend(None))
        assert word in words_of(lexicon.extend(None, max_degree=3))


@pytest.mark.slow
def test_filters():
    everything = words_of(SAMPLE.extend(None))
    for pattern in (".*ing", "ing$"):
        expected = [word for word in everything if word.endswith("ing")]
        assert words_of(SAMPLE.extend(None, pattern=pattern)) == expected
    made = SAMPLE.extend(3, from_word="bark")
    assert set(words_of(made)) == {"barks", "barked", "barking"}
    assert {proposal.z for proposal in made} == {"bark"}
    with pytest.raises(InputError, match="regular expression"):
        SAMPLE.extend(pattern="*ing")


def test_candidates_are_ranked_or_left_out():
    candidates = ["xyzzy", "walk", "jumped", "wacalk", "catcats", "cooking"]
    found = SAMPLE.extend(candidates=candidates)
    assert set(words_of(found)) == {w for w in candidates if w not in SAMPLE and SAMPLE.derive(w)}
    assert set(words_of(found[:2])) == {"jumped", "cooking"}
    assert SAMPLE.extend(candidates=candidates, jobs=2) == found


@pytest.mark.slow
def test_rounds_build_on_earlier_ones():
    first = SAMPLE.extend(5)
    assert SAMPLE.extend(5, rounds=2) == first + Lexicon([*SAMPLE, *words_of(first)]).extend(5)


def test_the_exact_set_of_a_large_lexicon_is_refused():
    with pytest.raises(LimitError, match="small lexicons"):
        SAMPLE.extend(exact=True, max_states=1000)


def stems(count, seed, syllables=3):
    rng = random.Random(seed)
    made = (rng.choice("ptkmnslr") + rng.choice("aeiou") for _ in range(syllables * count))
    return sorted(set(map("".join, zip(*[made] * syllables, strict=True))))


@pytest.mark.slow
def test_a_common_word_whose_regular_form_is_missing_is_irregular():
    """By the rules alone, a gap beside a common verb looks just like one beside a rare verb."""
    verbs, counts = stems(3000, 0), {}
    random.Random(1).shuffle(verbs)
    irregular = verbs[:150:3]
    for rank, verb in enumerate(verbs, 1):
        counts[verb] = 1 / rank
        if verb not in irregular:
            counts[verb + "d"] = 0.4 / rank
    listed = {word: count for word, count in counts.items() if count > 1 / 2500}
    found = Lexicon(listed).extend(1000)
    assert sum(word in counts for word in words_of(found)) > 950
    assert not {verb + "d" for verb in irregular} & set(words_of(found))


@pytest.mark.slow
def test_where_paradigms_are_whole_a_gap_is_an_irregularity():
    """Every verb has `d` and `ng`, but for a few. Only some take `r`, and more of them could."""
    verbs = stems(1500, 6)
    random.Random(7).shuffle(verbs)
    irregular, unbased = verbs[:10], verbs[10:20]
    words = {verb + end for verb in verbs for end in ("", "d", "ng")}
    words |= {verb + "r" for verb in verbs[20::3]}
    gaps = {verb + "d" for verb in irregular} | set(unbased)
    found = Lexicon(words - gaps).extend(100)
    assert {proposal.rule for proposal in found[:3]} == {"* → *r"}
    assert not {verb + "d" for verb in irregular} & set(words_of(found))
    assert all(proposal.score < 0.8 for proposal in found if proposal.word in unbased)


def test_a_pattern_reaches_words_that_the_plain_list_has_no_room_for(monkeypatch):
    monkeypatch.setattr("analogy_fst.extending.proposals.candidate_count", lambda size: 50)
    assert not [word for word in words_of(SAMPLE.extend(None)) if re.fullmatch("un.*ness", word)]
    assert "unkindness" in words_of(SAMPLE.extend(None, pattern="un.*ness"))


@pytest.mark.slow
def test_no_rule_need_fill_the_list():
    everything = SAMPLE.extend(None)
    kept = [proposal for proposal in everything if not proposal.word.endswith(("s", "ing"))]
    assert SAMPLE.extend(20, exclude="(s|ing)$") == kept[:20]
    assert SAMPLE.extend(20, exclude=["s$", re.compile(".*ing")]) == kept[:20]
    seen, expected = Counter(), []
    for proposal in everything:
        seen[proposal.rule] += 1
        if seen[proposal.rule] <= 2:
            expected.append(proposal)
    assert SAMPLE.extend(30, per_rule=2) == expected[:30]


def test_the_witness_is_of_the_sources_class():
    nouns, verbs = stems(40, 2), stems(40, 3)
    words = [noun + end for noun in nouns for end in ("", "s", "'s")]
    words += [verb + end for verb in verbs for end in ("", "s", "d", "ng")]
    missing = {nouns[5] + "s": nouns, verbs[5] + "s": verbs}
    found = {p.word: p for p in Lexicon(set(words) - set(missing)).extend(None)}
    for word, same_class in missing.items():
        assert (found[word].z, found[word].rule) == (word[:-1], "* → *s")
        assert found[word].x in same_class


def test_reasons_are_true():
    for proposal in SAMPLE.extend(150, max_degree=3):
        assert proposal.terms[:3] == (lambda r: (r.x, r.y, r.z))(proposal.reasons[0])
        for reason in proposal.reasons:
            assert degree(reason.x, reason.y, reason.z, proposal.word, engine="lazy") <= 3
            assert all(word in SAMPLE for word in (reason.x, reason.y, reason.z))
            assert fnmatchcase(reason.z, reason.context)
            assert 0 <= reason.support < reason.trials


def test_a_word_that_the_list_has_in_another_case_is_marked():
    found = Lexicon(["cat", "cats", "dog", "dogs", "job", "Jobs", "pig"]).extend(None)
    marks = {proposal.word: proposal.other_case for proposal in found}
    assert (marks["jobs"], marks["pigs"]) == ("Jobs", None)


def test_running_text_is_tokenised_folded_and_counted():
    text = (
        "Jumped, he said. “Cooking” is cooking, not Cooks’ work; the cook’s\n"
        "Dancing jumped 5th at http://example.org/walkings and dan\xadcing.\n\nLeaves fall"
    )
    lexicon = Lexicon([*SAMPLE, "walker's", "Call", "Danced"])
    with pytest.warns(UserWarning, match="read as running text of 18 words"):
        found = lexicon.extend(None, candidates=io.StringIO(text))
    counts = {proposal.word: proposal.count for proposal in found}
    expected = {"jumped": 2, "cooking": 2, "cook's": 1, "Dancing": 1, "dancing": 1, "leaves": 1}
    assert expected.items() <= counts.items()
    assert not {"Jumped", "Cooking", "Leaves", "walkings", "th"} & set(counts)


@pytest.mark.parametrize(
    "text", ["It\xa0jumped.\xa0Jumped\xa0again.", "It jumped.\x1b[0m \x1b[1;31mJumped again."]
)
def test_no_break_spaces_and_colour_codes_leave_a_text_as_it_is(text):
    with pytest.warns(UserWarning, match="running text of 4 words"):
        found = SAMPLE.extend(candidates=io.StringIO(text), pattern="(?i)jumped")
    assert [(proposal.word, proposal.count) for proposal in found] == [("jumped", 2)]


def test_counts_are_evidence():
    once, often = (SAMPLE.extend(candidates={"jumped": n, "cooking": 1}) for n in (1, 9))
    score = {p.word: p.score for p in once}, {p.word: p.score for p in often}
    assert score[1]["jumped"] > score[0]["jumped"]
    assert score[1]["cooking"] == score[0]["cooking"]


def test_compounds_rank_above_slips_and_fragments():
    parts, rng = stems(900, 4), random.Random(5)
    compounds = sorted({rng.choice(parts) + rng.choice(parts) for _ in range(1600)})
    known, new = compounds[:1500], compounds[1500:1520]
    slips = [word[:4] + word[5] + word[4] + word[6:] for word in known[:20]]
    found = Lexicon(parts + known).extend(None, candidates=[*new, *slips, "k", "ak"])
    assert len(found) > 10
    real = [word in new for word in words_of(found)]
    assert real == sorted(real, reverse=True)
    assert found[0].score > 0.5


@pytest.mark.slow
def test_decided_words_never_return_and_teach_the_ranking():
    roots = stems(600, 8)
    lexicon = Lexicon([*roots, *(r + "d" for r in roots[::2]), *(r + "ng" for r in roots[::3])])
    before = words_of(lexicon.extend(500))
    pasts, gerunds = ([word for word in before if word.endswith(end)][:20] for end in ("d", "ng"))
    pasts_on_top = []
    for accepted, rejected in (pasts, gerunds), (gerunds, pasts):
        after = words_of(lexicon.extend(500, accept=accepted, reject=rejected))
        assert not {*accepted, *rejected} & set(after)
        pasts_on_top.append(sum(word.endswith("d") for word in after[:100]))
    assert pasts_on_top[0] > pasts_on_top[1] + 30
    with pytest.raises(InputError, match="'cooking' is both accepted and rejected"):
        SAMPLE.extend(accept=["cooking"], reject=["cooking"])


@pytest.mark.slow
def test_the_ranking_is_the_same_in_every_process():
    command = ["extend", ROOT / "examples" / "words.txt", "--top", 200, "--explain"]
    first, second = (
        process(*command, "--jobs", n, env=os.environ | {"PYTHONHASHSEED": str(n)}) for n in (1, 2)
    )
    assert first.stdout == second.stdout != b""


def test_a_missing_openmp_runtime_is_named(tmp_path, monkeypatch):
    (tmp_path / "lightgbm.py").write_text("raise OSError('libgomp.so.1: no such file')")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "lightgbm", raising=False)
    with pytest.raises(AnalogyError, match=r"libgomp\.so\.1.*install libgomp1"):
        SAMPLE.extend()
