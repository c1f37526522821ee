"""Guessing a text's words from rows of inflection.

Rows are no sample of text. They lack articles, pronouns and adverbs, often whole parts of speech,
and most of the commonest lemmas. Any word has some analogy with them: Spanish `hombre` is to
`hombrar` as `nombre` is to `nombrar`. So an analysis must be borne out, or the word gets none:

- that of a known lemma, by inflecting the lemma;
- that of a new lemma, by an ending that few other words would have;
- that of a language's lemma, by the other forms that the language gives it.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import cached_property
from itertools import islice
from operator import countOf

from rapidfuzz.distance import Postfix

from analogy_fst.base.symbols import has_capital
from analogy_fst.formats.corpora.tags import part_of_speech
from analogy_fst.learning.analyze.guessing import Guesser, Scores
from analogy_fst.learning.analyze.index import Analysis, change_of
from analogy_fst.learning.attested import Attested
from analogy_fst.learning.inflect import QuickInflector
from analogy_fst.morphology.changes import Change
from analogy_fst.stats.ngrams import NGrams

#: A form of a new lemma must be as long as the shortest such share of the examples' forms are.
SHORT_SHARE = 0.03
#: It must keep so many letters of its lemma. A shorter form of a known lemma must keep more.
MIN_STEM = 3
#: At least this share of a part of speech's examples must be in a lemma's case. If no more than
#: this share are in the other case, the case shows the part of speech, as it does of German nouns.
MIN_CASE_SHARE = 0.03
#: A known lemma is borne out if the inflector makes the form with this probability.
MIN_REGENERATED = 0.1
#: A new lemma is borne out if its form's ending, with up to so many letters of the stem, is so many
#: times commoner in the examples than it would be by chance.
MAX_CONTEXT, MIN_ODDS = 2, 3.0
#: By chance, a letter is at most so many times commoner at a word's end than inside the lemmas.
#: Spanish `ó` ends many of the examples only because it is an affix.
MAX_FINAL_ODDS = 20.0
#: The analyses that pass need this probability together: those of known or listed lemmas, or else
#: the others.
MIN_OF_KNOWN, MIN_OF_NEW = 0.02, 0.4
#: A language's lemma has a part of speech if so many forms, or all, change as its examples do.
MIN_LIKE_FORMS = 3
#: Where a table has more cells than this, one such form is not enough.
MAX_SMALL_TABLE = 12
#: A change counts if this share of the part of speech's examples have it.
MIN_CHANGE_SHARE = 0.001
#: Its last letters may be new to that part of speech if this share of the lemmas' are unique.
MIN_NEW_ENDINGS = 0.005
#: It borrows the tags of a guess whose lemma ends with so many of the same letters.
MIN_SHARED_ENDING = 2
#: The score of a part of speech that has no further tags.
SCORE_OF_A_PART = 0.5


class RowGuesser(Guesser):
    """For rows of inflection."""

    unlisted = 0.001

    def _scores(self, word: str, is_first: bool, attested: Attested) -> Scores:
        if not any(map(str.isalpha, word)) or attested.is_uninflected(word):
            return {}
        if given := attested.lemmas_of(word):
            return self._of_language(word, given, attested)
        scores = self._analyse(word, [word] * (word in self._lemmas))
        kept = {
            (lemma, tags): (score, is_exact)
            for (lemma, tags), (score, is_exact) in scores.items()
            if self._suits_case(lemma, part_of_speech(tags))
            and self._is_borne_out(word, is_first, (lemma, tags), is_exact, attested)
        }
        of_known, of_new = 0.0, 0.0
        for (lemma, _), (score, _) in kept.items():
            if lemma in self._lemmas or lemma in attested:
                of_known += score
            else:
                of_new += score
        if of_known >= MIN_OF_KNOWN or of_new >= MIN_OF_NEW:
            return self._favouring(kept, scores, word, attested)
        return _bare(word, self._lemmas.get(word, ()))

    def _is_borne_out(
        self, word: str, is_first: bool, analysis: Analysis, is_exact: bool, attested: Attested
    ) -> bool:
        (lemma, tags), is_short = analysis, len(word) < self._least_length
        if lemma in self._lemmas:
            if lemma != word and is_short and len(word) <= MIN_STEM:
                return False
            _, scores = self._inflector.scored(self._inflector.canonical_input(analysis))
            return scores.get(word, 0) >= MIN_REGENERATED
        if is_short or not is_exact:
            return False
        if attested.stores:
            return lemma in attested
        is_marked = has_capital(lemma) and not self._suits_case(lemma.lower(), part_of_speech(tags))
        return (is_marked and not is_first) or self._is_telling(word, lemma)

    def _is_telling(self, word: str, lemma: str) -> bool:
        """Whether the word's ending shows it to be a form of that lemma, or to be a lemma."""
        change = change_of(word, lemma).edges
        stem = len(word) - len(change.source.after)
        if stem < min(MIN_STEM, self._least_length):
            return False
        last_letters, any_letters, letters = self._by_chance
        total, with_end = len(self._lemmas if word == lemma else self._examples), False
        of_last = min(
            math.exp(-last_letters.cost(word[-1], with_end)),
            MAX_FINAL_ODDS * math.exp(-any_letters.cost(word[-1], with_end)),
        )
        for ending in filter(None, (word[start:] for start in _starts_of_endings(stem))):
            cost = letters.cost(ending[::-1], with_end) - letters.cost(ending[-1], with_end)
            by_chance = of_last * math.exp(-cost)
            # One example shows nothing.
            if self._endings[change, ending] - 1 >= MIN_ODDS * by_chance * total:
                return True
        return False

    def _of_language(self, word: str, lemmas: list[str], attested: Attested) -> Scores:
        """The first lemma is the language's own choice. It must have a known part of speech."""
        parts = {lemma: self._parts_by_forms(lemma, attested) for lemma in lemmas}
        first = lemmas[0]
        if not parts[first]:
            return {}
        scores = self._analyse(word, lemmas)
        kept = {
            (lemma, tags): found
            for (lemma, tags), found in scores.items()
            if part_of_speech(tags) in parts.get(lemma, ())
        }
        # `pierde` has the tags that it would have as a form of `pierder`.
        kept = kept or {
            (first, tags): (score, False)
            for (lemma, tags), (score, is_exact) in sorted(scores.items(), key=lambda one: one[1])
            if is_exact
            and part_of_speech(tags) in parts[first]
            and Postfix.similarity(lemma, first) >= MIN_SHARED_ENDING
            and len(lemma) >= MIN_STEM + MIN_SHARED_ENDING
        }
        return self._favouring(kept, scores, word, attested) if kept else _bare(first, parts[first])

    def _parts_by_forms(self, lemma: str, attested: Attested) -> list[str]:
        """Those whose examples change as the language's forms of the lemma do, best first."""
        assert attested.language is not None
        changes = {change_of(form, lemma).edges for form in attested.language.forms_of(lemma)}
        like = Counter({part: len(changes & own) for part, own in self._changes.items()})
        least = min(MIN_LIKE_FORMS, len(changes))
        found = (
            part
            for part, count in like.most_common()
            if count >= max(least, 1 + (len(self._bundles[part]) > MAX_SMALL_TABLE))
        )
        parts = dict.fromkeys([*self._lemmas.get(lemma, ()), *found])
        return [one for one in parts if self._suits_case(lemma, one) and self._may_end(lemma, one)]

    def _may_end(self, lemma: str, part: str) -> bool:
        """Not in a new way, if hardly any lemma has an ending of its own. `mal` is no verb."""
        endings = self._lemma_endings[part]
        is_open = countOf(endings.values(), 1) >= MIN_NEW_ENDINGS * endings.total()
        return is_open or lemma[-MIN_SHARED_ENDING:] in endings

    def _suits_case(self, lemma: str, part: str) -> bool:
        """A German word in small letters is no noun."""
        in_case = self._cases[part]
        return in_case[has_capital(lemma)] >= MIN_CASE_SHARE * in_case.total()

    @cached_property
    def _inflector(self) -> QuickInflector:
        return QuickInflector().fit([(analysis, form) for form, analysis in self._examples])

    @cached_property
    def _least_length(self) -> int:
        """Of a form, but for the shortest few. `dem` is no form of a new verb."""
        lengths = sorted(map(len, {form for form, _ in self._examples}))
        return lengths[int(SHORT_SHARE * len(lengths))]

    @cached_property
    def _cases(self) -> dict[str, Counter[bool]]:
        """For each part of speech, how many forms have a capital, and how many have none."""
        cases: defaultdict[str, Counter[bool]] = defaultdict(Counter)
        for _, (lemma, tags) in self._examples:
            cases[part_of_speech(tags)][has_capital(lemma)] += 1
        return cases

    @cached_property
    def _changes(self) -> dict[str, set[Change]]:
        """For each part of speech, those at the edges from its forms to their lemmas.

        Among many examples, one alone may be a slip.
        """
        counts: defaultdict[str, Counter[Change]] = defaultdict(Counter)
        for form, (lemma, tags) in self._examples:
            counts[part_of_speech(tags)][change_of(form, lemma).edges] += 1
        return {
            part: {change for change, count in own.items() if count >= least}
            for part, own in counts.items()
            for least in [MIN_CHANGE_SHARE * own.total()]
        }

    @cached_property
    def _lemma_endings(self) -> dict[str, Counter[str]]:
        endings: defaultdict[str, Counter[str]] = defaultdict(Counter)
        for lemma, parts in self._lemmas.items():
            for part in parts:
                endings[part][lemma[-MIN_SHARED_ENDING:]] += 1
        return endings

    @cached_property
    def _bundles(self) -> dict[str, set[str]]:
        bundles = defaultdict(set)
        for _, (_, tags) in self._examples:
            bundles[part_of_speech(tags)].add(tags)
        return bundles

    @cached_property
    def _endings(self) -> Counter[tuple[Change, str]]:
        """How many forms have a change and end so. Each lemma counts once as a form of itself."""
        pairs = [(form, lemma) for form, (lemma, _) in self._examples if form != lemma]
        counts: Counter[tuple[Change, str]] = Counter()
        for form, lemma in [*pairs, *zip(self._lemmas, self._lemmas, strict=True)]:
            change = change_of(form, lemma).edges
            starts = _starts_of_endings(len(form) - len(change.source.after))
            counts.update((change, form[start:]) for start in starts)
        return counts

    @cached_property
    def _by_chance(self) -> tuple[NGrams, NGrams, NGrams]:
        """How any word ends: models of the last letter, of any, and of one before another."""
        last_letters = NGrams(["".join(form[-1:] for form, _ in self._examples)], 1)
        backwards = [lemma[::-1] for lemma in self._lemmas]
        return last_letters, NGrams(backwards, 1), NGrams(backwards, 2)


def _starts_of_endings(stem: int) -> range:
    return range(max(stem - MAX_CONTEXT, 0), stem + 1)


def _bare(lemma: str, parts: Iterable[str]) -> Scores:
    """The lemma in the first of these parts of speech, with no further tags."""
    return {(lemma, part): (SCORE_OF_A_PART, False) for part in islice(parts, 1)}
