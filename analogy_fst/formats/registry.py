"""Every format of input, under its name for `--input-format`.

An entry names a `corpora.probe.Format`, which says how the format is recognised and how it is read.
To add a format, write its module in `corpora/` and give it a line here. The modules are imported
only when a file is read, so that a single equation need not wait for them.
"""

from functools import cache
from importlib import import_module
from typing import Any

#: In the order in which a file is tried: from the formats that are surest of their own files to
#: `lines`, which takes any.
INPUT_FORMATS = {
    "conllu": "conllu.FORMAT",
    "html": "web_pages.FORMAT",
    "dictionary": "dictionaries.FORMAT",
    "hunspell": "hunspell.stems.FORMAT",
    "analyses": "analyses.FORMAT",
    "paralex": "form_tables.PARALEX",
    "cldf": "form_tables.CLDF",
    "morphynet": "form_tables.MORPHYNET",
    "tag-columns": "form_tables.TAG_COLUMNS",
    "wide": "form_tables.WIDE",
    "cspell": "cspell.FORMAT",
    "text": "text_format.FORMAT",
    "xlsx": "word_formats.XLSX",
    "jsonl": "word_formats.JSONL",
    "tsv": "word_formats.TSV",
    "csv": "word_formats.CSV",
    "semicolon": "word_formats.SEMICOLON",
    "notation": "word_formats.NOTATION",
    "spaces": "word_formats.SPACES",
    "lines": "word_formats.LINES",
}


@cache
def input_format(name: str) -> Any:
    """The `Format` of that name."""
    module, _, attribute = INPUT_FORMATS[name].rpartition(".")
    return getattr(import_module(f"{__package__}.corpora.{module}"), attribute)
