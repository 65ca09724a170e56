"""Inflects any stem in any class of the real grammar, so that a dictionary can test the class."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable

from robust_morph.compiler.lexc import ROOT, Entry
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.standard import read_grammar
from robust_morph.compiler.transducer import Transducer
from robust_morph.compiler.twolc import rules_in
from robust_morph.pack.notation import read_tags

LETTERS = "aăâbcdefghiîjklmnopqrsștțuvwxyzé-"


class Inflector:
    def __init__(self, sources: Sources, classes: Iterable[str], without: Collection[str]) -> None:
        """It makes no form that has a clitic, or one of the tags `without`."""
        grammar = read_grammar(sources)
        for name, entries in grammar.entries.items():
            grammar.entries[name] = [
                entry._replace(upper="")
                for entry in entries
                if not entry.upper.startswith("=")
                and not any(tag in without for tag in read_tags(entry.upper))
            ]
        any_stem = f"< [ {' | '.join(f'%{x}' for x in LETTERS)} ]+ >"
        grammar.entries[ROOT] = [Entry("", "", "AnyClass", "", any_stem)]
        grammar.entries["AnyClass"] = [Entry(f"{{={x}}}", "", x, "") for x in sorted(set(classes))]
        graph = Transducer(grammar, rules_in(sources.standard)).readings()
        self._final = graph.final
        self._moves: dict[tuple[int, str], list[tuple[str, int]]] = defaultdict(list)
        for state, arcs in enumerate(graph.arcs):
            for written, read, target in arcs:
                self._moves[state, read].append((written, target))
        self._onward: dict[int, list[tuple[str, int]]] = {}

    def forms(self, stem: str, inflection: str) -> frozenset[str]:
        ways = self._reading_nothing(0)
        for symbol in (*stem, f"{{={inflection}}}"):
            ways = [
                (form + written + more, end)
                for form, state in ways
                for written, target in self._moves.get((state, symbol), ())
                for more, end in self._reading_nothing(target)
            ]
        return frozenset(form for form, state in ways if state in self._final)

    def _reading_nothing(self, state: int) -> list[tuple[str, int]]:
        """What can be written from a state on with no more input, and where that ends."""
        if state not in self._onward:
            self._onward[state] = [("", state)] + [
                (written + more, end)
                for written, target in self._moves.get((state, ""), ())
                for more, end in self._reading_nothing(target)
            ]
        return self._onward[state]
