"""What a Hunspell dictionary holds, before its affixes are sorted into classes and given flags."""

from __future__ import annotations

from enum import StrEnum
from typing import NamedTuple


class Mark(StrEnum):
    """A flag with a meaning of its own. Its value is the option that declares it."""

    NOT_OFFERED = "NOSUGGEST"
    FORBIDDEN = "FORBIDDENWORD"
    BOUND = "ONLYINCOMPOUND"
    FIRST = "COMPOUNDBEGIN"
    MIDDLE = "COMPOUNDMIDDLE"
    LAST = "COMPOUNDEND"


class Affix(NamedTuple):
    """Takes `strip` off one end of a word and puts `add` there. Any of `after` may follow."""

    strip: str
    add: str
    fields: str = ""
    after: frozenset[Affix] = frozenset()


class Entry(NamedTuple):
    """A line of the .dic file. `fields` are its morphological fields, such as "st:be po:AUX"."""

    word: str
    fields: str = ""
    suffixes: frozenset[Affix] = frozenset()
    prefixes: frozenset[Affix] = frozenset()
    marks: frozenset[Mark] = frozenset()


class Hints(NamedTuple):
    """The tables REP, MAP, KEY and TRY."""

    replacements: list[tuple[str, str]]
    related: list[str]
    keys: list[str]
    letters: str


class Dictionary(NamedTuple):
    title: str
    entries: set[Entry]
    alphabet: list[str]
    # What joins the words of a compound.
    joiners: list[str]
    hints: Hints
