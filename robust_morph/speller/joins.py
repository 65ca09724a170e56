"""Two correct words that the language writes as one: de aigua -> d'aigua, a el -> al.

1. A pattern finds the pairs that start as a row of the language's joins.tsv does.
2. The row says what they would become, and the lexicon decides: l'escola is a word with `la` in it
   and l'idea is none, so `la escola` is wrong and `la idea` is right.
3. A pair of fixed words yields to one that its second word starts: a el home -> a l'home.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import clean, is_shouted
from robust_morph.pack.casing import Casing
from robust_morph.pack.writing import Join
from robust_morph.text.tokens import Tokeniser, Word

_ANY = "*"
# A first word stands after a blank or an opening sign, and so is no enclitic: porta-la a casa.
_OPENERS = '([«“"¡¿—–'
# A tab parts columns, not words.
_SPACES = r" \xa0\r\n"
_NEXT = re.compile(r"[ \xa0]*+(?:(?:\r\n|\n|\r)[ \t\xa0]*+)?(\S{1,256})")
_LINE_BREAK = re.compile(r"[\r\n]")


class Joins:
    def __init__(self, lexicon: Lexicon, tokeniser: Tokeniser) -> None:
        self._lexicon, self._tokeniser, self._casing = lexicon, tokeniser, lexicon.pack.casing
        rows = lexicon.pack.writing.joins
        self._by_first: dict[str, list[Join]] = defaultdict(list)
        for row in rows:
            self._by_first[row.first].append(row)
        self._firsts = lexicon.pack.read(lambda: _after_first_words(rows, self._casing))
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
        return found and (found[0], found[1].rule.reason)

    def _pair(self, text: str, first: Word) -> tuple[Word, Join] | None:
        before = text[first.start - 1 : first.start] if first.start else "\n"
        run = _NEXT.match(text, first.end)
        if not run or not (before.isspace() or before in _OPENERS):
            return None
        if before in "\r\n" and _LINE_BREAK.search(run[0]):
            return None  # alone on its line, it is a label, and moving it would leave a blank line
        second = next(iter(self._tokeniser.words_of_run(text, *run.span(1))), None)
        if second is None or second.start != run.start(1):
            return None
        found = self._joined(first.text, second.text)
        return found and (second, found[1])

    def _join(self, first: str, second: str) -> tuple[str, Join] | None:
        lowered = self._casing.lower(clean(second))
        for row in self._by_first.get(self._casing.lower(first), ()):
            # A capital makes an article part of a name: a El Salvador.
            if row.second == lowered and (second.islower() or is_shouted(first + second)):
                new = row.becomes
            elif row.second == _ANY and lowered not in row.excepted and self._fits(row, second):
                new = row.becomes[:-1]
            else:
                continue
            if first.isupper() and (len(first) > 1 or second.isupper()):
                new = self._casing.upper(new)
            new = self._casing.capitalised(new) if first[0].isupper() else new
            return new + second * (row.second == _ANY), row
        return None

    def _fits(self, row: Join, second: str) -> bool:
        if row.before and self._casing.lower(clean(second)[0]) not in row.before:
            return False
        start = row.becomes.rpartition(" ")[2][:-1]
        word = (self._casing.upper(start) if is_shouted(second) else start) + clean(second)
        # A dialect's short forms would make many a right pair look wrong.
        found = self._lexicon.lookup(word, self._lexicon.pack.reference)
        return any(not row.needs or any(map(x.path.mentions, row.needs)) for x in found)


def _after_first_words(rows: Sequence[Join], casing: Casing) -> re.Pattern[str]:
    """Matches the blank after a first word, if what follows starts as some second word may.

    It runs over all the text, so it starts at a blank, and its cheapest tests come first. A group
    for each length holds the first word.
    """

    def any_of(letters: Iterable[str]) -> str:
        return re.escape(
            "".join(sorted({x for letter in letters for x in letter + casing.upper(letter)}))
        )

    starts = [row.before if row.second == _ANY else row.second[0] for row in rows]
    following = f"[{_SPACES}{any_of(''.join(starts))}]" if all(starts) else "."
    by_length = defaultdict(set)
    for row in rows:
        by_length[len(row.first)].add(re.escape(row.first))
    words = "|".join(rf"(?<=\b((?i:{'|'.join(sorted(x))}))..)" for x in by_length.values())
    last = any_of(row.first[-1] for row in rows)
    return re.compile(f"[{_SPACES}]{following}(?<=[{last}]..)(?:{words})", re.DOTALL)
