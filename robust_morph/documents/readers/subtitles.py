"""SubRip and WebVTT: the text of the cues, without numbers, times, tags and notes.

The libraries for these formats keep no offsets and write a file anew, so the cues are found here.
A cue's text runs from its line of times to the next empty line, or in SubRip to the next number.
"""

from __future__ import annotations

import re

from robust_morph.documents.passages import SWITCH_NAME, Passage
from robust_morph.documents.prose import PARAGRAPH, Prose
from robust_morph.documents.readers.html import copy_text, declared, escape_text
from robust_morph.errors import InputError

_LINE = re.compile(r"([^\r\n]*)(?:\r\n|\n|\r|\Z)")
_TIMES = re.compile(r"\s*\d[\d:.,]*\s*-->")
_VTT_TAG = re.compile(r"</?[\w:.][^<>]*>")
# Players of SubRip also take the styles of other formats: {\an8}, {y:i}.
_SRT_TAG = re.compile(
    rf"{_VTT_TAG.pattern}|\{{(?:\\|[a-zA-Z]:|\s*{SWITCH_NAME})[^{{}}]*\}}|\\[Nnh]"
)
_ENDS_WORD = re.compile(r"\\|</?(?:br|rt|v)\b")
_LANG = re.compile(r"<lang(?:\.\S*)?\s([^>]*)>")
_HEADER_LANGUAGE = re.compile(r"Language:(.*)")


def read(source: str) -> Passage:
    is_vtt = source.lstrip("\ufeff").startswith("WEBVTT")
    # SubRip has no way to escape a sign.
    prose = Prose(source, escape_text if is_vtt else str)
    in_cue = in_note = found = False
    languages = [""]  # the file's, and those of the open tags
    for line in _LINE.finditer(source):
        if _TIMES.match(line[1]):
            in_cue = found = True
            prose.gap(PARAGRAPH)
            del languages[1:]
        elif not line[1]:
            # SubRip files do have empty lines inside cues, and nothing but cues and numbers.
            in_cue, in_note = in_cue and not is_vtt, False
        elif in_cue:
            if is_vtt or not line[1].strip().isdigit():
                _cue_line(prose, *line.span(1), _VTT_TAG if is_vtt else _SRT_TAG, languages)
        elif in_note or line[1].startswith("NOTE"):
            in_note = True
            prose.comment(line[1])
        elif not found and (header := _HEADER_LANGUAGE.match(line[1])):
            languages = [declared(header[1])]
    if source.strip() and not (found or is_vtt):
        raise InputError("not subtitles: there is no line of times with -->")
    return prose.passage()


def _cue_line(
    prose: Prose, start: int, end: int, tags: re.Pattern[str], languages: list[str]
) -> None:
    prose.language = languages[-1]
    for tag in tags.finditer(prose.source, start, end):
        copy_text(prose, start, tag.start(), prose.escape)
        prose.comment(tag[0])
        if _ENDS_WORD.match(tag[0]):
            prose.gap()
        elif language := _LANG.match(tag[0]):
            languages.append(declared(language[1]))
        elif tag[0] == "</lang>" and len(languages) > 1:
            languages.pop()
        prose.language, start = languages[-1], tag.end()
    copy_text(prose, start, end, prose.escape)
    prose.gap("\n")
