"""Every bound at which a job refuses, stops or leaves input out.

The table in docs/limits.md gives each to users, and tests/test_limits.py holds it to this module.
A number that only tunes a search or a model stays beside its code, as does the range of a value
that a format or an argument allows.
"""

from collections.abc import Callable

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import LimitError

# Terms and files.
MAX_TERM_LENGTH = 2_000
MAX_LEARNED_LENGTH = 500
MAX_GUIDED_LENGTH = 100
MAX_LINE_LENGTH = 10_000_000
MAX_CELL_LINES = 200
MAX_NLG_HEADER_LINES = 1_000_000
MAX_COMPRESSION_LAYERS = 3
MAX_BINARY_FILE = 500_000_000
MAX_CACHE_BYTES = 1_000_000_000

# Searches.
MAX_SOLUTIONS = 100_000
MAX_STATES = 4_000_000
#: The kernel numbers states, arcs, solutions and pairs in 32 bits, whatever a caller allows.
MAX_KERNEL_STATES = 500_000_000
MAX_KERNEL_COUNT = 2**31

# Machines. The fst engine builds its whole product, of up to (|x|+1)(|y|+1)(|z|+1) positions.
MAX_FST_POSITIONS = 300_000
#: Past this it is slow, and a single equation goes to the lazy engine unless one is asked for.
DEFAULT_FST_POSITIONS = 30_000
#: Its weights are 32-bit floats, which hold degree, size and tie-break exactly up to these.
MAX_FST_SYMBOLS = 511
MAX_FST_DEGREE = 63
#: With grammars, constraints or more terms there are more states for each position.
MAX_WEIGHTED_POSITIONS = 150_000
MAX_NWAY_POSITIONS = 1_500_000
MAX_NWAY_TERMS = 12
MAX_CYCLIC_DEGREE = 2_000
MAX_SYMBOL_TRIPLES = 100_000
MAX_SEGMENT_CHARACTERS = 20_000
MAX_PARTIAL_COPY = 6
MAX_COUNTED_STATES = 30_000
MAX_DETERMINISTIC_STATES = 10_000

# Structures, which are searched in Python.
MAX_STEPS = 2_000_000
MAX_EXAMPLE_PAIRS = 500_000
MAX_DEPTH = 100
MAX_TREE_NODES = 5_000
MAX_FEATURE_FACTS = 20_000
MAX_MULTISET_COUNT = 1_000_000

# Lexicons. A finite one with more symbols than this is searched as an automaton, never listed.
MAX_LISTED_SYMBOLS = 200_000_000
#: A word's fold is a 16-bit number.
MAX_FOLDS = 65_535
MAX_EXACT_WORDS = 1_000_000
MAX_PATTERN_STATES = 2_000
MAX_RULE_ARCS = 20_000_000
#: A stem with more frames is the beginning of unrelated words, and attests nothing.
MAX_FRAMES_PER_STEM = 200
#: But a verb's prefixes or suffixes alone can number more, and `paradigms` must compare them all.
MAX_AFFIXES_PER_STEM = 1_000

# Hunspell dictionaries. Each class of endings takes a code point as its label.
MAX_ENDING_CLASSES = 1_000_000
MAX_CLASS_MEMBERS = 10_000_000
MAX_EXPANSION_STATES = 4_000_000
MAX_CONTESTED_FORMS = 200_000
MAX_LEARNED_FORMS = 5_000_000
#: Hunspell itself checks no longer word.
MAX_HUNSPELL_LENGTH = 100
MAX_ENTRY_CLASSES = 2_000
MAX_ENTRY_FORMS = 1_000
MAX_MEAN_FORMS = 300

# Clusters, grids and paradigms.
MAX_CUTS = 60_000_000
MAX_CLUSTER_PAIRS = 40_000_000
MAX_SEED_PAIRS = 20_000_000
#: A short stem begins many words that are not its forms.
MAX_GRID_FORMS = 150
MAX_PARADIGM_CLASSES = 500

# Pictures.
MAX_DRAWN_STATES = 500
MAX_DRAWING_SECONDS = 30


def require_length(name: str, word: str) -> None:
    """Refuse a term that is too long."""
    if len(word) > MAX_TERM_LENGTH:
        raise LimitError(f"{name} has {len(word):,} symbols; the limit is {MAX_TERM_LENGTH:,}")


def fits_fst_engine(x: str, y: str, z: str, positions: int) -> bool:
    """Whether the fst engine can rank this equation within a number of positions."""
    cube = (len(x) + 1) * (len(y) + 1) * (len(z) + 1)
    return cube <= positions and len(y) + len(z) <= MAX_FST_SYMBOLS


def out_of_states(max_states: int) -> LimitError:
    """The error for a search that has used up its budget."""
    return LimitError(
        f"the search needs more than {max_states:,} states; "
        f"lower {option('max_degree')} or raise {option('max_states')}"
    )


def out_of_steps(max_steps: int) -> LimitError:
    """The error for a search over structures that has used up its budget."""
    return LimitError(
        f"the search needs more than {max_steps:,} steps; ask for fewer solutions, or raise "
        f"{option('max_steps')}"
    )


def too_deep() -> LimitError:
    """The error for a value that is nested too deeply, or contains itself."""
    return LimitError(f"a term is nested more deeply than the limit of {MAX_DEPTH} levels")


def too_many_solutions(most: int) -> LimitError:
    """The error for a list that would be too long."""
    return LimitError(
        f"there are more than {most:,} solutions; use {option('n')} or {option('max_degree')}, "
        f"or raise {option('max_solutions')}"
    )


class Budget:
    """Counts the steps of a search in Python. `error` is given the limit when that is passed."""

    def __init__(self, limit: int, error: Callable[[int], LimitError] = out_of_steps) -> None:
        self._limit = self._left = limit
        self._error = error

    def spend(self, steps: int = 1) -> None:
        """Raises the error when the budget is used up."""
        self._left -= steps
        if self._left < 0:
            raise self._error(self._limit)

    def renew(self) -> None:
        """Start again, after a result."""
        self._left = self._limit
