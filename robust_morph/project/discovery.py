"""The documents of a project: which files a folder stands for, and in what format."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cache

from pathspec import GitIgnoreSpec

from robust_morph.documents.decoding import looks_binary
from robust_morph.documents.formats import has_known_extension
from robust_morph.errors import InputError
from robust_morph.project.roots import folders_up, is_repository
from robust_morph.project.settings import Settings

# The patterns of an ignore file, with the folder that they are relative to.
_Rules = list[tuple[str, GitIgnoreSpec]]


def documents_in(
    top: str,
    settings_of: Callable[[str], Settings],
    any_text: bool,
    on_error: Callable[[InputError], None],
) -> Iterator[str]:
    """The documents under a folder that are not hidden, ignored by Git or excluded.

    With `any_text`, a file counts whatever its extension.
    """
    rules = {top: _rules_above(top)}

    def unreadable(error: OSError) -> None:
        on_error(InputError(f"{error.filename}: {error.strerror}"))

    for folder, folders, names in os.walk(top, onerror=unreadable):
        own, settings = _rules_within(folder, rules.pop(folder)), settings_of(folder)
        folders[:] = [x for x in sorted(folders) if _is_wanted(folder, f"{x}/", own, settings)]
        rules.update((os.path.join(folder, name), own) for name in folders)
        for name in sorted(names):
            path = os.path.join(folder, name)
            if not (os.path.isfile(path) and _is_wanted(folder, name, own, settings)):
                continue
            named = has_known_extension(path) or format_set_for(path, settings)
            if named or ((any_text or "." not in name) and not looks_binary(path)):
                yield path


def format_set_for(path: str, settings: Settings) -> str | None:
    """The format that the settings give a file, if they do."""
    relative = os.path.relpath(path, settings.root)
    found = (name for pattern, name in settings.formats if _spec((pattern,)).match_file(relative))
    return next(found, None)


def is_excluded(path: str, settings: Settings) -> bool:
    """Whether the settings exclude it. A word list is never a document."""
    relative = os.path.relpath(path, settings.root) + "/" * path.endswith("/")
    return _spec(settings.exclude).match_file(relative) or os.path.abspath(path) in (
        *settings.words,
        settings.project_list,
    )


def _is_wanted(folder: str, name: str, rules: _Rules, settings: Settings) -> bool:
    path = os.path.join(folder, name)
    if name.startswith(".") or is_excluded(path, settings):
        return False
    # As in Git, the nearest file that has a matching pattern decides.
    for base, spec in reversed(rules):
        relative = os.path.relpath(path, base) + "/" * name.endswith("/")
        ignored = spec.check_file(relative).include
        if ignored is not None:
            return not ignored
    return True


def _rules_above(top: str) -> _Rules:
    """The rules of the folders above, up to the top of the repository if there is one."""
    above = list(folders_up(top))
    size = next((at for at, folder in enumerate(above) if is_repository(folder)), 0)
    rules: _Rules = []
    for folder in reversed(above[1 : size + 1]):
        rules = _rules_within(folder, rules)
    return rules


def _rules_within(folder: str, outer: _Rules) -> _Rules:
    rules = [] if is_repository(folder) else list(outer)
    for name in (".git/info/exclude", ".gitignore"):
        try:
            with open(os.path.join(folder, name), "rb") as file:
                text = os.fsdecode(file.read()).removeprefix("\ufeff")
        except OSError:
            continue  # Git too goes on without it
        rules.append((folder, _spec(tuple(text.splitlines()))))
    return rules


@cache
def _spec(patterns: tuple[str, ...]) -> GitIgnoreSpec:
    return GitIgnoreSpec.from_lines(_valid(patterns))


def _valid(patterns: Iterable[str]) -> Iterator[str]:
    """To Git, a malformed pattern matches nothing."""
    for pattern in patterns:
        with suppress(ValueError, re.error):
            GitIgnoreSpec.from_lines([pattern])
            yield pattern
