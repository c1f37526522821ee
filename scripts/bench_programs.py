"""The method `program` on letter-string puzzles, and on formal proportions beside the plain solver.

python scripts/bench_programs.py DATA
"""

import statistics
import time
from pathlib import Path
from typing import Any

import click
from guide_data import table as rows_of

from analogy_fst import solve
from analogy_fst.cli.command import command


def measured(path: Path, **options: Any) -> tuple[float, float]:
    """The per cent of the rows whose first answer is right, and the seconds of the slowest."""
    hits, seconds = [], []
    for x, y, z, t in rows_of(path):
        start = time.perf_counter()
        hits.append([one.term for one in solve(x, y, z, **options)] == [t])
        seconds.append(time.perf_counter() - start)
    return 100 * statistics.fmean(hits), max(seconds)


def on_puzzles(data: Path) -> float:
    """The mean over all the files of letter strings."""
    paths = sorted((data / "letter-strings").glob("*.tsv"))
    return statistics.fmean(measured(one, method="program", tokens="words")[0] for one in paths)


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
def main(data: Path) -> None:
    """Print the figures."""
    for folder, tokens in ("letter-strings", "words"), ("equations/formal", "chars"):
        found = []
        for path in sorted((data / folder).iterdir()):
            plain, _ = measured(path, engine="lazy", tokens=tokens)
            own, slowest = measured(path, method="program", tokens=tokens)
            print(f"{path.stem:20} {own:5.1f} (plain {plain:5.1f}); at most {slowest:.2f} s")
            found.append((own, plain))
        own, plain = map(statistics.fmean, zip(*found, strict=True))
        print(f"{'mean':20} {own:5.1f} (plain {plain:5.1f})")


if __name__ == "__main__":
    main()
