"""Shares the inputs of `check` among processes.

A worker gets a whole file to read and check, or one passage of a long plain text. The command still
goes through its inputs one by one, and finds the results of each waiting, so all that it prints is
as with one process.
"""

from __future__ import annotations

import os
from argparse import Namespace
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import lru_cache
from itertools import accumulate
from typing import Generic, NamedTuple, TypeVar

from robust_morph.cli.inputs import Inputs, Job, choices_of, folder_of, open_job
from robust_morph.cli.jobs import AHEAD, MOST_JOBS, Crew, usable_cores
from robust_morph.cli.progress import progress
from robust_morph.documents.decoding import STDIN
from robust_morph.documents.document import WORDS
from robust_morph.documents.formats import TEXT
from robust_morph.documents.passages import Passage
from robust_morph.errors import Error
from robust_morph.project.engine import Engine
from robust_morph.project.projects import Choices, Project

# The bytes that repay a worker's start; and how many times as many if they need only be scanned.
_WORTH_A_WORKER, _SCANNING = 1 << 17, 32
# A plain file of more bytes has several passages.
_LONG = 1 << 18
# A shorter passage from a pipe means that its writer may be waiting for the answer.
_BULK = 1 << 15

_Item = TypeVar("_Item")
Find = Callable[[Job, Passage], Iterable[_Item]]
_project = lru_cache(maxsize=64)(Project)


def job_count(args: Namespace, inputs: Inputs) -> int:
    if inputs.text is not None or not all(map(os.path.isfile, args.personal)):
        return 1  # a worker could not read a list again that came through a pipe
    if args.jobs or STDIN in inputs.paths:
        return args.jobs or 1
    work = 0
    for path, size in zip(inputs.paths, inputs.sizes, strict=True):
        project = inputs.project_of(folder_of(path))
        is_listed = args.format == "list" and project.settings.names in (None, "flag")
        is_scanned = is_listed and not project.settings.context and _is_plain(project, path)
        work += size // _SCANNING if is_scanned else size
    return max(1, min(usable_cores(), work // _WORTH_A_WORKER, MOST_JOBS))


def _is_plain(project: Project, path: str) -> bool:
    return project.format_of(path) in (TEXT, WORDS)


class _Part(NamedTuple, Generic[_Item]):
    """Of an input's results."""

    input: int
    items: Iterable[_Item]
    end: int  # in bytes of all the inputs
    is_last_for_now: bool = False  # nothing more is to be read until it has been printed


class Spread(Generic[_Item]):
    def __init__(self, args: Namespace, inputs: Inputs, find: Find[_Item], crew: Crew) -> None:
        self._inputs, self._find, self._crew = inputs, find, crew
        self._choices, self._parts = choices_of(args), self._all_parts()
        self._ahead: deque[_Part[_Item]] = deque()

    def results(self, number: int) -> Iterator[_Item]:
        """Those of the input at that place. The inputs are asked for in their order."""
        ahead = self._ahead
        while True:
            while len(ahead) < AHEAD * self._crew.jobs and not (
                ahead and ahead[-1].is_last_for_now
            ):
                if (part := next(self._parts, None)) is None:
                    break
                ahead.append(part)
            if not ahead or ahead[0].input > number:
                return
            if (part := ahead.popleft()).input == number:  # else an error cut its file short
                yield from part.items
                progress.reach(part.end)

    def _all_parts(self) -> Iterator[_Part[_Item]]:
        starts = accumulate(self._inputs.sizes, initial=0)
        for number, (path, start) in enumerate(zip(self._inputs.paths, starts, strict=False)):
            try:
                yield from self._parts_of(number, path, start)
            except Error as error:
                yield _Part(number, _failing(error), start, is_last_for_now=True)

    def _parts_of(self, number: int, path: str, start: int) -> Iterator[_Part[_Item]]:
        project, size = self._inputs.project_of(folder_of(path)), self._inputs.sizes[number]
        job, about = open_job(project, path, done=start), (self._find, self._choices, path)
        is_file = path != STDIN and os.path.isfile(path)
        if not is_file:
            yield _Part(number, (), start, is_last_for_now=True)
        if _is_plain(project, path) and (size > _LONG or not is_file):
            for passage in job.document.passages(eager=True):
                job.settle(passage)
                items = self._crew.start(_in_passage, *about, job.engines, passage)
                start += len(passage.source)
                yield _Part(number, items, start, not is_file and len(passage.source) < _BULK)
        elif is_file and len(self._inputs.paths) > 1:
            yield _Part(number, self._crew.start(_in_file, *about), start + size)
        else:
            yield _Part(number, job.results(self._find), start + size)


def _failing(error: Error) -> Iterator[_Item]:
    yield from ()
    raise error


def _in_file(find: Find[_Item], choices: Choices, path: str) -> Iterable[_Item]:
    return open_job(_project(folder_of(path), choices), path).results(find)


def _in_passage(
    find: Find[_Item], choices: Choices, path: str, engines: tuple[Engine, ...], passage: Passage
) -> Iterable[_Item]:
    job = open_job(_project(folder_of(path), choices), path)
    job.engines = engines
    return find(job, passage)
