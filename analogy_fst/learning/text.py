"""What the tasks on text have in common."""

import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import chain
from types import MappingProxyType
from typing import Any, ClassVar

from analogy_fst.base import limits
from analogy_fst.base.arguments import require_choice, suggesting_keywords
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.base.symbols import NORMALIZERS, Normalization
from analogy_fst.formats.corpora.conllu import cased_like
from analogy_fst.formats.corpora.example_formats import ANALYSES, INFLECTIONS, ExampleFormat, Order
from analogy_fst.formats.corpora.examples import ExampleReader
from analogy_fst.formats.corpora.tags import canonical_bundle, features, sorted_bundle
from analogy_fst.formats.output import StrPath
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.learning import model_file
from analogy_fst.learning.ballot import Analogy
from analogy_fst.learning.coding import ExampleFile
from analogy_fst.learning.index import Example, TrainingSet
from analogy_fst.learning.learner import Learner
from analogy_fst.learning.model_file import SavedModel
from analogy_fst.learning.ranking import UNCORRECTED
from analogy_fst.structures import Structure

_FORMATS: dict[object, ExampleFormat] = {"inflect": INFLECTIONS, "analyze": ANALYSES}
_CACHED_BUNDLES = 20_000


def clean(text: object) -> str:
    """A word in NFC."""
    if not isinstance(text, str):
        raise InputError(f"expected a string, not {text!r}")
    if len(text) > limits.MAX_LEARNED_LENGTH:
        raise LimitError(
            f"a term has {len(text):,} symbols; the limit is {limits.MAX_LEARNED_LENGTH}"
        )
    return unicodedata.normalize("NFC", text)


def _word_and_tags(pair: Any) -> tuple[object, str]:
    if not isinstance(pair, (tuple, list)) or len(pair) != 2:
        raise InputError(f"expected a word and its tags, as in ('go', 'V;PST'), not {pair!r}")
    word, tags = pair
    return word, tags if isinstance(tags, str) else clean(tags)


@lru_cache(maxsize=_CACHED_BUNDLES)
def _names_of(tags: str) -> tuple[str, str]:
    """The bundle in its canonical form, and in its own spelling but sorted."""
    written = clean(tags)
    return canonical_bundle(written), sorted_bundle(written)


def _are_strings(*columns: Iterable[object]) -> bool:
    return set(map(type, chain(*columns))) <= {str}


class TextLearner(Learner):
    """A task whose values are strings or tuples of them, and so their own keys and JSON."""

    prior = UNCORRECTED

    @suggesting_keywords
    def __init__(self, *, normalize: Normalization = "nfc", ignore_case: bool = False) -> None:
        """The options apply to the words of examples and inputs; tags and phones keep their case.

        Args:
            normalize: The Unicode form that words are put in.
            ignore_case: Put words in lower case.
        """
        super().__init__()
        require_choice("normalize", normalize, tuple(NORMALIZERS))
        self.text_options: dict[str, Any] = {"normalize": normalize, "ignore_case": ignore_case}

    def canonical_input(self, given: Any) -> Any:
        return self._word(given)

    def canonical_output(self, output: Any) -> Any:
        return self._word(output)

    def pieces(self, example: Example) -> Iterator[tuple[str, str]]:
        """What a canonical example is made of, each with the name of its kind."""
        given, output = example
        yield from (("letter", letter) for letter in given)
        yield from (("symbol", symbol) for symbol in self._symbols(output))

    def _word(self, text: object) -> str:
        word = clean(text)
        if self.text_options["ignore_case"]:
            word = word.lower()
        elif self.text_options["normalize"] == "nfc":
            return word
        return NORMALIZERS[self.text_options["normalize"]](word)

    def _keeps_as_saved(self, examples: list[Example]) -> bool:
        """They are canonical."""
        if are_sound := _are_strings(*examples):
            self._replace(examples)
        return are_sound

    def _parsed(self, given: Any, output: Any) -> Example:
        return given, output

    def _opened(self, path: StrPath) -> Source:
        return Source(path, ReadOptions(normalize=self.text_options["normalize"]))

    def _from_text(self, structure: Structure, text: Any) -> Any:
        return text

    def _to_text(self, structure: Structure, value: Any) -> Any:
        return value

    def _shown(self, candidate: Any, analogy: Analogy) -> Any:
        return candidate

    def _text_options(self) -> dict[str, Any]:
        return self.text_options

    def _adopt(self, text_options: dict[str, Any]) -> None:
        """The saved options fill in for those that were left at their defaults."""
        if self.text_options["normalize"] == "nfc" and text_options["normalize"] in NORMALIZERS:
            self.text_options["normalize"] = text_options["normalize"]
        self.text_options["ignore_case"] |= bool(text_options["ignore_case"])


class TaggedLearner(TextLearner):
    """A task with a word and its tags on one side."""

    #: Which side that is: 0 for the input, and 1 for the output.
    tagged_side: ClassVar[int]
    #: Each cell of the examples, with its bundle as the first of them wrote it.
    bundles: dict[str, str]
    # The name of each of those cells, by its canonical bundle. It keeps the examples' spelling.
    _cells: Mapping[str, str] = MappingProxyType({})

    def pieces(self, example: Example) -> Iterator[tuple[str, str]]:
        lemma, form, cell = self.example_format.row_of(*example)
        yield from (("letter", letter) for letter in lemma + form)
        yield from (("tag", feature.name) for feature in features(self.bundles[cell]))

    def input_reader(self, source: Source, order: Order | None) -> ExampleReader:
        reader = super().input_reader(source, order)
        reader.needs_tags = set(self._cells) != {""}
        return reader

    def _tagged(self, pair: Any) -> tuple[str, str]:
        """A word in its canonical form, and the name of the cell that its tags stand for."""
        word, tags = _word_and_tags(pair)
        canonical, in_order = _names_of(tags)
        return self._word(word), self._cells.get(canonical, in_order)

    def _converted(self, source: Source) -> ExampleFile | None:
        """Inflection and analysis have the same rows, so a model of either serves for both."""
        task = model_file.task_of(source)
        if task == self.task or task not in _FORMATS or self.task not in _FORMATS:
            return None
        model, theirs, ours = (
            model_file.read(source, str(task)),
            _FORMATS[task],
            self.example_format,
        )
        try:
            rows = [theirs.row_of(given, output) for given, output in model.examples]
        except (ValueError, TypeError):
            raise model_file.damaged(source) from None
        if ours is INFLECTIONS and model.sentences:
            rows = [[lemma, cased_like(form, lemma), tags] for lemma, form, tags in rows]
        examples = [(ours.input_of(row), ours.output_of(row)) for row in rows]
        return self._adopted(replace(model, examples=examples), source)

    def _keep(self, examples: list[Example]) -> None:
        self._name_cells(_word_and_tags(example[self.tagged_side])[1] for example in examples)
        super()._keep(examples)

    def _keeps_as_saved(self, examples: list[Example]) -> bool:
        """Their words are canonical, and their tags as they were written."""
        sides: list[Sequence[Any]] = list(zip(*examples, strict=True)) or [(), ()]
        words, tags = list(zip(*sides[self.tagged_side], strict=True)) or [(), ()]
        if not _are_strings(words, tags, sides[1 - self.tagged_side]):
            return False
        self._name_cells(tags)
        cell_of = {written: cell for cell, written in self.bundles.items()}
        sides[self.tagged_side] = list(zip(words, map(cell_of.__getitem__, tags), strict=True))
        self._replace(list(zip(*sides, strict=True)))
        return True

    def _name_cells(self, tags: Iterable[str]) -> None:
        first_written: dict[str, str] = {}
        for written in map(clean, dict.fromkeys(tags)):
            first_written.setdefault(canonical_bundle(written), written)
        self._cells = {bundle: sorted_bundle(written) for bundle, written in first_written.items()}
        self.bundles = {sorted_bundle(written): written for written in first_written.values()}

    def _training_set(self) -> TrainingSet:
        return super()._training_set()._replace(spellings=self.bundles)

    def _adopted(self, model: SavedModel, source: Source) -> ExampleFile:
        saved = super()._adopted(model, source)
        # A model that records no design was saved with one name for bundles of the same pieces.
        if model.design is None and any(bundle.count("(") > 1 for bundle in self.bundles):
            source.note(
                "the model may have merged nested tags; fit it again from its training file"
            )
        return saved

    def _to_text(self, structure: Structure, value: Any) -> Any:
        if isinstance(value, str):
            return value
        word, bundle = value
        return word, self.bundles[bundle]
