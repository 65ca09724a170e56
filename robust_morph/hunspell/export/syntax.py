"""Writes a dictionary as the text of an .aff and a .dic file. See hunspell(5)."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from robust_morph.errors import Error
from robust_morph.hunspell.export.classes import Classes
from robust_morph.hunspell.export.conditions import condition, shared_endings
from robust_morph.hunspell.export.model import Affix, Dictionary, Entry, Mark
from robust_morph.version import __version__

_MAX_FLAG = 65000
# Hunspell keeps the length of a word in one byte.
_MAX_BYTES = 255
# The first line of a .dic sizes Hunspell's hash table. Most look-ups fail, and soonest in an empty
# slot, so there are this many slots for each entry.
_SLOTS = 4
# White space ends a field, and a backslash has no escape.
_UNWRITABLE = re.compile(r"[\s\\\x00-\x1f]")
# Other signs would take the punctuation round a word into it, in the command's tokeniser.
_WORD_SIGNS = "-.'·"
# Typographic forms of characters, which the standard stage also reads as the plain ones.
_TYPOGRAPHIC = {"\u2019": "'", "\u2010": "-", "\u2011": "-"}
_SOFT_HYPHEN = "\xad"
_MARKS = {mark: flag for flag, mark in enumerate(Mark, 1)}


class Files(NamedTuple):
    aff: bytes
    dic: bytes


class _Line(NamedTuple):
    """An entry or a rule: the text before its flags, the flags, and its morphological fields."""

    text: str
    flags: tuple[int, ...]
    fields: str
    between: str = "\t"  # the flags and the fields; a rule's condition stands there


def can_write(word: str) -> bool:
    return 0 < len(word.encode()) <= _MAX_BYTES and not _UNWRITABLE.search(word)


def write_files(dictionary: Dictionary) -> Files:
    entries = [entry for entry in dictionary.entries if can_write(entry.word)]
    suffixes = Classes((entry.suffixes for entry in entries), len(_MARKS) + 1)
    prefixes = Classes((entry.prefixes for entry in entries), len(_MARKS) + len(suffixes.rules) + 1)
    if len(_MARKS) + len(suffixes.rules) + len(prefixes.rules) > _MAX_FLAG:
        raise Error(f"the affixes need more than {_MAX_FLAG} classes; give a smaller --depth")

    def line(entry: Entry) -> _Line:
        marks = sorted(_MARKS[mark] for mark in entry.marks)
        flags = (*marks, *suffixes.flags[entry.suffixes], *prefixes.flags[entry.prefixes])
        return _Line(entry.word.replace("/", "\\/"), flags, entry.fields)

    words = sorted(map(line, entries), key=_entry_order)
    endings = shared_endings(entries, suffixes)
    classes = [*_classes("PFX", prefixes, {}), *_classes("SFX", suffixes, endings)]
    lines = [*words, *(rule for _, rules in classes for rule in rules)]
    aliases = _Aliases(lines)
    aff = [*_options(dictionary), *aliases.tables()]
    for head, rules in classes:
        aff += ["", head, *map(aliases.write, rules)]
    dic = [str(_SLOTS * len(words)), *map(aliases.write, words)]
    return Files(*("".join(f"{row}\n" for row in rows).encode() for rows in (aff, dic)))


def _entry_order(line: _Line) -> tuple[bool, bool, _Line]:
    """Hunspell heeds a ban only on the first of its homonyms. And for a word such as ETA it adds
    a hidden Eta, which would pass its fields on to a real Eta that came later.
    """
    return _MARKS[Mark.FORBIDDEN] not in line.flags, line.text[1:] != line.text[1:].lower(), line


def _classes(
    kind: str, classes: Classes, endings: dict[int, str]
) -> Iterator[tuple[str, list[_Line]]]:
    for flag, rules in classes.rules.items():
        lines = [
            _Line(
                f"{kind} {flag} {x.strip or 0} {x.add or 0}",
                classes.flags.get(x.after, ()),
                x.fields,
                f" {condition(x, endings.get(flag, ''))} ",
            )
            for x in filter(_can_write_rule, rules)
        ]
        if lines:
            yield f"{kind} {flag} Y {len(lines)}", lines


def _can_write_rule(rule: Affix) -> bool:
    """In a rule, 0 is the empty string and a slash has no escape."""
    return all(x != "0" and "/" not in x and can_write(x) for x in (rule.strip, rule.add) if x)


class _Aliases:
    """Numbers for the sets of flags (AF) and the fields (AM). The commonest get the shortest."""

    def __init__(self, lines: Sequence[_Line]) -> None:
        flags = Counter(line.flags for line in lines if line.flags)
        fields = Counter(line.fields for line in lines if line.fields)
        self._flags = {key: at for at, (key, _) in enumerate(flags.most_common(), 1)}
        self._fields = {key: at for at, (key, _) in enumerate(fields.most_common(), 1)}

    def tables(self) -> Iterator[str]:
        yield from _table("AF", [",".join(map(str, flags)) for flags in self._flags])
        yield from _table("AM", self._fields)

    def write(self, line: _Line) -> str:
        flags = f"/{self._flags[line.flags]}" if line.flags else ""
        return f"{line.text}{flags}{line.between}{self._fields.get(line.fields, '')}".rstrip()


def _options(dictionary: Dictionary) -> Iterator[str]:
    hints, alphabet = dictionary.hints, dictionary.alphabet
    yield f"# {' '.join(dictionary.title.split())}. Written by robust-morph {__version__}."
    yield from ("SET UTF-8", "FLAG num", "FULLSTRIP")
    typographic = {sign: plain for sign, plain in _TYPOGRAPHIC.items() if plain in alphabet}
    signs = sorted([*(x for x in alphabet if x.isdigit() or x in _WORD_SIGNS), *typographic])
    for option, value in (
        ("WORDCHARS", "".join(signs)),
        ("TRY", hints.letters),
        ("KEY", "|".join(hints.keys)),
    ):
        if value:
            yield f"{option} {value}"
    decomposed = {apart: x for x in alphabet if (apart := unicodedata.normalize("NFD", x)) != x}
    # IGNORE would say the same in one line, but has Hunspell copy every word four more times.
    hyphenated = {_SOFT_HYPHEN + x: x for x in alphabet if x.isalpha()}
    conversions = typographic | decomposed | hyphenated
    yield from _table("ICONV", map(" ".join, sorted(conversions.items())))
    # With no table at all, Hunspell would break words at any hyphen.
    yield from _table("BREAK", dictionary.joiners) or ["BREAK 0"]
    used = {mark for entry in dictionary.entries for mark in entry.marks}
    yield from (f"{mark} {flag}" for mark, flag in _MARKS.items() if mark in used)
    if Mark.LAST in used:
        yield from ("COMPOUNDMIN 1", "MAXCPDSUGS 0")
    yield from _table("MAP", hints.related)
    yield from _table("REP", [" ".join(pair) for pair in hints.replacements])


def _table(name: str, rows: Iterable[str]) -> list[str]:
    lines = [f"{name} {row}" for row in rows]
    return [f"{name} {len(lines)}", *lines] if lines else []
