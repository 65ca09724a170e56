"""Changing a user's file in place, so that nothing is lost."""

from __future__ import annotations

import hashlib
import os
from collections.abc import Callable, Sequence
from itertools import count
from pathlib import Path

from robust_morph.documents.decoding import STDIN
from robust_morph.documents.limits import FILE_SIZE
from robust_morph.documents.passages import Edit
from robust_morph.documents.text_document import Document
from robust_morph.errors import InputError
from robust_morph.files import overwrite


class Rewriting:
    """Reads a document. Add to `changes`, which has a list for each passage, and then `save`."""

    def __init__(self, document: Document) -> None:
        self.document = document
        path = document.file.path
        if path == STDIN or (os.path.exists(path) and not os.path.isfile(path)):
            raise document.error("only a file can be changed in place")
        document.written(())  # refuses a format that cannot be written
        self._fingerprint = self._read_fingerprint()
        if not os.access(path, os.W_OK):
            raise document.error("the file is read-only")
        self.passages = list(document.passages())
        self.changes: Sequence[list[Edit]] = [[] for _ in self.passages]

    def save(self, tell: Callable[[str], None]) -> int:
        """Write the file if anything changes, and return how many words do.

        A change that is not safe is taken out of `changes`, and told. If another program has
        changed the file, it is left alone and the result goes beside it.
        """
        for passage, edits in zip(self.passages, self.changes, strict=True):
            edits[:] = self.document.guard.kept(passage, edits, self.document.name, tell)
        total = sum(map(len, self.changes))
        if total:
            pairs = zip(self.passages, self.changes, strict=True)
            data = b"".join(self.document.written(x.rewritten(edits) for x, edits in pairs))
            path = Path(self.document.file.path)
            if not self._is_unchanged():
                names = (path.with_stem(f"{path.stem}.fixed{n or ''}") for n in count())
                spare = next(name for name in names if not os.path.lexists(name))
                write_file(spare, data, private=True)
                raise self.document.error(
                    f"changed by another program, and left alone; the corrected text is in {spare}"
                )
            write_file(path, data)
        return total

    def _read_fingerprint(self) -> bytes:
        return hashlib.sha256(self.document.file.data(FILE_SIZE)).digest()

    def _is_unchanged(self) -> bool:
        try:
            return self._read_fingerprint() == self._fingerprint
        except InputError:
            return False


def write_file(path: Path, data: bytes, private: bool = False) -> None:
    """Write through any symbolic link."""
    try:
        target = path.resolve()
        if target.exists() and not target.is_file():
            raise InputError(f"{path}: not a regular file")
        overwrite(target, data)
        if private:
            target.chmod(0o600)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
