"""The XML of a DOCX file's text and styles (WordprocessingML, ECMA-376 part 1, chapter 17)."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from functools import partial

from robust_morph.documents.prose import WALL, Run
from robust_morph.documents.readers.html import declared, escape_text
from robust_morph.documents.readers.office import (
    Look,
    Paragraph,
    Paragraphs,
    Style,
    Styles,
    look_of_name,
)
from robust_morph.text.sentences import OPAQUE

_TAG_PREFIX = re.compile(r"<([^\s:>/]+:)?")
_MARKS = {
    "w:tab": WALL, "w:ptab": WALL, "w:br": WALL, "w:cr": WALL, "w:sym": WALL, ":oMath": OPAQUE,
}  # fmt: skip
_WALLS = (
    "w:hyperlink", "w:fldSimple", "w:fldChar", "w:footnoteReference", "w:endnoteReference",
    "w:drawing", "w:pict", "w:object", "w:sdt", "w:ins", "w:moveTo",
)  # fmt: skip
# The fields whose text a person has typed. Word writes the others: a date, a table of contents.
_TYPED_FIELD = re.compile(r"\s*(?:HYPERLINK|FORMTEXT|FILLIN)\b", re.IGNORECASE)
_FALSE = ("0", "false", "off")


class Docx(Paragraphs):
    paragraphs = ("w:p",)
    # Changes being tracked, tab stops, the readings above ruby text, and the parts of table styles.
    ignored = (
        "w:del",
        "w:moveFrom",
        "w:pPrChange",
        "w:rPrChange",
        "w:tabs",
        "w:rt",
        "w:tblStylePr",
    )

    def __init__(self, source: str, styles: Styles, reads_preformatted: bool = False) -> None:
        super().__init__(source, styles, reads_preformatted)
        self._prefix = "w:"
        self._style = ""  # the key of the one being defined
        self._fields: list[str] = []  # the instructions of those that are open
        # A text box comes twice: as a choice, and as a fallback for old programs.
        self._alternatives = 0
        self._fallbacks: list[int] = []  # the depths of those that are open
        self._chosen: dict[str, list[Paragraph]] = defaultdict(list)  # by their text
        self._copied: Counter[str] = Counter()

    def element(self, name: str, attributes: dict[str, str]) -> None:
        value, parent = attributes.get("w:val", ""), self.path[-2:-1]
        if parent == ["w:rPr"]:
            self._property(name, value)
        elif name == "w:p":
            prefix = _TAG_PREFIX.match(self.source, self.here())
            self._prefix = (prefix and prefix[1]) or ""
            self.looks[-1] = self.paragraph_look("")
        elif name == "w:pStyle" and self.path[-3:-2] == ["w:p"]:
            self.looks[-3] = self.paragraph_look(value)
        elif name == "w:style" or parent == ["w:style"]:
            self._define(name, attributes)
        elif name == "mc:AlternateContent":
            self._alternatives += 1
        elif name == "mc:Fallback":
            self._fallbacks.append(self.depth)
        elif self._is_shown():
            self._content(name, attributes)

    def _is_shown(self) -> bool:
        """A fallback's own paragraphs are read as copies. The rest of it is not read."""
        return not self._fallbacks or self._fallbacks[-1] < self.paragraph.depth

    def _content(self, name: str, attributes: dict[str, str]) -> None:
        if name in _MARKS:
            self.mark(_MARKS[name])
        elif name in _WALLS:
            self.paragraph.wall()
        elif name == "w:noBreakHyphen":
            start = self.here()
            end = self.source.index(">", start) + 1
            if self.source[end - 2] != "/":
                end = self.source.index(">", end) + 1
            self._add(Run("-", start, end, partial(_text_element, self._prefix)))
        stage = attributes.get("w:fldCharType")
        if name == "w:fldSimple" or stage == "begin":
            self._fields.append(attributes.get("w:instr", ""))
        elif stage == "end":
            del self._fields[-1:]

    def _define(self, name: str, attributes: dict[str, str]) -> None:
        value = attributes.get("w:val", "")
        if name == "w:style":
            family, own = attributes.get("w:type", "paragraph"), attributes.get("w:styleId", "")
            self._style = f"{family} {own}"
            self.styles[self._style] = Style({})
            if family == "paragraph" and attributes.get("w:default", "0") not in _FALSE:
                self.styles["default"] = Style({}, own)
        elif name == "w:name":
            self.styles[self._style].look.update(look_of_name(value))
        elif name == "w:basedOn":
            self.styles[self._style] = self.styles[self._style]._replace(parent=value)

    def _property(self, name: str, value: str) -> None:
        look: Look = {}
        if name == "w:rStyle":
            look = self.look_of("character", value)
        elif name == "w:lang" and value:
            look = {"language": declared(value)}
        elif name == "w:noProof":
            look = {"unproofed": value not in _FALSE}
        elif name == "w:vertAlign":
            look = {"raised": value != "baseline"}
        owner = "".join(self.path[-3:-2])
        if owner == "w:r":
            self.looks[-3] = self.looks[-3] | look
        elif owner == "w:style":
            self.styles[self._style].look.update(look)
        elif owner == "w:rPrDefault":
            self.styles.setdefault("paragraph ", Style({})).look.update(look)

    def paragraph_look(self, name: str) -> Look:
        """A paragraph that names no style has the default one."""
        default = self.styles.get("default", Style({})).parent
        look = super().paragraph_look(name or default)
        if self.look_of("paragraph", default).get("unproofed"):
            look["unproofed"] = False
        return look

    def end(self, name: str) -> None:
        if name in ("w:hyperlink", "w:fldSimple", "w:sdt", "w:ins", "w:moveTo"):
            self.paragraph.wall()
        if name == "w:fldSimple" and self._is_shown():
            del self._fields[-1:]
        elif name == "mc:Fallback":
            self._fallbacks.pop()
        elif name == "mc:AlternateContent":
            self._alternatives -= 1
            if not self._alternatives:
                self._chosen.clear()
                self._copied.clear()

    def keep(self, paragraph: Paragraph) -> None:
        text = paragraph.bare().text if self._alternatives else ""
        if not self._fallbacks:
            super().keep(paragraph)
            if text:
                self._chosen[text].append(paragraph)
        elif originals := self._chosen.get(text):
            originals[self._copied[text] % len(originals)].copies.append(paragraph)
            self._copied[text] += 1

    def characters(self, run: Run) -> None:
        if self.path[-1] == "w:t" and self._is_shown():
            self._add(run._replace(escape=partial(_escape_in_run, self._prefix)))
        elif self.path[-1] == "w:instrText" and self._fields:
            self._fields[-1] += run.text

    def _add(self, run: Run) -> None:
        self.add(run, is_computed=not all(map(_TYPED_FIELD.match, self._fields)))


def _text_element(prefix: str, text: str) -> str:
    return f'<{prefix}t xml:space="preserve">{escape_text(text)}</{prefix}t>'


def _escape_in_run(prefix: str, text: str) -> str:
    """Word drops a blank at the edge of a text element, unless the element asks to keep it."""
    if text == text.strip():
        return escape_text(text)
    return f'</{prefix}t>{_text_element(prefix, text)}<{prefix}t xml:space="preserve">'
