"""The prose of a source with markup, and the way back from the one to the other.

A reader walks the source and tells a `Prose` what it finds. The prose is a row of *runs*, each with
its place in the source. Markup that does not end a word adds nothing, so the runs meet:

    Iru&ntilde;<b>ean</b>      ->      "Iru" 0-3, "ñ" 3-11, "ean" 14-17

A correction is shared out among its word's runs, and so the markup between them stays.
"""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator
from itertools import accumulate, pairwise
from typing import NamedTuple

from robust_morph.documents.passages import SWITCH, Edit, Passage
from robust_morph.text.tokens import OPAQUE

PARAGRAPH = "\n\n"

Escape = Callable[[str], str]


class Run(NamedTuple):
    text: str
    start: int
    end: int
    escape: Escape  # how new text is written in this place
    language: str = ""  # as the document declares it


class Prose:
    def __init__(self, source: str, escape: Escape = str) -> None:
        self.source, self.escape = source, escape
        self.runs: list[Run] = []
        # A reader sets it to the tag, such as "ca-ES", that is declared for the text that follows.
        self.language = ""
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

    def passage(self, hidden: re.Pattern[str] | None = None) -> MarkedPassage:
        """The result. What `hidden` matches becomes opaque, or blank for a group called "blank"."""
        text = "".join([run.text for run in self.runs])
        if hidden:
            text = hidden.sub(_hide, text)
        return MarkedPassage(text, self.source, self.runs)


def _hide(match: re.Match[str]) -> str:
    return ("" if match.lastgroup == "blank" else OPAQUE).rjust(len(match[0]))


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
            if run.end - run.start == len(run.text):
                yield Run(run.text[left:right], run.start + left, run.start + right, run.escape)
            else:
                yield run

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
