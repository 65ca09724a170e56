"""`robust-morph -a`, and the other flags that editors pass to Hunspell."""

from __future__ import annotations

import io
import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator, Sequence
from typing import NoReturn

from robust_morph.cli.output import PROGRAM, report
from robust_morph.documents.decoding import STDIN
from robust_morph.documents.document import open_document
from robust_morph.documents.formats import TEXT, format_of
from robust_morph.documents.limits import LONGEST_RUN
from robust_morph.errors import Error, InputError
from robust_morph.output.encoding import printable
from robust_morph.project.engine import Engine
from robust_morph.servers.dictionaries import language_of, listing
from robust_morph.servers.pipe import BANNER, LATEX, Session

_USAGE = f"give -a, -l, -D or -vv as to Hunspell, or a command first (see '{PROGRAM} --help')"


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise Error(f"{message} (see '{PROGRAM} -a --help')")


def _parse(argv: Sequence[str]) -> Namespace:
    parser = _Parser(prog=PROGRAM, description="Take Hunspell's place.", allow_abbrev=False)
    add, mode = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    add("inputs", nargs="*", default=[STDIN], metavar="FILE", help="default: standard input")
    mode("-a", dest="pipe", action="store_true", help="speak the ispell pipe protocol")
    mode("-l", dest="list", action="store_true", help="list the words that are not correct")
    add("-D", dest="dictionaries", action="store_true", help="list the languages")
    add("-v", dest="version", action="count", help="print the version line (also -vv)")
    add("-d", dest="language", type=language_of, help="a code, a locale, or a pack's path")
    add("-p", dest="words", metavar="FILE", type=os.path.expanduser, help="your word list")
    add("-i", "--encoding", default="utf-8", help="of input and output (default: UTF-8)")
    add("-t", dest="format", action="store_const", const=LATEX, help="read LaTeX")
    add("-H", dest="format", action="store_const", const="html", help="read HTML")
    add("-m", "-B", "-C", action="store_true", help="ispell's; ignored")
    # Emacs passes an empty argument.
    return parser.parse_intermixed_args([argument for argument in argv if argument])


def run(argv: Sequence[str]) -> int:
    args = _parse(argv)
    if args.version:
        print(BANNER)
        return 0
    if not (args.pipe or args.list or args.dictionaries):
        raise Error(_USAGE)
    if not _extends_ascii(args.encoding):
        raise InputError(f"-i takes UTF-8 or another extension of ASCII, not {args.encoding!r}")
    session = Session(args.language, args.words, args.format or TEXT, args.encoding)
    engine = session.project.engine
    if args.dictionaries:
        print(*listing(engine.pack.grammar.code), sep="\n", file=sys.stderr)
    if args.pipe:
        return _converse(session, args.inputs, args.encoding)
    return _list(engine, args) if args.list else 0


def _extends_ascii(encoding: str) -> bool:
    try:
        return BANNER.encode(encoding, "replace") == BANNER.encode()
    except (LookupError, ValueError):
        return False


def _send(lines: Sequence[str], encoding: str) -> None:
    text = "".join(f"{printable(line)}\n" for line in lines)
    sys.stdout.buffer.write(text.encode(encoding, "replace"))
    sys.stdout.buffer.flush()


def _converse(session: Session, paths: list[str], encoding: str) -> int:
    status = 0
    _send([BANNER], encoding)
    for line in (line for path in paths for line in _lines(path, encoding)):
        try:
            _send(session.answer(line), encoding)
        except InputError as error:
            report(error)
            status = 2
    return status


def _lines(path: str, encoding: str) -> Iterator[str]:
    """An editor waits for one answer to each LF, whatever other bytes its buffer holds."""
    name, source = ("<stdin>", sys.stdin.fileno()) if path == STDIN else (path, path)
    with io.TextIOWrapper(
        io.BufferedReader(io.FileIO(source, closefd=path != STDIN)), encoding, "replace", "\n"
    ) as file:
        while line := file.readline(LONGEST_RUN + 1):
            if len(line) > LONGEST_RUN:
                raise InputError(f"{name}: a line has over {LONGEST_RUN:,} characters")
            yield line.rstrip("\r\n")


def _list(engine: Engine, args: Namespace) -> int:
    """Each word as the file has it, since the editor will look for it there."""
    status = 0
    for path in args.inputs:
        document = open_document(path, args.format or format_of(path), args.encoding)
        try:
            for passage in document.passages(eager=True):
                words = engine.checker.wrong_words(passage.text)
                spans = (passage.span(word.start, word.end) for word in words)
                _send([passage.shown[start:end] for start, end in spans], args.encoding)
        except InputError as error:
            report(error)
            status = 2
    return status
