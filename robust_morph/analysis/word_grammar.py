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

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from robust_morph.analysis import paths
from robust_morph.analysis.spelling import after_clitics, closest
from robust_morph.fst.layout import BIT
from robust_morph.pack.pack import Pack
from robust_morph.results import Component, Features, Reading

_TAG = re.compile(r"\[(\w+)\]|\{(=[^{}]*)\}")
_NOT_LETTERS = re.compile(r"\[\w+\]|\{[^{}]*\}|\+")
_NO_FEATURES = Features({})
_CACHED = 1 << 15


class Tag(NamedTuple):
    meaning: str
    upos: str
    feats: list[str]
    role: str
    citation: list[str]
    lemma: str = ""  # of a clitic


class Structure(NamedTuple):
    """What follows from a path's tail: the tags of its last stem, and the suffixes."""

    upos: str = "X"
    feats: Features = _NO_FEATURES
    morphemes: str = ""
    # With an ellipsis: the (upos, feats) of each word that this one stands for.
    components: tuple[tuple[str, Features], ...] = ()
    # The start of the tail that belongs to the lemma, whether a suffix in it makes a new one, and
    # the endings that cite such a lemma.
    lexical: str = ""
    derived: bool = False
    citation: tuple[str, ...] = ()


class WordGrammar:
    def __init__(self, pack: Pack, generate: Callable[[str, bool], list[str]]) -> None:
        """`generate` spells a path, with or without the dialect forms that the norm allows."""
        rows = pack.table("language")["tags"]
        self.tags: dict[str, Tag] = pack.read(lambda: {k: Tag(*row) for k, row in rows.items()})
        self.structure = lru_cache(maxsize=_CACHED)(self._structure)
        self._tags_of = lru_cache(maxsize=_CACHED)(self._read_tags)
        self._changed = lru_cache(maxsize=_CACHED)(self._change)
        self._citations = lru_cache(maxsize=_CACHED)(self._cite)
        self._clitics = lru_cache(maxsize=_CACHED)(self._clitic)
        self._generate = generate

    def reading(
        self,
        word: str,
        path: str,
        cost: int,
        rules: tuple[str, ...] = (),
        dialects: tuple[str, ...] = (),
    ) -> Reading:
        if paths.has_parts(last := path.rpartition(" ")[2]):
            parts, host = paths.parts(last)
            written = word.rpartition(" ")[2]
            components = tuple(
                self._word(after_clitics(written, at), part)
                if "{=" in part
                else self._clitics(part)
                for at, part in enumerate(parts)
            )
            head, morphemes = components[host], paths.morphemes(path)
            lemma, upos, feats = head.lemma, head.upos, head.feats
        else:
            lemma, morphemes, structure = self.parse(word, path)
            components = tuple(
                Component("" if index else lemma, upos, feats)
                for index, (upos, feats) in enumerate(structure.components)
            )
            upos, feats = structure.upos, structure.feats
        return Reading(lemma, upos, feats, morphemes, cost / BIT, components, rules, dialects)

    def _word(self, written: str, path: str) -> Component:
        """A part that has a stem. `written` starts with it, but may have lost a letter."""
        lemma, _, structure = self.parse(written, path)
        forms = self._generate(paths.standard_path(path), "{~" in path) or [lemma]
        return Component(lemma, structure.upos, structure.feats, closest(forms, written))

    def _clitic(self, path: str) -> Component:
        word, bracket, tail = paths.morphemes(path).partition("[")
        structure = self.structure(bracket + tail, "")
        lemma = [word, *(tag.lemma for tag in self._tags_of(bracket + tail) if tag.lemma)][-1]
        return Component(lemma, structure.upos, structure.feats, word)

    def parse(self, word: str, path: str) -> tuple[str, str, Structure]:
        """The lemma, morphemes and structure of a path. Of several words, the last one counts."""
        words, space, last = path.rpartition(" ")
        start = last.rfind("+", 0, max(0, last.rfind("{="))) + 1
        before, (lemma, bracket, tail) = last[:start], last[start:].partition("[")
        joint = self._tags_of(before[before.rfind("[") :]) if before else ()
        is_joined = any(tag.role for tag in joint)
        structure = self.structure(bracket + tail, "" if is_joined else before)
        if "{" in lemma:
            lemma = paths.morphemes(lemma)
        morphemes = lemma + structure.morphemes
        if before or space:
            morphemes = paths.morphemes(words + space + before) + morphemes
        if is_joined or structure.derived:
            spelled = paths.standard_path(before * is_joined + lemma + structure.lexical)
            lemma = closest(self._citations(spelled, structure.citation), word.rpartition(" ")[2])
        return lemma, morphemes, structure

    def _cite(self, path: str, endings: tuple[str, ...]) -> list[str]:
        for ending in (*endings, ""):
            if forms := self._generate(path + ending, False):
                return forms
        return [_NOT_LETTERS.sub("", path)]

    def _read_tags(self, piece: str) -> tuple[Tag, ...]:
        names = (tag or hidden for tag, hidden in _TAG.findall(piece))
        return tuple(self.tags[name] for name in names if name in self.tags)

    def _change(self, feats: Features, piece: str) -> Features:
        values = feats.as_dict()
        for change in (change for tag in self._tags_of(piece) for change in tag.feats):
            name, _, value = change.lstrip("-").partition("=")
            if value:
                values[name] = value
            else:
                values.pop(name, None)
        return feats if feats == values else Features(values)

    def _structure(self, tail: str, clitic: str) -> Structure:
        """The structure of all but the last morpheme, with that one added."""
        cut = max(0, tail.rfind("+"))
        piece, tags = tail[cut:], self._tags_of(tail[cut:])
        roles = [tag.role for tag in tags]
        if cut:
            upos, feats, shown, parts, lexical, derived, citation = self.structure(
                tail[:cut], clitic
            )
        else:
            upos, feats, shown, parts, lexical, derived, citation = Structure(lexical=tail)
            feats = self._changed(feats, clitic)
        if "derivation" in roles:
            feats, parts, lexical, derived, citation = _NO_FEATURES, (), tail, True, ()
        if "ellipsis" in roles:
            parts = (*(parts or [(upos, feats)]), (upos, _NO_FEATURES))
        own = parts[-1][0] if parts else upos
        for tag in tags:
            own, citation = tag.upos or own, tuple(tag.citation) or citation
        if parts:
            parts = (*parts[:-1], (own, self._changed(parts[-1][1], piece)))
        return Structure(
            parts[0][0] if parts else own,
            self._changed(feats, piece),
            shown + paths.morphemes(piece),
            parts,
            lexical,
            derived,
            citation,
        )
