"""What is kept for the next run is what would be made again."""

import os
import random
import string

import pytest

from analogy_fst import entries, solve
from analogy_fst.base import limits
from analogy_fst.formats import cache
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon import building, options
from tests.common import ROOT

EXAMPLES = ROOT / "examples"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setattr(cache, "MIN_SHELVED_BYTES", 1)
    return tmp_path / "cache" / cache.DISTRIBUTION


def kept(content=b"words", name="name", value=b"value", **reading):
    return bytes(cache.Shelf("list", [content], ReadOptions(**reading)).kept(name, lambda: value))


def as_a_new_run():
    for function in options._searched_file, options._cached_file:
        function.cache_clear()


def test_it_is_kept_for_the_same_bytes_name_and_options():
    assert kept() == kept(value=b"other") == b"value"
    for change in {"content": b"word"}, {"name": "other"}, {"ignore_case": True}:
        assert kept(value=b"other", **change) == b"other"


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data.replace(b"value", b"valve")]
)
def test_a_damaged_file_is_made_again(folder, damage):
    kept()
    (path,) = folder.iterdir()
    path.write_bytes(damage(path.read_bytes()))
    assert kept(value=b"again") == kept(value=b"other") == b"again"


def test_a_folder_that_cannot_be_made_is_done_without(folder):
    folder.parent.write_text("a file")
    assert (kept(), kept(value=b"again")) == (b"value", b"again")


def test_the_longest_unused_go_first_and_other_files_stay(folder, monkeypatch):
    for name in "ab":
        kept(name=name)
    size = max(path.stat().st_size for path in folder.iterdir())
    (folder / "notes.txt").write_text("a user's own" * size)
    for path in folder.iterdir():
        os.utime(path, (0, 0))
    monkeypatch.setattr(limits, "MAX_CACHE_BYTES", 2 * size)
    kept(name="a")
    kept(name="c")
    assert [kept(name=name, value=b"again") for name in "acb"] == [b"value", b"value", b"again"]
    assert (folder / "notes.txt").exists()


def test_a_list_is_not_built_again_and_its_notes_are_told_again(write, run, monkeypatch):
    others = ("".join(random.Random(n).sample(string.ascii_lowercase, 6)) for n in range(50))
    write(
        "words.txt", "\n".join(["café", "city", "cities", "day", "days", *others]).encode("cp1252")
    )
    command = "solve", "city", "cities", "day", "--lexicon", "words.txt"
    first = run(*command)
    as_a_new_run()
    monkeypatch.delattr(building, "prefix_tree")
    again = run(*command)
    assert "words.txt" in first.stderr
    assert (again.exit_code, again.stdout, again.stderr) == (0, first.stdout, first.stderr)


def test_a_dictionary_is_kept_until_either_of_its_files_changes(write, folder):
    def plural():
        as_a_new_run()
        return solve("cat", "cats", "ox", within=dictionary)

    dictionary = write("x.dic", "1\nox/S\n")
    for ending, expected in ("s", ["oxs"]), ("s", ["oxs"]), ("en", []):
        write("x.aff", f"SFX S Y 1\nSFX S 0 {ending} .\n")
        assert [one.term for one in plural()] == expected
    assert list(folder.iterdir())


def test_entries_are_the_same_from_the_cache(folder):
    files = EXAMPLES / "english.dic", EXAMPLES / "news.txt"
    first, made = entries(*files, notify=print), set(folder.iterdir())
    assert entries(*files, notify=print) == first != []
    assert set(folder.iterdir()) == made != set()
