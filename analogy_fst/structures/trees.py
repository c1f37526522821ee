"""Proportions between trees: exact, or by the word solver on a linearisation.

The linearisations are those of Stroppa and Yvon (2007, §5.3.3). Both methods list the labels in
prefix order. For `(S (N cats) sleep)` they give

    arity           S/2 N/1 cats sleep         (Polish notation)
    parenthesised   ( S ( N ( cats ) ) ( sleep ) )
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any, Literal, NamedTuple

from analogy_fst.base import limits
from analogy_fst.base.arguments import option, require_choice
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.formats.corpora.brackets import Tree, parse_tree, write_tree
from analogy_fst.structures.base import (
    Explanation,
    Structure,
    keep_max_steps,
    suggesting_fields,
)
from analogy_fst.structures.forest import Forest, Node
from analogy_fst.structures.sequences import Words
from analogy_fst.structures.tree_search import TreeSearch

LINEARISATIONS = ("arity", "parenthesised")

#: A label and its arity, which the parenthesised method gives as 0.
Token = tuple[str, int]

# These stand in place of an arity, so that no label is taken for a bare word or a parenthesis.
_WORD, _PARENTHESIS = -1, -2
_OPEN, _CLOSE = ("(", _PARENTHESIS), (")", _PARENTHESIS)


def linearise(tree: Tree | str, method: str) -> list[Token]:
    """Labels in prefix order: with their arities, or between parentheses."""
    if isinstance(tree, str):
        tokens = [(tree, _WORD)]
    else:
        tokens = [(tree.label, len(tree.children) if method == "arity" else 0)]
        for child in tree.children:
            tokens += linearise(child, method)
    return tokens if method == "arity" else [_OPEN, *tokens, _CLOSE]


def delinearise(tokens: Sequence[Token], method: str) -> Tree | str | None:
    """The tree with this linearisation, if there is one."""
    tree = _by_arities(tokens) if method == "arity" else _by_parentheses(tokens)
    with suppress(RecursionError):
        if tree is not None and linearise(tree, method) == list(tokens):
            return tree
    return None


def write_tokens(tokens: Sequence[Token], method: str) -> str:
    """A piece of a linearisation, for people to read."""
    return " ".join(
        f"{label}/{arity}" if method == "arity" and arity != _WORD else label
        for label, arity in tokens
    )


def _by_arities(tokens: Sequence[Token]) -> Tree | str | None:
    """Reads from the right, as a stack machine does."""
    stack: list[Tree | str] = []
    for label, arity in reversed(tokens):
        if arity == _WORD:
            stack.append(label)
        elif arity <= len(stack):
            children = tuple(stack.pop() for _ in range(arity))
            stack.append(Tree(label, children))
        else:
            return None
    return stack[0] if len(stack) == 1 else None


def _by_parentheses(tokens: Sequence[Token]) -> Tree | str | None:
    """Reads from the right. Where the opening parentheses stand is left for the caller to check."""
    top: list[Tree | str] = []
    levels = [top]  # The trees that have been read inside each parenthesis, last first.
    for token in reversed(tokens):
        if token == _CLOSE:
            levels.append([])
        elif token != _OPEN:
            if levels[-1] is top:
                return None
            label, arity = token
            children = tuple(reversed(levels.pop()))
            levels[-1].append(label if arity == _WORD else Tree(label, children))
    return top[0] if len(top) == 1 else None


TreeMethod = Literal["auto", "exact", "parenthesised", "arity"]
TREE_METHODS = ("auto", "exact", "parenthesised", "arity")
Leaves = Literal["atoms", "words"]
LEAVES = ("atoms", "words")

_SMALL_TREE = 15  # Nodes; "auto" sends trees up to this size straight to the exact search.
_MAX_PROPOSALS = 20
_STEPS_PER_PROPOSAL = 100
_WORDS = Words(normalize="none")


def as_tree(term: Any, depth: int = 0) -> Tree | str:
    """From brackets, a Tree, or anything like nltk.Tree: a sequence with a `label()` method."""
    if isinstance(term, str):
        return term if depth else parse_tree(term)
    if depth >= limits.MAX_DEPTH:
        raise limits.too_deep()
    if isinstance(term, Tree):
        return Tree(term.label, tuple(as_tree(child, depth + 1) for child in term.children))
    if not callable(getattr(term, "label", None)):
        raise InputError(f"a tree is a Tree, an nltk.Tree or a string of brackets, not {term!r}")
    return Tree(str(term.label()), tuple(as_tree(child, depth + 1) for child in term))


def _like(model: Any, tree: Tree | str) -> Any:
    """The tree in the class of `model`, if that is an nltk.Tree."""
    if isinstance(model, (Tree, str)) or isinstance(tree, str):
        return tree
    return type(model)(tree.label, [_like(model, child) for child in tree.children])


@contextmanager
def _bounded_recursion() -> Iterator[None]:
    try:
        yield
    except RecursionError:
        cause = "the trees are too large for the exact search"
        raise LimitError(f"{cause}; try the method arity") from None


def _linear_solutions(terms: Iterable[object], method: str) -> Iterator[Tree | str | None]:
    """The word solver's solutions as trees; None for each that is ill formed."""
    words = [linearise(as_tree(term), method) for term in terms]
    return (delinearise(tokens, method) for tokens in _WORDS.solve(*words))


class _Found(NamedTuple):
    tree: Tree | str
    method: str


@suggesting_fields
@dataclass(frozen=True)
class Trees(Structure):
    """Labelled, ordered trees. Solutions are `Tree`s, or nltk trees if x is one.

    Args:
        method: "exact" follows the definition, moved constituents included. "arity" and
            "parenthesised" solve on a linearisation and keep what is well formed; they are fast,
            but miss movement and may accept more. "auto" is exact, except that on trees of more
            than 15 nodes the solutions that "arity" proposes and "exact" confirms come first.
        max_steps: The budget for each solution.
        leaves: With "words", the bare words at the leaves may form proportions by their letters,
            as `cat : cats :: dog : dogs` does. It needs the exact search.
    """

    method: TreeMethod = "auto"
    max_steps: int = limits.MAX_STEPS
    leaves: Leaves = "atoms"

    def __post_init__(self) -> None:
        require_choice("method", self.method, TREE_METHODS)
        require_choice("leaves", self.leaves, LEAVES)
        if self.leaves == "words" and self.method in LINEARISATIONS:
            cause = f"cannot be used with {option('method', self.method)}"
            raise InputError(f"{option('leaves', self.leaves)} {cause}")
        keep_max_steps(self, self.max_steps)

    def solve(self, x: Any, y: Any, z: Any) -> Iterator[Any]:
        return (_like(x, found.tree) for found in self._solutions(x, y, z))

    def explained(self, x: Any, y: Any, z: Any) -> Iterator[Explanation]:
        for tree, method in self._solutions(x, y, z):
            t = _like(x, tree) if isinstance(tree, Tree) else write_tree(tree)
            explanation = self.explain(x, y, z, t)
            assert explanation is not None
            yield replace(explanation, method=method)

    def _solutions(self, x: Any, y: Any, z: Any) -> Iterator[_Found]:
        if self.method in LINEARISATIONS:
            return self._well_formed_solutions(x, y, z)
        return self._exact_solutions(x, y, z)

    def _well_formed_solutions(self, x: Any, y: Any, z: Any) -> Iterator[_Found]:
        budget = limits.Budget(self.max_steps)
        for tree in _linear_solutions((x, y, z), self.method):
            budget.spend(_STEPS_PER_PROPOSAL)
            if tree is not None:
                budget.renew()
                yield _Found(tree, self.method)

    def _exact_solutions(self, *terms: Any) -> Iterator[_Found]:
        search, (x, y, z) = self._search(*terms)
        forest = search.forest
        confirmed = set()
        with _bounded_recursion():
            if self.method == "auto" and _SMALL_TREE < max(forest.size) <= limits.MAX_TERM_LENGTH:
                for tree in islice(_linear_solutions(terms, "arity"), _MAX_PROPOSALS):
                    if tree is not None and search.holds((x, y, z, forest.add(tree))):
                        confirmed.add(tree)
                        yield _Found(tree, "arity+exact")
            for tree in map(forest.tree, search.solutions(x, y, z)):
                if tree not in confirmed:
                    yield _Found(tree, "exact")

    def _search(self, *terms: Any) -> tuple[TreeSearch, list[Node]]:
        """A new exact search, and the terms' numbers in it."""
        forest = Forest(counts_letters=self.leaves == "words")
        nodes = [forest.add(as_tree(term)) for term in terms]
        if max(forest.size) > limits.MAX_TREE_NODES:
            raise LimitError(f"a tree has more than the limit of {limits.MAX_TREE_NODES:,} nodes")
        return TreeSearch(forest, limits.Budget(self.max_steps)), nodes

    def check(self, x: Any, y: Any, z: Any, t: Any) -> bool:
        return self.explain(x, y, z, t) is not None

    def explain(self, x: Any, y: Any, z: Any, t: Any) -> Explanation | None:
        if self.method in LINEARISATIONS:
            return self._linear_explanation(x, y, z, t)
        return self._exact_explanation(x, y, z, t)

    def _linear_explanation(self, *terms: Any) -> Explanation | None:
        of_words = _WORDS.explain(*(linearise(as_tree(term), self.method) for term in terms))
        if of_words is None:
            return None
        factors = [
            [write_tokens(piece, self.method) for piece in factor] for factor in of_words.factors
        ]
        return Explanation.of(terms, factors, self.method)

    def _exact_explanation(self, *terms: Any) -> Explanation | None:
        search, (x, y, z, t) = self._search(*terms)
        with _bounded_recursion():
            if not search.holds((x, y, z, t)):
                return None
            explanation = Explanation.of(terms, search.factors((x, y, z, t)))
            return replace(explanation, degree=search.degree((x, y, z, t)))

    def why_not(self, x: Any, y: Any, z: Any) -> str:
        if self.method in LINEARISATIONS:
            return "no solution of the linearisation is a tree; the method exact may find one"
        cause = "the nodes of x cannot all be matched in y and z, in its arrangement"
        if self.leaves == "atoms":
            with suppress(LimitError):
                if next(replace(self, leaves="words").solve(x, y, z), None) is not None:
                    return f"{cause}; {option('leaves', 'words')} finds a solution"
        return cause

    def parse(self, text: str) -> Any:
        return parse_tree(text)

    def write(self, value: Any) -> str:
        return value if isinstance(value, str) else write_tree(as_tree(value))
