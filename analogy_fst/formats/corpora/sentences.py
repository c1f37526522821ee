"""Sentences to be tagged, from CoNLL-U or from running text, and the same with their analyses."""

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from analogy_fst.formats.corpora import conllu, dictionaries
from analogy_fst.formats.corpora.conllu import FIELDS, NO_VALUE
from analogy_fst.formats.corpora.probe import Probe
from analogy_fst.formats.corpora.running_text import TextRules, tokenizer, whole_lines
from analogy_fst.formats.corpora.universal import universal
from analogy_fst.formats.text.sampling import mostly
from analogy_fst.formats.text.source import Source

#: A sentence of running text is cut after so many tokens, if nothing has ended it.
MAX_TOKENS = 500

_STOP = re.compile(r"[.!?…。！？।؟]+")
_DELIMITER = re.compile(r"[\t;,{]")
#: A form may have so many words, whatever the examples have.
_WORDS_OF_ANY_FORM = 2
_CLOSING = re.compile(r"[\"'’”»)\]]")
#: A line that is shorter than this share of its paragraph's longest was not wrapped.
_WRAPPED_SHARE = 0.6


class Sentence(NamedTuple):
    """Its lines in CoNLL-U, with the comments and without the blank line at its end.

    Attributes:
        words: The place of each word among the lines, and its form.
        fields: The names of the lines' fields.
        is_new: Whether it was running text, so that no field has a value of the user's.
    """

    line: int
    lines: tuple[str, ...]
    words: tuple[tuple[int, str], ...]
    fields: tuple[str, ...] = FIELDS
    is_new: bool = False

    def annotated(self, analyses: Sequence[tuple[str, str] | None]) -> str:
        """With each word's lemma and bundle as LEMMA, UPOS and FEATS, and all else as it was."""
        lines = list(self.lines)
        for (place, _), analysis in zip(self.words, analyses, strict=True):
            node = dict(zip(self.fields, lines[place].strip(" \t").split("\t"), strict=True))
            lemma, tags = analysis or (NO_VALUE, "")
            upos, features, is_converted = universal(tags)
            new = {"lemma": lemma, "upos": upos or NO_VALUE, "feats": features or NO_VALUE}
            new |= {"xpos": "_".join(tags.split())} if is_converted and self.is_new else {}
            lines[place] = "\t".join(new.get(name, value) for name, value in node.items())
        return "".join(f"{line}\n" for line in lines) + "\n"


def is_treebank(source: Source) -> bool:
    """By what the user says, or by its name and first lines."""
    if source.options.input_format is not None:
        return source.options.input_format == "conllu"
    return conllu.FORMAT.recognises(Probe.of_head(source))


def has_sentences(source: Source, longest_form: int) -> bool:
    """Whether it is running text, and no list of forms. Known forms have up to so many words."""
    if source.options.input_format is not None or source.options.columns:
        return source.options.input_format == "text"
    sample, most = Probe.of_head(source).sample, max(longest_form, _WORDS_OF_ANY_FORM)

    def is_no_form(line: str) -> bool:
        words = line.split()
        has_stop = len(words) > 1 and _STOP.fullmatch(words[-1]) is not None
        return has_stop or (len(words) > most and not _DELIMITER.search(line))

    return mostly(is_no_form, sample) or TextRules().is_text(sample, has_sentences=True)


def is_prose(source: Source) -> bool:
    """Whether it is running text, and neither a list of phrases nor a pronunciation dictionary."""
    if source.options.input_format is not None or source.options.columns:
        return source.options.input_format == "text"
    sample = Probe.of_head(source).sample
    return TextRules().is_text(sample, has_sentences=True) and not dictionaries.looks_like(sample)


def read_sentences(source: Source, is_known: Callable[[str], bool]) -> Iterator[Sentence]:
    """`is_known` says which tokens of a text keep their stops or apostrophes, as `etc.` does."""
    is_conllu = is_treebank(source)
    lines = whole_lines(source, Probe(source).text_lines())
    yield from _of_treebank(source, lines) if is_conllu else _of_text(lines, is_known)
    source.finish()


def _paragraphs(lines: Iterator[tuple[int, str]]) -> Iterator[list[tuple[int, str]]]:
    groups = groupby(lines, key=lambda numbered: bool(numbered[1].strip()))
    return (list(group) for is_filled, group in groups if is_filled)


def _of_treebank(source: Source, lines: Iterator[tuple[int, str]]) -> Iterator[Sentence]:
    """A bad line that is skipped stays as it is."""
    fields: tuple[str, ...] = FIELDS
    for block in _paragraphs(lines):
        words = []
        for place, (number, line) in enumerate(block):
            if line.startswith("#"):
                fields = conllu.declared_fields(line) or fields
            elif (node := conllu.word_on(source, number, line, fields)) and "form" in node:
                words.append((place, node["form"]))
        yield Sentence(block[0][0], tuple(line for _, line in block), tuple(words), fields)


class _Token(NamedTuple):
    text: str
    line: int
    has_space_after: bool


def _of_text(
    lines: Iterator[tuple[int, str]], is_known: Callable[[str], bool]
) -> Iterator[Sentence]:
    cut, count = tokenizer(is_known), 0
    for paragraph in _paragraphs(lines):
        for place, tokens in enumerate(_in_sentences(paragraph, cut)):
            count += 1
            text = "".join(one.text + " " * one.has_space_after for one in tokens).rstrip(" ")
            comments = ["# newpar"] * (place == 0) + [f"# sent_id = {count}", f"# text = {text}"]
            rows = (
                f"{at}\t{one.text}" + "\t_" * (len(FIELDS) - 3) + f"\t{_misc(one)}"
                for at, one in enumerate(tokens, 1)
            )
            words = tuple(enumerate((one.text for one in tokens), len(comments)))
            yield Sentence(tokens[0].line, (*comments, *rows), words, is_new=True)


def _misc(token: _Token) -> str:
    return NO_VALUE if token.has_space_after else "SpaceAfter=No"


def _in_sentences(
    paragraph: list[tuple[int, str]], cut: Callable[[str], list[str]]
) -> Iterator[list[_Token]]:
    """A sentence ends at a stop or with a short line, unless a small letter follows."""
    longest = max(len(line) for _, line in paragraph)
    tokens: list[_Token] = []
    has_ended = False
    for number, line in paragraph:
        for chunk in line.split():
            pieces = cut(chunk)
            for place, piece in enumerate(pieces, 1):
                closes = tokens and not tokens[-1].has_space_after and not piece[0].isalnum()
                if (has_ended and not closes and not piece[0].islower()) or len(
                    tokens
                ) == MAX_TOKENS:
                    yield tokens
                    tokens = []
                has_ended = bool(
                    _STOP.fullmatch(piece) or (has_ended and closes and _CLOSING.match(piece))
                )
                tokens.append(_Token(piece, number, place == len(pieces)))
        has_ended = has_ended or len(line) < _WRAPPED_SHARE * longest
    if tokens:
        yield tokens
