"""Reads the benchmarks' input, which may be gzipped."""

import gzip
import re
from collections.abc import Iterator
from pathlib import Path

# Debian's Hunspell dictionaries, without .aff or .dic.
PEERS = {
    "eu": "/usr/share/hunspell/eu",
    "ca": "/usr/share/hunspell/ca",
    "ro": "/usr/share/hunspell/ro_RO",
}
_WORD = re.compile(r"(?=.*[^\W\d_])[^\W_]+(?:[-·][^\W_]+)*")


def read_text(path: Path) -> str:
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode()


def rows(path: Path) -> list[list[str]]:
    lines = read_text(path).splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def first_column(path: Path) -> list[str]:
    return [row[0] for row in rows(path)]


def running_text(path: Path) -> str:
    """The text of a file, or the sentences of a treebank."""
    text = read_text(path)
    return "".join(re.findall(r"(?m)^# text = (.*\n)", text)) or text


def treebank_words(path: Path) -> Iterator[list[str]]:
    """The rows of whole words with a letter: no parts of a contraction, and no loose clitics."""
    inside = 0
    for row in rows(path):
        if "-" in row[0]:
            first, last = map(int, row[0].split("-"))
            inside = last - first + 1
        elif row[0].isdigit() and inside:
            inside -= 1
        elif row[0].isdigit() and _WORD.fullmatch(row[1]):
            yield row


def has_plain_lemma(row: list[str]) -> bool:
    """Whether a row's lemma is not in the treebank's own notation for units and derivations."""
    return not re.search("[_+!]", row[2])
