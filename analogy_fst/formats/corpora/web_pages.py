"""The running text of an HTML page: what a reader sees, under the numbers of the file's lines."""

import re
from html.parser import HTMLParser

from analogy_fst.formats.corpora.probe import Format, Probe
from analogy_fst.formats.corpora.running_text import whole_lines
from analogy_fst.formats.text.source import Lines

_START_OF_A_PAGE = re.compile(
    r"\s*(<\?xml[^>]*>\s*|<!--[^>]*>\s*)*<(!doctype html|html)[\s>]", re.I
)
#: What these elements hold is no prose.
_LEFT_OUT = frozenset({"pre", "script", "style", "svg", "template"})
#: These may stand inside a word or a sentence. Any other element ends a passage.
_INLINE = frozenset({"a", "abbr", "acronym", "b", "bdi", "big", "cite", "del", "dfn", "em", "font"})
_INLINE |= {"i", "ins", "mark", "q", "s", "small", "span", "strong", "sub", "time", "u", "wbr"}
#: These get backticks, which set code apart in any text.
_CODE = frozenset({"code", "kbd", "samp", "tt", "var"})
#: These part words, but no sentences: a line's end, and a footnote's mark.
_SPACING = frozenset({"br", "img", "sup"})


class _Reader(HTMLParser):
    """`lines` has the pieces of each line of text. An empty line ends a passage."""

    def __init__(self) -> None:
        super().__init__()
        self.lines: list[tuple[int, list[str]]] = [(1, [])]
        self._inside_left_out = 0

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._pass(tag)
        self._inside_left_out += tag in _LEFT_OUT

    def handle_endtag(self, tag: str) -> None:
        self._inside_left_out -= tag in _LEFT_OUT and self._inside_left_out > 0
        self._pass(tag)

    def _pass(self, tag: str) -> None:
        number, pieces = self.lines[-1]
        if tag in _CODE or tag in _SPACING:
            self.handle_data("`" if tag in _CODE else " ")
        elif pieces and tag not in _INLINE:
            self.lines += [(number, []), (number, [])]

    def handle_data(self, data: str) -> None:
        if self._inside_left_out:
            return
        for offset, piece in enumerate(data.split("\n")):
            number, pieces = self.getpos()[0] + offset, self.lines[-1][1]
            if offset and pieces:
                self.lines.append((number, pieces := []))
            if pieces:
                pieces.append(piece)
            elif piece.strip():
                self.lines[-1] = number, [piece]


def _is_page(probe: Probe) -> bool:
    return _START_OF_A_PAGE.match("\n".join(probe.sample)) is not None


def _text(probe: Probe) -> Lines:
    lines, last = [], 0
    for number, line in whole_lines(probe.source, probe.text_lines()):
        lines.append("\n" * (number - last - 1) + line)  # A bad line may have been skipped.
        last = number
    reader = _Reader()
    # Some versions of the parser fail on `<![`, which Word writes and browsers take for a comment.
    reader.feed("\n".join(lines).replace("<![", "<! ["))
    reader.close()
    return ((number, " ".join("".join(pieces).split())) for number, pieces in reader.lines)


FORMAT = Format(recognises=_is_page, text=_text)
