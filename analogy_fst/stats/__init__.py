"""Statistical models, once for every user of them."""

import zlib
from collections.abc import Sequence
from typing import TypeVar

Item = TypeVar("Item")


def even_sample(items: Sequence[Item], size: int) -> Sequence[Item]:
    """At most `size` of the items, evenly spaced."""
    return items[:: len(items) // size + 1]


def stable_hash(text: str) -> int:
    """For sampling. Unlike `hash`, it is the same in every process."""
    return zlib.crc32(text.encode(errors="surrogatepass"))
