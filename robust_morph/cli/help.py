"""What the command says to someone who is new to it. It is loaded only to say it."""

from __future__ import annotations

import os
import shlex
from collections.abc import Collection, Sequence
from difflib import get_close_matches

from robust_morph.cli.output import PROGRAM
from robust_morph.project.engine import Engine
from robust_morph.project.names import installed_languages

# By command, and under "" for the program itself.
_EXAMPLES = {
    "": (
        "check notes.docx", "check -l ca --text 'un got de aigua'", "fix notes.docx",
        "analyse --text etxeetatik", "serve",
    ),
    "check": (
        "check notes.docx", "check -l ca --context --text 'Això es un got de aigua'",
        "check --format github .",
    ),
    "analyse": ("analyse --text etxeetatik", "analyse -l ro --format conllu news.txt"),
    "suggest": ("suggest zuaitz liburtegi",),
    "normalise": ("normalise --dialect western --text 'Ikusi dot.'", "normalise --diff notes.md"),
    "fix": ("fix notes.docx", "fix --write docs"),
    "baseline": ("baseline .",),
    "unknown": ("unknown docs", "unknown --approve docs"),
    "generate": ("generate 'etxe Case=Ine|Number=Plur'",),
    "paradigm": ("paradigm etxeetatik", "paradigm -l ro 'a vedea'"),
    "import": ("import hunspell es_ES --output es.pack",),
    "serve": ("serve", "serve -l ca --port 8081"),
    "completion": ("completion bash > ~/.local/share/bash-completion/completions/robust-morph",),
}  # fmt: skip


def more_help(command: str, takes_language: bool) -> str:
    """What follows a command's options."""
    lines = []
    if takes_language:
        named = (f"{code} ({Engine(code).pack.grammar.name})" for code in installed_languages())
        lines += ["", "languages, for -l:", f"  {', '.join(named)}"]
        lines += [f"  and the Hunspell dictionaries that '{PROGRAM} languages' lists"]
    if command in _EXAMPLES:
        lines += ["", "examples:", *(f"  {PROGRAM} {x}" for x in _EXAMPLES[command])]
    return "".join(f"{line}\n" for line in lines)


def no_command(argv: Sequence[str], commands: Collection[str]) -> str:
    """What to say if the first argument is no command."""
    first, *rest = argv
    is_file = os.path.exists(first) or os.path.splitext(first)[1][1:].isalnum()
    if is_file:
        meant = ["check", *argv]
    elif near := get_close_matches(first, commands, 1, 0.7):
        meant = [*near, *rest]
    else:
        return f"{first!r} is no command; there are {', '.join(commands)} (see '{PROGRAM} --help')"
    return f"{first!r} is no command; try: {PROGRAM} {shlex.join(meant)}"
