"""Files in the user's cache folder. Any of them may be deleted, damaged or impossible to write."""

import json
import os
import re
import sys
import unicodedata
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from analogy_fst import version
from analogy_fst.base import limits
from analogy_fst.base.errors import DISTRIBUTION, InputError
from analogy_fst.formats import container
from analogy_fst.formats.output import write_file
from analogy_fst.formats.text.options import ReadOptions

Value = TypeVar("Value")

#: What is made from fewer bytes than this is made again in less time than it takes to keep.
MIN_SHELVED_BYTES = 100_000
_KIND, _VERSION = "cache", 1
_DIGITS_OF_A_KEY = 20
_OWN_NAME = re.compile(rf".+-[0-9a-f]{{{_DIGITS_OF_A_KEY}}}")


def cached(
    name: str,
    content: Iterable[str],
    build: Callable[[], Value],
    encode: Callable[[Value], bytes],
    decode: Callable[[bytes], Value],
) -> Value:
    """What `build` gives, from the cache if it has been built before.

    Args:
        name: Starts the file's name, for whoever looks into the folder.
        content: All that the value depends on. A change in it gives another file.
        decode: Raises an InputError or a ValueError if the bytes are not what `encode` gave.
    """
    from platformdirs import user_cache_dir

    key = _digest("\0".join(content).encode(errors="surrogatepass"))[:_DIGITS_OF_A_KEY]
    path = Path(user_cache_dir(DISTRIBUTION)) / f"{name}-{key}"
    with suppress(OSError, ValueError):
        value = decode(path.read_bytes())
        with suppress(OSError):
            os.utime(path)
        return value
    value = build()
    with suppress(OSError, InputError):
        path.parent.mkdir(parents=True, exist_ok=True)
        write_file(path, encode(value))
        _make_room(path.parent)
    return value


def _digest(data: bytes) -> str:
    import hashlib

    return hashlib.sha256(data).hexdigest()


def _make_room(folder: Path) -> None:
    """Past the limit, the files that have been unused for longest go."""
    files = [(path.stat(), path) for path in folder.iterdir() if _OWN_NAME.fullmatch(path.name)]
    total = 0
    for status, path in sorted(files, key=lambda file: -file[0].st_mtime_ns):
        if (total := total + status.st_size) > limits.MAX_CACHE_BYTES:
            path.unlink()


class Keeper:
    """Gives what takes long to build, under a name. This one keeps nothing; its subclasses do."""

    def kept(self, name: str, build: Callable[[], bytes | memoryview]) -> bytes | memoryview:
        """What `build` gives, or has given before."""
        return build()

    def kept_json(self, name: str, build: Callable[[], object]) -> Any:
        """The same for lists, dicts, strings and numbers. A tuple comes back as a list."""
        return json.loads(bytes(self.kept(name, lambda: json.dumps(build()).encode())))


class Shelf(Keeper):
    """Keeps in the cache what this installation makes of some files, when it reads them so."""

    def __init__(self, kind: str, files: Iterable[bytes], options: ReadOptions) -> None:
        contents = list(files)
        self._kind, self._key = kind, []
        if sum(map(len, contents)) >= MIN_SHELVED_BYTES:
            installed = version.__version__, Path(version.__file__).stat().st_mtime_ns
            reading = vars(options) | {"notify": None}
            platform = sys.byteorder, unicodedata.unidata_version
            self._key = [*map(_digest, contents), repr((reading, installed, platform))]

    def kept(self, name: str, build: Callable[[], bytes | memoryview]) -> bytes | memoryview:
        if not self._key:
            return build()
        return cached(
            self._kind,
            [name, *self._key],
            build,
            lambda data: container.seal(bytes(data), _KIND, _VERSION),
            lambda data: container.unseal(data, "the cache", _KIND, _VERSION).payload,
        )
