"""The arguments that the commands share, turned into settings, engines and documents."""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from typing import TypeVar

from robust_morph.cli.output import report
from robust_morph.cli.progress import progress
from robust_morph.documents.decoding import STDIN, GivenFile, TextFile
from robust_morph.documents.document import WORDS, Document, document_in, open_document
from robust_morph.documents.formats import FORMATS, known_format
from robust_morph.documents.not_prose import why_not_prose
from robust_morph.documents.passages import Passage
from robust_morph.errors import InputError
from robust_morph.project.engine import Engine
from robust_morph.project.projects import Choices, Project
from robust_morph.project.settings import REASON_CHOICES
from robust_morph.speller.check import NAME_CHOICES

_Item = TypeVar("_Item")
_UNKNOWN = "its format is not known; if it is plain prose, give --input-format text"


def add_language_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "-l",
        "--language",
        help="a language code or a pack's path; for documents, several with commas "
        "(default: the settings', or each document's own, or eu)",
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
    if what.startswith("FILE"):
        parser.add_argument("--text", help="the text itself, in place of files")
    if formats:
        parser.add_argument("--format", choices=formats, default=formats[0])


def add_file_arguments(parser: ArgumentParser) -> None:
    """For a command that works on a project's files."""
    parser.add_argument("inputs", nargs="+", metavar="FILE|DIR")
    add_language_arguments(parser)
    add_encoding_argument(parser)
    add_document_arguments(parser)


def add_names_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--names", choices=NAME_CHOICES,
        help="auto (the default) leaves likely names, terms and foreign words alone; flag reports "
        "every word that the lexicon lacks; apart lists names at the end; mute hides all names",
    )  # fmt: skip


def add_finding_arguments(parser: ArgumentParser) -> None:
    """What counts as a finding."""
    add_names_argument(parser)
    parser.add_argument(
        "--context", action=BooleanOptionalAction,
        help="also report correct words that do not fit their sentence, such as es for és",
    )  # fmt: skip


def add_reasons_argument(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--reasons", choices=REASON_CHOICES, help="native gives them in the language of the text"
    )


def add_encoding_argument(parser: ArgumentParser) -> None:
    parser.add_argument("--encoding", help="of input with no byte-order mark (default: UTF-8)")


def add_document_arguments(parser: ArgumentParser, *more_formats: str) -> None:
    formats = (*FORMATS, *more_formats)
    parser.add_argument(
        "--input-format", choices=formats, metavar="NAME",
        help=f"one of {', '.join(formats)} (default: by extension)",
    )  # fmt: skip
    parser.add_argument(
        "--force-exclude", action="store_true",
        help="skip the files that the settings exclude, even if they are named",
    )  # fmt: skip
    parser.add_argument(
        "--show-skipped", action="store_true",
        help="name each file of a folder that is passed over, and say why",
    )  # fmt: skip


def open_engine(args: Namespace) -> Engine:
    """The engine for the current folder."""
    project = Project(os.curdir, choices_of(args))
    if args.language and len(project.settings.languages) > 1:
        raise InputError("this command takes one language")
    return project.engine


def choices_of(args: Namespace) -> Choices:
    given = vars(args).get
    return Choices(
        language=args.language, encoding=given("encoding"), names=given("names"),
        dialect=given("dialect"), format=WORDS if given("words") else given("input_format"),
        word_lists=tuple(args.personal), isolated=args.isolated, context=given("context"),
        reasons=given("reasons"),
    )  # fmt: skip


class Job:
    """One document, with the settings of its folder. Its first passage settles its `engines`."""

    def __init__(self, document: Document, project: Project, done: int) -> None:
        self.document, self.settings, self._project = document, project.settings, project
        self.engines, self._is_new = project.engines, True
        self._start, self._size = done, 0  # of the current passage, in bytes of all the input
        self._end = done + (document.file.size or sys.maxsize)

    @property
    def engine(self) -> Engine:
        """That of the document's main language."""
        return self.engines[0]

    def passages(self, eager: bool = False) -> Iterator[Passage]:
        return self.tracked(self.document.passages(eager))

    def results(self, find: Callable[[Job, Passage], Iterable[_Item]]) -> Iterator[_Item]:
        """What is found in each passage, as soon as that has come."""
        for passage in self.passages(eager=True):
            yield from find(self, passage)

    def tracked(self, passages: Iterable[Passage]) -> Iterator[Passage]:
        """The same passages, while the progress bar follows."""
        for passage in passages:
            self.advance(passage, len(passage.source))
            yield passage
            self.reach(1)

    def advance(self, passage: Passage, size: int) -> None:
        """The next passage, of about that many bytes, is taken up."""
        self.settle(passage)
        self._start += self._size
        self._size = min(size, self._end - self._start)
        self.reach(0)

    def settle(self, passage: Passage) -> None:
        if self._is_new and self.document.format != WORDS:
            self.engines = self._project.engines_for(passage)
        self._is_new = False

    def reach(self, share: float) -> None:
        """That share of the current passage is done."""
        progress.reach(self._start + int(share * self._size))


def for_each(
    args: Namespace,
    work: Callable[[Job], None],
    folders: bool = False,
    bar: bool = True,
    rewrites: bool = False,
) -> int:
    """Work through the inputs. One that cannot be read is reported, and makes the status 2.

    `rewrites` says that the work changes files unasked, and so must know their formats.
    """
    return Inputs(args, folders, rewrites).each(lambda job, _: work(job), bar)


def open_job(project: Project, path: str, text: str | None = None, done: int = 0) -> Job:
    """Nothing is read yet. A `text` stands in place of the file."""
    form, pages, settings = project.format_of(path), project.code_pages, project.settings
    if text is None:
        document = open_document(path, form, settings.encoding, pages, settings.latex)
    else:
        file = GivenFile("<text>", os.fsencode(f"{text}\n"))
        document = document_in(file, form, settings.latex)
    return Job(document, project, done)


def folder_of(path: str) -> str:
    return os.path.dirname(path) or os.curdir


def _is_words(path: str) -> bool:
    """Whether an argument is no file, and does not look like the name of one."""
    has_extension = os.path.splitext(path)[1][1:].isalnum()
    return not (path == STDIN or os.sep in path or has_extension or os.path.lexists(path))


class Inputs:
    """The files that the arguments stand for. It tells the user what it passes over."""

    def __init__(self, args: Namespace, folders: bool, rewrites: bool = False) -> None:
        self._args, self._folders, self._rewrites = args, folders, rewrites
        self.project_of = cache(partial(Project, choices=choices_of(args)))
        self.status = 0
        self._has_folder, self._skipped = False, 0
        self.text: str | None = vars(args).get("text")
        if self.text is not None and args.inputs:
            raise InputError("give --text or files, not both; text with spaces goes in quotes")
        self.paths = list(self._paths())
        self.sizes = [TextFile(path, args.encoding).size for path in self.paths]

    def each(self, work: Callable[[Job, int], None], bar: bool = True) -> int:
        """The work also gets the input's place in `paths`."""
        if bar and not (STDIN in self.paths and sys.stdin.isatty()):
            progress.start(sum(self.sizes))
        checked = done = 0
        try:
            for at, path in enumerate(self.paths):
                project = self.project_of(folder_of(path))
                _ = project.engines  # an error here ends the run
                try:
                    work(open_job(project, path, self.text, done), at)
                    checked += 1
                except InputError as error:
                    self.fail(error)
                done += self.sizes[at]
        finally:
            progress.stop()
        self._sum_up(checked)
        return self.status

    def _paths(self) -> Iterator[str]:
        for path in self._args.inputs or [STDIN]:
            if self._folders and path != STDIN and os.path.isdir(path):
                yield from self._in_folder(path)
            elif self._is_wanted(path):
                yield path

    def fail(self, error: InputError) -> None:
        report(error)
        self.status = 2

    def _sum_up(self, checked: int) -> None:
        if self._has_folder:
            hint = "" if self._args.show_skipped else " (--show-skipped lists them)"
            skipped = f", {self._skipped} passed over{hint}" if self._skipped else ""
            report(f"{checked} file{'s' * (checked != 1)} checked{skipped}")

    def _in_folder(self, top: str) -> Iterator[str]:
        from robust_morph.project.discovery import entries_in

        self._has_folder, any_text = True, bool(self._args.input_format)
        found = entries_in(top, lambda x: self.project_of(x).settings, any_text, self.fail)
        for path, why in found:
            if why:
                self._skip(path, why, self._args.show_skipped)
            elif self._rewrites and self._is_unknown(path):
                self._skip(path, _UNKNOWN, aloud=True)
            else:
                yield path

    def _is_wanted(self, path: str) -> bool:
        """For a file that the user has named."""
        project = self.project_of(folder_of(path))
        if self._args.force_exclude and project.excludes(path):
            self._skip(path, "excluded by the settings", self._args.show_skipped)
        elif "text" in self._args and _is_words(path):
            import shlex

            hint = f"for the text itself, give --text {shlex.quote(path)}"
            self.fail(InputError(f"{path}: No such file or directory; {hint}"))
        elif path == STDIN or not os.path.isfile(path) or project.format_given(path):
            return True
        elif self._folders and (why := why_not_prose(path)):
            self._skip(path, f"{why}; --input-format text would read it", aloud=True)
        elif self._rewrites and (why_not_prose(path) or self._is_unknown(path)):
            self.fail(InputError(f"{path}: not changed: {_UNKNOWN}"))
        else:
            return True
        return False

    def _is_unknown(self, path: str) -> bool:
        return not (self.project_of(folder_of(path)).format_given(path) or known_format(path))

    def _skip(self, path: str, why: str, aloud: bool) -> None:
        self._skipped += 1
        if aloud:
            report(f"{path}: passed over: {why}")


def argument_batches(args: Namespace, engine: Engine) -> Iterator[list[str]]:
    """The arguments, or else the lines of standard input."""
    if args.inputs and args.inputs != [STDIN]:
        yield args.inputs
    else:
        for lines in TextFile(STDIN, args.encoding, pages=engine.code_pages).batches():
            yield [line.strip() for line in lines]
