"""Runs HFST, which compiles two-level rules and regular expressions into small automata.

HFST comes as a Python package, which has wheels only up to Python 3.12, and as command-line tools.
Either runs in a process of its own, because one syntax error spoils its parser for good, and
either writes foma's file format.
"""

from __future__ import annotations

import re
import shutil
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

from robust_morph.errors import Error

Notation = Literal["twolc", "lexc"]
# Stands for each symbol that is not in a network's alphabet, on both sides at once.
IDENTITY = "@_IDENTITY_SYMBOL_@"
WILDCARDS = frozenset([IDENTITY, "@_UNKNOWN_SYMBOL_@"])

# Each command is followed by the file to write and the file to read.
# Rules that allow one change in different places must be merged. HFST 3.16 swaps the two options
# for that, so both kinds of conflict are resolved, and `twolc.py` refuses the other kind.
TOOLS = {
    "twolc": ["hfst-twolc", "--resolve", "--format=foma", "--output"],
    "lexc": ["hfst-lexc", "--format=foma", "--output"],
}
_TWOLC = """
import sys, hfst
sys.exit(bool(hfst.compile_twolc_file(
    sys.argv[2], sys.argv[1], type=hfst.ImplementationType.FOMA_TYPE,
    resolve_left_conflicts=True, resolve_right_conflicts=True,
)))
"""
_LEXC = """
import sys, hfst
hfst.set_default_fst_type(hfst.ImplementationType.FOMA_TYPE)
stream = hfst.HfstOutputStream(filename=sys.argv[1], type=hfst.ImplementationType.FOMA_TYPE)
stream.write(hfst.compile_lexc_file(sys.argv[2], output=sys.stderr, verbosity=1) or sys.exit(1))
stream.close()
"""
_PYTHON = [sys.executable, "-P", "-c"]
PACKAGE = {"twolc": [*_PYTHON, _TWOLC], "lexc": [*_PYTHON, _LEXC]}
_NETWORK = re.compile(r"\n##sigma##\n(.*?)##states##\n(.*?)-1 -1 -1 -1 -1\n", re.DOTALL)


@dataclass
class Network:
    """State 0 is the start. An arc is (source, upper, lower, target), and "" is no symbol."""

    alphabet: set[str]
    arcs: list[tuple[int, str, str, int]] = field(default_factory=list)
    is_final: dict[int, bool] = field(default_factory=dict)


def find_backend() -> dict[str, list[str]]:
    if find_spec("hfst"):
        return PACKAGE
    if all(shutil.which(command[0]) for command in TOOLS.values()):
        return TOOLS
    remedy = "install its command-line tools (Debian and Ubuntu: apt-get install hfst)"
    if sys.version_info < (3, 13):
        remedy = f"install robust-morph with its [compile] extra, or {remedy}"
    raise Error(f"compiling a language needs HFST: {remedy}")


def run_hfst(notation: Notation, source: str) -> tuple[list[Network] | None, str]:
    """The networks, if the source compiles, and what HFST said."""
    with tempfile.TemporaryDirectory() as folder:
        path, target = Path(folder, "source"), Path(folder, "compiled")
        path.write_text(source, encoding="utf-8")
        command = [*find_backend()[notation], str(target), str(path)]
        done = subprocess.run(
            command,
            stdin=subprocess.DEVNULL,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
        )
        if done.returncode:
            return None, done.stderr
        text = target.read_bytes().decode(errors="replace")  # HFST's headers are not text
    return [_network(*parts) for parts in _NETWORK.findall(text)], done.stdout + done.stderr


def _network(sigma: str, states: str) -> Network:
    """A line is `[state] upper [lower] target [final]`. It leaves out what it would repeat."""
    names = dict(line.split(" ", 1) for line in sigma.split("\n") if line) | {"0": ""}
    network, state = Network(set(names.values())), 0
    for line in states.splitlines():
        cells = line.split()
        if len(cells) > 3:
            state = int(cells.pop(0))
            network.is_final[state] = cells.pop() == "1"
        if cells[-1] != "-1":
            network.arcs.append((state, names[cells[0]], names[cells[-2]], int(cells[-1])))
    return network
