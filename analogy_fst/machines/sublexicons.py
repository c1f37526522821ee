"""The transducer of some continuation classes, as a compiler of lexc would make it."""

from collections.abc import Hashable, Sequence

from analogy_fst.base.openfst import pynini
from analogy_fst.base.symbols import NUL_LABEL, to_label
from analogy_fst.formats.fst.lexc import ANY, END, FLAG, Entry, Sublexicon, SymbolPair, tags_in
from analogy_fst.formats.fst.machine_files import symbol_table
from analogy_fst.machines.builder import EPSILON, Builder

#: Tags have the labels from this one on, which no character has.
FIRST_TAG_LABEL = NUL_LABEL + 1


class Symbols:
    """Labels for letters, which are their code points, and for the tags of these classes."""

    def __init__(self, sublexicons: Sequence[Sublexicon], alphabet: Sequence[str]) -> None:
        self.alphabet = alphabet
        tags = (tag for tag in tags_in(sublexicons) if not tag.startswith(FLAG))
        self._labels = {tag: at for at, tag in enumerate(tags, FIRST_TAG_LABEL)}

    def label(self, symbol: str) -> int:
        """Of a letter or a tag; or ε, for nothing and for a flag."""
        if len(symbol) == 1 and symbol not in self._labels:
            self._labels[symbol] = to_label(symbol)
        return self._labels.get(symbol, EPSILON)

    def table(self) -> pynini.SymbolTable:
        """With all the symbols that have been asked for."""
        return symbol_table(sorted((label, symbol) for symbol, label in self._labels.items()))


def compiled(sublexicons: Sequence[Sublexicon], symbols: Symbols) -> pynini.Fst:
    """It starts in the first class. Entries that end alike share their states, and pay at once."""
    builder = Builder(start=sublexicons[0].name)
    builder.final(END)
    label = symbols.label
    copies = [(label(letter), label(letter)) for letter in symbols.alphabet]
    before: dict[tuple[SymbolPair, Hashable], int] = {}

    def add(source: Hashable, pair: SymbolPair, target: Hashable, cost: float = 0) -> None:
        arcs = copies if pair == (ANY, ANY) else [(label(pair[0]), label(pair[1]))]
        builder.arcs(source, target, arcs, cost=cost)

    def add_entry(name: str, entry: Entry) -> None:
        first, *others = entry.pairs or [("", "")]
        target: Hashable = entry.continuation
        for pair in reversed(others):
            if (pair, target) not in before:
                before[pair, target] = len(before)
                add(before[pair, target], pair, target)
            target = before[pair, target]
        add(name, first, target, entry.weight)

    for name, entries, _ in sublexicons:
        for entry in entries:
            add_entry(name, entry)
    return builder.fst.connect()
