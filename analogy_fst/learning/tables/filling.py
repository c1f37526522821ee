"""Tables as users get them: each form with its score and its analogy, and the model's name."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from analogy_fst.learning.attested import NO_WORDS, Attested
from analogy_fst.learning.ballot import Analogy, Ballot, Guessed
from analogy_fst.learning.inflect.index import InflectIndex, Slot
from analogy_fst.learning.inflect.reasons import explain
from analogy_fst.learning.proportions import solve_words
from analogy_fst.learning.results import SCORE_DECIMALS, Prediction
from analogy_fst.learning.tables.choosing import Choice, Chooser, ranked
from analogy_fst.learning.tables.models import imitated
from analogy_fst.learning.tables.parts import PartsOfSpeech
from analogy_fst.learning.tables.search import Search
from analogy_fst.morphology.changes import aligned
from analogy_fst.morphology.lexemes import Table

#: Gives the votes for a slot and its candidates' probabilities, with the evidence of an index.
Voter = Callable[[Slot, InflectIndex], tuple[Ballot[str], dict[str, float]]]

#: A later table needs this score.
MIN_SCORE = 0.001
#: A language's form that replaces a predicted one is right about so often.
CORRECTION_SCORE = 0.75


@dataclass(frozen=True)
class InflectionTable:
    """A lemma's forms.

    Attributes:
        score: The probability that all of them are right. It is 1 for a model that was asked for.
        model: The lemma that it inflects like, if any does.
        differences: The bundles in which it departs from that model.
        cells: A prediction for each bundle.
        variants: The further forms of a bundle for which several were given.
    """

    lemma: str
    score: float
    model: str | None
    differences: tuple[str, ...] = field(repr=False)
    cells: dict[str, Prediction] = field(repr=False)
    variants: dict[str, tuple[str, ...]] = field(default_factory=dict, repr=False)

    @property
    def forms(self) -> dict[str, str]:
        """The form for each bundle."""
        return {tags: one.output for tags, one in self.cells.items()}

    def _repr_html_(self) -> str:
        from analogy_fst.display.html import cell, table

        rows = [cell(tags, tag="th") + cell(form) for tags, form in self.forms.items()]
        return table(self.lemma + (f", like {self.model}" if self.model else ""), rows)


class Request(NamedTuple):
    """A lemma and some cells of one part of speech, with canonical names.

    Attributes:
        given: Forms that the user knows.
        like: The model that the user has chosen.
        words: Attested forms.
    """

    lemma: str
    part: str
    given: Table
    like: str | None = None
    words: Attested = NO_WORDS


class Tabulator:
    """Fills tables with the evidence of one index."""

    def __init__(self, index: InflectIndex, voter: Voter) -> None:
        self.index, self._voter = index, voter
        self.parts = PartsOfSpeech(index)
        self.chooser = Chooser(index, lambda view, slot: voter(slot, view)[1])

    def _known(self, lemma: str, part: str) -> Table:
        """Where the examples have several forms for a cell, the first."""
        own = (cell for cell in self.index.known_forms(lemma) if self.parts.of_cell(cell) == part)
        return {cell: self.index.outputs_of[lemma, cell][0] for cell in own}

    def _choices(self, request: Request, n: int) -> tuple[Search, Table, list[Choice]]:
        lemma, part, given, _, words = request
        known = self._known(lemma, part) | given
        shortlist = self.chooser.shortlist(lemma, self.parts.cells[part], known, words, n)
        return (
            shortlist.search,
            known,
            [_corrected(one, request, known) for one in ranked(shortlist)],
        )

    def best(self, request: Request) -> Table:
        """The forms of the likeliest table alone."""
        if request.like is None:
            return self._choices(request, 1)[2][0].table
        of_model = self._of_model(request, request.like)
        return imitated(request.lemma, request.like, of_model)[0] | request.given

    def _of_model(self, request: Request, like: str) -> Table:
        """The attested forms help to complete the model's own table."""
        return self.best(Request(like, request.part, {}, words=request.words))

    def tables(self, request: Request, cells: Sequence[str], n: int) -> list[InflectionTable]:
        """The `n` likeliest that differ in these cells."""
        if request.like is not None:
            return [self._imitating(request, request.like, cells)]
        search, known, choices = self._choices(request, n)
        alike: dict[tuple[str, ...], list[Choice]] = {}
        for choice in choices:
            alike.setdefault(tuple(choice.table[cell] for cell in cells), []).append(choice)
        scored = [(sum(one.score for one in same), same[0]) for same in alike.values()]
        first, *later = sorted(scored, key=lambda one: -one[0])[:n]
        rest = max(1 - sum(choice.score for choice in choices), 0)

        def prediction(choice: Choice, cell: str) -> Prediction:
            form = choice.table[cell]
            if cell in known:
                return (
                    as_given(form) if cell in request.given else as_given(form, "a known example")
                )
            score = sum(one.score for one in choices if one.table[cell] == form)
            score += rest * search.probability(cell, form)
            reasons = tuple(self._reasons(search.index, (request.lemma, cell), choice))
            return Prediction(form, round(min(score, 1), SCORE_DECIMALS), reasons)

        return [
            InflectionTable(
                request.lemma,
                round(score, SCORE_DECIMALS),
                choice.imitation and choice.imitation.model,
                self._differences(
                    choice.table, choice.imitation.table if choice.imitation else {}, cells
                ),
                {self.index.written(cell): prediction(choice, cell) for cell in cells},
            )
            for score, choice in [first, *(one for one in later if one[0] >= MIN_SCORE)]
        ]

    def _differences(
        self, table: Table, by_model: Mapping[str, str], cells: Sequence[str]
    ) -> tuple[str, ...]:
        differing = (cell for cell in cells if by_model.get(cell, table[cell]) != table[cell])
        return tuple(map(self.index.written, differing))

    def _reasons(self, view: InflectIndex, slot: Slot, choice: Choice) -> Iterator[Analogy]:
        """The model's form, if that gives it; or else what the examples or another cell say."""
        (lemma, cell), model = slot, choice.imitation
        form = choice.table[cell]
        if cell in choice.replaced:
            note = f"the language has this form of {lemma}, and not {choice.replaced[cell]}"
            yield Analogy(lemma, form, lemma, form, exact=False, note=note)
        elif model is not None and model.table.get(cell) == form:
            y = view.paradigms[model.model][cell]
            yield Analogy(model.model, y, lemma, form, note=f"like {model.model}")
        elif nearest := next(_from_the_cell(view, slot, form), None):
            yield nearest
        elif form in (ballot := self._voter(slot, view)[0]).votes:
            yield from explain(view, slot, ballot, form)
        else:
            yield next(
                _from_other_cells(view, cell, choice.table),
                Analogy(
                    lemma, form, lemma, form, exact=False, note="it suits the rest of the table"
                ),
            )

    def _imitating(self, request: Request, like: str, cells: Sequence[str]) -> InflectionTable:
        lemma, given = request.lemma, request.given
        known, of_model = self._known(like, request.part), self._of_model(request, like)
        made, fits = imitated(lemma, like, of_model)
        note = f"like {like}" + (", as far as its changes fit" if not fits else "")

        def prediction(cell: str) -> Prediction:
            if cell in given:
                return as_given(given[cell])
            y = of_model[cell] if cell in known else Guessed(of_model[cell])
            reason = Analogy(like, y, lemma, made[cell], exact=fits and cell in known, note=note)
            return Prediction(made[cell], 1.0, (reason,))

        predictions = {self.index.written(cell): prediction(cell) for cell in cells}
        differences = self._differences(made | given, made, cells)
        return InflectionTable(lemma, 1.0, like, differences, predictions)


def _corrected(choice: Choice, request: Request, known: Table) -> Choice:
    """With the language's forms in place of the predicted ones that just miss them."""
    table = choice.table
    listed = request.words.corrections(request.lemma, set(table.values()))
    replaced = {cell: one for cell, one in table.items() if one in listed and cell not in known}
    if not replaced:
        return choice
    table = table | {cell: listed[form] for cell, form in replaced.items()}
    return Choice(table, CORRECTION_SCORE * choice.score, choice.imitation, replaced)


def as_given(form: str, note: str = "given") -> Prediction:
    """A form that is known."""
    return Prediction(form, 1.0, (Analogy(form, form, form, form, note=note),))


def _from_the_cell(index: InflectIndex, slot: Slot, form: str) -> Iterator[Analogy]:
    """The whole proportions with the cell's examples that end most like the lemma."""
    lemma, cell = slot
    for _, number in index.lemmas[cell].ending(lemma, index.settings.edge_neighbours):
        x, y = index.pairs[cell][number]
        if solve_words(index.settings, x, y, lemma) == form:
            yield Analogy(x, y, lemma, form)


def _from_other_cells(index: InflectIndex, cell: str, table: Table) -> Iterator[Analogy]:
    """Those that lead from another form of the table to this cell's, the nearest cell first."""
    for source in index.nearest_cells(cell):
        if source != cell and source in table:
            pairs, sources, _ = index.mapping(source, cell)
            for _, number in sources.ending(table[source], index.settings.edge_neighbours):
                x, y = pairs[number]
                if aligned(x, y).apply(table[source]) == table[cell]:
                    note = f"from {index.written(source)}"
                    yield Analogy(x, y, Guessed(table[source]), table[cell], False, note)
