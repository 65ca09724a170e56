"""Reads a Hunspell dictionary as evidence: which stems it has, and which endings each takes.

It covers what Xuxen uses: numeric flags, and suffixes that strip nothing and have no condition.
"""

from __future__ import annotations

import random
from collections import defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path

XUXEN = Path("/usr/share/hunspell/eu")


@dataclass(frozen=True)
class Entry:
    stem: str
    flags: frozenset[str]


class Dictionary:
    def __init__(self, base: Path) -> None:
        self._suffixes: dict[str, dict[str, list[frozenset[str]]]] = defaultdict(dict)
        self._needs_affix = ""
        for line in base.with_suffix(".aff").read_text(encoding="utf-8").splitlines():
            match line.split():
                case ["NEEDAFFIX", flag]:
                    self._needs_affix = flag
                case ["SFX", flag, "0", affix, "."]:
                    text, flags = _split(affix)
                    self._suffixes[flag].setdefault("" if text == "0" else text, []).append(flags)
                case ["SFX", _, _, _, _, *_]:
                    raise SystemExit(f"{base}.aff: cannot read the suffix rule {line!r}")
        lines = base.with_suffix(".dic").read_text(encoding="utf-8").splitlines()[1:]
        self.entries = [Entry(*_split(line.strip())) for line in lines if line.strip()]
        self._by_stem: dict[str, list[Entry]] = defaultdict(list)
        for entry in self.entries:
            self._by_stem[entry.stem].append(entry)
        self.endings = cache(self._endings)

    def _endings(self, flags: frozenset[str]) -> frozenset[str]:
        """The single suffixes that make a word of a stem with these flags; "0" for none."""
        found = {
            text or "0"
            for flag in flags
            for text, following in self._suffixes[flag].items()
            if any(self._needs_affix not in more for more in following)
        }
        return frozenset(found if self._needs_affix in flags else {*found, "0"})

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

    def _takes(self, flags: frozenset[str], tail: str) -> bool:
        return (tail or "0") in self.endings(flags) or any(
            tail[cut:] in self.endings(more)
            for flag in flags
            for cut in range(len(tail))
            for more in self._suffixes[flag].get(tail[:cut], [])
        )


def _split(entry: str) -> tuple[str, frozenset[str]]:
    text, _, flags = entry.partition("/")
    return text, frozenset(flags.split(",")) if flags else frozenset()
