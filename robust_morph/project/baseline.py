"""A baseline: the findings that a project already had, and that `check` no longer reports.

    path            word      count
    docs/guide.md   zuaitz    2

It has no line numbers, so it holds while the text moves. A file takes the nearest baseline, going
up to the top of its repository, and the paths are relative to that.
"""

from __future__ import annotations

import os
from collections import Counter
from pathlib import Path

from robust_morph.analysis.spelling import clean
from robust_morph.documents.decoding import TextFile
from robust_morph.documents.rewriting import write_file
from robust_morph.errors import InputError
from robust_morph.output.encoding import printable
from robust_morph.project.settings import BASELINE

_NOTE = "# Findings that robust-morph check does not report. `robust-morph baseline` writes this."
_HEADER = ["path", "word", "count"]
_ADVICE = "save the baseline as UTF-8"


def word_key(word: str) -> str:
    """A pair of words is the same finding wherever its line is broken."""
    return printable(" ".join(clean(word).split()))


class Baseline:
    """That of a folder. It is empty if there is no file yet."""

    def __init__(self, folder: str) -> None:
        self._folder, self.path = folder, os.path.join(folder, BASELINE)
        self._files: dict[str, Counter[str]] = {}
        if os.path.exists(self.path):
            self._read()

    def _read(self) -> None:
        for number, line in enumerate(TextFile(self.path, advice=_ADVICE).lines(), 1):
            cells = [cell.strip() for cell in line.rstrip().split("\t")]
            if not line.strip() or line.lstrip().startswith("#") or cells == _HEADER:
                continue
            path, word, count = cells if len(cells) == len(_HEADER) else ("", "", "")
            if not (path and word and count.isdecimal() and len(count) < 10):
                raise InputError(
                    f"{self.path}:{number}: expected a path, a word and a count with tabs between; "
                    "mend the line, or delete the file and run robust-morph baseline"
                )
            name = clean(path).removeprefix("./")
            self._files.setdefault(name, Counter())[word_key(word)] += int(count)

    def _name(self, path: str) -> str:
        """The same on every system, and in every locale."""
        name = os.fsencode(os.path.relpath(path, self._folder).replace(os.sep, "/"))
        return printable(clean(name.decode(errors="backslashreplace"))).strip()

    def of(self, path: str) -> Counter[str]:
        """How often each word was flagged in a file."""
        return self._files.get(self._name(path), Counter())

    def record(self, path: str, words: Counter[str]) -> None:
        self._files[self._name(path)] = words

    def forget_missing(self, under: str) -> None:
        """Drop the files of a folder that are gone."""
        there = {
            self._name(os.path.join(folder, name))
            for folder, _, names in os.walk(under)
            for name in names
        }
        start = "" if self._name(under) == "." else f"{self._name(under)}/"
        self._files = {
            name: words
            for name, words in self._files.items()
            if name in there or not name.startswith(start)
        }

    def save(self) -> tuple[int, int]:
        """Returns the number of findings, and of the files that have them."""
        rows = [
            f"{'./' * name.startswith('#')}{name}\t{word}\t{count}"
            for name, words in sorted(self._files.items())
            for word, count in sorted(words.items())
        ]
        text = "".join(f"{line}\n" for line in (_NOTE, "\t".join(_HEADER), *rows))
        write_file(Path(self.path), text.encode(errors="backslashreplace"))
        totals = [words.total() for words in self._files.values() if words]
        return sum(totals), len(totals)
