"""`audit` on training files in which one row in a hundred is spoiled.

python scripts/bench_audit.py DATA TASK [--only dutch,polish] --jobs 2
"""

import os
import statistics
import time
from functools import partial
from pathlib import Path
from random import Random

import click
from learning_data import Files, files, load

from analogy_fst.cli.command import command
from analogy_fst.jobs.chunks import run_chunks
from analogy_fst.learning import audit
from analogy_fst.learning.index import Example

SPOILED_ONE_IN = 100


def planted(examples: list[Example], between: str, seed: int) -> tuple[list[Example], set[int]]:
    """The sorted examples with some outputs spoiled, and the lines of those.

    A third get a symbol replaced, a third lose one, and a third get the output of the row above.
    """
    rows, random = sorted(examples), Random(seed)
    outputs = [output.split(between) if between else list(output) for _, output in rows]
    symbols = [symbol for output in outputs for symbol in output]
    spoiled: set[int] = set()
    for place in random.sample(range(1, len(rows)), len(rows) - 1):
        own, at = outputs[place], random.randrange(len(outputs[place]))
        ways = [*own[:at], random.choice(symbols), *own[at + 1 :]], own[:at] + own[at + 1 :]
        wrong = between.join((*ways, outputs[place - 1])[len(spoiled) % 3])
        if wrong.strip() not in ("", rows[place][1]):
            rows[place] = rows[place][0], wrong
            spoiled.add(place + 1)
        if len(spoiled) == len(rows) // SPOILED_ONE_IN:
            break
    return rows, spoiled


def measured(task: str, seed: int, language: Files) -> tuple[float, float]:
    """The R-precision in per cent, and the seconds."""
    rows, spoiled = planted(load(language.train, task), " " * (task == "pronounce"), seed)
    start = time.perf_counter()
    found = {one.line for one in audit(task, rows, top=len(spoiled))}
    return 100 * len(found & spoiled) / len(spoiled), time.perf_counter() - start


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("task", type=click.Choice(["inflect", "pronounce"]))
@click.option("--only", default="", help="Beginnings of languages' names, with commas.")
@click.option("--seed", default=1)
@click.option("--jobs", default=1)
def main(data: Path, task: str, only: str, seed: int, jobs: int) -> None:
    """Print the figures."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    chosen = [one for one in files(data, task) if one.train.name.startswith((*only.split(","),))]
    results, precisions = run_chunks(partial(measured, task, seed), chosen, jobs), []
    for language, (precision, seconds) in zip(chosen, results, strict=True):
        print(f"{language.train.name:28} {precision:5.1f}; {seconds:.0f} s", flush=True)
        precisions.append(precision)
    print(f"{'mean':28} {statistics.fmean(precisions):5.1f}")


if __name__ == "__main__":
    main()
