"""What the tests of the servers share."""

import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import closing, contextmanager
from http.client import HTTPConnection

from conftest import COMMAND


def program(name):
    path = shutil.which(name)
    assert path, f"{name} is not on PATH; install the packages in tests/debian-packages.txt"
    return path


def at_home(folder):
    """An environment in which all of the user's own files lie in `folder`."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    return {**kept, "HOME": str(folder), "LC_ALL": "C.UTF-8"}


def without(module, *arguments):
    """Runs the command as if a library were not installed."""
    code = (
        f"import sys; sys.modules[{module!r}] = None; from robust_morph.__main__ import run; run()"
    )
    argv = [sys.executable, "-c", code, *arguments]
    return subprocess.run(argv, input="", capture_output=True, text=True, timeout=60)


def send(port, method, path, body=None, **headers):
    headers = {"Content-Type": "application/json"} | {
        name.replace("_", "-"): value for name, value in headers.items()
    }
    with closing(HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        connection.request(method, path, body, headers)
        response = connection.getresponse()
        return response, response.read()


@contextmanager
def web_server(folder, *arguments):
    """Runs `serve` on a free port, which it gives, and checks that it stops cleanly."""
    with subprocess.Popen(
        [*COMMAND, "serve", "--port", "0", *arguments],
        cwd=folder, env=at_home(folder), stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True,
        # A shell's background jobs ignore interrupts, and their children would too.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as server:  # fmt: skip
        try:
            started = re.match(r"Serving http://127\.0\.0\.1:(\d+)/", server.stdout.readline())
            assert started, server.stderr.read()
            yield int(started[1])
            server.send_signal(signal.SIGINT)
            assert server.communicate(timeout=30) == ("", "")
        finally:
            server.kill()
