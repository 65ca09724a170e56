"""The XML of an ODT file's text and styles (OpenDocument 1.3, part 3)."""

from __future__ import annotations

from robust_morph.documents.prose import WALL, Run
from robust_morph.documents.readers.html import declared
from robust_morph.documents.readers.office import Look, Paragraphs, Style, Styles, look_of_name

_INLINE = ("text:span", "text:a", "text:meta", "text:ruby-base")
_WALLS = ("text:a", "text:note", ":frame")
_DEFINITIONS = ("style:style", "style:default-style")
# "No language" turns checking off. LibreOffice also gives it to the styles of links.
_NO_LANGUAGE = "zxx"
_LINK_STYLES = ("text Internet_20_link", "text Visited_20_Internet_20_Link")
_MOST_BLANKS = 100


class Odt(Paragraphs):
    paragraphs = ("text:p", "text:h")
    ignored = ("text:tracked-changes", "text:note-citation", "text:ruby-text", "text:number")

    def __init__(self, source: str, styles: Styles, reads_preformatted: bool = False) -> None:
        super().__init__(source, styles, reads_preformatted)
        self._style = ""  # the key of the one being defined

    def element(self, name: str, attributes: dict[str, str]) -> None:
        style = attributes.get("text:style-name", "")
        if name in _DEFINITIONS:
            self._style = f"{attributes.get('style:family')} {attributes.get('style:name', '')}"
            look = look_of_name(attributes.get("style:display-name", ""))
            self.styles[self._style] = Style(look, attributes.get("style:parent-style-name", ""))
        elif name == "style:text-properties" and "".join(self.path[-2:-1]) in _DEFINITIONS:
            self.styles[self._style].look.update(self._look(attributes))
        elif name in self.paragraphs:
            self.looks[-1] = self.paragraph_look(style)
        elif name == "text:span":
            self.looks[-1] = self.looks[-1] | self.look_of("text", style)
        elif name == "text:s":
            count = attributes.get("text:c", "")[:9]
            self.mark(" " * (min(int(count), _MOST_BLANKS) if count.isdecimal() else 1))
        elif name in ("text:tab", "text:line-break"):
            self.mark(WALL)
        elif name in _WALLS:
            self.paragraph.wall()

    def _look(self, attributes: dict[str, str]) -> Look:
        look: Look = {}
        if (language := attributes.get("fo:language")) == _NO_LANGUAGE:
            look["unproofed"] = self._style not in _LINK_STYLES
        elif language:
            tag = f"{language}-{attributes.get('fo:country', 'none')}".removesuffix("-none")
            tag = attributes.get("style:rfc-language-tag", tag)
            look = {"language": declared(tag), "unproofed": False}
        if position := attributes.get("style:text-position"):
            look["raised"] = not position.startswith("0%")
        return look

    def end(self, name: str) -> None:
        if name == "text:a":
            self.paragraph.wall()

    def characters(self, run: Run) -> None:
        name = self.path[-1]
        if name in self.paragraphs or name in _INLINE:
            self.add(run, is_computed="text:index-body" in self.path)
        elif name.startswith("text:") and not run.text.isspace():
            self.add(run, is_computed=True)  # a field
