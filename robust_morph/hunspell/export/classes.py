"""Sorts affix rules into classes, so that each rule is written once.

Hunspell tries every rule that matches the end of a word, and its loader slows down on rules that
are alike. So paradigms do not get a class each. Instead:

1. Rules that belong to exactly the same paradigms form a class.
2. A paradigm is then a set of classes, which an AF line names by one number.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from robust_morph.hunspell.export.model import Affix


class Classes:
    """The classes of some sets of rules, and of the sets that may follow those rules.

    `rules` maps each flag, counted from `first_flag`, to its rules, and `flags` maps each set to
    its flags. The order depends only on the rules, so it is the same on every run.
    """

    def __init__(self, sets: Iterable[frozenset[Affix]], first_flag: int) -> None:
        outer = set(sets)
        inner = {rule.after for rules in outer for rule in rules}
        rank = {rules: at for at, rules in enumerate(sorted(inner, key=sorted))}

        def order(rule: Affix) -> tuple[str, str, str, int]:
            return rule.strip, rule.add, rule.fields, rank.get(rule.after, 0)

        every = list(outer | inner)
        holders = defaultdict(list)
        for number, rules in enumerate(every):
            for rule in rules:
                holders[rule].append(number)
        classes = defaultdict(list)
        for rule in sorted(holders, key=order):
            classes[tuple(holders[rule])].append(rule)
        self.rules: dict[int, list[Affix]] = {}
        flags: list[list[int]] = [[] for _ in every]
        # The classes that most sets hold get the shortest flags.
        for flag, numbers in enumerate(sorted(classes, key=len, reverse=True), first_flag):
            self.rules[flag] = classes[numbers]
            for number in numbers:
                flags[number].append(flag)
        self.flags = {rules: tuple(found) for rules, found in zip(every, flags, strict=True)}
