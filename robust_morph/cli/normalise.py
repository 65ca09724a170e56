"""`robust-morph normalise`"""

from __future__ import annotations

import codecs
import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from itertools import chain, groupby

from robust_morph.cli.inputs import add_input_arguments, for_each, open_engine, open_files
from robust_morph.cli.output import json_line, printable, report, write_lines
from robust_morph.documents.decoding import TextFile
from robust_morph.errors import InputError
from robust_morph.results import Change
from robust_morph.speller.normalise import AUTO, Context, Normaliser, apply_changes

_REST_OF_LINE = re.compile(r"[^\r\n]*")


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE", "text", "jsonl")
    parser.add_argument("--dialect", metavar="NAME", help="the text's dialect, or auto")
    parser.add_argument("--diff", action="store_true", help="show the changed lines")


def run(args: Namespace) -> int:
    engine = open_engine(args)
    if args.diff and args.format != "text":
        raise InputError("--diff and --format jsonl exclude each other")
    if args.dialect != AUTO:
        engine.analyser.variants.prices(args.dialect)

    def normalise_file(file: TextFile) -> None:
        pieces = _changed_pieces(engine.normaliser, file, args.dialect, args.words)
        if args.diff:
            write_lines(_diff(file.name, pieces))
        elif args.format == "jsonl":
            for _, changes in pieces:
                write_lines(_record(file.name, change) for change in changes)
        else:
            _write_text(file, pieces)

    return for_each(open_files(args), normalise_file)


def _changed_pieces(
    normaliser: Normaliser, file: TextFile, dialect: str | None, by_line: bool
) -> Iterator[tuple[str, list[Change]]]:
    pieces: Iterator[str]
    if by_line and dialect != AUTO:
        pieces = ("".join(f"{line}\n" for line in lines) for lines in file.batches())
    else:
        pieces = file.pieces(eager=dialect != AUTO)
    if dialect == AUTO:
        first = next(pieces, "")
        dialect, pieces = normaliser.detect(first), chain([first], pieces)
        report(f"{file.name}: dialect: {dialect or 'none found'}")
    context = Context()
    for text in pieces:
        changes = normaliser.line_changes if by_line else normaliser.changes
        yield text, changes(text, dialect, context)


def _write_text(file: TextFile, pieces: Iterator[tuple[str, list[Change]]]) -> None:
    """The text in the encoding that it came in, with its byte-order mark and line ends."""
    encoder = None
    for text, changes in chain(pieces, [("", [])]):
        if encoder is None:
            encoder = codecs.getincrementalencoder(file.encoding)()
            sys.stdout.buffer.write(file.mark)
        writable = [change for change in changes if _fits(change.normal, file.encoding)]
        sys.stdout.buffer.write(encoder.encode(apply_changes(text, writable)))
        sys.stdout.buffer.flush()


def _fits(word: str, encoding: str) -> bool:
    return word.encode(encoding, "replace").decode(encoding) == word


def _record(path: str, change: Change) -> str:
    return json_line({
        "path": path, "line": change.line, "column": change.column, "word": change.word,
        "normal": change.normal, "rules": change.rules, "confidence": change.confidence,
        "alternatives": change.alternatives,
    })  # fmt: skip


def _diff(path: str, pieces: Iterator[tuple[str, list[Change]]]) -> Iterator[str]:
    """A unified diff with no context lines."""
    header = [f"--- {printable(path)}", f"+++ {printable(path)}"]
    for text, changes in pieces:
        for line, group in groupby(changes, key=lambda change: change.line):
            own = list(group)
            start = max(0, own[0].start - own[0].column + 1)
            rest = _REST_OF_LINE.match(text, start)
            end = rest.end() if rest else len(text)
            yield from header
            header = []
            yield f"@@ -{line} +{line} @@"
            yield f"-{text[start:end]}"
            yield f"+{apply_changes(text, own, start, end)}"
