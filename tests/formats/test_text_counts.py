"""A text gives the same words however it is cut into stretches."""

from unittest.mock import patch

from hypothesis import given
from hypothesis import strategies as st

from analogy_fst.formats.corpora import text_counts
from analogy_fst.formats.corpora.concordance import Concordance
from analogy_fst.formats.corpora.running_text import TextRules
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source

PIECES = ["The", "the", "cat", "Cat", "it’s", "hy-", ".", "|", "3", "a/b", "so\xadft", "x@y.org"]
LINES = st.lists(st.lists(st.sampled_from(PIECES), max_size=4).map(" ".join), max_size=9)


def counted(path):
    rules, source = TextRules(), Source(path, ReadOptions(encoding="utf-8", input_format="text"))
    rules.concordance = text = Concordance()
    counter = text_counts.TextCounter(rules)
    counter.add(source, source.lines())
    counts = counter.counts(source)
    return counts, text.numbers, text.tokens, text.marks, [text.contexts([one]) for one in counts]


@given(LINES, st.integers(1, 30), st.integers(1, 60))
def test_stretches_change_nothing(write, lines, length, waiting):
    path = write("text.txt", "\n".join(["Start", *lines]))
    with patch.multiple(text_counts, STRETCH_LENGTH=length, MAX_WAITING_LENGTH=waiting):
        in_stretches = counted(path)
    assert in_stretches == counted(path)
