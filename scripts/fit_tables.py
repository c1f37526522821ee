"""Fit the network that ranks whole tables, and write it to analogy_fst/learning/networks/.

    python scripts/fit_tables.py DATA --jobs 2

Each table of DATA/tables/*-train is predicted from the others: from all their cells, and from
scattered ones; and from the language's file in DATA/inflection. It is predicted from its lemma
alone, and with a few of its forms.
"""

import os
from dataclasses import asdict
from pathlib import Path
from random import Random

import click
from bench_tables import Tables, tables_in
from measuring import provenance

from analogy_fst.cli.command import command
from analogy_fst.formats.corpora.tags import sorted_bundle
from analogy_fst.jobs.chunks import run_chunks
from analogy_fst.learning import Inflector, ranking
from analogy_fst.learning.tables.choosing import FEATURES, NETWORK
from analogy_fst.stats import network_fitting
from analogy_fst.stats.loglinear import NBestList

SETTINGS = network_fitting.NetworkSettings(units=12, epochs=25, members=4, weight_decay=0.1)
#: The number of folds. For each, the share of the other tables' cells that are examples.
FOLDS, SHARES = 5, ((1, 0.15), (1,), (1, 0.3), (1,), (1,))
#: The setting of DATA/inflection whose files are the examples for all the tables.
SETTING = "high"
#: The chance that each form is given, where any are.
GIVEN_SHARE = 0.2


def lists_of(fold: tuple[Path, int | str]) -> list[NBestList]:
    """Those of the tables of one fold; or of them all, with the SETTING's file for the examples."""
    path, number = fold
    every, random = list(tables_in(path).items()), Random(number)
    if isinstance(number, str):
        return _lists(Inflector().fit(_scattered(path, number)), dict(every), random)
    held_out, lists = dict(every[number::FOLDS]), []
    for share in SHARES[number]:
        rows = (
            ((lemma, tags), form)
            for (lemma, part), table in every
            if (lemma, part) not in held_out
            for tags, form in table.items()
        )
        model = Inflector().fit([row for row in rows if random.random() < share])
        lists += _lists(model, held_out, random)
    return lists


def _scattered(tables: Path, setting: str) -> Path:
    return tables.parent.parent / "inflection" / f"{tables.name}-{setting}"


def _lists(model: Inflector, tables: Tables, random: Random) -> list[NBestList]:
    tabulator, lists = model.tabulator, []
    for (lemma, part), table in tables.items():
        cells = tabulator.parts.cells.get(part, [])
        right = {sorted_bundle(tags): form for tags, form in table.items()}
        right = {cell: form for cell, form in right.items() if cell in cells}
        own = {cell: right[cell] for cell in tabulator.index.known_forms(lemma) if cell in right}
        given = {cell: form for cell, form in right.items() if random.random() < GIVEN_SHARE}
        for known in [own, *[own | given] * bool(given)] if right else []:
            found = tabulator.chooser.shortlist(lemma, cells, known, (), 1)
            labels = [right.items() <= draft.table.items() for draft in found.drafts]
            lists.append(NBestList(found.features, labels))
    return lists


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--jobs", default=1)
def main(data: Path, jobs: int) -> None:
    """Rewrite the network."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    paths = sorted(data.glob("tables/*-train"))
    folds = [(path, number) for path in paths for number in (SETTING, *range(FOLDS))]
    found = run_chunks(lists_of, folds, jobs)
    fitted = network_fitting.fit(map(network_fitting.packed, found), FEATURES, SETTINGS)
    read = [*paths, *(_scattered(path, SETTING) for path in paths)]
    settings = {"network": asdict(SETTINGS)}
    fitted.save(ranking.path_of(NETWORK), provenance(__file__, read, settings))


if __name__ == "__main__":
    main()
