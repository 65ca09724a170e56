"""A progress bar on standard error, if that is a terminal and the work has lasted a while."""

from __future__ import annotations

import sys
import time
from typing import TYPE_CHECKING, NoReturn

if TYPE_CHECKING:
    from tqdm import tqdm

_DELAY = 1.0  # seconds


class Progress:
    """Counts bytes of input. There is one, since all output must clear the same line first."""

    def __init__(self) -> None:
        self._bar: tqdm[NoReturn] | None = None
        self._total, self._due, self._visible = 0, float("inf"), False

    def start(self, total: int) -> None:
        """A total of 0 is unknown."""
        self._total = total
        self._due = time.monotonic() + _DELAY if sys.stderr.isatty() else float("inf")

    def reach(self, done: int) -> None:
        if self._bar is not None:
            self._visible |= bool(self._bar.update(max(0, done - self._bar.n)))
        elif time.monotonic() > self._due:
            from tqdm import tqdm

            self._bar = tqdm(
                total=self._total or None, initial=done, unit="B", unit_scale=True, leave=False,
                miniters=0,
            )  # fmt: skip
            self._visible = True

    def clear(self) -> None:
        if self._bar is not None and self._visible:
            self._bar.clear()
            self._visible = False

    def leave_to_parent(self) -> None:
        """In a forked worker. A copy of the bar would clear its line when it is freed."""
        if self._bar is not None:
            self._bar.disable = True
        self._bar, self._due = None, float("inf")

    def stop(self) -> None:
        if self._bar is not None:
            self._bar.close()
        self._bar, self._due = None, float("inf")


progress = Progress()
