"""Which forms of the dictionary some letters are, by one walk of the acceptor."""

from __future__ import annotations

from collections.abc import Sequence

from robust_morph.caching import Memo
from robust_morph.fst.kernel import Acceptor
from robust_morph.hunspell.imported.table import ALONE, STEM, Form, in_order

# A state with no marks of its own ends a word of which there is nothing more to say.
_PLAIN = (Form(STEM, False, ALONE, 0),)


class Forms:
    def __init__(self, words: Acceptor, forms: Sequence[Form]) -> None:
        self._ends, self._forms = words.ends, forms
        self._of_marks = Memo(self._sorted, 1 << 16)

    def _sorted(self, marks: tuple[int, ...]) -> Sequence[Form]:
        known = (self._forms[x] for x in marks if x < len(self._forms))
        return sorted(known, key=in_order) or _PLAIN

    def of(self, word: str) -> Sequence[Form]:
        marks = self._ends(word).get(len(word))
        return () if marks is None else self._of_marks[marks]

    def starting(self, word: str) -> dict[int, Sequence[Form]]:
        """Those that the word starts with, by their lengths."""
        return {end: self._of_marks[marks] for end, marks in self._ends(word).items()}


class ExtendedForms(Forms):
    """The user's forms come before the dictionary's, so they may allow what it forbids."""

    def __init__(self, words: Acceptor, forms: Sequence[Form], others: Forms) -> None:
        super().__init__(words, forms)
        self._others = others

    def of(self, word: str) -> Sequence[Form]:
        return (*super().of(word), *self._others.of(word))

    def starting(self, word: str) -> dict[int, Sequence[Form]]:
        own, others = super().starting(word), self._others.starting(word)
        return {end: (*own.get(end, ()), *others.get(end, ())) for end in sorted(own | others)}
