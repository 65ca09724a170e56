"""What Git ignores in a folder.

In a repository Git itself is asked, since only it knows which files are tracked in spite of a
pattern, and what the user's own settings ignore. With no Git, or in a copy that is no repository,
the ignore files are read here.
"""

from __future__ import annotations

import os
import subprocess
from typing import NamedTuple

from robust_morph.project.patterns import Patterns
from robust_morph.project.roots import folders_up, is_repository

# A repository's settings may name a program to watch its files, and that must not be run.
_LIST = "git -c core.fsmonitor= ls-files -z --others --ignored --exclude-standard --directory"
# A hook has these set for the top of its own repository.
_OF_A_HOOK = ("GIT_DIR", "GIT_WORK_TREE", "GIT_INDEX_FILE")


class Ignored(NamedTuple):
    listed: frozenset[str] | None = None  # Git's answer, as absolute paths
    rules: tuple[tuple[str, Patterns], ...] = ()  # or else each file's folder and patterns

    @classmethod
    def at(cls, top: str) -> Ignored:
        """For the folder where a walk starts, or the top of a repository."""
        above = list(folders_up(top))
        size = next((at for at, folder in enumerate(above) if is_repository(folder)), None)
        if size is not None and (listed := _listed_by_git(above[0])) is not None:
            return cls(listed)
        folders = reversed(above[: (size or 0) + 1])
        return cls(rules=tuple(rule for folder in folders for rule in _rules(folder)))

    def within(self, folder: str) -> Ignored:
        """For one of the present folder's own."""
        if is_repository(folder):
            return Ignored.at(folder)
        return Ignored(rules=self.rules + _rules(folder)) if self.listed is None else self

    def has(self, path: str) -> bool:
        """A folder's path ends with a slash."""
        if self.listed is not None:
            return os.path.abspath(path) in self.listed
        # The nearest file that has a matching pattern decides.
        for base, patterns in reversed(self.rules):
            verdict = patterns.verdict(os.path.relpath(path, base) + "/" * path.endswith("/"))
            if verdict is not None:
                return verdict
        return False


def _listed_by_git(folder: str) -> frozenset[str] | None:
    own = {name: value for name, value in os.environ.items() if name not in _OF_A_HOOK}
    try:
        done = subprocess.run(_LIST.split(), cwd=folder, env=own, capture_output=True, check=True)
    except (OSError, subprocess.CalledProcessError):
        return None
    names = os.fsdecode(done.stdout).split("\0")
    return frozenset(os.path.normpath(os.path.join(folder, name)) for name in names if name)


def _rules(folder: str) -> tuple[tuple[str, Patterns], ...]:
    lines: list[str] = []
    for name in (".git/info/exclude", ".gitignore"):
        try:
            with open(os.path.join(folder, name), "rb") as file:
                text = os.fsdecode(file.read()).removeprefix("\ufeff")
        except OSError:
            continue  # Git too goes on without it
        lines += text.replace("\r\n", "\n").split("\n")
    return ((folder, Patterns(lines)),) if lines else ()
