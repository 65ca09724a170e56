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
    "codeblock", "codeph", "command", "computeroutput", "filename", "formula", "literal",
    "programlisting", "screen", "userinput",
}  # fmt: skip
_BLOCKS = {
    "br", "div", "footnote", "item", "lb", "li", "note", "p", "para", "sub", "sup", "td", "title",
}  # fmt: skip


def read(source: str) -> Passage:
    reader = _Reader(source)
    reader.walk()
    return reader.prose.passage()


class _Reader(Walker):
    def __init__(self, source: str) -> None:
        super().__init__(source)
        self.prose = Prose(source)
        self._code_depth = 0
        # Since the last text: whether an element has ended, and another has then begun.
        self._closed = self._apart = False

    def open(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        if self._code_depth:
            return
        if name in _CODE:
            self._code_depth = self.depth
            self.prose.opaque()
        self._apart = self._apart or name in _BLOCKS or (self._closed and name not in _INLINE)

    def close(self, name: str) -> None:
        name = name.rpartition(":")[2]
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
