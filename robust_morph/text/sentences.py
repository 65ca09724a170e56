"""Groups tokens into sentences, for the formats that need them.

A sentence ends at a blank line, at a line end that no small letter follows, and at a full stop,
question or exclamation mark that a capital follows. A stop after a numeral or an initial is none.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import regex

from robust_morph.text.tokens import Word, find_tokens

# A run of tokens with no end in it is cut here.
LONGEST = 1000
_STOPS = (".", "!", "?", "…")
_CLOSERS = ('"', "”", "»", "’", ")")
_NO_STOP_AFTER = regex.compile(r"\p{Lu}|[IVXLC]+|\d{1,2}")


class Token(NamedTuple):
    word: Word
    kind: str
    space_after: bool


def sentences(text: str, inside: tuple[str, ...] = ()) -> Iterator[list[Token]]:
    tokens = list(find_tokens(text, inside))
    sentence: list[Token] = []
    stopped = False
    for at, (word, kind) in enumerate(tokens):
        following = tokens[at + 1][0] if at + 1 < len(tokens) else Word("", len(text))
        gap = text[word.end : following.start]
        if word.text.startswith(_STOPS):
            before = sentence[-1].word.text if sentence else ""
            stopped = word.text != "." or not _NO_STOP_AFTER.fullmatch(before)
        elif word.text not in _CLOSERS:
            stopped = False
        sentence.append(Token(word, kind, bool(gap) or not following.text))
        breaks = max(gap.count("\n"), gap.count("\r"))
        goes_on = following.text[:1].islower()
        ends = breaks > 1 or (not goes_on and (breaks or (stopped and gap)))
        if ends or not following.text or len(sentence) == LONGEST:
            yield sentence
            sentence = []
