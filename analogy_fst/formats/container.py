"""The ending that our binary files share: a description, a format version and a checksum.

    payload | JSON description | its length (4 bytes) | CRC-32 of all before (4) | b"analogy_fst\\n"

It comes last, so that a payload in OpenFst's format still opens in OpenFst's tools.
"""

import json
import struct
import zlib
from typing import Any

from analogy_fst.errors import InputError

SIGNATURE = b"analogy_fst\n"


def seal(payload: bytes, kind: str, version: int, **description: Any) -> bytes:
    """The whole file."""
    text = json.dumps({"kind": kind, "version": version, **description}).encode()
    data = payload + text + struct.pack("<I", len(text))
    return data + struct.pack("<I", zlib.crc32(data)) + SIGNATURE


def unseal(data: bytes, name: str, kind: str, newest: int) -> tuple[bytes, dict[str, Any]]:
    """The payload and description of a file of this kind, in a version that we can read."""
    end = len(data) - len(SIGNATURE) - 8
    if end < 0 or not data.endswith(SIGNATURE):
        raise InputError(f"{name}: cut short, or not a {kind} written by analogy_fst")
    length, checksum = struct.unpack_from("<II", data, end)
    try:
        if checksum != zlib.crc32(memoryview(data)[: end + 4]) or length > end:
            raise ValueError
        description = json.loads(data[end - length : end])
        found, version = description["kind"], int(description["version"])
    except (ValueError, KeyError, TypeError, OverflowError):
        raise damaged(name, kind) from None
    if found != kind:
        raise InputError(f"{name}: this is a {found}, not a {kind}")
    if not 1 <= version <= newest:
        raise InputError(
            f"{name}: a {kind} in format version {version}, and this release reads up to "
            f"{newest}; upgrade analogy_fst"
        )
    return data[: end - length], description


def damaged(name: str, kind: str) -> InputError:
    """The error for a file whose content is not what was written."""
    return InputError(f"{name}: the {kind} is damaged; make it again from its source")
