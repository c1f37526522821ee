"""How long whole commands take, beside a peer where there is one, and what two jobs gain.

python scripts/bench_speed.py DATA --phonetisaurus PROGRAM
"""

import os
from collections.abc import Callable
from itertools import islice, pairwise
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import NamedTuple

import click
from measuring import ANALOGY, Run, run

from analogy_fst.cli.command import command

ENGLISH = Path("/usr/share/hunspell/en_US.dic")
TWO_LINES = "She blogged about the webinars.\nThe podcasters were livestreaming it.\n"
INFLECTED = "english", "finnish", "german", "polish", "spanish", "turkish"
FEW = 1_000


class Bench(NamedTuple):
    """The data, a folder to work in, and the script's options."""

    data: Path
    scratch: Path
    peer: str | None
    text: Path | None
    repeats: int

    def fastest(self, *commands: list[object]) -> list[Run]:
        """Each one's quickest run. They take turns, so that a busy machine slows all alike."""
        rounds = [[run(*one) for one in commands] for _ in range(self.repeats)]
        return [min(runs, key=lambda one: one.seconds) for runs in zip(*rounds, strict=True)]

    def written(self, name: str, lines: list[str]) -> Path:
        """A file of these lines."""
        (path := self.scratch / name).write_text("".join(f"{one}\n" for one in lines), "utf-8")
        return path

    def peer_predicting(self, model: Path, words: Path) -> list[list[object]]:
        """Its command, if there is a peer."""
        script = '"$0" predict --model "$1" < "$2"'
        return [["sh", "-c", script, self.peer, model, words]] * (self.peer is not None)


def rows_of(path: Path) -> list[list[str]]:
    """The cells of each line."""
    return [line.split("\t") for line in path.read_text("utf-8").splitlines()]


def show(label: str, ours: Run, *peers: Run) -> None:
    """One line of the table."""
    line = f"{label}: {ours.seconds:.2f} s, {ours.megabytes:.0f} MB"
    for peer in peers:
        line += f"; the peer {peer.seconds:.2f} s, {peer.megabytes:.0f} MB"
        line += f"; ours takes {ours.seconds / peer.seconds:.2f} times as long"
    print(line, flush=True)


def with_two_jobs(label: str, *arguments: object) -> Run:
    """Shows what they gain, and gives the run with one."""
    one, two = (run(ANALOGY, *arguments, "--jobs", jobs) for jobs in (1, 2))
    gain = one.seconds / two.seconds
    print(f"{label}: {one}; with two jobs {two}, {gain:.2f} times as fast", flush=True)
    return one


def pronouncing(bench: Bench, train: Path, words: list[str], right: list[str]) -> None:
    """Training, and then one word and all the words from the saved model."""
    ours, theirs = bench.scratch / "ours.model", bench.scratch / "theirs.fst"
    one, every = bench.written("one.txt", words[:1]), bench.written("every.txt", words)
    predict = ["predict", "pronounce", "--format", "tsv", "--train"]
    trained = with_two_jobs(f"{train.name}, training", *predict, train, one, "--save", ours)
    if bench.peer is not None:
        show(f"{train.name}, training", trained, run(bench.peer, "train", "--model", theirs, train))
    for label, path in ("one word", one), (f"{len(words):,} words", every):
        runs = bench.fastest([ANALOGY, *predict, ours, path], *bench.peer_predicting(theirs, path))
        show(f"{train.name}, {label}", *runs)
    for name, done in zip(("ours", "the peer"), runs, strict=False) if right else ():
        found = {word: phones for word, *phones in map(str.split, done.lines)}
        hits = sum(found.get(word) == own.split() for word, own in zip(words, right, strict=True))
        print(f"{name}: {100 * hits / len(words):.1f}% right")


def dutch(bench: Bench) -> None:
    """8,000 rows."""
    folder = bench.data / "pronunciation"
    words, right = map(list, zip(*rows_of(folder / "dut_dev.tsv"), strict=True))
    pronouncing(bench, folder / "dut_train.tsv", words, right)


def cmudict(bench: Bench) -> None:
    """Both learn from all but a thousand of its words, without its comments."""
    lines = (bench.data / "pronunciation" / "cmudict.dict").read_text("utf-8").splitlines()
    rows = [line.partition(" #")[0].split(" ", 1) for line in lines]
    with_variants = {word.partition("(")[0] for word, _ in rows if "(" in word}
    single = [row for row in rows if row[0].isalpha() and row[0] not in with_variants]
    asked = dict(single[:: len(single) // FEW][:FEW])
    rest = [f"{word.partition('(')[0]}\t{phones}" for word, phones in rows if word not in asked]
    pronouncing(bench, bench.written("cmudict", rest), list(asked), list(asked.values()))


def inflecting(bench: Bench) -> None:
    """From 10,000 examples of each language."""
    for language in INFLECTED:
        train, dev = (bench.data / "inflection" / f"{language}-{x}" for x in ("train-high", "dev"))
        lemmas, _, bundles = zip(*rows_of(dev), strict=True)
        slots = [f"{lemma}\t{tags}" for lemma, tags in zip(lemmas, bundles, strict=True)]
        model, predict = bench.scratch / "inflect.model", [ANALOGY, "predict", "inflect", "--train"]
        one, every = bench.written("one.tsv", slots[:1]), bench.written("every.tsv", slots)
        show(f"{language}, training", run(*predict, train, one, "--save", model))
        first, whole = bench.fastest([*predict, model, one], [*predict, model, every])
        show(f"{language}, {len(slots):,} rows", whole)
        print(f"after the first: {len(slots) / (whole.seconds - first.seconds):,.0f} rows a second")


def dictionary(bench: Bench) -> None:
    """Each command with an empty cache, and then again."""
    text = bench.written("two.txt", TWO_LINES.splitlines())
    solve = [ANALOGY, "solve", "--lexicon", ENGLISH]
    single = [*solve, "city", "cities", "day"]
    for label, one in {"entries": [ANALOGY, "entries", ENGLISH, text], "solve": single}.items():
        os.environ["XDG_CACHE_HOME"] = mkdtemp(dir=bench.scratch)
        show(f"{label} with en_US, at first", run(*one))
        show(f"{label} with en_US, again", *bench.fastest(one))
    by_tags: dict[str, list[list[str]]] = {}
    for *pair, tags in rows_of(bench.data / "inflection" / "english-train-high"):
        by_tags.setdefault(tags, []).append(pair)
    in_turn = zip(*map(pairwise, by_tags.values()), strict=False)
    of_each = ((x, y, z) for own in in_turn for (x, y), (z, _) in own)
    batch = bench.written("batch.tsv", list(map("\t".join, islice(of_each, FEW))))
    first, whole = bench.fastest(single, [*solve, "--batch", batch])
    print(f"solve --batch with en_US: {1e3 * (whole.seconds - first.seconds) / FEW:.1f} ms a row")


def two_jobs(bench: Bench) -> None:
    """`audit`, and `entries` on any text that was given."""
    with_two_jobs("audit, Dutch", "audit", "pronounce", bench.data / "pronunciation/dut_train.tsv")
    with_two_jobs("audit, Polish", "audit", "inflect", bench.data / "inflection/polish-train-high")
    if bench.text is not None:
        with_two_jobs(f"entries, {bench.text.name}", "entries", ENGLISH, bench.text)


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part for part in (dutch, cmudict, inflecting, dictionary, two_jobs)
}


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
@click.option("--phonetisaurus", metavar="PROGRAM", help="The peer for pronunciation.")
@click.option("--text", type=click.Path(exists=True, path_type=Path), help="English, for entries.")
@click.option("--repeats", default=5, show_default=True)
def main(
    data: Path, parts: tuple[str, ...], phonetisaurus: str | None, text: Path | None, repeats: int
) -> None:
    """Print the figures."""
    with TemporaryDirectory() as scratch:
        for name in parts or PARTS:
            PARTS[name](Bench(data, Path(scratch), phonetisaurus, text, repeats))


if __name__ == "__main__":
    main()
