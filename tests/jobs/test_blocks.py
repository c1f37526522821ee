"""Plain lines taken in blocks give what the careful path gives, byte for byte."""

from pathlib import Path
from tempfile import TemporaryDirectory
from unittest import mock

import pytest
from click.testing import CliRunner
from hypothesis import example, given, settings
from hypothesis import strategies as st

from analogy_fst import Lexicon
from analogy_fst.api.tasks import derivations, equations
from analogy_fst.base import limits
from analogy_fst.cli import analogy
from analogy_fst.equations import batch
from analogy_fst.formats.tables import writer
from analogy_fst.formats.text import sampling, source
from analogy_fst.formats.text.plain import Stretch

# Those with quotes come last: an open quote makes the careful reader look far ahead.
ODD = [
    *("", " ", "?", "'", "'=a", "=a", "-", "#", "# a", ":", ": a", ",", ";", "\\", "\t"),
    *("\r", "\n"),
    *("\0", "\x1a", "\x7f", "\x85", "\u2028", "\ufeff", "\udcff", "\ufffd", "\ue000", "\ue004"),
    *("A", "É", "e\u0301", "\u0301", "Σ", "İ", "\u037e", "≠", "\ud55c", "😀", "a" * 13, *"xyzt"),
    *('"a"', '" a"', '"a""b"', '""', 'b"', '"a', '"'),
]
plain_cells = st.text("abé", min_size=1, max_size=3)
odd_cells = st.lists(st.sampled_from([*ODD, "a", "b"]), min_size=1, max_size=2).map("".join)
cells = st.one_of(plain_cells, plain_cells, plain_cells, odd_cells)
solvable = st.tuples(cells, cells, plain_cells).map(
    lambda drawn: [drawn[0], drawn[0] + drawn[2], drawn[1], drawn[1] + drawn[2]]
)
rows = st.one_of(solvable, solvable, st.lists(cells, max_size=6), st.just(list("xyzt")))
options = st.lists(
    st.sampled_from(
        [
            "--skip-bad",
            "--skip-bad",
            "--ignore-case",
            "--normalize=nfd",
            "--normalize=none",
            "--max-degree=2",
            "--max-states=1",
            "--header",
        ]
    ),
    max_size=3,
)
forms = st.sampled_from(list(writer.FORMATS)).map("--format={}".format)


def outcome(arguments, content, *, in_blocks):
    """What the command gives where samples, reads and chunks are small; and the blocks' lines."""
    taken, take = [], Stretch.block

    def block(stretch, most):
        found = take(stretch, most)
        taken.append(found.rows if found else 0)
        return found

    def in_small_pieces(pieces, longest, cut=source._at_line_ends):
        text = b"".join(pieces)
        return cut((text[at : at + 60] for at in range(0, len(text), 60)), longest)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(sampling, "SAMPLE_LINES", 3)
        patch.setattr(source, "_at_line_ends", in_small_pieces)
        patch.setattr(limits, "MAX_TERM_LENGTH", 12)
        patch.setattr(limits, "MAX_LINE_LENGTH", 40)
        patch.setattr(Stretch, "block", block)
        for module in batch, derivations:
            patch.setattr(module, "QUICK_ROWS", 7)
        if not in_blocks:
            for task in equations.Answering, derivations.Deriving:
                patch.setattr(task, "takes_blocks", lambda task, layout: False)
        data = content.encode(errors="surrogateescape")
        result = CliRunner().invoke(
            analogy, [*arguments, "--batch", "-", "--encoding=utf-8"], data, catch_exceptions=False
        )
    return (result.exit_code, result.stdout_bytes, result.stderr), sum(taken)


def assert_same(arguments, content):
    careful, none = outcome(arguments, content, in_blocks=False)
    quick, taken = outcome(arguments, content, in_blocks=True)
    assert (quick, none) == (careful, 0)
    return taken


def table(rows, delimiter, header=(), ending="\n"):
    usual = [["a", "ab", "b", "bb"]] * 12
    return "".join(delimiter.join(row) + ending for row in [*filter(None, [header]), *usual, *rows])


@pytest.mark.slow
@settings(max_examples=400)
@given(
    st.lists(rows, max_size=12),
    st.sampled_from(["\t", "\t", ",", ";", " "]),
    st.sampled_from(["", "xyzt", "zyxt", ["", *"xyz"], ["x", "y", "z", "n", "t", "expected"]]),
    st.sampled_from(["\n", "\r\n"]),
    st.sampled_from(["solve", "solve --score", "check", "solve -n2 --score", "check --explain"]),
    options,
    forms,
)
@example([["a", "ab", "?", "bb", "b"]] * 3, "\t", "", "\n", "solve --score", [], "--format=tsv")
def test_equations(rows, delimiter, header, ending, command, options, form):
    assert_same([*command.split(), *options, form], table(rows, delimiter, header, ending))


@pytest.mark.parametrize("form", writer.FORMATS)
@pytest.mark.parametrize("delimiter", "\t,; ")
@pytest.mark.parametrize("command", ["solve --score", "check --ignore-case"])
def test_each_odd_cell_in_each_place(command, delimiter, form):
    rows = [
        row
        for odd in ODD
        for row in (
            [odd, odd + "b", "a", "ab"],
            ["a", "ab", odd, odd + "b"],
            ["a", "a" + odd, "b", "b" + odd],
            ["a", "ab", "a", odd],
            ["a", "ab", "b", "bb"],
        )
    ]
    arguments = [*command.split(), "--skip-bad", f"--format={form}"]
    assert assert_same(arguments, table(rows, delimiter)) > len(ODD)


@given(st.lists(cells, max_size=20), options, forms, st.sampled_from(["-n1", "-n2", "--leave-out"]))
@example(ODD, ["--skip-bad"], "--format=csv", "-n1")
def test_derivations(words, options, form, more):
    with TemporaryDirectory() as folder:
        lexicon = Path(folder, "lexicon.txt")
        lexicon.write_text("a\nab\nb\né\néa\n=a\n=\na b\nA\n", "utf-8")
        content = "".join(f"{word}\n" for word in ["bb"] * 40 + words)
        assert assert_same(["derive", str(lexicon), *options, form, more], content)


@pytest.mark.parametrize("form", writer.FORMATS)
@pytest.mark.parametrize("odd", ["\t", "\n", "\x01", '"', "\\", ",", "\u2028", "="])
def test_odd_words_of_the_lexicon(tmp_path, odd, form):
    Lexicon([f"{odd}a", f"{odd}as", "b"]).save(tmp_path / "lexicon")
    arguments = ["derive", str(tmp_path / "lexicon"), "--skip-bad", f"--format={form}"]
    assert assert_same(arguments, "bs\n" * 60)


def test_the_kernel_answers_plain_lines_by_itself(run, write):
    rows = write("in.csv", '"x","y","z"\n' + '"wolf","wolves","leaf"\n' * 20_000)
    careful = mock.patch.object(
        equations.Answering, "answer", autospec=True, side_effect=equations.Answering.answer
    )
    with careful as answer:
        found = run("solve", "--batch", rows).stdout
    assert found == "wolf\twolves\tleaf\tleaves\t2\t6\n" * 20_000
    assert answer.call_count < 4_000


def test_an_error_far_into_a_file_names_its_line(run, write):
    rows = write("in.tsv", "a\tab\tb\n" * 30_000 + "a\tab\n")
    for jobs in 1, 2:
        result = run("solve", "--batch", rows, "--jobs", jobs, status=2)
        assert "in.tsv:30001: expected 3 columns" in result.stderr
        assert result.stdout.count("\n") == 30_000
