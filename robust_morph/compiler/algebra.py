"""All the calls to HFST: compile lexc and twolc, compose them, and read the results back."""

from __future__ import annotations

import os
import re
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from robust_morph.compiler.lexc import Lexicons
from robust_morph.compiler.tables import read_source
from robust_morph.errors import Error, GrammarError
from robust_morph.fst.layout import STANDARD, VARIANT
from robust_morph.fst.writer import Graph

try:
    import hfst
except ImportError:
    raise Error("compiling needs HFST: install robust-morph with its [compile] extra") from None

Transducer = Any
_SPELLED = {"@0@": "", "@_EPSILON_SYMBOL_@": "", "@_SPACE_@": " ", "@_COLON_@": ":"}
_ENDS_STANDARD = "{standard}"


@contextmanager
def _workshop() -> Iterator[tuple[Path, Callable[[], str]]]:
    """A scratch folder, and a way to read what HFST's C++ has printed meanwhile."""
    # The foma back end composes a full lexicon in a few seconds. It has no weights, which is
    # why costs travel as symbols.
    hfst.set_default_fst_type(hfst.ImplementationType.FOMA_TYPE)
    sys.stdout.flush()
    sys.stderr.flush()
    with tempfile.TemporaryDirectory() as name:
        log, saved = Path(name, "log"), [os.dup(1), os.dup(2)]
        try:
            with log.open("wb") as file:
                os.dup2(file.fileno(), 1)
                os.dup2(file.fileno(), 2)
            yield Path(name), lambda: log.read_text(encoding="utf-8", errors="replace")
        finally:
            for descriptor, copy in enumerate(saved, 1):
                os.dup2(copy, descriptor)
                os.close(copy)


def compile_rules(path: Path) -> list[Transducer]:
    """The rules of a twolc file. Two that demand different things in one place are an error."""
    with _workshop() as (folder, printed):
        source, target = folder / "rules.twolc", folder / "rules.hfst"
        source.write_text(read_source(path), encoding="utf-8")
        try:
            # Rules that allow one change in different places must be merged. HFST 3.16 swaps
            # these two options, so both are set; the other kind of conflict is caught below.
            failed = hfst.compile_twolc_file(
                str(source), str(target), resolve_left_conflicts=True, resolve_right_conflicts=True
            )
        except (hfst.exceptions.HfstException, RuntimeError):
            failed = True
        if failed:
            raise _rule_error(path, printed())
        if conflict := re.search(r'<=-rule conflict between (".*?").*? and (".*?")', printed()):
            line = read_source(path).partition(conflict[2].partition(" SUBCASE")[0][:-1])[0]
            raise GrammarError(
                f"{path}:{line.count(chr(10)) + 1}: the rules {conflict[1]} and {conflict[2]} "
                "conflict: they demand different letters in the same place"
            )
        stream = hfst.HfstInputStream(str(target))
        rules: list[Transducer] = stream.read_all()
        stream.close()
        return rules


def _rule_error(path: Path, printed: str) -> GrammarError:
    line = re.search(r"on line (\d+)", printed)
    progress = ("Reading ", "Compiling ", "Storing ", "Aborted", "on line")
    said = [x.strip() for x in printed.splitlines() if x.strip() and not x.startswith(progress)]
    place = f"{path}:{line[1]}" if line else str(path)
    return GrammarError(f"{place}: {said[0] if said else 'the rules do not compile'}")


def compose(lexicons: Lexicons, rules: list[Transducer]) -> Transducer:
    """The lexicons under the rules: readings on HFST's input side, written words on its output."""
    lexicons.check()
    source = lexicons.source()
    with _workshop() as (folder, printed):
        path = folder / "all.lexc"
        path.write_text("\n".join(line for line, _ in source) + "\n", encoding="utf-8")
        transducer = hfst.compile_lexc_file(str(path), verbosity=1, output=sys.__stderr__)
        if transducer is None:
            found = re.search(r"all\.lexc:(\d+)[\d.-]*: *(.*)", printed())
            place = source[min(int(found[1]), len(source)) - 1][1] if found else ""
            raise GrammarError(f"{place or 'lexc'}: {found[2] if found else 'does not compile'}")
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


def written_words(transducer: Transducer) -> Graph:
    """The deterministic acceptor of the words, in which a standard word's last state says so."""
    with _workshop():
        standard = without(transducer, {s for s in transducer.get_alphabet() if s[:2] == "{~"})
        words = transducer.copy()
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
