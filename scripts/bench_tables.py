"""Whole tables: `Inflector.tables`, beside the same inflector's answers cell by cell.

python scripts/bench_tables.py DATA [LANGUAGE...] --jobs 2
"""

import os
import statistics
import time
from collections import defaultdict
from functools import partial
from itertools import combinations
from pathlib import Path
from typing import Any, NamedTuple

import click
from guide_data import table as rows_of
from measuring import calibration_error

from analogy_fst.cli.command import command
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.jobs.chunks import run_chunks
from analogy_fst.learning import Inflector

#: The forms by their tags, for each lemma and part of speech.
Tables = dict[tuple[str, str], dict[str, str]]

#: Two cells are a syncretism if at least so many training tables have both, and all equal.
MIN_TABLES = 20
CODES = {"german": "de", "icelandic": "is", "latin": "la", "polish": "pl"}
CODES |= {"russian": "ru", "swedish": "sv"}


class Figures(NamedTuple):
    """Per cents of the tables and of the cells that were not given; and other measures."""

    tables: float
    cells: float
    broken: int
    answers: list[tuple[float, bool]]
    seconds: float


def tables_in(path: Path) -> Tables:
    """A cell without a form is left out."""
    tables: Tables = defaultdict(dict)
    for lemma, form, tags in rows_of(path):
        tables[lemma, part_of_speech(tags)] |= {tags: form} if form else {}
    return tables


def syncretisms(tables: Tables) -> list[tuple[str, str]]:
    """Those without an exception."""
    equal = defaultdict(list)
    for table in tables.values():
        for first, second in combinations(sorted(table), 2):
            equal[first, second].append(table[first] == table[second])
    return [pair for pair, each in equal.items() if len(each) >= MIN_TABLES and all(each)]


def measured(data: Path, with_lang: bool, language: str) -> dict[str, Figures]:
    """For each way to fill the tables."""
    train, dev, partial_dev = (
        data / "tables" / f"{language}-{end}" for end in ("train", "dev", "dev-partial")
    )
    model, gold, shown = Inflector().fit(train), tables_in(dev), tables_in(partial_dev)
    pairs = syncretisms(tables_in(train))
    ways: dict[str, dict[str, Any] | None] = {"cell by cell": None, "whole": {}}
    ways["whole, partial"] = {}
    ways |= {"whole, --lang": {"lang": CODES[language]}} if with_lang else {}
    found = {}
    for way, options in ways.items():
        start, answers, cells, broken = time.perf_counter(), [], [], 0
        for (lemma, part), right in gold.items():
            known = shown[lemma, part] if "partial" in way else {}
            if options is None:
                bundles = model.cells(lemma, part)
                forms = {tags: model.predict((lemma, tags))[0].output for tags in bundles}
                score = 0.0
            else:
                (table,) = model.tables(lemma, part, known=known, **options)
                forms, score = table.forms, table.score
            answers.append((score, right.items() <= forms.items()))
            cells += [forms.get(tags) == right[tags] for tags in right if tags not in known]
            broken += any(forms[a] != forms[b] for a, b in pairs if a in forms and b in forms)
        tables = 100 * statistics.fmean(is_right for _, is_right in answers)
        seconds = (time.perf_counter() - start) / len(gold)
        found[way] = Figures(tables, 100 * statistics.fmean(cells), broken, answers, seconds)
    return found


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("languages", nargs=-1, type=click.Choice(list(CODES)))
@click.option("--lang", "with_lang", is_flag=True, help="Also with each language's words.")
@click.option("--jobs", default=1)
def main(data: Path, languages: tuple[str, ...], with_lang: bool, jobs: int) -> None:
    """Print the figures."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    names = list(languages or CODES)
    results = list(run_chunks(partial(measured, data, with_lang), names, jobs))
    print(f"{'':22}  mean |", *(f"{name[:5]:>5}" for name in names))
    for way in results[0]:
        each = [one[way] for one in results]
        for measure in "tables", "cells":
            values = [getattr(one, measure) for one in each]
            line = f"{way}, {measure}"
            print(
                f"{line:22} {statistics.fmean(values):5.1f} |", *(f"{one:5.1f}" for one in values)
            )
        error = calibration_error([answer for one in each for answer in one.answers])
        print(
            f"  {sum(one.broken for one in each)} break a syncretism; calibration {error:.2f};",
            f"{1000 * statistics.fmean(one.seconds for one in each):.0f} ms a table",
        )


if __name__ == "__main__":
    main()
