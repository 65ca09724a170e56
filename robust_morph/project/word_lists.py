"""The files that hold users' words. `analysis/personal_entries.py` says what a line may be."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from robust_morph.analysis.personal import PersonalWords
from robust_morph.analysis.personal_entries import EntryReader
from robust_morph.analysis.spelling import clean
from robust_morph.documents.code_pages import CodePages
from robust_morph.documents.decoding import TextFile
from robust_morph.errors import InputError
from robust_morph.files import overwrite
from robust_morph.fst.kernel import MAX_WORD_LENGTH
from robust_morph.pack.pack import Pack

_HEADER = "lemma\tpos\t"
_ADVICE = "save the word list as UTF-8"


def read_personal_words(
    pack: Pack, paths: Sequence[str], pages: CodePages, is_shared: bool
) -> PersonalWords:
    reader = EntryReader(pack, is_shared)
    for path in paths:
        file = TextFile(path, advice=_ADVICE, pages=pages)
        is_hunspells = path.endswith(".dic") or os.path.basename(path).startswith(".hunspell_")
        for number, line in enumerate(file.lines(), 1):
            line = clean(line).strip()
            is_count = number == 1 and line.isdigit()
            if line and not line.startswith(("#", _HEADER)) and not is_count:
                try:
                    reader.read(line, is_hunspells)
                except InputError as error:
                    raise InputError(f"{file.name}:{number}: {error}") from None
    return reader.words


def save_word(path: str, word: str, pages: CodePages | None = None) -> None:
    """Add a word of the user's text, unless the list would take it for more than a word."""
    if "/" in word or word.lstrip().startswith("*"):
        raise InputError(f"{path}: cannot add {word!r}: / and * have a meaning in a word list")
    add_word(path, word, pages)


def add_word(path: str | os.PathLike[str], word: str, pages: CodePages | None = None) -> None:
    """Append an entry that a user has typed."""
    entry = clean(word).strip()
    if not (
        0 < len(entry) <= MAX_WORD_LENGTH
        and entry.isprintable()
        and set(entry).isdisjoint("[]{}#")
        and entry[0] != "/"
    ):
        raise InputError(f"{os.fspath(path)}: {word!r} cannot be an entry of a word list")
    append_entry(path, entry, pages)


def append_entry(path: str | os.PathLike[str], entry: str, pages: CodePages | None = None) -> None:
    """Append a line to a word list, in the list's own encoding and line ends, unless it is there.

    The list and its folder are made if they are missing. `pages` are those it may be saved in.
    """
    target = Path(path).resolve()
    file = TextFile(os.fspath(path), advice=_ADVICE, pages=pages)
    try:
        text = "".join(file.pieces()) if target.exists() else ""
        if entry in map(str.strip, text.splitlines()):
            return
        end = next((end for end in ("\r\n", "\r") if end in text), "\n")
        if text and not text.endswith(("\n", "\r")):
            text += end
        target.parent.mkdir(parents=True, exist_ok=True)
        overwrite(target, file.mark + (text + entry + end).encode(file.encoding))
    except OSError as error:
        raise InputError(f"{file.name}: {error.strerror}") from None
    except UnicodeEncodeError:
        cause = f"{file.encoding_name} cannot hold {entry}"
        raise InputError(f"{file.name}: {cause}; {_ADVICE}") from None
