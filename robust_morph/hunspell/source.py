"""The lines of a Hunspell file, and the two things that they hold: text and flags.

A flag may be a byte that is no character of the file's encoding, so lines stay bytes until each
field is known for what it is.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable
from typing import NamedTuple

from robust_morph.errors import InputError

Flags = frozenset[int]
Warn = Callable[[str], None]
LARGEST_FILE = 200 << 20
FLAG_TYPES = ("char", "long", "num", "UTF-8")
_ENCODINGS = {"microsoft-cp1251": "cp1251", "tis620-2533": "tis-620"}
_NUMBER = re.compile(rb"\s*([0-9]{1,9})")
_WIDE_MARKS = (codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE, codecs.BOM_UTF32_BE)


class Source(NamedTuple):
    path: str
    data: bytes

    @property
    def is_marked(self) -> bool:
        """Whether a byte-order mark says that it is in UTF-8."""
        return self.data.startswith(codecs.BOM_UTF8)

    def lines(self) -> list[bytes]:
        return self.data.removeprefix(codecs.BOM_UTF8).splitlines()


def read_source(path: str) -> Source:
    try:
        with open(path, "rb") as file:
            data = file.read(LARGEST_FILE + 1)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
    if len(data) > LARGEST_FILE:
        raise InputError(f"{path}: the file is over the limit of {LARGEST_FILE >> 20} MB")
    if data.startswith(_WIDE_MARKS) or b"\0" in data:
        line = data.count(b"\n", 0, max(0, data.find(b"\0"))) + 1
        raise InputError(f"{path}:{line}: this is UTF-16, or no text; save it as SET says")
    return Source(path, data)


def leading_number(field: bytes) -> int | None:
    return int(match[1]) if (match := _NUMBER.match(field)) else None


def codec_of(name: str) -> str:
    """Python's name for the encoding of a SET line."""
    try:
        codec = codecs.lookup(_ENCODINGS.get(name.lower(), name)).name
        if b"SET az/09".decode(codec) == "SET az/09":
            return codec
    except (LookupError, ValueError):
        pass
    raise ValueError(f"the encoding {name} is not supported")


class Notation:
    """How a dictionary writes its text and its flags. Bad input raises `ValueError`."""

    def __init__(self, encoding: str = "iso8859-1", flag_type: str = "char") -> None:
        self.encoding, self.flag_type = encoding, flag_type
        self.flag_aliases: list[Flags] = []
        self.field_aliases: list[str] = []
        self._sets: dict[bytes, Flags] = {}
        self._numbers: dict[bytes, int] = {}

    def text(self, field: bytes) -> str:
        try:
            return field.decode(self.encoding)
        except UnicodeDecodeError:
            raise ValueError(f"the text is not in {self.encoding}, as SET has it") from None

    def flag_list(self, field: bytes) -> list[int]:
        if self.flag_type == "long":
            return [field[at] << 8 | field[at + 1] for at in range(0, len(field) - 1, 2)]
        if self.flag_type == "num":
            known, items = self._numbers, field.split(b",")
            known.update({x: leading_number(x) or 0 for x in set(items).difference(known)})
            return list(map(known.__getitem__, items)) if field else []
        if self.flag_type == "UTF-8":
            return list(map(ord, field.decode("utf-8", "replace")))
        return list(field)

    def flag(self, field: bytes) -> int:
        if flags := self.flag_list(field if self.flag_type != "long" else field + b"\0"):
            return flags[0]
        raise ValueError(f"{field.decode('latin-1')!r} is no flag of the type {self.flag_type}")

    def flags(self, field: bytes) -> Flags:
        """Those after a slash, where a number stands for a line of AF."""
        if field not in self._sets:
            if self.flag_aliases:
                number = leading_number(field) or 0
                is_listed = 0 < number <= len(self.flag_aliases)
                self._sets[field] = self.flag_aliases[number - 1] if is_listed else frozenset()
            else:
                self._sets[field] = frozenset(self.flag_list(field))
        return self._sets[field]

    def fields(self, field: bytes) -> str:
        """A description such as `po:noun`, where a number stands for a line of AM."""
        if self.field_aliases and (number := leading_number(field)):
            return self.field_aliases[number - 1] if number <= len(self.field_aliases) else ""
        return field.decode(self.encoding, "replace")

    def name(self, flag: int) -> str:
        if self.flag_type == "num":
            return str(flag)
        return chr(flag >> 8) + chr(flag & 0xFF) if self.flag_type == "long" else chr(flag)
