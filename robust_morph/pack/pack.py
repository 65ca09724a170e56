"""An open pack: its automata wrapped by the kernel, and its tables, each read when first needed."""

from __future__ import annotations

import zlib
from array import array
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar

from robust_morph.costs import FORBIDDEN
from robust_morph.fst import kernel
from robust_morph.fst.container import checked_late, damaged, map_sections
from robust_morph.pack.casing import Casing
from robust_morph.pack.tables import decode
from robust_morph.pack.writing import Context, Letters, Writing

if TYPE_CHECKING:
    from robust_morph.fst.symbols import Symbol
    from robust_morph.pack.schema import Grammar, Guessing, Variants

_Part = TypeVar("_Part")
_MALFORMED = (
    ValueError, TypeError, LookupError, AttributeError, OverflowError, RecursionError, zlib.error,
)  # fmt: skip
_PAIR_SECTIONS = ("pair-starts", "pair-columns", "pair-costs", "pair-defaults")


class Pack:
    """Checking needs only what is read here. The rest, and its modules, wait for a first use."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._version, self._sections = map_sections(path)
        if self._version == 1:
            from robust_morph.pack.format1 import upgraded

            self._sections = self.read(lambda: upgraded(self._sections))
        self.letters, capitals = self.table(Letters, "letters")
        self.casing = casing = self.read(lambda: Casing(capitals))
        self.alphabet = self.read(lambda: kernel.Alphabet(self.letters, casing.lower, casing.upper))
        self.is_imported = "hunspell" in self._sections
        words, floors = self.section("words"), self._sections.get("floors", b"")
        self.words = self.read(
            lambda: kernel.Acceptor(words, self.alphabet, self.is_imported, floors)
        )

    def read(self, build: Callable[[], _Part]) -> _Part:
        """Build something from the pack's content, and blame the pack if that is malformed."""
        try:
            return build()
        except _MALFORMED as error:
            raise damaged(self.path, str(error)) from None

    def section(self, name: str) -> memoryview:
        if late := self._sections.get(f"late-{name}"):
            return checked_late(self.path, late)
        if name not in self._sections:
            raise damaged(self.path, f"no section {name!r}")
        return self._sections[name]

    def table(self, kind: type[_Part], name: str) -> _Part:
        return self.read(lambda: decode(kind, self.section(name)))

    @cached_property
    def writing(self) -> Writing:
        return self.table(Writing, "writing")

    @cached_property
    def grammar(self) -> Grammar:
        from robust_morph.pack.schema import Grammar

        return self.table(Grammar, "grammar")

    @cached_property
    def variants(self) -> Variants:
        from robust_morph.pack.schema import Variants

        return self.table(Variants, "variants")

    @cached_property
    def guessing(self) -> Guessing:
        from robust_morph.pack.schema import Guessing

        return self.table(Guessing, "guessing")

    @cached_property
    def context(self) -> Context:
        return self.table(Context, "context") if "context" in self._sections else Context()

    def model(self, part: str) -> kernel.Chain | None:
        """The part of the context model that chooses among "readings", or among "words"."""
        from robust_morph.pack.model import read_template

        if not (names := self.context.templates.get(part)):
            return None
        weights = checked_late(self.path, self.section(f"{part}-model"))
        return self.read(lambda: kernel.Chain(weights, list(map(read_template, names))))

    @cached_property
    def symbols(self) -> list[Symbol]:
        """By their numbers: the empty string, the letters, and then the rest."""
        from robust_morph.fst.symbols import Kind, Symbol
        from robust_morph.pack.schema import SymbolRows

        rows = self.table(SymbolRows, "symbols").rows
        others = self.read(lambda: [Symbol(Kind(x.kind), x.form, x.tags, x.number) for x in rows])
        return [Symbol(Kind.NOTHING), *(Symbol(Kind.LETTER, x) for x in self.letters), *others]

    @cached_property
    def symbol_table(self) -> kernel.Symbols:
        return self.read(lambda: kernel.Symbols(self.alphabet, self.symbols))

    @cached_property
    def readings(self) -> kernel.Transducer:
        return self.transducer("readings")

    @cached_property
    def guesser(self) -> kernel.Transducer:
        return self.transducer("guesser")

    def transducer(self, name: str) -> kernel.Transducer:
        def build() -> kernel.Transducer:
            data = self.section(name)
            # Before format 3, a state looked only one letter ahead.
            fresh = kernel.with_look_ahead(data) if self._version < 3 else data
            return kernel.Transducer(fresh or b"", self.symbol_table)

        return self.read(build)

    @cached_property
    def standard(self) -> kernel.Costs:
        """The prices under which only standard morphemes pass."""
        return self.costs({})

    @cached_property
    def reference(self) -> kernel.Costs:
        """The same without the dialect forms that the norm allows. It is what generation uses."""
        return self.costs(dict.fromkeys(self.accepted, FORBIDDEN))

    @cached_property
    def deviations(self) -> list[Symbol]:
        """The symbols that mark non-standard morphemes."""
        from robust_morph.fst.symbols import Kind

        return [symbol for symbol in self.symbols if symbol.kind is Kind.DEVIATION]

    @cached_property
    def accepted(self) -> frozenset[Symbol]:
        """Those of them that the norm allows."""
        costs = self.section("symbol-costs")
        priced = self.read(lambda: dict(zip(self.symbols, costs.cast("H"), strict=True)))
        return frozenset(symbol for symbol in self.deviations if priced[symbol] != FORBIDDEN)

    def costs(self, changed: Mapping[Symbol, int]) -> kernel.Costs:
        """The pack's prices, with those of some symbols changed."""

        def build() -> kernel.Costs:
            of_symbol = array("H", bytes(self.section("symbol-costs")))
            if len(of_symbol) != len(self.symbols):
                raise ValueError("the cost tables do not fit the symbols")
            for index, symbol in enumerate(self.symbols if changed else ()):
                of_symbol[index] = changed.get(symbol, of_symbol[index])
            starts, columns, of_pair, defaults = map(self.section, _PAIR_SECTIONS)
            # Most words are read at the standard prices, so those remember most.
            return kernel.Costs(
                of_symbol, starts, columns, of_pair, defaults, 1 << (11 if changed else 13)
            )

        return self.read(build)
