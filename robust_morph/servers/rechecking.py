"""Checks a text that is being edited. After a change, only its paragraphs are checked again.

1. The old and the new prose are compared from both ends. What differs grows to whole paragraphs.
2. Those are checked as a part of the new text, whose vocabulary and languages they go by.
3. The findings before and after them are kept.

So a change does not revise the findings of other paragraphs, as a third use of a term might. All
the text is checked if it is short, if much of it has changed, or if anything else has.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Callable, Hashable, Iterator
from dataclasses import replace
from itertools import groupby, islice
from typing import NamedTuple

import regex

from robust_morph.documents.passages import Passage
from robust_morph.output.wording import wording
from robust_morph.project.engine import Engine, proofreader_of
from robust_morph.results import Change, Finding
from robust_morph.speller.proofreader import Flagged, Proof
from robust_morph.text.tokens import Word

# In characters: a text that is always checked whole.
SHORT = 4_000
# After a blank line, or a line's end between two sentences. No finding lies across such a place.
_PARAGRAPH_END = regex.compile(r"\n[^\S\n]*\n|[.!?…][\"»”’)]?[^\S\n]*\n(?=\p{Lu})")


class Options(NamedTuple):
    limit: int  # of findings
    names: str = "auto"
    context: bool = False
    is_wrapped: bool = True
    with_sure: bool = False  # also find the sure corrections
    stamp: Hashable = None  # changes with all else that findings depend on


class Mark(NamedTuple):
    """A finding. Its word's offsets are in the prose."""

    flagged: Flagged[Engine]
    found: Finding  # its offsets are not kept up

    def moved(self, shift: int) -> Mark:
        word = self.flagged.word
        return Mark(self.flagged._replace(word=Word(word.text, word.start + shift)), self.found)


class Checked(NamedTuple):
    passage: Passage
    options: Options
    engines: tuple[Engine, ...]
    proof: Proof[Engine]  # of the whole passage
    declared: list[str]  # the languages that it declares, in their order
    marks: list[Mark]
    sure: list[Change]  # their offsets are in the prose; their lines and columns are not kept up
    unchecked: Word | None  # the first word beyond the limit
    note: str | None  # if most of the text was passed over

    def findings(self, is_native: Callable[[Engine], bool]) -> Iterator[Finding]:
        """One for each mark. Their offsets are in `passage.shown`."""
        positions = self.passage.positions()
        for flagged, found in self.marks:
            start, end = self.passage.span(flagged.word.start, flagged.word.end)
            line, column = positions.of(start)
            engine = flagged.language
            reason = wording(engine.pack, is_native(engine)).reason(found.reason)
            yield replace(found, start=start, end=end, line=line, column=column, reason=reason)


def check(
    passage: Passage,
    options: Options,
    engines_for: Callable[[Passage], tuple[Engine, ...]],
    last: Checked | None = None,
) -> Checked:
    """`last` is the check of an earlier version."""
    starts = (line.start() for line in re.finditer(r"\S.*", passage.text))
    declared = [tag for tag, _ in groupby(map(passage.language_at, starts))]
    is_alike = last and (last.options, last.declared, last.unchecked) == (options, declared, None)
    if last and is_alike and (checked := _check_changed(passage, last)):
        return checked
    engines = engines_for(passage)
    proof = proofreader_of(engines).read(passage)
    marks, sure, unchecked = _findings(proof, options)
    note = proof.left_alone() if options.names != "flag" else None
    return Checked(passage, options, engines, proof, declared, marks, sure, unchecked, note)


def _findings(
    proof: Proof[Engine], options: Options
) -> tuple[list[Mark], list[Change], Word | None]:
    wrong = proof.flagged(options.names, options.is_wrapped, options.context)
    flagged = list(islice(wrong, options.limit))
    marks, more = list(map(Mark, flagged, proof.findings(flagged))), next(wrong, None)
    # Sure corrections cost as much as suggestions, so the limit is theirs too.
    sure = proof.changes(None) if options.with_sure and marks and not more else []
    return marks, sure, more.word if more else None


def _check_changed(passage: Passage, last: Checked) -> Checked | None:
    old, new = last.passage.text, passage.text
    start, end = _changed(old, new)
    shift = len(new) - len(old)
    if len(new) <= SHORT or 2 * max(end - start, end - shift - start) > len(new):
        return None
    proof = proofreader_of(last.engines).read(passage)
    proof.follow(last.proof)
    found, changes, unchecked = _findings(proof.part(start, end), last.options)
    marks = [
        *(x for x in last.marks if x.flagged.word.start < start),
        *(x.moved(start) for x in found),
        *(x.moved(shift) for x in last.marks if x.flagged.word.start >= end - shift),
    ]
    sure = [
        *(x for x in last.sure if x.start < start),
        *(_moved(x, start) for x in changes),
        *(_moved(x, shift) for x in last.sure if x.start >= end - shift),
    ]
    if unchecked or len(marks) > last.options.limit:
        return None
    return last._replace(passage=passage, proof=proof, marks=marks, sure=sure)


def _moved(change: Change, shift: int) -> Change:
    return replace(change, start=change.start + shift, end=change.end + shift)


def _shared(one: str, other: str) -> int:
    """The length of the start that both have."""
    return bisect_left(range(len(one)), True, key=lambda at: not other.startswith(one[: at + 1]))


def _changed(old: str, new: str) -> tuple[int, int]:
    """The span of the new text's paragraphs that differ. Both texts have its two ends."""
    head = _shared(old, new)
    tail = _shared(old[head:][::-1], new[head:][::-1])
    start = max((x.end() for x in _PARAGRAPH_END.finditer(new, 0, head)), default=0)
    after = _PARAGRAPH_END.search(new, len(new) - tail)
    return start, after.end() if after else len(new)
