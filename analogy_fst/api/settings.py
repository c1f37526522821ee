"""From a caller's options to the solver's settings, with the word lists that they name read."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from analogy_fst.base.arguments import keywords_of
from analogy_fst.equations.options import EquationSettings, GuideOptions
from analogy_fst.formats.text.options import ReadOptions

_GUIDES = keywords_of(GuideOptions)


def settings_of(options: Mapping[str, Any], reading: ReadOptions | None = None) -> EquationSettings:
    """From any of the `GuidedOptions`. `reading` has the files' encoding, and takes the notes."""
    if not _GUIDES.keys().isdisjoint(options):
        plain = {name: value for name, value in options.items() if name not in _GUIDES}
        return guided(settings_of(plain, reading), options, reading)
    settings = EquationSettings(**options)
    if settings.within is None and settings.prefer is None:
        return settings
    return _with_constraints(settings, settings.treating_text(reading or ReadOptions()))


def _with_constraints(settings: EquationSettings, reading: ReadOptions) -> EquationSettings:
    """Reads `within` and `prefer`. A compiled lexicon brings its own treatment of text."""
    from analogy_fst.api.lexicon import Lexicon, lexicon_of
    from analogy_fst.formats.word_collections import is_file
    from analogy_fst.lexicon.options import read_option

    read: dict[str, object] = {}
    found, text = None, reading
    for name in ("within", "prefer"):
        given = getattr(settings, name)
        if not (isinstance(given, (str, Lexicon)) or is_file(given)):
            continue
        if found is None or given != settings.within:  # A stream can be read only once.
            found = read_option(name, given, reading)
        text = text.over(found.options)
        if found.machine is not None:
            read[name] = found.machine
        else:
            read[name] = lexicon_of(found.store if name == "within" else found.listed_store)
    return settings.changed(**read, normalize=text.normalize, ignore_case=text.ignore_case)


def guide_among(options: Mapping[str, Any]) -> str | None:
    """The first of the `GuideOptions` that is given."""
    return next((name for name in _GUIDES if options.get(name) is not None), None)


def guided(
    settings: EquationSettings, options: Mapping[str, Any], reading: ReadOptions | None = None
) -> EquationSettings:
    """The settings with the guide that some `GuideOptions` ask for, if they ask for one."""
    if guide_among(options) is None:
        return settings
    from analogy_fst.guided.loading import with_guide

    return with_guide(settings, reading=reading, **{name: options.get(name) for name in _GUIDES})
