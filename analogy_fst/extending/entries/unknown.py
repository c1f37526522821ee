"""The words of a corpus that a dictionary rejects, less identifiers and other scripts."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from analogy_fst.base import limits
from analogy_fst.base.plurals import counted
from analogy_fst.base.stages import stage
from analogy_fst.extending.found_words import in_multiples
from analogy_fst.extending.triage.mixture import Corpus
from analogy_fst.extending.triage.usage import usage_of
from analogy_fst.formats.corpora.hunspell.dictionary import Dictionary
from analogy_fst.formats.corpora.hunspell.entries import entry_text
from analogy_fst.formats.corpora.hunspell.writing import as_entry, encoding_of
from analogy_fst.jobs.chunks import Jobs, chunked, spread
from analogy_fst.lexicon.vocabulary import Vocabulary

#: A word with capitals is a case of the same word without, if that has this share of its count.
MIN_LOWER_CASE_SHARE = 0.2
_WORDS_PER_CHUNK = 10_000


@dataclass(frozen=True)
class Unknown:
    """Words are in the dictionary's own spelling, and oriented as `Affixation` has them.

    Attributes:
        corpus: The words that new entries could explain, and what the corpus shows of them.
        written: For each, the ways in which the corpus has it, commonest first.
        numbers: The place of the word that a form would explain, as `blog` does `Blog`.
        spellings: Those of them that stems are sought for. A list has its words in their own case.
        unfolded: For a word that is counted in small letters but never so written, its spelling.
        rejected: The count of each written word that the dictionary rejects, for whatever reason.
        tokens: The sum of the counts.
    """

    corpus: Corpus
    written: list[list[str]]
    numbers: dict[str, int]
    spellings: dict[str, int]
    unfolded: dict[str, str]
    rejected: dict[str, float]
    tokens: float

    @property
    def words(self) -> list[str]:
        """In order."""
        return self.corpus.words


@stage("Checking the corpus")
def unknown_words(
    dictionary: Dictionary, corpus: Vocabulary, is_ignored: Callable[[str], bool], jobs: Jobs = 1
) -> Unknown:
    """A word that the dictionary forbids was left out on purpose, and is not to be explained."""
    weights, text = in_multiples(corpus.counts), corpus.concordance
    speller, oriented = dictionary.speller, dictionary.affixation.oriented
    as_looked_up = dictionary.directives.as_looked_up
    chunks = list(chunked(weights, _WORDS_PER_CHUNK))
    verdicts: dict[str, bool | None] = {}
    for part in spread("Checking the corpus", partial(_verdicts, dictionary), chunks, jobs):
        verdicts |= part

    def verdict(word: str) -> bool | None:
        return verdicts[word] if word in verdicts else speller.verdict(word)

    unfolded = {} if text is None else text.unfolded()
    counts: defaultdict[str, float] = defaultdict(float)
    rejected: dict[str, float] = {}
    written: dict[str, list[str]] = {}
    foreign = []

    def is_open(word: str) -> bool:
        """Nor is a known word with the wrong capitals or apostrophe."""
        if verdict(word) is not None or verdict(word.replace("’", "'")) or verdict(word.lower()):
            return False
        return len(word) <= limits.MAX_HUNSPELL_LENGTH and any(map(str.isalpha, word))

    for word in sorted(weights, key=lambda word: (-weights[word], word)):
        own = as_looked_up(word)
        if not verdict(own):
            rejected[word] = weights[word]
        if is_open(own):
            if is_ignored(unfolded.get(word, word)):
                foreign.append(oriented(own.lower()))
            else:
                own = as_looked_up(unfolded.get(word, word))
                written.setdefault(own, []).append(word)
        counts[own] += weights[word]
    _drop_unwritable(written, dictionary)
    for word in sorted(written, key=lambda word: -sum(map(str.isupper, word))):
        # A text's sentence capitals are folded already, so those that are left mean more.
        share = MIN_LOWER_CASE_SHARE if text is None or word.isupper() else 1
        for plainer in speller.plainer_cases(word):
            if plainer in written and counts[plainer] >= share * counts[word]:
                written[plainer] += written.pop(word)
                counts[plainer] += counts.pop(word)
                break
    words = sorted(written, key=oriented)
    spellings = {word: at for at, word in enumerate(words)}
    numbers = {case: at for at, word in enumerate(words) for case in speller.plainer_cases(word)}
    numbers |= spellings
    usage = None
    if text is not None:
        rows = {one: at for at, word in enumerate(words) for one in written[word]}
        usage = usage_of(text, rows, len(words), lambda word: bool(verdict(as_looked_up(word))))
        may_be = usage.may_be_lower
        spellings |= {one: at for one, at in numbers.items() if may_be[at] and verdict(one) is None}
    all_counts = {oriented(word): count for word, count in counts.items()}
    return Unknown(
        corpus=Corpus(list(map(oriented, words)), all_counts, usage, foreign),
        written=[written[word] for word in words],
        numbers={oriented(form): at for form, at in numbers.items()},
        spellings={oriented(form): at for form, at in spellings.items()},
        unfolded=unfolded,
        rejected=rejected,
        tokens=sum(weights.values()),
    )


def _verdicts(dictionary: Dictionary, words: list[str]) -> dict[str, bool | None]:
    """On the words, and on those that it does not know in small letters too."""
    verdict = dictionary.speller.verdict
    found = {one: verdict(one) for one in map(dictionary.directives.as_looked_up, words)}
    lowered = {word.lower() for word, given in found.items() if given is None}
    return found | {word: verdict(word) for word in lowered.difference(found)}


def is_writable(stem: str, encoding: str) -> bool:
    """Whether a line of a .dic file in this encoding can hold just this stem."""
    entry = as_entry(entry_text(stem, ""), encoding)
    return entry is not None and entry.stem == stem and not stem.endswith("\\")


def _drop_unwritable(written: dict[str, list[str]], dictionary: Dictionary) -> None:
    encoding = encoding_of(dictionary)
    unwritable = [word for word in written if not is_writable(word, encoding)]
    if unwritable:
        dictionary.note(
            f"{counted(len(unwritable), 'word')} of the corpus, such as {unwritable[0]!r}, "
            f"cannot be written in this file, which is in {encoding}"
        )
    for word in unwritable:
        del written[word]
