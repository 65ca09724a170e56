"""A file that is opened on the page: its text out, and the same file with the edited text back.

The file is never stored. It comes again with the edited text, and the two texts are compared word
by word, so that an office file keeps the formatting of all that stays.
"""

from __future__ import annotations

import io
import os
import re
import zipfile
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from difflib import SequenceMatcher
from itertools import accumulate
from unicodedata import category

from robust_morph.documents.code_pages import CodePages
from robust_morph.documents.decoding import LINE_END, GivenFile
from robust_morph.documents.document import document_in
from robust_morph.documents.limits import MEGABYTE, check_size
from robust_morph.documents.passages import Edit, Passage
from robust_morph.documents.prose import MarkedPassage
from robust_morph.errors import InputError
from robust_morph.text.sentences import OPAQUE

MAX_FILE = 10 * MEGABYTE
_MAX_UNPACKED = 64 * MEGABYTE
_OFFICE = {".docx": "docx", ".odt": "odt"}
_PLAIN = (".txt", ".text", "")
_PIECE = re.compile(rf"[^\s{OPAQUE}]+| +|.")
# Comparing takes the square of the number of pieces that differ.
_MOST_COMPARED = 2_000


class Refusal(InputError):
    """An error that writers often meet, so the page has a string of its own for it."""

    def __init__(self, cause: str, key: str, **values: str | int) -> None:
        super().__init__(cause)
        self.string = {"key": key, "values": values}


def open_upload(name: str, data: bytes, pages: CodePages) -> PlainUpload | OfficeUpload:
    check_size(len(data), MAX_FILE, "the file")
    extension = os.path.splitext(name)[1].lower()
    if extension in _OFFICE:
        return OfficeUpload(name, data, _OFFICE[extension])
    if extension in _PLAIN:
        return PlainUpload(GivenFile(name, data, pages=pages))
    cause = f"{name}: the page opens .docx, .odt and .txt; robust-morph fix takes others"
    raise Refusal(cause, "other-format", command="robust-morph fix")


class PlainUpload:
    def __init__(self, file: GivenFile) -> None:
        self._file, source = file, "".join(file.pieces())
        self.text, self._ends = LINE_END.sub("\n", source), LINE_END.findall(source)

    def saved(self, text: str) -> bytes:
        """In the file's own encoding, and with its line ends."""
        *lines, last = LINE_END.split(text)
        ends = self._ends
        if len(ends) != len(lines):
            ends = [Counter(ends or ["\n"]).most_common(1)[0][0]] * len(lines)
        source = "".join(line + end for line, end in zip(lines, ends, strict=True)) + last
        try:
            return self._file.mark + source.encode(self._file.encoding)
        except UnicodeEncodeError as error:
            encoding, letter = self._file.encoding_name, source[error.start]
            cause = f"{self._file.name}: {encoding} cannot hold {letter!r}; copy the text instead"
            raise Refusal(cause, "no-letter", encoding=encoding, letter=letter) from None


class OfficeUpload:
    """Its text has a line for each paragraph."""

    def __init__(self, name: str, data: bytes, format: str) -> None:
        # The reader says what is wrong with an archive that cannot be listed.
        with suppress(zipfile.BadZipFile, NotImplementedError, ValueError):
            members = zipfile.ZipFile(io.BytesIO(data)).infolist()
            check_size(sum(x.file_size for x in members), _MAX_UNPACKED, "the unpacked file")
        self._document = document_in(GivenFile(name, data), format)
        self._passages = list(self._document.passages())
        self.text = "".join(passage.text for passage in self._passages).removesuffix("\n")

    def saved(self, text: str) -> bytes:
        """It has every edit, or else an error names the first that cannot be made."""
        lines = text.split("\n")
        if len(lines) != self.text.count("\n") + 1:
            raise Refusal(
                f"{self._document.name}: paragraphs were added or removed, which the page cannot "
                "do to this file; undo that, or copy the text instead",
                "paragraphs",
            )
        new, sources = iter(lines), []
        for passage in self._passages:
            changes, at = [], 0
            for old in passage.text.split("\n")[:-1]:
                changes += [(at + a, at + b, x) for a, b, x in _changes(old, next(new))]
                at += len(old) + 1
            self._allow(passage, changes)
            sources.append(passage.rewritten(changes))
        return b"".join(self._document.written(sources))

    def _allow(self, passage: Passage, changes: list[Edit]) -> None:
        causes = {x: cause for x in changes if (cause := _beyond_words(passage, *x))}
        for (start, _, _), cause in sorted(
            (causes or self._document.guard.refusals(passage, changes)).items()
        ):
            paragraph = passage.line + passage.text.count("\n", 0, start)
            advice = "undo that edit, or copy the text instead"
            told = f"{self._document.name}: paragraph {paragraph}: {cause}; {advice}"
            raise Refusal(told, "only-words", paragraph=paragraph)


def _beyond_words(passage: Passage, start: int, end: int, new: str) -> str | None:
    if start == end:
        return "an empty paragraph has no formatting to give to new text"
    runs = passage.runs(start, end) if isinstance(passage, MarkedPassage) else ()
    has_markup = any(run.start == run.end for run in runs) or OPAQUE in new
    if has_markup or any(category(x) in ("Cc", "Cs", "Cn") for x in new):
        return "only words can be changed, and no tab, field or picture"
    return None


def _changes(old: str, new: str) -> Iterator[Edit]:
    """New text goes with the piece before it, and takes that one's formatting."""
    if old == new:
        return
    before, after = _PIECE.findall(old), _PIECE.findall(new)
    starts = list(accumulate(map(len, before), initial=0))
    # A lone space is no sign that two places are the same.
    blocks = SequenceMatcher(" ".__eq__, before, after, autojunk=len(before) > _MOST_COMPARED)
    changes: list[Edit] = []
    for kind, first, last, start, end in blocks.get_opcodes():
        text = "".join(after[start:end])
        if kind == "equal":
            continue
        if kind == "insert" and first and before[first - 1] not in (OPAQUE, "\t"):
            first, text = first - 1, before[first - 1] + text
        elif kind == "insert" and last < len(before):
            last, text = last + 1, text + before[last]
        if changes and changes[-1][1] > starts[first]:  # two insertions took the same piece
            at, _, taken = changes.pop()
            changes.append((at, starts[last], taken + text.removeprefix(before[first])))
        else:
            changes.append((starts[first], starts[last], text))
    yield from changes
