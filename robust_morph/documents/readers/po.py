"""Gettext catalogues: the translations. `messages` knows the markup inside them.

The libraries for this format keep no offsets and wrap every line anew when they write, so the
strings are found here, by the grammar in the gettext manual.
"""

from __future__ import annotations

import codecs
import re

from robust_morph.documents.decoding import is_encoding
from robust_morph.documents.language_tags import language_tag
from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import Prose
from robust_morph.documents.readers.messages import Syntax, add_message
from robust_morph.errors import InputError

_ITEM = re.compile(
    r"""(?P<comment>\#[^\r\n]*)
      | (?P<keyword>msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\d+\])?|domain)
        (?P<strings>(?:\s*+"(?:[^"\\\r\n]|\\.)*+")++)
      | (?P<other>\S)""",
    re.VERBOSE,
)
_STRING = re.compile(r'"((?:[^"\\]|\\.)*+)"')
_CONTENT = re.compile(r"\\(?P<octal>[0-7]{1,3})|\\x(?P<hex>[0-9a-fA-F]+)|\\(?P<sign>.)|[^\\]+")
_ESCAPED = {'"': '"', "\\": "\\", "'": "'", "?": "?", "n": "\n"}
_LANGUAGE = re.compile(r"^Language:[ \t]*([^\s.]+)", re.MULTILINE)
_CHARSET = re.compile(r"charset=([\w.-]+)")
_SYNTAX = Syntax(accelerators="_&~")
# In their place, translators put their own names and addresses.
_CREDITS = ("translator-credits", "translator_credits", "Your names", "Your emails")


def read(source: str) -> Passage:
    prose, charset = Prose(source, _escape), "utf-8"
    original, is_header, has_context = "", False, False
    for item in _ITEM.finditer(source):
        keyword = item["keyword"]
        if item["other"]:
            line = len(source[: item.end()].splitlines())
            raise InputError(f"line {line} is not part of a gettext catalogue")
        if item["comment"]:
            prose.comment(item["comment"])
        elif keyword == "msgctxt":
            has_context = True
        elif keyword == "msgid":
            original = _message(item, charset).bare().text
            is_header, has_context = not (original or has_context), False
        elif keyword.startswith("msgstr") and is_header:
            header = _message(item, charset).bare().text
            if language := _LANGUAGE.search(header):
                prose.language = language_tag(language[1])
            if (named := _CHARSET.search(header)) and is_encoding(named[1]):
                charset = named[1]
        elif keyword.startswith("msgstr") and original not in _CREDITS:
            add_message(prose, _message(item, charset), _SYNTAX, original)
    return prose.passage()


def _message(item: re.Match[str], charset: str) -> Prose:
    """The strings after a keyword, as one. A number stands for a byte, as in `cam\\303\\255`."""
    source = item.string
    prose = Prose(source, _escape)
    for string in _STRING.finditer(source, *item.span("strings")):
        held, start = b"", 0  # the first bytes of a letter, and their place
        for part in _CONTENT.finditer(source, *string.span(1)):
            if part["octal"] or part["hex"]:
                start = start if held else part.start()
                held += bytes([int(part["octal"] or part["hex"], 8 if part["octal"] else 16) % 256])
                if letter := _decoded(held, charset):
                    prose.put(letter, start, part.end())
                    held = b""
            else:
                held = b""
                prose.put(
                    _ESCAPED.get(part["sign"], "\t") if part["sign"] else part[0], *part.span()
                )
    return prose


def _decoded(data: bytes, charset: str) -> str:
    """Nothing, while more bytes are needed."""
    try:
        return codecs.getincrementaldecoder(charset)().decode(data)
    except UnicodeError:
        return "\ufffd"


def _escape(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"')
