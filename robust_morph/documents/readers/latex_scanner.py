"""A place in a LaTeX source, and the ways to step over arguments, code and maths from there."""

from __future__ import annotations

import re

from robust_morph.errors import InputError
from robust_morph.text.positions import Positions

BLANKS = r"[ \t]*+(?:(?:%[^\r\n]*+)?(?:\r\n|\n|\r)[ \t]*+)?+"
# In brackets, or beamer's <2->, or the (lr) of a table's rule.
_OPTIONS = re.compile(
    r"\*?(?:<[-+\d,]*>)?(?:\([lr]+\))?"
    r"(?:[ \t]*\[(?:[^][{}]|\{(?:[^{}]|\{[^{}]{0,500}+\}){0,500}+\}){0,2000}+\])*+"
)
_ARGUMENT = re.compile(rf"{BLANKS}(?:\{{|(\\(?:[a-zA-Z@]+|.)))")
_GROUPING = re.compile(r"\\.|%[^\r\n]*|[{}]", re.DOTALL)
_IN_MATHS = re.compile(r"\\.|%[^\r\n]*|[{}]|\$|(?:\r\n|\n|\r(?!\n))[ \t]*[\r\n]", re.DOTALL)
_CONDITIONS = re.compile(r"\\(if(?!f\b|thenelse)[a-zA-Z@]*|fi\b|else\b)|\\.|%[^\r\n]*")


class Scanner:
    def __init__(self, source: str) -> None:
        self.source, self.at = source, 0
        self._follows_ifs = True

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        match = pattern.match(self.source, self.at)
        if match:
            self.at = match.end()
        return match

    def options(self) -> str:
        """Takes any star and optional arguments."""
        match = self.take(_OPTIONS)
        return match[0] if match else ""

    def argument(self) -> str:
        """Takes a group or a command, if one comes next, and returns it without its braces."""
        match = self.take(_ARGUMENT)
        if not match or match[1]:
            return match[1] if match else ""
        self.at = self.group_end() + 1
        return self.source[match.end() : self.at - 1]

    def group_end(self) -> int:
        """Where the brace is that closes the present group."""
        depth = 1
        for match in _GROUPING.finditer(self.source, self.at):
            depth += (match[0] == "{") - (match[0] == "}")
            if not depth:
                return match.start()
        raise self.unclosed("a brace", self.at)

    def skip_verbatim(self) -> None:
        """Between braces, or between two of any other sign."""
        opener = self.source[self.at : self.at + 1]
        closer = re.escape("}" if opener == "{" else opener)
        if opener:
            nested = r"|\{[^{}\r\n]*+\}" * (opener == "{")
            rest = rf"(?:[^{re.escape(opener)}{closer}\r\n]{nested})*+"
            self.take(re.compile(rf".{rest}{closer}?", re.DOTALL))

    def skip_maths(self, closer: str) -> None:
        """To the closing sign, or, as TeX does when that is missing, to the paragraph's end."""
        depth, end = 0, len(self.source)
        for match in _IN_MATHS.finditer(self.source, self.at):
            depth += (match[0] == "{") - (match[0] == "}")
            if match[0].isspace():
                end = match.start()
                break
            if depth <= 0 and self.source.startswith(closer, match.start()):
                end = match.start() + len(closer)
                break
        self.at = end

    def skip_false_branch(self) -> None:
        """If its end cannot be found, it is read, and so are all such that follow."""
        depth = 1
        for match in _CONDITIONS.finditer(self.source, self.at) if self._follows_ifs else ():
            name = match[1] or ""
            depth += name.startswith("if") - (name == "fi" or (name == "else" and depth == 1))
            if not depth:
                self.at = match.end()
                return
        self._follows_ifs = False

    def unclosed(self, what: str, at: int) -> InputError:
        positions = Positions()
        positions.feed(self.source)
        return InputError(f"{what} at line {positions.of(at)[0]} is never closed")
