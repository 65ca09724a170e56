"""Cuts a word into the parts of a compound, as Hunspell does.

The acceptor has each part with its affixes, and says where it may stand. Compounds themselves are
not in it: most checks look at both sides of a joint or at the whole word, and an automaton of all
the ways to cut would be many times as large.

1. Take each form that the word starts with and that may come first, shortest first.
2. Hold the joint against CHECKCOMPOUNDTRIPLE, -CASE and -PATTERN.
3. The rest is a last part, or is cut in the same way.
4. Refuse the whole if it is a typical mistake for a word, or a pair of words that is listed.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from robust_morph.hunspell.imported.forms import Forms
from robust_morph.hunspell.imported.table import (
    ALONE,
    BEFORE_HYPHEN,
    ENDS_RULE,
    FIRST,
    FORBIDDEN,
    IN_RULE,
    LAST,
    MIDDLE,
    NEEDS_CAPITAL,
    NOT_OFFERED,
    SHOUTED_ONLY,
    STARTS_NOTHING,
    STEM,
    UNCHANGED,
    Compounding,
    Form,
    standing,
)

# The joints that are tried for one word. Hunspell gives up after a time instead.
_MOST_JOINTS = 2000
_MOST_PARTS = 100
# A Hungarian compound that ends in a hyphen may have so many words more.
_MORE_BEFORE_HYPHEN = 5
_REFUSING = FORBIDDEN | SHOUTED_ONLY
_Pattern = tuple[str, int, str, int, str]
_Parts = list[tuple[str, Form]]
# For each rule that still fits: its number, and the step that it has come to.
_Steps = frozenset[tuple[int, int]]


class _Before(NamedTuple):
    """What has been cut off."""

    place: int
    words: int
    syllables: int
    has_capital: bool
    budget: Iterator[int]


class _Refused(Exception):
    """No other way to cut these letters may be tried."""


class Compounds:
    def __init__(
        self, forms: Forms, table: Compounding, language: str, stems_of: Callable[[str], set[str]]
    ) -> None:
        self._forms, self._table, self._stems_of = forms, table, stems_of
        self._checks, self._is_hungarian = frozenset(table.checks), language == "hu"
        self._simplified = [pattern for pattern in table.patterns if pattern[4]]
        self._first_steps = self._with_skips({(rule, 0) for rule in range(len(table.rules))})
        self._steps: dict[tuple[_Steps, tuple[int, ...]], _Steps] = {}

    def split(self, word: str, has_capital: bool) -> tuple[tuple[str, ...], int] | None:
        """The parts, and the traits that the whole has."""
        before = _Before(FIRST, 0, 0, has_capital, iter(range(_MOST_JOINTS)))
        parts = self._by_flags(word, before)
        if not parts and self._table.rules:
            parts = self._by_rules(word, self._first_steps, before)
        if not parts and self._is_hungarian and word.endswith("-"):
            before = before._replace(place=BEFORE_HYPHEN, words=-_MORE_BEFORE_HYPHEN)
            parts = self._by_flags(word[:-1], before)
        if not parts:
            return None
        hidden = any(form.traits & NOT_OFFERED for _, form in parts)
        return tuple(part for part, _ in parts), parts[0][1].traits | NOT_OFFERED * hidden

    def _by_flags(self, word: str, before: _Before) -> _Parts | None:
        try:
            for start, forms, rest, pattern in self._cuts(word):
                if next(before.budget, None) is None or before.words > _MOST_PARTS:
                    break
                first = self._first(forms, before.place, pattern)
                if first and (parts := self._after(word, start, first, rest, pattern, before)):
                    return [(start, first), *parts]
        except _Refused:
            pass
        return None

    def _cuts(self, word: str) -> Iterator[tuple[str, Sequence[Form], str, _Pattern | None]]:
        """A first part, its forms, the rest, and the pattern that has simplified their joint."""
        shortest = self._table.shortest
        for at, forms in self._forms.starting(word).items():
            if shortest <= at <= len(word) - shortest and self._may_join(word, at):
                yield word[:at], forms, word[at:], None
                if "SIMPLIFIEDTRIPLE" in self._checks and at > 2 and word[at - 1] == word[at - 2]:
                    yield word[:at], forms, word[at - 1 :], None
        for pattern in self._simplified:
            end, _, start, _, written = pattern
            for at in range(shortest, len(word) - shortest + 1):
                if word.startswith(written, at):
                    first, rest = word[:at] + end, start + word[at + len(written) :]
                    yield first, self._forms.of(first), rest, pattern

    def _may_join(self, word: str, at: int) -> bool:
        one, other = word[at - 1], word[at]
        is_triple = one == other and one in (word[at + 1 : at + 2], word[max(0, at - 2) : at - 1])
        if is_triple and one.isascii() and "CHECKCOMPOUNDTRIPLE" in self._checks:
            return False
        if "CHECKCOMPOUNDCASE" in self._checks and "-" not in (one, other):
            return one.islower() and other.islower()
        return True

    def _first(self, forms: Sequence[Form], place: int, pattern: _Pattern | None) -> Form | None:
        if forms and forms[0].traits & STARTS_NOTHING and place != BEFORE_HYPHEN:
            return None
        for form in forms:
            if form.places & place and (not pattern or _has(form, pattern[1])):
                if form.traits & _REFUSING and form.making != STEM:
                    raise _Refused
                return None if form.traits & _REFUSING else form
        return None

    def _after(
        self,
        word: str,
        start: str,
        first: Form,
        rest: str,
        pattern: _Pattern | None,
        before: _Before,
    ) -> _Parts | None:
        words, syllables = before.words + first.words, before.syllables
        syllables += self._syllables(start) if self._is_hungarian else 0
        for last in self._lasts(rest, before.has_capital, pattern):
            is_barred = not pattern and self._is_barred(start, first, rest, last)
            if is_barred and last.making != STEM:
                continue
            if last.traits & _REFUSING:
                raise _Refused
            fits = not is_barred and self._is_short(words, syllables, rest, last)
            if fits and not self._repeats(start, first, rest, last):
                self._refuse_fault(word)
                return [(rest, last)]
        parts = self._by_flags(rest, _Before(MIDDLE, words, syllables, *before[3:]))
        if not parts or self._is_barred(start, first, rest, parts[0][1]) != bool(pattern):
            return None
        self._refuse_fault(word)
        second, form = parts[0]
        if form.traits & UNCHANGED:
            if self._is_fault(start + second):
                return None
            if (whole := standing(self._forms.of(word))) and whole.traits & FORBIDDEN:
                raise _Refused
        return parts

    def _lasts(self, rest: str, has_capital: bool, pattern: _Pattern | None) -> list[Form]:
        """The first bare stem that may end a compound, and the first form with affixes."""
        firsts: dict[bool, Form] = {}
        for form in self._forms.of(rest):
            if form.places & LAST and (not pattern or _has(form, pattern[3])):
                firsts.setdefault(form.making == STEM, form)
        return [x for x in firsts.values() if has_capital or not x.traits & NEEDS_CAPITAL]

    def _is_short(self, words: int, syllables: int, part: str, last: Form) -> bool:
        table = self._table
        if not table.most_words or words + last.words <= table.most_words:
            return True
        if self._is_hungarian or last.making == STEM:
            syllables += self._syllables(part) + last.syllables
        return bool(table.most_syllables) and syllables <= table.most_syllables

    def _syllables(self, text: str) -> int:
        return sum(map(self._table.vowels.__contains__, text))

    def _is_barred(self, start: str, first: Form, rest: str, second: Form) -> bool:
        for end, end_flag, begin, begin_flag, _ in self._table.patterns:
            if (
                (first.traits & UNCHANGED if end.startswith("0") else start.endswith(end))
                and (rest.startswith(begin) or ("." in begin and _starts_like(rest, begin)))
                and _has(first, end_flag)
                and _has(second, begin_flag)
            ):
                return True
        return False

    def _repeats(self, start: str, first: Form, rest: str, last: Form) -> bool:
        """Whether two parts have one stem. Few start alike, and only those need their readings."""
        if "CHECKCOMPOUNDDUP" not in self._checks:
            return False
        if first.making == STEM == last.making:
            return start == rest and first == last
        shared = max(2, min(len(start), len(rest)) - 3)
        if start[:shared] != rest[:shared]:
            return False
        return not self._stems_of(start).isdisjoint(self._stems_of(rest))

    def _refuse_fault(self, word: str) -> None:
        if self._is_fault(word):
            raise _Refused

    def _is_fault(self, word: str) -> bool:
        meant = []
        if "WORDPAIR" in self._checks:
            meant = [f"{word[:at]} {word[at:]}" for at in range(1, len(word))]
        for old, new in [fault for fault in self._table.faults if fault[0] in word]:
            places = (at for at in range(len(word)) if word.startswith(old, at))
            meant += [word[:at] + new + word[at + len(old) :] for at in places]
        return any(x.making == STEM or x.places & ALONE for y in meant for x in self._forms.of(y))

    def _by_rules(self, word: str, steps: _Steps, before: _Before) -> _Parts | None:
        shortest = self._table.shortest
        for at, forms in self._forms.starting(word).items():
            if not shortest <= at <= len(word) - shortest or forms[0].traits & STARTS_NOTHING:
                continue
            first = next((x for x in forms if x.places & IN_RULE and self._past(steps, x)), None)
            if not first or first.traits & _REFUSING or next(before.budget, None) is None:
                continue
            later, rest = self._past(steps, first), word[at:]
            for last in self._forms.of(rest):
                is_allowed = before.has_capital or not last.traits & NEEDS_CAPITAL
                if last.places & ENDS_RULE and is_allowed and self._ends(self._past(later, last)):
                    return [(word[:at], first), (rest, last)]
            parts = self._by_rules(rest, later, before)
            if parts and not self._is_barred(word[:at], first, rest, parts[0][1]):
                return None if self._is_fault(word) else [(word[:at], first), *parts]
        return None

    def _past(self, steps: _Steps, form: Form) -> _Steps:
        if (key := (steps, form.flags)) not in self._steps:
            rules = self._table.rules
            self._steps[key] = self._with_skips({
                (rule, at + (rules[rule][at][1] != "*"))
                for rule, at in steps
                if at < len(rules[rule]) and rules[rule][at][0] in form.flags
            })  # fmt: skip
        return self._steps[key]

    def _with_skips(self, steps: set[tuple[int, int]]) -> _Steps:
        waiting, rules = list(steps), self._table.rules
        for rule, at in waiting:
            if at < len(rules[rule]) and rules[rule][at][1]:
                waiting.append((rule, at + 1))
        return frozenset(waiting)

    def _ends(self, steps: _Steps) -> bool:
        return any(at == len(self._table.rules[rule]) for rule, at in steps)


def _has(form: Form, flag: int) -> bool:
    return flag < 0 or flag in form.flags


def _starts_like(text: str, pattern: str) -> bool:
    pairs = zip(pattern, text, strict=False)
    return len(text) >= len(pattern) and all(wanted in (".", x) for wanted, x in pairs)
