"""`check` in several processes is `check` in one."""

import os
import signal
import subprocess
from pathlib import Path

import pytest
from conftest import COMMAND

from robust_morph.cli import jobs, spreading
from robust_morph.cli.jobs import Crew
from robust_morph.cli.progress import progress

CORRECT = "Gaur goizean etxe handi bat ikusi dugu mendian.\n"
ENGLISH = "This is the text of a file that is not in the language which was asked for.\n" * 20


def long_text(passages):
    lines = (
        f"{CORRECT * 1400}Zuaitz bat eta Xurbelkoren etxeq {n}.\n" for n in range(4 * passages)
    )
    return "".join(lines)


@pytest.fixture
def folder(tmp_path):
    files = {
        "a.md": "# *Zuaitz* `zuaitz` Xurbelkoren etxean\n",
        "b-long.txt": long_text(3),
        "c-english.txt": ENGLISH,
        "d-broken.txt": long_text(2).encode() + b"\x81\x8d\x00",
        "e.txt": "Zuaitz bat.\r\n".encode("utf-16"),
        "f-broken.docx": "no archive",
        "g/.robust-morph-words": "zuaitz\n",
        "g/h.html": "<p>zuaitz bat eta Zorkak etxeq</p>",
        "i-empty.txt": "",
    }
    for name, content in files.items():
        (path := tmp_path / "in" / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
    return "in"


@pytest.fixture
def hired(monkeypatch):
    workers, hire = [], Crew._hire
    monkeypatch.setattr(Crew, "_hire", lambda crew: workers.append(1) or hire(crew))
    return workers


@pytest.mark.parametrize(
    "options",
    ["--color always --names apart", "--format sarif", "--format list --names apart", "--words"],
)
def test_the_results_are_the_same(call, folder, hired, options):
    inputs = ["in/a.md", "missing.txt", "in/e.txt"] if options == "--words" else [folder]
    one, three = (call("check", *options.split(), "-j", n, *inputs) for n in (1, 3))
    assert (three.status, three.err, three.out) == (2, one.err, one.out)
    assert "Zuaitz" in one.out and hired


def test_messages_keep_their_places_among_the_findings(folder, tmp_path):
    def merged(count):
        argv = [*COMMAND, "check", "-l", "eu", "-j", count, folder, "-"]
        pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
        return subprocess.run(argv, input=b"etxeq", cwd=tmp_path, **pipes).stdout.decode()

    assert (output := merged("2")) == merged("1")
    parts = ["b-long.txt:", "it is in English", "d-broken.txt: a binary", "e.txt:1", "<stdin>:1"]
    assert sorted(parts, key=output.index) == parts


def test_the_baseline_holds(call, folder, tmp_path):
    call("baseline", folder)
    with (tmp_path / folder / "b-long.txt").open("a") as file:
        file.write("Hau mendiq da.\n")
    one, two = (call("check", "-j", n, folder) for n in (1, 2))
    assert (two.status, two.err, two.out) == (one.status, one.err, one.out)
    assert len(two.lines) == 1 and "mendiq" in two.out and "in the baseline" in two.err


def test_an_error_that_ends_the_run_comes_after_the_earlier_findings(call, folder, tmp_path):
    (tmp_path / folder / "g/.robust-morph-words").write_text("a[b]\n")
    one, two = (call("check", "-j", n, "in/a.md", "in/g/h.html", "in/e.txt") for n in (1, 2))
    assert (two.status, two.err, two.out) == (2, one.err, one.out)


@pytest.mark.parametrize(
    ("arguments", "workers"),
    [("in", 2), ("in/b-long.txt", 0), ("in/a.md in/e.txt", 0), ("in --format list", 0)],
)
def test_workers_start_unasked_only_where_they_pay(
    call, folder, hired, monkeypatch, arguments, workers
):
    monkeypatch.setattr(spreading, "usable_cores", lambda: 2)
    call("check", *arguments.split())
    assert len(hired) == workers


@pytest.mark.parametrize(("quota", "cores"), [("max 100000", 8), ("150000 100000", 2), ("", 8)])
def test_a_containers_quota_limits_the_cores(tmp_path, monkeypatch, quota, cores):
    (tmp_path / "quota").write_text(quota)
    monkeypatch.setattr(jobs, "_CPU_QUOTA", tmp_path / "quota")
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(8))
    assert jobs.usable_cores() == cores


def test_reading_and_the_bar_keep_close_to_what_is_printed(call, tmp_path, monkeypatch):
    size = (tmp_path / "long.txt").write_text(long_text(14))
    started, reached, start = [], [], Crew.start
    monkeypatch.setattr(Crew, "start", lambda *x: started.append(len(reached)) or start(*x))
    monkeypatch.setattr(progress, "reach", reached.append)
    call("check", "--format", "list", "-j", 2, "long.txt")
    assert reached == sorted(reached) and reached[-1] == size
    assert max(at - done for at, done in enumerate(started)) < 2 * jobs.AHEAD < len(started)


def start(tmp_path, *arguments, **options):
    pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
    argv = [*COMMAND, "check", "-j", "2", *arguments]
    return subprocess.Popen(argv, cwd=tmp_path, start_new_session=True, **pipes, **options)


def test_a_pipe_gets_the_answer_to_each_line(tmp_path):
    with start(tmp_path, "--format", "list", bufsize=0) as process:
        for word in (b"etxeq\n", b"mendiq\n"):
            process.stdin.write(word)
            assert process.stdout.readline() == word
        assert (process.communicate(), process.returncode) == ((b"", b""), 1)


@pytest.mark.parametrize(("end", "status"), [("pipe", 141), ("interrupt", 130), ("worker", 2)])
def test_a_run_that_is_cut_short_leaves_no_worker(tmp_path, end, status):
    (tmp_path / "long.txt").write_text(long_text(2))
    with start(tmp_path, *["long.txt"] * 2000) as process:
        process.stdout.readline()
        workers = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
        if end == "pipe":
            process.stdout.close()
        elif end == "interrupt":
            os.killpg(process.pid, signal.SIGINT)
        else:
            os.kill(int(workers[0]), signal.SIGKILL)
        _, err = process.communicate()
    killed = b"robust-morph: a worker process was killed; try fewer --jobs\n"
    assert (process.returncode, err) == (status, killed * (end == "worker"))
    assert len(workers) == 2 and not any(Path("/proc", pid).exists() for pid in workers)
