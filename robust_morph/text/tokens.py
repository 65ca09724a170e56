"""Finds the words of a text, with their positions.

Quotes and other punctuation are no part of a word. A hyphen or apostrophe between letters is, and
so is the punctuation of a number (%4,75ean). Addresses, paths and the like are skipped whole.
No word crosses white space, so a text may be cut there and read in pieces.

A language may keep more signs in its words (col.lecció): `inside` lists the strings that have them.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    import regex

# Stands in the prose for code, maths or a placeholder. A suffix right after it is no stray word.
OPAQUE = "\ufffc"

_INVISIBLE = r"\xad\u200b-\u200f\u2060\ufeff"
_LETTERS = rf"[\p{{L}}\p{{N}}](?:[{_INVISIBLE}]*+[\p{{L}}\p{{N}}\p{{M}}])*+"
_NAME = r"[\w+~%-]{1,64}+"
_TOKEN = rf"""(?x)
    (?P<skipped>
        (?:[a-zA-Z][a-zA-Z0-9+.-]{{0,20}}://|www\.|mailto:) \S*             # an address
      | {_NAME} (?:\.{_NAME}){{0,8}}+ @ [\w.-]+                             # an e-mail address
      | (?<![\w]) [@\#] \w[\w-]*                                            # @name, #tag
      | (?<![\w.)\]]) (?:~|\.\.?)? / [\w.~-]+ (?:/[\w.~-]*)*                # /a/path
      | [A-Za-z]:\\ \S*                                                     # C:\a\path
      | (?:{_NAME}/){{0,12}}+ \p{{L}}{_NAME} (?:\.{_NAME}(?=\.\w)){{0,8}}+
          \.[a-z][a-z0-9]{{1,3}} (?![\w]) (?:[-/][\w/.-]*)?                 # argia.eus, a/file.txt
      | \x1b \[ [0-9;]{{0,64}}+ [mK]                                        # a terminal's colour
      | 0x\p{{AHex}}+ (?!\w)
      | (?=[0-9a-f]{{0,64}}[a-f][0-9]) [0-9a-f]{{7,}}+ (?!\w)               # a hash
      | [^\W_]{{0,64}}+ _++ [^\W_] \w* (?:-\p{{Ll}}+)?                      # a_name
      | (?<=[\w.!?]["'»”’]) -? \p{{Ll}}{{1,12}} (?!\w)                       # "Berria"-n
      | (?<={OPAQUE}[.'"»“”’]?) -?
          (?:\(\p{{Ll}}{{1,3}}\))? \p{{Ll}}{{1,16}} (?!\w)                  # $x$-ren, %s(r)en
    )
    | (?:\p{{L}}{{1,2}}\.){{2,}}+ (?:(?<=\p{{Lu}}\.)-?\p{{Ll}}+)?           # K.a., EE.BB.etan
    | (?:[IVXLCDM]++|\p{{Nd}}++) \. \p{{Ll}}+                               # XX.ean
    | (?:%(?=\p{{Nd}}))? {_LETTERS}
      (?: (?: [-\u2010\u2011'’·] | (?<=\p{{Nd}})[.,:/](?=\p{{Nd}}) ) {_LETTERS} )*+
"""
_RUN = re.compile(r"\S+", re.ASCII)
_SIGN = r"\.+|[^\s\x1c-\x1f]\p{M}*"


@cache
def _compiled(pattern: str) -> regex.Pattern[str]:
    """Compiling takes longer than checking a short text, so it waits until a text needs it."""
    import regex

    return regex.compile(pattern)


@cache
def _masking(inside: tuple[str, ...]) -> re.Pattern[str]:
    return re.compile("|".join(map(re.escape, sorted(inside, key=len, reverse=True))))


def _masked(text: str, inside: tuple[str, ...]) -> str:
    """The text with letters in place of those strings."""
    return _masking(inside).sub(lambda match: "x" * len(match[0]), text) if inside else text


class Word(NamedTuple):
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


def find_words(text: str, inside: tuple[str, ...] = ()) -> Iterator[Word]:
    for run in _RUN.finditer(text):
        if run[0].isalpha():
            yield Word(run[0], run.start())
        else:
            yield from words_of_run(text, *run.span(), inside)


def words_of_run(text: str, start: int, end: int, inside: tuple[str, ...] = ()) -> Iterable[Word]:
    """The words of a stretch between blanks. Most are one word and need no pattern."""
    run = text[start:end].lstrip("\"(«“'‘-—–")
    word = run.rstrip(".,!?;\")»”'’-—–…")
    if not word:
        return ()
    if word.isalpha() and word != "www":
        return (Word(word, end - len(run)),)
    if inside and _masking(inside).search(text, start, end):
        masked = _masked(text[start:end], inside)
        found = words_of_run(masked, 0, len(masked))
        return [Word(text[start + x.start : start + x.end], start + x.start) for x in found]
    matches = _compiled(_TOKEN).finditer(text, start, end)
    return [Word(match[0], match.start()) for match in matches if match.lastindex is None]


def find_tokens(text: str, inside: tuple[str, ...] = ()) -> Iterator[tuple[Word, str]]:
    """All that is not white space, each piece with its kind: word, skipped or sign."""
    end = 0
    for match in _compiled(_TOKEN).finditer(_masked(text, inside)):
        if match.start() > end + 1 or text[end] != " ":
            yield from _signs(text, end, match.start())
        word = Word(text[match.start() : match.end()], match.start())
        yield word, "word" if match.lastindex is None else "skipped"
        end = match.end()
    yield from _signs(text, end, len(text))


def _signs(text: str, start: int, end: int) -> Iterator[tuple[Word, str]]:
    for match in _compiled(_SIGN).finditer(text, start, end):
        yield Word(match[0], match.start()), "sign"
