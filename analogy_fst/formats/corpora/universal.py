"""A tag bundle as the UPOS and FEATS of Universal Dependencies.

A treebank's bundle has them already. UniMorph's commoner tags have counterparts (McCarthy and
others 2018), and any other tag is kept as a value of the feature `Other`.

>>> universal("NOUN;Number=Sing;Case=Nom")
Universal(upos='NOUN', features='Case=Nom|Number=Sing', is_converted=False)
>>> universal("V.PTCP;PST;LGSPEC1")[:2]
('VERB', 'Other=Lgspec1|Tense=Past|VerbForm=Part')
"""

import re
from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from analogy_fst.formats.corpora.tags import split_bundle

PUNCTUATION, SYMBOL, NUMBER, UNKNOWN = "PUNCT", "SYM", "NUM", "X"

_UPOS = "ADJ ADP ADV AUX CCONJ DET INTJ NOUN NUM PART PRON PROPN PUNCT SCONJ SYM VERB X"
_PARTS = {name: name for name in _UPOS.split()}
_PARTS |= {"N": "NOUN", "V": "VERB", "PRO": "PRON", "ART": "DET", "CONJ": "CCONJ", "COMP": "SCONJ"}
#: For each feature, UniMorph's tags. A value is the tag with one capital, unless it is given.
_TAGS = {
    "Animacy": "ANIM INAN HUM NHUM",
    "Aspect": "IPFV=Imp PFV=Perf PROG HAB PROSP ITER",
    "Case": "NOM ACC GEN DAT INS VOC ESS ABL ALL=All COM ERG ABS PRT=Par TRANS=Tra TERM=Ter LOC "
    "BEN PRIV=Abe IN+ESS=Ine IN+ABL=Ela IN+ALL=Ill AT+ESS=Ade AT+ABL=Abl AT+ALL=All ON+ESS=Sup "
    "ON+ABL=Del ON+ALL=Sub",
    "Definite": "DEF INDF=Ind NDEF=Ind",
    "Degree": "CMPR=Cmp SPRL=Sup",
    "Gender": "MASC FEM NEUT",
    "Mood": "IND SBJV=Sub IMP COND=Cnd OPT POT",
    "Number": "SG=Sing PL=Plur DU=Dual",
    "Person": "1 2 3",
    "Polarity": "POS NEG",
    "Polite": "FORM INFM",
    "Tense": "PRS=Pres PST=Past FUT",
    "VerbForm": "NFIN=Inf FIN V.PTCP=Part V.CVB=Conv V.MSDR=Vnoun",
    "Voice": "ACT PASS MID CAUS=Cau",
}
_FEATURES = {
    tag: (feature, value or tag.capitalize())
    for feature, tags in _TAGS.items()
    for tag, _, value in (one.partition("=") for one in tags.split())
}
_OTHER = "Other"
_CACHED_BUNDLES = 4096


class Universal(NamedTuple):
    """Both are empty for no tags. It `is_converted` if the bundle was not a treebank's."""

    upos: str
    features: str
    is_converted: bool


@lru_cache(maxsize=_CACHED_BUNDLES)
def universal(bundle: str) -> Universal:
    """Features are in alphabetical order, whatever their case, as CoNLL-U wants."""
    tags, upos = split_bundle(bundle), ""
    values: defaultdict[str, set[str]] = defaultdict(set)
    for tag in tags:
        name, is_universal, value = tag.partition("=")
        part = "" if upos or is_universal else _PARTS.get(tag.partition(".")[0], "")
        upos = upos or part
        if is_universal:
            values[name].update(value.split(","))
        elif tag in _FEATURES:
            values[_FEATURES[tag][0]].add(_FEATURES[tag][1])
        elif not part and (plain := re.sub(r"[\W_]", "", tag.title())):
            values[_OTHER].add(plain)
    features = (
        f"{name}={','.join(sorted(values[name], key=str.lower))}"
        for name in sorted(values, key=str.lower)
    )
    is_converted = any("=" not in tag and tag != upos for tag in tags)
    return Universal(upos or UNKNOWN * bool(tags), "|".join(features), is_converted)
