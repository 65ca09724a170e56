"""Java's properties: the values, by the grammar of `java.util.Properties.load`.

The libraries for this format keep no offsets within a value.

MessageFormat drops an apostrophe unless it is doubled. A message goes through it if it has an
argument, such as {0}. Whether the others do depends on the program, so the file's habit decides.
"""

from __future__ import annotations

import re

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import Prose
from robust_morph.documents.readers.backslashes import backslash_escape, copy_escaped
from robust_morph.documents.readers.lines import damaged
from robust_morph.documents.readers.messages import Syntax, add_message

_ENTRY = re.compile(
    r"""(?P<comment> [\#!][^\r\n]*+ )
      | (?=[^ \t\f\r\n]) (?P<key> (?:[^\\=: \t\f\r\n] | \\(?:\r\n?|\n)[ \t\f]*+ | \\.)*+ )
        (?:[ \t\f]|\\(?:\r\n?|\n))*+ [=:]? [ \t\f]*+ (?P<value> (?:[^\\\r\n]|\\\r\n|\\.)*+ )""",
    re.VERBOSE | re.DOTALL,
)
_BAD_CODE = re.compile(r"(?:[^\\]|\\[^u]|\\u[0-9a-fA-F]{4})*+\\u")
_ARGUMENT = re.compile(r"\{[0-9]++[,}]")
_NO_TEXT = re.compile(r".*(?:accesskey|accelerator|commandkey|mnemonic)", re.IGNORECASE)
_DOUBLED, _SINGLE = re.compile(r"\w''[\w\\]"), re.compile(r"\w\\?'[\w\\]")


def read(source: str, language: str) -> Passage:
    # Up to Java 8 these files are Latin-1, and then UTF-8. An escape is right in both.
    escape = backslash_escape(source, "", prefers_ascii=True)
    prose = Prose(source)
    prose.language = language
    entries = list(_ENTRY.finditer(source))
    plain = "\n".join(
        x["value"] for x in entries if x["value"] and not _ARGUMENT.search(x["value"])
    )
    always_doubles = len(_DOUBLED.findall(plain)) > len(_SINGLE.findall(plain))
    for entry in entries:
        if entry["comment"]:
            prose.comment(entry["comment"])
        elif bad := _BAD_CODE.match(source, *entry.span()):
            raise damaged("properties", source, bad.end(), r"\u needs four hexadecimal digits")
        elif not _NO_TEXT.fullmatch(entry["key"]):
            message, value = Prose(source, escape), entry["value"]
            copy_escaped(message, *entry.span("value"))
            doubles = bool(_ARGUMENT.search(value)) or (
                always_doubles and not _SINGLE.search(value)
            )
            add_message(prose, message, Syntax("&_", doubles))
    return prose.passage()
