"""Reads running text: from its tokens to sentences of words, each with one reading chosen."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cache, cached_property

from robust_morph.analysis.cascade import Analyser, Outcome
from robust_morph.context.choices import with_choice
from robust_morph.context.evidence import Evidence, LoneWords
from robust_morph.context.multiwords import Multiwords
from robust_morph.context.options import Options
from robust_morph.fst.kernel import Chain, Column, Lattice
from robust_morph.pack.tables import NOTHING
from robust_morph.results import Analysis, Sentence, Token
from robust_morph.text.sentences import WORD, Text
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
        self.text, self.places = text, text.word_places()
        self.words = list(map(text.tokens.__getitem__, self.places))
        self.evidence = Evidence(reader.alone, self.words)
        self.multiwords = reader.multiwords.find(text)

    def columns(self) -> list[Column]:
        options, text = self._reader.options, self.text
        settled = {word: options.column(word, x) for word, x in self.evidence.settled.items()}
        columns = options.of_text(text, settled)
        for at, outcome in self.limited.items():
            columns[at] = options.column(text.tokens[at], outcome)
        return columns

    @cached_property
    def choices(self) -> bytes:
        """For each token, which of its readings fits the sentence best."""
        if not (model := self._reader.model):
            return bytes(len(self.text.tokens))
        return model.choose(Lattice(self.columns(), self.text.sentence_ends()))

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
        def analyse(word: str, choice: int) -> Analysis:
            return analyser.analysis(
                word, with_choice(analyser, word, self.evidence.outcome(word), choice)
            )

        def token(at: int) -> Token:
            written, kind, start = text.tokens[at], text.kinds[at], text.starts[at]
            if kind is not WORD:
                return Token(written, start, start + len(written), kind)
            is_number = not written[0].isalpha()
            if at in self.limited:
                analysis = analyser.analysis(written, self.outcome(at))
            else:
                analysis = analyse(written, self.choices[at])
            return Token(
                written, start, start + len(written), "number" if is_number else kind,
                analysis, self.multiwords.get(at),
            )  # fmt: skip

        return (Sentence(tuple(map(token, places))) for places in text.sentences())
