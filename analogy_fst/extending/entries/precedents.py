"""Which forms of its known entries a corpus shows. They tell what to expect of a missing entry.

If a manual has its verbs in the infinitive and the third person, and hardly ever in the first, then
a new word that could be a first person or a noun is a noun.
"""

from collections.abc import Collection
from functools import cache
from itertools import chain

from analogy_fst.extending.entries.classes import ModelEntry
from analogy_fst.extending.entries.model import Model
from analogy_fst.extending.entries.sightings import Paradigms
from analogy_fst.formats.corpora.hunspell.affixation import NO_AFFIXES, Affixes
from analogy_fst.formats.corpora.hunspell.flags import NO_FLAGS, Flags
from analogy_fst.stats import even_sample
from analogy_fst.stats.sparse import Rows

#: Maximum number of the corpus's known words whose entries are looked at.
MAX_PRECEDENTS = 1_500


def precedents(model: Model, corpus: Collection[str]) -> Paradigms:
    """For a sample of the entries. A word that two entries make says nothing of either."""
    affixation, entries_of = model.dictionary.affixation, model.prior.entries_of

    def flags_of(stem: str) -> Flags | None:
        entries = entries_of(stem)
        return NO_FLAGS.union(*(entry.flags for entry in entries)) if entries else None

    @cache
    def only_entry(word: str) -> ModelEntry | None:
        makers = {
            entry
            for stem, affixes in chain([(word, NO_AFFIXES)], affixation.analyses(word, flags_of))
            for entry in entries_of(stem)
            if affixation.make_a_word(entry.flags, *affixes.kinds)
        }
        return makers.pop() if len(makers) == 1 else None

    known = even_sample(sorted(filter(model.known.accepts, corpus)), MAX_PRECEDENTS)
    columns: dict[Affixes, int] = {}
    made, seen = Rows(), Rows()
    for entry in dict.fromkeys(filter(None, map(only_entry, known))):
        cells: dict[str, int] = {}
        for form, affixes in model.forms(entry.stem, entry.flags):
            if form not in cells and (form not in corpus or only_entry(form)):
                cells[form] = columns.setdefault(affixes, len(columns))
        made.add(cells.values())
        seen.add(cell for form, cell in cells.items() if form in corpus)
    return Paradigms(list(columns), made.matrix(len(columns)), seen.matrix(len(columns)))
