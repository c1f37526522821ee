"""What a task declares is what it does."""

import inspect
import json
import re
from dataclasses import asdict, fields, replace
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import kernel
from analogy_fst.formats.corpora.tags import canonical_bundle
from analogy_fst.learning import Analyzer, Inflector, Learner, Pronouncer, Segmenter
from analogy_fst.learning.ballot import Ballot, vote_features
from analogy_fst.learning.index import TrainingSet
from analogy_fst.learning.inflect import QuickInflector
from analogy_fst.learning.method import CANDIDATES, EXAMPLES, Describer
from analogy_fst.learning.ranking import UNCORRECTED, path_of, shared_network
from tests.learning.examples import FEW, FORMS, NEW, STEMS

KERNELS = kernel.TransducerSettings.__init__.__doc__
KINDS = [Learner, Inflector, Analyzer, Pronouncer, Segmenter]

# Vowel harmony, ablaut, a prefix and a replaced ending, which call on every family.
HARMONIC = [
    ((lemma, "N;PL"), lemma + f"l{vowel}r")
    for vowel in "ae"
    for lemma in (f"{first}{vowel}{last}" for first in "kst" for last in "kmnpst")
]
IRREGULAR = [(("singo", "V;PST"), "gesunga"), (("ringo", "V;PRS"), "rungi")]
CHAINED = [
    ((lemma, tags), lemma + ending)
    for lemma in ("tak", "sem")
    for tags, ending in {"N": "", "N;PL": "u", "N;DAT": "ki", "N;PSS": "m"}.items()
]
RHYMES = [("bat", "B A T"), ("bad", "B A D"), ("mat", "M A T")]
TRIALS = {
    Learner: [(RHYMES, ["mad"])],
    Inflector: [
        (FORMS[:30], [(s, tags) for s in STEMS[:20] for tags in ("N;PL;DAT", "N;DU;DAT")]),
        (HARMONIC, [("mek", "N;PL"), ("pat", "N;PL")]),
        (CHAINED, [("tak", "N;PL;DAT"), ("sem", "N;PL;DAT;PSS"), ("pit", "N;PL;DAT")]),
        (IRREGULAR, [("ringo", "V;PST"), ("pit", "V;PST")]),
    ],
    Analyzer: [(FEW[Analyzer], [form for _, form in FORMS[:40]] + NEW[:3])],
    Pronouncer: [(RHYMES, ["mad"])],
    Segmenter: [
        ([(w, f"({w}:stem)") for w, _ in RHYMES], ["mad", "bam"]),
        ([("a", "(b)")], ["c"]),
    ],
}


def trials(kind):
    learner = kind()
    for examples, inputs in TRIALS[kind]:
        canonical = [(learner.canonical_input(i), learner.canonical_output(o)) for i, o in examples]
        training = TrainingSet(canonical, learner.inputs, learner.outputs)
        index = kind.method.index(training, kind.settings)
        yield from ((index, learner.canonical_input(one)) for one in inputs)


@pytest.mark.parametrize("kind", KINDS)
def test_the_declared_features_are_those_emitted(kind):
    emitted = set()
    for index, one in trials(kind):
        emitted.update(kind.method.candidates(index, one).features.columns)
    emitted = emitted - set(vote_features("known")) | set(UNCORRECTED)
    assert sorted(emitted) == kind.method.feature_names
    assert set(kind.prior) <= emitted


@pytest.mark.parametrize("kind", [*KINDS[1:], QuickInflector])
def test_the_shared_network_is_fitted_to_those_features_and_settings(kind):
    names = shared_network(kind.task, ()).places
    assert sorted([*names, *kind.prior]) == kind.method.feature_names
    provenance = json.loads(path_of(kind.task).read_bytes())["provenance"]
    unseen = {"scarce_examples": None}  # It is for a feature that the network does not have.
    assert provenance["settings"]["learner"] | unseen == asdict(kind.settings) | unseen


def test_a_feature_that_is_not_declared_is_an_error():
    stray = Describer((), lambda index, slot, ballot: {"stray": 1})
    method = replace(Inflector.method, describers=[*Inflector.method.describers, stray])
    with pytest.raises(KeyError, match="no feature 'stray'"):
        type("Changed", (Inflector,), {"method": method})().fit(FEW[Inflector])


def test_a_sibling_lends_the_stem_that_it_has_before_a_like_suffix():
    forms = {"1;ACC": "kixtek", "3;ACC": "kxuk", "1": "kixt", "3": "kxu"}
    known = [(("kex", tags), form) for tags, form in forms.items()]
    known += [(("bar", "1;DAT"), "bartli"), (("bar", "3;DAT"), "baruli")]
    model = QuickInflector().fit(known)
    for tags, form in ("1;DAT", "kixtli"), ("3;DAT", "kxuli"):
        ballot, _ = model.scored(model.canonical_input(("kex", tags)))
        closeness = dict(zip(ballot.votes, ballot.features()["sibling's stem close"], strict=True))
        assert max(closeness, key=closeness.get) == form


@pytest.mark.parametrize("kind", KINDS)
def test_each_part_keeps_to_its_own_names(kind):
    for index, one in trials(kind):
        ballot, voted = Ballot(kind.settings), set()
        for proposer in kind.method.proposers:
            proposer.propose(index, one, ballot)
            new = set(ballot.features()) - voted
            assert new <= {name for family in proposer.families for name in vote_features(family)}
            voted |= new
        for describer in kind.method.describers if ballot.votes else ():
            assert tuple(describer.describe(index, one, ballot)) == describer.features
    names = [n for p in kind.method.proposers for f in p.families for n in vote_features(f)]
    names += [name for describer in kind.method.describers for name in describer.features]
    assert sorted([*names, *UNCORRECTED, EXAMPLES, CANDIDATES]) == kind.method.feature_names


@pytest.mark.parametrize("kind", KINDS)
def test_each_setting_has_a_sentence_and_a_use(kind):
    package = Path(inspect.getfile(Learner)).parents[1]
    paths = [*package.glob("learning/**/*.py"), *package.glob("stats/*.py")]
    code = "".join(path.read_text("utf-8") for path in paths)
    for field in fields(kind.settings):
        assert re.search(rf"#: [A-Z].*\.\n    {field.name}: ", code), field.name
        is_used = re.search(rf"settings\.{field.name}\b", code) or f"{field.name}: " in KERNELS
        assert field.name == "revision" or is_used, field.name


@given(st.lists(st.sampled_from(["N", "PL", "3", "V.PTCP"])), st.sampled_from([";", ",", " ; "]))
def test_a_bundle_is_its_set_of_tags(tags, separator):
    assert canonical_bundle(separator.join(tags)) == ";".join(sorted(set(tags)))
