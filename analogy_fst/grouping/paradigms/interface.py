"""`paradigms`, and the sequence that it returns."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, overload

from analogy_fst.base import limits
from analogy_fst.base.arguments import share, suggesting_keywords, whole_number_or_none
from analogy_fst.base.errors import InputError
from analogy_fst.base.plurals import counted
from analogy_fst.base.symbols import Normalization
from analogy_fst.extending.found_words import in_multiples
from analogy_fst.formats.corpora.tags import canonical_bundle, part_of_speech
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.word_collections import WordCollection
from analogy_fst.grouping.paradigms.grouping import lexemes_of
from analogy_fst.grouping.paradigms.links import LinkEvidence
from analogy_fst.grouping.paradigms.tables import (
    ClassLayout,
    Paradigm,
    ParadigmTable,
    completed,
    filled_in,
    lay_out,
    of_one_row,
    table_of,
)
from analogy_fst.lexicon.reader import read_vocabulary
from analogy_fst.lexicon.store import store_of_words
from analogy_fst.lexicon.vocabulary import Vocabulary
from analogy_fst.morphology.changes import aligned
from analogy_fst.morphology.lexemes import Lexeme

if TYPE_CHECKING:
    import pynini

    from analogy_fst.learning import Inflector
    from analogy_fst.morphology.lexical import LexicalTransducer

#: Two groups of words join if their mean link is likelier than this.
USUAL_MIN_LINK = 0.18

_SCORE_DIGITS = 3


class Paradigms(Sequence[Paradigm]):
    """The paradigms of a word list, class by class. Made by `paradigms`."""

    def __init__(self, vocabulary: Vocabulary, min_link: float) -> None:
        min_link = share("min_link", min_link)
        self._vocabulary = vocabulary
        words = sorted(filter(None, vocabulary.counts))
        has_counts = any(vocabulary.counts.values())
        frequencies = in_multiples(vocabulary.counts) if has_counts else {}
        self._layouts: list[ClassLayout] = []
        if lexemes := _tagged_lexemes(vocabulary):
            self._layouts = lay_out(lexemes, frequencies, is_prefixing=_are_prefixing(lexemes))
        elif words:
            evidence = LinkEvidence(
                words, [frequencies[word] for word in words] if has_counts else None
            )
            lexemes = lexemes_of(words, evidence.links(), min_link)
            self._layouts = lay_out(lexemes, frequencies, is_prefixing=evidence.is_prefixing)
        self._all = [row.paradigm for layout in self._layouts for row in layout.rows]

    @suggesting_keywords
    def tables(
        self, top: int | None = None, *, focus: str | None = None, fill: bool = False
    ) -> list[ParadigmTable]:
        """A table for each class, largest first; and then one of the paradigms without a class.

        Args:
            top: Maximum number of tables.
            focus: Only the tables that have this word, with its row first.
            fill: Solve the empty cells. With tags that is `Inflector.tables`; without, the
                solutions are scored as by `Lexicon.extend`.
        """
        layouts = self._layouts if focus is None else list(self._focused(self.of(focus)))
        layouts = layouts[: whole_number_or_none("top", top)]
        if not fill:
            return list(map(table_of, layouts))
        if not self._vocabulary.rows:
            return filled_in(layouts, self._scores)
        return [completed(layout, self._completion) for layout in layouts]

    @suggesting_keywords
    def to_fst(self, *, fill: bool = False) -> "pynini.Fst":
        """The lexical transducer, from `lemma+TAG` to the form, as `Inflector.to_fst` gives it.

        For a bare list a paradigm's shortest form is its lemma, and a form's frame is its tag, as
        in `walk+*ed`. With `fill`, it has the proposed words too.
        """
        return self.lexicon(self.tables(fill=fill)).to_fst()

    @staticmethod
    def lexicon(tables: Sequence[ParadigmTable]) -> "LexicalTransducer":
        """What `to_fst` compiles, for some of the tables."""
        from analogy_fst.morphology.lexical import LexicalTransducer

        lexemes: dict[str, list[Lexeme]] = {}
        for table in tables:
            for at, paradigm in enumerate(table.paradigms):
                lexeme = _as_lexeme(table, at)
                part = (
                    part_of_speech(lexeme.tags[0])
                    if paradigm.tags
                    else f"Class{table.number or 'less'}"
                )
                lexemes.setdefault(part, []).append(lexeme)
        return LexicalTransducer(lexemes)

    def of(self, word: str) -> list[Paradigm]:
        """The paradigm of a word of the list. In a tagged file there may be several."""
        if not isinstance(word, str):
            raise InputError(f"a word is a string, not {word!r}")
        cleaned = self._vocabulary.clean(word)
        found = [one for one in self._all if cleaned in one.forms or cleaned == one.lemma]
        if not found:
            raise InputError(f"{word!r} is not in the list")
        return found

    def _focused(self, wanted: list[Paradigm]) -> Iterator[ClassLayout]:
        numbers = {paradigm.number for paradigm in wanted}
        for layout in self._layouts:
            own = [row for row in layout.rows if row.paradigm.number in numbers]
            if layout.number is None:
                yield from map(of_one_row, own)
            elif own:
                yield layout._replace(rows=sorted(layout.rows, key=lambda row: row not in own))

    @cached_property
    def _inflector(self) -> "Inflector":
        from analogy_fst.learning import Inflector

        rows = ((one, *cell) for one in self._all for cell in zip(one.tags, one.forms, strict=True))
        usable = (
            ((one.lemma, tags), form)
            for one, tags, form in rows
            if max(len(one.lemma or ""), len(form)) <= limits.MAX_LEARNED_LENGTH
        )
        return Inflector(normalize="none").fit(usable)

    def _completion(self, paradigm: Paradigm) -> dict[str, tuple[str, float]]:
        lemma = paradigm.lemma or ""
        if max(map(len, (lemma, *paradigm.forms))) > limits.MAX_LEARNED_LENGTH:
            return {}
        own = set(self._inflector.cells(lemma)).difference(paradigm.tags)
        cells = self._inflector.tables(lemma, sorted(own))[0].cells if own else {}
        return {tags: (one.output, round(one.score, _SCORE_DIGITS)) for tags, one in cells.items()}

    def _scores(self, words: list[str]) -> dict[str, float | None]:
        from analogy_fst.extending.proposals import scores_of

        counts = self._vocabulary.counts
        new = [word for word in words if word not in counts and len(word) <= limits.MAX_TERM_LENGTH]
        scores = (
            scores_of(store_of_words(counts, ReadOptions(normalize="none")), new) if new else []
        )
        rounded = (round(score, _SCORE_DIGITS) for score in scores)
        return dict.fromkeys(words) | dict(zip(new, rounded, strict=True))

    @overload
    def __getitem__(self, place: int) -> Paradigm: ...
    @overload
    def __getitem__(self, place: slice) -> list[Paradigm]: ...
    def __getitem__(self, place: int | slice) -> Paradigm | list[Paradigm]:
        return self._all[place]

    def __len__(self) -> int:
        return len(self._all)

    def __repr__(self) -> str:
        classes = sum(layout.number is not None for layout in self._layouts)
        return f"<{counted(len(self), 'paradigm')} in {counted(classes, 'class', 'classes')}>"


@suggesting_keywords
def paradigms(
    words: WordCollection | Iterable[tuple[str, str, str]],
    *,
    min_link: float = USUAL_MIN_LINK,
    normalize: Normalization = "nfc",
    ignore_case: bool = False,
) -> Paradigms:
    """Put each word in one paradigm, and the paradigms in inflection classes.

    >>> paradigms("walk walks walked jump jumps jumped play plays".split())[2]
    Paradigm(number=3, stem='play', forms=('play', 'plays'), inflection_class=1)

    Args:
        words: As `Lexicon` takes them, with or without frequencies; a file may be running text.
            Rows of a lemma, a form and tags, or a file of them, are laid out as they are given.
        min_link: From 0 to 1. A higher one makes smaller paradigms, with fewer derived words.
        normalize: "nfc", "nfd" or "none".
        ignore_case: Put the words in lower case.
    """
    options = ReadOptions(normalize=normalize, ignore_case=ignore_case)
    return Paradigms(read_vocabulary(words, options, with_tags=True), min_link)


def _tagged_lexemes(vocabulary: Vocabulary) -> list[Lexeme]:
    """One for each lemma of its tagged rows. A bundle is shown as it was first written."""
    clean, spellings = vocabulary.clean, dict[str, str]()
    by_lemma: dict[str, set[tuple[str, str]]] = {}
    for lemma, form, tags in vocabulary.rows or ():
        shown = spellings.setdefault(canonical_bundle(tags), tags or "_")
        by_lemma.setdefault(clean(lemma), set()).add((shown, clean(form)))
    lexemes = []
    for lemma, cells in sorted(by_lemma.items()):
        bundles, forms = zip(*sorted(cells), strict=True)
        lexemes.append(Lexeme(forms, lemma=lemma, tags=bundles))
    return lexemes


def _as_lexeme(table: ParadigmTable, at: int) -> Lexeme:
    """Without tags, a form that lacks the stem is its own frame."""
    paradigm, proposed = table.paradigms[at], table.proposed[at]
    tags, stem = paradigm.tags, paradigm.stem.split("*")
    if not tags:
        in_columns = dict(zip(table.cells[at], table.columns, strict=True))
        tags = tuple(
            in_columns.get(one) or one.replace(stem[0], "*", len(stem) == 1)
            for one in paradigm.forms
        )
    new = [pair for pair in zip(table.tags or table.columns, proposed, strict=True) if pair[1]]
    return Lexeme(
        (*paradigm.forms, *(form or "" for _, form in new)),
        lemma=paradigm.lemma or min(paradigm.forms, key=len),
        tags=(*tags, *(one for one, _ in new)),
    )


def _are_prefixing(lexemes: list[Lexeme]) -> bool:
    """Whether more of the forms differ from their lemma at the beginning than at the end."""
    changes = [aligned(one.lemma or "", form).change for one in lexemes for form in one.forms]
    return sum(any(one.beginning) - any(one.ending) for one in changes) > 0
