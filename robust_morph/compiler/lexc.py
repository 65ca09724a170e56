"""Reads lexc files into lexicons that can be extended.

Unlike in plain lexc, a lexicon may be continued in another file or by a table, and symbols need no
declaration, being known by their shape:

    +tik[ABL]  a suffix      ber[AUR]+  a prefix      [IZE]  a tag      {E}  ^R  rule symbols
    =hi[PRON]  an enclitic   de[PREP]=  a proclitic
"""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

from robust_morph.compiler.tables import read_source
from robust_morph.errors import GrammarError

ROOT = "Root"
END = "#"
_TAGS = r"(?:\[\w+\])+"
_SYMBOL = re.compile(rf"[+=][^][+={{]*{_TAGS}|\[\w+\]|\{{[^{{}}]+\}}|\^[A-Z]|.")
_PREFIX = re.compile(rf"[^][+={{]+{_TAGS}[+=]")
_HIDDEN_START = re.compile(r"\{[^{}]+\}")
_COMMENT = re.compile(r"((?:%.|[^!])*)")
_ENTRY = re.compile(r"(?:(?P<regex><.*>)\s+|(?P<pair>(?:%.|[^\s;])+)\s+)?(?P<next>[^\s;]+)\s*;")
_PAIR = re.compile(r"((?:%.|[^:])*)(?::((?:%.|[^:])*))?")


def symbols(text: str) -> list[str]:
    """Cut one side of an entry into the symbols of the transducer."""
    if text[-1:] in ("+", "=") and (hidden := _HIDDEN_START.match(text)):
        return [hidden[0], *symbols(text[hidden.end() :])]
    return [text] if _PREFIX.fullmatch(text) else _SYMBOL.findall(text)


class Entry(NamedTuple):
    upper: str
    lower: str
    continuation: str
    place: str
    regex: str = ""


@dataclass
class Lexicons:
    definitions: list[tuple[str, str]] = field(default_factory=list)
    entries: dict[str, list[Entry]] = field(default_factory=lambda: defaultdict(list))

    def copy(self) -> Lexicons:
        entries = defaultdict(list, {name: list(rows) for name, rows in self.entries.items()})
        return Lexicons(list(self.definitions), entries)

    def read(self, path: Path) -> None:
        """Add a lexc file, which has one entry or definition a line."""
        current: list[Entry] | None = None
        defining = False
        for number, raw in enumerate(read_source(path).split("\n"), 1):
            line = _COMMENT.findall(raw)[0].strip()
            place = f"{path}:{number}"
            if not line:
                continue
            if line.split()[0] == "LEXICON" and len(line.split()) == 2:
                current, defining = self.entries[line.split()[1]], False
            elif line == "Definitions":
                defining = True
            elif defining:
                self.definitions.append((line, place))
            elif current is None:
                raise GrammarError(f"{place}: expected 'LEXICON Name' or 'Definitions'")
            else:
                current.append(_parse_entry(line, place))

    def check(self) -> None:
        if ROOT not in self.entries:
            raise GrammarError(f"no lexc file has a LEXICON {ROOT}")
        for entries in self.entries.values():
            for entry in entries:
                if entry.continuation != END and entry.continuation not in self.entries:
                    raise GrammarError(f"{entry.place}: there is no LEXICON {entry.continuation}")

    def live(self) -> dict[str, list[Entry]]:
        """The lexicons and entries that lie on some way from the root to the end of a word."""
        following = {name: {e.continuation for e in rows} for name, rows in self.entries.items()}
        ending = {END}
        while more := {n for n, after in following.items() if n not in ending and after & ending}:
            ending |= more
        reached = {ROOT} & ending
        while more := {c for n in reached for c in following[n] & ending} - reached - {END}:
            reached |= more
        return {
            name: [entry for entry in entries if entry.continuation in ending]
            for name, entries in self.entries.items()
            if name in reached
        }


def _parse_entry(line: str, place: str) -> Entry:
    match = _ENTRY.fullmatch(line)
    pair = match and _PAIR.fullmatch(match["pair"] or "")
    if not match or not pair:
        raise GrammarError(f"{place}: expected one entry, as in '+s[PL]:+s Next ;'")
    upper, lower = pair[1], pair[1] if pair[2] is None else pair[2]
    return Entry(_unescape(upper), _unescape(lower), match["next"], place, match["regex"] or "")


def _unescape(text: str) -> str:
    return re.sub(r"%(.)|0", lambda m: m[1] or "", text)
