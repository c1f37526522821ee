import base64
import gzip
import json
import mmap
import pickle
import warnings
import zlib
from dataclasses import replace

import pytest

from analogy_fst import InputError, kernel
from analogy_fst.formats import container
from analogy_fst.learning import Analyzer, Inflector, Learner, Pronouncer, model_file
from analogy_fst.learning.method import Describer, describes, proposes
from analogy_fst.learning.ranking import NONE
from tests.common import DATA
from tests.learning.examples import FEW, NEW

pytestmark = pytest.mark.filterwarnings("error:.*refitted")

EXAMPLES = FEW[Inflector]
GIVEN = NEW[0], "N;PL;DAT"


def content_of(path):
    payload, _ = container.unseal(path.read_bytes(), "", "model", model_file.VERSION)
    return json.loads(zlib.decompressobj().decompress(payload))


def rewrite(path, content, task="inflect"):
    """In format 1."""
    payload = zlib.compress(json.dumps(content).encode())
    path.write_bytes(container.seal(payload, "model", 1, task=task))


@pytest.fixture
def saved(tmp_path):
    Inflector().fit(EXAMPLES).save(tmp_path / "model")
    return tmp_path / "model"


@describes("consonants")
def consonants(index, slot, ballot):
    return {"consonants": [sum(map(form.count, "kn")) for form in ballot.candidates]}


@proposes("nothing")
def nothing(index, slot, ballot):
    pass


def renamed(describer):
    def describe(*arguments):
        return {name.upper(): values for name, values in describer.describe(*arguments).items()}

    return Describer(tuple(map(str.upper, describer.features)), describe)


METHOD = Inflector.method
*OTHERS, LAST = METHOD.describers
CHANGES = {
    "added": {"method": replace(METHOD, describers=[*OTHERS, LAST, consonants])},
    "removed": {"method": replace(METHOD, describers=OTHERS)},
    "renamed": {"method": replace(METHOD, describers=[*OTHERS, renamed(LAST)])},
    "family": {"method": replace(METHOD, proposers=[*METHOD.proposers, nothing])},
    "setting": {"settings": replace(Inflector.settings, l2_strength=0.5)},
    "meaning": {"settings": replace(Inflector.settings, revision=0)},
}


@pytest.mark.slow
@pytest.mark.parametrize("change", CHANGES)
def test_a_model_of_another_design_is_refitted_once(saved, change):
    changed = type("Changed", (Inflector,), CHANGES[change])
    with pytest.warns(UserWarning, match=r"model: the model was fitted with other .* refitted"):
        model = changed.load(saved)
    assert model.predict(GIVEN, None) == changed().fit(EXAMPLES).predict(GIVEN, None)
    model.save(saved)
    assert changed.load(saved).predict(GIVEN, None) == model.predict(GIVEN, None)


@pytest.mark.parametrize(("dropped", "added"), [(NONE, "ngram"), (NONE, ""), ("", "old")])
def test_weights_under_other_names_are_not_used(saved, dropped, added):
    content, expected = content_of(saved), Inflector.load(saved).predict(GIVEN, None)
    content["weights"].pop(dropped, None)
    if added:
        content["weights"][added] = 1.0
    rewrite(saved, content)
    with pytest.warns(UserWarning, match=f"other features .*'{dropped or added}'"):
        assert Inflector.load(saved).predict(GIVEN, None) == expected


@pytest.mark.slow
@pytest.mark.parametrize("kind", [*FEW, Learner])
def test_a_file_that_records_no_design_is_refitted(kind, tmp_path):
    path = tmp_path / "model"
    kind().fit(FEW.get(kind, [("a", "b")])).save(path)
    content = content_of(path)
    rewrite(path, {key: value for key, value in content.items() if key != "design"}, kind.task)
    with pytest.warns(UserWarning, match="refitted from its examples"):
        kind.load(path).save(path)
    assert content_of(path) == content


@pytest.mark.parametrize("name", ["model-v1.bin", "model-v2.bin"])
def test_a_file_of_each_format_opens_whole(name, tmp_path):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*refitted from its examples")
        model = Inflector.load(DATA / name)
    model.save(tmp_path / "again")
    again, released = content_of(tmp_path / "again"), content_of(DATA / name)
    assert (again["examples"], again["settings"]) == (released["examples"], released["settings"])
    assert model.evaluate(released["examples"]).accuracy == 100


@pytest.mark.parametrize(("kind", "given"), [(Inflector, GIVEN), (Pronouncer, NEW[0])])
def test_a_saved_or_pickled_model_answers_alike_and_is_not_trained_again(
    kind, given, tmp_path, monkeypatch
):
    model = kind().fit(FEW[kind])
    model.save(tmp_path / "model")
    monkeypatch.delattr(kernel, "teach")
    for copy in kind.load(tmp_path / "model"), pickle.loads(pickle.dumps(model)):
        assert copy.predict(given, None) == model.predict(given, None)


@pytest.mark.slow
def test_the_model_is_the_same_with_any_jobs(tmp_path):
    for jobs in 1, 2:
        Pronouncer().fit(FEW[Pronouncer], jobs=jobs).save(tmp_path / f"{jobs}.model")
    assert (tmp_path / "1.model").read_bytes() == (tmp_path / "2.model").read_bytes()


def test_a_pronouncer_is_neither_aligned_nor_counted_again(tmp_path, monkeypatch):
    model = Pronouncer().fit(FEW[Pronouncer])
    model.save(tmp_path / "model")
    (tmp_path / "model.gz").write_bytes(gzip.compress((tmp_path / "model").read_bytes()))
    for name in "align", "NGramCounts":
        monkeypatch.delattr(kernel, name)
    loaded = Pronouncer.load(tmp_path / "model")
    assert isinstance(loaded._learned["forward, order 7"].obj, mmap.mmap)
    loaded.save(tmp_path / "model")  # Over the file that it has mapped.
    for copy in loaded, pickle.loads(pickle.dumps(loaded)), Pronouncer.load(tmp_path / "model.gz"):
        assert copy.predict(NEW[0], None) == model.predict(NEW[0], None)


@pytest.mark.parametrize(("kind", "given"), [(Inflector, GIVEN), (Pronouncer, NEW[0])])
def test_format_1_answers_alike_from_its_transducer_alone(kind, given, tmp_path, monkeypatch):
    model, path = kind().fit(FEW[kind]), tmp_path / "model"
    model.save(path)
    weights = base64.b64encode(model._learned[model_file.TRANSDUCER]).decode()
    rewrite(path, content_of(path) | {"learned": weights}, kind.task)
    monkeypatch.delattr(kernel, "teach")
    assert kind.load(path).predict(given, None) == model.predict(given, None)


@pytest.mark.slow
@pytest.mark.parametrize("damage", ["a byte", "cut", "size", "place", "byte order"])
def test_damaged_arrays(damage, tmp_path):
    model, path = Pronouncer().fit(FEW[Pronouncer]), tmp_path / "model"
    model.save(path)
    payload, about = container.unseal(data := path.read_bytes(), "", "model", model_file.VERSION)
    start, size = about["arrays"]["forward, order 7"]
    if damage == "a byte":
        data = data[: start + 40] + bytes([data[start + 40] ^ 1]) + data[start + 41 :]
    elif damage == "cut":
        data = data[: start + size]
    else:
        about["arrays"]["forward, order 7"] = [
            start + (damage == "place"),
            size - (damage == "size"),
        ]
        about["byte order"] = "other" if damage == "byte order" else about["byte order"]
        data = container.seal(payload, **about)
    path.write_bytes(data)
    if damage == "byte order":  # The arrays are worked out again.
        assert Pronouncer.load(path).predict(NEW[0])[0].output == model.predict(NEW[0])[0].output
        return
    with pytest.raises(InputError, match=r"model: (the model is damaged|cut short)"):
        Pronouncer.load(path).predict(NEW[0])


def test_tags_are_saved_as_they_were_written(tmp_path):
    Analyzer().fit([("cats", ("cat", "PL,N"))]).save(tmp_path / "model")
    assert Analyzer.load(tmp_path / "model").predict("pigs")[0].output == ("pig", "PL,N")


@pytest.mark.parametrize(
    "damage",
    [
        {"design": None},
        {"design": {"features": [], "settings": {"folds": []}}},
        {"examples": [["a", "b"]]},
        {"examples": 1},
        {"weights": {"letters": "heavy"}},
        {"settings": {}},
        {"learned": "not Base64"},
    ],
)
def test_damaged_content(saved, damage):
    rewrite(saved, content_of(saved) | damage)
    with pytest.raises(InputError, match="model: the model is damaged"):
        Inflector.load(saved)


def test_a_model_that_may_have_merged_nested_tags_opens_with_a_note(tmp_path):
    example = [["tul", "V;NOM(1,SG);ACC(2,PL)"], "tulan"]
    options = {"normalize": "nfc", "ignore_case": False}
    saved = model_file.SavedModel(
        examples=[example], weights=Inflector.prior, text_options=options, design=None
    )
    model_file.write(tmp_path / "model", "inflect", saved)
    with pytest.warns(UserWarning, match="merged nested tags|refitted") as notes:
        model = Inflector.load(tmp_path / "model")
    assert "may have merged nested tags" in str(notes[0].message)
    assert model.predict(("mer", "V;ACC(2,PL);NOM(1,SG)"))[0].output == "meran"
