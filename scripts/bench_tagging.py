"""Tagging the development treebanks of DATA: from a treebank, and from rows of inflection alone.

python scripts/bench_tagging.py DATA
"""

import statistics
import subprocess
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

import click
from measuring import ANALOGY, seconds

from analogy_fst.cli.command import command

LANGUAGES = {"hu": "hungarian", "tr": "turkish"}
FORM, LEMMA, UPOS, FEATS = 1, 2, 3, 5


def words_in(path: Path) -> list[list[str]]:
    """The fields of each word."""
    rows = (line.split("\t") for line in path.read_text("utf-8").splitlines())
    return [row for row in rows if row[0].isdigit()]


def per_cent(hits: Iterable[bool]) -> str:
    """Of those that are true."""
    return f"{100 * statistics.fmean(hits):.1f}"


def report(name: str, dev: Path, runs: int, *options: object) -> None:
    """Print the accuracy and the speed of a whole command, which is the best of some runs."""
    with TemporaryDirectory() as folder:
        tagged = Path(folder, "tagged.conllu")
        arguments = list(map(str, [ANALOGY, "predict", "analyze", dev, "-o", tagged, *options]))
        time = min(
            seconds(lambda: subprocess.run(arguments, check=True, capture_output=True))
            for _ in range(runs)
        )
        pairs = list(zip(words_in(tagged), words_in(dev), strict=True))
    lemma, upos, feats = (
        per_cent(ours[field] == right[field] for ours, right in pairs)
        for field in (LEMMA, UPOS, FEATS)
    )
    analysed = [pair for pair in pairs if pair[0][UPOS] not in ("X", "PUNCT", "NUM", "SYM")]
    precision = per_cent(ours[LEMMA] == right[LEMMA] for ours, right in analysed)
    print(
        f"{name}: lemma {lemma}, UPOS {upos}, FEATS {feats}; "
        f"{100 * len(analysed) / len(pairs):.1f} are analysed as words, {precision} of those with "
        f"the right lemma; {len(pairs) / time:,.0f} tokens a second",
        flush=True,
    )


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--runs", default=5, help="How often the commands on a treebank are timed.")
def main(data: Path, runs: int) -> None:
    """Print the figures."""
    for code, name in LANGUAGES.items():
        train, dev = (data / "treebanks" / f"{code}-{part}.conllu" for part in ("train", "dev"))
        rows = data / "inflection" / f"{name}-train-high"
        print(f"{name}, own lemma: {per_cent(one[FORM] == one[LEMMA] for one in words_in(dev))}")
        report("  treebank", dev, runs, "--train", train)
        with TemporaryDirectory() as folder:
            model = Path(folder, "saved.model")
            report(
                "  treebank and --lang", dev, 1, "--train", train, "--lang", code, "--save", model
            )
            report("  saved model", dev, runs, "--train", model)
        report("  rows", dev, 1, "--train", rows)
        report("  rows and --lang", dev, 1, "--train", rows, "--lang", code)


if __name__ == "__main__":
    main()
