"""Reads a dictionary's stems: `drank/X  st:drink po:verb`."""

from __future__ import annotations

import re
from typing import NamedTuple

from robust_morph.errors import InputError
from robust_morph.hunspell.aff import LONGEST_WORD, AffixFile
from robust_morph.hunspell.source import Flags, Source, Warn, leading_number

MOST_STEMS = 3_000_000
# So many lines may be passed over with a warning. More, and the file is not what SET says.
_MOST_UNREADABLE = 5
_FIELDS = re.compile(rb"\t| [^ \t]{2}:")
_SLASH = re.compile(rb"(?<=[^\\])/")


class Stem(NamedTuple):
    word: str
    flags: Flags
    fields: str = ""

    def values(self, name: str) -> list[str]:
        return field_values(self.fields, name)


def field_values(fields: str, *names: str) -> list[str]:
    """The values of some fields, such as `po:`."""
    return [x[3:] for x in fields.split() if x.startswith(names) and x[3:]] if fields else []


def read_dic(source: Source, affixes: AffixFile, warn: Warn) -> list[Stem]:
    path, lines = source.path, source.lines()
    if not lines or leading_number(lines[0]) is None:
        raise InputError(f"{path}:1: expected the number of words")
    if len(lines) > MOST_STEMS:
        raise InputError(f"{path}: the dictionary is over the limit of {MOST_STEMS:,} words")
    words = (line.partition(b"/")[0] for line in lines)
    if affixes.notation.encoding != "utf-8" and (source.is_marked or _is_utf8(b" ".join(words))):
        warn(f"{path}: this looks like UTF-8, but SET has it read as {affixes.notation.encoding}")
    stems, unreadable = [], list[str]()
    for number, line in enumerate(lines[1:], 2):
        try:
            if (stem := read_stem(line, affixes)).word:
                stems.append(stem)
        except ValueError as error:
            unreadable.append(f"{path}:{number}: {error}")
            if len(unreadable) > _MOST_UNREADABLE:
                raise InputError(unreadable[0]) from None
    for message in unreadable:
        warn(f"{message}; the line is left out")
    return stems


def read_stem(line: bytes, affixes: AffixFile) -> Stem:
    notation, fields = affixes.notation, ""
    if match := _FIELDS.search(line):
        line, fields = line[: match.start()], notation.fields(line[match.start() :].strip())
    word, _, flags = line.partition(b"/")
    if not word or word.endswith(b"\\"):
        word, flags, *_ = *_SLASH.split(line, 1), b""
        word = word.replace(b"\\/", b"/")
    text = affixes.less_ignored(notation.text(word.strip()))
    if len(text) > LONGEST_WORD:
        raise ValueError(f"a word is over the limit of {LONGEST_WORD} letters")
    return Stem(text, notation.flags(flags.rstrip()), fields)


def _is_utf8(data: bytes) -> bool:
    return not data.isascii() and "\ufffd" not in data.decode("utf-8", "replace")
