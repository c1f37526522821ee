"""The speller accepts the written words that Hunspell accepts, and no others."""

from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from analogy_fst.extending.entries.interface import open_dictionary
from analogy_fst.formats.text.options import ReadOptions
from tests.formats.test_hunspell_program import LIBRARY, quiet_speller, speller, written

pytestmark = pytest.mark.skipif(LIBRARY is None, reason="needs Hunspell")

PLURAL = "|SFX S Y 1|SFX S 0 s ."
# An affix file, its entries, the words that Hunspell accepts, and words that it does not.
SPELLINGS = {
    "capitals": (
        "KEEPCASE k" + PLURAL,
        "oak/S|Kew|iPod/S|kg/k",
        "Oak OAKS KEW iPods IPODS kg",
        "kew oAk Ipod Kg KG",
    ),
    "stops and numbers": ("", "etc.|oak", "etc. oak. 1,5 2-3", "etc 1,,5 2a"),
    "hyphens": ("", "oak|elm", "oak-elm oak-elm-oak -oak oak-", "oak-ash oakelm"),
    "no breaks": ("BREAK 0", "oak|elm", "oak", "oak-elm"),
    "sharp s": ("SET UTF-8|CHECKSHARPS", "straße", "STRASSE Straße", "strasse"),
    "dotless i": ("SET UTF-8|LANG tr_TR", "ılık|iyi", "Ilık ILIK İyi", "Iyi"),
    "free compounds": (
        "COMPOUNDFLAG X|FORBIDDENWORD !" + PLURAL,
        "oak/XS|elm/X|ox/X|ash|elmelm/!",
        "oakelm elmoaks oakelmoak Oakelm",
        "oakselm oakox oakash elmelm",
    ),
    "places and links": (
        "COMPOUNDBEGIN B|COMPOUNDEND E|COMPOUNDPERMITFLAG P|ONLYINCOMPOUND O"
        "|SFX L Y 1|SFX L 0 s/BPO .",
        "oak/B|elm/E|ash/L",
        "oakelm ashselm",
        "elmoak ashs ashelm oakoakelm",
    ),
    "checks": (
        "COMPOUNDFLAG X|COMPOUNDWORDMAX 2|CHECKCOMPOUNDDUP|CHECKCOMPOUNDTRIPLE|SIMPLIFIEDTRIPLE"
        "|CHECKCOMPOUNDCASE|FORCEUCASE U|CHECKCOMPOUNDPATTERN 1|CHECKCOMPOUNDPATTERN k e",
        "oak/X|elm/X|mill/X|road/XU|lane/X|log/X|Kew/X",
        "elmoak millane Oakroad",
        "oakoak milllog oakroad elmKew oakelm elmoaklog",
    ),
    "slips": (
        "COMPOUNDFLAG X|CHECKCOMPOUNDREP|REP 1|REP y i",
        "any/X|mal/X|animal",
        "malany",
        "anymal",
    ),
    "rules": (
        "COMPOUNDMIN 1|ONLYINCOMPOUND c|COMPOUNDRULE 1|COMPOUNDRULE n*m?t" + PLURAL,
        "a/n|b/m|th/tcS",
        "ath aabth bths",
        "th bbth baths-x ab",
    ),
    "capitals and hyphens": ("", "oak|Kew|NATO", "KEW-OAK Oak-Kew oak-.", "OAK-KEW NATO-OAK -"),
    "an entry hides iPod": (PLURAL[1:], "iPod/S|Ipod", "IPOD iPods", "IPODS Ipods"),
    "the first stands for all": (PLURAL[1:], "IPOD|iPod|IPOD/S", "IPOD IPODs", "IPODS"),
    "apostrophes": (
        "PFX L Y 1|PFX L 0 l' .",
        "Aquila/L|O'Neil|'twas",
        "L'AQUILA l'Aquila O'NEIL 'twas 'TWAS",
        "l'aquila L'Aquila O'neil 'Twas twas",
    ),
    "sharp s keeps no case": (
        "SET UTF-8|CHECKSHARPS|KEEPCASE k",
        "müßig/k|maß",
        "Müßig MÜSSIG MAß",
        "MÜßIG Müssig MAẞ",
    ),
    "dotted I": ("SET UTF-8", "İznik|iyi", "İZNİK İZNIK IYI", "IZNIK İyi İYİ"),
    "dotted I in Turkish": ("SET UTF-8|LANG tr", "İznik|iyi", "İznik İYİ", "İZNİK IYI"),
    "an apostrophe after dotted I": (
        "SET UTF-8|LANG tr",
        "İsrail'de|İran'da|Beşiktaş'ın",
        "İSRAİL'DE",
        "İRAN'DA BEŞİKTAŞ'IN",
    ),
    "no Turkish by this name": ("SET UTF-8|LANG tr_CY", "iyi", "Iyi", "İyi"),
    "a forbidden word is not broken": ("FORBIDDENWORD !", "oak|oak-oak/!", "oak", "Oak-oak"),
    "replacements": (
        "COMPOUNDFLAG C|COMPOUNDMIN 1|CHECKCOMPOUNDPATTERN 2|CHECKCOMPOUNDPATTERN a i e"
        "|CHECKCOMPOUNDPATTERN a/A u/B o" + PLURAL,
        "mala/C|indra/CS|oak/C|bela/C|ura/CA|udaya/CB|uma/C",
        "malendra oakmalendra urodaya malaudaya oakindras",
        "malaindra uraudaya malodaya uroma malendras malendraoak belendra",
    ),
    "a replacement of a wide letter": (
        "SET UTF-8|COMPOUNDFLAG C|CHECKCOMPOUNDPATTERN 1|CHECKCOMPOUNDPATTERN é x z" + PLURAL,
        "café/C|xoak/C|oak/CS",
        "cafzoak",
        "caféxoak cafzoaks",
    ),
    "phrases": ("COMPOUNDFLAG X" + PLURAL, "oak/X|elm/XS|oak elm/S", "elmoak", "oakelm oakelms"),
    "sounds": (
        "COMPOUNDFLAG X|CHECKCOMPOUNDREP|AM 2|AM po:noun|AM po:noun ph:oakelm",
        "oak/X\t1|elm/X\t1|yew\t2",
        "elmoak",
        "oakelm",
    ),
    "two suffixes inside": (
        "COMPOUNDFLAG X|COMPOUNDMORESUFFIXES|SFX E Y 1|SFX E 0 en/S ." + PLURAL,
        "oak/XE|elm/X",
        "oakenselm",
        "oakenelm",
    ),
    "syllables": (
        "LANG hu_HU|COMPOUNDFLAG Y|COMPOUNDWORDMAX 2|COMPOUNDROOT y|COMPOUNDSYLLABLE 3 aeio"
        "|SYLLABLENUM c|SFX S Y 1|SFX S 0 ban .|SFX c Y 1|SFX c 0 ra .",
        "kor/YSc|alma/Y|hatfal/Yy",
        "almaalma korkorkor korkorkorban hatfalkor almakorkor- almakorkor-kor",
        "almakorkor korkorkorra hatfalalma",
    ),
}


@pytest.mark.parametrize("case", SPELLINGS)
def test_written_words_are_judged_alike(write, case):
    aff, lines, good, bad = SPELLINGS[case]
    write("x.aff", f"{aff}|".replace("|", "\n"))
    dic, tried = write("x.dic", f"9|{lines}|".replace("|", "\n")), f"{good} {bad}".split()
    assert list(filter(quiet_speller(dic).accepts, tried)) == good.split()
    with speller(dic) as accepts:
        assert list(filter(accepts, tried)) == good.split()


@pytest.mark.parametrize(
    ("aff", "word"),
    [
        ("ICONV 1|ICONV x -x", "x"),
        ("BREAK 2|BREAK ^a|BREAK a$", "a" * 49 + "x" + "a" * 49),
        ("COMPOUNDMIN 1|COMPOUNDFLAG C", "a" * 99 + "x"),
        (
            "COMPOUNDMIN 1|COMPOUNDFLAG C|CHECKCOMPOUNDPATTERN 1|CHECKCOMPOUNDPATTERN /C aax x",
            "aax",
        ),
    ],
    ids=["conversion", "breaks", "cuts", "replacement"],
)
def test_a_search_that_could_run_away_ends(write, aff, word):
    write("x.aff", f"{aff}|".replace("|", "\n"))
    assert quiet_speller(write("x.dic", "2\na/C\naa/C\n")).verdict(word) is None


def test_the_word_characters(write):
    write("x.aff", "SET UTF-8\nWORDCHARS '’-\n")
    dictionary = open_dictionary(write("x.dic", "1\noak\n"), ReadOptions())
    assert dictionary.directives.word_characters == "'’-"


ROLES = {
    "FORBIDDENWORD": "!",
    "NEEDAFFIX": "n",
    "ONLYINCOMPOUND": "o",
    "KEEPCASE": "k",
    "WARN": "w",
    "FORCEUCASE": "u",
    "COMPOUNDROOT": "r",
    "COMPOUNDFORBIDFLAG": "%",
    "COMPOUNDPERMITFLAG": "p",
}
PLACES = {"COMPOUNDFLAG": "Y", "COMPOUNDBEGIN": "B", "COMPOUNDMIDDLE": "M", "COMPOUNDEND": "x"}
# Hunspell gives some of these flags a meaning in Hungarian.
CLASSES = {"P": "PFX", "Q": "PFX", "c": "SFX", "I": "SFX", "J": "SFX"}
SWITCHES = (
    "CHECKSHARPS FORBIDWARN CHECKCOMPOUNDDUP CHECKCOMPOUNDCASE CHECKCOMPOUNDTRIPLE "
    "SIMPLIFIEDTRIPLE CHECKCOMPOUNDREP COMPOUNDMORESUFFIXES"
)
SETTINGS = [
    ["LANG hu_HU", "LANG hu_HU", "LANG tr_TR", "LANG de"],
    ["COMPOUNDWORDMAX 2", "COMPOUNDWORDMAX 3"],
    ["COMPOUNDSYLLABLE 3 aié", "COMPOUNDSYLLABLE 5 aié"],
    ["SYLLABLENUM klmc"],
    ["BREAK 0", "BREAK 3\nBREAK -\nBREAK .\nBREAK ^'", "BREAK 2\nBREAK -\nBREAK i$"],
]
KINDS = ("PFX", "SFX", "SFX")
RULES = ["12", "1*2", "1?23", "12*3", "3*", "1*2?3*"]
# Few letters make many ways to cut a word.
ALPHABETS = [
    ("UTF-8", "ait"),
    ("UTF-8", "aét"),
    ("UTF-8", ["a", "t", "ss", "ß", "A"]),
    ("UTF-8", "aiıIİ"),
    ("UTF-8", "aiıİ'"),
    ("UTF-8", "aatA'-.1"),
    ("ISO8859-1", ["a", "é", "ss", "ß", "A", "'"]),
    ("ISO8859-9", "aiıIİ"),
]


def generated(random):
    """An affix file, a dictionary, and words made of its stems and affixes, in several cases."""
    encoding, letters = random.choice(ALPHABETS)

    def text(*lengths):
        return "".join(random.choices(letters, k=random.choice(lengths)))

    def flags(*chances):
        chosen = [name for names, chance in chances for name in names if random.random() < chance]
        return "/" + "".join(chosen) if chosen else ""

    def table(keyword, rows):
        return [f"{keyword} {row}" for row in (len(rows), *rows)] if rows else []

    def pattern():
        end = random.choice([text(1), "0", "/1", text(1) + "/2"])
        start = random.choice([text(1), "." + text(1), "/1", text(1) + "/3"])
        return f"{end} {start}"

    aff = [f"SET {encoding}", f"COMPOUNDMIN {random.choice('1123')}"]
    aff += [f"{role} {flag}" for role, flag in ROLES.items()]
    aff += [f"{place} {flag}" for place, flag in PLACES.items() if random.random() < 0.6]
    aff += [switch for switch in SWITCHES.split() if random.random() < 0.3]
    aff += [random.choice(choices) for choices in SETTINGS if random.random() < 0.6]
    aff += table("REP", [f"{text(1, 2)} {text(1, 2)}"])
    if "LANG hu_HU" not in aff:  # With both, Hunspell can crash on six parts and a hyphen.
        aff += table("COMPOUNDRULE", random.sample(RULES, random.choice([0, 0, 1, 2])))
    patterns = [pattern() for _ in range(random.choice([0, 0, 1, 2]))]
    end, start, replacement = text(1), text(1), random.choice(["", "", "z", "zz"])
    if not "".join(letters).isascii():  # A replacement among wider letters can crash Hunspell.
        replacement = ""
    if replacement:
        aff.remove("COMPOUNDFORBIDFLAG %")  # With both, Hunspell can loop for ever.
        patterns.append(f"{end}{flags(('1', 0.3))} {start}{flags(('2', 0.3))} {replacement}")
    aff += table("CHECKCOMPOUNDPATTERN", patterns)
    added = {"PFX": [], "SFX": []}
    for name, kind in CLASSES.items():
        aff.append(f"{kind} {name} {random.choice('YYYN')} 2")
        for add in text(0, 1, 2, 2), text(1, 2, 3):
            add = add.replace(".", "")  # In an affix, Hunspell takes a dot for any letter.
            own = flags(("p", 0.4), ("no%", 0.1), (PLACES.values(), 0.1), (CLASSES, 0.1))
            aff.append(f"{kind} {name} 0 {add or 0}{own * (random.random() < 0.7)} .")
            added[kind].append(add)

    stems = [text(1, 2, 2, 3, 3, 4) for _ in range(8)]
    stems += [random.choice(stems), "".join(random.sample(stems, 2))]
    stems.append(stems[0][0].upper() + stems[0][1:])
    stems.append(" ".join(random.sample(stems, 2)))
    of_entries = (ROLES.values(), 0.08), (PLACES.values(), 0.5), (CLASSES, 0.4), ("F", 0.3)
    sounds = ["", "", "", "", f" ph:{text(2, 3)}", f" ph:{text(3)}*", f" ph:{text(2)}->{text(2)}"]
    # Among homonyms that could each follow a COMPOUNDRULE, Hunspell may stay with one that cannot.
    lines = [
        stem + flags(*of_entries, ("123", 0.3 * (stem not in stems[:at]))) + random.choice(sounds)
        for at, stem in enumerate(stems)
    ]

    def part():
        affixes = [random.choice(added[kind]) * (random.random() < 0.2) for kind in KINDS]
        return affixes[0] + random.choice(stems).replace(" ", "") + affixes[1] + affixes[2]

    words = set()
    for _ in range(50):
        joint = random.choice(["", "", "", "", "", "-"])
        word = joint.join(part() for _ in range(random.choice([1, 1, 2, 2, 2, 3, 3, 4])))
        if replacement and random.random() < 0.5:
            word = word.replace(end + start, replacement, 1)
        word += random.choice(["", "", "", "", ".", "-"])
        upper = word.replace("i", random.choice("Iİ" if "İ" in letters else "I")).upper()
        words |= {word, upper, upper[0] + word[1:]}
    return "\n".join([*aff, ""]), "\n".join(["20", *lines, ""]), sorted(words), encoding


@pytest.mark.slow
@settings(settings.get_profile("brief"))
@given(random=st.sampled_from(range(50)).map(Random))
def test_generated_words_are_judged_alike(tmp_path_factory, random):
    aff, lines, words, encoding = generated(random)
    dic = written(tmp_path_factory.getbasetemp(), aff, lines, encoding)
    ours = quiet_speller(dic).accepts
    with speller(dic, encoding) as accepts:
        theirs = set(filter(accepts, words))
    # A replacement that fails garbles Hunspell's copy of the word, which then may pass by chance.
    by_chance = {word for word in theirs if "z" in word.lower() and not ours(word)}
    assert set(filter(ours, words)) == theirs - by_chance, aff + lines
