"""The exported guesser on inflection's development files, in both directions, with the tags given.

python scripts/bench_export.py DATA [--only german,hebrew] [--whole] --jobs 2
"""

import os
import statistics
import time
from functools import cache, partial
from pathlib import Path

import click
import pynini
from learning_data import Files, files, load

from analogy_fst.cli.command import command
from analogy_fst.formats.corpora.tags import split_bundle
from analogy_fst.formats.fst.lexc import tag_symbol
from analogy_fst.jobs.chunks import run_chunks
from analogy_fst.learning import Inflector
from analogy_fst.learning.inflect import QuickInflector
from analogy_fst.machines.basics import chain, labels_of, star, word_acceptor
from analogy_fst.machines.sublexicons import FIRST_TAG_LABEL


def best(lattice: pynini.Fst) -> tuple[int, ...]:
    """The letters that the shortest path writes."""
    paths = pynini.shortestpath(lattice).paths()
    return (
        () if paths.done() else tuple(one for one in paths.olabels() if 0 < one < FIRST_TAG_LABEL)
    )


def measured(is_whole: bool, rows: int | None, language: Files) -> tuple[float, float, float]:
    """The per cents of forms and of lemmas that are right, and the seconds to build the machine."""
    # Where nothing is predicted, the machine depends on the examples alone.
    model = (Inflector if is_whole else QuickInflector)().fit(language.train)
    start = time.perf_counter()
    fst = model.to_fst(guesser=True, attested=not is_whole)
    seconds, table = time.perf_counter() - start, fst.input_symbols()
    inverse = pynini.invert(fst).arcsort("ilabel")
    letters = star((label, label) for label, _ in table if 0 < label < FIRST_TAG_LABEL)

    @cache
    def as_labels(tags: str) -> pynini.Fst:
        labels = [table.find(tag_symbol(tag)) for tag in split_bundle(tags)]
        return chain(labels) if min(labels) > 0 else pynini.Fst()

    forms, lemmas = [], []
    for (lemma, tags), form in load(language.dev, "inflect")[:rows]:
        forms.append(best((word_acceptor(lemma) + as_labels(tags)) @ fst) == labels_of(form))
        analyses = word_acceptor(form) @ inverse
        lemmas.append(best(analyses @ (letters + as_labels(tags))) == labels_of(lemma))
    return 100 * statistics.fmean(forms), 100 * statistics.fmean(lemmas), seconds


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--only", default="", help="Beginnings of languages' names, with commas.")
@click.option("--whole", is_flag=True, help="With the completed tables, not the examples alone.")
@click.option("--rows", type=int, help="Take only so many rows of each development file.")
@click.option("--jobs", default=1)
def main(data: Path, only: str, whole: bool, rows: int | None, jobs: int) -> None:
    """Print the figures."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    chosen = [one for one in files(data, "inflect") if one.dev.name.startswith((*only.split(","),))]
    results = []
    for language, result in zip(
        chosen, run_chunks(partial(measured, whole, rows), chosen, jobs), strict=True
    ):
        print(
            "{:22} inflects {:5.1f}, lemmatises {:5.1f}; {:.0f} s".format(
                language.dev.name, *result
            )
        )
        results.append(result)
    means = map(statistics.fmean, zip(*results, strict=True))
    print("{:22} inflects {:5.1f}, lemmatises {:5.1f}; {:.0f} s".format("mean", *means))


if __name__ == "__main__":
    main()
