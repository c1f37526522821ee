import click
from rich.cells import cell_len

from analogy_fst import solve
from analogy_fst.display.alignment import align, visible


def test_columns_line_up_for_wide_and_combining_characters():
    (solution,) = solve("乗る", "乗せる", "q\u0301aる")
    lines = align(solution.factors).splitlines()
    assert len({cell_len(line.partition("│")[0]) for line in lines}) == 1
    assert lines[3] == "  t  q\u0301a │ せる"


def test_colour_changes_no_text():
    factors = solve("[red]", "[red]s", "[/b]")[0].factors
    coloured = align(factors, colour=True)
    assert coloured != click.unstyle(coloured) == align(factors)
    assert "[red" in coloured


def test_nothing_is_hidden():
    assert visible(" a b ") == "␣a b␣"
    assert visible("\u0301\u200d\x1b") == "◌\u0301<U+200D><U+001B>"
