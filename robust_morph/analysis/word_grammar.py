"""From a run of morphemes to one structured reading.

The pack's tag table says what each tag adds. Tags apply from left to right and the last value of a
feature stands, so stacked cases reduce to the outermost (ume+a+ren+gana+ko is Case=Loc) and a
number that the lemma has by nature survives an indefinite ending (hiru+k is plural). A tag's role
may do more:

    prefix, derivation, compound    the word has a new lemma, which is generated from its morphemes
    ellipsis                        the word stands for two, and a new component starts

A word with clitics has a component for each part, and is otherwise read as its host is.

Only the tags from the last stem on matter, and many words share those, so they are worked out once.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import NamedTuple

from robust_morph.analysis.spelling import after_clitics, closest
from robust_morph.costs import BIT
from robust_morph.fst.paths import Candidate, Path, Pieces, kind_of, last_index, shown, symbols_in, tags_in
from robust_morph.fst.symbols import HIDDEN, PARTING, Kind, Symbol
from robust_morph.pack.schema import Tag
from robust_morph.results import Component, Features, Reading

_NO_FEATURES = Features({})
_NO_PIECES: Pieces = ()
_CACHED = 1 << 13
_BEFORE_STEM = Kind.PREFIX | Kind.JOINT
_APART = {Kind.ENCLITIC, Kind.PROCLITIC, Kind.BOUNDARY, Kind.SPACE}
_JOINING = {Kind.PREFIX, Kind.JOINT}
_STARTS_MORPHEME = Kind.SUFFIX | Kind.JOINT


class Structure(NamedTuple):
    """What follows from a path's tail: the tags of its last stem, and the suffixes."""

    upos: str = "X"
    feats: Features = _NO_FEATURES
    morphemes: str = ""
    # With an ellipsis: the (upos, feats) of each word that this one stands for.
    components: tuple[tuple[str, Features], ...] = ()
    # The start of the tail that belongs to the lemma, whether a suffix in it makes a new one, and
    # the endings that cite such a lemma.
    lexical: Pieces = ()
    derived: bool = False
    citation: tuple[str, ...] = ()
    endings: Pieces = ()  # the rest of the tail

    @property
    def case(self) -> str | None:
        return self.feats.get("Case")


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


class WordGrammar:
    def __init__(self, tags: Mapping[str, Tag], spell: Callable[[Path, str, bool], list[str]]):
        """`spell` gives the words of a path and an ending, with or without the dialect forms that
        the norm allows."""
        self.tags, self._spell = tags, spell
        self.structure = lru_cache(maxsize=_CACHED)(self._structure)
        self._of_tail = lru_cache(maxsize=_CACHED)(self._after_letters)
        self._tags_of = lru_cache(maxsize=_CACHED)(self._read_tags)
        self._changed = lru_cache(maxsize=_CACHED)(self._change)
        self._citations = lru_cache(maxsize=1 << 11)(self._cite)
        self._words = lru_cache(maxsize=1 << 11)(self._word)
        self._clitics = lru_cache(maxsize=_CACHED)(self._clitic)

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
        structure = self._of_tail(tail)
        return None if not structure or structure.derived else structure

    def _after_letters(self, tail: Pieces) -> Structure | None:
        """The same, if those letters are its only stem."""
        kinds = [x.kind if isinstance(x, Symbol) else 0 for x in tail]
        if not _APART.isdisjoint(kinds) or _stem_end(tail, 0):
            return None
        is_joined = not _JOINING.isdisjoint(kinds) and _stem_start(tail)
        return None if is_joined else self.structure(tail, ())

    def _word(self, written: str, path: Path) -> Component:
        """A part that has a stem. `written` starts with it, but may have lost a letter."""
        lemma, _, structure = self.parse(written, path)
        forms = self._spell(path.standard, "", bool(path.kinds & Kind.DEVIATION)) or [lemma]
        return Component(lemma, structure.upos, structure.feats, closest(forms, written))

    def _clitic(self, path: Path) -> Component:
        structure, word = self.structure(path.pieces, ()), path.start
        lemma = [word, *(tag.lemma for tag in self._tags_of(path.pieces) if tag.lemma)][-1]
        return Component(lemma, structure.upos, structure.feats, word)

    def parse(self, word: str, path: Path) -> Parse:
        """Of several words, the last one counts."""
        head = path.pieces[0] if path.pieces and type(path.pieces[0]) is str else ""
        lemma, structure = self.lemma(word, head, path.pieces[bool(head) :])
        return Parse(lemma, path.morphemes, structure)

    def lemma(self, word: str, head: str, tail: Pieces) -> tuple[str, Structure]:
        """The same for a path's first letters, if it starts with some, and its other pieces."""
        stem, structure, before = head, self._of_tail(tail) if head else None, _NO_PIECES
        if not structure:
            stem, structure, before = self._last_stem(Path.of((head, *tail) if head else tail))
        if before or structure.derived:
            cited = (*before, stem, *structure.lexical)
            stem = closest(self._citations(cited, structure.citation), word.rpartition(" ")[2])
        return stem, structure

    def upos(self, found: Candidate) -> str:
        """That of its host."""
        head, tail = found.pieces
        return ((head and self._of_tail(tail)) or self._last_stem(found.path.host)[1]).upos

    def _last_stem(self, path: Path) -> tuple[str, Structure, Pieces]:
        """Its letters and its structure, and what stands before it in its lemma."""
        pieces = path.words()[-1].pieces
        start = _stem_start(pieces) if path.kinds & _BEFORE_STEM else 0
        end, before = _stem_end(pieces, start), pieces[:start]
        is_joined = bool(before) and self._joins(before)
        structure = self.structure(pieces[end:], () if is_joined else before)
        return shown(pieces[start:end]), structure, before if is_joined else ()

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

    def _read_tags(self, pieces: Pieces) -> tuple[Tag, ...]:
        names = (
            name
            for x in pieces
            if isinstance(x, Symbol)
            for name in ([f"={x.form}"] if x.kind is Kind.CLASS else x.tags)
        )
        return tuple(self.tags[name] for name in names if name in self.tags)

    def _change(self, feats: Features, pieces: Pieces) -> Features:
        values = feats.as_dict()
        for change in (change for tag in self._tags_of(pieces) for change in tag.feats):
            name, _, value = change.lstrip("-").partition("=")
            if value:
                values[name] = value
            else:
                values.pop(name, None)
        return feats if feats == values else Features(values)

    def _structure(self, tail: Pieces, before: Pieces) -> Structure:
        """The structure of all but the last morpheme, with that one added."""
        cut = max(0, last_index(tail, _STARTS_MORPHEME))
        last = tail[cut:]
        tags = self._tags_of(last)
        roles = [tag.role for tag in tags]
        if cut:
            inner = self.structure(tail[:cut], before)
        else:
            inner = Structure(feats=self._changed(_NO_FEATURES, before), lexical=tail)
        upos, feats, text, parts, lexical, derived, citation, _ = inner
        if "derivation" in roles:
            feats, parts, lexical, derived, citation = _NO_FEATURES, (), tail, True, ()
        if "ellipsis" in roles:
            parts = (*(parts or [(upos, feats)]), (upos, _NO_FEATURES))
        own = parts[-1][0] if parts else upos
        for tag in tags:
            own, citation = tag.upos or own, tag.citation or citation
        if parts:
            parts = (*parts[:-1], (own, self._changed(parts[-1][1], last)))
        return Structure(
            parts[0][0] if parts else own,
            self._changed(feats, last),
            text + shown(last),
            parts,
            lexical,
            derived,
            citation,
            tail[len(lexical) :],
        )


def _stem_start(pieces: Pieces) -> int:
    """Where the last stem that has a class starts."""
    return last_index(pieces[: max(0, last_index(pieces, Kind.CLASS))], _BEFORE_STEM) + 1


def _stem_end(pieces: Pieces, start: int) -> int:
    """Where the letters of the stem that starts there end."""
    for at in range(start, len(pieces)):
        if isinstance(piece := pieces[at], Symbol) and not piece.kind & HIDDEN:
            return at
    return len(pieces)
