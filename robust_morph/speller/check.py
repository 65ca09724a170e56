"""Which words of a text are not correct.

The kernel passes over the plain, correct words, and only what is left is tokenised.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import filterfalse, repeat
from operator import ne
from typing import TYPE_CHECKING

from robust_morph.analysis.lexicon import Lexicon
from robust_morph.text.tokens import Tokeniser, Word

if TYPE_CHECKING:
    from robust_morph.speller.joins import Joins

# What becomes of unknown names; see docs/checking.md.
NAME_CHOICES = ("auto", "flag", "apart", "mute")
_HYPHENS = "-\xad"
_BREAK = r"[-\xad][ \t]*(?:\r\n|\n|\r)[ \t]*"
_REST_OF_WORD = re.compile(rf"{_BREAK}(\w+)")
_START_OF_WORD = re.compile(rf"(\w+){_BREAK}\Z")
_LOOK_BACK = 80
_AFTER_SUSPENDED = re.compile(r"-[\s,/)][\s\w,/-]{0,60}")
_SHORTEST_SHARED = 4
# What the kernel's scan takes for blanks besides a space, and passes over round a word.
_BLANKS, _AROUND = "\t\n\v\f\r\xa0", '"(«“.,!):;?»”'
# So many words are found sooner one by one than by cutting the text.
_FEW_FORBIDDEN = 24


class Checker:
    def __init__(self, lexicon: Lexicon, tokeniser: Tokeniser, joins: Joins | None) -> None:
        self._lexicon, self._tokeniser, self._joins = lexicon, tokeniser, joins

    def mistakes(self, text: str, is_wrapped: bool = True) -> Iterator[Word]:
        """The wrong words, and among them the pairs of words that should have been one.

        `is_wrapped` says that a sentence may go on over the end of a line.
        """
        words = self.wrong_words(text)
        if not self._joins:
            return words
        from heapq import merge

        return merge(words, self._joins.pairs(text, is_wrapped), key=lambda word: word.start)

    def wrong_words(self, text: str) -> Iterator[Word]:
        lexicon = self._lexicon
        spans = lexicon.pack.words.doubtful(text)
        if lexicon.personal and lexicon.personal.forbids_any:
            spans = sorted({*spans, *_runs_with(lexicon.personal.forbidden, text)})
        cut = self._tokeniser.cut_spans(text, spans)
        places = cut.places_of(set(lexicon.lacking(cut.distinct)).__contains__)
        # A run that ends in a hyphen is not plain, so that hyphen is among these tokens.
        items = cut.tokens.items
        hyphens = cut.tokens.places(map(ne, map(str.strip, items, repeat(_HYPHENS)), items))
        beside = {at + side for at in hyphens for side in (-1, 1)}.intersection(places)
        halves = {x for x in beside if is_half(lexicon, text, Word(cut.tokens[x], cut.starts[x]))}
        whole = list(filterfalse(halves.__contains__, places))
        pairs = zip(*(map(x.__getitem__, whole) for x in (cut.tokens, cut.starts)), strict=True)
        return map(tuple.__new__, repeat(Word), pairs)


def _runs_with(forbidden: set[str], text: str) -> Iterator[tuple[int, int]]:
    """The runs between blanks that may be a forbidden word, which the kernel would pass."""
    text = text.replace("’", "'") + " "
    for blank in _BLANKS:
        text = text.replace(blank, " ")
    if len(forbidden) > _FEW_FORBIDDEN:
        forbidden = forbidden.intersection(map(str.strip, text.split(), repeat(_AROUND)))
    for word in filter(None, forbidden):
        end = 0
        while (at := text.find(word, end)) >= 0:
            start, end = text.rfind(" ", 0, at) + 1, text.find(" ", at) + 1
            if text[start : end - 1].strip(_AROUND) == word:
                yield start, end - 1


def is_half(lexicon: Lexicon, text: str, word: Word) -> bool:
    """Whether it is half of a correct word: one that is broken at the end of a line, or a prefix
    that shares the end of a later word (pre- i postoperatori)."""
    letters, start = word
    end = start + len(letters)
    if (rest := _REST_OF_WORD.match(text, end)) and _joins_up(lexicon, letters, rest[1]):
        return True
    if later := _AFTER_SUSPENDED.match(text, end):
        words = re.findall(r"\w+", later[0])[:3]
        ends = (x[at:] for x in words for at in range(1, len(x) + 1 - _SHORTEST_SHARED))
        is_prefix = lexicon.pack.casing.lower(letters) in lexicon.pack.context.prefixes
        return is_prefix or any(lexicon.accepts(letters + shared) for shared in ends)
    before = text[start - _LOOK_BACK if start > _LOOK_BACK else 0 : start]
    first = ("\n" in before or "\r" in before) and before.rstrip().endswith(("-", "\xad"))
    head = first and _START_OF_WORD.search(before)
    return bool(head and _joins_up(lexicon, head[1], letters))


def _joins_up(lexicon: Lexicon, start: str, rest: str) -> bool:
    """The hyphen at the end of a line may stand for nothing, or for a middle dot: col-lecció."""
    return lexicon.accepts(start + rest) or lexicon.accepts(f"{start}·{rest}")
