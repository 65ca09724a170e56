"""The command line, and what becomes of errors. A command is imported only if it runs."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Callable, Sequence
from functools import partial
from importlib import import_module
from keyword import iskeyword
from operator import call
from typing import NoReturn

from robust_morph.cli.arguments import QuickParser
from robust_morph.cli.output import PROGRAM, report
from robust_morph.errors import Error
from robust_morph.version import __version__

_CLOSED_PIPE = 141

# Each command is a module with `add_arguments(parser)` and `run(args) -> exit status`.
_COMMANDS = {
    "check": "flag the words that are not correct",
    "analyse": "give each word its readings",
    "suggest": "suggest corrections",
    "normalise": "put text in its standard form",
    "fix": "walk through the findings of a file and correct them",
    "baseline": "record today's findings, so that check reports only new ones",
    "unknown": "list the unknown words by lemma, to approve into the project's list",
    "generate": "write the word for some morphemes, or for 'LEMMA FEATS'",
    "paradigm": "print a word's declension or conjugation",
    "languages": "list our languages, and the Hunspell dictionaries that are installed",
    "import": "make a language pack from a Hunspell dictionary",
    "export": "write a Hunspell dictionary",
    "serve": "run the web page, and a server for LibreOffice",
    "lsp": "run the language server",
    "compile": "build a language's sources into a pack",
    "train": "fit a language's context model on tagged and raw text",
    "test": "run a grammar's good and bad examples",
    "completion": "print the tab completion script for bash, zsh or fish",
}
# Any other option in first place is one of those that editors pass to ispell or Hunspell.
_OWN_OPTIONS = ("-h", "--help", "--version")
_ALIASES = {"analyse": ["analyze"], "normalise": ["normalize"]}
_NAMES = {name: own for own in _COMMANDS for name in (own, *_ALIASES.get(own, ()))}
_HUNSPELL_ONLY = ("-a", "-d", "-D", "-v", "-vv")


class _Parser(QuickParser):
    def error(self, message: str) -> NoReturn:
        raise Error(f"{message} (see '{self.prog} --help')")

    def format_help(self) -> str:
        from robust_morph.cli.help import more_help

        command, text = self.prog.partition(" ")[2], super().format_help()
        return text + more_help(command, not command or "--personal" in text)


def _parser(loaded: Sequence[str]) -> argparse.ArgumentParser:
    """It has those commands with their options; or, given none, the names of them all."""
    parser = _Parser(
        prog=PROGRAM,
        description="Check, analyse and normalise text, standard or not.",
        epilog="Exit status: 0 done; 1 check flagged a word, or test found a failure; 2 an error. "
        f"For editors that want ispell or Hunspell, see '{PROGRAM} -a --help'.",
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name in loaded or _COMMANDS:
        summary = _COMMANDS[name]
        command = commands.add_parser(
            name, aliases=_ALIASES.get(name, ()), help=summary, description=summary
        )
        if loaded:
            module = import_module(f"robust_morph.cli.{name}{'_' * iskeyword(name)}")
            module.add_arguments(command)
            command.set_defaults(run=module.run, command=name)
    parser.set_defaults(whole_parser=partial(_parser, list(_COMMANDS)))
    return parser


def _parse(argv: Sequence[str]) -> argparse.Namespace:
    if argv and argv[0] == "help":
        argv = [*argv[1:2], "--help"]
    if argv and argv[0] in _NAMES:
        return _parser([_NAMES[argv[0]]]).parse_args(argv)
    if argv and argv[0] not in _OWN_OPTIONS:
        from robust_morph.cli.help import no_command

        raise Error(no_command(argv, _COMMANDS))
    return _parser([]).parse_args(argv)


def _command_first(argv: Sequence[str]) -> Sequence[str]:
    """`-l ca check a.txt` means `check -l ca a.txt`. A file named `check` is no command."""
    for at, word in enumerate(argv if argv and argv[0].startswith("-") else ()):
        if word in _HUNSPELL_ONLY or word in _OWN_OPTIONS:
            break
        if word in _NAMES and not os.path.isfile(word) and argv[at - 1] not in ("-l", "-p"):
            return [word, *argv[:at], *argv[at + 1 :]]
    return argv


def main(argv: Sequence[str] | None = None, work: Callable[[Callable[[], int]], int] = call) -> int:
    """Load the command, have `work` call it, and return its exit status."""
    try:
        argv = _command_first(sys.argv[1:] if argv is None else argv)
        if argv and argv[0].startswith("-") and argv[0] not in _OWN_OPTIONS:
            status = work(partial(import_module("robust_morph.cli.ispell").run, argv))
        else:
            args = _parse(argv)
            # pygls would catch an interrupt, and then wait for the end of its input.
            status = args.run(args) if args.command == "lsp" else work(partial(args.run, args))
        sys.stdout.flush()
        return status
    except Error as error:
        report(error)
    except OSError as error:
        if error.filename is None:
            # Python flushes again as it exits, and would complain of the same failure.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _CLOSED_PIPE
        report(f"{error.filename or '<stdout>'}: {error.strerror}")
    return 2
