"""The arguments that the commands share, turned into an engine and files."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator

from robust_morph.cli.output import report
from robust_morph.documents.decoding import STDIN, TextFile
from robust_morph.engine import Engine
from robust_morph.errors import InputError


def add_language_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-l", "--language", default="eu", help="a language code, or a pack's path (default: eu)"
    )
    parser.add_argument(
        "-p", "--personal", action="append", default=[], metavar="FILE",
        help="a list of your own words; may be repeated",
    )  # fmt: skip


def add_input_arguments(parser: ArgumentParser, what: str, *formats: str) -> None:
    """The language, the inputs, and the output formats, of which the first is the default."""
    parser.add_argument("inputs", nargs="*", metavar=what, help="default: standard input")
    add_language_arguments(parser)
    parser.add_argument("--encoding", help="of input with no byte-order mark (default: UTF-8)")
    parser.add_argument("--words", action="store_true", help="take each line as one word")
    if formats:
        parser.add_argument("--format", choices=formats, default=formats[0])


def open_engine(args: Namespace) -> Engine:
    return Engine(args.language, args.personal)


def open_files(args: Namespace) -> list[TextFile]:
    return [TextFile(path, args.encoding) for path in args.inputs or [STDIN]]


def for_each(files: Iterable[TextFile], work: Callable[[TextFile], None]) -> int:
    """Work through the files. One that cannot be read is reported, and makes the status 2."""
    status = 0
    for file in files:
        try:
            work(file)
        except InputError as error:
            report(error)
            status = 2
    return status


def argument_batches(args: Namespace) -> Iterator[list[str]]:
    """The arguments, or else the lines of standard input."""
    if args.inputs and args.inputs != [STDIN]:
        yield args.inputs
    else:
        for lines in TextFile(STDIN, args.encoding).batches():
            yield [line.strip() for line in lines]
