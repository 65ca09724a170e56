"""What the XML of DOCX and of ODT files share: paragraphs, and styles that say how to check them.

The prose has one line a paragraph. A paragraph inside another (a note, a text box) comes after the
rest, so it neither splits a sentence nor shifts the numbers of the body's paragraphs. Nobody looks
at the XML, so places count in the prose, and what is not checked is opaque letter for letter.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Mapping
from itertools import accumulate
from typing import NamedTuple, TypedDict

from robust_morph.documents.passages import Edit, Passage
from robust_morph.documents.prose import WALL, MarkedPassage, Prose, Run, blank_around
from robust_morph.documents.readers.expat import Walker
from robust_morph.text.sentences import OPAQUE

_PREFIXES = {
    "http://schemas.openxmlformats.org/wordprocessingml/2006/main": "w",
    "http://purl.oclc.org/ooxml/wordprocessingml/main": "w",
    "http://schemas.openxmlformats.org/markup-compatibility/2006": "mc",
    "urn:oasis:names:tc:opendocument:xmlns:text:1.0": "text",
    "urn:oasis:names:tc:opendocument:xmlns:style:1.0": "style",
    "urn:oasis:names:tc:opendocument:xmlns:xsl-fo-compatible:1.0": "fo",
}
# The styles that Word, LibreOffice and Pandoc give to code, with no blanks in their names.
_CODE_STYLE = re.compile(
    r"(HTML|Inline|Source)?Code(Block)?(Char)?|HTML(Preformatted|Keyboard|Sample|Typewriter|Variable)"
    r"(Char)?|SourceText|Teletype|UserEntry|MacroText|Verbatim(Char)?|\w+Tok"
)
# LibreOffice's style for listings, which it also gives to all of an imported text file.
_PREFORMATTED = "PreformattedText"
_LINE_ENDS = str.maketrans("\r\n\t", "   ")
_DEEPEST_STYLE = 50


class Look(TypedDict, total=False):
    """What a style, or direct formatting, says of text. The rest is inherited."""

    language: str
    code: bool
    preformatted: bool
    unproofed: bool
    raised: bool  # or lowered


class Style(NamedTuple):
    look: Look
    parent: str = ""


# Each by its family and its name, as "paragraph Heading". The family's defaults have no name.
Styles = Mapping[str, Style]


def look_of_name(name: str) -> Look:
    name = re.sub(r"_20_|[ _-]", "", name)
    if name == _PREFORMATTED:
        return {"preformatted": True}
    return {"code": True} if _CODE_STYLE.fullmatch(name) else {}


class Paragraph(Prose):
    def __init__(self, source: str, depth: int) -> None:
        super().__init__(source)
        self.depth = depth  # of its element
        self.copies: list[Paragraph] = []  # with the same text, which must change with it
        self._walls: list[int] = []  # each as the number of runs before it

    def wall(self) -> None:
        """Markup that takes no room. If it stands by a blank, that becomes a tab."""
        self._walls.append(len(self.runs))

    def text(self) -> str:
        letters = list(text := self.bare().text)
        starts = list(accumulate((len(run.text) for run in self.runs), initial=0))
        for count in self._walls:
            if blank := blank_around(text, starts[count]):
                letters[blank] = WALL
        return "".join(letters)


class _OfficePassage(MarkedPassage):
    def __init__(self, source: str, paragraphs: list[Paragraph]) -> None:
        lines, end = [f"{x.text()}\n" for x in paragraphs], Run("\n", 0, 0, str)
        super().__init__("".join(lines), source, [x for p in paragraphs for x in (*p.runs, end)])
        self.shown = self.text
        self._lines = list(accumulate(map(len, lines), initial=0))
        self._copies = {
            n: [x.bare() for x in p.copies] for n, p in enumerate(paragraphs) if p.copies
        }

    def span(self, start: int, end: int) -> tuple[int, int]:
        return start, end

    def edits(self, start: int, end: int, new: str) -> list[Edit]:
        number = bisect_right(self._lines, start) - 1
        edits, at = super().edits(start, end, new), self._lines[number]
        for copy in self._copies.get(number, ()):
            edits += copy.edits(start - at, end - at, new)
        return edits


class Paragraphs(Walker):
    """Subclasses get names with the usual prefixes, whatever the file's are."""

    paragraphs: tuple[str, ...]
    ignored: tuple[str, ...]  # elements with nothing to check in them

    def __init__(self, source: str, styles: Styles, reads_preformatted: bool = False) -> None:
        super().__init__(source, namespaces=True)
        self.styles = dict(styles)  # and those that the part adds
        self.path: list[str] = []
        self.looks: list[Look] = [{}]  # of each open element
        self.has_preformatted = False
        self._reads_preformatted = reads_preformatted
        self._stack = [Paragraph(source, 0)]  # the first takes what lies outside any paragraph
        self._body: list[Paragraph] = []
        self._nested: list[Paragraph] = []
        self._ignored_depth = 0

    @property
    def paragraph(self) -> Paragraph:
        return self._stack[-1]

    def read(self) -> Passage:
        self.walk()
        return _OfficePassage(self.source, self._body + self._nested)

    def element(self, name: str, attributes: dict[str, str]) -> None:
        """One that is not ignored starts."""

    def end(self, name: str) -> None:
        """It ends."""

    def characters(self, run: Run) -> None:
        """Text in the last element of `path`."""

    def keep(self, paragraph: Paragraph) -> None:
        (self._nested if len(self._stack) > 1 else self._body).append(paragraph)

    def look_of(self, family: str, name: str) -> Look:
        """With all that the style inherits from other named styles."""
        look: Look = {}
        for _ in range(_DEEPEST_STYLE):
            if not name:
                break
            style = self.styles.get(f"{family} {name}", Style({}))
            look, name = look_of_name(name) | style.look | look, style.parent
        return look

    def paragraph_look(self, name: str) -> Look:
        """Of the defaults only the language counts: no whole document is passed over unseen."""
        language = self.styles.get("paragraph ", Style({})).look.get("language", "")
        return Look(language=language) | self.look_of("paragraph", name)

    def add(self, run: Run, is_computed: bool = False) -> None:
        """Text of the present look. A program has written what `is_computed`, and will again."""
        look, text = self.looks[-1], run.text.translate(_LINE_ENDS)
        self.has_preformatted |= look.get("preformatted", False)
        self.paragraph.language = look.get("language", "")
        if (
            is_computed
            or look.get("code")
            or look.get("unproofed")
            or (look.get("preformatted") and not self._reads_preformatted)
            or (look.get("raised") and len(text.split()) == 1)
        ):
            self.mark(re.sub(r"\S", OPAQUE, text))
        else:
            self.paragraph.put(text, run.start, run.end, run.escape)

    def mark(self, text: str) -> None:
        """Something that takes room, but cannot be changed."""
        self.paragraph.put(text, 0, 0)

    def open(self, name: str, attributes: dict[str, str]) -> None:
        name = _prefixed(name)
        self.path.append(name)
        self.looks.append(self.looks[-1])
        if name in self.ignored:
            self._ignored_depth = self._ignored_depth or self.depth
        if not self._ignored_depth:
            if name in self.paragraphs:
                self._stack.append(Paragraph(self.source, self.depth))
            self.element(name, {_prefixed(key): value for key, value in attributes.items()})

    def close(self, name: str) -> None:
        name = self.path.pop()
        self.looks.pop()
        if not self._ignored_depth:
            if name in self.paragraphs:
                self.keep(self._stack.pop())
            self.end(name)
        if self._ignored_depth == self.depth:
            self._ignored_depth = 0

    def text(self, run: Run) -> None:
        if not self._ignored_depth:
            self.characters(run)


def read_part(kind: type[Paragraphs], styles: Styles, source: str) -> Passage:
    """If preformatted text is all that a part has, that is its prose."""
    reader = kind(source, styles)
    passage = reader.read()
    if reader.has_preformatted and not any(map(str.isalpha, passage.text)):
        return kind(source, styles, reads_preformatted=True).read()
    return passage


def read_styles(kind: type[Paragraphs], source: str) -> Styles:
    reader = kind(source, {})
    reader.walk()
    return reader.styles


def _prefixed(name: str) -> str:
    address, _, own = name.rpartition(" ")
    return f"{_PREFIXES.get(address, '')}:{own}"
