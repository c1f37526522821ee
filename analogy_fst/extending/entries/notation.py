"""`blog/dream`: a stem with a model in place of flags, as Hunspell's personal dictionaries have."""

from collections import defaultdict
from functools import cached_property
from itertools import chain, islice

from analogy_fst.base import limits
from analogy_fst.base.plurals import counted
from analogy_fst.extending.entries.classes import members_of
from analogy_fst.formats.corpora.hunspell.dictionary import Dictionary
from analogy_fst.formats.corpora.hunspell.entries import Entry
from analogy_fst.formats.corpora.hunspell.flags import as_text

#: Maximum number of forms that a note lists.
MAX_FORMS_NOTED = 30


class Models:
    """The entries of a dictionary that a maintainer can name."""

    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary, self._flags_of = dictionary, dictionary.directives.flag_syntax.many

    @cached_property
    def _by_stem(self) -> dict[str, list[Entry]]:
        by_stem = defaultdict(list)
        for member in chain(*members_of(self._dictionary)):
            by_stem[member.entry.stem].append(member.entry)
        return by_stem

    @cached_property
    def _usual(self) -> set[frozenset[str]]:
        return {self._flags_of(entry.flag_field) for entry in self._dictionary.entries}

    def resolved(self, entry: Entry) -> Entry:
        """With the flags of its model, if it names one; and then a note says what it lets in.

        What could be either, as `S` could, is flags if an entry has just those or if it has no
        small letter. A model with several entries stands for the first with the most flags.
        """
        field = entry.flag_field
        flags = self._flags_of(field)
        are_flags = flags and flags <= self._dictionary.flags and not self._is_aliased(field)
        if field not in self._by_stem or (are_flags and (flags in self._usual or field.isupper())):
            return entry
        model = max(self._by_stem[field], key=lambda one: len(self._flags_of(one.flag_field)))
        found = entry._replace(flag_field=model.flag_field)
        forms = list(dict.fromkeys(self._forms(found)))
        listed, more = ", ".join(forms[:MAX_FORMS_NOTED]), len(forms) - MAX_FORMS_NOTED
        listed += f" and {counted(more, 'other form')}" if more > 0 else ""
        taken = as_text(found.text)
        self._dictionary.note(f"{entry.text} is taken as {taken}, which lets in {listed}")
        return found

    def _is_aliased(self, field: str) -> bool:
        return bool(self._dictionary.directives.flag_syntax.aliases) and not field.isdigit()

    def _forms(self, entry: Entry) -> list[str]:
        affixation = self._dictionary.affixation
        made = affixation.forms(affixation.oriented(entry.stem), self._flags_of(entry.flag_field))
        as_written = self._dictionary.directives.output_conversion.apply
        return [
            as_written(affixation.oriented(form))
            for form, _ in islice(made, limits.MAX_ENTRY_FORMS)
        ]
