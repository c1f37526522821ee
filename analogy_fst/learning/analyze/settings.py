"""The settings of analysis."""

from dataclasses import dataclass

from analogy_fst.learning.settings import Settings


@dataclass(frozen=True, kw_only=True)
class AnalyzeSettings(Settings):
    """A neighbour is an example whose form ends or begins like the input."""

    #: How many examples are solved with because their form ends like the input.
    ending_neighbours: int = 24
    #: How many are solved with because their form begins like it.
    beginning_neighbours: int = 4
    #: With fewer examples than this, they are scarce.
    ample_examples: int = 5_000
    #: How many that end like the input are solved with, where examples are scarce.
    scarce_ending_neighbours: int = 40
    #: How many that begin like it are solved with there.
    scarce_beginning_neighbours: int = 12
    #: How many of either kind lend their changes at the edges where their equation has no solution.
    edge_neighbours: int = 8
    #: How many known stems that the input starts with are tried, the longest first.
    stems: int = 3
    #: How many examples that end like the input, in a stem's part of speech, lend it their cells.
    stem_neighbours: int = 3
    #: Among how many of the first candidates known lemmas are sought.
    lemma_candidates: int = 10
    #: For a known lemma, how many of the commonest cells of its change are proposed.
    cells_per_change: int = 4
    #: How many letters at each edge of a lemma show whether it suits a part of speech.
    edge_letters: int = 3
    #: The order of the models of the lemmas' letters, and of the endings'.
    letter_order: int = 4
