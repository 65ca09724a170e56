"""Tab-separated source tables.

A table is UTF-8 text. Lines that start with `#` are comments, the first other line names the
columns, and a row may leave out its last cells when they are empty.
"""

from __future__ import annotations

import codecs
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from robust_morph.errors import GrammarError
from robust_morph.files import write_atomically

LEMMA_COLUMNS = ("lemma", "pos", "class", "marks", "frequency", "stem", "tags", "takes", "refuses")


def read_source(path: Path) -> str:
    """The text of a source file, with composed letters and plain line ends."""
    try:
        # Spreadsheets save tab-separated text as UTF-16.
        is_wide = path.read_bytes().startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
        return unicodedata.normalize("NFC", path.read_text("utf-16" if is_wide else "utf-8-sig"))
    except OSError as error:
        raise GrammarError(f"{path}: {error.strerror}") from None
    except UnicodeDecodeError:
        raise GrammarError(f"{path}: not UTF-8 text; save it as UTF-8") from None


@dataclass(frozen=True, slots=True)
class Row:
    """One row, which knows where it stands. A column that it lacks reads as empty."""

    cells: dict[str, str]
    path: Path
    line: int

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    @property
    def place(self) -> str:
        return f"{self.path}:{self.line}"

    def error(self, message: str) -> GrammarError:
        return GrammarError(f"{self.place}: {message}")

    def number(self, column: str, default: float | None = None) -> float:
        if not self[column] and default is not None:
            return default
        try:
            value = float(self[column])
        except ValueError:
            value = -1
        if not 0 <= value <= 1000:
            raise self.error(f"{column} must be a number from 0 to 1000, not {self[column]!r}")
        return value


def read_table(path: Path, required: Sequence[str] = ()) -> Iterator[Row]:
    """The rows of a table. Every row must fill the `required` columns."""
    columns: list[str] = []
    for number, line in enumerate(read_source(path).split("\n"), 1):
        if not line.strip() or line.startswith("#"):
            continue
        cells = [cell.strip() for cell in line.rstrip().split("\t")]
        if '"' in line:
            cells = [_unquoted(cell) for cell in cells]
        if not columns:
            columns = [cell.lower() for cell in cells]
            if missing := [name for name in required if name not in columns]:
                raise GrammarError(
                    f"{path}:{number}: the header lacks the tab-separated column {missing[0]!r}"
                )
            continue
        row = Row(dict(zip(columns, cells, strict=False)), path, number)
        if len(cells) > len(columns):
            raise row.error(f"{len(cells)} cells, but the header names {len(columns)}")
        if missing := [name for name in required if not row[name]]:
            raise row.error(f"the {missing[0]} is missing")
        yield row


def _unquoted(cell: str) -> str:
    """A spreadsheet may put a cell in quotes."""
    return cell[1:-1].replace('""', '"') if len(cell) > 1 and cell[0] == cell[-1] == '"' else cell


def write_table(
    path: Path, comment: str, columns: Sequence[str], rows: Iterable[Sequence[str]]
) -> None:
    lines = [f"# {line}".rstrip() for line in comment.splitlines()]
    lines += ["\t".join(cells).rstrip("\t") for cells in (columns, *rows)]
    write_atomically(path, ("\n".join(lines) + "\n").encode())


def table_comment(path: Path) -> str:
    """The comment at the head of a table, as `write_table` takes it."""
    lines = []
    for line in read_source(path).splitlines():
        if not line.startswith("#"):
            break
        lines.append(line[2:])
    return "\n".join(lines)


class Lemma(NamedTuple):
    """A row of a lemma table, in the order of `LEMMA_COLUMNS`."""

    lemma: str
    pos: str
    inflection: str
    marks: str = ""
    frequency: str = ""
    stem: str = ""
    tags: str = ""
    takes: str = ""
    refuses: str = ""

    @classmethod
    def of(cls, row: Row) -> Lemma:
        return cls(*(row[column] for column in LEMMA_COLUMNS))


def lemma_rows(path: Path) -> Iterator[Row]:
    return read_table(path, ("lemma", "pos", "class"))


def write_lemmas(path: Path, comment: str, lemmas: Iterable[Lemma]) -> None:
    """Write a lemma table in its canonical form: sorted, with no row twice."""
    rows = sorted(set(lemmas))
    columns = LEMMA_COLUMNS if any(x.takes or x.refuses for x in rows) else LEMMA_COLUMNS[:-2]
    write_table(path, comment, columns, rows)
