"""Two correct words that the language writes as one: de aigua -> d'aigua, a el -> al.

1. A pattern finds the pairs that start as a row of the language's joins.tsv does.
2. The row says what they would become, and the lexicon decides: l'escola is a word with `la` in it
   and l'idea is none, so `la escola` is wrong and `la idea` is right.
3. A pair of fixed words yields to one that its second word starts: a el home -> a l'home.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import capitalised, clean, is_shouted
from robust_morph.text.tokens import Word, words_of_run

_ANY = "*"
# A first word stands after a blank or an opening sign, and so is no enclitic: porta-la a casa.
_OPENERS = '([«“"¡¿—–'
# A tab parts columns, not words.
_SPACES = r" \xa0\r\n"
_NEXT = re.compile(r"[ \xa0]*+(?:(?:\r\n|\n|\r)[ \t\xa0]*+)?(\S{1,256})")
_LINE_BREAK = re.compile(r"[\r\n]")


class Join(NamedTuple):
    first: str
    second: str
    becomes: str
    needs: list[str]  # the new word must have a reading with one of these in it
    before: str  # the letters that the second word may start with
    excepted: list[str]
    reason: str


class Joins:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        rows = lexicon.pack.read(lambda: [Join(*row) for row in lexicon.pack.text["joins"]])
        self._by_first: dict[str, list[Join]] = defaultdict(list)
        for row in rows:
            self._by_first[row.first].append(row)
        self._firsts = lexicon.pack.read(lambda: _after_first_words(rows))
        self._joined = lru_cache(maxsize=1 << 14)(self._join)

    def pairs(self, text: str, across_lines: bool) -> Iterator[Word]:
        """Each wrong pair, as one word with the blanks in it."""
        free = 0
        for match in self._firsts.finditer(text):
            group = match.lastindex or 0
            first = Word(match[group], match.start(group))
            if first.start < free or not (found := self._pair(text, first)):
                continue
            second, row = found
            if not across_lines and _LINE_BREAK.search(text, first.end, second.start):
                continue
            if row.second == _ANY or not self._pair(text, second):
                free = second.end
                yield Word(text[first.start : second.end], first.start)

    def correction(self, pair: str) -> tuple[str, str] | None:
        """What a wrong pair becomes, and why."""
        words = pair.split()
        found = self._joined(*words) if len(words) == 2 else None
        return found and (found[0], found[1].reason)

    def _pair(self, text: str, first: Word) -> tuple[Word, Join] | None:
        before = text[first.start - 1 : first.start] if first.start else "\n"
        run = _NEXT.match(text, first.end)
        if not run or not (before.isspace() or before in _OPENERS):
            return None
        if before in "\r\n" and _LINE_BREAK.search(run[0]):
            return None  # alone on its line, it is a label, and moving it would leave a blank line
        second = next(iter(words_of_run(text, *run.span(1), self._lexicon.pack.inside)), None)
        if second is None or second.start != run.start(1):
            return None
        found = self._joined(first.text, second.text)
        return found and (second, found[1])

    def _join(self, first: str, second: str) -> tuple[str, Join] | None:
        lowered = clean(second).lower()
        for row in self._by_first.get(first.lower(), ()):
            # A capital makes an article part of a name: a El Salvador.
            if row.second == lowered and (second.islower() or is_shouted(first + second)):
                new = row.becomes
            elif row.second == _ANY and lowered not in row.excepted and self._fits(row, second):
                new = row.becomes[:-1]
            else:
                continue
            if first.isupper() and (len(first) > 1 or second.isupper()):
                new = new.upper()
            new = capitalised(new) if first[0].isupper() else new
            return new + second * (row.second == _ANY), row
        return None

    def _fits(self, row: Join, second: str) -> bool:
        if row.before and clean(second)[0].lower() not in row.before:
            return False
        start = row.becomes.rpartition(" ")[2][:-1]
        word = (start.upper() if is_shouted(second) else start) + clean(second)
        # A dialect's short forms would make many a right pair look wrong.
        found = self._lexicon.lookup(word, self._lexicon.pack.reference)
        return any(not row.needs or any(x in path for x in row.needs) for _, path in found)


def _after_first_words(rows: list[Join]) -> re.Pattern[str]:
    """Matches the blank after a first word, if what follows starts as some second word may.

    It runs over all the text, so it starts at a blank, and its cheapest tests come first. A group
    for each length holds the first word.
    """

    def any_of(letters: Iterable[str]) -> str:
        return re.escape(
            "".join(sorted({x for letter in letters for x in letter + letter.upper()}))
        )

    starts = [row.before if row.second == _ANY else row.second[0] for row in rows]
    following = f"[{_SPACES}{any_of(''.join(starts))}]" if all(starts) else "."
    by_length = defaultdict(set)
    for row in rows:
        by_length[len(row.first)].add(re.escape(row.first))
    words = "|".join(rf"(?<=\b((?i:{'|'.join(sorted(x))}))..)" for x in by_length.values())
    last = any_of(row.first[-1] for row in rows)
    return re.compile(f"[{_SPACES}]{following}(?<=[{last}]..)(?:{words})", re.DOTALL)
