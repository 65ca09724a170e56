"""Which affixes fit a stem, worked out once for all the stems that end alike.

Under `SFX S y ies [^aeiou]y` only a stem's last three letters matter, so *city* and *pity* get
the very same answer. An answer is a few shared groups of affixes, and never a list of forms.

Prefixes are matched in the same way, on the word written backwards.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from typing import Any, Generic, NamedTuple, TypeVar

from robust_morph.hunspell.aff import Affix, Test
from robust_morph.hunspell.importer.limits import MOST_STEPS, Runaway
from robust_morph.hunspell.source import Flags

# Stands before a word's first letter, and passes no test.
START = "\n"
_Answer = TypeVar("_Answer")
# For each place from the end, the tests that its letter must pass.
_Tests = tuple[tuple[Test, ...], ...]


class Step(NamedTuple):
    letters: str  # what is left of the affix once the next one has stripped its share
    affix: Affix
    then: Group | None


@dataclass(frozen=True, eq=False, slots=True)
class Group:
    """Affixes that all take the same letters off the word."""

    cut: int
    steps: tuple[Step, ...]


@dataclass(frozen=True, eq=False, slots=True)
class Fit:
    depth: int  # how many of the last letters decided it
    groups: tuple[Group, ...]
    ending: str = ""  # the most that any group takes off


class _ByEnding(Generic[_Answer]):
    """Remembers each answer in a tree of the last letters that decided it."""

    __slots__ = ("_compute", "_tree")

    def __init__(self, compute: Callable[[str], tuple[int, _Answer]]) -> None:
        self._compute = compute
        self._tree: dict[str, Any] = {}

    def __call__(self, word: str) -> _Answer:
        node, at = self._tree.get(""), 0
        while type(node) is dict:
            at -= 1
            node = node.get(word[at])
        if node is None:
            depth, node = self._compute(word)
            branch, key = self._tree, ""
            for at in range(1, depth + 1):
                branch, key = branch.setdefault(key, {}), word[-at]
            branch[key] = node
        answer: _Answer = node
        return answer


class Matcher:
    def __init__(
        self, affixes: Iterable[Affix], strips_all: bool, levels: int, is_backwards: bool = False
    ) -> None:
        """`levels` is how many affixes may follow one another."""
        affixes = list(affixes)
        by_flag: dict[int, dict[_Tests, list[Affix]]] = defaultdict(lambda: defaultdict(list))
        tests: dict[tuple[str, tuple[Test, ...]], _Tests] = {}
        for affix in affixes:
            if (key := (affix.strip, affix.condition)) not in tests:
                tests[key] = _tests(affix, strips_all, is_backwards)
            by_flag[affix.flag][tests[key]].append(affix)
        self.flags, self._by_flag = frozenset(by_flag), by_flag
        self._next = Matcher(affixes, strips_all, levels - 1) if levels > 1 else None
        self._of_flag = {
            flag: _ByEnding(partial(_passing, [
                (tests, _ByEnding(partial(self._grouped, alike))) for tests, alike in rows.items()
            ]))
            for flag, rows in by_flag.items()
        }  # fmt: skip
        self._steps = 0
        self._of_flags: dict[Flags, _ByEnding[Fit]] = {}
        self._groups: dict[tuple[int, tuple[Step, ...]], Group] = {}
        self._fits: dict[tuple[int, tuple[Group, ...], str], Fit] = {}

    def affixes(self, flags: Flags) -> Iterator[Affix]:
        return (x for flag in flags & self.flags for y in self._by_flag[flag].values() for x in y)

    def fit(self, flags: Flags, word: str) -> Fit:
        """`word` starts with START."""
        if (known := self._of_flags.get(flags)) is None:
            own = [self._of_flag[flag] for flag in sorted(flags & self.flags)]
            known = self._of_flags[flags] = _ByEnding(partial(self._joined, own))
        return known(word)

    def _joined(self, flags: list[_ByEnding[Fit]], word: str) -> tuple[int, Fit]:
        fits = [of_flag(word) for of_flag in flags]
        groups = tuple([group for fit in fits for group in fit.groups])
        depth = max([fit.depth for fit in fits], default=0)
        key = depth, groups, word[len(word) - max([x.cut for x in groups], default=0) :]
        return depth, self._fits.setdefault(key, Fit(*key))

    def _grouped(self, affixes: list[Affix], word: str) -> tuple[int, Fit]:
        """Affixes whose condition holds, each alone and with those that may follow it."""
        depth, by_cut = 0, defaultdict(list)
        for affix in affixes:
            strip, add = len(affix.strip), affix.add
            by_cut[strip].append(Step(add, affix, None))
            if self._next and affix.flags:
                after = self._next.fit(affix.flags, word[: len(word) - strip] + add)
                if after.depth > len(add):
                    depth = max(depth, strip + after.depth - len(add))
                self._steps += len(after.groups)
                if self._steps > MOST_STEPS:
                    raise Runaway(MOST_STEPS, "pairs of suffixes")
                for group in after.groups:
                    left = len(add) - group.cut
                    by_cut[strip - min(0, left)].append(Step(add[: max(0, left)], affix, group))
        keys = [(cut, tuple(steps)) for cut, steps in by_cut.items()]
        return depth, Fit(depth, tuple([self._groups.setdefault(x, Group(*x)) for x in keys]))


def _passing(rows: list[tuple[_Tests, _ByEnding[Fit]]], word: str) -> tuple[int, Fit]:
    depth, groups = 0, list[Group]()
    for tests, grouped in rows:
        for at, place in enumerate(tests, 1):
            depth, letter = max(depth, at), word[-at]
            if letter == START or any((letter in x) != is_among for x, is_among in place):
                break
        else:
            fit = grouped(word)
            depth = max(depth, fit.depth)
            groups += fit.groups
    return depth, Fit(depth, tuple(groups))


def _tests(affix: Affix, strips_all: bool, is_backwards: bool) -> _Tests:
    """The condition, the letters to strip, and unless FULLSTRIP is set, one letter more."""
    order = 1 if is_backwards else -1
    condition, strip = affix.condition[::order], [Test(x, True) for x in affix.strip[::order]]
    size = max(len(condition), len(strip) + (not strips_all))
    return tuple((*strip[at : at + 1], *condition[at : at + 1]) for at in range(size))
