from array import array

MAX_WORD_LENGTH: int
MAX_SEARCHED_LENGTH: int

_Numbers = array[int] | memoryview | bytes

class Alphabet:
    def __init__(self, symbols: list[str], letter_count: int) -> None: ...

class Costs:
    def __init__(self, of_symbol: _Numbers, context: _Numbers, of_pair: _Numbers) -> None: ...

class ErrorModel:
    def __init__(
        self,
        alphabet: Alphabet,
        rules: list[tuple[str, str, str | None, str | None, int]],
        slips: dict[str, int],
        letters: str,
        pairs: list[tuple[str, str, int]],
    ) -> None: ...

class StemModel:
    def __init__(
        self,
        alphabet: Alphabet,
        endings: _Numbers,
        costs: _Numbers,
        part: _Numbers,
        letter: int,
        odd_letter: int,
    ) -> None: ...
    def cost(self, lemma: str, part: int) -> int: ...

class Transducer:
    def __init__(self, data: bytes | memoryview, alphabet: Alphabet) -> None: ...
    def lookup(
        self, text: str, costs: Costs, exact_case: bool = False
    ) -> list[tuple[int, str]]: ...
    def guess(
        self, text: str, costs: Costs, stems: StemModel, beam: int
    ) -> list[tuple[int, str]]: ...
    def generate(
        self, reading: str, costs: Costs, extra: int = -1
    ) -> list[tuple[int, str, str]]: ...

class Acceptor:
    def __init__(self, data: bytes | memoryview, alphabet: Alphabet) -> None: ...
    def accepts(self, text: str) -> bool: ...
    def doubtful(self, text: str) -> list[tuple[int, int]]: ...

def search(
    text: str,
    words: Acceptor,
    model: ErrorModel,
    transducer: Transducer,
    costs: Costs,
    slips: int,
    recase: bool,
    limit: int,
    bound: int,
    beam: int,
    floor: int,
    count: int,
    budget: int,
) -> list[tuple[int, int, str, tuple[int, ...]]]: ...
def look_up_lines(text: str, transducer: Transducer, costs: Costs) -> bytes: ...
