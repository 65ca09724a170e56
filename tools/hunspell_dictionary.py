"""Reads a Hunspell dictionary as evidence: which stems it has, and what its suffixes make of them.

`forms` works on any dictionary. The questions about endings need suffixes that strip nothing and
have no condition, as Xuxen's are, and refuse any other. Prefixes and compounds are not read.
"""

from __future__ import annotations

import random
from collections import defaultdict
from functools import cache, cached_property
from pathlib import Path
from typing import NamedTuple

from spylls import hunspell

INSTALLED = Path("/usr/share/hunspell")
XUXEN = INSTALLED / "eu"


class Entry(NamedTuple):
    stem: str
    flags: frozenset[str]


class Dictionary:
    def __init__(self, base: Path) -> None:
        """`base` is the path without .aff or .dic."""
        try:
            read = hunspell.Dictionary.from_files(str(base))
        except OSError as error:
            raise SystemExit(f"{error.filename}: {error.strerror}") from None
        self._base, self._rules, self._needs_affix = base, read.aff.SFX, read.aff.NEEDAFFIX
        entries = [Entry(word.stem, frozenset(word.flags)) for word in read.dic.words]
        self.entries = [x for x in entries if read.aff.FORBIDDENWORD not in x.flags]
        self.forbidden = {x.stem for x in entries if read.aff.FORBIDDENWORD in x.flags}
        self.endings = cache(self._endings)

    def headwords(self) -> set[str]:
        """All that it lists, whether to allow or to forbid it."""
        return self.forbidden.union(entry.stem for entry in self.entries)

    def forms(self, entry: Entry) -> set[str]:
        """The stem, if it is a word, and what one suffix makes of it."""
        made = {
            entry.stem.removesuffix(rule.strip) + rule.add
            for flag in entry.flags
            for rule in self._rules.get(flag, ())
            if entry.stem.endswith(rule.strip) and rule.cond_regexp.search(entry.stem)
        }
        return made if self._needs_affix in entry.flags else {entry.stem, *made}

    def with_stem(self, stem: str) -> list[Entry]:
        return self._by_stem.get(stem, [])

    def accepts(self, word: str, flag: str | None = None) -> bool:
        """Whether a stem with up to two suffixes makes `word`. It must have `flag`, if given."""
        return any(
            self._takes(entry.flags, word[cut:])
            for cut in range(1, len(word) + 1)
            for entry in self.with_stem(word[:cut])
            if flag is None or flag in entry.flags
        )

    def random_form(self, rng: random.Random) -> tuple[str, str]:
        """A stem, and an ending that it takes of up to two suffixes."""
        while True:
            entry, ending = rng.choice(self.entries), ""
            flags = entry.flags
            for _ in range(rng.randrange(3)):
                choices = [x for flag in sorted(flags) for x in self._suffixes[flag].items()]
                if choices:
                    text, following = rng.choice(choices)
                    ending, flags = ending + text, rng.choice(following)
            if self._takes(entry.flags, ending):
                return entry.stem, ending

    @cached_property
    def _by_stem(self) -> dict[str, list[Entry]]:
        found = defaultdict(list)
        for entry in self.entries:
            found[entry.stem].append(entry)
        return found

    @cached_property
    def _suffixes(self) -> dict[str, dict[str, list[frozenset[str]]]]:
        """For each flag and each suffix of it, the sets of flags that may follow."""
        found: dict[str, dict[str, list[frozenset[str]]]] = defaultdict(dict)
        for flag, rules in self._rules.items():
            for rule in rules:
                if rule.strip or rule.condition != ".":
                    raise SystemExit(f"{self._base}.aff: the suffix {rule.add} depends on its stem")
                found[flag].setdefault(rule.add, []).append(frozenset(rule.flags))
        return found

    def _endings(self, flags: frozenset[str]) -> frozenset[str]:
        """The single suffixes that make a word of a stem with these flags; "0" for none."""
        found = {
            text or "0"
            for flag in flags
            for text, following in self._suffixes[flag].items()
            if any(self._needs_affix not in more for more in following)
        }
        return frozenset(found if self._needs_affix in flags else {*found, "0"})

    def _takes(self, flags: frozenset[str], tail: str) -> bool:
        return (tail or "0") in self.endings(flags) or any(
            tail[cut:] in self.endings(more)
            for flag in flags
            for cut in range(len(tail))
            for more in self._suffixes[flag].get(tail[:cut], [])
        )
