"""Telling vowels from consonants, in any alphabet, from words alone."""

from collections import Counter, defaultdict


def find_vowels(bigrams: Counter[str]) -> list[str]:
    """Sukhotin's algorithm: vowels stand next to consonants more often than next to vowels.

    All letters start as consonants. The one whose contacts with consonants most exceed those with
    vowels becomes a vowel, until none has any excess.
    """
    contacts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for bigram, count in bigrams.items():
        first, second = bigram[0], bigram[1]
        if first != second and bigram.isalpha():
            contacts[first][second] += count
            contacts[second][first] += count
    excess = {letter: contacts[letter].total() for letter in sorted(contacts)}
    vowels = []
    while excess and max(excess.values()) > 0:
        vowel = max(excess, key=excess.__getitem__)
        vowels.append(vowel)
        del excess[vowel]
        for letter in excess:
            excess[letter] -= 2 * contacts[letter][vowel]  # They change sides, so count twice.
    return vowels
