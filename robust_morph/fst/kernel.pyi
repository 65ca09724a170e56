from array import array
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from typing import Any, Generic, Protocol, TypeVar

from robust_morph.costs import Charge, Term
from robust_morph.fst.limits import Limits
from robust_morph.fst.paths import Generated, Path, Pieces
from robust_morph.fst.symbols import Symbol

MAX_WORD_LENGTH: int
MAX_SEARCHED_LENGTH: int
MOST_OPTIONS: int

_Numbers = array[int] | memoryview | bytes
_Kind = TypeVar("_Kind")
_Outcome = TypeVar("_Outcome")
_Value = TypeVar("_Value")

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

class Candidate:
    def __init__(self, cost: int, path: Path, charges: tuple[Charge, ...]) -> None: ...
    @property
    def cost(self) -> int: ...
    @property
    def path(self) -> Path: ...
    @property
    def charges(self) -> tuple[Charge, ...]: ...
    @property
    def kinds(self) -> int: ...
    @property
    def deviations(self) -> tuple[int, ...]: ...
    @property
    def morphemes(self) -> str: ...
    @property
    def start(self) -> str: ...
    @property
    def stem(self) -> str: ...
    def term(self, term: Term) -> int: ...
    def plus(self, term: Term, cost: int, cause: str = "") -> Candidate: ...
    def at_price(self, term: Term, cost: int, cause: str) -> Candidate: ...
    def with_path(self, path: Path) -> Candidate: ...
    def __lt__(self, other: Candidate) -> bool: ...

class Transducer:
    def __init__(self, data: bytes | memoryview, symbols: Symbols) -> None: ...
    def lookup(
        self, text: str, costs: Costs, exact_case: bool = False, most: int = ...
    ) -> list[Candidate]: ...
    def guess(self, text: str, costs: Costs, stems: StemModel, beam: int) -> list[Candidate]: ...
    def generate(self, reading: str, costs: Costs, extra: int = -1) -> list[Generated]: ...

class Acceptor:
    def __init__(
        self, data: _Numbers, alphabet: Alphabet, has_marks: bool = False, floors: _Numbers = b""
    ) -> None: ...
    def ends(self, text: str) -> dict[int, tuple[int, ...]]: ...
    def accepts(self, text: str) -> bool: ...
    def doubtful(self, text: str) -> list[tuple[int, int]]: ...

def with_look_ahead(data: bytes | memoryview) -> bytes | None: ...
def floors(words: bytes, readings: bytes, least_prices: _Numbers) -> bytes: ...
def search(
    model: ErrorModel,
    costs: Costs,
    limits: Limits,
    text: str,
    words: Acceptor,
    transducer: Transducer,
) -> list[tuple[int, str, tuple[tuple[int, int], ...]]]: ...
def look_up_lines(text: str, transducer: Transducer, costs: Costs) -> bytes: ...

class Cutter(Generic[_Kind]):
    def __init__(
        self,
        text: str,
        tokens_of: Mapping[str, Iterable[tuple[str, int, _Kind]]],
        is_word: Callable[[str], bool],
        prefixes: str,
        word: _Kind,
        sign: _Kind,
    ) -> None: ...
    def tokens(self, spans: Iterable[tuple[int, int]]) -> tuple[list[str], list[_Kind], bytes]: ...

def sentence_marks(
    text: str,
    tokens: list[str],
    numbers: _Numbers,
    brief: Container[str],
    decide: Callable[[int], bool],
) -> tuple[bytes, bytes]: ...

_Template = tuple[int, Sequence[tuple[int, int]]]

class Column:
    def __init__(self, rows: list[tuple[int | str, ...]]) -> None: ...
    def __len__(self) -> int: ...
    def __bytes__(self) -> bytes: ...
    @staticmethod
    def of_firsts(priced: list[tuple[int, Column]], own: int = 0) -> Column: ...

class Lattice:
    def __init__(
        self, columns: Iterable[Column], ends: Iterable[int], assumed: Sequence[int] | None = None
    ) -> None: ...

class Chain:
    def __init__(self, data: _Numbers, templates: list[_Template]) -> None: ...
    def pair_cost(self, before: Column, after: Column) -> int: ...
    def choose(self, lattice: Lattice) -> bytes: ...
    def costs(self, lattice: Lattice, places: Iterable[int]) -> list[list[int]]: ...
    def leads(self, lattice: Lattice, least: int) -> list[tuple[int, list[int]]]: ...

class Sense:
    def __init__(self, tagged: Sequence[str], structure: object, kind: object) -> None: ...

class Entry(Column, Generic[_Kind, _Outcome]):
    def __init__(
        self, rows: list[tuple[int | str, ...]], token: str, kind: _Kind, outcome: _Outcome | None
    ) -> None: ...
    @property
    def token(self) -> str: ...
    @property
    def kind(self) -> _Kind: ...
    @property
    def outcome(self) -> _Outcome | None: ...

class Describer(Generic[_Kind]):
    def __init__(
        self,
        of_tail: Callable[[Pieces], Sense | None],
        of_other: Callable[[str, Candidate], tuple[str, str, str, Sense]],
        plain: Callable[[str], str],
        of_token: Callable[[str], tuple[str, str]],
        kind: _Kind,
    ) -> None: ...
    def entry(
        self, token: str, outcome: _Outcome, choosable: list[tuple[str, Candidate]]
    ) -> Entry[_Kind, _Outcome]: ...

def by_kind(
    tokens: list[str],
    kinds: list[_Kind],
    word: _Kind,
    known: dict[str, _Value],
    words: Mapping[str, _Value],
    others: Mapping[tuple[str, _Kind], _Value],
) -> list[_Value]: ...

_Pattern = tuple[bytes | int, ...]

class Lines:
    def __init__(
        self,
        describer: Describer[_Kind],
        frames: Mapping[Any, Sequence[Sequence[_Pattern]]],
        pattern_of: Callable[[Any], _Pattern],
        is_safe: Callable[[str], bool],
        plainly: Callable[[Entry[_Kind, _Outcome], int, bool], bytes],
        most: Mapping[Any, int],
    ) -> None: ...
    def joined(self, entries: list[Entry[_Kind, _Outcome] | bytes], choices: bytes) -> bytes: ...
    def numbered(
        self,
        entries: list[Entry[_Kind, _Outcome] | bytes],
        choices: bytes,
        spaced: bytes,
        ends: Iterable[int],
        heading: str,
    ) -> bytes: ...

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
