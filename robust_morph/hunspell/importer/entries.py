"""The stems as they go into the automata, and what their readings start with."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cache
from typing import NamedTuple

from robust_morph.hunspell.aff import AffixFile
from robust_morph.hunspell.dic import Stem
from robust_morph.hunspell.imported.spelling import MIXED, SHOUTED, shape_of
from robust_morph.hunspell.imported.table import NAME, WORD
from robust_morph.hunspell.importer.labels import tag_names
from robust_morph.hunspell.importer.roles import Roles, Root
from robust_morph.hunspell.source import Flags
from robust_morph.pack.casing import Casing


class Entry(NamedTuple):
    word: str
    flags: Flags
    root: Root
    lemma: str = ""  # none if it has no readings
    tags: tuple[str, ...] = ()

    @property
    def pos(self) -> str:
        return NAME if self.tags[:1] == (NAME,) else WORD


def entries_of(stems: Sequence[Stem], file: AffixFile, roles: Roles, casing: Casing) -> list[Entry]:
    return list(_entries(stems, file, roles, casing))


def _entries(
    stems: Sequence[Stem], file: AffixFile, roles: Roles, casing: Casing
) -> Iterator[Entry]:
    root_of, names_of = cache(roles.root), cache(tag_names)
    forbidden, seen = file.flags.get("FORBIDDENWORD"), set[str]()
    shouted: dict[str, Flags] = {}
    for stem in stems:
        word, flags, fields = stem
        root = root_of(flags, word in seen, False)
        seen.add(word)
        if forbidden in flags:
            yield Entry(word, flags, root)
            continue
        lemma, tags = word, tuple[str, ...]()
        if fields:
            lemma, tags = [*stem.values("st:"), word][0], names_of(tuple(stem.values("po:")))
        tags = (NAME, *tags) if lemma[0].isupper() else tags or (WORD,)
        yield Entry(word, flags, root, lemma, tags)
        if (shape := shape_of(word)) == MIXED or (shape == SHOUTED and flags):
            shouted.setdefault(casing.capitalised("".join(map(casing.lower, word))), flags)
    for word, flags in shouted.items():
        if word not in seen:
            yield Entry(word, flags, root_of(flags, False, True))
