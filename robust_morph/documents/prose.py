"""The prose of a source with markup, and the way back from the one to the other.

A reader walks the source and tells a `Prose` what it finds. The prose is a row of *runs*, each with
its place in the source. Markup that does not end a word adds nothing, so the runs meet:

    Iru&ntilde;<b>ean</b>      ->      "Iru" 0-3, "ñ" 3-11, "ean" 14-17

A correction is shared out among its word's runs, and so the markup between them stays.

Markup between two words is a *wall*, and shows in the prose as a tab. `OPAQUE` and `PARAGRAPH` are
walls too. Two words with a wall between them are never taken for a pair:

    de <a href="u">aigua</a>   ->      "de" 0-2, a tab, " " 2-3, "aigua" 15-20
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple
from unicodedata import combining

from robust_morph.documents.passages import SWITCH, Edit, Passage
from robust_morph.text.sentences import OPAQUE

PARAGRAPH = "\n\n"
WALL = "\t"
EMPHASIS = "*"  # in Markdown it may stand inside a word, so `de *aigua*` can become `d'*aigua*`
# Markup that only carries a line on is no wall: indentation, a quotation's >, a string's quotes.
_CONTINUATION = re.compile(r'["\\]?[ \t]*+(?:[\r\n][\s>]*+"?)?')
_BETWEEN_WORDS = re.compile(r"(?=\s)[ \xa0]*+(?:(?>\r\n|\n|\r)[ \t\xa0]*+)?\w")

Escape = Callable[[str], str]


class Run(NamedTuple):
    text: str
    start: int
    end: int
    escape: Escape  # how new text is written in this place
    language: str = ""  # as the document declares it

    @property
    def is_copy(self) -> bool:
        """Whether each of its letters has a place of its own in the source."""
        return self.end - self.start == len(self.text)

    def cut(self, left: int, right: int) -> Run:
        """That part of a copy."""
        start = self.start
        return Run(self.text[left:right], start + left, start + right, self.escape, self.language)

    def gap(self, text: str, at: int) -> Run:
        return Run(text, at, at, str, self.language)


class Hidden(NamedTuple):
    """A part of the source that is markup, though the parser took it for text."""

    start: int
    end: int
    gap: str = OPAQUE  # what stands for it in the prose


class Prose:
    def __init__(self, source: str, escape: Escape = str) -> None:
        self.source, self.escape = source, escape
        self.runs: list[Run] = []
        # A reader sets it to the tag, such as "ca-ES", that is declared for the text that follows.
        self.language = ""
        self.no_wall = ""  # a pattern for further markup that a pair of words may cross
        self._off = False

    def copy(self, start: int, end: int, escape: Escape | None = None) -> None:
        """That part of the source is prose as it stands."""
        self.put(self.source[start:end], start, end, escape)

    def put(self, text: str, start: int, end: int, escape: Escape | None = None) -> None:
        """That part of the source stands for `text`. A lone soft hyphen is kept as markup."""
        if text and text != "\xad" and not self._off:
            self.runs.append(Run(text, start, end, escape or self.escape, self.language))

    def gap(self, text: str = " ") -> None:
        """Something that ends a word."""
        last, end = (self.runs[-1].text, self.runs[-1].end) if self.runs else ("", 0)
        if text != last:
            self.runs.append(Run(text, end, end, str, self.language))

    def opaque(self) -> None:
        """Something that stands in a sentence but is not checked, such as code or maths."""
        self.gap(OPAQUE)

    def comment(self, text: str) -> None:
        """A comment, which may turn checking off or on."""
        for state in re.findall(SWITCH, text):
            self.gap()
            self._off = state == "off"

    def hide(self, parts: Iterable[Hidden]) -> None:
        """Take those parts of the source out of the prose so far."""
        merged: list[Hidden] = []
        for part in sorted(parts):
            if merged and part.start < merged[-1].end:
                merged[-1] = merged[-1]._replace(end=max(part.end, merged[-1].end))
            else:
                merged.append(part)
        if merged:
            self.runs = list(_without(self.runs, merged))

    def passage(self, hidden: re.Pattern[str] | None = None) -> MarkedPassage:
        """The result. What `hidden` matches becomes opaque, or blank for a group called "blank"."""
        if hidden:
            whole = self.bare()
            self.hide(
                Hidden(*whole.span(*match.span()), " " if match.lastgroup == "blank" else OPAQUE)
                for match in hidden.finditer(whole.text)
                if match[0]
            )
        runs = list(_with_walls(self.runs, self._is_wall))
        return MarkedPassage(_text(runs), self.source, runs)

    def _is_wall(self, start: int, end: int) -> bool:
        """For the markup between two runs."""
        markup = self.source[start:end]
        rest = re.sub(self.no_wall, "", markup) if self.no_wall else markup
        return not _CONTINUATION.fullmatch(rest)

    def bare(self) -> MarkedPassage:
        """The result with no walls added, for a text that is to be read further."""
        return MarkedPassage(_text(self.runs), self.source, self.runs)


def _text(runs: list[Run]) -> str:
    return "".join([run.text for run in runs])


def _without(runs: list[Run], parts: list[Hidden]) -> Iterator[Run]:
    ends, shown = [part.end for part in parts], None
    for run in runs:
        index, at = bisect_right(ends, run.start), run.start
        while index < len(parts) and parts[index].start < run.end and run.start < run.end:
            part = parts[index]
            if run.is_copy and part.start > at:
                yield run.cut(at - run.start, part.start - run.start)
            if part is not shown:
                yield run.gap(part.gap, max(part.start, at))
            index, at, shown = index + 1, part.end, part
        if at == run.start:
            yield run
        elif run.is_copy and at < run.end:
            yield run.cut(at - run.start, len(run.text))


def blank_around(text: str, offset: int) -> int | None:
    """Where the blank starts that has `offset` in it or at its edge, if it parts two words."""
    while offset and text[offset - 1].isspace():
        offset -= 1
    is_after_word = offset and (text[offset - 1].isalnum() or combining(text[offset - 1]))
    return offset if is_after_word and _BETWEEN_WORDS.match(text, offset) else None


def _with_walls(runs: list[Run], is_wall: Callable[[int, int], bool]) -> Iterator[Run]:
    text, walls = _text(runs), []
    at = last_word = end = 0
    for run in runs:
        if run.start < run.end:
            if end != run.start and last_word and is_wall(end, run.start):
                walls.append(blank_around(text, last_word))
                last_word = 0
            end = run.end
        if not run.text.isspace():
            last_word = at + len(run.text)
        at += len(run.text)
    waiting, at = sorted({wall for wall in walls if wall}, reverse=True), 0
    for run in runs:
        start, at = at, at + len(run.text)
        while waiting and waiting[-1] < at:
            left = waiting.pop() - start
            if left and not run.is_copy:
                waiting.append(at)
                break
            if left:
                yield run.cut(0, left)
                run, start = run.cut(left, len(run.text)), start + left
            yield run.gap(WALL, run.start)
        yield run


class MarkedPassage(Passage):
    def __init__(self, text: str, source: str, runs: list[Run]) -> None:
        super().__init__(text, source)
        self._runs = runs
        self._starts = list(accumulate((len(run.text) for run in runs), initial=0))

    def language_at(self, offset: int) -> str:
        return self._runs[bisect_right(self._starts, offset) - 1].language

    def runs(self, start: int, end: int) -> Iterator[Run]:
        """The runs of `text[start:end]`, cut to fit if they are copies of the source."""
        for index in range(bisect_right(self._starts, start) - 1, len(self._runs)):
            run, at = self._runs[index], self._starts[index]
            if max(at, start) >= end:
                break
            left, right = max(start - at, 0), min(end - at, len(run.text))
            yield run.cut(left, right) if run.is_copy else run

    def span(self, start: int, end: int) -> tuple[int, int]:
        runs = list(self.runs(start, end))
        return runs[0].start, runs[-1].end

    def _is_break(self, start: int, end: int) -> bool:
        return super()._is_break(start, end) or any(x.start == x.end for x in self.runs(start, end))

    def _replacing(self, start: int, end: int, new: str) -> list[Edit]:
        runs = list(self.runs(start, end))
        shares = _shares([run.text for run in runs], new)
        return [
            (run.start, run.end, run.escape(share))
            for run, share in zip(runs, shares, strict=True)
            if share != run.text
        ]


def _shares(parts: list[str], new: str) -> list[str]:
    """`new`, cut where the old word was cut.

    No share is empty if that can be helped: `**` or an accelerator needs a letter to stand by.
    """
    if len(parts) == 1:
        return [new]
    from difflib import SequenceMatcher

    blocks = SequenceMatcher(None, "".join(parts), new).get_opcodes()
    cuts = [0]
    for done, cut in enumerate(accumulate(map(len, parts[:-1])), 1):
        aligned = next(
            min(new_start + cut - start, new_end)
            for _, start, end, new_start, new_end in blocks
            if start <= cut < end
        )
        latest = len(new) - (len(parts) - done)
        cuts.append(min(max(min(aligned, latest), cuts[-1] + 1), len(new)))
    return [new[start:end] for start, end in pairwise([*cuts, len(new)])]
