"""Options that a newcomer has not met, and that would solve an equation, or solve it better."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Any

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import AnalogyError
from analogy_fst.base.symbols import script_of
from analogy_fst.display.alignment import visible
from analogy_fst.equations.dispatch import best_solutions
from analogy_fst.equations.options import EquationSettings
from analogy_fst.equations.query import Query

#: Maximum length of the terms on which any option is tried, and a grammar. A hint must be cheap.
_MAX_LENGTH, _MAX_LENGTH_FOR_GRAMMARS = 200, 24
_MAX_STATES_FOR_PROGRAMS = 200_000
#: The least general first. `binary` solves nearly anything, and a program does better than
#: `successor`, so those are left out.
_GRAMMARS = ("german", "turkish", "finnish", "hungarian", "voicing")
#: Each coding, and the script of the terms that it is tried on.
_CODINGS = (("finals", "HEBREW"), ("finals", "GREEK"), ("kana", "HIRAGANA"))

_NUMBER = re.compile(r"[-+]?[0-9]+(?:[./][0-9]+)?")

Terms = Sequence[str | None]


def hint(terms: Terms, settings: EquationSettings, answer: str | None) -> str | None:
    """A sentence that names the first such option, if there is one. `answer` is the best so far."""
    known = [term for term in terms if term is not None]
    longest = max(map(len, known))
    if settings.guide is not None:
        return _of_case(known, settings)
    if settings.weighted_by or settings.method != "exact" or longest > _MAX_LENGTH:
        return None
    if all(map(_NUMBER.fullmatch, known)):
        return f"Hint: these are taken as strings of digits; {option('type', 'number')} calculates"
    for name, value in _remedies(known, settings, answer):
        other = _best(terms, settings.changed(engine=None, **{name: value}))
        # Decomposing may put an accent on a letter that no term has it on, as `finí` for `finir`.
        is_misspelled = value == "nfd" and other and not _has_known_accents(other, known)
        if other is not None and other != answer and not is_misspelled:
            return f"Hint: {option(name, value)} gives {visible(other)}"
    if answer is not None or settings.max_degree is not None:
        return None
    if (other := _by_program(terms, settings)) is not None:
        return f"Hint: {option('method', 'program')} gives {visible(other)}"
    if settings.tokens == "chars":
        return f"Hint: {_guides()} gives the nearest word"
    return f"Hint: {option('method', 'program')} also steps, repeats and moves words"


def _by_program(terms: Terms, settings: EquationSettings) -> str | None:
    from analogy_fst.equations.programs.solving import puzzle_answer

    states = min(settings.max_states, _MAX_STATES_FOR_PROGRAMS)
    by_program = settings.changed(engine=None, method="program", max_states=states)
    try:
        answer: str | None = puzzle_answer(Query.equation(terms, by_program))
    except AnalogyError:
        return None
    return answer


def reminder(terms: Terms, settings: EquationSettings) -> str | None:
    """For a plain answer to an equation between words, which may be wrong without failing."""
    is_plain = settings.guide is None and not settings.weighted_by and settings.method == "exact"
    has_words = all(any(map(str.isalpha, term)) for term in terms if term is not None)
    if not (is_plain and has_words and settings.tokens == "chars"):
        return None
    return f"Note: this is the formal answer; {_guides()} gives a speaker's"


def _guides() -> str:
    return f"{option('lang', 'CODE')}, {option('lexicon', 'WORDS')} or {option('examples', 'FILE')}"


def _has_known_accents(word: str, terms: list[str]) -> bool:
    """Whether each of its accented letters is in a term. Hangul's syllables are no such letters."""
    accented = (letter for letter in word if not unicodedata.normalize("NFD", letter).isalpha())
    return set(accented) <= set("".join(terms))


def _of_case(terms: list[str], settings: EquationSettings) -> str | None:
    """With a list or examples. Two terms that start alike but for their case are likely a slip."""
    starts = {term[:2] for term in terms}
    if len({start.lower() for start in starts}) == len(starts) or settings.ignore_case:
        return None
    return f"Hint: the terms differ in case; {option('ignore_case', True)} ignores that"


def _remedies(
    terms: list[str], settings: EquationSettings, answer: str | None
) -> Iterator[tuple[str, Any]]:
    text = "".join(terms)
    if settings.tokens == "words":
        if answer is None and text != text.lower():
            yield "ignore_case", True
        return
    if " " in text:
        yield "tokens", "words"
    is_short = max(map(len, terms)) <= _MAX_LENGTH_FOR_GRAMMARS
    scripts = set(map(script_of, text))
    codings = [coding for coding, script in _CODINGS if script in scripts and is_short]
    if answer is not None:
        # A final letter inside a word makes a solution, but never the one that was meant.
        yield from (("coding", coding) for coding in codings if coding == "finals")
        return
    if text != text.lower():
        yield "ignore_case", True
    yield from (("coding", coding) for coding in codings)
    if not unicodedata.is_normalized("NFD", text) and "HANGUL" in scripts:
        yield "normalize", "nfd"
    if is_short and "LATIN" in scripts:
        yield from (("grammar", grammar) for grammar in _GRAMMARS)
    if not unicodedata.is_normalized("NFD", text) and "HANGUL" not in scripts:
        yield "normalize", "nfd"


def _best(terms: Terms, settings: EquationSettings) -> str | None:
    try:
        found = best_solutions(Query.equation(terms, settings), 1)
    except AnalogyError:
        return None
    return unicodedata.normalize("NFC", str(found[0].term)) if found else None
