"""A word list that knows which of its words are forms of which, and may have millions.

>>> english = lemma_list([("mouse", "mice"), ("mouse", "mouses")], {}, ReadOptions())
>>> english.forms_of("mouse"), english.lemmas_of("mice"), english.lemmas_of("mouse")
(['mice', 'mouses'], ['mouse'], [])
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable
from itertools import accumulate, pairwise
from random import Random

from analogy_fst.base.stages import stage
from analogy_fst.base.symbols import has_capital
from analogy_fst.formats import container
from analogy_fst.formats.corpora.wordlists import Counts
from analogy_fst.formats.fst.lexicon_file import Compiled
from analogy_fst.formats.fst.vector import Body
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon.store import Store, store_of_counts
from analogy_fst.stats import even_sample

KIND, VERSION = "list with lemmas", 1
#: Maximum number of words on which rules are counted. Indexing these takes a tenth of a second.
MAX_CORE_WORDS = 300_000
#: The share of those that are forms of the commonest lemmas. The others are from all over the list.
COMMON_SHARE = 0.6
#: A link has the numbers of two words, the first in its upper half.
_NUMBER_BITS = 32


class LemmaList:
    """It pickles as its encoding.

    Attributes:
        store: All the words, with any frequencies.
        core: Some whole paradigms, or all the words if they are few enough.
    """

    def __init__(self, store: Store, core: Store, to_forms: bytes, to_lemmas: bytes) -> None:
        """The last two are sorted arrays of links."""
        self.store, self.core = store, core
        self._to_forms, self._to_lemmas = (
            memoryview(one).cast("Q") for one in (to_forms, to_lemmas)
        )

    def forms_of(self, lemma: str) -> list[str]:
        """In code point order, without the lemma itself."""
        return self._linked(self._to_forms, lemma)

    def lemmas_of(self, form: str) -> list[str]:
        """The other words that it is a form of."""
        return self._linked(self._to_lemmas, form)

    def commonest(self, top: int) -> Store:
        """So many words with their counts, but none that has a capital only to start a sentence.

        Counts ignore case, so Spanish `La` has the count of `la`. Its lemma shows what it is.
        """

        def is_in_its_own_case(word: str) -> bool:
            lemmas = self.lemmas_of(word) if has_capital(word) else []
            return not lemmas or any(map(has_capital, lemmas))

        return self.store.commonest(top, is_in_its_own_case)

    def sample(self, lemmas: int, forms: int) -> dict[str, list[str]]:
        """Up to so many lemmas from all over the list with their forms, until those are so many."""
        links = self._to_forms[:: len(self._to_forms) // lemmas + 1].tolist()
        Random(0).shuffle(links)
        paradigms = {}
        for lemma in (self.store.automaton.word_of(link >> _NUMBER_BITS) for link in links):
            paradigms[lemma] = self.forms_of(lemma)
            if (forms := forms - len(paradigms[lemma])) < 0:
                break
        return paradigms

    def _linked(self, links: "memoryview[int]", word: str) -> list[str]:
        automaton = self.store.automaton
        if (number := automaton.number_of(word)) is None:
            return []
        first, end = (bisect_left(links, one << _NUMBER_BITS) for one in (number, number + 1))
        return [automaton.word_of(link - (number << _NUMBER_BITS)) for link in links[first:end]]

    def encoded(self) -> bytes:
        """For a cache or a worker. Numbers have this machine's byte order."""
        whole, core = self.store.compiled, self.core.compiled.body
        parts = whole.body.data, whole.frequencies, core.data, self._to_forms, self._to_lemmas
        return container.seal(
            b"".join(parts),
            KIND,
            VERSION,
            sizes=[memoryview(part).nbytes for part in parts],
            automata=[[body.states, body.start] for body in (whole.body, core)],
            text=[whole.normalize, whole.ignore_case],
        )

    def __reduce__(self) -> tuple[object, ...]:
        return decoded_lemma_list, (self.encoded(),)


def decoded_lemma_list(data: bytes) -> LemmaList:
    """The inverse of `LemmaList.encoded`."""
    payload, about = container.unseal(data, "the cache", KIND, VERSION)
    places = pairwise(accumulate(about["sizes"], initial=0))
    words, frequencies, core, to_forms, to_lemmas = (payload[start:end] for start, end in places)
    of_words, of_core = about["automata"]
    return LemmaList(
        Store(Compiled(Body(words, *of_words), frequencies, *about["text"])),
        Store(Compiled(Body(core, *of_core), b"", *about["text"])),
        to_forms,
        to_lemmas,
    )


def lemma_list(pairs: Iterable[tuple[str, str]], counts: Counts, options: ReadOptions) -> LemmaList:
    """Of lemmas with their forms, and of any further words. All are normalised already."""
    import numpy

    paradigms: defaultdict[str, list[str]] = defaultdict(list)
    for lemma, form in pairs:
        paradigms[lemma].append(form)
    with stage("Building the automaton"):
        words: Counts = dict.fromkeys(paradigms)
        for forms in paradigms.values():
            words.update(dict.fromkeys(forms))
        words.update(counts)
        store = store_of_counts(words, options)
    with stage("Linking forms with lemmas"):
        number_of = store.automaton.number_of
        lemmas = numpy.array(list(map(number_of, paradigms)), numpy.uint64)
        lemmas = lemmas.repeat(list(map(len, paradigms.values())))
        numbers = (number_of(form) for forms in paradigms.values() for form in forms)
        linked = numpy.fromiter(numbers, numpy.uint64, len(lemmas))
        differ, shift = lemmas != linked, numpy.uint64(_NUMBER_BITS)
        to_forms, to_lemmas = (
            numpy.unique((first << shift | second)[differ]).tobytes()
            for first, second in ((lemmas, linked), (linked, lemmas))
        )
        is_small = len(words) <= MAX_CORE_WORDS
        core = store if is_small else store.with_words(_core(paradigms, words))
    return LemmaList(store, core, to_forms, to_lemmas)


def _core(paradigms: dict[str, list[str]], counts: Counts) -> set[str]:
    """A word that no paradigm has is one by itself."""
    inflected = {form for forms in paradigms.values() for form in forms}
    families = [[lemma, *forms] for lemma, forms in paradigms.items()]
    families += [[word] for word in counts if word not in inflected and word not in paradigms]
    families.sort(key=lambda words: (-max([counts[word] or 0 for word in words]), words[0]))
    totals = list(accumulate(map(len, families)))
    common = bisect_left(totals, COMMON_SHARE * MAX_CORE_WORDS)
    share_of_others = (MAX_CORE_WORDS - totals[common]) / max(totals[-1] - totals[common], 1)
    others = families[common:]
    others = list(even_sample(others, max(round(share_of_others * len(others)), 1)))
    return {word for words in families[:common] + others for word in words}
