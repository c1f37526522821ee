"""Pairs of a lemma and its form in one cell as weighted rules, and those as a transducer.

`singen : gesungen` has a rule at each edge. At the beginning it adds `ge`. From the end, it copies
four symbols and turns the `i` before them into `u`. A rule is counted in each context, which is the
last few symbols of the lemma, or the first, as in the minimal generalisation learner (Albright and
Hayes 2003). A path pays for its rules' unreliability and for the spelling of its lemma. So its
weight stands for the joint probability of the pair, and serves in both directions. A letter costs
less in the ending's context than in the open stem, so the most specific rule tends to win.

The changes and the estimate of reliability are those of a word list's rules. The counting is apart,
because the frames of `table.py` are short and sit at one edge or in one place. Given the same
pairs, with lemmas and forms marked as such, its best rule is right for 83% of German, 60% of Hebrew
and 47% of Finnish (SIGMORPHON 2017, high, development rows). These rules have 84%, 64% and 78%.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from typing import NamedTuple

from analogy_fst.base.openfst import pynini
from analogy_fst.formats.fst.lexc import ANY, END, Entry, Sublexicon, SymbolPair, paired, turning
from analogy_fst.machines.basics import labels_of, word_acceptor
from analogy_fst.machines.builder import Labels
from analogy_fst.machines.paths import without_epsilons
from analogy_fst.machines.sublexicons import Symbols, compiled
from analogy_fst.morphology.changes import aligned
from analogy_fst.morphology.frames import Pair
from analogy_fst.morphology.reliability import reliability
from analogy_fst.stats.ngrams import NGrams


class Edge(NamedTuple):
    """The maximum length of a context at an edge, and the cost of each symbol that one lacks."""

    max_context: int
    generality_cost: float


BEGINNING, ENDING = Edge(3, 0.05), Edge(7, 0)
#: The weight, in trials, of a context's prior: the reliability in the one a symbol shorter.
PRIOR_TRIALS = 1.5
#: What a letter of the lemma costs, unless it is in the context at its end.
LETTER_COST = 6.0
#: There it has this share of its cost by a model of this order, and the rest of LETTER_COST.
SPELLING_SHARE, SPELLING_ORDER = 0.8, 4

Moves = tuple[Pair, ...]


class EditScript(NamedTuple):
    """A change at one edge, as it is made from there inwards: what is written, and then the moves.

    There is a move for each symbol read. It has the symbol that it deletes, or nothing if it copies
    any; and what it writes then.
    """

    written: str
    moves: Moves

    def pairs(self, context: str) -> tuple[SymbolPair, ...]:
        """What it reads and writes from the edge inwards, in a word that has the context."""
        pairs = [("", symbol) for symbol in self.written]
        for symbol, move in zip_longest(context, self.moves):
            deleted, after = move or ("", "")
            pairs.append((deleted, "") if deleted else (symbol or ANY, symbol or ANY))
            pairs += [("", one) for one in after]
        return tuple(pairs)


def cell_rules(pairs: Sequence[Pair], name: str, continuation: str) -> list[Sublexicon]:
    """A class of this name for any lemma's beginning, and those for its stem and ending."""
    rules = [_scripts_of(lemma, form) for lemma, form in pairs]
    at_start = [(lemma, first) for (lemma, _), (first, _) in zip(pairs, rules, strict=True)]
    at_end = [(lemma[::-1], last) for (lemma, _), (_, last) in zip(pairs, rules, strict=True)]
    letters, stem = NGrams((lemma for lemma, _ in at_end), SPELLING_ORDER), f"{name}_stem"

    def spelling(context: str) -> float:
        by_model = letters.cost(context, with_end=False)
        return SPELLING_SHARE * (by_model - LETTER_COST * len(context))

    beginnings = [
        Entry(made, f"{name}_open", cost) for made, _, cost in _weighted(at_start, BEGINNING)
    ]
    endings = [
        Entry(made[::-1], continuation, cost + spelling(context))
        for made, context, cost in _weighted(at_end, ENDING)
    ]
    open_stem = Entry(((ANY, ANY),), stem, LETTER_COST)
    return [
        Sublexicon(name, beginnings),
        Sublexicon(f"{name}_open", [turning(stem)]),
        Sublexicon(stem, [open_stem, turning(f"{name}_endings")]),
        Sublexicon(f"{name}_endings", endings),
    ]


def cell_transducer(
    pairs: Sequence[Pair], alphabet: Iterable[str], listed: Sequence[Pair] = ()
) -> pynini.Fst:
    """From lemmas over the alphabet to their forms, by rules and by the pairs that those miss.

    The `listed` pairs are kept too, but no rule is learned from them.
    """
    symbols = Symbols([], sorted(alphabet))
    by_rule = compiled(cell_rules(pairs, "rules", END), symbols).arcsort("ilabel")
    missed = (pair for pair in [*pairs, *listed] if _best(by_rule, pair[0]) != labels_of(pair[1]))
    exceptions = Sublexicon("exceptions", [Entry(paired(*pair), END) for pair in missed])
    return (by_rule | compiled([exceptions], symbols)).arcsort("ilabel")


def _scripts_of(lemma: str, form: str) -> tuple[EditScript, EditScript]:
    """The rules at the two edges. Changes inside go with the end, unless only the start changes."""
    alignment = aligned(lemma, form)
    beginning, ending = alignment.change.beginning, alignment.change.ending
    stem = alignment.factors[any(beginning) : -any(ending) or None]
    is_prefixing = alignment.change.is_prefixing
    forwards = [beginning, *(stem[:-1] if is_prefixing else [])]
    backwards = [ending, *([] if is_prefixing else stem[:0:-1])]
    return _script(forwards), _script([(old[::-1], new[::-1]) for old, new in backwards])


def _script(factors: list[Pair]) -> EditScript:
    (old, written), *others = factors
    moves = [(symbol, "") for symbol in old]
    for old, new in others:
        moves += [("" if old == new else symbol, "") for symbol in old]
        if old != new:
            moves[-1] = moves[-1][0], new
    return EditScript(written, tuple(moves))


def _weighted(
    examples: list[tuple[str, EditScript]], edge: Edge
) -> Iterator[tuple[tuple[SymbolPair, ...], str, float]]:
    """For each rule in each context where it occurs: its pairs, the context, and its cost."""
    longest = edge.max_context if len({rule for _, rule in examples}) > 1 else 0
    hits = Counter(
        (rule, word[:size])
        for size in range(longest + 1)
        for word, rule in examples
        if size <= len(word)
    )
    trials: Counter[str] = Counter()
    for (_, context), count in hits.items():
        trials[context] += count
    estimates: dict[tuple[EditScript, str], float] = {}
    for (rule, context), count in hits.items():
        wider = estimates.get((rule, context[:-1]), 0)
        share = estimates[rule, context] = reliability(count, trials[context], wider, PRIOR_TRIALS)
        cost = edge.generality_cost * (longest - len(context)) - math.log(share)
        yield rule.pairs(context), context, cost + LETTER_COST * max(len(context), len(rule.moves))


def _best(transducer: pynini.Fst, word: str) -> Labels:
    path = pynini.shortestpath(pynini.compose(word_acceptor(word), transducer)).paths()
    return () if path.done() else without_epsilons(path.olabels())
