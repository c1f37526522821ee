"""The options of the word solver, each declared once.

The functions on words take them as `**options`, which type checkers read from the classes here.
From the same entries come those functions' signatures, the docstring of `solve`, the flags of
`analogy solve` and `check`, and the attributes of `EquationSettings`.

To add an option, give it an entry, and read `settings.its_name` where it takes effect.
"""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Annotated, Any, Literal, Protocol, TypeAlias, TypedDict, Union

from analogy_fst.base import limits
from analogy_fst.base.arguments import Keyword, keywords_of, option
from analogy_fst.base.errors import InputError
from analogy_fst.base.symbols import NORMALIZERS, Acceptor, Codec, Normalization, Term, Tokens

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from analogy_fst.equations.weighted.grammar import Grammar
    from analogy_fst.equations.weighted.weighting import Weighting
    from analogy_fst.formats.text.options import ReadOptions

Engine = Literal["fst", "lazy"]
Method = Literal["exact", "lepage", "program"]
_OneGrammar: TypeAlias = Union[str, os.PathLike[str], "Grammar"]
Grammars: TypeAlias = _OneGrammar | Sequence[_OneGrammar]
CodingSource: TypeAlias = str | os.PathLike[str] | Acceptor
#: A Lexicon is an iterable of words too.
WordSet: TypeAlias = Iterable[str] | Acceptor | os.PathLike[str]
#: A path, a fitted `Inflector`, a DataFrame, or rows of a lemma and a form, with or without tags.
ExampleSource: TypeAlias = Any


class SearchOptions(TypedDict, total=False):
    """These options are shared by the other functions on words."""

    max_degree: Annotated[
        "int | None", Keyword(None, "Allow at most this many factors.", "D", minimum=0)
    ]
    engine: Annotated[
        "Engine | None",
        Keyword(
            None,
            "Both give the same result. By default fst takes a single equation of word length, "
            "and lazy takes longer ones and batches.",
            choices=("fst", "lazy"),
        ),
    ]
    tokens: Annotated[
        "Tokens",
        Keyword(
            "chars", "Symbols are characters, or words between spaces.", choices=("chars", "words")
        ),
    ]
    normalize: Annotated[
        "Normalization", Keyword("nfc", "Unicode form of the terms.", choices=tuple(NORMALIZERS))
    ]
    ignore_case: Annotated["bool", Keyword(False, "Put all terms in lower case.")]
    max_solutions: Annotated[
        "int", Keyword(limits.MAX_SOLUTIONS, "Refuse a longer list of solutions.", "N", minimum=1)
    ]
    max_states: Annotated[
        "int",
        Keyword(limits.MAX_STATES, "Give up on a search past this many states.", "N", minimum=1),
    ]
    method: Annotated[
        "Method",
        Keyword(
            "exact",
            "All solutions, the one answer of Lepage's 1998 algorithm, or the answers with the "
            "shortest programs.",
            choices=("exact", "lepage", "program"),
        ),
    ]
    alphabet: Annotated[
        "Term | None",
        Keyword(
            None,
            "For the method program: symbols in their order, with spaces between them.",
            "SYMBOLS",
            takes="Text, or a sequence of tokens.",
        ),
    ]


class GrammarOptions(TypedDict, total=False):
    """The next ones need the fst engine, as does a term that is a pynini acceptor or a Lexicon.

    Solutions are then ordered by `Solution.cost`; see docs/grammars.md.
    """

    grammar: Annotated[
        "Grammars | None",
        Keyword(
            None,
            "Allow a table's alternations or harmony; `analogy grammars` lists the names.",
            "NAME|FILE",
            takes="A name, a path, a Grammar, or a list of them.",
            is_repeatable=True,
        ),
    ]
    coding: Annotated[
        "CodingSource | None",
        Keyword(
            None,
            "Solve under this coding, and decode.",
            "NAME|FILE",
            takes="A name, a path, or a pynini transducer.",
        ),
    ]
    within: Annotated[
        "WordSet | None",
        Keyword(
            None,
            "Keep only the formal solutions that this list or FST has. To get the right word "
            "from a list, use the option lexicon.",
            "FILE",
            takes="A path, a Lexicon, an acceptor or a collection of words.",
        ),
    ]
    prefer: Annotated[
        "Iterable[str] | os.PathLike[str] | None",
        Keyword(
            None,
            "Put first the formal solutions that are spelled most like these words.",
            "LEXICON",
            takes="A path, a Lexicon or a collection of words.",
        ),
    ]
    split_at: Annotated[
        "str | None",
        Keyword(None, "Let factors end only where this mark stands in the terms.", "MARK"),
    ]
    reduplicate: Annotated[
        "bool", Keyword(False, "Let a copy of the word, or of its beginning or end, be an affix.")
    ]


class GuideOptions(TypedDict, total=False):
    """The last ones give the answer that a speaker would, which may be no formal solution.

    They combine with each other, but not with the group before; see docs/guided.md.
    """

    lexicon: Annotated[
        "WordSet | None",
        Keyword(
            None,
            "Give the word that a speaker would, by this list's words and spelling rules.",
            "LEXICON",
            takes="A path, a Lexicon or a collection of words.",
        ),
    ]
    lang: Annotated[
        "str | None",
        Keyword(
            None,
            "Answer from this language's words, lemmas and frequencies, such as en. It needs the "
            "extra `languages`.",
            "CODE",
        ),
    ]
    examples: Annotated[
        "ExampleSource",
        Keyword(
            None,
            "Carry z through the relation that x : y shows among these: rows of lemma, form and "
            "tags, bare pairs, or a saved model.",
            "FILE",
            takes="A path, the rows themselves, or a fitted Inflector.",
        ),
    ]


class WordOptions(SearchOptions, GrammarOptions, total=False):
    """What every function on words takes."""


class GuidedOptions(WordOptions, GuideOptions, total=False):
    """What a function takes that can follow a word list, a language or examples."""


_KEYWORDS = keywords_of(WordOptions)
_DEFAULTS = {name: keyword.default for name, keyword in _KEYWORDS.items()}
_WEIGHTED = tuple(keywords_of(GrammarOptions))
#: The options that may be files, or collections that can be read only once.
_LOADED = [name for name, keyword in _KEYWORDS.items() if keyword.names_a_file]


class SolutionGuide(Protocol):
    """A word list or examples, which choose the answers. See the package `guided`."""

    def failure(self, query: Any = None) -> str:
        """What to say where it has no answer of its own, to a `Query` or to some of a batch."""

    def prepare(self) -> None:
        """Whatever is best done once, before any worker starts."""

    def solutions(self, query: Any, plain: Callable[[], Iterator[Any]]) -> Iterator[Any]:
        """A `Query`'s answers, given a way to its plain solutions."""

    def judged(self, query: Any) -> Any:
        """A `Query`'s last term as a `Solution` with its score, however unlikely it is."""


class EquationSettings:
    """Checked options, each an attribute. They do not change.

    A pickle holds what was loaded in place of the names, so that a worker opens no file.

    Attributes:
        guide: What the `GuideOptions` have become.
        weighted_by: The options given that only the fst engine can honour.
    """

    def __init__(
        self, *, guide: SolutionGuide | None = None, **options: "Unpack[WordOptions]"
    ) -> None:
        values = vars(self)
        values.update(_DEFAULTS)
        for name, value in options.items():
            values[name] = _KEYWORDS[name].checked(name, value)
        self.guide = guide
        self.weighted_by = [
            name for name in _WEIGHTED if values[name] is not None and values[name] is not False
        ]
        if self.weighted_by:
            self.require_fst(option(self.weighted_by[0]))
        if self.method != "exact" and self.engine is not None:
            cause = f"the method {self.method} uses neither engine"
            raise InputError(f"{cause}; leave {option('engine')} out")
        if self.method == "program" and self.max_degree is not None:
            raise InputError(f"a program has no degree; leave {option('max_degree')} out")
        if self.method != "program" and self.alphabet is not None:
            raise InputError(f"{option('alphabet')} is for {option('method', 'program')}")

    if TYPE_CHECKING:

        def __getattr__(self, option_name: str) -> Any: ...

    def changed(self, **changes: Any) -> "EquationSettings":
        """A copy with other options, or another guide."""
        options: Any = self._options() | {"guide": self.guide} | changes
        return EquationSettings(**options)

    def _options(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _KEYWORDS}

    def require_fst(self, reason: str) -> None:
        """Refuse another engine or method."""
        if self.engine == "lazy" or self.method != "exact":
            other = "the lazy engine" if self.engine == "lazy" else f"the method {self.method}"
            raise InputError(f"{reason} needs the fst engine, and cannot be used with {other}")

    def require_guidable(self, reason: str) -> None:
        """Refuse the options that a guide does not work with."""
        others = [option(name) for name in self.weighted_by]
        others += [option("tokens", self.tokens)] * (self.tokens != "chars")
        others += [option("method", self.method)] * (self.method != "exact")
        if others:
            raise InputError(f"{reason} cannot be used with {others[0]}")

    def codec(self, terms: Iterable[Term]) -> Codec:
        """The terms as words, in these symbols and with this treatment of text."""
        return Codec(terms, self.tokens, self.normalize, ignore_case=self.ignore_case)

    def treating_text(self, reading: "ReadOptions") -> "ReadOptions":
        """The options for reading terms, with this normalisation and treatment of case."""
        return replace(reading, normalize=self.normalize, ignore_case=self.ignore_case)

    def with_max_degree(self, max_degree: int) -> "EquationSettings":
        """A copy that shares what these settings load."""
        bounded = self.changed(max_degree=max_degree)
        vars(bounded).update(self._loaded())
        return bounded

    @property
    def files(self) -> list[str]:
        """The regular files that the options name."""
        return files_named_by(self._options())

    def load(self, reading: "ReadOptions | None" = None) -> None:
        """Read the grammars and constraints now, so that a bad one is not reported for each row.

        `reading` is for the files of grammars and codings. Only the first call reads them.
        """
        if self.guide is not None:
            self.guide.prepare()
        if self.weighted_by and "weighting" not in vars(self):
            vars(self)["weighting"] = self._read_weighting(reading)

    @cached_property
    def weighting(self) -> "Weighting":
        """The grammars and constraints, loaded once."""
        return self._read_weighting(None)

    def _read_weighting(self, reading: "ReadOptions | None") -> "Weighting":
        from analogy_fst.equations.weighted.weighting import Weighting

        return Weighting(self._options(), reading)

    def _loaded(self) -> dict[str, Any]:
        if not self.weighted_by:
            return {}
        return {"weighted_by": self.weighted_by, "weighting": self.weighting}

    def __getstate__(self) -> dict[str, Any]:
        unloaded = self._options() | dict.fromkeys(_LOADED)
        return unloaded | {"guide": self.guide, "weighted_by": []} | self._loaded()


def files_named_by(options: Mapping[str, Any]) -> list[str]:
    """The regular files among the values of some `GuidedOptions`."""
    names = []
    for name, keyword in keywords_of(GuidedOptions).items():
        value = options.get(name) if keyword.names_a_file else None
        sources = value if keyword.is_repeatable and isinstance(value, (list, tuple)) else [value]
        names += [os.fspath(one) for one in sources if isinstance(one, (str, os.PathLike))]
    return list(filter(os.path.isfile, names))
