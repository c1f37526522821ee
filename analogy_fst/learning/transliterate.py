"""Any string to any string: names into another script, old spellings into new, or cognates.

It is the pronouncer's method, with the letters of the output for phones. So an answer comes from
whole proportions, as for the terms of Langlais, Yvon and Zweigenbaum (2009), or else from the
stretches that it shares with examples. Both sides are decomposed, so Hangul is written in jamo.
"""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property
from typing import Any, SupportsIndex

from analogy_fst.base.arguments import suggesting_keywords
from analogy_fst.base.symbols import has_capital, script_of
from analogy_fst.formats.corpora.example_formats import TRANSLITERATIONS
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.word_collections import WordCollection
from analogy_fst.learning.attested import NO_WORDS, Attested, attested_words
from analogy_fst.learning.ballot import Ballot
from analogy_fst.learning.pronounce.index import PronounceIndex, letters_of
from analogy_fst.learning.pronounce.joint import JointLearner
from analogy_fst.learning.pronounce.spelling import Piece
from analogy_fst.learning.results import Predictions
from analogy_fst.learning.text import clean
from analogy_fst.stats.loglinear import reweighed

#: An answer that is in the user's list is this much likelier, beside one that is not.
LISTED_ODDS = 10.0
_WORD_START = re.compile(r"(?<=[\s'’-])")
COPIED = "letters that no example has were copied, and the answer scores 0"


class _TextIndex(PronounceIndex):
    def symbols_of(self, output: str) -> Sequence[str]:
        return letters_of(output)

    def output_of(self, symbols: Sequence[str]) -> str:
        return unicodedata.normalize("NFC", "".join(symbols))

    def is_well_formed(self, output: str) -> bool:
        """Not if it leaves a jamo or an accent loose that is always composed in the examples."""
        return self._always_composed.isdisjoint(output)

    @cached_property
    def _always_composed(self) -> set[str]:
        loose = set(self.inventory).difference(*(output for _, output in self.examples))
        return {one for one in loose if unicodedata.combining(one) or script_of(one) == "HANGUL"}


class Transliterator(JointLearner):
    """Inputs and outputs are plain text. Signs and digits that no example has are copied."""

    task = "transliterate"
    shares_network_of = "pronounce"
    example_format = TRANSLITERATIONS
    method = replace(JointLearner.method, index=_TextIndex)
    are_signs_silent = False
    _listed = NO_WORDS

    def canonical_output(self, output: Any) -> str:
        return clean(output).lower() if self.text_options["ignore_case"] else clean(output)

    @suggesting_keywords
    def predict(
        self,
        given: Any,
        n: SupportsIndex | None = 1,
        *,
        strict: bool = False,
        min_score: float = 0,
        lexicon: WordCollection | str | None = None,
        lang: str | None = None,
    ) -> Predictions:
        """As for any learner.

        Args:
            lexicon: A path, a `Lexicon` or words. An answer that is there is preferred.
            lang: A language's code, likewise.
        """
        model = self
        if lexicon is not None or lang is not None:
            model = self.preferring(attested_words(lexicon, lang, ReadOptions(**self.text_options)))
        return JointLearner.predict(model, given, n, strict=strict, min_score=min_score)

    def preferring(self, words: Attested) -> "Transliterator":
        """The same model, with its index, but favouring the answers that are among these."""
        model = copy(self)
        self.build_indexes()
        vars(model).update(vars(self), _listed=words)
        return model

    def scored(self, given: Any, index: Any = None) -> tuple[Ballot[Any], dict[Any, float]]:
        """A list moves probability between the candidates, and takes none from the rest."""
        ballot, scores = super().scored(given, index)
        if not self._listed.stores:
            return ballot, scores
        gains = (LISTED_ODDS ** self._is_listed(one) for one in scores)
        return ballot, dict(zip(scores, reweighed(list(scores.values()), gains), strict=True))

    def _is_listed(self, text: str) -> bool:
        """In any case, whole or word by word."""

        def has(word: str) -> bool:
            return any(one in self._listed for one in (word, word.lower(), word.capitalize()))

        return has(text) or (" " in text and all(map(has, text.split())))

    def _of_gap(self, symbols: str) -> tuple[str, bool]:
        return symbols, not any(map(str.isalpha, symbols))

    def _joined(self, pieces: Sequence[Piece], outputs: Sequence[str]) -> str:
        return "".join(map(_with_capitals, pieces, outputs))

    def _doubts_about_piece(self, piece: Piece) -> Iterator[str]:
        yield from super()._doubts_about_piece(piece)
        if not piece.spelled and not self._of_gap(piece.written)[1]:
            yield COPIED


def _with_capitals(piece: Piece, output: str) -> str:
    """It gets those back that the piece lost to be looked up, word by word where they pair up."""
    if not piece.spelled or piece.capitals_lost <= 0:
        return output
    if piece.written.isupper() and len(piece.written) > 1:
        return output.upper()
    words, models = _WORD_START.split(output), _WORD_START.split(piece.written)
    if len(words) != len(models):
        words, models = [output], [piece.written]
    return "".join(
        word[:1].title() + word[1:] if has_capital(model[:1]) else word
        for word, model in zip(words, models, strict=True)
    )
