"""For the parsers that count in bytes."""

from __future__ import annotations


class Offsets:
    """Turns offsets in a text's UTF-8 into offsets in the text. A near one is found fastest."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._byte = self._character = 0

    def of(self, byte: int) -> int:
        if byte >= self._byte:
            self._character += len(self._data[self._byte : byte].decode())
        else:
            self._character -= len(self._data[byte : self._byte].decode())
        self._byte = byte
        return self._character


def utf8(text: str) -> bytes:
    """The text in UTF-8, with one question mark for each lone surrogate."""
    return text.encode(errors="replace")
