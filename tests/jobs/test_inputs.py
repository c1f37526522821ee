"""Every input is read once, in the main process, and a checkpoint covers it."""

import os
import subprocess
import sys
import threading
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from itertools import islice

import pytest

from analogy_fst import Grammar, InputError, Lexicon, solve_many
from analogy_fst.api.folders import ExtendingLists, Work
from analogy_fst.api.tasks.equations import Answering
from analogy_fst.batches import run_batch, solving
from analogy_fst.formats import grammar_tables
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.jobs.batch import open_runner
from analogy_fst.jobs.chunks import SLOW_ROWS
from analogy_fst.structures import Records, Words
from tests.common import ROOT

UMLAUT = "a : ä :: o : ö\n"
RESUME = ["-o", "out.tsv", "--resume"]


def pipe(path, text):
    """A named pipe that can be read once."""
    os.mkfifo(path)
    threading.Thread(target=path.write_text, args=(text, "utf-8"), daemon=True).start()
    return path


@pytest.mark.slow
@pytest.mark.parametrize("method", ["fork", "forkserver", "spawn"])
def test_every_input_may_be_a_pipe(method, tmp_path):
    inputs = {"grammar": UMLAUT, "coding": "ö ö\n", "within": "mö\n", "prefer": "mö\nlä\n"}
    flags = [f"--{name}={pipe(tmp_path / name, text)}" for name, text in inputs.items()]
    rows = f"la\tlä\t@{pipe(tmp_path / 'Words', 'mo')}\n" * (SLOW_ROWS + 1)
    program = f"import multiprocessing; multiprocessing.set_start_method({method!r})\n"
    program += "from analogy_fst.cli import main; main()"
    command = [sys.executable, "-c", program, "solve", "--batch", "-", "--languages", "-j", "2"]
    output = subprocess.check_output([*command, *flags], input=rows, encoding="utf-8", timeout=60)
    assert [line.split("\t")[3] for line in output.splitlines()] == ["mö"] * (SLOW_ROWS + 1)


def test_workers_in_another_folder_open_no_path(run, write, tmp_path):
    (tmp_path / "there").mkdir()
    write("there/my.grammar", "a : ä :: o : u\n")
    write("my.grammar", UMLAUT)
    write("words.txt", "mo\n")
    with ProcessPoolExecutor(1, initializer=os.chdir, initargs=["there"]) as jobs:
        equations, within = [("la", "lä", "mo")], iter(["mö", "mu"])
        (found,) = solve_many(equations, grammar="my.grammar", within=within, jobs=jobs)
        task = solving(Words(grammar="my.grammar"), languages=True, max_degree=3)
        run_batch(task, write("in.tsv", "la\tlä\t@words.txt\n"), "out.tsv", jobs=jobs)
    assert found[0].term == (tmp_path / "out.tsv").read_text("utf-8").split("\t")[3] == "mö"


def test_the_grammar_of_a_field_is_loaded_before_workers_start(write):
    grammar = write("my.grammar", UMLAUT)
    task = solving(Records(Words(grammar=grammar), Words()))
    task.prepare()
    assert task.files == [str(grammar)]
    grammar.unlink()
    assert next(task.solver.structure.fields[0].solve("la", "lä", "mo")) == "mö"


@pytest.mark.parametrize("in_batch", [False, True])
def test_text_options_change_a_files_words_and_not_its_name(run, write, in_batch):
    name = "Cafe\u0301|S.TXT"
    encoding = "utf-16" if in_batch else "cp1253"
    write(name, "ΦΎΛΛΟ\n".encode(encoding))
    terms = ["A|É", "ÉS", f"@{name}"]
    given = ["--batch", write("in.tsv", "\t".join(terms).encode("utf-16"))] if in_batch else terms
    options = ["--ignore-case", "--encoding", encoding]
    found = run("solve", "--languages", *given, *options, "--format", "tsv").stdout
    assert found.split("\t")[:4] == ["é", "és", "φύλλο", "φύλλοs"]


def test_a_compiled_file_takes_the_form_of_the_other_terms(run, tmp_path):
    Lexicon(["thé"], normalize="nfd").save(tmp_path / "nfd.fst")
    assert run("solve", "--languages", "é", "a", "@nfd.fst").stdout == "tha\n"


def test_the_encoding_applies_to_grammars(run, write):
    write("greek.grammar", "α : ά :: ο : ό\n".encode("cp1253"))
    options = ["--grammar", "greek.grammar", "--encoding", "cp1253"]
    assert run("solve", "λα", "λά", "μο", *options).stdout == "μό\n"


@pytest.mark.parametrize("skipping", [[], ["--skip-bad"]])
def test_a_missing_file_stops_the_job_and_is_not_recorded(
    run, write, tmp_path, monkeypatch, skipping
):
    monkeypatch.setattr(Answering, "chunk_size", 4)
    write("in.tsv", "a\tas\tb\n" * 6 + "a\tas\t@late.txt\n" + "a\tas\tc\n")
    command = ["solve", "--batch", "in.tsv", "--languages", *skipping]
    assert "in.tsv:7: late.txt: cannot read it" in run(*command, *RESUME, status=2).stderr
    write("late.txt", "word\n")
    run(*command, *RESUME)
    assert (tmp_path / "out.tsv").read_text() == run(*command).stdout


def test_a_file_with_bad_content_is_a_bad_row(run, write):
    write("empty.txt", "")
    rows = "a\tas\t@empty.txt\na\tas\t@\na\tas\tb\n"
    result = run("solve", "--batch", "-", "--languages", "--skip-bad", "-j", 2, stdin=rows)
    assert result.stdout.startswith("a\tas\tb\tbs")
    assert "skipped 2 bad rows" in result.stderr


def test_no_named_file_is_overwritten(run, write):
    words, rows = write("words.txt", "b\n"), write("in.tsv", "a\tas\t@words.txt\n")
    run("solve", "--batch", rows, "--languages", "--skip-bad", "-o", words, status=2)
    for task in solving(languages=True), solving(Words(within=words)):
        with pytest.raises(InputError, match="also an input"):
            run_batch(task, rows, words, skip_bad=True)
    assert words.read_text() == "b\n"


@pytest.mark.parametrize(
    ("term", "options", "edited", "text", "cause"),
    [
        ("@words.txt", [], "words.txt", "to\n", "the input words.txt has"),
        ("@my.dic", [], "my.aff", "SET KOI8-R\n", "the input my.dic has"),
        ("mo", ["--within", "my.dic"], "my.aff", "SET KOI8-R\n", "the input my.aff has"),
        ("mo", ["--grammar", "my.grammar"], "my.grammar", UMLAUT * 2, "the input my.grammar has"),
        ("mo", ["--grammar", "ours"], "shipped/ours.grammar", "a : ä :: o : u\n", "a grammar, "),
    ],
)
def test_a_checkpoint_covers(run, write, tmp_path, monkeypatch, term, options, edited, text, cause):
    (tmp_path / "shipped").mkdir()
    monkeypatch.setattr(grammar_tables, "_SHIPPED", tmp_path / "shipped")
    write("shipped/ours.grammar", UMLAUT)
    write("my.grammar", UMLAUT)
    write("words.txt", "mo\n")
    write("my.dic", "1\nmö\n".encode("latin-1"))
    write("my.aff", "SET ISO8859-1\n")
    monkeypatch.setattr(Answering, "chunk_size", 1)
    write("in.tsv", f"la\tlä\t{term}\nshort\n")
    command = ["solve", "--batch", "in.tsv", "--languages", *options, *RESUME]
    for _ in range(2):
        assert "in.tsv:2: expected 3 columns" in run(*command, status=2).stderr
    before = (tmp_path / "out.tsv.checkpoint").read_bytes()
    write(edited, text)
    assert cause in run(*command, status=2).stderr
    assert (tmp_path / "out.tsv.checkpoint").read_bytes() == before


@pytest.mark.parametrize("failure", [MemoryError, ModuleNotFoundError, PermissionError])
def test_a_failure_of_the_environment_is_no_bad_row(write, tmp_path, monkeypatch, failure):
    def answer(*arguments):
        try:
            raise failure
        except failure:
            raise InputError("it cannot be done here") from None

    job = solving(), write("in.tsv", "a\tab\tc\n"), tmp_path / "out.tsv"
    with monkeypatch.context() as patch:
        patch.setattr(Answering, "answer", answer)
        with pytest.raises(InputError, match="cannot be done here"):
            run_batch(*job, skip_bad=True, resume=True)
    assert run_batch(*job, skip_bad=True, resume=True).answered == 1


def test_a_list_that_failed_is_tried_again_and_the_others_are_not(write, tmp_path, monkeypatch):
    paths = [tmp_path / name for name in ("absent", "large", "fine", "last")]
    for path in paths[1:]:
        write(path.name, f"wolf\nwolves\n{path.name}f\n")
    extended, short_of_memory, extend = [], ["largef"], Lexicon.extend

    def watched(lexicon, *arguments, **options):
        if any(word in lexicon for word in short_of_memory):
            raise MemoryError
        extended.append(min(lexicon))
        return extend(lexicon, *arguments, **options)

    def errors_until_interrupted(count):
        with (
            suppress(KeyboardInterrupt),
            open_runner(1, tmp_path / "out", paths, {}, resume=True) as runner,
        ):
            results = ExtendingLists(ReadOptions(), 5, 0.0, 2).run(map(Work, paths), runner)
            errors = [bool(summary.error) for summary, _ in islice(results, count)]
            raise KeyboardInterrupt
        return errors

    monkeypatch.setattr(Lexicon, "extend", watched)
    assert errors_until_interrupted(3) == [True, True, False]
    write("absent", "wolf\nwolves\nabsentf\n")
    short_of_memory.clear()
    assert errors_until_interrupted(4) == [False] * 4
    assert extended == ["finef", "absentf", "largef", "lastf"]


def test_a_task_that_does_not_pickle_runs_but_cannot_resume(write, tmp_path):
    task = solving(Words(grammar=Grammar.from_function(lambda triple, known: ())))
    job = task, write("in.tsv", "a\tab\tc\n"), tmp_path / "out.tsv"
    assert run_batch(*job).answered == 1
    with pytest.raises(InputError, match="must pickle"):
        run_batch(*job, resume=True)


FINGERPRINTS = """
from analogy_fst import Lexicon
from analogy_fst.batches import *
from analogy_fst.jobs.fingerprint import fingerprint
from analogy_fst.learning import Inflector, Pronouncer
from analogy_fst.structures import Words

words = Lexicon.load("examples/words.txt")
weighted = Words(grammar=["turkish", "words"], within=set(words), prefer=set(words))
tasks = [solving(weighted), solving(Words(coding="kana")), deriving(words)]
tasks.append(predicting(Inflector().fit([(("go", "V;3;SG"), "goes"), (("do", "V;PST"), "did")])))
tasks.append(predicting(Pronouncer().fit([("bat", "b a t"), ("cats", "k a t s")])))
for task in tasks:
    before = fingerprint(task)
    task.prepare()
    assert fingerprint(task) == before
    print(before.digest)
"""


def test_a_task_has_one_fingerprint_in_every_process():
    def printed(seed):
        environment = os.environ | {"PYTHONHASHSEED": seed}
        command = [sys.executable, "-c", FINGERPRINTS]
        return subprocess.check_output(command, cwd=ROOT, env=environment).split()

    first = printed("1")
    assert first == printed("2")
    assert len(set(first)) == 5
