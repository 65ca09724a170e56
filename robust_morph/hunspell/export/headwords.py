"""Turns the spellings of a stem into headwords with suffix rules.

1. Choose a real word as the headword: the lemma if it can be, or else the shortest.
2. Reach the other spellings by stripping its end: ama, am-etan; ikusi, ikus-ten.
3. A spelling that is too unlike it gets a headword of its own: Irun, irunar.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache

from robust_morph.hunspell.export.model import Affix, Entry
from robust_morph.hunspell.export.stems import Lemma, Spelling
from robust_morph.hunspell.export.suffixes import Suffixes

# The most letters by which a spelling may outrun what it shares with its headword.
_REACH = 2

# A spelling as its headword sees it: what to strip, what to add, and the state.
_Change = tuple[str, str, int]


class Headwords:
    def __init__(self, suffixes: Suffixes) -> None:
        self.suffixes = suffixes
        self._rules = cache(self._rules_of)
        self._endings = cache(self._endings_of)
        self._part_of_speech = cache(suffixes.network.part_of_speech)
        self._shared: dict[frozenset[Affix], frozenset[Affix]] = {}

    def entries(self, lemma: Lemma, spellings: Iterable[Spelling]) -> Iterator[Entry]:
        left = sorted(spelling for spelling in spellings if self._endings(spelling.state))
        while left:
            word, source = self._headword(lemma.text, left)
            changes, far = [], []
            for spelling in left:
                size = shared_start(word, spelling.written)
                if spelling == source or (size and len(spelling.written) - size <= _REACH):
                    changes.append((word[size:], spelling.written[size:], spelling.state))
                else:
                    far.append(spelling)
            left = far
            if derived := self._endings(source.state)[word[len(source.written) :]]:
                # The headword is a lemma of its own, so it has the suffix's part of speech.
                fields = [field for field in derived.split() if field.startswith("po:")]
            else:
                fields = [] if lemma.text in ("", word) else [f"st:{lemma.text}"]
                fields += self._part_of_speech(lemma.labels)
            yield Entry(word, " ".join(fields), self._rules(tuple(changes)))

    def _headword(self, lemma: str, spellings: list[Spelling]) -> tuple[str, Spelling]:
        for spelling in spellings:
            written, state = spelling
            if lemma.startswith(written) and lemma[len(written) :] in self._endings(state):
                return lemma, spelling

        def shortest(spelling: Spelling) -> tuple[bool, int, str, Spelling]:
            ending = next(iter(self._endings(spelling.state)))
            word = spelling.written + ending
            return bool(ending), len(word), word, spelling

        return min(map(shortest, spellings))[2:]

    def _endings_of(self, state: int) -> dict[str, str]:
        """The endings that make a word, shortest first, each with its fields."""
        endings = {"": ""} if self.suffixes.is_word(state) else {}
        for ending, fields in sorted(self.suffixes.first_level(state), key=_by_length):
            endings.setdefault(ending, fields)
        return endings

    def _rules_of(self, changes: tuple[_Change, ...]) -> frozenset[Affix]:
        rules = set()
        for strip, add, state in changes:
            if self.suffixes.is_word(state):
                rules.add(Affix(strip, add))
            for (ending, fields), after in self.suffixes.first_level(state).items():
                rules.add(Affix(strip, add + ending, fields, after))
        found = frozenset(x for x in rules if x.strip != x.add or x.after or x.fields)
        # Equal sets become one object, which later steps can then compare at a glance.
        return self._shared.setdefault(found, found)


def shared_start(one: str, other: str) -> int:
    size = min(len(one), len(other))
    while one[:size] != other[:size]:
        size -= 1
    return size


def _by_length(key: tuple[str, str]) -> tuple[int, tuple[str, str]]:
    return len(key[0]), key
