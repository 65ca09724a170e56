"""The standard lexicons: the lexc files, filled with the rows of the lemma tables.

    zakur  noun  gizon  hard-r  15   ->   zakur[IZE][ARR]{=gizon}{f15}:zakur^R gizon ;

The symbols in braces are hidden from `morphemes`. `{=gizon}` prices the first suffix by class, and
`{f15}` is the frequency class, which the pack turns into a cost of 15 bits.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import product

from robust_morph.compiler.lexc import Entry, Lexicons, symbols
from robust_morph.compiler.routes import OBSCURE, Routes
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Row

# The class of a lemma that the corpus does not have, or that has not been counted yet.
RAREST = 30
_RULE_SYMBOL = re.compile(r"\{\w+\}|\^[A-Z]")
_RESERVED = re.compile(r'[][{}+=^\s"\\\x00-\x1f]')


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


def marked(lexicons: Lexicons, sources: Sources, pos: str, row: Row) -> Iterator[tuple[str, str]]:
    """Each way to write a row's marks: the lexicon that its stem goes in, and what follows it.

    Marks before the stem lead to a lexicon of their own, which keeps stem and lemma aligned.
    """
    known = [sources.language.get(group, {}) for group in ("start-marks", "marks")]
    sides: tuple[list[list[str]], list[list[str]]] = ([], [])
    for mark in row["marks"].split():
        if not any(mark in group for group in known):
            raise row.error(f"language.toml has no mark {mark!r}")
        for side, group in zip(sides, known, strict=True):
            if mark in group:
                side.append([group[mark]] if isinstance(group[mark], str) else group[mark])
    for start in map("".join, product(*sides[0])):
        name = f"{pos}_{start.encode().hex()}" if start else pos
        if name not in lexicons.entries:
            lexicons.entries[pos].append(Entry("", start, name, row.place))
            lexicons.entries[name] = []
        for end in map("".join, product(*sides[1])):
            yield name, end


def lemma_reading(sources: Sources, row: Row) -> str:
    frequency = round(row.number("frequency", RAREST))
    lemma = _plain(row, "lemma", row["lemma"])
    return f"{lemma}{lexical_tags(sources, row)}{{f{frequency}}}"


def written_stem(row: Row, column: str) -> str:
    """A stem, which may have symbols for the rules in it."""
    _plain(row, column, _RULE_SYMBOL.sub("", row[column]))
    return row[column]


def _plain(row: Row, column: str, text: str) -> str:
    if reserved := _RESERVED.search(text):
        raise row.error(f"the {column} {row[column]!r} may not contain {reserved[0]!r}")
    return text


def add_lemmas(lexicons: Lexicons, sources: Sources) -> None:
    obscure, routes = sources.language.get("obscure", {}), Routes(lexicons, sources)
    for row in sources.lemmas:
        upper, stem = lemma_reading(sources, row), written_stem(row, "stem") or row["lemma"]
        is_rare = row.number("frequency", 0) >= obscure.get("frequency", RAREST)
        is_obscure = is_rare and len(symbols(stem)) <= obscure.get("letters", 0)
        following = routes.following(row, is_obscure)
        for name, marks in marked(lexicons, sources, row["pos"] + OBSCURE * is_obscure, row):
            lexicons.entries[name] += [Entry(upper, stem + marks, x, row.place) for x in following]


def add_affix(lexicons: Lexicons, row: Row, hidden: str) -> None:
    """Add a row of an affixes.tsv to its lexicons, with hidden symbols before its morphemes."""
    for name, written in product(row["lexicons"].split(), row["written"].split() or [""]):
        if name not in lexicons.entries:
            raise row.error(f"there is no LEXICON {name}")
        entry = Entry(hidden + row["standard"], written, row["next"], row.place)
        lexicons.entries[name].append(entry)
