"""Whole tables: classes, implications, known forms, models and attested words."""

import json
import pickle
from pathlib import Path
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError, is_proportion, paradigms
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.learning import Inflector
from analogy_fst.learning.attested import Attested
from analogy_fst.lexicon.lemmas import lemma_list
from analogy_fst.morphology.lexemes import Lexeme, classified
from tests.common import ROOT
from tests.learning.examples import CELLS, FORMS, NEW, inflected

GERMAN = ROOT / "examples" / "german.tsv"
PLURALS = ["N;NOM;PL", "N;ACC;PL", "N;GEN;PL"]
WORDS = st.text("abc", max_size=6)


@pytest.fixture(scope="module")
def german():
    return Inflector().fit(GERMAN)


@pytest.fixture(scope="module")
def saved(german, tmp_path_factory):
    path = tmp_path_factory.mktemp("german") / "de.model"
    german.save(path)
    return path


def rows_of(output):
    return [line.split("\t") for line in output.splitlines()]


@given(WORDS, st.lists(WORDS, min_size=1, max_size=4))
def test_a_class_spells_its_own_member(lemma, forms):
    table = {str(cell): form for cell, form in enumerate(forms)}
    kind, stem = classified(Lexeme.of_table(lemma, table))
    assert (kind.lemma.spell(stem), kind.table(stem)) == (lemma, table)
    assert stem in kind.stems(lemma, like=stem)


@given(WORDS, st.lists(WORDS, min_size=1, max_size=3), WORDS)
def test_a_lemma_in_a_class_makes_proportions_with_its_model(model, forms, lemma):
    table = {str(cell): form for cell, form in enumerate(forms)}
    kind, like = classified(Lexeme.of_table(model, table))
    for stem in kind.stems(lemma, like):
        assert kind.lemma.spell(stem) == lemma
        for cell, form in kind.table(stem).items():
            assert is_proportion(model, table[cell], lemma, form, engine="lazy")


@pytest.mark.parametrize("lemma", ["Blog", "Traum", "Besen", "Pfad", "Kamel", "Topf", "Rechnung"])
def test_no_table_breaks_a_syncretism(german, lemma):
    tables = german.tables(lemma, n=4)
    assert all(len({table.forms[tags] for tags in PLURALS}) == 1 for table in tables)
    assert len({tuple(table.forms.values()) for table in tables}) == len(tables)
    scores = [table.score for table in tables]
    assert scores == sorted(scores, reverse=True)
    assert 0 < sum(scores) <= 1


def test_a_table_names_its_model(german):
    (table,) = german.tables("Traum", "N")
    assert (table.model, table.differences, table.forms["N;DAT;PL"]) == ("Raum", (), "Träumen")
    assert table.cells["N;DAT;PL"].analogies[0].terms == ("Raum", "Räumen", "Traum", "Träumen")
    assert {
        tags: found[0].output for tags, found in german.paradigm("Traum").items()
    } == table.forms


def test_a_part_of_speech_has_its_subtypes_and_case_helps_to_guess_it(german):
    assert german.tables("malen", "V")[0].forms["V.PTCP;PST"] == "gemalt"
    assert german.cells("Besen") == german.cells("Hund") != german.cells("malen")


def test_known_forms_stay_and_constrain_the_rest_for_this_call_alone(german):
    before = german.tables("Blog")[0]
    for plural, dative in ("Blogs", "Blogs"), ("Blöger", "Blögern"):
        forms = german.tables("Blog", known={"PL;NOM;N": plural})[0].forms
        assert [forms[tags] for tags in [*PLURALS, "N;DAT;PL"]] == [plural] * 3 + [dative]
    odd = german.tables("Blog", known={"N;NOM;PL": "Blogs", "N;ACC;PL": "Bloge"})[0].forms
    assert (odd["N;NOM;PL"], odd["N;ACC;PL"]) == ("Blogs", "Bloge")
    assert (
        german.tables("Blog")[0] == before == pickle.loads(pickle.dumps(german)).tables("Blog")[0]
    )


def test_the_user_chooses_the_model(german):
    assert german.tables("Blog", like="Auto")[0].forms["N;DAT;PL"] == "Blogs"
    assert german.tables("Tuch", like="Buch")[0].forms["N;DAT;PL"] == "Tüchern"
    misfit = german.tables("Geist", like="Buch")[0].cells["N;NOM;PL"]
    assert (misfit.output, misfit.backed_off) == ("Geister", True)


def test_attested_forms_vote(german):
    for listed in ["Pfade", "Pfaden", "Pfades"], ["Pfäder", "Pfädern", "Pfades"]:
        assert german.tables("Pfad", lexicon=listed)[0].forms["N;NOM;PL"] == listed[0]


REGULAR_VERBS = [
    ((verb, tags), verb + ending)
    for verb in ("walk", "jump", "play", "call", "open")
    for tags, ending in (("V;NFIN", ""), ("V;PST", "ed"), ("V;PRS;3;SG", "s"))
]


def test_a_language_s_form_replaces_a_near_miss():
    model = Inflector().fit(REGULAR_VERBS)
    assert model.tables("carry")[0].forms["V;PST"] == "carryed"
    (table,) = model.tables("carry", lang="en")
    assert table.forms == {"V;NFIN": "carry", "V;PST": "carried", "V;PRS;3;SG": "carries"}
    past = table.cells["V;PST"]
    assert past.backed_off and 0.3 < past.score < 0.8 and "not carryed" in past.analogies[0].note
    given = model.tables("carry", known={"V;PST": "carryed"}, lang="en")[0].forms
    assert (given["V;PST"], given["V;PRS;3;SG"]) == ("carryed", "carries")


@pytest.mark.parametrize(
    ("table", "listed", "corrections"),
    [
        (["pedió", "pedido"], ["pidió", "pedido", "pedí"], {"pedió": "pidió"}),
        (["pedió", "pidió"], ["pidió"], {}),  # Another cell has it.
        (["pedió"], ["pidió", "podió"], {}),  # Two are as near.
        (["pedió", "podió"], ["pidió"], {}),
        (["pedió"], ["pxxxxó"], {}),
        (["rosārum"], ["rosarum", "rosorum"], {}),
    ],
)
def test_a_correction_is_the_one_form_that_is_near(table, listed, corrections):
    language = lemma_list([("lemma", form) for form in listed], {}, ReadOptions())
    assert Attested((language.store,), language).corrections("lemma", table) == corrections


@pytest.mark.parametrize("jobs", [1, 2])
def test_a_language_corrects_an_exported_lexicon(run, write, jobs):
    model = Inflector().fit(REGULAR_VERBS)
    model.save("en.model")
    command = "export", "en.model", "--lemmas", write("new.txt", "stop\tV\n"), "-o", "all.tsv"
    run(*command, "--lang", "en", "--jobs", jobs)
    assert ["stop", "stopped", "V;PST"] in rows_of(Path("all.tsv").read_text())
    machine = model.to_fst(lemmas=["stop"], lang="en").project("output")
    assert "stopped" in set(machine.paths(output_token_type="utf8").ostrings())
    assert "cannot help" in run(*command, "--lang", "en", "--attested", status=2).stderr


def test_scattered_cells_give_whole_tables():
    model = Inflector().fit(FORMS)
    for stem in NEW[:12]:
        right = {"N;{};{}".format(*cell): inflected(stem, *cell) for cell in CELLS}
        assert model.tables(stem)[0].forms == right


def test_a_few_pairs_of_regular_forms_do_not_overrule_an_alternation():
    """No lemma in -érer shows both cells, so the pairs between those know nothing of its è."""
    rows = []
    for stem in "parl", "chant", "dans":
        rows += [((stem + "er", "V;SG"), stem + "e"), ((stem + "er", "V;PL"), stem + "ons")]
    for start in "conf", "alt", "mac", "diff", "esp", "tol", "mod", "lib":
        rows.append(((start + "érer", "V;SG"), start + "ère"))
    for start in "acc", "pr", "ins", "sid", "av", "prosp", "dig", "sugg", "rep":
        rows.append(((start + "érer", "V;PL"), start + "érons"))
    assert Inflector().fit(rows).tables("opérer")[0].forms == {"V;PL": "opérons", "V;SG": "opère"}


def test_an_identity_holds_where_no_lemma_has_a_whole_table():
    random, rows = Random(0), []
    for stem in (stem for (stem, _), _ in FORMS[::2]):
        plural = stem + random.choice(["r", "s", "m"])
        cells = {"N;SG": stem, "N;NOM;PL": plural, "N;ACC;PL": plural, "N;DAT;PL": plural + "u"}
        rows += [((stem, tags), cells[tags]) for tags in random.sample(sorted(cells), 2)]
    model = Inflector().fit(rows)
    for forms in (model.tables(stem)[0].forms for stem in NEW[:25]):
        assert forms["N;NOM;PL"] == forms["N;ACC;PL"] == forms["N;DAT;PL"].removesuffix("u")


@pytest.mark.parametrize(
    "options", [{"n": 0}, {"known": ["Blogs"]}, {"like": 3}, {"tags": 3}, {"lexicon": 3}]
)
def test_bad_arguments_are_refused(german, options):
    with pytest.raises(InputError):
        german.tables("Blog", **options)


@pytest.mark.parametrize(
    "given",
    [
        "Blog\tBlogs\tN;NOM;PL\n",
        "Blog\tN;NOM;PL\tBlogs\n",
        "Blog\tN\nBlog\tBlogs\tN;NOM;PL\n",
        "Blog\tAuto\n",
        "Blog\tN\tAuto\n",
        "lemma\tlike\nBlog\tAuto\n",
        '# new nouns\nBlog;Blogs;"N;NOM;PL"\n',
        "lemma,tags,model\nBlog,N,Auto\n",
    ],
)
def test_the_command_takes_known_forms_and_models(run, saved, given):
    rows = rows_of(
        run("predict", "inflect", "--train", saved, "-", "--paradigm", stdin=given).stdout
    )
    assert len(rows) == 8
    assert {form for _, form, tags in rows if tags.endswith("PL")} == {"Blogs"}


def test_rows_with_gaps_come_back_filled_in_their_order(run, saved):
    given = "Blog\t\tN;DAT;PL\nBlog\tBlogs\tN;NOM;PL\nmalen\t\tV;PRS;1;SG\n"
    done = run("predict", "inflect", "--train", saved, "-", "--paradigm", stdin=given)
    assert done.stdout == given.replace("\t\tN", "\tBlogs\tN").replace("\t\t", "\tmale\t")


def test_the_command_says_what_it_guessed_and_which_model_it_took(run, saved, write):
    command = "predict", "inflect", "--train", saved, write("new", "Traum\n"), "--paradigm"
    done = run(*command, "--scores")
    assert "the part of speech is a guess, N" in done.stderr
    assert {row[-1] for row in rows_of(done.stdout)} == {"Raum"}
    abstaining = run(*command, "--scores", "--min-score", 1).stdout
    answered = {row[2]: row[1] for row in rows_of(abstaining) if row[1]}
    assert answered == dict.fromkeys(["N;NOM;SG", "N;ACC;SG", "N;DAT;SG"], "Traum")
    assert [row[-1] for row in rows_of(abstaining)] == ["Raum"] * 8
    assert {len(row) for row in rows_of(abstaining)} == {6}
    assert run(*command, "--format", "table").stdout.startswith("Traum  N  (like Raum, 0.")
    records = list(map(json.loads, run(*command, "-n", 2, "--format", "jsonl").stdout.splitlines()))
    assert [one["table"] for one in records] == [1] * 8 + [2] * 8
    assert "Traums\tN;NOM;PL" in run(*command, "--like", "Auto").stdout
    assert "'Sofa' is no example" in run(*command, "--like", "Sofa").stderr
    write("new", "N;NOM;PL\tBlogs\tBlog\n")
    assert "new:1: 'N;NOM;PL' are tags" in run(*command, status=2).stderr
    assert "--paradigm" in run(*command[:-1], "--like", "Auto", status=2).stderr


@pytest.mark.parametrize("header", ["lemma\t", ""])
def test_filling_a_wide_table_is_the_same_operation(run, write, header):
    stems = ["walk", "jump", "kick", "pull", "push", "lift", "look", "want", "help", "call"]
    rows = [[one, one, f"{one}ed", f"{one}ing"] for one in stems]
    rows += [["bake", "bake", "baked", "baking"], ["like", "like", "liked", "liking"]]
    rows += [["save", "save", "", "saving"], ["talk", "talk", "talked", ""]]
    lines = ["\t".join(row[not header :]) for row in rows]
    table = write("verbs.tsv", "\n".join([f"{header}present\tpast\tparticiple", *lines, ""]))
    found = rows_of(run("paradigms", table, "--fill").stdout)
    assert {word for _, word, score in found if score} == {"saved", "talking"}


def test_filling_a_tagged_file_keeps_its_syncretisms():
    rows = [row for row in rows_of(GERMAN.read_text()) if row[0] != "Buch" or row[2] == "N;DAT;PL"]
    (table,) = paradigms(list(map(tuple, rows))).tables(focus="Buch", fill=True)
    proposed = dict(zip(table.tags, table.proposed[0], strict=True))
    assert [proposed[tags] for tags in PLURALS] == ["Bücher"] * 3


GIVEN = "Wort\tWorte\tN;NOM;PL\nWort\tWörter\tN;NOM;PL\nWort\tWörtchen\tN;DIM\n"
GIVEN += "schnell\tschneller\tADJ;CMPR\n"


def test_every_given_form_is_kept_and_a_new_part_of_speech_gets_no_others(run, saved, write):
    given = rows_of(GIVEN)
    filled = run("predict", "inflect", "--train", saved, "-", "--paradigm", stdin=GIVEN).stdout
    run("export", saved, "--lemmas", write("given.tsv", GIVEN), "-o", "all.tsv")
    for rows in rows_of(filled), rows_of(Path("all.tsv").read_text()):
        assert all(row in rows for row in given)
        assert [row for row in rows if row[0] == "schnell"] == given[-1:]
        assert any(row[0] == "Wort" and row[2] == "N;DAT;PL" for row in rows)


def test_a_table_like_a_chosen_model_shows_no_score(run, saved):
    command = "predict", "inflect", "--train", saved, "-", "--paradigm", "--format=table"
    assert "(like Buch)" in run(*command, "--like", "Buch", stdin="Tuch\n").stdout


def test_a_tagged_file_s_gaps_are_filled_cell_by_cell(run, write):
    rows = [
        f"{one}\t{one}{end}\tN;{tag}"
        for one in ("cat", "dog", "pig")
        for end, tag in (("", "SG"), ("s", "PL"))
    ]
    source = write("gaps.tsv", "\n".join([*rows, "rat\trat\tN;SG", "rat\t\tN;PL", ""]))
    done = run("paradigms", source, "--fill", "--by-cell")
    cells = {
        (lemma, tags): (word, bool(score)) for _, word, score, lemma, tags in rows_of(done.stdout)
    }
    assert (len(cells), cells["rat", "N;PL"], cells["cat", "N;PL"]) == (
        8,
        ("rats", True),
        ("cats", False),
    )
    assert "gaps, from line 8: 1" in done.stderr
