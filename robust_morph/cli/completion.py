"""`robust-morph completion`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace, _SubParsersAction

import shtab

from robust_morph.cli.output import write_lines
from robust_morph.project.names import installed_languages

_PATHS = ("FILE", "FILE|DIR", "DIR")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("shell", choices=("bash", "zsh", "fish"))


def run(args: Namespace) -> int:
    parser = args.whole_parser()
    _mark(parser)
    write_lines([shtab.complete(parser, args.shell)])
    return 0


def _mark(parser: ArgumentParser) -> None:
    """Say which arguments are files, and which languages."""
    for action in parser._actions:
        if isinstance(action, _SubParsersAction):
            for command in action.choices.values():
                _mark(command)
        elif action.dest == "language":
            action.choices = installed_languages()
        elif action.metavar in _PATHS:
            vars(action)["complete"] = shtab.FILE
