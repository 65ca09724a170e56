"""Strings with backslash escapes, as JSON, YAML, Java and Android have them."""

from __future__ import annotations

import re
import sys

from robust_morph.documents.prose import Escape, Prose

_ESCAPE = r"""(?xs) \\ (?:
    u(?P<high>[dD][89abAB][0-9a-fA-F]{2}) \\u(?P<low>[dD][c-fC-F][0-9a-fA-F]{2})
  | (?P<code> u[0-9a-fA-F]{4} %s ) | (?P<continued> (?:\r\n?|\n) [ \t\f]*+ ) | (?P<sign>.) )"""
_ESCAPES = re.compile(_ESCAPE % "")
_YAML_ESCAPES = re.compile(_ESCAPE % "| x[0-9a-fA-F]{2} | U[0-9a-fA-F]{8}")
_SIGNS = {"n": "\n", "r": "\r", "t": "\t", "f": " ", "b": " "}
_YAML_SIGNS = _SIGNS | dict.fromkeys("0aveNLP", " ") | {"_": "\xa0"}
_CODED = re.compile(r"\\u(?!00[0-7])([0-9a-fA-F]{4})")


def copy_escaped(prose: Prose, start: int, end: int, yaml: bool = False) -> None:
    """That part of the source is prose, once its escapes are undone. YAML has a few more."""
    pattern, signs = (_YAML_ESCAPES, _YAML_SIGNS) if yaml else (_ESCAPES, _SIGNS)
    for match in pattern.finditer(prose.source, start, end):
        prose.copy(start, match.start())
        start = match.end()
        if match["low"]:
            prose.put(
                bytes.fromhex(match["high"] + match["low"]).decode("utf-16-be"), *match.span()
            )
        elif match["code"]:
            code = int(match["code"][1:], 16)
            is_text = 0 < code <= sys.maxunicode and not 0xD800 <= code <= 0xDFFF
            prose.put(chr(code) if is_text else " ", *match.span())
        elif match["sign"]:
            prose.put(signs.get(match["sign"], match["sign"]), *match.span())
    prose.copy(start, end)


def backslash_escape(source: str, signs: str, prefers_ascii: bool = False) -> Escape:
    """How new text is written: with a backslash before each of `signs`.

    A file that is all ASCII stays so if it has a letter such as `\\u00f3`, or if `prefers_ascii`.
    """
    table = {ord(sign): f"\\{sign}" for sign in f"\\{signs}"} | {9: r"\t", 10: r"\n", 13: r"\r"}
    codes = _CODED.findall(source) if source.isascii() else None
    has_letters = any(chr(int(code, 16)).isalpha() for code in codes or ())
    if codes is None or not (has_letters or prefers_ascii):
        return lambda text: text.translate(table)
    is_upper = any(code.isupper() for code in codes)

    def coded(letter: re.Match[str]) -> str:
        digits = letter[0].encode("utf-16-be").hex(" ", 2)
        return "".join(f"\\u{unit}" for unit in (digits.upper() if is_upper else digits).split())

    return lambda text: re.sub(r"[^\0-\x7f]", coded, text.translate(table))
