"""A path is a reading as the transducer writes it, with its hidden symbols:

    zuhaitz[IZE][ARR]{=etxe}+[MS]{~12}+tik[ABL]

`{=etxe}` is the class, `{~12}` a non-standard morpheme and `{@3}` a template of the guesser.
"""

from __future__ import annotations

import re

TAG = re.compile(r"\[(\w+)\]")
_HIDDEN = re.compile(r"\{[^{}]*\}")
_DEVIATION = re.compile(r"\{~(\d+)\}")


def morphemes(path: str) -> str:
    return _HIDDEN.sub("", path)


def deviations(path: str) -> list[int]:
    return [int(number) for number in _DEVIATION.findall(path)] if "{~" in path else []


def standard_path(path: str) -> str:
    return _DEVIATION.sub("", path)
