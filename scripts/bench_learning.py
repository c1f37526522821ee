"""The learner on the development files of DATA, with its accuracy and its calibration.

python scripts/bench_learning.py DATA inflect --setting high --jobs 2
"""

import math
import os
import statistics
import subprocess
import time
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import click
import pynini
from learning_data import SETTINGS, Files, files, load
from measuring import calibration_error

from analogy_fst.cli.command import command
from analogy_fst.jobs.chunks import run_chunks
from analogy_fst.learning import Pronouncer, learner_for
from analogy_fst.learning.index import Example
from analogy_fst.learning.pronounce.index import letters_of
from analogy_fst.learning.results import Case
from analogy_fst.learning.tasks import TASKS
from analogy_fst.machines.basics import word_acceptor


class Answer(NamedTuple):
    """The best answer for one input. `kind` says what the examples have of it."""

    score: float
    is_right: bool
    kind: str


class Result(NamedTuple):
    """The baseline's accuracy is in percent, and NaN for a task that has none."""

    language: Files
    answers: list[Answer]
    baseline: float


def accuracy(answers: Sequence[Answer]) -> float:
    """In percent."""
    return 100 * statistics.fmean(answer.is_right for answer in answers)


def mean_accuracy(results: Iterable[Result]) -> float:
    """Each language counts the same."""
    return statistics.fmean(accuracy(result.answers) for result in results)


def summary(name: str, results: Sequence[Result]) -> str:
    """One line about one language or several."""
    answers = [answer for result in results for answer in result.answers]
    mean = mean_accuracy(results)
    baseline = statistics.fmean(result.baseline for result in results)
    line = f"{name} {mean:.2f}" + ("" if math.isnan(baseline) else f" (baseline {baseline:.2f})")
    over_rows = f", over all rows {accuracy(answers):.2f}" if len(results) > 1 else ""
    error = calibration_error([(answer.score, answer.is_right) for answer in answers])
    return f"{line}{over_rows}, calibration error {error:.3f}"


class Rewriting(NamedTuple):
    """Takes `removed` from a word's end, and puts the rest between `before` and `after`."""

    before: str
    removed: str
    after: str
    tags: str


class LongestSuffix:
    """The baseline: the commonest rewriting among the examples that share the longest suffix."""

    def __init__(self, examples: list[Example], task: str) -> None:
        self.has_tags = task == "analyze"
        self.rules: defaultdict[str, Counter[Rewriting]] = defaultdict(Counter)
        for word, output in examples:
            text, tags = output if self.has_tags else (output, "")
            # A lemma begins with what it keeps of the word; a tree has that anywhere.
            has = text.startswith if self.has_tags else text.__contains__
            kept = max(length for length in range(len(word) + 1) if has(word[:length]))
            at = text.find(word[:kept])
            rewriting = Rewriting(text[:at], word[kept:], text[at + kept :], tags)
            for start in range(kept + 1):
                self.rules[word[start:]][rewriting] += 1

    def predict(self, word: str) -> Any:
        """The output, or None if no suffix is known."""
        for start in range(len(word) + 1):
            if word[start:] in self.rules:
                rule, _ = self.rules[word[start:]].most_common(1)[0]
                text = rule.before + word[: len(word) - len(rule.removed)] + rule.after
                return (text, rule.tags) if self.has_tags else text
        return None


def by_shortest_path(learner: Any, cases: list[Case]) -> float:
    """The accuracy of the exported transducers."""
    to_fst = cache(learner.to_fst)
    hits = []
    for given, right in cases:
        word, *tags = [given] if isinstance(given, str) else given
        transducer = to_fst(*tags)
        path = pynini.shortestpath(word_acceptor(word) @ transducer)
        tokens = transducer.output_symbols() or "utf8"
        hits.append(path.num_states() > 0 and path.string(tokens) in right)
    return 100 * statistics.fmean(hits)


def by_phonetisaurus(program: str, task: str, train: list[Example], cases: list[Case]) -> float:
    """The peer's accuracy. It is given the same decomposed letters that the learner uses."""
    symbols = str.split if task == "pronounce" else letters_of
    # It would take a space in a word, as Vietnamese has, for the end of the word.
    words = {given: letters_of(given).replace(" ", "␣") for given, *_ in [*train, *cases]}
    rows = (f"{words[word]}\t{' '.join(symbols(output))}\n" for word, output in train)
    with TemporaryDirectory() as folder:
        lexicon, model = Path(folder, "train.dict"), Path(folder, "model.fst")
        lexicon.write_text("".join(rows), "utf-8")
        run = partial(subprocess.run, check=True, capture_output=True, encoding="utf-8")
        run([program, "train", "--model", model, lexicon])
        asked = "".join(words[given] + "\n" for given, _ in cases)
        lines = run([program, "predict", "--model", model], input=asked).stdout.splitlines()
    found = {word: answer for word, *answer in map(str.split, lines)}
    return 100 * statistics.fmean(
        found.get(words[given]) in [list(symbols(one)) for one in right] for given, right in cases
    )


def measure(task: str, with_fst: bool, peer: str | None, language: Files) -> Result:
    """Train on the one file and test on the other."""
    train, dev = load(language.train, task), load(language.dev, task)
    learner = learner_for(task).fit(train)
    cases = learner.cases(dev, unseen=task == "segment")
    baseline_accuracy = math.nan
    if task in ("analyze", "segment"):
        canonical = learner.canonical_output
        baseline = LongestSuffix([(word, canonical(output)) for word, output in train], task)
        hits = [baseline.predict(word) in map(canonical, right) for word, right in cases]
        baseline_accuracy = 100 * statistics.mean(hits)
    if with_fst:
        baseline_accuracy = by_shortest_path(learner, cases)
    if peer is not None:
        baseline_accuracy = by_phonetisaurus(peer, task, train, cases)
    lemmas = {given[0] for given, _ in train}
    bundles = {learner.canonical_input(given)[1] for given, _ in train if task == "inflect"}
    answers = []
    for given, right in cases:
        kind = ""
        if task == "analyze":
            kind = f"form {'known' if given in learner else 'new'}"
        if task == "inflect":
            lemma, bundle = learner.canonical_input(given)
            kind = f"lemma {'known' if lemma in lemmas else 'new'}, "
            kind += f"bundle {'known' if bundle in bundles else 'new'}"
        wanted = list(map(learner.canonical_output, right))
        best = [
            Answer(one.score, learner.canonical_output(one.output) in wanted, kind)
            for one in learner.answers(given, 1, False, 0)
        ]
        answers += best or [Answer(0, False, kind)]
    return Result(language, answers, baseline_accuracy)


def results_of(
    data: Path,
    task: str,
    setting: str,
    only: str,
    jobs: int,
    with_fst: bool,
    peer: str | None = None,
) -> Iterator[Result]:
    """Those of the languages whose names begin as one in `only` does."""
    beginnings = tuple(only.split(","))
    chosen = [one for one in files(data, task, setting) if one.train.name.startswith(beginnings)]
    if not chosen:
        raise click.ClickException(f"{data} has no such training files")
    return run_chunks(partial(measure, task, with_fst, peer), chosen, jobs)


def languages(
    data: Path, task: str, setting: str, only: str, jobs: int, with_fst: bool, peer: str | None
) -> float:
    """Prints the result of each language, and returns the mean accuracy."""
    start, results = time.perf_counter(), []
    for result in results_of(data, task, setting, only, jobs, with_fst, peer):
        print(summary(result.language.train.name, [result]), flush=True)
        results.append(result)
    print(summary(f"mean of {len(results)}:", results))
    for name, is_in_view in ("in view", True), ("out of view", False):
        if part := [result for result in results if result.language.is_in_view == is_in_view]:
            print(summary(f"{len(part)} {name}:", part))
    answers = [answer for result in results for answer in result.answers]
    for kind in sorted({answer.kind for answer in answers} - {""}):
        of_kind = [answer for answer in answers if answer.kind == kind]
        error = calibration_error([(answer.score, answer.is_right) for answer in of_kind])
        rows = f"{accuracy(of_kind):.1f} of {len(of_kind)} rows"
        print(f"{kind}: {rows}, calibration error {error:.3f}")
    print(f"{time.perf_counter() - start:.0f} s")
    return mean_accuracy(results)


def cmudict(data: Path) -> None:
    """A random tenth of the words against the rest."""
    examples = load(data / "pronunciation" / "cmudict.dict", "pronounce")
    words = sorted({word for word, _ in examples})
    held_out = set(Random(0).sample(words, len(words) // 10))
    train = [(word, phones) for word, phones in examples if word not in held_out]
    test = [(word, phones) for word, phones in examples if word in held_out]
    start = time.perf_counter()
    learner = Pronouncer().fit(train)
    learner.build_indexes()
    print(f"training: {time.perf_counter() - start:.0f} s", flush=True)
    for strict in (True, False):
        start = time.perf_counter()
        found = learner.evaluate(test, strict=strict)
        milliseconds = (time.perf_counter() - start) / found.inputs * 1e3
        print(
            f"strict={strict}: coverage {found.coverage:.1f}, precision {found.precision:.1f}, "
            f"accuracy {found.accuracy:.1f}, {milliseconds:.1f} ms a word",
            flush=True,
        )


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("task", type=click.Choice([*TASKS, "cmudict"]))
@click.option("--setting", type=click.Choice(list(SETTINGS)), default="high")
@click.option("--only", help="Beginnings of languages' names, with commas.")
@click.option("--at-least", type=float, default=0, help="Fail if the mean accuracy is lower.")
@click.option("--fst", "with_fst", is_flag=True, help="The baseline is the exported transducers.")
@click.option("--phonetisaurus", metavar="PROGRAM", help="The baseline is this peer.")
@click.option("--jobs", default=1)
def main(
    data: Path,
    task: str,
    setting: str,
    only: str | None,
    at_least: float,
    jobs: int,
    with_fst: bool,
    phonetisaurus: str | None,
) -> None:
    """Print the figures."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    if task == "cmudict":
        cmudict(data)
    elif languages(data, task, setting, only or "", jobs, with_fst, phonetisaurus) < at_least:
        raise click.ClickException(f"the mean accuracy is below {at_least}")


if __name__ == "__main__":
    main()
