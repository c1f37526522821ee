from collections import Counter
from functools import lru_cache

import pynini

from analogy_fst.formats.grammar_tables import END_OF_WORD, OTHER_LETTERS, START_OF_WORD, Harmony
from analogy_fst.machines.basics import Alphabet, Route, labels_of, routes
from analogy_fst.symbols import NUL_LABEL, from_label, to_label

_UNCODED_COST = 1 / 4
_ROW_COST = 1 / 32

# The class, and the last letters as far as they begin one of the table's stems.
_State = tuple[int, str]


class HarmonyCoder:
    """The transducers of one `harmony` block. Its archiphonemes take labels from `first_label`."""

    def __init__(self, harmony: Harmony, first_label: int) -> None:
        self._after = harmony.after
        self._beginnings = {text[:end] for _, text in harmony.after for end in range(len(text))}
        self._rows = []
        labels: dict[tuple[str, ...], int] = {}
        for forms in harmony.suffixes:
            is_final = forms[0].endswith(END_OF_WORD)
            forms = tuple(form[: len(form) - is_final] for form in forms)
            coded = tuple(
                labels.setdefault(letters, first_label + len(labels))
                if len(set(letters)) > 1
                else to_label(letters[0])
                for letters in zip(*forms, strict=True)
            )
            self._rows.append((forms, coded, is_final))
        self._spellings = {label: labels_of("".join(letters)) for letters, label in labels.items()}
        self._letters = {s for forms, _, _ in self._rows for s in labels_of("".join(forms))}
        self._letters |= {s for _, text in harmony.after for s in labels_of(text)}

    def _step(self, state: _State, label: int) -> _State:
        """The longest text of the table that ends here sets the class."""
        kind, past = state
        text = past + (from_label(label) if label <= NUL_LABEL else "\0")
        endings = [text[at:] for at in range(len(text) + 1)]
        keys = [(kind, ending) for ending in [*endings, OTHER_LETTERS]]
        after = next((self._after[key] for key in keys if key in self._after), kind)
        return after, next((ending for ending in endings if ending in self._beginnings), "")

    def machines(self, alphabet: Alphabet, silent: int) -> tuple[pynini.Fst, pynini.Fst, Alphabet]:
        """The encoder, the decoder and the coded alphabet. The `silent` label changes no state."""
        return self._machines(tuple(sorted(self._letters.union(alphabet))), silent)

    @lru_cache(maxsize=64)  # noqa: B019 - coders live as long as their cached grammar.
    def _machines(self, letters: Alphabet, silent: int) -> tuple[pynini.Fst, pynini.Fst, Alphabet]:
        states: list[_State] = [(0, START_OF_WORD)]
        numbers = {states[0]: 0}
        moves: dict[tuple[int, int], int] = {}
        for number, state in enumerate(states):
            for s in letters:
                target = state if s == silent else self._step(state, s)
                if numbers.setdefault(target, len(states)) == len(states):
                    states.append(target)
                moves[number, s] = numbers[target]

        def spell(number: int, label: int) -> int:
            return self._spellings[label][states[number][0]] if label in self._spellings else label

        end = len(states)
        encoder: list[Route] = []
        codable: Counter[tuple[int, int]] = Counter()
        for number, (kind, _) in enumerate(states):
            for forms, coded, is_final in self._rows:
                form, spelled, at = labels_of(forms[kind]), [], number
                for label in coded:
                    spelled.append(spell(at, label))
                    at = moves[at, spelled[-1]]
                if tuple(spelled) != form:
                    continue  # The class changes inside the row, and decoding would differ.
                # Longer rows are cheaper than single letters, and earlier letters than later.
                cost = _ROW_COST / 2 ** len(form)
                if len(form) == 1 and not is_final:
                    codable[number, form[0]] += 1
                    cost = _ROW_COST * codable[number, form[0]]
                encoder.append((number, form, coded, cost, end if is_final else at))
        encoder += [
            (q, (s,), (s,), _UNCODED_COST * ((q, s) in codable), r) for (q, s), r in moves.items()
        ]
        alphabet = (*letters, *self._spellings)
        decoder: list[Route] = [
            (q, (s,), (spell(q, s),), 0, moves[q, spell(q, s)])
            for q in range(end)
            for s in alphabet
        ]
        return routes(encoder, range(end + 1)), routes(decoder, range(end)), alphabet
