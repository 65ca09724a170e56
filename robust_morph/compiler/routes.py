"""Narrower ways through the grammar, for lemmas that may not go everywhere their class leads.

A lexicon that leads to a barred one gets a twin without that way, and the lemma goes to the twin.

    obscure     a short, rare lemma never enters the lexicons that language.toml lists
    refusal     a lemma's `refuses` column names lexicons that only the guesser may enter from it
"""

from __future__ import annotations

from robust_morph.compiler.lexc import Entry, Lexicons
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Row
from robust_morph.errors import GrammarError
from robust_morph.fst.symbols import UNLICENSED

OBSCURE = "_obscure"


class Routes:
    """Make it before any lemma is added, so that no way leads through the lemmas."""

    def __init__(self, lexicons: Lexicons, sources: Sources) -> None:
        self._entries = lexicons.entries
        avoided = set(sources.language.get("obscure", {}).get("avoid", ()))
        if unknown := avoided - set(self._entries):
            raise GrammarError(f"{sources.standard / 'language.toml'}: no LEXICON {min(unknown)}")
        self._narrowed = self._narrow(avoided, set(sources.language["parts-of-speech"]))
        self._avoided = avoided
        self._next = {name: {x.continuation for x in rows} for name, rows in self._entries.items()}
        self._reached: dict[str, frozenset[str]] = {}
        self._twins: dict[tuple[str, frozenset[str]], str] = {}

    def following(self, row: Row, is_obscure: bool) -> list[str]:
        """The lexicons that a lemma's stem goes on to."""
        names, refused = [row["class"], *row["takes"].split()], row["refuses"].split()
        if is_obscure:
            kept = [names[0], *(name for name in names[1:] if name not in self._avoided)]
            names = [name + OBSCURE * (name in self._narrowed) for name in kept]
        if not refused:
            return names
        if unknown := [name for name in refused if name not in self._next]:
            raise row.error(f"there is no LEXICON {unknown[0]}")
        barred = frozenset([*refused, *(name + OBSCURE for name in refused)])
        return [self._refusing(name, barred) for name in names]

    def _reach(self, name: str) -> frozenset[str]:
        if name not in self._reached:
            found = {name}
            while more := {x for at in found for x in self._next.get(at, ())} - found:
                found |= more
            self._reached[name] = frozenset(found)
        return self._reached[name]

    def _refusing(self, name: str, barred: frozenset[str]) -> str:
        barred = frozenset([name]) if name in barred else barred & self._reach(name)
        if not barred:
            return name
        if (name, barred) not in self._twins:
            twin = self._twins[name, barred] = f"{name}_refusing{len(self._twins)}"
            if name in barred:
                self._entries[twin] = [Entry(UNLICENSED, "", name, "")]
            else:
                self._entries[twin] = [
                    entry._replace(continuation=self._refusing(entry.continuation, barred))
                    for entry in self._entries[name]
                ]
        return self._twins[name, barred]

    def _narrow(self, avoided: set[str], parts: set[str]) -> set[str]:
        """Each part of speech gets a twin for its obscure lemmas, and so does each lexicon that
        leads to an avoided one. Returns the names of the latter."""
        entries, leading = self._entries, set(avoided)
        while more := {
            name
            for name, rows in entries.items()
            if name not in leading and any(entry.continuation in leading for entry in rows)
        }:
            leading |= more
        for name in set(entries) - avoided:
            entries[name] += [
                entry._replace(continuation=entry.continuation + OBSCURE)
                for entry in entries[name]
                if entry.continuation in parts
            ]
        for name in leading - avoided:
            entries[name + OBSCURE] = [
                entry._replace(continuation=after + OBSCURE * (after in leading))
                for entry in entries[name]
                if (after := entry.continuation) not in avoided
            ]
        entries.update({pos + OBSCURE: [] for pos in parts})
        return leading - avoided
