"""The other files whose definitions hold in a LaTeX file: a thesis keeps them out of its chapters.

They are the main file, and the files and the project's own packages that its preamble loads. A
chapter's main file is the one that `% !TeX root` names, or else one nearby that includes it.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from robust_morph.documents.decoding import STDIN
from robust_morph.documents.limits import MEGABYTE
from robust_morph.documents.passages import Passage
from robust_morph.documents.readers import latex

_COMMENT = re.compile(r"(?<!\\)%.*")
_CLASS = re.compile(r"\\documentclass\b(?!(?:\[[^]]*\])?\{subfiles\})")
_ROOT = re.compile(r"%\s*!\s*TeX\s+root\s*=\s*(.*\S)|\\documentclass\[(.*)\]\{subfiles\}", re.I)
_LOADS = re.compile(
    r"\\(input|include|usepackage|RequirePackage|documentclass)\s*(?:\[[^]]*\]\s*)?\{([^{}\0]+)\}"
)
_EXTENSIONS = {"input": ".tex", "include": ".tex", "documentclass": ".cls"}
_FOLDERS_UP = 3
_MOST_FILES = 100


def read_in_project(path: str, shapes: Sequence[tuple[str, str]], source: str) -> Passage:
    return latex.read(source, shapes, [] if path == STDIN else _preambles(path, source))


def _preambles(path: str, source: str) -> list[str]:
    """Their texts, in the order to read them. What cannot be read is left out."""
    own = Path(path).resolve()
    main = own if _CLASS.search(_COMMENT.sub("", source)) else _main_file(own, source)
    texts = [source] if main in (own, None) else [_text(main or own), source]
    seen = {own, main}
    found: list[str] = []
    for text in texts:
        found += _loaded(text, (main or own).parent, seen)
        found += [text] if text is not source else []
    return found


def _main_file(own: Path, source: str) -> Path | None:
    if (named := _ROOT.search(source)) and "\0" not in named[0]:
        name = named[1] or named[2]
        return own.parent / (name if name.endswith(".tex") else f"{name}.tex")
    for folder in own.parents[:_FOLDERS_UP]:
        name = re.escape(own.relative_to(folder).with_suffix("").as_posix())
        mention = re.compile(rf"\{{(?:\./)?{name}(?:\.tex)?\}}")
        for other in islice(sorted(folder.glob("*.tex")), _MOST_FILES):
            if mention.search(text := _text(other)) and _CLASS.search(text):
                return other
    return None


def _loaded(text: str, folder: Path, seen: set[Path | None]) -> Iterator[str]:
    preamble = _COMMENT.sub("", text).partition("\\begin{document}")[0]
    for command, files in _LOADS.findall(preamble):
        extension = _EXTENSIONS.get(command, ".sty")
        for name in map(str.strip, files.split(",")):
            file = folder / (name if name.endswith((extension, ".sty")) else name + extension)
            if file not in seen and len(seen) < _MOST_FILES and (inner := _text(file)):
                seen.add(file)
                yield from _loaded(inner, folder, seen)
                yield inner


def _text(file: Path) -> str:
    try:
        is_fit = file.is_file() and file.stat().st_size < MEGABYTE
        return file.read_text("utf-8", "replace") if is_fit else ""
    except OSError:
        return ""
