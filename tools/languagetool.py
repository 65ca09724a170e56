"""LanguageTool's data for one language, as a `lingotweaker-data-*` package installs it."""

from __future__ import annotations

from collections.abc import Iterator
from importlib.resources import files

from tools import morfologik


class LanguageTool:
    def __init__(self, language: str, separator: bytes = b"+") -> None:
        """`separator` stands between the parts of an entry in this language's dictionaries."""
        self._folder = files(f"lingotweaker_data_{language}") / "data" / language
        self._separator = separator

    def forms(self, name: str) -> Iterator[tuple[str, str, str]]:
        """The (form, lemma, tag) of each entry of a tagged dictionary."""
        return morfologik.read_forms((self._folder / name).read_bytes(), self._separator)

    def words(self, name: str) -> Iterator[str]:
        """The words of a spelling dictionary."""
        return morfologik.read_words((self._folder / name).read_bytes(), self._separator)

    def listed(self, name: str) -> Iterator[tuple[str, list[str]]]:
        """Each word of a list with its values. A line is `word=value`, and `|` parts several."""
        for line in (self._folder / name).read_text(encoding="utf-8").splitlines():
            words, _, values = line.partition("#")[0].strip().partition("=")
            yield from ((word, values.split("|")) for word in words.split("|") if word)
