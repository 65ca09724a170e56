"""The cells of reStructuredText's tables. A cell is a list of its parts of the lines."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise

from robust_morph.documents.readers.lines import Line, width

Cell = list[Line]

GRID_BORDER = re.compile(r"\+[-=][-=+]*+(?<=\+)")
SIMPLE_BORDER = re.compile(r"=++(?: ++=++)++")
_RULE = re.compile(r"[-=]++")
_SIMPLE_RULE = re.compile(r"[-=][-= ]++")


def grid_cells(lines: list[Line]) -> Iterator[Cell]:
    """A bar is a cell's side if the border above has a corner there, or the cell above has one."""
    cells: dict[int, Cell] = {}  # the open ones, by their left column
    sides: set[int] = set()
    for line in lines:
        columns = _columns(line.text)
        found = [
            sign.start()
            for sign in re.finditer(r"[|+]", line.text)
            if columns[sign.start()] in sides or _is_corner(line.text, sign.start())
        ]
        sides = {columns[at] for at in found}
        for left, right in pairwise(found):
            if not _RULE.fullmatch(line.text, left + 1, right):
                cell = cells.setdefault(columns[left], [])
                cell.append(_part(line.text, line.start, left + 1, right))
            elif columns[left] in cells:
                yield cells.pop(columns[left])
    yield from cells.values()


def _is_corner(text: str, at: int) -> bool:
    return text[at] == "+" and bool({text[at + 1 : at + 3], text[at - 2 : at]} & {"--", "=="})


def simple_cells(lines: list[Line]) -> Iterator[Cell]:
    """A row starts at a line with text in the first column. The last column has no right side."""
    starts = [border.start() for border in re.finditer("=+", lines[0].text)]
    row: dict[int, Cell] = {}
    for line in lines:
        indent = max(line.indent - lines[0].indent, 0)
        text = " " * indent + line.text
        is_rule = bool(_SIMPLE_RULE.fullmatch(line.text))
        if is_rule or (line.text and indent < starts[1] - 1):
            yield from row.values()
            row = {}
        if not line.text:
            for cell in row.values():
                cell += [line] * bool(cell[-1].text)
        elif not is_rule:
            columns, origin = _columns(text), line.start - indent
            cuts = [bisect_left(columns, x) for x in starts[: bisect_left(starts, columns[-1])]]
            # Text that runs over a margin spans the columns.
            cuts = [cut for cut in cuts if cut == 0 or text[cut - 1] == " "]
            for left, right in pairwise([*cuts, len(text)]):
                row.setdefault(columns[left], []).append(_part(text, origin, left, right))
    yield from row.values()


def _part(text: str, origin: int, left: int, right: int) -> Line:
    indent = right - left - len(text[left:right].lstrip())
    return Line(text[left:right].strip(), origin + left + indent, indent)


def last_column(border: Line, line: Line) -> int:
    """Where a simple table's last column starts in one of its lines."""
    column = border.indent + border.text.rindex(" ") + 1 - line.indent
    return line.start + min(bisect_left(_columns(line.text), column), len(line.text))


def _columns(text: str) -> Sequence[int]:
    """The column of each character, and of the end."""
    return range(len(text) + 1) if text.isascii() else list(accumulate(map(width, text), initial=0))
