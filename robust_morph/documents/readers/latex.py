"""LaTeX, through pylatexenc's tokeniser and its tables of letters and accents.

The tokens are read in one pass with no tree, since a tree needs every command's signature, and
real documents define their own.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Sequence
from functools import cache

from pylatexenc import latex2text, latexwalker  # type: ignore[import-untyped]

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Prose
from robust_morph.documents.readers import latex_names as names
from robust_morph.errors import InputError
from robust_morph.text.positions import Positions

_PLAIN = re.compile(r"(?:[^\\%${}~&`']|'(?!'))+")
_SIGNS = {"``": "“", "''": "”", "`": "‘", "~": " ", "&": " "}
_SIGN = re.compile("|".join(_SIGNS))
_BLANKS = r"[ \t]*+(?:(?:%[^\r\n]*+)?(?:\r\n|\n|\r)[ \t]*+)?+"
# A comment takes its line end with it, unless a blank line follows.
_COMMENT = re.compile(r"[^\r\n]*+(?:(?>\r\n|\n|\r)[ \t]*+(?![\r\n]))?")
_OPTIONS = re.compile(r"\*?(?:<[-+\d,]*>)?(?:[ \t]*\[(?:[^][{}]|\{[^{}]{0,500}+\}){0,500}+\])*+")
_ARGUMENT = re.compile(rf"{_BLANKS}(?:(\{{)|\\(?:[a-zA-Z@]+|.))")
_GROUPING = re.compile(r"\\.|%[^\r\n]*|[{}]", re.DOTALL)
_ACCENTED = re.compile(r"\s*(?:\{\\?([^\W\d_])\}|\\([ij])\b[ \t]*|([^\W\d_]))")
_LENGTH = re.compile(r"=?\s*-?[\d.]+\s*(?:pt|pc|bp|mm|cm|in|em|ex)\b")
_ENVIRONMENT = re.compile(r"\{([^{}]{1,100})\}")
_DOCUMENT = re.compile(r"(?<![^\r\n])[ \t]*+\\begin\s*\{document\}")
_PARAMETERS = re.compile(r"[^{]{0,200}")
_MATHS_END = {"$": "$", "$$": "$$", "\\(": "\\)", "\\[": "\\]"}
_IN_MATHS = re.compile(r"\\.|%[^\r\n]*|[{}]|\$|(?:\r\n|\n|\r(?!\n))[ \t]*[\r\n]", re.DOTALL)
_RESERVED = frozenset("&%$#_{}")
_ESCAPES = {
    **{ord(sign): f"\\{sign}" for sign in _RESERVED},
    ord("\\"): r"\textbackslash{}",
    ord("~"): r"\~{}",
    ord("^"): r"\^{}",
}


def read(source: str, shapes: Sequence[tuple[str, str]] = ()) -> Passage:
    return _Reader(source).read()


def _escape(text: str) -> str:
    return text.translate(_ESCAPES)


def _escape_to_ascii(text: str) -> str:
    """For a source that writes its accents as commands."""
    from pylatexenc import latexencode

    return str(latexencode.unicode_to_latex(text, unknown_char_warning=False))


@cache
def _letter(name: str) -> str:
    """The letter that a command writes, or the combining accent that it adds, if any."""
    text = str(latex2text.LatexNodes2Text().latex_to_text(f"\\{name}{{x}}"))
    text = unicodedata.normalize("NFD", text).replace("x", "", 1)
    text = unicodedata.normalize("NFC", text)
    return text if len(text) == 1 and unicodedata.category(text)[0] in "LM" else ""


class _Reader:
    def __init__(self, source: str) -> None:
        self._source = source
        self._prose = Prose(source, _escape_to_ascii if source.isascii() else _escape)
        self._walker = latexwalker.LatexWalker(source, tolerant_parsing=True)
        self._state = self._walker.make_parsing_state()
        self._at = 0
        document = _DOCUMENT.search(source)
        self._body = document.start() if document else 0
        # What each open group leaves in the prose when it closes, and the same for a group
        # that opens right here, as a command's argument.
        self._groups: list[str] = []
        self._argument = (-1, "")

    def read(self) -> Passage:
        source = self._source
        while self._at < len(source):
            start = self._at
            if self._take(_PLAIN):
                if start >= self._body or self._groups:
                    self._prose.copy(start, self._at)
            elif sign := self._take(_SIGN):
                self._prose.put(_SIGNS[sign[0]], start, self._at)
            else:
                self._token()
        return self._prose.passage()

    def _take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self._source, self._at)
        if match:
            self._at = match.end()
        return match

    def _token(self) -> None:
        start = self._at
        try:
            token = self._walker.get_token(start, environments=False, parsing_state=self._state)
        except latexwalker.LatexWalkerEndOfStream:
            self._at = len(self._source)
            return
        self._at = token.pos + token.len
        if token.tok == "macro":
            self._command(token.arg, start)
        elif token.tok == "comment":
            self._prose.comment(token.arg)
            self._at = start
            self._take(_COMMENT)
        elif token.tok == "brace_open":
            self._groups.append(self._argument[1] if self._argument[0] == start else "")
        elif token.tok == "brace_close":
            if self._groups and (gap := self._groups.pop()):
                self._prose.gap(gap)
                self._argument = self._at, gap
        elif token.arg in _MATHS_END:
            self._skip_maths(_MATHS_END[token.arg])

    def _command(self, name: str, start: int) -> None:
        if names.STYLES.fullmatch(name) or self._put_letter(name, start):
            return
        if names.BLOCKS.fullmatch(name):
            self._prose.gap(PARAGRAPH)
            self._argument = self._at + self._source.startswith("*", self._at), PARAGRAPH
        elif name in _RESERVED:
            self._prose.put(name, start, self._at)
        elif names.SPACES.fullmatch(name):
            self._prose.gap()
        elif name == "begin":
            self._environment(start)
        elif name in names.VERBATIM:
            self._skip_verbatim(name)
        else:
            self._other_command(name, start)

    def _other_command(self, name: str, start: int) -> None:
        spaced = self._source[self._at - 1].isspace()
        count = next((n for n, keys in names.KEYS.items() if keys.fullmatch(name)), 0)
        if name in names.DEFINITIONS:
            self._take(_PARAMETERS)
            count = 1
        self._take(_LENGTH)
        self._skip_arguments(count)
        if start < self._body:
            while self._source.startswith("{", self._at):
                self._skip_arguments(1)
        if self._source.startswith("{", self._at) and not self._source.startswith("{}", self._at):
            self._prose.gap()
            self._argument = self._at, " "
        elif name in ("end", "\\", "label", "index"):
            self._prose.gap(PARAGRAPH if name == "end" else " ")
        else:
            self._prose.opaque()
            if spaced:
                self._prose.gap()

    def _put_letter(self, name: str, start: int) -> bool:
        letter = _letter(name) if len(name) <= 2 else names.LETTERS.get(name, "")
        if letter and unicodedata.combining(letter[0]):
            base = self._take(_ACCENTED)
            letter = (
                unicodedata.normalize("NFC", base[base.lastindex or 0] + letter) if base else ""
            )
        self._prose.put(letter, start, self._at)
        return bool(letter)

    def _environment(self, start: int) -> None:
        match = self._take(_ENVIRONMENT)
        name = match[1] if match else ""
        if names.CODE_ENVIRONMENTS.fullmatch(name):
            end = re.compile(rf"\\end\s*\{{{re.escape(name)}\}}").search(self._source, self._at)
            if end is None:
                raise self._unclosed(f"\\begin{{{name}}}", start)
            self._at = end.end()
        else:
            self._skip_arguments(names.LAYOUTS.get(name, 0))
            self._argument = self._at, PARAGRAPH
        self._prose.gap(PARAGRAPH)

    def _skip_arguments(self, count: int) -> None:
        self._take(_OPTIONS)
        for _ in range(count):
            argument = self._take(_ARGUMENT)
            if argument and argument[1]:
                self._skip_group()
            self._take(_OPTIONS)

    def _skip_group(self) -> None:
        depth = 1
        for match in _GROUPING.finditer(self._source, self._at):
            depth += (match[0] == "{") - (match[0] == "}")
            if not depth:
                self._at = match.end()
                return
        raise self._unclosed("a brace", self._at)

    def _skip_verbatim(self, name: str) -> None:
        self._take(_OPTIONS)
        if name == "mintinline":
            self._take(_ENVIRONMENT)
        opener = self._source[self._at : self._at + 1]
        closer = re.escape("}" if opener == "{" else opener)
        if opener:
            self._take(re.compile(rf".[^{closer}\r\n]*{closer}?", re.DOTALL))
        if name == "href":
            self._prose.gap()
        else:
            self._prose.opaque()

    def _skip_maths(self, closer: str) -> None:
        """To the closing sign, or, as TeX does when that is missing, to the paragraph's end."""
        depth, end = 0, len(self._source)
        for match in _IN_MATHS.finditer(self._source, self._at):
            depth += (match[0] == "{") - (match[0] == "}")
            if match[0].isspace():
                end = match.start()
                break
            if depth <= 0 and self._source.startswith(closer, match.start()):
                end = match.start() + len(closer)
                break
        self._at = end
        self._prose.opaque()

    def _unclosed(self, what: str, at: int) -> InputError:
        positions = Positions()
        positions.feed(self._source)
        return InputError(f"{what} at line {positions.of(at)[0]} is never closed")
