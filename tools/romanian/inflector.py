"""Inflects any stem in any class of the real grammar, so that a dictionary can test the class."""

from __future__ import annotations

from collections.abc import Collection, Iterable

from robust_morph.compiler import algebra
from robust_morph.compiler.lexc import ROOT, Entry
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.standard import read_grammar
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
        self._transducer = algebra.compose(grammar, algebra.rules_in(sources.standard))
        self._transducer.lookup_optimize()

    def forms(self, stem: str, inflection: str) -> frozenset[str]:
        found = self._transducer.lookup(f"{stem}{{={inflection}}}")
        return frozenset(form.replace("@_EPSILON_SYMBOL_@", "") for form, _ in found)
