"""`entries` on real text, as it is, with a tenth of a dictionary's entries hidden.

apt install hunspell hunspell-{de-de,en-us,es} debian-reference-{de,en,es} fortunes{,-es}
python scripts/bench_real_text.py [TEXT...]

The other texts need hunspell-{fr,it,pt-br,ru}, debian-reference-{fr,it,pt} and fortunes-{de,it,ru}.
"""

import gzip
import json
import random
import re
import shutil
import statistics
import tempfile
from collections import Counter
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from bench_hunspell import FOLDER, SEED, hunspell, percent, read
from measuring import ANALOGY, calibration_error, run

from analogy_fst.cli.command import command
from analogy_fst.extending.entries.interface import USUAL_MIN_SCORE

HIDDEN_ONE_IN, MIN_STEM_BYTES, FORTUNE_SYMBOLS = 10, 5, 1_000_000
FORTUNES = Path("/usr/share/games/fortunes")
#: The dictionary for each language. German nouns are hidden too.
DICTIONARIES = {"de": "de_DE", "en": "en_US", "es": "es_ES", "fr": "fr", "it": "it_IT"}
DICTIONARIES |= {"pt": "pt_BR", "ru": "ru_RU"}
#: The settings were chosen on the first five texts alone.
TEXTS = ["es-reference", "es-fortunes", "de-reference", "en-reference", "en-fortunes"]
TEXTS += ["de-fortunes", "fr-reference", "it-reference", "it-fortunes", "pt-reference"]
TEXTS += ["ru-fortunes"]

Record = dict[str, Any]


def text_of(name: str) -> str:
    """Debian's manual, or the start of its sayings."""
    language, kind = name.split("-")
    if kind == "reference":
        path = Path(f"/usr/share/debian-reference/debian-reference.{language}.txt.gz")
        return gzip.decompress(path.read_bytes()).decode()
    folder = FORTUNES / ("" if language == "en" else language)
    files = (one for one in sorted(folder.iterdir()) if one.suffix not in (".dat", ".u8"))
    # The Italian sayings are installed among the English ones, which alone have a `.u8` link.
    files = (one for one in files if language != "en" or one.with_suffix(".u8").exists())
    texts = (one.read_text("utf-8", "replace") for one in files if one.is_file())
    return "".join(texts)[:FORTUNE_SYMBOLS]


def f1_of(precision: float, recall: float) -> float:
    """Their harmonic mean."""
    return 2 * precision * recall / (precision + recall or 1)


class Task:
    """A text, and a dictionary with entries hidden. `gold` has the text's words that are lost."""

    def __init__(self, name: str, folder: Path, seed: int) -> None:
        language = name.partition("-")[0]
        whole = FOLDER / f"{DICTIONARIES[language]}.dic"
        self.dic, self.text, aff = folder / "rest.dic", folder / "text", whole.with_suffix(".aff")
        dictionary = read(whole)
        long = [one for one in dictionary.entries if len(one.stem.encode()) >= MIN_STEM_BYTES]
        plain = [one for one in long if one.stem[0].islower() or language == "de"]
        hidden = {
            one.line for one in random.Random(seed).sample(plain, len(plain) // HIDDEN_ONE_IN)
        }
        lines = enumerate(dictionary.content.split(b"\n"), 1)
        self.dic.write_bytes(b"\n".join(line for at, line in lines if at not in hidden))
        shutil.copy(aff, self.dic.with_suffix(".aff"))
        text = text_of(name)
        self.text.write_text(text, "utf-8")
        self.is_right: Callable[[str], bool] = hunspell(whole, aff)
        is_known = hunspell(self.dic, aff)
        self.rejected = {word for word in set(re.findall(r"[^\W\d_]+", text)) if not is_known(word)}
        self.gold = {word.lower() for word in self.rejected if self.is_right(word)}

    def baseline(self) -> float:
        """The F1 of adding each rejected word as it stands, which misses none."""
        precision = percent(len(self.gold), len(set(map(str.lower, self.rejected))))
        return f1_of(precision, 100)

    def precision(self, record: Record) -> float:
        """The share of an entry's forms that the whole dictionary accepts."""
        return statistics.fmean(map(self.is_right, [*record["forms"], *record["unseen"]]))

    def judged(self, records: list[Record]) -> tuple[float, str]:
        """The F1 of the words that score enough, and a line with the other figures."""
        words = [one for one in records if one.get("kind", "word") == "word"]
        taken = [one for one in words if one["score"] >= USUAL_MIN_SCORE]
        shares = list(map(self.precision, taken))
        precision = 100 * statistics.fmean(shares or [0])
        found = {form.lower() for one in taken for form in one["forms"]}
        recall = percent(len(found & self.gold), len(self.gold))
        f1 = f1_of(precision, recall)
        error = calibration_error([(one["score"], self.precision(one)) for one in words])
        kinds = dict(Counter(one.get("kind", "word") for one in records).most_common())
        return f1, (
            f"P {precision:.1f} R {recall:.1f} F1 {f1:.1f}, calibration {error:.2f}; "
            f"adding every rejected word has F1 {self.baseline():.1f}; "
            f"{len(taken)} entries for {len(self.gold)} words; {kinds}"
        )


def measured(name: str, seed: int = SEED, *options: str) -> tuple[float, str]:
    """What `Task.judged` says of the command."""
    with tempfile.TemporaryDirectory() as folder:
        task = Task(name, Path(folder), seed)
        done = run(ANALOGY, "entries", task.dic, task.text, "--explain", "--format=jsonl", *options)
        f1, line = task.judged(list(map(json.loads, done.lines)))
    return f1, f"{line}; {done}"


@command(help=__doc__)
@click.argument("texts", nargs=-1, type=click.Choice(TEXTS))
@click.option("--seed", default=SEED)
@click.option("--ignore-english", is_flag=True, help="Give en_US to --ignore.")
def main(texts: tuple[str, ...], seed: int, ignore_english: bool) -> None:
    """Print the figures."""
    options = ["--ignore", str(FOLDER / "en_US.dic")] * ignore_english
    for name in texts or TEXTS:
        print(f"{name}: {measured(name, seed, *options)[1]}", flush=True)


if __name__ == "__main__":
    main()
