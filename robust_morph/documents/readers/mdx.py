"""MDX: Markdown with JavaScript in it, and with no indented code.

Its only parser runs in JavaScript. So the imports, exports and expressions are masked here (see
`sites`), which leaves each component an HTML tag, and the rest is read as Markdown.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from robust_morph.documents.passages import SWITCH, Edit, Passage, edited
from robust_morph.documents.prose import PARAGRAPH, Hidden
from robust_morph.documents.readers import markdown, sites
from robust_morph.documents.readers.sites import FILLER, IN_PARAGRAPH, filled
from robust_morph.errors import InputError

_MARKUP = re.compile(
    rf"""(?P<fence> (?P<marks>```++(?=[^`\n]*+$)|~~~++) (?s:.*?) (?:\n[ \t>]*+(?P=marks)|\Z) )
      | (?P<module> ^(?: import[ ] (?=[{{*]|.*["'])
          | export[ ] (?=[{{*]|(?:const|let|var|function|default|async|class)\b) ) )
      | (?P<tag> </?(?P<name>[A-Za-z][\w.:-]*+)?+ (?=[\s/>]) (?!//) (?<!<(?=\s)) )
      | (?P<expression> \{{ )
      | \\. | (?P<ticks>`++) {IN_PARAGRAPH}{{1,2000}}? (?P=ticks) | <!--(?s:.*?)(?:-->|\Z)
      | \$\$ (?s:.{{1,5000}}?) \$\$ | \$ (?!\s) [^$\n]++ (?<!\s) \$""",
    re.VERBOSE | re.MULTILINE,
)
_SCRIPT = re.compile(
    r"""[{}] | \n[ \t\r]*+\n | /\*(?s:.*?)(?:\*/|\Z) | (?<![\w:])//.*+
      | `(?:[^`\\]|\\(?s:.))*+` | "(?:[^"\\\n]|\\.)*+" | (?<!\w)'(?:[^'\\\n]|\\.)*+'""",
    re.VERBOSE,
)
_IN_TAG = re.compile(r"""[^<>{"']++|"[^"]*+"|'[^']*+'""")
_INDENTATION = re.compile(r"(\r?\n)([ \t]+)")
# MDX allows no stray brace. A few are read as text, and each costs a search to the end.
_MOST_UNCLOSED = 10


def read(source: str) -> Passage:
    text, language = sites.front_matter(sites.with_line_feeds(source))
    scanner = _Scanner(text)
    text = edited(text, list(scanner.masks()))
    # Each line's indentation moves to the end of the line before, so no letter moves.
    text = _INDENTATION.sub(r"\2\1", text)
    return markdown.read_masked(source, text, language, scanner.hidden)


class _Scanner:
    def __init__(self, text: str) -> None:
        self._text, self._at = text, 0
        self._off: int | None = None  # where a comment has turned checking off
        self._unclosed = 0
        self.hidden: list[Hidden] = []

    def masks(self) -> Iterator[Edit]:
        while match := _MARKUP.search(self._text, self._at):
            start, self._at = match.span()
            if match["tag"]:
                yield from self._tag(match)
            elif match["fence"]:
                yield self._hide(start, self._at, PARAGRAPH)
            elif match["module"] and (end := self._script_end(start, is_module=True)):
                yield self._hide(start, end, PARAGRAPH)
            elif match["expression"] and (end := self._script_end(start)):
                yield self._expression(start, end)
        if self._off is not None:
            self.hidden.append(Hidden(self._off, len(self._text)))

    def _hide(self, start: int, end: int, *gap: str) -> Edit:
        self.hidden.append(Hidden(start, end, *gap))
        self._at = end
        return filled(start, end)

    def _expression(self, start: int, end: int) -> Edit:
        script = self._text[start + 1 : end - 1].strip()
        if not script.startswith("/*"):
            return self._hide(start, end) if script.strip("\"' ") else self._hide(start, end, " ")
        for state in re.findall(SWITCH, script):
            if self._off is not None:
                self.hidden.append(Hidden(self._off, start, " "))
            self._off = start if state == "off" else None
        return self._hide(start, end, " ")

    def _tag(self, tag: re.Match[str]) -> list[Edit]:
        """Makes it one that HTML allows: `<A.B c={d} {...e}>` becomes `<A-B c="¦"       >`."""
        text, at = self._text, tag.end()
        edits = [(*tag.span(), re.sub(r"[^a-zA-Z0-9</]", "-", tag[0]))]
        while not text.startswith(">", at):
            if part := _IN_TAG.match(text, at):
                end, new = part.end(), re.sub(r"\s", " ", part[0])
            elif text.startswith("{", at) and (end := self._script_end(at)):
                new = f'"{FILLER * (end - at - 2)}"' if text[at - 1] == "=" else " " * (end - at)
                self.hidden.append(Hidden(at, end))
            else:
                return []
            edits.append((at, end, new))
            at = end
        self._at = at + 1
        return edits if tag["name"] else [self._hide(tag.start(), at + 1, " ")]

    def _script_end(self, start: int, is_module: bool = False) -> int:
        """After the brace that closes an expression, or before the empty line that ends a module.

        0 if there is none.
        """
        depth = 0
        for token in _SCRIPT.finditer(self._text, start):
            depth += (token[0] == "{") - (token[0] == "}")
            if not depth and (token[0].isspace() if is_module else token[0] == "}"):
                return token.start() if is_module else token.end()
        if is_module and not depth:
            return len(self._text)
        self._unclosed += 1
        if self._unclosed > _MOST_UNCLOSED:
            line = self._text.count("\n", 0, start) + 1
            raise InputError(f"a brace at line {line} is never closed")
        return 0
