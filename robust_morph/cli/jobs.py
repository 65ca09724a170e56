"""`--jobs`: passages are worked on in several processes, and printed in their order.

The output of an analysis is sixty times the size of its text, so it is not sent back. Each worker
waits for its turn and writes to standard output itself. Only a few passages are under way at a
time, so memory does not grow with the input.
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections import deque
from collections.abc import Callable
from types import TracebackType
from typing import TYPE_CHECKING, Any

from robust_morph.cli.output import write_bytes
from robust_morph.errors import Error

if TYPE_CHECKING:
    from concurrent.futures import Future

MOST_JOBS = 256
# Passages under way for each worker.
_AHEAD = 3
# In a worker: the number of the passage whose turn it is, and the condition to wait on.
_turn: Any = None
_turn_changed: Any = None


def add_jobs_argument(parser: ArgumentParser) -> None:
    def count(text: str) -> int:
        if not text.isdecimal() or not 1 <= int(text) <= MOST_JOBS:
            raise ArgumentTypeError(f"expected a number from 1 to {MOST_JOBS}, not {text!r}")
        return int(text)

    parser.add_argument(
        "-j", "--jobs", type=count, default=1, metavar="N", help="work in N processes (default: 1)"
    )


class Crew:
    """A context in which to `print` work. With one job, the work is done on the spot."""

    def __init__(self, jobs: int) -> None:
        self._jobs, self._count = jobs, 0
        self._pending: deque[Future[None]] = deque()
        if jobs > 1:
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing import Condition, RawValue

            shared = (RawValue("q", 0), Condition())
            self._pool = ProcessPoolExecutor(jobs, initializer=_start_worker, initargs=shared)

    def print(self, work: Callable[..., bytes], *arguments: object) -> None:
        """Print `work(*arguments)` after all that was asked for before. Both must pickle."""
        if self._jobs == 1:
            write_bytes(work(*arguments))
            return
        self.wait(_AHEAD * self._jobs)
        self._pending.append(self._pool.submit(_print_in_turn, self._count, work, arguments))
        self._count += 1

    def wait(self, leaving: int = 0) -> None:
        """Wait until no more than that many pieces of work are unprinted."""
        while len(self._pending) > leaving:
            self._pending.popleft().result()

    def __enter__(self) -> Crew:
        return self

    def __exit__(
        self, kind: object, error: BaseException | None, traceback: TracebackType | None
    ) -> None:
        if self._jobs == 1:
            return
        from concurrent.futures import BrokenExecutor
        from multiprocessing import active_children

        try:
            if error is None:
                self.wait()
                self._pool.shutdown()
        except BrokenExecutor as broken:
            error = broken
        finally:
            for worker in active_children():
                worker.terminate()
        if isinstance(error, BrokenExecutor):
            raise Error("a worker process was killed; try fewer --jobs") from None


def _start_worker(turn: object, turn_changed: object) -> None:
    import os
    import signal
    from multiprocessing import connection, parent_process
    from threading import Thread

    def leave_with_the_parent() -> None:
        if parent := parent_process():
            connection.wait([parent.sentinel])
            os._exit(1)

    global _turn, _turn_changed
    _turn, _turn_changed = turn, turn_changed
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    Thread(target=leave_with_the_parent, daemon=True).start()


def _print_in_turn(number: int, work: Callable[..., bytes], arguments: tuple[object, ...]) -> None:
    # If this fails, the turn never passes: nothing later is printed, and the crew is ended.
    data = work(*arguments)
    with _turn_changed:
        _turn_changed.wait_for(lambda: _turn.value == number)
    sys.stdout.buffer.write(data)
    sys.stdout.buffer.flush()
    with _turn_changed:
        _turn.value = number + 1
        _turn_changed.notify_all()
