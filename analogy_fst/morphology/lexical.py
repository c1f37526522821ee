"""A lexical transducer (Karttunen, Kaplan and Zaenen 1992): from `lemma+TAG+TAG` to the form.

Lexemes with the same frames make an inflection class, which is a continuation class that is named
for its model. Where the forms differ before their endings, the lexeme has several stems, and the
class has a part for each:

    LEXICON N                  LEXICON N_Baum       LEXICON N_Baum_2
    Baum N_Baum ;              +N+SG:0 # ;          +N+PL:e # ;
    Baum:Bäum N_Baum_2 ;

Inverted, the machine analyses; and without the tags of its analyses, it lemmatises.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, count

from analogy_fst.base.errors import InputError
from analogy_fst.base.openfst import pynini
from analogy_fst.base.plurals import counted
from analogy_fst.formats.corpora.tags import split_bundle
from analogy_fst.formats.fst import lexc
from analogy_fst.formats.fst.lexc import END, ROOT, Entry, Sublexicon, paired
from analogy_fst.formats.fst.machine_files import hfst_lines
from analogy_fst.formats.tables.writer import TSV, Report, render
from analogy_fst.machines.sublexicons import Symbols, compiled
from analogy_fst.morphology.frames import Pair, Stem
from analogy_fst.morphology.lexemes import InflectionClass, Lexeme, classified
from analogy_fst.morphology.pair_rules import cell_rules

#: The formats that it is written in, by their endings.
FORMATS = ("lexc", "att", "fst", TSV)
_GUESSER = "Guesser"

#: The members of a class, with their stems.
_Members = list[tuple[str, Stem]]


class LexicalTransducer:
    """Of lexemes under the names of their parts of speech. A class's model is its first member.

    Args:
        examples: If there is to be a guesser, each bundle's lemmas with their forms.
        alphabet: The letters of the guesser's stems.
    """

    def __init__(
        self,
        lexemes: Mapping[str, Sequence[Lexeme]],
        examples: Mapping[str, Sequence[Pair]] | None = None,
        alphabet: Iterable[str] = (),
    ) -> None:
        self._lexemes, self._names = lexemes, {ROOT, END, _GUESSER, "Letter"}
        self.alphabet = sorted(set(alphabet)) if examples else []
        self._examples = examples or {}

    def _named(self, text: str) -> str:
        plain = lexc.name_for(text)
        names = chain([plain], (f"{plain}_{number}".replace("0", "o") for number in count(2)))
        self._names.add(name := next(one for one in names if one not in self._names))
        return name

    def closed(self) -> list[Sublexicon]:
        """The root, the stems of each part of speech, and the endings."""
        stems, endings = [], []
        for part, lexemes in self._lexemes.items():
            classes: defaultdict[InflectionClass, _Members] = defaultdict(list)
            for lexeme in lexemes:
                kind, stem = classified(lexeme)
                classes[kind].append((lexeme.lemma or "", stem))
            name, entries = self._named(part or "Stems"), list[Entry]()
            for kind, members in sorted(classes.items(), key=lambda one: -len(one[1])):
                own_entries, own_endings = self._of_class(name, kind, members)
                entries += own_entries
                endings += own_endings
            stems.append(Sublexicon(name, entries, counted(len(lexemes), "lexeme")))
        return [Sublexicon(ROOT, [Entry((), one.name) for one in stems]), *stems, *endings]

    def _of_class(
        self, part: str, kind: InflectionClass, members: _Members
    ) -> tuple[list[Entry], list[Sublexicon]]:
        (model, model_stem), by_start = members[0], defaultdict(list)
        for tags, frame in kind.cells:
            by_start[frame.with_piece(-1, "")].append((tags, frame))
        endings, entries = {}, []
        for start in sorted(by_start, key=lambda one: (one[:-1] != kind.lemma[:-1], one)):
            own = [
                Entry(paired(_symbols(tags), frame.after), END, comment=frame.spell(model_stem))
                for tags, frame in by_start[start]
            ]
            about = f"{counted(len(members), 'lexeme')} like {model}: {start.spell(model_stem)}-"
            endings[start] = Sublexicon(self._named(f"{part}_{model}"), own, about)
        for lemma, stem in sorted(members):
            entries += [
                Entry(paired(lemma, at.spell(stem)), one.name) for at, one in endings.items()
            ]
        return entries, list(endings.values())

    def guesser(self) -> list[Sublexicon]:
        """Its start, and the classes of each bundle; or nothing. A rarer bundle costs more."""
        total, starts, classes = sum(map(len, self._examples.values())), [], []
        for tags, pairs in self._examples.items():
            name = self._named(f"Guess_{tags}")
            starts.append(lexc.turning(name, math.log(total / len(pairs))))
            classes += cell_rules(pairs, name, f"{name}_tags")
            classes.append(Sublexicon(f"{name}_tags", [Entry(paired(_symbols(tags), ""), END)]))
        about = "open stems; any listed word costs less"
        return [Sublexicon(_GUESSER, starts, about), *classes] if starts else []

    def to_fst(self) -> pynini.Fst:
        """With one symbol table for both sides. A letter's label is its code point."""
        closed, guesser = self.closed(), self.guesser()
        symbols = Symbols([*closed, *guesser], self.alphabet)
        fst = compiled(closed, symbols).rmepsilon()
        encoder = pynini.EncodeMapper(fst.arc_type(), encode_labels=True)
        fst = pynini.determinize(fst.encode(encoder)).minimize().decode(encoder)
        if guesser:
            fst.union(compiled(guesser, symbols))
        table = symbols.table()
        return fst.arcsort("ilabel").set_input_symbols(table).set_output_symbols(table)

    def _as_lexc(self) -> str:
        every = list(chain(*self._lexemes.values()))
        clusters = lexc.Clusters(word for one in every for word in (one.lemma or "", *one.forms))
        pack = clusters.packed

        def packed(one: Lexeme) -> Lexeme:
            return one._replace(lemma=pack(one.lemma or ""), forms=tuple(map(pack, one.forms)))

        whole = LexicalTransducer(
            {part: list(map(packed, own)) for part, own in self._lexemes.items()},
            {tags: [(pack(x), pack(y)) for x, y in own] for tags, own in self._examples.items()},
            [*self.alphabet, *clusters.codes.values()],
        )
        (root, *closed), guesser = whole.closed(), whole.guesser()
        root = root._replace(entries=[*root.entries, *[Entry((), _GUESSER)] * bool(guesser)])
        return lexc.lexc_text([root, *closed, *guesser], whole.alphabet, clusters)

    def written(self, form: str) -> bytes:
        """In one of the FORMATS."""
        if not any(self._lexemes.values()):
            raise InputError("there are no words to make a transducer of")
        if form == "fst":
            return bytes(self.to_fst().write_to_string())
        if form == "att":
            return "".join(hfst_lines(self.to_fst())).encode()
        if form == "lexc":
            return self._as_lexc().encode()
        rows = (
            (one.lemma, word, tags)
            for one in chain(*self._lexemes.values())
            for word, tags in zip(one.forms, one.tags, strict=True)
        )
        return render(form, Report((), sorted(rows, key=lambda row: row[0] or ""), ())).encode()


def _symbols(tags: str) -> list[str]:
    return list(map(lexc.tag_symbol, split_bundle(tags)))
