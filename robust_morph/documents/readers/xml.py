"""XML of any vocabulary. All text is prose, but for the elements that usually hold code.

Nothing says which elements are inline, so the text decides. An element that stands in running text
does not end a word (`etx<hi>ean</hi>`); elements side by side do (`<a>bat</a><b>bi</b>`).
"""

from __future__ import annotations

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Prose, Run
from robust_morph.documents.readers import html
from robust_morph.documents.readers.expat import Walker

# Beside HTML's, the names of DocBook, DITA and TEI.
_INLINE = (html.INLINE - {"a", "data", "s", "time"}) | {"emphasis", "hi", "phrase"}
_CODE = (html.CODE - {"svg"}) | {
    "apiname", "classname", "cmdname", "cmdsynopsis", "codeblock", "codeph", "command",
    "computeroutput", "envar", "filename", "filepath", "formula", "funcsynopsis", "keycap",
    "keycombo", "literal", "methodname", "msgblock", "parmname", "programlisting", "refentrytitle",
    "replaceable", "screen", "sgmltag", "sic", "systemitem", "systemoutput", "userinput", "varname",
}  # fmt: skip
# Names that other vocabularies give to prose. They mean code only under one of these roots.
_DOCBOOK = "appendix article book chapter part preface refentry sect1 sect2 section"
_CODE_UNDER = {
    **dict.fromkeys(
        _DOCBOOK.split(), "constant function option package parameter prompt synopsis tag uri"
    ),
    "page": "cmd file input key output sys",  # Mallard
}
_BLOCKS = {
    "br", "div", "entry", "footnote", "indexterm", "item", "lb", "li", "note", "p", "para",
    "primary", "simpara", "sub", "subscript", "sup", "superscript", "td", "term", "th", "title",
}  # fmt: skip
_UNTRANSLATED = {("translate", "no"), ("its:translate", "no"), ("translatable", "false")}


def read(source: str) -> Passage:
    reader = _Reader(source)
    reader.walk()
    return reader.prose.passage()


class _Reader(Walker):
    def __init__(self, source: str) -> None:
        super().__init__(source)
        self.prose = Prose(source)
        self._code, self._code_depth = _CODE, 0
        self._languages: list[str] = []  # around each open element
        # Since the last text: whether an element has ended, and another has then begun.
        self._closed = self._apart = False

    def open(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        self._languages.append(self.prose.language)
        if self.depth == 1:
            self._code = _CODE.union(_CODE_UNDER.get(name, "").split())
        if self._code_depth:
            return
        language = attributes.get("xml:lang", attributes.get("lang"))
        if language is not None:
            self.prose.language = html.declared(language)
        is_marked = self.depth > 1 and not _UNTRANSLATED.isdisjoint(attributes.items())
        if name in self._code or is_marked:
            self._code_depth = self.depth
            self.prose.opaque()
        self._apart = self._apart or name in _BLOCKS or (self._closed and name not in _INLINE)

    def close(self, name: str) -> None:
        name = name.rpartition(":")[2]
        self.prose.language = self._languages.pop()
        if self._code_depth == self.depth:
            self._code_depth = 0
        self._closed = True
        self._apart = self._apart or name in _BLOCKS

    def text(self, run: Run) -> None:
        if not self._code_depth:
            if self._apart:
                self.prose.gap(PARAGRAPH)
            self.prose.put(run.text, run.start, run.end, run.escape)
            self._closed = self._apart = False

    def comment(self, text: str) -> None:
        self.prose.comment(text)
