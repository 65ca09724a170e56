"""`robust-morph fix`"""

from __future__ import annotations

import os
import re
import signal
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from robust_morph.analysis.spelling import clean
from robust_morph.cli.asking import ask, short_path
from robust_morph.cli.check import add_display_arguments
from robust_morph.cli.findings import findings
from robust_morph.cli.inputs import Job, add_file_arguments, for_each
from robust_morph.cli.normalise import rewrite
from robust_morph.cli.output import report, wants_colour, write_lines
from robust_morph.cli.reports import Flag, context
from robust_morph.documents.passages import Edit, Passage
from robust_morph.documents.rewriting import Rewriting, write_file
from robust_morph.errors import InputError
from robust_morph.output.encoding import printable
from robust_morph.project.engine import Engine
from robust_morph.project.settings import personal_list
from robust_morph.project.word_lists import add_word
from robust_morph.results import Finding
from robust_morph.speller.proofreader import Flagged

_PROMPT = "number, t TEXT, Enter to skip, i, a, p, u, q, ? > "
_HELP = (
    "  1, 2...   take that suggestion; 1! takes it for the rest of the run, in any capitals",
    "  t TEXT    type a replacement",
    "  Enter     skip this one",
    "  i         ignore this word for the rest of the run",
    "  a [ENTRY] add the word, or an entry such as Xurbelko/place, to the project's list",
    "  p [ENTRY] the same, to your personal list",
    "  u         undo the last answer",
    "  q         save and quit",
)
_STOPS = [
    getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP") if hasattr(signal, name)
]


def add_arguments(parser: ArgumentParser) -> None:
    add_file_arguments(parser)
    add_display_arguments(parser)
    parser.add_argument(
        "--write", action="store_true", help="make the confident corrections, and ask nothing"
    )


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


class _Question(NamedTuple):
    passage: Passage
    edits: list[Edit]  # those of the passage
    flagged: Flagged[Engine]
    found: Finding


class _Step(NamedTuple):
    """How things stood before an answer."""

    at: int  # of the question
    always: dict[str, str | None]
    additions: int


class _Dialogue:
    """Asks about each finding. However it ends, the answers so far are saved."""

    def __init__(self, colour: bool) -> None:
        self._colour = colour
        self._always: dict[str, str | None] = {}  # None leaves the word as it is
        self._added: Engine | None = None  # has the lists that words were added to
        # For each word added: its list, what that held before, and `_added` as it was.
        self._additions: list[tuple[str, bytes | None, Engine | None]] = []
        self._quit = False

    def walk(self, job: Job) -> None:
        if self._quit:
            return
        rewriting = Rewriting(job.document)
        pairs = zip(job.tracked(rewriting.passages), rewriting.changes, strict=True)
        questions = (
            _Question(passage, edits, flagged, found)
            for passage, edits in pairs
            for flagged, found in findings(job, passage)
            if not flagged.is_name
        )
        answered: list[tuple[_Question, str | None]] = []
        try:
            self._answer(job, questions, answered)
        except EOFError:
            self._quit = True
        except KeyboardInterrupt:
            self._quit = True  # even if saving fails, and its error takes the interrupt's place
            raise
        finally:
            with _on_stop(signal.SIG_IGN):
                for (_, edits, flagged, _), new in answered:
                    edits += [(flagged.word.start, flagged.word.end, new)] if new else []
                total = rewriting.save(report)
            if total:
                with suppress(OSError):  # the terminal may be gone
                    write_lines([printable(f"{job.document.name}: words corrected: {total}")])

    def _answer(
        self, job: Job, questions: Iterator[_Question], answered: list[tuple[_Question, str | None]]
    ) -> None:
        again: list[_Question] = []  # those that were undone, the next one last
        steps: list[_Step] = []
        while question := again.pop() if again else next(questions, None):
            is_settled, new = self._settled(question)
            if is_settled:
                answered.append((question, new))
                continue
            step = _Step(len(answered), self._always, len(self._additions))
            try:
                answered.append((question, self._ask(job, question)))
                steps.append(step)
            except _Undo:
                again.append(question)
                if not steps:
                    report("there is nothing to undo in this file")
                    continue
                step = steps.pop()
                while len(answered) > step.at:
                    again.append(answered.pop()[0])
                self._always = step.always
                while len(self._additions) > step.additions:
                    path, content, self._added = self._additions.pop()
                    _restore(path, content)

    def _settled(self, question: _Question) -> tuple[bool, str | None]:
        """Whether an earlier answer holds for this word, and the replacement if it gave one."""
        word = question.flagged.word.text
        if self._was_added(word) or self._always.get(word, "") is None:
            return True, None
        if question.flagged.better:
            return False, None  # a correct word is right in other sentences
        if word in self._always:
            return True, self._always[word]
        # The same correction in other capitals is among this word's own suggestions.
        taken = {x.lower() for old, x in self._always.items() if x and old.lower() == word.lower()}
        new = next((x for x in question.found.suggestions if x.lower() in taken), None)
        return bool(new), new

    def _keep(self, word: str, new: str | None) -> None:
        self._always = self._always | {word: new}  # a step still has the old one

    def _was_added(self, word: str) -> bool:
        engine = self._added
        personal = engine and engine.lexicon.personal
        return bool(engine and personal and personal.lookup(clean(word), engine.pack.standard))

    def _ask(self, job: Job, question: _Question) -> str | None:
        passage, found, always = question.passage, question.found, self._always
        word, engine = question.flagged.word, question.flagged.language
        flagged = Flag(found, job.document.name, job.document.unit, passage.shown)
        offers = "  ".join(f"{n}) {x}" for n, x in enumerate(found.suggestions, 1))
        heading = f"{flagged.path}:{found.line}:{found.column}: {flagged.word} ({found.reason})"
        write_lines(["", printable(heading), *context(flagged, self._colour)])
        write_lines([printable(f"    {offers or 'no suggestion'}")])
        while True:
            try:
                answer = ask(_PROMPT)
                new = self._obey(job, engine, word.text, found.suggestions, answer)
                change = word.start, word.end, new or ""
                if new and (cause := job.document.guard.refusals(passage, [change]).get(change)):
                    self._always = always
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
                self._keep(word, offer)
            return offer
        if command == "t":
            if not (text := text or ask("replacement > ", word)) or not text.isprintable():
                raise InputError("a replacement must be printable text")
            return text
        if command in ("a", "p"):
            path = job.settings.project_list if command == "a" else personal_list(engine.language)
            if not text and len(word.split()) > 1:
                raise InputError("these are two correct words; i ignores the pair")
            self._add(engine, path, text or engine.speller.entry_for(word))
            self._keep(word, None)
        elif answer == "i":
            self._keep(word, None)
        elif answer == "u":
            raise _Undo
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
        content = Path(path).read_bytes() if os.path.exists(path) else None
        add_word(path, entry, engine.code_pages)
        self._additions.append((path, content, self._added))
        lists = dict.fromkeys(path for path, _, _ in self._additions)
        self._added = Engine(language, list(lists), is_shared=True)
        write_lines([printable(f"added {entry} to {short_path(path)}")])


class _NotUnderstood(Exception):
    pass


class _Undo(Exception):
    pass


def _restore(path: str, content: bytes | None) -> None:
    if content is None:
        os.remove(path)
    else:
        write_file(Path(path), content)
