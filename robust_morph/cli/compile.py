"""`robust-morph compile`, for a user's own language or changed grammar."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from pathlib import Path

from robust_morph.cli.output import write_lines
from robust_morph.compiler.sources import Sources, languages
from robust_morph.errors import InputError
from robust_morph.output.encoding import printable


def add_source_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="holds standard/LANG, variants/ and guesser/")
    parser.add_argument("-l", "--language", help="which of the folder's languages")


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)
    parser.add_argument("-o", "--output", metavar="PACK", help="default: DIR/build/LANG.pack")


def open_sources(args: Namespace) -> Sources:
    root = Path(args.folder)
    codes = languages(root)
    if not codes:
        raise InputError(f"{root}: no language here: expected standard/LANG/language.toml")
    if args.language not in codes and (args.language or len(codes) > 1):
        raise InputError(f"{root}: give --language with one of: {', '.join(codes)}")
    return Sources(root, args.language or codes[0])


def default_pack(sources: Sources) -> Path:
    return sources.root / "build" / f"{sources.code}.pack"


def run(args: Namespace) -> int:
    from robust_morph.compiler.build import build_pack  # needs HFST, and --help does not

    sources = open_sources(args)
    target = Path(args.output) if args.output else default_pack(sources)
    built = build_pack(sources, target)
    write_lines([printable(f"{target}: {'compiled' if built else 'up to date'}")])
    return 0
