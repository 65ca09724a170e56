"""Gettext catalogues: the translations, without their placeholders and accelerators.

The libraries for this format keep no offsets and wrap every line anew when they write, so the
strings are found here, by the grammar in the gettext manual.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, MarkedPassage, Prose
from robust_morph.errors import InputError

_ITEM = re.compile(
    r"""(?P<comment>\#[^\r\n]*)
      | (?P<keyword>msgctxt|msgid_plural|msgid|msgstr(?:\s*\[\d+\])?|domain)
        (?P<strings>(?:\s*+"(?:[^"\\\r\n]|\\.)*+")++)
      | (?P<other>\S)""",
    re.VERBOSE,
)
_STRING = re.compile(r'"((?:[^"\\]|\\.)*+)"')
_CONTENT = re.compile(r"\\(?:[0-7]{1,3}|x[0-9a-fA-F]+|.)|[^\\]+")
_ESCAPED = {'\\"': '"', "\\\\": "\\", "\\n": "\n"}
_PLACEHOLDER = re.compile(
    r"""%% | %(?:\d+\$|\(\w+\))? [-+#0']*+ [\d*]*+ (?:\.[\d*]+)? (?:hh|ll|[hlLzjt](?=[diouxX]))?
            [a-zA-Z@]                                           # C and Python
      | %L?\d+ | %<\w+> | [%$]?\{\{?[^{}]*\}\}? | \$\w+         # Qt, Ruby, braces, the shell
      | (?P<blank> <[^<>]+> | &\#?\w+; )                        # a tag or an entity
      | (?<![\w-]) --?[a-zA-Z][\w-]* (?:=\S+)?                  # an option
      | \([_&~]\w\)                                             # an accelerator set apart
    """,
    re.VERBOSE,
)
_ACCELERATOR = re.compile(r"(?<![\w&~])[^\W_]*+([_&~])[^\W_]++(?![_;])")


def read(source: str) -> Passage:
    prose = Prose(source, _escape)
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
            original = _message(item).text
            is_header, has_context = not (original or has_context), False
        elif keyword.startswith("msgstr") and not is_header:
            message = _message(item)
            for start, end in _around_accelerator(message.text, original):
                for run in message.runs(start, end):
                    prose.put(run.text, run.start, run.end, run.escape)
            prose.gap(PARAGRAPH)
    return prose.passage(_PLACEHOLDER)


def _message(item: re.Match[str]) -> MarkedPassage:
    """The strings after a keyword, as one."""
    source = item.string
    prose = Prose(source, _escape)
    for string in _STRING.finditer(source, *item.span("strings")):
        for part in _CONTENT.finditer(source, *string.span(1)):
            text = _ESCAPED.get(part[0], " ") if part[0].startswith("\\") else part[0]
            prose.put(text, *part.span())
    return prose.bare()


def _around_accelerator(text: str, original: str) -> Iterator[tuple[int, int]]:
    """The text on each side of its accelerator's mark. A name that the original has is none."""
    start = 0
    bare = _PLACEHOLDER.sub(lambda match: " " * len(match[0]), text)
    for word in _ACCELERATOR.finditer(bare):
        if word.start() == word.start(1) or word[0] not in original:
            yield start, word.start(1)
            start = word.end(1)
    yield start, len(text)


def _escape(text: str) -> str:
    return text.replace("\\", "\\\\").replace('"', '\\"')
