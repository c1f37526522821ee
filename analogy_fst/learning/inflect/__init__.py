"""Lemma and tags to form.

A lemma counts as a form of its own, so `(walk, lemma) : (walk, V;PST) :: (jump, lemma) : (jump,
V;PST)` is a proportion between inputs, and `walk : walked :: jump : ?` its equation. Any other
known form of the lemma can take the lemma's place. Where that gives too little, the edits of an
example are applied in part, tags that are nearly the same stand in, steps between bundles lead
there from other cells, and a transducer writes the form letter by letter.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import cache
from operator import itemgetter
from typing import TYPE_CHECKING, Any, SupportsIndex

from analogy_fst.base.arguments import share, suggesting_keywords, whole_number
from analogy_fst.base.errors import InputError
from analogy_fst.formats.corpora.example_formats import INFLECTIONS
from analogy_fst.formats.corpora.lemmas import Wanted
from analogy_fst.formats.corpora.tags import feature_set, part_of_speech
from analogy_fst.formats.corpora.tags import features as features_of
from analogy_fst.formats.text.options import ReadOptions, warn_caller
from analogy_fst.jobs.chunks import Jobs
from analogy_fst.learning.attested import Attested, attested_words
from analogy_fst.learning.coding import ExampleFile
from analogy_fst.learning.inflect.candidates import PROPOSERS
from analogy_fst.learning.inflect.evident import evident
from analogy_fst.learning.inflect.features import DESCRIBERS, NEAREST_OF_FEW, writes
from analogy_fst.learning.inflect.index import InflectIndex, Slot
from analogy_fst.learning.inflect.reasons import explain
from analogy_fst.learning.inflect.settings import InflectSettings
from analogy_fst.learning.method import Method
from analogy_fst.learning.ranking import UNCORRECTED
from analogy_fst.learning.results import Prediction, Predictions
from analogy_fst.learning.text import TaggedLearner
from analogy_fst.morphology.frames import Pair
from analogy_fst.stats import even_sample

if TYPE_CHECKING:
    import pynini

    from analogy_fst.formats.word_collections import WordCollection
    from analogy_fst.learning.tables.filling import InflectionTable, Tabulator
    from analogy_fst.machines.labels import Labelling
    from analogy_fst.morphology.lexical import LexicalTransducer

# Maximum number of lemmas in a closed class, such as Basque's synthetic verbs. Their forms follow
# from their other forms rather than from rules, so a transducer lists what the model predicts.
_MAX_CLOSED_CLASS = 150


class Inflector(TaggedLearner):
    """Inputs are (lemma, tags), with tags as in UniMorph and in any order. Outputs are forms."""

    task = "inflect"
    example_format = INFLECTIONS
    tagged_side = 0
    method = Method(
        index=InflectIndex,
        proposers=PROPOSERS,
        describers=DESCRIBERS,
        explain=explain,
        writes=writes,
        relatives=InflectIndex.siblings,
        evident=evident,
        kind_of=itemgetter(1),
    )
    settings = InflectSettings()
    prior = UNCORRECTED | {NEAREST_OF_FEW: 3.0}
    _tabulator: Tabulator | None = None

    def canonical_input(self, given: Any) -> Slot:
        return self._tagged(given)

    def doubts_about(self, given: Any) -> list[str]:
        _, cell = self.canonical_input(given)
        self._training_set()  # Refuses if there are no examples.
        if cell in self.bundles:
            return []
        known = frozenset().union(*map(feature_set, self.bundles))
        doubts = []
        for feature in features_of(cell):
            if feature.name not in known:
                meant = sorted(tag for tag in known if tag.casefold() == feature.name.casefold())
                advice = f"; did you mean {meant[0]!r}?" if meant else ""
                doubts.append(f"no example has the tag {feature.name!r}{advice}")
        return doubts

    @property
    def tabulator(self) -> Tabulator:
        """What fills whole tables. It is built when it is first needed."""
        from analogy_fst.learning.tables.filling import Tabulator

        index = self._indexed()
        if self._tabulator is None or self._tabulator.index is not index:
            self._tabulator = Tabulator(index, self.scored)
        return self._tabulator

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"_tabulator": None}

    @suggesting_keywords
    def tables(
        self,
        lemma: str,
        tags: str | Iterable[str] = "",
        *,
        n: SupportsIndex = 1,
        known: Mapping[str, str] | None = None,
        like: str | None = None,
        lexicon: WordCollection | str | None = None,
        lang: str | None = None,
    ) -> list[InflectionTable]:
        """The lemma's likeliest tables, best first. Each is chosen as a whole.

        Args:
            tags: A part of speech, or other tags that the bundles must have; or several such. With
                none, the part of speech is that of `known` or of `like`, or else it is guessed.
            n: How many tables at most.
            known: Forms by their bundles. They are kept, and constrain the others.
            like: A lemma to take as the model.
            lexicon: A path, a `Lexicon` or words. A table gains for each form that is there.
            lang: A language's code, likewise. Its forms of the lemma also replace near misses.
        """
        from analogy_fst.learning.tables.requests import requested_tables

        words = attested_words(lexicon, lang, ReadOptions(**self.text_options))
        if not isinstance(known or {}, Mapping):
            raise InputError(f"known forms are given as in {{'V;PST': 'went'}}, not as {known!r}")
        several = (
            tuple(tags) if isinstance(tags, Iterable) and not isinstance(tags, str) else (tags,)
        )
        wanted = Wanted(0, lemma, several, tuple((known or {}).items()), like)
        return requested_tables(self, wanted, words, whole_number("n", n, 1))

    @suggesting_keywords
    def paradigm(
        self, lemma: str, like: str = "", *, strict: bool = False, min_score: float = 0
    ) -> dict[str, list[Prediction]]:
        """The likeliest of `tables`, with a list for each bundle as `predict` gives it.

        `like` picks the bundles as in `cells`. The other options are as for `predict`.
        """
        least, bundles = share("min_score", min_score), self.cells(lemma, like)
        cells = self.tables(lemma, bundles)[0].cells if bundles else {}
        return {
            tags: Predictions([cells[tags]] * cells[tags].passes(strict, least)) for tags in bundles
        }

    @suggesting_keywords
    def cells(self, lemma: str, like: str = "") -> list[str]:
        """The bundles of the lemma's part of speech, which is the first tag as they were written.

        A new lemma takes that of the examples that end most like it. With `like`, a part of speech
        or some tags such as "V;PST", they are the bundles that have those.
        """
        index, parts = self._indexed(), self.tabulator.parts
        lemma, wanted = self._tagged((lemma, like or ""))
        if like:
            cells = [
                cell
                for cell, tags in index.cells.items()
                if feature_set(wanted) <= tags or wanted == part_of_speech(self.bundles[cell])
            ]
        else:
            cells = [cell for part in parts.of_lemma(lemma) for cell in parts.cells[part]]
        return sorted(self.bundles[cell] for cell in cells)

    @suggesting_keywords
    def to_fst(
        self,
        tags: str | None = None,
        *,
        alphabet: str = "",
        token_type: Labelling = "utf8",
        lemmas: Iterable[str | tuple[str, str]] = (),
        attested: bool = False,
        guesser: bool = False,
        lexicon: WordCollection | str | None = None,
        lang: str | None = None,
        jobs: Jobs = 1,
    ) -> pynini.Fst:
        """The lexical transducer, from `lemma+TAG+TAG` to the form. Inverted, it analyses.

        It has the examples and their lemmas' completed tables, and a symbol table that names the
        tags. With `tags` it is instead a weighted transducer from any lemma to that form: the
        bundle's rules, and their exceptions. Where no example has the bundle, the rules are those
        of the forms that the learner predicts.

        Args:
            alphabet: Symbols that open stems may have, beside those of the examples in either case.
            token_type: With `tags`: "utf8" for code points, or "byte", as pynini compiles strings.
            lemmas: Further lemmas, each alone or with its part of speech.
            attested: Leave out what would be predicted.
            guesser: Add weighted open stems, which cost more than any listed word.
            lexicon: Words that help to complete the tables, as in `tables`.
            lang: A language's code, likewise.
            jobs: A number of processes, an executor or a Dask client, to complete the tables.
        """
        if tags is not None:
            if lemmas or attested or guesser or lexicon is not None or lang is not None:
                named = "lemmas, attested, guesser, lexicon and lang"
                raise InputError(f"{named} are for the machine of all tags")
            return self._cell_transducer(tags, alphabet, token_type)
        if token_type != "utf8":
            raise InputError("token_type needs tags; the machine of all tags has a symbol table")
        if isinstance(lemmas, str):
            raise InputError(f"lemmas is a list of lemmas, not the string {lemmas!r}")
        pairs = ((one, "") if isinstance(one, str) else self._tagged(one) for one in lemmas)
        wanted = [Wanted(0, lemma, (part,)) for lemma, part in pairs]
        words = attested_words(lexicon, lang, ReadOptions(**self.text_options))
        return self.lexicon(wanted, attested, guesser, alphabet, words, jobs).to_fst()

    def lexicon(
        self,
        lemmas: Iterable[Wanted],
        attested: bool,
        guesser: bool,
        alphabet: str,
        words: Attested,
        jobs: Jobs,
    ) -> LexicalTransducer:
        """What `to_fst` compiles, and `export` writes."""
        from analogy_fst.learning.tables.lexicon import lexical_transducer

        letters = self._letters(alphabet) if guesser else None
        return lexical_transducer(
            self, lemmas, attested=attested, alphabet=letters, words=words, jobs=jobs
        )

    def _letters(self, further: str) -> str:
        examples = self._training_set().examples
        symbols = "".join({*"".join([lemma + form for (lemma, _), form in examples])})
        return symbols + symbols.upper() + symbols.lower() + self._word(further)

    def _cell_transducer(self, tags: str, alphabet: str, token_type: Labelling) -> pynini.Fst:
        from analogy_fst.machines.labels import transducer_for_user
        from analogy_fst.morphology.pair_rules import cell_transducer

        examples = self._training_set().examples
        _, cell = self._tagged(("", tags))
        pairs = [(lemma, form) for (lemma, own), form in examples if own == cell]
        symbols = self._letters(alphabet)
        listed = self._for_the_other_lemmas(tags) if pairs else []
        transducer = cell_transducer(pairs or self._predicted(tags), set(symbols), listed)
        return transducer_for_user(transducer, token_type)

    def _for_the_other_lemmas(self, tags: str) -> list[Pair]:
        """Where lemmas are few, the predicted forms of those that lack this known cell."""
        if len({lemma for (lemma, _), _ in self._examples}) > _MAX_CLOSED_CLASS:
            return []
        index, parts = self._indexed(), self.tabulator.parts
        _, cell = self._tagged(("", tags))
        lacking = (lemma for lemma, forms in index.paradigms.items() if cell not in forms)
        lemmas = [lemma for lemma in lacking if parts.of_cell(cell) in parts.of_lemma(lemma)]
        return self._with_forms(lemmas, tags)

    def _predicted(self, tags: str) -> list[Pair]:
        """Lemmas of the nearest cells, with their predicted forms for these tags."""
        index: InflectIndex = self._indexed()
        _, cell = self._tagged(("", tags))
        for doubt in self.doubts_about(("", tags)):
            warn_caller(doubt)
        nearest = index.nearest_cells(cell)[: index.settings.similar_cells]
        lemmas = sorted({lemma for other in nearest for lemma, _ in index.pairs[other]})
        return self._with_forms(even_sample(lemmas, index.settings.predicted_lemmas), tags)

    def _with_forms(self, lemmas: Iterable[str], tags: str) -> list[Pair]:
        return [(lemma, self.answers((lemma, tags), 1, False, 0)[0].output) for lemma in lemmas]


class QuickInflector(Inflector):
    """An inflector that is ready at once, for `solve --examples` with a file that is no model.

    It consults fewer examples, and has no transducer. It fits nothing: a shared network of its own
    ranks the candidates. It takes words as they are, since the solver has normalised them.
    """

    task = "inflect-quick"
    settings = InflectSettings(
        lessons=0,
        ending_neighbours=10,
        beginning_neighbours=4,
        edge_neighbours=6,
        sources_used=6,
        regularity_sample=8,
        cells_compared=8,
        similar_cells=3,
        step_sources=6,
        steps_used=3,
        step_pairs=40,
        few_step_pairs=0,
        harmonised_candidates=2,
        # With no fit of its own, it cannot learn from a few examples to trust the nearest.
        scarce_examples=64,
    )

    def fit_to(self, files: list[ExampleFile], threads: int = 1) -> QuickInflector:
        examples = [example for file in files for example in file.examples]
        # One example of each bundle names the cells. Checking all would take a fifth of the time.
        self._keep(list({tags: ((lemma, tags), form) for (lemma, tags), form in examples}.values()))
        cell_of = cache(lambda tags: self._tagged(("", tags))[1])
        named = (((lemma, cell_of(tags)), form) for (lemma, tags), form in examples)
        self._examples = list(dict.fromkeys(named))
        return self

    def _word(self, text: object) -> str:
        return str(text)
