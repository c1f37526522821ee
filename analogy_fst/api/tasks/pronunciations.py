"""What `predict pronounce` writes for a text, and in a dictionary's own layout."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any

from analogy_fst.api.tasks.predictions import Answer, Answering
from analogy_fst.base import limits
from analogy_fst.base.plurals import counted
from analogy_fst.formats.corpora.dictionary_layout import DictionaryFile, DictionaryLayout, Variants
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.tables.writer import Report
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.chunks import Jobs, chunked, spread
from analogy_fst.learning import Prediction, Pronouncer
from analogy_fst.learning.pronounce.missing import CountedWord
from analogy_fst.learning.results import CHUNK_SIZE, Unexplained

#: A further pronunciation becomes an entry only if it has this share of the best one's score.
MIN_VARIANT_SHARE = 0.01
_LEFT_OUT = "left out: "
_WORDS_NAMED = 5


@dataclass(frozen=True, kw_only=True)
class Pronouncing(Answering[CountedWord]):
    """Answers each word of a text or a list once, with its count.

    Attributes:
        missing: Only those that the examples lack.
        texts: The files of a folder. The source then only gives its name and its options.
    """

    learner: Pronouncer
    missing: bool
    layout: DictionaryLayout
    texts: Sequence[StrPath] = ()

    @property
    def chunk_size(self) -> int:
        return CHUNK_SIZE

    @cached_property
    def _answer_columns(self) -> list[str]:
        word, phones, *others = super()._answer_columns
        return [word, phones, "count", *others]

    def read(self, source: Source) -> Iterator[CountedWord]:
        sources = (Source(path, source.options) for path in self.texts) if self.texts else source
        return iter(self.learner.words_in(sources, missing=self.missing))

    def given(self, row: CountedWord) -> dict[str, Any]:
        return {"word": row.word, "count": row.occurrences}

    def variants(self, word: str, counts: Counter[str]) -> Variants:
        """Those that may be entries. A word that gets none is counted."""
        is_word = len(word) <= limits.MAX_LEARNED_LENGTH and self.layout.can_hold(word)
        found = self._found(word, counts) if is_word else []
        if not found or isinstance(found[0], Unexplained):
            counts[_LEFT_OUT + word] += 1
            return []
        least = MIN_VARIANT_SHARE * found[0].score
        return [(one.output, one.score) for one in found if one.score >= least]

    def answer(self, row: CountedWord, counts: Counter[str], share: Any = None) -> Report:
        if self.view == "dictionary":
            variants = self.variants(row.word, counts)
            return Report(self.columns, (), (), dictionary=self.layout.entries(row.word, variants))
        found: Sequence[Prediction | None] = self._found(row.word, counts)
        answers: list[Answer] = [
            ([*self._cells(row.word, one and one.output), row.occurrences], one)
            for one in found or [self.learner.non_answer(row.word)]
        ]
        return self._report(answers)

    def merged(self, source: Source, lexicon: DictionaryFile, jobs: Jobs) -> bytes:
        """The lexicon's content, with the words of the source. Notes say what was done."""
        chunks = list(chunked([one.word for one in self.read(source)], CHUNK_SIZE))
        new, counts = {}, Counter[str]()
        for found, more in spread("Pronouncing", partial(_of_chunk, self), chunks, jobs):
            counts += more
            for word, variants in found.items():
                if variants and lexicon.can_hold(word, variants):
                    new[word] = variants
                else:
                    counts[_LEFT_OUT + word] = 1
        content = lexicon.merged(new)
        for note in *self.notes(counts), f"{counted(len(new), 'word is', 'words are')} added":
            source.note(note)
        return content

    def notes(self, counts: Counter[str]) -> Iterator[str]:
        yield from super().notes(counts)
        if words := [one.removeprefix(_LEFT_OUT) for one in counts if one.startswith(_LEFT_OUT)]:
            shown = ", ".join(map(repr, words[:_WORDS_NAMED])) + ", …" * bool(words[_WORDS_NAMED:])
            cause = "with no answer that the dictionary can hold"
            cause += " and that is sure enough" * bool(self.strict or self.min_score)
            yield f"{counted(len(words), 'word is', 'words are')} left out, {cause}: {shown}"


def _of_chunk(task: Pronouncing, words: Sequence[str]) -> tuple[dict[str, Variants], Counter[str]]:
    counts = Counter[str]()
    return {word: task.variants(word, counts) for word in words}, counts
