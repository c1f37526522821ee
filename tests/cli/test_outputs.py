"""No command writes over what it read, or under a name that promises another format."""

import gzip
import pickle
import shutil

import click
import pytest
from click.testing import CliRunner

from analogy_fst import Lexicon
from analogy_fst.cli import analogy
from tests.common import ROOT

EXAMPLES = ROOT / "examples"
ON_A_DICTIONARY = [
    "compile english.dic --expand",
    "derive english.dic walked",
    "rules english.dic",
    "extend english.dic",
    "entries english.dic news.txt",
    "density english.dic",
    "clusters english.dic",
    "grids english.dic",
    "paradigms english.dic",
    "solve dream dreamed walk --within english.dic",
    "solve dream dreamed walk --lexicon english.dic",
    "solve a a @english.dic --languages",
]
OTHERS = [
    "check a ab c cb",
    "draw a ab c",
    "grammars",
    "predict inflect --train inflect.tsv inflect-new.tsv",
    "evaluate inflect --train inflect.tsv --test inflect-new.tsv",
    "audit inflect inflect.tsv",
    "export inflect.tsv",
]


@pytest.fixture(autouse=True)
def samples(tmp_path):
    for path in filter(lambda path: path.is_file(), EXAMPLES.iterdir()):
        shutil.copy(path, tmp_path)


@pytest.mark.parametrize("command", ON_A_DICTIONARY)
def test_the_affix_file_is_an_input_under_any_name(run, tmp_path, command):
    (tmp_path / "link").symlink_to("english.aff")
    assert "also an input" in run(*command.split(), "-o", "link", status=2).stderr
    run(*command.split(), "-o", "english.aff", status=2)
    assert (tmp_path / "english.aff").read_bytes() == (EXAMPLES / "english.aff").read_bytes()


@pytest.mark.parametrize("command", ON_A_DICTIONARY + OTHERS)
def test_an_output_that_cannot_be_written_is_reported_before_any_reading(run, monkeypatch, command):
    monkeypatch.delattr("analogy_fst.formats.text.source.Source._file_blocks")
    for name, cause in ("absent/out", "cannot write absent/out"), (".", "cannot write ."):
        assert cause in run(*command.split(), "-o", name, status=2).stderr


@pytest.mark.parametrize("command", ON_A_DICTIONARY + OTHERS)
def test_an_ending_that_cannot_be_honoured_is_refused(run, tmp_path, command):
    for name in "out.foma", "out.XML", "out.json.gz", "out.xlsx":
        assert "file is written here" in run(*command.split(), "-o", name, status=2).stderr
        assert not (tmp_path / name).exists()


@pytest.mark.parametrize(
    "command",
    [
        "rules words.txt --format tsv -o out.csv",
        "rules words.txt -o out.html",
        "extend words.txt -o out.dic",
        "draw a ab c --format dot -o out.svg",
        "draw a ab c --format png -o out.txt",
        "draw a ab c --symbols out.png",
        "compile words.txt --format fst -o out.txt",
        "grammars finnish -o out.csv",
        "predict inflect --train inflect.tsv inflect-new.tsv --save out.tsv",
    ],
)
def test_no_format_goes_under_the_name_of_another(run, tmp_path, command):
    assert "Error: out." in run(*command.split(), status=2).stderr
    assert list(tmp_path.glob("out.*")) == []


def test_compile_writes_what_the_name_promises(run, write, tmp_path):
    write("counted.txt", "été\t3\n=b\t1.5\n")
    for name in "out.txt", "out.tsv", "out.csv", "out.jsonl", "out.txt.gz", "out.fst.xz", "out.lex":
        run("compile", "counted.txt", "-o", name)
        assert list(Lexicon.load(tmp_path / name)) == ["=b", "été"]
    assert (tmp_path / "out.txt").read_text() == "=b\nété\n"
    assert gzip.decompress((tmp_path / "out.txt.gz").read_bytes()).decode() == "=b\nété\n"
    assert (tmp_path / "out.tsv").read_text() == "=b\t1.5\nété\t3\n"
    assert (tmp_path / "out.fst.xz").read_bytes().startswith(b"\xfd7zXZ")
    assert run("compile", "counted.txt", "-o", "-", "--format", "text").stdout == "=b\nété\n"


@pytest.mark.parametrize(
    "command",
    [
        "solve a ab c",
        "derive words.txt leaves",
        "rules words.txt",
        "extend words.txt --pattern walk",
        "clusters words.txt",
        "paradigms words.txt",
    ],
)
def test_a_huge_number_is_no_crash(run, command):
    name, *arguments = command.split()
    for option in analogy.get_command(None, name).params:
        if isinstance(option.type, click.IntRange) and option.name != "jobs":
            done = CliRunner().invoke(analogy, [name, *arguments, option.opts[0], "9" * 20])
            assert isinstance(done.exception, (SystemExit, type(None))), option.name


def test_rules_pickle():
    rules = Lexicon(EXAMPLES / "words.txt").rules(max_degree=3)[2:40:3]
    assert list(pickle.loads(pickle.dumps(rules))) == list(rules)


def test_a_lexicon_saved_under_the_name_of_another_format_is_warned_of(tmp_path, recwarn):
    for name in "words.fst", "words.fst.gz", "words":
        Lexicon(["map"]).save(tmp_path / name)
    assert not recwarn
    with pytest.warns(UserWarning, match="words.txt: this is a compiled lexicon"):
        Lexicon(["map"]).save(tmp_path / "words.txt")
    assert list(Lexicon.load(tmp_path / "words.txt")) == ["map"]
