"""The standard lexicons: the lexc files, filled with the rows of the lemma tables.

    zakur  noun  gizon  hard-r  15   ->   zakur[IZE][ARR]{=gizon}{f15}:zakur^R gizon ;

The symbols in braces are hidden from `morphemes`. `{=gizon}` prices the first suffix by class, and
`{f15}` is the frequency class, which the pack turns into a cost of 15 bits.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product

from robust_morph.compiler.lexc import Entry, Lexicons
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Row
from robust_morph.errors import GrammarError

# The class of a lemma that the corpus does not have, or that has not been counted yet.
RAREST = 30
_NARROW = "_obscure"
_RESERVED = re.compile(r'[][{}+^\s"\\\x00-\x1f]')


def read_grammar(sources: Sources) -> Lexicons:
    """The lexc files, with an empty lexicon for each part of speech."""
    grammar = Lexicons()
    for path in sorted(sources.standard.rglob("*.lexc")):
        grammar.read(path)
    for pos in sources.language["parts-of-speech"]:
        grammar.entries.setdefault(pos, [])
    return grammar


def lexical_tags(sources: Sources, row: Row) -> str:
    """What follows the lemma of a row in a reading, down to its class."""
    tags = sources.language["parts-of-speech"].get(row["pos"])
    if tags is None:
        raise row.error(f"language.toml has no part of speech {row['pos']!r}")
    return f"{tags}{''.join(f'[{tag}]' for tag in row['tags'].split())}{{={row['class']}}}"


def mark_strings(sources: Sources, marks: str, row: Row) -> Iterator[str]:
    """Each way to write the marks for the two-level rules."""
    known = sources.language.get("marks", {})
    choices = []
    for mark in marks.split():
        if mark not in known:
            raise row.error(f"language.toml has no mark {mark!r}")
        choices.append([known[mark]] if isinstance(known[mark], str) else known[mark])
    return map("".join, product(*choices))


def lemma_reading(sources: Sources, row: Row) -> str:
    frequency = round(row.number("frequency", RAREST))
    return f"{plain(row, 'lemma')}{lexical_tags(sources, row)}{{f{frequency}}}"


def plain(row: Row, column: str) -> str:
    if reserved := _RESERVED.search(row[column]):
        raise row.error(f"the {column} {row[column]!r} may not contain {reserved[0]!r}")
    return row[column]


def add_lemmas(lexicons: Lexicons, sources: Sources) -> None:
    obscure = sources.language.get("obscure", {})
    narrowed = _narrow(lexicons, sources, set(obscure.get("avoid", ())))
    for row in sources.lemmas:
        upper, stem = lemma_reading(sources, row), plain(row, "stem") or row["lemma"]
        pos, inflection = row["pos"], row["class"]
        is_rare = row.number("frequency", 0) >= obscure.get("frequency", RAREST)
        if is_rare and len(stem) <= obscure.get("letters", 0):
            pos, inflection = pos + _NARROW, inflection + _NARROW * (inflection in narrowed)
        for marks in mark_strings(sources, row["marks"], row):
            lexicons.entries[pos].append(Entry(upper, stem + marks, inflection, row.place))


def _narrow(lexicons: Lexicons, sources: Sources, avoided: set[str]) -> set[str]:
    """Give obscure lemmas a way through the grammar that never enters the avoided lexicons.

    Each part of speech gets a twin for them, and so does each lexicon that leads to an avoided
    one. Returns the names of the latter.
    """
    entries, parts = lexicons.entries, sources.language["parts-of-speech"]
    if unknown := avoided - set(entries):
        raise GrammarError(f"{sources.standard / 'language.toml'}: no LEXICON {min(unknown)}")
    leading = set(avoided)
    while more := {
        name
        for name, rows in entries.items()
        if name not in leading and any(entry.continuation in leading for entry in rows)
    }:
        leading |= more
    for name in set(entries) - avoided:
        entries[name] += [
            entry._replace(continuation=entry.continuation + _NARROW)
            for entry in entries[name]
            if entry.continuation in parts
        ]
    for name in leading - avoided:
        entries[name + _NARROW] = [
            entry._replace(continuation=after + _NARROW * (after in leading))
            for entry in entries[name]
            if (after := entry.continuation) not in avoided
        ]
    entries.update({pos + _NARROW: [] for pos in parts})
    return leading - avoided
