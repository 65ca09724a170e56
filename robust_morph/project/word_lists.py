"""The files that hold users' words. `analysis/personal_entries.py` says what a line may be."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from robust_morph.analysis.personal import PersonalWords
from robust_morph.analysis.personal_entries import EntryReader, WordList
from robust_morph.analysis.spelling import clean
from robust_morph.documents.code_pages import CodePages
from robust_morph.documents.decoding import TextFile
from robust_morph.errors import InputError
from robust_morph.files import overwrite
from robust_morph.fst.kernel import MAX_WORD_LENGTH
from robust_morph.pack.pack import Pack

_HEADER = "lemma\tpos\t"
_ADVICE = "save the word list as UTF-8"
# With no more models and cells than this, a list is verified at every start.
_QUICKLY_VERIFIED = 40


def read_personal_words(
    pack: Pack, paths: Sequence[str], pages: CodePages, is_shared: bool
) -> tuple[PersonalWords, Pack | None]:
    """The words, and in an imported language the pack of those that take its affixes.

    In lists that are shared with other languages, a class that this one lacks is guessed.
    """
    files = [TextFile(path, advice=_ADVICE, pages=pages) for path in paths]
    texts = [_text(x, pages.names if pack.is_imported else ()) for x in files]
    lists = [
        WordList(_entries(x), _is_hunspells(path)) for x, path in zip(texts, paths, strict=True)
    ]
    extension = None
    if pack.is_imported:
        from robust_morph.hunspell.extension import take_entries

        extension = take_entries(pack, paths, texts, [x.lines for x in lists])
    reader = EntryReader(pack, lists)
    for at, (file, text) in enumerate(zip(files, texts, strict=True)):
        told = 0 if is_shared or lists[at].is_hunspells else text.count("/") + text.count("\t")
        receipt = None
        if told > _QUICKLY_VERIFIED:
            from robust_morph.project.receipts import Receipt

            receipt = Receipt(pack, paths[: at + 1], texts[: at + 1])
            if receipt.is_kept():
                continue
        try:
            reader.verify(at, with_classes=bool(told))
        except InputError as error:
            raise InputError(f"{file.name}:{error}") from None
        if receipt:
            receipt.keep()
    return reader.words, extension


def _text(file: TextFile, own_encodings: Sequence[str]) -> str:
    """A .dic file may be in its dictionary's own encoding, with any of those bytes as flags."""
    try:
        return clean("\n".join(map("\n".join, filter(None, file.batches()))))
    except InputError:
        if not (own_encodings and file.path.endswith(".dic")):
            raise
        return _text(TextFile(file.path, own_encodings[0]), ())


def _is_hunspells(path: str) -> bool:
    return path.endswith(".dic") or os.path.basename(path).startswith(".hunspell_")


def _entries(text: str) -> list[str]:
    """The lines, each empty if it is a comment, a table's header or Hunspell's count."""
    lines = list(map(str.strip, text.split("\n")))
    if "#" in text or _HEADER in text:
        lines = ["" if line.startswith(("#", _HEADER)) else line for line in lines]
    if lines[0].isdigit():
        lines[0] = ""
    return lines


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
