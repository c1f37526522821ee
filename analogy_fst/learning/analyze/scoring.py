"""Scoring an analyser on a treebank, token by token."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from analogy_fst.formats.corpora.universal import universal
from analogy_fst.jobs.chunks import Jobs, chunked, spread
from analogy_fst.learning.analyze import Analyzer
from analogy_fst.learning.index import Example
from analogy_fst.learning.results import Evaluation

PARTS = ("lemma", "upos", "feats")
_SENTENCES_PER_CHUNK = 64


class TokenCounts(NamedTuple):
    """`whole` counts a token as right if all its PARTS are. `parts` has the per cent of each."""

    whole: Evaluation
    parts: dict[str, float]


def by_token(
    analyzer: Analyzer,
    sentences: Sequence[Sequence[Example]],
    strict: bool,
    min_score: float,
    unseen: bool,
    jobs: Jobs,
) -> TokenCounts:
    """The options are those of `Learner.evaluate`. A token's distance is that of its lemma."""
    _ = analyzer.tagger
    task = partial(_counted, analyzer, strict, min_score, unseen)
    chunks = list(chunked(sentences, _SENTENCES_PER_CHUNK))
    counts = sum(spread("Testing", task, chunks, jobs), Counter[str]())
    parts = {part: 100 * counts.pop(part, 0) / max(counts["inputs"], 1) for part in PARTS}
    return TokenCounts(Evaluation(**counts), parts)


def _counted(
    analyzer: Analyzer,
    strict: bool,
    min_score: float,
    unseen: bool,
    sentences: list[Sequence[Example]],
) -> Counter[str]:
    counts: Counter[str] = Counter()
    for sentence in sentences:
        tagged = analyzer.readings([form for form, _ in sentence])
        for (form, right), best in zip(sentence, tagged, strict=True):
            if unseen and form in analyzer.tagger:
                continue
            lemma = analyzer.canonical_input(right[0])
            is_answered = best.passes(strict, min_score)
            found = (best.lemma, *universal(best.tags)[:2]) if is_answered else ("", "", None)
            pairs = zip(PARTS, found, (lemma, *universal(right[1])[:2]), strict=True)
            agreeing = [part for part, ours, theirs in pairs if ours == theirs]
            counts.update(agreeing, inputs=1, answered=int(is_answered))
            counts["correct"] += len(agreeing) == len(PARTS)
            counts["backed_off"] += is_answered and not best.is_exact
            counts["total_distance"] += Levenshtein.distance(found[0], lemma)
    return counts
