"""Whether Hunspell would take a word, and as what.

1. Convert the word (ICONV, IGNORE), and set any final stops aside. A number is correct.
2. Try each spelling that its letter case allows: PARIS, Paris, paris.
3. A spelling is a form of the dictionary, unless that is forbidden; or else a compound.
4. If none is, and none is forbidden, cut the word where BREAK allows, and judge both sides.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from robust_morph.caching import Memo
from robust_morph.fst.kernel import MAX_WORD_LENGTH
from robust_morph.hunspell.imported.forms import Forms
from robust_morph.hunspell.imported.spelling import (
    CAPITALISED,
    SHOUTED,
    SMALL,
    TURKIC,
    Conversion,
    shape_of,
    with_sharp_s,
)
from robust_morph.hunspell.imported.table import FORBIDDEN, KEEPS_CASE, Table, standing
from robust_morph.pack.casing import Casing

_NUMBER = re.compile(r"[0-9]+(?:[-.,][0-9]+)*")
_MOST_BREAKS = 9


class Found(NamedTuple):
    parts: tuple[str, ...]  # as the dictionary spells them; more than one in a compound
    traits: int = 0


class _Try(NamedTuple):
    spelling: str
    is_recased: bool = False  # so that a word that keeps its case will not do
    is_capitalised: bool = False
    is_last_if_forbidden: bool = False


class Verdicts:
    def __init__(
        self, forms: Forms, table: Table, casing: Casing, stems_of: Callable[[str], set[str]],
        is_personal: Callable[[str], bool],
    ) -> None:  # fmt: skip
        """A word of the user's that `is_personal` may stand on either side of a break."""
        self._forms, self._table, self._casing = forms, table, casing
        self._is_personal = is_personal
        self._input = Conversion(table.input)
        self._ignored = dict.fromkeys(map(ord, table.ignored))
        self._break_signs = frozenset("".join(table.breaks))
        self.compounds = None
        if table.compounding:
            from robust_morph.hunspell.imported.compounds import Compounds

            self.compounds = Compounds(self._forms, table.compounding, table.language, stems_of)
        self.of: Memo[str, Found | None] = Memo(self.judge, 1 << 17)

    def converted(self, word: str) -> str:
        word = self._input(word)
        return word.translate(self._ignored) if self._ignored else word

    def judge(self, written: str) -> Found | None:
        return (
            self._judge_part(self.converted(written)) if len(written) <= MAX_WORD_LENGTH else None
        )

    def _judge_part(self, whole: str) -> Found | None:
        word = whole.rstrip(".")
        if not word or (word[0].isdigit() and _NUMBER.fullmatch(word)):
            return Found((whole,))
        shape, is_forbidden = shape_of(word), False
        for attempt in self._tries(word, shape, word != whole):
            found = self._as_spelled(attempt.spelling, attempt.is_capitalised, shape != SMALL)
            is_forbidden = is_forbidden or bool(found and found.traits & FORBIDDEN)
            if is_forbidden and attempt.is_last_if_forbidden:
                break
            if found and not found.traits & (FORBIDDEN | KEEPS_CASE * attempt.is_recased):
                return found
        if is_forbidden or self._break_signs.isdisjoint(word):
            return None
        return self._broken(self._capitalised(word) if shape == SHOUTED else word)

    def _capitalised(self, word: str) -> str:
        return word[0] + self._lower(word[1:])

    def _lower(self, text: str) -> str:
        """Letter by letter, as Hunspell does it, so with no final sigma."""
        return self._casing.lower(text.replace("İ", "i").replace("Σ", "σ"))

    def _tries(self, word: str, shape: int, has_stop: bool) -> Iterator[_Try]:
        stops = ("", ".") if has_stop else ("",)
        if shape != CAPITALISED:
            for stop in stops:
                yield _Try(word + stop)
            if shape != SHOUTED:
                return
        small, capitalised = self._lower(word), self._capitalised(word)
        if shape == SHOUTED:
            start, _, rest = small.partition("'")
            if rest:  # SANT'ELIA
                yield _Try(f"{start}'{self._casing.capitalised(rest)}")
                yield _Try(f"{self._casing.capitalised(start)}'{self._casing.capitalised(rest)}")
            if self._table.has_sharp_s and "SS" in word:
                sharp = with_sharp_s(small) + with_sharp_s(capitalised)
                yield from (_Try(spelling + stop) for stop in stops for spelling in sharp)
        yield _Try(capitalised, shape == SHOUTED, shape == CAPITALISED, True)
        if word[0] != "İ" or self._table.language in TURKIC:
            may_keep = shape == CAPITALISED and self._table.has_sharp_s and "ß" in word
            for stop in stops:
                yield _Try(small + stop, not may_keep)
            if has_stop:
                yield _Try(f"{capitalised}.", shape == SHOUTED, shape == CAPITALISED)

    def _as_spelled(self, word: str, is_capitalised: bool, has_capital: bool) -> Found | None:
        if form := standing(self._forms.of(word), is_capitalised):
            return Found((word,), form.traits)
        split = self.compounds and self.compounds.split(word, has_capital)
        return Found(*split) if split else None

    def _broken(self, word: str) -> Found | None:
        breaks = self._table.breaks
        if sum(map(word.count, breaks)) > _MOST_BREAKS:
            return None
        for sign in (x for x in breaks if len(x) > 1):
            rest = word.removeprefix(sign[1:]) if sign[0] == "^" else word
            rest = word.removesuffix(sign[:-1]) if sign[-1] == "$" and rest == word else rest
            if rest not in ("", word) and (found := self._part(rest, word)):
                start = word.removesuffix(rest) if word.endswith(rest) else ""
                return Found((start, *found.parts)) if start else Found(found.parts)
        for sign in breaks:
            first = word.find(sign)
            if not 0 < first < len(word) - len(sign):
                continue
            # The second place comes first, so that a word with the sign in it is found: e-mail-foo.
            for at in (word.find(sign, first + 1, len(word) - 1), first):
                end = at + len(sign)
                if at > 0 and (after := self._part(word[end:], word)):
                    keeps_hyphen = sign == "-" and self._table.language == "hu"
                    if self._part(word[:at], word) or (
                        keeps_hyphen and self._part(word[:end], word)
                    ):
                        return Found((word[:end], *after.parts))
        return None

    def _part(self, part: str, word: str) -> Found | None:
        """A conversion that lengthens a part could go on for ever."""
        found = self.of[part] if len(self.converted(part)) < len(word) else None
        return found or (Found((part,)) if self._is_personal(part) else None)
