"""What the tags of a reading add up to.

The pack's tag table says what each tag adds. Tags apply from left to right and the last value of a
feature stands, so stacked cases reduce to the outermost (ume+a+ren+gana+ko is Case=Loc) and a
number that the lemma has by nature survives an indefinite ending (hiru+k is plural). A tag's role
may do more:

    prefix, derivation, compound    the word has a new lemma, which is generated from its morphemes
    ellipsis                        the word stands for two, and a new component starts

Words have very many runs of morphemes, but few structures. So each structure is made once, and so
is each step from one to the next.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from sys import intern

from robust_morph.caching import Memo
from robust_morph.fst.paths import Pieces
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.pack.schema import Tag
from robust_morph.results import Features

_NO_FEATURES = Features({})
_STARTS_MORPHEME = Kind.SUFFIX | Kind.JOINT
_CACHED = 1 << 13
_Components = tuple[tuple[str, Features], ...]


@dataclass(frozen=True, eq=False, slots=True)
class Structure:
    upos: str = "X"
    feats: Features = _NO_FEATURES
    # With an ellipsis: the (upos, feats) of each word that this one stands for.
    components: _Components = ()
    # Whether a suffix makes a new lemma, and the endings that cite such a lemma.
    derived: bool = False
    citation: tuple[str, ...] = ()

    @property
    def case(self) -> str | None:
        return self.feats.get("Case")


class Structures:
    def __init__(self, tags: Mapping[str, Tag]) -> None:
        self._tags = tags
        self.tags_of = Memo(self._read_tags, 1 << 10).__getitem__
        self._features = Memo[Features, Features](lambda same: same, _CACHED)
        self._made = Memo[tuple[str, Features, _Components, bool, tuple[str, ...]], Structure](
            lambda fields: Structure(*fields), _CACHED
        )
        self._start = Memo(self._after_prefixes, _CACHED)
        self._next = Memo(self._step, _CACHED)

    def of(self, tail: Pieces, before: Pieces = ()) -> tuple[Structure, int]:
        """For the tags of a stem and its suffixes; and how many of those pieces are its lemma's.

        `before` are any prefixes that make no new lemma.
        """
        structure, start, lexical = self._start[before], 0, 0
        for end, piece in enumerate([*tail, None]):
            if piece is None or (end and type(piece) is Symbol and piece.kind & _STARTS_MORPHEME):
                structure, derives = self._next[structure, tail[start:end]]
                lexical, start = end if derives or not start else lexical, end
        return structure, lexical

    def _read_tags(self, pieces: Pieces) -> tuple[Tag, ...]:
        names = (
            name
            for x in pieces
            if isinstance(x, Symbol)
            for name in ([f"={x.form}"] if x.kind is Kind.CLASS else x.tags)
        )
        return tuple(self._tags[name] for name in names if name in self._tags)

    def _changed(self, feats: Features, tags: tuple[Tag, ...]) -> Features:
        values = feats.as_dict()
        for change in [change for tag in tags for change in tag.feats]:
            name, _, value = change.lstrip("-").partition("=")
            if value:
                values[intern(name)] = intern(value)
            else:
                values.pop(name, None)
        return feats if feats == values else self._features[Features(values)]

    def _after_prefixes(self, before: Pieces) -> Structure:
        return self._made["X", self._changed(_NO_FEATURES, self.tags_of(before)), (), False, ()]

    def _step(self, key: tuple[Structure, Pieces]) -> tuple[Structure, bool]:
        """A structure with one more morpheme, and whether that makes a new lemma."""
        inner, tags = key[0], self.tags_of(key[1])
        feats, parts, citation = inner.feats, inner.components, inner.citation
        roles = [tag.role for tag in tags]
        if derives := "derivation" in roles:
            feats, parts, citation = _NO_FEATURES, (), ()
        if "ellipsis" in roles:
            parts = (*(parts or [(inner.upos, feats)]), (inner.upos, _NO_FEATURES))
        own = parts[-1][0] if parts else inner.upos
        for tag in tags:
            own, citation = tag.upos or own, tag.citation or citation
        if parts:
            parts = (*parts[:-1], (own, self._changed(parts[-1][1], tags)))
        upos, feats = parts[0][0] if parts else own, self._changed(feats, tags)
        return self._made[upos, feats, parts, derives or inner.derived, citation], derives
