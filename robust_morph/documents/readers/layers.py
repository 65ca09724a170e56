"""One syntax inside another, as Markdown in a JSON string.

The outer reader undoes its escapes, the inner one reads the result, and `add_layer` takes what it
found back to the file. New text gets the inner escapes first, and then the outer ones.
"""

from __future__ import annotations

from robust_morph.documents.prose import Escape, MarkedPassage, Prose


def add_layer(prose: Prose, inner: MarkedPassage, outer: MarkedPassage) -> None:
    """Add the prose of `inner`, whose source is the text of `outer`."""
    language = prose.language
    for run in inner.runs(0, len(inner.text)):
        text, prose.language = run.text, run.language or language
        if run.start == run.end:
            prose.gap(text)
        elif not run.is_copy:
            escape = _both(run.escape, next(outer.runs(run.start, run.end)).escape)
            prose.put(text, *outer.span(run.start, run.end), escape)
        else:
            done = 0
            for part in outer.runs(run.start, run.end):
                piece = text[done : done + len(part.text)]
                done += len(piece)
                if part.start == part.end:
                    prose.gap(piece)
                else:
                    prose.put(piece, part.start, part.end, _both(run.escape, part.escape))
    prose.language = language


def _both(inner: Escape, outer: Escape) -> Escape:
    return outer if inner is str else lambda text: outer(inner(text))
