"""What `predict analyze` writes for running text and for CoNLL-U."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from analogy_fst.api.tasks.predictions import Answer, Answering
from analogy_fst.base.arguments import option
from analogy_fst.base.plurals import counted
from analogy_fst.formats.corpora.sentences import Sentence, read_sentences
from analogy_fst.formats.corpora.universal import UNKNOWN
from analogy_fst.formats.tables.writer import Report
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.row_task import FOUND
from analogy_fst.learning import Analyzer
from analogy_fst.learning.attested import NO_WORDS, Attested

_SENTENCES_PER_CHUNK = 64
_UNEXPLAINED = "unexplained"


@dataclass(frozen=True, kw_only=True)
class Tagging(Answering[Sentence]):
    """Analyses each sentence's words together. A table has a row for each word."""

    learner: Analyzer
    attested: Attested = NO_WORDS

    @property
    def chunk_size(self) -> int:
        return _SENTENCES_PER_CHUNK

    def prepare(self) -> None:
        _ = self.learner.tagger

    def read(self, source: Source) -> Iterator[Sentence]:
        return read_sentences(source, self.learner.tagger.__contains__)

    def given(self, row: Sentence) -> dict[str, Any]:
        return {"form": " ".join(form for _, form in row.words)}

    def answer(self, row: Sentence, counts: Counter[str], share: Any = None) -> Report:
        words = [form for _, form in row.words]
        counts[FOUND] += 1
        readings = self.learner.readings(words, self.attested)
        counts[_UNEXPLAINED] += sum(not one.score for one in readings)
        if self.view == "treebank":
            kept = [
                one[:2] if one.passes(self.strict, self.min_score) else None for one in readings
            ]
            return Report(self.columns, (), (), treebank=[row.annotated(kept)])
        answers: list[Answer] = []
        for word, reading in zip(words, readings, strict=True):
            found = self.learner.with_reasons(reading, self.n)
            passing = [one for one in found if one.passes(self.strict, self.min_score)]
            answers += [(self._cells(word, one.output), one) for one in passing]
            answers += [(self._cells(word, None), None)] * (not passing)
        return self._report(answers)

    def notes(self, counts: Counter[str]) -> Iterator[str]:
        if counts[_UNEXPLAINED]:
            words = counted(counts[_UNEXPLAINED], "word has", "words have")
            remedy = "" if self.attested.language else f", and {option('lang')} gives lemmas"
            advice = f"a treebank teaches more{remedy}"
            yield f"{words} no likely analysis, and the tag {UNKNOWN}; {advice}"
