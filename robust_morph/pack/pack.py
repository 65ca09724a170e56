"""An open pack: its automata wrapped by the kernel, and its tables, each read when first needed."""

from __future__ import annotations

import json
import zlib
from array import array
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any, TypeVar

from robust_morph.fst.container import damaged, map_sections
from robust_morph.fst.kernel import Acceptor, Alphabet, Costs, Transducer
from robust_morph.fst.layout import FORBIDDEN

_Part = TypeVar("_Part")
_MALFORMED = (ValueError, TypeError, LookupError, AttributeError, OverflowError, zlib.error)


class Pack:
    def __init__(self, path: str) -> None:
        self.path = path
        self._sections = map_sections(path)
        table = self.table("alphabet")
        self.symbols: list[str] = self.read(lambda: table["symbols"])
        self.letter_count: int = self.read(lambda: table["letters"])
        self.alphabet = self.read(lambda: Alphabet(self.symbols, self.letter_count))
        self.words = self.read(lambda: Acceptor(self.section("words"), self.alphabet))

    def read(self, build: Callable[[], _Part]) -> _Part:
        """Build something from the pack's content, and blame the pack if that is malformed."""
        try:
            return build()
        except _MALFORMED as error:
            raise damaged(self.path, str(error)) from None

    def section(self, name: str) -> memoryview:
        if name not in self._sections:
            raise damaged(self.path, f"no section {name!r}")
        return self._sections[name]

    def table(self, name: str) -> Any:
        return self.read(lambda: json.loads(zlib.decompress(self.section(name))))

    @cached_property
    def readings(self) -> Transducer:
        return self.read(lambda: Transducer(self.section("readings"), self.alphabet))

    @cached_property
    def guesser(self) -> Transducer:
        return self.read(lambda: Transducer(self.section("guesser"), self.alphabet))

    @cached_property
    def standard(self) -> Costs:
        """The prices under which only standard morphemes pass."""
        return self.costs({})

    @cached_property
    def reference(self) -> Costs:
        """The same without the dialect forms that the norm allows. It is what generation uses."""
        return self.costs(dict.fromkeys(self.accepted, FORBIDDEN))

    @cached_property
    def accepted(self) -> frozenset[str]:
        """The symbols that mark those forms."""
        costs = self.section("symbol-costs")
        priced = self.read(lambda: list(zip(self.symbols, costs.cast("H"), strict=True)))
        return frozenset(x for x, cost in priced if x.startswith("{~") and cost != FORBIDDEN)

    @cached_property
    def text(self) -> dict[str, Any]:
        """What the language says about running text. A pack need not say anything."""
        known: dict[str, Any] = {"look-alikes": {}, "joins": [], "encodings": [], "stand-ins": {}}
        return self.read(lambda: known | self.table("text")) if "text" in self._sections else known

    @cached_property
    def inside(self) -> tuple[str, ...]:
        """The look-alikes that stay inside a word, although they have a sign in them."""
        return self.read(lambda: tuple(x for x in self.text["look-alikes"] if not x.isalpha()))

    def costs(self, changed: Mapping[str, int]) -> Costs:
        """The pack's prices, with those of some symbols changed."""

        def build() -> Costs:
            of_symbol = array("H", bytes(self.section("symbol-costs")))
            for index, symbol in enumerate(self.symbols if changed else ()):
                of_symbol[index] = changed.get(symbol, of_symbol[index])
            return Costs(of_symbol, self.section("contexts"), self.section("pair-costs"))

        return self.read(build)
