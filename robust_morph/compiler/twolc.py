"""Compiles the two-level rules, and finds the line of a rule that is wrong."""

from __future__ import annotations

import re
from pathlib import Path

from robust_morph.compiler.backends import Network, run_hfst
from robust_morph.compiler.tables import read_source
from robust_morph.errors import GrammarError


def rules_in(folder: Path) -> list[Network]:
    """The rules of all the twolc files under a folder."""
    return [rule for path in sorted(folder.rglob("*.twolc")) for rule in _compile(path)]


def _compile(path: Path) -> list[Network]:
    """The rules of a twolc file. Two that demand different things in one place are an error."""
    source = read_source(path)
    rules, printed = run_hfst("twolc", source)
    if rules is None:
        raise _broken_rule(path, source)
    if conflict := re.search(r'<=-rule conflict between (".*?").*? and (".*?")', printed):
        start = source.find(conflict[2].partition(" SUBCASE")[0].rstrip('"'))
        raise GrammarError(
            f"{path}:{_line_at(source, start)}: the rules {conflict[1]} and {conflict[2]} "
            "conflict: they demand different letters in the same place"
        )
    return rules


def _broken_rule(path: Path, source: str) -> GrammarError:
    """HFST's Python package does not say where an error is, so each rule is tried alone."""
    starts = [match.start() for match in re.finditer(r'(?m)^[ \t]*"', source)]
    head = source[: starts[0]] if starts else source
    if run_hfst("twolc", f'{head}\n"probe"\na:a => _ ;\n')[0] is None:
        return GrammarError(f"{path}:1: the alphabet, sets or definitions do not compile")
    for start, end in zip(starts, [*starts[1:], len(source)], strict=True):
        if run_hfst("twolc", head + source[start:end])[0] is None:
            name = source[start:end].strip().splitlines()[0]
            return GrammarError(
                f"{path}:{_line_at(source, start)}: the rule {name} does not compile"
            )
    return GrammarError(f"{path}:1: the rules do not compile")


def _line_at(source: str, offset: int) -> int:
    return source.count("\n", 0, max(offset, 0)) + 1
