"""Letters as LaTeX spells them, through pylatexenc's tables: reading `\\'e`, and writing it."""

from __future__ import annotations

import re
import unicodedata
from functools import cache

from pylatexenc import latex2text  # type: ignore[import-untyped]

from robust_morph.documents.readers import latex_names as names
from robust_morph.documents.readers.latex_scanner import Scanner

RESERVED = frozenset("&%$#_{}")
_ESCAPES = {
    **{sign: f"\\{sign}" for sign in RESERVED},
    "\\": r"\textbackslash{}", "~": r"\~{}", "^": r"\^{}",
}  # fmt: skip
_ACCENTED = re.compile(r"\s*(?:\{\s*\\?([^\W\d_])\s*\}|\\([ij])\b[ \t]*|([^\W\d_]))")
# In a tabbing environment, \a'e stands for \'e.
_TABBING_ACCENT = re.compile(r"['`=]")
_GEMINATE = re.compile(r"\.[lL]")
_COMMA_BELOW = "\u0326"


def take_letter(name: str, scanner: Scanner) -> str:
    """What the command just read writes, if that is a letter. An accent takes its letter."""
    if name in ("l", "L") and (second := scanner.take(_GEMINATE)):
        return f"{name}·{second[0][1]}"
    if name == "a" and (accent := scanner.take(_TABBING_ACCENT)):
        name = accent[0]
    letter = names.LETTERS.get(name) or (_letter(name) if len(name) <= 2 else "")
    if not letter or not unicodedata.combining(letter[0]):
        return letter
    base = scanner.take(_ACCENTED)
    return unicodedata.normalize("NFC", base[base.lastindex or 0] + letter) if base else ""


@cache
def _letter(name: str) -> str:
    """The letter that a command writes, or the combining accent that it adds, if any."""
    text = str(latex2text.LatexNodes2Text().latex_to_text(f"\\{name}{{x}}"))
    text = unicodedata.normalize("NFD", text).replace("x", "", 1)
    text = unicodedata.normalize("NFC", text)
    return text if len(text) == 1 and unicodedata.category(text)[0] in "LM" else ""


class Spelling:
    """Escapes new text. If a source is in ASCII and has commands for letters, so has the text."""

    def __init__(self, source: str) -> None:
        self._is_ascii = source.isascii()
        self._seen: dict[str, str] = {}  # how the source writes each letter

    def see(self, letter: str, written: str) -> None:
        if self._is_ascii and not letter.isascii():
            # A command's name would run on into the next letter.
            is_open = re.search(r"\\[a-zA-Z]+\s*\Z", written)
            self._seen.setdefault(letter, f"{{{written.strip()}}}" if is_open else written)

    def __call__(self, text: str) -> str:
        return "".join(map(self._written, re.findall(r"l·l|L·L|.", text, re.DOTALL)))

    def _written(self, letter: str) -> str:
        if known := _ESCAPES.get(letter) or self._seen.get(letter):
            return known
        if letter.isascii() or not self._seen:
            return letter
        if letter == "’":
            return "'"
        if (parts := unicodedata.normalize("NFD", letter))[1:] == _COMMA_BELOW:
            return f"\\textcommabelow{{{parts[0]}}}"
        from pylatexenc import latexencode

        return str(latexencode.unicode_to_latex(letter, unknown_char_warning=False))
