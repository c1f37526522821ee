"""Each form that a table of equations can take gives the rows of the clean file."""

import codecs
import gzip
import io
import json
import unicodedata
from functools import partial

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analogy_fst import AnalogyError, InputError
from analogy_fst.formats.corpora.equations import read_equations, read_proportions
from analogy_fst.formats.corpora.wordlists import read_words
from analogy_fst.formats.tables import writer
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source

ROWS = [("wolf", "wolves", "leaf"), ("été", "étés", "café"), ("sms:a", "sms:ar", "mejla")]
ODD = ["null", "nan", "None", "C#", "[97]", "a\\b", '5"', "will go", "-er", "'tis", "#tag", '"open']
ODD += ["می\u200cروم", "क्\u200dष", "\u200eab", "a\xa0", "so\xadft", "a\u2028b", "a\x85b", "007"]


def table(separator="\t", end="\n", rows=ROWS, cell="{}"):
    return "".join(separator.join(map(cell.format, row)) + end for row in rows)


def workbook(rows):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for row in rows:
        book.active.append(row)
    book.save(data)
    return data.getvalue()


@pytest.fixture
def read(write):
    def read(content, reader=read_equations, **options):
        read.notes = []
        source = Source(write("in", content), ReadOptions(notify=read.notes.append, **options))
        return [row[1] for row in reader(source)]

    return read


FORMS = {
    "bom": table().encode("utf-8-sig"),
    "excel unicode text": table(end="\r\n").encode("utf-16"),
    "utf-16 big-endian": codecs.BOM_UTF16_BE + table().encode("utf-16-be"),
    "utf-16 unmarked": table().encode("utf-16-le"),
    "utf-32": table().encode("utf-32"),
    "cp1252": table().encode("cp1252"),
    "cr": table(end="\r"),
    "no final newline": table()[:-1],
    "dos end of file": table(end="\r\n") + "\x1a",
    "gzip": gzip.compress(table().encode("utf-16")),
    "gzip members": b"".join(gzip.compress(table(rows=[r]).encode("utf-8-sig")) for r in ROWS),
    "nfd": unicodedata.normalize("NFD", table()),
    "commas": table(","),
    "semicolons": table(";"),
    "separator hint": "sep=;\n" + table(";"),
    "quoted": table(", ", cell='"{}"'),
    "quoted tabs": table(cell='"{}"'),
    "padded": table(cell="  {} "),
    "trailing tabs": table(end="\t\t\n"),
    "blank rows": "\n\t\t\n" + table(end="\n \n"),
    "blank csv rows": ",,\n" + table(",", end="\n,,\n"),
    "extra columns": table(end="\tnote\tmore\n"),
    "header": "X\tY\tz\n" + table(),
    "capitals": "A,B,C\n" + table(","),
    "numbered header": "Word 1;Word 2;Word 3\n" + table(";"),
    "title": "My nouns, verbs, and so on\n\nx\ty\tz\tt\n" + table(),
    "title with commas": "Plurals, week 3, group B\n\nx,y,z\n" + table(","),
    "padded title": "Nouns;;\nx;y;z\n" + table(";"),
    "reordered": "id,z,Y,x\n" + table(",", rows=[("7", *row[::-1]) for row in ROWS]),
    "empty first column": ",x,y,z\n" + table(",", rows=[("", *row) for row in ROWS]),
    "repeated header": "".join("x\ty\tz\n" + table(rows=[row]) for row in ROWS),
    "comment": "# three equations of ours\n" + table(),
    "notation": "".join("{} : {} :: {} : ?\n".format(*row) for row in ROWS),
    "nlg": "# note\n" + "".join("{} : {} :: {} : x\n".format(*row) for row in ROWS),
    "google": ": some section here\n" + table(" ", end=" answer\n") + ": other\n",
    "json objects": "".join(
        json.dumps({"id": 1, "Z": z, "y": y, "x": x}) + "\n" for x, y, z in ROWS
    ),
    "json arrays": "".join(json.dumps([*row, None]) + "\n\n" for row in ROWS),
    "xlsx": workbook([["Title"], [], ["X", "Y", "Z"], *ROWS]),
}


@pytest.mark.parametrize("name", FORMS)
def test_forms(read, name):
    assert read(FORMS[name]) == ROWS


@pytest.mark.parametrize(
    ("encoding", "row"),
    [
        ("cp1252", ("cœur", "cœurs", "garçon")),
        ("cp1252", ("Mädchen", "Mädchens", "Füße")),
        ("iso8859-2", ("książka", "książki", "źródło")),
        ("cp1250", ("książka", "książki", "źródło")),
        ("iso8859-2", ("žena", "ženě", "příšera")),
        ("cp1251", ("книга", "книги", "рука")),
        ("cp1251", ("КНИГА", "Книги", "її")),
        ("cp1252", ("à", "é", "ä")),
        ("cp1252", ("l’été", "“naïve”", "5 €")),
        ("cp1252", ("þjóð", "þjóðir", "fjörður")),
        ("cp1252", ("señor", "crème", "smörgåsbord")),
        ("cp1250", ("tűz", "tüzek", "erdő")),
        ("cp1250", ("čaša", "čaše", "žaba")),
    ],
)
def test_legacy_code_pages_are_guessed_aloud(read, encoding, row):
    late = table(rows=[ROWS[0]] * 9000 + [row]).encode(encoding)
    assert read(late)[-1] == row
    assert read.notes[0].endswith("; encoding overrides")
    assert (read(late, encoding=encoding)[-1], read.notes) == (row, [])


@pytest.mark.parametrize("encoding", ["shift_jis", "koi8-r", "cp1253", "cp1254", "cp1257", "cp850"])
def test_other_code_pages_are_not_misread(read, encoding):
    text = {
        "shift_jis": "食べる\t食べます\t見る\n走る\t走ります\t帰る\n大きい\t大きかった\t小さい\n",
        "koi8-r": "книга\tкниги\tрука\nчитать\tчитаешь\tработать\nновый\tнового\tстарый\n",
        "cp1253": "δρόμος\tδρόμοι\tάνθρωπος\nγράφω\tγράφουμε\tδιαβάζω\nκαλός\tκαλή\tμικρός\n",
        "cp1254": "çiçek\tçiçeği\tgüneş\nkapı\tkapılar\tçocuğu\nüzüm\tüzümü\tışık\n",
        "cp1257": "žmogus\tžmonių\tąžuolas\nupė\tupę\tšešėlis\n",
        "cp850": "Bär\tBären\tTür\nFuß\tFüße\tGröße\n",
    }[encoding]
    with pytest.raises(InputError, match=r"name it with encoding$"):
        read(text.encode(encoding))
    assert read(text.encode(encoding), encoding=encoding) == read(text)


@pytest.mark.parametrize("word", ODD)
def test_words_stay_as_typed(read, word):
    rows = [(word, word + "s", word), (word, "b", '6"')]
    assert read(table(rows=rows)) == rows
    assert read("".join("{} : {} :: {} : ?\n".format(*row) for row in rows)) == rows
    assert read(workbook(rows)) == rows
    assert read(f'{word}\nb\n6"\n', read_words) == [word, "b", '6"']


def test_options(read):
    assert read("n\tone\ttwo\tsix\n1\ta\tb\tc\n", columns="SIX,two,one") == [("c", "b", "a")]
    assert read("1\ta\tb\tc\n", columns="4,3,2") == [("c", "b", "a")]
    assert read("a\tb\tc\n", columns="z,y,x") == [("c", "b", "a")]
    assert read("one\ttwo\tsix\na\tb\tc\n", input_header=True) == [("a", "b", "c")]
    assert read("x\ty\tz\n", input_header=False) == [("x", "y", "z")]
    assert read("É\tb\tc\n", ignore_case=True, normalize="nfd") == [("e\u0301", "b", "c")]
    assert read("a,b;c,d;e\n", input_format="semicolon") == [("a,b", "c,d", "e")]
    assert read("a\t?\tc\td\n?\tb\tc\n") == [("a", None, "c", "d"), ("?", "b", "c")]
    assert read('["?", "b", null, "d"]\n') == [("?", "b", None, "d")]


def test_an_unknown_header_is_kept_and_pointed_out(read):
    assert len(read("Singular,Plural,New\n" + table(","))) == 4
    assert "in:1: " in read.notes[0]
    assert "give input_header=True" in read.notes[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (table() + "a\tb\n", r"in:4: expected 3 columns"),
        (table().encode() + b"a\t\xe9\tc\n", r"in:4: .* not valid utf-8"),
        (table(",") + '"a,b,c\n', r"in:4: a quote opens"),
        (table(" ", end=" t\n") + "will go will see went saw\n", r"in:4: expected"),
        (FORMS["notation"] + "a : b : c\n", r"in:4: cannot read"),
        (FORMS["json objects"] + "{\n", r"in:4: not a JSON"),
        (FORMS["json objects"] + '["a", "b", true]\n', r"in:4: True is not a string"),
        (FORMS["json objects"] + '["a", "b", "\\ud800"]\n', r"in:4: .* not a string of Unicode"),
        (workbook([*ROWS, ["a", "#NAME?", "c"]]), r"in:4: cell B4"),
    ],
    ids=lambda value: value if len(value) < 40 else "",
)
def test_a_bad_row_is_named_or_skipped(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)
    assert read(content, skip_bad=True) == ROWS
    assert read.notes[-1].endswith("skipped 1 bad row")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("a,b;c,d;e\n", "give input_format='csv'"),
        (table(rows=[(str(n), *row) for n, row in enumerate(ROWS)]), "columns='2,3,4'"),
        (FORMS["gzip"][:-9], "damaged or cut short"),
        (FORMS["xlsx"][:-90], "not a readable xlsx"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1", "save it as xlsx"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0\0", "NUL"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_ambiguous_and_broken_files(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


AWKWARD = st.text(st.sampled_from([*"ab\"'\t\n\r ,;:=-@#?\\{[", "\u2028", "é"]), max_size=4)


@settings(max_examples=400)
@given(
    st.sampled_from(["tsv", "csv", "jsonl"]),
    st.lists(st.tuples(*[AWKWARD] * 4), min_size=1, max_size=3),
)
def test_what_is_written_is_read_back_or_refused(read, form, rows):
    columns = ["x", "y", "z", "t", "degree"]
    try:
        text = writer.render(form, writer.Report(columns, [(*row, 1) for row in rows], ()))
    except InputError:
        unwritable = {"tsv": "\t\n\r", "csv": "\r", "jsonl": ""}[form]
        assert set(unwritable) & set("".join(sum(rows, ())))
        return
    assert read(writer.opening(form, columns, header=True) + text, read_proportions) == rows
    assert read(text, read_proportions, input_format=form) == rows


def test_a_nested_number_with_too_many_digits_is_a_bad_row(read):
    text = f"[[1], [2], [{'9' * 5000}]]\n[[1], [2], [3]]\n"
    rows = read(text, partial(read_equations, nested=True), skip_bad=True)
    assert rows == [("[1]", "[2]", "[3]")]
    assert "in:1: skipped: a number has too many digits" in read.notes[0]


def test_csv_has_no_formulas():
    report = writer.Report((), [["-er", "=x", "@a", "+b", -1]], ())
    assert writer.render("csv", report) == "'-er,'=x,'@a,'+b,-1\r\n"
    assert writer.render("tsv", writer.Report((), [["-er", "=x", '5"']], ())) == '-er\t=x\t5"\n'


PIECES = [*(p.encode() for p in '\t\n\r",; :?#/a1{}[]é'), b" :: ", b"\xe9", b"\0", b"\xff\xfe"]
PIECES += [b"x\ty\tz", b"word", b"sep=;", b"\x1f\x8b", b"PK\x03\x04", b"\xef\xbb\xbf", b'["a"]']


@pytest.mark.slow
@settings(max_examples=1000)
@given(
    st.binary(max_size=40) | st.lists(st.sampled_from(PIECES), max_size=25).map(b"".join),
    st.sampled_from([read_equations, read_proportions, read_words]),
    st.booleans(),
    st.sampled_from([None, None, True, False]),
)
def test_any_bytes_give_rows_or_our_error(read, content, reader, skip_bad, header):
    try:
        rows = read(content, reader, skip_bad=skip_bad, input_header=header)
    except AnalogyError as error:
        assert "in" in str(error)
    else:
        assert json.dumps(rows, ensure_ascii=False).encode()
