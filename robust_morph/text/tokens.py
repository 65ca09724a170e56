"""Cuts a text into tokens: words, signs, and things that are skipped whole.

    Ikusi «argia.eus», %4,75ean.   ->   Ikusi  «  argia.eus (skipped)  »  ,  %4,75ean  .

A hyphen or an apostrophe between letters is part of a word, and so is the punctuation of a number.
A stop or an apostrophe after a word is part of it if the lexicon has the word only so (l'), or if
it is an initial or an abbreviation that the language names (J., etab.). So is an ordinal's stop, in
a language that has one: 2. mailan.
No token crosses white space, so each run between blanks is cut by itself, and only once.

What differs between languages comes from the pack: see `Habits`.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

from robust_morph.caching import Memo
from robust_morph.fst.kernel import Cutter
from robust_morph.pack.writing import Writing
from robust_morph.text.optional import Piece, with_optional_parts
from robust_morph.text.sentences import SIGN, WORD, Text, TokenKind

if TYPE_CHECKING:
    from robust_morph.text.pattern import TokenPattern

_SKIPPED_STARTS = ("www", "mailto", "µ", "μ", "0x")
# Most runs are letters alone between these.
_OPENING, _CLOSING = "\"(«“'‘-—–", ".,!?;:\")»”'’-—–…"
_PLAIN_SIGN = re.compile(r"\.+|.")
_NUMERAL = re.compile(r"\d+|[IVXLC]+")
_AFTER_NUMERAL = re.compile(r"\.(?<=[\dIVXLC]\.)\s(?=([^\W\d]))")
_HASH = re.compile(r"[0-9a-f]{7}")
_OWN_SIGNS = ".'’"
_OPTIONAL_SIGNS = frozenset("([/")


class Word(NamedTuple):
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


class Tokeniser:
    def __init__(self, writing: Writing, is_word: Callable[[str], bool]) -> None:
        self._habits, self._is_word = writing.habits, is_word
        # Look-alikes stay inside a word, even those with a sign in them: col.lecció.
        self._inside = [text for text in writing.look_alikes if not text.isalpha()]
        self._pieces: Memo[str, tuple[Piece, ...]] = Memo(self._cut_run, 1 << 11)

    def cut(self, text: str) -> Text:
        cutter = self._cutter(text, [(0, len(text))])
        cut = Text(text, *cutter.tokens(), self._habits)
        if not (self._habits.ordinal_stop and (stops := self._stops_of_ordinals(cut))):
            return cut
        cutter.join(stops)
        return Text(text, *cutter.tokens(), self._habits)

    def cut_spans(self, text: str, spans: Iterable[tuple[int, int]]) -> Text:
        """Only some runs between blanks, each by itself."""
        return Text(text, *self._cutter(text, spans).tokens(), self._habits)

    def _cutter(self, text: str, spans: Iterable[tuple[int, int]]) -> Cutter[TokenKind]:
        prefixes = self._habits.number_prefixes
        cutter: Cutter[TokenKind] = Cutter(text, self._pieces, self._is_word, prefixes, WORD, SIGN)
        cutter.cut(spans)
        return cutter

    def _stops_of_ordinals(self, cut: Text) -> list[int]:
        """A numeral takes its stop if the sentence goes on, unless it may be an initial or
        a list's number."""
        stops = []
        for match in _AFTER_NUMERAL.finditer(cut.source):
            at = cut.place_of(match.start())
            numeral = cut.tokens[at - 1]
            may_be_initial = len(numeral) == 1 and numeral.isalpha()
            if (
                match.start() in cut.starts[at : at + 1]
                and _NUMERAL.fullmatch(numeral)
                and not cut.ends_sentence(at)
                and (match[1].islower() or not (may_be_initial or cut.is_initial(at + 1)))
                and self._is_word(numeral + ".")
            ):
                stops.append(at)
        return stops

    def words(self, text: str) -> list[Word]:
        cut = self.cut(text)
        return [Word(cut.tokens[at], cut.starts[at]) for at in cut.word_places]

    def words_of_run(self, text: str, start: int, end: int) -> list[Word]:
        """The words of one run between blanks, for those who need few of a text's."""
        pieces = self._pieces[text[start:end]]
        return [Word(word, start + at) for word, at, kind in pieces if kind == WORD]

    def _cut_run(self, run: str) -> tuple[Piece, ...]:
        if run.isalpha() and not run.startswith(_SKIPPED_STARTS):
            return ((run, 0, WORD),)
        start = len(run) - len(run.lstrip(_OPENING))
        word = run[start:].rstrip(_CLOSING)
        if word and (not _is_plain(word) or "--" in run):
            pieces = list(self._pattern.pieces(run))
        else:
            signs = _PLAIN_SIGN.finditer
            pieces = [(x[0], x.start(), SIGN) for x in signs(run, 0, start)] if start else []
            pieces += [(word, start, WORD)] if word else []
            pieces += [(x[0], x.start(), SIGN) for x in signs(run, start + len(word))]
        if not _OPTIONAL_SIGNS.isdisjoint(run):
            pieces = with_optional_parts(pieces, self._is_word)
        return tuple(self._with_own_signs(pieces))

    @cached_property
    def _pattern(self) -> TokenPattern:
        """Compiling takes longer than checking a short text, so it waits until a text needs it."""
        from robust_morph.text.pattern import TokenPattern

        return TokenPattern(self._habits, self._inside)

    def _with_own_signs(self, pieces: list[Piece]) -> list[Piece]:
        for at in range(len(pieces) - 2, -1, -1):
            (word, start, kind), (sign, after, following) = pieces[at : at + 2]
            if (
                (kind, following, after) == (WORD, SIGN, start + len(word))
                and sign[0] in _OWN_SIGNS
                and self._is_word(word + sign[0])
                and (self._keeps_stop(word) or not self._is_word(word))
            ):
                rest = [(sign[1:], after + 1, following)] if sign[1:] else []
                pieces[at : at + 2] = [(word + sign[0], start, kind), *rest]
        return pieces

    def _keeps_stop(self, word: str) -> bool:
        """An initial does, and an abbreviation that the language's habits name."""
        habits = self._habits
        is_initial = len(word) == 1 and word.isupper() and not habits.ordinal_stop  # C. is 100th
        return is_initial or f"{word}." in habits.closing or word.lower() in habits.leading


def _is_plain(word: str) -> bool:
    """Whether it is one token for certain, so that the pattern need not be asked: 2011ko, ia-ia."""
    is_joined = word.isalpha() or (word.replace("-", "").isalnum() and not _HASH.search(word))
    return is_joined and not word.startswith(_SKIPPED_STARTS)
