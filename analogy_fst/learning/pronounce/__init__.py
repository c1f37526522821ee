"""Spelling to phones, by whole proportions and a joint-sequence model (Bisani and Ney 2008).

`bat : bad :: mat : mad` between spellings gives an equation between their phones. Most words have
no such proportion, so the learner backs off to parts. Expectation-maximisation aligns each example
into graphones, each a letter with its phones: `box` is `b:B o:AA x:K_S`. An n-gram model of the
graphones is a weighted acceptor, and its shortest paths that spell a new word pronounce it. So the
word borrows stretches of known words, which are shown as its analogies.
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.base.symbols import split_words
from analogy_fst.formats.corpora.example_formats import PRONUNCIATIONS
from analogy_fst.learning.method import Method
from analogy_fst.learning.pronounce.candidates import DESCRIBERS, PROPOSERS, explain, writes
from analogy_fst.learning.pronounce.index import PronounceIndex, PronounceSettings
from analogy_fst.learning.pronounce.spelling import respelled
from analogy_fst.learning.results import Prediction, Predictions
from analogy_fst.learning.text import TextLearner, clean

if TYPE_CHECKING:
    import pynini

    from analogy_fst.machines.labels import Labelling


class Pronouncer(TextLearner):
    """Inputs are words. Outputs are phones with spaces between them."""

    task = "pronounce"
    example_format = PRONUNCIATIONS
    method = Method(
        index=PronounceIndex,
        proposers=PROPOSERS,
        describers=DESCRIBERS,
        explain=explain,
        writes=writes,
    )
    settings = PronounceSettings()

    def canonical_output(self, output: Any) -> str:
        return " ".join(split_words(clean(output)))

    def answers(self, given: Any, n: int | None, strict: bool, min_score: float) -> Predictions:
        """Those for the word as the examples would spell it. None but the first scores 0."""
        word = respelled(self._indexed(), self.canonical_input(given)).word
        found = super().answers(word, n, strict, min_score)
        return Predictions([*found[:1], *(one for one in found[1:] if one.score)])

    def judged(self, given: Any, output: Any) -> Prediction:
        return super().judged(respelled(self._indexed(), self.canonical_input(given)).word, output)

    def doubts_about(self, given: Any) -> list[str]:
        return respelled(self._indexed(), self.canonical_input(given)).doubts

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

        return phone_labels(self._indexed(), output)

    def _labelled(self, acceptor: pynini.Fst, token_type: Labelling) -> pynini.Fst:
        from analogy_fst.learning.pronounce.transducer import phone_table

        if token_type != "utf8":
            raise InputError(f"{option('token_type', token_type)} is for letters, and not phones")
        phones = phone_table(self._indexed())
        return acceptor.set_input_symbols(phones).set_output_symbols(phones)

    def _symbols(self, output: Any) -> Sequence[str]:
        return split_words(output)
