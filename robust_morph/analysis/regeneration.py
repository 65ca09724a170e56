"""The standard words of a reading that has non-standard morphemes in it.

Mostly they are the words of the same morphemes. But a stem that was inflected in another class has
suffixes that its lemma never takes, and then the suffixes with the same tags take their place:

    reflex-ava   ->   reflectir[V]+ava[IPF][P3][SG]   ->   reflectir[V]+ia[IPF][P3][SG]
"""

from __future__ import annotations

from collections import defaultdict
from functools import lru_cache

from robust_morph.analysis.lexicon import Lexicon
from robust_morph.caching import Memo
from robust_morph.fst.paths import Candidate, Path, last_index, symbols_in, tags_in
from robust_morph.fst.symbols import Kind

_MOST_SUFFIXES = 3


class Regenerator:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._by_tags = lru_cache(maxsize=256)(self._inflections)
        self._of_notation = Memo(lexicon.words, 1 << 11)
        self._in_own_class = lru_cache(maxsize=1 << 9)(self._with_other_suffixes)

    def words(self, found: Candidate) -> list[str]:
        return self._of_notation[found.standard_notation] or self._in_own_class(found.path)

    def _with_other_suffixes(self, path: Path) -> list[str]:
        words: list[str] = []
        pieces = path.host.pieces
        end = last_index(pieces, Kind.CLASS) + 1
        count = len(symbols_in(pieces[end:], Kind.SUFFIX | Kind.JOINT))
        if not symbols_in(pieces[end : end + 1], Kind.DEVIATION) or count > _MOST_SUFFIXES:
            return []
        stem = Path.of(pieces[:end]).standard
        for inflected in self._by_tags(stem, count).get(tags_in(pieces[end:]), ()):
            words += self._lexicon.words(path.with_host(inflected.pieces).standard.notation)
        return list(dict.fromkeys(words))

    def _inflections(self, stem: Path, count: int) -> dict[tuple[str, ...], list[Path]]:
        """The paths that add up to `count` suffixes to a stem, by the tags of those."""
        found = defaultdict(list)
        for form in self._lexicon.generate(stem.notation, count):
            found[tags_in(form.path.pieces[len(stem.pieces) :])].append(form.path)
        return found
