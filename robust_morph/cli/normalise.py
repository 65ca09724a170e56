"""`robust-morph normalise`"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Any, NamedTuple

from robust_morph.cli.findings import tell_left_alone
from robust_morph.cli.inputs import Job, add_document_arguments, add_input_arguments, for_each
from robust_morph.cli.jobs import Crew, add_jobs_argument
from robust_morph.cli.output import report, write_bytes, write_lines
from robust_morph.documents.decoding import LINE_END
from robust_morph.documents.document import WORDS, Document
from robust_morph.documents.formats import TEXT
from robust_morph.documents.guard import Guard
from robust_morph.documents.passages import Edit, Passage, Read, edited
from robust_morph.errors import Error, InputError
from robust_morph.output.encoding import json_line, printable
from robust_morph.output.records import InFile, change_record
from robust_morph.project.engine import Engine, proofreader_of
from robust_morph.results import Change
from robust_morph.speller.changes import edits_of
from robust_morph.speller.dialects import AUTO

# A dialect is detected in about this many characters at the start of a document.
_SAMPLE = 1 << 17
# So many characters of a passage tell what comes before the first word of the next.
_CONTEXT = 200

# Each passage with its changes, whose offsets are in its text.
Changed = Iterator[tuple[Passage, list[Change]]]


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE", "text", "jsonl")
    add_document_arguments(parser)
    add_jobs_argument(parser)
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
    if option and args.jobs > 1:
        raise InputError(f"--jobs is for printed text or jsonl, not for --{option}")
    with Crew(args.jobs) as crew:

        def normalise(job: Job) -> None:
            document = job.document
            if args.write:
                rewrite(job)
                return
            tasks = _tasks(job, job.passages(eager=job.settings.dialect != AUTO))
            if args.diff:
                _write_diff(document.name, map(Task.changed, tasks))
            elif args.format == "jsonl":
                for task in tasks:
                    crew.print(Task.records, task)
            elif args.jobs > 1 and document.format in (TEXT, WORDS):
                _print_plain(document, tasks, crew)
            else:
                crew.wait()
                _write_document(document, document.written(map(Task.source, tasks)), args)

        return for_each(args, normalise, rewrites=args.write)


class Task(NamedTuple):
    """A passage with all that normalising it takes, so that another process can do it."""

    engines: tuple[Engine, ...]
    dialect: str | None
    passage: Passage
    before: str  # the end of the passage before
    name: str
    format: str
    unit: str
    guard: Guard

    def __reduce__(self) -> tuple[Any, ...]:
        """A reader's runs hold functions that do not pickle, so the worker reads anew."""
        if not self.guard.read:
            return Task, tuple(self)
        unread = Passage("", self.passage.source, self.passage.line)
        return _read_anew, (self.guard.read, *self._replace(passage=unread))

    def proposed(self) -> list[Change]:
        """The changes that the passage needs. Their offsets are in its text."""
        if self.format == WORDS:
            return self.engines[0].normaliser.line_changes(self.passage.text, self.dialect)
        proof = proofreader_of(self.engines).read(self.passage)
        changes = proof.changes(self.dialect, self.before)
        if not changes and any(self.engines[0].checker.wrong_words(self.passage.text)):
            proof.language_at(0)  # no word has asked yet, but a foreign file is to be named
        tell_left_alone(self.name, self.passage, proof)
        return changes

    def changed(self) -> tuple[Passage, list[Change]]:
        """The passage, with those of its changes that are safe."""
        changes = self.proposed()
        kept = self.guard.kept(self.passage, edits_of(changes), self.name, report)
        return self.passage, _among(changes, kept)

    def source(self) -> str:
        return self.passage.rewritten(edits_of(self.changed()[1]))

    def encoded(self) -> bytes:
        return self.source().encode(self.guard.encoding)

    def records(self) -> bytes:
        file = InFile(self.name, self.unit)
        records = (change_record(change, file) for change in placed(*self.changed()))
        return "".join(f"{json_line(record)}\n" for record in records).encode()


def _read_anew(read: Read, *fields: Any) -> Task:
    task = Task(*fields)
    passage = read(task.passage.source)
    passage.line = task.passage.line
    return task._replace(passage=passage)


def _tasks(job: Job, passages: Iterator[Passage]) -> Iterator[Task]:
    document, dialect = job.document, job.settings.dialect
    if dialect == AUTO:
        first, sample = [], ""
        while len(sample) < _SAMPLE and (passage := next(passages, None)):
            first.append(passage)
            sample += f"{passage.text}\n"
        dialect, passages = job.engine.normaliser.dialect_of(sample), chain(first, passages)
        report(f"{document.name}: dialect: {dialect or 'none found'}")
    before, opening = "", list(islice(passages, 1))
    if not any(dialect in engine.analyser.variants.dialects for engine in job.engines):
        try:
            job.engine.analyser.variants.prices(dialect)
        except InputError as error:
            raise Error(error) from None  # no fault of this file, so the others would fail too
    for passage in chain(opening, passages):
        about = (document.name, document.format, document.unit, document.guard)
        yield Task(job.engines, dialect, passage, before, *about)
        before = passage.text[-_CONTEXT:] if document.format == TEXT else ""


def _print_plain(document: Document, tasks: Iterator[Task], crew: Crew) -> None:
    """Plain text, which each worker can encode for itself."""
    first = next(tasks, None)
    if "".encode(document.file.encoding):
        raise document.error("--jobs needs the byte order in the encoding's name, as in utf-16-le")
    crew.print(bytes, document.file.mark)
    for task in chain([first], tasks) if first else ():
        crew.print(Task.encoded, task)


def placed(passage: Passage, changes: Iterable[Change]) -> Iterator[Change]:
    """The changes, with their lines and columns in the user's file."""
    positions = passage.positions()
    for change in changes:
        line, column = positions.of(passage.span(change.start, change.end)[0])
        yield replace(change, line=line, column=column)


def rewrite(job: Job) -> list[Change]:
    """Make the changes in the file itself, and return them."""
    from robust_morph.documents.rewriting import Rewriting

    rewriting = Rewriting(job.document)
    tasks = _tasks(job, job.tracked(rewriting.passages))
    chosen = list(map(Task.proposed, tasks))
    rewriting.changes = list(map(edits_of, chosen))
    rewriting.save(report)
    made = zip(rewriting.passages, map(_among, chosen, rewriting.changes), strict=True)
    return [change for passage, changes in made for change in placed(passage, changes)]


def _among(changes: list[Change], edits: list[Edit]) -> list[Change]:
    starts = {start for start, _, _ in edits}
    return [change for change in changes if change.start in starts]


def _write_document(document: Document, chunks: Iterator[bytes], args: Namespace) -> None:
    if args.output:
        from pathlib import Path

        from robust_morph.documents.rewriting import write_file

        write_file(Path(args.output), b"".join(chunks))
    elif document.unit != "line" and (sys.stdout.isatty() or len(args.inputs) > 1):
        raise document.error("the result is not text; give --output FILE or --write")
    else:
        for chunk in chunks:
            write_bytes(chunk)


def _write_diff(path: str, changed: Changed) -> None:
    """A unified diff with no context lines. A paragraph or a page counts as a line."""
    lines = [f"--- {printable(path)}", f"+++ {printable(path)}"]
    safe = printable if sys.stdout.isatty() else str
    for passage, changes in changed:
        if not changes:
            continue
        edits, old = edits_of(changes), passage.shown
        new = passage.rewritten(edits) if old is passage.source else edited(old, edits)
        pairs = zip(LINE_END.split(old), LINE_END.split(new), strict=False)
        for number, (before, after) in enumerate(pairs, passage.line):
            if before != after:
                lines += [f"@@ -{number} +{number} @@", f"-{safe(before)}", f"+{safe(after)}"]
        write_lines(lines)
        lines = []
