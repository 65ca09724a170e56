"""DOCX and ODT files: ZIP archives, in which some XML parts hold the text.

Writing changes the text in those parts, and copies every other byte of every member.
"""

from __future__ import annotations

import codecs
import io
import shutil
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from copy import copy
from functools import partial

from robust_morph.documents import limits
from robust_morph.documents.decoding import TextFile
from robust_morph.documents.passages import Passage
from robust_morph.documents.readers.docx import Docx
from robust_morph.documents.readers.expat import Walker
from robust_morph.documents.readers.odt import Odt
from robust_morph.documents.readers.office import read_part, read_styles
from robust_morph.documents.text_document import Document
from robust_morph.errors import InputError

# Word keeps an encrypted document in the container of its old format.
_OLD_CONTAINER = b"\xd0\xcf\x11\xe0"
_ENCRYPTED = "the document is encrypted; save a copy with no password"
# The ends of the content types of a DOCX's parts with text, in reading order.
_DOCX_PARTS = (".main+xml", ".footnotes+xml", ".endnotes+xml", ".header+xml", ".footer+xml")
_UTF16 = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}
# What zipfile raises for a damaged archive.
_DAMAGE = (
    zipfile.BadZipFile, zlib.error, EOFError, KeyError, NotImplementedError, OverflowError,
    ValueError,
)  # fmt: skip


class OfficeDocument(Document):
    unit = "paragraph"

    def __init__(self, file: TextFile, format: str) -> None:
        super().__init__(file, format)
        self._data = b""
        self._encodings: dict[str, str] = {}  # of the parts read, in their order

    def passages(self, eager: bool = False) -> Iterator[Passage]:
        self._data, self._encodings = self.file.data(limits.FILE_SIZE), {}
        paragraph = 1
        with self._archive() as archive:
            kind, find = (Docx, _docx_parts) if self.format == "docx" else (Odt, _odt_parts)
            names, style_parts = find(archive)
            size = sum(archive.getinfo(name).file_size for name in names)
            limits.check_size(size, limits.UNPACKED_TEXT, "the unpacked text")
            styles = read_styles(kind, _part(archive, style_parts[0])[0]) if style_parts else {}
            self.read = partial(read_part, kind, styles)
            for name in names:
                source, self._encodings[name] = _part(archive, name)
                passage = self.read(source)
                passage.line = paragraph
                paragraph += passage.text.count("\n")
                yield passage

    def written(self, sources: Iterable[str]) -> Iterator[bytes]:
        texts = list(sources)
        new = dict(zip(self._encodings, texts, strict=True))
        result = io.BytesIO()
        with self._archive() as archive, zipfile.ZipFile(result, "w") as target:
            target.comment = archive.comment
            for member in archive.infolist():
                name = member.filename
                if name in new:
                    target.writestr(copy(member), new[name].encode(self._encodings[name]))
                else:
                    with archive.open(member) as old, target.open(copy(member), "w") as same:
                        shutil.copyfileobj(old, same)
        yield result.getvalue()

    @contextmanager
    def _archive(self) -> Iterator[zipfile.ZipFile]:
        if self._data.startswith(_OLD_CONTAINER):
            raise self.error("the document is encrypted, or in Word's old .doc format")
        try:
            with zipfile.ZipFile(io.BytesIO(self._data)) as archive:
                _check_members(archive.infolist())
                yield archive
        except InputError as error:
            raise self.error(error) from None
        except _DAMAGE:
            raise self.error(f"damaged, or not in {self.format.upper()} format") from None


def _check_members(members: list[zipfile.ZipInfo]) -> None:
    limits.check_size(sum(x.file_size for x in members), limits.UNPACKED_SIZE, "the unpacked file")
    if any(member.flag_bits & 1 for member in members):
        raise InputError(_ENCRYPTED)
    # Both standards allow only these two, and zipfile unpacks the others with no bound.
    if any(x.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for x in members):
        raise zipfile.BadZipFile


def _part(archive: zipfile.ZipFile, name: str) -> tuple[str, str]:
    """A part's text and encoding. No more is unpacked than the archive says there is."""
    size = archive.getinfo(name).file_size
    limits.check_size(size, limits.UNPACKED_TEXT, "the unpacked text")
    with archive.open(name) as file:
        data = file.read(size)
    encoding = _UTF16.get(data[:2], "utf-8")
    return data.decode(encoding), encoding


class _Elements(Walker):
    """The local name and the attributes of each element of a part."""

    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        super().__init__(_part(archive, name)[0])
        self.found: list[tuple[str, dict[str, str]]] = []
        self.walk()

    def open(self, name: str, attributes: dict[str, str]) -> None:
        self.found.append((name.rpartition(":")[2], attributes))


def _docx_parts(archive: zipfile.ZipFile) -> tuple[list[str], list[str]]:
    """The parts with text, and those with styles."""
    members = {name.lower(): name for name in archive.namelist()}
    types = {
        attributes.get("PartName", "").lstrip("/").lower(): attributes.get("ContentType", "")
        for _, attributes in _Elements(archive, "[Content_Types].xml").found
    }
    # Some programs give the main part the default type for its extension.
    types.setdefault("word/document.xml", "word.main+xml")
    types.setdefault("word/styles.xml", "word.styles+xml")

    def parts(*endings: str) -> list[str]:
        return [
            members[part]
            for ending in endings
            for part, kind in sorted(types.items())
            if "word" in kind and kind.endswith(ending) and part in members
            if "glossary" not in part  # it has the building blocks of a template
        ]

    if not parts(*_DOCX_PARTS):
        raise zipfile.BadZipFile
    return parts(*_DOCX_PARTS), parts(".styles+xml")


def _odt_parts(archive: zipfile.ZipFile) -> tuple[list[str], list[str]]:
    manifest = _Elements(archive, "META-INF/manifest.xml")
    if any(name == "encryption-data" for name, _ in manifest.found):
        raise InputError(_ENCRYPTED)
    # The styles hold the headers and footers.
    styles = [name for name in archive.namelist() if name == "styles.xml"][:1]
    # A template may have nothing else.
    has_content = "content.xml" in archive.namelist() or not styles
    return ["content.xml"] * has_content + styles, styles
