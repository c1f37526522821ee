"""Invented languages, with examples for each task."""

import random
from itertools import product

from analogy_fst.learning import Analyzer, Inflector, Pronouncer, Segmenter, Transliterator

RNG = random.Random(0)
STEMS = sorted(
    {"".join(RNG.choice("ptkmnslr") + RNG.choice("aeiou") for _ in range(3)) for _ in range(260)}
)
KNOWN, NEW = STEMS[::2] + STEMS[1::4], STEMS[3::4]


def inflected(stem, number, case):
    """An invented language: a final a turns to e in the plural, and the case ending follows."""
    plural = stem[:-1] + "en" if stem.endswith("a") else stem + "n"
    return (plural if number == "PL" else stem) + {"NOM": "", "DAT": "ki", "LOC": "dos"}[case]


CELLS = list(product(["SG", "PL"], ["NOM", "DAT", "LOC"]))
FORMS = [((s, "N;{};{}".format(*c)), inflected(s, *c)) for s in KNOWN for c in RNG.sample(CELLS, 2)]


def spoken(word):
    """s is ʃ before i, x is two phones, and a final e is silent."""
    return " ".join(word.replace("si", "ʃi").replace("x", "ks").removesuffix("e"))


def in_cyrillic(name):
    """s is ш before i."""
    return name.replace("si", "шi").translate(str.maketrans("ptkmnslraeiou", "пткмнслраеиоу"))


FRAMES = {
    "{}ly": "(S ({}:stem) (ly:suffix))",
    "un{}ness": "(S (S (un:prefix) ({}:stem)) (ness:suffix))",
}
TREES = [(word.format(s), tree.format(s)) for s in STEMS for word, tree in FRAMES.items()]

#: A few examples for each learner.
FEW = {
    Inflector: FORMS[:30],
    Analyzer: [(form, given) for given, form in FORMS[:30]],
    Pronouncer: [(word, spoken(word)) for word in KNOWN[:30]],
    Segmenter: TREES[:30],
    Transliterator: [(name, in_cyrillic(name)) for name in KNOWN[:30]],
}
