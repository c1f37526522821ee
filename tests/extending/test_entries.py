"""`entries` and `add_entries`, in Python and on the command line."""

import csv
import json
import shutil
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analogy_fst import InputError, Lexicon, add_entries, as_records, entries
from analogy_fst.cli.folder import extend_folder
from analogy_fst.extending.entries.interface import open_dictionary
from analogy_fst.formats.text.options import ReadOptions
from tests.common import ROOT
from tests.formats.test_hunspell_program import SHORT_WORDS, expansion, generated, written

ENGLISH, NEWS = ROOT / "examples" / "english.dic", ROOT / "examples" / "news.txt"


def by_entry(words, dictionary=ENGLISH, **options):
    return {one.entry: one for one in entries(dictionary, words, **options)}


def test_one_entry_brings_a_family_whose_stem_is_unseen():
    [found] = entries(ENGLISH, ["walked", "beamed", "beaming"])
    assert (found.entry, found.model) == ("beam/SDG", "dream/SDG")
    assert (set(found.forms), set(found.unseen)) == ({"beamed", "beaming"}, {"beam", "beams"})
    assert found.score > 0.8
    assert as_records([found])[0]["entry"] == "beam/SDG"


def test_the_model_undergoes_the_same_rules():
    found = by_entry(["ferried", "ferrying", "ferries", "sprayed", "spraying"])
    assert found["ferry/SDG"].model in ("carry/SDG", "hurry/SDG")
    assert found["spray/SDG"].model == "play/SDG"


def test_a_missing_flag():
    [found] = entries(ENGLISH, ["gardened", "gardening"])
    assert (found.entry, found.extends, found.unseen) == ("garden/SDG", "garden/S", ())


@pytest.mark.parametrize("noise", ["teahcer", "windoww", "vilage", "MAX_SIZE", "a.out", "слово"])
def test_noise_scores_low(noise):
    found = entries(ENGLISH, ["stream", "streams", noise, "teacher", "window", "village"])
    assert [one.forms for one in found if one.score > 0.3] == [("stream", "streams")]
    assert [one.forms for one in found[1:]] == [(noise,)]


def test_counts_speak_for_a_word():
    once, often = (entries(ENGLISH, {"bark": count, "walk": 50})[0] for count in (1, 30))
    assert once.score < often.score
    assert often.count == 30


def test_capitals_belong_to_the_plain_word():
    [found] = entries(ENGLISH, ["stream", "Stream", "STREAMED", "Streaming", "Walked"])
    assert set(found.forms) == {"stream", "Stream", "STREAMED", "Streaming"}


def test_what_is_forbidden_or_a_compound_is_not_proposed(write):
    write("x.aff", "FORBIDDENWORD !\nCOMPOUNDFLAG X\nSFX S Y 1\nSFX S 0 s\n")
    dic = write("x.dic", "3\noak/SX\nelm/SX\noke/!\n")
    found = entries(dic, ["oke", "okes", "oakelm"])
    assert [(one.entry.partition("/")[0], one.forms) for one in found] == [("okes", ("okes",))]


def test_words_that_the_encoding_lacks_are_named(write):
    write("x.aff", "SET ISO8859-1\n")
    notes = []
    assert list(by_entry(["żubr", "zèbre"], write("x.dic", "1\nchat\n"), notify=notes.append)) == [
        "zèbre"
    ]
    assert "'żubr', cannot be written" in notes[0]


@settings(max_examples=40)
@given(random=st.randoms(use_true_random=True))
def test_entries_let_in_just_what_they_say(tmp_path_factory, random):
    aff, lines, _ = generated(random)
    folder = tmp_path_factory.mktemp("entries")
    dic, new = written(folder, aff, lines), folder / "new.dic"
    corpus = random.sample(sorted(SHORT_WORDS), 12)
    notes = []
    found = entries(dic, corpus, notify=notes.append)
    add_entries(dic, found, new)
    explained = {word for one in found for word in one.forms}
    verdict = open_dictionary(dic, ReadOptions()).speller.verdict
    unknown = {word for word in corpus if verdict(word) is None}
    lacks_an_alias = any("gets no entry" in note for note in notes)
    assert explained == unknown or (explained < unknown and lacks_an_alias), aff + lines
    unseen = {word for one in found for word in one.unseen}
    assert explained <= expansion(new) - expansion(dic) <= explained | unseen, aff + lines
    for one in found:
        # Any further flags are restrictions that its words had.
        assert one.entry.partition("/")[2].startswith((one.model or "").partition("/")[2])
        assert one.model is None or f"\n{one.model}" in lines
        assert 0 <= one.score <= 1


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_every_other_line_is_kept(write, tmp_path, encoding, line_end):
    write("x.aff", "SET UTF-8\n")
    lines = "99 # trees\n\tA comment\nchêne/A po:noun\n\nelm".replace("\n", line_end)
    add_entries(write("x.dic", lines.encode(encoding)), ["frêne/A", "elm"], tmp_path / "new.dic")
    expected = f"{lines.replace('99', '3')}{line_end}frêne/A{line_end}"
    assert (tmp_path / "new.dic").read_bytes() == expected.encode(encoding)
    assert (tmp_path / "new.aff").read_text() == "SET UTF-8\n"


def test_flags_that_are_not_utf8_are_written_as_they_were(run, write):
    write("x.aff", b"SET UTF-8\nSFX \xe9 Y 1\nSFX \xe9 0 k\n")
    write("x.dic", "1\nfű/".encode() + b"\xe9\n")
    write("words", "tölgyfa\ntölgyfak\n")
    assert run("entries", "x.dic", "words").stdout.startswith("tölgyfa/é\t")
    run("entries", "x.dic", "words", "-o", "new.dic")
    assert Path("new.dic").read_bytes().endswith("tölgyfa/".encode() + b"\xe9\n")
    run("entries", "x.dic", "words", "--accept", write("ok", "tölgyfa/é\n"), "-o", "ok.dic")
    assert Path("ok.dic").read_bytes() == Path("new.dic").read_bytes()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: entries(Lexicon(["a"]), ["b"]), "by the path of its .dic"),
        (lambda: entries(NEWS, ["b"]), "no news.aff beside it"),
        (lambda: entries(ENGLISH, ["b"], min_score="high"), "a number from 0 to 1"),
        (lambda: entries(ENGLISH, ["b"], accept="b/S"), "give a list of entries"),
        (lambda: entries(ENGLISH, ["b"], accept=["b"], reject=["b"]), "both accepted and rejected"),
        (lambda: entries(ENGLISH, ["b"], accept=["b/SQ"]), "has the flag 'Q'"),
        (lambda: entries(ENGLISH, ["b"], min_score=float("nan")), "a number from 0 to 1"),
        (lambda: entries(ENGLISH.with_suffix(".aff"), ["b"]), "give the .dic file"),
        (lambda: add_entries(ENGLISH, ["a\nb"], "-"), "cannot be an entry"),
        (lambda: add_entries(ENGLISH, ["b"], ENGLISH), "also an input"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_columns_and_formats(run):
    rows = [
        row.split("\t") for row in run("entries", ENGLISH, NEWS, "--header").stdout.splitlines()
    ]
    assert rows[0] == ["entry", "score", "model", "forms"]
    assert ["stream/SDG", "dream/SDG", "stream streamed streaming"] in [
        [entry, model, forms] for entry, _, model, forms in rows
    ]
    lines = run("entries", ENGLISH, NEWS, "--explain", "--format", "jsonl").stdout.splitlines()
    assert {one["entry"]: one["unseen"] for one in map(json.loads, lines)}["stream/SDG"] == [
        "streams"
    ]
    assert "also lets in: streams" in run("entries", ENGLISH, NEWS, "--explain").stdout
    assert len(run("entries", ENGLISH, NEWS, "--top", 1).stdout.splitlines()) == 1
    assert "accepts every word" in run("entries", ENGLISH, "-", stdin="walk\n").stderr


def test_the_dictionary_gets_the_good_entries_or_the_accepted_ones(run, write):
    def added(*options):
        notes = run("entries", ENGLISH, NEWS, "-o", "new.dic", *options).stderr
        old = ENGLISH.read_text().splitlines()
        return set(Path("new.dic").read_text().splitlines()[len(old) :]), notes

    lines, notes = added()
    assert lines == {"podcast/S", "stream/SDG", "garden/SDG"}
    assert "24.14% before, 3.45% after" in notes
    assert "teahcer" in added("--min-score", 0)[0]
    accept, reject = write("yes", "stream/SDGU\n"), write("no", "podcast/S\n")
    assert added("--accept", accept)[0] == {"stream/SDGU"}
    both = "--accept", accept, "--reject", reject, "--min-score", 0.5
    assert added(*both)[0] == {"stream/SDGU", "garden/SDG"}
    assert (
        "bad:2: "
        in run("entries", ENGLISH, NEWS, "--accept", write("bad", "a\n# b\n"), status=2).stderr
    )


def test_no_input_is_overwritten(run, tmp_path):
    for suffix in ".dic", ".aff":
        shutil.copy(ENGLISH.with_suffix(suffix), tmp_path)
    for name in "english.dic", "english.aff":
        assert "also an input" in run("entries", "english.dic", NEWS, "-o", name, status=2).stderr


@pytest.mark.slow
def test_the_folder_script_takes_dictionaries_with_corpora(tmp_path, capsys):
    folder, results = tmp_path / "in", tmp_path / "out"
    (folder / "other").mkdir(parents=True)
    for name in "english", "other", "other.v2":
        for suffix in ".dic", ".aff":
            shutil.copy(ENGLISH.with_suffix(suffix), folder / f"{name}{suffix}")
    shutil.copy(NEWS, folder / "english.txt")
    (folder / "other.v2.txt").write_text("we walk and talk\n")
    (folder / "other" / "empty.txt").touch()
    (folder / "other" / "counts.tsv").write_text("walk\t6\nbeamed\t1\nbeaming\t1\n")
    with pytest.raises(SystemExit) as ended:
        extend_folder([str(folder), str(results), "--top", "3", "--jobs", "2"])
    assert ended.value.code == 0
    rows = csv.DictReader(capsys.readouterr().out.splitlines(), delimiter="\t")
    wanted = "proposed", "entries", "unknown_before", "unknown_after"
    assert {row["list"]: [row[name] for name in wanted] for row in rows} == {
        "other.v2.dic": ["3", "0", "0.0", "0.0"],
        "english.dic": ["3", "3", "24.138", "3.448"],
        "other.dic": ["3", "1", "25.0", "0.0"],
    }
    assert "beams" in expansion(results / "other.dic")
    assert "teahcer" in (results / "english.dic.entries.tsv").read_text()


def test_the_encoding_is_the_corpus_s_unless_the_dictionary_needs_it(write):
    write("x.aff", "SET UTF-8\n")
    corpus = write("words", "chêne\nfrêne\n".encode("latin-1"))
    for encoding in "utf-8", "latin-1":
        dic = write("x.dic", "1\nchêne\n".encode(encoding))
        assert list(by_entry(corpus, dic, encoding="latin-1")) == ["frêne"]


def test_a_text_keeps_the_hyphens_stops_and_capitals_that_belong_to_words(write):
    write("x.aff", "SFX M Y 1\nSFX M 0 's\n")
    dic = write("x.dic", "5\nhocus-pocus\netc.\nis\noak\nKew/M\n")
    text = write("text", "Zorn is hocus-pocus, etc. is oak-elm. Oak is Zorn's hocus-pocus.")
    found = by_entry(text, dic, notify=lambda note: None)
    assert {entry: set(one.forms) for entry, one in found.items()} == {
        "Zorn/M": {"Zorn", "Zorn's"},
        "elm": {"elm"},
    }


def test_forbidden_forms_are_not_said_to_be_let_in(write):
    write("x.aff", ENGLISH.with_suffix(".aff").read_text() + "FORBIDDENWORD !\n")
    dic = write("x.dic", ENGLISH.read_text() + "beams/!\n")
    assert entries(dic, ["beamed", "beaming"])[0].unseen == ("beam",)


def test_a_missing_count_is_added_and_aliases_are_checked(write, tmp_path):
    write("x.aff", "AF 1\nAF S\nSFX S Y 1\nSFX S 0 s\n")
    dic = write("x.dic", "oak/1\n")
    add_entries(dic, ["elm/1"], tmp_path / "new.dic")
    assert (tmp_path / "new.dic").read_text() == "2\noak/1\nelm/1\n"
    with pytest.raises(InputError, match="needs the number of an AF line"):
        add_entries(dic, ["elm/S"], tmp_path / "new.dic")
