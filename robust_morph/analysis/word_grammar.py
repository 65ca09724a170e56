"""From a run of morphemes to one structured reading.

The pack's tag table says what each tag adds. Tags apply from left to right and the last value of a
feature stands, so stacked cases reduce to the outermost (ume+a+ren+gana+ko is Case=Loc) and a
number that the lemma has by nature survives an indefinite ending (hiru+k is plural). A tag's role
may do more:

    prefix, derivation, compound    the word has a new lemma, which is generated from its morphemes
    ellipsis                        the word stands for two, and a new component starts
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from robust_morph.analysis import paths
from robust_morph.analysis.spelling import closest
from robust_morph.fst.layout import BIT
from robust_morph.fst.pack import Pack
from robust_morph.results import Component, Features, Reading

# A morpheme or a stem, with its tags and hidden symbols.
_PIECE = re.compile(r"([^[{]*)((?:\[\w+\]|\{[^{}]*\})+)")
_TAG = re.compile(r"\[(\w+)\]|\{(=[^{}]*)\}")
_UNKNOWN = "X"


class Tag(NamedTuple):
    meaning: str
    upos: str
    feats: list[str]
    role: str
    citation: list[str]


class Structure(NamedTuple):
    """What follows from the part of a path after its first stem."""

    upos: str
    feats: Features
    morphemes: str
    components: tuple[tuple[str, Features], ...]
    # The stem, if a clitic comes before it (ba+dator).
    lemma: str
    # If the word has a lemma of its own making: its morphemes, and the endings that cite it.
    derived: str
    citation: list[str]


class WordGrammar:
    def __init__(self, pack: Pack, generate: Callable[[str], list[str]]) -> None:
        rows = pack.table("language")["tags"]
        self.tags: dict[str, Tag] = pack.read(lambda: {k: Tag(*row) for k, row in rows.items()})
        self.structure = lru_cache(maxsize=1 << 15)(self._structure)
        self._generate = lru_cache(maxsize=1 << 14)(generate)

    def reading(self, word: str, path: str, cost: int, rules: tuple[str, ...] = ()) -> Reading:
        """The reading of a path, which may be of several words with spaces between them."""
        before, space, path = path.rpartition(" ")
        stem, bracket, tail = path.partition("[")
        stem = paths.morphemes(stem) if "{" in stem else stem
        structure = self.structure(bracket + tail)
        lemma = structure.lemma or stem
        if structure.derived:
            lemma = self._lemma(word.rpartition(" ")[2], stem, structure)
        morphemes = stem + structure.morphemes
        components = tuple(
            Component("" if index else lemma, upos, feats)
            for index, (upos, feats) in enumerate(structure.components)
        )
        if space:
            morphemes = f"{paths.morphemes(before)} {morphemes}"
        upos, feats = structure.upos, structure.feats
        return Reading(lemma, upos, feats, morphemes, cost / BIT, components, rules)

    def _lemma(self, word: str, stem: str, structure: Structure) -> str:
        for ending in (*structure.citation, ""):
            if forms := self._generate(stem + structure.derived + ending):
                return closest(forms, word)
        return re.sub(r"\[\w+\]|\{[^{}]*\}|\+", "", stem + structure.derived)

    def _structure(self, tail: str) -> Structure:
        # `feats` describes the whole word, and `own` only its latest component.
        upos, feats, own = _UNKNOWN, dict[str, str](), dict[str, str]()
        parts: list[tuple[str, Features]] = []
        citation: list[str] = []
        lemma, derived, lemma_is_open = "", "", False
        for piece in _PIECE.finditer(tail):
            names = [tag or hidden for tag, hidden in _TAG.findall(piece[2])]
            tags = [self.tags[name] for name in names if name in self.tags]
            roles = {tag.role for tag in tags}
            is_stem = any(name.startswith("=") for name in names)
            if "derivation" in roles or (is_stem and lemma_is_open):
                derived, feats, own = paths.standard_path(tail[: piece.end()]), {}, {}
                citation = []
            elif is_stem:
                lemma = piece[1].lstrip("+")
            lemma_is_open = lemma_is_open or not roles.isdisjoint(("prefix", "compound"))
            if "ellipsis" in roles:
                parts.append((upos, Features(own)))
                own = {}
            for tag in tags:
                upos, citation = tag.upos or upos, tag.citation or citation
                _apply(tag.feats, feats)
                _apply(tag.feats, own)
        components = (*parts, (upos, Features(own))) if parts else ()
        upos = parts[0][0] if parts else upos
        shown = paths.morphemes(tail)
        return Structure(upos, Features(feats), shown, components, lemma, derived, citation)


def _apply(changes: list[str], feats: dict[str, str]) -> None:
    for change in changes:
        name, _, value = change.lstrip("-").partition("=")
        if value:
            feats[name] = value
        else:
            feats.pop(name, None)
