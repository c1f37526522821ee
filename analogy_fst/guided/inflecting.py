"""Taking z through the relation that x : y shows, by asking the inflector.

For `city : cities :: day : ?`, the examples that change as `city : cities` does are plurals. So the
inflector is asked for the plural of `day`. Where x : y fits several cells, it is asked for each,
and its probabilities are weighted by theirs.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import islice
from typing import NamedTuple

from analogy_fst.base.limits import MAX_GUIDED_LENGTH
from analogy_fst.guided.equation import Equation
from analogy_fst.guided.example_index import ExampleIndex
from analogy_fst.guided.relations import Resemblance, relation_of, shares, variant_cells
from analogy_fst.learning.ballot import Analogy
from analogy_fst.learning.inflect import QuickInflector
from analogy_fst.learning.inflect.candidates import on_stems_of
from analogy_fst.learning.inflect.reasons import UNCHANGED

#: Maximum number of cells to ask for, and the minimum share of each beside the likeliest's.
MAX_CELLS, MIN_CELL_SHARE = 4, 0.12
#: Maximum number of the inflector's forms that are candidates, and their minimum probability.
MAX_FORMS, MIN_PROBABILITY = 8, 0.002
#: A variant of an affix suits z by this number of its nearest words. Each counts FIT_BASE times as
#: much for each symbol that it shares with z's ending.
FIT_NEIGHBOURS, FIT_BASE = 3, 2.0
#: Number of examples of any cell whose changes are tried on z: with tags, and for bare pairs.
ANY_NEIGHBOURS, ANY_BARE_NEIGHBOURS = 30, 100
#: Maximum number of the words so made that are candidates.
MAX_FROM_ANY_CELL = 3
#: For bare pairs, the maximum number of variants whose changes are tried, and of words so made.
MAX_VARIANTS_TRIED, MAX_BY_VARIANTS = 14, 7
#: Maximum number of known forms of z to consult, and of words to make from their stems.
MAX_SIBLINGS, MAX_ON_KNOWN_STEMS = 30, 6
#: An affix that no more than this share of the examples add may be an error of theirs. An answer
#: then needs this score to replace the plain solution.
MAX_NOISE_SHARE, MIN_SCORE_UNATTESTED = 0.0002, 0.5


class Leg:
    """`x : y :: z : ?` where x and z are lemmas, or where y and the answer are.

    Attributes:
        like: What the examples that are like x : y say of its cell.
        cells: The cells that the inflector is asked for, with their shares.
        known: The examples whose first word is z.
        probabilities: Those of the inflector's forms, over all the cells.
    """

    def __init__(
        self, index: ExampleIndex, equation: Equation, like: Resemblance, *, is_forward: bool
    ) -> None:
        self.index, self.equation, self.like, self.is_forward = index, equation, like, is_forward
        self.direction = index.forward if is_forward else index.backward
        x, y, z = equation.x, equation.y, equation.z
        self.known, cells = self.direction.by_source.get(z, []), like.cells
        if not index.is_tagged:
            variants = variant_cells(index, equation.alphabet, *((x, y) if is_forward else (y, x)))
            self.like = like._replace(cells=variants)
            cells = shares({cell: share * self._fit(cell) for cell, share in variants.items()})
        min_share = MIN_CELL_SHARE * max(cells.values())
        likeliest = islice(cells.items(), MAX_CELLS)
        self.cells = {cell: share for cell, share in likeliest if share >= min_share}

        inflector = self.direction.inflector
        self._asked = [inflector.scored(inflector.canonical_input((z, one))) for one in self.cells]
        self.probabilities: defaultdict[str, float] = defaultdict(float)
        for weight, (_, scores) in zip(shares(self.cells).values(), self._asked, strict=True):
            for t, score in scores.items():
                self.probabilities[t] += weight * score

    def _fit(self, cell: str) -> float:
        """How like z the words that take this variant of an affix are."""
        neighbours = self.direction.by_cell[cell].sources.ending(self.equation.z, FIT_NEIGHBOURS)
        return sum([FIT_BASE**shared for shared, _ in neighbours])

    def candidates(self) -> list[str]:
        """The inflector's best forms, and then those for a relation that no cell may have."""
        best = sorted(self.probabilities.items(), key=lambda item: -item[1])[:MAX_FORMS]
        inflected = [t for t, probability in best if probability >= MIN_PROBABILITY]
        made = (*inflected, *self.equation.imitations.values(), *self.from_any_cell)
        return [t for t in made if t and len(t) <= MAX_GUIDED_LENGTH]

    @cached_property
    def from_any_cell(self) -> dict[str, Analogy]:
        """Of what the examples that end like z make of it, the words nearest to a solution."""
        whole, z, made = self.direction.whole, self.equation.z, dict[str, Analogy]()
        count = ANY_NEIGHBOURS if self.index.is_tagged else ANY_BARE_NEIGHBOURS
        for _, number in whole.sources.ending(z, count):
            example = whole.examples[number]
            t = example.alignment.apply(z)
            if t and t not in made and len(t) <= MAX_GUIDED_LENGTH:
                made[t] = Analogy(example.source, example.result, z, t, exact=False)
        return {t: made[t] for t in sorted(made, key=self.equation.cost)[:MAX_FROM_ANY_CELL]}

    def by_variants(self) -> dict[str, float]:
        """What the nearest words with each variant of y's affixes make of z, with their shares.

        Bare pairs have many more cells that may be the one than the inflector can be asked for.
        """
        z, weights = self.equation.z, defaultdict[str, float](float)
        for cell, share in islice(self.like.cells.items(), MAX_VARIANTS_TRIED):
            group = self.direction.by_cell[cell]
            for shared, number in group.sources.ending(z, FIT_NEIGHBOURS):
                if t := group.examples[number].alignment.apply(z):
                    weights[t] += share * FIT_BASE**shared
        return dict(islice(shares(weights).items(), MAX_BY_VARIANTS))

    def on_known_stems(self) -> dict[str, float]:
        """The affixes of y on the stems of z's known forms: the best words, with their shares.

        The inflector does this with an example's affixes. Bare pairs often have none with y's.
        """
        siblings = [one.result for one in self.known[:MAX_SIBLINGS] if self.is_forward]
        wanted, weights = self.equation.model.change.result, defaultdict[str, float](float)
        max_junction = QuickInflector.settings.max_junction
        for closeness, t, _ in on_stems_of(siblings, self.equation.z, wanted, max_junction):
            weights[t] += FIT_BASE**closeness
        return dict(islice(shares(weights).items(), MAX_ON_KNOWN_STEMS))

    def in_each_cell(self, t: str) -> list[float]:
        """The form's probability in each of the cells."""
        return [scores.get(t, 0) for _, scores in self._asked]

    def votes_for(self, t: str) -> Iterator[Analogy]:
        """The analogies of the inflector's votes for this form that rest on examples."""
        for ballot, _ in self._asked:
            yield from filter(_rests_on_examples, (one for _, one in ballot.cast_for(t)))

    def has_examples_for(self, t: str) -> bool:
        """Whether examples give this form, and not only x : y."""
        return t in self.from_any_cell or any(self.votes_for(t))

    def analogies_for(self, t: str) -> list[Analogy]:
        """The reasons to show for this form. Those in the cell that favours it most come first."""
        in_cells = zip(self.cells.items(), self.in_each_cell(t), strict=True)
        parts = {cell: share * probability for (cell, share), probability in in_cells}
        analogies = [
            analogy
            for cell in sorted(parts, key=lambda cell: -parts[cell])
            for answer in self.direction.inflector.answers((self.equation.z, cell), None, False, 0)
            if answer.output == t
            for analogy in filter(_rests_on_examples, answer.analogies)
        ]
        if not analogies and t in self.from_any_cell:
            return [self.from_any_cell[t]]
        return list({analogy.terms: analogy for analogy in analogies}.values())

    def tags_of(self, x: str, y: str) -> str:
        """Of the examples' bundles for y, the one most like the relation's. Bare pairs have none.

        `x : y` is an example, or the second words of two examples.
        """
        of_y = [one for one in self.direction.whole.examples if one.result == y]
        own = [one for one in of_y if one.source == x] or of_y
        cells = [one.cell for one in own if one.cell not in self.index.affixes]
        return max(cells, key=lambda cell: self.like.cells.get(cell, 0), default="")


def _rests_on_examples(analogy: Analogy) -> bool:
    return not analogy.note.startswith(UNCHANGED)


class Route(NamedTuple):
    """The leg that gives the answer, and that from z to its lemma, if there is one before it."""

    last: Leg
    first: Leg | None = None

    def shows_relation(self, t: str, score: float) -> bool:
        """Whether examples add what y does, or else the inflector gives this likely answer."""
        leg, direction = self.last, self.last.direction
        attested = direction.additions[leg.equation.model.change.added]
        if attested > MAX_NOISE_SHARE * len(direction.whole.examples):
            return True
        return score >= MIN_SCORE_UNATTESTED and leg.probabilities.get(t, 0) >= MIN_PROBABILITY


def route_of(index: ExampleIndex, equation: Equation) -> Route:
    """For `walked : walking :: sang : ?`, from `sang` to `sing` and from there to `singing`."""
    x, y, z, alphabet = equation.x, equation.y, equation.z, equation.alphabet
    lemma, to_lemma, from_lemma = relation_of(index, x, y)
    if from_lemma is None:
        assert to_lemma is not None
        return Route(Leg(index, equation, to_lemma, is_forward=False))
    if to_lemma is None:
        return Route(Leg(index, equation, from_lemma, is_forward=True))
    first = Leg(index, Equation(x, lemma, z, alphabet), to_lemma, is_forward=False)
    listed = {example.result for example in first.known}
    own_lemma = max(
        first.candidates() or [z], key=lambda guess: (guess in listed, bool(index.paradigm(guess)))
    )
    last = Leg(index, Equation(lemma, y, own_lemma, alphabet), from_lemma, is_forward=True)
    return Route(last, first)
