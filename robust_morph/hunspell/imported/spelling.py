"""A dictionary's conversions (ICONV, OCONV), and letter case as Hunspell sees it."""

from __future__ import annotations

import re
from collections.abc import Sequence

SMALL, CAPITALISED, SHOUTED, MIXED = range(4)
TURKIC = ("tr", "az", "crh")


def shape_of(word: str) -> int:
    if word.islower() or word == word.lower():
        return SMALL
    rest = word[1:]
    if rest == rest.lower():
        return CAPITALISED
    # A letter with no single capital, such as ß, may stand among capitals.
    return MIXED if any(x != x.upper() and len(x.upper()) == 1 for x in word) else SHOUTED


def capitals_of(language: str) -> dict[str, str]:
    return {"i": "İ", "ı": "I"} if language in TURKIC else {}


class Conversion:
    """Replaces the longest match at each place. `_` ties one to an end of the word."""

    def __init__(self, pairs: Sequence[tuple[str, str]]) -> None:
        self._to = {old: new.replace("_", " ") for old, new in pairs if old.strip("_")}
        self._starts = frozenset(old.lstrip("_")[0] for old in self._to)
        self._longest = max(map(len, self._to), default=0)

    def __call__(self, word: str) -> str:
        if self._starts.isdisjoint(word):
            return word
        pieces, at = [], 0
        while at < len(word):
            new, at = self._step(word, at) if word[at] in self._starts else (word[at], at + 1)
            pieces.append(new)
        return "".join(pieces)

    def _step(self, word: str, at: int) -> tuple[str, int]:
        for end in range(min(len(word), at + self._longest), at, -1):
            old, before, after = word[at:end], "_" * (not at), "_" * (end == len(word))
            for key in (before + old + after, before + old, old + after, old):
                if key in self._to:
                    return self._to[key], end
        return word[at], at + 1


def with_sharp_s(word: str) -> list[str]:
    """The word with ß for some of its first five ss."""
    first, *rest = re.split("ss", word, maxsplit=5)
    forms = [first]
    for piece in rest:
        forms = [form + joint + piece for form in forms for joint in ("ß", "ss")]
    return forms[:-1]
