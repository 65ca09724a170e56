"""`robust-morph fix`"""

from __future__ import annotations

import os
import re
import signal
import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from tempfile import TemporaryDirectory

from robust_morph.analysis.spelling import clean
from robust_morph.cli.check import add_display_arguments
from robust_morph.cli.findings import findings
from robust_morph.cli.inputs import (
    Job,
    add_document_arguments,
    add_encoding_argument,
    add_language_arguments,
    for_each,
)
from robust_morph.cli.normalise import rewrite
from robust_morph.cli.output import report, wants_colour, write_lines, write_text
from robust_morph.cli.reports import Flag, context
from robust_morph.documents.passages import Edit, Passage
from robust_morph.documents.rewriting import Rewriting
from robust_morph.errors import InputError
from robust_morph.output.encoding import printable
from robust_morph.project.engine import Engine
from robust_morph.project.settings import personal_list
from robust_morph.project.word_lists import add_word
from robust_morph.text.tokens import Word

_PROMPT = "number, t TEXT, Enter to skip, i, a, p, q, ? > "
_HELP = (
    "  1, 2...   take that suggestion; 1! takes it for the rest of the run",
    "  t TEXT    type a replacement",
    "  Enter     skip this one",
    "  i         ignore this word for the rest of the run",
    "  a [ENTRY] add the word, or an entry such as Xurbelko/place, to the project's list",
    "  p [ENTRY] the same, to your personal list",
    "  q         save and quit",
)
_STOPS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("inputs", nargs="+", metavar="FILE|DIR")
    add_language_arguments(parser)
    add_encoding_argument(parser)
    add_document_arguments(parser)
    add_display_arguments(parser)
    parser.add_argument(
        "--write", action="store_true", help="make the confident corrections, and ask nothing"
    )
    parser.set_defaults(words=False)


def run(args: Namespace) -> int:
    with _on_stop(signal.default_int_handler):
        if args.write:
            return for_each(args, _fix_confident, folders=True, rewrites=True)
        return for_each(args, _Dialogue(wants_colour(args.color)).walk, folders=True, bar=False)


@contextmanager
def _on_stop(handler: signal._HANDLER) -> Iterator[None]:
    """Handle so the signals that would end the program."""
    before = [(number, signal.signal(number, handler)) for number in _STOPS]
    try:
        yield
    finally:
        for number, old in before:
            signal.signal(number, old)


def _fix_confident(job: Job) -> None:
    # With a dialect, normalising also replaces correct words, and that is no correction.
    job.settings = job.settings._replace(dialect=None)
    write_lines(
        printable(f"{job.document.name}:{x.line}:{x.column}: {x.word} -> {x.normal}")
        for x in rewrite(job)
    )


class _Dialogue:
    """Asks about each finding. However it ends, the answers so far are saved."""

    def __init__(self, colour: bool) -> None:
        self._colour = colour
        self._always: dict[str, str | None] = {}  # None leaves the word as it is
        self._added: Engine | None = None  # has the lists that words were added to
        self._lists: list[str] = []
        self._quit = False

    def walk(self, job: Job) -> None:
        if self._quit:
            return
        rewriting = Rewriting(job.document)
        try:
            for passage, edits in zip(
                job.tracked(rewriting.passages), rewriting.changes, strict=True
            ):
                for edit in self._edits(job, passage):
                    edits.append(edit)
        except EOFError:
            self._quit = True
        except KeyboardInterrupt:
            self._quit = True  # even if saving fails, and its error takes the interrupt's place
            raise
        finally:
            with _on_stop(signal.SIG_IGN):
                total = rewriting.save(report)
            if total:
                with suppress(OSError):  # the terminal may be gone
                    write_lines([printable(f"{job.document.name}: words corrected: {total}")])

    def _edits(self, job: Job, passage: Passage) -> Iterator[Edit]:
        document = job.document
        for (word, engine, is_name, better), found in findings(job, passage):
            if is_name or self._was_added(word.text):
                continue
            # A correct word is right in other sentences, so each is asked about unless ignored.
            if word.text in self._always and not (better and self._always[word.text]):
                if new := self._always[word.text]:
                    yield word.start, word.end, new
            elif new := self._ask(
                job, engine, passage, word, Flag(found, document.name, document.unit, passage.shown)
            ):
                yield word.start, word.end, new

    def _was_added(self, word: str) -> bool:
        engine = self._added
        personal = engine and engine.lexicon.personal
        return bool(engine and personal and personal.lookup(clean(word), engine.pack.standard))

    def _ask(
        self, job: Job, engine: Engine, passage: Passage, word: Word, flagged: Flag
    ) -> str | None:
        found = flagged.found
        offers = "  ".join(f"{n}) {x}" for n, x in enumerate(found.suggestions, 1))
        heading = f"{flagged.path}:{found.line}:{found.column}: {flagged.word} ({found.reason})"
        write_lines(["", printable(heading), *context(flagged, self._colour)])
        write_lines([printable(f"    {offers or 'no suggestion'}")])
        while True:
            try:
                answer = _read(_PROMPT)
                new = self._obey(job, engine, word.text, found.suggestions, answer)
                change = word.start, word.end, new or ""
                if new and (cause := job.document.guard.refusals(passage, [change]).get(change)):
                    self._always.pop(word.text, None)
                    raise InputError(f"{word.text} stays, as {cause}")
                return new
            except InputError as error:
                report(error)
            except _NotUnderstood:
                write_lines(_HELP)

    def _obey(
        self, job: Job, engine: Engine, word: str, offers: tuple[str, ...], answer: str
    ) -> str | None:
        """Carry out an answer, and return the replacement if it gives one."""
        command, _, text = answer.partition(" ")
        numbered = {str(number): offer for number, offer in enumerate(offers, 1)}
        if offer := numbered.get(answer.removesuffix("!")):
            if answer.endswith("!"):
                self._always[word] = offer
            return offer
        if command == "t":
            if not (text := text or _read("replacement > ")) or not text.isprintable():
                raise InputError("a replacement must be printable text")
            return text
        if command in ("a", "p"):
            path = job.settings.project_list if command == "a" else personal_list(engine.language)
            if not text and len(word.split()) > 1:
                raise InputError("these are two correct words; i ignores the pair")
            self._add(engine, path, text or engine.speller.entry_for(word))
            self._always[word] = None
        elif answer == "i":
            self._always[word] = None
        elif answer == "q":
            raise EOFError
        elif answer:
            raise _NotUnderstood
        return None

    def _add(self, engine: Engine, path: str, entry: str) -> None:
        """The entry is tried first, since a list with a bad one would stop every later run."""
        language = engine.language
        with TemporaryDirectory() as folder:
            trial = os.path.join(folder, "entry")
            try:
                add_word(trial, entry)
                Engine(
                    language, [*([path] if os.path.exists(path) else []), trial], engine.is_shared
                )
            except InputError as error:
                raise InputError(re.sub(rf"{re.escape(trial)}(:1)?: ", "", str(error))) from None
        add_word(path, entry, engine.code_pages)
        self._lists = list(dict.fromkeys([*self._lists, path]))
        self._added = Engine(language, self._lists, is_shared=True)
        write_lines([printable(f"added {entry} to {path}")])


class _NotUnderstood(Exception):
    pass


def _read(prompt: str) -> str:
    write_text(prompt)
    line = sys.stdin.buffer.readline().decode(sys.stdin.encoding, "surrogateescape")
    if not sys.stdin.isatty() or not line:
        write_text("\n")
    if not line:
        raise EOFError
    return " ".join(line.split())
