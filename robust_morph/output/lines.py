"""Writes a whole passage quickly, as a writer of `readings` would.

Most readings differ from many others only in their lemma, morphemes and cost. So the writer is
given one of each kind with holes for those, and the kernel fills them in.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from robust_morph.analysis.structures import Structure
from robust_morph.analysis.word_grammar import Parse
from robust_morph.caching import Memo
from robust_morph.context.choices import with_choice
from robust_morph.context.options import TokenEntry
from robust_morph.context.reader import Reader, ReadText, token_of
from robust_morph.costs import BIT
from robust_morph.fst.kernel import Entry, Lines, Series
from robust_morph.output.readings import Conllu, TokenWriter
from robust_morph.results import Analysis, Multiword, Stage, Token
from robust_morph.text.sentences import WORD

# What stands for a value in a pattern: signs of the Tai Xuan Jing, and a cost that none has.
_WORD, _LEMMA, _MORPHEMES, _NO_COST = "\U0001d305", "\U0001d306", "\U0001d307", -999_999
_HOLES = {_WORD: 0, _LEMMA: 1, _MORPHEMES: 2, str(_NO_COST / BIT): 3}
_HOLE = re.compile(f"({'|'.join(map(re.escape, _HOLES))})")
_STAGES: tuple[Stage, ...] = ("standard", "guess")
_PIECE = 200  # tokens, whose text is still in the processor's cache when it is printed
_Pattern = tuple[bytes | int, ...]


class FastWriter:
    def __init__(self, reader: Reader, writer: TokenWriter) -> None:
        self._reader, self._writer = reader, writer
        self._lone = Memo(self._lone_entry, 1 << 16)
        self._units = Memo(self._unit, 1 << 12)
        symbols = reader.analyser.lexicon.pack.symbols
        may_fill = all(writer.is_safe(f"x{symbol}x") for symbol in symbols)
        self._lines = Lines(
            reader.options.describer,
            {x: (self._frame(x, False), self._frame(x, True)) for x in _STAGES},
            self._pattern,
            writer.is_safe,
            self._plainly,
            {stage: writer.most_readings(stage) * may_fill for stage in _STAGES},
        )

    def of_words(self, words: Iterable[str]) -> Iterator[bytes]:
        """Each word taken alone."""
        entries: list[TokenEntry | bytes] = list(map(self._lone.__getitem__, words))
        return self._joined(Series(entries), bytes(len(entries)))

    def of_passage(self, number: int, read: ReadText) -> Iterator[bytes]:
        is_conllu = isinstance(self._writer, Conllu)
        spaced = read.text.spaced if is_conllu else b"\1" * len(read.entries)
        entries = read.entries.changed({
            at: self._units[read.entries[at], read.choices[at], bool(spaced[at]), unit]
            for at, unit in read.multiwords.items()
        })  # fmt: skip
        if not is_conllu:
            return self._joined(entries, read.choices)
        ends, heading = read.text.sentence_ends(), Conllu.heading(f"{number}-")
        return iter([self._lines.numbered(entries, read.choices, spaced, ends, heading)])

    def _joined(self, entries: Series[TokenEntry | bytes], choices: bytes) -> Iterator[bytes]:
        starts = range(0, len(entries), _PIECE)
        return (self._lines.joined(entries, choices, start, _PIECE) for start in starts)

    def _lone_entry(self, word: str) -> TokenEntry:
        return Entry([(0,)], word, WORD, self._reader.alone.outcome(word))

    def _unit(self, key: tuple[TokenEntry, int, bool, Multiword]) -> bytes:
        return self._plainly(*key)

    def _plainly(
        self, entry: TokenEntry, choice: int, is_spaced: bool, unit: Multiword | None = None
    ) -> bytes:
        analyser, word, analysis = self._reader.analyser, entry.token, None
        if entry.outcome:
            outcome = with_choice(analyser, word, entry.outcome, choice)
            if self._writer.most_readings(outcome.stage) == 1:
                outcome = outcome._replace(candidates=outcome.candidates[:1])
            analysis = analyser.analysis(word, outcome)
        token = token_of(word, 0, entry.kind, analysis, unit)
        return self._writer.token(token, is_spaced).encode()

    def _pattern(self, structure: Structure) -> _Pattern:
        reading = Parse(_LEMMA, _MORPHEMES, structure).reading(_NO_COST)
        return _with_holes(self._writer.reading(reading))

    def _frame(self, stage: Stage, is_spaced: bool) -> tuple[_Pattern, _Pattern, _Pattern]:
        reading = Parse(_LEMMA, _MORPHEMES, Structure()).reading(_NO_COST)
        token = Token(_WORD, 0, 1, "word", Analysis(_WORD, stage, _WORD, (reading, reading)))
        text = self._writer.token(token, is_spaced)
        before, *between, after = map(_with_holes, text.split(self._writer.reading(reading)))
        return before, between[0] if between else (), after


def _with_holes(text: str) -> _Pattern:
    return tuple([_HOLES[x] if x in _HOLES else x.encode() for x in _HOLE.split(text) if x])
