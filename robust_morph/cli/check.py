"""`robust-morph check`"""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from robust_morph.cli.inputs import add_input_arguments, for_each, open_engine, open_files
from robust_morph.cli.output import json_line, printable, write_lines
from robust_morph.documents.decoding import TextFile, looks_binary
from robust_morph.documents.positions import Positions
from robust_morph.documents.words import Word
from robust_morph.engine import Engine
from robust_morph.speller.check import wrong_words

_SHOWN = 5


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE|DIR", "text", "jsonl", "list")
    parser.add_argument("--exit-zero", action="store_true", help="exit 0 even if words are flagged")


def run(args: Namespace) -> int:
    engine, flagged = open_engine(args), False

    def check_file(file: TextFile) -> None:
        nonlocal flagged
        positions = Positions()
        for text, words in _wrong_lines(engine, file) if args.words else _wrong(engine, file):
            flagged = flagged or bool(words)
            if args.format == "list":
                write_lines(printable(word.text) for word in words)
            else:
                positions.feed(text)
                write_lines(_line(engine, file.name, x, positions, args.format) for x in words)

    status = for_each(_expanded(open_files(args), args.encoding), check_file)
    return status or int(flagged and not args.exit_zero)


def _expanded(files: list[TextFile], encoding: str | None) -> Iterator[TextFile]:
    """A folder stands for the text files under it that are not hidden."""
    for file in files:
        if not os.path.isdir(file.path):
            yield file
        for folder, folders, names in os.walk(file.path):
            folders[:] = sorted(name for name in folders if not name.startswith("."))
            paths = [os.path.join(folder, x) for x in sorted(names) if not x.startswith(".")]
            for path in filter(os.path.isfile, paths):
                if encoding or not looks_binary(path):
                    yield TextFile(path, encoding)


def _wrong(engine: Engine, file: TextFile) -> Iterator[tuple[str, list[Word]]]:
    for text in file.pieces(eager=True):
        yield text, list(wrong_words(engine.lexicon, text))


def _wrong_lines(engine: Engine, file: TextFile) -> Iterator[tuple[str, list[Word]]]:
    for lines in file.batches():
        words, start = [], 0
        for line in lines:
            if (word := line.strip()) and not engine.lexicon.accepts(word):
                words.append(Word(word, start + line.index(word)))
            start += len(line) + 1
        yield "".join(f"{line}\n" for line in lines), words


def _line(engine: Engine, path: str, word: Word, positions: Positions, form: str) -> str:
    found = engine.speller.finding(word, positions)
    if form == "jsonl":
        return json_line({
            "path": path, "line": found.line, "column": found.column, "word": found.word,
            "kind": found.kind, "suggestions": found.suggestions, "reason": found.reason,
        })  # fmt: skip
    advice = " ".join(filter(None, [", ".join(found.suggestions[:_SHOWN]), f"({found.reason})"]))
    return printable(f"{path}:{found.line}:{found.column}: {found.word} -> {advice}")
