"""The families of candidate pronunciations, their features, and the analogies behind them."""

import math
import unicodedata
from collections.abc import Iterable, Iterator
from functools import partial

from analogy_fst.learning.ballot import Analogy, Ballot
from analogy_fst.learning.method import describes, proposes
from analogy_fst.learning.pronounce.index import BOUNDARY, PronounceIndex, letters_of
from analogy_fst.learning.proportions import TRIPLE, solve_words, vote_by_triples
from analogy_fst.stats.loglinear import Columns

#: The paths that are not listed are together as likely as so many of the worst listed one.
UNLISTED_PATHS = 3
#: The search goes on from so many histories after each letter; and so many where phones are given.
WIDTH, FORCED_WIDTH = 24, 1000
_MAX_EXPONENT = 500


@proposes(TRIPLE)
def triples(index: PronounceIndex, word: str, ballot: Ballot[str]) -> None:
    """`bat : bad :: mat : mad` between spellings gives an equation between their phones."""
    vote_by_triples(index, word, ballot, partial(_solve_phones, index))


def _solve_phones(index: PronounceIndex, x: str, y: str, z: str) -> str | None:
    coded = solve_words(index.settings, index.encode(x), index.encode(y), index.encode(z))
    return phones if coded and index.is_well_formed(phones := index.decode(coded)) else None


@proposes("parts")
def joint_sequences(index: PronounceIndex, word: str, ballot: Ballot[str]) -> None:
    """The phones of the joint-sequence model's best paths. A derivation is a path's graphones."""
    layers = [[(0, labels[0], labels[-1], 0)] for labels in _labels_by_letter(index, word)]
    settings = index.settings
    for graphones, _ in index.forward.model.likeliest(layers, settings.paths, settings.beam, WIDTH):
        phones = index.decode(index.sounds_of(graphones))
        if phones and phones not in ballot.derivations and index.is_well_formed(phones):
            ballot.derivations[phones] = graphones
            ballot.vote("parts", phones, 0, Analogy(word, phones, word, phones, exact=False))


def _labels_by_letter(index: PronounceIndex, word: str) -> Iterator[range]:
    """The graphones of each letter, or of its other case. An unknown letter is left out: silent."""
    for letter in letters_of(word):
        for variant in letter, letter.lower(), letter.upper():
            if variant in index.labels_of:
                yield index.labels_of[variant]
                break


def writes(index: PronounceIndex, word: str, ballot: Ballot[str], phones: str) -> float:
    """The probability of the best graphones for these phones, among the paths that are not listed.

    Those together are taken to be as likely as UNLISTED_PATHS of the worst listed one.
    """
    graphones = _forced_path(index, word, phones)
    if graphones is None:
        return 0
    cost = index.forward.cost(graphones)
    worst = max(map(index.forward.cost, ballot.derivations.values()), default=cost)
    return 1 / (1 + UNLISTED_PATHS * math.exp(min(cost - worst, _MAX_EXPONENT)))


def _forced_path(index: PronounceIndex, word: str, phones: str) -> str | None:
    """The likeliest graphones that spell the word and have just these phones, if any do."""
    if not set(index.symbols_of(phones)) <= set(index.inventory):
        return None
    # A place is the number of phones that have been written.
    coded, layers, reached = index.encode(phones), [], {0}
    for labels in _labels_by_letter(index, word):
        sounds = [(label, index.graphones[chr(label)].phones) for label in labels]
        arcs = [
            (at, label, label, at + len(own))
            for at in sorted(reached)
            for label, own in sounds
            if coded.startswith(own, at)
        ]
        layers.append(arcs)
        reached = {end for *_, end in arcs}
    if len(coded) not in reached:
        return None
    layers[-1:] = ([arc for arc in last if arc[-1] == len(coded)] for last in layers[-1:])
    paths = index.forward.model.likeliest(layers, 1, math.inf, FORCED_WIDTH)
    return next((graphones for graphones, _ in paths), None)


def explain(
    index: PronounceIndex, word: str, ballot: Ballot[str], phones: str
) -> tuple[Analogy, ...]:
    """Whole proportions, or else the examples whose longest parts cover the word."""
    if ballot.has_exact_vote(phones):
        return tuple(analogy for analogy in ballot.analogies(phones) if analogy.exact)
    analogies = []
    for part in _longest_known_parts(index, ballot.derivations[phones]):
        x, y = index.example_with(part)
        letters = "".join(index.graphones[code].letter for code in part.strip(BOUNDARY))
        note = f"{unicodedata.normalize('NFC', letters)} as in {x}"
        analogies.append(Analogy(x, y, word, phones, exact=False, note=note))
    return tuple(analogies)


def _longest_known_parts(index: PronounceIndex, graphones: str) -> Iterator[str]:
    """Greedily from the left, stretches that examples have, at the same edge where possible."""
    padded = BOUNDARY + graphones + BOUNDARY
    start, end = 0, len(BOUNDARY) + 1
    while start <= len(graphones):
        while end < len(padded) and index.has_stretch(padded[start : end + 1]):
            end += 1
        part = padded[start:end]
        # Only the first part can be unknown, where no example starts with that graphone.
        yield part if index.has_stretch(part) else part.removeprefix(BOUNDARY)
        start, end = end, end + 1


PROPOSERS = [triples, joint_sequences]


def _above_the_least(costs: list[float], index: PronounceIndex) -> list[float]:
    """Scaled. A whole word's cost says more of its length than of its being right."""
    least = min(costs, default=0.0)
    return [(cost - least) / index.settings.cost_scale for cost in costs]


def _of_paths(ballot: Ballot[str], costs: Iterable[float]) -> list[float]:
    """Those of the derivations, for each candidate. One with none costs as much as the worst."""
    cost_of = dict(zip(ballot.derivations, costs, strict=True))
    worst = max(cost_of.values(), default=0.0)
    return [cost_of.get(phones, worst) for phones in ballot.votes]


@describes("forward", "backward", "cost of a letter")
def joint_costs(index: PronounceIndex, word: str, ballot: Ballot[str]) -> Columns:
    """The cost of its graphones in each direction."""
    paths = ballot.derivations.values()
    forward = _of_paths(ballot, index.forward.costs_of(paths))
    backward = _of_paths(ballot, index.backward.costs_of([path[::-1] for path in paths]))
    return {
        "forward": _above_the_least(forward, index),
        "backward": _above_the_least(backward, index),
        "cost of a letter": [cost / (len(word) + 1) for cost in forward],
    }


@describes("rewriting", "rewriting cost", "has no path", "new letters")
def rewriting(index: PronounceIndex, word: str, ballot: Ballot[str]) -> Columns:
    """The transducers' cost of its graphones, and how far that is above the least."""
    costs = _of_paths(ballot, index.rewriting_costs(ballot.derivations.values()))
    return {
        "rewriting": _above_the_least(costs, index),
        "rewriting cost": list(map(math.log1p, costs)),
        "has no path": [phones not in ballot.derivations for phones in ballot.votes],
        "new letters": not index.labels_of.keys() >= set(letters_of(word)),
    }


@describes("sounds", "marks", "length")
def phonotactics(index: PronounceIndex, word: str, ballot: Ballot[str]) -> Columns:
    """How unusual its phones and its prosody are, whatever the spelling."""
    coded = list(map(index.encode, ballot.votes))
    return {
        "sounds": _above_the_least(index.phones.costs_of(coded), index),
        "marks": _above_the_least(index.prosody.costs_of(map(index.marks_of, coded)), index),
        "length": _above_the_least(list(map(len, coded)), index),
    }


DESCRIBERS = [joint_costs, rewriting, phonotactics]
