"""Between offsets in a text and the protocol's positions.

pygls has conversions too, but they also end a line at a form feed or U+2028. The protocol does not.
"""

from __future__ import annotations

import re
from bisect import bisect_right

from lsprotocol.types import Position, Range

# For each encoding that a client may choose: Python's name for it, and the bytes of one unit.
_UNITS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}


class Lines:
    def __init__(self, text: str, encoding: str) -> None:
        self.text = text
        self._codec, self._unit = _UNITS[encoding]
        self._starts = [0, *(end.end() for end in re.finditer(r"\r\n|\n|\r", text))]

    def range(self, start: int, end: int) -> Range:
        return Range(self._position(start), self._position(end))

    def _position(self, offset: int) -> Position:
        line = bisect_right(self._starts, offset) - 1
        before = self.text[self._starts[line] : offset]
        return Position(line, len(before.encode(self._codec, "replace")) // self._unit)

    def offset(self, position: Position) -> int:
        """A position past the end of its line, or of the text, stands for that end."""
        if position.line >= len(self._starts):
            return len(self.text)
        start, end, *_ = *self._starts[position.line : position.line + 2], len(self.text)
        line = self.text[start:end].rstrip("\r\n").encode(self._codec, "replace")
        return start + len(line[: position.character * self._unit].decode(self._codec, "ignore"))
