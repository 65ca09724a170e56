"""Catalogues in YAML, as Rails, Symfony and Hugo have them, through PyYAML's events.

No object is built, and no alias is followed.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

import yaml

from robust_morph.documents.limits import check_nesting
from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import Prose
from robust_morph.documents.readers.backslashes import backslash_escape, copy_escaped
from robust_morph.documents.readers.json_strings import KEPT_KEYS, String
from robust_morph.documents.readers.lines import damaged
from robust_morph.documents.readers.trees import read_tree

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
# A scalar's marks take in its anchor and tag, and a block's first line.
_BEFORE_TEXT = re.compile(r"(?:[&!]\S*+(?:\s++|#[^\r\n]*+)*+)*+(?:['\"]|[|>][^\r\n]*+)?")
_NO_TEXT = re.compile(r"true|false|null|~", re.IGNORECASE)
_COMMENT = re.compile(r"#[^\r\n]*+")
_UNPRINTABLE = re.compile(r"[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f\ud800-\udfff\ufffe\uffff]")


def read(source: str, language: str) -> Passage:
    escapes = {'"': backslash_escape(source, '"'), "'": lambda text: text.replace("'", "''")}

    def decoded(string: String) -> Prose:
        message, start = Prose(source, escapes.get(string.style, str)), string.start
        if string.style == '"':
            copy_escaped(message, start, string.end, yaml=True)
            return message
        while string.style == "'" and (quote := source.find("''", start, string.end)) >= 0:
            message.copy(start, quote)
            message.put("'", quote, start := quote + 2)
        message.copy(start, string.end)
        return message

    if unprintable := _UNPRINTABLE.search(source):
        raise damaged("YAML", source, unprintable.start(), "a control character")
    try:
        strings = list(_strings(source))
    except yaml.MarkedYAMLError as error:
        at = error.problem_mark.index if error.problem_mark else 0
        raise damaged("YAML", source, at, str(error.problem)) from None
    return read_tree(source, strings, decoded, language)


def _strings(source: str) -> Iterator[String]:
    # For each open collection: a list's index, a mapping's key, or None while that is being read.
    keys: list[str | int | None] = []
    at = 0
    # libyaml does not count a byte-order mark.
    for event in yaml.parse(re.sub(r"\A\ufeff", "\n", source), _LOADER):
        if isinstance(event, yaml.CollectionStartEvent):
            keys.append(0 if isinstance(event, yaml.SequenceStartEvent) else None)
            check_nesting(len(keys))
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            keys.pop()
        elif isinstance(event, yaml.ScalarEvent) and event.start_mark and event.end_mark:
            start, end = event.start_mark.index, event.end_mark.index
            yield from (String((), *x.span(), "#") for x in _COMMENT.finditer(source, at, start))
            at, style = end, event.style or ""
            is_text = event.value and (style or not _NO_TEXT.fullmatch(event.value))
            if is_text and None not in keys and "binary" not in (event.tag or ""):
                before = _BEFORE_TEXT.match(source, start, end)
                path = tuple(key for key in keys[:KEPT_KEYS] if key is not None)
                yield String(
                    path, before.end() if before else start, end - (style in ("'", '"')), style
                )
        elif not isinstance(event, yaml.AliasEvent):
            continue
        if keys and keys[-1] is None:
            keys[-1] = getattr(event, "value", "?")
        elif keys:
            keys[-1] = keys[-1] + 1 if isinstance(keys[-1], int) else None
