"""Conditions that change no verdict, but spare Hunspell most of its look-ups.

Given `pomi`, it would undo every rule that adds -i, and look each result up. If all the stems that
take a rule have the same letter before what it strips, a condition can turn other words away first.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from robust_morph.hunspell.export.classes import Classes
from robust_morph.hunspell.export.headwords import shared_start
from robust_morph.hunspell.export.model import Affix, Entry


def shared_endings(entries: Iterable[Entry], suffixes: Classes) -> dict[int, str]:
    """For each flag, the letters in which everything that has it ends."""
    holders = defaultdict(list)
    for entry in entries:
        holders[entry.suffixes].append(entry.word[::-1])
    for rule in (rule for rules in suffixes.rules.values() for rule in rules):
        holders[rule.after].append(rule.add[::-1])
    by_flag = defaultdict(list)
    for rules, words in holders.items():
        shared = _start_of_all(words)
        for flag in suffixes.flags.get(rules, ()):
            by_flag[flag].append(shared)
    return {flag: _start_of_all(words)[::-1] for flag, words in by_flag.items()}


def _start_of_all(words: list[str]) -> str:
    return (first := min(words))[: shared_start(first, max(words))]


def condition(rule: Affix, ending: str) -> str:
    """Only small letters will do: a sign may mean more, and Hunspell also reads ETA as Eta."""
    letters = ending[-len(rule.strip) - 1 :]
    return (
        letters
        if len(letters) > len(rule.strip) and letters.isalpha() and letters.islower()
        else "."
    )
