"""The command's process, from its first line to its last: Ctrl-C is always a silent status 130.

While a command works, Ctrl-C raises KeyboardInterrupt, so that it can save and tidy up. Before and
after, the process ends on the spot. An exception is not safe there: Python prints those that it
meets as it exits, and a Cython module crashes if one stops its import of `inspect`.
"""

import _signal  # type: ignore[import-not-found]  # built in, where `signal` takes time to load
import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable
    from types import FrameType
    from typing import NoReturn

_INTERRUPTED = 130
_PROCESS = os.getpid()
_is_working = False
_status: int | None = None


def _on_interrupt(number: int, frame: "FrameType | None") -> None:
    # A worker that was just forked has this handler too, and nothing to tidy.
    if not _is_working or os.getpid() != _PROCESS:
        os._exit(_INTERRUPTED)
    while frame is not None:
        if frame.f_code is _on_unraisable.__code__:
            return  # an earlier interrupt is about to be raised again
        frame = frame.f_back
    raise KeyboardInterrupt


# A shell's background jobs ignore interrupts, and must go on doing so.
if _signal.getsignal(_signal.SIGINT) is _signal.default_int_handler:
    _signal.signal(_signal.SIGINT, _on_interrupt)


def _work(command: "Callable[[], int]") -> int:
    global _is_working
    try:
        _is_working = True
        return command()
    finally:
        _is_working = False


def _on_unraisable(event: "sys.UnraisableHookArgs") -> None:
    """An exception cannot leave a destructor or a callback, so the next call raises it again."""

    def interrupt(frame: "FrameType", kind: str, argument: object) -> None:
        if kind in ("call", "c_call"):
            _on_interrupt(_signal.SIGINT, frame)

    if event.exc_type is KeyboardInterrupt:
        sys.setprofile(interrupt)
    else:
        sys.__unraisablehook__(event)


def _follows_interrupt(error: BaseException | None) -> bool:
    """A library that is interrupted may fail in another way as it unwinds."""
    while error is not None and not isinstance(error, KeyboardInterrupt):
        error = error.__context__
    return error is not None


def _leave() -> None:
    """Skip the interpreter's last steps, which remove the handler and free every object."""
    if _status is not None:
        try:
            sys.stdout.flush()
        except OSError:
            return  # Python tries again, and reports it
        os._exit(_status)


def run() -> "NoReturn":
    global _status
    import atexit
    import gc
    import io

    atexit.register(_leave)  # before any library's, so it runs after them
    sys.unraisablehook = _on_unraisable
    # The caches hold many small objects and no cycles, so looking for garbage often is a waste.
    gc.set_threshold(1_000_000)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="surrogateescape", newline="\n")
    from robust_morph.cli.main import main

    try:
        _status = main(work=_work)
    except SystemExit as done:  # --help and --version
        _status = done.code if isinstance(done.code, int) else None
        raise
    except BaseException as error:
        if not _follows_interrupt(error):
            raise
        _status = _INTERRUPTED
        # What is still in the buffer may have no reader.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(_status)


if __name__ == "__main__":
    run()
