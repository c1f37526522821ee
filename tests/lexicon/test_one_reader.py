"""Every kind of input means the same words to every command and argument that takes words."""

import gzip
import io
import json
import shlex
from pathlib import Path

import pandas
import pynini
import pytest

from analogy_fst import (
    InputError,
    Lexicon,
    check,
    clusters,
    density,
    entries,
    grids,
    paradigms,
    random_densities,
    solve,
    solve_many,
)
from analogy_fst.structures import Words

pytestmark = pytest.mark.filterwarnings("ignore::analogy_fst.formats.text.options.ReadingNote")

WORDS = ["jump", "jumped", "jumps", "talk", "talks", "walk", "walked", "walks"]
LIST = "".join(f"{word}\n" for word in WORDS)
AFFIXES = "SET UTF-8\nSFX S Y 1\nSFX S 0 s .\nSFX D Y 1\nSFX D 0 ed .\n"
#: Other words, beside which the input is tested, ranked or reviewed.
KNOWN = ["cook", "cooked", "cooks", "jump", "look", "looked", "looks", "talk", "walk"]
NEW = ["jumped", "jumps", "talks", "walked", "walks"]

TEXTS = {
    "list.txt": LIST,
    "counted.txt": "".join(f"{count} {word}\n" for count, word in enumerate(WORDS, 1)),
    "table.csv": "count,word\n" + "".join(f"7,{word}\n" for word in WORDS),
    "prose.txt": "Walk, jump, talk.\n" + "Jumps jumped; walks walked.\nTalks talk, walk, jump.\n",
    "tagged.tsv": "".join(f"{word}\t{word}ing\tV;V.PTCP;PRS\n" for word in WORDS),
    "grid.txt": "jump : jumped : jumps :: talk : None : talks :: walk : walked : walks\n",
    "verbs.dic": "3\njump/SD\ntalk/S\nwalk/SD\n",
}
FILES = [*TEXTS, "list.gz", "compiled.fst", "machine.fst"]
#: A dictionary needs the affix file beside it.
PIPED = [name for name in FILES if name != "verbs.dic"]
#: Takers and inputs that have a meaning of their own, or are refused. Each has its own test.
EXCEPTIONS = {
    ("Lexicon", "verbs.dic"),
    ("paradigms", "tagged.tsv"),
    ("prefer", "machine"),
    ("prefer", "machine.fst"),
    ("Words within", "machine.fst"),
}


def machine():
    return pynini.string_map(WORDS).optimize()


OBJECTS = {
    "Path": lambda: Path("list.txt"),
    "text file": lambda: io.StringIO(LIST),
    "binary file": lambda: io.BytesIO(Path("compiled.fst").read_bytes()),
    "Lexicon": lambda: Lexicon(WORDS),
    "list": lambda: WORDS,
    "iterator": lambda: iter(WORDS),
    "dict": lambda: dict.fromkeys(WORDS, 3),
    "Series": lambda: pandas.Series(WORDS),
    "machine": machine,
}


@pytest.fixture(autouse=True)
def files(run, write):
    for name, text in TEXTS.items():
        write(name, text)
    write("verbs.aff", AFFIXES)
    write("list.gz", gzip.compress(LIST.encode()))
    Lexicon(WORDS).save("compiled.fst")
    machine().write("machine.fst")
    write("known.txt", "\n".join(KNOWN))
    write("known.dic", "2\ncook/SD\nlook/SD\n")
    write("known.aff", AFFIXES)
    write("probes.tsv", "".join(f"a\ta\t{word}\n" for word in [*WORDS, "talked"]))


def column(place):
    """The distinct cells of one column of a command's output."""
    return lambda rows: sorted({row[place] for row in rows} - {""})


def cells(*places):
    return lambda rows: sorted({row[place] for row in rows for place in places} - {""})


#: Each command with {} for the input, what to take from its rows, and what that must be.
COMMANDS = {
    "solve --batch probes.tsv --within {}": (column(3), WORDS),
    "check jump jumped walk walked --within {}": (column(4), ["2"]),
    "solve '' walk ed --lexicon {}": (column(3), ["walked"]),
    "solve '' walk ed --prefer {}": (column(3), ["walked"]),
    "solve 1 1 @{} --languages --all": (column(3), WORDS),
    "derive {} talked": (column(4), ["2"]),
    "derive known.txt --batch {}": (column(0), WORDS),
    "rules {} --all": (column(0), None),
    "density {} --folds 2": (column(4), ["8"]),
    "density known.txt --test {}": (column(4), ["8"]),
    "extend {} --pattern '....(s|ed)'": (column(0), ["talked"]),
    "extend known.txt --candidates {}": (column(0), NEW),
    "extend known.txt --accept {} --pattern '....(s|ed)'": (column(0), ["talked"]),
    "extend known.txt --reject {} --pattern '....(s|ed)'": (column(0), ["talked"]),
    "entries known.dic {}": (lambda rows: sorted(" ".join(column(3)(rows)).split()), WORDS),
    "clusters {}": (cells(1, 2), WORDS),
    "grids {} --min-stem 3": (column(3), WORDS),
    "paradigms {}": (column(1), WORDS),
}


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_reads_every_file_alike(run, command):
    take, expected = COMMANDS[command]

    def result(name, stdin=None):
        output = run(*shlex.split(command.format(name)), "--format", "tsv", stdin=stdin).stdout
        return take([line.split("\t") for line in output.splitlines()])

    expected = expected or result("list.txt")
    assert expected
    names = [
        name
        for name in FILES
        if EXCEPTIONS.isdisjoint((w.strip("-"), name) for w in command.split())
    ]
    found = {name: result(name) for name in names}
    found |= {f"< {name}": result("-", Path(name).read_bytes()) for name in names if name in PIPED}
    assert found == dict.fromkeys(found, expected)


@pytest.mark.parametrize("name", FILES)
def test_compile_and_lexicon_read_every_file_alike(run, name):
    run("compile", name, "-o", "out.fst", *["--expand"] * (name == "verbs.dic"))
    assert list(Lexicon.load("out.fst")) == WORDS
    assert list(Lexicon.load(name, expand=name == "verbs.dic")) == WORDS


def test_only_compile_and_lexicon_take_the_stems_of_a_dictionary(run):
    run("compile", "verbs.dic", "-o", "out.fst")
    assert list(Lexicon("out.fst")) == list(Lexicon("verbs.dic")) == ["jump", "talk", "walk"]


def test_paradigms_takes_the_forms_of_a_tagged_file(run):
    lines = run("paradigms", "tagged.tsv", "--format", "jsonl").stdout.splitlines()
    forms = sorted(form for line in lines for form in json.loads(line)["forms"])
    assert forms == sorted(f"{word}ing" for word in WORDS)
    assert sorted(form for one in paradigms("tagged.tsv") for form in one.forms) == forms


def terms(batch):
    return sorted(solution.term for solutions in batch for solution in solutions)


def proposed(**words):
    return sorted(
        proposal.word for proposal in Lexicon(KNOWN).extend(pattern="....(s|ed)", **words)
    )


def solved_within(words):
    structure = Words(within=words)
    return [term for word in [*WORDS, "talked"] for term in structure.solve("a", "a", word)]


PROBES = [("a", "a", word) for word in [*WORDS, "talked"]]
#: Each argument as a function of the input, and what that must give.
ARGUMENTS = {
    "Lexicon": (lambda words: list(Lexicon(words)), WORDS),
    "within": (lambda words: terms(solve_many(PROBES, within=words)), WORDS),
    "check within": (lambda words: check("a", "as", "talk", "talks", within=words).degree, 2),
    "Words within": (solved_within, WORDS),
    "prefer": (lambda words: solve("", "walk", "ed", prefer=words)[0].cost, None),
    "lexicon": (lambda words: solve("", "walk", "ed", lexicon=words)[0].term, "walked"),
    "density": (lambda words: density(words, folds=2).tested, 8),
    "test": (lambda words: density(KNOWN, test=words).folds, ((8, 8),)),
    "random_densities": (lambda words: random_densities(words, samples=1, words=20), None),
    "candidates": (lambda words: proposed(candidates=words), NEW),
    "accept": (lambda words: proposed(accept=words), ["talked"]),
    "reject": (lambda words: proposed(reject=words), ["talked"]),
    "entries": (
        lambda words: sorted(sum((e.forms for e in entries("known.dic", words)), ())),
        WORDS,
    ),
    "clusters": (
        lambda words: sorted({w for c in clusters(words) for p in c.pairs for w in p}),
        WORDS,
    ),
    "grids": (lambda words: grids(words, min_stem=3)[0].stems, ("jump", "talk", "walk")),
    "paradigms": (lambda words: sorted(w for one in paradigms(words) for w in one.forms), WORDS),
}


@pytest.mark.slow
@pytest.mark.parametrize("argument", ARGUMENTS)
def test_every_argument_reads_every_file_and_collection_alike(argument):
    result, expected = ARGUMENTS[argument]
    expected = expected or result(WORDS)
    assert expected
    inputs = {name: name for name in FILES} | {name: make() for name, make in OBJECTS.items()}
    found = {
        name: result(words) for name, words in inputs.items() if (argument, name) not in EXCEPTIONS
    }
    assert found == dict.fromkeys(found, expected)


def test_a_machine_is_refused_where_its_weights_would_be_lost():
    for given in machine(), "machine.fst":
        with pytest.raises(InputError, match="prefer takes words or a Lexicon, and not an FST"):
            solve("a", "as", "talk", prefer=given)
    with pytest.raises(InputError, match=r"machine\.fst: give the machine itself"):
        solved_within("machine.fst")


@pytest.mark.parametrize("argument", ARGUMENTS)
def test_a_string_that_names_no_file_is_not_taken_for_its_letters(argument):
    result, _ = ARGUMENTS[argument]
    with pytest.raises(InputError, match="walked"):
        result("walked")


@pytest.mark.parametrize("option", ["within", "prefer", "lexicon"])
def test_a_compiled_lexicon_brings_its_treatment_of_text(run, option):
    lexicon = Lexicon(WORDS, ignore_case=True)
    lexicon.save("lower.fst")
    assert run("solve", "Walk", "Walks", "Talk", f"--{option}", "lower.fst").stdout == "talks\n"
    for given in lexicon, "lower.fst":
        assert solve("Walk", "Walks", "Talk", **{option: given})[0].term == "talks"


def test_the_probe_of_lexicon_and_prefer_has_another_answer_without_them():
    assert solve("", "walk", "ed")[0].term == "edwalk"


def test_two_options_may_share_standard_input(run):
    both = ["--within", "-", "--prefer", "-"]
    assert run("solve", "walk", "walks", "talk", *both, stdin=LIST).stdout == "talks\n"


def test_sentences_are_cut_into_words_unless_lines_are_asked_for(run, write):
    write("said.txt", "We walked home.\nThey talked home.\n")
    equation = ["solve", "We walk home.", "We walked home.", "They talk home."]
    assert "read as running text" in run(*equation, "--within", "said.txt", status=1).stderr
    found = run(*equation, "--within", "said.txt", "--input-format", "lines")
    assert (found.stdout, found.stderr) == ("They talked home.\n", "")


def test_clusters_says_that_it_found_nothing(run):
    result = run("clusters", "-", stdin="cat\ndog\n")
    assert result.stdout == ""
    assert result.stderr.startswith("No cluster was found.")


def test_a_dictionary_is_read_again_when_its_affix_file_changes(write):
    assert solve("a", "as", "talk", within="verbs.dic")[0].term == "talks"
    write("verbs.aff", AFFIXES.replace("0 s .", "0 ing ."))
    assert solve("a", "as", "talk", within="verbs.dic") == []


def test_an_empty_file_name_is_refused(run):
    assert "is empty" in run("solve", "a", "as", "talk", "--within", "", status=2).stderr
