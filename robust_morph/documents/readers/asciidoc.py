"""AsciiDoc, as Asciidoctor reads it. Conditions are not tested, and no file is included.

The parsers that Python has for it keep no offsets within a line, so the blocks are found here.
"""

from __future__ import annotations

import re

from robust_morph.documents.language_tags import language_tag
from robust_morph.documents.passages import Passage
from robust_morph.documents.readers.asciidoc_inline import InlineReader
from robust_morph.documents.readers.lines import Line, damaged, lines_of
from robust_morph.documents.readers.pins import Pin

_VERBATIM = re.compile(r"-{4,}+|\.{4,}+|\+{4,}+|/{4,}+|```(?!`).*")
_COMPOUND = re.compile(r"={4,}+|\*{4,}+|_{4,}+|--")
_TABLE = re.compile(r"[|!,:]={3,}+")
_UNDERLINE = re.compile(r"([-=~^+])\1++")
_TITLE = re.compile(r"(?:={1,6}+|#{1,6}+)[ \t]++")
_BLOCK_TITLE = re.compile(r"\.(?=\.?[^\s.])")
_ENTRY = re.compile(r":(!?\w[^:]*+):(?:[ \t]++|\Z)")
_PROSE_ENTRY = re.compile(r"description|doctitle|navtitle|[\w-]+-(?:caption|label|title)")
_ATTRIBUTES = re.compile(r"\[(?:\[[^][]++\]|(?:[\w.#%{,\"'].*)?)\]")
_STYLE = re.compile(r"\[(\w*+)")
_LONGEST_ATTRIBUTES = 1000
_CODE_STYLES = frozenset({
    "asciimath", "comment", "ditaa", "graphviz", "latexmath", "listing", "literal", "mermaid",
    "pass", "plantuml", "source", "stem",
})  # fmt: skip
_CONDITION = re.compile(r"(?:ifn?def|ifeval|endif|include)::[^\[]*+\[.*\]")
_MACRO = re.compile(r"(\w[\w-]*+)::(?!\s)[^\[]*+\[(.*)\]")
_BULLET = re.compile(
    r"(?:-|\*++|\.++|•|\d++\.|[a-zA-Z]\.|[IVXivx]++\)|<(?:\d++|\.)>)[ \t]++(?:\[[ x*]\] )?"
)
_TERM = re.compile(r"(?<=[^\s:])(?::{2,4}+|;;)(?:[ \t]++|\Z)")
_ADMONITION = re.compile(r"(?:NOTE|TIP|IMPORTANT|WARNING|CAUTION):[ \t]++")
_COLUMNS = re.compile(r"""cols=(?:"([^"]*+)"|'([^']*+)'|([^,\]]*+))""")
_COLUMN = re.compile(r"\s*+(?:(\d{1,3})\*)?[^a-z]*+([a-z]?)")
_SPECIFIER = r"""(?x)(?: (?<!\S) (?: (?P<columns>\d{0,3}+) (?:\.(?P<rows>\d{1,3}+))? [*+] )?
    [<^>]? (?:\.[<^>])? (?P<style>[adehlms])? )? (?<!\\)"""


def read(source: str, language: str) -> Passage:
    reader = InlineReader(source, language)
    _Blocks(reader, 0, len(source)).read()
    return reader.passage()


class _Blocks:
    """The blocks of a document, or of a table's cell."""

    def __init__(self, reader: InlineReader, start: int, end: int) -> None:
        self._reader, self._prose, self._source = reader, reader.prose, reader.source
        self._lines = lines_of(reader.source, start, end)
        self._is_document = start == 0
        self._attributes = ""  # the lines in brackets above the next block
        self._open: list[str] = []  # the delimiters of the blocks around
        self._wants_text = False  # a term is still without its description
        self._in_list = self._is_after_blank = False

    def read(self) -> None:
        at = 0
        if self._is_document and [line.text for line in self._lines[:1]] == ["---"]:
            at = next((n + 1 for n, x in enumerate(self._lines) if n and x.text == "---"), 0)
        while at < len(self._lines):
            at = self._preamble(at) or self._block(at)

    def _text(self, at: int) -> str:
        return self._lines[at].text if at < len(self._lines) else ""

    def _preamble(self, at: int) -> int:
        """Read a line that may stand above a block. Returns the next line, or 0 if it is none."""
        line = self._lines[at]
        self._is_after_blank |= not line.text
        if not line.text or self._is_aside(line):
            return at + 1
        if line.indent:
            return 0
        if _ATTRIBUTES.fullmatch(line.text):
            if not line.text.startswith("[["):
                self._attributes = line.text + self._attributes[:_LONGEST_ATTRIBUTES]
            self._reader.attributes(line.start + 1, line.end - 1, has_text=False)
        elif _BLOCK_TITLE.match(line.text):
            self._reader.target(line.start + 1, line.end)
            self._reader.paragraph(line.start + 1, line.end)
        elif entry := _ENTRY.match(line.text):
            while self._text(at).endswith((" \\", " +")) and self._text(at + 1):
                at += 1
            self._reader.is_old |= entry[1] == "compat-mode"
            if entry[1] == "lang":
                self._prose.language = (
                    language_tag(line.text[entry.end() :]) or self._prose.language
                )
            elif _PROSE_ENTRY.fullmatch(entry[1]):
                self._reader.paragraph(line.start + entry.end(), self._lines[at].end)
        else:
            return 0
        return at + 1

    def _is_aside(self, line: Line) -> bool:
        """Whether it is a comment or a condition, which may stand anywhere."""
        if line.text.startswith("//") and not (line.indent or line.text.startswith("///")):
            self._prose.comment(line.text)
            return True
        return bool(_CONDITION.fullmatch(line.text))

    def _block(self, at: int) -> int:
        line, attributes, wants_text = self._lines[at], self._attributes, self._wants_text
        self._in_list &= wants_text or not self._is_after_blank
        self._attributes, self._wants_text, self._is_after_blank = "", False, False
        is_code = attributes.startswith("[,") or bool(_CODE_STYLES & {*_STYLE.findall(attributes)})
        if not line.indent:
            if _VERBATIM.fullmatch(line.text) or (is_code and line.text == "--"):
                end = self._closing(at)
                if line.text.startswith("/"):
                    self._prose.comment(self._source[line.start : self._lines[end].end])
                return end + 1
            if _TABLE.fullmatch(line.text):
                end = self._closing(at)
                self._table(line, self._lines[end].start, attributes)
                return end + 1
            if _COMPOUND.fullmatch(line.text):
                is_closing = self._open[-1:] == [line.text]
                self._open[len(self._open) - is_closing :] = [] if is_closing else [line.text]
                return at + 1
            if end := self._title(at):
                return end
            if macro := _MACRO.fullmatch(line.text):
                start, end = (line.start + x for x in macro.span(2))
                self._reader.attributes(start, end, has_text=macro[1] == "image")
                return at + 1
        if line.text == "+":
            return at + 1
        is_item = self._is_item(line) and not is_code
        self._in_list |= is_item
        is_literal = line.indent and not (is_item or wants_text or attributes)
        return self._paragraph(at, is_prose=not (is_code or is_literal))

    def _closing(self, at: int) -> int:
        opening = self._lines[at]
        delimiter = "```" if opening.text.startswith("```") else opening.text
        for end in range(at + 1, len(self._lines)):
            if self._lines[end].text == delimiter and not self._lines[end].indent:
                return end
        raise damaged("AsciiDoc", self._source, opening.start, "the block is never closed")

    def _title(self, at: int) -> int:
        """Returns 0 if there is none. The lines under a document's title name its authors."""
        line, below = self._lines[at], self._text(at + 1)
        if marks := _TITLE.match(line.text):
            line, is_first, at = line.after(marks.end()), marks[0].strip() == "=", at + 1
        elif (
            _UNDERLINE.fullmatch(below)
            and abs(len(below) - len(line.text)) < 2
            and not (self._open or self._is_item(line) or self._in_list)
        ):
            self._reader.pins.append(Pin(line.start, line.end, 0, 0))
            is_first, at = below[0] == "=", at + 2
            self._reader.is_old |= is_first
        else:
            return 0
        is_first = is_first and not self._prose.runs
        self._reader.target(line.start, line.end)
        self._reader.paragraph(line.start, line.end)
        for _ in range(2 * is_first):
            at += bool(re.match(r"[\w{]", self._text(at)) and _is_byline(self._text(at)))
        return at

    def _is_item(self, line: Line) -> bool:
        return bool(_BULLET.match(line.text) or _TERM.search(line.text))

    def _paragraph(self, at: int, is_prose: bool) -> int:
        line = self._lines[at]
        start, end = line.start, line.end
        if is_prose and (mark := _BULLET.match(line.text) or _ADMONITION.match(line.text)):
            start += mark.end()
        elif is_prose and (term := _TERM.search(line.text)):
            self._reader.paragraph(start, start + term.start())
            start += term.end()
            self._wants_text = start == end
        at += 1
        while at < len(self._lines) and not self._interrupts(line := self._lines[at]):
            end, at, self._wants_text = line.end, at + 1, False
            if line.text.startswith("//") or _CONDITION.fullmatch(line.text):
                if is_prose:
                    self._reader.paragraph(start, line.start)
                start = end if self._is_aside(line) else line.start
        if is_prose:
            self._reader.paragraph(start, end)
        return at

    def _interrupts(self, line: Line) -> bool:
        if not line.text or line.text == "+" or (self._in_list and self._is_item(line)):
            return True
        patterns = (_VERBATIM, _COMPOUND, _TABLE, _ATTRIBUTES)
        return not line.indent and any(pattern.fullmatch(line.text) for pattern in patterns)

    def _table(self, opening: Line, end: int, attributes: str) -> None:
        """A cell has its own style or its column's: `m` and `l` are code, and `a` holds blocks."""
        sign = "," if "csv" in attributes else opening.text[0]
        specifier = _SPECIFIER if sign in "|!" else "(?P<columns>)(?P<rows>)(?P<style>)"
        separators = list(
            re.compile(specifier + re.escape(sign)).finditer(self._source, opening.end, end)
        )
        styles = _column_styles(attributes)
        # Where a cell spans rows, or a line ends one, counting cells does not give the column.
        if sign not in "|!" or any(separator["rows"] for separator in separators):
            styles = [""]
        ends, column = [*(separator.start() for separator in separators), end], 0
        self._cell(opening.end, ends[0], "")
        for separator, cell_end in zip(separators, ends[1:], strict=True):
            is_header = column < len(styles) > 1 and "header" in attributes
            style = separator["style"] or ("" if is_header else styles[column % len(styles)])
            column += int(separator["columns"] or 1)
            self._cell(separator.end(), cell_end, style)

    def _cell(self, start: int, end: int, style: str) -> None:
        if style == "a":
            text = self._source[start:end]
            _Blocks(self._reader, end - len(text.lstrip()), end).read()
        elif style not in ("l", "m"):
            for line in lines_of(self._source, start, end):
                if line.text.startswith(("//", "if", "endif", "include")):
                    self._reader.paragraph(start, line.start)
                    start = line.end if self._is_aside(line) else line.start
            self._reader.paragraph(start, end)


def _column_styles(attributes: str) -> list[str]:
    styles = []
    if given := _COLUMNS.search(attributes[:_LONGEST_ATTRIBUTES]):
        for text in re.split("[,;]", given[given.lastindex or 0]):
            if column := _COLUMN.match(text):
                styles += [column[2]] * int(column[1] or 1)
    return styles or [""]


def _is_byline(text: str) -> bool:
    """Authors or a revision, and not a paragraph that lacks the blank line above it."""
    return (
        text.count(" ") < 4 or any(sign in text for sign in "<;{") or text.lstrip("v")[:1].isdigit()
    )
