from array import array
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Protocol, TypeVar

from robust_morph.fst.limits import Limits
from robust_morph.fst.paths import Candidate, Generated, Pieces
from robust_morph.fst.symbols import Symbol

MAX_WORD_LENGTH: int
MAX_SEARCHED_LENGTH: int
MOST_OPTIONS: int

_Numbers = array[int] | memoryview | bytes
_Kind = TypeVar("_Kind")

class _Slips(Iterable[int], Protocol):
    """With the fields of the pack's `SlipCosts`."""

class Alphabet:
    def __init__(
        self, letters: str, lower: Callable[[str], str], upper: Callable[[str], str]
    ) -> None: ...

class Symbols:
    def __init__(self, alphabet: Alphabet, symbols: list[Symbol]) -> None: ...

class Costs:
    def __init__(
        self,
        of_symbol: _Numbers,
        starts: _Numbers,
        columns: _Numbers,
        of_pair: _Numbers,
        defaults: _Numbers,
    ) -> None: ...

class ErrorModel:
    def __init__(
        self,
        alphabet: Alphabet,
        rules: list[tuple[str, str, str | None, str | None, int]],
        slips: _Slips,
        letters: str,
        pairs: list[tuple[str, str, int]],
    ) -> None: ...

class StemModel:
    def __init__(
        self,
        symbols: Symbols,
        endings: _Numbers,
        costs: _Numbers,
        part: _Numbers,
        letter: int,
        odd_letter: int,
    ) -> None: ...
    def cost(self, lemma: str, part: int) -> int: ...

class Transducer:
    def __init__(self, data: bytes | memoryview, symbols: Symbols) -> None: ...
    def lookup(self, text: str, costs: Costs, exact_case: bool = False) -> list[Candidate]: ...
    def guess(self, text: str, costs: Costs, stems: StemModel, beam: int) -> list[Candidate]: ...
    def generate(self, reading: str, costs: Costs, extra: int = -1) -> list[Generated]: ...

class Acceptor:
    def __init__(
        self, data: _Numbers, alphabet: Alphabet, has_marks: bool = False, floors: _Numbers = b""
    ) -> None: ...
    def ends(self, text: str) -> dict[int, tuple[int, ...]]: ...
    def accepts(self, text: str) -> bool: ...
    def doubtful(self, text: str) -> list[tuple[int, int]]: ...

def search(
    text: str,
    words: Acceptor,
    model: ErrorModel,
    transducer: Transducer,
    costs: Costs,
    limits: Limits,
) -> list[tuple[int, str, tuple[tuple[int, int], ...]]]: ...
def look_up_lines(text: str, transducer: Transducer, costs: Costs) -> bytes: ...
def cut_runs(
    text: str, tokens_of: Mapping[str, Iterable[tuple[str, int, _Kind]]], word: _Kind
) -> tuple[list[str], list[int], list[_Kind]]: ...

_Pattern = tuple[str | int, ...]

def fill_line(
    word: str,
    candidates: list[Candidate],
    frame: Sequence[_Pattern],
    plain: Mapping[Pieces, tuple[_Pattern, str] | None],
    parse: Callable[[str, Candidate], tuple[_Pattern, str, str]],
    figures: Mapping[int, str],
) -> bytes: ...

_Template = tuple[int, Sequence[tuple[int, int]]]

class Column:
    def __init__(self, rows: list[tuple[int | str, ...]]) -> None: ...
    def __len__(self) -> int: ...
    @staticmethod
    def of_firsts(priced: list[tuple[int, Column]]) -> Column: ...

class Lattice:
    def __init__(
        self, columns: Iterable[Column], ends: Iterable[int], assumed: Sequence[int] | None = None
    ) -> None: ...

class Chain:
    def __init__(self, data: _Numbers, templates: list[_Template]) -> None: ...
    def pair_cost(self, before: Column, after: Column) -> int: ...
    def choose(self, lattice: Lattice) -> bytes: ...
    def costs(self, lattice: Lattice, places: Iterable[int]) -> list[list[int]]: ...

class Learner:
    rate: float
    damping: float
    dropout: float
    is_background: bool
    def __init__(self, templates: list[_Template], bits: int, least: int) -> None: ...
    def fit_ways(self, lattice: Lattice, right: bytes) -> float: ...
    def fit_words(
        self, text: Lattice, numbers: _Numbers, words: Lattice, starts: _Numbers, links: _Numbers
    ) -> tuple[float, float]: ...
    def features(self, least: float) -> list[tuple[float, int, tuple[int, ...], float]]: ...
