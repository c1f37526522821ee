"""What a learner keeps: its examples and the weights fitted to them, in memory and in a file."""

from __future__ import annotations

from collections.abc import Container, Hashable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from dataclasses import asdict
from functools import cache
from typing import Any, ClassVar, TypeVar

from analogy_fst.base.arguments import suggesting_keywords
from analogy_fst.base.errors import InputError
from analogy_fst.base.stages import could_be_shown, stage
from analogy_fst.formats import container
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.jobs.chunks import Jobs, local_cores
from analogy_fst.learning import model_file, ranking
from analogy_fst.learning.ballot import vote_features
from analogy_fst.learning.coding import Coding, ExampleFile
from analogy_fst.learning.datasets import Data
from analogy_fst.learning.index import Example, TrainingSet
from analogy_fst.learning.method import KNOWN, Method
from analogy_fst.learning.model_file import Arrays
from analogy_fst.learning.proportions import BY_TRIPLES
from analogy_fst.learning.ranking import NONE, checksum, shared_network
from analogy_fst.learning.retrieval import key_of
from analogy_fst.learning.settings import Settings
from analogy_fst.learning.training import held_out, without
from analogy_fst.stats import loglinear
from analogy_fst.stats.network import Network
from analogy_fst.structures import Structure, Words

SomeLearner = TypeVar("SomeLearner", bound="Memory")


class Memory(Coding):
    """The part of a learner that is fitted, saved and loaded. `Learner` answers from it."""

    task: ClassVar[str] = "generic"
    #: Another task with the same features, whose shared network it uses.
    shares_network_of: ClassVar[str | None] = None
    method: ClassVar[Method[Any, Any, Any]] = BY_TRIPLES
    #: The weights before any fitting. These are a guess, so fitting is held to them only loosely.
    prior: ClassVar[loglinear.Weights] = {"triple count": 2.0, "triple weight": 2.0, NONE: 0.0}
    settings: ClassVar[Settings] = Settings(l2_strength=1.0)

    # Built when first needed. It is never pickled: workers build their own.
    _index: Any = None
    # The ranker, and the weights that it was made of.
    _ranking: tuple[loglinear.Weights, Network] | None = None
    # What the index has learned, so that it need not be learned again.
    _learned: Arrays = {}  # noqa: RUF012
    # The name of the file that this came from, if it did.
    _file: str | None = None
    # Those of any treebanks, as places among the examples.
    _sentences: Sequence[Sequence[int]] = ()

    @suggesting_keywords
    def __init__(self, inputs: Structure | None = None, outputs: Structure | None = None) -> None:
        """Either side is `Words()` unless another structure is given."""
        super().__init__(inputs or Words(), outputs or Words())
        self._examples: list[Example] = []
        self._weights = dict(self.prior)

    @suggesting_keywords
    def fit(
        self: SomeLearner, examples: Data, y: Iterable[Any] | None = None, *, jobs: Jobs = 1
    ) -> SomeLearner:
        """Keep the examples, and fit the weights of the votes. Returns the learner.

        Args:
            examples: (input, output) pairs, a DataFrame, an array, or the path of a file or a list
                of paths. A table's columns are found by the names that a file's header would have,
                or else by position.
            y: The outputs, row by row, where `examples` has the inputs.
            jobs: The number of cores that pronunciation and transliteration may be fitted on.
        """
        return self.fit_to(self._files_in(examples, y), local_cores(jobs))

    @stage("Training")
    def fit_to(self: SomeLearner, files: list[ExampleFile], threads: int = 1) -> SomeLearner:
        """`fit`, to files that have been read."""
        if learned := self.fit_weights(files, threads):
            self._index = self.method.index(
                self._training_set()._replace(learned=learned, threads=threads), self.settings
            )
            self._learned = self._index.learned
        return self

    def fit_weights(self, files: list[ExampleFile], threads: int = 1) -> Arrays:
        """That alone. Returns what an index of most of the examples has learned meanwhile."""
        # A file's repeated rows are one object.
        pairs = list({id(one): one for file in files for one in file.examples}.values())
        if not pairs:
            raise InputError("there are no examples to learn from")
        self._keep(pairs)
        self._keep_sentences([sentence for file in files for sentence in file.sentences])
        self.column_order = files[0].column_order
        training = self._training_set()._replace(threads=threads)
        with self._progress_bar():
            lists, learned = held_out(self.method, training, self.settings)
        self._weights = ranking.fit(self._network(), lists, self.prior, self.settings)
        return learned

    def _progress_bar(self) -> AbstractContextManager[None]:
        """Trying every pair of examples is slow, and no command is there to show its progress."""
        if not could_be_shown() or self.inputs.conserved(self._examples[0][0]) is not None:
            return nullcontext()
        from analogy_fst.display.progress import showing_stages

        return showing_stages("Training")

    def held_out_lists(self, examples: list[Example] | None = None) -> list[loglinear.NBestList]:
        """What the weights are fitted to: candidates for some examples, found without them.

        Any `examples` replace the learner's own first.
        """
        if examples is not None:
            self._keep(examples)
        return held_out(self.method, self._training_set(), self.settings).lists

    def index_without(self, inputs: Container[Hashable]) -> Any:
        """A new index that has learned nothing from the examples whose inputs have these keys."""
        return self.method.index(without(self._training_set(), inputs), self.settings)

    def build_indexes(self) -> None:
        """Do now what the first prediction would, so that processes forked later share it."""
        self._indexed()

    @stage("Saving the model")
    def save(self, path: StrPath) -> None:
        """Write the examples, the weights, and the arrays that spare `load` the indexing."""
        is_usual = self.column_order == self.example_format.places
        model = model_file.SavedModel(
            examples=self.written_examples(),
            weights=self._weights,
            text_options=self._text_options(),
            design=self.design(),
            learned=self._indexed().learned if self._examples else {},
            sentences=self._sentences,
            column_order=None if is_usual else self.column_order,
        )
        model_file.write(path, self.task, model)

    def written_examples(self) -> list[list[Any]]:
        """Each example's input and output, as a saved model has them."""
        return [self._written(example) for example in self._examples]

    @classmethod
    def load(cls: type[SomeLearner], path: StrPath, *structures: Structure) -> SomeLearner:
        """Read what `save` wrote. A plain `Learner` must be given its two structures again.

        A model that was fitted with other features or settings is refitted, with a warning.
        """
        return cls(*structures).read(Source(path, ReadOptions()))

    @stage("Loading the model")
    def read(self: SomeLearner, source: Source) -> SomeLearner:
        """`load`, from an open file."""
        if (converted := self._converted(source)) is not None:
            return self.fit_to([converted])
        model = model_file.read(source, self.task)
        saved = self._adopted(model, source)
        mismatch = model.mismatch(self.design(), self.prior)
        if mismatch and saved.examples:
            source.note(
                f"the model was fitted with {mismatch}, so it is refitted from its examples; "
                "save it again to keep the result"
            )
            return self.fit_to([saved])
        self._weights, self.column_order = model.weights, saved.column_order
        if self._text_options() == model.text_options:
            self._learned, self._file = model.learned, source.name
        return self

    def _converted(self, source: Source) -> ExampleFile | None:
        """The examples of a saved model for another task, if they serve this one too."""
        return None

    def read_without_weights(self: SomeLearner, source: Source) -> SomeLearner:
        """Take up a saved model's examples and options alone, which never needs a fit."""
        self._adopted(model_file.read(source, self.task), source)
        return self

    def _adopted(self, model: model_file.SavedModel, source: Source) -> ExampleFile:
        """Take up a saved model's options and examples."""
        try:
            self._adopt(model.text_options)
            examples = [self._parsed(given, output) for given, output in model.examples]
            sentences = [[examples[place] for place in one] for one in model.sentences]
            is_alike = self._text_options() == model.text_options and model.design == self.design()
            if is_alike and self._keeps_as_saved(examples):
                self._sentences = model.sentences
            else:
                self._keep(examples)
                self._keep_sentences(sentences)
        except (ValueError, LookupError, TypeError, AttributeError):
            raise model_file.damaged(source) from None
        if model.column_order and sorted(model.column_order) != list(self.example_format.places):
            raise model_file.damaged(source)
        return ExampleFile(examples, model.column_order, sentences)

    @suggesting_keywords
    def load_or_fit(
        self: SomeLearner, source: Source, *others: Source, threads: int = 1
    ) -> SomeLearner:
        """Take up open files, each a saved model or examples. Those of several are joined."""
        if not others and model_file.is_model(source):
            return self.read(source)
        return self.fit_to([self._to_be_joined(each) for each in (source, *others)], threads)

    def _to_be_joined(self, source: Source) -> ExampleFile:
        if not model_file.is_model(source):
            return self.read_file(source)
        saved = self._converted(source) or self._adopted(model_file.read(source, self.task), source)
        source.note("the model's examples are joined with the others, and all are fitted again")
        return saved

    @classmethod
    def design(cls) -> model_file.Design:
        """The features and settings that this kind of learner fits its weights to."""
        settings = asdict(cls.settings) | {
            "shared network": checksum(cls.shares_network_of or cls.task)
        }
        return model_file.Design(cls.method.feature_names, settings)

    @classmethod
    @cache
    def _network(cls) -> Network:
        features = [*cls.method.feature_names, *vote_features(KNOWN)]
        return shared_network(cls.shares_network_of or cls.task, features)

    def _ranker(self) -> Network:
        if self._ranking is None or self._ranking[0] is not self._weights:
            weights = self._weights | {KNOWN: self.settings.known_weight}
            self._ranking = self._weights, ranking.corrected(self._network(), weights)
        return self._ranking[1]

    def _keep(self, examples: list[Example]) -> None:
        """Replace the examples with these, as they were written, each once."""
        canonical = map(self.canonical, examples)
        self._replace(list({key_of(example): example for example in canonical}.values()))

    def _keeps_as_saved(self, examples: list[Example]) -> bool:
        """Replace the examples with those of a saved model, if there is a quicker way for them."""
        return False

    def _replace(self, canonical: list[Example]) -> None:
        self._examples, self._sentences = canonical, ()
        self._index, self._learned, self._file = None, {}, None

    def _keep_sentences(self, sentences: Sequence[Sequence[Example]]) -> None:
        """Of examples that have been kept, as they were written."""
        if sentences:
            places = {key_of(example): at for at, example in enumerate(self._examples)}
            # A file's repeated rows are one object.
            distinct = {id(one): one for each in sentences for one in each}
            place_of = {own: places[key_of(self.canonical(one))] for own, one in distinct.items()}
            self._sentences = [[place_of[id(one)] for one in each] for each in sentences]

    def _training_set(self) -> TrainingSet:
        if not self._examples:
            raise InputError("the learner has no examples yet; call fit or load")
        return TrainingSet(self._examples, self.inputs, self.outputs)

    def _indexed(self) -> Any:
        if self._index is None:
            training = self._training_set()._replace(learned=self._learned, is_final=True)
            with stage("Indexing the examples"):
                try:
                    self._index = self.method.index(training, self.settings)
                except (ValueError, LookupError, TypeError):
                    if self._file is None:
                        raise
                    raise container.damaged(self._file, model_file.KIND) from None
        return self._index

    def __contains__(self, given: object) -> bool:
        """Whether an input is among the examples."""
        return key_of(self.canonical_input(given)) in self._indexed().outputs_of

    def __getstate__(self) -> dict[str, Any]:
        learned = {name: bytes(array) for name, array in self._learned.items()}
        return vars(self) | {"_index": None, "_ranking": None, "_learned": learned, "_file": None}
