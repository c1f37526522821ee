"""What a lexicon is made of. Every algorithm on lexicons takes a `Store`."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING

from analogy_fst import kernel
from analogy_fst.base import limits
from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.formats import container
from analogy_fst.formats.corpora.wordlists import Counts
from analogy_fst.formats.fst import lexicon_file
from analogy_fst.formats.fst.lexicon_file import Compiled
from analogy_fst.formats.fst.vector import Body
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.formats.text.source import Source
from analogy_fst.formats.word_collections import checked_counts, given_words
from analogy_fst.lexicon import building

if TYPE_CHECKING:
    import pynini
    from numpy import float64
    from numpy.typing import NDArray

_BYTES_PER_FREQUENCY = 8


class Store:
    """A minimal automaton with its frequencies, its settings for text and its word index.

    Methods take words that are normalised already. It pickles as its compiled parts alone.

    Attributes:
        compiled: The parts that a compiled file holds.
        automaton: The kernel's view of them.
        normalize: The Unicode normalisation form of the words.
        ignore_case: Whether the words are in lower case.
        read_options: Those two settings, for reading further words in the same way.
        clean: Normalises a word by those two settings.
    """

    def __init__(self, compiled: Compiled) -> None:
        """Raises ValueError or TypeError if the parts are damaged."""
        self.compiled = compiled
        self.automaton = compiled.body.to_automaton()
        self.normalize = compiled.normalize
        self.ignore_case = compiled.ignore_case
        self.read_options = ReadOptions(normalize=self.normalize, ignore_case=self.ignore_case)
        self.clean = self.read_options.cleaner()
        if len(compiled.frequencies) not in (0, _BYTES_PER_FREQUENCY * self.automaton.words):
            raise ValueError("the frequencies do not match the words")

    @cached_property
    def index(self) -> kernel.WordIndex | None:
        """The numbered words, built at first use; None if they are too many or too long to list."""
        automaton = self.automaton
        can_be_listed = (
            automaton.acyclic
            and automaton.symbols <= limits.MAX_LISTED_SYMBOLS
            and automaton.longest <= limits.MAX_TERM_LENGTH
        )
        return kernel.WordIndex(automaton) if can_be_listed else None

    def prepare(self) -> None:
        """Build the index, so that workers forked later share it and do not each build one."""
        _ = self.index

    def require_index(self) -> kernel.WordIndex:
        """The index, for work that cannot do without a list of the words."""
        if not self.is_finite:
            raise InputError("the lexicon is infinite, so its words cannot be listed")
        if self.index is None:
            raise LimitError("the lexicon's words are too many or too long to list")
        return self.index

    @property
    def is_finite(self) -> bool:
        """Whether the automaton has no cycle."""
        return self.automaton.acyclic

    def frequency(self, word: str) -> float | None:
        """The word's count; 0 if it has none; None if no word has one."""
        if not self.compiled.frequencies:
            return None
        number = self.automaton.number_of(word)
        if number is None:
            return 0
        count = memoryview(self.compiled.frequencies).cast("d")[number]
        return int(count) if count.is_integer() else count

    def frequencies(self) -> NDArray[float64] | None:
        """The counts of all words, in their order; None if no word has one."""
        if not self.compiled.frequencies:
            return None
        import numpy

        return numpy.frombuffer(self.compiled.frequencies)

    def to_fst(self) -> pynini.Fst:
        """A copy of the minimal acceptor."""
        return self.compiled.body.to_fst().arcsort("ilabel")

    def has_words_of(self, other: Store) -> bool:
        """Whether both have the same words with the same frequencies."""
        if self.compiled.frequencies != other.compiled.frequencies:
            return False
        if self.compiled.body == other.compiled.body:
            return True
        from analogy_fst.base.openfst import pynini

        return bool(pynini.equivalent(self.to_fst(), other.to_fst()))

    def treating(self, options: ReadOptions) -> ReadOptions:
        """The options for reading words that will be compared with these."""
        return replace(options, normalize=self.normalize, ignore_case=self.ignore_case)

    def treated(self, options: ReadOptions) -> Store:
        """With the words normalised as the options say. Infinitely many stay as they are."""
        normalize, ignore_case = options.normalize, options.ignore_case
        if (normalize, ignore_case) == (self.normalize, self.ignore_case):
            return self
        if not self.is_finite:
            return Store(self.compiled._replace(normalize=normalize, ignore_case=ignore_case))
        return store_of_words({word: self.frequency(word) for word in self}, options)

    def commonest(self, top: int, is_wanted: Callable[[str], bool] = lambda word: True) -> Store:
        """So many of the wanted words, with their counts. Ties go by code point order."""
        self.require_index()
        if (counts := self.frequencies()) is None:
            raise InputError(f"{option('top')} needs words with counts, and these have none")
        in_order = map(self.automaton.word_of, (-counts).argsort(kind="stable").tolist())
        kept = islice(filter(is_wanted, in_order), min(top, len(self)))
        return store_of_counts({word: self.frequency(word) for word in kept}, self.read_options)

    def with_body(self, body: Body) -> Store:
        """Another minimal automaton with this store's settings, and no frequencies."""
        return Store(self.compiled._replace(body=body, frequencies=b""))

    def with_words(self, words: Iterable[str]) -> Store:
        """Other words with this store's settings, and no frequencies."""
        return self.with_body(building.from_words(dict.fromkeys(words)))

    def __contains__(self, word: str) -> bool:
        return self.automaton.accepts(word)

    def __iter__(self) -> Iterator[str]:
        """The words in code point order."""
        index = self.require_index()
        return map(index.word, range(len(index)))

    def __len__(self) -> int:
        return self.automaton.words if self.is_finite else len(self.require_index())

    def __bool__(self) -> bool:
        return not self.is_finite or len(self) > 0

    def __reduce__(self) -> tuple[type[Store], tuple[Compiled]]:
        return Store, (self.compiled,)


def store_of_words(words: Iterable[str], options: ReadOptions) -> Store:
    """Of words, or a mapping from words to frequencies, that are not normalised yet."""
    return store_of_counts(checked_counts(given_words(words, options), options.cleaner()), options)


def store_for_search(words: Iterable[str], options: ReadOptions) -> Store:
    """Of distinct, normalised words, with their frequencies if they are a mapping to those.

    It is not minimal, so it is never saved or given to a user.
    """
    frequencies = building.packed_frequencies(words) if isinstance(words, dict) else b""
    body = building.prefix_tree(words)
    return Store(Compiled(body, frequencies, options.normalize, options.ignore_case))


def store_of_acceptor(fst: pynini.Fst, options: ReadOptions) -> Store:
    """The store of an acceptor of code points, whose strings are taken as they are."""
    return Store(Compiled(building.from_acceptor(fst), b"", options.normalize, options.ignore_case))


def decoded_store(source: Source) -> Store:
    """The store of a compiled lexicon."""
    compiled = lexicon_file.decode(source)
    try:
        return Store(compiled)
    except (ValueError, TypeError):
        raise container.damaged(source.name, lexicon_file.KIND) from None


def store_of_counts(counts: Counts, options: ReadOptions) -> Store:
    """Of normalised words."""
    body, frequencies = building.from_words(counts), building.packed_frequencies(counts)
    return Store(Compiled(body, frequencies, options.normalize, options.ignore_case))
