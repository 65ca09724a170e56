"""The lines of a source, for the readers that go by them."""

from __future__ import annotations

import re
from typing import NamedTuple
from unicodedata import combining, east_asian_width

from robust_morph.documents.decoding import LINE_END
from robust_morph.errors import InputError

_LINE = re.compile(r"(?!\Z)([ \t]*+)([^\r\n]*+)(?:\r\n?|\n)?")


class Line(NamedTuple):
    text: str  # without the blanks at its ends
    start: int  # of that text
    indent: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)

    def after(self, size: int) -> Line:
        """What is left without so many characters, such as a list's bullet."""
        return Line(self.text[size:], self.start + size, self.indent + size)


def lines_of(source: str, start: int, end: int) -> list[Line]:
    return [
        Line(line[2].rstrip(), line.start(2), len(line[1].expandtabs()))
        for line in _LINE.finditer(source, start, end)
    ]


def width(text: str) -> int:
    """How many columns it takes in a font of fixed width."""
    if text.isascii():
        return len(text)
    return sum(1 + (east_asian_width(sign) in "WF") for sign in text if not combining(sign))


def damaged(format: str, source: str, at: int, cause: str) -> InputError:
    line = len(LINE_END.findall(source, 0, at)) + 1
    return InputError(f"damaged {format} at line {line}: {cause}")
