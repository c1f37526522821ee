"""The text of HTML pages."""

import io
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst.formats.corpora import web_pages
from analogy_fst.formats.corpora.probe import Probe
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from tests.common import ROOT


def lines_of(body):
    source = Source("page", ReadOptions(), stream=io.StringIO(f"<html>{body}"))
    return list(web_pages.FORMAT.text(Probe(source)))


@pytest.mark.parametrize(
    ("body", "passages"),
    [
        ("<h1>Title</h1><p>un<b>bold</b>ed  caf&eacute;</p>", ["Title", "unbolded café"]),
        ("<p>one<br>two<sup>3</sup></p><td>a</td><td>b", ["one two 3", "a", "b"]),
        ("<script>x <p> y</script><style>p {}</style><pre>ls <code>-l</code></pre>z", ["z"]),
        ("run <code>apt</code> <!-- not this --><![if !word]>now</pre>", ["run `apt` now"]),
    ],
)
def test_a_page_gives_what_a_reader_sees(body, passages):
    assert [text for _, text in lines_of(body) if text] == passages


def test_lines_keep_their_numbers_and_only_elements_end_a_passage():
    body = "\n<p\nclass=a>one\n\n  two</p>\n<p>three"
    assert lines_of(body) == [(3, "one"), (5, "two"), (5, ""), (6, "three")]


@given(st.lists(st.sampled_from([*"<>/![]-&#; \n", "p", "pre", "code", "script", "CDATA"])))
def test_any_markup_is_read(pieces):
    assert lines_of("word " + "".join(pieces))[0][1].startswith("word")


def test_entries_takes_a_site(run, write, tmp_path):
    (tmp_path / "site").mkdir()
    write("site/style.css", "body {\n\t\tcolor: red\n}\n")
    text = (ROOT / "examples" / "news.txt").read_text().replace("podcast", "<em>pod</em>cast")
    write("site/index.html", f'<!DOCTYPE html>\n<div class="sidebar">{text}</div>')
    done = run("entries", ROOT / "examples" / "english.dic", "site", "--format=jsonl")
    found = {one["entry"].split("/")[0]: one for one in map(json.loads, done.stdout.splitlines())}
    assert set(found) == {"stream", "garden", "podcast", "teahcer"}
    assert found["teahcer"]["contexts"][0]["line"] == 3
