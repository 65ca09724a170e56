"""`robust-morph baseline`, and how `check` uses what it writes."""

from __future__ import annotations

import os
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from robust_morph.cli.findings import flag
from robust_morph.cli.inputs import Job, add_file_arguments, add_finding_arguments, for_each
from robust_morph.cli.output import write_lines
from robust_morph.documents.decoding import STDIN
from robust_morph.errors import Error, InputError
from robust_morph.output.encoding import printable
from robust_morph.project.baseline import Baseline, word_key
from robust_morph.project.roots import baseline_folder, folders_up, load_settings

if TYPE_CHECKING:
    from robust_morph.cli.reports import Flag


def add_arguments(parser: ArgumentParser) -> None:
    add_file_arguments(parser)
    add_finding_arguments(parser)


def run(args: Namespace) -> int:
    if STDIN in args.inputs:
        raise InputError("a baseline is for files, not for standard input")
    baselines: dict[str, Baseline] = {}

    def baseline_for(folder: str) -> Baseline:
        home = baseline_folder(folder) or _new_home(folder)
        if home not in baselines:
            baselines[home] = Baseline(home)
        return baselines[home]

    def record(job: Job) -> None:
        names, path = job.settings.names or "auto", job.document.file.path
        flagged = (x for passage in job.passages() for x in flag(job, passage, names))
        words = Counter(word_key(x.word.text) for x in flagged if not x.is_name)
        baseline_for(os.path.dirname(path) or os.curdir).record(path, words)

    for folder in filter(os.path.isdir, args.inputs):
        baseline_for(folder).forget_missing(folder)
    status = for_each(args, record, folders=True)
    for baseline in baselines.values():
        findings, files = baseline.save()
        shown = printable(os.path.relpath(baseline.path))
        write_lines([f"{shown}: findings: {findings}, files: {files}"])
    return status


def _new_home(folder: str) -> str:
    """The current project's folder, if `check` would find a baseline there; or else its own."""
    here = load_settings(os.curdir).root
    return here if here in folders_up(folder, in_repository=True) else load_settings(folder).root


class Known:
    """Takes the baselines' findings out of those of `check`."""

    def __init__(self) -> None:
        self._open, self.count = cache(Baseline), 0

    def new(self, folder: str, path: str, flags: Iterable[Flag]) -> list[Flag]:
        """If a word stands more often than it did, any of its places may be new, so all stay."""
        try:
            known = self._open(folder).of(path)
        except InputError as error:
            raise Error(error) from None  # no fault of this file, so the others would fail too
        found = list(flags)
        more = Counter(word_key(x.word) for x in found if not x.name) - known
        new = [x for x in found if x.name or word_key(x.word) in more]
        self.count += len(found) - len(new)
        return new
