"""`robust-morph -a`, and the other flags that editors pass to Hunspell."""

from __future__ import annotations

import io
import os
import sys
from argparse import Namespace
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NoReturn

from robust_morph.cli.arguments import QuickParser
from robust_morph.cli.ispell_lists import listed
from robust_morph.cli.output import PROGRAM, report
from robust_morph.documents.decoding import STDIN, TextFile
from robust_morph.documents.document import Document, open_document
from robust_morph.documents.formats import TEXT, format_of
from robust_morph.documents.limits import LONGEST_RUN
from robust_morph.errors import Error, InputError
from robust_morph.hunspell.cache import is_cached
from robust_morph.output.encoding import printable
from robust_morph.project.engine import Engine
from robust_morph.project.names import can_load, dictionary_of
from robust_morph.project.settings import DEFAULT_LANGUAGE
from robust_morph.servers.dictionaries import chosen, listing
from robust_morph.servers.pipe import BANNER, FIRST_FIELD, LATEX, MASKED, ROFF, Session, read_text
from robust_morph.servers.pipe_words import Strictness

_USAGE = f"give -a, -l, -D or -vv as to Hunspell, or a command first (see '{PROGRAM} --help')"

_FORMATS = {
    "-t": (LATEX, "LaTeX"), "-H": ("html", "HTML"), "-X": ("xml", "XML"), "-n": (ROFF, "roff"),
    "-O": ("odt", "OpenDocument"), "-1": (FIRST_FIELD, "each line up to its first tab"),
}  # fmt: skip
_OPEN_DOCUMENTS = (".ods", ".odp", ".odg", ".fodt", ".fods", ".fodp", ".fodg")


class _Parser(QuickParser):
    def error(self, message: str) -> NoReturn:
        raise Error(f"{message} (see '{PROGRAM} -a --help')")


def _parse(argv: Sequence[str]) -> Namespace:
    parser = _Parser(prog=PROGRAM, description="Take Hunspell's place.", allow_abbrev=False)
    add, mode = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    add("inputs", nargs="*", default=[STDIN], metavar="FILE", help="default: standard input")
    mode("-a", dest="pipe", action="store_true", help="speak the ispell pipe protocol")
    mode("-l", dest="list", action="store_true", help="list the words that are not correct")
    mode("-s", dest="stems", action="store_true", help="give each word's stems")
    add("-m", dest="analyses", action="store_true", help="give its readings; ignored with -a, -l")
    add("-G", dest="correct", action="store_true", help="list what is correct instead")
    add("-L", "-w", dest="lines", action="store_true", help="list whole lines")
    add("-D", dest="dictionaries", action="store_true", help="list the languages")
    add("-v", dest="version", action="count", help="print the version line (also -vv)")
    add("-d", dest="language", help="languages, dictionaries or packs, with commas between them")
    add("-p", dest="words", metavar="FILE", type=os.path.expanduser, help="your word list")
    add("-i", "--encoding", default="utf-8", help="of input and output (default: UTF-8)")
    for flag, (format, what) in _FORMATS.items():
        add(flag, dest="format", action="store_const", const=format, help=f"read {what}")
    add("-r", dest="rare", action="store_true", help="refuse words that a dictionary warns of")
    add("--check-url", action="store_true", help="check the words of addresses and paths too")
    add(
        "--check-apostrophe",
        action="store_true",
        help="refuse ' in a word, and suggest the curly one",
    )
    add("-B", "-C", action="store_true", help="ignored, as Hunspell does")
    # Emacs passes an empty argument.
    return parser.parse_intermixed_args([argument for argument in argv if argument])


def run(argv: Sequence[str]) -> int:
    args = _parse(argv)
    if args.version:
        print(BANNER)
        return 0
    lists = args.list or args.stems or args.analyses or args.correct or args.lines
    if not (args.pipe or lists or args.dictionaries):
        raise Error(_USAGE)
    if not _extends_ascii(args.encoding):
        raise InputError(f"-i takes UTF-8 or another extension of ASCII, not {args.encoding!r}")
    words = args.words or os.environ.get("WORDLIST")
    format = "xml" if args.format == "odt" else args.format or TEXT
    strictness = Strictness(args.rare, args.check_url, args.check_apostrophe)
    session = Session(chosen(args.language), words, format, args.encoding, strictness)
    languages = session.project.settings.languages or (DEFAULT_LANGUAGE,)
    # What cannot load is told before the banner, but an editor would not wait for an import.
    paths = filter(None, map(dictionary_of, languages))
    if not all(map(can_load, languages)) or all(map(is_cached, paths)):
        _ = session.project.engines
    if args.dictionaries:
        print(*listing(languages[0]), sep="\n", file=sys.stderr)
    if args.pipe:
        return _converse(session, args.inputs, args.encoding)
    return _list(session.project.engines, args, strictness) if lists else 0


def _extends_ascii(encoding: str) -> bool:
    try:
        return BANNER.encode(encoding, "replace") == BANNER.encode()
    except (LookupError, ValueError):
        return False


def _send(lines: Sequence[str], encoding: str) -> None:
    shown = (x if x.isprintable() else "\t".join(map(printable, x.split("\t"))) for x in lines)
    text = "\n".join([*shown, ""])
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


def _open(path: str, format: str | None, encoding: str) -> Document:
    if format in MASKED:
        return Document(TextFile(path, encoding), format, partial(read_text, format=format))
    format = format or ("odt" if path.lower().endswith(_OPEN_DOCUMENTS) else format_of(path))
    if format == "odt":
        from zipfile import is_zipfile

        from robust_morph.documents.readers.odt import Odt
        from robust_morph.documents.readers.office import read_part

        if path == STDIN or not is_zipfile(path):  # then it is flat: one XML file
            return Document(TextFile(path), "xml", partial(read_part, Odt, {}))
    return open_document(path, format, encoding)


def _list(engines: Sequence[Engine], args: Namespace, strictness: Strictness) -> int:
    status = 0
    for path in args.inputs:
        try:
            for passage in _open(path, args.format, args.encoding).passages(eager=True):
                _send(list(listed(engines, passage, args, strictness)), args.encoding)
        except InputError as error:
            report(error)
            status = 2
    return status
