"""A pack's readings, as the tools need them. No other tool takes a path apart."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from robust_morph.analysis.cascade import case_cost
from robust_morph.analysis.word_grammar import WordGrammar
from robust_morph.costs import BIT
from robust_morph.fst.paths import Candidate, Path, kind_of, symbols_in, tags_in
from robust_morph.fst.symbols import AFFIXES, PARTING, UNLICENSED, Kind, Symbol
from robust_morph.pack.pack import Pack
from robust_morph.project.names import find_pack
from robust_morph.results import Features


def step_symbol(number: int) -> Symbol:
    """The symbol that numbers one of the guesser's affixes, for `FirstRow.step`."""
    return Symbol(Kind.MARK, f"s{number}")


@dataclass(frozen=True, slots=True)
class FirstRow:
    """The row of a lemma table that a reading starts with."""

    key: str  # its lemma with its tags and class: casa[N][F]{=casa}
    lemma: str
    inflection: str
    step: int | None  # the numbered affix of the guesser that follows it


@dataclass(frozen=True, slots=True, order=True)
class Reading:
    word: str
    _path: Path

    @property
    def morphemes(self) -> str:
        return self._path.morphemes

    @property
    def tags(self) -> tuple[str, ...]:
        return tags_in(self._path.pieces)

    @property
    def stem(self) -> str:
        """The letters that it starts with, after any clitics."""
        return self._path.stem

    @property
    def has_clitics(self) -> bool:
        return bool(self._path.kinds & PARTING)

    @property
    def deviations(self) -> int:
        """How many of its morphemes are a dialect's."""
        return len(self._path.deviations)

    @property
    def case_bits(self) -> float:
        """What it costs that the word's capitals differ from the lemma's."""
        return case_cost(self.word, Candidate(0, self._path, ())) / BIT

    @property
    def priced(self) -> list[tuple[str, str]]:
        """The symbols that the costs of pairs go by. A class comes with the key of its row."""
        found, key = [], ""
        for piece in self._path.pieces:
            kind = kind_of(piece)
            if kind is Kind.LETTER:
                key = piece
            elif kind is Kind.TAG:
                key += piece
            elif kind & (Kind.CLASS | AFFIXES):
                found.append((str(piece), key + piece if kind is Kind.CLASS else ""))
        return found

    @property
    def first_row(self) -> FirstRow | None:
        pieces = self._path.pieces
        if not (classes := symbols_in(pieces, Kind.CLASS)):
            return None
        end = pieces.index(classes[0]) + 1
        marks = symbols_in(pieces[end + 1 : end + 2], Kind.MARK)
        step = int(marks[0].form.removeprefix("s")) if marks else None
        return FirstRow("".join(pieces[:end]), self._path.start, classes[0].form, step)


class Reader:
    """Reads and writes words with the standard stage of a pack."""

    def __init__(self, language: str, with_guessed: bool = False) -> None:
        """`language` is a code or a pack's path. `with_guessed` opens the guesser's affixes."""
        self._pack = pack = Pack(find_pack(language))
        self._costs = pack.costs({UNLICENSED: 0}) if with_guessed else pack.standard

    def accepts(self, word: str) -> bool:
        return self._pack.words.accepts(word)

    def read(self, word: str, exact_case: bool = True) -> list[Reading]:
        found = self._pack.readings.lookup(word, self._costs, exact_case)
        return [Reading(word, candidate.path) for candidate in found]

    def forms(self, start: str, suffixes: int, in_dialects: bool = False) -> list[Reading]:
        """The words that so many suffixes make of a lemma, or of the key of a row."""
        costs = self._pack.standard if in_dialects else self._pack.reference
        found = self._pack.readings.generate(start, costs, suffixes)
        return [Reading(word, path) for _, path, word in found]

    def describe(self, reading: Reading) -> tuple[str, str, Features]:
        """The lemma, part of speech and features of the whole word."""
        lemma, _, structure = self._grammar.parse(reading.word, reading._path)
        return lemma, structure.upos, structure.feats

    def derivations(self, reading: Reading) -> int:
        """How many of its suffixes make a new word."""
        return sum(self._grammar.tags[tag].role == "derivation" for tag in reading.tags)

    @cached_property
    def _grammar(self) -> WordGrammar:
        def spellings(path: Path, ending: str, _: bool) -> list[str]:
            found = self._pack.readings.generate(path.notation + ending, self._costs)
            return [form.word for form in found]

        return WordGrammar(self._pack.grammar.tags, spellings)
