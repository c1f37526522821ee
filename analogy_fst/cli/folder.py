"""Extending every word list of a folder, for scripts/extend_folder.py."""

import sys
import time
from pathlib import Path
from typing import Any

import click

from analogy_fst.cli import common
from analogy_fst.cli.extend import COLUMNS, render
from analogy_fst.errors import AnalogyError, InputError
from analogy_fst.formats import records
from analogy_fst.formats.output import write_file
from analogy_fst.formats.source import Source
from analogy_fst.lexicon.lexicon import read_lexicon

SUMMARY = ("list", "words", "proposed", "best", "lowest_score", "seconds", "error")


@click.command()
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("results", type=click.Path(file_okay=False, path_type=Path))
@common.count_option("--top", default=100, help="New words for each list.")
@click.option("--min-score", type=click.FloatRange(0, 1), default=0.0, help="Leave out the rest.")
@common.max_degree_option(2)
@common.input_options
def extend_folder(folder: Path, results: Path, **flags: Any) -> None:
    """Extend each word list in FOLDER, into RESULTS/NAME.new.tsv.

    A summary goes to standard output and to RESULTS/summary.tsv. A list that fails is noted
    there and the others go on; the exit status is then 2.
    """
    if results.resolve() == folder.resolve():
        raise click.UsageError("RESULTS must be another folder than FOLDER")
    lists = sorted(
        path
        for path in folder.iterdir()
        if path.is_file() and path.suffix != ".aff" and not path.name.startswith(".")
    )
    if not lists:
        raise click.UsageError(f"{folder} has no files")
    try:
        results.mkdir(parents=True, exist_ok=True)
        rows = [_extend_one(path, results, flags) for path in lists]
        table = records.encode_rows("tsv", SUMMARY, [SUMMARY, *rows]).encode(errors="replace")
        for path in (results / "summary.tsv", "-"):
            write_file(path, table)
    except (InputError, OSError) as error:
        raise click.UsageError(str(error)) from None
    sys.exit(2 * any(row[-1] for row in rows))


def _extend_one(path: Path, results: Path, flags: dict[str, Any]) -> list[Any]:
    start = time.perf_counter()
    try:
        lexicon = read_lexicon(Source(path, common.read_options(flags)))
        found = lexicon.extend(
            flags["top"], min_score=flags["min_score"], max_degree=flags["max_degree"]
        )
        text = records.opening("tsv", COLUMNS, header=True) + render(found, "tsv")
        write_file(results / f"{path.name}.new.tsv", text.encode())
    except AnalogyError as error:
        common.warn(f"Error: {error}")
        return [path.name, None, None, None, None, None, " ".join(str(error).split())]
    ends = [found[0].word, found[-1].score] if found else [None, None]
    return [path.name, len(lexicon), len(found), *ends, round(time.perf_counter() - start, 1), None]
