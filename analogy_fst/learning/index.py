"""What every task's index has. An index looks things up; it proposes and scores nothing."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from types import MappingProxyType
from typing import Any, Generic, NamedTuple, TypeVar

from analogy_fst.formats.cache import Keeper
from analogy_fst.learning.model_file import Array, Arrays
from analogy_fst.learning.retrieval import key_of
from analogy_fst.learning.settings import Settings
from analogy_fst.learning.triples import Triples
from analogy_fst.stats.ngrams import NGrams
from analogy_fst.structures import Structure

#: An input and its output.
Example = tuple[Any, Any]
TaskSettings = TypeVar("TaskSettings", bound=Settings, covariant=True)


class TrainingSet(NamedTuple):
    """Examples in their canonical forms, with the structures of their two sides.

    Attributes:
        whole: All the examples, if these are only some of them.
        learned: An earlier index's `learned`.
        is_final: Whether that index had just these examples, so that nothing is left to learn.
        is_for_fitting: Whether it only serves to fit weights, and so need not answer every input.
        spellings: How the user wrote each canonical name, such as a bundle's.
        threads: How many may learn at once. What is learned does not depend on it.
    """

    examples: Sequence[Example]
    inputs: Structure
    outputs: Structure
    whole: Sequence[Example] | None = None
    learned: Arrays = MappingProxyType({})
    is_final: bool = False
    is_for_fitting: bool = False
    spellings: Mapping[str, str] = MappingProxyType({})
    threads: int = 1


class Index(Keeper, Generic[TaskSettings]):
    """The examples, with the outputs of each input's key."""

    def __init__(self, training: TrainingSet, settings: TaskSettings) -> None:
        self.examples, self.inputs, self.outputs, *_ = training
        #: Whatever takes long to learn again, which a saved model keeps.
        self.learned: dict[str, Array] = {}
        self._saved = training.learned if training.is_final else {}
        self.settings, self._spellings = settings, training.spellings
        self.outputs_of: defaultdict[Hashable, list[Any]] = defaultdict(list)
        for given, output in self.examples:
            self.outputs_of[key_of(given)].append(output)

    def written(self, name: str) -> str:
        """A canonical name as the user wrote it."""
        return self._spellings.get(name, name)

    def kept(self, name: str, build: Callable[[], Array]) -> Array:
        """What `build` gives, unless an index of the same examples has `learned` it."""
        self.learned[name] = self._saved[name] if name in self._saved else build()
        return self.learned[name]

    def ngram_model(self, words: Iterable[str], order: int) -> NGrams:
        """A model of these words, smoothed as the settings say."""
        return NGrams(words, order, self.settings.ngram_discount)


class TripleIndex(Index[TaskSettings]):
    """An index that also finds the triples of known inputs that form a proportion with an input."""

    def __init__(self, training: TrainingSet, settings: TaskSettings) -> None:
        super().__init__(training, settings)
        known = [given for given, _ in self.examples]
        self.triples = Triples(self.inputs, known, is_rationed=training.is_for_fitting)
