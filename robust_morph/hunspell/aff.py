"""Reads an affix file, as hunspell(5) describes it."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from robust_morph.errors import InputError
from robust_morph.hunspell.source import (
    FLAG_TYPES,
    Flags,
    Notation,
    Source,
    Warn,
    codec_of,
    leading_number,
)

LONGEST_WORD = 200
_FLAGS = {
    "CIRCUMFIX", "COMPOUNDBEGIN", "COMPOUNDEND", "COMPOUNDFLAG", "COMPOUNDFORBIDFLAG",
    "COMPOUNDMIDDLE", "COMPOUNDPERMITFLAG", "COMPOUNDROOT", "FORBIDDENWORD", "FORCEUCASE",
    "KEEPCASE", "NEEDAFFIX", "NOSUGGEST", "ONLYINCOMPOUND", "SUBSTANDARD", "WARN",
}  # fmt: skip
_SWITCHES = {
    "CHECKCOMPOUNDCASE", "CHECKCOMPOUNDDUP", "CHECKCOMPOUNDREP", "CHECKCOMPOUNDTRIPLE",
    "CHECKSHARPS", "COMPLEXPREFIXES", "COMPOUNDMORESUFFIXES", "FORBIDWARN", "FULLSTRIP",
    "NOSPLITSUGS", "SIMPLIFIEDTRIPLE", "SYLLABLENUM",
}  # fmt: skip
_TEXTS = {"IGNORE", "KEY", "LANG", "TRY", "WORDCHARS"}
_NUMBERS = {"COMPOUNDMIN", "COMPOUNDSYLLABLE", "COMPOUNDWORDMAX"}
# With the fields that a row needs.
_TABLES = {
    "AF": 0, "AM": 0, "BREAK": 1, "CHECKCOMPOUNDPATTERN": 2, "COMPOUNDRULE": 1, "ICONV": 2,
    "MAP": 1, "OCONV": 2, "REP": 2,
}  # fmt: skip
_RENAMED = {"PSEUDOROOT": "NEEDAFFIX"}
# These describe the file, or tune a way of suggesting that we do not have.
_WITHOUT_EFFECT = {
    "SET", "FLAG", "NAME", "HOME", "VERSION", "LEMMA_PRESENT", "MAXCPDSUGS", "MAXDIFF",
    "MAXNGRAMSUGS", "NONGRAMSUGGEST", "ONLYMAXDIFF",
}  # fmt: skip
_DIRECTIVE = re.compile(r"[A-Z][A-Z_]+")
_CONDITION = re.compile(r"\[(\^?)([^]]*)\]?|(.)", re.DOTALL)
_IN_RULE = re.compile(rb"\(([^)]*)\)|([*?])")
_Line = tuple[int, list[bytes]]


class Test(NamedTuple):
    """One place of a condition: `[^aeiou]` is ("aeiou", False), and `.` is ("", False)."""

    letters: str
    is_among: bool


@dataclass(frozen=True, eq=False, slots=True)
class Affix:
    flag: int
    combines: bool  # with an affix at the other end
    strip: str
    add: str
    flags: Flags  # those that it brings
    condition: tuple[Test, ...]
    fields: str


class Pattern(NamedTuple):
    """A joint that no compound may have, unless it is written as `simplified`."""

    end: str
    end_flag: int
    start: str
    start_flag: int
    simplified: str


@dataclass
class AffixFile:
    notation: Notation
    prefixes: list[Affix] = field(default_factory=list)
    suffixes: list[Affix] = field(default_factory=list)
    # By their directives.
    flags: dict[str, int] = field(default_factory=dict)
    switches: set[str] = field(default_factory=set)
    texts: dict[str, str] = field(default_factory=dict)
    numbers: dict[str, int] = field(default_factory=dict)
    tables: dict[str, list[list[str]]] = field(default_factory=dict)
    patterns: list[Pattern] = field(default_factory=list)
    # Each step of a rule is a flag, and "", "*" or "?".
    compound_rules: list[list[tuple[int, str]]] = field(default_factory=list)

    @property
    def language(self) -> str:
        return re.split("[-_]", self.texts.get("LANG", ""))[0]

    def pairs(self, table: str) -> list[tuple[str, str]]:
        return [(row[0], row[1]) for row in self.tables.get(table, ())]

    def less_ignored(self, text: str) -> str:
        ignored = self.texts.get("IGNORE")
        return text.translate(dict.fromkeys(map(ord, ignored))) if ignored else text


def read_aff(source: Source, warn: Warn) -> AffixFile:
    return _Reader(source, warn).read()


class _Reader:
    def __init__(self, source: Source, warn: Warn) -> None:
        self._path, self._warn, self._number = source.path, warn, 0
        split = enumerate(map(bytes.split, source.lines()), 1)
        self._all = [(number, x) for number, x in split if x and not x[0].startswith(b"#")]
        self._notation = Notation("utf-8") if source.is_marked else Notation()
        self._file = AffixFile(self._notation)
        self._conditions: dict[bytes, tuple[Test, ...]] = {}
        self._unknown: set[str] = set()

    def read(self) -> AffixFile:
        try:
            for fields in self._following(iter(self._all)):
                self._read_notation(fields)
            lines = self._following(iter(self._all))
            for fields in lines:
                self._read_directive(fields, lines)
        except ValueError as error:
            raise InputError(f"{self._path}:{self._number}: {error}") from None
        return self._file

    def _following(self, lines: Iterator[_Line]) -> Iterator[list[bytes]]:
        for self._number, fields in lines:
            yield fields

    def _read_notation(self, fields: list[bytes]) -> None:
        """These two hold for the lines before them too."""
        if fields[0] == b"SET":
            self._notation.encoding = codec_of(_value(fields).decode("latin-1"))
        elif fields[0] == b"FLAG":
            self._notation.flag_type = _value(fields).decode("latin-1")
            if self._notation.flag_type not in FLAG_TYPES:
                raise ValueError("FLAG takes long, num or UTF-8")

    def _read_directive(self, fields: list[bytes], lines: Iterator[list[bytes]]) -> None:
        file, name = self._file, fields[0].decode("latin-1")
        name = _RENAMED.get(name, name)
        if name in ("PFX", "SFX"):
            self._read_class(fields, lines, file.prefixes if name == "PFX" else file.suffixes)
        elif name in _TABLES:
            file.tables.setdefault(name, [])
            for row in self._rows(fields, 1, _TABLES[name], lines):
                self._read_row(name, row[1:])
        elif name in _FLAGS:
            file.flags[name] = self._notation.flag(_value(fields))
        elif name in _SWITCHES:
            file.switches.add(name)
        elif name in _TEXTS:
            file.texts[name] = self._notation.text(b"".join(fields[1:2]))
        elif name in _NUMBERS:
            file.numbers[name] = _count(fields, 1)
            file.texts[name] = self._notation.text(b"".join(fields[2:3]))
        elif name not in _WITHOUT_EFFECT | self._unknown and _DIRECTIVE.fullmatch(name):
            self._unknown.add(name)
            self._warn(f"{self._path}:{self._number}: {name} is not honoured")

    def _rows(
        self, header: list[bytes], at: int, needed: int, lines: Iterator[list[bytes]]
    ) -> Iterator[list[bytes]]:
        """The rows that a header counts at the place `at`."""
        count, start, name = _count(header, at), self._number, header[0].decode()
        for done in range(count):
            row = next(lines, [b""])
            # Hunspell knows an affix by its flag alone, and real files have SFT for SFX.
            if row[0] != header[0] and not (name not in _TABLES and row[1:2] == header[1:2]):
                raise ValueError(f"line {start} promises {count} rows of {name}, but has {done}")
            if len(row) <= needed:
                raise ValueError(f"a row of {name} needs {needed} fields")
            yield row

    def _read_row(self, name: str, row: list[bytes]) -> None:
        notation = self._notation
        if name == "AF":
            notation.flag_aliases.append(frozenset(notation.flag_list(b"".join(row[:1]))))
        elif name == "AM":
            notation.field_aliases.append(b" ".join(row).decode(notation.encoding, "replace"))
        elif name == "COMPOUNDRULE":
            self._file.compound_rules.append(self._rule(row[0]))
        elif name == "CHECKCOMPOUNDPATTERN":
            simplified = notation.text(b"".join(x for x in row[2:3] if not x.startswith(b"#")))
            self._file.patterns.append(
                Pattern(*self._side(row[0]), *self._side(row[1]), simplified)
            )
        else:
            self._file.tables[name].append(list(map(notation.text, row[: _TABLES[name]])))

    def _side(self, field: bytes) -> tuple[str, int]:
        letters, _, flag = field.partition(b"/")
        return self._notation.text(letters), self._notation.flag(flag) if flag else -1

    def _rule(self, rule: bytes) -> list[tuple[int, str]]:
        if b"(" in rule:
            items = [
                ord(x[2]) if x[2] else self._notation.flag(x[1]) for x in _IN_RULE.finditer(rule)
            ]
        else:
            items = self._notation.flag_list(rule)
        steps: list[tuple[int, str]] = []
        for item in items:
            if item in (ord("*"), ord("?")) and steps and not steps[-1][1]:
                steps[-1] = steps[-1][0], chr(item)
            else:
                steps.append((item, ""))
        return steps

    def _read_class(
        self, header: list[bytes], lines: Iterator[list[bytes]], to: list[Affix]
    ) -> None:
        notation = self._notation
        flag = notation.flag(_value(header))
        for _, own, stripped, added, *rest in self._rows(header, 3, 3, lines):
            if own != header[1] and notation.flag(own) != flag:
                raise ValueError("the row has another flag than its class")
            added, _, flags = added.partition(b"/")
            strip, add = ("" if x == b"0" else notation.text(x) for x in (stripped, added))
            condition = self._condition(rest[0]) if rest else ()
            if max(len(strip), len(add), len(condition)) > LONGEST_WORD:
                raise ValueError(f"an affix is over the limit of {LONGEST_WORD} letters")
            fields = notation.fields(b" ".join(rest[1:]).partition(b"#")[0])
            add, combines = self._file.less_ignored(add), header[2].startswith(b"Y")
            to.append(Affix(flag, combines, strip, add, notation.flags(flags), condition, fields))

    def _condition(self, field: bytes) -> tuple[Test, ...]:
        if field not in self._conditions:
            self._conditions[field] = tuple(
                Test(single.strip("."), single != ".") if single else Test(group, not negation)
                for negation, group, single in _CONDITION.findall(self._notation.text(field))
                if field != b"."
            )
        return self._conditions[field]


def _value(fields: list[bytes]) -> bytes:
    if len(fields) < 2:
        raise ValueError(f"{fields[0].decode()} needs a value")
    return fields[1]


def _count(fields: list[bytes], at: int) -> int:
    count = leading_number(b"".join(fields[at : at + 1]))
    if count is None:
        raise ValueError(f"expected a number in this {fields[0].decode()} line")
    return count
