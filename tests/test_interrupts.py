"""Ctrl-C is a silent status 130 at any moment."""

import signal
import subprocess
import sys
import tomllib

import pytest
from conftest import COMMAND, ROOT


def interruptible():
    """A shell's background jobs ignore interrupts, and their children would too."""
    signal.signal(signal.SIGINT, signal.SIG_DFL)


def python(folder, *arguments, before=interruptible):
    (folder / "a.md").write_text("Zuaitz *haundi* bat.\n")
    return subprocess.run(
        [sys.executable, *arguments], input="", capture_output=True, text=True, timeout=600,
        cwd=folder, preexec_fn=before, start_new_session=True,
    )  # fmt: skip


def test_the_installed_script_is_the_entry_point_that_is_tested():
    scripts = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["scripts"]
    assert scripts == {"robust-morph": "robust_morph.__main__:run"}


@pytest.mark.parametrize(
    ("moments", "entry", "command", "among"),
    [
        (
            "imports",
            "script",
            "check --exit-zero a.md",
            {"robust_morph.cli.main", "robust_morph.fst.kernel"},
        ),
        ("imports", "module", "-a", {"robust_morph.cli.main", "robust_morph.fst.kernel"}),
        ("imports", "script", "fix a.md", {"pyromark"}),
        ("calls", "module", "normalise a.md", {"run", "_work", "_leave"}),
        ("calls", "script", "--version", {"run", "_leave"}),
    ],
)
def test_at_each_moment(tmp_path, moments, entry, command, among):
    driver = ROOT / "tests" / "interrupting.py"
    done = python(tmp_path, driver, "report", moments, entry, *command.split())
    results = [line.split(" ", 1) for line in (tmp_path / "report").read_text().splitlines()]
    assert (done.returncode, done.stderr) == (0, "")
    assert [(status, moment) for status, moment in results if status != "130"] == []
    assert among <= {moment for _, moment in results}


def with_check_as(folder, body):
    """Runs a command that does as `body` says."""
    script = f"""
from robust_morph.__main__ import run
import robust_morph.cli.check, signal, sys
def interrupt(*_): signal.raise_signal(signal.SIGINT)
def twice(arm=sys.setprofile): sys.setprofile = lambda hook: (arm(hook), interrupt())
def work(args):
    try:
        {body}
        print("went on")
    finally:
        print("tidied", flush=True)
robust_morph.cli.check.run = work
run()
"""
    return python(folder, "-c", script, "check")


@pytest.mark.parametrize(
    "body",
    [
        "interrupt()",
        "type('Lost', (), {'__del__': interrupt})()",  # Python only prints what a destructor raises
        "twice(); type('Lost', (), {'__del__': interrupt})()",
        "type('Wrapped', (), {'x': type('X', (), {'__set_name__': interrupt})()})",
    ],
)
def test_a_command_tidies_up_wherever_the_interrupt_finds_it(tmp_path, body):
    done = with_check_as(tmp_path, body)
    assert (done.returncode, done.stdout, done.stderr) == (130, "tidied\n", "")


def test_a_fault_is_not_taken_for_an_interrupt(tmp_path):
    done = with_check_as(tmp_path, "1 / 0")
    assert done.returncode == 1 and "ZeroDivisionError" in done.stderr


@pytest.mark.parametrize("moment", ["before", "after_in_parent", "after_in_child"])
def test_while_the_workers_start(tmp_path, moment):
    script = f"""
from robust_morph.__main__ import run
import os, signal
os.register_at_fork({moment}=lambda: os.killpg(0, signal.SIGINT))
run()
"""
    done = python(tmp_path, "-c", script, "analyse", "--jobs", "2", "a.md")
    assert (done.returncode, done.stderr) == (130, "")


def test_a_background_job_goes_on(tmp_path):
    script = """
from robust_morph.__main__ import run
import signal
signal.raise_signal(signal.SIGINT)
run()
"""
    done = python(
        tmp_path, "-c", script, "check", "--format", "list", "a.md",
        before=lambda: signal.signal(signal.SIGINT, signal.SIG_IGN),
    )  # fmt: skip
    assert done.returncode == 1 and "haundi" in done.stdout


def test_the_language_server_does_not_wait_for_its_input():
    request = b'{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}'
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*COMMAND, "lsp"], preexec_fn=interruptible, **pipes) as server:
        server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(request), request))
        server.stdin.flush()
        assert server.stdout.readline().startswith(b"Content-Length")
        server.send_signal(signal.SIGINT)
        assert (server.wait(60), server.stderr.read()) == (130, b"")
