"""Where a language's sources are: ROOT/standard/LANG, and so in variants, guesser and context."""

from __future__ import annotations

import hashlib
import tomllib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from robust_morph.compiler.tables import Row, lemma_rows, read_source, read_table
from robust_morph.errors import GrammarError

_PACKAGE = Path(__file__).resolve().parent.parent


def languages(root: Path) -> list[str]:
    return sorted(path.parent.name for path in root.glob("standard/*/language.toml"))


def read_toml(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_source(path))
    except tomllib.TOMLDecodeError as error:
        raise GrammarError(f"{path}: {error}") from None


def optional_table(path: Path, required: Sequence[str]) -> list[Row]:
    return list(read_table(path, required)) if path.exists() else []


@dataclass(frozen=True)
class Sources:
    root: Path
    code: str

    @property
    def standard(self) -> Path:
        return self.root / "standard" / self.code

    @property
    def variants(self) -> Path:
        return self.root / "variants" / self.code

    @property
    def guesser(self) -> Path:
        return self.root / "guesser" / self.code

    @property
    def context(self) -> Path:
        return self.root / "context" / self.code

    @cached_property
    def language(self) -> dict[str, Any]:
        path = self.standard / "language.toml"
        language = read_toml(path)
        parts = language.get("parts-of-speech")
        if not isinstance(parts, dict) or not all(isinstance(x, str) for x in parts.values()):
            raise GrammarError(f'{path}: needs [parts-of-speech] with lines like noun = "[N]"')
        return language

    @cached_property
    def variant_settings(self) -> dict[str, Any]:
        path = self.variants / "settings.toml"
        return read_toml(path) if path.exists() else {}

    def letter_pairs(self, table: str, what: str) -> dict[str, str]:
        """A table of language.toml that gives one letter for another."""
        pairs = self.language.get(table, {})
        if not isinstance(pairs, dict) or not all(
            isinstance(x, str) and len(x) == 1 for pair in pairs.items() for x in pair
        ):
            raise GrammarError(f"{self.standard / 'language.toml'}: [{table}] gives {what}")
        return pairs

    @property
    def capitals(self) -> dict[str, str]:
        return self.letter_pairs("capitals", 'a small letter its capital, as in i = "İ"')

    @cached_property
    def lemmas(self) -> list[Row]:
        paths = sorted(self.standard.glob("lemmas/**/*.tsv"))
        return [row for path in paths for row in lemma_rows(path)]

    def digest(self) -> str:
        """A hash of all that a pack is made from: these sources and the compiler."""
        digest = hashlib.sha256()
        for name, path in self._inputs():
            digest.update(f"{name}\0{path.stat().st_size}\0".encode() + path.read_bytes())
        return digest.hexdigest()

    def _inputs(self) -> Iterator[tuple[str, Path]]:
        yield "costs.py", _PACKAGE / "costs.py"
        data = (".tsv", ".lexc", ".twolc", ".toml")
        for base, folder, suffixes in (
            (self.root, self.standard, data),
            (self.root, self.variants, data),
            (self.root, self.guesser, data),
            (self.root, self.context, data),
            (_PACKAGE, _PACKAGE / "compiler", (".py", ".pyx", ".pxi")),
            (_PACKAGE, _PACKAGE / "fst", (".py", ".pxi")),
            (_PACKAGE, _PACKAGE / "pack", (".py",)),
        ):
            for path in sorted(folder.rglob("*")):
                if path.suffix in suffixes:
                    yield path.relative_to(base).as_posix(), path
