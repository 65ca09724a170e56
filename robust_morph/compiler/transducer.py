"""Makes one transducer of the lexicons and the two-level rules.

1. Each lexicon is a state, and each entry a path from there to the lexicon that follows it.
2. The rules read the lower side, `stop^D+ed`, and write the word, `stopped`.
3. The result is minimised, so the same grammar always gives the same transducer.
"""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import replace

from robust_morph.compiler.automata import Automaton, Rules
from robust_morph.compiler.backends import IDENTITY, Network
from robust_morph.compiler.expressions import compile_expressions
from robust_morph.compiler.lexc import END, ROOT, Lexicons, symbols
from robust_morph.errors import GrammarError
from robust_morph.fst.layout import STANDARD, VARIANT
from robust_morph.fst.symbols import Kind
from robust_morph.fst.writer import Graph
from robust_morph.pack.notation import read_symbol

# The rules expect this before and after a word.
_WORD_EDGE = "@#@"
_MOST_SYMBOLS = 0xFFFF
_LARGEST_GROUP = 300  # states


class _Numbers(dict[str, int]):
    """Numbers each symbol when it is first asked for."""

    def __missing__(self, symbol: str) -> int:
        if len(self) > _MOST_SYMBOLS:
            raise GrammarError(f"a language has at most {_MOST_SYMBOLS} symbols")
        return self.setdefault(symbol, len(self))


class Transducer:
    """Readings are on its upper side, and written words on its lower."""

    def __init__(self, lexicons: Lexicons, rules: Sequence[Network] = ()) -> None:
        lexicons.check()
        self._numbers = _Numbers({"": 0})
        automaton = self._join(lexicons, [self._numbers[_WORD_EDGE]] if rules else []).minimal()
        if rules:
            names = list(self._numbers)
            read = {names[number] for number in automaton.lower_symbols()}
            read.update(*(rule.alphabet for rule in rules))
            groups = _grouped([self._rule(rule, read) for rule in rules])
            automaton = Rules(groups).apply(automaton).minimal()
        self._automaton = automaton

    def readings(self) -> Graph:
        """The transducer turned round, so that it reads written words."""
        arcs = self._automaton.arcs(list(self._numbers))
        return Graph(arcs, dict.fromkeys(self._automaton.finals(), STANDARD))

    def words(self, accepted: Container[str] = ()) -> Graph:
        """The deterministic acceptor of the words, where a standard word's last state says so."""
        symbols = [(read_symbol(label), number) for label, number in self._numbers.items()]
        guessed = [n for x, n in symbols if x.kind is Kind.UNLICENSED]
        deviant = [n for x, n in symbols if x.kind is Kind.DEVIATION and x not in accepted]
        words = Automaton()
        words.add_lower_side(self._automaton, guessed, VARIANT)
        words.add_lower_side(self._automaton, guessed + deviant, STANDARD)
        words = words.minimal()
        final = {state: STANDARD if x & STANDARD else x for state, x in words.finals().items()}
        return Graph(words.arcs(list(self._numbers)), final)

    def _join(self, lexicons: Lexicons, edge: list[int]) -> Automaton:
        expressions, live = compile_expressions(lexicons), lexicons.live()
        if not live:
            raise GrammarError(f"no word can be made from LEXICON {ROOT}")
        automaton, number = Automaton(), self._numbers.__getitem__
        state = {name: automaton.add_state() for name in (*live, END)}
        automaton.add_path(0, [], edge, state[ROOT])
        automaton.add_path(state[END], [], edge, automaton.add_state(STANDARD))
        for name, entries in live.items():
            for upper, lower, continuation, _, regex in entries:
                start, end = state[name], state[continuation]
                if regex:
                    self._add_network(automaton, start, expressions[regex], end)
                else:
                    sides = [*map(number, symbols(upper))], [*map(number, symbols(lower))]
                    automaton.add_path(start, *sides, end)
        return automaton

    def _add_network(self, automaton: Automaton, start: int, network: Network, end: int) -> None:
        state, number = {old: automaton.add_state() for old in network.is_final}, self._numbers
        automaton.add_path(start, [], [], state[0])
        for source, upper, lower, target in network.arcs:
            automaton.add_path(state[source], [number[upper]], [number[lower]], state[target])
        for old, is_final in network.is_final.items():
            if is_final:
                automaton.add_path(state[old], [], [], end)

    def _rule(self, rule: Network, read: set[str]) -> Automaton:
        """A rule lets the symbols that it does not know through unchanged."""
        unknown = sorted(read - rule.alphabet)
        arcs = [arc for arc in rule.arcs if arc[1] != IDENTITY]
        arcs += [(s, x, x, t) for s, upper, _, t in rule.arcs if upper == IDENTITY for x in unknown]
        automaton = Automaton()
        self._add_network(automaton, 0, replace(rule, arcs=arcs), automaton.add_state(STANDARD))
        return automaton.minimal()


def _grouped(rules: list[Automaton]) -> list[Automaton]:
    """The same constraints in a few larger rules.

    Composing keeps a state for each combination of the rules' states, and minimising a group of
    them first merges the many that are alike. The intersection of all would be far too large.
    """
    groups = rules[:1]
    for rule in rules[1:]:
        both = Rules([groups[-1], rule]).intersection().minimal()
        if len(both) <= _LARGEST_GROUP:
            groups[-1] = both
        else:
            groups.append(rule)
    return groups
