import itertools

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError, Lexicon
from analogy_fst.formats.corpora import phones
from analogy_fst.formats.corpora.examples import ExampleReader
from analogy_fst.formats.corpora.lemmas import read_lemmas
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.learning import Inflector
from analogy_fst.learning.tables.requests import KnownExamples
from analogy_fst.learning.tasks import TASKS
from tests.formats.test_tables import workbook


@pytest.fixture
def notes():
    return []


@pytest.fixture
def read(write, notes):
    def read(content, task, *, answered=True, order=None, **options):
        kind = TASKS[task].example_format
        source = Source(write("file", content), ReadOptions(notify=notes.append, **options))
        records = ExampleReader(source, kind, answered=answered, order=order).records()
        return [cells if answered else kind.input_of(cells) for _, cells in records]

    return read


def table(rows, order, between="\t"):
    return "".join(between.join(row[place] for place in order) + "\n" for row in rows)


@pytest.mark.parametrize("order", [(0, 1, 2), (0, 2, 1), (2, 0, 1)])
@pytest.mark.parametrize("between", ["\t", " "])
@pytest.mark.parametrize("tags", ["N;PL", "PL", "pos=N,num={PL/DU}", "N;NOM(3,PL)", "n;pl", "3"])
def test_tags_in_any_column(read, notes, order, between, tags):
    rows = [("map", "maps", tags), ("ox", "oxen", tags), ("person", "people", tags)]
    if order[0] == 2 and (between == " " or tags == "3"):
        order = (0, 2, 1)
    content = table(rows, order, between)
    assert read(content, "inflect") == rows
    assert len(notes) == (order != (0, 1, 2))
    assert read(content, "inflect", answered=False) == [(lemma, tags) for lemma, _, _ in rows]
    if between == "\t" or tags not in ("PL", "3"):  # Otherwise each line could be one form.
        assert read(content, "analyze", answered=False) == [form for _, form, _ in rows]


@pytest.mark.parametrize("order", [(0, 1, 2), (0, 2, 1)])
@pytest.mark.parametrize(
    "row",
    [
        ("map", "maps", "plural"),
        ("MAP", "MAPS", "NNS"),
        ("GO", "WENT", "PST"),
        ("go", "went", "VBD"),
    ],
)
def test_unfamiliar_tags_and_words_in_capitals(read, order, row):
    assert read(table([row], order), "inflect") == [row]
    assert read(workbook([[row[place] for place in order]]), "inflect") == [row]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("GO\tVBD\tWENT\n", "columns 2 and 3 could each be tags, as in .*'VBD'.*; give columns="),
        ("V;PRS\tgoes\tV;PST\twent\n", "columns 1 and 3 could each be tags"),
        ("a\tas\tPL\nb\tbs\tPL\nc\tPL\tcs\n", ":3: the form 'PL' looks like tags"),
        ("a\tas\tN;NOM(3,PL\n", ":1: the brackets"),
    ],
)
def test_what_content_cannot_settle(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content, "inflect")


@pytest.mark.parametrize("tags", ["V;PST", "past"])
@pytest.mark.parametrize("row", ["go\t{}\t", "go\t{}\t\t", "go\t\t{}", "go\t\t{}\t", "go\t{}"])
def test_empty_cells_in_inputs(read, notes, row, tags):
    assert read(row.format(tags), "inflect", answered=False) == [("go", tags)]
    assert notes == []


def test_inputs_follow_the_training_file_where_content_says_nothing(read):
    assert read("go\tpast\twent", "inflect", answered=False, order=(0, 2, 1)) == [("go", "past")]


def test_the_tags_of_a_paradigm_are_found(write):
    source = Source(write("rows", "go\tV;PST\twent\nbe\twas\tV\nsee\n"), ReadOptions())
    examples = KnownExamples(Inflector().fit([(("walk", "V;PST"), "walked")]))
    assert [row[1:] for row in read_lemmas(source, examples)] == [
        ("go", (), (("V;PST", "went"),), None),
        ("be", ("V",), (), "was"),
        ("see", (), (), None),
    ]


def node(number, form, lemma="_", upos="_", feats="_"):
    return f"{number}\t{form}\t{lemma}\t{upos}\t_\t{feats}\t_\t_\t_\t_\n"


TREEBANK = "".join(
    [
        "# newdoc\n#\ttext = a\tb\n",
        node(1, '"', '"', "PUNCT"),
        node("2-3", "al"),
        node(2, "a", "a", "ADP"),
        node(3, "el", "el", "DET", "Case=Acc,Nom|Number=Sing"),
        node("3.1", "va", "ir", "VERB"),
        node(4, "10  000", "10  000", "NUM"),
        node(5, '"', '"', "PUNCT"),
        "\n# sent_id = 2\n",
        node(1, "#", "#", "SYM"),
        node(2, "_", "_", "SYM"),
        node(3, "_", "_", "NOUN"),
        node(4, "ves", "_", "X"),
    ]
)


def test_a_treebank_as_examples(read, notes):
    quote = ('"', '"', "PUNCT")
    assert read(TREEBANK, "inflect") == [
        quote,
        ("a", "a", "ADP"),
        ("el", "el", "DET;Case=Acc,Nom;Number=Sing"),
        ("10  000", "10  000", "NUM"),
        quote,
        ("#", "#", "SYM"),
        ("_", "_", "SYM"),
    ]
    assert "read as CoNLL-U" in notes[0]
    assert notes[1].endswith("left out: 2")
    assert read(TREEBANK, "inflect", columns="3,2,feats") == [
        ("el", "el", "Case=Acc,Nom|Number=Sing")
    ]
    for task in "analyze", "pronounce", "segment":
        assert read(TREEBANK, task, answered=False)[-3:] == ["#", "_", "ves"]
    assert read("go\tV\n", "inflect", answered=False, input_format="conllu") == [("go", "V")]
    with pytest.raises(InputError, match="CoNLL-U has no phones"):
        read(TREEBANK, "pronounce")
    with pytest.raises(InputError, match=":16: expected the 10 fields"):
        read(TREEBANK + "5\tshort\n", "inflect")


def test_a_treebank_as_a_word_list(write):
    def counts(content, **options):
        lexicon = Lexicon.load(write("bank", content), notify=lambda note: None, **options)
        return {word: lexicon.frequency(word) for word in lexicon}

    lemmas = {'"': 2, "a": 1, "el": 1, "10  000": 1, "#": 1, "_": 1}
    assert counts(TREEBANK) == counts(TREEBANK, columns="2") == lemmas | {"ves": 1}
    assert counts(TREEBANK, columns="lemma") == lemmas
    assert counts("# global.columns = ID UPOS FORM\n1\tX\tun\n2-3\t_\tal\n") == {"un": 1}
    with pytest.raises(InputError, match="no field 'stem'"):
        counts(TREEBANK, columns="stem")


@pytest.mark.parametrize(
    "entry",
    [
        "{}\t{}",
        "{} {}",
        "{}(2)\t{}",
        "{}\t0.99\t{}",
        "{}\t1\t{}",
        "{} 1 {}",
        "{} 1.0 {}",
        "{}\t1e-05 {}",
        "{}\t0.99\t0.1\t1.0\t1\t{}",
        "{} 1 0.1 1.02 1 {}",
        "{}\tNaN\t0.1\t1.0\t1.0\t{}",
        "{}\t\t\t\t\t{}",
        "{},0.5,{}",
        "{}\t/{}/",
        "{}\t[{}]\ta gloss",
    ],
)
@pytest.mark.parametrize("sounds", [("m æ p", "t͡ʃ ɪ p"), ("M AE1 P", "CH IH1 P"), ("m { p", "9 f")])
def test_dictionaries(read, entry, sounds):
    rows = list(zip(["map", "chip"], sounds, strict=True))
    content = "## a, b\n##\n;;; c\n" + "\n".join(itertools.starmap(entry.format, rows))
    assert read(content, "pronounce") == rows


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        ("a\t0.9\t0.1\t1.0\t1.0\tə\nan\tə n\nam\t0.5\tæ m", "a=ə|an=ə n|am=æ m"),
        (
            "#SIGN  S AY1 N\n;SEMI  S EH1\nA\tAH0 # weak\nAN  AE1 N",
            "#SIGN=S AY1 N|;SEMI=S EH1|A=AH0|AN=AE1 N",
        ),
        ("ab\ta b ~ e b, o b", "ab=a b|ab=e b|ab=o b"),
        ("ab a b,e b\nbon b o~\nba b a", "ab=a b|ab=e b|bon=b o~|ba=b a"),
        ("far\t/ˈfɑː(ɹ)/, [fɑɹ]", "far=ˈ f ɑː ɹ|far=ˈ f ɑː|far=f ɑ ɹ"),
        ("map\tmæp~mɑp\nan ox\tən ɒks", "map=m æ p|map=m ɑ p|an ox=ə n ɒ k s"),
        ("I\taɪ\nmy\tm aɪ\n,\t,", "I=aɪ|my=m aɪ|,=,"),
        ("map\tm\tæ\tp\nstrand\ts\tt\tɹ\tæ\tn\td", "map=m æ p|strand=s t ɹ æ n d"),
        ("MAP [MAP] m ae p\nAT [] ae t", "MAP=m ae p|AT=ae t"),
        ("eux\t2\noeuf\t9 f", "eux=2|oeuf=9 f"),
    ],
)
def test_entries_of_all_kinds(read, content, rows):
    assert "|".join(map("=".join, read(content, "pronounce"))) == rows


def test_a_number_is_no_pronunciation(read):
    with pytest.raises(InputError, match="numbers, and no phones"):
        read("map\t12\nchip\t7\n", "pronounce")
    with pytest.raises(InputError, match=":2: the column phones is empty"):
        read("map\t0.5\tm æ p\nchip\t0.5\n", "pronounce")


SEGMENTS = ["a", "ã", "iː", "n̩", "t͡ʃ", "k͡pʰ", "tʼ", "ə˞", "ˈ", "."]


@given(st.lists(st.sampled_from(SEGMENTS)), st.sampled_from([[], ["˧˥"], ["˦ˀ˥"], ["³⁵"]]))
def test_segments_are_found_again(segments, tone):
    assert phones.segments("".join(["ⁿd", *segments, *tone])) == ["ⁿd", *segments, *tone]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("the BBC\nplan B\nsay AH\nHà Nội", ["the BBC", "plan B", "say AH", "Hà Nội"]),
        ("the UN", ["the UN"]),
        ("map(2) M AE1 P\nchip\nan OX\nship", ["map", "chip", "an OX", "ship"]),
        ("map m æ p\nchip 0.5 t͡ʃ ɪ p", ["map", "chip"]),
        ("map\t0.5\tm æ p\nan ox\t", ["map", "an ox"]),
    ],
)
def test_words_to_pronounce(read, content, words):
    assert read(content, "pronounce", answered=False) == words


def test_flat_morphs(read):
    rows = [("undo", "un @@do"), ("cat", "cat"), ("ice caps", "ice cap @@s"), ("(s)he", "(s) @@he")]
    assert read("".join(f"{word}\t{text}\t010\n" for word, text in rows), "segment") == rows
    assert read("undo un @@do\ncat cat\n", "segment") == rows[:2]
    with pytest.raises(InputError, match=r":2: .* is a tree"):
        read("undo\tun @@do\nredo\t(S (re) (do))\n", "segment")
    with pytest.raises(InputError, match=r":1: .* empty morph"):
        read("undo\tun @@ @@do\n", "segment")
