"""How a dictionary forms stems from its other stems: by derivation, and by compounding.

Many of the stems in `-ar` have another in `-ación` beside them, and so `tabulación` is a likely
word once `tabular` is there, the more so in a text that has `tabular`. A misspelling is seldom
formed from anything. The rules are those that `extend` counts, here among the stems alone.
"""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from analogy_fst.base.symbols import has_capital
from analogy_fst.formats.cache import Keeper
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon.store import store_for_search
from analogy_fst.morphology.reliability import reliability
from analogy_fst.morphology.shapes import Shape
from analogy_fst.morphology.table import RuleTable
from analogy_fst.stats import even_sample, stable_hash

MAX_AFFIX = 7
_SUFFIX, _PREFIX = Shape("suffix", max_after=MAX_AFFIX), Shape("prefix", max_before=MAX_AFFIX)
#: A rule keeps at least MIN_KEPT letters, removes at most MAX_REMOVED, and adds more than that.
MIN_KEPT, MAX_REMOVED = 3, 3
_START, _END = slice(MIN_KEPT), slice(-MIN_KEPT, None)
#: A rule with a lower rate than this may hold by chance.
MIN_SURE_RATE = 0.001
#: Rules are counted on about so many stems at most.
MAX_COUNTED = 100_000
#: Minimum length of a compound's parts, and maximum number of the letters that link them.
MIN_PART, MAX_LINK = 3, 2
#: The share of compounds is measured on so many stems, whose parts must be too long for chance.
COMPOUND_SAMPLE, MIN_SURE_PART = 2_000, 4
#: It starts from this share, with the weight of so many stems.
USUAL_COMPOUND_SHARE, PRIOR_STEMS = 0.05, 100
#: The compounds of the sample show which links there are. Beside them, there are taken to be so
#: many without one, and so many with any letters, each of which has this probability.
PRIOR_UNLINKED, PRIOR_LINKED, LINK_LETTER = 10, 3, 0.04
#: A word that has this share of a text, and this count, is a function word and begins no compound.
FUNCTION_WORD_SHARE, FUNCTION_WORD_COUNT = 0.001, 20
#: This share of new stems are formed from the old ones that the corpus has. Those count as so many
#: more than they are, since a short text shows few of the words of its subject.
FROM_THE_CORPUS, UNSHOWN_STEMS = 0.5, 500

_Sources = dict[str, list[tuple[str, float]]]


class Cut(NamedTuple):
    """Two parts, each with its probability as an old stem, which is 0 if it is none."""

    first: str
    last: str
    of_first: float
    of_last: float


class Formation:
    """Stems are compared in small letters.

    >>> formation = Formation("kind kindness dark darkness sad sadness blue bird".split(), {})
    >>> formation.as_derived("blueness") > formation.as_derived("blueish") == 0
    True
    >>> [cut[:2] for cut in formation.cuts("bluebird") if cut.of_first and cut.of_last]
    [('blue', 'bird')]

    Attributes:
        compound_share: That of the stems which are two others, and which no rule derives.
        formed_share: That of the stems which are those, or are derived by more than chance.
    """

    def __init__(
        self, stems: Collection[str], corpus: Mapping[str, float], keeper: Keeper | None = None
    ) -> None:
        distinct = sorted(set(map(str.lower, stems)))
        used = set(map(str.lower, corpus)).intersection(distinct)
        of_used = FROM_THE_CORPUS / (len(used) + UNSHOWN_STEMS)
        of_any = (1 - of_used * len(used)) / max(len(distinct), 1)
        self._shares = {stem: of_any + of_used * (stem in used) for stem in distinct}
        # A word has the case of its base or its last part, so a name is the base of no word.
        self._heads: tuple[dict[str, float], ...] = {}, {}
        for stem in stems:
            lowered = stem.lower()
            self._heads[lowered != stem][lowered] = self._shares[lowered]
        kept = (keeper or Keeper()).kept_json
        self._suffixes: _Sources = kept("suffixes", lambda: _sources(distinct, _SUFFIX, _START))
        self._prefixes: _Sources = kept("prefixes", lambda: _sources(distinct, _PREFIX, _END))
        often = max(FUNCTION_WORD_SHARE * sum(corpus.values()), FUNCTION_WORD_COUNT)
        self._function_words = {
            word for word, count in corpus.items() if count >= often and len(word) <= MIN_SURE_PART
        }
        sample = even_sample(sorted(stems), COMPOUND_SAMPLE)
        self._links = Counter({"": PRIOR_UNLINKED})
        links = [link for link in map(self._link_of_a_compound, sample) if link is not None]
        self._links.update(links)
        compounds = float(len(links))
        derived = sum(self.as_derived(stem) >= MIN_SURE_RATE * of_any for stem in sample)
        self.formed_share = reliability(compounds + derived, len(sample), 0, PRIOR_STEMS)
        self.compound_share = reliability(
            compounds, float(len(sample)), USUAL_COMPOUND_SHARE, PRIOR_STEMS
        )

    def _link_of_a_compound(self, stem: str) -> str | None:
        """The shortest link by which it is two old stems, unless a rule derives it."""
        sure = (cut for cut in self.cuts(stem) if min(map(len, cut[:2])) >= MIN_SURE_PART)
        links = (link for cut in sure if cut.of_last for link in self._as_first(cut.first))
        return None if self.as_derived(stem) else min(links, key=len, default=None)

    def _as_first(self, first: str) -> dict[str, float]:
        """Each link that a first part may end in, with the share of the stem before it."""
        first = first.lower()
        ends = len(first), *range(max(len(first) - MAX_LINK, MIN_SURE_PART), len(first))
        stems = (first[:end] for end in ends if first[:end] not in self._function_words)
        return {first[len(stem) :]: self._shares[stem] for stem in stems if stem in self._shares}

    def _of_link(self, link: str) -> float:
        """Its probability, as a multiple of that of having none."""
        unseen = PRIOR_LINKED * LINK_LETTER ** len(link) if link else 0
        return (self._links[link] + unseen) / self._links[""]

    def as_derived(self, stem: str) -> float:
        """Its probability by the likeliest rule that makes it from an old stem."""
        heads, stem, best = self._heads[has_capital(stem)], stem.lower(), 0.0
        for size in range(1, min(MAX_AFFIX, len(stem) - MIN_KEPT) + 1):
            for removed, rate in self._suffixes.get(stem[-size:], ()):
                if (head := stem[:-size] + removed) in heads:
                    best = max(best, rate * heads[head])
            for removed, rate in self._prefixes.get(stem[:size], ()):
                if (head := removed + stem[size:]) in heads:
                    best = max(best, rate * heads[head])
        return best

    def cuts(self, stem: str) -> Iterator[Cut]:
        """Those that leave an old stem on one side at least."""
        heads, shares, lowered = self._heads[has_capital(stem)], self._shares, stem.lower()
        linking = 0  # Up to this place, a first part may be an old stem and a link.
        for at in range(MIN_PART, len(stem) - MIN_PART + 1):
            first, last, of_first = stem[:at], stem[at:], 0.0
            if lowered[:at] in shares or len(lowered) != len(stem):
                linking = at + MAX_LINK
            if at <= linking:
                for link, share in self._as_first(first).items():
                    of_first = max(of_first, share * self._of_link(link))
            if of_first or last in heads:
                yield Cut(first, last, of_first, heads.get(last, 0))


def _sources(stems: Collection[str], shape: Shape, kept: slice) -> _Sources:
    """For each affix that rules add, those that they remove for it, each with its rate.

    Stems are sampled by a part that the rules keep, so that a pair is in the sample or out of it.
    """
    one_in = len(stems) // MAX_COUNTED + 1
    sample = [stem for stem in stems if stable_hash(stem[kept]) % one_in == 0]
    table = RuleTable(store_for_search(sample, ReadOptions(normalize="none")), shape, MIN_KEPT)
    found = defaultdict(list)
    # A rule that explains few of the stems with its affix has its hits by chance.
    for rule, rate in enumerate((table.reliability * table.converse).tolist()):
        removed, added = map("".join, table.change(rule))
        if len(removed) <= min(MAX_REMOVED, len(added) - 1):
            found[added].append((removed, rate))
    return found
