"""`robust-morph lsp`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from robust_morph.cli.inputs import add_reasons_argument
from robust_morph.project.engine import Engine
from robust_morph.project.projects import Choices
from robust_morph.servers.extras import needs_extra


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("-l", "--language", help="overrides the language of every project")
    add_reasons_argument(parser)
    parser.add_argument("--stdio", action="store_true", help="the only transport; editors pass it")


def run(args: Namespace) -> int:
    with needs_extra("lsp"):
        from robust_morph.servers.lsp import serve

    if args.language:
        Engine(args.language)  # A wrong language is told at once, and not for each document.
    serve(Choices(args.language, reasons=args.reasons))
    return 0
