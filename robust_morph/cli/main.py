"""The command line, and what becomes of errors. Each command's module is imported only if it runs."""

from __future__ import annotations

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from robust_morph import __version__
from robust_morph.cli.output import PROGRAM, report
from robust_morph.errors import Error

_INTERRUPTED = 130
_CLOSED_PIPE = 141


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Error(f"{message} (see '{self.prog} --help')")


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(
        prog=PROGRAM,
        description="Check, analyse and normalise text, standard or not.",
        epilog="Exit status: 0 done; 1 check flagged a word, or test found a failure; 2 an error.",
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)

    def command(name: str, module: str, summary: str, *aliases: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, aliases=aliases, help=summary, description=summary)
        sub.set_defaults(module=module, function=name)
        if module != "workbench":
            sub.add_argument("-l", "--language", default="eu", help="a code or a pack (default: eu)")
            sub.add_argument("-p", "--personal", action="append", default=[], metavar="FILE",
                             help="a list of your own words; may be repeated")
            sub.add_argument("--encoding", help="of input with no byte-order mark (default: UTF-8)")
            sub.add_argument("--words", action="store_true", help="take each line as one word")
        return sub

    def takes(sub: argparse.ArgumentParser, what: str, *formats: str) -> None:
        sub.add_argument("inputs", nargs="*", metavar=what, help="default: standard input")
        if formats:
            sub.add_argument("--format", choices=formats, default=formats[0])

    check = command("check", "check", "flag the words that are not correct")
    takes(check, "FILE|DIR", "text", "jsonl", "list")
    check.add_argument("--exit-zero", action="store_true", help="exit 0 even if words are flagged")

    analyse = command("analyse", "analyse", "give each word its readings", "analyze")
    takes(analyse, "FILE", "text", "jsonl", "conllu", "cg")
    analyse.add_argument("--explain", action="store_true", help="show each reading's rules and costs")
    analyse.add_argument("--unknown", action="store_true", help="list unknown lemmas as table rows")

    takes(command("suggest", "words", "suggest corrections"), "WORD", "text", "jsonl")

    normalise = command("normalise", "normalise", "put text in its standard form", "normalize")
    takes(normalise, "FILE", "text", "jsonl")
    normalise.add_argument("--dialect", metavar="NAME", help="the text's dialect, or auto")
    normalise.add_argument("--diff", action="store_true", help="show the changed lines")

    takes(command("generate", "words", "write the word for morphemes, or 'LEMMA FEATS'"), "READING")
    takes(command("paradigm", "words", "print a lemma's declension or conjugation"), "LEMMA")

    compiler = command("compile", "workbench", "build a language's sources into a pack")
    compiler.add_argument("-o", "--output", metavar="PACK", help="default: DIR/build/LANG.pack")
    for sub in (compiler, command("test", "workbench", "run a grammar's good and bad examples")):
        sub.add_argument("folder", metavar="DIR", help="holds standard/LANG, variants/ and guesser/")
        sub.add_argument("-l", "--language", help="which of the folder's languages")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    try:
        args = _parser().parse_args(argv)
        status: int = getattr(import_module(f"robust_morph.cli.{args.module}"), args.function)(args)
        sys.stdout.flush()
        return status
    except Error as error:
        report(error)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        if error.filename is None:
            # Python flushes again as it exits, and would complain of the same failure.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        if isinstance(error, BrokenPipeError):
            return _CLOSED_PIPE
        report(f"{error.filename or '<stdout>'}: {error.strerror}")
    return 2


def run() -> NoReturn:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape", newline="\n")
    sys.exit(main())
