"""Jupyter notebooks: the Markdown cells. Code, output and raw cells are no prose."""

from __future__ import annotations

import re
from collections import defaultdict

from robust_morph.documents.passages import SWITCH, Passage
from robust_morph.documents.prose import PARAGRAPH, MarkedPassage, Prose
from robust_morph.documents.readers import markdown
from robust_morph.documents.readers.backslashes import backslash_escape, copy_escaped
from robust_morph.documents.readers.json_strings import Keys, json_strings
from robust_morph.documents.readers.layers import add_layer
from robust_morph.errors import InputError

_SWITCH = re.compile(rf"(?<!`)<!--\s*+{SWITCH}")
_OFF = "<!-- robust-morph: off -->\n\n"


def read(source: str, language: str) -> Passage:
    prose, escape = Prose(source), backslash_escape(source, '"')
    prose.language, is_off = language, False
    for lines in _markdown_cells(source):
        cell = Prose(source, escape)
        # Each cell is a document of its own, but a comment holds until the next one.
        if is_off:
            cell.gap(_OFF)
        for line in lines:
            copy_escaped(cell, *line)
        outer = cell.bare()
        inner = markdown.read(outer.text)
        assert isinstance(inner, MarkedPassage)
        add_layer(prose, inner, outer)
        prose.gap(PARAGRAPH)
        is_off = _SWITCH.findall(outer.text)[-1:] == ["off"]
    return prose.passage()


def _markdown_cells(source: str) -> list[list[tuple[int, int]]]:
    """Where the lines of each are. Up to version 3 of the format, cells were in worksheets."""
    lines: dict[Keys, list[tuple[int, int]]] = defaultdict(list)
    cells = []
    for keys, start, end, _ in json_strings(source):
        depth = 4 if keys[:1] == ("worksheets",) else 2
        if keys[depth - 2 : depth - 1] != ("cells",):
            continue
        if keys[depth : depth + 1] == ("source",):
            lines[keys[:depth]].append((start, end))
        elif keys[depth:] == ("cell_type",) and source[start:end] in ("markdown", "heading"):
            cells.append(keys[:depth])
    if not cells and '"cells"' not in source:
        raise InputError("not a notebook: it has no cells")
    return [lines[cell] for cell in dict.fromkeys(cells)]
