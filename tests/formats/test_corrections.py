"""Correcting answers, and leaving every other byte."""

import io
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst import InputError
from analogy_fst.formats.corpora.corrections import Correction, corrected
from analogy_fst.formats.corpora.example_formats import ANALYSES, INFLECTIONS, PRONUNCIATIONS
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source

ROWS = "lemma\tform\ttags\nTür\tTüren\tN;PL\n\nTag\tTag\tN;PL\nRaum\tRäumn\tN;PL\n"
CMUDICT = ";;; R EH1 D\nread R IY1 D\nread(2) R EH1 # R EH1\nred R EH1 D\n"
JSON = '{"lemma": "Raum", "form": "R\\u00e4umn", "tags": "N;PL"}\n'


def fixed(content, *texts, kind=INFLECTIONS, name="rows.tsv"):
    source = Source(name, ReadOptions(notify=lambda note: None), stream=io.BytesIO(content))
    return corrected(source, kind, map(Correction.parse, texts))


@given(
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.booleans(),
)
def test_only_the_answers_change(encoding, line_end, has_last_end):
    def saved(text):
        return text[: len(text) - (not has_last_end)].replace("\n", line_end).encode(encoding)

    expected = ROWS.replace("Tag\tTag", "Tag\tTage").replace("Räumn", "Räume")
    assert fixed(saved(ROWS), "4: Tag → Tage", "5: Räumn → Räume") == saved(expected)
    assert fixed(saved(ROWS)) == saved(ROWS)


@pytest.mark.parametrize(
    ("kind", "name", "text", "correction", "old", "new"),
    [
        (PRONUNCIATIONS, "a.dict", CMUDICT, "3: R EH1 → R EH1 D", "(2) R EH1", "(2) R EH1 D"),
        (PRONUNCIATIONS, "a.tsv", "bath\t/bæθ/, /bɑ/\n", "1: b ɑ → b ɑ θ", "/bɑ/", "/bɑθ/"),
        (INFLECTIONS, "a.jsonl", JSON, "1: Räumn → Räume", "umn", "ume"),
        (
            INFLECTIONS,
            "a.csv",
            "form,lemma,tags\nTag,Tag,N;PL\n",
            "2: Tag → Tage",
            "\nTag",
            "\nTage",
        ),
        (
            INFLECTIONS,
            "a.tsv",
            unicodedata.normalize("NFD", ROWS),
            "5: Räumn → Räume",
            "umn",
            "ume",
        ),
        (ANALYSES, "a.tsv", ROWS, "4: Tag N;PL → Tat N;SG", "Tag\tTag\tN;PL", "Tat\tTag\tN;SG"),
    ],
)
def test_an_answer_is_replaced_in_the_file_s_own_layout(kind, name, text, correction, old, new):
    assert fixed(text.encode(), correction, kind=kind, name=name).decode() == text.replace(old, new)


@pytest.mark.parametrize(
    ("corrections", "cause"),
    [
        (["2: Räumn → Räume"], "rows.tsv:2 has no answer 'Räumn'"),
        (["99: Räumn → Räume"], "rows.tsv:99 has no answer"),
        (["5: Räumn → Räume", "5: Räumn → Räumen"], "two corrections"),
        (["5: Räumn → Rомы"], "rows.tsv:5: 'Rомы' cannot be written"),
        (["Räume"], "is no correction"),
    ],
)
def test_what_cannot_be_corrected_is_named(corrections, cause):
    with pytest.raises(InputError, match=cause):
        fixed(ROWS.encode("cp1252"), *corrections)
