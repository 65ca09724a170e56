"""`robust-morph check`"""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Iterable, Iterator

from robust_morph.cli.findings import findings, flag, wrong_lines
from robust_morph.cli.inputs import (
    Job,
    add_document_arguments,
    add_finding_arguments,
    add_input_arguments,
    add_reasons_argument,
    for_each,
)
from robust_morph.cli.output import report as tell
from robust_morph.cli.output import wants_colour, write_lines
from robust_morph.documents.decoding import STDIN
from robust_morph.documents.document import UNWRAPPED, WORDS
from robust_morph.documents.passages import Passage
from robust_morph.output.encoding import printable
from robust_morph.project.roots import baseline_folder


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE|DIR", "text", "jsonl", "list", "github", "sarif")
    add_document_arguments(parser)
    add_display_arguments(parser)
    parser.add_argument("--exit-zero", action="store_true", help="exit 0 even if words are flagged")
    parser.add_argument(
        "--no-baseline", action="store_true", help="also report the findings of the baseline"
    )


def add_display_arguments(parser: ArgumentParser) -> None:
    add_finding_arguments(parser)
    add_reasons_argument(parser)
    parser.add_argument(
        "--color", "--colour", choices=("auto", "always", "never"), default="auto",
        help="colour and context (default: on a terminal)",
    )  # fmt: skip


def run(args: Namespace) -> int:
    return _list(args) if args.format == "list" else _report(args)


def _list(args: Namespace) -> int:
    flagged = False
    apart: dict[str, None] = {}

    def check(job: Job) -> None:
        nonlocal flagged
        for passage in job.passages(eager=True):
            words, names = _listed(job, passage)
            apart.update(dict.fromkeys(sorted(map(printable, names))))
            flagged = flagged or bool(words)
            write_lines(printable(" ".join(word.split())) for word in words)

    status = for_each(args, check, folders=True)
    write_lines(["", *apart] if apart else [])
    return status or int(flagged and not args.exit_zero)


def _listed(job: Job, passage: Passage) -> tuple[list[str], list[str]]:
    """The words, and the names to show apart. By default, nothing but the lexicon is loaded."""
    names, form = job.settings.names or "flag", job.document.format
    if names == "flag" and form == WORDS:
        return [word.text for word in wrong_lines(job, passage.text)], []
    if names == "flag" and len(job.engines) == 1 and not job.settings.context:
        return [
            x.text for x in job.engine.checker.mistakes(passage.text, form not in UNWRAPPED)
        ], []
    found = flag(job, passage, names)
    return [x.word.text for x in found if not x.is_name], [x.word.text for x in found if x.is_name]


def _report(args: Namespace) -> int:
    from robust_morph.cli.reports import Flag, open_report

    report, has_mistakes = open_report(args.format, wants_colour(args.color)), False

    known = None

    def flags(job: Job) -> Iterator[Flag]:
        name, unit = job.document.name, job.document.unit
        for passage in job.passages(eager=True):
            for (_, _, is_name, _), found in findings(job, passage):
                yield Flag(found, name, unit, passage.shown, is_name)
                job.reach(found.end / len(passage.shown))

    def new_flags(job: Job) -> Iterable[Flag]:
        nonlocal known
        path = job.document.file.path
        is_free = args.no_baseline or args.isolated or path == STDIN
        if is_free or not (folder := baseline_folder(os.path.dirname(path))):
            return flags(job)
        from robust_morph.cli.baseline import Known

        known = known or Known()
        return known.new(folder, path, flags(job))

    def check(job: Job) -> None:
        nonlocal has_mistakes
        for found in new_flags(job):
            has_mistakes = has_mistakes or not found.name
            report.add(found)

    status = for_each(args, check, folders=True)
    report.finish(complete=not status)
    if known and known.count:
        tell(f"findings in the baseline: {known.count} (--no-baseline shows them)")
    return status or int(has_mistakes and not args.exit_zero)
