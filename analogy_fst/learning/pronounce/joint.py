"""What pronouncing and transliterating share: the method, and answering a word piece by piece."""

import math
from collections.abc import Iterator, Sequence
from heapq import nlargest
from typing import Any, ClassVar

from analogy_fst.learning.ballot import Analogy
from analogy_fst.learning.method import Method
from analogy_fst.learning.pronounce.candidates import DESCRIBERS, PROPOSERS, explain, writes
from analogy_fst.learning.pronounce.index import PronounceIndex, PronounceSettings
from analogy_fst.learning.pronounce.spelling import Piece, pieces_of
from analogy_fst.learning.results import SCORE_DECIMALS, Prediction, Predictions, Unexplained
from analogy_fst.learning.text import TextLearner

BASE_LETTERS = "letters that no example has were taken without their accents"
#: Maximum number of the answers for a word of several pieces.
MAX_JOINED = 50


class JointLearner(TextLearner):
    """Its examples are aligned letter by letter with the symbols of their outputs."""

    method: ClassVar[Method[Any, Any, Any]] = Method(
        index=PronounceIndex,
        proposers=PROPOSERS,
        describers=DESCRIBERS,
        explain=explain,
        writes=writes,
        at_a_glance=PronounceIndex.by_transducer,
    )
    settings = PronounceSettings()
    #: As for `pieces_of`.
    are_signs_silent: ClassVar[bool]

    def _of_gap(self, symbols: str) -> tuple[str, bool]:
        """The output for symbols that no example has, and whether that may be taken for right."""
        raise NotImplementedError

    def _joined(self, pieces: Sequence[Piece], outputs: Sequence[str]) -> str:
        """The output of a word, from those of its pieces."""
        raise NotImplementedError

    def _doubts_about_piece(self, piece: Piece) -> Iterator[str]:
        if piece.lacks_accents:
            yield BASE_LETTERS

    def _pieces(self, given: Any) -> list[Piece]:
        word = self.canonical_input(given)
        return pieces_of(self._indexed(), word, are_signs_silent=self.are_signs_silent)

    def doubts_about(self, given: Any) -> list[str]:
        doubts = (one for piece in self._pieces(given) for one in self._doubts_about_piece(piece))
        return list(dict.fromkeys(doubts))

    def non_answer(self, given: Any) -> Prediction | None:
        gaps = (piece.written for piece in self._pieces(given) if not piece.spelled)
        return None if all(self._of_gap(gap)[1] for gap in gaps) else Unexplained(None, 0.0, ())

    def answers(
        self, given: Any, n: int | None, strict: bool, min_score: float, is_brief: bool = False
    ) -> Predictions:
        """Those for the word as the examples would spell it. None but the first scores 0."""
        pieces = self._pieces(given)
        if self.are_signs_silent and not any(piece.spelled for piece in pieces):
            return Predictions()  # No part of it has phones.
        width = n if len(pieces) == 1 else min(n or MAX_JOINED, MAX_JOINED)
        beam: list[tuple[Prediction, ...]] = [()]
        for piece in pieces:
            found = self._answers_for(piece, width, strict, min_score, is_brief)
            longer = [(*parts, one) for parts in beam for one in found]
            beam = nlargest(width or len(longer), longer, key=_joint_score)
        whole = [self._whole(pieces, parts) for parts in beam if parts]
        kept = [one for one in whole if one.passes(strict, min_score)]
        return Predictions([*kept[:1], *(one for one in kept[1:] if one.score)])

    def _answers_for(
        self, piece: Piece, n: int | None, strict: bool, min_score: float, is_brief: bool
    ) -> list[Prediction]:
        if piece.spelled:
            return super().answers(piece.spelled, n, strict, min_score, is_brief)
        output, is_explained = self._of_gap(piece.written)
        if is_explained:
            return [Prediction(output, 1.0, ())]
        terms = piece.written, output
        return [Unexplained(output, 0, (Analogy(*terms, *terms, False, "no example has this"),))]

    def _whole(self, pieces: Sequence[Piece], parts: Sequence[Prediction]) -> Prediction:
        """It is by analogy only if all its parts are."""
        output = self._joined(pieces, [one.output for one in parts])
        weak = [one for one in parts if one.analogies and one.backed_off]
        analogies = [one.reasons if parts[1:] else one.analogies for one in weak or parts]
        is_explained = not any(isinstance(one, Unexplained) for one in parts)
        if not any(analogies):
            word = "".join(piece.written for piece in pieces)
            analogies = [(Analogy(word, output, word, output, False, "no example has this"),)]
            is_explained = is_explained and bool(output)
        score = round(_joint_score(parts), SCORE_DECIMALS) if is_explained else 0.0
        return (Prediction if is_explained else Unexplained)(output, score, sum(analogies, ()))

    def judged(self, given: Any, output: Any) -> Prediction:
        pieces, wanted = self._pieces(given), self.canonical_output(output)
        if len(pieces) > 1 or any(one.spelled != one.written for one in pieces):
            for one in self.answers(given, None, False, 0):
                if one.output == wanted:
                    return one
        return super().judged("".join(one.spelled or one.written for one in pieces), output)


def _joint_score(parts: Sequence[Prediction]) -> float:
    """A part that nothing explains says nothing of which is best for the others."""
    return math.prod(one.score for one in parts if not isinstance(one, Unexplained))
