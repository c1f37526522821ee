"""An inflector's lexicon: its examples, with the tables of their lemmas and of others completed."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import partial

from analogy_fst.formats.corpora.lemmas import Wanted
from analogy_fst.jobs.chunks import Jobs, chunked, spread
from analogy_fst.learning.attested import NO_WORDS, Attested
from analogy_fst.learning.tables.filling import Request
from analogy_fst.learning.tables.requests import Inflecting, part_of, requests_of
from analogy_fst.morphology.lexemes import Lexeme, Table
from analogy_fst.morphology.lexical import LexicalTransducer

_LEMMAS_PER_CHUNK = 16


def lexical_transducer(
    inflector: Inflecting,
    lemmas: Iterable[Wanted],
    *,
    attested: bool,
    alphabet: str | None,
    words: Attested,
    jobs: Jobs = 1,
) -> LexicalTransducer:
    """With `attested`, nothing is predicted. With an `alphabet`, it has a guesser.

    The lexemes with most examples come first, and so are their classes' models.
    """
    index, parts = inflector.tabulator.index, inflector.tabulator.parts
    known: defaultdict[tuple[str, str], set[tuple[str, str]]] = defaultdict(set)
    for (lemma, cell), form in index.examples:
        known[lemma, parts.of_cell(cell)].add((cell, form))
    in_order = sorted(known, key=lambda one: (-len(known[one]), len(one[0]), one))
    requests = [Request(lemma, part, {}) for lemma, part in in_order]
    further = []
    for wanted in lemmas:
        further += [one for one, _ in requests_of(inflector, wanted, NO_WORDS).requests]
        for tags, form in wanted.known:
            lemma, cell = inflector.canonical_input((wanted.lemma, tags))
            name = cell if cell in index.cells else tags
            known[lemma, part_of(inflector, tags)].add((name, inflector.canonical_output(form)))
    named = {one[:2] for one in further}
    requests = [one for one in requests if one[:2] not in named] + further
    tables: Iterable[Table] = (one.given for one in requests)
    if not attested:
        chunks = list(chunked(requests, _LEMMAS_PER_CHUNK))
        done = spread("Completing tables", partial(_completed, inflector, words), chunks, jobs)
        tables = (table for chunk in done for table in chunk)
    lexemes: defaultdict[str, list[Lexeme]] = defaultdict(list)
    for (lemma, part, *_), table in zip(requests, tables, strict=True):
        known[lemma, part].update(table.items())
    for lemma, part in dict.fromkeys([*(one[:2] for one in requests), *known]):
        if cells := sorted(known[lemma, part]):
            bundles, forms = zip(
                *((index.written(cell), form) for cell, form in cells), strict=True
            )
            lexemes[part].append(Lexeme(forms, lemma=lemma, tags=bundles))
    examples = {index.written(cell): index.pairs[cell] for cell in sorted(index.cells)}
    return LexicalTransducer(lexemes, None if alphabet is None else examples, alphabet or ())


def _completed(inflector: Inflecting, words: Attested, requests: Sequence[Request]) -> list[Table]:
    """The words are no part of the requests, so that they go to each worker once."""
    return [inflector.tabulator.best(one._replace(words=words)) for one in requests]
