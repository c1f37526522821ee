"""Accuracy floors on real language: a quick check that a change has not made the answers worse.

    apt install hunspell hunspell-en-us hunspell-de-de hunspell-ru fortunes
    pip install ".[bench]"
    python scripts/check_floors.py [DATA]

Those for `extend`, `entries` and `paradigms` need only these packages. Those for the solver and the
learner need the benchmarks' folder DATA. A floor whose data is missing is reported as SKIPPED. The
exit status is 1 if a figure is below its floor, or if every floor was skipped.
"""

import importlib.util
import os
import shutil
import statistics
import subprocess
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import bench_extend
import bench_guided
import bench_hunspell
import bench_learning
import bench_programs
import bench_real_text
import click
from bench_paradigms import best_match_f1

from analogy_fst import Lexicon, entries, paradigms
from analogy_fst.cli.command import command
from analogy_fst.formats.corpora.hunspell.entries import parse_entry

PROPOSALS = 1_000
PASSED, FAILED, SKIPPED = "passed", "FAILED", "SKIPPED"


class Floor(NamedTuple):
    """`least` is a little under today's figure. `missing` names the data that is not here."""

    name: str
    least: float
    measure: Callable[[], float]
    missing: list[str]


def commonest_words(dictionary: str) -> dict[str, float]:
    """Those of a dictionary's language, with their frequencies."""
    return bench_extend.commonest_words(dictionary.partition("_")[0])


def real_proposals(dictionary: str) -> float:
    """The per cent of the first proposals, from the commonest words, that Hunspell accepts."""
    lexicon = Lexicon(commonest_words(dictionary))
    words = [proposal.word for proposal in lexicon.extend(PROPOSALS)]
    return 100 * len(bench_extend.real_words(words, dictionary)) / PROPOSALS


def restored_forms(dictionary: str) -> float:
    """The F1 of the forms that `entries` gives back to a dictionary with entries hidden."""
    with TemporaryDirectory() as folder:
        task = bench_hunspell.Task(dictionary, Path(folder), bench_hunspell.SEED)
        found = entries(task.dic, task.corpus)
        return task.f1(task.new_forms(parse_entry(one.entry) for one in found))


def by_stem(words: Iterable[str], dictionary: str) -> list[list[str]]:
    """The words in groups by the stem that Hunspell gives them, if it gives just one."""
    stemmer = ["hunspell", "-i", "utf-8", "-d", dictionary, "-s"]
    output = subprocess.check_output(
        stemmer, input="\n".join(words), encoding="utf-8", env={**os.environ, "LC_ALL": "C.UTF-8"}
    )
    analyses = {tuple(line.split()) for line in output.splitlines() if " " in line}
    stem_counts = Counter(word for word, _ in analyses)
    groups = defaultdict(list)
    for word, stem in sorted(analyses):
        if stem_counts[word] == 1:
            groups[stem].append(word)
    return list(groups.values())


def matched_paradigms(dictionary: str) -> float:
    """The F1 of the commonest words' paradigms, against their stems in a dictionary."""
    words = commonest_words(dictionary)
    predicted = {form: one.number for one in paradigms(words) for form in one.forms}
    return best_match_f1(predicted, by_stem(words, dictionary))


def solver_accuracy(folder: Path, row: str, languages: str) -> float:
    """The mean over these languages, in one row of the solver's benchmark."""
    trials = (
        bench_guided.ROWS[row](bench_guided.Language(folder, one)) for one in languages.split(",")
    )
    return statistics.fmean(bench_guided.measured(trial).accuracy for trial in trials)


def learner_accuracy(data: Path, task: str, setting: str, languages: str, jobs: int) -> float:
    """The mean over these languages."""
    results = bench_learning.results_of(data, task, setting, languages, jobs, with_fst=False)
    return bench_learning.mean_accuracy(results)


def judged_by(dictionary: str, name: str, least: float, measure: Callable[[str], float]) -> Floor:
    """A floor on wordfreq's words, with one of Debian's Hunspell dictionaries as the judge."""
    path = bench_hunspell.FOLDER / f"{dictionary}.dic"
    found = {
        "wordfreq": importlib.util.find_spec("wordfreq"),
        "hunspell": shutil.which("hunspell"),
        str(path): path.exists(),
    }
    missing = [needed for needed, is_here in found.items() if not is_here]
    return Floor(f"{name}, {dictionary}", least, partial(measure, dictionary), missing)


def on_text(name: str, dictionary: str, least: float) -> Floor:
    """A floor for `entries` on one of Debian's texts."""
    floor = judged_by(
        dictionary, f"entries, {name}, F1", least, lambda _: bench_real_text.measured(name)[0]
    )
    path = bench_real_text.FORTUNES
    return floor._replace(missing=floor.missing + [str(path)] * (not path.is_dir()))


def on_data(folder: Path, name: str, least: float, measure: Callable[[], float]) -> Floor:
    """A floor on one of the benchmarks' folders."""
    return Floor(f"{name}, accuracy", least, measure, [] if folder.is_dir() else [str(folder)])


def floors(data: Path, jobs: int) -> Iterator[Floor]:
    """All of them."""
    yield judged_by("en_US", "extend, per cent real", 90, real_proposals)
    yield judged_by("de_DE", "extend, per cent real", 87, real_proposals)
    yield judged_by("en_US", "entries, F1", 86, restored_forms)
    yield on_text("en-fortunes", "en_US", 65)
    yield judged_by("ru_RU", "paradigms, F1", 73, matched_paradigms)
    for row, languages, least in [
        ("formal-plain", "arabic,finnish,german,navajo,turkish", 98.5),
        ("plain", "arabic,finnish,german,navajo,turkish", 39.5),
        ("lexicon", "arabic,german,russian", 88.5),
        ("lacking", "german,turkish", 81),
        ("lang", "german", 92),
        ("examples", "maltese,russian,turkish", 86),
    ]:
        measure = partial(solver_accuracy, data / "equations", row, languages)
        yield on_data(data / "equations", f"solve, {row}, {languages}", least, measure)
    puzzles = partial(bench_programs.on_puzzles, data)
    yield on_data(data / "letter-strings", "solve, programs", 98.5, puzzles)
    for task, setting, languages, least, folder in [
        ("inflect", "low", "english,german,turkish,hindi", 65, "inflection"),
        ("inflect", "medium", "arabic,finnish,polish,spanish", 75, "inflection"),
        ("analyze", "medium", "german,spanish", 49, "inflection"),
        ("segment", "medium", "train", 78, "trees"),
        ("pronounce", "medium", "hun", 96.5, "pronunciation"),
        ("transliterate", "medium", "russian", 55, "transliteration"),
    ]:
        measure = partial(learner_accuracy, data, task, setting, languages, jobs)
        yield on_data(data / folder, f"{task}, {setting}, {languages}", least, measure)


def check(floor: Floor) -> str:
    """Say how it went, and give the verdict."""
    if floor.missing:
        print(f"{SKIPPED}  {floor.name}: needs {', '.join(floor.missing)}", flush=True)
        return SKIPPED
    figure = floor.measure()
    verdict = PASSED if figure >= floor.least else FAILED
    print(f"{verdict}  {floor.name}: {figure:.1f}, and the floor is {floor.least}", flush=True)
    return verdict


@command(help=__doc__)
@click.argument("data", type=click.Path(file_okay=False, path_type=Path), default="DATA")
@click.option("--jobs", default=1, type=click.IntRange(min=1), help="Workers for the learner.")
@click.option(
    "--strict",
    is_flag=True,
    help="Fail if any floor is skipped, unless that is because there is no folder DATA at all.",
)
def main(data: Path, jobs: int, strict: bool) -> None:
    """Check every floor that can be checked."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    every = list(floors(data, jobs))
    verdicts = Counter(map(check, every))
    print(", ".join(f"{verdicts[one]} {one}" for one in (PASSED, FAILED, SKIPPED)), flush=True)
    missing = {needed for floor in every for needed in floor.missing}
    if not data.is_dir():
        missing = {needed for needed in missing if Path(needed).parent != data}
    sys.exit(1 if verdicts[FAILED] or not verdicts[PASSED] or (strict and missing) else 0)


if __name__ == "__main__":
    main()
