"""The text of a PDF, through PDFium. It can be checked, but not written back."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import closing

import pypdfium2  # type: ignore[import-untyped]

from robust_morph.documents.document import Document
from robust_morph.documents.limits import FILE_SIZE
from robust_morph.documents.passages import Passage

# PDFium joins a word that a hyphen breaks, and leaves a mark. The hyphen may be the word's own, so
# it is put back, and the checker tries both. Ligatures become their letters.
_PLAIN = {
    0x02: "-\n",
    0xFFFE: "-\n",
    ord("\r"): "",
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)},
}


class PdfDocument(Document):
    unit = "page"

    def passages(self, eager: bool = False) -> Iterator[Passage]:
        found = False
        try:
            with closing(pypdfium2.PdfDocument(self.file.data(FILE_SIZE))) as pdf:
                for number in range(len(pdf)):
                    with closing(pdf[number]) as page:
                        text = page.get_textpage().get_text_range().translate(_PLAIN)
                    found = found or bool(text.strip())
                    # A page counts as one line.
                    yield Passage(text, text.replace("\n", " "), number + 1)
        except pypdfium2.PdfiumError as error:
            if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
                raise self.error("the PDF is encrypted; save a copy with no password") from None
            raise self.error("damaged, or not a PDF file") from None
        if not found:
            raise self.error("the PDF has no text; if it is a scan, run OCR on it first")

    def written(self, sources: Iterable[str]) -> Iterator[bytes]:
        raise self.error("a PDF cannot be written back; correct the document it was made from")
