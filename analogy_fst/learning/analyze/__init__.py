"""Form to lemma and tags: `wolves : wolf :: leaves : ?` gives the lemma; the tags carry over."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING, Any, SupportsIndex

from analogy_fst.base import limits
from analogy_fst.base.arguments import suggesting_keywords, whole_number
from analogy_fst.base.errors import InputError
from analogy_fst.formats.corpora import tags
from analogy_fst.formats.corpora.example_formats import ANALYSES
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.word_collections import WordCollection
from analogy_fst.learning.analyze.candidates import PROPOSERS
from analogy_fst.learning.analyze.features import DESCRIBERS
from analogy_fst.learning.analyze.index import Analysis, AnalyzeIndex
from analogy_fst.learning.analyze.settings import AnalyzeSettings
from analogy_fst.learning.attested import NO_WORDS, Attested, attested_words
from analogy_fst.learning.ballot import Analogy
from analogy_fst.learning.method import Method
from analogy_fst.learning.results import SCORE_DECIMALS, Prediction, Predictions
from analogy_fst.learning.text import TaggedLearner

if TYPE_CHECKING:
    from analogy_fst.learning.analyze.guessing import Reading, Scores
    from analogy_fst.learning.analyze.tagging import Tagger

_NEGLIGIBLE = 1e-4


class Analyzer(TaggedLearner):
    """Inputs are forms. Outputs are (lemma, tags); ask for several, since forms are ambiguous."""

    task = "analyze"
    example_format = ANALYSES
    tagged_side = 1
    method = Method(index=AnalyzeIndex, proposers=PROPOSERS, describers=DESCRIBERS)
    settings = AnalyzeSettings()
    _tagger: tuple[AnalyzeIndex, Tagger] | None = None

    def canonical_output(self, output: Any) -> Analysis:
        return self._tagged(output)

    @property
    def tagger(self) -> Tagger:
        """What analyses sentences. It is built when it is first needed."""
        from analogy_fst.learning.analyze.tagging import Tagger

        index = self._indexed()
        if self._tagger is None or self._tagger[0] is not index:
            examples = [
                (form, (lemma, self.bundles[cell])) for form, (lemma, cell) in self._examples
            ]
            sentences = [[examples[place] for place in one] for one in self._sentences]
            self._tagger = index, Tagger(examples, sentences, self._guesses)
        return self._tagger[1]

    @property
    def longest_form(self) -> int:
        """The most words that an example's form has."""
        return max((len(form.split()) for form, _ in self._examples), default=0)

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"_tagger": None}

    def _guesses(self, form: str, lemmas: Collection[str]) -> Scores:
        ballot, scores = self.scored(form, self._indexed().suggesting(lemmas))
        return {
            (one[0], self.bundles[one[1]]): (score, ballot.has_exact_vote(one))
            for one, score in scores.items()
            if score >= _NEGLIGIBLE
        }

    def readings(self, words: Iterable[str], attested: Attested = NO_WORDS) -> list[Reading]:
        """The best for each word of a sentence, without the analogies that `tag` gives."""
        if isinstance(words, str):
            raise InputError(f"a sentence is a list of its words, not the string {words!r}")
        return self.tagger.tagged([self._token(word) for word in words], attested)

    def _token(self, word: str) -> str:
        if word == "":
            raise InputError("a sentence has an empty word")
        is_too_long = isinstance(word, str) and len(word) > limits.MAX_LEARNED_LENGTH
        return word if is_too_long else self._word(word)

    @suggesting_keywords
    def tag(
        self,
        words: Iterable[str],
        n: SupportsIndex = 1,
        *,
        lexicon: WordCollection | str | None = None,
        lang: str | None = None,
    ) -> list[Predictions]:
        """For each word of a sentence, its best analysis there, and then up to `n` - 1 others.

        Capitals that only start the sentence are allowed for. With a treebank for examples, the
        neighbours' tags count too. A score is that of the word alone.

        Args:
            lexicon: A path, a `Lexicon` or words. A new lemma is far likelier if it is there.
            lang: A language's code, likewise.
        """
        count = whole_number("n", n, 1)
        readings = self.readings(
            words, attested_words(lexicon, lang, ReadOptions(**self.text_options))
        )
        return [self.with_reasons(reading, count) for reading in readings]

    def with_reasons(self, reading: Reading, n: int) -> Predictions:
        """The reading with its analogies, and then up to `n` - 1 other analyses of its word."""
        lemma, tags, score, word, _ = reading
        is_explained = tags in self.bundles.values() and len(word) <= limits.MAX_LEARNED_LENGTH
        found = self.answers(word, None, False, 0) if is_explained else []
        own = Analogy(word, lemma, word, lemma, exact=False, note="as the sentence has it")
        reasons = next((one.analogies for one in found if one.output == (lemma, tags)), (own,))
        others = [one for one in found if one.output != (lemma, tags)][: n - 1]
        return Predictions(
            [Prediction((lemma, tags), round(score, SCORE_DECIMALS), reasons), *others]
        )

    def _shown(self, candidate: Any, analogy: Analogy) -> tuple[str, str]:
        lemma, cell = candidate
        return lemma, self.bundles[cell]

    def _symbols(self, output: Any) -> Sequence[str]:
        """The lemma's letters and the tags. A semicolon keeps a tag apart from a letter."""
        lemma, cell = self._tagged(output)
        return [*lemma, *(f";{feature.name}" for feature in tags.features(cell))]
