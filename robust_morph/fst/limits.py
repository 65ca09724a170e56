"""How far a search for near words goes."""

from typing import NamedTuple

from robust_morph.costs import BIT


class Limits(NamedTuple):
    bound: int  # the most that a candidate may cost, with the word's own cost
    changes: int  # the most that its changes may cost
    slips: int = 0  # how many typing slips it may need
    recase: bool = False  # whether it may differ in letter case
    beam: int = 8 * BIT  # how far behind the best it may be
    floor: int = 4 * BIT  # the least that a word is taken to cost; a higher one stops sooner
    wanted: int = 8  # candidates
    budget: int = 20_000  # steps; it is a count, so the answer is the same on every run and machine
    splits: bool = True  # whether it may be two words
    gives_up: bool = False  # if the first round, which allows about one slip, finds nothing
    # The most changes in a way that has a slip. Slight ones, such as accents, are not counted.
    mixed: int = 1 << 8
    is_standard: bool = False  # whether it must have no non-standard morpheme
