"""Lines and columns, counted in characters from 1, for a text that may arrive in pieces."""

from __future__ import annotations


class Positions:
    """Feed it each piece of the text, and ask about that piece's offsets in rising order.

    A line ends with LF, CR LF or CR. A piece must not end between CR and LF.
    """

    def __init__(self, line: int = 1, column: int = 1) -> None:
        self.offset = 0  # of the current piece in the whole text
        self._text = ""
        self._at = 0
        self._line = line
        self._line_start = 1 - column  # relative to the current piece

    def feed(self, text: str) -> None:
        self.of(len(self._text))
        self.offset += len(self._text)
        self._line_start -= len(self._text)
        self._text, self._at = text, 0

    def of(self, at: int) -> tuple[int, int]:
        text, start = self._text, self._at
        last = max(text.rfind("\n", start, at), text.rfind("\r", start, at))
        if last >= 0:
            self._line += text.count("\n", start, at)
            if text.find("\r", start, at) >= 0:
                self._line += text.count("\r", start, at) - text.count("\r\n", start, at)
            self._line_start = last + 1
        self._at = at
        return self._line, at - self._line_start + 1
