"""The documents of a project: which files a folder stands for, and in what format."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterator

from robust_morph.documents.decoding import looks_binary
from robust_morph.documents.formats import known_format
from robust_morph.documents.not_prose import looks_like_prose, why_not_prose
from robust_morph.errors import InputError
from robust_morph.project.ignored import Ignored
from robust_morph.project.patterns import Patterns
from robust_morph.project.settings import Settings


def entries_in(
    top: str,
    settings_of: Callable[[str], Settings],
    any_text: bool,
    on_error: Callable[[InputError], None],
) -> Iterator[tuple[str, str | None]]:
    """What is under a folder: each document with None, and all else with why it is passed over.

    A folder that is passed over is one entry. With `any_text`, an unknown extension is no cause.
    """
    ignored_in = {top: Ignored.at(top)}

    def unreadable(error: OSError) -> None:
        on_error(InputError(f"{error.filename}: {error.strerror}"))

    for folder, folders, names in os.walk(top, onerror=unreadable):
        ignored, settings = ignored_in.pop(folder), settings_of(folder)
        for name in sorted({*names} - {".git"}):
            path = os.path.join(folder, name)
            why = _why_left_out(name, path, ignored, settings)
            yield path, why or _why_no_document(path, settings, any_text)
        below, folders[:] = sorted({*folders} - {".git"}), []
        for name in below:
            path = os.path.join(folder, name)
            why = _why_left_out(name, f"{path}/", ignored, settings)
            if why or os.path.islink(path):
                yield f"{path}/", why or "a link to a folder"
            else:
                folders.append(name)
                ignored_in[path] = ignored.within(path)


def format_set_for(path: str, settings: Settings) -> str | None:
    """The format that the settings give a file, if they do."""
    relative = os.path.relpath(path, settings.root)
    found = (name for pattern, name in settings.formats if Patterns([pattern]).covers(relative))
    return next(found, None)


def is_excluded(path: str, settings: Settings) -> bool:
    """Whether the settings exclude it. A word list is never a document."""
    relative = os.path.relpath(path, settings.root) + "/" * path.endswith("/")
    lists = (*settings.words, settings.project_list)
    return Patterns(settings.exclude).covers(relative) or os.path.abspath(path) in lists


def _why_left_out(name: str, path: str, ignored: Ignored, settings: Settings) -> str | None:
    if name.startswith("."):
        return "hidden"
    if is_excluded(path, settings):
        return "excluded by the settings"
    return "ignored by Git" if ignored.has(path) else None


def _why_no_document(path: str, settings: Settings, any_text: bool) -> str | None:
    if not os.path.isfile(path):
        return "not a regular file"
    if format_set_for(path, settings):
        return None
    if why := why_not_prose(path):
        return why
    if known_format(path):
        return None
    if not any_text and "." in os.path.basename(path):
        return "not a document in a known format"
    if looks_binary(path):
        return "a binary file"
    return None if any_text or looks_like_prose(path) else "looks like code, and has no extension"
