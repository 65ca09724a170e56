"""`analyse --format jsonl`, the format for whole corpora.

`analysis_line` is the encoder. Most readings differ from many others only in their lemma, morphemes
and cost, so it also encodes one of each kind with holes for those, and the kernel fills them in.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterable

from robust_morph.analysis.cascade import Outcome
from robust_morph.analysis.spelling import clean
from robust_morph.analysis.word_grammar import Parse, Structure
from robust_morph.caching import Memo
from robust_morph.context.choices import with_choice
from robust_morph.context.reader import Reader, ReadText
from robust_morph.costs import BIT
from robust_morph.fst.kernel import fill_line
from robust_morph.fst.paths import Candidate, Pieces, symbols_in
from robust_morph.fst.symbols import PARTING, Kind
from robust_morph.output.encoding import json_line
from robust_morph.output.records import analysis_record, reading_record
from robust_morph.results import Analysis, Features, Multiword, Reading, Stage

_CACHED = 1 << 17
# What stands for a value in a pattern: two signs of the Tai Xuan Jing, and a cost that none has.
_LEMMA, _MORPHEMES, _NO_COST = "\U0001d306", "\U0001d307", -999_999
_HOLES = (_LEMMA, _MORPHEMES, json_line(_NO_COST / BIT))
_HOLE = re.compile(f"({'|'.join(map(re.escape, _HOLES))})")
_Pattern = tuple[str | int, ...]


def analysis_line(analysis: Analysis, unit: Multiword | None = None) -> bytes:
    return f"{json_line(analysis_record(analysis, unit))}\n".encode()


class JsonLines:
    def __init__(self, reader: Reader) -> None:
        self._reader, self._analyser = reader, reader.analyser
        self._lines = Memo(self._word_line, _CACHED)
        self._unit_lines = Memo(self._unit_line, _CACHED)
        self._frames, self._plain = Memo(_frame, _CACHED), Memo(self._of_tail, _CACHED)
        self._patterns = Memo(_reading_pattern, _CACHED)
        self._figures: Memo[int, str] = Memo(lambda cost: json_line(cost / BIT), _CACHED)
        self._may_fill = _needs_no_escape("".join(reader.analyser.lexicon.pack.symbols))

    def of_words(self, words: Iterable[str]) -> bytes:
        """A line for each word, taken alone."""
        return b"".join([self._lines[word, 0] for word in words])

    def of_passage(self, read: ReadText) -> bytes:
        """A line for each word of a running text."""
        settled, analyser = read.evidence.settled, self._analyser
        keys = list(zip(read.words, map(read.choices.__getitem__, read.places), strict=True))
        known = {
            key: self.line(key[0], with_choice(analyser, key[0], settled[key[0]], key[1]))
            if key[0] in settled
            else self._lines[key]
            for key in set(keys)
        }
        lines = list(map(known.__getitem__, keys))
        for place in (*read.multiwords, *read.limited):
            at, unit = bisect_left(read.places, place), read.multiwords.get(place)
            if read.places[at : at + 1] != [place]:
                continue
            if (word := read.words[at]) in settled or place in read.limited:
                lines[at] = analysis_line(analyser.analysis(word, read.outcome(place)), unit)
            else:
                lines[at] = self._unit_lines[word, read.choices[place], unit]
        return b"".join(lines)

    def line(self, word: str, outcome: Outcome) -> bytes:
        if not (outcome.candidates and self._may_fill and _needs_no_escape(word)):
            return analysis_line(self._analyser.analysis(word, outcome))
        shown, frame = self._analyser.shown(outcome), self._frames[outcome.stage]
        return fill_line(word, shown, frame, self._plain, self._parsed, self._figures)

    def _outcome(self, word: str, choice: int) -> Outcome:
        return with_choice(self._analyser, word, self._reader.alone.outcome(word), choice)

    def _word_line(self, key: tuple[str, int]) -> bytes:
        return self.line(key[0], self._outcome(*key))

    def _unit_line(self, key: tuple[str, int, Multiword | None]) -> bytes:
        word, choice, unit = key
        return analysis_line(self._analyser.analysis(word, self._outcome(word, choice)), unit)

    def _of_tail(self, tail: Pieces) -> tuple[_Pattern, str] | None:
        structure = self._analyser.grammar.plain_structure(tail)
        if not structure or symbols_in(tail, Kind.DEVIATION):
            return None
        return self._pattern(structure), structure.morphemes

    def _parsed(self, word: str, found: Candidate) -> tuple[_Pattern, str, str]:
        if found.path.kinds & (PARTING | Kind.DEVIATION):
            reading = self._analyser.reading(clean(word), found)
            return (json_line(reading_record(reading)),), "", ""
        lemma, morphemes, structure = self._analyser.grammar.parse(clean(word), found.path)
        return self._pattern(structure), lemma, morphemes

    def _pattern(self, structure: Structure) -> _Pattern:
        return self._patterns[structure.upos, structure.feats, structure.components]


def _with_holes(text: str) -> _Pattern:
    return tuple(_HOLES.index(x) if x in _HOLES else x for x in _HOLE.split(text))


def _reading_pattern(key: tuple[str, Features, tuple[tuple[str, Features], ...]]) -> _Pattern:
    structure = Structure(upos=key[0], feats=key[1], components=key[2])
    reading = Parse(_LEMMA, _MORPHEMES, structure).reading(_NO_COST)
    return _with_holes(json_line(reading_record(reading)))


def _frame(stage: Stage) -> list[_Pattern]:
    reading = Reading("", "", Features({}), "", 0)
    line = analysis_line(Analysis(_LEMMA, stage, _LEMMA, (reading, reading))).decode()
    return list(map(_with_holes, line.split(json_line(reading_record(reading)))))


def _needs_no_escape(text: str) -> bool:
    return text.isprintable() and '"' not in text and "\\" not in text
