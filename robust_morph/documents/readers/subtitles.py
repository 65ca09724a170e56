"""SubRip and WebVTT: the text of the cues, without numbers, times, tags and notes.

The libraries for these formats keep no offsets and write a file anew, so the cues are found here.
In both formats a cue's text runs from its line of times to the next blank line.
"""

from __future__ import annotations

import re

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Prose
from robust_morph.documents.readers.html import copy_text, escape_text
from robust_morph.errors import InputError

_LINE = re.compile(r"([^\r\n]*)(?:\r\n|\n|\r|\Z)")
_TIMES = re.compile(r"\s*\d[\d:.,]*\s*-->")
_TAG = re.compile(r"</?[\w:.][^<>]*>|\{[^{}]*\}|\\[Nnh]")
_ENDS_WORD = re.compile(r"\\|</?(?:br|rt|v)\b")


def read(source: str) -> Passage:
    is_vtt = source.lstrip("\ufeff").startswith("WEBVTT")
    # SubRip has no way to escape a sign.
    prose = Prose(source, escape_text if is_vtt else str)
    in_cue = in_note = found = False
    for line in _LINE.finditer(source):
        if _TIMES.match(line[1]):
            in_cue = found = True
            prose.gap(PARAGRAPH)
        elif not line[1].strip():
            # SubRip files do have blank lines inside cues, and nothing but cues and numbers.
            in_cue, in_note = in_cue and not is_vtt, False
        elif in_cue:
            if is_vtt or not line[1].strip().isdigit():
                _cue_line(prose, *line.span(1))
        elif in_note or line[1].startswith("NOTE"):
            in_note = True
            prose.comment(line[1])
    if source.strip() and not (found or is_vtt):
        raise InputError("not subtitles: there is no line of times with -->")
    return prose.passage()


def _cue_line(prose: Prose, start: int, end: int) -> None:
    for tag in _TAG.finditer(prose.source, start, end):
        copy_text(prose, start, tag.start(), prose.escape)
        prose.comment(tag[0])
        if _ENDS_WORD.match(tag[0]):
            prose.gap()
        start = tag.end()
    copy_text(prose, start, end, prose.escape)
    prose.gap("\n")
