"""The words that a user's list or a language attests, which speak for a form or a lemma."""

from collections.abc import Collection, Iterable
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein

from analogy_fst.base.symbols import without_accents
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon.lemmas import LemmaList
from analogy_fst.lexicon.store import Store

#: Hardly any name is as frequent as this, in a thousand million words.
COMMON = 50_000
#: A language's form replaces a predicted one that is at most so many edits from it.
MAX_CORRECTED_EDITS = 2
#: It must be so many times commoner, if that is a word too, as `stoped` is a form of `stope`.
MIN_TIMES_COMMONER = 50


@dataclass(frozen=True)
class Attested:
    """The words of any of some lists. One of them may be a language's, which has lemmas too."""

    stores: tuple[Store, ...] = ()
    language: LemmaList | None = None

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and any(one.clean(word) in one for one in self.stores)

    def lemmas_of(self, word: str) -> list[str]:
        """Those that the language gives it. The last is the word itself, if that has forms."""
        if self.language is None:
            return []
        return self.language.lemmas_of(word) + [word] * bool(self.language.forms_of(word))

    def corrections(self, lemma: str, table: Collection[str]) -> dict[str, str]:
        """For forms of a table that are not the lemma's in the language, those that they just miss.

        Regular examples make `pedió` of Spanish `pedir`, and the language has `pidió`. The two must
        end alike, and each must be nearer to the other than to any other form that has no match.
        """
        if self.language is None:
            return {}
        own, frequency = set(self.language.forms_of(lemma)), self.language.store.frequency
        # A language's data may leave out accents that the examples have, as Latin's does.
        unmatched = {one for one in table if not own & {one, without_accents(one)}} - {lemma}
        unused = own.difference(table, map(without_accents, table))
        found = {}
        for form in unmatched:
            listed = _sole_nearest(form, unused)
            if listed is not None and _sole_nearest(listed, unmatched) == form:
                is_commoner = (frequency(listed) or 0) > MIN_TIMES_COMMONER * (frequency(form) or 0)
                if form not in self or is_commoner:
                    found[form] = listed
        return found

    def is_uninflected(self, word: str) -> bool:
        """Whether the language has it, but neither as a form of another word nor with forms."""
        return self.language is not None and word in self and not self.lemmas_of(word)

    def may_be_a_name(self, word: str) -> bool:
        """Whether the language has it too seldom for a word that has no other forms."""
        return self.language is not None and (self.language.store.frequency(word) or 0) < COMMON


NO_WORDS = Attested()


def _sole_nearest(word: str, others: Iterable[str]) -> str | None:
    """None if two are as near, or if all are too far. It ends alike, and has as many words."""
    distances = {
        other: Levenshtein.distance(word, other)
        for other in others
        if other[-1:] == word[-1:] and other.count(" ") == word.count(" ")
    }
    least = min([*distances.values(), MAX_CORRECTED_EDITS])
    nearest = [other for other, distance in distances.items() if distance == least]
    return nearest[0] if len(nearest) == 1 else None


def attested_words(lexicon: object, lang: str | None, reading: ReadOptions) -> Attested:
    """Those of the options `lexicon` and `lang`."""
    if lexicon is None and lang is None:
        return NO_WORDS
    from analogy_fst.lexicon.languages import read_language
    from analogy_fst.lexicon.options import read_for_search

    stores = [] if lexicon is None else [read_for_search("lexicon", lexicon, reading)]
    if lang is None:
        return Attested(tuple(stores))
    language = read_language(lang, reading)
    return Attested((*stores, language.store), language)
