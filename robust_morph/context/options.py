"""A token's readings as the context model sees them: each is a row of attributes.

For `l'aigua`, read as an article and a noun:

    token      l'aigua                           word       aigua    the host
    shape      x        small letters            head       la       the first of its words
    kinds      NOUN     of all its readings      ending     gua      and `end` is ua
    tags       the likeliest readings' tags      lemma      aigua
    sign       only for one that is no word      lead       how far behind the cheapest it is
    upos       NOUN                              opens      the tag of the first of its words
    tag        NOUN,Fem,Sing                     closes     that of the last
    agreement  Fem,Sing                          clitics    those of all but the host
    finite     only for a finite verb: its persons and numbers
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import lru_cache
from itertools import filterfalse, starmap
from typing import NamedTuple, TypeAlias, TypeVar

from robust_morph.analysis.cascade import Outcome
from robust_morph.analysis.spelling import clean, in_case_of, is_shouted
from robust_morph.analysis.structures import Structure
from robust_morph.caching import BatchMemo, Memo
from robust_morph.context.choices import choosable
from robust_morph.context.evidence import LoneWords
from robust_morph.costs import BIT
from robust_morph.fst.kernel import Column, Describer, Entry, Sense, Series
from robust_morph.fst.paths import Candidate, Pieces
from robust_morph.fst.symbols import PARTING, Kind
from robust_morph.results import Component, Reading
from robust_morph.text.sentences import SIGN, WORD, Text, TokenKind

Attributes = tuple[int | str, ...]
TokenEntry: TypeAlias = "Entry[TokenKind, Outcome]"
_Column = TypeVar("_Column", bound=Column)
_CACHED = 40_000
# The readings that cost this much more than the cheapest say little of what the word is.
_LIKELY = 4 * BIT
_LEADS = "0112223333344444445"
# The writers' patterns have no room for clitics or dialects.
_UNPATTERNED = PARTING | Kind.DEVIATION
_DIGITS = re.compile(r"\d+")
_AGREEING = ("Case", "Gender", "Number")
_OF_FINITE = ("Number", "Person")


class _Tagged(NamedTuple):
    """The last attributes of a row."""

    upos: str
    tag: str
    agreement: str
    finite: str
    opens: str
    closes: str
    clitics: str = ""


@lru_cache(maxsize=1 << 9)
def _tagged(upos: str, given: Mapping[str, str]) -> _Tagged:
    feats = dict(given.items())
    tag = ",".join([upos, *feats.values()])
    agreement = ",".join([feats[name] for name in _AGREEING if name in feats]) or "-"
    persons = (f"{name}={x}" for name, x in feats.items() if name.startswith(_OF_FINITE))
    is_finite = "Mood" in feats or feats.get("VerbForm") == "Fin"
    return _Tagged(upos, tag, agreement, ",".join(persons) if is_finite else "", tag, tag)


def _with_clitics(reading: Reading, parts: list[Component]) -> tuple[str, str, _Tagged]:
    """The host's word, the first word, and the tags."""
    tags = [_tagged(part.upos, part.feats) for part in parts]
    own = (reading.lemma, reading.upos, reading.feats)
    host = max((at for at, x in enumerate(parts) if (x.lemma, x.upos, x.feats) == own), default=0)
    names = [x.tag if at == host else f"{parts[at].word}/{x.tag}" for at, x in enumerate(tags)]
    clitics = "+".join([name if at != host else "" for at, name in enumerate(names)])
    tagged = tags[host]._replace(opens=names[0], closes=names[-1], clitics=clitics)
    return parts[host].word, parts[0].word, tagged


class Options:
    def __init__(self, alone: LoneWords) -> None:
        self._alone, self._analyser = alone, alone.analyser
        self._lower = self._analyser.casing.lower
        self._senses = lru_cache(maxsize=1 << 13)(_sense)
        self.describer: Describer[TokenKind] = Describer(
            self._of_tail, self._of_path, self._plain, self._of_token, WORD
        )
        self._of_word = BatchMemo(self._entries, _CACHED)
        self._of_other = Memo(self._other, 1 << 10).__getitem__
        self.firsts = BatchMemo(self.firsts_of, 10_000)

    def of_text(self, text: Text, known: Mapping[str, TokenEntry]) -> Series[TokenEntry]:
        """An entry for each token. `known` has those of some words."""
        return self._row(text, known, self._of_word)

    def firsts_in(self, text: Text, known: Mapping[str, Column]) -> Series[Column]:
        """A column for each token: the one that is `known`, or else its cheapest reading."""
        return self._row(text, known, self.firsts)

    def _row(
        self, text: Text, known: Mapping[str, _Column], memo: BatchMemo[_Column]
    ) -> Series[_Column | TokenEntry]:
        others = iter(memo.of_all(list(filterfalse(known.__contains__, text.distinct))))
        columns = [known[x] if x in known else next(others) for x in text.distinct]
        return text.row(columns, self._of_other)

    def some_firsts(self, text: Text, span: slice) -> list[Column]:
        pairs, firsts = zip(text.tokens[span], text.kinds[span], strict=True), self.firsts
        return [firsts[x[0]] if x[1] is WORD else self._of_other(x) for x in pairs]

    def _entries(self, words: list[str]) -> list[TokenEntry]:
        return list(map(self.entry, words, self._analyser.outcomes(list(map(clean, words)))))

    def firsts_of(self, words: list[str], outcomes: list[Outcome] | None = None) -> list[Column]:
        """For each word, a column that has only its cheapest reading. `firsts` remembers them."""
        outcomes = outcomes or self._analyser.outcomes(list(map(clean, words)))
        entries = starmap(self.entry, map(self._standing_for, words, outcomes))
        return [Column.of_firsts([(0, entry)]) for entry in entries]

    def first_row(self, word: str) -> Attributes:
        return self.rows(*self._standing_for(word, self._alone.fresh(word)))[0]

    def _standing_for(self, word: str, outcome: Outcome) -> tuple[str, Outcome]:
        """A variant counts as its standard form, so mending one word moves no other's costs."""
        if outcome.corrections:
            normal = in_case_of(word, outcome.corrections[0].word, self._analyser.casing)
            word = normal.rpartition(" ")[2]
            outcome = self._alone.fresh(word)
        return word, outcome

    def entry(self, word: str, outcome: Outcome) -> TokenEntry:
        """The column of the word's `rows`."""
        if outcome.candidates and word.islower() and clean(word) == word:
            return self.describer.entry(word, outcome)
        if found := choosable(self._analyser, word, outcome):
            return self.describer.entry(word, outcome, found)
        return Entry([self.other_row(word, "skipped")], word, WORD, outcome)

    def _other(self, key: tuple[str, TokenKind]) -> TokenEntry:
        return Entry([self.other_row(*key)], *key, None)

    @staticmethod
    def other_row(token: str, kind: TokenKind) -> Attributes:
        """For a sign, or something that is skipped."""
        name = token[:3].replace('"', "''") if kind is SIGN else "…?"
        upos = "PUNCT" if kind is SIGN else "X"
        return (0, *[name] * 10, "0", upos, name, "-", "", name, name)

    def rows(self, word: str, outcome: Outcome) -> list[Attributes]:
        """One for each of the `choosable` readings: a cost, and the pack's `ATTRIBUTES`."""
        found = [self._described(*x) for x in choosable(self._analyser, word, outcome)]
        if not found:
            return [self.other_row(word, "skipped")]
        least, (token, shape) = found[0][0], self._of_token(word)
        likely = [tagged for cost, *_, tagged in found if cost - least <= _LIKELY]
        kinds = ",".join(sorted({x[-1].upos for x in found}))
        tags = "/".join(sorted({x.tag for x in likely[:3]}))
        shape += "?" * (outcome.stage == "guess")
        return [
            (
                (cost - least) // 2, token, shape, kinds, tags, "", host, head, host[-3:],
                host[-2:], lemma, _LEADS[min((cost - least + BIT - 1) // BIT, len(_LEADS) - 1)],
                *tagged,
            )
            for cost, host, head, lemma, tagged in found
        ]  # fmt: skip

    def _described(self, word: str, found: Candidate) -> tuple[int, str, str, str, _Tagged]:
        host, head, lemma, tags = self._parts(word, found)
        tagged = tags if isinstance(tags, _Tagged) else _tagged(tags.upos, tags.feats)
        return found.cost, self._plain(host), self._plain(head), self._plain(lemma), tagged

    def _parts(self, word: str, found: Candidate) -> tuple[str, str, str, Structure | _Tagged]:
        """The host, the head and the lemma; and a structure, or the tags if it has clitics."""
        if found.kinds & PARTING:
            reading = self._analyser.reading(word, found)
            if parts := [part for part in reading.components if part.word]:
                host, head, tagged = _with_clitics(reading, parts)
                return host, head, reading.lemma, tagged
        return word, word, *self._analyser.grammar.lemma(word, *found.pieces)

    def _of_path(self, word: str, found: Candidate) -> tuple[str, str, str, Sense]:
        host, head, lemma, tags = self._parts(word, found)
        return host, head, lemma, self._senses(tags, not found.kinds & _UNPATTERNED)

    def _of_tail(self, tail: Pieces, kinds: int) -> Sense | None:
        own = self._analyser.grammar.plain_structure(tail)
        return self._senses(own, not kinds & _UNPATTERNED) if own else None

    def _of_token(self, word: str) -> tuple[str, str]:
        return self._plain(clean(word)), _shape(word)

    def _plain(self, text: str) -> str:
        """In small letters, and with every number the same."""
        if text.isalpha():
            return text if text.islower() else self._lower(text)
        return _DIGITS.sub("0", self._lower(text)).replace(" ", "_")


def _sense(tags: Structure | _Tagged, has_pattern: bool) -> Sense:
    if isinstance(tags, _Tagged):
        return Sense(tags, None, None)
    kind = tags.upos, tags.case
    return Sense(_tagged(tags.upos, tags.feats), tags if has_pattern else None, kind)


def _shape(word: str) -> str:
    if word.islower() and word[0].isalpha():
        return "x"
    host = clean(word).rpartition("'")[2] or word
    if host[0].isdigit():
        return "0"
    return "XX" if is_shouted(host) else "X" if host[0].isupper() else "x"
