"""The pack file: named sections behind a header. docs/design.md describes what they hold.

    magic (8 bytes)  version (u32)  CRC-32 of what follows (u32)  sections (u32)  late ones (u32)
    for each section: name (16 bytes)  offset (u64)  size (u64)
    the sections, each at a multiple of 8

Numbers are little-endian. The file is checked when it is opened, so damage shows at once. That
leaves out the last, *late* sections, which are large and which most runs never read. Each of those
starts with a CRC-32 of its own, in 8 bytes.
"""

from __future__ import annotations

import mmap
import os
import struct
import zlib

from robust_morph.errors import PackError

MAGIC = b"RMORPH\r\n"
VERSION = 3
_HEADER = struct.Struct("<8sII")
_COUNT = struct.Struct("<II")
_LATE = struct.Struct("<Q")
_SECTION = struct.Struct("<16sQQ")


def join_sections(sections: dict[str, bytes], late: dict[str, bytes] | None = None) -> bytes:
    late = {x: _LATE.pack(zlib.crc32(data)) + data for x, data in (late or {}).items()}
    offset = _HEADER.size + _COUNT.size + _SECTION.size * (len(sections) + len(late))
    index, contents = [_COUNT.pack(len(sections) + len(late), len(late))], []
    for name, data in (sections | late).items():
        index.append(_SECTION.pack(name.encode("ascii"), offset, len(data)))
        contents.append(data + bytes(-len(data) % 8))
        offset += len(contents[-1])
    body = b"".join([*index, *contents[: len(sections)]])
    return b"".join(
        [_HEADER.pack(MAGIC, VERSION, _checksum(body, VERSION)), body, *contents[len(sections) :]]
    )


def _checksum(data: bytes | memoryview, version: int) -> int:
    """From format 3 on it starts from the version, so that damage to that number shows too."""
    return zlib.crc32(data, version if version >= 3 else 0)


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
    count, late = _COUNT.unpack_from(data, _HEADER.size)
    index = data[_HEADER.size + _COUNT.size :][: _SECTION.size * count]
    if len(index) != _SECTION.size * count or late > count:
        raise damaged(path, "the index is cut short")
    entries = list(_SECTION.iter_unpack(index))
    if _checksum(data[_HEADER.size : entries[-late][1] if late else None], version) != checksum:
        raise damaged(path, "wrong checksum")
    sections = {}
    for name, offset, size in entries:
        if offset % 8 or offset + size > len(data):
            raise damaged(path, "a section lies outside the file")
        sections[name.rstrip(b"\0").decode("latin-1")] = data[offset : offset + size]
    return version, sections


def checked_late(path: str, section: memoryview) -> memoryview:
    """What a late section holds."""
    data = section[_LATE.size :]
    if section[: _LATE.size] != _LATE.pack(zlib.crc32(data)):
        raise damaged(path, "wrong checksum")
    return data


def damaged(path: str, cause: str) -> PackError:
    return PackError(f"{path}: the pack is damaged ({cause}); install or compile it again")
