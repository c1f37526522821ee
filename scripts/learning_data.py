"""The files of the learner's benchmarks, in the folders of DATA."""

import warnings
from pathlib import Path
from typing import NamedTuple

from analogy_fst.learning import read_examples
from analogy_fst.learning.index import Example

#: For inflection, the folder of each setting, and how its training and development files end.
SETTINGS = {
    **{size: ("inflection", f"-train-{size}", "-dev") for size in ("low", "medium", "high")},
    **{size: ("inflection-2022", f"_{size}.train", ".dev") for size in ("small", "large")},
}
_FOLDERS = {
    "pronounce": ("pronunciation", "_train.tsv", "_dev.tsv"),
    "transliterate": ("transliteration", "-train.tsv", "-dev.tsv"),
}
#: In alphabetical order, every OUT_OF_VIEW-th language is held out: neither are the shared
#: networks fitted to it, nor are features chosen by it.
OUT_OF_VIEW = 4


class Files(NamedTuple):
    """A language's training and development file."""

    train: Path
    dev: Path
    is_in_view: bool = True


def load(path: Path, task: str) -> list[Example]:
    """Some rows of the tree files are unbalanced."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        return read_examples(path, task, skip_bad=True)


def files(data: Path, task: str, setting: str = "high") -> list[Files]:
    """The files of each language."""
    if task == "segment":
        return [Files(data / "trees" / "train0", data / "trees" / "dev0")]
    folder, train, dev = _FOLDERS.get(task, SETTINGS[setting])
    found = [
        Files(path.with_name(path.name.replace(dev, train)), path, number % OUT_OF_VIEW > 0)
        for number, path in enumerate(sorted((data / folder).glob(f"*{dev}")), 1)
    ]
    return [one for one in found if one.train.exists()]
