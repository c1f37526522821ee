"""A language's words, lemmas and frequencies, from the packages of the extra `languages`.

simplemma has a lemma for each of its forms, and wordfreq (Speer 2022) has the frequencies of words
in lower case. A language needs only one of the two.
"""

import sys
import unicodedata
from collections.abc import Iterator, Mapping
from difflib import get_close_matches
from functools import lru_cache
from importlib.metadata import PackageNotFoundError, distribution
from importlib.util import find_spec

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError, MissingPackageError, command_for
from analogy_fst.base.stages import reporting, stage
from analogy_fst.formats.cache import cached
from analogy_fst.formats.corpora.wordlists import Counts
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon import lemmas
from analogy_fst.lexicon.lemmas import LemmaList

_PACKAGES = ("simplemma", "wordfreq")
#: Frequencies are occurrences in this number of words.
CORPUS_SIZE = 1e9
#: Minimum frequency of a word that simplemma lacks. The rarer ones are mostly names and slips.
MIN_FREQUENCY = 100
#: Number of languages to keep in memory, for a loop that calls `solve`.
_CACHE_SIZE = 2


def read_language(code: object, options: ReadOptions) -> LemmaList:
    """With the options' treatment of text. It is built at its first use, and then cached."""
    if not isinstance(code, str):
        raise InputError(f"{option('lang')} must be a language's code, such as 'en', not {code!r}")
    return _read(
        code.lower(), ReadOptions(normalize=options.normalize, ignore_case=options.ignore_case)
    )


@lru_cache(maxsize=_CACHE_SIZE)
def _read(code: str, options: ReadOptions) -> LemmaList:
    if missing := [name for name in _PACKAGES if find_spec(name) is None]:
        raise MissingPackageError(f"a language needs {missing[0]}: {command_for('languages')}")
    if not code.isalpha():
        return _read(_known(code), options)
    settings = lemmas.VERSION, lemmas.MAX_CORE_WORDS, lemmas.COMMON_SHARE, MIN_FREQUENCY
    treatment = options.normalize, options.ignore_case, unicodedata.unidata_version, sys.byteorder
    content = [repr((settings, treatment)), *_digests("simplemma"), *_digests("wordfreq")]
    return cached(
        code, content, lambda: _built(code, options), LemmaList.encoded, lemmas.decoded_lemma_list
    )


def _digests(package: str) -> Iterator[str]:
    """The version, and the digest of each file that the installer has recorded."""
    try:
        installed = distribution(package)
    except PackageNotFoundError:
        return
    yield installed.version
    rows = (line.split(",") for line in (installed.read_text("RECORD") or "").splitlines())
    yield from sorted(row[-2] for row in rows if row[0].startswith(f"{package}/") and row[-2])


def _codes() -> dict[str, tuple[str | None, str | None]]:
    """For each standard tag, simplemma's code and wordfreq's. They differ, as `tl` and `fil` do."""
    from langcodes import standardize_tag
    from simplemma.strategies.dictionaries.dictionary_factory import SUPPORTED_LANGUAGES
    from wordfreq import available_languages

    with_lemmas, with_counts = (
        {standardize_tag(code): code for code in codes}
        for codes in (SUPPORTED_LANGUAGES, available_languages())
    )
    return {tag: (with_lemmas.get(tag), with_counts.get(tag)) for tag in with_lemmas | with_counts}


def _known(code: str) -> str:
    """The packages' own code for one such as `eng` or `en_US`."""
    from langcodes import standardize_tag

    codes = {tag: str(lemmas or counts) for tag, (lemmas, counts) in _codes().items()}
    try:
        tag = standardize_tag(code)
    except ValueError:
        tag = code
    if found := codes.get(tag) or codes.get(tag.partition("-")[0]):
        return found
    known = sorted(codes.values())
    meant = [one for one in known if one == code[:2]] or get_close_matches(code, known, 1)
    advice = f"; did you mean {meant[0]!r}?" if meant else "."
    raise InputError(f"no language has the code {code!r}{advice} The codes are {', '.join(known)}")


def _built(code: str, options: ReadOptions) -> LemmaList:
    from langcodes import standardize_tag
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory
    from wordfreq import get_frequency_dict

    of_lemmas, of_counts = _codes()[standardize_tag(_known(code))]
    clean = options.cleaner()
    with stage(f"Reading the language {code} for its first use") as progress:
        lemma_of = DefaultDictionaryFactory().get_dictionary(of_lemmas) if of_lemmas else {}
        items = reporting(lemma_of.items(), len(lemma_of), progress)
        pairs = [(clean(lemma), clean(form)) for form, lemma in items]
    with stage("Reading its frequencies"):
        shares = get_frequency_dict(of_counts) if of_counts else {}
        counts = _counts({word for pair in pairs for word in pair}, shares, options)
    return lemmas.lemma_list(pairs, counts, options)


def _counts(words: set[str], shares: Mapping[str, float], options: ReadOptions) -> Counts:
    """The frequencies of these words, and the common words that they lack, with theirs."""
    counts: Counts = {}
    matched, clean = set(), options.cleaner()
    for word in words:
        folded = unicodedata.normalize("NFC", word).casefold()
        is_shouted = word[1:].isupper() and word.lower() in words
        if folded in shares and not is_shouted:
            counts[word] = round(CORPUS_SIZE * shares[folded])
            matched.add(folded)
    for word, share in shares.items():
        if CORPUS_SIZE * share >= MIN_FREQUENCY and word not in matched and _is_spelled(word):
            counts[clean(word)] = round(CORPUS_SIZE * share)
    return counts


def _is_spelled(word: str) -> bool:
    """Whether it has only letters and their signs, and perhaps an apostrophe between them."""
    letters = word[:1] + word[1:-1].replace("'", "", 1) + word[-1:]
    return all(unicodedata.category(symbol)[0] in "LM" for symbol in letters)
