"""The one alphabet: vowels in any script, and their harmony."""

import unicodedata
from itertools import product

import pytest
from hypothesis import given
from hypothesis import strategies as st

from analogy_fst.morphology.alphabet import HARMONY_FEATURES, Alphabet
from analogy_fst.stats.loglinear import FeatureColumns
from tests.learning.examples import STEMS

HARMONIC = [
    f"{first}{vowel}{second}{vowel}l{vowel}r"
    for first, vowel, second in product("kst", "ae", "mnp")
]


def test_vowels_are_found_from_the_words_whatever_their_case():
    assert sorted(Alphabet(STEMS).vowels) == list("aeiou")
    assert Alphabet([stem.title() for stem in STEMS]).vowels == Alphabet(STEMS).vowels


def test_vowels_are_found_where_a_consonant_has_the_most_neighbours():
    stems = "mutat vitat kutat futtat vezet fizet kerget temet nevet ragad mulat felel"
    endings = {"a": ["", "ok", "tam", "tatok", "nak"], "e": ["", "ek", "tem", "tetek", "nek"]}
    words = [stem + ending for stem in stems.split() for ending in endings[stem[-2]]]
    assert sorted(Alphabet(words).vowels) == list("aeiou")


@pytest.mark.parametrize(
    ("words", "word", "consonants"),
    [
        ("করা করি করে বলা বলি বলে দেখা দেখি শোনা শুনি লেখা লিখি গল্প কর্ম", "দেখালে", "দখল"),
        ("करना करती बोलना बोलती देखना देखते सुनो लिखा क्या नमस्ते पुस्तक", "किताबे", "कतब"),
        ("كَتَبَ كُتِبَ دَرَسَ دُرِسَ شَرِبَ يَكْتُبُ", "كَتَبَ", "كتب"),
    ],
    ids=["Bengali", "Hindi", "Arabic"],
)
def test_combining_signs_are_vowels_and_a_virama_is_none(words, word, consonants):
    alphabet = Alphabet(words.split())
    assert alphabet.consonants(word) == consonants
    assert not {"\u09cd", "\u094d"} & set(alphabet.vowels)


def test_accents_belong_to_their_letters_and_hangul_has_jamo():
    words = [
        "göz",
        "gözü",
        "söz",
        "sözü",
        "dön",
        "dönüş",
        "güç",
        "güçlü",
        "kuş",
        "kuşu",
        "dost",
        "dostu",
        "türk",
    ]
    turkish = Alphabet(words)
    assert set(turkish.vowels) == set("oöuü")
    assert Alphabet([unicodedata.normalize("NFD", word) for word in words]).vowels == turkish.vowels
    assert set(turkish.decomposed_vowels) == {"o", "u", "\u0308"}
    korean = Alphabet(
        ["가다", "나다", "사다", "고기", "도시", "소리", "구두", "누나", "바다", "보리"]
    )
    assert set(korean.decomposed_vowels) == set("\u1161\u1169\u116e\u1175")


def test_harmony_is_measured_and_restored():
    alphabet = Alphabet(HARMONIC * 3)
    columns = alphabet.describe_harmony("kema", ["kemalar", "kemaler"])
    agreeing, clashing = FeatureColumns(2, columns).rows()
    assert agreeing[HARMONY_FEATURES[0]] < 0 < clashing[HARMONY_FEATURES[0]]
    assert alphabet.harmonised("kemalerler", start=4) == "kemalarlar"
    assert alphabet.harmonised("kemaler", start=6) == "kemaler"


@given(st.lists(st.text(max_size=6), max_size=8), st.text(max_size=6), st.integers(0, 6))
def test_any_words_give_an_alphabet_in_which_harmony_changes_only_vowels(words, word, start):
    alphabet = Alphabet(words)
    harmonised = alphabet.harmonised(word, start)
    assert harmonised[:start] == word[:start]
    assert alphabet.consonants(harmonised) == alphabet.consonants(word)
    (features,) = FeatureColumns(1, alphabet.describe_harmony(word, [word])).rows()
    assert features == dict.fromkeys(HARMONY_FEATURES, 0)
