"""Reads sentences whose tokens are given, as in CoNLL-U.

A treebank has `l'` and `aigua` as two tokens, where the lexicon has one word with a clitic. So
tokens that touch are read as one if the result has a reading with that many parts, and only such
readings are then chosen among.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from robust_morph.analysis.cascade import Outcome
from robust_morph.context.reader import Reader, ReadText
from robust_morph.documents.conllu import FORM, GivenSentence, Written, touch
from robust_morph.fst.kernel import Series
from robust_morph.fst.paths import Path
from robust_morph.results import Component, Reading
from robust_morph.text.sentences import SIGN, SKIPPED, WORD, Text, TokenKind

_MOST_JOINED = 4


class _Unit(NamedTuple):
    text: str
    words: list[list[str]]
    limited: Outcome | None = None


class _GivenText(Text):
    def sentence_ends(self) -> list[int]:
        return [at for at, is_last in enumerate(self.marks, 1) if is_last]


class Given:
    """`words` has, for each token of `read`, the rows that it stands for."""

    def __init__(self, reader: Reader, sentences: Sequence[GivenSentence]) -> None:
        self._reader = reader
        units: list[_Unit] = []
        lasts, starts = set(), [0]
        for sentence in sentences:
            units += self._units(sentence.tokens)
            lasts.add(len(units) - 1)
        for unit in units:
            starts.append(starts[-1] + len(unit.text) + 1)
        tokens, habits = [x.text for x in units], reader.analyser.lexicon.pack.writing.habits
        row, offsets = Series.of(tokens), memoryview(array("I", starts[:-1]))
        kinds = row.with_items(list(map(self._kind, row.items)))
        text = _GivenText(" ".join(tokens), row, kinds, offsets, habits)
        text.marks = bytes(at in lasts for at in range(len(units)))
        self.words = [unit.words for unit in units]
        self.read = ReadText(
            reader, text, {at: x.limited for at, x in enumerate(units) if x.limited}
        )

    def _kind(self, token: str) -> TokenKind:
        if not any(map(str.isalnum, token)):
            return SIGN
        return WORD if self._reader.tokeniser.words(token) else SKIPPED

    def _units(self, tokens: list[Written]) -> Iterator[_Unit]:
        at = 0
        while at < len(tokens):
            size = 1
            while size < min(_MOST_JOINED, len(tokens) - at) and touch(
                *tokens[at + size - 1 :][:2]
            ):
                size += 1
            while size and not (unit := self._as_one(tokens[at : at + size])):
                size -= 1
            if unit:
                yield unit
            else:
                # A clitic that stands alone is looked up less its hyphen.
                yield from (_Unit(x[FORM].strip("-") or x[FORM], [x]) for x in tokens[at].words)
            at += size or 1

    def _as_one(self, tokens: list[Written]) -> _Unit | None:
        text, words = "".join(x.form for x in tokens), [row for x in tokens for row in x.words]
        if self._kind(text) is not WORD or text.strip("-") != text:
            return None

        def fits(path: Path) -> bool:
            return len(path.parts()[0]) == len(words)

        outcome = self._reader.alone.outcome(text)
        if outcome.corrections:
            is_one = len(words) == 1 or all(
                fits(x.path) for x in outcome.corrections[0].derivations
            )
            return _Unit(text, words) if is_one else None
        fitting = [found for found in outcome.candidates if fits(found.path)]
        if fitting and len(fitting) < len(outcome.candidates):
            return _Unit(text, words, outcome._replace(candidates=fitting))
        return _Unit(text, words) if fitting or len(words) == 1 else None


def words_of(reading: Reading, count: int) -> Sequence[Reading | Component]:
    """The reading of each of that many given words that were read as one."""
    parts = [part for part in reading.components if part.word]
    return parts if len(parts) == count else [reading] * count
