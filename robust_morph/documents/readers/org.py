"""Org, by the description of its syntax that comes with Org mode.

Python's libraries for it read the outline, and keep no offsets within a line.
"""

from __future__ import annotations

import html
import re

from robust_morph.documents.language_tags import language_tag
from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH
from robust_morph.documents.readers.light_markup import Reader
from robust_morph.documents.readers.lines import Line, damaged, lines_of
from robust_morph.documents.readers.pins import Pin
from robust_morph.text.sentences import OPAQUE

_BLOCK = re.compile(
    r"""(?P<stars> \*++ ) (?:[ \t]++|\Z)
      | (?i: \#\+begin_ (?P<code> src|example|export|comment|html|latex ) (?!\S) )
      | \\begin\{ (?P<environment> [\w*]++ ) \}
      | (?i: : (?P<drawer> properties|logbook|results ) : \Z )
      | \#\+ (?P<keyword> \w++ ) (?:\[[^][]*+\])? :? [ \t]*+
      | (?P<comment> \# (?!\S) )
      | (?P<row> \| )
      | (?P<rule> \+-[-+]*+\Z )
      | (?P<data> : (?!\S) | :[\w-]++:\Z | (?:SCHEDULED|DEADLINE|CLOSED|CLOCK): | %%\( | -{5,}+\Z )
      | (?P<item> (?:[-+]|\d++[.)]) (?:[ \t]++|\Z) (?:\[@\w++\][ \t]*+)? (?:\[[ Xx-]\][ \t]*+)?
          | \[fn:[\w-]++\][ \t]*+ )
    """,
    re.VERBOSE,
)
_STATES = re.compile(r"(?i)(?<![^\r\n])[ \t]*+#\+(?:seq_|typ_)?todo:([^\r\n]*+)")
_COMMON_STATES = ("TODO", "DONE", "NEXT", "WAITING", "CANCELLED", "CANCELED")
_HEADLINE = re.compile(r"(?:\[#\w++\][ \t]*+)?(?P<comment>COMMENT(?!\S))?")
_TAGS = re.compile(r"(?<!\S):[\w@#%:]++(?<=:)\Z")
_PROSE_KEYWORDS = ("caption", "description", "subtitle", "title")
_CELL = re.compile(r"[^|]++")
_MARKUP = re.compile(
    r"""\[\[ (?P<target> (?:[^][\\]|\\.)++ ) \] (?: \[ (?P<label> (?:[^][]|\[[^][]*+\])++ ) \] )? \]
      | (?P<note> \[fn:[\w-]*+: )
      | \[(?:fn|cite[\w/-]*+):[^][]*+\] | <<<?[^<>]++>>>? | \{\{\{[^{}]*+\}\}\}
      | [\[<] \d{4}-\d\d-\d\d [^][<>]*+ [\]>] | <[a-z]++:[^<>]*+> | <[lcr]?\d*+>
      | (?<![^\W_]) (?:src|call)_ [^\s\[{(_]*+ (?:\[[^][]*+\])?
          (?:\{(?:[^{}]|\{[^{}]*+\})*+\}|\([^()]*+\))
      | (?<![^\W_]) (?:https?|ftp|file|id|mailto|doi|attachment|cite[a-z]*+|(?:eq|auto)?ref|label)
          :[^\s<>\[\]()]++
      | (?<=\S) [_^] \{[^{}]*+\}
      | (?P<raw> @@[\w-]++: | \\[(\[] | \$\$ | (?<![\w$])\$(?=[^\s,.;]) )
      | \\ (?P<command> [a-zA-Z]++ )
          (?P<arguments> (?:\[[^][\n]*+\]|\{(?:[^{}]|\{[^{}]*+\})*+\})*+ )
      | (?<![^-\s({'"’“«|\[*/_+]) (?P<style> [*/_+=~] ) (?=\S)
    """,
    re.VERBOSE | re.DOTALL,
)
_CLOSERS = {
    **{x: re.compile(rf"(?<=\S)[{x}](?![^-\s.,;:!?'\")}}\[\\’”»])") for x in "*/_+=~"},
    "@@": re.compile("@@"),
    "\\(": re.compile(r"\\\)"),
    "\\[": re.compile(r"\\\]"),
    "$$": re.compile(r"\$\$"),
    "$": re.compile(r"(?<=[^\s,.])\$(?!\w)"),
}


def read(source: str, language: str) -> Passage:
    return _Reader(source, language).read()


class _Reader(Reader):
    markup = _MARKUP

    def __init__(self, source: str, language: str) -> None:
        super().__init__(source, language)
        self._lines = lines_of(source, 0, len(source))
        own = (re.findall(r"(?<![(\w])\w+", row) for row in _STATES.findall(source))
        self._states = {*_COMMON_STATES, *(state for row in own for state in row)}
        self._is_drawn = False  # whether the table is one of table.el, whose columns must align

    def read(self) -> Passage:
        at = 0
        while at < len(self._lines):
            at = self._element(at) if self._lines[at].text else at + 1
        return self.passage()

    def _element(self, at: int) -> int:
        """Read what starts at that line, and return the next line."""
        line = self._lines[at]
        start = _BLOCK.match(line.text)
        kind = start.lastgroup if start else ""
        self._is_drawn = kind == "rule" or (self._is_drawn and kind == "row")
        if start is None or kind == "item" or (kind == "stars" and line.indent):
            return self._paragraph(at, line.after(start.end() if start else 0))
        if kind == "stars":
            return self._headline(at, line.after(start.end()), len(start["stars"]))
        if kind == "code":
            return self._past(at, f"#+end_{start['code']}")
        if kind == "environment":
            return self._past(at, f"\\end{{{start['environment']}}}")
        if kind == "drawer":
            return self._past(at, ":end:")
        if kind == "keyword":
            return self._keyword(at, start["keyword"].lower(), line.after(start.end()))
        if kind == "comment":
            self.prose.comment(line.text)
        elif kind == "row":
            self.pins += [Pin(line.start, line.end, 0, 0)] * self._is_drawn
            for cell in _CELL.finditer(self.source, line.start, line.end):
                self.paragraph(*cell.span())
        return at + 1

    def _paragraph(self, at: int, first: Line) -> int:
        end, at = first.end, at + 1
        while at < len(self._lines) and (text := self._lines[at].text) and not _BLOCK.match(text):
            end, at = self._lines[at].end, at + 1
        self.paragraph(first.start, end)
        return at

    def _headline(self, at: int, line: Line, level: int) -> int:
        if (word := line.text.partition(" ")[0]) in self._states:
            line = line.after(len(line.text) - len(line.text[len(word) :].lstrip()))
        marks, tags = _HEADLINE.match(line.text), _TAGS.search(line.text)
        assert marks
        if marks["comment"]:
            ends = re.compile(rf"\*{{1,{level}}} ")
            following = range(at + 1, len(self._lines))
            found = (
                n
                for n in following
                if ends.match(self._lines[n].text) and not self._lines[n].indent
            )
            return next(found, len(self._lines))
        start, end = line.start + marks.end(), line.start + tags.start() if tags else line.end
        self.target(start, end)
        self.paragraph(start, end)
        return at + 1

    def _keyword(self, at: int, name: str, value: Line) -> int:
        if name == "language":
            self.prose.language = language_tag(value.text) or self.prose.language
        elif name in _PROSE_KEYWORDS:
            self.paragraph(value.start, value.end)
        elif name == "results":
            # A program wrote the table or the list that follows.
            while at + 1 < len(self._lines) and self._lines[at + 1].text.startswith(("|", "- ")):
                at += 1
        return at + 1

    def _past(self, at: int, closer: str) -> int:
        for end in range(at, len(self._lines)):
            text = self._lines[end].text.lower()
            if text.startswith(closer.lower()) or (closer[0] == "\\" and closer.lower() in text):
                if closer.lower() == "#+end_comment":
                    self.prose.comment(self.source[self._lines[at].start : self._lines[end].end])
                return end + 1
        raise damaged("Org", self.source, self._lines[at].start, f"there is no {closer} for it")

    def inline(self, match: re.Match[str]) -> int:
        if match["raw"] or match["style"]:
            return self._enclosed(match)
        self.refer([(match["target"] or "").rpartition("::")[2]])
        letter = html.unescape(f"&{match['command']};") if match["command"] else OPAQUE
        if match["label"]:
            self.text(*match.span("label"))
        elif match["note"]:
            self.prose.gap(PARAGRAPH)
        elif len(letter) == 1 and letter != OPAQUE and match["arguments"] in ("", "{}"):
            self.prose.put(letter, *match.span())
        else:
            self.prose.opaque()
        return match.end()

    def _enclosed(self, opener: re.Match[str]) -> int:
        closer = self.closer(_CLOSERS[opener[0][:2]], opener)
        start, end = opener.end(), closer.start() if closer else opener.end()
        # Org sets /usr/bin/ in italics, but it is a path.
        is_path = opener[0] == "/" and re.compile(r"[\w.-]++/[\w./-]").match(
            self.source, start, end
        )
        if closer is None or start == end or is_path:
            self.prose.copy(*opener.span())
            return start
        if opener["raw"] or opener[0] in "=~":
            self.prose.opaque()
        else:
            self.text(start, end)
        return closer.end()
