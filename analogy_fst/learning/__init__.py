"""Learning by analogy: keep the examples, retrieve proportions, solve them, and vote.

>>> model = Inflector().fit([(("walk", "V;PST"), "walked"), (("go", "V;3;SG"), "goes")])
>>> model.predict(("jump", "PST;V"))[0].output
'jumped'
"""

from analogy_fst.learning.analyze import Analyzer
from analogy_fst.learning.auditing import Suspect
from analogy_fst.learning.ballot import Analogy
from analogy_fst.learning.inflect import Inflector
from analogy_fst.learning.learner import Learner
from analogy_fst.learning.pronounce import Pronouncer
from analogy_fst.learning.results import Evaluation, Prediction
from analogy_fst.learning.segment import Segmenter
from analogy_fst.learning.tables.filling import InflectionTable
from analogy_fst.learning.tasks import audit, learner_for, load_or_fit, read_examples
from analogy_fst.learning.transliterate import Transliterator

__all__ = [
    "Analogy",
    "Analyzer",
    "Evaluation",
    "InflectionTable",
    "Inflector",
    "Learner",
    "Prediction",
    "Pronouncer",
    "Segmenter",
    "Suspect",
    "Transliterator",
    "audit",
    "learner_for",
    "load_or_fit",
    "read_examples",
]
