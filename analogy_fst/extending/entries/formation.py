"""How a dictionary forms stems from its other stems: by derivation, and by compounding.

Many of the stems in `-ar` have another in `-ación` beside them, and so `tabulación` is a likely
word once `tabular` is there, the more so in a text that has `tabular`. A misspelling is seldom
formed from anything. The rules are those that `extend` counts, here among the stems alone.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from analogy_fst.base.symbols import has_capital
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
#: This share of new stems are formed from the old ones that the corpus has. Those count as so many
#: more than they are, since a short text shows few of the words of its subject.
FROM_THE_CORPUS, UNSHOWN_STEMS = 0.5, 500


class Cut(NamedTuple):
    """Two parts, each with its probability as an old stem, which is 0 if it is none."""

    first: str
    last: str
    of_first: float
    of_last: float


class Formation:
    """Stems are compared in small letters.

    >>> formation = Formation("kind kindness dark darkness sad sadness blue bird".split(), [])
    >>> formation.as_derived("blueness") > formation.as_derived("blueish") == 0
    True
    >>> [cut[:2] for cut in formation.cuts("bluebird") if cut.of_first and cut.of_last]
    [('blue', 'bird')]

    Attributes:
        compound_share: That of the stems which are two others, and which no rule derives.
        formed_share: That of the stems which are those, or are derived by more than chance.
    """

    def __init__(self, stems: Collection[str], corpus: Iterable[str]) -> None:
        self._cases = {(stem.lower(), has_capital(stem)) for stem in stems}
        distinct = sorted({stem for stem, _ in self._cases})
        used = set(map(str.lower, corpus)).intersection(distinct)
        of_used = FROM_THE_CORPUS / (len(used) + UNSHOWN_STEMS)
        of_any = (1 - of_used * len(used)) / max(len(distinct), 1)
        self._shares = {stem: of_any + of_used * (stem in used) for stem in distinct}
        self._suffixes = _sources(distinct, _SUFFIX, slice(MIN_KEPT))
        self._prefixes = _sources(distinct, _PREFIX, slice(-MIN_KEPT, None))
        sample = even_sample(sorted(stems), COMPOUND_SAMPLE)
        compounds = float(sum(map(self._is_only_a_compound, sample)))
        derived = sum(self.as_derived(stem) >= MIN_SURE_RATE * of_any for stem in sample)
        self.formed_share = reliability(compounds + derived, len(sample), 0, PRIOR_STEMS)
        self.compound_share = reliability(
            compounds, float(len(sample)), USUAL_COMPOUND_SHARE, PRIOR_STEMS
        )

    def _is_only_a_compound(self, stem: str) -> bool:
        return not self.as_derived(stem) and any(
            cut.of_first and cut.of_last and min(len(cut.first), len(cut.last)) >= MIN_SURE_PART
            for cut in self.cuts(stem)
        )

    def as_derived(self, stem: str) -> float:
        """Its probability by the likeliest rule that makes it from an old stem."""
        is_capitalised, stem, best = has_capital(stem), stem.lower(), 0.0
        for size in range(1, min(MAX_AFFIX, len(stem) - MIN_KEPT) + 1):
            for removed, rate in self._suffixes.get(stem[-size:], ()):
                best = max(best, rate * self._as_head(stem[:-size] + removed, is_capitalised))
            for removed, rate in self._prefixes.get(stem[:size], ()):
                best = max(best, rate * self._as_head(removed + stem[size:], is_capitalised))
        return best

    def _as_head(self, head: str, is_capitalised: bool) -> float:
        """A word has the case of its base or its last part, so a name is the base of no word."""
        return self._shares[head] if (head, is_capitalised) in self._cases else 0

    def cuts(self, stem: str) -> Iterator[Cut]:
        """Those that leave an old stem on one side at least."""
        is_capitalised = has_capital(stem)
        for at in range(MIN_PART, len(stem) - MIN_PART + 1):
            first, last = stem[:at], stem[at:]
            ends = at, *range(max(at - MAX_LINK, MIN_SURE_PART), at)
            of_first = max([self._shares.get(first[:end].lower(), 0) for end in ends])
            of_last = self._as_head(last, is_capitalised)
            if of_first or of_last:
                yield Cut(first, last, of_first, of_last)


def _sources(
    stems: Collection[str], shape: Shape, kept: slice
) -> dict[str, list[tuple[str, float]]]:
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
