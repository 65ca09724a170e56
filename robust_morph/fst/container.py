"""The pack file: named sections behind a header. docs/design.md describes what they hold.

    magic (8 bytes)  version (u32)  CRC-32 of all that follows (u32)  section count (u32)  pad (4)
    for each section: name (16 bytes)  offset (u64)  size (u64)
    the sections, each at a multiple of 8

Numbers are little-endian. The whole file is checked when it is opened, so damage shows at once.
"""

from __future__ import annotations

import mmap
import os
import struct
import zlib

from robust_morph.errors import PackError

MAGIC = b"RMORPH\r\n"
VERSION = 2
_HEADER = struct.Struct("<8sII")
_COUNT = struct.Struct("<I4x")
_SECTION = struct.Struct("<16sQQ")


def join_sections(sections: dict[str, bytes]) -> bytes:
    offset = _HEADER.size + _COUNT.size + _SECTION.size * len(sections)
    index, contents = [_COUNT.pack(len(sections))], []
    for name, data in sections.items():
        index.append(_SECTION.pack(name.encode("ascii"), offset, len(data)))
        contents.append(data + bytes(-len(data) % 8))
        offset += len(contents[-1])
    body = b"".join([*index, *contents])
    return _HEADER.pack(MAGIC, VERSION, zlib.crc32(body)) + body


def map_sections(path: str) -> tuple[int, dict[str, memoryview]]:
    """Map a pack into memory and return its format's version and its sections."""
    try:
        with open(path, "rb") as file:
            if os.fstat(file.fileno()).st_size < _HEADER.size + _COUNT.size:
                raise PackError(f"{path}: not a language pack")
            data = memoryview(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ))
    except OSError as error:
        raise PackError(f"{path}: {error.strerror}") from None
    magic, version, checksum = _HEADER.unpack_from(data)
    if magic != MAGIC:
        raise PackError(f"{path}: not a language pack")
    if not 1 <= version <= VERSION:
        raise PackError(f"{path}: pack format {version}, but this release reads 1 to {VERSION}")
    if zlib.crc32(data[_HEADER.size :]) != checksum:
        raise damaged(path, "wrong checksum")
    (count,) = _COUNT.unpack_from(data, _HEADER.size)
    index = data[_HEADER.size + _COUNT.size :][: _SECTION.size * count]
    if len(index) != _SECTION.size * count:
        raise damaged(path, "the index is cut short")
    sections = {}
    for name, offset, size in _SECTION.iter_unpack(index):
        if offset % 8 or offset + size > len(data):
            raise damaged(path, "a section lies outside the file")
        sections[name.rstrip(b"\0").decode("latin-1")] = data[offset : offset + size]
    return version, sections


def damaged(path: str, cause: str) -> PackError:
    return PackError(f"{path}: the pack is damaged ({cause}); install or compile it again")
