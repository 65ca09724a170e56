"""`--jobs`: work is done in several processes, and comes out in its order.

The output of an analysis is sixty times the size of its text, so it is not sent back. Each worker
waits for its turn and writes to standard output itself. Findings are few, and are sent back. Only
a few tasks are under way at a time, so memory does not grow with the input.

Each worker has a pipe of its own, so one that is killed in the middle of an answer blocks nothing.
"""

from __future__ import annotations

import os
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from contextlib import redirect_stderr, suppress
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from robust_morph.cli.output import write_bytes
from robust_morph.cli.progress import progress
from robust_morph.errors import Error

if TYPE_CHECKING:
    from multiprocessing.connection import Connection

MOST_JOBS = 256
# Tasks under way for each worker.
AHEAD = 4
_CPU_QUOTA = "/sys/fs/cgroup/cpu.max"
_Item = TypeVar("_Item")
# Some output, whole or in pieces.
Printed = bytes | Iterator[bytes]
# In a worker: the number of the passage whose turn it is, and the condition to wait on.
_turn: Any = None
_turn_changed: Any = None


def add_jobs_argument(parser: ArgumentParser, default: int | None = 1) -> None:
    def count(text: str) -> int:
        if not text.isdecimal() or not 1 <= int(text) <= MOST_JOBS:
            raise ArgumentTypeError(f"expected a number from 1 to {MOST_JOBS}, not {text!r}")
        return int(text)

    shown = default or "one for each core, if there are several files and much text"
    parser.add_argument(
        "-j", "--jobs", type=count, default=default, metavar="N",
        help=f"work in N processes (default: {shown})",
    )  # fmt: skip


def usable_cores() -> int:
    """Those that this process may run on, and no more than its container pays for."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with suppress(OSError, ValueError), open(_CPU_QUOTA, "rb") as file:
        quota, period = map(int, file.read().split())
        return min(cores or 1, -(-quota // period))
    return cores or 1


class _Outcome(Generic[_Item]):
    """What a task gave, what it wrote to standard error before each item, and what ended it."""

    def __init__(self) -> None:
        self.items: list[_Item] = []
        self.messages: dict[int, str] = {}
        self.error: Exception | None = None

    def write(self, text: str) -> int:
        self.messages[len(self.items)] = self.messages.get(len(self.items), "") + text
        return len(text)

    def flush(self) -> None:
        pass

    def isatty(self) -> bool:
        return False

    def replayed(self) -> Iterator[_Item]:
        for at in range(len(self.items) + 1):
            if at in self.messages:
                progress.clear()
                sys.stderr.write(self.messages[at])
            yield from self.items[at : at + 1]
        if self.error:
            raise self.error


class Crew:
    """A context in which to hand out work. Both the work and its arguments must pickle."""

    def __init__(self, jobs: int) -> None:
        self.jobs, self._count = jobs, 0
        self._printing: deque[Iterator[None]] = deque()
        self._idle: list[Connection] = []
        # For each busy worker, the list that its outcome goes into.
        self._busy: dict[Connection, list[_Outcome[Any]]] = {}
        self._has_hired = False
        self._shared: tuple[object, ...] = ()

    def print(self, work: Callable[..., Printed], *arguments: object) -> None:
        """Print `work(*arguments)` after all that was asked for before; with one job, at once."""
        if self.jobs == 1 and not self._has_hired:
            for piece in _pieces(work(*arguments)):
                write_bytes(piece)
            return
        if not self._shared:
            from multiprocessing import Condition, RawValue

            self._shared = (RawValue("q", 0), Condition())
        # If a worker has failed, those after it wait for ever, so none may be waited for.
        self.wait(self.jobs - 1)
        self._printing.append(self.start(_print_in_turn, self._count, work, arguments))
        self._count += 1

    def wait(self, leaving: int = 0) -> None:
        """Wait until no more than that many pieces of work are unprinted."""
        while len(self._printing) > leaving:
            list(self._printing.popleft())

    def start(self, work: Callable[..., Iterable[_Item]], *arguments: object) -> Iterator[_Item]:
        """Have a worker begin on `work(*arguments)`.

        The result is as if the work were done while it is read, messages and errors included.
        """
        if not self._idle and len(self._busy) < self.jobs:
            self._hire()
        while not self._idle:
            self._collect()
        worker, outcome = self._idle.pop(), list[_Outcome[_Item]]()
        self._busy[worker] = outcome
        try:
            worker.send((work, arguments))
        except OSError:
            raise _killed() from None
        return self._awaited(outcome)

    def _awaited(self, outcome: list[_Outcome[_Item]]) -> Iterator[_Item]:
        while not outcome:
            self._collect()
        yield from outcome[0].replayed()

    def _collect(self) -> None:
        from multiprocessing.connection import wait

        workers = [*self._busy, *self._idle]
        ready = wait(workers)
        for worker in filter(ready.__contains__, workers):
            try:
                outcome = worker.recv()
            except (EOFError, OSError):
                raise _killed() from None
            self._busy.pop(worker).append(outcome)
            self._idle.append(worker)

    def _hire(self) -> None:
        from multiprocessing import Pipe, Process

        self._has_hired = True
        try:
            ours, theirs = Pipe()
            with theirs:
                Process(target=_serve, args=(theirs, *self._shared)).start()
        except OSError as error:
            if not self._busy:
                raise Error(f"no worker process starts: {error.strerror}; give --jobs 1") from None
            self.jobs = len(self._busy)
        else:
            self._idle.append(ours)

    def __enter__(self) -> Crew:
        return self

    def __exit__(self, kind: object, error: BaseException | None, traceback: object) -> None:
        try:
            if error is None:
                self.wait()
        finally:
            if self._has_hired:
                self._dismiss()

    def _dismiss(self) -> None:
        from multiprocessing import active_children

        workers = active_children()
        for worker in workers:
            worker.kill()
        for worker in workers:
            worker.join()
        for pipe in (*self._busy, *self._idle):
            pipe.close()


def _killed() -> Error:
    return Error("a worker process was killed; try fewer --jobs")


def _serve(parent: Connection, turn: object = None, turn_changed: object = None) -> None:
    import signal
    from multiprocessing import connection, parent_process
    from threading import Thread

    def leave_with_the_parent() -> None:
        if process := parent_process():
            connection.wait([process.sentinel])
            os._exit(1)

    global _turn, _turn_changed
    _turn, _turn_changed = turn, turn_changed
    # Ctrl-C is the parent's to act on. SIG_IGN would be handed down to the PDF reader.
    if signal.getsignal(signal.SIGINT) is not signal.SIG_IGN:
        signal.signal(signal.SIGINT, lambda *_: None)
    Thread(target=leave_with_the_parent, daemon=True).start()
    progress.leave_to_parent()
    with suppress(EOFError, OSError):
        while True:
            parent.send(_done(parent.recv_bytes()))


def _done(task: bytes) -> _Outcome[object]:
    import pickle
    import traceback

    outcome: _Outcome[object] = _Outcome()
    try:
        with redirect_stderr(outcome):
            work, arguments = pickle.loads(task)
            for item in work(*arguments):
                outcome.items.append(item)
    except Exception as error:
        error.add_note(f"In a worker:\n{traceback.format_exc()}")
        outcome.error = error
    return outcome


def _pieces(printed: Printed) -> Iterable[bytes]:
    return [printed] if isinstance(printed, bytes) else printed


def _print_in_turn(
    number: int, work: Callable[..., Printed], arguments: tuple[object, ...]
) -> tuple[()]:
    # If this fails, the turn never passes: nothing later is printed, and the crew is ended.
    pieces = list(_pieces(work(*arguments)))
    with _turn_changed:
        _turn_changed.wait_for(lambda: _turn.value == number)
    sys.stdout.buffer.writelines(pieces)
    sys.stdout.buffer.flush()
    with _turn_changed:
        _turn.value = number + 1
        _turn_changed.notify_all()
    return ()
