"""The ending that our binary files share: a description, a format version and a checksum.

    payload | JSON description | its length (4 bytes) | CRC-32 of all before (4) | b"analogy_fst\\n"

It comes last, so that a payload in OpenFst's format still opens in OpenFst's tools.
"""

import json
import struct
import zlib
from typing import Any, NamedTuple

from analogy_fst.base.errors import InputError

SIGNATURE = b"analogy_fst\n"

_NUMBER = struct.Struct("<I")  # The length and the checksum.


class Contents(NamedTuple):
    """What was sealed. The description has its `kind` and `version` too."""

    payload: bytes
    description: dict[str, Any]


def seal(payload: bytes, kind: str, version: int, **description: Any) -> bytes:
    """The whole file."""
    text = json.dumps({"kind": kind, "version": version, **description}).encode()
    data = payload + text + _NUMBER.pack(len(text))
    return data + _NUMBER.pack(zlib.crc32(data)) + SIGNATURE


def unseal(data: bytes, name: str, kind: str, newest: int) -> Contents:
    """The payload and description of a file of this kind, in a version that we can read."""
    payload, description = unseal_view(memoryview(data), name, kind, newest)
    return Contents(bytes(payload), description)


def unseal_view(
    data: memoryview, name: str, kind: str, newest: int
) -> tuple[memoryview, dict[str, Any]]:
    """The same, without a copy of the payload."""
    checksum_start = len(data) - len(SIGNATURE) - _NUMBER.size
    length_start = checksum_start - _NUMBER.size
    if length_start < 0 or data[-len(SIGNATURE) :] != SIGNATURE:
        raise InputError(f"{name}: cut short, or not a {kind} written by analogy_fst")
    (checksum,) = _NUMBER.unpack_from(data, checksum_start)
    (length,) = _NUMBER.unpack_from(data, length_start)
    description_start = length_start - length
    if description_start < 0 or checksum != zlib.crc32(data[:checksum_start]):
        raise damaged(name, kind)
    try:
        description = json.loads(bytes(data[description_start:length_start]))
        found_kind, version = description["kind"], int(description["version"])
    except (ValueError, KeyError, TypeError, OverflowError):
        raise damaged(name, kind) from None
    if found_kind != kind:
        raise InputError(f"{name}: this is a {found_kind}, not a {kind}")
    if not 1 <= version <= newest:
        raise InputError(
            f"{name}: a {kind} in format version {version}, and this release reads up to "
            f"{newest}; upgrade analogy_fst"
        )
    return data[:description_start], description


def damaged(name: str, kind: str) -> InputError:
    """The error for a file whose content is not what was written."""
    return InputError(f"{name}: the {kind} is damaged; make it again from its source")
