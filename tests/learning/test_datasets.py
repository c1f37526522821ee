import gzip

import numpy
import pandas
import pytest

from analogy_fst import InputError, LimitError
from analogy_fst.learning import (
    Analyzer,
    Inflector,
    Learner,
    Pronouncer,
    Segmenter,
    learner_for,
    load_or_fit,
    read_examples,
)
from analogy_fst.structures import Numbers, Sets, Vectors
from tests.learning.examples import FEW

ROWS = [("wolf", "wolves", "N;PL"), ("cat", "cats", "N;PL"), ("walk", "walked", "V;PST")]
PAIRS = [((lemma, tags), form) for lemma, form, tags in ROWS]
INPUTS, FORMS = map(list, zip(*PAIRS, strict=True))
TEXT = "".join("\t".join(row) + "\n" for row in ROWS)
FRAME = pandas.DataFrame(ROWS, columns=["lemma", "form", "tags"], index=[7, 3, 5])


def same_model(first, second, tmp_path):
    first.save(tmp_path / "first")
    second.save(tmp_path / "second")
    return (tmp_path / "first").read_bytes() == (tmp_path / "second").read_bytes()


@pytest.mark.slow
@pytest.mark.parametrize(
    "arguments",
    [
        [FRAME],
        [FRAME[["tags", "lemma", "form"]].assign(count=1)],
        [FRAME.set_axis(["Lexeme", "Word form", "MSD"], axis=1)],
        [FRAME[["lemma", "tags", "form"]].rename(columns={"tags": "feats"})],
        [pandas.DataFrame(ROWS)],
        [pandas.DataFrame(ROWS).assign(count=1)],
        [pandas.DataFrame(PAIRS)],
        [pandas.Series(PAIRS)],
        [numpy.array(ROWS)],
        [INPUTS, FORMS],
        [iter(INPUTS), iter(FORMS)],
        [numpy.array(INPUTS), numpy.array(FORMS)],
        [numpy.array(INPUTS), numpy.array(FORMS)[:, None]],
        [FRAME[["tags", "lemma"]], FRAME["form"]],
        [FRAME, FRAME[["form"]]],
        [pandas.DataFrame(INPUTS), FORMS],
        [pandas.Series(INPUTS), pandas.Series(FORMS)],
    ],
)
def test_examples_in_any_shape_give_the_same_model(arguments, tmp_path):
    assert same_model(Inflector().fit(*arguments), Inflector().fit(PAIRS), tmp_path)


@pytest.mark.slow
@pytest.mark.parametrize("kind", FEW)
def test_each_task_takes_its_file_and_its_table(kind, write, tmp_path):
    examples, expected = FEW[kind], kind().fit(FEW[kind])
    rows = [kind.example_format.row_of(*example) for example in examples]
    path = write("train", "".join("\t".join(row) + "\n" for row in rows))
    frame = pandas.DataFrame(rows, columns=kind.example_format.schema.names).iloc[:, ::-1]
    assert read_examples(path, kind.task) == examples
    answers = [expected.predict(given) for given, _ in examples]
    for data in (path, str(path), frame):
        assert same_model(learner_for(kind.task).fit(data), expected, tmp_path)
        assert expected.evaluate(data) == expected.evaluate(examples)
        assert list(expected.predict_many(data)) == answers


def test_several_output_columns():
    model = Analyzer().fit(FRAME["form"], FRAME[["tags", "lemma"]])
    (found,) = model.predict_many(numpy.array(["leaves"]))
    assert found[0].output == ("leaf", "N;PL")
    assert model.evaluate(FRAME[["form"]], y=FRAME).accuracy == 100


def test_any_structures_from_arrays_and_files(write):
    corners = numpy.array([[0, 0], [0, 1], [1, 0]])
    model = Learner(Vectors(), Numbers()).fit(corners, numpy.array([0, 1, 10]))
    assert [found[0].output for found in model.predict_many(numpy.array([[1, 1]]))] == [11]
    model = Learner(Sets(), Numbers()).fit(write("prices", "{}\t0\n{a}\t1\n{b}\t10\n"))
    assert model.predict({"a", "b"})[0].output == 11
    with pytest.raises(InputError, match="bad:2: "):
        model.evaluate(write("bad", "{a}\t1\n{b}\tten\n"))


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([FRAME[["lemma", "form"]]], "needs the columns lemma, form, tags, and has"),
        ([FRAME[["lemma", "form"]], FORMS], "needs the columns lemma, tags"),
        ([FRAME.assign(form=["a", None, "b"])], "position 1 has no value in the column 'form'"),
        ([FRAME.assign(form=pandas.array(["a", "b", None], "string"))], "position 2"),
        ([FRAME[:0]], "no examples"),
        ([INPUTS, FORMS[:2]], "they are 3 and 2"),
        ([INPUTS, "abc"], "outputs must be in a list"),
        ([None], "examples must be in a list"),
        ([ROWS], "an example is a pair"),
        (["absent.tsv"], "absent.tsv: cannot read it"),
        (["absent.tsv", FORMS], "give no y"),
    ],
)
def test_examples_in_a_wrong_shape(arguments, message):
    with pytest.raises(InputError, match=message):
        Inflector().fit(*arguments)


def test_reading_options(write):
    path = write("old.gz", gzip.compress("fiancé\tN;PL\tfiancés\n".encode("cp850")))
    for columns in ("lemma,tags,form", [1, 3, 2]):
        found = read_examples(path, "inflect", encoding="cp850", columns=columns)
        assert found == [(("fiancé", "N;PL"), "fiancés")]
    with pytest.warns(
        UserWarning, match="old.gz: .* from columns 1, 3 and 2; .*'fiancés'.*; columns chooses"
    ):
        assert read_examples(path, "inflect", encoding="cp850") == found
    with pytest.raises(InputError, match="task must be one of 'inflect', "):
        read_examples(path, "inflection")
    with pytest.raises(InputError, match="did you mean 'encoding'"):
        read_examples(path, "inflect", encodng="cp850")


def test_files_with_spaces(write):
    path = write("dict", ";;; note\nread  R IY1 D\nread(2) R EH1 D # past\n")
    assert read_examples(path, "pronounce") == [("read", "R IY1 D"), ("read", "R EH1 D")]
    assert Pronouncer(ignore_case=True).fit(path).predict("READ")[0].output.startswith("R ")
    assert Segmenter().fit(write("trees", "redo (S (re) (do))\n")).predict("redo")[0].score == 1


def test_a_term_past_the_limit_is_named_with_its_line(write):
    path = write("long", TEXT + "a" * 501 + "\tb\tN\n")
    with pytest.raises(LimitError, match=r"long:4: a term has 501 .*skip_bad=True"):
        Inflector().fit(path)
    with pytest.warns(UserWarning, match="skipped"):
        assert read_examples(path, "inflect", skip_bad=True) == PAIRS


def test_examples_or_a_saved_model(write, tmp_path):
    fitted = load_or_fit(write("train", TEXT), "inflect", ignore_case=True)
    fitted.save(tmp_path / "model")
    assert (
        load_or_fit(tmp_path / "model", "inflect").predict(("LEAF", "N;PL"))[0].output == "leaves"
    )
    with pytest.raises(InputError, match="model: this is a saved model"):
        Inflector().fit(tmp_path / "model")


def test_a_list_of_paths_is_joined(write, tmp_path):
    first, *others = TEXT.splitlines(keepends=True)
    paths = [write("head", first), str(write("tail", "".join(others)))]
    expected = Inflector().fit(PAIRS)
    assert read_examples(paths, "inflect") == PAIRS
    assert same_model(Inflector().fit(paths), expected, tmp_path)
    assert same_model(load_or_fit(paths, "inflect"), expected, tmp_path)
    assert expected.evaluate(paths) == expected.evaluate(PAIRS)
    with pytest.raises(InputError, match="a path or a list"):
        read_examples([], "inflect")
