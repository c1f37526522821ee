"""`analogy solve` and `analogy check`."""

import sys
from collections import Counter
from dataclasses import replace
from typing import Any

import click

from analogy_fst import limits
from analogy_fst.cli import common
from analogy_fst.cli.answering import Answering
from analogy_fst.cli.batch import LIMIT, run_batch
from analogy_fst.cli.common import Sink, warn
from analogy_fst.errors import AnalogyError, InputError
from analogy_fst.formats.equations import Row, read_equations, read_proportions
from analogy_fst.formats.source import Source
from analogy_fst.jobs import chunked
from analogy_fst.words.batch import chunk_size, for_batches
from analogy_fst.words.options import Settings

_shared_options = common.together(
    common.max_degree_option(),
    common.explain_option,
    click.option(
        "--engine",
        type=click.Choice(["fst", "lazy"]),
        help="Default: fst for one query on words, lazy for sentences and batches.",
    ),
    common.tokens_option,
    common.batch_option,
    common.jobs_option,
    common.output_options,
    common.input_options,
    common.max_states_option,
)


@click.command("solve")
@click.argument("terms", nargs=-1, metavar="[X Y Z | EQUATION]")
@common.count_option("-n", metavar="K", help="Give the K best solutions (default 1).")
@click.option("--all", "every", is_flag=True, help="Give all solutions.")
@click.option("--score", is_flag=True, help="Report accuracy against a batch's fourth column.")
@_shared_options
@common.count_option("--max-solutions", default=limits.MAX_SOLUTIONS, help="Refuse a longer list.")
def solve_command(terms: tuple[str, ...], n: int | None, every: bool, **flags: Any) -> None:
    """Solve X : Y :: Z : ? and give the best solutions first.

    The ? may stand in any of the four places. Tables have the columns x y z t degree size.

    \b
    Examples:
      analogy solve wolf wolves leaf
      analogy solve "wolf : wolves :: ? : leaves" --explain
      analogy solve --batch examples/equations.tsv --score
    """
    if every and n is not None:
        raise click.UsageError("give -n or --all, not both")
    if flags["score"] and flags["batch"] is None:
        raise click.UsageError("--score needs --batch")
    task, sink = _prepare(terms, flags, n=None if every else n or 1, score=flags["score"])
    if flags["batch"] is None:
        _answer_one(task, sink, common.typed_equation(common.typed_terms(terms, flags)))
    else:
        _answer_batch(task, sink, flags)


@click.command("check")
@click.argument("terms", nargs=-1, metavar="[X Y Z T | PROPORTION]")
@_shared_options
def check_command(terms: tuple[str, ...], **flags: Any) -> None:
    """Check whether X : Y :: Z : T holds, and give its degree and size.

    Tables have the columns x y z t degree size; the last two are empty where it does not hold.

    \b
    Examples:
      analogy check wolf wolves leaf leaves --explain
      analogy check --batch examples/equations.tsv
    """
    task, sink = _prepare(terms, flags, checking=True)
    if flags["batch"] is not None:
        _answer_batch(task, sink, flags)
    elif (proportion := common.four_terms(common.typed_terms(terms, flags))) is not None:
        _answer_one(task, sink, tuple(proportion))
    else:
        raise click.UsageError("give four terms, or one proportion such as 'a : b :: c : d'")


def _prepare(terms: tuple[str, ...], flags: dict[str, Any], **more: Any) -> tuple[Answering, Sink]:
    is_batch = flags["batch"] is not None
    if is_batch and terms:
        raise click.UsageError("give terms or --batch, not both")
    sink = Sink.of(flags, "tsv" if is_batch and not flags["explain"] else "text")
    settings = common.pick(Settings, flags)
    return Answering(
        settings, sink.form, explain=flags["explain"], colour=sink.colour, **more
    ), sink


def _answer_one(task: Answering, sink: Sink, terms: tuple[str | None, ...]) -> None:
    row = Row(0, terms)
    (found,) = task.outcomes([row])
    if isinstance(found, AnalogyError):
        raise found
    text = task.render(row, found, in_batch=False)
    with sink.open(task.columns) as write:
        write(text)
    if not found:
        if not task.explain:
            warn(f"{'No proportion' if task.checking else 'No solution'}: {task.why_not(row)}")
        sys.exit(1)


def _answer_batch(task: Answering, sink: Sink, flags: dict[str, Any]) -> None:
    task = replace(task, settings=for_batches(task.settings))
    source = Source(flags["batch"], common.read_options(flags))
    rows = (read_proportions if task.checking else read_equations)(source)
    chunks = chunked(rows, chunk_size(task.settings, task.n))
    counts = run_batch(task, chunks, source, sink, task.columns, flags)
    if task.score:
        _report_score(counts, task.n, source)
    if counts[LIMIT]:
        sys.exit(3)


def _report_score(counts: Counter[str], n: int | None, source: Source) -> None:
    total = counts["scored"]
    if total == 0:
        raise InputError(source.at(None, "--score needs a fourth column of expected answers"))
    lines = {"solved": "solved", "top-1": "first", f"top-{n or 'all'}": "among"}
    for name, key in lines.items():
        warn(f"{name}: {counts[key] / total:.2%} ({counts[key]} of {total})")
    if counts["unscored"]:
        warn(f"not scored, for want of an expected answer: {counts['unscored']}")
