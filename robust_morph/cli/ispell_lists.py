"""What Hunspell prints of a file with -l, -G, -L, -w, -s and -m."""

from __future__ import annotations

import re
from argparse import Namespace
from collections.abc import Iterator, Sequence

from robust_morph.analysis.spelling import clean
from robust_morph.documents.passages import Passage
from robust_morph.project.engine import Engine
from robust_morph.servers.pipe_words import Strictness
from robust_morph.text.tokens import Word

_LINE = re.compile(r"([^\r\n]*)(?:\r\n|\r|\n)|([^\r\n]+)")


def listed(
    engines: Sequence[Engine], passage: Passage, args: Namespace, strictness: Strictness
) -> Iterator[str]:
    """Each word is as the file has it, since an editor will look for it there."""
    if args.stems or (args.analyses and not args.list):
        return _analyses(engines, passage, args.stems)
    words = strictness.wrong_words(engines, passage.text)
    if args.lines:
        return _lines(passage, words, args.correct)
    if args.correct:
        wrong = set(words)
        words = [x for x in strictness.words(engines[0], passage.text) if x not in wrong]
    if passage.shown is passage.text:
        return (x.text for x in words)
    return (passage.shown[slice(*passage.span(x.start, x.end))] for x in words)


def _lines(passage: Passage, wrong: list[Word], are_correct: bool) -> Iterator[str]:
    starts = [passage.span(x.start, x.end)[0] for x in reversed(wrong)]
    for line in _LINE.finditer(passage.shown):
        count = len(starts)
        while starts and starts[-1] < line.end():
            starts.pop()
        if (count == len(starts)) == are_correct:
            yield line[1] or line[2] or ""


def _analyses(engines: Sequence[Engine], passage: Passage, only_stems: bool) -> Iterator[str]:
    for word, _ in engines[0].tokeniser.words(passage.text):
        readings = (
            engine.analyser.reading(clean(word), found)
            for engine in engines
            for found in engine.analyser.standard(clean(word))
        )
        lines = (
            f"{word} {x.lemma}"
            if only_stems
            else f"{word}  st:{x.lemma} po:{x.upos} is:{x.morphemes}"
            for x in readings
        )
        yield from dict.fromkeys(lines) or [word]
        yield ""
