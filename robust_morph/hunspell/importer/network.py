"""Joins stems and affixes into one automaton, in which all that can be shared is.

    start --prefix--> entry --stem, less its ending--> tail --what is kept of it--> group
    group --suffix--> the end, or the group of a second suffix

A tail serves all the stems with one `Fit`, and a group all the tails that have it. Where they lead
depends on the *context*, the kinds of stem and prefix; contexts that agree on that share them.
The `Side` says what is written on the way, so the same walk makes acceptor and transducer.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from typing import NamedTuple, Protocol

from robust_morph.compiler.automata import Automaton
from robust_morph.fst.layout import MAX_SYMBOLS
from robust_morph.hunspell.aff import Affix, AffixFile
from robust_morph.hunspell.imported.table import Form
from robust_morph.hunspell.importer.limits import MOST_STATES, Runaway, smallest_of
from robust_morph.hunspell.importer.matching import START, Fit, Group, Matcher, Step
from robust_morph.hunspell.importer.roles import Role, Roles, Root
from robust_morph.hunspell.source import Flags

_NOWHERE = -1


class Side(Protocol):
    has_marks: bool

    def letters(self, text: str) -> list[int]: ...
    def affix(self, affix: Affix, is_prefix: bool) -> list[int]: ...
    def mark(self, form: Form) -> list[int]: ...


class _Prefixes(NamedTuple):
    """Those that fit a stem and are of one kind."""

    cut: int
    role: Role
    flags: Flags  # of the stem, with those that they bring
    affixes: tuple[Affix, ...]


class Morphology:
    """The affixes, ready for matching. COMPLEXPREFIXES is the same with everything backwards."""

    def __init__(self, file: AffixFile) -> None:
        self.is_backwards = "COMPLEXPREFIXES" in file.switches
        if self.is_backwards:
            prefixes, suffixes = (list(map(_turned, x)) for x in (file.suffixes, file.prefixes))
            file = replace(file, prefixes=prefixes, suffixes=suffixes)
        strips_all = "FULLSTRIP" in file.switches
        self.roles = Roles(file)
        self.suffix_role = cache(self.roles.suffix)
        self.suffixes = Matcher(file.suffixes, strips_all, levels=2)
        self.prefixes = Matcher(file.prefixes, strips_all, levels=1, is_backwards=True)
        self._brought: dict[int, set[int]] = defaultdict(set)
        for suffix in file.suffixes:
            self._brought[suffix.flag] |= suffix.flags
        self.prefix_flags, self.kinds = cache(self._prefix_flags), cache(self._kinds)
        self.sorts = cache(self._sorts)

    def _sorts(self, group: Group) -> dict[tuple[Role, Group | None], list[Step]]:
        """A group's steps by what decides where they lead."""
        sorts = defaultdict(list)
        for step in group.steps:
            sorts[self.suffix_role(step.affix), step.then].append(step)
        return sorts

    def _prefix_flags(self, flags: Flags) -> Flags:
        """Those of a stem, and those that its suffixes may bring."""
        if not self.prefixes.flags:
            return frozenset()
        own = set(flags)
        for affix in self.prefixes.affixes(flags):
            own |= affix.flags
        for _ in range(2):
            own = own.union(*(self._brought.get(flag, ()) for flag in own))
        return self.prefixes.flags & own

    def _kinds(self, flags: Flags, fit: Fit) -> list[_Prefixes]:
        kinds = defaultdict(list)
        for group in fit.groups:
            for _, affix, _ in group.steps:
                role = self.roles.prefix(affix, affix.flag in flags)
                kinds[group.cut, role, flags | (affix.flags & self.suffixes.flags)].append(affix)
        return [_Prefixes(*kind, tuple(affixes)) for kind, affixes in kinds.items()]


@dataclass
class _Context:
    root: Root
    prefix: Role | None
    tails: dict[Fit, int] = field(default_factory=dict)
    groups: dict[tuple[Group, tuple[Role, ...]], int] = field(default_factory=dict)
    ends: dict[tuple[Role, ...], int] = field(default_factory=dict)


class Network:
    def __init__(self, morphology: Morphology, side: Side, is_backwards: bool) -> None:
        self._morphology, self._side, self._is_backwards = morphology, side, is_backwards
        self.automaton = Automaton()
        self._start, self._end = 0, self.automaton.add_state(1)
        self._path = self.automaton.add_path
        if is_backwards:
            self._start, self._end, self._path = self._end, self._start, self._path_backwards
        self._context = cache(_Context)
        self._tail_state, self._group_state = cache(self._new_tail), cache(self._new_group)
        self._entry, self._marked = cache(self._new_entry), cache(self._new_marked)
        self._writing = cache(self._new_writing)

    def _path_backwards(
        self, source: int, uppers: list[int], lowers: list[int], target: int
    ) -> None:
        self.automaton.add_path(target, uppers, lowers[::-1], source)

    def add(self, word: str, flags: Flags, root: Root, written: list[int]) -> None:
        """A stem with all its forms. It writes `written`."""
        if len(self.automaton) > MOST_STATES:
            raise Runaway(MOST_STATES, "states")
        morphology = self._morphology
        word = word[::-1] if morphology.is_backwards else word
        fit = morphology.suffixes.fit(flags, START + word)
        self.add_after(self._start, word, fit, root, written)
        if prefix_flags := morphology.prefix_flags(flags):
            before = morphology.prefixes.fit(prefix_flags, START + word[::-1])
            kinds = morphology.kinds(flags, before)
            fits = [morphology.suffixes.fit(kind.flags, START + word) for kind in kinds]
            if before.depth > len(word) - max(len(x.ending) for x in (fit, *fits)):
                self._add_short(word, flags, root, written)
                return
            for (cut, role, _, affixes), own in zip(kinds, fits, strict=True):
                self.add_after(self._entry(affixes), word[cut:], own, root, written, role)

    def add_after(
        self, source: int, word: str, fit: Fit, root: Root, written: list[int],
        prefix: Role | None = None,
    ) -> None:  # fmt: skip
        context = self._context(root, prefix)
        if (tail := context.tails.get(fit)) is None:
            tail = context.tails[fit] = self._tail(fit, context)
        if tail != _NOWHERE:
            head = word[: len(word) - len(fit.ending)]
            if len(written) > len(head) and not self._is_backwards:
                written, tail = written[: len(head)], self._writing(tail, *written[len(head) :])
            self._path(source, written, self._side.letters(head), tail)

    def _new_writing(self, tail: int, *symbols: int) -> int:
        """Stems share what they write once their letters are read: the lemma's end, and tags."""
        state = self.automaton.add_state()
        self._path(state, list(symbols), [], tail)
        return state

    def _add_short(self, word: str, flags: Flags, root: Root, written: list[int]) -> None:
        """The prefixed forms of a stem whose suffixes reach the letters that a prefix looks at.

        A prefix's condition is held against the suffixed word: aller, j'irai, but je vais.
        """
        morphology = self._morphology
        prefix_flags = morphology.prefix_flags(flags)
        brought = {x.flags for x in morphology.prefixes.affixes(prefix_flags)}
        for own in sorted({flags | (x & morphology.suffixes.flags) for x in brought}, key=sorted):
            groups = morphology.suffixes.fit(own, START + word).groups
            waiting: list[tuple[str, tuple[Affix, ...], Group | None]] = [(word, (), None)]
            waiting += [(word[: len(word) - x.cut], (), x) for x in groups]
            for start, suffixes, group in waiting:
                before = morphology.prefixes.fit(prefix_flags, START + start[::-1])
                if group and before.depth > len(start):
                    waiting += [(start + x, (*suffixes, y), then) for x, y, then in group.steps]
                    continue
                for kind in morphology.kinds(flags, before):
                    if kind.flags == own:
                        context = self._context(root, kind.role)
                        self._add_form(kind, start[kind.cut :], suffixes, group, context, written)

    def _add_form(
        self, kind: _Prefixes, letters: str, suffixes: Sequence[Affix], group: Group | None,
        context: _Context, written: list[int],
    ) -> None:  # fmt: skip
        roles = tuple(map(self._morphology.suffix_role, suffixes))
        target = self._group(group, roles, context) if group else self._ending(roles, context)
        if target == _NOWHERE:
            return
        for suffix in reversed(suffixes):
            after, target = target, self.automaton.add_state()
            self._path(target, self._side.affix(suffix, False), [], after)
        self._path(self._entry(kind.affixes), written, self._side.letters(letters), target)

    def _new_entry(self, prefixes: tuple[Affix, ...]) -> int:
        state = self.automaton.add_state()
        for prefix in prefixes:
            self._step(self._start, prefix.add, self._side.affix(prefix, True), state)
        return state

    def _step(self, source: int, text: str, symbols: list[int], target: int) -> None:
        """The symbol goes with the last letter, so that affixes which start alike share arcs."""
        uppers = [0] * (len(text) - 1) + symbols if symbols else symbols
        self._path(source, uppers, self._side.letters(text), target)

    def _tail(self, fit: Fit, context: _Context) -> int:
        targets = [(0, self._ending((), context))]
        targets += [(group.cut, self._group(group, (), context)) for group in fit.groups]
        return self._tail_state(fit.ending, tuple([x for x in targets if x[1] != _NOWHERE]))

    def _new_tail(self, ending: str, targets: tuple[tuple[int, int], ...]) -> int:
        state = self.automaton.add_state() if targets else _NOWHERE
        letters, path = self._side.letters(ending), self._path
        for cut, target in targets:
            path(state, [], letters[:-cut] if cut else letters, target)
        return state

    def _group(self, group: Group, before: tuple[Role, ...], context: _Context) -> int:
        if (state := context.groups.get((group, before))) is None:
            targets = [
                self._group(then, (*before, role), context)
                if then
                else self._ending((*before, role), context)
                for role, then in self._morphology.sorts(group)
            ]
            state = context.groups[group, before] = self._group_state(group, tuple(targets))
        return state

    def _new_group(self, group: Group, targets: tuple[int, ...]) -> int:
        state = self.automaton.add_state() if max(targets) != _NOWHERE else _NOWHERE
        for steps, target in zip(self._morphology.sorts(group).values(), targets, strict=True):
            for letters, affix, _ in steps if target != _NOWHERE else ():
                self._step(state, letters, self._side.affix(affix, False), target)
        if state > MOST_STATES:
            raise Runaway(MOST_STATES, "states")
        return state

    def _ending(self, suffixes: tuple[Role, ...], context: _Context) -> int:
        if (state := context.ends.get(suffixes)) is None:
            form = self._morphology.roles.form(context.root, context.prefix, suffixes)
            state = context.ends[suffixes] = self._marked(form) if form else _NOWHERE
        return state

    def _new_marked(self, form: Form) -> int:
        if not (mark := self._side.mark(form)):
            return self._end
        state = self.automaton.add_state()
        self._path(state, [], mark, self._end)
        return state

    def finished(self) -> Automaton:
        """The automaton, with its marks at the ends of the words."""
        if not (self._morphology.is_backwards and self._side.has_marks):
            return self.automaton
        # Here a mark comes first, so each has its own copy of what follows it.
        smallest, turned = smallest_of(self.automaton), Automaton()
        arcs = smallest.arcs(list(range(MAX_SYMBOLS)))
        end, finals = turned.add_state(1), smallest.finals()
        for mark, _, start in arcs[0]:
            copies, waiting = {start: turned.add_state()}, [start]
            turned.add_path(0, [], [], copies[start])
            for state in waiting:
                for letter, _, target in arcs[state]:
                    if target not in copies:
                        copies[target] = turned.add_state()
                        waiting.append(target)
                    turned.add_path(copies[state], [], [letter], copies[target])
                if state in finals:
                    turned.add_path(copies[state], [], [mark], end)
        return turned


def _turned(affix: Affix) -> Affix:
    return replace(
        affix, strip=affix.strip[::-1], add=affix.add[::-1], condition=affix.condition[::-1]
    )
