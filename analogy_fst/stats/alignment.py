"""Aligning letters with phones.

A *graphone* is one letter with the zero or more phones that it stands for: `box` is b:B o:AA x:KS.
Expectation-maximisation fits the probability of the phones given the letter, with forward-backward
over all of a word's alignments. Each word then gets its likeliest one, by the Viterbi algorithm.
"""

from analogy_fst import kernel

# A graphone's probability is multiplied by these: once if its letter is silent, and once for each
# phone after the first. Otherwise a few letters would take all the phones of a word.
_SILENT_BIAS = 0.5
_EXTRA_PHONE_BIAS = 0.3
# Added to every probability, so that no word loses all its alignments.
_MIN_PROBABILITY = 1e-9


def align_letters(
    pairs: list[tuple[str, str]], *, max_phones: int, rounds: int, threads: int = 1
) -> list[list[int]]:
    """For each (letters, phones), how many phones each letter takes; empty if none fits.

    >>> align_letters([("ax", "AKS"), ("a", "A"), ("x", "KS")], max_phones=2, rounds=3)
    [[1, 2], [1], [2]]
    """
    settings = kernel.AlignerSettings(
        most_phones=max_phones,
        rounds=rounds,
        silent_bias=_SILENT_BIAS,
        extra_phone_bias=_EXTRA_PHONE_BIAS,
        least_probability=_MIN_PROBABILITY,
    )
    return kernel.align(
        [letters for letters, _ in pairs], [phones for _, phones in pairs], settings, threads
    )
