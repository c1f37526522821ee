"""The files of a folder that hold data, a corpus of several files, and files that go together."""

import os
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

from analogy_fst.base.errors import InputError
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.tables.workbook import is_workbook
from analogy_fst.formats.text.compression import plain_name
from analogy_fst.formats.text.decoding import evident_encoding
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source

# The files that come with data. A name such as `news.txt` or `license_plates.txt` may well be a
# word list, so most of them count only in capitals, or as the whole name.
_PAPERWORK = re.compile(
    r"""
    (.*[._ -])? (?i:read[_ -]?me) ([._ -].*)?
    | (.*[._ -])? (LICEN[CS]ES?|COPYING|COPYRIGHT|NOTICE|AUTHORS|CHANGELOG) ([._ -].*)?
    | (CHANGES|CITATION|CONTRIBUTING|CONTRIBUTORS|CREDITS|INSTALL|MANIFEST|NEWS|THANKS|TODO|VERSION
       | (MD5|SHA\d+)SUMS | (?i:licen[cs]e|copying|copyright|changelog|makefile)) (\.txt)?
    | (?i: .*\.(md|rst|pdf|html?|docx?|cff|bib) | thumbs\.db | desktop\.ini | ~\$.* )
    """,
    re.VERBOSE,
)
#: Of a corpus's folder, these are prose like any other, though they are no word lists.
_PROSE_ENDINGS = (".htm", ".html", ".md", ".rst")
#: These may lie beside a corpus and are no part of it: lexicons, a site's code, Praat's tiers.
_OTHER_ENDINGS = (".aff", ".dic", ".fst", ".css", ".js", ".svg", ".textgrid")
#: Up to so many files that are skipped for one cause get a note each.
_MAX_SKIPS_NAMED = 3
#: Datasets whose other files are indexes and metadata: a file that shows each, and the file that
#: has its words.
_DATASETS = {
    "a Leipzig corpus": ("*-sources.txt", "*-sentences.txt"),
    "a CLDF dataset": ("*-metadata.json", "forms.csv"),
    "a Paralex lexicon": ("*.package.json", "*forms*.csv"),
}


def data_files(folder: Path, notify: Callable[[str], None]) -> list[Path]:
    """The visible files, in order, without the documents that describe them."""
    files = []
    for path in filter(Path.is_file, _visible(folder)):
        if _PAPERWORK.fullmatch(plain_name(path.name)):
            notify(f"{path}: skipped, as its name is not that of a word list")
        else:
            files.append(path)
    return files


def corpus_files(given: object, options: ReadOptions) -> list[StrPath] | None:
    """The files of a folder, or of a list of paths. None for one file, or for anything else."""
    paths: list[Any] = list(given) if isinstance(given, (list, tuple)) else [given]
    if not paths or not all(isinstance(path, os.PathLike) for path in paths):
        return None
    if not (isinstance(given, (list, tuple)) or Path(paths[0]).is_dir()):
        return None
    files: dict[object, StrPath] = {}
    for path in paths:
        inside = _texts_in(Path(path), options) if Path(path).is_dir() else [path]
        if not inside:
            raise InputError(f"{path}: this folder has no texts or word lists")
        for file in inside:
            files.setdefault(os.path.realpath(file), "-" if os.fspath(file) == "-" else file)
    return list(files.values())


def with_affix_files(inputs: Iterable[StrPath]) -> list[StrPath]:
    """The inputs, and then the affix file of each that is a Hunspell dictionary."""
    files = list(inputs)
    for name in [str(Path(path)) for path in files]:
        if plain_name(name).lower().endswith(".dic"):  # Hunspell's reader is slow to import.
            from analogy_fst.formats.corpora.hunspell.encodings import NoAffixFileError, affix_path

            with suppress(NoAffixFileError):
                affixes = Path(affix_path(name))
                files += [affixes] if affixes.is_file() else []
    return files


def _visible(folder: Path) -> list[Path]:
    try:
        return sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    except OSError as error:
        raise InputError(f"{folder}: cannot read it: {error.strerror}") from None


def _texts_in(folder: Path, options: ReadOptions) -> list[Path]:
    """Notes tell of the other files below it."""
    by_cause: defaultdict[str | None, list[Path]] = defaultdict(list)
    for path in _files_below(folder, options):
        by_cause[_cause_to_skip(path, options)].append(path)
    texts = by_cause.pop(None, [])
    for cause, paths in by_cause.items():
        if len(paths) > _MAX_SKIPS_NAMED:
            options.notify(f"{paths[0]}: skipped, as {cause}; so are {len(paths) - 1:,} more files")
        else:
            for path in paths:
                options.notify(f"{path}: skipped, as {cause}")
    return texts


def _cause_to_skip(path: Path, options: ReadOptions) -> str | None:
    name = plain_name(path.name)
    if _PAPERWORK.fullmatch(Path(name).stem if name.lower().endswith(_PROSE_ENDINGS) else name):
        return "its name is not that of a corpus"
    if name.lower().endswith(_OTHER_ENDINGS) or _is_binary(path, options):
        return "it is no text"
    return None


def _files_below(folder: Path, options: ReadOptions) -> Iterator[Path]:
    for kind, patterns in _DATASETS.items():
        signs, mains = (sorted(folder.glob(pattern)) for pattern in patterns)
        if signs and mains:
            names = ", ".join(path.name for path in mains)
            options.notify(f"{folder}: read as {kind}, taking only {names}")
            yield from mains
            return
    inside = _visible(folder)
    yield from filter(Path.is_file, inside)
    for path in inside:
        if path.is_dir() and not path.is_symlink():
            yield from _files_below(path, options)


def _is_binary(path: Path, options: ReadOptions) -> bool:
    with suppress(InputError):  # It is reported when the file is read.
        source = Source(path, options)
        is_text = options.encoding or evident_encoding(source.head) or is_workbook(source)
        return b"\0" in source.head and not is_text
    return False
