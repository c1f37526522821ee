"""`Lexicon` and `Extension`. They check arguments and hand their store to an algorithm."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from analogy_fst.base import limits
from analogy_fst.base.arguments import (
    require_choice,
    suggesting_keywords,
    whole_number,
    whole_number_or_none,
)
from analogy_fst.base.errors import InputError
from analogy_fst.base.plurals import counted
from analogy_fst.base.symbols import Normalization
from analogy_fst.deriving import derivation
from analogy_fst.deriving.results import Derivation, Proposal
from analogy_fst.formats.corpora.hunspell.dictionary import (
    Dictionary,
    read_dictionary,
)
from analogy_fst.formats.endings import may_hold
from analogy_fst.formats.fst import lexicon_file
from analogy_fst.formats.output import StrPath, write_file
from analogy_fst.formats.text.options import Columns, ReadOptions, warn_caller
from analogy_fst.formats.text.source import Source
from analogy_fst.formats.word_collections import WordCollection, path_or_words
from analogy_fst.jobs.chunks import Jobs
from analogy_fst.lexicon import building
from analogy_fst.lexicon.reader import read_vocabulary
from analogy_fst.lexicon.store import Store, store_of_acceptor
from analogy_fst.lexicon.vocabulary import DictionaryForms

if TYPE_CHECKING:
    import pynini

    from analogy_fst.extending.triage.selection import Ignored, Kinds
    from analogy_fst.machines.basics import Language
    from analogy_fst.machines.labels import Labelling, TokenType
    from analogy_fst.morphology.listing import Rules


class Lexicon:
    """An immutable set of words, held as a minimal automaton. It may be infinite.

    >>> lexicon = Lexicon(["wolf", "wolves", "leaf"])
    >>> "leaves" in lexicon, lexicon.derive("leaves")
    (False, [Derivation(word='leaves', x='wolf', y='wolves', z='leaf', degree=2)])

    Args:
        words: Strings; a mapping from strings to frequencies; a pandas Series or DataFrame; a
            path or an open file, read as by `load`; or a pynini acceptor, whose weights are
            dropped and whose strings are taken as they are.
        normalize: "nfc", "nfd" or "none", for the words and for later queries.
        ignore_case: Put the words and later queries in lower case.
        token_type: "byte" or "utf8", if it cannot be left to the acceptor's labels to show.
    """

    store: Store
    #: The Hunspell dictionary that it was read from, if any.
    dictionary: Dictionary | None = None

    @suggesting_keywords
    def __init__(
        self,
        words: WordCollection | pynini.Fst,
        *,
        normalize: Normalization = "nfc",
        ignore_case: bool = False,
        token_type: TokenType = None,
    ) -> None:
        options = ReadOptions(normalize=normalize, ignore_case=ignore_case)
        if hasattr(words, "arc_type"):
            from analogy_fst.machines.labels import in_code_points

            acceptor = in_code_points(words, token_type, keep_weights=False)
            self.store = store_of_acceptor(acceptor, options)
        elif isinstance(words, Lexicon):
            self.store = words.store.treated(options)
        else:
            found = read_vocabulary(words, options, stems=True)
            self.store, self.dictionary = found.store, found.dictionary

    @staticmethod
    @suggesting_keywords
    def load(
        path: StrPath,
        *,
        encoding: str | None = None,
        input_format: str | None = None,
        columns: Columns | None = None,
        input_header: bool | None = None,
        normalize: Normalization = "nfc",
        ignore_case: bool = False,
        skip_bad: bool = False,
        expand: bool = False,
        notify: Callable[[str], None] = warn_caller,
    ) -> Lexicon:
        """Read a compiled lexicon, a word list or a text. Whatever is None is detected.

        Args:
            encoding: Of a word list, such as "latin-1".
            input_format: Its layout, such as "lines", "csv" or "hunspell".
            columns: The words' column and any frequencies', by number or name: [2, "count"].
            input_header: Whether its first line names the columns.
            normalize: As for `Lexicon`. A compiled file keeps its own form unless this is changed.
            ignore_case: As for `Lexicon`.
            skip_bad: Report and skip the rows that cannot be read.
            expand: Take all the forms of a Hunspell dictionary, and not only its stems.
            notify: Is told of guesses and skipped rows, which are otherwise warnings.
        """
        options = ReadOptions(
            encoding=encoding,
            input_format=input_format,
            columns=columns,
            input_header=input_header,
            normalize=normalize,
            ignore_case=ignore_case,
            skip_bad=skip_bad,
            notify=notify,
        )
        return read_lexicon(Source(path, options), expand=bool(expand))

    @staticmethod
    @suggesting_keywords
    def for_language(
        code: str, *, normalize: Normalization = "nfc", ignore_case: bool = False
    ) -> Lexicon:
        """The words that `lang=code` knows, with their occurrences in a thousand million words.

        It needs the extra `languages`. The first use of a language builds a cache, which may take
        a minute. An unknown code is an InputError that lists the known ones.
        """
        from analogy_fst.lexicon.languages import read_language

        options = ReadOptions(normalize=normalize, ignore_case=ignore_case)
        return lexicon_of(read_language(code, options).store)

    def save(self, path: StrPath) -> None:
        """Write a compiled lexicon, all or nothing. OpenFst's tools can open it.

        It warns of a name that promises another format, such as `words.txt`.
        """
        if not may_hold(path, "fst"):
            warn_caller(f"{path}: this is a compiled lexicon, whatever its name; end it with .fst")
        write_file(path, lexicon_file.encode(self.store.compiled))

    @suggesting_keywords
    def to_fst(self, *, token_type: Labelling = "utf8") -> pynini.Fst:
        """A copy of the minimal acceptor, over code points ("utf8") or UTF-8 bytes ("byte")."""
        return building.for_user(self.store.to_fst(), token_type)

    @property
    def is_finite(self) -> bool:
        """False if the lexicon was made from an acceptor with a cycle."""
        return self.store.is_finite

    def frequency(self, word: str) -> float | None:
        """The word's count; 0 if it has none; None if the lexicon has no counts at all."""
        return self.store.frequency(self.store.clean(word))

    @suggesting_keywords
    def derive(
        self,
        word: str,
        *,
        n: int | None = 1,
        max_degree: int | None = 2,
        leave_out: bool = False,
        max_states: int = limits.MAX_STATES,
    ) -> list[Derivation]:
        """Up to `n` triples of the lexicon that derive the word, lowest degree first.

        The search is exact: an empty list means that there is none. Triples that differ only by
        exchanging y and z count as one. `n=None` asks for all, and `max_degree=None` for any
        degree. A word of the lexicon derives itself, unless `leave_out` forbids its use.
        """
        if not isinstance(word, str):
            raise InputError(f"a word is a string, not {word!r}")
        return derivation.derive(
            self.store,
            self.store.clean(word),
            n=whole_number_or_none("n", n),
            max_degree=whole_number_or_none("max_degree", max_degree),
            leave_out=bool(leave_out),
            max_states=whole_number("max_states", max_states, 1),
        )

    @suggesting_keywords
    def extension(
        self, *, max_degree: int | None = None, max_states: int = limits.MAX_STATES
    ) -> Extension:
        """A(L), all the words that the lexicon derives, as a machine expanded on demand.

        Args:
            max_degree: Leave out the words that need more factors; None for any degree.
            max_states: The most states that one use of it may expand.
        """
        max_degree = whole_number_or_none("max_degree", max_degree)
        return _composable(self, max_degree, whole_number("max_states", max_states, 1))

    @suggesting_keywords
    def rules(self, *, max_degree: int = 2, min_support: int = 1) -> Rules:
        """The affix swaps that the words attest, best supported first.

        >>> Lexicon(["city", "cities", "lady", "ladies", "baby"]).rules()[0].pattern
        '*y → *ies'

        Args:
            max_degree: 2 swaps prefixes and suffixes; 3 adds circumfixes and infixes.
            min_support: Leave out rules that fewer pairs attest. A large list needs several anyway.
        """
        from analogy_fst.morphology.listing import list_rules

        max_degree = whole_number("max_degree", max_degree)
        return list_rules(self.store, max_degree, whole_number("min_support", min_support))

    @suggesting_keywords
    def extend(
        self,
        top: int | None = 100,
        *,
        min_score: float = 0.0,
        max_degree: int = 2,
        pattern: str | re.Pattern[str] | None = None,
        exclude: str | re.Pattern[str] | Sequence[str | re.Pattern[str]] | None = None,
        per_rule: int | None = None,
        from_word: str | None = None,
        candidates: WordCollection | None = None,
        kind: Kinds = None,
        ignore: Ignored = None,
        min_count: int = 1,
        accept: WordCollection | None = None,
        reject: WordCollection | None = None,
        exact: bool = False,
        rounds: int = 1,
        jobs: Jobs = 1,
        max_states: int = limits.MAX_STATES,
    ) -> list[Proposal]:
        """The `top` new words that are likeliest to be real, each with a derivation.

        A lexicon that was read from a Hunspell dictionary learns from all the dictionary's forms,
        expanded or not, and proposes no word that Hunspell would accept.

        Args:
            min_score: Leave out words that score less.
            max_degree: 2 swaps prefixes and suffixes; 3 adds circumfixes and infixes.
            pattern: A regular expression for the whole word, unless it starts with ^ or ends in $.
            exclude: Leave out the words that match this expression, or any of these, likewise.
            per_rule: At most this many words by any one rule.
            from_word: Only words made from this one, which need not be in the lexicon.
            candidates: Rank these words instead of inventing some. Their counts are evidence, and
                a file may be running text. Those that are known already, or that the lexicon does
                not derive, are left out. Words come first, then names, then the other kinds.
            kind: Only candidates of this kind, or of these, as for `entries`.
            ignore: Another language's lexicon, or a list of several, whose words are set aside.
            min_count: Leave out the candidates that occur less often.
            accept: Words found right in a review. They are left out, and the ranking learns from
                them. The file that the review page saves gives its rejected words too.
            reject: Likewise, those found wrong. That file means the same here.
            exact: Rank all of A(L), which is feasible for small lexicons only.
            rounds: Add the `top` words to the lexicon and go again, this many times in all.
            jobs: Processes, an executor or a Dask client.
        """
        from analogy_fst.extending.proposals import Request, propose
        from analogy_fst.extending.triage.selection import selection_of

        request = Request(
            top=whole_number_or_none("top", top),
            min_score=min_score,
            max_degree=whole_number("max_degree", max_degree),
            pattern=pattern,
            exclude=exclude,
            per_rule=whole_number_or_none("per_rule", per_rule, 1),
            from_word=from_word,
            candidates=path_or_words(candidates),
            selection=selection_of(kind, ignore, min_count, self.store.read_options),
            accept=path_or_words(accept),
            reject=path_or_words(reject),
            exact=exact,
            rounds=whole_number("rounds", rounds, 1),
            max_states=whole_number("max_states", max_states, 1),
        )
        return list(propose(self.store, request, jobs, self.dictionary))

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and self.store.clean(word) in self.store

    def __iter__(self) -> Iterator[str]:
        """The words in code point order."""
        return iter(self.store)

    def __len__(self) -> int:
        return len(self.store)

    def __bool__(self) -> bool:
        return bool(self.store)

    def __eq__(self, other: object) -> bool:
        return (
            self.store.has_words_of(other.store) if isinstance(other, Lexicon) else NotImplemented
        )

    def __hash__(self) -> int:
        body = self.store.compiled.body
        return hash((body.states, len(body.data)))

    def __repr__(self) -> str:
        size = counted(len(self), "word") if self.is_finite else "infinitely many words"
        return f"<Lexicon of {size}, {self.store.compiled.body.states:,} states>"


@dataclass(frozen=True)
class Extension:
    """All the words that a lexicon derives. Made by `Lexicon.extension`.

    >>> extension = Lexicon(["wolf", "wolves", "leaf"]).extension(max_degree=2)
    >>> "leaves" in extension, "leafs" in extension
    (True, False)
    """

    lexicon: Lexicon
    max_degree: int | None
    max_states: int

    def __contains__(self, word: object) -> bool:
        return isinstance(word, str) and bool(
            self.lexicon.derive(word, max_degree=self.max_degree, max_states=self.max_states)
        )

    @suggesting_keywords
    def compose(
        self,
        language: Language,
        *,
        token_type: TokenType = None,
        output_token_type: TokenType = None,
    ) -> pynini.Fst:
        """The words of `language` that are in the extension. `@` is the same, either way round.

        A word's least weight is its least degree, plus its weight in `language`.

        Args:
            token_type: "byte" or "utf8", if it cannot be left to the acceptor's labels to show.
            output_token_type: The result's labels. By default they are code points, or for a
                string, which has no labels of its own, as `token_type` says.
        """
        from analogy_fst.deriving.extension import compose, pattern_of
        from analogy_fst.machines.labels import LABELLINGS, for_user

        require_choice("output_token_type", output_token_type, (*LABELLINGS, None))
        if isinstance(language, str) and output_token_type is None:
            output_token_type = token_type
        store = self.lexicon.store
        pattern = pattern_of(store, language, token_type)
        found = compose(store, pattern, self.max_degree, self.max_states)
        return for_user(found, output_token_type or "utf8")

    __matmul__ = compose

    def __rmatmul__(self, language: Language) -> pynini.Fst:
        """`compose`. A transducer keeps only the outputs that are in the extension."""
        from analogy_fst.api.composable import is_transducer, restricted

        return (
            restricted(language, self.compose)
            if is_transducer(language)
            else self.compose(language)
        )

    @suggesting_keywords
    def to_fst(self, *, token_type: Labelling = "utf8") -> pynini.Fst:
        """The whole extension, weighted by degree. Feasible for small lexicons only."""
        from analogy_fst.deriving.extension import weighted_extension
        from analogy_fst.machines.labels import for_user

        whole = weighted_extension(self.lexicon.store, self.max_degree, self.max_states)
        return for_user(whole, token_type)

    @suggesting_keywords
    def to_lexicon(self, power: int = 1) -> Lexicon:
        """A(L) as a lexicon, or A(A(L)) and so on for a higher `power`. Small lexicons only."""
        from analogy_fst.deriving.extension import extended_store

        store = self.lexicon.store
        for _ in range(whole_number("power", power)):
            store = extended_store(store, self.max_degree, self.max_states)
        return lexicon_of(store)


def _composable(lexicon: Lexicon, max_degree: int | None, max_states: int) -> Extension:
    extension: Extension = _composable_type()(lexicon, max_degree, max_states)
    return extension


@cache
def _composable_type() -> type:
    """It is made late, as it needs pynini."""
    from analogy_fst.api.composable import AskedFirst

    def initialise(self: Any, *fields: Any) -> None:
        AskedFirst.__init__(self)
        Extension.__init__(self, *fields)

    def reduced(self: Extension) -> tuple[object, ...]:
        return _composable, (self.lexicon, self.max_degree, self.max_states)

    methods = {"__init__": initialise, "__reduce__": reduced, "__doc__": Extension.__doc__}
    return type(Extension.__name__, (Extension, AskedFirst), methods)


def read_lexicon(source: Source, *, expand: bool = False) -> Lexicon:
    """`Lexicon.load`, for a source."""
    if expand:
        return Lexicon(DictionaryForms(read_dictionary(source), source.options))
    return Lexicon(read_vocabulary(source, source.options, stems=True))


def lexicon_of(store: Store) -> Lexicon:
    """The public face of a store."""
    lexicon = Lexicon.__new__(Lexicon)
    lexicon.store = store
    return lexicon
