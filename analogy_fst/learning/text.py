"""What the tasks on text have in common."""

import re
import unicodedata
from functools import lru_cache
from typing import Any

from analogy_fst import limits
from analogy_fst.errors import InputError, LimitError
from analogy_fst.learning.ballot import Analogy
from analogy_fst.learning.learner import Learner, Memory
from analogy_fst.structures import Structure


def clean(text: object) -> str:
    """A word in NFC."""
    if not isinstance(text, str):
        raise InputError(f"expected a string, not {text!r}")
    if len(text) > limits.MAX_LEARNED_LENGTH:
        raise LimitError(
            f"a term has {len(text):,} symbols; the limit is {limits.MAX_LEARNED_LENGTH}"
        )
    return unicodedata.normalize("NFC", text)


@lru_cache(maxsize=4096)
def _sorted_tags(written: str) -> str:
    return ";".join(sorted({tag.strip() for tag in re.split("[;,]", written)} - {""}))


class TextMemory(Memory):
    """Outputs are strings or tuples of strings, and so their own keys."""

    def output(self, key: Any, analogy: Analogy) -> Any:
        return key


class TextLearner(Learner):
    """A task whose structures are fixed, and whose values JSON holds as they are."""

    def __init__(self) -> None:
        super().__init__()
        #: Each sorted tag bundle as the examples wrote it.
        self.bundles: dict[str, str] = {}

    def _tagged(self, pair: Any) -> tuple[str, str]:
        """A word with its tags sorted, since their order means nothing."""
        if not isinstance(pair, (tuple, list)) or len(pair) != 2:
            raise InputError(f"expected a word and its tags, as in ('go', 'V;PST'), not {pair!r}")
        written = clean(pair[1])
        tags = _sorted_tags(written)
        self.bundles.setdefault(tags, written)
        return clean(pair[0]), tags

    def _input(self, given: Any) -> Any:
        return clean(given)

    def _output(self, output: Any) -> Any:
        return clean(output)

    def _stored(self, structure: Structure, value: Any) -> Any:
        return value if isinstance(value, str) else (value[0], self.bundles[value[1]])

    def _restored(self, structure: Structure, stored: Any) -> Any:
        return stored
