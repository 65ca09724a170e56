"""Small letters and capitals, by a language's own rules."""

from __future__ import annotations

from collections.abc import Callable, Mapping


class Casing:
    """`capitals` has the pairs that differ from Unicode's, as Turkish has i, İ and ı, I."""

    def __init__(self, capitals: Mapping[str, str]) -> None:
        self.lower: Callable[[str], str] = str.lower
        self.upper: Callable[[str], str] = str.upper
        if capitals:
            up = str.maketrans(dict(capitals))
            down = str.maketrans({capital: small for small, capital in capitals.items()})
            self.lower = lambda text: text.translate(down).lower()
            self.upper = lambda text: text.translate(up).upper()

    def capitalised(self, word: str) -> str:
        return self.upper(word[:1]) + word[1:]

    def forms(self, word: str) -> tuple[str, str, str]:
        """The word as it is, at the start of a sentence, and in a heading."""
        return word, self.capitalised(word), self.upper(word)
