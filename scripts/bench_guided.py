"""Top-1 accuracy and speed of `solve --lexicon`, `--lang` and `--examples`.

python scripts/bench_guided.py DATA/equations [ROW...]

The rows `varied` and `english` need Debian's wamerican, and the first wdutch, wfrench and wngerman.
"""

import statistics
import time
from collections import defaultdict
from collections.abc import Callable, Sequence
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

import click
from guide_data import SPARSE, WORD_LISTS, English, table
from measuring import calibration_error

from analogy_fst import Lexicon, solve_many
from analogy_fst.cli.command import command

Proportion = Sequence[str]

#: The files of DATA/equations/varied, with Debian's lists for them.
VARIED = {"dutch": "dutch", "english": "american-english", "french": "french", "german": "ngerman"}
#: Languages of DATA/inflection that no ranker was fitted to, with their codes.
UNFITTED = {"dutch": "nl", "french": "fr", "polish": "pl", "slovak": "sk", "ukrainian": "uk"}
#: For each, the number of a corpus's commonest words that are the list, and of the equations.
CORPUS_WORDS, CORPUS_EQUATIONS = 50_000, 400
#: An answer with this score or more claims to be sure.
SURE = 0.8
#: Relations of English, from one cell of `english_forms.py` to another. The lemma has none.
ENGLISH = {
    "plural": ("", "N;0"),
    "-er": ("", "GRADABLE;0"),
    "-est": ("", "GRADABLE;1"),
    "-s": ("", "V;0"),
    "-ing": ("", "V;2"),
    "past": ("", "V;1"),
    "ing>s": ("V;2", "V;0"),
    "ing>d": ("V;2", "V;1"),
    "s>d": ("V;0", "V;1"),
}
#: For each, the number of equations, and that of the commonest pairs that they are made from.
ENGLISH_EQUATIONS, ENGLISH_PAIRS = 200, 60


class Trial(NamedTuple):
    """Equations, each with its answer last, and the options to solve them with."""

    rows: Sequence[Proportion]
    options: dict[str, Any]


class Language:
    """The files of one language."""

    def __init__(self, folder: Path, name: str) -> None:
        self.dev, self.formal = (table(folder / kind / f"{name}.tsv") for kind in ("dev", "formal"))
        self.words = folder / "vocabulary" / f"{name}.words"
        self.code = SPARSE[name]
        self.examples = folder / "examples" / f"{name}.tsv"

    def lacking_answers(self, rows: Sequence[Proportion]) -> set[str]:
        """The vocabulary without the answers to these."""
        return set(Lexicon.load(self.words)) - {row[-1] for row in rows}

    def training_words(self) -> set[str]:
        """The examples' words, without the answers to the development equations."""
        words = {word for row in table(self.examples) for word in row[:2]}
        return words - {row[-1] for row in self.dev}

    def pairs(self) -> list[Proportion]:
        """The examples without their tags."""
        return [row[:2] for row in table(self.examples)]

    def turned(self, order: str) -> list[Proportion]:
        """The development equations with their terms in another order."""
        return [[row["xyzt".index(place)] for place in order] for row in self.dev]


ROWS: dict[str, Callable[[Language], Trial]] = {
    "plain": lambda it: Trial(it.dev, {}),
    "lexicon": lambda it: Trial(it.dev, {"lexicon": it.words}),
    "lacking": lambda it: Trial(it.dev, {"lexicon": it.training_words()}),
    "lang": lambda it: Trial(it.dev, {"lang": it.code}),
    "lang-and-examples": lambda it: Trial(it.dev, {"lang": it.code, "examples": it.examples}),
    "examples": lambda it: Trial(it.dev, {"examples": it.examples}),
    "both": lambda it: Trial(it.dev, {"lexicon": it.words, "examples": it.examples}),
    "pairs": lambda it: Trial(it.dev, {"examples": it.pairs()}),
    "lexicon-to-lemma": lambda it: Trial(it.turned("yxtz"), {"lexicon": it.words}),
    "examples-to-lemma": lambda it: Trial(it.turned("yxtz"), {"examples": it.examples}),
    "lexicon-crossed": lambda it: Trial(it.turned("xzyt"), {"lexicon": it.words}),
    "examples-crossed": lambda it: Trial(it.turned("xzyt"), {"examples": it.examples}),
    "formal-plain": lambda it: Trial(it.formal, {}),
    "formal-lexicon": lambda it: Trial(it.formal, {"lexicon": it.words}),
    "formal-lacking": lambda it: Trial(it.formal, {"lexicon": it.lacking_answers(it.formal)}),
}


class Result(NamedTuple):
    """Each answer's score and whether it is right; and the seconds to load and to solve."""

    answers: list[tuple[float, bool]]
    loading: float
    solving: float

    @property
    def accuracy(self) -> float:
        """In percent."""
        return 100 * statistics.mean(is_right for _, is_right in self.answers)


def measured(trial: Trial) -> Result:
    """The result of a trial."""
    start = time.perf_counter()
    pending = solve_many([row[:3] for row in trial.rows], **trial.options)
    loaded = time.perf_counter()
    answers = [
        (found[0].score or 0, found[0].term == row[3]) if found else (0, False)
        for found, row in zip(pending, trial.rows, strict=True)
    ]
    return Result(answers, loaded - start, time.perf_counter() - loaded)


def report(name: str, results: list[Result]) -> None:
    """One line of the table."""
    answers = [answer for result in results for answer in result.answers]
    accuracies = [result.accuracy for result in results]
    times = [1000 * result.solving / len(result.answers) for result in results]
    print(
        f"{name:18} {statistics.mean(accuracies):5.1f} |",
        *(f"{accuracy:5.1f}" for accuracy in accuracies),
        f"| calibration {calibration_error(answers):.3f},",
        f"{statistics.mean(times):.1f} ms (at most {max(times):.1f}),",
        f"loading {statistics.mean(result.loading for result in results):.1f} s",
        flush=True,
    )


def varied(folder: Path) -> None:
    """Equations in which rare changes abound, with whole lists; and the harm that those do."""
    print(f"{'':18}  mean |", *(f"{name[:5]:>5}" for name in VARIED))
    plain, guided = [], []
    for name, words in VARIED.items():
        rows = table(folder / "varied" / f"{name}.tsv")
        plain.append(measured(Trial(rows, {})))
        guided.append(measured(Trial(rows, {"lexicon": WORD_LISTS / words})))
    report("varied, plain", plain)
    report("varied", guided)
    report_harm(plain, guided)


def report_harm(plain: list[Result], guided: list[Result]) -> None:
    """The right plain answers that are lost, and the sure answers that are wrong."""
    before, after = ([one for result in each for one in result.answers] for each in (plain, guided))
    kept = [
        is_right for (_, was_right), (_, is_right) in zip(before, after, strict=True) if was_right
    ]
    sure = [is_right for score, is_right in after if score >= SURE]
    print(f"spoiled: {kept.count(False)} of {len(kept)} right plain answers, of {len(after)}")
    print(f"wrong: {sure.count(False)} of {len(sure)} answers scored {SURE} or more")


def corpus(folder: Path) -> None:
    """The commonest words of a corpus, which has the lemmas and lacks most of their forms."""
    from wordfreq import top_n_list, word_frequency

    trials: dict[str, list[Trial]] = {"plain": [], "words": [], "counts": [], "lang": []}
    for name, code in UNFITTED.items():
        counts = {word: word_frequency(word, code) for word in top_n_list(code, CORPUS_WORDS)}
        rows = table(folder.parent / "inflection" / f"{name}-train-high")
        rows = [row for row in rows if row[0] in counts and " " not in row[1]]
        made = same_tags(rows, CORPUS_EQUATIONS)
        guides: list[dict[str, Any]] = [{}, {"lexicon": list(counts)}]
        guides += [{"lexicon": Lexicon(counts)}, {"lang": code}]
        for each, options in zip(trials.values(), guides, strict=True):
            each.append(Trial(made, options))
    print(f"{'':18}  mean |", *(f"{name[:5]:>5}" for name in UNFITTED))
    results = {name: list(map(measured, each)) for name, each in trials.items()}
    for name, found in results.items():
        report(f"corpus, {name}", found)
        if name != "plain":
            report_harm(results["plain"], found)


def english(folder: Path) -> None:
    """The commonest of the English words that no ranker was fitted to."""
    held_out, random = English(folder.parent, held_out=True), Random(0)
    frequency = held_out.language.store.frequency
    tables: defaultdict[str, dict[str, str]] = defaultdict(dict)
    for lemma, form, cell in held_out.rows:
        tables[lemma] |= {"": lemma, cell: form}
    trials = []
    for cells in ENGLISH.values():
        pairs = [
            [forms[cell] for cell in cells] for forms in tables.values() if {*cells} <= {*forms}
        ]
        pairs.sort(key=lambda pair: -min(frequency(word) or 0 for word in pair))
        drawn = (random.sample(pairs[:ENGLISH_PAIRS], 2) for _ in range(ENGLISH_EQUATIONS))
        trials.append([first + second for first, second in drawn])
    print(f"{'':18}  mean |", *(f"{name[:5]:>5}" for name in ENGLISH))
    guides: dict[str, dict[str, Any]] = {
        "plain": {},
        "lexicon": {"lexicon": WORD_LISTS / VARIED["english"]},
        "counted": {"lexicon": Lexicon({word: frequency(word) or 0 for word in held_out.words})},
        "lang": {"lang": "en"},
    }
    for name, options in guides.items():
        report(f"english, {name}", [measured(Trial(rows, options)) for rows in trials])


#: Rows that have other columns.
OWN_TABLES = {"varied": varied, "corpus": corpus, "english": english}


def same_tags(rows: list[list[str]], count: int) -> list[Proportion]:
    """Equations between rows of lemma, form and tags."""
    random = Random(0)
    made: list[Proportion] = []
    for z, t, tags in random.sample(rows, min(count, len(rows))):
        if models := [row for row in rows if row[2] == tags and row[0] != z]:
            made.append([*random.choice(models)[:2], z, t])
    return made


@command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("rows", nargs=-1, type=click.Choice([*ROWS, *OWN_TABLES]))
@click.option(
    "--whole-list",
    "whole_lists",
    nargs=2,
    multiple=True,
    type=click.Path(exists=True, dir_okay=False, path_type=Path),
    metavar="WORDS INFLECTIONS",
    help="Instead, try this list on 1,000 equations made from a file of lemma, form and tags.",
)
def main(folder: Path, rows: tuple[str, ...], whole_lists: list[tuple[Path, Path]]) -> None:
    """Print the figures."""
    for words, inflections in whole_lists:
        lexicon = Lexicon.load(words)
        listed = [row for row in table(inflections) if row[0] in lexicon and row[1] in lexicon]
        made = same_tags(listed, 1000)
        report(f"{words.name}, plain", [measured(Trial(made, {}))])
        report(words.name, [measured(Trial(made, {"lexicon": lexicon}))])
    if not whole_lists:
        languages = [Language(folder, path.stem) for path in sorted(folder.glob("dev/*.tsv"))]
        for row in rows or [*ROWS, *OWN_TABLES]:
            if row in OWN_TABLES:
                OWN_TABLES[row](folder)
                continue
            chosen = [one for one in languages if one.code or not row.startswith("lang")]
            print(f"{'':18}  mean |", *(f"{one.examples.stem[:5]:>5}" for one in chosen))
            report(row, [measured(ROWS[row](one)) for one in chosen])


if __name__ == "__main__":
    main()
