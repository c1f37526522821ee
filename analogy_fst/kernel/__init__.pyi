"""A word is a `str` whose code points are the symbols. Searches release the GIL.

A `max_degree` of None is no bound. Settings are explained where their values are chosen.
"""

from collections.abc import Callable, Sequence
from enum import Enum
from typing import Any

from numpy import float32, float64, uint8, uint16, uint32
from numpy.typing import NDArray

class OutOfBudget(Exception):
    """A search needed more than `max_states` states."""

# solver/

class SolverSettings:
    """See `equations/engines/lazy_engine.py`."""

    def __init__(
        self,
        *,
        most_steps: int,
        deepest_degree: int,
        unguided_degree: int,
        states_per_solution: int,
        least_growth: int,
    ) -> None: ...

class Answer:
    """A solution, with the degree and size of its best factorisation."""

    word: str
    degree: int
    size: int

class Factor:
    """The lengths of a factor's pieces."""

    #: Whether x matches z in it, and not y.
    crossed: bool
    #: Its length in x.
    cancelled: int
    #: Its length in t.
    copied: int

class Factorisation:
    degree: int
    size: int
    factors: list[Factor]

class Solutions:
    """The distinct solutions of `x : y :: z : ?`, best first, by an n-best-strings search."""

    def __init__(
        self,
        x: str,
        y: str,
        z: str,
        max_degree: int | None,
        max_states: int,
        settings: SolverSettings,
    ) -> None: ...
    def next(self) -> Answer | None:
        """The next one, or None after the last."""

def best(
    x: str, y: str, z: str, max_degree: int | None, max_states: int, settings: SolverSettings
) -> Answer | None:
    """What `Solutions` gives first, found faster by branch and bound."""

class BatchResult:
    #: For each equation, a list of its best solution or an empty one.
    solutions: list[Any]
    #: The places of the equations that were not tried.
    not_plain: list[int]
    #: The places of the equations whose search gave up.
    out_of_budget: list[int]

def best_of_each(
    equations: list[Any],
    *,
    solution_type: type,
    normalize: Callable[[str], str],
    stable_ranges: str,
    max_length: int,
    max_degree: int | None,
    max_states: int,
    settings: SolverSettings,
) -> BatchResult:
    """`best` for each plain equation, as a `solution_type` with its slots filled.

    A plain equation is three strings of at most `max_length` symbols that `normalize` leaves as
    they are. Code points within `stable_ranges`, pairs of a first and a last, are taken to be
    normalised.
    """

def factorise(
    x: str, y: str, z: str, t: str, max_degree: int | None, max_states: int
) -> Factorisation | None:
    """The best factorisation, or None if there is none."""

def best_words(
    pairs: Sequence[tuple[str, str]],
    z: str,
    max_degree: int,
    max_states: int,
    settings: SolverSettings,
) -> list[str | None]:
    """The best solution for each x and y; None if there is none within the budget."""

def more_solutions_than(x: str, y: str, z: str, count: int, max_states: int) -> bool:
    """Whether there are more than `count` solutions of any degree."""

def solvable(x: str, y: str, z: str, max_states: int) -> bool:
    """Whether `x : y :: z : ?` has a solution of any degree."""

def least_size(x: str, y: str, z: str, t: str, max_states: int) -> int:
    """The least size over all factorisations of a proportion that holds."""

def least_empty_run(x: str, y: str, z: str, t: str, max_states: int) -> int:
    """The ε-order with respect to x of a proportion that holds."""

# lexicon/

class MachineBody:
    """The states of an acceptor, as `formats/fst/vector.py` describes them."""

    data: bytes
    states: int
    start: int

class Automaton:
    """A deterministic acceptor, from the parts of a machine's body.

    Raises ValueError if the bytes are anything else. The three numbers need an acyclic one.
    """

    acyclic: bool
    #: The number of words, up to 2**62.
    words: int
    #: The length of all words together, up to 2**62.
    symbols: int
    #: The length of the longest word.
    longest: int

    def __init__(self, data: bytes, states: int, start: int) -> None: ...
    def accepts(self, word: str) -> bool: ...
    def number_of(self, word: str) -> int | None:
        """Its place in code point order, as `WordIndex.find` gives it, but with no index."""
    def word_of(self, number: int) -> str: ...

class WordIndex:
    """The words of an acyclic automaton, numbered in code point order."""

    def __init__(self, automaton: Automaton) -> None: ...
    def __len__(self) -> int: ...
    def word(self, number: int) -> str: ...
    def beginning(self, prefix: str) -> tuple[int, int]:
        """The range of the numbers of the words that begin so."""
    def find(self, word: str) -> int | None: ...

def prefix_tree(words: Sequence[str]) -> MachineBody:
    """A deterministic acceptor of sorted, distinct words."""

def compose_extension(
    lexicon: Automaton,
    pattern: Automaton,
    *,
    max_degree: int | None,
    weighted: bool,
    max_states: int,
) -> MachineBody:
    """A(lexicon) ∩ pattern. It is weighted by degree, or else deterministic."""

class DerivationSettings:
    """See `deriving/derivation.py`."""

    def __init__(self, *, scan_widths: Sequence[int], probe_degree: int) -> None: ...

class Witness:
    """`x : y :: z : word`, with that proportion's degree."""

    x: str
    y: str
    z: str
    degree: int

def derive(
    lexicon: Automaton,
    index: WordIndex | None,
    word: str,
    *,
    max_degree: int | None,
    wanted: int,
    leave_out: bool,
    max_states: int,
    settings: DerivationSettings,
) -> list[Witness]:
    """Triples that derive the word, lowest degree first. The index adds speed."""

def underived(
    index: WordIndex,
    *,
    fold_of: bytes,
    fold: int,
    max_degree: int,
    max_states: int,
    settings: DerivationSettings,
) -> list[int]:
    """The numbers of the words of `fold` that the other folds do not derive with degree 2 or less.

    `fold_of` has a native 16-bit number for each word.
    """

# morphology/

class FrameKind(Enum):
    """What two forms of a stem differ in; see `morphology/shapes.py`.

    An infix has some of the stem on both sides; a middle may stand at either end too.
    """

    SUFFIX = 0
    PREFIX = 1
    CIRCUMFIX = 2
    INFIX = 3
    MIDDLE = 4
    PATTERN = 5

class FrameShape:
    """The ways to cut a word into a stem and a frame; see `morphology/shapes.py`."""

    def __init__(
        self,
        kind: FrameKind,
        *,
        max_before: int,
        max_inside: int,
        max_after: int,
        min_stem: int,
        max_frames: int,
        vowels: str,
    ) -> None: ...

class Cluster:
    """Pairs of words, and what stands before and after the stem in each pair's first and second.

    A middle counts as after.
    """

    kind: FrameKind
    first_before: str
    first_after: str
    second_before: str
    second_after: str
    #: The words' numbers, two by two, as native 32-bit integers.
    pairs: bytes

class FoundClusters:
    #: Largest first.
    clusters: list[Cluster]
    #: The least `min_size`, from the one given up, at which the clusters fit.
    min_size: int

def find_clusters(
    index: WordIndex,
    *,
    max_degree: int,
    min_stem: int,
    min_size: int,
    focus: int | None,
    max_pairs: int,
) -> FoundClusters:
    """Where they would have more than about `max_pairs` in all, the smallest are left out."""

#: Maximum number of symbols in a rule's context.
MAX_CONTEXT: int

class RuleFrames:
    """A row for each rule: the frame that it replaces, the one it makes, and the latter's stems."""

    first: NDArray[uint32]
    second: NDArray[uint32]
    second_stems: NDArray[uint32]

class RuleSums:
    """A row for each rule: a value of words summed over its hits' two words, and its trials."""

    sources: NDArray[float64]
    results: NDArray[float64]
    tried: NDArray[float64]

class ContextRows:
    """A row for each rule in each context that says something about it.

    A rule's rows are together. They start with the empty context, and each of the others comes
    after its `wider_row`, whose context is one symbol shorter.
    """

    rule: NDArray[uint32]
    context: NDArray[uint32]
    context_length: NDArray[uint8]
    wider_row: NDArray[uint32]
    hits: NDArray[uint32]
    trials: NDArray[uint32]

class SupportRows:
    """A row for each way in which a rule makes a word from a source, sorted by word.

    The stem takes `stem_affixes` affixes. `same_signature` stems take exactly those, and
    `completed_signature` take the new one too. The last two columns have MAX_CONTEXT numbers a
    row, for the stem's contexts of 1, 2, ... symbols.
    """

    word: NDArray[uint32]
    rule: NDArray[uint32]
    source: NDArray[uint32]
    stem_affixes: NDArray[uint32]
    same_signature: NDArray[uint32]
    completed_signature: NDArray[uint32]
    context_hits: NDArray[uint32]
    context_trials: NDArray[uint32]

class AttestedPairs:
    """A row for each hit of a rule, with the numbers of its two words."""

    source: NDArray[uint32]
    result: NDArray[uint32]

class RuleCounts:
    """The swaps between frames of one shape, which is no pattern, that a lexicon attests.

    A rule's trials are the stems that take its first frame; its hits take the second too. It is
    kept if it has `min_hits`, and they are `min_share` of its trials.
    """

    def __init__(
        self, index: WordIndex, shape: FrameShape, *, min_hits: int, min_share: float
    ) -> None: ...
    def rule_frames(self) -> RuleFrames: ...
    def frame(self, frame: int) -> tuple[str, str]:
        """What stands before and after the stem. An infix is after."""
    def context(self, context: int) -> str: ...
    def context_rows(self, *, min_hits: int) -> ContextRows:
        """The contexts with `min_hits` hits, or that would have at the wider context's rate."""
    def supports(self, words: list[str]) -> SupportRows:
        """For words that are not in the lexicon."""
    def pairs(self, rule: int) -> AttestedPairs: ...
    def sums(self, values: NDArray[float32]) -> RuleSums:
        """Given a value for each word of the index."""

def rule_evidence(
    index: WordIndex,
    stem: str,
    source: tuple[str, str],
    result: tuple[str, str],
    *,
    looks_at_start: bool,
    longest_context: int,
    sample: int,
) -> list[tuple[float, float, float]]:
    """For each context of 0, 1, ... symbols of the stem, how many other stems take the source's
    affixes, the result's, and both. Past `sample` words the counts are estimates.
    """

class MadeWords:
    """Distinct words, each with its least weight."""

    words: list[str]
    weight: NDArray[float32]

def compose_rules(
    counts: RuleCounts,
    *,
    rule: NDArray[uint32],
    context: NDArray[uint32],
    weight: NDArray[float32],
    max_weight: float,
    sources: Automaton,
    pattern: Automaton,
    lexicon: Automaton,
) -> MadeWords:
    """sources ∘ R ∘ pattern outside the lexicon, by lazy composition, pruned to `max_weight`.

    R is the three columns. On a stem, a rule weighs what its longest context that fits does.
    """

class Overlaps:
    """A row for each word: how many symbols it shares with the lexicon's nearest word at each end,
    and how many of the lexicon's words begin and end with the whole of it.
    """

    shared_beginning: NDArray[uint32]
    shared_ending: NDArray[uint32]
    words_beginning: NDArray[uint32]
    words_ending: NDArray[uint32]

def find_overlaps(index: WordIndex, words: list[str]) -> Overlaps: ...

class Compounds:
    """A row for each way to cut a word into two of the lexicon's, sorted by word."""

    word: NDArray[uint32]
    left: NDArray[uint32]
    right: NDArray[uint32]

def find_compounds(index: WordIndex, words: list[str], *, shortest_part: int) -> Compounds: ...

class Neighbours:
    """A row for each edit that turns a new word into one of the lexicon's, sorted by word.

    An edit inserts, deletes or replaces a symbol, or transposes two.
    """

    word: NDArray[uint32]
    neighbour: NDArray[uint32]
    is_transposed: NDArray[uint8]
    symbols_after: NDArray[uint32]

def find_neighbours(lexicon: Automaton, index: WordIndex, words: list[str]) -> Neighbours: ...
def neighbours_of(lexicon: Automaton, word: str) -> list[str]:
    """The lexicon's words that are one edit from this one, once for each such edit."""

def words_spelled_from(lexicon: Automaton, choices: Sequence[str]) -> list[str]:
    """The lexicon's words that have, in each place, one of the symbols given for it."""

class AlternationSettings:
    """`grouping/paradigms/links.py` chooses the values and explains them."""

    def __init__(
        self,
        *,
        min_stems: int,
        max_links: int,
        information_midpoint: float,
        information_scale: float,
    ) -> None: ...

class Alternations:
    """Two tables. An alternation is two frames that several stems take."""

    #: A row for each alternation: its stems, each weighed by its information; how many words have
    #: its rarer frame and its commoner one; and the longer of their parts. An infix is `after`.
    support: NDArray[float32]
    rarer: NDArray[uint32]
    commoner: NDArray[uint32]
    before: NDArray[uint16]
    after: NDArray[uint16]
    #: A row for each pair of words in one: their numbers, the alternation, the stem's information
    #: in nats, and how many pairs it stands for where they are sampled.
    first: NDArray[uint32]
    second: NDArray[uint32]
    alternation: NDArray[uint32]
    information: NDArray[float32]
    stands_for: NDArray[float32]

def find_alternations(
    index: WordIndex, shape: FrameShape, settings: AlternationSettings
) -> Alternations: ...

# graphs/

def average_link(
    items: int,
    first: NDArray[uint32],
    second: NDArray[uint32],
    weight: NDArray[float32],
    threshold: float,
) -> list[int]:
    """For each item, the least of its group. Groups join while their mean link is above the
    threshold. A missing edge weighs 0, and of repeated ones the heaviest counts.
    """

def greedy_cover(
    starts: NDArray[uint32],
    items: NDArray[uint32],
    worth: NDArray[float64],
    alone: NDArray[float64],
) -> list[int]:
    """Each item's group, from the sets in compressed rows: see `graphs/set_cover.hpp`."""

def spanning_forest(
    items: int, first: NDArray[uint32], second: NDArray[uint32], weight: NDArray[float32]
) -> list[int]:
    """The places of the edges of a maximum spanning forest, heaviest first."""

# align/

class AlignerSettings:
    """See `stats/alignment.py`."""

    def __init__(
        self,
        *,
        most_phones: int,
        rounds: int,
        silent_bias: float,
        extra_phone_bias: float,
        least_probability: float,
    ) -> None: ...

def align(
    spellings: Sequence[str], pronunciations: Sequence[str], settings: AlignerSettings, threads: int
) -> list[list[int]]:
    """For each word, how many phones each letter takes; empty if no alignment fits."""

# strings/

class NGramCounts:
    """See `stats/ngrams.py`."""

    def __init__(self, words: Sequence[str], *, order: int, padding: int, edge: int) -> None:
        """A word has `padding` copies of the code point `edge` before it, and one after it."""
    def counts_of_counts(self, length: int, highest: int) -> list[int]:
        """How many grams of this length have each count from 0 to `highest`."""
    def smoothed(self, discounts: Sequence[Sequence[float]]) -> bytes:
        """A model's arrays. For each length from 1, counts of 1, 2 and so on give up so much."""

class NGramModel:
    """An automaton with a state for each history. State 0 has the empty one."""

    def __init__(self, arrays: bytes | memoryview) -> None:
        """They are used in place. If they are no model's, that is a `ValueError`."""
    @property
    def start(self) -> int: ...
    @property
    def states(self) -> int: ...
    def step(self, state: int, symbol: int) -> tuple[float, int]:
        """The cost of a code point, and the next state."""
    def gram_cost(self, gram: str) -> float: ...
    def cost(self, word: str, with_end: bool = True) -> float: ...
    def unseen_cost(self) -> float: ...
    def likeliest(
        self,
        layers: Sequence[Sequence[tuple[int, int, int, int]]],
        count: int,
        beam: float,
        width: int,
    ) -> list[tuple[str, float]]:
        """The cheapest strings that take an arc of each layer: see `strings/ngram_search.hpp`.

        A tuple has a place, the first and the last code point of its arcs, and their next place.
        """
    def acceptor(self, scale: float) -> MachineBody:
        """With the same states."""

class SortedWords:
    """See `learning/retrieval.py`."""

    def __init__(self, words: Sequence[str], *, backwards: bool) -> None: ...
    def nearest(self, word: str, count: int) -> list[tuple[int, int]]:
        """Closest first: how many symbols each shares with the word, and its place."""

# votes/

def tallies(
    votes: dict[Any, list[tuple[float, Any, str]]],
    names_of: Callable[[str], tuple[str, ...]],
    most: float,
    base: float,
    scale: float,
) -> dict[str, Any]:
    """For each family, the six columns that sum up its votes: see `learning/ballot.py`."""

def fill_feature_rows(
    rows: NDArray[float64], candidates: Sequence[dict[str, float]], places: dict[str, int]
) -> None:
    """Writes each candidate's features into its row. A name with no place is a `KeyError`."""

class Scorer:
    """See `stats/network.py`. `places` has each feature's row; any other is a `KeyError`."""

    def __init__(self, hidden: Sequence[Sequence[float]], output: Sequence[float]) -> None: ...
    def of_rows(
        self, candidates: Sequence[dict[str, float]], places: dict[str, int]
    ) -> list[float]: ...
    def of_columns(
        self, candidates: int, columns: dict[str, Any], places: dict[str, int]
    ) -> list[float]: ...

# near/

class StemScores:
    """See `morphology/changes.py`."""

    def __init__(self, *, match: int, anchor: int, gap: int, gap_symbol: int) -> None: ...

def shared_stem(first: str, second: str, scores: StemScores) -> list[tuple[int, int, int]]:
    """For each stretch of the best local alignment, its place in each word and its length."""

class EditCosts:
    """See `guided/equation.py`."""

    def __init__(
        self, *, plain: Sequence[int], of_vowels: Sequence[int], skip: int, vowels: str
    ) -> None: ...

class Beam:
    """See `guided/equation.py`."""

    def __init__(
        self, *, width: int, words: int, margin: int, more_words: int, close_margin: int
    ) -> None: ...

class NearPath:
    """The cheapest way in which an edit machine writes a word."""

    cost: int
    #: The lengths of z's and of the word's piece in each factor.
    z_pieces: list[int]
    t_pieces: list[int]
    #: How many edits of each kind it has, and their cost for each three kinds.
    edits: list[int]
    step_costs: list[int]

class EditMachine:
    """The solver's machine with edit moves, given x's and y's piece of each factor."""

    def __init__(self, factors: Sequence[tuple[str, str]], z: str, costs: EditCosts) -> None: ...
    def nearest(self, lexicon: Automaton, beam: Beam) -> list[str]:
        """The cheapest words that a beam search of the lazy composition finds, cheapest first."""
    def path(self, t: str) -> NearPath: ...

class EndingSearch:
    """See `guided/word_list.py`."""

    def __init__(
        self,
        *,
        max_neighbours: int,
        max_relatives: int,
        max_pairs: int,
        changes: int,
        min_stem: int,
        max_extra_removed: int,
        max_growth: int,
        max_context: int,
        context_base: float,
        distance_cost: float,
        removal_distance: float,
        max_distance: float,
        max_distance_per_symbol: float,
    ) -> None: ...

def ending_changes(
    index: WordIndex,
    word: str,
    *,
    beginning: tuple[str, str],
    ending: tuple[str, str],
    vowels: str,
    search: EndingSearch,
) -> list[tuple[int, str, float]]:
    """How the other words that end like this one change, where that is like the model's change.

    The model replaces a `beginning` and an `ending`, each an old affix and a new. A row has the
    number of symbols taken from the end, what is put there, and the votes for it.
    """

# transducer/

class TransducerSettings:
    """See `stats/transducer.py`."""

    def __init__(
        self,
        *,
        units: int,
        behind: int,
        ahead: int,
        first_symbols: int,
        last_symbols: int,
        written_symbols: int,
        written_vowels: int,
        longest_count: int,
        spread: float,
        learning_rate: float,
        feature_dropout: float,
        unit_dropout: float,
        tag_dropout: float,
        seed: int,
    ) -> None: ...

def teach(
    schoolings: Sequence[
        tuple[Transducer, Sequence[tuple[Sequence[tuple[str, str]], Sequence[int]]], int, float]
    ],
    threads: int,
) -> None:
    """Each transducer learns from so many of its lessons, at so many times the learning rate."""

class Transducer:
    """Rewrites a word symbol by symbol. The three alphabets are in code point order.

    Factors are pairs of pieces, and equal ones are copied. Tags are numbers below `tags`.
    """

    #: A copy. To set another number of them is a `ValueError`.
    weights: Sequence[float]

    def __init__(
        self, *, symbols: str, insertions: str, vowels: str, tags: int, settings: TransducerSettings
    ) -> None: ...
    def costs(
        self, rewritings: Sequence[Sequence[tuple[str, str]]], tags: Sequence[int]
    ) -> list[float]: ...
    def best(
        self, word: str, tags: Sequence[int], width: int, margin: float
    ) -> list[tuple[str, float]]:
        """Up to `width` words with their costs, cheapest first."""

# rows/

def is_utf8(text: bytes) -> bool:
    """Whether `text.decode()` would succeed, found several times faster."""

class Layout:
    """Tells plain lines. `formats/text/plain.py` explains the arguments; -1 is no place."""

    def __init__(
        self,
        *,
        delimiter: str,
        places: list[int],
        required: int,
        widest: int,
        header_start: str,
        guards: str,
        longest_line: int,
    ) -> None: ...
    def plain_run(self, text: bytes, start: int, most: int) -> tuple[int, int]:
        """The end and the number of up to `most` plain lines, in UTF-8 that ends in a line feed."""

class BlockAnswers:
    #: The output, in UTF-8.
    text: bytes
    #: Each row that is left to the caller: its number in the block, and its place in `text`.
    left: list[tuple[int, int]]
    #: The number of the other rows, and of those that have an answer.
    answered: int
    found: int
    #: Those that have an expected answer; of them, those with an answer, and with that one.
    scored: int
    scored_and_found: int
    right: int

class Blocks:
    """Answers plain lines with one row each.

    `found` and `not_found` are the templates of a row, where U+E000 and the next five code points
    stand for x, y, z, t, the degree and the size. A cell goes through `clean` unless it is within
    `stable_ranges`. A row is left if its search gives up; or if a term is too long, is empty, has a
    space at an end, has a control character or a `special` symbol, or starts with a guard.
    """

    def __init__(
        self,
        layout: Layout,
        *,
        found: str,
        not_found: str,
        special: str,
        guards: str,
        clean: Callable[[str], str],
        stable_ranges: str,
        max_length: int,
    ) -> None: ...
    def solve(
        self,
        lines: bytes,
        *,
        is_scored: bool,
        max_degree: int | None,
        max_states: int,
        settings: SolverSettings,
    ) -> BlockAnswers: ...
    def check(
        self, lines: bytes, *, max_degree: int | None, max_states: int, settings: SolverSettings
    ) -> BlockAnswers: ...
    def derive(
        self,
        lines: bytes,
        lexicon: Automaton,
        index: WordIndex | None,
        *,
        max_degree: int | None,
        leave_out: bool,
        max_states: int,
        settings: DerivationSettings,
    ) -> BlockAnswers: ...
