"""Word to derivation tree, or to flat morphs.

A tree's leaves are whole morphs, so a new stem would never match at the level of trees. The
equations are solved on the brackets as text instead, and the solutions that are trees are kept:
`plucky : (S (pluck:stem) (y:suffix)) :: peaty : ?` gives `(S (peat:stem) (y:suffix))`.
Morphs such as `pluck @@y` are text already.
"""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from typing import Any

from analogy_fst.base.errors import AnalogyError, InputError
from analogy_fst.base.symbols import split_words
from analogy_fst.formats.corpora import morphs
from analogy_fst.formats.corpora.brackets import parse_tree, write_tree
from analogy_fst.formats.corpora.example_formats import SEGMENTATIONS
from analogy_fst.formats.corpora.morphs import MARK
from analogy_fst.learning.ballot import Analogy, Ballot
from analogy_fst.learning.index import Example, TrainingSet, TripleIndex
from analogy_fst.learning.method import Method, describes, proposes
from analogy_fst.learning.proportions import TRIPLE, solve_words, vote_by_triples
from analogy_fst.learning.retrieval import Neighbours
from analogy_fst.learning.settings import Settings
from analogy_fst.learning.text import TextLearner
from analogy_fst.stats.loglinear import Columns
from analogy_fst.stats.ngrams import ngrams
from analogy_fst.structures import Structure


@dataclass(frozen=True, kw_only=True)
class SegmentSettings(Settings):
    """A token is a bracket, a label, or a morph with its kind, such as `ly:suffix`."""

    #: How many examples are solved with because their word ends like the input.
    ending_neighbours: int = 40
    #: How many are solved with because their word begins like it.
    beginning_neighbours: int = 12
    #: How many are solved with because their word does both.
    both_neighbours: int = 12
    #: Among how many of the words that end most alike those are sought.
    both_searched: int = 300
    #: How many first letters such a word must share with the input.
    both_prefix: int = 2
    #: A token that is in fewer trees than this is rare: a stem, and not an affix or a label.
    rare_below: int = 8
    #: The order of the model of the rare tokens' letters.
    letter_order: int = 5
    #: The feature that counts tokens is divided by this.
    token_scale: float = 2


#: A bracket, a label, or a morph with its kind.
TOKEN = re.compile(r"[()]|[^() ]+")

# The opening of an inner node, as `(S `, or the closing of a leaf, as `:stem)`.
_MARKUP = re.compile(r"\([^() ]* (?=\()|:[^() :]*\)")
_FLAT_MARKUP = re.compile(morphs.BOUNDARY)
# Markup is coded in a private use plane.
_MARKUP_CODES = range(0xF0000, 0xF0000 + 60_000)


def links_of(frame: str) -> list[tuple[str, ...]]:
    """The bigrams of the pieces of a frame between its spaces."""
    return ngrams(tuple(frame.split()), 2)


class SegmentIndex(TripleIndex[SegmentSettings]):
    """The look-ups that segmentation needs.

    Attributes:
        is_flat: Whether the examples have morphs such as `un @@do` in place of trees.
        words: The examples' words, for finding neighbours.
        token_counts: In how many trees each token is.
        frame_counts: How many trees have each frame.
        links: The links of all frames.
        letters: An n-gram model of the rare tokens.
    """

    def __init__(self, training: TrainingSet, settings: SegmentSettings) -> None:
        super().__init__(training, settings)
        trees = [tree for _, tree in self.examples]
        self.is_flat = all(map(morphs.is_flat, trees))
        self.words = Neighbours([word for word, _ in self.examples])
        self.token_counts = Counter(token for tree in trees for token in set(TOKEN.findall(tree)))
        self.frame_counts = Counter(map(self.frame, trees))
        self.links = {link for frame in self.frame_counts for link in links_of(frame)}
        rare_tokens = filter(self.is_rare, self.token_counts)
        self.letters = self.ngram_model(rare_tokens, settings.letter_order)

        self._markup = _FLAT_MARKUP if self.is_flat else _MARKUP
        markup = sorted({piece for tree in trees for piece in self._markup.findall(tree)})
        self._markup_of = dict(zip(_MARKUP_CODES, markup, strict=False))
        self._code_of = {piece: chr(code) for code, piece in self._markup_of.items()}

    def is_rare(self, token: str) -> bool:
        """Whether the token is too rare to be an affix or a label."""
        return self.token_counts[token] < self.settings.rare_below

    def frame(self, tree: str) -> str:
        """The tree with a dash for each rare token: `(S (-) (ly:suffix))`."""
        return TOKEN.sub(lambda token: "-" if self.is_rare(token[0]) else token[0], tree)

    def encode(self, tree: str) -> str:
        """The tree with each known piece of markup as one symbol, which no letter can match."""
        return self._markup.sub(lambda piece: self._code_of.get(piece[0], piece[0]), tree)

    def decode(self, coded: str) -> str:
        """The inverse of `encode`."""
        return coded.translate(self._markup_of)


# Many examples give one input the same tree.
_CACHED_TREES = 256


def _solve_trees(index: SegmentIndex, x: str, y: str, z: str) -> str | None:
    """The best solution between the terms as text, if it is a tree."""
    coded = solve_words(index.settings, index.encode(x), index.encode(y), index.encode(z))
    if not coded:
        return None
    tree = index.decode(coded)
    if index.is_flat:
        return tree if morphs.is_well_formed(tree) else None
    return tree if _is_well_formed(tree) else None


@lru_cache(maxsize=_CACHED_TREES)
def _is_well_formed(tree: str) -> bool:
    has_empty_morph = "(:" in tree
    try:
        return not has_empty_morph and write_tree(parse_tree(tree)) == tree
    except AnalogyError:
        return False


@proposes(TRIPLE)
def triples(index: SegmentIndex, word: str, ballot: Ballot[str]) -> None:
    """`slow : slowly :: dim : dimly` between words gives an equation between their trees."""
    vote_by_triples(index, word, ballot, partial(_solve_trees, index))


@proposes("ending", "beginning", "both")
def similar_words(index: SegmentIndex, word: str, ballot: Ballot[str]) -> None:
    """A word is to its tree as the input is to the answer."""
    settings = index.settings
    ending = index.words.ending(word, settings.both_searched)
    prefix, both = word[: settings.both_prefix], []
    for shared, number in ending:
        other, _ = index.examples[number]
        if other[: settings.both_prefix] == prefix:
            both.append((shared, number))
    by_family = {
        "ending": ending[: settings.ending_neighbours],
        "beginning": index.words.beginning(word, settings.beginning_neighbours),
        "both": both[: settings.both_neighbours],
    }
    for family, neighbours in by_family.items():
        for shared, number in neighbours:
            x, y = index.examples[number]
            if tree := _solve_trees(index, x, y, word):
                ballot.vote(family, tree, shared, Analogy(x, y, word, tree))


@proposes("unchanged")
def one_leaf(index: SegmentIndex, word: str, ballot: Ballot[str]) -> None:
    """The whole word as a leaf, if nothing else was proposed."""
    if ballot.candidates:
        return
    leaf = write_tree(word).replace(" ", "_") or "_"
    tree = word if index.is_flat and morphs.is_well_formed(word) else f"({leaf})"
    analogy = Analogy(
        word, word, word, tree, exact=False, note="no example helps, so the word is left whole"
    )
    ballot.vote("unchanged", tree, 0, analogy)


PROPOSERS = [triples, similar_words, one_leaf]


@describes("frame", "new links")
def shape(index: SegmentIndex, word: str, ballot: Ballot[str]) -> Columns:
    """How common the tree is without its stems, as a whole and piece by piece."""
    frames, scale = list(map(index.frame, ballot.votes)), index.settings.log_scale
    return {
        "frame": [math.log1p(index.frame_counts[frame]) / scale for frame in frames],
        "new links": [sum(link not in index.links for link in links_of(one)) for one in frames],
    }


@describes("tokens", "rare", "new", "letters", "length", "is word")
def familiarity(index: SegmentIndex, word: str, ballot: Ballot[str]) -> Columns:
    """How many of its tokens are rare, and how much those look like stems."""
    settings = index.settings
    tokens = [
        [one for one in TOKEN.findall(tree) if one not in ("(", ")")] for tree in ballot.votes
    ]
    rare = [list(filter(index.is_rare, own)) for own in tokens]
    spellings = [[token.removeprefix(MARK).partition(":")[0] for token in own] for own in rare]
    return {
        "tokens": [len(own) / settings.token_scale for own in tokens],
        "rare": list(map(len, rare)),
        "new": [sum(token not in index.token_counts for token in own) for own in rare],
        "letters": [sum(map(index.letters.cost, own)) / settings.cost_scale for own in rare],
        "length": [sum(map(len, own)) / settings.length_scale for own in rare],
        "is word": [sum(one in index.outputs_of for one in own) for own in spellings],
    }


DESCRIBERS = [shape, familiarity]


class Segmenter(TextLearner):
    """Inputs are words. Outputs are trees such as `(S (peat:stem) (y:suffix))`, or `peat @@y`.

    Flat morphs may also be parted by spaces, bars or the like, and are then given back so.
    """

    task = "segment"
    example_format = SEGMENTATIONS
    method = Method(index=SegmentIndex, proposers=PROPOSERS, describers=DESCRIBERS)
    settings = SegmentSettings()
    # What the examples have between two morphs.
    _boundary = morphs.BOUNDARY

    def canonical_output(self, output: Any) -> str:
        text = self._word(str(output))
        if not morphs.is_flat(text):
            return write_tree(parse_tree(text))
        text = " ".join(split_words(text))
        if morphs.BOUNDARY not in text:
            text = text.replace(self._boundary, morphs.BOUNDARY)
        if not morphs.is_well_formed(text):
            raise InputError(f"{text!r} has an empty morph")
        return text

    def _keep(self, examples: list[Example]) -> None:
        self._boundary = morphs.boundary_of([(str(word), str(text)) for word, text in examples])
        super()._keep(examples)
        outputs = [output for _, output in self._examples]
        flat = next((text for text in outputs if morphs.BOUNDARY in text), None)
        tree = next((text for text in outputs if not morphs.is_flat(text)), None)
        if flat and tree:
            raise InputError(f"the examples mix trees and flat morphs: {tree!r} and {flat!r}")

    def _keeps_as_saved(self, examples: list[Example]) -> bool:
        """Flat morphs are saved with the user's own boundary."""
        return False

    def _symbols(self, output: Any) -> Sequence[str]:
        return TOKEN.findall(self.canonical_output(output))

    def _shown(self, candidate: Any, analogy: Analogy) -> Any:
        return self._to_text(self.outputs, candidate)

    def _to_text(self, structure: Structure, value: Any) -> Any:
        return value.replace(morphs.BOUNDARY, self._boundary)
