import gzip
import json

import pytest

from analogy_fst import InputError, Lexicon, LimitError
from tests.formats.test_tables import workbook

COUNTS = {"word": 12, "will go": 3, "été": 1}


@pytest.fixture
def load(write):
    def load(content, name="list.txt", **options):
        lexicon = Lexicon.load(write(name, content), notify=lambda message: None, **options)
        return {word: lexicon.frequency(word) for word in lexicon}

    return load


@pytest.mark.parametrize(
    "content",
    [
        "word\t12\nwill go\t3\nété\t1\n",
        "12\tword\n3\twill go\n1\tété\n",
        "word 12\nwill go 3\nété 1",
        "     12 word\n      3 will go\n      1 été\n",
        "word count\nword 12\nwill go 3\nété 1\n",
        "word,12\r\nwill go,3\r\nété,1\r\n",
        "Frequencies\nFreq;Tag;Word\n12;N;word\n3;V;will go\n1;N;été\n",
        "Rang,Wort,Anzahl\n1,word,12\n2,will go,3\n3,été,1\n",
        "1\tword\t12\n2\twill go\t3\n3\tété\t1\n",
        "word\t10\nwill go\t3\ne\u0301te\u0301\t1\nword\t2\n",
        "".join(json.dumps({"word": word, "count": n}) + "\n" for word, n in COUNTS.items()),
        workbook([["Word", "Count"], *COUNTS.items()]),
    ],
    ids=range(12),
)
def test_words_with_counts(load, content):
    assert load(content) == COUNTS


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("list.txt", "\n word \nwill go\t\nété\nword\n"),
        ("list.txt.gz", gzip.compress("word\rwill go\rété".encode("cp1252"))),
        ("list.csv", 'Word\n"word"\nwill go\nété\n'),
        ("list.csv", "word;;\nword;;\nwill go;;\nété;;\n"),
        ("list.txt", "will go,V\nword,N\nété,N\n"),
        ("list.txt", "will go/A\nword/MS\nété/S\n"),
        ("list.tsv", "will go\tV\nword\tN\nété\tN\n"),
    ],
)
def test_words_alone(load, name, content):
    assert load(content, name) == dict.fromkeys(COUNTS)


def test_numbers_and_commas_inside_plain_lists_are_words(load):
    words = ["1984", "catch 22", "2,4-D", "well, well", "and/or", "cat"]
    assert set(load("\n".join(words))) == set(words)
    assert set(load("catch 22\nroute 66\n", input_format="lines")) == {"catch 22", "route 66"}


def test_hunspell(load, write):
    write("pl.aff", "# comment\nSET ISO8859-2\n")
    text = "99\n\tA comment\nżółw/AB\nkm\\/h/C\nad hoc\nkot po:noun\npies/1,2\tst:pies\n/\n"
    expected = {"żółw", "km/h", "ad hoc", "kot", "pies", "/"}
    assert set(load(text.encode("latin2"), "pl.dic")) == expected
    assert set(load(text, "piped.txt")) == expected
    write("ru.aff", "SET microsoft-cp1251\n")
    assert set(load("1\nёж/A\n".encode("cp1251"), "ru.dic")) == {"ёж"}
    write("hi.aff", "SET ISCII-DEVANAGARI\n")
    with pytest.raises(InputError, match=r"hi\.aff: unknown encoding"):
        load("1\na\n", "hi.dic")


def test_bad_lists(load):
    with pytest.raises(InputError, match=r"list.txt:3: the count '1,234'"):
        load("a\t1\nb\t2\nc\t1,234\n")
    with pytest.raises(InputError, match="one JSON value"):
        load('[\n  "a",\n  "b"\n]\n')
    with pytest.raises(InputError, match="no words"):
        load("\n\n")
    with pytest.raises(LimitError, match=r"list.txt:2: a word longer"):
        load("a\n" + "b" * 3000)
    assert load("a\n" + "b" * 11_000_000, skip_bad=True) == {"a": None}
