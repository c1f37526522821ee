"""The families of candidate pronunciations, their features, and the analogies behind them."""

import math
import unicodedata
from collections.abc import Callable, Iterator
from functools import partial

from analogy_fst.learning.ballot import Analogy, Ballot
from analogy_fst.learning.method import describes, proposes
from analogy_fst.learning.pronounce.index import BOUNDARY, PronounceIndex, letters_of, prosody_of
from analogy_fst.learning.proportions import TRIPLE, solve_words, vote_by_triples
from analogy_fst.stats.loglinear import Features

#: The paths that are not listed are together as likely as so many of the worst listed one.
UNLISTED_PATHS = 3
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
    for graphones in _best_paths(index, word):
        phones = index.decode("".join(index.graphones[code].phones for code in graphones))
        if phones and phones not in ballot.derivations and index.is_well_formed(phones):
            ballot.derivations[phones] = graphones
            ballot.vote("parts", phones, 0, Analogy(word, phones, word, phones, exact=False))


def _best_paths(index: PronounceIndex, word: str) -> list[str]:
    """The likeliest strings of graphones that spell the word, cheapest first."""
    from analogy_fst.base.openfst import pynini
    from analogy_fst.machines.basics import confusion_network

    spelling = confusion_network(list(_labels_by_letter(index, word)))
    lattice = pynini.compose(spelling, index.acceptor)
    pruned = pynini.prune(lattice, weight=index.settings.beam).rmepsilon()
    paths = pynini.shortestpath(pruned, nshortest=index.settings.paths, unique=True).paths()
    found = []
    while not paths.done():
        found.append("".join(chr(label) for label in paths.ilabels() if label))
        paths.next()
    return sorted(found, key=index.forward.cost)


def _labels_by_letter(index: PronounceIndex, word: str) -> Iterator[list[int]]:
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
    from analogy_fst.base.openfst import pynini
    from analogy_fst.machines.builder import Builder

    if not set(index.symbols_of(phones)) <= set(index.inventory):
        return None
    coded, letters = index.encode(phones), list(_labels_by_letter(index, word))
    lattice, reached = Builder(start=(0, 0)), {0}
    for place, labels in enumerate(letters):
        sounds = [(label, index.graphones[chr(label)].phones) for label in labels]
        arcs = [
            (at, label, at + len(own))
            for at in sorted(reached)
            for label, own in sounds
            if coded.startswith(own, at)
        ]
        for at, label, end in arcs:
            lattice.arc((place, at), (place + 1, end), reads=label, writes=label)
        reached = {end for _, _, end in arcs}
    lattice.final((len(letters), len(coded)))
    paths = pynini.shortestpath(pynini.compose(lattice.fst, index.acceptor)).paths()
    return None if paths.done() else "".join(chr(label) for label in paths.ilabels() if label)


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


def _of_paths(ballot: Ballot[str], cost: Callable[[str], float]) -> list[float]:
    """For each candidate. One that has no graphones costs as much as the worst."""
    costs = {phones: cost(graphones) for phones, graphones in ballot.derivations.items()}
    worst = max(costs.values(), default=0.0)
    return [costs.get(phones, worst) for phones in ballot.candidates]


@describes("forward", "backward", "cost of a letter")
def joint_costs(index: PronounceIndex, word: str, ballot: Ballot[str]) -> Iterator[Features]:
    """The cost of its graphones in each direction."""
    forward = _of_paths(ballot, index.forward.cost)
    backward = _of_paths(ballot, lambda graphones: index.backward.cost(graphones[::-1]))
    for cost, ahead, behind in zip(
        forward, _above_the_least(forward, index), _above_the_least(backward, index), strict=True
    ):
        yield {"forward": ahead, "backward": behind, "cost of a letter": cost / (len(word) + 1)}


@describes("rewriting", "rewriting cost", "has no path", "new letters")
def rewriting(index: PronounceIndex, word: str, ballot: Ballot[str]) -> Iterator[Features]:
    """The transducers' cost of its graphones, and how far that is above the least."""
    costs = _of_paths(ballot, index.rewriting_cost)
    has_new_letters = any(letter not in index.labels_of for letter in letters_of(word))
    for phones, cost, above in zip(
        ballot.candidates, costs, _above_the_least(costs, index), strict=True
    ):
        yield {
            "rewriting": above,
            "rewriting cost": math.log1p(cost),
            "has no path": phones not in ballot.derivations,
            "new letters": has_new_letters,
        }


@describes("sounds", "marks", "length")
def phonotactics(index: PronounceIndex, word: str, ballot: Ballot[str]) -> Iterator[Features]:
    """How unusual its phones and its prosody are, whatever the spelling."""
    candidates = ballot.candidates
    costs = {
        "sounds": [index.phones.cost(index.encode(phones)) for phones in candidates],
        "marks": [index.prosody.cost(prosody_of(phones)) for phones in candidates],
        "length": [float(len(index.symbols_of(phones))) for phones in candidates],
    }
    for values in zip(*(_above_the_least(one, index) for one in costs.values()), strict=True):
        yield dict(zip(costs, values, strict=True))


DESCRIBERS = [joint_costs, rewriting, phonotactics]
