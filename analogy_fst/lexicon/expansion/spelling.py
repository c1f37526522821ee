"""A dictionary's expansion as a store, with its own spelling turned into what people write."""

import unicodedata
from collections.abc import Callable
from functools import cache

from analogy_fst.base import limits
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.base.openfst import pynini
from analogy_fst.base.stages import stage
from analogy_fst.base.symbols import from_label, to_label
from analogy_fst.formats.corpora.hunspell.compounds import has_compounds
from analogy_fst.formats.corpora.hunspell.conversion import Conversion
from analogy_fst.formats.corpora.hunspell.dictionary import Dictionary
from analogy_fst.formats.corpora.wordlists import read_counts
from analogy_fst.formats.fst.lexicon_file import Compiled
from analogy_fst.formats.fst.vector import Body
from analogy_fst.formats.text.options import ReadOptions
from analogy_fst.lexicon.expansion.forms import letters_of, own_forms
from analogy_fst.lexicon.store import Store, store_of_counts
from analogy_fst.machines.basics import (
    alphabet_of,
    image,
    is_empty,
    star,
    word_of,
    written_alphabet,
)
from analogy_fst.machines.builder import EPSILON
from analogy_fst.machines.continuations import minimized
from analogy_fst.machines.rewriting import rewriter

_STRAIGHT, _CURLY = "'’"
_HANGUL_VOWELS_AND_FINALS = range(0x1160, 0x1200)


def written_forms(
    dictionary: Dictionary, options: ReadOptions, *, both_apostrophes: bool
) -> pynini.Fst:
    """The minimal acceptor of the dictionary's words, normalised as the options say.

    Where OCONV curls the apostrophe, most people still type the straight one, and Hunspell takes
    either. `both_apostrophes` keeps both spellings.
    """
    forms, letters = own_forms(dictionary), letters_of(dictionary)
    directives = dictionary.directives
    conversions = directives.output_conversion, directives.input_conversion
    has_ignored = not letters.isdisjoint(directives.ignored_in_input)
    if has_ignored or any(_may_apply(conversion, letters) for conversion in conversions):
        forms = _as_typed(forms, dictionary, letters, both_apostrophes)
        letters = _letters_in(forms)
    return _normalised(forms, letters, options.cleaner())


def _may_apply(conversion: Conversion, letters: frozenset[str]) -> bool:
    return any(map(letters.issuperset, conversion.patterns))


def _letters_in(acceptor: pynini.Fst) -> frozenset[str]:
    return frozenset(word_of(alphabet_of(acceptor)))


def _as_typed(
    own: pynini.Fst, dictionary: Dictionary, letters: frozenset[str], both_apostrophes: bool
) -> pynini.Fst:
    """Each form after OCONV, or else as it stands, if ICONV leads from that to a form."""
    directives = dictionary.directives
    on_input, on_output = directives.input_conversion, directives.output_conversion
    writing = rewriter(on_output.patterns, on_output.replacement, letters)
    converted = image(own, writing) if _may_apply(on_output, letters) else own
    letters |= _letters_in(converted)
    if both_apostrophes and on_output.apply(_STRAIGHT) == _CURLY:
        pairs = [*((letter, letter) for letter in sorted(letters)), (_CURLY, _STRAIGHT)]
        converted = image(converted, star((to_label(a), to_label(b)) for a, b in pairs))
    typing = rewriter(on_input.patterns, on_input.replacement, letters)
    if ignored := set(map(to_label, directives.ignored_in_input)):
        typed = written_alphabet(typing)
        typing @= star((label, EPSILON if label in ignored else label) for label in typed)
    own.arcsort("ilabel")

    def accepted(words: pynini.Fst) -> pynini.Fst:
        return minimized(pynini.compose(words @ typing, own).project("input"))

    written = accepted(converted)
    if converted is own:
        return written
    unwritable = pynini.difference(converted, written).arcsort("ilabel")
    left_over = pynini.compose(own @ writing, unwritable).project("input")
    return written if is_empty(left_over) else minimized(written.union(accepted(left_over)))


def _normalised(
    forms: pynini.Fst, letters: frozenset[str], clean: Callable[[str], str]
) -> pynini.Fst:
    """Normalisation changes a letter with its marks as a unit, so a table of those units serves."""
    clusters = set(letters)
    if any(map(_joins_the_last, letters)):
        clusters |= _clusters_in(forms)
    changed = {cluster for cluster in clusters if clean(cluster) != cluster}
    if not changed:
        return forms

    def replacement(cluster: str, at_start: bool, at_end: bool) -> str:
        is_final_sigma = cluster == "Σ" and at_end and not at_start
        return "ς" if is_final_sigma else clean(cluster)

    # Only the longest pattern is replaced, so a cluster that holds a changed one is a pattern too.
    patterns = {cluster for cluster in clusters if not changed.isdisjoint(_pieces(cluster))}
    return minimized(image(forms, rewriter(patterns, replacement, letters)))


def _pieces(text: str) -> set[str]:
    return {text[start:end] for end in range(len(text) + 1) for start in range(end)}


@cache
def _joins_the_last(letter: str) -> bool:
    return unicodedata.category(letter)[0] == "M" or ord(letter) in _HANGUL_VOWELS_AND_FINALS


def _clusters_in(forms: pynini.Fst) -> set[str]:
    """Each letter with each run of marks that follows it in some word."""

    @cache
    def runs_from(state: int) -> frozenset[str]:
        arcs = [(from_label(arc.ilabel), arc.nextstate) for arc in forms.arcs(state)]
        marks = [(letter, following) for letter, following in arcs if _joins_the_last(letter)]
        return frozenset([""]).union(*({mark + run for run in runs_from(to)} for mark, to in marks))

    steps = {
        (arc.ilabel, runs_from(arc.nextstate))
        for state in forms.states()
        for arc in forms.arcs(state)
    }
    return {from_label(label) + run for label, runs in steps for run in runs}


def expanded_store(dictionary: Dictionary, options: ReadOptions) -> Store:
    """All its forms. A note says what Hunspell accepts besides."""
    store = _store(dictionary, options, both_apostrophes=True)
    besides = "compounds, " if has_compounds(dictionary.directives) else ""
    dictionary.note(
        f"the expansion leaves out {besides}numbers, words joined by hyphens, and the capitals "
        "that any word may take, all of which Hunspell accepts too"
    )
    return store


def store_to_learn_from(dictionary: Dictionary, options: ReadOptions) -> Store:
    """All its forms, each in one spelling; or its stems, if the forms are too many."""
    store = _store(dictionary, options, both_apostrophes=False)
    if len(store) <= limits.MAX_LEARNED_FORMS:
        return store
    dictionary.note(
        f"its {len(store):,} forms are past the limit of {limits.MAX_LEARNED_FORMS:,}, "
        "so rules are learned from its stems"
    )
    source = dictionary.source()
    source.options = store.treating(source.options)
    return store_of_counts(read_counts(source), options)


@stage("Expanding the dictionary")
def _store(dictionary: Dictionary, options: ReadOptions, *, both_apostrophes: bool) -> Store:
    def expanded() -> bytes:
        try:
            forms = written_forms(dictionary, options, both_apostrophes=both_apostrophes)
        except LimitError as error:
            raise LimitError(f"{dictionary.name}: {error}") from None
        return Body.of(forms).packed()

    dictionary.check()
    text = options.normalize, options.ignore_case
    body = Body.unpacked(dictionary.shelf.kept(f"forms {text} {both_apostrophes}", expanded))
    store = Store(Compiled(body, b"", *text))
    if not store:
        raise InputError(f"{dictionary.name}: there are no words in it")
    return store
