"""What the ending of an output's name promises. A promise is kept, or the name is refused."""

import os
from collections.abc import Collection

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.formats.tables.writer import FORMATS

#: These come after the ending that names the format.
COMPRESSED = (".gz", ".bz2", ".xz")

_TEXT = "text"
#: Formats that are no text, and so cannot stand in a `.txt` file.
_BINARY = ("fst", "far", "png", "pdf", "model")
#: Endings that are the name of their format, whether or not any command writes that.
_OWN_NAMES = """
    tsv csv jsonl json xml yaml html conllu parquet xlsx xls ods docx
    svg png pdf jpg jpeg gif dot att fst far lexc hfst hfstol foma dic aff
    zip zst zstd lzma lz4 7z rar tar tgz
"""
_PROMISES = {name: name for name in _OWN_NAMES.split()}
_PROMISES |= {"txt": _TEXT, "htm": "html", "gv": "dot", "ndjson": "jsonl", "yml": "yaml"}
_ADVICE = {
    **dict.fromkeys(("xlsx", "xls", "ods"), "a spreadsheet opens NAME.csv"),
    **dict.fromkeys(
        ("zip", "zst", "zstd", "lzma", "lz4", "7z", "rar", "tar", "tgz"),
        f"to compress, end the name with one of {', '.join(COMPRESSED)}",
    ),
}


def compression_of(path: str | os.PathLike[str]) -> str | None:
    """The one of `COMPRESSED` that the name ends in."""
    return next(filter(os.fspath(path).lower().endswith, COMPRESSED), None)


def format_for(
    path: str | os.PathLike[str], offered: Collection[str], asked: str | None = None
) -> str | None:
    """The format that is asked for, or else that the name promises; None if neither says.

    `.txt` promises "text", which any format keeps that is not binary.

    >>> [format_for(name, ("tsv", "csv")) for name in ("a.CSV.gz", "a.txt", "a.out", "-")]
    ['csv', 'text', None, None]
    """
    ending, promised = _promise(path)
    if promised is None:
        return asked
    keeping = [form for form in offered if _keeps(form, promised)]
    if asked in keeping:
        return asked
    if asked is None and (promised in keeping or (promised == _TEXT and keeping)):
        return promised
    if asked is not None and keeping:
        remedy = f"leave out {option('format')}, or choose another name"
        raise InputError(f"{path}: a .{ending} file cannot hold {asked}; {remedy}")
    endings = [f".{one}" for one, form in _PROMISES.items() if form in offered and one == form]
    endings += [".txt"] * any(_keeps(form, _TEXT) for form in offered)
    usual = "choose another name"
    if endings:
        usual = f"a name that promises a format must end in {', '.join(endings)}"
    raise InputError(f"{path}: no .{ending} file is written here; {_ADVICE.get(promised, usual)}")


def promised_among(path: str | os.PathLike[str], forms: Collection[str]) -> str | None:
    """The one of these formats that the name promises, if any."""
    _, promised = _promise(path)
    return promised if promised in forms else None


def may_hold(path: str | os.PathLike[str], form: str) -> bool:
    """Whether the name promises this format, or none."""
    _, promised = _promise(path)
    return promised is None or _keeps(form, promised)


def _promise(path: str | os.PathLike[str]) -> tuple[str, str | None]:
    """The name's ending, and the format that it promises, if any."""
    name = os.path.basename(path).lower().removesuffix(compression_of(path) or "")  # noqa: PTH119
    stem, _, ending = name.rpartition(".")
    is_registered = ending in FORMATS and ending != _TEXT
    return ending, (ending if is_registered else _PROMISES.get(ending)) if stem else None


def _keeps(form: str, promised: str) -> bool:
    """JSON Lines is often kept in `.json` files, so there it may be asked for by name."""
    is_text = promised == _TEXT and form not in _BINARY
    return form == promised or is_text or (form, promised) == ("jsonl", "json")
