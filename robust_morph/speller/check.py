"""Which words of a text are not correct.

The kernel passes over the plain, correct words, and only what is left is tokenised. A word that
the lexicon refuses gets a second chance with what stands next to it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from robust_morph.analysis.lexicon import Lexicon
from robust_morph.documents.words import Word, find_words

_BREAK = r"[-\xad][ \t]*(?:\r\n|\n|\r)[ \t]*"
_REST_OF_WORD = re.compile(rf"{_BREAK}(\w+)")
_START_OF_WORD = re.compile(rf"(\w+){_BREAK}\Z")
_LOOK_BACK = 80


def wrong_words(lexicon: Lexicon, text: str) -> Iterator[Word]:
    everything = lexicon.personal is not None and lexicon.personal.forbids_any
    for start, end in [(0, len(text))] if everything else lexicon.pack.words.doubtful(text):
        for word in find_words(text, start, end):
            if not lexicon.accepts(word.text) and not is_excused(lexicon, text, word):
                yield word


def is_excused(lexicon: Lexicon, text: str, word: Word) -> bool:
    """Whether it is an abbreviation with its dot, or half of a word broken at the end of a line."""
    if text.startswith(".", word.end) and lexicon.accepts(word.text + "."):
        return True
    if rest := _REST_OF_WORD.match(text, word.end):
        return lexicon.accepts(word.text + rest[1])
    before = text[max(0, word.start - _LOOK_BACK) : word.start]
    start = before.rstrip(" \t").endswith(("\n", "\r")) and _START_OF_WORD.search(before)
    return bool(start and lexicon.accepts(start[1] + word.text))
