"""What the API returns. All of it is frozen."""

from __future__ import annotations

from collections.abc import ItemsView, Iterator, Mapping
from dataclasses import dataclass
from typing import Literal

Stage = Literal["standard", "variant", "guess"]


class Features(Mapping[str, str]):
    """Universal Dependencies features, in that standard's order. Read-only and hashable."""

    __slots__ = ("_hash", "_values")

    def __init__(self, values: Mapping[str, str]) -> None:
        self._values = {name: values[name] for name in sorted(values, key=str.lower)}
        self._hash = hash(tuple(self._values.items()))

    def __getitem__(self, name: str) -> str:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __eq__(self, other: object) -> bool:
        return self._values == (other._values if isinstance(other, Features) else other)

    def items(self) -> ItemsView[str, str]:
        return self._values.items()

    def as_dict(self) -> dict[str, str]:
        return self._values.copy()

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[type[Features], tuple[dict[str, str]]]:
        return Features, (self._values,)

    def __repr__(self) -> str:
        return repr(self._values)

    def __str__(self) -> str:
        return "|".join(f"{name}={value}" for name, value in self._values.items()) or "_"


@dataclass(frozen=True, slots=True)
class Component:
    """One of the words that a written word stands for.

    In an ellipsis, the one left out has no lemma. Clitics and hosts have their full `word`.
    """

    lemma: str
    upos: str
    feats: Mapping[str, str]
    word: str = ""


@dataclass(frozen=True, slots=True)
class Reading:
    """One way to understand a word. `cost` is in bits, and lower is likelier."""

    lemma: str
    upos: str
    feats: Mapping[str, str]
    morphemes: str
    cost: float
    components: tuple[Component, ...] = ()
    rules: tuple[str, ...] = ()
    dialects: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Analysis:
    word: str
    stage: Stage
    normal: str
    readings: tuple[Reading, ...]


@dataclass(frozen=True, slots=True)
class Multiword:
    """Several words that act as one. It takes in `size` tokens."""

    lemma: str
    upos: str
    size: int


@dataclass(frozen=True, slots=True)
class Token:
    """`text` is the text's `[start:end]`. A sign, or something skipped, has no analysis."""

    text: str
    start: int
    end: int
    kind: Literal["word", "number", "sign", "skipped"]
    analysis: Analysis | None = None
    multiword: Multiword | None = None  # the unit that starts here


@dataclass(frozen=True, slots=True)
class Sentence:
    tokens: tuple[Token, ...]

    @property
    def start(self) -> int:
        return self.tokens[0].start

    @property
    def end(self) -> int:
        return self.tokens[-1].end

    def __iter__(self) -> Iterator[Token]:
        return iter(self.tokens)

    def __len__(self) -> int:
        return len(self.tokens)

    def __getitem__(self, at: int) -> Token:
        return self.tokens[at]


@dataclass(frozen=True, slots=True)
class Finding:
    """A word that is not correct, or of the kind "context", one that does not fit its sentence.

    `text[start:end]` is the word; lines and columns count from 1.
    """

    word: str
    start: int
    end: int
    line: int
    column: int
    kind: Literal["variant", "unknown", "context"]
    suggestions: tuple[str, ...]
    reason: str


@dataclass(frozen=True, slots=True)
class Change:
    """A word that normalising replaces. `confidence` runs from 0 to 1."""

    word: str
    start: int
    end: int
    line: int
    column: int
    normal: str
    rules: tuple[str, ...]
    confidence: float
    alternatives: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Form:
    """One cell of a paradigm."""

    word: str
    reading: Reading
