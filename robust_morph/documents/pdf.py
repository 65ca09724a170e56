"""The text of a PDF. It can be checked, but not written back.

PDFium unpacks a page's streams with no bound, and a few kilobytes can unpack to gigabytes. So it
runs in a process of its own (`pdf_pages`), whose memory is limited.
"""

from __future__ import annotations

import json
import os
import subprocess
import sys
from collections.abc import Iterable, Iterator

from robust_morph.documents import limits
from robust_morph.documents.passages import Passage
from robust_morph.documents.text_document import Document

_PROGRAM = [sys.executable, "-P", "-m", "robust_morph.documents.pdf_pages"]


class PdfDocument(Document):
    unit = "page"

    def passages(self, eager: bool = False) -> Iterator[Passage]:
        pages = self._pages()
        if not any(map(str.strip, pages)):
            raise self.error("the PDF has no text; if it is a scan, run OCR on it first")
        for number, text in enumerate(pages, 1):
            # A page counts as one line.
            yield Passage(text, text.replace("\n", " "), number)

    def _pages(self) -> list[str]:
        data = self.file.data(limits.FILE_SIZE)
        same_modules = os.environ | {"PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))}
        done = subprocess.run(_PROGRAM, input=data, capture_output=True, env=same_modules)
        if done.returncode:
            limit = limits.UNPACKED_PDF // limits.MEGABYTE
            raise self.error(f"the unpacked PDF is over the limit of {limit} MB, or it is damaged")
        result: list[str] | str = json.loads(done.stdout)
        if isinstance(result, str):
            raise self.error(result)
        return result

    def written(self, sources: Iterable[str]) -> Iterator[bytes]:
        raise self.error("a PDF cannot be written back; correct the document it was made from")
