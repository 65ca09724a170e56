"""Compiles the regular expressions of the lexicons, such as `< Digit+ >`, in one run of HFST.

They go into a lexc file of their own, each after a mark, and are cut apart again by that.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence

from robust_morph.compiler.backends import WILDCARDS, Network, run_hfst
from robust_morph.compiler.lexc import Lexicons
from robust_morph.errors import GrammarError


def compile_expressions(lexicons: Lexicons) -> dict[str, Network]:
    """A network for each entry's `regex`."""
    places = {x.regex: x.place for rows in lexicons.entries.values() for x in rows if x.regex}
    definitions, expressions = [line for line, _ in lexicons.definitions], list(places)
    if not definitions and not expressions:
        return {}
    joined = _joined(definitions, expressions)
    if joined is None:
        raise _first_error(lexicons.definitions, places)
    leaving = defaultdict(list)
    for arc in joined.arcs:
        leaving[arc[0]].append(arc)
    starts = {mark: target for _, mark, _, target in leaving[0]}
    networks = {}
    for number, expression in enumerate(expressions):
        network = networks[expression] = Network(joined.alphabet, is_final={0: False})
        # An expression that matches nothing has no start.
        waiting = [(0, "", "", starts[mark])] if (mark := _mark(number)) in starts else []
        while waiting:
            _, upper, lower, target = arc = waiting.pop()
            if WILDCARDS & {upper, lower}:
                raise GrammarError(f"{places[expression]}: ? matches any symbol: list the letters")
            network.arcs.append(arc)
            if target not in network.is_final:
                network.is_final[target] = joined.is_final[target]
                waiting += leaving[target]
    return networks


def _mark(number: int) -> str:
    """A letter that means nothing to lexc, from Unicode's private area."""
    return chr(0xE001 + number)


def _joined(definitions: Sequence[str], expressions: Sequence[str]) -> Network | None:
    lines = ["Definitions" * bool(definitions), *definitions, "LEXICON Root", "# ;"]
    lines += [f"{_mark(at)} X{at} ;" for at in range(len(expressions))]
    lines += [f"LEXICON X{at}\n{expression} # ;" for at, expression in enumerate(expressions)]
    networks, printed = run_hfst("lexc", "\n".join([*lines, ""]))
    # HFST reports a wrong definition, and goes on without it.
    return None if not networks or "could not parse" in printed else networks[0]


def _first_error(definitions: Sequence[tuple[str, str]], places: dict[str, str]) -> GrammarError:
    """HFST's lines are not those of the sources, so find the shortest start that fails."""
    parts = [*definitions, *places.items()]

    def fails(last: int) -> bool:
        texts = [text for text, _ in parts[: last + 1]]
        return _joined(texts[: len(definitions)], texts[len(definitions) :]) is None

    text, place = parts[bisect_left(range(len(parts) - 1), True, key=fails)]
    return GrammarError(f"{place}: not a regular expression: {text}")
