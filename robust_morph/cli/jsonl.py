"""`analyse --format jsonl`, the format for whole corpora, so it is written with care for speed.

Most words share their features with many others, so that part of a line is encoded once. A passage
is split at white space, and each distinct piece is tokenised, analysed and encoded only once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from itertools import chain
from typing import Generic, TypeVar

from robust_morph.analysis.cascade import Analyser, Outcome
from robust_morph.analysis.document import Document
from robust_morph.analysis.spelling import clean
from robust_morph.cli.output import json_line
from robust_morph.documents.words import find_tokens
from robust_morph.fst.layout import BIT
from robust_morph.results import Analysis

_CACHED = 1 << 17
_PUNCTUATION = '.,!?:;"()'
# Stands for whatever is no word. It has no line, and it parts the words of a multiword unit.
_NO_WORD = ""
_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class _Cache(dict[_Key, _Value], Generic[_Key, _Value]):
    """Computes what it lacks, and starts afresh when it is full."""

    def __init__(self, compute: Callable[[_Key], _Value]) -> None:
        self._compute = compute

    def __missing__(self, key: _Key) -> _Value:
        if len(self) >= _CACHED:
            self.clear()
        value = self[key] = self._compute(key)
        return value


class JsonLines:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser, self._document = analyser, Document(analyser)
        self._tokens = _Cache(_tokens)
        self._kinds = _Cache(_kind)
        self._lines: _Cache[str, bytes] = _Cache(lambda x: self._line(x, self._document.alone(x)))

    def of_words(self, words: Iterable[str]) -> bytes:
        """A line for each word, taken alone."""
        return b"".join(map(self._lines.__getitem__, words))

    def of_passage(self, text: str) -> bytes:
        """A line for each word of a running text."""
        tokens = list(chain.from_iterable(map(self._tokens.__getitem__, text.split())))
        words = set(tokens) - {_NO_WORD}
        self._document.learn(words)
        known = {word: self._line(word, found) for word, found in self._document.settled.items()}
        known.update({word: self._lines[word] for word in words.difference(known)})
        known[_NO_WORD] = b""
        lines = list(map(known.__getitem__, tokens))
        for at, unit in self._document.multiwords(tokens):
            lines[at] = lines[at][:-2] + f', "multiword": {json_line(unit._asdict())}}}\n'.encode()
        return b"".join(lines)

    def _line(self, word: str, outcome: Outcome) -> bytes:
        text = clean(word)
        # Letters and hyphens need no escaping, and nor does what the grammar adds to them.
        if not outcome.paths or not word.replace("-", "").isalnum():
            return _encoded(self._analyser.analysis(word, outcome))
        readings, parse, kinds = [], self._analyser.grammar.parse, self._kinds
        for cost, path in self._analyser.shown_paths(outcome):
            lemma, morphemes, structure = parse(text, path)
            line = f'{{"lemma": "{lemma}", {kinds[structure[:2]]}, "morphemes": "{morphemes}", '
            if structure.components:
                parts = f'}}, {{"lemma": "", '.join([kinds[part] for part in structure.components])
                line += f'"cost": {cost / BIT}, "components": [{{"lemma": "{lemma}", {parts}}}]}}'
            else:
                line += f'"cost": {cost / BIT}}}'
            readings.append(line)
        return (
            f'{{"word": "{word}", "stage": "{outcome.stage}", "normal": "{word}", '
            f'"readings": [{", ".join(readings)}]}}\n'
        ).encode()


def _tokens(chunk: str) -> tuple[str, ...]:
    if chunk.isalpha():
        return (chunk,)
    word = chunk.rstrip(_PUNCTUATION)
    if word.isalpha():
        return word, _NO_WORD
    return tuple([x.text if kind == "word" else _NO_WORD for x, kind in find_tokens(chunk)])


def _kind(kind: tuple[str, Mapping[str, str]]) -> str:
    return json_line({"upos": kind[0], "feats": dict(kind[1])})[1:-1]


def record(analysis: Analysis) -> dict[str, object]:
    readings = []
    for reading in analysis.readings:
        fields: dict[str, object] = {
            "lemma": reading.lemma, "upos": reading.upos, "feats": dict(reading.feats),
            "morphemes": reading.morphemes, "cost": reading.cost,
        }  # fmt: skip
        if reading.components:
            fields["components"] = [
                {"lemma": x.lemma, "upos": x.upos, "feats": dict(x.feats)}
                for x in reading.components
            ]
        if reading.rules:
            fields["rules"] = reading.rules
        readings.append(fields)
    return {
        "word": analysis.word, "stage": analysis.stage, "normal": analysis.normal,
        "readings": readings,
    }  # fmt: skip


def _encoded(analysis: Analysis) -> bytes:
    return f"{json_line(record(analysis))}\n".encode()
