"""The arguments that the commands share, turned into settings, engines and documents."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial

from robust_morph.cli.output import report
from robust_morph.cli.progress import progress
from robust_morph.documents.decoding import STDIN, TextFile
from robust_morph.documents.document import WORDS, Document, open_document
from robust_morph.documents.formats import FORMATS
from robust_morph.documents.passages import Passage
from robust_morph.errors import InputError
from robust_morph.project.engine import Engine
from robust_morph.project.projects import Choices, Project
from robust_morph.project.settings import Settings


def add_language_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-l", "--language", help="a language code, or a pack's path (default: the settings', or eu)"
    )
    parser.add_argument(
        "-p", "--personal", action="append", default=[], metavar="FILE",
        help="a list of your own words; may be repeated",
    )  # fmt: skip
    parser.add_argument(
        "--isolated", action="store_true", help="use no settings, and no word list but those of -p"
    )


def add_input_arguments(parser: ArgumentParser, what: str, *formats: str) -> None:
    """The language, the inputs, and the output formats, of which the first is the default."""
    parser.add_argument("inputs", nargs="*", metavar=what, help="default: standard input")
    add_language_arguments(parser)
    add_encoding_argument(parser)
    parser.add_argument("--words", action="store_true", help="take each line as one word")
    if formats:
        parser.add_argument("--format", choices=formats, default=formats[0])


def add_encoding_argument(parser: ArgumentParser) -> None:
    parser.add_argument("--encoding", help="of input with no byte-order mark (default: UTF-8)")


def add_document_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--input-format", choices=FORMATS, metavar="NAME",
        help=f"one of {', '.join(FORMATS)} (default: by extension)",
    )  # fmt: skip
    parser.add_argument(
        "--force-exclude", action="store_true",
        help="skip the files that the settings exclude, even if they are named",
    )  # fmt: skip


def open_engine(args: Namespace) -> Engine:
    """The engine for the current folder."""
    return Project(os.curdir, _choices(args)).engine


def _choices(args: Namespace) -> Choices:
    given = vars(args).get
    return Choices(
        language=args.language, encoding=given("encoding"), names=given("names"),
        dialect=given("dialect"), format=WORDS if given("words") else given("input_format"),
        word_lists=tuple(args.personal), isolated=args.isolated,
    )  # fmt: skip


class Job:
    """One document, with the settings and the engine of its folder."""

    def __init__(self, document: Document, settings: Settings, engine: Engine, done: int) -> None:
        self.document, self.settings, self.engine = document, settings, engine
        self._start, self._size = done, 0  # of the current passage, in bytes of all the input
        self._end = done + (document.file.size or sys.maxsize)

    def passages(self, eager: bool = False) -> Iterator[Passage]:
        return self.tracked(self.document.passages(eager))

    def tracked(self, passages: Iterable[Passage]) -> Iterator[Passage]:
        """The same passages, while the progress bar follows."""
        for passage in passages:
            self._size = min(len(passage.source), self._end - self._start)
            yield passage
            self.reach(1)
            self._start += self._size

    def reach(self, share: float) -> None:
        """That share of the current passage is done."""
        progress.reach(self._start + int(share * self._size))


def for_each(
    args: Namespace, work: Callable[[Job], None], folders: bool = False, bar: bool = True
) -> int:
    """Work through the inputs. One that cannot be read is reported, and makes the status 2."""
    project_of, status = cache(partial(Project, choices=_choices(args))), 0

    def failed(error: InputError) -> None:
        nonlocal status
        report(error)
        status = 2

    paths = list(_paths(args, project_of, folders, failed))
    sizes = [TextFile(path, args.encoding).size for path in paths]
    if bar and not (STDIN in paths and sys.stdin.isatty()):
        progress.start(sum(sizes))
    try:
        done = 0
        for path, size in zip(paths, sizes, strict=True):
            project = project_of(_folder(path))
            settings, engine = project.settings, project.engine
            try:
                form = project.format_of(path)
                document = open_document(path, form, settings.encoding, engine.code_pages)
                work(Job(document, settings, engine, done))
            except InputError as error:
                failed(error)
            done += size
    finally:
        progress.stop()
    return status


def _folder(path: str) -> str:
    return os.path.dirname(path) or os.curdir


def _paths(
    args: Namespace,
    project_of: Callable[[str], Project],
    folders: bool,
    failed: Callable[[InputError], None],
) -> Iterator[str]:
    for path in args.inputs or [STDIN]:
        if folders and path != STDIN and os.path.isdir(path):
            from robust_morph.project.discovery import documents_in

            any_text = bool(args.input_format)
            yield from documents_in(path, lambda x: project_of(x).settings, any_text, failed)
        elif not (args.force_exclude and project_of(_folder(path)).excludes(path)):
            yield path


def argument_batches(args: Namespace, engine: Engine) -> Iterator[list[str]]:
    """The arguments, or else the lines of standard input."""
    if args.inputs and args.inputs != [STDIN]:
        yield args.inputs
    else:
        for lines in TextFile(STDIN, args.encoding, pages=engine.code_pages).batches():
            yield [line.strip() for line in lines]
