"""From a run of morphemes to one structured reading.

Only the tags from the last stem on matter, and `structures` says what those add up to. A derived or
compound lemma is generated from its morphemes. A word with clitics has a component for each part,
and is otherwise read as its host is.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from robust_morph.analysis.spelling import after_clitics, closest
from robust_morph.analysis.structures import Structure, Structures
from robust_morph.costs import BIT
from robust_morph.fst.paths import (
    Candidate,
    Path,
    Pieces,
    kind_of,
    kinds_in,
    last_index,
    shown,
    tags_in,
)
from robust_morph.fst.symbols import HIDDEN, PARTING, Kind, Symbol
from robust_morph.pack.schema import Tag
from robust_morph.results import Component, Reading

_NO_PIECES: Pieces = ()
_BEFORE_STEM = Kind.PREFIX | Kind.JOINT
_APART = PARTING | Kind.SPACE


class Parse(NamedTuple):
    lemma: str
    morphemes: str
    structure: Structure

    def reading(
        self, cost: int, rules: tuple[str, ...] = (), dialects: tuple[str, ...] = ()
    ) -> Reading:
        lemma, morphemes, own = self
        parts = tuple([Component("" if at else lemma, *x) for at, x in enumerate(own.components)])
        return Reading(lemma, own.upos, own.feats, morphemes, cost / BIT, parts, rules, dialects)


class _Stem(NamedTuple):
    """The last one of a path."""

    before: Pieces  # what stands before it in its lemma
    letters: str
    lexical: Pieces  # what follows it in its lemma
    endings: Pieces
    structure: Structure


class WordGrammar:
    def __init__(self, tags: Mapping[str, Tag], spell: Callable[[Path, str, bool], list[str]]):
        """`spell` gives the words of a path and an ending, with or without the dialect forms that
        the norm allows."""
        self.tags, self._spell = tags, spell
        self.structures = Structures(tags)
        self._of_tail = lru_cache(maxsize=1 << 10)(self._after_letters)
        self._citations = lru_cache(maxsize=1 << 11)(self._cite)
        self._words = lru_cache(maxsize=1 << 11)(self._word)
        self._clitics = lru_cache(maxsize=1 << 11)(self._clitic)

    def reading(
        self,
        word: str,
        path: Path,
        cost: int,
        rules: tuple[str, ...] = (),
        dialects: tuple[str, ...] = (),
    ) -> Reading:
        if not path.kinds & PARTING or not (last := path.words()[-1]).kinds & PARTING:
            return self.parse(word, path).reading(cost, rules, dialects)
        parts, host = last.parts()
        written = word.rpartition(" ")[2]
        components = tuple(
            self._words(after_clitics(written, at), part)
            if part.kinds & Kind.CLASS
            else self._clitics(part)
            for at, part in enumerate(parts)
        )
        head, bits = components[host], cost / BIT
        return Reading(
            head.lemma, head.upos, head.feats, path.morphemes, bits, components, rules, dialects
        )

    def plain_structure(self, tail: Pieces) -> Structure | None:
        """The tail's structure, if any letters before it are the lemma and all else is its own."""
        found = self._of_tail(tail)
        return found[0] if found and not found[0].derived else None

    def _after_letters(self, tail: Pieces) -> tuple[Structure, int] | None:
        """What `Structures.of` gives, if those letters are its only stem."""
        kinds = kinds_in(tail)
        if kinds & _APART or _stem_end(tail, 0) or (kinds & _BEFORE_STEM and _stem_start(tail)):
            return None
        return self.structures.of(tail)

    def _word(self, written: str, path: Path) -> Component:
        """A part that has a stem. `written` starts with it, but may have lost a letter."""
        lemma, _, structure = self.parse(written, path)
        forms = self._spell(path.standard, "", bool(path.kinds & Kind.DEVIATION)) or [lemma]
        return Component(lemma, structure.upos, structure.feats, closest(forms, written))

    def _clitic(self, path: Path) -> Component:
        structure, word = self.structures.of(path.pieces)[0], path.start
        lemma = [word, *(x.lemma for x in self.structures.tags_of(path.pieces) if x.lemma)][-1]
        return Component(lemma, structure.upos, structure.feats, word)

    def parse(self, word: str, path: Path) -> Parse:
        """Of several words, the last one counts."""
        head = path.pieces[0] if path.pieces and type(path.pieces[0]) is str else ""
        lemma, structure = self.lemma(word, head, path.pieces[bool(head) :])
        return Parse(lemma, path.morphemes, structure)

    def lemma(self, word: str, head: str, tail: Pieces) -> tuple[str, Structure]:
        """The same for a path's first letters, if it starts with some, and its other pieces."""
        if found := head and self._of_tail(tail):
            before, stem, lexical, structure = _NO_PIECES, head, tail[: found[1]], found[0]
        else:
            path = Path.of((head, *tail) if head else tail)
            before, stem, lexical, _, structure = self.last_stem(path)
        if before or structure.derived:
            cited = self._citations((*before, stem, *lexical), structure.citation)
            stem = closest(cited, word.rpartition(" ")[2])
        return stem, structure

    def upos(self, found: Candidate) -> str:
        """That of its host."""
        head, tail = found.pieces
        own = head and self._of_tail(tail)
        return (own[0] if own else self.last_stem(found.path.host).structure).upos

    def last_stem(self, path: Path) -> _Stem:
        pieces = path.words()[-1].pieces
        start = _stem_start(pieces) if path.kinds & _BEFORE_STEM else 0
        end, before = _stem_end(pieces, start), pieces[:start]
        joined, tail = before if before and self._joins(before) else (), pieces[end:]
        structure, cut = self.structures.of(tail, () if joined else before)
        return _Stem(joined, shown(pieces[start:end]), tail[:cut], tail[cut:], structure)

    def _joins(self, before: Pieces) -> bool:
        """Whether what stands before the last stem makes a new lemma with it."""
        return any(name in self.tags and self.tags[name].role for name in tags_in(before)[-1:])

    def _cite(self, pieces: Pieces, endings: tuple[str, ...]) -> list[str]:
        path = Path.of(pieces).standard
        for ending in (*endings, ""):
            if forms := self._spell(path, ending, False):
                return forms
        visible = (x for x in path.pieces if not kind_of(x) & HIDDEN)
        return ["".join(x.form if isinstance(x, Symbol) else x for x in visible)]


def _stem_start(pieces: Pieces) -> int:
    """Where the last stem that has a class starts."""
    return last_index(pieces[: max(0, last_index(pieces, Kind.CLASS))], _BEFORE_STEM) + 1


def _stem_end(pieces: Pieces, start: int) -> int:
    """Where the letters of the stem that starts there end."""
    for at in range(start, len(pieces)):
        if isinstance(piece := pieces[at], Symbol) and not piece.kind & HIDDEN:
            return at
    return len(pieces)
