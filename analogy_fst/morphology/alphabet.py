"""What a sample of words shows of a language's spelling: its vowels, their harmony, its n-grams.

>>> turkish = Alphabet(["evler", "ellerde", "kediler", "atlar", "kapılarda", "dallar"] * 5)
>>> turkish.consonants("evlerde"), turkish.harmonised("atlerde", start=2)
('vlrd', 'atlarda')
"""

import math
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, lru_cache

from analogy_fst.base.symbols import VIRAMA_CLASS
from analogy_fst.stats import even_sample
from analogy_fst.stats.loglinear import Columns
from analogy_fst.stats.ngrams import EDGE, NGrams, count_ngrams

#: Maximum number of words that an alphabet is learned from.
MAX_SAMPLE = 6000
#: The order of the n-gram model of the letters.
LETTER_ORDER = 4
#: Number of earlier vowels that a vowel is compared with, as harmony may pass over neutral ones.
HARMONY_REACH = 3
HARMONY_FEATURES = [f"disharmony of vowels {apart + 1} apart" for apart in range(HARMONY_REACH)]
#: A difference in disharmony is divided by this, in nats, before it is squashed.
_DISHARMONY_SCALE = 3
#: Added to the observed and to the expected count of two vowels.
_PSEUDO_COUNT = 1.0
#: A vowel breaks harmony if its clash with the one before it is above this.
_MAX_TOLERATED_CLASH = 1.2
#: Minimum share of all contacts that a letter needs to count towards the size of its class.
_MIN_CONTACT_SHARE = 0.005
# Unicode's combining classes. The vowel signs of abugidas and abjads have 0, or one of the classes
# for fixed positions. A virama stands where a vowel would, and says that there is none. The other
# classes are accents, which belong to the letter that bears them.
_VOWEL_SIGN_CLASSES = {0, *range(10, 200)}
_CACHED_TIERS = 50_000

Contacts = dict[str, Counter[str]]


class Alphabet:
    """Each part is worked out when it is first asked for."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = even_sample(words, MAX_SAMPLE)

    def __getstate__(self) -> dict[str, object]:
        return {"_words": self._words}

    @cached_property
    def _disharmony(self) -> Callable[[str], list[float]]:
        return lru_cache(_CACHED_TIERS)(self._disharmony_of)

    @cached_property
    def vowels(self) -> str:
        """The letters and combining signs that are vowels, in lower case.

        Hangul's are among them as jamo, and so only in decomposed words.
        """
        return "".join(_vowels(_contacts(self._words)))

    @cached_property
    def decomposed_vowels(self) -> str:
        """The symbols that spell the vowels in NFD, their accents among them."""
        letters = set(_in_letters("".join(self._words)))
        consonants = letters.difference(self.vowels)
        return "".join(sorted(set(unicodedata.normalize("NFD", self.vowels)) - consonants))

    @cached_property
    def letters(self) -> NGrams:
        """An n-gram model of the words."""
        return NGrams(self._words, LETTER_ORDER)

    def consonants(self, word: str) -> str:
        """The word without its vowels."""
        return word.translate(self._dropping_vowels)

    def describe_harmony(self, source: str, words: Iterable[str]) -> Columns:
        """From -1 to 1, how much more the vowels of each word clash than those of its source."""
        inherited = self._disharmony(self._tier(source))
        own = [self._disharmony(self._tier(word)) for word in words]
        return {
            name: [math.tanh((one[at] - inherited[at]) / _DISHARMONY_SCALE) for one in own]
            for at, name in enumerate(HARMONY_FEATURES)
        }

    def harmonised(self, word: str, start: int) -> str:
        """The word with each vowel from `start` on that clashes with the one before it replaced."""
        if self._clash.search(word) is None:
            return word
        previous, clashes, vowels = "", self._clashes[0], self.vowels
        for at in [at for at, letter in enumerate(word) if letter in vowels]:
            if at >= start and clashes.get((previous, word[at]), 0) > _MAX_TOLERATED_CLASH:
                agreeing = [one for one in vowels if clashes.get((previous, one), 0) < 0]
                end = at + LETTER_ORDER
                options = [word[:at] + vowel + word[at + 1 :] for vowel in agreeing]
                word = min(options, key=lambda new: self.letters.cost(new[:end]), default=word)
            previous = word[at]
        return word

    def with_best_variants(self, word: str, start: int, variants: Callable[[str], str]) -> str:
        """The word with each vowel from `start` on replaced by its variant that clashes least."""
        for at in [at for at in range(start, len(word)) if word[at] in self.vowels]:
            options = (word[:at] + vowel for vowel in variants(word[at]))
            word = min(options, key=self._last_clash) + word[at + 1 :]
        return word

    def _last_clash(self, word: str) -> float:
        """That of its last vowel. Each earlier vowel counts half as much as the next."""
        *earlier, last = list(self._tier(word))
        pairs = zip(self._clashes, reversed(earlier), strict=False)
        return sum([own.get((one, last), 0) / 2**at for at, (own, one) in enumerate(pairs)])

    def _disharmony_of(self, tier: str) -> list[float]:
        return [
            sum([clashes.get(pair, 0) for pair in zip(tier, tier[distance:], strict=False)])
            for distance, clashes in enumerate(self._clashes, 1)
        ]

    def _tier(self, word: str) -> str:
        """The word's vowels alone."""
        return self._no_vowel.sub("", word.lower())

    @cached_property
    def _no_vowel(self) -> re.Pattern[str]:
        return re.compile(f"[^{re.escape(self.vowels + EDGE)}]+")

    @cached_property
    def _clash(self) -> re.Pattern[str]:
        """Finds a vowel that breaks harmony, with the one before it."""
        pairs = (pair for pair, clash in self._clashes[0].items() if clash > _MAX_TOLERATED_CLASH)
        between = f"[^{re.escape(self.vowels + EDGE)}]*"
        return re.compile("|".join(between.join(map(re.escape, pair)) for pair in pairs) or "(?!)")

    @cached_property
    def _dropping_vowels(self) -> dict[int, None]:
        return dict.fromkeys(map(ord, self.vowels))

    @cached_property
    def _clashes(self) -> list[dict[tuple[str, str], float]]:
        tiers = list(map(self._tier, self._words))
        return [_clashes(tiers, distance) for distance in range(1, HARMONY_REACH + 1)]


def _clashes(tiers: list[str], distance: int) -> dict[tuple[str, str], float]:
    """The negative pointwise mutual information of each two vowels at this distance."""
    pairs = [pair for tier in tiers for pair in zip(tier, tier[distance:], strict=False)]
    seen = Counter(pairs)
    firsts, seconds = (Counter(pair[side] for pair in pairs) for side in (0, 1))
    return {
        (first, second): math.log(
            (before * after / len(pairs) + _PSEUDO_COUNT) / (seen[first, second] + _PSEUDO_COUNT)
        )
        for first, before in firsts.items()
        for second, after in seconds.items()
    }


def _in_letters(text: str) -> str:
    """In lower case and composed, with Hangul as jamo and without the accents that stand alone."""
    text = unicodedata.normalize("NFC", text.lower())
    return text.translate({ord(symbol): _letters_of(symbol) for symbol in set(text)})


def _letters_of(symbol: str) -> str:
    if unicodedata.combining(symbol) not in {*_VOWEL_SIGN_CLASSES, VIRAMA_CLASS}:
        return ""
    parts = unicodedata.normalize("NFD", symbol)
    return parts if parts.isalpha() else symbol


def _is_sign(symbol: str) -> bool:
    return unicodedata.category(symbol).startswith("M")


def _contacts(words: Sequence[str]) -> Contacts:
    """How often each letter or sign stands beside each other one. Coded phones count as letters."""
    contacts: Contacts = defaultdict(Counter)
    for bigram, count in count_ngrams([_in_letters(" ".join(words))], 2).items():
        first, second = bigram[0], bigram[1]
        categories = map(unicodedata.category, bigram)
        if first != second and all(one.startswith(("L", "M", "Co")) for one in categories):
            contacts[first][second] += count
            contacts[second][first] += count
    return contacts


def _vowels(contacts: Contacts) -> list[str]:
    """Sukhotin's algorithm: vowels stand next to consonants more often than next to vowels.

    The combining signs start as vowels, and all letters as consonants. The one whose contacts with
    consonants most exceed those with vowels becomes a vowel, until none has any excess. A letter
    beside a virama stays a consonant. Where the first vowel is in truth a consonant, as Hungarian
    t is, the classes come out exchanged. So they are exchanged back if the supposed vowels are the
    larger class and the one that clusters more.
    """
    excess = {letter: contacts[letter].total() for letter in sorted(contacts)}
    signs, vowels = list(filter(_is_sign, excess)), []

    def make_vowel(vowel: str) -> None:
        del excess[vowel]
        for letter in excess:
            excess[letter] -= 2 * contacts[letter][vowel]  # They change sides, so count twice.

    viramas = [sign for sign in signs if unicodedata.combining(sign) == VIRAMA_CLASS]
    for sign in signs:
        make_vowel(sign)
    excess.update({letter: 0 for letter in excess for one in viramas if contacts[one][letter]})
    while excess and max(excess.values()) > 0:
        vowels.append(max(excess, key=excess.__getitem__))
        make_vowel(vowels[-1])

    min_contacts = _MIN_CONTACT_SHARE * sum(counts.total() for counts in contacts.values())

    def size(letters: list[str]) -> int:
        return sum(contacts[letter].total() >= min_contacts for letter in letters)

    def clustering(letters: list[str]) -> int:
        return sum(contacts[letter][other] for letter in letters for other in letters)

    others = sorted(excess, key=lambda letter: -contacts[letter].total())
    if size(vowels) > size(others) and clustering(vowels) > clustering(others):
        vowels = others
    return vowels + [sign for sign in signs if sign not in viramas]
