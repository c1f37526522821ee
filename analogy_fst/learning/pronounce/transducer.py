"""A transducer from letters to phones that imitates the whole model.

The model's rescoring is no finite-state machine. So it pronounces many made-up words, and an n-gram
model is fitted to those and the examples (sequence-level distillation, Kim and Rush 2016).
"""

import sys
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from random import Random

from analogy_fst.base.openfst import pynini
from analogy_fst.base.stages import reporting, stage
from analogy_fst.base.symbols import split_words, to_label
from analogy_fst.formats.fst.machine_files import symbol_table
from analogy_fst.learning.pronounce.index import PronounceIndex, letters_of, prosody_of
from analogy_fst.machines.basics import confusion_network
from analogy_fst.machines.builder import Builder
from analogy_fst.machines.ngram_acceptor import ngram_acceptor, tier_acceptor
from analogy_fst.machines.paths import without_epsilons
from analogy_fst.stats.ngrams import SparseNGrams


def phone_table(index: PronounceIndex) -> pynini.SymbolTable:
    """The phones of the examples, numbered from 1 in code point order."""
    table = symbol_table(enumerate(index.inventory, 1))
    table.set_name("phones")
    return table


def phone_labels(index: PronounceIndex, phones: str) -> tuple[int, ...]:
    """Those of known phones between spaces, in that table."""
    return tuple(index.inventory.index(phone) + 1 for phone in split_words(phones))


def pronunciation_transducer(index: PronounceIndex, acceptor: pynini.Fst) -> pynini.Fst:
    """From an acceptor of graphones. It reads code points, with accents composed or not."""
    spelling, sounding = Builder(start=0), Builder(start=0)
    for code, graphone in index.graphones.items():
        spelling.arc(0, 0, reads=to_label(graphone.letter), writes=ord(code))
        sounds = phone_labels(index, index.decode(graphone.phones))
        sounding.path(0, 0, reads=(ord(code),), writes=sounds)
    spelling.final(0)
    sounding.final(0)
    characters = dict(_characters(index))
    model = spelling.fst @ acceptor @ sounding.fst.arcsort("ilabel")
    whole = _decomposer(characters) @ model.arcsort("ilabel")
    letters = symbol_table((to_label(character), character) for character in sorted(characters))
    letters.set_name("letters")
    return whole.set_input_symbols(letters).set_output_symbols(phone_table(index)).arcsort("ilabel")


def _characters(index: PronounceIndex) -> Iterator[tuple[str, str]]:
    """Each character that is made of known letters, or whose other case is, with those letters."""
    for character in _cased_or_composed(index.labels_of):
        for variant in character, character.lower(), character.upper():
            if all(letter in index.labels_of for letter in letters_of(variant)):
                yield character, letters_of(variant)
                break


def _cased_or_composed(letters: Iterable[str]) -> list[str]:
    every = map(chr, range(sys.maxunicode + 1))
    composed = (one for one in every if letters_of(one) != one == unicodedata.normalize("NFC", one))
    cased = (case for letter in letters for case in (letter, letter.lower(), letter.upper()))
    return sorted({*composed, *(case for case in cased if len(case) == 1)})


def _decomposer(characters: dict[str, str]) -> pynini.Fst:
    """It reads a character as it writes its last letter, so that Hangul syllables share states."""
    builder = Builder(start=0)
    for character, letters in characters.items():
        builder.path(0, 0, reads=tuple(map(to_label, letters)), writes=(to_label(character),))
    builder.final(0)
    return builder.fst.invert()


#: The graphones of the model's answer for a word, and its score; or None if it has no such answer.
Teacher = Callable[[str], tuple[str, float] | None]


@dataclass(frozen=True, kw_only=True)
class DistillationSettings:
    """They concern the exported machine alone, and so are no part of a saved model."""

    #: Number of splices to try for each example.
    splices_per_example: int = 6
    #: No more are tried than this.
    max_splices: int = 48_000
    #: An answer with a lower score is not imitated.
    min_score: float = 0.7
    #: The order of the n-gram model of graphones.
    order: int = 5
    #: The order of the model of stress, tone and length marks.
    prosody_order: int = 4
    #: What its costs count for, beside those of the graphones.
    prosody_scale: float = 0.6
    #: One made-up word in this number is held out, to see whether that model helps.
    held_out_one_in: int = 20
    #: It makes the machine much larger, so it must mend at least this share of those words.
    min_gain: float = 0.02
    #: For the splices.
    seed: int = 0


SETTINGS = DistillationSettings()


@stage("Building the transducer")
def distilled_acceptor(index: PronounceIndex, teacher: Teacher) -> pynini.Fst:
    """Its labels are the codes of the index's graphones."""
    words = [letters_of(word) for word, _ in index.examples if word]
    count = min(SETTINGS.splices_per_example * len(words), SETTINGS.max_splices)
    made_up = list(spliced(words, count, Random(SETTINGS.seed)))
    with stage("Pronouncing made-up words") as progress:
        answers = list(filter(None, map(teacher, reporting(made_up, len(made_up), progress))))
    held_out = [graphones for graphones, _ in answers[:: SETTINGS.held_out_one_in]]
    del answers[:: SETTINGS.held_out_one_in]
    imitated = [graphones for graphones, score in answers if score >= SETTINGS.min_score]
    acceptor = ngram_acceptor(SparseNGrams(index.aligned + imitated, SETTINGS.order))

    marks = {code: prosody_of(index.decode(one.phones)) for code, one in index.graphones.items()}
    prosody = tier_acceptor(index.aligned, marks, SETTINGS.prosody_order, SETTINGS.prosody_scale)
    gain = _agreeing(index, held_out, acceptor, prosody) - _agreeing(index, held_out, acceptor)
    if gain > SETTINGS.min_gain * len(held_out):
        return pynini.compose(acceptor, prosody).arcsort("ilabel")
    return acceptor


def spliced(words: Sequence[str], tries: int, random: Random) -> Iterator[str]:
    """New words, each the beginning of one word and the end of another, joined at a shared letter.

    >>> sorted(spliced(["cat", "map"], 100, Random(0)))
    ['cap', 'mat']
    """
    endings: defaultdict[str, list[str]] = defaultdict(list)
    for word in words:
        for at, letter in enumerate(word):
            endings[letter].append(word[at:])
    seen, longest = set(words), max(map(len, words), default=0)
    for word in random.choices(words, k=tries):
        at = random.randrange(len(word))
        new = word[:at] + random.choice(endings[word[at]])
        if new not in seen and len(new) <= longest:
            seen.add(new)
            yield new


def _agreeing(index: PronounceIndex, answers: list[str], *acceptors: pynini.Fst) -> int:
    """How many of the answers are the shortest path for their letters, by all the acceptors."""
    count = 0
    for graphones in answers:
        letters = (index.graphones[code].letter for code in graphones)
        lattice = confusion_network([index.labels_of[letter] for letter in letters])
        for acceptor in acceptors:
            lattice = pynini.compose(lattice, acceptor)
        best = without_epsilons(pynini.shortestpath(lattice).paths().ilabels())
        count += best == tuple(map(ord, graphones))
    return count
