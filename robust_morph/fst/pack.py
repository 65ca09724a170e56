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

    def costs(self, changed: Mapping[str, int]) -> Costs:
        """The pack's prices, with those of some symbols changed."""

        def build() -> Costs:
            of_symbol = array("H", bytes(self.section("symbol-costs")))
            for index, symbol in enumerate(self.symbols if changed else ()):
                of_symbol[index] = changed.get(symbol, of_symbol[index])
            return Costs(of_symbol, self.section("contexts"), self.section("pair-costs"))

        return self.read(build)
