"""The XML inside DOCX and ODT files.

The prose has one line a paragraph. A paragraph inside another (a note, a text box) comes after the
rest, so it neither splits a sentence nor shifts the numbers of the body's paragraphs.
"""

from __future__ import annotations

import re
from functools import partial

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import MarkedPassage, Prose, Run
from robust_morph.documents.readers.expat import Walker
from robust_morph.documents.readers.html import escape_text

_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w",
    "http://schemas.openxmlformats.org/markup-compatibility/2006": "mc",
    "urn:oasis:names:tc:opendocument:xmlns:text:1.0": "text",
    "urn:oasis:names:tc:opendocument:xmlns:style:1.0": "style",
}
# The styles that Word, LibreOffice and Pandoc give to code.
_CODE_STYLE = re.compile(
    r"(HTML)?(Code|Preformatted(_20_)?(Text)?)|Source(_20_|_)?(Code|Text)|VerbatimChar|\w+Tok"
)
_TAG_PREFIX = re.compile(r"<([^\s:>/]+:)?")
_LINE_ENDS = str.maketrans("\r\n", "  ")


class _OfficePassage(MarkedPassage):
    """Nobody looks at the XML, so places count in the prose."""

    def __init__(self, text: str, source: str, runs: list[Run]) -> None:
        super().__init__(text, source, runs)
        self.shown = text

    def span(self, start: int, end: int) -> tuple[int, int]:
        return start, end


class _Paragraphs(Walker):
    """What the two vocabularies share. Subclasses get names with the usual prefixes."""

    paragraphs: tuple[str, ...]
    ignored: tuple[str, ...]  # elements with nothing to check in them

    def __init__(self, source: str) -> None:
        super().__init__(source, namespaces=True)
        self.path: list[str] = []
        self._stack = [Prose(source)]  # the first takes what lies outside any paragraph
        self._body: list[Run] = []
        self._nested: list[Run] = []
        self._ignored_depth = 0
        self._code_depth = 0

    @property
    def prose(self) -> Prose:
        return self._stack[-1]

    def read(self) -> Passage:
        self.walk()
        runs = self._body + self._nested
        return _OfficePassage("".join([run.text for run in runs]), self.source, runs)

    def element(self, name: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def is_prose(self) -> bool:
        """Whether text in the current element is."""
        raise NotImplementedError

    def mark_code(self, depth: int) -> None:
        """The open element at that depth holds code."""
        if not self._code_depth:
            self._code_depth = depth
            self.prose.opaque()

    def open(self, name: str, attributes: dict[str, str]) -> None:
        name = _prefixed(name)
        self.path.append(name)
        if name in self.ignored:
            self._ignored_depth = self._ignored_depth or self.depth
        if not self._ignored_depth:
            if name in self.paragraphs:
                self._stack.append(Prose(self.source))
            self.element(name, {_prefixed(key): value for key, value in attributes.items()})

    def close(self, name: str) -> None:
        if self.path.pop() in self.paragraphs and not self._ignored_depth:
            runs = [*self._stack.pop().runs, Run("\n", 0, 0, str)]
            (self._nested if len(self._stack) > 1 else self._body).extend(runs)
        if self._ignored_depth == self.depth:
            self._ignored_depth = 0
        if self._code_depth == self.depth:
            self._code_depth = 0

    def text(self, run: Run) -> None:
        if not (self._ignored_depth or self._code_depth) and self.is_prose():
            self.add(run._replace(text=run.text.translate(_LINE_ENDS)))

    def add(self, run: Run) -> None:
        self.prose.put(run.text, run.start, run.end, run.escape)

    def blanks(self, count: int = 1) -> None:
        self.prose.put(" " * count, 0, 0)


def read_part(kind: type[_Paragraphs], source: str) -> Passage:
    return kind(source).read()


def _prefixed(name: str) -> str:
    address, _, own = name.rpartition(" ")
    return f"{_PREFIXES.get(address, '')}:{own}"


class Docx(_Paragraphs):
    paragraphs = ("w:p",)
    # The fallback repeats a text box for old programs; the others are changes being tracked.
    ignored = ("mc:Fallback", "w:del", "w:moveFrom", "w:pPrChange", "w:rPrChange", "w:tabs")

    def __init__(self, source: str) -> None:
        super().__init__(source)
        self._prefix = "w:"

    def element(self, name: str, attributes: dict[str, str]) -> None:
        if name == "w:p":
            prefix = _TAG_PREFIX.match(self.source, self.here())
            self._prefix = (prefix and prefix[1]) or ""
        elif name in ("w:tab", "w:br", "w:cr", "w:ptab", "w:sym"):
            self.blanks()
        elif name == ":oMath":
            self.prose.opaque()
        elif name == "w:noBreakHyphen":
            start = self.here()
            end = self.source.index(">", start) + 1
            if self.source[end - 2] != "/":
                end = self.source.index(">", end) + 1
            self.prose.put("-", start, end, partial(_text_element, self._prefix))
        elif name in ("w:pStyle", "w:rStyle") and _CODE_STYLE.fullmatch(
            attributes.get("w:val", "")
        ):
            self.mark_code(self.depth - 2)

    def is_prose(self) -> bool:
        return self.path[-1] == "w:t"

    def add(self, run: Run) -> None:
        self.prose.put(run.text, run.start, run.end, partial(_escape_in_run, self._prefix))


def _text_element(prefix: str, text: str) -> str:
    return f'<{prefix}t xml:space="preserve">{escape_text(text)}</{prefix}t>'


def _escape_in_run(prefix: str, text: str) -> str:
    """Word drops a blank at the edge of a text element, unless the element asks to keep it."""
    if text == text.strip():
        return escape_text(text)
    return f'</{prefix}t>{_text_element(prefix, text)}<{prefix}t xml:space="preserve">'


class Odt(_Paragraphs):
    paragraphs = ("text:p", "text:h")
    ignored = ("text:tracked-changes", "text:note-citation", "text:ruby-text")
    _inline = ("text:span", "text:a", "text:meta", "text:ruby-base")
    _most_blanks = 100

    def __init__(self, source: str) -> None:
        super().__init__(source)
        self._parents: dict[str, str] = {}

    def element(self, name: str, attributes: dict[str, str]) -> None:
        style = attributes.get("text:style-name", "")
        if name == "style:style":
            parent = attributes.get("style:parent-style-name", "")
            self._parents[attributes.get("style:name", "")] = parent
        elif name in ("text:s", "text:tab", "text:line-break"):
            count = attributes.get("text:c", "")[:9]
            self.blanks(min(int(count), self._most_blanks) if count.isdecimal() else 1)
        elif style and any(map(_CODE_STYLE.fullmatch, (style, self._parents.get(style, "")))):
            self.mark_code(self.depth)

    def is_prose(self) -> bool:
        name = self.path[-1]
        if name in self.paragraphs or name in self._inline:
            return True
        if name.startswith("text:"):
            self.prose.opaque()  # a field, whose text the program computes
        return False
