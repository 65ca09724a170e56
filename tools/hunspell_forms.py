"""Reads any Hunspell dictionary as evidence: each entry, with the words that its suffixes make."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from spylls.hunspell import Dictionary


class Entry(NamedTuple):
    stem: str
    flags: frozenset[str]
    forms: frozenset[str]  # the stem, and what one suffix makes of it; no prefixes


def read_entries(base: Path) -> Iterator[Entry]:
    """The entries that are not forbidden. `base` is the path without .aff or .dic."""
    dictionary = Dictionary.from_files(str(base))
    affixes = dictionary.aff
    for word in dictionary.dic.words:
        if affixes.FORBIDDENWORD not in word.flags:
            forms = {word.stem} if affixes.NEEDAFFIX not in word.flags else set()
            for flag in word.flags:
                forms.update(_suffixed(word.stem, affixes.SFX.get(flag, ())))
            yield Entry(word.stem, frozenset(word.flags), frozenset(forms))


def _suffixed(stem: str, rules: list[Any]) -> Iterator[str]:
    for rule in rules:
        if stem.endswith(rule.strip) and rule.cond_regexp.search(stem):
            yield stem.removesuffix(rule.strip) + rule.add
