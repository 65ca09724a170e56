"""The strings of a JSON file, with their keys and places.

The standard library's parser judges the file, but it keeps no offsets, so the strings are found
here. Comments are allowed, as they are in the catalogues of Chrome and VS Code.
"""

from __future__ import annotations

import json
import re
from typing import NamedTuple

from robust_morph.documents.limits import check_nesting
from robust_morph.documents.passages import Edit, edited
from robust_morph.errors import InputError

KEPT_KEYS = 5  # no reader looks deeper
_TOKEN = re.compile(
    r"""(?P<string> "(?:[^"\\]|\\.)*+"? ) (?P<colon>\s*+:)?
      | (?P<comment> //[^\r\n]*+ | /\*.*?(?:\*/|\Z) ) | [][{},]""",
    re.VERBOSE | re.DOTALL,
)

Keys = tuple[str | int, ...]


class String(NamedTuple):
    keys: Keys  # and indexes, from the root down
    start: int
    end: int
    style: str = '"'  # its quote; in YAML also "" or "|"; "#" for a comment


def json_strings(source: str) -> list[String]:
    """The values that are strings, without their quotes, and the comments, in the file's order."""
    strings: list[String] = []
    comments: list[Edit] = []
    keys: list[str | int] = []
    for token in _TOKEN.finditer(source):
        if token["comment"]:
            strings.append(String((), *token.span(), "#"))
            comments.append((*token.span(), re.sub(r"[^\r\n]", " ", token[0])))
        elif token["colon"]:
            keys[-1:] = [token["string"][1:-1]]
        elif token["string"]:
            strings.append(String(tuple(keys[:KEPT_KEYS]), token.start() + 1, token.end() - 1))
        elif token[0] in "[{":
            keys.append(0 if token[0] == "[" else "")
            check_nesting(len(keys))
        elif token[0] in "]}":
            del keys[-1:]
        elif keys and isinstance(keys[-1], int):
            keys[-1] += 1
    _check(edited(source, comments))
    return strings


def _check(source: str) -> None:
    try:
        json.loads(re.sub(r"\r(?!\n)", "\n", source), strict=False, parse_int=str)
    except json.JSONDecodeError as error:
        cause = error.msg.removesuffix(" at").removesuffix(" starting")
        raise InputError(f"damaged JSON at line {error.lineno}: {cause}") from None
