"""A path is a reading as a transducer writes it: runs of letters, and symbols between them.

    zuhaitz[IZE][ARR]{=etxe}+[MS]{~12}+tik[ABL]
    "zuhaitz", two tags, a class, a suffix, a deviation, a suffix

Clitics part the words that are written as one. The last part that has a class is the *host*:

    la[ART][F]=escola[N][F]{=casa}+[SG]
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from robust_morph.fst.kernel import Candidate as Candidate
from robust_morph.fst.symbols import HIDDEN, PARTING, Kind, Symbol

# A `Symbol` for each symbol, and a plain string for each run of letters.
Pieces = tuple[str, ...]
_TEMPLATE = int(Kind.TEMPLATE)


def kind_of(piece: str) -> Kind:
    return piece.kind if isinstance(piece, Symbol) else Kind.LETTER


def kinds_in(pieces: Iterable[str]) -> int:
    kinds = 0
    for piece in pieces:
        if isinstance(piece, Symbol):
            kinds |= piece.kind
    return kinds


def symbols_in(pieces: Iterable[str], kinds: int) -> list[Symbol]:
    return [x for x in pieces if isinstance(x, Symbol) and x.kind & kinds]


def tags_in(pieces: Iterable[str]) -> tuple[str, ...]:
    return tuple([tag for x in pieces if isinstance(x, Symbol) for tag in x.tags])


def shown(pieces: Iterable[str]) -> str:
    """The notation less the hidden symbols."""
    return "".join([x for x in pieces if not (isinstance(x, Symbol) and x.kind & HIDDEN)])


def last_index(pieces: Pieces, kinds: int) -> int:
    """The place of the last symbol of those kinds, or -1."""
    for at in range(len(pieces) - 1, -1, -1):
        if isinstance(piece := pieces[at], Symbol) and piece.kind & kinds:
            return at
    return -1


class Path(NamedTuple):
    """Paths sort by their notation. Make one with `Path.of`."""

    notation: str
    pieces: Pieces
    kinds: int  # of all its symbols

    @staticmethod
    def of(pieces: Iterable[str]) -> Path:
        pieces = tuple(pieces)
        return Path("".join(pieces), pieces, kinds_in(pieces))

    @property
    def morphemes(self) -> str:
        return shown(self.pieces)

    @property
    def start(self) -> str:
        """The letters that it starts with: a lemma, or a prefix or proclitic before one."""
        for piece in self.pieces:
            if not isinstance(piece, Symbol):
                return piece
            if not piece.kind & HIDDEN:
                return piece.form
        return ""

    @property
    def stem(self) -> str:
        """The letters that the host starts with: its lemma, unless it is derived."""
        if self.kinds & PARTING:
            return self.host.start
        return self.pieces[0] if self.pieces and type(self.pieces[0]) is str else self.start

    @property
    def deviations(self) -> list[int]:
        if not self.kinds & Kind.DEVIATION:
            return []
        return [symbol.number for symbol in symbols_in(self.pieces, Kind.DEVIATION)]

    @property
    def template(self) -> int:
        """The number of its first generic stem's, or -1."""
        return symbols_in(self.pieces, Kind.TEMPLATE)[0].number if self.kinds & _TEMPLATE else -1

    @property
    def standard(self) -> Path:
        """The same reading with standard morphemes."""
        if not self.kinds & Kind.DEVIATION:
            return self
        return Path.of([x for x in self.pieces if kind_of(x) is not Kind.DEVIATION])

    def mentions(self, fragment: str) -> bool:
        """Whether it has what a language's table asks for, such as `el[ART]` or `[P1][SG]`."""
        return fragment in self.notation

    def words(self) -> list[Path]:
        """One path for each of the words that a space parts."""
        return self._cut(Kind.SPACE) if self.kinds & Kind.SPACE else [self]

    def parts(self) -> tuple[Sequence[Path], int]:
        """The words that are written as one, and the place of the host among them."""
        if not self.kinds & PARTING:
            return [self], 0
        return _parts(self)

    @property
    def host(self) -> Path:
        if not self.kinds & PARTING:
            return self
        parts, at = self.parts()
        return parts[at]

    def with_host(self, pieces: Iterable[str]) -> Path:
        start, end = list(self._spans(PARTING))[self.parts()[1]]
        return Path.of([*self.pieces[:start], *pieces, *self.pieces[end:]])

    def with_stem(self, letters: str) -> Path:
        """The same with other letters for the run that the host starts with."""
        return self.with_host([letters, *self.host.pieces[1:]])

    def _cut(self, kinds: int) -> list[Path]:
        return [Path.of(self.pieces[start:end]) for start, end in self._spans(kinds)]

    def _spans(self, kinds: int) -> Iterator[tuple[int, int]]:
        """A clitic is in the span of its own word, and a bare sign is in none."""
        start = 0
        for at, piece in enumerate(self.pieces):
            if isinstance(piece, Symbol) and piece.kind & kinds:
                yield start, at + (piece.kind is Kind.PROCLITIC)
                start = at + (piece.kind is not Kind.ENCLITIC)
        yield start, len(self.pieces)


@lru_cache(maxsize=256)
def _parts(path: Path) -> tuple[Sequence[Path], int]:
    parts = path._cut(PARTING)
    return parts, max((at for at, x in enumerate(parts) if x.kinds & Kind.CLASS), default=0)


class Generated(NamedTuple):
    cost: int
    path: Path
    word: str
