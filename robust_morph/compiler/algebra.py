"""All the calls to HFST: compile lexc and twolc, compose them, and read the results back."""

from __future__ import annotations

import re
import subprocess
import sys
import tempfile
from collections.abc import Container, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from robust_morph.compiler.lexc import Lexicons
from robust_morph.compiler.tables import read_source
from robust_morph.errors import Error, GrammarError
from robust_morph.fst.layout import STANDARD, VARIANT
from robust_morph.fst.symbols import UNLICENSED as GUESSED
from robust_morph.fst.writer import Graph

try:
    import hfst
except ImportError:
    raise Error("compiling needs HFST: install robust-morph with its [compile] extra") from None

Transducer = Any
_SPELLED = {"@0@": "", "@_EPSILON_SYMBOL_@": "", "@_SPACE_@": " ", "@_COLON_@": ":"}
_ENDS_STANDARD = "{standard}"
_LARGEST_GROUP = 300  # states
# This runs in a process of its own, because one syntax error spoils HFST's parser for good.
# Rules that allow one change in different places must be merged. HFST 3.16 swaps the two options
# for that, so both are set, and `compile_rules` looks for the other kind of conflict.
_COMPILE_RULES = """
import sys, hfst
sys.exit(bool(hfst.compile_twolc_file(
    *sys.argv[1:], type=hfst.ImplementationType.FOMA_TYPE,
    resolve_left_conflicts=True, resolve_right_conflicts=True,
)))
"""


@contextmanager
def _workshop() -> Iterator[Path]:
    """A scratch folder for HFST's files."""
    # The foma back end composes a full lexicon in a few seconds. It has no weights, which is
    # why costs travel as symbols.
    hfst.set_default_fst_type(hfst.ImplementationType.FOMA_TYPE)
    with tempfile.TemporaryDirectory() as name:
        yield Path(name)


def compile_rules(path: Path) -> list[Transducer]:
    """The rules of a twolc file. Two that demand different things in one place are an error."""
    source = read_source(path)
    rules, printed = _try_rules(source)
    if rules is None:
        raise _broken_rule(path, source)
    if conflict := re.search(r'<=-rule conflict between (".*?").*? and (".*?")', printed):
        start = source.find(conflict[2].partition(" SUBCASE")[0].rstrip('"'))
        raise GrammarError(
            f"{path}:{_line_at(source, start)}: the rules {conflict[1]} and {conflict[2]} "
            "conflict: they demand different letters in the same place"
        )
    return rules


def _try_rules(source: str) -> tuple[list[Transducer] | None, str]:
    """The rules, if they compile, and what HFST said."""
    with _workshop() as folder:
        path, target = folder / "rules.twolc", str(folder / "rules.hfst")
        path.write_text(source, encoding="utf-8")
        command = [sys.executable, "-c", _COMPILE_RULES, str(path), target]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode:
            return None, done.stderr
        stream = hfst.HfstInputStream(target)
        rules: list[Transducer] = stream.read_all()
        stream.close()
        return rules, done.stdout + done.stderr


def _broken_rule(path: Path, source: str) -> GrammarError:
    """HFST's Python library does not say where an error is, so each rule is tried alone."""
    starts = [match.start() for match in re.finditer(r'(?m)^[ \t]*"', source)]
    head = source[: starts[0]] if starts else source
    if _try_rules(f'{head}\n"probe"\na:a => _ ;\n')[0] is None:
        return GrammarError(f"{path}:1: the alphabet, sets or definitions do not compile")
    for start, end in zip(starts, [*starts[1:], len(source)], strict=True):
        if _try_rules(head + source[start:end])[0] is None:
            name = source[start:end].strip().splitlines()[0]
            return GrammarError(
                f"{path}:{_line_at(source, start)}: the rule {name} does not compile"
            )
    return GrammarError(f"{path}:1: the rules do not compile")


def _line_at(source: str, offset: int) -> int:
    return source.count("\n", 0, max(offset, 0)) + 1


def rules_in(folder: Path) -> list[Transducer]:
    """The rules of all the twolc files under a folder, ready to be composed."""
    paths = sorted(folder.rglob("*.twolc"))
    return _merged([rule for path in paths for rule in compile_rules(path)])


def _merged(rules: list[Transducer]) -> list[Transducer]:
    """The same constraints in a few larger rules.

    Composing keeps a state for each combination of the rules' states, and minimising a group of
    them first merges the many that are alike. The intersection of all would be far too large.
    """
    groups: list[Transducer] = []
    for rule in rules:
        if groups:
            both = groups[-1].copy()
            both.intersect(rule)
            both.minimize()
            if both.number_of_states() <= _LARGEST_GROUP:
                groups[-1] = both
                continue
        groups.append(rule)
    return groups


def compose(lexicons: Lexicons, rules: list[Transducer]) -> Transducer:
    """The lexicons under the rules: readings on HFST's input side, written words on its output."""
    lexicons.check()
    with _workshop() as folder:
        for expression, place in lexicons.expressions():
            if hfst.regex(expression) is None:
                raise GrammarError(f"{place}: not a regular expression: {expression.strip()}")
        path = folder / "all.lexc"
        path.write_text(lexicons.source(), encoding="utf-8")
        transducer = hfst.compile_lexc_file(str(path))
        if transducer is None:
            raise GrammarError("HFST cannot compile the lexicons")
        if rules:
            transducer.compose_intersect(rules)
        transducer.minimize()
        return transducer


def without(transducer: Transducer, symbols: set[str]) -> Transducer:
    """The paths whose readings have none of the symbols."""
    result = transducer.copy()
    if symbols:
        allowed = hfst.regex("[ ? - [" + " | ".join(f'"{s}"' for s in sorted(symbols)) + "] ]*")
        allowed.compose(result)
        result = allowed
    return result


def written_words(transducer: Transducer, accepted: Container[str] = ()) -> Graph:
    """The deterministic acceptor of the words, in which a standard word's last state says so."""
    with _workshop():
        symbols = set(transducer.get_alphabet())
        words = without(transducer, symbols & {GUESSED})
        standard = without(words, {s for s in symbols if s[:2] == "{~" and s not in accepted})
        for side in (standard, words):
            side.output_project()
            side.minimize()
        standard.concatenate(hfst.regex(f'"{_ENDS_STANDARD}"'))
        words.disjunct(standard)
        words.minimize()
    graph = read_graph(words)
    graph.final = dict.fromkeys(graph.final, VARIANT)
    for state, arcs in enumerate(graph.arcs):
        if state in graph.final:
            letters = [arc for arc in arcs if arc[0] != _ENDS_STANDARD]
            if len(letters) < len(arcs):
                graph.arcs[state], graph.final[state] = letters, STANDARD
    return graph


def read_graph(transducer: Transducer) -> Graph:
    """The transducer turned round, so that it reads written words."""
    rows = [line.split("\t") for line in str(transducer).split("\n") if line]
    graph = Graph([[] for _ in range(1 + max((int(row[0]) for row in rows), default=0))])
    spelled = _SPELLED.get
    for row in rows:
        if len(row) < 4:
            graph.final[int(row[0])] = STANDARD
        else:
            arc = spelled(row[3], row[3]), spelled(row[2], row[2]), int(row[1])
            graph.arcs[int(row[0])].append(arc)
    return graph
