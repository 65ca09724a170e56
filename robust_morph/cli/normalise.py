"""`robust-morph normalise`"""

from __future__ import annotations

import re
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain

from robust_morph.cli.inputs import Job, add_document_arguments, add_input_arguments, for_each
from robust_morph.cli.output import json_line, printable, report, write_lines
from robust_morph.cli.progress import progress
from robust_morph.documents.document import WORDS, Document
from robust_morph.documents.passages import Edit, Passage, edited
from robust_morph.errors import Error, InputError
from robust_morph.results import Change
from robust_morph.speller.normalise import AUTO, Context

_LINE_END = re.compile(r"\r\n|\n|\r")
# A dialect is detected in about this many characters at the start of a document.
_SAMPLE = 1 << 17

# Each passage with its changes, whose offsets are in its text.
Changed = Iterator[tuple[Passage, list[Change]]]


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE", "text", "jsonl")
    add_document_arguments(parser)
    parser.add_argument("--dialect", metavar="NAME", help="the text's dialect, or auto")
    target = parser.add_mutually_exclusive_group()
    target.add_argument("--diff", action="store_true", help="show the changed lines")
    target.add_argument("--write", action="store_true", help="change the files in place")
    target.add_argument("-o", "--output", metavar="FILE", help="write the result to this file")


def run(args: Namespace) -> int:
    option = next((name for name in ("diff", "write", "output") if vars(args)[name]), None)
    if option and args.format != "text":
        raise InputError(f"--{option} and --format jsonl exclude each other")
    if args.output and len(args.inputs) > 1:
        raise InputError("--output takes one input; --write changes several in place")
    if args.write and args.words:
        raise InputError("--write and --words exclude each other")

    def normalise(job: Job) -> None:
        document = job.document
        if args.write:
            rewrite(job)
            return
        changed = changed_passages(job, job.passages(eager=job.settings.dialect != AUTO))
        if args.diff:
            _write_diff(document.name, changed)
        elif args.format == "jsonl":
            for passage, changes in changed:
                write_lines(_record(document, change) for change in placed(passage, changes))
        else:
            sources = (passage.rewritten(_edits(changes)) for passage, changes in changed)
            _write_document(document, document.written(sources), args)

    return for_each(args, normalise)


def changed_passages(job: Job, passages: Iterator[Passage]) -> Changed:
    normaliser, document, dialect = job.engine.normaliser, job.document, job.settings.dialect
    if dialect == AUTO:
        first, sample = [], ""
        while len(sample) < _SAMPLE and (passage := next(passages, None)):
            first.append(passage)
            sample += f"{passage.text}\n"
        dialect, passages = normaliser.detect(sample), chain(first, passages)
        report(f"{document.name}: dialect: {dialect or 'none found'}")
    try:
        job.engine.analyser.variants.prices(dialect)
    except InputError as error:
        raise Error(error) from None  # no fault of this file, so the others would fail too
    find = normaliser.line_changes if document.format == WORDS else normaliser.changes
    context = Context()
    for passage in passages:
        changes = find(passage.text, dialect, context)
        yield passage, [change for change in changes if _fits(document, passage, change)]


def _fits(document: Document, passage: Passage, change: Change) -> bool:
    fits = document.can_hold(passage, change.start, change.end, change.normal)
    if not fits:
        encoding = document.file.encoding
        report(f"{document.name}: {change.word} stays, as {encoding} cannot hold {change.normal}")
    return fits


def _edits(changes: Iterable[Change]) -> list[Edit]:
    return [(change.start, change.end, change.normal) for change in changes]


def placed(passage: Passage, changes: Iterable[Change]) -> Iterator[Change]:
    """The changes, with their lines and columns in the user's file."""
    positions = passage.positions()
    for change in changes:
        line, column = positions.of(passage.span(change.start, change.end)[0])
        yield replace(change, line=line, column=column)


def rewrite(job: Job, confidence: float = 0) -> list[Change]:
    """Make the changes of at least that confidence in the file itself, and return them."""
    from robust_morph.documents.rewriting import Rewriting

    rewriting = Rewriting(job.document)
    changed = changed_passages(job, job.tracked(rewriting.passages))
    made: list[Change] = []
    for (passage, changes), edits in zip(changed, rewriting.changes, strict=True):
        chosen = [change for change in changes if change.confidence >= confidence]
        edits += _edits(chosen)
        made += placed(passage, chosen)
    rewriting.save()
    return made


def _write_document(document: Document, chunks: Iterator[bytes], args: Namespace) -> None:
    if args.output:
        from pathlib import Path

        from robust_morph.documents.rewriting import write_file

        write_file(Path(args.output), b"".join(chunks))
    elif document.unit != "line" and (sys.stdout.isatty() or len(args.inputs) > 1):
        raise document.error("the result is not text; give --output FILE or --write")
    else:
        for chunk in chunks:
            progress.clear()
            sys.stdout.buffer.write(chunk)
            sys.stdout.buffer.flush()


def _record(document: Document, change: Change) -> str:
    unit = {} if document.unit == "line" else {"unit": document.unit}
    return json_line({
        "path": document.name, "line": change.line, "column": change.column, "word": change.word,
        "normal": change.normal, "rules": change.rules, "confidence": change.confidence,
        "alternatives": change.alternatives, **unit,
    })  # fmt: skip


def _write_diff(path: str, changed: Changed) -> None:
    """A unified diff with no context lines. A paragraph or a page counts as a line."""
    lines = [f"--- {printable(path)}", f"+++ {printable(path)}"]
    safe = printable if sys.stdout.isatty() else str
    for passage, changes in changed:
        if not changes:
            continue
        edits, old = _edits(changes), passage.shown
        new = passage.rewritten(edits) if old is passage.source else edited(old, edits)
        pairs = zip(_LINE_END.split(old), _LINE_END.split(new), strict=False)
        for number, (before, after) in enumerate(pairs, passage.line):
            if before != after:
                lines += [f"@@ -{number} +{number} @@", f"-{safe(before)}", f"+{safe(after)}"]
        write_lines(lines)
        lines = []
