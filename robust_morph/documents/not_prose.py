"""Files that can be read as text but hold no prose: scripts, build files, lock files and RTF."""

from __future__ import annotations

import os

from robust_morph.documents.formats import TEXT, format_of, known_format

_SCRIPTS = ".sh .bash .zsh .fish .bat .cmd .ps1"
_BUILD_EXTENSIONS = ".mk .mak .cmake .ninja .gradle .bzl .bazel .dockerfile"
_BUILD_FILES = """
    makefile gnumakefile bsdmakefile makefile.am makefile.in makevars cmakelists.txt configure
    configure.ac meson.build sconstruct sconscript wscript build workspace buck kbuild kconfig
    dockerfile containerfile jenkinsfile vagrantfile gemfile rakefile podfile brewfile fastfile
    pipfile procfile justfile snakefile doxyfile caddyfile pkgbuild apkbuild codeowners linguas
    potfiles potfiles.in manifest.in go.mod"""
_LOCK_FILES = "go.sum package-lock.json npm-shrinkwrap.json pnpm-lock.yaml"
_START = 8192
# In prose nearly all that stands between blanks is a word or a number. In code far less is.
_LEAST_WORDS = 0.75
_AROUND_WORDS = "\"'«»“”‘’()*.,;:!?¿¡…—–-"
_INSIDE_WORDS = dict.fromkeys(map(ord, "'’·-\ufffd"), "a")


def why_not_prose(path: str) -> str | None:
    """What a file is, if its name or its first bytes show that it is no document."""
    name = os.path.basename(path).lower()
    extension = os.path.splitext(name)[1]
    if name.startswith(("~$", ".~lock.")):
        return "an office program's lock file"
    if name in _LOCK_FILES.split() or extension in (".lock", ".lockfile"):
        return "a lock file"
    if name in _BUILD_FILES.split() or extension in _BUILD_EXTENSIONS.split():
        return "a build file"
    if extension == ".txt" and not known_format(path):
        return "a file for a program"
    start = _start(path) if format_of(path) == TEXT else b""
    if extension in _SCRIPTS.split() or start.startswith((b"#!/", b"#! /")):
        return "a script"
    if start.startswith(b"{\\rtf"):
        return "RTF, which must be saved as DOCX or ODT to be checked"
    return None


def looks_like_prose(path: str) -> bool:
    """For a text file whose name says nothing."""
    start = _start(path).replace(b"\0", b"").decode(errors="replace")
    words = [word for x in start.split() if (word := x.strip(_AROUND_WORDS)).strip("=")]
    plain = sum(word.translate(_INSIDE_WORDS).isalnum() for word in words)
    return plain >= _LEAST_WORDS * len(words)


def _start(path: str) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(_START).removeprefix(b"\xef\xbb\xbf")
    except OSError:
        return b""  # whoever reads it will say why
