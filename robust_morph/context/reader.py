"""Reads running text: from its tokens to sentences of words, each with one reading chosen."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache, cached_property

from robust_morph.analysis.cascade import Analyser, Outcome
from robust_morph.context.choices import with_choice
from robust_morph.context.evidence import Evidence, LoneWords
from robust_morph.context.multiwords import Multiwords
from robust_morph.context.options import Options, TokenEntry
from robust_morph.fst.kernel import Chain, Lattice, Series
from robust_morph.pack.tables import NOTHING
from robust_morph.results import Analysis, Multiword, Sentence, Token
from robust_morph.text.sentences import WORD, Text, TokenKind
from robust_morph.text.tokens import Tokeniser, Word


class Reader:
    def __init__(self, analyser: Analyser, tokeniser: Tokeniser) -> None:
        self.analyser, self.alone, self.tokeniser = analyser, LoneWords(analyser), tokeniser
        self.options = Options(self.alone)

    @cached_property
    def multiwords(self) -> Multiwords:
        return Multiwords(self.analyser.lexicon.pack)

    @cached_property
    def model(self) -> Chain | None:
        return self.analyser.lexicon.pack.model("readings")

    def read(self, source: str) -> ReadText:
        return ReadText(self, self.tokeniser.cut(source))

    def read_word(self, text: Text, word: Word) -> Analysis:
        """One word of a long text, in the light of its sentence alone."""
        sentence = text.sentence_at(text.place_of(word.start))
        start = text.starts[sentence.start]
        read = self.read(text.source[start : text.end(sentence[-1])])
        at = read.text.place_of(word.start - start)
        if read.text.tokens[at : at + 1] != [word.text]:
            return self.analyser.analyse(word.text)
        return self.analyser.analysis(word.text, read.outcome(at))


class ReadText:
    """One passage. Objects for its tokens are made only if its `sentences` are asked for."""

    def __init__(self, reader: Reader, text: Text, limited: Mapping[int, Outcome] = NOTHING):
        """`limited` has the places at which only some of a word's readings are possible."""
        self._reader, self.limited = reader, limited
        self.text, self.evidence = text, Evidence(reader.alone, text.distinct)
        self.multiwords = reader.multiwords.find(text)

    @cached_property
    def entries(self) -> Series[TokenEntry]:
        options, text = self._reader.options, self.text
        settled = {word: options.entry(word, x) for word, x in self.evidence.settled.items()}
        limited = {at: options.entry(text.tokens[at], x) for at, x in self.limited.items()}
        return options.of_text(text, settled).changed(limited)

    @cached_property
    def choices(self) -> bytes:
        """For each token, which of its readings fits the sentence best."""
        if not (model := self._reader.model):
            return bytes(len(self.text.tokens))
        return model.choose(Lattice(self.entries, self.text.sentence_ends()))

    def unranked(self, at: int) -> Outcome:
        """What the stages and the passage make of the word there, before its neighbours speak."""
        return self.limited.get(at) or self.evidence.outcome(self.text.tokens[at])

    def outcome(self, at: int) -> Outcome:
        return with_choice(
            self._reader.analyser, self.text.tokens[at], self.unranked(at), self.choices[at]
        )

    def sentences(self) -> Iterator[Sentence]:
        text, analyser = self.text, self._reader.analyser

        @cache
        def analyse(entry: TokenEntry, choice: int) -> Analysis | None:
            word, outcome = entry.token, entry.outcome
            return outcome and analyser.analysis(word, with_choice(analyser, word, outcome, choice))

        def token(at: int) -> Token:
            entry, unit = self.entries[at], self.multiwords.get(at)
            analysis = analyse(entry, self.choices[at])
            return token_of(entry.token, text.starts[at], entry.kind, analysis, unit)

        return (Sentence(tuple(map(token, places))) for places in text.sentences())


def token_of(
    text: str, start: int, kind: TokenKind, analysis: Analysis | None, unit: Multiword | None
) -> Token:
    if kind is not WORD:
        return Token(text, start, start + len(text), kind)
    is_number = not text[:1].isalpha()
    return Token(text, start, start + len(text), "number" if is_number else kind, analysis, unit)
