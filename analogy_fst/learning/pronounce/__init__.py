"""Spelling to phones, by whole proportions and a joint-sequence model (Bisani and Ney 2008).

`bat : bad :: mat : mad` between spellings gives an equation between their phones. Most words have
no such proportion, so the learner backs off to parts. Expectation-maximisation aligns each example
into graphones, each a letter with its phones: `box` is `b:B o:AA x:K_S`. An n-gram model of the
graphones is a weighted acceptor, and its shortest paths that spell a new word pronounce it. So the
word borrows stretches of known words, which are shown as its analogies.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.base.symbols import split_words
from analogy_fst.formats.corpora.example_formats import PRONUNCIATIONS
from analogy_fst.formats.folders import corpus_files
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.learning.pronounce.joint import JointLearner
from analogy_fst.learning.pronounce.missing import CountedWord, counted_words
from analogy_fst.learning.pronounce.spelling import Piece
from analogy_fst.learning.text import clean

if TYPE_CHECKING:
    import pynini

    from analogy_fst.machines.labels import Labelling


OTHER_CASE = "the examples have the word in another case, and that was taken"
SEVERAL_WORDS = "there are several words, and each was pronounced by itself"
SILENT = "hyphens, stops or apostrophes that hardly any example has were taken as silent"
UNEXPLAINED = "there are symbols that no example has; beside phones, they stand between < and >"
#: Signs that are not read aloud.
_SILENT_SIGNS = re.compile(r"[\s\-‐‑–—.,:;!?…'’ʼ\"“”]+")


class Pronouncer(JointLearner):
    """Inputs are words. Outputs are phones with spaces between them.

    Symbols that no example has are marked in the place of their phones, as in `K OW V IH D <19>`.
    """

    task = "pronounce"
    example_format = PRONUNCIATIONS
    are_signs_silent = True

    def canonical_output(self, output: Any) -> str:
        return " ".join(split_words(clean(output)))

    def missing(self, path: StrPath) -> dict[str, float]:
        """The words of a text, a list or a folder that no example has in any case, commonest first.

        Each has its count, and is in the case that nearly all the examples have, if there is one.
        """
        files = corpus_files(Path(path), ReadOptions()) if path else None
        found = self.words_in(map(self._opened, files) if files else self._opened(path), True)
        return {word: occurrences for _, word, occurrences in found}

    def words_in(self, source: Source | Iterable[Source], missing: bool) -> list[CountedWord]:
        """The different words of one open file or of several, or only the missing ones."""
        return counted_words(source, self._indexed(), missing=missing)

    def _of_gap(self, symbols: str) -> tuple[str, bool]:
        marks = [f"<{one}>" for one in symbols.split() if not _SILENT_SIGNS.fullmatch(one)]
        return " ".join(marks), not marks

    def _joined(self, pieces: Sequence[Piece], outputs: Sequence[str]) -> str:
        return " ".join(filter(None, outputs))

    def _doubts_about_piece(self, piece: Piece) -> Iterator[str]:
        yield from super()._doubts_about_piece(piece)
        written, spelled, _ = piece
        if not spelled and not self._of_gap(written)[1]:
            yield UNEXPLAINED
        elif not spelled:
            yield SEVERAL_WORDS if any(map(str.isspace, written)) else SILENT
        elif piece.capitals_lost and spelled in self:
            yield OTHER_CASE

    def to_fst(self) -> pynini.Fst:
        """A weighted transducer from letters to phones, which imitates the model.

        Both sides have a symbol table. The input labels are code points. The model first pronounces
        many made-up words, which takes a few minutes if it has thousands of examples.
        """
        from analogy_fst.learning.pronounce.transducer import (
            distilled_acceptor,
            pronunciation_transducer,
        )

        index = self._indexed()
        return pronunciation_transducer(index, distilled_acceptor(index, self._best_graphones))

    def _best_graphones(self, word: str) -> tuple[str, float] | None:
        ballot, score_of = self.scored(self.canonical_input(word))
        best = max(ballot.derivations, key=score_of.__getitem__, default=None)
        return None if best is None else (ballot.derivations[best], score_of[best])

    def _labels(self, output: Any) -> tuple[int, ...]:
        from analogy_fst.learning.pronounce.transducer import phone_labels

        index = self._indexed()
        return phone_labels(index, " ".join(filter(index.inventory.__contains__, output.split())))

    def _labelled(self, acceptor: pynini.Fst, token_type: Labelling) -> pynini.Fst:
        from analogy_fst.learning.pronounce.transducer import phone_table

        if token_type != "utf8":
            raise InputError(f"{option('token_type', token_type)} is for letters, and not phones")
        phones = phone_table(self._indexed())
        return acceptor.set_input_symbols(phones).set_output_symbols(phones)

    def _symbols(self, output: Any) -> Sequence[str]:
        return split_words(output)
