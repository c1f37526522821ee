"""A query's solutions by programs, the shortest description first.

A formal solution is the case where both programs only join constants and parameters. Those come
from the lazy engine, in its order. The others come from one search for each order of y and z, and
for each way to cut the terms into symbols.
"""

import math
from collections.abc import Hashable, Iterator, Sequence
from functools import partial
from heapq import merge
from typing import Any, NamedTuple

from analogy_fst.base.arguments import option
from analogy_fst.base.errors import InputError, LimitError
from analogy_fst.base.limits import Budget
from analogy_fst.base.symbols import Codec, cleaner, split_words
from analogy_fst.display.alignment import visible
from analogy_fst.equations.engines import lazy_engine
from analogy_fst.equations.programs import bits
from analogy_fst.equations.programs.alphabets import Alphabets, is_number
from analogy_fst.equations.programs.pieces import Piece
from analogy_fst.equations.programs.readings import Symbols
from analogy_fst.equations.programs.search import Search
from analogy_fst.equations.programs.wording import in_words
from analogy_fst.equations.query import Query
from analogy_fst.equations.solution import Described, Factor, Solution, factorise

#: An answer whose description is longer than the best one's by more bits than this is none.
MAX_FURTHER_BITS = 16.0
#: A step of a search here counts as so many states of the lazy engine.
STATES_PER_STEP = 20


class _Answer(NamedTuple):
    """With no word, it only says that the next answer has at least so many bits."""

    bits: float
    word: str | None = None
    notes: tuple[str, ...] = ()
    has_constants: bool = True


def program_solutions(query: Query) -> Iterator[Solution[Any]]:
    """Each once. A formal one wins a tie."""
    return (_solution(query, word, answer) for word, answer in _answers(query))


def puzzle_answer(query: Query) -> Any:
    """The best term if its program writes no constant, as one for an affix would; or None."""
    word, answer = next(_answers(query), ("", _Answer(0)))
    return None if answer.has_constants else query.codec.decode(word)


def _answers(query: Query) -> Iterator[tuple[str, _Answer]]:
    states, given = query.settings.max_states, _given_alphabet(query)
    budget = Budget(states // STATES_PER_STEP, lambda _: _out_of_budget(states))
    alphabets = Alphabets(given)
    sources = [_formal_answers(query, alphabets)]
    for (x, y, z), gap in _cuttings(query, given):
        for terms in dict.fromkeys([(x, y, z), (x, z, y)]):
            sources.append(_found_answers(terms, gap, query.codec, alphabets, budget))
    best, seen = math.inf, set()
    for answer in merge(*sources, key=lambda one: one.bits):
        if answer.bits > best + MAX_FURTHER_BITS:
            return
        if answer.word is not None and answer.word not in seen:
            best = min(best, answer.bits)
            seen.add(answer.word)
            yield answer.word, answer


def _out_of_budget(states: int) -> LimitError:
    cause = f"the search for programs needs more than {states:,} states"
    return LimitError(f"{cause}; ask for fewer answers, or raise {option('max_states')}")


def _given_alphabet(query: Query) -> list[Hashable]:
    """Text without a space has a symbol for each character."""
    settings, given = query.settings, query.settings.alphabet or ()
    clean = cleaner(settings.normalize, settings.ignore_case)
    if isinstance(given, str):
        given = split_words(clean(given)) if split_words(given)[1:] else clean(given.strip())
    try:
        symbols = [clean(one) if isinstance(one, str) else one for one in given]
        repeated = [one for one in set(symbols) if symbols.count(one) > 1]
    except TypeError:
        raise InputError(
            f"{option('alphabet')} is text or a list of tokens, not {given!r}"
        ) from None
    if repeated:
        cause = f"{option('alphabet')} has {min(map(str, repeated))!r} more than once"
        raise InputError(f"{cause}; give each symbol once, with spaces between them")
    return symbols


def _cuttings(query: Query, given: Sequence[Hashable]) -> Iterator[tuple[list[Symbols], str]]:
    """The known terms as symbols, and what stands between two of those in the codec's words.

    Characters are also taken word by word if there are spaces, numbers or words with an order.
    """
    yield [tuple(map(query.codec.symbol, word)) for word in query.known], ""
    if query.codec.tokens is None:
        words = [tuple(word.split(" ")) if word else () for word in query.known]
        every = [word for term in words for word in term]
        are_units = all(word in given or is_number(word) for word in every)
        if (are_units or any(term[1:] for term in words)) and all(every):
            yield list(words), " "


def _found_answers(
    terms: tuple[Symbols, ...], gap: str, codec: Codec, alphabets: Alphabets, budget: Budget
) -> Iterator[_Answer]:
    show = partial(_shown, gap if codec.tokens is None else " ")
    is_by_letters = codec.tokens is None and not gap
    for least, found in Search(terms, alphabets, budget).descriptions():
        # Among single characters, a number has no room for a sign.
        if found is None or (is_by_letters and any(map(_is_negative, found.t))):
            yield _Answer(least)
        else:
            word = gap.join(map(codec.code, found.t))
            has_constants = not all(isinstance(part, Piece) for part in found.parts)
            yield _Answer(least, word, tuple(in_words(found, terms, show)), has_constants)


def _is_negative(symbol: Hashable) -> bool:
    return is_number(symbol) and int(str(symbol)) < 0


def _shown(gap: str, symbols: Symbols) -> str:
    text = visible(gap.join(map(str, symbols)))
    return f'"{text}"' if " " in text or not text else text


def _formal_answers(query: Query, alphabets: Alphabets) -> Iterator[_Answer]:
    """A factor that two terms share is spelled out once. A later solution says which it is."""
    least, states = 0.0, query.settings.max_states
    for rank, (word, _, _) in enumerate(lazy_engine.walk_solutions(*query.known, None, states), 1):
        factors = factorise((*query.known, word), states)
        pieces = "".join(x + (z if x == y else y) for x, y, z, _ in factors)
        cost = alphabets.spelled_out(map(query.codec.symbol, pieces)) + bits.FACTOR * len(factors)
        least = max(least, cost + bits.of_number(rank) - bits.of_number(1))
        yield _Answer(least, word, ("each term joins the pieces in its row",))


def _solution(query: Query, word: str, answer: _Answer) -> Solution[Any]:
    decode, words, states = query.codec.decode, query.completed(word), query.settings.max_states
    formal = lazy_engine.score(*query.known, word, None, states)
    pieces = [words] if formal is None else factorise(tuple(words), states)
    factors = tuple(Factor(*map(decode, one)) for one in pieces)
    described = Described(tuple(map(decode, words)), factors, round(answer.bits, 1), answer.notes)
    return Solution(decode(word), formal and formal.degree, formal and formal.size, described)
