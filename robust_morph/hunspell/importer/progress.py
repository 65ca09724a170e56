"""Shows how far an import has come, if standard error is a terminal."""

from __future__ import annotations

import gc
import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm

from robust_morph.hunspell.source import Warn

_FORMAT = "importing {desc} {percentage:3.0f}%|{bar}| {elapsed}"


@contextmanager
def progress_bar(path: str, warn: Warn) -> Iterator[tuple[Warn, Callable[[float], None]]]:
    """Gives a `warn` that clears the bar first, and a function that moves it."""
    name, collects = os.path.basename(path), gc.isenabled()
    with tqdm(desc=name, total=1.0, bar_format=_FORMAT, leave=False, disable=None) as bar:

        def clear_and_warn(message: str) -> None:
            bar.clear()
            warn(message)

        def reach(share: float) -> None:
            bar.update(share - bar.n)

        gc.disable()  # an import makes millions of objects, and no garbage that needs it
        try:
            yield clear_and_warn, reach
        finally:
            if collects:
                gc.enable()
