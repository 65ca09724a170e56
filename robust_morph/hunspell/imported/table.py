"""The section `hunspell` of an imported pack."""

from collections.abc import Sequence
from typing import NamedTuple

SECTION, EXTENSION = "hunspell", "extension"
# Tags that no dictionary gives.
WORD, NAME, NUMBER, COMPOUND = "word", "name", "number", "part"

# Where a form may stand.
ALONE, FIRST, MIDDLE, LAST = 1, 2, 4, 8
IN_RULE, ENDS_RULE = 16, 32  # of COMPOUNDRULE
BEFORE_HYPHEN = 64  # first in a Hungarian compound that ends in a hyphen

# What else is so of it.
FORBIDDEN, KEEPS_CASE, NOT_OFFERED = 1, 2, 4
RARE = 8  # correct, but more often a mistake for another word
SHOUTED_ONLY = 16  # Unicef's, which is there so that UNICEF'S is found
NEEDS_CAPITAL = 32  # a compound that ends in it does
STARTS_NOTHING = 64  # no compound starts with these letters, however they are made
UNCHANGED = 128  # it ends as its stem does

# Hunspell takes the first form that it finds, and looks in this order.
STEM, PREFIXED, SUFFIXED, TWO_SUFFIXES, PREFIX_AND_TWO = range(5)


class Form(NamedTuple):
    """A kind of stem with a kind of affixes. The acceptor has its number where such a form ends."""

    making: int
    is_homonym: bool  # another stem of the same letters comes before its own
    places: int
    traits: int
    flags: tuple[int, ...] = ()  # those of its stem that a rule or a pattern names
    words: int = 1  # how many it counts as in a compound
    syllables: int = 0  # added to its own when it ends a compound


class Compounding(NamedTuple):
    shortest: int  # part
    most_words: int  # 0 for no limit
    most_syllables: int  # with no more than these, there may be any number of words
    vowels: str
    checks: tuple[str, ...]  # the directives that are set, such as CHECKCOMPOUNDDUP
    rules: Sequence[Sequence[tuple[int, str]]]
    patterns: Sequence[tuple[str, int, str, int, str]]
    faults: Sequence[tuple[str, str]]  # for CHECKCOMPOUNDREP


class Table(NamedTuple):
    forms: Sequence[Form]
    language: str  # of LANG, for which Hunspell may have rules of its own
    ignored: str
    input: Sequence[tuple[str, str]]
    output: Sequence[tuple[str, str]]
    breaks: Sequence[str]
    has_sharp_s: bool
    splits: bool  # a suggestion may be two words
    unlisted: int  # the price of a word whose frequency is not known
    compounding: Compounding | None


class Listed(NamedTuple):
    """An entry of a word list."""

    word: str
    model: str  # what stands after the slash
    is_in_dic: bool  # then that is flags, and a word with none does not inflect


class Extension(NamedTuple):
    """The section `extension`, in the pack of such entries."""

    left: Sequence[int]  # the places of those that it does not have
    forbidden: Sequence[int]  # and of those that have the flag of FORBIDDENWORD


def standing(forms: Sequence[Form], is_capitalised: bool = False) -> Form | None:
    """Of the sorted forms that some letters are, the one that decides if they are a word."""
    if forms and forms[0].making == STEM and forms[0].traits & FORBIDDEN:
        return forms[0]
    for form in forms:
        if form.places & ALONE and not (is_capitalised and form.traits & SHOUTED_ONLY):
            return form
    return None


def in_order(form: Form) -> tuple[int, bool, bool, bool]:
    traits = form.traits
    return form.making, bool(traits & SHOUTED_ONLY), form.is_homonym, not traits & FORBIDDEN
