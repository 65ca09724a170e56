"""HTML, through the standard library's parser. It is as forgiving as a browser."""

from __future__ import annotations

import html
import re
from html.parser import HTMLParser

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Escape, Prose

# Elements that do not end a word, and elements whose content is no prose.
INLINE = frozenset({
    "a", "abbr", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font", "i", "ins",
    "mark", "nobr", "s", "small", "span", "strike", "strong", "time", "u", "wbr",
})  # fmt: skip
_CODE_BLOCKS = frozenset({"pre", "script", "style", "svg"})
CODE = _CODE_BLOCKS | {"code", "kbd", "math", "samp", "tt", "var"}
_IN_SENTENCE = frozenset({"br", "img", "q", "sub", "sup"})
# The tags of site generators, and maths for MathJax.
TEMPLATE = re.compile(
    r"\{\{[^{}]*\}\}|(?P<blank>\{%[^{}]*%\})|\\\([^\n]{0,500}?\\\)|\\\[[^\n]{0,500}?\\\]"
)
_REFERENCE = re.compile(r"&(?:#[0-9]{1,10};?|#[xX][0-9a-fA-F]{1,8};?|[a-zA-Z][a-zA-Z0-9]{1,31};?)")
_ATTRIBUTE = re.compile(r"""(?<=\s)([^\s=]++)\s*+=\s*+(?:"([^"]*)"|'([^']*)')""")
_READ_ATTRIBUTES = ("alt", "title", "placeholder", "aria-label")


def read(source: str) -> Passage:
    prose = Prose(source)
    Fragments(prose).read(0, len(source))
    return prose.passage(TEMPLATE)


def escape_text(text: str) -> str:
    return html.escape(text, quote=False)


def copy_text(prose: Prose, start: int, end: int, escape: Escape = escape_text) -> None:
    """Text that may have character references in it."""
    for match in _REFERENCE.finditer(prose.source, start, end):
        text = html.unescape(match[0])
        if text == match[0]:
            continue
        prose.copy(start, match.start(), escape)
        # An old reference needs no semicolon, and then the letters after it are text.
        rest = len(text) - 1 if match[0].endswith(text[1:]) else 0
        start = match.end() - rest
        prose.put(text[: len(text) - rest], match.start(), start, escape)
    prose.copy(start, end, escape)


class Fragments(HTMLParser):
    """Reads the parts of a source that are HTML. An element may stay open from one to the next."""

    def __init__(self, prose: Prose) -> None:
        super().__init__()
        self._prose = prose
        self._code, self._depth = "", 0
        self._start = self._end = 0
        self._lines = [0]

    @property
    def in_code(self) -> bool:
        return self._depth > 0

    def leave_code(self) -> None:
        self._depth = 0

    def read(self, start: int, end: int) -> None:
        # The parser takes "<![" for SGML and may refuse it; to a browser it opens a comment.
        fragment = self._prose.source[start:end].replace("<![", "<!?")
        self._start, self._end = start, end
        self._lines = [0, *(match.end() for match in re.finditer("\n", fragment))]
        self.reset()
        # The added tag flushes the last text. `close` would too, but it takes quadratic time over
        # unclosed tags, which a browser drops.
        self.feed(fragment + "<wbr>")

    def _here(self) -> int:
        line, column = self.getpos()
        return self._start + self._lines[line - 1] + column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if self.in_code:
            self._depth += tag == self._code
        elif tag in CODE:
            self._code, self._depth = tag, 1
            self._prose.opaque()
        else:
            self._boundary(tag)
            if any(name in _READ_ATTRIBUTES for name, _ in attrs):
                self._attributes()

    def handle_endtag(self, tag: str) -> None:
        if self.in_code:
            self._depth -= tag == self._code
            if tag in _CODE_BLOCKS:
                self._prose.gap()
        else:
            self._boundary(tag)

    def handle_data(self, data: str) -> None:
        if self.in_code:
            return
        source, start = self._prose.source, self._here()
        end = start + len(data)
        if "&" in source[start:end]:
            tag = source.find("<", start + 1, self._end)
            end = self._end if tag < 0 else tag
        copy_text(self._prose, start, min(end, self._end))

    def handle_comment(self, data: str) -> None:
        self._prose.comment(data)

    def handle_pi(self, data: str) -> None:
        self._prose.gap()

    def _boundary(self, tag: str) -> None:
        if tag not in INLINE:
            self._prose.gap(" " if tag in _IN_SENTENCE else PARAGRAPH)

    def _attributes(self) -> None:
        start = self._here()
        end = start + len(self.get_starttag_text() or "")
        for match in _ATTRIBUTE.finditer(self._prose.source, start, end):
            if match[1].lower() in _READ_ATTRIBUTES:
                self._prose.gap()
                copy_text(self._prose, *match.span(match.lastindex or 0), html.escape)
                self._prose.gap()
