"""`robust-morph languages`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from robust_morph.cli.output import write_lines
from robust_morph.context.languages import primary
from robust_morph.hunspell.system import installed_dictionaries
from robust_morph.output.encoding import printable
from robust_morph.project.names import english_names, installed_languages, own_code


def add_arguments(parser: ArgumentParser) -> None:
    """There are none."""


def run(args: Namespace) -> int:
    sources = dict.fromkeys(installed_languages(), "built in")
    sources |= {x: path for x, path in sorted(installed_dictionaries().items()) if not own_code(x)}
    names = english_names()
    rows = [(code, names.get(primary(code), ""), source) for code, source in sources.items()]
    one, two = (max(len(row[at]) for row in rows) for at in (0, 1))
    write_lines(printable(f"{code:{one}}  {name:{two}}  {source}") for code, name, source in rows)
    return 0
