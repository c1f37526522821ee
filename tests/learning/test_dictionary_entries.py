"""A pronunciation lexicon's round trip: its missing words, its own layout, and merging."""

import json

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analogy_fst.formats.corpora.dictionary_layout import DictionaryFile
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.learning import Pronouncer, read_examples

PHONES = {letter: letter.upper() for letter in "bdknstv"} | {"a": "AE1", "e": "EH1", "i": "IH1"}
WORDS = ["bad", "ban", "bat", "bed", "bid", "bit", "dab", "den", "kid", "kit", "naive", "net"]
WORDS += ["sat", "sin", "tan", "ten", "vet"]
TEXT = "Ten bats sat in the Bed. The bats bit a kid, and Dan bit 19 bats and covid19.\n"


def phones(word, between=" "):
    return between.join(map(PHONES.__getitem__, word))


EXAMPLES = [(word, phones(word)) for word in WORDS]
#: A line of each layout, by a word and its phones.
LAYOUTS = {
    "WikiPron": "{}\t{}\n",
    "CMUdict": "{} {}\n",
    "old CMUdict": "{}  {}\r\n",
    "Kaldi": "{} 1.0 {}\n",
    "aligner": "{}\t1.0\t0.12\t1.5\t0.9\t{}\n",
    "CSV": "{},{}\n",
    "JSON Lines": '{{"word": "{}", "phones": "{}"}}\n',
}


def lines(layout, words):
    return "".join(layout.format(word, phones(word)) for word in sorted(words))


@pytest.fixture(scope="module")
def model():
    return Pronouncer().fit(EXAMPLES)


@pytest.fixture
def predict(run, write):
    def predict(lexicon, text, *options, **keywords):
        path = write("lexicon.dict", lexicon if isinstance(lexicon, bytes) else lexicon.encode())
        return run("predict", "pronounce", "--train", path, "-", *options, stdin=text, **keywords)

    return predict


def test_missing_words_come_with_their_counts(predict, model, write):
    done = predict(lines("{} {}\n", WORDS), TEXT, "--missing", "--format=jsonl")
    rows = list(map(json.loads, done.stdout.splitlines()))
    counts = {row["word"]: row["count"] for row in rows}
    assert (rows[0]["word"], rows[0]["phones"], rows[-1]["word"]) == ("bats", phones("bats"), "19")
    assert counts == {"bats": 3, "the": 2, "and": 2} | dict.fromkeys(
        ["in", "a", "dan", "covid19", "19"], 1
    )
    assert model.missing(write("text.txt", TEXT)) == counts
    assert model.missing(write("list.txt", "Bat\nbats\ntab\nbats\n")) == {"bats": 2, "tab": 1}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        ("utt1\tten bats\nutt2\tbats sat\n", [], ["bats"]),
        (
            "Ten <unk> sat in [din] at 9 a.t. <s>, and x-ten.\n",
            [],
            ["in", "[din]", "at", "<s>", "and", "9"],
        ),
        ("ten bats\n", ["--input-format=text"], ["bats"]),
        ("ten bats\n", ["--input-format=lines"], ["bats"]),
        ("dens\tbats\nvets\tten\n", ["--columns=2"], ["bats"]),
        ("TEN BATS SAT, KID.\n", [], ["bats"]),
    ],
)
def test_transcripts_are_cut_as_the_lexicon_has_its_words(predict, text, options, expected):
    lexicon = lines("{}\t{}\n", WORDS) + "<unk>\tSPN\na.t.\tAE1 T\nx-ten\tK S T\nDan\tD AE1 N\n"
    rows = predict(lexicon, text, "--missing", *options).stdout.splitlines()
    assert sorted(row.split("\t")[0] for row in rows) == sorted(expected)


def test_a_folder_of_transcripts_is_one_text(run, write, tmp_path):
    lexicon = write("my.dict", lines("{} {}\n", WORDS))
    (tmp_path / "corpus" / "speaker").mkdir(parents=True)
    for name, content in {"a.lab": "ten bats", "speaker/b.lab": "bats sat\n", "c.lab": ""}.items():
        write(f"corpus/{name}", content)
    for number in range(5):
        write(f"corpus/{number}.wav", b"RIFF\x24\xfe\0\0\0WAVEfmt ")
    done = run("predict", "pronounce", "--train", lexicon, "corpus", "--missing")
    assert done.stdout == f"bats\t{phones('bats')}\t2\n"
    assert done.stderr.startswith("corpus/0.wav: skipped, as it is no text; so are 4 more files\n")
    run("predict", "pronounce", "--train", lexicon, "corpus", "--merge", "-o", "new.dict")
    assert (tmp_path / "new.dict").read_text() == lines("{} {}\n", [*WORDS, "bats"])
    with pytest.warns(UserWarning):
        assert Pronouncer().fit(lexicon).missing("corpus") == {"bats": 2}
    run("predict", "pronounce", "--train", lexicon, "corpus", "-o", "corpus/a.lab", status=2)
    assert (tmp_path / "corpus" / "a.lab").read_text() == "ten bats"


def test_a_few_markers_and_names_teach_nothing_of_signs_and_capitals(predict):
    lexicon = lines("{} {}\n", WORDS) + "<eps> SIL\nt.v. T IY1 V IY1\nAva EY1 V AH0\n"
    done = predict(lexicon, "<ban>\nbat.kid\nTABS\n;;;bat\n", "--format=dictionary")
    assert done.stdout == lines("{} {}\n", ["tabs"]).join([f"bat.kid {phones('batkid')}\n", ""])


def test_a_sentence_is_not_a_word(predict):
    rows = predict(lines("{} {}\n", WORDS), "Ten kids sat in a den.\n").stdout.splitlines()
    assert sorted(row.split("\t")[0] for row in rows) == ["a", "den", "in", "kids", "sat", "ten"]


@pytest.mark.slow
@pytest.mark.parametrize("layout", LAYOUTS.values(), ids=LAYOUTS)
def test_new_words_are_merged_in_the_lexicon_s_own_layout(predict, tmp_path, layout):
    text = "tab\nbats\nBat\nvets\nbat19\nabs\n"
    done = predict(lines(layout, WORDS), text, "--merge", "-o", "new.dict")
    new = ["tab", "bats", "vets", "abs"]
    assert (tmp_path / "new.dict").read_bytes() == lines(layout, WORDS + new).encode()
    assert "4 words are added" in done.stderr
    assert "1 word is left out" in done.stderr
    predict(lines(layout, WORDS), "tab\nbat19\n", "--format=dictionary", "-o", "alone.dict")
    assert (tmp_path / "alone.dict").read_bytes() == lines(layout, ["tab"]).encode()


def test_its_own_rows_are_untouched(predict, tmp_path):
    unsorted = "".join(f"{word.upper()}  {phones(word)}\r\n" for word in reversed(WORDS))
    content = ("\ufeff;;; née\r\n" + unsorted + "BAT(1)  B EH1 T # rare").encode("utf-16-le")
    predict(content, "tab\n", "--merge", "--ignore-case", "-o", "new.dict")
    added = f"\r\nTAB  {phones('tab')}\r\n".encode("utf-16-le")
    assert (tmp_path / "new.dict").read_bytes() == content + added


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("bat B AE1 T\nbat(2) B EH1 T\n", "at AE1 T\nat(2) EH1 T\n"),
        ("bat  B AE1 T\nbat(1)  B EH1 T\n", "at  AE1 T\nat(1)  EH1 T\n"),
        ("bat 1.0 B AE1 T\nbat 0.4 B EH1 T\n", "at 1.0 AE1 T\nat 0.25 EH1 T\n"),
        ("bat\tB\tAE1\tT\nbet\tB\tEH1\tT\n", "at\tAE1\tT\nat\tEH1\tT\n"),
    ],
)
def test_variants_are_numbered_or_weighed_as_the_file_has_them(write, content, expected):
    layout = DictionaryFile(Source(write("old.dict", content), ReadOptions())).layout
    assert "".join(layout.entries("at", [("AE1 T", 0.8), ("EH1 T", 0.2)])) == expected


@settings(max_examples=30)
@given(st.sets(st.text("abdeik", min_size=2, max_size=4), min_size=1, max_size=5), st.data())
def test_merging_keeps_every_line_and_adds_just_the_new_rows(tmp_path_factory, new, data):
    path, new = tmp_path_factory.mktemp("merged") / "lexicon.dict", new - set(WORDS)
    layout, words = (
        data.draw(st.sampled_from(list(LAYOUTS.values()))),
        data.draw(st.permutations(WORDS)),
    )
    old = [layout.format(word, phones(word)) for word in words]
    path.write_bytes("".join(old).encode())
    file = DictionaryFile(Source(path, ReadOptions()))
    path.write_bytes(file.merged({word: [(phones(word), 0.5)] for word in new}))
    kept = [line for line in path.read_bytes().decode().splitlines(keepends=True) if line in old]
    assert kept == old
    assert sorted(read_examples(path, "pronounce")) == sorted(
        (w, phones(w)) for w in {*WORDS, *new}
    )


def test_what_cannot_be_merged_is_refused(predict, run, model):
    tagged = "".join(
        f"{w}\t{phones(w)}\t{'nv'[len(w + phones(w)) % 2 or w < 'd']}\n" for w in WORDS
    )
    assert "no one layout" in predict(tagged, "tab", "--merge", status=2).stderr
    assert (
        "leave out --format" in predict("a AE1", "tab", "--merge", "--format=csv", status=2).stderr
    )
    model.save("saved.model")
    command = "predict", "pronounce", "--train", "saved.model", "-"
    assert "not a saved model" in run(*command, "--merge", stdin="tab", status=2).stderr
    assert run(*command, "--format=dictionary", stdin="tab").stdout == f"tab\t{phones('tab')}\n"
    refused = run("predict", "segment", "--train", "saved.model", "-", "--missing", status=2)
    assert "for the task pronounce" in refused.stderr
