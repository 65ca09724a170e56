"""Reads running text: from its tokens to sentences of analysed words."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from robust_morph.analysis.cascade import Analyser
from robust_morph.context.evidence import Evidence, LoneWords
from robust_morph.context.multiwords import Multiwords
from robust_morph.results import Sentence, Token
from robust_morph.text.sentences import WORD, Text
from robust_morph.text.tokens import Tokeniser


class Reader:
    def __init__(self, analyser: Analyser, tokeniser: Tokeniser) -> None:
        self.analyser, self.alone, self._tokeniser = analyser, LoneWords(analyser), tokeniser
        self._multiwords = Multiwords(analyser.lexicon.pack)

    def read(self, source: str) -> ReadText:
        return ReadText(self._tokeniser.cut(source), self.alone, self._multiwords)


class ReadText:
    """One passage. Objects for its tokens are made only if its `sentences` are asked for."""

    def __init__(self, text: Text, alone: LoneWords, multiwords: Multiwords) -> None:
        self.text, self.places = text, text.word_places()
        self.words = list(map(text.tokens.__getitem__, self.places))
        self.evidence = Evidence(alone, self.words)
        self.multiwords = multiwords.find(text)

    def sentences(self) -> Iterator[Sentence]:
        text, analyse = self.text, cache(self.evidence.analyse)

        def token(at: int) -> Token:
            written, kind, start = text.tokens[at], text.kinds[at], text.starts[at]
            if kind is not WORD:
                return Token(written, start, start + len(written), kind)
            is_number = not written[0].isalpha()
            return Token(
                written, start, start + len(written), "number" if is_number else kind,
                analyse(written), self.multiwords.get(at),
            )  # fmt: skip

        return (Sentence(tuple(map(token, places))) for places in text.sentences())
