"""Where an import gives up."""

from robust_morph.compiler.automata import Automaton

MOST_STATES = 20_000_000  # of an automaton, before it is minimised
MOST_STEPS = 10_000_000  # pairs of a suffix and a group of those that may follow it


class Runaway(Exception):
    def __init__(self, limit: int, what: str) -> None:
        super().__init__(f"it needs more than the limit of {limit:,} {what}")


def smallest_of(automaton: Automaton) -> Automaton:
    try:
        return automaton.minimal(MOST_STATES)
    except OverflowError:
        raise Runaway(MOST_STATES, "states") from None
