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
from analogy_fst.symbols import NORMALIZERS, Normalization, normalizer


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

    def __init__(self, *, normalize: Normalization = "nfc", ignore_case: bool = False) -> None:
        """The options apply to words, now and in later inputs; tags and phones keep their case."""
        super().__init__()
        normalizer(normalize)
        self.text_options: dict[str, Any] = {"normalize": normalize, "ignore_case": ignore_case}
        #: Each sorted tag bundle as the examples wrote it.
        self.bundles: dict[str, str] = {}

    def _tagged(self, pair: Any) -> tuple[str, str]:
        """A word with its tags sorted, since their order means nothing."""
        if not isinstance(pair, (tuple, list)) or len(pair) != 2:
            raise InputError(f"expected a word and its tags, as in ('go', 'V;PST'), not {pair!r}")
        written = clean(pair[1])
        tags = _sorted_tags(written)
        self.bundles.setdefault(tags, written)
        return self._word(pair[0]), tags

    def _word(self, text: object) -> str:
        word = clean(text).lower() if self.text_options["ignore_case"] else clean(text)
        return NORMALIZERS[self.text_options["normalize"]](word)

    def _settings(self) -> dict[str, Any]:
        return self.text_options

    def _adopt(self, settings: dict[str, Any]) -> None:
        if self.text_options["normalize"] == "nfc" and settings["normalize"] in NORMALIZERS:
            self.text_options["normalize"] = settings["normalize"]
        self.text_options["ignore_case"] |= bool(settings["ignore_case"])

    def _input(self, given: Any) -> Any:
        return self._word(given)

    def _output(self, output: Any) -> Any:
        return self._word(output)

    def _stored(self, structure: Structure, value: Any) -> Any:
        return value if isinstance(value, str) else (value[0], self.bundles[value[1]])

    def _restored(self, structure: Structure, stored: Any) -> Any:
        return stored
