"""The page of grids and paradigms, in a real browser."""

import pytest

from analogy_fst.display.pages.grids import PageTable, tables_page
from tests.pages.looks import HOSTILE, PHONE, assert_readable_on_a_phone, is_seen

VERBS = "walk\nwalks\nwalked\njump\njumps\njumped\nplay\nplays\n"
COLUMNS = 60


def table(heading, *rows):
    columns = [f"T{at}" for at in range(len(rows[0]) - 1)]
    return PageTable(heading=heading, columns=columns, saturation=1, rows=list(rows))


def wide(stems, ending):
    rows = (
        [stem, *(stem + ending * (1 + at % 3) + str(at) for at in range(COLUMNS))] for stem in stems
    )
    return table("Wide", *rows)


@pytest.fixture
def show(page, write):
    def show(*tables, fragment=""):
        html = tables_page(tables, "Paradigms", nouns=("table", "paradigm"))
        page.goto(write("page.html", html).as_uri() + fragment)

    return show


def matches(page, query):
    page.fill("input", query)
    return page.locator("td .match").all_inner_texts()


def test_the_page_of_grids(page, run, tmp_path):
    run("grids", "-", "--fill", "-o", "page.html", stdin=f"{VERBS}{HOSTILE}\n{HOSTILE}s\n")
    page.goto((tmp_path / "page.html").as_uri())
    assert HOSTILE in page.locator("td").all_inner_texts()
    assert "played" in page.locator(".proposed").all_inner_texts()
    assert_readable_on_a_phone(page)
    page.goto(page.url + "#JUMPE")
    assert page.inner_text(".match") == "jumped"
    assert page.locator("td").all_inner_texts() == ["jump", "jumps", "jumped"]


def test_the_page_of_paradigms_finds_every_word(page, run, tmp_path):
    run("paradigms", "-", "--fill", "-o", "page.html", stdin=f"{VERBS}{HOSTILE}\n")
    page.goto((tmp_path / "page.html").as_uri())
    assert page.inner_text(".proposed").startswith("played 0.")
    assert matches(page, "<b>") == [HOSTILE]
    assert page.inner_text("h2").startswith("Without a class")


def test_search_ignores_marks_and_takes_stars(page, show):
    words = ["coração", "کِتاب\u200cها", "Łódź", "falar", "esfalfar", "یک", "(a+"]
    show(table("All", *(["-", word] for word in words)), fragment="#100%")
    assert page.input_value("input") == "100%"
    for query, found in {
        "CORACAO": ["coração"],
        "كتابها": [words[1]],
        "کتاب ها": [words[1]],
        "يك": ["یک"],
        "lodz": ["Łódź"],
        "fal": ["falar", "esfalfar"],
        "fal*": ["falar"],
        "*fal*far": ["esfalfar"],
        "fala*lar": [],
        "(a+": ["(a+"],
    }.items():
        assert matches(page, query) == found, query


def test_the_exact_word_comes_first(page, show):
    first = table("First", ["esta", "estar"], ["rest", "resta"], ["est", "está"])
    show(first, table("Second", ["x", ["y", "esta"]]))
    assert matches(page, "esta") == ["esta", "está", "estar", "resta"]
    assert matches(page, "está")[0] == "está"
    page.fill("input", "t0")
    assert page.locator("tbody tr").count() == 4


@pytest.mark.slow
@pytest.mark.parametrize(("stem", "ending"), [("fal", "a"), ("کتاب", "ه")])
def test_a_wide_table_scrolls_to_the_word_and_keeps_its_headings(page, show, stem, ending):
    page.set_viewport_size(PHONE)
    show(wide([stem + ending * at + stem for at in range(60)], ending))
    page.click("text=More rows")
    page.locator(".frame").evaluate("frame => frame.scrollIntoView({block: 'end'})")
    page.locator("td").last.scroll_into_view_if_needed()
    for kept in "td", "thead th", "tbody th":
        assert is_seen(page.locator(kept).last), kept
    word = f"{stem}{stem}{ending}45"
    page.fill("input", word)
    assert page.inner_text(".best") == word
    for kept in page.locator(".best"), page.locator("tbody th").first, page.get_by_text("T45"):
        assert is_seen(kept)
    assert_readable_on_a_phone(page)
