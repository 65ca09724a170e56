"""A path is a reading as the transducer writes it, with its hidden symbols:

    zuhaitz[IZE][ARR]{=etxe}+[MS]{~12}+tik[ABL]

`{=etxe}` is the class, `{~12}` a non-standard morpheme, `{@3}` a template of the guesser, and `{?}`
a step that only the guesser may take. `=` parts the words that are written as one:

    la[ART][F]=escola[N][F]{=casa}+[SG]

A part with no class is a clitic, and the last part with one is the *host*.
"""

from __future__ import annotations

import re

TAG = re.compile(r"\[(\w+)\]")
GUESSED = "{?}"
_HIDDEN = re.compile(r"\{[^{}]*\}")
_DEVIATION = re.compile(r"\{~(\d+)\}")
_BOUNDARY = re.compile(r"(?<=[]}])=")
_PRICED = re.compile(
    r"(?P<lemma>[^][+={]+(?:\[\w+\])+(?P<inflection>\{=[^}]+\}))"
    r"|(?P<affix>[^][+={]+(?:\[\w+\])+[+=]|[+=][^][+={]*(?:\[\w+\])+(?!\[|\{=))"
    r"|\{[^{}]*\}|\[\w+\]"
)


def morphemes(path: str) -> str:
    return _HIDDEN.sub("", path)


def deviations(path: str) -> list[int]:
    return [int(number) for number in _DEVIATION.findall(path)] if "{~" in path else []


def standard_path(path: str) -> str:
    return _DEVIATION.sub("", path)


def has_parts(path: str) -> bool:
    return "]=" in path or "}=" in path


def parts(path: str) -> tuple[list[str], int]:
    """The words of a path, and the place of the host among them."""
    found = _BOUNDARY.split(path)
    return found, max((at for at, part in enumerate(found) if "{=" in part), default=0)


def host(path: str) -> str:
    if not has_parts(path):
        return path
    found, at = parts(path)
    return found[at]


def stem(path: str) -> str:
    """The letters that the host starts with: its lemma, unless it is derived."""
    return host(path).partition("[")[0]


def priced(path: str) -> list[tuple[str, str]]:
    """The symbols that the pair costs go by. A class comes with its lemma, and an affix with ""."""
    text = standard_path(path).replace(GUESSED, "")
    return [
        (symbol, match["lemma"] or "")
        for match in _PRICED.finditer(text)
        if (symbol := match["inflection"] or match["affix"])
    ]
