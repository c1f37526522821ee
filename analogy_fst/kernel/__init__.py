"""The C++ kernel: hot loops only. It is internal; `__init__.pyi` documents it.

| Folder | What it has |
|---|---|
| `base/` | Words, budgets, threads, two containers and sums of vectors |
| `solver/` | One equation or proportion, and batches; `costs.hpp` is the rule for costs |
| `lexicon/` | Automata, word indexes, derivation and extension |
| `rows/` | Plain lines of a table, taken through reading, a search and writing in bulk |
| `morphology/` | Words as a matrix of stems by frames; from it rules, clusters and alternations |
| `graphs/` | Clustering by average link, spanning forests, and set cover |
| `align/` | Letters aligned with phones |
| `near/` | The solver with edit moves, composed with a lexicon |
| `strings/` | N-gram models and their likeliest paths; the words that begin or end alike |
| `votes/` | The sums of a learner's votes, and the network that scores candidates |
| `transducer/` | A word rewritten symbol by symbol, by a small network |
| `bindings/` | Conversions to and from Python, and nothing else |

A number that tunes a search comes from Python, in a `...Settings` object.
"""

from _analogy_kernel import *  # noqa: F403
