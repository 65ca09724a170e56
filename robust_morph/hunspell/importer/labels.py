"""The numbers of letters, symbols and marks while the automata are made."""

from __future__ import annotations

import re
from collections.abc import Iterable
from functools import cache

from robust_morph.compiler.automata import Automaton
from robust_morph.fst.layout import FIRST_MARK, MAX_SYMBOLS, STANDARD, VARIANT
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.fst.writer import Graph
from robust_morph.hunspell.aff import Affix, AffixFile
from robust_morph.hunspell.dic import field_values
from robust_morph.hunspell.imported import table
from robust_morph.hunspell.imported.table import Form, in_order, standing
from robust_morph.hunspell.importer.limits import Runaway, smallest_of

# With more affixes than this their symbols have no tags, and with still more, no letters.
_MOST_AFFIXES = 45_000
_UNTAGGED = "affix"
_AFFIX_FIELDS = ("po:", "is:", "ds:", "ts:", "dp:", "ip:", "tp:", "sp:")


def tag_names(values: Iterable[str]) -> tuple[str, ...]:
    return tuple(re.sub(r"\W", "_", value) for value in values)


class _Numbers:
    def __init__(self, letters: str) -> None:
        self.names = ["", *letters]
        self._number = {name: at for at, name in enumerate(self.names)}

    def letters(self, text: str) -> list[int]:
        return list(map(self._number.__getitem__, text))

    def _new(self, name: str) -> int:
        if len(self.names) >= MAX_SYMBOLS:
            raise Runaway(MAX_SYMBOLS, "symbols")
        self.names.append(name)
        return len(self.names) - 1

    def graph(self, automaton: Automaton) -> Graph:
        smallest = smallest_of(automaton)
        return Graph(smallest.arcs(self.names), smallest.finals())


class Marks(_Numbers):
    """The side of the acceptor, which writes nothing, and ends each form in its mark."""

    has_marks = True

    def __init__(self, letters: str) -> None:
        super().__init__(letters)
        self.forms: dict[str, Form] = {}  # by their labels
        self._kind = cache(self._kind_of)

    def affix(self, affix: Affix, is_prefix: bool) -> list[int]:
        return []

    def mark(self, form: Form) -> list[int]:
        if len(self.forms) >= FIRST_MARK:
            raise Runaway(FIRST_MARK, "kinds of form")
        self.forms[label := f"<{len(self.forms)}>"] = form
        return [self._new(label)]

    def acceptor(self, automaton: Automaton) -> Graph:
        """A state keeps its marks only if they say more than that a word ends there."""
        graph, forms = self.graph(automaton), self.forms
        graph.final = {}
        for state, arcs in enumerate(graph.arcs):
            if marks := tuple([arc[0] for arc in arcs if arc[0] in forms]):
                final, is_plain = self._kind(marks)
                graph.final |= {state: final} if final else {}
                arcs[:] = [arc for arc in arcs if not (is_plain and arc[0] in forms)]
        return graph

    def _kind_of(self, marks: tuple[str, ...]) -> tuple[int, bool]:
        """STANDARD passes the scan, and it and VARIANT may be suggested."""
        forms = sorted(map(self.forms.__getitem__, marks), key=in_order)
        first = standing(forms)
        if not first or first.traits & (table.FORBIDDEN | table.NOT_OFFERED | table.SHOUTED_ONLY):
            return 0, False
        if first.traits & table.KEEPS_CASE:
            return VARIANT, False
        return STANDARD, all(x.places == table.ALONE and not x.traits for x in forms)


class Symbols(_Numbers):
    """The side of the transducers, which write readings."""

    has_marks = False

    def __init__(self, letters: str, file: AffixFile) -> None:
        super().__init__(letters)
        self.symbols: dict[str, Symbol] = {}  # by their labels
        self._file, self._is_backwards = file, "COMPLEXPREFIXES" in file.switches
        self._tags = cache(self._tags_of)
        affixes = {(x.add, self._tags(x.flag, x.fields)) for x in (*file.prefixes, *file.suffixes)}
        self._has_tags = len(affixes) <= _MOST_AFFIXES
        self._has_forms = len({add for add, _ in affixes}) <= _MOST_AFFIXES
        self.affix_tags = (
            {x for _, tags in affixes for x in tags} if self._has_tags else {_UNTAGGED}
        )
        self.affix = cache(self._affix)

    def number(self, symbol: Symbol) -> int:
        if (label := f"<{symbol}>") not in self._number:
            self.symbols[label], self._number[label] = symbol, self._new(label)
        return self._number[label]

    def _tags_of(self, flag: int, fields: str) -> tuple[str, ...]:
        name = self._file.notation.name(flag)
        described = tag_names(field_values(fields, *_AFFIX_FIELDS))
        return described or (name if name.isalnum() else f"_{flag}",)

    def _affix(self, affix: Affix, is_prefix: bool) -> list[int]:
        kind = Kind.PREFIX if is_prefix != self._is_backwards else Kind.SUFFIX
        form = affix.add[:: -1 if self._is_backwards else 1] if self._has_forms else ""
        tags = self._tags(affix.flag, affix.fields) if self._has_tags else (_UNTAGGED,)
        return [self.number(Symbol(kind, form, tags))]

    def mark(self, form: Form) -> list[int]:
        return []
