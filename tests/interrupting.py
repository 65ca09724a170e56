"""Runs the command, and at chosen moments forks a copy of it that is interrupted there.

    python interrupting.py REPORT imports|calls script|module ARGUMENT...

REPORT gets a line for each copy: its exit status, and the moment.
"""

import _signal
import itertools
import os
import runpy
import sys

report, moments, entry, *arguments = sys.argv[1:]
sys.argv[1:] = arguments
original, calls, is_handled = os.getpid(), itertools.count(), False
log = os.open(report, os.O_WRONLY | os.O_CREAT)


def interrupt_a_copy(moment):
    if copy := os.fork():
        os.write(log, f"{os.waitstatus_to_exitcode(os.waitpid(copy, 0)[1])} {moment}\n".encode())
    else:
        _signal.raise_signal(_signal.SIGINT)


def has_begun():
    global is_handled
    is_handled |= _signal.getsignal(_signal.SIGINT) is not _signal.default_int_handler
    return is_handled and os.getpid() == original


def on_import(event, details):
    if event == "import" and has_begun():
        interrupt_a_copy(details[0])


def on_call(frame, event, _):
    # Every call in the entry point and as the process exits, and a sample of the others.
    code = frame.f_code
    if event == "call" and has_begun():
        is_edge = code.co_filename.endswith("__main__.py") or frame.f_back is None
        if is_edge or next(calls) % 199 == 0:
            interrupt_a_copy(code.co_name)


sys.addaudithook(on_import) if moments == "imports" else sys.setprofile(on_call)
if entry == "module":
    runpy.run_module("robust_morph", run_name="__main__")
else:
    from robust_morph.__main__ import run

    run()
