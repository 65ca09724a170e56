"""HTML, through the standard library's parser. It is as forgiving as a browser."""

from __future__ import annotations

import html
import re
from collections import Counter
from collections.abc import Set
from html.parser import HTMLParser
from typing import NamedTuple

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Escape, Prose
from robust_morph.documents.readers import sites

# Elements that do not end a word, and elements whose content is no prose.
INLINE = frozenset({
    "a", "abbr", "acronym", "b", "bdi", "bdo", "big", "cite", "data", "del", "dfn", "em", "font",
    "i", "ins", "mark", "nobr", "s", "small", "span", "strike", "strong", "time", "u", "wbr",
})  # fmt: skip
_CODE_BLOCKS = frozenset({"codeblock", "pre", "script", "style", "svg", "xmp"})
CODE = _CODE_BLOCKS | {"code", "kbd", "math", "samp", "tt", "var"}
_CODE_CLASSES = frozenset({"arithmatex", "katex", "math", "mermaid", "notranslate"})
# The manuals that are made from DocBook keep its elements' names as the classes of spans.
_CODE_SPANS = frozenset({
    "command", "computeroutput", "envar", "filename", "keycap", "literal", "refentrytitle",
    "systemitem", "userinput", "varname",
})  # fmt: skip
_IN_SENTENCE = frozenset({"br", "img", "q", "sub", "sup"})
LINE_BREAK = r"<[bB][rR]\s*/?>"  # like the end of a line, it is no wall
_VOID = frozenset({
    "area", "base", "br", "col", "embed", "hr", "img", "input", "link", "meta", "param", "source",
    "track", "wbr",
})  # fmt: skip
# An element that needs no end tag, and the start tags that end it.
_ENDED_BY = {
    "p": "p div ul ol dl li dd dt h1 h2 h3 h4 h5 h6 hr pre table td th tr blockquote section "
    "article aside nav header footer main figure form address details fieldset",
    "li": "li", "dd": "dd dt", "dt": "dd dt", "td": "td th tr", "th": "td th tr", "tr": "tr",
    "option": "option optgroup", "head": "body",
}  # fmt: skip
_REFERENCE = re.compile(r"&(?:#[0-9]{1,10};?|#[xX][0-9a-fA-F]{1,8};?|[a-zA-Z][a-zA-Z0-9]{1,31};?)")
_ATTRIBUTE = re.compile(r"""(?<=[\s"'])([^\s="']++)\s*+=\s*+(?:"([^"]*)"|'([^']*)'|([^\s>]++))""")
_READ_ATTRIBUTES = frozenset({"alt", "title", "placeholder", "aria-label"})
_DESCRIPTIONS = ("description", "og:description", "og:title")


def read(source: str) -> Passage:
    prose = Prose(source)
    prose.no_wall = LINE_BREAK
    text, prose.language = sites.front_matter(sites.with_line_feeds(source))
    hidden = list(sites.find_hidden(re.compile(f"(?x){sites.TEMPLATES}|{sites.MATHS}"), text))
    Fragments(prose, sites.masked(text, hidden)).read(len(text) - len(text.lstrip("\n")), len(text))
    prose.hide(hidden)
    return prose.passage()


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


def _escape_unquoted(text: str) -> str:
    return re.sub(r"[\s=`]", lambda sign: f"&#{ord(sign[0])};", html.escape(text))


def _is_code(tag: str, attributes: dict[str, str]) -> bool:
    """Whole pages are closed to translators and browsers' checkers for other reasons."""
    classes = attributes.get("class", "").split()
    is_marked = (
        attributes.get("translate") == "no"
        or attributes.get("spellcheck") == "false"
        or not _CODE_CLASSES.isdisjoint(classes)
        or (tag == "span" and not _CODE_SPANS.isdisjoint(classes))
    )
    return tag in CODE or (is_marked and tag not in ("html", "body", "main"))


class _Element(NamedTuple):
    tag: str
    # As they are around it:
    language: str
    in_code: bool


class Fragments(HTMLParser):
    """Reads the parts of a source that are HTML. An element may stay open from one to the next.

    What is parsed is `text`, the source as `sites` masks it.
    """

    def __init__(self, prose: Prose, text: str) -> None:
        super().__init__()
        self._prose, self._text = prose, text
        self.in_code = False
        self._open: list[_Element] = []
        self._counts: Counter[str] = Counter()
        self._start = self._end = 0
        self._lines = [0]

    @property
    def depth(self) -> int:
        return len(self._open)

    def close_to(self, depth: int) -> None:
        """End all but so many of the open elements."""
        while len(self._open) > depth:
            tag, self._prose.language, self.in_code = self._open.pop()
            self._counts[tag] -= 1

    def read(self, start: int, end: int) -> None:
        # The parser takes "<![" for SGML and may refuse it; to a browser it opens a comment.
        fragment = self._text[start:end].replace("<![", "<!?")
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
        while self._open and tag in _ENDED_BY.get(self._open[-1].tag, "").split():
            self.close_to(self.depth - 1)
        attributes = {name: value for name, value in attrs if value is not None}
        self._open.append(_Element(tag, self._prose.language, self.in_code))
        self._counts[tag] += 1
        if not self.in_code:
            self._enter(tag, attributes)
        if tag in _VOID:
            self.close_to(self.depth - 1)

    def _enter(self, tag: str, attributes: dict[str, str]) -> None:
        if _is_code(tag, attributes):
            self.in_code = True
            self._prose.opaque()
            return
        if tag in ("sub", "sup"):
            self._prose.opaque()  # so that the ending in 1<sup>er</sup> is no word
        else:
            self._boundary(tag)
        language = attributes.get("lang", attributes.get("xml:lang"))
        if language is not None:
            self._prose.language = declared(language)
        is_description = attributes.get("name", attributes.get("property")) in _DESCRIPTIONS
        names = {"content"} if tag == "meta" and is_description else _READ_ATTRIBUTES
        if not names.isdisjoint(attributes):
            self._attributes(names)

    def handle_endtag(self, tag: str) -> None:
        was_in_code = self.in_code
        count = self._counts[tag]
        while count and self._counts[tag] == count:
            self.close_to(self.depth - 1)
        if not self.in_code and not (was_in_code and tag in CODE - _CODE_BLOCKS):
            self._boundary(tag)

    def handle_data(self, data: str) -> None:
        if self.in_code:
            return
        start = self._here()
        end = start + len(data)
        if "&" in self._text[start:end]:
            tag = self._text.find("<", start + 1, self._end)
            end = self._end if tag < 0 else tag
        copy_text(self._prose, start, min(end, self._end))

    def handle_comment(self, data: str) -> None:
        self._prose.comment(data)

    def handle_pi(self, data: str) -> None:
        self._prose.gap()

    def _boundary(self, tag: str) -> None:
        if tag not in INLINE:
            self._prose.gap(" " if tag in _IN_SENTENCE else PARAGRAPH)

    def _attributes(self, names: Set[str]) -> None:
        start = self._here()
        end = start + len(self.get_starttag_text() or "")
        for match in _ATTRIBUTE.finditer(self._text, start, end):
            if match[1].lower() in names:
                self._prose.gap()
                escape = _escape_unquoted if match[4] else html.escape
                copy_text(self._prose, *match.span(match.lastindex or 0), escape)
                self._prose.gap()


def declared(language: str) -> str:
    """The tag in a `lang` attribute. A template's placeholder declares nothing."""
    tag = language.strip().replace("_", "-")
    return tag if re.fullmatch(r"[a-zA-Z]{2,3}(?:-[a-zA-Z0-9]{1,8})*", tag) else ""
