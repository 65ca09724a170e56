"""Optional parts of words: născut(ă), d(ir)a, (re)fer, Benvolgut/da, [I]nstal·la.

The part in brackets, or after a slash, is no word of its own. It is skipped if it makes a word with
the rest, or if the rest is no word, as a name is not: Firefox(e)ko.
"""

from __future__ import annotations

from collections.abc import Callable

from robust_morph.text.sentences import SKIPPED, WORD, TokenKind

# A token of a run: its text, its offset and its kind.
Piece = tuple[str, int, TokenKind]
_LONGEST_PART = 7
# An ending may take the place of this many letters: Benvolgu-t, Benvolgu-da.
_REPLACED = 4
_BRACKETS = (("(", ")"), ("[", "]"))


def with_optional_parts(pieces: list[Piece], is_word: Callable[[str], bool]) -> list[Piece]:
    def word_at(at: int) -> str:
        return pieces[at][0] if 0 <= at < len(pieces) and pieces[at][2] is WORD else ""

    def skip(first: int, last: int) -> None:
        start = pieces[first][1]
        text = "".join(piece[0] for piece in pieces[first : last + 1])
        if start + len(text) == pieces[last][1] + len(pieces[last][0]):  # no blank is among them
            pieces[first : last + 1] = [(text, start, SKIPPED)]

    def ends(base: str, ending: str) -> bool:
        stems = (base[:size] for size in range(max(2, len(base) - _REPLACED), len(base) + 1))
        return any(is_word(stem + ending) for stem in stems)

    for at in range(len(pieces) - 2, -1, -1):
        before, part, after = word_at(at - 1), word_at(at + 1), word_at(at + 3)
        if not (part.isalpha() and len(part) <= _LONGEST_PART):
            continue
        if pieces[at][0] == "/":
            if before and part.islower() and not is_word(part) and ends(before, part):
                skip(at, at + 1)
        elif tuple(x[0] for x in pieces[at : at + 3 : 2]) not in _BRACKETS:
            continue
        elif after and is_word(before + part + after):
            skip(at - bool(before), at + 3 if before or not is_word(after) else at + 2)
        elif before and after.islower():
            if is_word(before + after):
                skip(at - 1, at + 3)
            elif not is_word(before):
                skip(at, at + 3)
        elif before and (ends(before, part) or (part.islower() and not is_word(before))):
            skip(at, at + 2)
    return pieces
