"""CoNLL-U, as Universal Dependencies describes it: sentences whose tokens are given."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from robust_morph.errors import InputError

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)
_JOINTS = ("-", "'", "’")
_ID = re.compile(r"([0-9]{1,9})(?:([-.])([0-9]{1,9}))?")


class Written(NamedTuple):
    """A token as it stands in the text, and the row of each word that it holds."""

    form: str
    is_spaced: bool
    words: list[list[str]]


class GivenSentence(NamedTuple):
    rows: list[list[str]]  # every line as its cells; a comment is one cell
    tokens: list[Written]

    @property
    def text(self) -> str:
        pairs = pairwise(self.tokens)
        parts = (" " * (x.is_spaced and not touch(x, y)) + y.form for x, y in pairs)
        return "".join([*(token.form for token in self.tokens[:1]), *parts])

    def __str__(self) -> str:
        return "".join("\t".join(row) + "\n" for row in self.rows) + "\n"


def read_sentences(name: str, lines: Iterable[str]) -> Iterator[GivenSentence]:
    sentence, last_inside = GivenSentence([], []), 0
    for number, line in enumerate((x.rstrip("\r\n") for x in lines), 1):
        if not line.strip():
            if sentence.rows:
                yield sentence
            sentence, last_inside = GivenSentence([], []), 0
            continue
        sentence.rows.append(row := [line] if line.startswith("#") else line.split("\t"))
        if line.startswith("#"):
            continue
        if len(row) != MISC + 1 or not row[FORM].strip() or not (match := _ID.fullmatch(row[ID])):
            raise InputError(
                f"{name}:{number}: not CoNLL-U: expected a number, a form and 8 more columns, "
                "with tabs between them"
            )
        is_spaced = "SpaceAfter=No" not in row[MISC].split("|")
        if match[2] == "-":
            sentence.tokens.append(Written(row[FORM], is_spaced, []))
            last_inside = int(match[3])
        elif not match[2] and 0 < int(match[1]) <= last_inside:
            sentence.tokens[-1].words.append(row)
        elif not match[2]:
            sentence.tokens.append(Written(row[FORM], is_spaced, [row]))
    if sentence.rows:
        yield sentence


def touch(one: Written, other: Written) -> bool:
    """Whether a hyphen or an apostrophe joins two tokens. Not every file has SpaceAfter."""
    has_joint = one.form.endswith(_JOINTS) != other.form.startswith(_JOINTS)
    return has_joint and all(any(map(str.isalnum, x.form)) for x in (one, other))
