"""Which of a corpus's unknown words the user wants: `kind`, `ignore` and `min_count`."""

import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from analogy_fst.base.arguments import require_choice, whole_number
from analogy_fst.extending.triage.kinds import KINDS
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.word_collections import WordCollection
from analogy_fst.lexicon.options import read_option
from analogy_fst.lexicon.vocabulary import DictionaryForms

Kinds = str | Iterable[str] | None
#: A lexicon, as a path, a `Lexicon` or words; or a list of several.
Ignored = WordCollection | str | Sequence[WordCollection | str] | None


@dataclass(frozen=True)
class Selection:
    """With no `kinds`, all are wanted."""

    kinds: tuple[str, ...] = ()
    ignored: tuple[Callable[[str], bool], ...] = ()
    min_count: int = 1

    def is_ignored(self, word: str) -> bool:
        """Whether one of the other lexicons has it, as it stands or in small letters."""
        return any(has(word) or has(word.lower()) for has in self.ignored)

    def wants(self, kind: str, count: float) -> bool:
        """Whether a result of this kind is listed, if the corpus has it so often."""
        return count >= self.min_count and (not self.kinds or kind in self.kinds)


def selection_of(kind: Kinds, ignore: object, min_count: int, reading: ReadOptions) -> Selection:
    """Checks the arguments, and reads the lexicons. `reading` takes the notes about them."""
    is_several = isinstance(kind, Iterable) and not isinstance(kind, str)
    kinds = () if kind is None else tuple(kind) if is_several else (kind,)
    for one in kinds:
        require_choice("kind", one, KINDS)
    plain = replace(reading.without_layout(), encoding=None, ignore_case=False)
    ignored = tuple(_speller(one, plain) for one in _lexicons(ignore))
    return Selection(tuple(map(str, kinds)), ignored, whole_number("min_count", min_count, 1))


def _lexicons(given: object) -> Sequence[object]:
    """A list of strings is one lexicon, unless they are the names of files."""
    if not isinstance(given, (list, tuple)):
        return [] if given is None else [given]
    if not given:
        return []
    are_words = all(isinstance(one, str) for one in given)
    are_files = are_words and all(Path(one).suffix or os.sep in one for one in given)
    return [given] if are_words and not (are_files and all(map(os.path.isfile, given))) else given


def _speller(lexicon: object, reading: ReadOptions) -> Callable[[str], bool]:
    """A Hunspell dictionary is asked, which is quicker than expanding it."""
    words = read_option("ignore", lexicon, reading)
    if isinstance(words, DictionaryForms):
        return words.dictionary.speller.accepts
    store = words.search_store
    return lambda word: store.clean(word) in store
