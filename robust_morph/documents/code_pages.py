"""The one-byte encodings of a language's older files.

Such a code page may lack a letter, and its writers then used another in its place: ş for ș. That
byte is read as the letter that was meant, and the letter is written back as the same byte.
"""

from __future__ import annotations

import codecs
import re
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from typing_extensions import Buffer

_UNDEFINED = "\ufffe"
_BYTES = [bytes([byte]) for byte in range(256)]
_ASCII = bytes(range(128))
# Text in a language's code page has mostly its letters, and signs. Any other has many more strays.
_MOST_STRAYS = 0.1
_SIGNS = "\xa0\xad«»„“”‘’‚–—…·•§°€©®"
# Another code page's letter shows as a capital or a dash inside a word: Iru–ean, etxeaÓ.
_MISPLACED = r"(?<=[a-z])(?:[À-ÖØ-Þ]|–(?=[a-z]))"


def is_code_page(name: str) -> bool:
    try:
        letters = [byte.decode(name, "replace") for byte in _BYTES]
        return _ASCII.decode(name).isascii() and any(x.isalpha() for x in letters[128:])
    except (LookupError, ValueError):
        return False


def _characters(name: str) -> str:
    """What each byte is in a code page."""
    return "".join(byte.decode(name, "ignore") or _UNDEFINED for byte in _BYTES)


class CodePages(NamedTuple):
    names: Sequence[str] = ()  # the likeliest first
    substitutes: Mapping[str, str] = {}
    letters: str = ""

    def reading(self, name: str) -> str:
        """The name of a codec for the encoding that also reads the substitutes."""
        if not self.substitutes or not is_code_page(name):
            return name
        table = _characters(name)
        pairs = [(x, meant) for meant, x in self.substitutes.items() if meant not in table]
        codes = [f"{ord(x):x}_{ord(meant):x}" for x, meant in pairs if x in table]
        return "_with_".join([name, *codes])

    def detect(self, data: bytes) -> str | None:
        """The code page in which bytes that are not UTF-8 look most like the language."""
        high, own = data.translate(None, _ASCII), {*self.letters, *_SIGNS}

        def strays(name: str) -> int:
            text = high.decode(self.reading(name), "replace")
            if any(x == "\ufffd" or "\x80" <= x < "\xa0" for x in set(text)):
                return len(text)
            misplaced = re.findall(_MISPLACED, data.decode(self.reading(name), "replace"))
            return len(misplaced) + sum(text.count(x) for x in set(text) - own)

        best = min(self.names, key=strays, default=None)
        return best if best and strays(best) <= _MOST_STRAYS * len(high) else None


def plain_name(name: str) -> str:
    """The encoding's name as the user knows it."""
    return name.partition("_with_")[0]


def _find_codec(name: str) -> codecs.CodecInfo | None:
    base, *codes = name.split("_with_")
    if not codes:
        return None
    meant = {int(code.split("_")[0], 16): int(code.split("_")[1], 16) for code in codes}
    plain = _characters(base)
    table = plain.translate(meant)
    of_letter = {ord(x): at for text in (plain, table) for at, x in enumerate(text)}
    of_letter.pop(ord(_UNDEFINED), None)

    def encode(text: str, errors: str = "strict") -> tuple[bytes, int]:
        return codecs.charmap_encode(text, errors, of_letter)

    def decode(data: Buffer, errors: str = "strict") -> tuple[str, int]:
        return codecs.charmap_decode(data, errors, table)

    class Encoder(codecs.IncrementalEncoder):
        def encode(self, input: str, final: bool = False) -> bytes:
            return encode(input, self.errors)[0]

    class Decoder(codecs.IncrementalDecoder):
        def decode(self, input: Buffer, final: bool = False) -> str:
            return decode(input, self.errors)[0]

    return codecs.CodecInfo(encode, decode, None, None, Encoder, Decoder, name)


codecs.register(_find_codec)
