"""Sets of words as acceptors: as terms, as constraints, and as a model of preferred spellings."""

from collections.abc import Collection, Iterable
from functools import cached_property
from typing import Any

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError
from analogy_fst.base.openfst import pynini
from analogy_fst.base.symbols import Codec, Normalization, to_label
from analogy_fst.formats.fst.vector import Body, without_tables
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon.reader import words_of
from analogy_fst.machines import intake, labels
from analogy_fst.machines.basics import alphabet_of, is_cyclic, word_of, written_alphabet
from analogy_fst.machines.minimal import bare_word_set
from analogy_fst.machines.ngram_acceptor import UNIGRAM_STATE, ngram_acceptor
from analogy_fst.stats.ngrams import NGrams


class Language:
    """A trim acceptor without symbol tables, and what its labels are.

    They have `names`, or are bytes with a class of all bytes among them, or else are code points.
    """

    def __init__(
        self, fst: pynini.Fst, names: labels.Names | None = None, *, over_all_bytes: bool = False
    ) -> None:
        self._fst = fst.arcsort("ilabel")
        self._names = names
        self._over_all_bytes = over_all_bytes

    def __getstate__(self) -> tuple[Body, labels.Names | None, bool]:
        return Body.of(self._fst), self._names, self._over_all_bytes

    def __setstate__(self, state: tuple[Body, labels.Names | None, bool]) -> None:
        body, self._names, self._over_all_bytes = state
        self._fst = body.to_fst().connect().arcsort("ilabel")

    def acceptor(self, codec: Codec) -> pynini.Fst:
        """In the labels of an equation, sorted for composition. It must not be modified."""
        if codec.tokens is None:
            return self._characters
        if self._names is None:
            raise InputError(
                f"a language or {option('within')} works on characters only, unless it is an "
                "acceptor whose symbol table names the tokens"
            )
        # A table has text for every token, such as "60" for a number.
        tokens = {str(token): token for token in codec.tokens}
        new_labels = {
            label: to_label(codec.code(tokens.get(name, name)))
            for label, name in sorted(self._names.items(), key=lambda entry: entry[1])
        }
        return labels.relabelled(self._fst, new_labels).arcsort("ilabel")

    def filter_for(self, lattice: pynini.Fst, codec: Codec) -> pynini.Fst:
        """Like `acceptor`, for use on what this lattice writes and nothing else."""
        if self._over_all_bytes and codec.tokens is None:
            return labels.decoded_over(self._fst, written_alphabet(lattice)).arcsort("ilabel")
        return self.acceptor(codec)

    @cached_property
    def _characters(self) -> pynini.Fst:
        if self._over_all_bytes:
            return labels.in_code_points(self._fst)
        if self._names is None:
            return self._fst
        return labels.named_characters(self._fst, self._names).arcsort("ilabel")


def is_lexicon(language: object) -> bool:
    """Whether this is a Lexicon, which is known by its method since its module comes later."""
    return hasattr(language, "to_fst")


def sorted_words(words: Any, normalize: Normalization, ignore_case: bool) -> list[str]:
    """The distinct words of a Lexicon or a collection, normalised."""
    return sorted(words_of(words, ReadOptions(normalize=normalize, ignore_case=ignore_case)))


def language_of(language: Any, normalize: Normalization, ignore_case: bool = False) -> Language:
    """What a term or `within` stands for. A user's acceptor keeps its strings as they are."""
    if intake.is_machine(language):
        return _of_machine(intake.acceptor(language).connect())
    if is_lexicon(language):
        fst = without_tables(language.to_fst())
        needs_lowering = ignore_case and not is_cyclic(fst) and _has_capitals(fst)
        if not needs_lowering:
            return Language(fst)
    return Language(bare_word_set(sorted_words(language, normalize, ignore_case)))


def _of_machine(fst: pynini.Fst) -> Language:
    intake.require_best_path(fst)
    table = labels.naming(labels.table_of(fst))
    if table is not None:
        return Language(without_tables(fst), labels.names_of(table, alphabet_of(fst)))
    if labels.is_over_all_bytes(fst):
        return Language(without_tables(fst), over_all_bytes=True)
    return Language(labels.in_code_points(fst))


def _has_capitals(fst: pynini.Fst) -> bool:
    letters = word_of(alphabet_of(fst))
    return letters != letters.lower()


ORDER = 4
#: What one nat counts for, beside 1 for each factor. More lets fluent junk win.
PREFERENCE_SCALE = 0.2

_GROWING = ("_fst", "_letters")


class Preference:
    """A character n-gram model of the words."""

    def __init__(self, words: Collection[str]) -> None:
        if not words:
            raise InputError("there are no words to prefer")
        model = NGrams(words, ORDER)
        fst = ngram_acceptor(model, PREFERENCE_SCALE)
        self._body = Body.of(fst)
        self._unseen_cost = PREFERENCE_SCALE * model.model.unseen_cost()
        self._seen_letters = sorted(map(to_label, set("".join(words))))
        self._unpack()

    def _unpack(self) -> None:
        """The machine and its letters grow with use, so they are no part of a pickle."""
        self._fst = self._body.to_fst().arcsort("ilabel")
        self._letters = set(self._seen_letters)

    def __getstate__(self) -> dict[str, object]:
        return {name: value for name, value in vars(self).items() if name not in _GROWING}

    def __setstate__(self, state: dict[str, object]) -> None:
        vars(self).update(state)
        self._unpack()

    def acceptor(self, alphabet: Iterable[int]) -> pynini.Fst:
        """The model, able to read these labels too. It must not be modified."""
        unseen = set(alphabet) - self._letters
        if unseen:
            fst, state = self._fst.copy(), UNIGRAM_STATE
            for label in unseen:
                fst.add_arc(state, pynini.Arc(label, label, self._unseen_cost, state))
            self._fst = fst.arcsort("ilabel")
            self._letters |= unseen
        return self._fst
