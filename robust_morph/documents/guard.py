"""Keeps a correction from changing anything but prose.

A passage edits only the letters of its runs, so the markup keeps its bytes. It may still come to
mean something else: once `d'` stands before `_aigua_`, the underscores are no emphasis. So the new
source is read again, and its prose must be the old prose with just those changes. If it is not, the
changes are halved until those at fault are found.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple
from unicodedata import normalize

from robust_morph.documents.code_pages import plain_name
from robust_morph.documents.passages import Edit, Passage, Read, edited
from robust_morph.documents.prose import EMPHASIS
from robust_morph.errors import InputError
from robust_morph.text.sentences import OPAQUE

_PARAGRAPH = r"(?>\r\n|\n|\r)[^\S\r\n]*+[\r\n]"
_WALL = rf"{OPAQUE}|\S[ \xa0]*+\t|{_PARAGRAPH}"
# After so many readings of one passage, the changes that are still in doubt are all refused.
_MOST_READINGS = 200


class Guard(NamedTuple):
    read: Read | None = None  # None for plain text
    encoding: str = "utf-8"

    def refusals(self, passage: Passage, changes: Sequence[Edit]) -> dict[Edit, str]:
        """The changes to `passage.text` that must not be made, each with the cause."""
        causes = {x: cause for x in changes if (cause := self._refusal(passage, *x))}
        rest = [change for change in changes if change not in causes]
        for change in _harmful(self.read, passage, rest) if self.read else ():
            causes[change] = f"{change[2]} would change the markup around it"
        return causes

    def kept(
        self, passage: Passage, changes: Sequence[Edit], name: str, tell: Callable[[str], None]
    ) -> list[Edit]:
        """The safe changes. The others are told, with their places in the file of that name."""
        causes = self.refusals(passage, changes)
        if causes:
            positions = passage.positions()
            for (start, end, _), cause in sorted(causes.items()):
                line, column = positions.of(passage.span(start, end)[0])
                tell(f"{name}:{line}:{column}: {passage.text[start:end]} stays, as {cause}")
        return [change for change in changes if change not in causes]

    def _refusal(self, passage: Passage, start: int, end: int, new: str) -> str | None:
        old, edits = passage.text[start:end], passage.edits(start, end, new)
        # `a *el mercat*` would become `a*l mercat*`.
        between = "".join(passage.source[a[1] : b[0]] for a, b in pairwise(edits))
        if self.read and (re.search(_WALL, old) or (len(old.split()) > 1 and EMPHASIS in between)):
            return "there is markup between the words"
        if not edits and new != old:
            return f"{new} would break a title, a table or a link"
        text = "".join(written for _, _, written in edits)
        if text.encode(self.encoding, "replace").decode(self.encoding) != text:
            return f"{plain_name(self.encoding)} cannot hold {new}"
        return None


def _harmful(read: Read, passage: Passage, changes: list[Edit]) -> Iterator[Edit]:
    kept: list[Edit] = []
    doubtful, readings = [changes] if changes else [], 0
    while doubtful:
        group, readings = doubtful.pop(), readings + 1
        if readings <= _MOST_READINGS and _reads_back(read, passage, kept + group):
            kept += group
        elif len(group) == 1 or readings > _MOST_READINGS:
            yield from group
        else:
            doubtful += [group[len(group) // 2 :], group[: len(group) // 2]]


def _reads_back(read: Read, passage: Passage, changes: list[Edit]) -> bool:
    meant = edited(passage.text, (step for change in changes for step in passage.steps(*change)))
    try:
        return _paragraphs(read(passage.rewritten(changes)).text) == _paragraphs(meant)
    except InputError:
        return False


def _paragraphs(text: str) -> list[list[str]]:
    """The words of each. Which blanks part them, and which apostrophe they have, is no matter."""
    text = normalize("NFC", text).replace("’", "'")
    return [words for part in re.split(_PARAGRAPH, text) if (words := part.split())]
