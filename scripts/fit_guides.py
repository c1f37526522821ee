"""Fit the rankers of `solve --lexicon`, `--lang` and `--examples`, in analogy_fst/guided/networks/.

    apt install w{american,bulgarian,catalan,danish,faroese,italian,ngerman,norwegian}
    apt install w{portuguese,swedish}
    python scripts/fit_guides.py DATA [KIND...] --jobs 2

Equations are made from the languages of `guide_data.py`. They are solved with much and with little:
dense lists, sparse ones, short ones and a corpus's, which may lack the answers or have frequencies;
languages; thousands of examples and a handful, which may lack tags or the relation.
"""

import os
from collections.abc import Iterator
from dataclasses import asdict, replace
from functools import partial
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from random import Random
from typing import NamedTuple

import click
from guide_data import (
    BACKWARD,
    FURTHER,
    SPARSE,
    Corpus,
    Proportion,
    Sampling,
    alike_proportions,
    corpora,
    proportions,
    shuffled,
)
from measuring import provenance

from analogy_fst import is_proportion, solve
from analogy_fst.cli.command import command
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.guided.evidence import Evidence, Sources
from analogy_fst.guided.example_index import UNTAGGED, Example
from analogy_fst.guided.guide import NETWORKS
from analogy_fst.jobs.chunks import run_chunks
from analogy_fst.lexicon.store import Store, store_for_search
from analogy_fst.stats import network_fitting
from analogy_fst.stats.loglinear import NBestList

NETWORK = network_fitting.NetworkSettings(epochs=10, members=3)
#: A list alone has the most equations. Its scores are made less sure, for other languages' sake.
LIST_NETWORK = replace(NETWORK, epochs=14, temperature=1.35)


class Round(NamedTuple):
    """A number of equations, with a whole list or a language, and most of the examples."""

    equations: int
    sampling: Sampling = "even"
    #: The share of the equations that go from form to lemma.
    backward: float = BACKWARD
    has_answers: bool = True
    has_frequencies: bool = False
    #: Whether the list has the commonest words of a corpus, with its names and slips.
    is_from_corpus: bool = False
    #: Whether only the lemmas must be listed, so that y and the answer are there or not by chance.
    has_any_forms: bool = False
    has_language: bool = False
    has_tags: bool = True
    #: Whether the examples lack the cells of the answers.
    lacks_cells: bool = False
    #: Whether x : y is a common pair however z is drawn, as in `cat : cats :: child : ?`.
    has_common_model: bool = False
    #: Whether only true proportions are used, with x : y from any row, so that a list has it.
    is_formal: bool = False
    #: Whether only those equations are used whose answer is not z and does not end as y does.
    is_irregular: bool = False


class Plan(NamedTuple):
    """The rounds for one language; and the numbers of small rounds, of short lists, and of
    equations whose two pairs change alike. The short lists may have frequencies. A handful is a
    counted list of just a few equations' words, as someone would type it."""

    rounds: list[Round]
    small_rounds: int = 0
    short_lists: int = 0
    alike: int = 0
    are_counted: bool = False
    handfuls: int = 0


def _in_language(*rounds: Round) -> list[Round]:
    return [one._replace(has_language=True) for one in rounds]


_LACKING, _VARIED_AND_COMMON = Round(800, has_answers=False), Round(900, "common and varied")
_IRREGULAR = Round(200, "common and varied", has_common_model=True)
_FAR_AND_COUNTED = _IRREGULAR._replace(equations=600, has_frequencies=True, is_irregular=True)
_COUNTED = Round(300, "common", has_frequencies=True)
_FROM_CORPUS = _COUNTED._replace(is_from_corpus=True)
#: A corpus lacks most forms of most words, and even a whole list lacks the rarer cells.
_ANY_FORMS = Round(250, has_any_forms=True)
_ANY_FORMS_OF_A_CORPUS = [
    _ANY_FORMS._replace(is_from_corpus=True, has_frequencies=is_counted)
    for is_counted in (True, False, True, False, True, True)
]
#: The languages that have frequencies and whose examples are spelled as their corpora are.
_WITH_CORPORA = [
    *("czech", "danish", "finnish", "german", "hungarian", "icelandic", "italian", "latvian"),
    *("macedonian", "norwegian-bokmal", "portuguese", "romanian", "russian", "spanish"),
    *("swedish", "turkish"),
]
_ENGLISH = [Round(1000, "common"), _VARIED_AND_COMMON, Round(700, "varied")]
_WITH_LISTS = [name for name, (_, words) in FURTHER.items() if words]
_COUNTED_LISTS = ["danish", "italian", "norwegian-bokmal", "swedish", "whole-german"]
_WITH_CODES = [name for name, (code, _) in FURTHER.items() if code]
#: The Arabic examples are transliterated, so its language has none of their words.
_SPARSE_WITH_CODES = [name for name, code in SPARSE.items() if code and name != "arabic"]
#: For each kind of evidence, the plan for each language. English stands for all whole lists of
#: short words, and so has more rounds.
PLANS: dict[str, dict[str, Plan]] = {
    "lexicon": {
        "english": Plan(
            [
                *_ENGLISH * 3,
                _LACKING,
                *(one._replace(has_frequencies=True) for one in _ENGLISH),
            ],
            small_rounds=150,
            short_lists=900,
            alike=1500,
        ),
        "irregular-english": Plan([_IRREGULAR._replace(has_frequencies=True)] * 10),
        "english, short and counted": Plan([], short_lists=3000, are_counted=True),
        "english, irregular and counted": Plan(
            [_FAR_AND_COUNTED, _FAR_AND_COUNTED._replace(is_from_corpus=True)] * 12
        ),
        "english, to the lemma": Plan(
            [one._replace(backward=1) for one in _ENGLISH], small_rounds=200, short_lists=900
        ),
        "english, handfuls": Plan([], handfuls=5000),
        **{f"{name}, handfuls": Plan([], handfuls=600) for name in _COUNTED_LISTS},
        "english, from a corpus": Plan(
            [
                one._replace(has_frequencies=True, is_from_corpus=True)
                for one in [*_ENGLISH[:2] * 2, *[_IRREGULAR] * 12]
            ]
        ),
        **{
            f"{name}, lacking": Plan([Round(400, has_answers=False, is_formal=True)])
            for name in ("english", *SPARSE)
        },
        **{
            f"{name}, any forms of a corpus": Plan(_ANY_FORMS_OF_A_CORPUS) for name in _WITH_CORPORA
        },
        **{f"{name}, any forms": Plan([_ANY_FORMS] * 2) for name in (*_WITH_LISTS, "whole-german")},
        **{
            f"{name}, short and counted": Plan([], short_lists=600, are_counted=True)
            for name in _COUNTED_LISTS
        },
        "whole-german": Plan(
            [Round(500), *[Round(1000, "varied")] * 3, _COUNTED, _FROM_CORPUS], alike=300
        ),
        **dict.fromkeys(SPARSE, Plan([Round(1400), Round(1400, backward=0.4), _LACKING], 25, 150)),
        **{
            name: Plan(
                [Round(300), Round(1800, "varied"), _LACKING._replace(equations=250)]
                + [_COUNTED, _FROM_CORPUS] * bool(FURTHER[name][0]),
                alike=200,
            )
            for name in _WITH_LISTS
        },
    },
    "lemmas": {
        "english": Plan(
            _in_language(*_ENGLISH * 2, _VARIED_AND_COMMON, *[_IRREGULAR] * 15, Round(400)),
            alike=800,
        ),
        **dict.fromkeys(
            _SPARSE_WITH_CODES, Plan(_in_language(*[Round(1400)] * 3, Round(400, "common")))
        ),
        "arabic": Plan(_in_language(Round(1000))),
        **dict.fromkeys(
            _WITH_CODES,
            Plan(_in_language(Round(300), Round(200, "common"), Round(300, "common and varied"))),
        ),
    },
    "examples": {
        "english": Plan(
            [*_ENGLISH, Round(1400), Round(600, "common", lacks_cells=True)], 200, alike=900
        ),
        **dict.fromkeys(
            SPARSE,
            Plan(
                [Round(1400), Round(1400), Round(700), Round(150, lacks_cells=True)], 45, alike=150
            ),
        ),
    },
    "pairs": {
        "english": Plan([one._replace(has_tags=False) for one in _ENGLISH], 150),
        **dict.fromkeys(SPARSE, Plan([Round(1400, has_tags=False)], 25)),
    },
    "both": {
        "english": Plan([*_ENGLISH, _LACKING, _COUNTED, *_in_language(*_ENGLISH[:2])], 120),
        "irregular-english": Plan(
            _in_language(_IRREGULAR, _VARIED_AND_COMMON._replace(equations=200)) * 5
        ),
        **{
            name: Plan(
                [Round(900), Round(350, has_answers=False), Round(150, has_tags=False)]
                + _in_language(Round(250)) * bool(code),
                small_rounds=20,
            )
            for name, code in SPARSE.items()
        },
    },
}
#: Number of examples that a round holds out, and the share of those that stay known all the same.
HELD_OUT, KNOWN_ANSWERS = 1500, 0.12
#: Maximum number of examples that a round is given.
MAX_EXAMPLES = 15_000
#: Number of equations with pairs that change alike for which the same examples serve.
ALIKE_ROUND = 150
#: For each NONSENSE_EVERY equations, one more has an x and a y that are not related.
NONSENSE_EVERY = 30
#: In a small round, the number of equations and of cells, and the maximum number of examples.
SMALL_EQUATIONS, SMALL_CELLS, SMALL_EXAMPLES = 12, 4, 400
#: In this share of them the examples are of other cells.
OTHER_CELLS = 0.15
#: Bounds on the decimal logarithm of the lowest frequency in a corpus's list, in a billion words.
CORPUS_SCALES = 1.3, 3
#: Such a list is in lower case if this share of the language's lemmas are.
LOWER_CASE_SHARE = 0.9
#: The share of short lists with counts that get a wrong formal solution, and bounds on the decimal
#: logarithm of its frequency as a share of the answer's.
HOMOGRAPH_SHARE, HOMOGRAPH_SCALES = 0.7, (-3.5, -1.2)
#: Number of equations that are drawn at once for handfuls, and the maximum number in one.
HANDFUL_ROUND, MAX_HANDFUL = 40, 8
#: Maximum length of a short list, and the share of such lists that lack the answer.
SHORT_LIST, SHORT_LIST_LACKS = 1000, 0.1


def lists_of(sources: Sources, equations: list[Proportion]) -> list[NBestList]:
    """Each equation's candidates, and which of them is its last term."""
    evidence = Evidence(sources)
    cases = ((evidence.shortlist(x, y, z), t) for x, y, z, t in equations)
    return [NBestList(case.features, [word == t for word in case.candidates]) for case, t in cases]


def store_of(words: set[str]) -> Store:
    """Of words that are normalised already."""
    return store_for_search(words, ReadOptions())


class Trainer:
    """Makes one language's n-best lists for one kind of evidence."""

    def __init__(self, kind: str, corpus: Corpus, random: Random) -> None:
        self._kind, self._corpus, self._random = kind, corpus, random
        self._has_list = kind in ("lexicon", "both")
        self._has_examples = kind not in ("lexicon", "lemmas")

    def packs(self, plan: Plan) -> Iterator[network_fitting.PackedLists]:
        """From all rounds."""
        yield from map(network_fitting.packed, map(self._large_round, plan.rounds))
        yield network_fitting.packed(
            one for _ in range(plan.small_rounds) for one in self._small_round()
        )
        yield network_fitting.packed(self._short_lists(plan) if plan.short_lists else ())
        yield network_fitting.packed(self._alike(plan.alike) if plan.alike else ())
        yield network_fitting.packed(self._handfuls(plan.handfuls))

    def _equations(
        self, rows: list[Example], held_out: int, one: Round
    ) -> tuple[list[Proportion], list[Example]]:
        """The equations, and the rows in an order that has the held-out ones first."""
        weight = self._corpus.weigher(rows, one.sampling)
        rows = shuffled(rows, weight, self._random)
        of_model = self._corpus.weigher(rows, "common") if one.has_common_model else None
        of_model = weight if one.is_formal else of_model
        made = proportions(rows[:held_out], rows, weight, one.backward, self._random, of_model)
        if one.is_formal:
            made = (terms for terms in made if is_proportion(*terms, engine="lazy"))
        if one.is_irregular:
            made = ((x, y, z, t) for x, y, z, t in made if t[-1] != y[-1] and t != z)
        return list(islice(made, one.equations)), rows

    def _lists(
        self, made: list[Proportion], lists: Sources, examples: list[Example], *, has_tags: bool
    ) -> list[NBestList]:
        rows = [row if has_tags else row._replace(cell=UNTAGGED) for row in examples]
        nonsense = [
            (x, self._random.choice(self._corpus.rows).form, z, "")
            for x, _, z, _ in made
            if self._random.random() < 1 / NONSENSE_EVERY
        ]
        return lists_of(
            lists._replace(examples=rows if self._has_examples else None), made + nonsense
        )

    def _large_round(self, one: Round) -> list[NBestList]:
        corpus, random, rows = self._corpus, self._random, self._corpus.rows
        has_list = self._has_list and not one.has_language
        commonest = self._commonest(one) if one.is_from_corpus and one.has_any_forms else None
        if one.has_any_forms:
            rows = [row for row in rows if row.lemma in (commonest or corpus.words)]
        elif has_list:
            rows = [row for row in rows if row.lemma in corpus.words and row.form in corpus.words]
        held_out = HELD_OUT if one.sampling == "even" else one.equations
        made, rows = self._equations(rows, held_out, one)
        others = random.sample(rows[held_out:], min(len(rows[held_out:]), MAX_EXAMPLES))
        examples = others + rows[: held_out : round(1 / KNOWN_ANSWERS)]
        if one.lacks_cells:
            cells = sorted({row.cell for row in rows})
            lacking = set(random.sample(cells, len(cells) // 2))
            made, _ = self._equations([row for row in rows if row.cell in lacking], held_out, one)
            examples = [row for row in examples if row.cell not in lacking]
        sources = Sources(lemma_lists=(corpus.language,) if one.has_language else ())
        if one.is_from_corpus:
            sources = Sources((commonest or self._commonest(one),))
        elif has_list:
            words = corpus.words if one.has_answers else corpus.words - {t for *_, t in made}
            sources = Sources((self._counted(words) if one.has_frequencies else store_of(words),))
        return self._lists(made, sources, examples, has_tags=one.has_tags)

    def _counted(self, words: set[str]) -> Store:
        """With the counts of a corpus of a random size."""
        frequency, scale = self._corpus.language.store.frequency, 10 ** self._random.uniform(0, 3)
        counts = {word: (frequency(word) or 0) // scale for word in sorted(words)}
        return store_for_search(counts, ReadOptions())

    def _commonest(self, one: Round) -> Store:
        """The words of a corpus of a random size. Names lose their capitals."""
        store, scale = self._corpus.language.store, 10 ** self._random.uniform(*CORPUS_SCALES)
        counts = {word: (store.frequency(word) or 0) // scale for word in store}
        lemmas = {row.lemma for row in self._corpus.rows}
        is_lower = sum(map(str.islower, lemmas)) > LOWER_CASE_SHARE * len(lemmas)
        kept = {word.lower() if is_lower else word: n for word, n in counts.items() if n}
        if not one.has_frequencies:
            return store_of(set(kept))
        return store_for_search(dict(sorted(kept.items())), ReadOptions())

    def _small_round(self) -> list[NBestList]:
        """As a user's own few words would be: some cells of some lemmas."""
        random, rows = self._random, self._in_few_cells()
        one = Round(SMALL_EQUATIONS, random.choice(["even", "varied"]))
        made, rows = self._equations(rows, min(SMALL_EQUATIONS, len(rows) // 2), one)
        known = [row for row in rows[: len(made)] if random.random() < KNOWN_ANSWERS]
        rest = rows[len(made) :] + known
        if random.random() < OTHER_CELLS:
            rest, known = self._in_few_cells(), []
        turn = {row.lemma: random.random() for row in rest}
        rest.sort(key=lambda row: turn[row.lemma])
        examples = rest[: round(SMALL_EXAMPLES ** random.random())] + known
        words = {word for row in examples for word in (row.lemma, row.form)}
        words |= {term for terms in made for term in terms}
        words -= {t for *_, t in made if random.random() < SHORT_LIST_LACKS}
        has_tags = self._kind == "examples" or (self._kind == "both" and random.random() < 0.7)
        sources = Sources((store_of(words),) if self._has_list else ())
        return self._lists(made, sources, examples, has_tags=has_tags)

    def _in_few_cells(self) -> list[Example]:
        every = self._corpus.rows
        lemma = self._random.choice(every).lemma
        own = [row.cell for row in every if row.lemma == lemma][: SMALL_CELLS - 1]
        cells = {*own, self._random.choice(every).cell}
        rows = [row for row in every if row.cell in cells]
        start = self._random.randrange(max(len(rows) - HELD_OUT, 1))
        return rows[start : start + HELD_OUT]

    def _alike(self, count: int) -> list[NBestList]:
        corpus, rows, random = self._corpus, self._corpus.rows, Random(0)
        if self._has_list:
            rows = [row for row in rows if row.lemma in corpus.words and row.form in corpus.words]
        made = list(islice(alike_proportions(rows, random), count))
        if self._has_list:
            return lists_of(Sources((store_of(corpus.words),)), made)
        if not self._has_examples:
            return lists_of(Sources(lemma_lists=(corpus.language,)), made)
        parts = [made[start : start + ALIKE_ROUND] for start in range(0, count, ALIKE_ROUND)]
        found = []
        for part in parts:
            answers = {t for *_, t in part} | {z for _, _, z, _ in part}
            others = [row for row in rows if row.form not in answers]
            examples = random.sample(others, min(len(others), MAX_EXAMPLES))
            found += lists_of(Sources(examples=examples), part)
        return found

    def _short_lists(self, plan: Plan) -> Iterator[NBestList]:
        """With a list for each equation, of some words that are near and some that are not."""
        random, every = self._random, sorted(self._corpus.words)
        store = (self._counted if plan.are_counted else store_of)(self._corpus.words)
        made: list[Proportion] = []
        whole = Evidence(Sources((store,)))
        one = _IRREGULAR if plan.are_counted else Round(plan.short_lists, "varied")
        for _ in range(plan.short_lists // one.equations):
            made += self._equations(self._corpus.rows, one.equations, one)[0]
        for x, y, z, t in made:
            near = [word for word in whole.shortlist(x, y, z).candidates if word in store]
            others = random.sample(every, int(SHORT_LIST ** random.random() ** 2) - 1)
            kept = random.random()
            chosen = {word for word in [x, y, z, *near, *others] if random.random() < kept} - {t}
            chosen |= set() if chosen and random.random() < SHORT_LIST_LACKS else {t}
            short = self._with_homographs(chosen, [(x, y, z, t)]) if plan.are_counted else None
            yield from lists_of(Sources((short or store_of(chosen),)), [(x, y, z, t)])

    def _handfuls(self, count: int) -> Iterator[NBestList]:
        """The equations of one list have their answers in one cell, so that they are alike."""
        for _ in range(count // _IRREGULAR.equations):
            cell = self._random.choice(self._corpus.rows).cell
            rows = [row for row in self._corpus.rows if row.cell == cell]
            one = _IRREGULAR._replace(equations=HANDFUL_ROUND)
            for _ in range(_IRREGULAR.equations // HANDFUL_ROUND):
                made, _ = self._equations(rows, HANDFUL_ROUND, one)
                while made:
                    size = self._random.randint(1, MAX_HANDFUL)
                    few, made = made[:size], made[size:]
                    words = {t for *_, t in few if self._random.random() > SHORT_LIST_LACKS}
                    yield from lists_of(Sources((self._with_homographs(words, few),)), few)

    def _with_homographs(self, words: set[str], made: list[Proportion]) -> Store:
        """The words, counted; and mostly wrong formal solutions that are rare, as `childs` is."""
        frequency = self._corpus.language.store.frequency
        terms = (term for *known, _ in made for term in known)
        counts = {word: frequency(word) or 0 for word in sorted({*words, *terms})}
        for x, y, z, t in made:
            wrong = [one.term for one in solve(x, y, z, engine="lazy") if one.term != t]
            if self._random.random() < HOMOGRAPH_SHARE:
                rare = (frequency(t) or 0) * 10 ** self._random.uniform(*HOMOGRAPH_SCALES)
                counts = dict.fromkeys(wrong, rare) | counts
        return store_for_search(counts, ReadOptions())


def corpus_for(data: Path, name: str) -> Corpus:
    """A plan's name may have a remark after a comma."""
    return corpora(data)[name.partition(",")[0]]


def packs_of(data: Path, kind: str, name: str) -> list[network_fitting.PackedLists]:
    """What one language gives."""
    return list(Trainer(kind, corpus_for(data, name), Random(name)).packs(PLANS[kind][name]))


def fit_and_save(packs: list[network_fitting.PackedLists], data: Path, kind: str) -> None:
    """One ranker for all the languages, with the record of how it was made."""
    fitting = LIST_NETWORK if kind == "lexicon" else NETWORK
    ranker = network_fitting.fit(
        packs, sorted({name for pack in packs for name in pack.names}), fitting
    )
    files = [path for name in PLANS[kind] for path in corpus_for(data, name).files]
    plans = {name: sum(one.equations for one in plan.rounds) for name, plan in PLANS[kind].items()}
    packages = {name: version(name) for name in ("simplemma", "wordfreq")}
    settings = {"network": asdict(fitting), "equations": plans, **packages}
    ranker.save(NETWORKS / f"{kind}.json", provenance(__file__, files, settings))


@command(help=__doc__)
@click.argument("data", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("kinds", nargs=-1, type=click.Choice(list(PLANS)))
@click.option("--jobs", default=1)
def main(data: Path, kinds: tuple[str, ...], jobs: int) -> None:
    """Rewrite the weights of these kinds, or of all."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for kind in kinds or PLANS:
        found = run_chunks(partial(packs_of, data, kind), list(PLANS[kind]), jobs)
        fit_and_save([pack for packs in found for pack in packs], data, kind)


if __name__ == "__main__":
    main()
