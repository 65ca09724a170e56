"""The standard words of a reading that has non-standard morphemes in it.

Mostly they are the words of the same morphemes. But a stem that was inflected in another class has
suffixes that its lemma never takes, and then the suffixes with the same tags take their place:

    reflex-ava   ->   reflectir[V]+ava[IPF][P3][SG]   ->   reflectir[V]+ia[IPF][P3][SG]
"""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache

from robust_morph.analysis import paths
from robust_morph.analysis.lexicon import Lexicon

_MOST_SUFFIXES = 3


class Regenerator:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._by_tags = lru_cache(maxsize=256)(self._inflections)

    def words(self, path: str) -> list[str]:
        if words := self._lexicon.words(paths.standard_path(path)):
            return words
        parts, host = paths.parts(path)
        stem, marked, suffixes = parts[host].rpartition("}{~")
        count = suffixes.count("+")
        if not marked or "{=" in suffixes or count > _MOST_SUFFIXES:
            return []
        start, tags = paths.standard_path(stem + "}"), tuple(paths.TAG.findall(suffixes))
        for inflected in self._by_tags(start, count).get(tags, ()):
            parts[host] = inflected
            words += self._lexicon.words(paths.standard_path("=".join(parts)))
        return list(dict.fromkeys(words))

    def _inflections(self, start: str, count: int) -> dict[tuple[str, ...], list[str]]:
        """The paths that add up to `count` suffixes to a stem, by the tags of those."""
        found = defaultdict(list)
        for _, path, _ in self._lexicon.generate(start, count):
            found[tuple(paths.TAG.findall(path[len(start) :]))].append(path)
        return found
