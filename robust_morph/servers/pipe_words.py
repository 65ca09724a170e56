"""Which words of a text are wrong, under Hunspell's options."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from robust_morph.project.engine import Engine
from robust_morph.text.sentences import SKIPPED
from robust_morph.text.tokens import Word

_ADDRESS = re.compile(r"[/\\@]|\w\.\w")
_LETTERS = re.compile(r"(?<!\w)[^\W\d_]+(?!\w)")


class Strictness(NamedTuple):
    rare: bool = False  # -r: a word that a dictionary warns of is wrong
    addresses: bool = False  # --check-url: the words in addresses and paths count
    apostrophes: bool = False  # --check-apostrophe: only the curly one is right

    def words(self, engine: Engine, text: str) -> list[Word]:
        words = engine.tokeniser.words(text) + self._in_addresses(engine, text)
        return sorted(words, key=lambda word: word.start)

    def wrong_words(self, engines: Sequence[Engine], text: str) -> list[Word]:
        """Those that none of the languages has."""
        first, *others = engines
        words = list(first.checker.wrong_words(text))
        if not (others or any(self)):
            return words
        words += [x for x in self._in_addresses(first, text) if not first.lexicon.accepts(x.text)]
        words = [x for x in words if not any(other.lexicon.accepts(x.text) for other in others)]
        if self.rare or self.apostrophes:
            words += [x for x in self.words(first, text) if self._refuses(engines, x.text)]
        return sorted(set(words), key=lambda word: word.start)

    def spelled(self, word: str) -> str:
        return word.replace("'", "’") if self.apostrophes else word

    def _refuses(self, engines: Sequence[Engine], word: str) -> bool:
        from robust_morph.hunspell.imported.lexicon import ImportedLexicon

        lexicons = [x.lexicon for x in engines if self.rare and x.lexicon.accepts(word)]
        rare = [isinstance(x, ImportedLexicon) and x.is_rare(word) for x in lexicons]
        return self.spelled(word) != word or (bool(rare) and all(rare))

    def _in_addresses(self, engine: Engine, text: str) -> list[Word]:
        if not self.addresses:
            return []
        cut = engine.tokeniser.cut(text)
        return [
            Word(match[0], start + match.start())
            for token, start, kind in zip(cut.tokens, cut.starts, cut.kinds, strict=True)
            if kind == SKIPPED and _ADDRESS.search(token)
            for match in _LETTERS.finditer(token)
        ]
