"""A passage: some prose, and where it stands in the user's file.

A passage is complete in itself, so passages can be worked on in any order. This module has the
plain kind, whose prose lies in the source letter for letter; `prose` has the kind with markup.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator

from robust_morph.text.positions import Positions

SWITCH_NAME = "robust-morph:"
SWITCH = rf"{SWITCH_NAME}[ \t\xa0]*(off|on)\b"
_BLANKS = re.compile(r"\s+")

# The text to put in place of `[start:end]`.
Edit = tuple[int, int, str]


class Passage:
    """`text` is the prose, and `source` is what the file has.

    `shown` is what lines and columns count in, and starts at `line` and `column`. It is the source,
    unless that is nothing a user would look at.
    """

    def __init__(self, text: str, source: str, line: int = 1, column: int = 1) -> None:
        self.text, self.source, self.shown = text, source, source
        self.line, self.column = line, column

    def positions(self) -> Positions:
        """For offsets in `shown`."""
        positions = Positions(self.line, self.column)
        positions.feed(self.shown)
        return positions

    def language_at(self, offset: int) -> str:
        """The language tag that the document declares for `text[offset]`, or "" if none."""
        return ""

    def span(self, start: int, end: int) -> tuple[int, int]:
        """Where `text[start:end]` is in `shown`."""
        return start, end

    def edits(self, start: int, end: int, new: str) -> list[Edit]:
        """The edits to the source that turn `text[start:end]` into `new`."""
        return [edit for step in self.steps(start, end, new) for edit in self._replacing(*step)]

    def steps(self, start: int, end: int, new: str) -> list[Edit]:
        """The same edits, as they show in `text`.

        If two words become one across a line's end, that stays and the first word goes.
        """
        between = _BLANKS.search(self.text, start, end)
        if not between or not self._is_break(*between.span()):
            return [(start, end, new)]
        start -= self.text[start - 1 : start] == " "
        return [(start, between.start(), ""), (between.end(), end, new)]

    def _is_break(self, start: int, end: int) -> bool:
        return any(sign in self.text[start:end] for sign in "\r\n")

    def _replacing(self, start: int, end: int, new: str) -> list[Edit]:
        return [(start, end, new)]

    def rewritten(self, changes: Iterable[Edit]) -> str:
        """The source, with those changes to its prose."""
        return edited(self.source, (edit for change in changes for edit in self.edits(*change)))


# A format's reader.
Read = Callable[[str], Passage]


def edited(text: str, edits: Iterable[Edit]) -> str:
    parts, at = [], 0
    for start, end, new in sorted(edits):
        parts += [text[at:start], new]
        at = end
    return "".join([*parts, text[at:]])


def plain_passages(pieces: Iterable[str]) -> Iterator[Passage]:
    """A passage for each piece of a plain text, blank where a comment has turned checking off."""
    positions, off = Positions(), False
    for piece in pieces:
        positions.feed(piece)
        text = piece
        if off or SWITCH_NAME in piece:
            text, off = _switched(piece, off)
        yield Passage(text, piece, *positions.of(0))


def _switched(piece: str, off: bool) -> tuple[str, bool]:
    parts, at = [], 0
    for switch in re.finditer(SWITCH, piece):
        before = piece[at : switch.start()]
        parts += [_blank(before) if off else before, _blank(switch[0])]
        at, off = switch.end(), switch[1] == "off"
    return "".join([*parts, _blank(piece[at:]) if off else piece[at:]]), off


def _blank(text: str) -> str:
    return re.sub(r"[^\r\n]+", lambda line: " " * len(line[0]), text)
