"""Reads a user's text file in pieces, so that a file of any size takes little memory.

A byte-order mark decides the encoding; otherwise it is the one that the user names, or UTF-8, or
the one that the file declares. A code page cannot be told from the bytes alone, so it is sought
only among those that the language lists, and only by the language's letters.
"""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Iterable, Iterator
from functools import partial

from robust_morph.documents.code_pages import CodePages, plain_name
from robust_morph.documents.limits import LONGEST_RUN, MARKUP_SIZE, MEGABYTE
from robust_morph.errors import InputError

STDIN = "-"
_CHUNK = 1 << 18
_SHORT = _CHUNK // 4
_BULK, _MOMENT = 4096, 0.2  # bytes, and seconds
_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
# The last place to cut: after a line end if there is one, else after a sentence or a blank, but
# never inside a word that a hyphen breaks over two lines, nor after the colon of an off comment.
_CUTS = (
    re.compile(r".*(?:(?<![-\r])(?:\r\n|\n|\r(?=[^\n])))", re.DOTALL),
    re.compile(r".*[.!?][ \t]", re.DOTALL),
    re.compile(r".*[^-:\s][ \t]", re.DOTALL),
)
# A text that has no such place for long is cut at any other white space, at a sign, or anywhere.
_FORCED_CUT = re.compile(r".*[^\S\r]|.*[,;)]|.*[^\r]|.*(?=.)", re.DOTALL)
_ADVICE = "name its encoding, as in --encoding cp1252"
LINE_END = re.compile(r"\r\n|\n|\r")


class TextFile:
    """A file, or standard input. `encoding` and `mark` are known once reading has begun."""

    def __init__(
        self,
        path: str,
        encoding: str | None = None,
        advice: str = _ADVICE,
        pages: CodePages | None = None,
    ) -> None:
        self.path, self._advice, self._pages = path, advice, pages or CodePages()
        self.name = "<stdin>" if path == STDIN else path
        self.encoding = encoding or "utf-8"
        self.mark = b""
        self._named = bool(encoding)
        if not is_encoding(self.encoding):
            raise InputError(f"unknown encoding {encoding!r}")
        self.encoding = self._pages.reading(self.encoding)

    @property
    def encoding_name(self) -> str:
        return plain_name(self.encoding)

    def pieces(self, eager: bool = False) -> Iterator[str]:
        """The text, cut only between words.

        The cuts depend on the text alone, unless `eager` asks for each piece as soon as it comes.
        """
        held, eager = "", eager or (self.path == STDIN and sys.stdin.isatty())
        eager = eager and not self.size  # a file has all come
        for text in self._decoded(self._chunks(eager)):
            held += text
            # A short text stays whole, unless someone is waiting for each of its lines.
            cuts = _CUTS if len(held) >= _SHORT else _CUTS[:1] if eager else ()
            cut = next(filter(None, (pattern.match(held) for pattern in cuts)), None)
            if cut is None and len(held) > _CHUNK:
                cut = _FORCED_CUT.match(held)
            end = cut.end() if cut else 0
            if end:
                yield held[:end]
                held = held[end:]
        if held:
            yield held

    def batches(self, eager: bool = True) -> Iterator[list[str]]:
        """The lines without their ends, as many at a time as have come."""
        held, after_return = "", False
        for text in filter(None, self._decoded(self._chunks(eager))):
            rest = text.removeprefix("\n") if after_return else text
            rest = held + rest
            *lines, held = LINE_END.split(rest) if "\r" in rest else rest.split("\n")
            after_return = text.endswith("\r")
            if len(held) > LONGEST_RUN:
                raise self._too_large("a line", LONGEST_RUN)
            yield lines
        if held:
            yield [held]

    def lines(self) -> Iterator[str]:
        return (line for lines in self.batches() for line in lines)

    def whole(self, declared: Callable[[bytes], str | None]) -> str:
        """All the text. `declared` finds the encoding that the file claims to have.

        Such a claim often outlives a conversion, so bytes that are plainly UTF-8 overrule it.
        """
        data = self.data(MARKUP_SIZE)
        claim = None if self._named else declared(data)
        if claim and _extends_ascii(claim) and (data.isascii() or not _is_utf8(data)):
            self.encoding = self._pages.reading(claim)
        return "".join(self._decoded([data, b""]))

    def data(self, limit: int) -> bytes:
        """All the bytes, if there are no more than the limit."""
        chunks, size = [], 0
        for chunk in self._chunks(eager=False):
            chunks.append(chunk)
            size += len(chunk)
            if max(size, self.size) > limit:
                raise self._too_large("the file", limit)
        return b"".join(chunks)

    @property
    def size(self) -> int:
        """In bytes, or 0 if that cannot be known."""
        try:
            return os.stat(sys.stdin.fileno() if self.path == STDIN else self.path).st_size
        except OSError:
            return 0

    def _decoded(self, chunks: Iterable[bytes]) -> Iterator[str]:
        decoder, line, is_ascii = None, 1, True
        for data in chunks:
            if decoder is None:
                data = self._read_mark(data)
                decoder = codecs.getincrementaldecoder(self.encoding)()
            held = decoder.getstate()[0]
            try:
                text = decoder.decode(data, final=not data)
            except UnicodeError as error:
                is_open = is_ascii and not (self._named or self.mark)
                if not (page := is_open and self._pages.detect(held + data)):
                    raise self._undecodable(data, line, error) from None
                self.encoding = self._pages.reading(page)
                decoder = codecs.getincrementaldecoder(self.encoding)()
                text = decoder.decode(held + data)
            is_ascii = is_ascii and text.isascii()
            # Bytes are searched much sooner than text.
            if b"\0" in data if self.encoding == "utf-8" else "\0" in text:
                raise self._binary()
            line += text.count("\n")
            yield text

    def _chunks(self, eager: bool) -> Iterator[bytes]:
        """The bytes as they come, then an empty piece."""
        try:
            source = sys.stdin.fileno() if self.path == STDIN else self.path
            with io.BufferedReader(io.FileIO(source, closefd=self.path != STDIN)) as file:
                read = partial(_what_has_come, file) if eager else file.read
                while data := read(_CHUNK):
                    yield data
        except OSError as error:
            raise InputError(f"{self.name}: {error.strerror}") from None
        yield b""

    def _read_mark(self, data: bytes) -> bytes:
        for mark, encoding in _MARKS:
            if data.startswith(mark):
                self.mark, self.encoding = mark, encoding
                return data[len(mark) :]
        if codecs.lookup(self.encoding).name == "utf-8-sig":
            self.encoding = "utf-8"  # or writing would add a mark that the file lacks
        return data

    def _too_large(self, what: str, limit: int) -> InputError:
        return InputError(f"{self.name}: {what} is over the limit of {limit // MEGABYTE} MB")

    def _binary(self) -> InputError:
        return InputError(
            f"{self.name}: a binary file, not text "
            "(for UTF-16 with no byte-order mark, give --encoding utf-16-le)"
        )

    def _undecodable(self, data: bytes, line: int, error: UnicodeError) -> InputError:
        if b"\0" in data and self.encoding == "utf-8":
            return self._binary()
        line += data.count(b"\n", 0, getattr(error, "start", 0))
        encoding = self.encoding_name.upper()
        return InputError(f"{self.name}:{line}: not {encoding} text; {self._advice}")


class GivenFile(TextFile):
    """Bytes that are at hand. Like standard input, they have no place on disk."""

    def __init__(
        self, name: str, data: bytes, encoding: str | None = None, pages: CodePages | None = None
    ) -> None:
        super().__init__(STDIN, encoding, "save it as UTF-8", pages)
        self.name, self._data = name, data

    @property
    def size(self) -> int:
        return len(self._data)

    def _chunks(self, eager: bool) -> Iterator[bytes]:
        yield from filter(None, [self._data])
        yield b""


def _what_has_come(file: io.BufferedIOBase, most: int) -> bytes:
    """A program that writes much at once is given a moment to go on, so its text stays whole."""
    data = last = file.read1(most)
    while len(last) >= _BULK and len(data) < most and os.name == "posix":
        import select

        last = file.read1(most - len(data)) if select.select([file], [], [], _MOMENT)[0] else b""
        data += last
    return data


def is_encoding(name: str) -> bool:
    try:
        return bool("a".encode(name))
    except (LookupError, ValueError):
        return False


def _extends_ascii(name: str) -> bool:
    return is_encoding(name) and "<a".encode(name) == b"<a"


def _is_utf8(data: bytes) -> bool:
    return data.decode(errors="ignore").encode() == data


def looks_binary(path: str) -> bool:
    """Whether a file starts with a zero byte somewhere, and no byte-order mark."""
    try:
        with open(path, "rb") as file:
            start = file.read(8192)
    except OSError:
        return False
    return b"\0" in start and not start.startswith(tuple(mark for mark, _ in _MARKS))
