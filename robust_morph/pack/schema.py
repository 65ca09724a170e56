"""The tables of a pack's three stages. Costs are in tenths of a bit; `tables` has the encoding."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from robust_morph.costs import BIT
from robust_morph.fst.symbols import Symbol
from robust_morph.pack.tables import NOTHING
from robust_morph.pack.writing import Rule


class SymbolRow(NamedTuple):
    """The makings of a `Symbol`."""

    kind: int
    form: str
    tags: tuple[str, ...]
    number: int


class SymbolRows(NamedTuple):
    """The section `symbols`: those that come after the letters."""

    rows: Sequence[SymbolRow]

    @staticmethod
    def of(symbols: Iterable[Symbol]) -> "SymbolRows":
        return SymbolRows([SymbolRow(x.kind, x.form, x.tags, x.number) for x in symbols])


class Tag(NamedTuple):
    meaning: str
    upos: str = ""
    feats: tuple[str, ...] = ()  # Name=Value sets a feature, and -Name removes it
    role: str = ""  # see analysis/word_grammar.py
    citation: tuple[str, ...] = ()  # the endings with which a lemma of its making is cited
    lemma: str = ""  # of a clitic


class Paradigm(NamedTuple):
    """A form belongs to it if its endings match `pattern`. An axis lists spans of tags: MG-MPH."""

    title: str
    pattern: str
    tables: Sequence[str]
    rows: Sequence[str]
    columns: Sequence[str]


class Unit(NamedTuple):
    """Several words that act as one."""

    words: Sequence[str]
    upos: str


class Export(NamedTuple):
    """What the exported packages say of the language."""

    locales: Sequence[str] = ()
    licence: str = ""
    credits: str = ""


class Grammar(NamedTuple):
    """The section `grammar`."""

    code: str
    name: str
    tags: Mapping[str, Tag] = NOTHING  # a class may have a row too, as "=NAME"
    parts_of_speech: Mapping[str, tuple[str, ...]] = NOTHING  # the tags that follow a lemma of each
    paradigms: Sequence[Paradigm] = ()
    multiwords: Sequence[Unit] = ()
    export: Export = Export()
    own_names: Sequence[str] = ()  # what the language calls itself


class Deviation(NamedTuple):
    """One way to differ from the standard. Symbols, rewrites and look-alikes give its number."""

    cost: int
    dialects: tuple[str, ...] = ()
    rule: Rule | None = None  # a non-standard stem mostly has none
    accepted: bool = False  # by the norm


class Rewrite(NamedTuple):
    """A sound rule. A context of None is any, and a space in one is the edge of the word."""

    written: str
    standard: str
    before: str | None
    after: str | None
    deviation: int


class Neighbour(NamedTuple):
    """After a word that mentions `after`, a reading that mentions `expect` gets the bonus."""

    after: str
    expect: str
    bonus: int


# variants/eu/settings.toml explains each field of the next three.
class SlipCosts(NamedTuple):
    omitted: int = 11 * BIT
    swapped: int = 11 * BIT
    doubled: int = 11 * BIT
    extra: int = 15 * BIT
    wrong: int = 15 * BIT
    neighbour: int = 13 * BIT
    run_on: int = 12 * BIT
    case: int = 5 * BIT
    at_start: int = 1 * BIT


class StageCosts(NamedTuple):
    stem: int = 4 * BIT
    any_dialect: int = 5 * BIT
    other_dialect: int = 8 * BIT
    limit: int = 30 * BIT
    base: int = 14 * BIT
    per_letter: int = 3 * BIT
    capital: int = 8 * BIT
    unknown: int = 3 * BIT
    beam: int = 9 * BIT


class Margins(NamedTuple):
    unknown: int = 15
    rival: int = 35
    rarest: int = 26 * BIT
    correct_word: int = 2 * BIT
    in_sentence: int = 2 * BIT


class Variants(NamedTuple):
    """The section `variants`."""

    letters: str  # those that a slip may have lost or replaced
    dialects: Sequence[str] = ()
    deviations: Sequence[Deviation] = ()
    rewrites: Sequence[Rewrite] = ()
    key_pairs: Sequence[tuple[str, str, int]] = ()  # typed, meant, and the cost
    not_offered: Sequence[str] = ()  # lemmas
    foreign: Sequence[str] = ()  # words of other languages that are left alone
    neighbours: Sequence[Neighbour] = ()
    slips: SlipCosts = SlipCosts()
    stage: StageCosts = StageCosts()
    margins: Margins = Margins()
    translations: Mapping[str, str] = NOTHING  # of reasons and other phrases, by their English


class Template(NamedTuple):
    """A kind of unknown word. Its number is in the paths that it makes."""

    pos: str
    inflection: str
    marks: str
    adds: str  # what the lemma has after the stem
    cost: int
    tags: str = ""


class Guessing(NamedTuple):
    """The section `guessing`."""

    letters: str = ""  # of a generic stem
    inner: str = ""  # the signs that it may have inside
    stand_in: str = ""  # the letter that any other character is read as
    templates: Sequence[Template] = ()
    suffixes: int = 1  # the most that a word's plainest form has
    name_costs: Mapping[str, int] = (
        NOTHING  # of reading a capitalised common word as a name, by its UPOS
    )

    @property
    def parts(self) -> list[str]:
        """The parts of speech, in the order in which the endings have a cost for each."""
        return list(dict.fromkeys(template.pos for template in self.templates))


class Listed(NamedTuple):
    code: str
    name: str
    is_lone: bool  # a single word of it is recognised in our text


class Common(NamedTuple):
    """The table of the file that all packs share; see `common`."""

    languages: Sequence[Listed]
    weights: Mapping[str, Mapping[str, float]]  # for each judgement, those of its features
