"""Runs commands in turn, as whole processes with their output thrown away, and prints ratios."""

from __future__ import annotations

import os
import shlex
import subprocess
import sys
import time
from pathlib import Path
from statistics import median

OURS = shlex.quote(str(Path(sys.executable).with_name("robust-morph")))
ASPELL = "aspell -l eu --encoding=utf-8 list"
# A command that takes longer than this is run once.
SLOW = 20


def keep_to_one_core() -> None:
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})


def run(command: str) -> tuple[float, float]:
    """Seconds and peak megabytes. Status 1 is how a checker says that it flagged something."""
    timed = ["/usr/bin/time", "-o", "peak", "-f", "%M", "sh", "-c", f"exec {command}"]
    start = time.perf_counter()
    done = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    seconds = time.perf_counter() - start
    if done.returncode > 1 or "Traceback" in done.stderr:
        raise SystemExit(f"{command}: {done.stderr}")
    return seconds, int(Path("peak").read_text().split()[-1]) / 1024


def compare(work: str, commands: dict[str, str], rounds: int) -> None:
    """The first command is the one that the others are held against."""
    runs: dict[str, list[tuple[float, float]]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            if not runs[name] or runs[name][0][0] < SLOW:
                runs[name].append(run(command))
    print(f"\n{work}")
    first = median(seconds for seconds, _ in next(iter(runs.values())))
    for name, results in runs.items():
        seconds, peak = map(median, zip(*results, strict=True))
        print(f"  {name:34}{seconds:8.3f} s{seconds / first:8.2f} x{peak:6.0f} MB", flush=True)
