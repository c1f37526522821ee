"""The words that a user's list or a language attests, which speak for a form or a lemma."""

from dataclasses import dataclass

from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon.lemmas import LemmaList
from analogy_fst.lexicon.store import Store

#: Hardly any name is as frequent as this, in a thousand million words.
COMMON = 50_000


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

    def is_uninflected(self, word: str) -> bool:
        """Whether the language has it, but neither as a form of another word nor with forms."""
        return self.language is not None and word in self and not self.lemmas_of(word)

    def may_be_a_name(self, word: str) -> bool:
        """Whether the language has it too seldom for a word that has no other forms."""
        return self.language is not None and (self.language.store.frequency(word) or 0) < COMMON


NO_WORDS = Attested()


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
