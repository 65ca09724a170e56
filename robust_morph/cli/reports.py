"""The output formats of `check`. Each writes findings as they come."""

from __future__ import annotations

import os
import re
import unicodedata
from typing import TYPE_CHECKING, NamedTuple

from robust_morph.cli.output import PROGRAM, write_lines, write_text
from robust_morph.output.encoding import json_line, printable
from robust_morph.output.records import InFile, finding_record
from robust_morph.text.positions import Positions
from robust_morph.version import __version__

if TYPE_CHECKING:
    from robust_morph.results import Finding

SHOWN = 5  # suggestions in a line
_CONTEXT = 36  # characters on each side of a word
_LINE_END = re.compile(r"[\r\n]")
_BOLD, _DIM, _RED, _GREEN, _YELLOW, _CYAN = "1", "2", "1;31", "32", "1;33", "36"


class Flag(NamedTuple):
    found: Finding
    path: str
    unit: str  # what `found.line` counts
    shown: str  # the text that the finding's offsets are in
    name: bool = False  # it is shown apart, as a name

    @property
    def word(self) -> str:
        """A pair of words is shown with one space, whatever stood between them."""
        return " ".join(self.found.word.split())

    @property
    def message(self) -> str:
        return f"{self.word} -> {self.advice}"

    @property
    def advice(self) -> str:
        suggestions = ", ".join(self.found.suggestions[:SHOWN])
        return f"{suggestions} ({self.found.reason})".lstrip()

    @property
    def located_message(self) -> str:
        """For a format whose places can only be lines."""
        place = "" if self.unit == "line" else f"{self.unit} {self.found.line}: "
        return place + self.message

    @property
    def end(self) -> tuple[int, int]:
        """The line and column just after the word, which markup may spread over lines."""
        found = self.found
        positions = Positions(found.line, found.column)
        positions.feed(self.shown[found.start : found.end])
        return positions.of(found.end - found.start)


class Report:
    def add(self, flag: Flag) -> None:
        raise NotImplementedError

    def finish(self, complete: bool) -> None:
        """`complete` says that every input could be read."""


def open_report(format: str, colour: bool) -> Report:
    if format == "text":
        return _Text(colour)
    return {"jsonl": _JsonLines, "github": _GitHub, "sarif": _Sarif}[format]()


class _Text(Report):
    def __init__(self, colour: bool) -> None:
        self._colour = colour
        self._names: dict[str, str] = {}

    def add(self, flag: Flag) -> None:
        place = f"{flag.path}:{flag.found.line}:{flag.found.column}:"
        if flag.name:
            self._names.setdefault(flag.found.word, printable(f"{place} {flag.found.word}"))
        elif self._colour:
            heading = f"{paint(place, _BOLD)} {paint(flag.word, _colour_of(flag))}"
            write_lines([f"{heading} -> {paint(flag.advice, _GREEN)}", *context(flag, True)])
        else:
            write_lines([printable(f"{place} {flag.message}")])

    def finish(self, complete: bool) -> None:
        if self._names:
            heading = "Unknown names, each where it first stands:"
            write_lines(["", paint(heading, _CYAN, self._colour), *self._names.values()])


def paint(text: str, code: str, colour: bool = True) -> str:
    return f"\x1b[{code}m{printable(text)}\x1b[0m" if colour else printable(text)


def context(flag: Flag, colour: bool) -> list[str]:
    """The word in its line, and under it a mark."""
    text, start, end = flag.shown, flag.found.start, flag.found.end
    before = _LINE_END.split(text[max(0, start - _CONTEXT - 1) : start])[-1]
    after = _LINE_END.split(text[end : end + _CONTEXT + 1])[0]
    before = f"…{before[1:]}" if len(before) > _CONTEXT else before.lstrip()
    after = f"{after[:-1]}…" if len(after) > _CONTEXT else after.rstrip()
    before, word, after = (re.sub(r"\s", " ", x) for x in (before, text[start:end], after))
    code = _colour_of(flag)
    line = paint(before, _DIM, colour) + paint(word, code, colour) + paint(after, _DIM, colour)
    return [f"    {line}", " " * (4 + _width(before)) + paint("^" * _width(word), code, colour)]


def _colour_of(flag: Flag) -> str:
    return _RED if flag.found.kind == "unknown" else _YELLOW


def _width(text: str) -> int:
    return sum(
        1 + (unicodedata.east_asian_width(character) in ("W", "F"))
        for character in printable(text)
        if not unicodedata.combining(character)
    )


class _JsonLines(Report):
    def add(self, flag: Flag) -> None:
        record = finding_record(flag.found, InFile(flag.path, flag.unit), flag.name)
        write_lines([json_line(record)])


class _GitHub(Report):
    """Workflow commands, escaped as GitHub's own toolkit escapes them."""

    _DATA = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
    _PROPERTY = _DATA | str.maketrans({":": "%3A", ",": "%2C"})

    def add(self, flag: Flag) -> None:
        found = flag.found
        properties = [f"file={os.path.normpath(flag.path).translate(self._PROPERTY)}"]
        if flag.unit == "line":
            line, column = flag.end
            properties += [f"line={found.line}", f"endLine={line}"]
            if line == found.line:
                properties += [f"col={found.column}", f"endColumn={column - 1}"]
        properties.append(f"title={PROGRAM} ({_rule(flag)})")
        level, message = "notice" if flag.name else "warning", flag.located_message
        write_lines(
            [printable(f"::{level} {','.join(properties)}::{message.translate(self._DATA)}")]
        )


def _rule(flag: Flag) -> str:
    return "name" if flag.name else flag.found.kind


class _Sarif(Report):
    """SARIF 2.1.0. The log is written around its results, so that they need not be held."""

    # Each with its title, its description, and what to do.
    _RULES = (
        ("variant", "A non-standard form of a known word",
         "The word is a dialect form or a misspelling that a rule of the language explains.",
         "Take the suggestion. `robust-morph fix --write FILE` makes the sure corrections."),
        ("unknown", "A word that is not in the lexicon",
         "The word is no form of a known lemma. It may be a typing slip, or a term.",
         "Correct it, or add its lemma to the project's list, `.robust-morph-words`."),
        ("name", "An unknown word that looks like a name",
         "The lexicon lacks the word, and its capital suggests a name. It fails no check.",
         "Check its spelling, and add it to the project's list, `.robust-morph-words`."),
        ("context", "A correct word that does not fit its sentence",
         "The word exists, but a similar one fits its neighbours far better, or it is repeated.",
         "Read the sentence, and take the suggestion if that is what was meant."),
    )  # fmt: skip

    def __init__(self) -> None:
        rules = [
            {
                "id": name, "shortDescription": {"text": title}, "fullDescription": {"text": text},
                "help": {"text": advice.replace("`", ""), "markdown": advice},
            }
            for name, title, text, advice in self._RULES
        ]  # fmt: skip
        tool = json_line({"driver": {"name": PROGRAM, "version": __version__, "rules": rules}})
        self._opening = (
            '{"$schema": "https://json.schemastore.org/sarif-2.1.0.json", "version": "2.1.0", '
            f'"runs": [{{"tool": {tool}, "columnKind": "unicodeCodePoints", "results": ['
        )

    def add(self, flag: Flag) -> None:
        from urllib.parse import quote

        path = os.path.normpath(flag.path)
        uri = "file://" * os.path.isabs(path) + quote(os.fsencode(path.replace(os.sep, "/")))
        # GitHub wants a region even in a file that has no lines; the message then has the place.
        region = {"startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 1}
        if flag.unit == "line":
            region = dict(zip(region, (flag.found.line, flag.found.column, *flag.end), strict=True))
        location = {"artifactLocation": {"uri": uri}, "region": region}
        # In a message, braces are placeholders and square brackets are links.
        text = re.sub(r"[][\\]", r"\\\g<0>", re.sub(r"[{}]", r"\g<0>\g<0>", flag.located_message))
        result = {
            "ruleId": _rule(flag), "level": "note" if flag.name else "warning",
            "message": {"text": text}, "locations": [{"physicalLocation": location}],
        }  # fmt: skip
        write_text(f"{self._opening or ','}\n{json_line(result)}")
        self._opening = ""

    def finish(self, complete: bool) -> None:
        invocations = json_line([{"executionSuccessful": complete}])
        write_lines([self._opening, f'], "invocations": {invocations}}}]}}'])
