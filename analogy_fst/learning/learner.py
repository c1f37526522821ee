"""The learner of Yvon (2003, §1.1) and Stroppa and Yvon (2007, §6.1).

To find the output for `leaves`, retrieve known inputs with `wolf : wolves :: leaf : leaves`, solve
the same equation between their outputs, and let all such equations vote. How much each kind of
vote counts is fitted on the examples themselves, each predicted without the tenth that it is in.
"""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from typing import TYPE_CHECKING, Any, SupportsIndex

from rapidfuzz.distance import Levenshtein

from analogy_fst.base.arguments import option, share, suggesting_keywords, whole_number_or_none
from analogy_fst.base.errors import InputError
from analogy_fst.base.symbols import to_label
from analogy_fst.formats.text.options import warn_caller
from analogy_fst.jobs.chunks import Jobs
from analogy_fst.learning import results
from analogy_fst.learning.ballot import Analogy, Ballot
from analogy_fst.learning.datasets import Data, is_path
from analogy_fst.learning.index import Example
from analogy_fst.learning.memory import Memory
from analogy_fst.learning.odds import Field, Odds
from analogy_fst.learning.results import Case, Evaluation, Prediction, Predictions
from analogy_fst.learning.retrieval import key_of

if TYPE_CHECKING:
    import pynini

    from analogy_fst.machines.labels import Labelling

#: A score of 0 has been rounded, and is taken for this.
_MIN_SCORE = 1e-7


class Learner(Memory):
    """Maps values of one structure to values of another.

    >>> from analogy_fst.structures import Tags, Words
    >>> known = [("cat", "N;SG"), ("cats", "N;PL"), ("pig", "N;SG")]
    >>> Learner(Words(), Tags()).fit(known).predict("pigs")[0].output
    'N;PL'
    """

    # With the examples that it was made of.
    _odds: tuple[list[Example], Odds] | None = None

    @suggesting_keywords
    def predict(
        self, given: Any, n: SupportsIndex | None = 1, *, strict: bool = False, min_score: float = 0
    ) -> Predictions:
        """A list of the `n` best outputs. It warns of any tag that no example has.

        The outputs of an input that is among the examples come before any others.

        Args:
            strict: Give only the outputs that a whole proportion supports.
            min_score: Give only those that are at least so likely to be right.
        """
        for doubt in self.doubts_about(given):
            warn_caller(doubt)
        return self.answers(
            given, whole_number_or_none("n", n), strict, share("min_score", min_score)
        )

    @suggesting_keywords
    def lattice(
        self, given: Any, n: SupportsIndex | None = None, *, token_type: Labelling = "utf8"
    ) -> pynini.Fst:
        """What `predict` gives, as an acceptor. A weight is the negative logarithm of a score.

        Labels are code points or, with `token_type="byte"`, bytes. An analysis is a lemma, a tab
        and tags. A pronunciation has the labels of its phones, as in `Pronouncer.to_fst`.
        """
        from analogy_fst.machines.builder import Builder

        tree, beginnings = Builder(start=()), set()
        for one in self.predict(given, n):
            labels = self._labels(one.output)
            for end, label in enumerate(labels, 1):
                if labels[:end] not in beginnings:
                    beginnings.add(labels[:end])
                    tree.arc(labels[: end - 1], labels[:end], reads=label, writes=label)
            tree.final(labels, cost=abs(math.log(max(one.score, _MIN_SCORE))))
        return self._labelled(tree.fst.arcsort("ilabel"), token_type)

    def _labels(self, output: Any) -> tuple[int, ...]:
        written = self._to_text(self.outputs, self.canonical_output(output))
        return tuple(map(to_label, written if isinstance(written, str) else "\t".join(written)))

    def _labelled(self, acceptor: pynini.Fst, token_type: Labelling) -> pynini.Fst:
        from analogy_fst.machines.labels import for_user

        return for_user(acceptor, token_type)

    def doubts_about(self, given: Any) -> list[str]:
        """What a user should be told of an input that is answered all the same."""
        return []

    def non_answer(self, given: Any) -> Prediction | None:
        """What marks the row of an input that has no answer, if the cause should be shown."""
        return None

    def answers(
        self, given: Any, n: int | None, strict: bool, min_score: float, is_brief: bool = False
    ) -> Predictions:
        """`predict`, for a caller that has checked the arguments and reports the doubts itself.

        If it `is_brief`, an answer has just one analogy, which tells whether it is by back-off.
        """
        index = self._indexed()
        given = self.canonical_input(given)
        ballot, score_of = self.scored(given)
        best_first = sorted(score_of, key=score_of.__getitem__, reverse=True)
        predictions = Predictions()
        for candidate in filter(ballot.has_exact_vote, best_first) if strict else best_first:
            score = score_of[candidate]
            if len(predictions) == n or round(score, results.SCORE_DECIMALS) < min_score:
                break
            predictions.append(self.prediction(index, given, ballot, candidate, score, is_brief))
        return predictions

    def best_alone(self, given: Any, strict: bool) -> Predictions:
        """The first of the brief `answers`, for a caller that does not look at its score."""
        if self.method.evident is not None:
            analogy = self.method.evident(self._indexed(), self.canonical_input(given))
            if analogy is not None:
                return Predictions([Prediction(analogy.t, 1.0, (analogy,))])
        return self.answers(given, 1, strict, 0, is_brief=True)

    def prediction(
        self,
        index: Any,
        given: Any,
        ballot: Ballot[Any],
        candidate: Any,
        score: float,
        is_brief: bool = False,
    ) -> Prediction:
        """A candidate as users get it, with its analogies."""
        if is_brief:
            analogies: tuple[Analogy, ...] = (ballot.first_analogy(candidate),)
        else:
            analogies = self.method.explain(index, given, ballot, candidate)
        rounded = round(score, results.SCORE_DECIMALS)
        return Prediction(self._shown(candidate, analogies[0]), rounded, analogies)

    def score(self, given: Any, output: Any) -> float:
        """The probability that this output is right for the input.

        For an output that `predict` lists, it is that score. Any other has a share of what those
        leave, which is larger the more it is like them.
        """
        for doubt in self.doubts_about(given):
            warn_caller(doubt)
        return self.judged(given, output).score

    def judged(self, given: Any, output: Any) -> Prediction:
        """`score` with any analogies, for a caller that reports the doubts itself."""
        index, (given, output) = self._indexed(), self.canonical((given, output))
        ballot, scores = self.scored(given)
        score = self.odds.as_right(self.field(index, given, ballot, scores, output))
        key = key_of(output)
        analogies = self.method.explain(index, given, ballot, key) if key in scores else ()
        return Prediction(output, results.rounded(score), analogies)

    @property
    def odds(self) -> Odds:
        """It is built when it is first needed."""
        if self._odds is None or self._odds[0] is not self._examples:
            outputs = (self._symbols(output) for _, output in self._examples)
            self._odds = self._examples, Odds(outputs)
        return self._odds[1]

    def field(
        self, index: Any, given: Any, ballot: Ballot[Any], scores: dict[Any, float], output: Any
    ) -> Field:
        """A canonical output, beside the candidates for its input."""
        key, method = key_of(output), self.method
        rivals = [
            (self._symbols(self._shown(one, ballot.first_analogy(one))), score)
            for one, score in scores.items()
            if one != key
        ]
        written = None
        if method.writes is not None:
            written = 0 if key in scores else method.writes(index, given, ballot, output)
        relatives = [] if method.relatives is None else method.relatives(index, given)
        symbols = list(map(self._symbols, relatives))
        return Field(self._symbols(output), scores.get(key, 0), rivals, written, symbols)

    def scored(self, given: Any, index: Any = None) -> tuple[Ballot[Any], dict[Any, float]]:
        """The votes for a canonical input, and the probability that each candidate is right.

        `index` is a view of the learner's own.
        """
        index, evident = index or self._indexed(), self.method.evident
        ballot, features = self.method.candidates(index, given)
        scores = dict(zip(ballot.votes, self._ranker().probabilities(features), strict=True))
        # So that the best answer is the same, whether or not its score is asked for.
        if evident is not None and (analogy := evident(index, given)) is not None:
            best = max(scores, key=scores.__getitem__)
            scores[analogy.t], scores[best] = scores[best], scores[analogy.t]
        return ballot, scores

    @suggesting_keywords
    def predict_many(
        self,
        inputs: Data,
        n: SupportsIndex | None = 1,
        *,
        strict: bool = False,
        min_score: float = 0,
        jobs: Jobs = 1,
    ) -> Iterator[Predictions]:
        """What `predict` returns for each input, in input order, as the inputs are read.

        An input that cannot be answered raises its error after all those before it have been given.

        Args:
            inputs: An iterable, a DataFrame, an array, or the path of a file. A table may have the
                outputs' columns too, which are ignored.
            n: How many outputs for each input; None for all.
            strict: As for `predict`.
            min_score: As for `predict`.
            jobs: A number of processes, an executor or a Dask client.
        """
        n, min_score = whole_number_or_none("n", n), share("min_score", min_score)
        predict = partial(self.predict, n=n, strict=strict, min_score=min_score)
        self._prepare_for(jobs)
        return results.predict_all(predict, self._inputs_in(inputs), jobs)

    @suggesting_keywords
    def evaluate(
        self,
        examples: Data,
        y: Iterable[Any] | None = None,
        *,
        strict: bool = False,
        min_score: float = 0,
        unseen: bool = False,
        jobs: Jobs = 1,
    ) -> Evaluation:
        """Score the best prediction for each input. Any of an input's outputs counts as right.

        Args:
            examples: As for `fit`.
            y: As for `fit`.
            strict: Leave an input unanswered rather than back off.
            min_score: Leave it unanswered if the best answer is less likely than this to be right.
            unseen: Leave out the inputs that are among the learner's own examples.
            jobs: A number of processes, an executor or a Dask client.
        """
        cases = self.cases(examples, y, unseen=unseen)
        return self.evaluate_cases(cases, strict=strict, min_score=min_score, jobs=jobs)

    @suggesting_keywords
    def cases(
        self, examples: Data, y: Iterable[Any] | None = None, *, unseen: bool = False
    ) -> list[Case]:
        """Each distinct input with its right outputs. The arguments are those of `evaluate`."""
        by_input: dict[Hashable, Case] = {}
        files = self._files_in(examples, y)
        for given, output in chain.from_iterable(file.examples for file in files):
            key = key_of(self.canonical_input(given))
            by_input.setdefault(key, Case(given, [])).right.append(output)
        cases = [case for case in by_input.values() if not (unseen and case.given in self)]
        if by_input and not cases:
            cause = f"every input is among the examples, so {option('unseen', True)} leaves none"
            raise InputError(f"{examples}: {cause}" if is_path(examples) else cause)
        return cases

    @suggesting_keywords
    def evaluate_cases(
        self, cases: Iterable[Case], *, strict: bool = False, min_score: float = 0, jobs: Jobs = 1
    ) -> Evaluation:
        """`evaluate`, for a caller that has the `cases` already."""
        self._prepare_for(jobs)
        judge = partial(self.judge, strict=strict, min_score=share("min_score", min_score))
        return results.judge_all(judge, self._with_warnings(cases), jobs)

    def _with_warnings(self, cases: Iterable[Case]) -> Iterator[Case]:
        """Each doubt is told once."""
        told = set()
        for case in cases:
            for doubt in self.doubts_about(case.given):
                if doubt not in told:
                    told.add(doubt)
                    warn_caller(doubt)
            yield case

    @suggesting_keywords
    def judge(
        self, given: Any, right: Sequence[Any], *, strict: bool = False, min_score: float = 0
    ) -> Evaluation:
        """The evaluation of one input."""
        wanted = [self.canonical_output(output) for output in right]
        if min_score:
            predictions = self.answers(given, 1, strict, min_score, is_brief=True)
        else:
            predictions = self.best_alone(given, strict)
        answer = self._symbols(predictions[0].output) if predictions else ()
        distance = min(Levenshtein.distance(answer, self._symbols(output)) for output in wanted)
        if not predictions:
            return Evaluation(inputs=1, total_distance=distance)
        (best,) = predictions
        is_right = key_of(self.canonical_output(best.output)) in map(key_of, wanted)
        return Evaluation(
            inputs=1,
            answered=1,
            correct=int(is_right),
            backed_off=int(best.backed_off),
            total_distance=distance,
        )

    def _prepare_for(self, jobs: Jobs) -> None:
        self._training_set()  # Refuses here, and not in a worker, if there are no examples.
        if results.is_local(jobs):
            self.build_indexes()

    def _shown(self, candidate: Any, analogy: Analogy) -> Any:
        """The output to give for a candidate, whose best analogy this is."""
        return analogy.t
