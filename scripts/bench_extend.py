"""How many of the words that `extend` proposes are real, as outside judges see it.

apt install hunspell hunspell-en-us hunspell-de-de hunspell-es hunspell-ru hunspell-tr
apt install wamerican-small wamerican-insane
pip install ".[bench]"
python scripts/bench_extend.py real en:en_US de:de_DE es:es_ES ru:ru_RU tr:tr_TR
"""

import statistics
import subprocess
import tempfile
from collections.abc import Callable, Iterable
from functools import partial
from itertools import pairwise
from pathlib import Path

import click
from measuring import ANALOGY, run

from analogy_fst import Lexicon
from analogy_fst.cli.command import plain_warnings
from analogy_fst.morphology.changes import aligned

LIST_SIZE, TAKEN_FROM = 20_000, 60_000
CUTOFFS = (1_000, 10_000)
BANDS = (1.01, 0.9, 0.7, 0.5, 0.3, 0.1, 0.0)
DECISIONS, NEXT = 200, 1_000

languages_argument = click.argument("languages", nargs=-1, metavar="LANGUAGE:DICTIONARY...")
main = click.Group(help=__doc__)


def commonest_words(language: str) -> dict[str, float]:
    """The commonest alphabetic words of wordfreq, with their frequencies."""
    import wordfreq

    words = [word for word in wordfreq.top_n_list(language, TAKEN_FROM) if word.isalpha()]
    return {word: wordfreq.word_frequency(word, language) for word in words[:LIST_SIZE]}


def real_words(words: Iterable[str], dictionary: str) -> set[str]:
    """Those that Hunspell accepts; in German, also with a capital."""
    spellings = {word: word for word in words}
    if dictionary.startswith("de_"):
        spellings |= {word.capitalize(): word for word in spellings}
    command = ["hunspell", "-i", "utf-8", "-d", dictionary, "-G"]
    accepted = subprocess.check_output(command, input="\n".join(spellings), encoding="utf-8")
    return {spellings[line] for line in accepted.splitlines() if line in spellings}


def by_commonest_rule(frequencies: dict[str, float]) -> list[str]:
    """The baseline: the new words that the best supported rule makes, commonest source first."""
    change, _ = aligned(*Lexicon(frequencies).rules()[0].examples[0]).around_longest_part()
    return [word for word in map(change.apply, frequencies) if word and word not in frequencies]


def percent(is_real: list[bool]) -> float:
    """The share that is true."""
    return 100 * statistics.fmean(is_real)


def with_decisions(lexicon: Lexicon, judge: Callable[[Iterable[str]], set[str]]) -> list[float]:
    """The precision of the words after the decided ones, without and with the decisions."""
    before = [proposal.word for proposal in lexicon.extend(DECISIONS + NEXT)]
    decided = set(before[:DECISIONS])
    accepted = judge(decided)
    after = [one.word for one in lexicon.extend(NEXT, accept=accepted, reject=decided - accepted)]
    return [100 * len(judge(words)) / NEXT for words in (before[DECISIONS:], after)]


@main.command()
@languages_argument
def real(languages: tuple[str, ...]) -> None:
    """Precision at 1,000 and 10,000 from the 20,000 commonest words; and in each band of scores."""
    precisions = []
    judged: list[tuple[float, bool]] = []
    for language, dictionary in (name.split(":") for name in languages):
        frequencies = commonest_words(language)
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder, "words.tsv")
            rows = (f"{word}\t{count:.3e}\n" for word, count in frequencies.items())
            path.write_text("".join(rows), "utf-8")
            done = run(ANALOGY, "extend", path, "--top", max(CUTOFFS))
        scores = {word: float(score) for word, score, *_ in (x.split("\t") for x in done.lines)}
        accepted = real_words(scores, dictionary)
        is_real = [word in accepted for word in scores]
        precisions.append([percent(is_real[:cutoff]) for cutoff in CUTOFFS])
        judged += zip(scores.values(), is_real, strict=True)
        print(language, *(f"{share:.1f}" for share in precisions[-1]), done, flush=True)
        simple = by_commonest_rule(frequencies)[: min(CUTOFFS)]
        right = len(real_words(simple, dictionary))
        print(f"  the commonest rule alone: {100 * right / len(simple):.1f}% of {len(simple):,}")
    print("mean", *(f"{statistics.fmean(column):.1f}" for column in zip(*precisions, strict=True)))
    for high, low in pairwise(BANDS):
        if band := [is_word for score, is_word in judged if low <= score < high]:
            print(f"score from {low}: {percent(band):.1f}% of {len(band):,}")


@main.command()
@languages_argument
def feedback(languages: tuple[str, ...]) -> None:
    """Precision of the next 1,000 words, before and after Hunspell decides the first 200."""
    figures = []
    for language, dictionary in (name.split(":") for name in languages):
        judge = partial(real_words, dictionary=dictionary)
        figures.append(with_decisions(Lexicon(commonest_words(language)), judge))
        print(language, "{:.1f} → {:.1f}".format(*figures[-1]), flush=True)
    print("mean {:.1f} → {:.1f}".format(*map(statistics.fmean, zip(*figures, strict=True))))


@main.command()
@click.argument("small", type=click.Path(exists=True, path_type=Path))
@click.argument("large", type=click.Path(exists=True, path_type=Path))
def against(small: Path, large: Path) -> None:
    """The share of the first 1,000 words for the list SMALL that are in the list LARGE.

    Then that of the next 1,000, before and after LARGE decides the first 200.
    """
    known = Lexicon.load(large)
    done = run(ANALOGY, "extend", small, "--top", NEXT)
    print(f"{percent([line.split()[0] in known for line in done.lines]):.1f}%, {done}")
    shares = with_decisions(Lexicon.load(small), lambda words: {w for w in words if w in known})
    print("with feedback: {:.1f} → {:.1f}".format(*shares))


if __name__ == "__main__":
    with plain_warnings():
        main()
