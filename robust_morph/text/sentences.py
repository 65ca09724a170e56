"""A text as a row of tokens, and where its sentences end.

A sentence ends at a blank line. Unless a small letter follows, it also ends at the end of a line,
and at a full stop, question or exclamation mark with any closing quotes after it. A stop ends none
after an initial, a list's number, or what the language's `Habits` name: Sr. Puig, núm. 3.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import compress, count, islice, pairwise, repeat, starmap
from operator import and_, is_, not_
from typing import Final, Literal, TypeVar

from robust_morph.fst.kernel import Series, sentence_marks
from robust_morph.pack.writing import Habits

TokenKind = Literal["word", "sign", "skipped"]
WORD: Final = "word"
SIGN: Final = "sign"
SKIPPED: Final = "skipped"
# Stands in the prose for code, maths or a placeholder. Letters that touch it are no word.
OPAQUE: Final = "\ufffc"

# A run of tokens with no end in it is cut here.
LONGEST = 1000
_STOPS = (".", "!", "?", "…")
_CLOSERS = ('"', "”", "»", "’", ")")
_MOST_CLOSERS = 8
_NUMERAL = r"[IVXLC]+|\d{1,2}"
_Item = TypeVar("_Item")
_Other = TypeVar("_Other")


class Text:
    """`tokens` and `kinds` are series with the same numbers, so their items go in pairs."""

    def __init__(
        self,
        source: str,
        tokens: Series[str],
        kinds: Series[TokenKind],
        starts: memoryview,
        habits: Habits,
    ) -> None:
        self.source, self.tokens, self.starts, self.kinds = source, tokens, starts, kinds
        self._habits = habits

    @cached_property
    def _are_words(self) -> bytes:
        """For each item of the two."""
        return bytes(map(is_, self.kinds.items, repeat(WORD)))

    @cached_property
    def distinct(self) -> list[str]:
        """The words, each once."""
        return list(compress(self.tokens.items, self._are_words))

    @cached_property
    def counts(self) -> Counter[str]:
        """Of the words."""
        counts = compress(self.tokens.counts(), self._are_words)
        return Counter(dict(zip(self.distinct, counts, strict=True)))

    @cached_property
    def word_places(self) -> memoryview:
        return self.tokens.places(self._are_words)

    @property
    def words(self) -> list[str]:
        return list(map(self.tokens.__getitem__, self.word_places))

    def places_of(self, is_wanted: Callable[[str], bool]) -> memoryview:
        """Those of some words."""
        return self.tokens.places(map(and_, self._are_words, map(is_wanted, self.tokens.items)))

    def row(
        self, of_words: Iterable[_Item], of_other: Callable[[tuple[str, TokenKind]], _Other]
    ) -> Series[_Item | _Other]:
        """Something for each token. `of_words` has it for each of the `distinct` words."""
        items, kinds = self.tokens.items, self.kinds.items
        others = compress(count(), map(not_, self._are_words))
        found, left, done = list[_Item | _Other](), iter(of_words), 0
        for at in others:
            found += islice(left, at - done)
            found.append(of_other((items[at], kinds[at])))
            done = at + 1
        found += left
        return self.tokens.with_items(found)

    @cached_property
    def marks(self) -> bytes:
        """For each token, whether it ends a sentence."""
        return self._gaps[0]

    @property
    def spaced(self) -> bytes:
        """For each token, whether a blank or the text's end follows it."""
        return self._gaps[1]

    @cached_property
    def _gaps(self) -> tuple[bytes, bytes]:
        brief = {x.lower() for x in (*self._habits.leading, *self._habits.counting)}
        return sentence_marks(self.source, self.tokens, self.starts, brief, self.ends_sentence)

    def place_of(self, offset: int) -> int:
        """The first token that starts there or later."""
        return bisect_left(self.starts, offset)

    def end(self, at: int) -> int:
        return self.starts[at] + len(self.tokens[at])

    def sentences(self) -> Iterator[range]:
        """The places of each sentence's tokens."""
        return starmap(range, pairwise([0, *self.sentence_ends()]))

    def sentence_ends(self) -> list[int]:
        """The place after each sentence."""
        ends = [0]
        while after := self.marks.find(1, ends[-1]) + 1:
            ends += [*range(ends[-1] + LONGEST, after, LONGEST), after]
        return ends[1:]

    def sentence_at(self, at: int) -> range:
        """The places of the sentence round a token. One that has no end near is cut short."""
        first, last = max(0, at - LONGEST), at + LONGEST
        start, end = self.marks.rfind(1, first, at) + 1, self.marks.find(1, at, last) + 1
        return range(start or first, end or last + 1)

    def ends_sentence(self, at: int) -> bool:
        """`marks` has this for every token."""
        if at + 1 == len(self.tokens):
            return True
        gap = self.source[self.end(at) : self.starts[at + 1]]
        breaks = gap != " " and max(gap.count("\n"), gap.count("\r"))
        if breaks > 1:
            return True
        if not gap or self.tokens[at + 1][0].islower():
            return False
        return bool(breaks) or self._is_stopped(at)

    def word_before(self, at: int) -> int | None:
        """The place of the token before, if that is a word of the same sentence."""
        return at - 1 if at and self.kinds[at - 1] is WORD and not self.marks[at - 1] else None

    def word_after(self, at: int) -> int | None:
        return at + 1 if not self.marks[at] and self.kinds[at + 1] is WORD else None

    def is_initial(self, at: int) -> bool:
        """Whether any word would have a capital here: it starts a sentence, or follows a colon."""
        for before in range(at - 1, max(-1, at - LONGEST), -1):
            if self.marks[before] or self.tokens[before] == ":":
                return True
            if self.kinds[before] is WORD:
                return self._numbers_a_list(before)
        return True

    def may_be_name(self, at: int) -> bool:
        """Whether the word has a capital that neither its place nor its other letters explain."""
        word = self.tokens[at]
        return (
            word[0].isupper()
            and not (word.isupper() and word[1:].isupper())
            and not self.is_initial(at)
        )

    def _is_stopped(self, at: int) -> bool:
        """Whether the token is a sentence's last sign, or a closing quote after that."""
        first = max(0, at - _MOST_CLOSERS)
        while at > first and self.tokens[at] in _CLOSERS:
            at -= 1
        token = self.tokens[at]
        if self.kinds[at] is WORD:
            return token in self._habits.closing
        if token != "." or not at:
            return token.startswith(_STOPS)
        return not self._takes_stop(at - 1)

    def _takes_stop(self, at: int) -> bool:
        """Whether the stop after a token belongs to it alone."""
        habits, word = self._habits, self.tokens[at].replace("’", "'").rpartition("'")[2]
        if (len(word) == 1 and word.isupper()) or self._numbers_a_list(at):
            return True
        if habits.ordinal_stop and re.fullmatch(_NUMERAL, word):
            return True
        forms = {word, word.lower(), word.capitalize()} if word[:1].isupper() else {word}
        if not forms.isdisjoint(habits.leading):
            return True
        following = "".join(self.tokens[at + 2 : at + 3])
        is_number = following[:1].isdigit() or re.fullmatch(_NUMERAL, following)
        return bool(is_number) and not forms.isdisjoint(habits.counting)

    def _numbers_a_list(self, at: int) -> bool:
        """Whether it is a numeral at the start of a line, with a stop or a bracket after it."""
        if self.tokens[at + 1 : at + 2] not in (["."], [")"]):
            return False
        is_first = not at or not {"\n", "\r"}.isdisjoint(
            self.source[self.end(at - 1) : self.starts[at]]
        )
        return is_first and bool(re.fullmatch(_NUMERAL, self.tokens[at]))
