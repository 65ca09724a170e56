"""The tables that say how a language is written. A check needs no others; `schema` has the rest."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from robust_morph.pack.tables import NOTHING


class Letters(NamedTuple):
    """The section `letters`."""

    letters: str  # numbered from 1, commonest first
    capitals: Mapping[str, str] = (
        NOTHING  # of the small letters whose own are not Unicode's: i -> İ
    )


class Rule(NamedTuple):
    """A kind of difference from the standard. Only people read the `reason`."""

    id: str
    reason: str
    is_unsure: bool = False  # `normalise` uses it only when a dialect is given
    is_for_names: bool = False  # it may also change a name


class LookAlike(NamedTuple):
    letters: str
    deviation: int


class Join(NamedTuple):
    """Two words that are written as one. A `second` of * is any word."""

    first: str
    second: str
    becomes: str
    needs: Sequence[str]  # the new word must have a reading that mentions one of these
    before: str  # the letters that the second word may start with
    excepted: Sequence[str]
    rule: Rule


class Habits(NamedTuple):
    """What the tokeniser must know. docs/grammar.md has an example of each."""

    suffix_joints: tuple[str, ...] = ()  # what joins a suffix to a quotation or to initials
    number_prefixes: str = ""  # signs that are part of the number after them
    ordinal_stop: bool = False  # a stop after a numeral makes it an ordinal
    leading: tuple[str, ...] = ()  # abbreviations whose stop ends no sentence
    counting: tuple[str, ...] = ()  # the same, but only before a number
    closing: tuple[str, ...] = ()  # words with a stop of their own that may also end a sentence
    number_suffixes: str = ""  # signs that are part of the number before them
    inner_signs: str = ""  # that may stand between a word's letters, besides - ' and ·


# For a pack of format 1, and for sources with no [text]. Those were all read in this way.
UNSTATED_HABITS = Habits(suffix_joints=("", "-"), number_prefixes="%", ordinal_stop=True)


class Writing(NamedTuple):
    """The section `writing`: running text, and the files that hold it."""

    habits: Habits = Habits()
    look_alikes: Mapping[str, LookAlike] = NOTHING
    joins: Sequence[Join] = ()
    encodings: Sequence[str] = ()  # the code pages of older files, likeliest first
    substitutes: Mapping[str, str] = NOTHING  # the letter that is typed where a code page lacks one


class Context(NamedTuple):
    """The section `context`. A pack may lack it."""

    # What terms are freely made of, and the letters that a word may lose before such a suffix.
    prefixes: Sequence[str] = ()
    suffixes: Sequence[str] = ()
    lost_letters: Sequence[str] = ()
    # For each part of the model that it has, the templates. A late section has the weights.
    templates: Mapping[str, Sequence[str]] = NOTHING
    # How far a rival must lead a correct word in its sentence, by what makes it: "rule" or "slip".
    margins: Mapping[str, int] = NOTHING
    # The parts of speech that never stand twice in a row, and the words that do even so.
    never_doubled: Sequence[str] = ()
    may_double: Sequence[str] = ()
