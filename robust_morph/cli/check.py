"""`robust-morph check`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from robust_morph.cli.inputs import Job, add_document_arguments, add_input_arguments, for_each
from robust_morph.cli.output import wants_colour, write_lines
from robust_morph.documents.document import UNWRAPPED, WORDS
from robust_morph.output.encoding import printable
from robust_morph.project.engine import Engine
from robust_morph.project.settings import NAME_CHOICES
from robust_morph.text.tokens import Word


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE|DIR", "text", "jsonl", "list", "github", "sarif")
    add_document_arguments(parser)
    add_display_arguments(parser)
    parser.add_argument("--exit-zero", action="store_true", help="exit 0 even if words are flagged")


def add_display_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--names", choices=NAME_CHOICES,
        help="flag unknown names like other words (the default), show them apart, or mute them",
    )  # fmt: skip
    parser.add_argument(
        "--color", "--colour", choices=("auto", "always", "never"), default="auto",
        help="colour and context (default: on a terminal)",
    )  # fmt: skip


def run(args: Namespace) -> int:
    return _list(args) if args.format == "list" else _report(args)


def _list(args: Namespace) -> int:
    """The words alone, for which nothing but the lexicon is loaded."""
    flagged = False
    apart: dict[str, None] = {}

    def check(job: Job) -> None:
        nonlocal flagged
        for passage in job.passages(eager=True):
            words, names = flag(job.engine, passage.text, job.document.format, job.settings.names)
            lines = [printable(" ".join(x.text.split())) for x in words if x.text not in names]
            apart.update(dict.fromkeys(sorted(map(printable, names))))
            flagged = flagged or bool(lines)
            write_lines(lines)

    status = for_each(args, check, folders=True)
    write_lines(["", *apart] if apart else [])
    return status or int(flagged and not args.exit_zero)


def _report(args: Namespace) -> int:
    from robust_morph.cli.reports import Flag, open_report

    report, flagged = open_report(args.format, wants_colour(args.color)), False

    def check(job: Job) -> None:
        nonlocal flagged
        for passage in job.passages(eager=True):
            words, names = flag(job.engine, passage.text, job.document.format, job.settings.names)
            for found in job.engine.speller.findings(passage, words):
                name = found.word in names
                flagged = flagged or not name
                report.add(Flag(found, job.document.name, job.document.unit, passage.shown, name))
                job.reach(found.end / len(passage.shown))

    status = for_each(args, check, folders=True)
    report.finish(complete=not status)
    return status or int(flagged and not args.exit_zero)


def flag(engine: Engine, text: str, format: str, names: str) -> tuple[list[Word], set[str]]:
    """The words to report in a passage's text, and those of them to show apart, as names."""
    if format == WORDS:
        words = list(_wrong_lines(engine, text))
    else:
        words = list(engine.checker.mistakes(text, format not in UNWRAPPED))
    if names == "flag":
        return words, set()
    found = {text for text in {word.text for word in words} if engine.speller.is_name(text)}
    if names == "apart":
        return words, found
    return [word for word in words if word.text not in found], set()


def _wrong_lines(engine: Engine, text: str) -> Iterator[Word]:
    start = 0
    for line in text.split("\n"):
        if (word := line.strip()) and not engine.lexicon.accepts(word):
            yield Word(word, start + line.index(word))
        start += len(line) + 1
