"""reStructuredText, with Sphinx's roles and directives.

docutils keeps no offsets, and refuses the directives of a project's extensions, so the blocks are
found here, by its specification. Indented blocks need no stack: all that matters is where one that
holds no prose ends.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from robust_morph.documents.language_tags import language_tag
from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Prose
from robust_morph.documents.readers import rst_names as names
from robust_morph.documents.readers import rst_tables as tables
from robust_morph.documents.readers.layers import add_layer
from robust_morph.documents.readers.light_markup import Reader
from robust_morph.documents.readers.lines import Line, damaged, lines_of, width
from robust_morph.documents.readers.pins import ANY, Pin

_NUMBER = r"(?:\d++|\#|[a-zA-Z]|[ivxlcdm]++|[IVXLCDM]++)"
_OPTION = r"(?:--?|\+|/)\w[\w-]*+(?:[ =](?:\w[\w-]*+|<[^<>]++>))?"
_BULLETS = re.compile(rf"(?:(?:[-*+•‣⁃]|{_NUMBER}[.)]|\({_NUMBER}\))(?:[ \t]++|\Z))++")
_FIELD = re.compile(r":(?P<name>(?![ :])(?:[^:\\`]|\\.|:(?![ `]|\Z))++):(?:[ \t]++|\Z)")
# What is followed by a body, whose lines may have any greater indent.
_LABEL = re.compile(
    rf"\.\. ++\[[^][\s]++\](?: ++|\Z)|\|(?: ++|\Z)|{_OPTION}(?:, {_OPTION})*+(?:  ++|\Z)"
)
_EXPLICIT = re.compile(r"(?:\.\.|__)(?:[ \t]++|\Z)")
_DIRECTIVE = re.compile(r"\.\.\s++(?:\|[^|]++\|\s++)?(\w(?:[\w.+-]|:(?!:))*+) ?::(?:\s++|\Z)")
_ADORNMENT = re.compile(r"([!-/:-@\[-`{-~])\1*+")
_VERSION = re.compile(r"(?:\d\S*+\s*+)*+")
_LOOKS_LIKE_CODE = re.compile(r"\w[(\[]|[={}\\]|->|;\Z|\A(?:[$#<]|import |from \S+ import )")
_LITERALS = re.compile(r"``[^`]*+``|`[^`]*+`")
_ROLE = r":[\w.+:-]{1,64}+(?<=:)"
_MARKUP = re.compile(
    rf"""(?P<literal> `` (?:[^`]|`(?!`))++ ``++ )
      | (?P<before> {_ROLE} | (?<!\w)_ )? (?<![^\W_]) ` (?P<content> (?!\s)(?:[^`\\]|\\.)++ ) `
        (?P<after> __? | {_ROLE} )?
      | (?P<note> \[ (?:[\w.\#*-]++) \]_ )
      | (?P<substitution> (?<![\w|]) \| (?![\s|]) [^|]++ (?<!\s) \| _{{0,2}} )
      | (?P<address> (?<![\w+.-]) [a-z]++:// [^\s`<>]*+ )
      | (?P<reference> (?<!\w)(?<!\w[.+-]) [^\W_]++ (?:[-_.+][^\W_]++)*+ __? (?!\w) )
      | (?P<emphasis> (?<![\w*]) \*\*?+ (?=\S) | (?<=[^\s*]) \*\*?+ (?!\w) )
      | \\ (?P<escaped> . )
    """,
    re.VERBOSE | re.DOTALL,
)
_TITLE_AND_TARGET = re.compile(r"([^<]*+)(?<=\s)<([^<>]++)>")
_BLANK = Line("", 0, 0)
_SAMPLE_LINES = 5


def read(source: str, language: str) -> Passage:
    reader = _Reader(source, language)
    reader.read()
    return reader.passage()


class _Reader(Reader):
    markup = _MARKUP

    def __init__(self, source: str, language: str) -> None:
        super().__init__(source, language, _escape)
        self._lines = lines_of(source, 0, len(source))

    def read(self) -> None:
        at = 0
        while at < len(self._lines):
            at = self._block(at) if self._lines[at].text else at + 1

    def _line(self, at: int) -> Line:
        return self._lines[at] if at < len(self._lines) else _BLANK

    def _block(self, at: int) -> int:
        """Read what starts at that line. Like the methods it calls, returns the next line."""
        line = self._lines[at]
        if end := self._title(at):
            return end
        if bullets := _BULLETS.match(line.text):
            line = self._lines[at] = line.after(bullets.end())
        if label := _LABEL.match(line.text):
            return self._body(at, label.end())
        if directive := _DIRECTIVE.match(line.text):
            return self._directive(at, directive[1].lower(), directive.end())
        if _EXPLICIT.match(line.text):
            return self._comment(at)
        if field := _FIELD.match(line.text):
            return self._field(at, field)
        if line.text.startswith(">>>"):
            return self._next_blank(at)
        if tables.GRID_BORDER.fullmatch(line.text):
            return self._grid_table(at)
        if tables.SIMPLE_BORDER.fullmatch(line.text):
            return self._simple_table(at)
        return self._paragraph(at, line, line.indent)

    def _title(self, at: int) -> int:
        """Returns 0 if there is none. A title may grow only as far as its underline reaches."""
        first = self._lines[at]
        has_overline = _ADORNMENT.fullmatch(first.text) and self._line(at + 2).text == first.text
        at += bool(has_overline)
        title, underline = self._line(at), self._line(at + 1)
        room = len(underline.text) - width(title.text) - (title.indent - first.indent)
        if not (title.text and underline.indent == first.indent):
            return 0
        if not _ADORNMENT.fullmatch(underline.text) or (room < 0 and len(underline.text) < 4):
            return 0
        self.pins.append(Pin(title.start, title.end, ANY, max(room, 0)))
        self.target(title.start, title.end)
        self.paragraph(title.start, title.end)
        return at + 2

    def _paragraph(self, at: int, first: Line, indent: int) -> int:
        last, at = first, at + 1
        while (line := self._line(at)).text and line.indent == indent:
            last, at = line, at + 1
        self.paragraph(first.start, last.end)
        if not last.text.endswith("::"):
            return at
        # A literal block is indented, or has a sign before each line.
        start = self._next_text(at)
        if self._line(start).indent == indent and _ADORNMENT.match(self._line(start).text):
            return start if _EXPLICIT.match(self._line(start).text) else self._next_blank(start)
        return self._end_of(at, indent)

    def _body(self, at: int, size: int) -> int:
        """The text after a label of that size."""
        line, following = self._lines[at], self._line(at + 1)
        first = line.after(size)
        if first.text.startswith((".. ", ">>>")):
            self._lines[at] = first._replace(indent=line.indent + 1)
            return at
        if not first.text:
            return at + 1
        is_continued = following.text and following.indent > line.indent
        return self._paragraph(at, first, following.indent if is_continued else line.indent + 1)

    def _field(self, at: int, field: re.Match[str]) -> int:
        line, name = (
            self._lines[at],
            field["name"].split()[0].lower() if field["name"].strip() else "",
        )
        if name in ("lang", "language"):
            self.prose.language = language_tag(line.text[field.end() :]) or self.prose.language
        if name in names.DATA_FIELDS:
            return self._end_of(at + 1, line.indent)
        if field["name"][0].isupper():
            self.paragraph(line.start + 1, line.start + field.end("name"))
        return self._body(at, field.end())

    def _comment(self, at: int) -> int:
        """A comment or a link's target. Two dots alone, before a blank line, hold nothing."""
        line = self._lines[at]
        if line.text == ".." and not self._line(at + 1).text:
            return at + 1
        end = self._end_of(at + 1, line.indent)
        text = self.source[line.start : self._lines[end - 1].end]
        if text.endswith("_"):
            self.refer([text.rpartition(": ")[2]])
        self.prose.comment(text)
        return end

    def _directive(self, at: int, name: str, size: int) -> int:
        line = self._lines[at]
        options = at + 1
        while (next_line := self._line(options)).text and next_line.indent > line.indent:
            if _FIELD.match(next_line.text):
                break
            options += 1
        version = _VERSION.match(line.text, size) if name in names.VERSIONED else None
        if name in names.TITLED or version:
            size = version.end() if version else size
            if not (self._line(options).text and self._line(options).indent > line.indent):
                return self._body(at, size)
            self.paragraph(line.start + size, self._lines[options - 1].end)
            return self._options(options, line.indent)
        # Lines that follow a directive with no argument are its body, and not more arguments.
        body = self._options(options if line.text[size:] else at + 1, line.indent)
        if name == "toctree":
            return self._toctree(body, line.indent)
        if name == "glossary":
            self._pin_terms(body, line.indent)
        is_known = name in names.PROSE or ":" in name
        if name in names.CODE or (not is_known and self._looks_like_code(body, line.indent)):
            return self._end_of(body, line.indent)
        return body

    def _options(self, at: int, indent: int) -> int:
        while (line := self._line(at)).indent > indent and (option := _FIELD.match(line.text)):
            start, at = line.start + option.end(), at + 1
            while self._line(at).text and self._line(at).indent > line.indent:
                at += 1
            if option["name"] in names.PROSE_OPTIONS:
                self.paragraph(start, self._lines[at - 1].end)
        return at

    def _toctree(self, at: int, indent: int) -> int:
        end = self._end_of(at, indent)
        for line in self._lines[at:end]:
            if entry := _TITLE_AND_TARGET.fullmatch(line.text):
                self.paragraph(line.start, line.start + entry.end(1))
        return end

    def _pin_terms(self, at: int, indent: int) -> None:
        """Any file of the project may name a glossary's term."""
        lines = [line for line in self._lines[at : self._end_of(at, indent)] if line.text]
        self.pins += [Pin(x.start, x.end) for x in lines if x.indent == lines[0].indent]

    def _looks_like_code(self, at: int, indent: int) -> bool:
        at = self._next_text(at)
        if self._line(at).indent <= indent or _EXPLICIT.match(self._line(at).text):
            return False
        lines = self._lines[at : min(self._next_blank(at), at + _SAMPLE_LINES)]
        return any(_LOOKS_LIKE_CODE.search(_LITERALS.sub("", line.text)) for line in lines)

    def _grid_table(self, at: int) -> int:
        end = at + 1
        while self._line(end).text.startswith(("+", "|")):
            end += 1
        lines = self._lines[at:end]
        self.pins += [Pin(line.start, line.end, 0, 0) for line in lines]
        self._cells(tables.grid_cells(lines))
        return end

    def _simple_table(self, at: int) -> int:
        """It ends at its third border, or at one before a blank line."""
        top, end, borders = self._lines[at], at + 1, 1
        while end < len(self._lines) and borders < 3:
            line, end = self._lines[end], end + 1
            if tables.SIMPLE_BORDER.fullmatch(line.text):
                borders += 1 if self._line(end).text else 2
        if borders < 3:
            raise damaged("reStructuredText", self.source, top.start, "the table has no end")
        lines = self._lines[at:end]
        self.pins += [Pin(x.start, tables.last_column(top, x), 0, 0) for x in lines]
        self._cells(tables.simple_cells(lines))
        return end

    def _cells(self, cells: Iterable[tables.Cell]) -> None:
        """Each is a document of its own."""
        for cell in cells:
            lines = Prose(self.source)
            for line in cell:
                lines.gap("\n" + " " * line.indent if line.text else PARAGRAPH)
                lines.copy(line.start, line.end)
            outer = lines.bare()
            inner = _Reader(outer.text, "")
            inner.read()
            add_layer(self.prose, inner.prose.bare(), outer)
            self.references |= inner.references
            self.targets += [(key, *outer.span(start, end)) for key, start, end in inner.targets]

    def _end_of(self, at: int, indent: int) -> int:
        """The first line from there on that has text, and no more than that indent."""
        while at < len(self._lines) and (
            not (line := self._lines[at]).text or line.indent > indent
        ):
            at += 1
        return at

    def _next_blank(self, at: int) -> int:
        while self._line(at).text:
            at += 1
        return at

    def _next_text(self, at: int) -> int:
        while at < len(self._lines) and not self._lines[at].text:
            at += 1
        return at

    def inline(self, match: re.Match[str]) -> int:
        if match["content"]:
            self._interpreted(match)
        elif match["address"]:
            self.prose.copy(*match.span())
        elif match["escaped"]:
            self.prose.put(match["escaped"].strip(), *match.span())
        elif not match["emphasis"]:
            self.refer([match["reference"] or match["substitution"] or ""])
            self.prose.opaque()
        return match.end()

    def _interpreted(self, match: re.Match[str]) -> None:
        """Text in single backquotes: a role, a link or a target."""
        (start, end), mark = match.span("content"), match["before"] or match["after"] or ""
        role = mark.strip(":").rpartition(":")[2]
        is_link = role in names.LINK_ROLES or (match["after"] or "").startswith("_")
        titled = _TITLE_AND_TARGET.fullmatch(self.source, start, end)
        if is_link:
            self.refer([name := titled[2] if titled else match["content"], name.partition(":")[2]])
        if titled and is_link:
            end = start + len(titled[1].rstrip())
        elif role not in names.PROSE_ROLES and mark != "__" and match["before"] != "_":
            self.prose.opaque()
            return
        if mark == "_" and start < end:
            self.target(start, end)
        # An ampersand marks the key of a menu's item.
        for part in re.compile(r"(?:[^&]|&(?!\w))++").finditer(self.source, start, end):
            self.text(*part.span())


def _escape(text: str) -> str:
    return re.sub(r"[\\*`|_]", r"\\\g<0>", text)
