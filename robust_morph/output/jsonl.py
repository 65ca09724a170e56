"""`analyse --format jsonl`, the format for whole corpora, so it is written with care for speed.

Most words share their features with many others, so that part of a line is encoded once. A passage
is split at white space, and each distinct piece is tokenised, analysed and encoded only once.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from itertools import chain
from typing import Generic, TypeVar

from robust_morph.analysis import paths
from robust_morph.analysis.cascade import Analyser, Outcome
from robust_morph.analysis.spelling import clean
from robust_morph.analysis.word_grammar import Structure
from robust_morph.cli.output import json_line
from robust_morph.context.evidence import Document
from robust_morph.fst.layout import BIT
from robust_morph.results import Analysis
from robust_morph.text.tokens import find_tokens

_CACHED = 1 << 17
_LONGEST = 256
_OPENING, _CLOSING = '("“«', '.,!?:;)"”»'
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
        value = self._compute(key)
        if not isinstance(key, str) or len(key) <= _LONGEST:
            self[key] = value
        return value


class JsonLines:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser, self._document = analyser, Document(analyser)
        self._tokens = _Cache(partial(_tokens, inside=analyser.lexicon.pack.inside))
        self._kinds = _Cache(_kind)
        self._templates = _Cache(self._template)
        self._lines: _Cache[str, bytes] = _Cache(self._line)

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

    def _line(self, word: str, outcome: Outcome | None = None) -> bytes:
        outcome = outcome or self._document.alone(word)
        # Letters and hyphens need no escaping, and nor does what the grammar adds to them.
        if not outcome.paths or not (word.isalpha() or word.replace("-", "").isalnum()):
            return _encoded(self._analyser.analysis(word, outcome))
        readings, templates = [], self._templates
        for cost, path in self._analyser.shown_paths(outcome):
            lemma, _, tail = path.partition("[")
            if lemma[:1] != "{" and (template := templates[tail]):
                readings.append(f"{lemma.join(template)}{_BITS[cost]}}}")
            elif paths.has_parts(path) or "{~" in path:
                return _encoded(self._analyser.analysis(word, outcome))
            else:
                parsed = self._analyser.grammar.parse(clean(word), path)
                readings.append(f"{self._reading(*parsed)}{_BITS[cost]}}}")
        return (
            f'{{"word": "{word}", "stage": "{outcome.stage}", "normal": "{word}", '
            f'"readings": [{", ".join(readings)}]}}\n'
        ).encode()

    def _reading(self, lemma: str, morphemes: str, structure: Structure) -> str:
        """A reading's object, up to the value of its cost."""
        text = f'{{"lemma": "{lemma}", {self._kinds[structure[:2]]}, "morphemes": "{morphemes}", '
        if structure.components:
            parts = '}, {"lemma": "", '.join([self._kinds[part] for part in structure.components])
            text += f'"components": [{{"lemma": "{lemma}", {parts}}}], '
        return text + '"cost": '

    def _template(self, tail: str) -> list[str]:
        """The same with holes for the lemma, for a path whose start is its lemma; else nothing."""
        first, _, rest = tail.partition("{=")
        if "+" in first or "{=" in rest or "{~" in tail or paths.has_parts(tail):
            return []
        if self._analyser.grammar.structure(f"[{tail}", "").derived:
            return []
        return self._reading(*self._analyser.grammar.parse("", f"\0[{tail}")).split("\0")


_BITS: _Cache[int, str] = _Cache(lambda cost: str(cost / BIT))


def _tokens(chunk: str, inside: tuple[str, ...]) -> tuple[str, ...]:
    if chunk.isalpha():
        return (chunk,)
    start = chunk.lstrip(_OPENING)
    word = start.rstrip(_CLOSING)
    if word.isalpha():
        return (_NO_WORD,) * (start != chunk) + (word,) + (_NO_WORD,) * (word != start)
    tokens = find_tokens(chunk, inside)
    return tuple([x.text if kind == "word" else _NO_WORD for x, kind in tokens])


def _kind(kind: tuple[str, Mapping[str, str]]) -> str:
    return json_line({"upos": kind[0], "feats": dict(kind[1])})[1:-1]


def _record(analysis: Analysis) -> dict[str, object]:
    readings = []
    for reading in analysis.readings:
        fields: dict[str, object] = {
            "lemma": reading.lemma, "upos": reading.upos, "feats": dict(reading.feats),
            "morphemes": reading.morphemes,
        }  # fmt: skip
        if reading.components:
            fields["components"] = [
                ({"word": x.word} if x.word else {})
                | {"lemma": x.lemma, "upos": x.upos, "feats": dict(x.feats)}
                for x in reading.components
            ]
        if reading.rules:
            fields["rules"] = reading.rules
        if reading.dialects:
            fields["dialects"] = reading.dialects
        readings.append({**fields, "cost": reading.cost})
    return {
        "word": analysis.word, "stage": analysis.stage, "normal": analysis.normal,
        "readings": readings,
    }  # fmt: skip


def _encoded(analysis: Analysis) -> bytes:
    return f"{json_line(_record(analysis))}\n".encode()
