"""`robust-morph check`"""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING, TypeVar

from robust_morph.cli.findings import findings, flag, wrong_lines
from robust_morph.cli.inputs import (
    Inputs,
    Job,
    add_document_arguments,
    add_finding_arguments,
    add_input_arguments,
    add_reasons_argument,
)
from robust_morph.cli.jobs import Crew, add_jobs_argument
from robust_morph.cli.output import report as tell
from robust_morph.cli.output import wants_colour, write_lines
from robust_morph.documents.decoding import STDIN
from robust_morph.documents.document import UNWRAPPED, WORDS
from robust_morph.documents.passages import Passage
from robust_morph.output.encoding import printable
from robust_morph.project.roots import baseline_folder

if TYPE_CHECKING:
    from robust_morph.cli.reports import Flag

_Item = TypeVar("_Item")


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "FILE|DIR", "text", "jsonl", "list", "github", "sarif")
    add_document_arguments(parser)
    add_display_arguments(parser)
    add_jobs_argument(parser, default=None)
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


def _for_each(
    args: Namespace,
    find: Callable[[Job, Passage], Iterable[_Item]],
    take: Callable[[Job, Iterator[_Item]], None],
) -> int:
    """`take` gets what is found in each input. `find` may run in another process."""
    inputs = Inputs(args, folders=True)
    if (args.jobs or len(inputs.paths)) > 1:
        from robust_morph.cli.spreading import Spread, job_count

        if (jobs := job_count(args, inputs)) > 1:
            with Crew(jobs) as crew:
                spread = Spread(args, inputs, find, crew)
                return inputs.each(lambda job, at: take(job, spread.results(at)))
    return inputs.each(lambda job, _: take(job, job.results(find)))


def _list(args: Namespace) -> int:
    flagged = False
    apart: dict[str, None] = {}

    def take(job: Job, listed: Iterator[tuple[list[str], list[str]]]) -> None:
        nonlocal flagged
        for words, names in listed:
            apart.update(dict.fromkeys(sorted(map(printable, names))))
            flagged = flagged or bool(words)
            write_lines(x if x.isalnum() else printable(" ".join(x.split())) for x in words)

    status = _for_each(args, _lists, take)
    write_lines(["", *apart] if apart else [])
    return status or int(flagged and not args.exit_zero)


def _lists(job: Job, passage: Passage) -> Iterator[tuple[list[str], list[str]]]:
    yield _listed(job, passage)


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


def _flags(job: Job, passage: Passage) -> Iterator[Flag]:
    from robust_morph.cli.reports import Flag

    name, unit = job.document.name, job.document.unit
    for (_, _, is_name, _), found in findings(job, passage):
        yield Flag(found, name, unit, passage.shown, is_name)
        job.reach(found.end / len(passage.shown))


def _report(args: Namespace) -> int:
    from robust_morph.cli.reports import open_report

    report, has_mistakes = open_report(args.format, wants_colour(args.color)), False

    known = None

    def new_flags(job: Job, flags: Iterator[Flag]) -> Iterable[Flag]:
        nonlocal known
        path = job.document.file.path
        is_free = args.no_baseline or args.isolated or path == STDIN
        if is_free or not (folder := baseline_folder(os.path.dirname(path))):
            return flags
        from robust_morph.cli.baseline import Known

        known = known or Known()
        return known.new(folder, path, flags)

    def take(job: Job, flags: Iterator[Flag]) -> None:
        nonlocal has_mistakes
        for found in new_flags(job, flags):
            has_mistakes = has_mistakes or not found.name
            report.add(found)

    status = _for_each(args, _flags, take)
    report.finish(complete=not status)
    if known and known.count:
        tell(f"findings in the baseline: {known.count} (--no-baseline shows them)")
    return status or int(has_mistakes and not args.exit_zero)
