"""The program that `pdf` runs: a PDF in, and JSON out, which is its pages' texts or an error.

pdfLaTeX's default fonts have no accented letters, so it draws the accent as a sign of its own:
`cam´ı`, `pla¸ca`, `Oras,ul`. Such a sign joins the letter that it stands over or under.
"""

from __future__ import annotations

import json
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import closing, suppress

import pypdfium2  # type: ignore[import-untyped]

from robust_morph.documents import limits
from robust_morph.errors import InputError

# PDFium joins a word that a hyphen breaks, and leaves a mark. The hyphen may be the word's own, so
# it is put back, and the checker tries both. Ligatures become their letters.
_PLAIN = {
    0x02: "-\n",
    0xFFFE: "-\n",
    ord("\r"): "",
    **{code: unicodedata.normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)},
}
_ACCENTS = dict(
    zip(
        "`´ˆ^˜~¯˘˙¨˚˝ˇ¸˛,",
        "\u0300\u0301\u0302\u0302\u0303\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327\u0328\u0326",
        strict=True,
    )
)
_LOOSE = re.compile(f"[{re.escape(''.join(_ACCENTS).replace(',', ''))}]|(?<=[sStT]) ?,|,(?=[sStT])")
_DOTTED = {"ı": "i", "ȷ": "j"}
_NEAR = (1, -1, 2, -2)
# A blank between two words is wider than this share of the letters' height.
_NARROWEST_BLANK = 0.15


def page_texts(data: bytes) -> Iterator[str]:
    size = 0
    try:
        with closing(pypdfium2.PdfDocument(data)) as pdf:
            for number in range(len(pdf)):
                with closing(pdf[number]) as page:
                    text = _text(page.get_textpage()).translate(_PLAIN)
                size += len(text)
                limits.check_size(size, limits.MARKUP_SIZE, "the PDF's text")
                yield text
    except pypdfium2.PdfiumError as error:
        if error.err_code in (pypdfium2.raw.FPDF_ERR_PASSWORD, pypdfium2.raw.FPDF_ERR_SECURITY):
            raise InputError("the PDF is encrypted; save a copy with no password") from None
        raise InputError("damaged, or not a PDF file") from None


def _text(page: pypdfium2.PdfTextPage) -> str:
    text: str = page.get_text_range()
    if not _LOOSE.search(text):
        return text
    count = page.count_chars()
    if len(text) != count:
        codes = (pypdfium2.raw.FPDFText_GetUnicode(page, at) for at in range(count))
        text = "".join(chr(code) if 0 < code <= sys.maxunicode else " " for code in codes)
    letters = list(text)
    for match in _LOOSE.finditer(text):
        at = match.end() - 1
        near = [at + step for step in _NEAR if 0 <= at + step < count]
        base = next((x for x in near if text[x].isalpha() and _bears(page, x, at, text)), None)
        if base is not None:
            letter = _DOTTED.get(letters[base], letters[base]) + _ACCENTS[text[at]]
            letters[base], letters[at] = unicodedata.normalize("NFC", letter), ""
            for blank in (x for x in near if text[x] == " "):
                letters[blank] = " " if _parts_words(page, blank, letters) else ""
    return "".join(letters).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _bears(page: pypdfium2.PdfTextPage, letter: int, sign: int, text: str) -> bool:
    """Whether the middle of a sign is over or under a letter. A comma must be wholly under it."""
    if text[letter] in _ACCENTS:
        return False  # Unicode counts some accents as letters
    left, bottom, right, _ = page.get_charbox(letter)
    start, _, end, top = page.get_charbox(sign)
    outer_left, _, outer_right, _ = page.get_charbox(letter, loose=True)
    is_placed = top <= bottom + (end - start) / 2 if text[sign] == "," else True
    return bool(is_placed and min(left, outer_left) < (start + end) / 2 < max(right, outer_right))


def _parts_words(page: pypdfium2.PdfTextPage, blank: int, letters: list[str]) -> bool:
    """PDFium adds a blank where the pen jumps, as it does from an accent to the next letter."""
    before = next((x for x in range(blank - 1, -1, -1) if letters[x].strip()), None)
    after = next((x for x in range(blank + 1, len(letters)) if letters[x].strip()), None)
    if before is None or after is None or not pypdfium2.raw.FPDFText_IsGenerated(page, blank):
        return True
    _, bottom, end, top = page.get_charbox(before, loose=True)
    gap = page.get_charbox(after, loose=True)[0] - end
    return bool(abs(gap) > _NARROWEST_BLANK * (top - bottom))


def main() -> None:
    data = sys.stdin.buffer.read()
    with suppress(ImportError, ValueError, OSError):  # not every system has such a limit
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        limit = len(data) + limits.UNPACKED_PDF
        resource.setrlimit(resource.RLIMIT_DATA, (limit, limit))
    try:
        json.dump(list(page_texts(data)), sys.stdout)
    except InputError as error:
        json.dump(str(error), sys.stdout)


if __name__ == "__main__":
    main()
